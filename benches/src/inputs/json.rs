//! JSON documents.

use fastrand::Rng;

use super::{pick, seeded, word};

/// Shapes with their points and some counts, without white space, as map data has them.
pub fn numbers(bytes: usize) -> String {
    array(bytes, ",", |rng| {
        let points = list(rng, 4..60, ",", |rng| format!("[{}]", list(rng, 2..4, ",", number)));
        format!(r#"{{"id":{},"counts":[{}],"points":[{points}]}}"#, rng.u32(..), list(rng, 0..12, ",", integer))
    })
}

/// Indented records that are mostly text, with some escapes and some letters beyond ASCII, as messages have them.
pub fn strings(bytes: usize) -> String {
    array(bytes, ",\n", |rng| record(rng, 1))
}

/// An array of at least so many bytes.
fn array(bytes: usize, separator: &str, item: impl Fn(&mut Rng) -> String) -> String {
    let rng = &mut seeded();
    let mut text = format!("[{}", item(rng));
    while text.len() < bytes {
        text += separator;
        text += &item(rng);
    }
    text + "]\n"
}

fn list(rng: &mut Rng, lengths: std::ops::Range<u8>, separator: &str, item: impl Fn(&mut Rng) -> String) -> String {
    (0..rng.u8(lengths)).map(|_| item(rng)).collect::<Vec<_>>().join(separator)
}

fn integer(rng: &mut Rng) -> String {
    (rng.u32(..) >> rng.u8(8..32)).to_string()
}

fn number(rng: &mut Rng) -> String {
    let (value, decimals) = (rng.f64() * 360.0 - 180.0, rng.usize(1..14));
    match rng.u8(..10) {
        0 => integer(rng),
        1 => format!("{value:.decimals$e}"),
        _ => format!("{value:.decimals$}"),
    }
}

fn record(rng: &mut Rng, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let member = |rng: &mut Rng| {
        let value = match rng.u8(..20) {
            0 => pick(rng, &["null", "true", "false"]).to_string(),
            1 => integer(rng),
            2 => format!("[{}]", list(rng, 0..5, ", ", |rng| string(rng, 3))),
            3 if depth < 4 => record(rng, depth + 1),
            4..10 => string(rng, 40),
            _ => string(rng, 5),
        };
        format!("{indent}\"{}_{}\": {value}", word(rng), word(rng))
    };
    format!("{{\n{}\n{}}}", list(rng, 3..12, ",\n", member), &indent[2..])
}

fn string(rng: &mut Rng, max_words: u8) -> String {
    let piece = |rng: &mut Rng| match rng.u8(..60) {
        0 => pick(rng, &[r"\n", r#"\""#, r"\\", r"\/", r"\t", r"\u00e9", r"\ud83d\ude00"]).to_string(),
        1 => pick(rng, &["déjà", "größer", "слово", "文法", "🐐"]).to_string(),
        _ => word(rng),
    };
    format!("\"{}\"", list(rng, 1..max_words, " ", piece))
}
