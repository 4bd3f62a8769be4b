//! yacc's actions as `.mly` writes them: Rust with other keywords, and anything else as a comment.

use super::layout::commented;
use crate::diagnostic::Span;
use crate::lower::semantics::{ActionNode, Body, Extent, Piece, Subject};
use crate::rust::{Outline, Statements, Tokens, leaves_of};
use crate::syntax::Code;

/// An action that has been understood, in braces. `written` is its old text, if it had one.
pub(super) fn in_rust(action: &ActionNode, written: Option<&str>) -> String {
    let comments = || comments(written.unwrap_or(""));
    match &action.body {
        Body::Unit if comments().is_empty() => "{}".into(),
        Body::Unit => format!("{{{} }}", comments()),
        Body::Pass(at) | Body::Coerce(at, _) => format!("{{ ${}{} }}", at + 1, comments()),
        Body::Tuple(_) | Body::Place(_) => unreachable!("only a `.lalrpop` grammar has these"),
        Body::Code(block) if !block.assigns => {
            format!("{{{}}}", block.pieces.iter().map(|piece| spell(piece, "")).collect::<String>())
        }
        Body::Code(block) => {
            let mut result = String::from("result");
            while written.is_some_and(|text| text.contains(&result)) {
                result.push('_');
            }
            let ty = action.ty.as_ref().map_or("_", |ty| &ty.text);
            format!("{{{}}}", as_expression(&block.pieces, block.span, &result, ty))
        }
    }
}

/// What stands between the tokens of `code`, other than white space.
fn comments(code: &str) -> String {
    let leaves = leaves_of(code);
    let (starts, ends) = (leaves.iter().map(|leaf| leaf.end), leaves.iter().map(|leaf| leaf.start));
    let gaps = [0].into_iter().chain(starts).zip(ends.chain([code.len()])).map(|(start, end)| code[start..end].trim());
    let closed = |gap: &str| format!(" {gap}{}", if gap.contains("//") { "\n   " } else { "" });
    gaps.filter(|gap| !gap.is_empty()).map(closed).collect()
}

fn spell(piece: &Piece, result: &str) -> String {
    match piece {
        Piece::Text(text) => text.clone(),
        Piece::Input(at) => format!("${}", at + 1),
        Piece::Output => result.into(),
        Piece::Position(Extent::Start, Subject::Symbols) => "$symbolstartpos".into(),
        Piece::Position(Extent::Range, Subject::Symbols) => "$sloc".into(),
        Piece::Position(extent, subject) => {
            let keyword = match extent {
                Extent::Start => "$startpos",
                Extent::End => "$endpos",
                Extent::Range => "$loc",
                Extent::Tokens => "$span",
            };
            if let Subject::Input(at) = subject { format!("{keyword}(${})", at + 1) } else { keyword.into() }
        }
        Piece::Error => "$error".into(),
        Piece::Dropped => "$dropped".into(),
        Piece::ErrorOk => "$errok".into(),
        Piece::Matched => "$text".into(),
    }
}

/// Where the statements lie in the spelled `pieces`.
fn outline(pieces: &[Piece], span: Span, result: &str) -> Option<Outline> {
    let as_rust = |piece: &Piece| match piece {
        Piece::Text(_) | Piece::Output => spell(piece, result),
        keyword => "_".repeat(spell(keyword, result).len()),
    };
    let code = Code { text: pieces.iter().map(as_rust).collect(), span };
    Statements::parse(&Tokens::of(&code).ok()?).ok()?.outline()
}

/// Code that sets `$$`, as code that ends in that value. It gets a variable `result` where it needs one.
fn as_expression(pieces: &[Piece], span: Span, result: &str, ty: &str) -> String {
    let code: String = pieces.iter().map(|piece| spell(piece, result)).collect();
    let Outline { all, is_closed, first_assigned, last_assigned } =
        outline(pieces, span, result).expect("`lower` has parsed these statements");
    let (lead, tail, end) = (&code[..all.start], &code[all.end..], all.end - usize::from(is_closed));
    let is_only_use = pieces.iter().filter(|&piece| *piece == Piece::Output).count() == 1;
    if let Some((name, after_equals)) = last_assigned.filter(|(name, _)| is_only_use && code[name.clone()] == *result) {
        return format!("{}{}{tail}", &code[..name.start], code[after_equals..end].trim_start_matches(' '));
    }
    let gap = lead.rfind('\n').map(|at| &lead[at..]).filter(|gap| gap.trim().is_empty()).unwrap_or(" ");
    let rest = match first_assigned.filter(|name| code[name.clone()] == *result) {
        Some(name) => code[name.end..end].to_owned(),
        None => format!(";{gap}{}", &code[all.start..end]),
    };
    // Only rustc knows whether the variable is set twice, or changed in place.
    format!("{lead}#[allow(unused_mut)] let mut {result}: {ty}{rest};{gap}{result}{tail}")
}

/// An action that gives `()`, with the old code as a comment in it.
pub(super) fn as_comment(written: &str) -> String {
    let code = written.trim();
    if code.is_empty() {
        "{}".into()
    } else if code.contains('\n') || code.contains("/*") || code.contains("*/") {
        let lines = written.trim_end().trim_start_matches([' ', '\t']).trim_start_matches('\n');
        format!("{{\n      {}\n    }}", commented(lines, "      "))
    } else {
        format!("{{ /* {code} */ }}")
    }
}
