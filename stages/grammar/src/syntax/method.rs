//! The names by which a file asks for a method.

use super::Faults;
use crate::diagnostic::{Diagnostic, Span};

/// What a file may say, and the method's name for `--method`.
const METHODS: [(&str, &str); 12] = [
    ("lr0", "lr0"),
    ("slr", "slr"),
    ("slr1", "slr"),
    ("lalr", "lalr"),
    ("lalr1", "lalr"),
    ("ielr", "ielr"),
    ("ielr1", "ielr"),
    ("lr", "canonical"),
    ("lr1", "canonical"),
    ("clr", "canonical"),
    ("canonical", "canonical"),
    ("ll1", "ll1"),
];

/// The method that `written` names, in either case and with or without parentheses: `slr`, `SLR(1)`.
pub(super) fn named(written: &str, span: Span, faults: &mut Faults) -> Option<&'static str> {
    let name = written.replace(['(', ')'], "").to_ascii_lowercase();
    let method = METHODS.iter().find(|(known, _)| *known == name).map(|&(_, method)| method);
    if method.is_none() {
        let error = Diagnostic::error(span, format!("unknown method `{written}`"))
            .help("the methods are `lr0`, `slr`, `lalr`, `ielr`, `canonical` (or `lr`) and `ll1`");
        faults.push_unknown(error, &name, METHODS.map(|(known, _)| known));
    }
    method
}
