//! Finds `{name}` in a regular expression.

use std::ops::Range;

/// The pattern with each reference replaced by a group of the same length, so that `regex-syntax` parses it and its
/// offsets still hold; and where the references stand, braces included.
pub(super) fn mask(pattern: &str) -> (String, Vec<Range<usize>>) {
    let references = find(pattern);
    let mut masked = String::with_capacity(pattern.len());
    for reference in &references {
        masked.push_str(&pattern[masked.len()..reference.start]);
        masked.push_str(&format!("({})", "_".repeat(reference.len() - 2)));
    }
    masked.push_str(&pattern[masked.len()..]);
    (masked, references)
}

fn find(pattern: &str) -> Vec<Range<usize>> {
    let (mut references, mut classes_open, mut at) = (Vec::new(), 0_usize, 0);
    while at < pattern.len() {
        let len = match &pattern.as_bytes()[at..] {
            [b'\\', ..] => escape_len(&pattern[at..]),
            [b'[', rest @ ..] => {
                classes_open += 1;
                // A `]` that comes first in a class stands for itself.
                [&b"^]"[..], b"]"].iter().find(|start| rest.starts_with(start)).map_or(1, |start| 1 + start.len())
            }
            [b']', ..] => {
                classes_open = classes_open.saturating_sub(1);
                1
            }
            [b'{', ..] if classes_open == 0 => {
                let len = braced_name(&pattern[at..]).map(|name| name.len() + 2);
                references.extend(len.map(|len| at..at + len));
                len.unwrap_or(1)
            }
            _ => 1,
        };
        at += len;
    }
    references
}

/// The length of the escape that starts `text`, with the braces that belong to it.
fn escape_len(text: &str) -> usize {
    let Some(name) = text.get(2..).and_then(braced_name) else { return 2 };
    let owns_braces = match text.as_bytes()[1] {
        b'p' | b'P' | b'x' | b'u' | b'U' => true,
        b'b' => matches!(name, "start" | "end"),
        _ => false,
    };
    if owns_braces { name.len() + 4 } else { 2 }
}

fn braced_name(text: &str) -> Option<&str> {
    let text = text.strip_prefix('{')?;
    let (name, rest) = text.split_at(text.find(|c: char| c != '_' && !c.is_alphanumeric())?);
    (rest.starts_with('}') && name.starts_with(|c: char| !c.is_ascii_digit())).then_some(name)
}
