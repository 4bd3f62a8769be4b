//! Cuts an action at the keywords that Dahu replaces: `$1`, `$$`, `$name`, `@1`, `$startpos(x)` and the like.

use std::collections::{HashMap, HashSet};

use super::code;
use crate::diagnostic::{Diagnostic, Span};
use crate::lower::semantics::{Extent, Piece, Subject};
use crate::syntax::rust::{self, Kind, Lexeme};
use crate::syntax::{Code, Faults};

/// What a name in an action stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Referent {
    Input(usize),
    Output,
    Ambiguous,
}

/// What an action can see.
pub(super) struct Scope<'a> {
    pub is_yacc: bool,
    pub is_mid_rule: bool,
    /// How many symbols.
    pub inputs: usize,
    /// The names that patterns bind, or yacc's named references.
    pub names: HashMap<&'a str, Referent>,
    pub has_error: bool,
}

/// A keyword, its place, and the `<tag>` that yacc allows after the `$`.
pub(super) struct Keyword {
    pub piece: Piece,
    pub span: Span,
    pub tag: Option<Code>,
}

/// A part of an action.
pub(super) enum Part<'a> {
    Rust(Lexeme<'a>),
    Keyword(Keyword),
}

pub(super) fn cut<'a>(code: &'a Code, scope: &Scope, faults: &mut Faults) -> Vec<Part<'a>> {
    let lexemes: Vec<Lexeme> = rust::lexemes(&code.text, 0).collect();
    let cutter = Cutter { code, scope, lexemes: &lexemes, metavariables: metavariables(&code.text) };
    let (mut parts, mut at) = (Vec::with_capacity(lexemes.len()), 0);
    let mut previous: Option<&Lexeme> = None;
    while let Some(lexeme) = lexemes.get(at) {
        let found = match lexeme.text {
            "$" => cutter.dollar(at),
            // After a name, an `@` is part of a Rust pattern.
            "@" if scope.is_yacc && !previous.is_some_and(|previous| code::is_identifier(previous.text)) => {
                cutter.location(at)
            }
            word if scope.is_yacc && lexeme.kind == Kind::Word => cutter.yacc_macro(word, at),
            _ => Ok(None),
        };
        if !lexeme.is_trivia() {
            previous = Some(lexeme);
        }
        let found = found.unwrap_or_else(|error| {
            faults.push(*error);
            None
        });
        match found {
            Some((keyword, end)) => {
                parts.push(Part::Keyword(keyword));
                at = end;
            }
            None => {
                parts.push(Part::Rust(lexeme.clone()));
                at += 1;
            }
        }
    }
    parts
}

/// The names that a `macro_rules!` in the action declares, which hide Dahu's.
fn metavariables(text: &str) -> HashSet<&str> {
    let lexemes = if text.contains("macro_rules") { code::significant(text) } else { Vec::new() };
    let declares = |four: &&[Lexeme]| {
        let fragments = "block expr ident item lifetime literal meta pat pat_param path stmt tt ty vis";
        four[0].text == "$" && four[2].text == ":" && fragments.split(' ').any(|fragment| fragment == four[3].text)
    };
    lexemes.windows(4).filter(declares).map(|four| four[1].text).collect()
}

/// Something that was read, and the index of the lexeme after it. `None` for what is only Rust.
type Found<T> = Result<Option<(T, usize)>, Box<Diagnostic>>;

struct Cutter<'a> {
    code: &'a Code,
    scope: &'a Scope<'a>,
    lexemes: &'a [Lexeme<'a>],
    metavariables: HashSet<&'a str>,
}

