//! Bytes of an unknown encoding, which do no harm in a comment. Anywhere else their meaning would be a guess.

use super::ast::Ast;
use super::host::Atoms;
use crate::collections::{CollectVec, Order};
use crate::diagnostic::{Diagnostic, Source, Span};

/// The error for the first such byte that is in no comment, either of the grammar or of its `code`.
pub(super) fn outside_comments(source: &Source, ast: &Ast, code: &[Span]) -> Option<Diagnostic> {
    if source.undecoded.is_empty() {
        return None;
    }
    let mut comments = ast.comments.iter().map(|comment| comment.span).collect_vec();
    for &span in code {
        let text = source.slice(span);
        let atoms = Atoms::new(ast.host, text, 0).flatten();
        let is_comment = |atom: &str| ["//", "/*", "(*"].iter().any(|opening| atom.starts_with(opening));
        comments.extend(atoms.filter(|atom| is_comment(&text[atom.clone()])).map(|atom| span.part(atom)));
    }
    comments.order();
    let is_in_comment = |at: usize| {
        let before = &comments[..comments.partition_point(|comment| comment.range().start <= at)];
        before.last().is_some_and(|comment| comment.range().contains(&at))
    };
    let at = source.undecoded.iter().copied().find(|&at| !is_in_comment(at))?;
    let span = source.span(at..at + 1);
    let error = Diagnostic::error(span, format!("line {} has a byte that is not UTF-8", source.line(span)));
    Some(error.label("only a comment may be in an unknown encoding").help("save the file as UTF-8 text"))
}
