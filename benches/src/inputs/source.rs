//! Text in a language like Java, with many keywords. It is only lexed, so its tokens come in any order.

use fastrand::Rng;

use super::{pick, seeded, word};

const KEYWORDS: &str = "\
    abstract assert boolean break byte case catch char class const continue default do double else enum extends \
    false final finally float for goto if implements import instanceof int interface long native new null package \
    private protected public return short static super switch synchronized this throw throws transient true try void \
    volatile while";
const PUNCTUATION: &str = "( ( ( ) ) ) { } [ ] ; ; ; , , . . = = == ! != < <= > >= + ++ += - -> * / && ||";

/// A text of at least so many bytes.
pub fn text(bytes: usize) -> String {
    let [keywords, punctuation] = [KEYWORDS, PUNCTUATION].map(|list| list.split(' ').collect::<Vec<_>>());
    let (rng, mut text) = (&mut seeded(), String::new());
    while text.len() < bytes {
        text += &"    ".repeat(rng.usize(..4));
        for _ in 0..rng.u8(1..8) {
            text += &operand(rng, &keywords);
            text += &match (rng.u8(..3), pick(rng, &punctuation)) {
                (0, _) => " ".into(),
                (1, mark) => format!(" {mark} "),
                (_, mark) => mark.to_string(),
            };
        }
        text += &match rng.u8(..20) {
            0 => format!(" /* {} */\n", prose(rng)),
            1 | 2 => format!(" // {}\n", prose(rng)),
            _ => "\n".into(),
        };
    }
    text
}

fn operand(rng: &mut Rng, keywords: &[&str]) -> String {
    match rng.u8(..20) {
        0..9 => pick(rng, keywords).to_string(),
        // A name that starts as a keyword does.
        9 => format!("{}{}", pick(rng, keywords), word(rng)),
        10..14 => word(rng),
        14..17 => format!("{}{}{}", word(rng), rng.uppercase(), word(rng)),
        17 => rng.u16(..).to_string(),
        18 => format!("{}.{}", rng.u8(..), rng.u8(..)),
        _ => format!("\"{}\\n\"", prose(rng)),
    }
}

fn prose(rng: &mut Rng) -> String {
    (0..rng.u8(1..8)).map(|_| word(rng)).collect::<Vec<_>>().join(" ")
}
