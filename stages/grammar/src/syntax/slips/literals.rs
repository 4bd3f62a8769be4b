//! Literals of a lexer section that were meant as regular expressions, and lack their `r`.

use crate::diagnostic::Diagnostic;
use crate::syntax::Faults;
use crate::syntax::lexer_section::{LexerSection, Pattern, PatternKind};

pub fn check(section: &LexerSection, faults: &mut Faults) {
    let of_rules = section.rules.iter().flat_map(|rule| [&rule.patterns].into_iter().chain(&rule.followed_by));
    let all = of_rules.chain(section.definitions.iter().map(|definition| &definition.patterns));
    let literals = all.flat_map(|patterns| &patterns.alternatives).filter(|each| each.kind == PatternKind::Literal);
    faults.extend(literals.filter(|literal| looks_like_regex(&literal.text)).map(warning));
}

fn warning(literal: &Pattern) -> Diagnostic {
    let escape = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let text: String = literal.text.chars().map(escape).collect();
    let hash = if text.contains('"') { "#" } else { "" };
    Diagnostic::warning(literal.span, "this is a literal, and no regular expression")
        .label("it matches just these characters")
        .help(format!("a regular expression has an `r` before it: `r{hash}\"{text}\"{hash}`"))
}

/// Operators such as `.*`, `[]` and `\d` are tokens of real languages, so only what no language spells counts: a class
/// that has a range, is negated or repeats, and an escape for a class that repeats.
fn looks_like_regex(text: &str) -> bool {
    let is_class = |after_open: &str| {
        let Some((inside, after)) = after_open.split_once(']').filter(|(inside, _)| !inside.is_empty()) else {
            return false;
        };
        let is_range = |three: &[u8]| {
            three[1] == b'-'
                && three[0].is_ascii_alphanumeric()
                && three[2].is_ascii_alphanumeric()
                && three[0] < three[2]
        };
        inside.as_bytes().windows(3).any(is_range)
            || inside.len() > 1 && (inside.starts_with('^') || after.starts_with(['+', '*']))
    };
    let repeats_escape = |three: &[u8]| matches!(three, [b'\\', b'd' | b's' | b'w' | b'D' | b'S' | b'W', b'+' | b'*']);
    text.split('[').skip(1).any(is_class) || text.as_bytes().windows(3).any(repeats_escape)
}
