//! Slips in the declarations: a type after its name, and Rust with nothing around it.

use crate::diagnostic::Diagnostic;
use crate::syntax::cursor::Cursor;
use crate::syntax::{Code, is_blank};

/// How the items start that a grammar is likely to have.
const ITEM_STARTS: [&str; 13] =
    ["use ", "fn ", "pub ", "pub(", "struct ", "enum ", "impl ", "impl<", "const ", "static ", "type ", "#[", "#!["];

/// For a type with no name after it, where `name` is the last before it.
pub fn type_after_name(ty: &Code, directive: &str, name: &str) -> Diagnostic {
    Diagnostic::warning(ty.span, format!("this type comes after `{name}`, and so is not its type"))
        .label("a type holds for the names after it, and there are none")
        .help(format!("put it first: `{directive} <{}> {name}`", ty.text))
}

/// The error for the line of an unexpected lexeme, where that line starts as a Rust item does.
pub fn bare_rust(cursor: &Cursor) -> Option<Diagnostic> {
    let source = cursor.source;
    let line = source.line(cursor.span());
    let (start, end) = (source.line_start(line), source.line_start(line + 1));
    let text = source.text[start..end].trim_start_matches(is_blank);
    ITEM_STARTS.iter().any(|item| text.starts_with(item)).then(|| {
        let span = source.span(end - text.len()..end - text.len() + text.trim_end().len());
        Diagnostic::error(span, "this Rust stands outside `%{ … %}`")
            .help("put Rust items between `%{` and `%}` before the first `%%`, or after a second `%%`")
    })
}
