//! The characters that only set words apart.

/// White space, and the invisible characters that come with text pasted from a page.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\x1A')
}
