//! Text, JSON, DOT and HTML views.

pub(crate) mod dot;
pub(crate) mod table;

use std::borrow::Cow;

/// `text` with its control characters spelled as escapes, so that it stays on one line and cannot steer a terminal.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    let spell = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    text.chars().map(spell).collect()
}
