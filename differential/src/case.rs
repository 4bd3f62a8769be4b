//! A grammar with its inputs.

use crate::rng::Rng;

/// The one feature that `#[cfg]` finds enabled.
pub const FEATURE: &str = "on";

pub struct Case {
    /// An identifier: `seed_7`, or the name of a written grammar.
    pub name: String,
    pub grammar: String,
    /// The function of the harness that turns an input into what the parser takes.
    pub lexer: String,
    pub inputs: Vec<Input>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Input {
    /// A public rule.
    pub start: String,
    pub text: String,
}

/// Words that hardly any grammar has a token for.
const STRANGERS: [&str; 4] = ["%", "~", "\u{a0}", "€"];

/// `sentence` with up to three slips, in which `words` may come in.
pub fn mutated(sentence: &[&str], words: &[&str], rng: &mut Rng) -> String {
    let mut sentence = sentence.to_vec();
    for _ in 0..rng.pick(&[1, 1, 1, 2, 2, 3]) {
        let word = if rng.percent(8) { rng.pick(&STRANGERS) } else { rng.pick(words) };
        let at = rng.below(sentence.len() + 1);
        match rng.below(6) {
            0 => sentence.truncate(at),
            1 if at < sentence.len() => _ = sentence.remove(at),
            2 if at < sentence.len() => sentence[at] = word,
            3 if at + 1 < sentence.len() => sentence.swap(at, at + 1),
            _ => sentence.insert(at, word),
        }
    }
    spaced(&sentence, rng)
}

/// Blanks lie around most words, so that the end of one token is not the start of the next.
pub fn spaced(sentence: &[&str], rng: &mut Rng) -> String {
    let mut text = String::from(rng.pick(&["", " "]));
    for word in sentence {
        text.extend([*word, if rng.percent(2) { "" } else { rng.pick(&[" ", " ", "  "]) }]);
    }
    text
}
