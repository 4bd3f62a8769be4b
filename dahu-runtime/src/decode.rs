//! Text from the bytes of a file, however an editor saved it.

use alloc::string::String;
use core::fmt;

/// The characters that Windows-1252 puts at 0x80 to 0x9F. Its five gaps are `\0`.
const WINDOWS_1252: [char; 32] = [
    '€', '\0', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\0', 'Ž', '\0', '\0', '‘', '’', '“', '”', '•',
    '–', '—', '˜', '™', 'š', '›', 'œ', '\0', 'ž', 'Ÿ',
];

/// Why some bytes are not text. [`decode`] returns it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DecodeError {
    line: usize,
    cause: &'static str,
}

impl DecodeError {
    fn after(text: &str, cause: &'static str) -> Self {
        let line = unify_line_ends(text.into()).matches('\n').count() + 1;
        Self { line, cause }
    }

    /// The line, from 1, of the first byte that could not be read.
    #[must_use]
    pub fn line(&self) -> usize {
        self.line
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {} {}; save the file as UTF-8 text", self.line, self.cause)
    }
}

impl core::error::Error for DecodeError {}

/// Turns the bytes of a file into text with `\n` line ends and no byte-order mark.
///
/// It reads UTF-8, UTF-16 in either byte order and Windows-1252, with LF, CRLF or CR line ends.
///
/// ```
/// assert_eq!(dahu_runtime::decode(b"caf\xE9\r\n").unwrap(), "café\n");
/// ```
///
/// # Errors
///
/// Where the bytes are not text, or mix UTF-8 with another encoding, so that any reading would be a guess.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    decode_characters(bytes).map(unify_line_ends)
}

/// [`decode`] with the line ends left as they are, for `dahu parse --text`.
pub fn decode_characters(bytes: &[u8]) -> Result<String, DecodeError> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(DecodeError::after("", "is in UTF-32")),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        // Without a mark, UTF-16 shows by the zero half of its first character.
        [1..=0xFF, 0, ..] if bytes.len().is_multiple_of(2) => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0xFF, ..] if bytes.len().is_multiple_of(2) => utf16(bytes, u16::from_be_bytes),
        _ => utf8(bytes).or_else(|error| if looks_like_utf8(bytes) { Err(error) } else { windows_1252(bytes) }),
    }?;
    match text.find('\0') {
        Some(at) => Err(DecodeError::after(&text[..at], "has a NUL byte, which no text has")),
        None => Ok(text),
    }
}

fn utf8(bytes: &[u8]) -> Result<String, DecodeError> {
    core::str::from_utf8(bytes).map(String::from).map_err(|error| {
        let before = String::from_utf8_lossy(&bytes[..error.valid_up_to()]);
        DecodeError::after(&before, "has a byte that is not UTF-8, in a file that otherwise is")
    })
}

/// Whether some character is well-formed UTF-8 beyond ASCII, which hardly happens by chance in Windows-1252.
fn looks_like_utf8(bytes: &[u8]) -> bool {
    bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(decoded.map_err(|_| DecodeError::after(&text, "has half of a UTF-16 surrogate pair"))?);
    }
    if odd.is_empty() { Ok(text) } else { Err(DecodeError::after(&text, "ends inside a UTF-16 character")) }
}

fn windows_1252(bytes: &[u8]) -> Result<String, DecodeError> {
    let mut text = String::with_capacity(bytes.len());
    for &byte in bytes {
        text.push(match WINDOWS_1252.get(usize::from(byte).wrapping_sub(0x80)) {
            Some('\0') => return Err(DecodeError::after(&text, "has a byte that is neither UTF-8 nor Windows-1252")),
            Some(&special) => special,
            None => char::from(byte),
        });
    }
    Ok(text)
}

fn unify_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}
