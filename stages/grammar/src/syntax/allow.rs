//! The comment `dahu: allow`, which silences the warnings of one line.
//!
//! It is a comment so that Bison and Menhir can still read the grammar. It names no warning: a line seldom has two, and
//! so a grammar does not depend on how Dahu words or divides them.

use super::ast::{Ast, Comment};
use super::scanner::{self, Lexeme, LexemeKind};
use super::{Dialect, Faults, Host, is_blank, read};
use crate::diagnostic::{Allowance, Allowances, Diagnostic, Diagnostics, Source, Span, nearest};

const PREFIX: &str = "dahu:";
const VERB: &str = "allow";

/// The allowances of a file. They are needed before any stage runs, so a file that may have one is read for them alone.
pub fn allowances(source: &Source, dialect: Dialect, host: Option<Host>) -> Allowances {
    if !source.text.contains(PREFIX) {
        return Allowances::default();
    }
    let ast = read(source, dialect, host, &mut Diagnostics::default());
    let lexemes = match dialect {
        Dialect::Plain => Vec::new(),
        _ => scanner::scan(source, dialect, &mut Ast::new(dialect, ast.host), &mut Faults::default()),
    };
    let mut all = Vec::new();
    // Comments with only blanks between them stand before the same line.
    for run in ast.comments.chunk_by(|a, b| is_all_blank(&source.text[a.span.end as usize..b.span.start as usize])) {
        let (first, last) = (run[0].span, run[run.len() - 1].span);
        let before = &source.text[source.line_start(source.line(first))..first.start as usize];
        let next = source.text.len() - source.text[last.end as usize..].trim_start_matches(is_blank).len();
        for comment in run.iter().filter(|comment| order(source, comment).is_some_and(is_allow)) {
            let ends_a_line = source.line(comment.span) == source.line(first) && !is_all_blank(before);
            let line = source.line(if ends_a_line { first } else { source.span(next..next) });
            all.push(Allowance { comment: comment.span, covers: extent(source, &lexemes, line) });
        }
    }
    Allowances::new(all)
}

/// The warning for an allowance that no warning needs.
pub fn idle_allowance(comment: Span) -> Diagnostic {
    Diagnostic::warning(comment, "this `dahu: allow` silences no warning")
        .help("remove it, or move it to the line of the warning's caret, or to a line of its own above that")
}

/// Warnings for the comments that are nearly an allowance.
pub(super) fn check(source: &Source, ast: &Ast, faults: &mut Faults) {
    for comment in &ast.comments {
        let Some(order) = order(source, comment).filter(|order| !is_allow(order)) else { continue };
        let verb = order.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        if verb == VERB || nearest(verb, [VERB]).is_some() {
            let warning = Diagnostic::warning(comment.span, "this is not `dahu: allow`, and silences nothing");
            faults
                .push(warning.help("write `dahu: allow`; it names no warning, and a reason may follow after a space"));
        }
    }
}

/// What follows `dahu:` in a comment that starts with that.
fn order<'a>(source: &'a Source, comment: &Comment) -> Option<&'a str> {
    comment.words(source).strip_prefix(PREFIX).map(str::trim_start)
}

fn is_allow(order: &str) -> bool {
    let starts_reason = |c: char| is_blank(c) || ",:;.".contains(c);
    order.strip_prefix(VERB).is_some_and(|rest| rest.is_empty() || rest.starts_with(starts_reason))
}

fn is_all_blank(text: &str) -> bool {
    text.chars().all(is_blank)
}

/// A line, and the rest of any piece of code that starts on it: the comments inside code are not Dahu's.
fn extent(source: &Source, lexemes: &[Lexeme], line: usize) -> Span {
    let (start, end) = (source.line_start(line), source.line_start(line + 1));
    let so_far = &lexemes[..lexemes.partition_point(|lexeme| (lexeme.span.start as usize) < end)];
    let end = match so_far.last().filter(|last| last.span.start as usize >= start) {
        Some(last) if last.kind == LexemeKind::End => source.text.len(),
        Some(last) => end.max(last.span.end as usize),
        None => end,
    };
    source.span(start..end)
}
