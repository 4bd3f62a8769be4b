//! yacc's actions as `.mly` writes them: Rust with other keywords, and anything else as a comment.

use super::layout::commented;
use crate::lower::semantics::{Action, Body, Extent, Piece, Subject};
use crate::syntax::rust;

/// An action that has been understood, in braces. `written` is its old text, if it had one.
pub(super) fn in_rust(action: &Action, written: Option<&str>) -> String {
    let comments = rust::lexemes(written.unwrap_or(""), 0).filter(|lexeme| lexeme.kind == rust::Kind::Comment);
    let comments: String = comments
        .map(|each| format!(" {}{}", each.text, if each.text.starts_with("//") { "\n   " } else { "" }))
        .collect();
    match &action.body {
        Body::Unit if comments.is_empty() => "{}".into(),
        Body::Unit => format!("{{{comments} }}"),
        Body::Pass(at) => format!("{{ ${}{comments} }}", at + 1),
        Body::Code { pieces, assigns: false, .. } if written.is_none() => format!("{{ {} }}", spell(pieces, "")),
        Body::Code { pieces, assigns: false, .. } => format!("{{{}}}", spell(pieces, "")),
        Body::Code { pieces, assigns: true, .. } => {
            let mut result = String::from("result");
            while written.is_some_and(|text| text.contains(&result)) {
                result.push('_');
            }
            let ty = action.ty.as_ref().map_or("_", |ty| &ty.text);
            format!("{{{}}}", as_expression(&spell(pieces, &result), &result, ty))
        }
    }
}

fn spell(pieces: &[Piece], result: &str) -> String {
    let spell = |piece: &Piece| match piece {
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
            };
            if let Subject::Input(at) = subject { format!("{keyword}(${})", at + 1) } else { keyword.into() }
        }
        Piece::Error => "$error".into(),
        Piece::ErrorOk => "$errok".into(),
    };
    pieces.iter().map(spell).collect()
}

/// `code`, which sets the variable `result`, as code that ends in that value.
fn as_expression(code: &str, result: &str, ty: &str) -> String {
    let lexemes: Vec<_> = rust::significant(code).collect();
    let last = lexemes.last().expect("the code sets its result");
    let end = if last.text == ";" { last.range.start } else { last.range.end };
    let (body, tail) = (&code[..end], &code[last.range.end..]);
    let mut depth = 0;
    let last_statement = (0..lexemes.len() - 1).rev().take_while(|&at| {
        depth += i32::from(matches!(lexemes[at].text, ")" | "]" | "}"))
            - i32::from(matches!(lexemes[at].text, "(" | "[" | "{"));
        depth != 0 || lexemes[at].text != ";"
    });
    let is_last_word = |at: usize| lexemes[at].text == result && code.matches(result).count() == 1;
    if let Some(at) = last_statement.last().filter(|&at| is_last_word(at) && lexemes[at + 1].text == "=") {
        let value = body[lexemes[at + 1].range.end..].trim_start_matches(' ');
        return format!("{}{value}{tail}", &body[..lexemes[at].range.start]);
    }
    let lead = &code[..lexemes[0].range.start];
    let gap = lead.rfind('\n').map_or(" ", |at| &lead[at..]);
    let gap = if gap.trim().is_empty() { gap } else { " " };
    let rest = match lexemes[0].text == result && lexemes[1].text == "=" {
        true => body[lexemes[0].range.end..].to_owned(),
        false => format!(";{gap}{}", &body[lead.len()..]),
    };
    format!("{lead}let mut {result}: {ty}{rest};{gap}{result}{tail}")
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
