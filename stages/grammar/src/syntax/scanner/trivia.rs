//! What stands between lexemes: blanks and comments.

use super::{Scanner, is_blank};
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::{Comment, CommentKind};
use crate::syntax::{Dialect, Host, host};

/// How many bytes are searched in vain, in all, for the ends of nested comments. After that no comment nests, which
/// keeps a section full of `/* /* */` from taking quadratic time.
const MAX_VAIN_SEARCH: usize = 1 << 22;

impl Scanner<'_> {
    pub(super) fn skip_trivia(&mut self) {
        loop {
            self.skip_blanks();
            let Some((kind, len)) = self.comment() else { return };
            let len = len.unwrap_or_else(|| self.unclosed_comment());
            self.ast.comments.push(Comment { kind, span: self.here(len) });
            self.at += len;
        }
    }

    fn skip_blanks(&mut self) {
        let bytes = self.text.as_bytes();
        while self.at < bytes.len() && matches!(bytes[self.at], b' ' | b'\t' | b'\n') {
            self.at += 1;
        }
        if self.at < bytes.len() && !bytes[self.at].is_ascii_graphic() {
            self.at = self.text.len() - self.rest().trim_start_matches(is_blank).len();
        }
    }

    /// The comment that starts here, with its length where it is closed.
    fn comment(&mut self) -> Option<(CommentKind, Option<usize>)> {
        let (rest, in_section) = (self.rest(), self.section.is_some());
        Some(match rest.as_bytes() {
            [b'/', b'/', ..] => (CommentKind::Line, Some(self.line_len())),
            [b'/', b'*', ..] if in_section => (CommentKind::Block, self.section_comment_len()),
            [b'/', b'*', ..] if self.dialect == Dialect::Lalrpop => (CommentKind::Block, host::rust_comment_len(rest)),
            [b'/', b'*', ..] => (CommentKind::Block, host::c_comment_len(rest)),
            [b'(', b'*', ..] if in_section || self.dialect == Dialect::Mly => {
                (CommentKind::Block, host::ocaml_comment_len(rest, self.ast.host == Host::Ocaml && !in_section))
            }
            [b'#', b'l', b'i', b'n', b'e', b' ', ..] => (CommentKind::LineMarker, Some(self.line_len())),
            _ => return None,
        })
    }

    /// In a lexer section a `/* */` nests where something closes it so. Otherwise it ends at its first `*/`, as it
    /// does in the rest of the file.
    fn section_comment_len(&mut self) -> Option<usize> {
        let rest = self.rest();
        let flat = host::c_comment_len(rest)?;
        if !rest[2..flat - 1].contains("/*") || self.searched_in_vain > MAX_VAIN_SEARCH {
            return Some(flat);
        }
        let closes_it = |&len: &usize| !rest[..len].contains("\n%%") && !ends_in_string(rest, len);
        let Some(nested) = host::rust_comment_len(rest).filter(closes_it) else {
            self.searched_in_vain += rest.len();
            return Some(flat);
        };
        // The `/*` of a path such as `src/*.c` was hardly meant to open a comment.
        let is_in_path = |&(at, _): &(usize, &str)| rest[..at].ends_with(|c: char| c.is_alphanumeric() || c == '.');
        if let Some((at, _)) =
            rest[..flat].match_indices("/*").find(is_in_path).filter(|_| rest[flat..nested].contains("=>"))
        {
            let whole = self.here(nested);
            let warning = Diagnostic::warning(
                whole.part(at..at + 2),
                "this opens a comment inside a comment, which hides a rule",
            )
            .related(whole.part(nested - 2..nested), "the outer one ends only here");
            self.faults.push(warning.help("write the comment with `//`, or put a space between the `/` and the `*`"));
        }
        Some(nested)
    }

    /// Reports it, and gives its length, which is all that is left.
    fn unclosed_comment(&mut self) -> usize {
        let close = if self.rest().starts_with('/') { "*/" } else { "*)" };
        let error = Diagnostic::error(self.here(2), "this comment is never closed");
        self.faults.push(error.help(format!("end it with `{close}`")));
        self.unclosed += 1;
        self.rest().len()
    }
}

/// Whether the `*/` that ends at `end` is part of a pattern. It then lies in a string, and leaves half of one behind.
fn ends_in_string(text: &str, end: usize) -> bool {
    let line_end = text[end..].find('\n').map_or(text.len(), |newline| end + newline);
    let mut after = &text[end..line_end];
    while let Some(open) = after.find('"') {
        let Some(len) = host::quoted_len(&after[open..], None) else { return is_in_string(text, end - 2) };
        after = &after[open + len..];
    }
    false
}

/// Whether the offset `at` lies in a string that opens and closes on its line.
fn is_in_string(text: &str, at: usize) -> bool {
    let line_start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let mut from = line_start;
    while let Some(open) = text.get(from..at).and_then(|before| before.find('"')) {
        let Some(len) = host::quoted_len(&text[from + open..], Some(b'\n')) else { return false };
        from += open + len;
    }
    from > at
}
