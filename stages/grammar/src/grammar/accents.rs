//! The form in which names are compared: NFC, which is also how rustc compares identifiers.
//!
//! An `é` is one character or two, depending on the keyboard and the editor, and both look the same.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

pub use unicode_normalization::char::is_combining_mark;

/// With each accent in its letter, where there is a character for both.
pub fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { Cow::Owned(text.nfc().collect()) }
}

/// With each accent after its letter.
pub(super) fn decomposed(text: &str) -> String {
    text.nfd().collect()
}
