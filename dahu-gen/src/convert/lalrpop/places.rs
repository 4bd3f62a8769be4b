//! The places that the tree does not keep, and that comments go by: the `_` of a `match`, and its closing brace.

use crate::diagnostic::{Source, Span};
use crate::syntax::ast::{Ast, Declaration, DeclarationKind, MatchEntry};

/// From its start to its end.
pub(super) fn extent(source: &Source, ast: &Ast, declaration: &Declaration) -> Span {
    match &declaration.kind {
        DeclarationKind::Match(entries) => {
            in_match(source, ast, declaration.span, entries).into_iter().fold(declaration.span, Span::to)
        }
        _ => declaration.span,
    }
}

/// That of each entry's pattern or `_`, and then that of the `}` after the last.
pub(super) fn in_match(source: &Source, ast: &Ast, keyword: Span, entries: &[MatchEntry]) -> Vec<Span> {
    // Between the spans of the tree there are only comments, marks and `else`.
    let next = |mark: char, from: u32| {
        let mut found = source.text[from as usize..].match_indices(mark).map(|(at, _)| from as usize + at);
        let at = found.find(|at| !ast.comments.iter().any(|comment| comment.span.range().contains(at)));
        source.span(at.map_or(from as usize..from as usize, |at| at..at + 1))
    };
    let (mut places, mut reached) = (Vec::new(), keyword.end);
    for MatchEntry { pattern, token, cfg, .. } in entries {
        let start = cfg.as_ref().map_or(reached, |cfg| cfg.span.end);
        let place = pattern.as_ref().map_or_else(|| next('_', start), |pattern| pattern.span);
        reached = match (pattern, token) {
            (_, Some(token)) => token.span.end,
            (Some(_), None) => next('}', place.end).end,
            (None, None) => place.end,
        };
        places.push(place);
    }
    places.extend(entries.last().map(|_| next('}', reached)));
    places
}