impl Cutter<'_> {
    fn text(&self, at: usize) -> &str {
        self.lexemes.get(at).map_or("", |lexeme| lexeme.text)
    }

    fn span(&self, start: usize, end: usize) -> Span {
        code::span_of(self.code, &self.lexemes[start..end.min(self.lexemes.len())])
    }

    fn written(&self, start: usize, end: usize) -> String {
        (start..end).map(|at| self.text(at)).collect()
    }

    fn keyword(&self, piece: Piece, start: usize, end: usize) -> Found<Keyword> {
        Ok(Some((Keyword { piece, span: self.span(start, end), tag: None }, end)))
    }

    fn fail<T>(&self, start: usize, end: usize, complaint: &str, remedy: impl Into<String>) -> Found<T> {
        let message = format!("`{}` {complaint}", self.written(start, end));
        Err(Box::new(Diagnostic::error(self.span(start, end), message).help(remedy)))
    }

    fn dollar(&self, start: usize) -> Found<Keyword> {
        let word = self.text(start + 1);
        if self.metavariables.contains(word) {
            return Ok(None);
        }
        if word == "error" {
            return match self.scope.has_error {
                true => self.keyword(Piece::Error, start, start + 2),
                false => {
                    self.fail(start, start + 2, "needs an `error` token before the action", "add one, or remove it")
                }
            };
        }
        let (tag, at) = self.tag(start + 1);
        let Some((referent, end)) = self.reference(start, at)? else { return self.named_keyword(start) };
        let piece = if let Referent::Input(index) = referent { Piece::Input(index) } else { Piece::Output };
        Ok(Some((Keyword { piece, span: self.span(start, end), tag }, end)))
    }

    /// The `<tag>` at `at`, if any, and the index after it.
    fn tag(&self, at: usize) -> (Option<Code>, usize) {
        if !self.scope.is_yacc || self.text(at) != "<" {
            return (None, at);
        }
        let mut depth = 0;
        for end in (at..self.lexemes.len()).take_while(|&end| self.text(end) != "$") {
            match self.text(end) {
                "<" => depth += 1,
                ">" if self.text(end - 1) != "-" => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return (Some(code::part(self.code, &self.lexemes[at + 1..end])), end + 1);
            }
        }
        (None, at)
    }

    /// Reads what the `$` or `@` at `start` refers to, from `at`.
    fn reference(&self, start: usize, at: usize) -> Found<Referent> {
        let is_number = |at| !self.text(at).is_empty() && self.text(at).bytes().all(|byte| byte.is_ascii_digit());
        let (name, end) = match self.text(at) {
            _ if is_number(at) => return self.numbered(start, at + 1, self.text(at).parse().unwrap_or(usize::MAX)),
            "-" if is_number(at + 1) => return self.numbered(start, at + 2, 0),
            "$" if self.scope.is_yacc => return Ok(Some((Referent::Output, at + 1))),
            "$" => {
                return self.fail(
                    start,
                    at + 1,
                    "belongs to yacc grammars",
                    "an action's value is its last expression",
                );
            }
            _ if !self.scope.is_yacc => return Ok(None),
            "[" => {
                let close = (at..self.lexemes.len()).find(|&end| matches!(self.text(end), "]" | "$" | "@"));
                let Some(close) = close.filter(|&close| self.text(close) == "]") else { return Ok(None) };
                (self.written(at + 1, close), close + 1)
            }
            word => (word.into(), at + 1),
        };
        match self.scope.names.get(name.as_str()) {
            Some(Referent::Ambiguous) => {
                self.fail(start, end, "could be more than one symbol", format!("tell them apart, as in `{name}[left]`"))
            }
            Some(&Referent::Input(index)) => self.numbered(start, end, index + 1),
            found => Ok(found.map(|&referent| (referent, end))),
        }
    }

    fn numbered(&self, start: usize, end: usize, number: usize) -> Found<Referent> {
        let Scope { inputs, is_mid_rule, .. } = *self.scope;
        if number == 0 {
            let remedy = "values below a rule have no known type; pass them through a `%param`";
            return self.fail(start, end, "is not supported", remedy);
        }
        if number <= inputs {
            return Ok(Some((Referent::Input(number - 1), end)));
        }
        let symbols = if inputs == 1 { "1 symbol".into() } else { format!("{inputs} symbols") };
        let place = if is_mid_rule { "on the left of this action" } else { "in this alternative" };
        let remedy = match inputs {
            0 => "remove it".into(),
            _ => format!("the last one is `{}{inputs}`", self.text(start)),
        };
        self.fail(
            start,
            end,
            &format!("is out of range: there {} {symbols} {place}", if inputs == 1 { "is" } else { "are" }),
            remedy,
        )
    }

    fn location(&self, start: usize) -> Found<Keyword> {
        let Some((referent, end)) = self.reference(start, start + 1)? else { return Ok(None) };
        let subject = if let Referent::Input(index) = referent { Subject::Input(index) } else { Subject::Whole };
        self.keyword(Piece::Position(Extent::Range, subject), start, end)
    }

    fn named_keyword(&self, start: usize) -> Found<Keyword> {
        let (extent, subject) = match self.text(start + 1) {
            "errok" => return self.keyword(Piece::ErrorOk, start, start + 2),
            "startpos" | "startofs" => (Extent::Start, Subject::Whole),
            "endpos" | "endofs" => (Extent::End, Subject::Whole),
            "loc" => (Extent::Range, Subject::Whole),
            "symbolstartpos" | "symbolstartofs" => (Extent::Start, Subject::Symbols),
            "sloc" => (Extent::Range, Subject::Symbols),
            _ => return Ok(None),
        };
        if self.text(start + 2) != "(" {
            return self.keyword(Piece::Position(extent, subject), start, start + 2);
        }
        if subject == Subject::Symbols {
            return self.fail(
                start,
                start + 2,
                "takes no argument",
                "for one symbol, write `$startpos(x)` or `$loc(x)`",
            );
        }
        let after_blanks = |at| (at..self.lexemes.len()).find(|&at| !self.lexemes[at].is_trivia()).unwrap_or(at);
        let at = after_blanks(start + 3);
        let argument = match self.text(at) {
            "$" => self.reference(at, at + 1)?,
            name => self.scope.names.get(name).map(|&referent| (referent, at + 1)),
        };
        match argument.map(|(referent, end)| (referent, after_blanks(end))) {
            Some((Referent::Input(index), close)) if self.text(close) == ")" => {
                self.keyword(Piece::Position(extent, Subject::Input(index)), start, close + 1)
            }
            _ => {
                let remedy =
                    format!("`${}(…)` takes a name bound with `name = symbol`, or a `$1`", self.text(start + 1));
                self.fail(at.min(self.lexemes.len()), at + 1, "names no symbol of this alternative", remedy)
            }
        }
    }

    fn yacc_macro(&self, word: &str, at: usize) -> Found<Keyword> {
        let remedy = match word {
            "yyerrok" => return self.keyword(Piece::ErrorOk, at, at + 1),
            "YYERROR" | "YYABORT" | "YYNOMEM" => "fail with `return Err(…)` or `?`",
            "YYACCEPT" => "let the start symbol derive the input that should be accepted",
            "yyclearin" | "YYBACKUP" => "remove it: recovery drops the tokens that cannot go on",
            _ => return Ok(None),
        };
        self.fail(at, at + 1, "is a macro of yacc's C parsers, and is not supported", remedy)
    }
}
