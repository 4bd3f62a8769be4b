//! The code of an action between braces, on one line where it is short.

use crate::rust::leaves_of;

/// Code with a `let` before it gets lines of its own where the two are longer than this.
const MAX_ON_ONE_LINE: usize = 72;
const BODY: &str = "\n        ";
const CLOSE: &str = "\n    ";

/// `body` after the `lets`, in braces. One that starts on a line of its own keeps its lines as they are.
pub(super) fn braced(lets: &[String], body: &str) -> String {
    let code = body.trim();
    if lets.is_empty() && matches!(code, "" | "()") {
        return "{}".into();
    }
    let (lead, tail) = (&body[..body.len() - body.trim_start().len()], &body[body.trim_end().len()..]);
    let length = code.len() + lets.iter().map(String::len).sum::<usize>();
    let ends_in_comment = code.contains("//") && leaves_of(code).last().is_none_or(|leaf| leaf.end < code.len());
    let is_short = !code.contains('\n') && !ends_in_comment && (lets.is_empty() || length <= MAX_ON_ONE_LINE);
    let (gap, code, close) = match lead.rfind('\n') {
        Some(at) => (&lead[at..], code.into(), tail.rfind('\n').map_or(CLOSE, |at| &tail[at..])),
        None if is_short => (" ", code.into(), " "),
        None => (BODY, indented(code), CLOSE),
    };
    let statements: String = lets.iter().map(|statement| format!("{statement}{gap}")).collect();
    format!("{{{gap}{statements}{code}{close}}}")
}

/// `code` with its later lines moved under a first one that starts at `BODY`. A string of several lines pins them.
fn indented(code: &str) -> String {
    let blanks = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let later = || code.lines().skip(1).filter(|line| !line.trim().is_empty());
    let is_pinned = leaves_of(code).into_iter().any(|leaf| code[leaf].contains('\n'));
    let Some(least) = later().map(blanks).min().filter(|_| !is_pinned) else { return code.into() };
    let closes_first = later().any(|line| blanks(line) == least && line[least..].starts_with(['}', ')', ']']));
    let indent = format!("{BODY}{}", if closes_first { "" } else { "    " });
    let moved = |line: &str| if line.trim().is_empty() { "\n".into() } else { format!("{indent}{}", &line[least..]) };
    code.lines().take(1).map(String::from).chain(code.lines().skip(1).map(moved)).collect()
}
