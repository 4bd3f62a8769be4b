//! Finds the keywords that Dahu replaces in an action: `$1`, `$$`, `$name`, `@1`, `$startpos(x)` and the like.
//!
//! They are no Rust, so they are found among the tokens, before the action is parsed.

use std::ops::Range;

use crate::collections::{IndexMap, IndexSet};
use crate::diagnostic::Diagnostic;
use crate::lower::semantics::{Extent, Piece, Subject};
use crate::rust::{Tokens, is_identifier};
use crate::syntax::{Code, Faults};

const FRAGMENTS: [&str; 15] = [
    "block",
    "expr",
    "expr_2021",
    "ident",
    "item",
    "lifetime",
    "literal",
    "meta",
    "pat",
    "pat_param",
    "path",
    "stmt",
    "tt",
    "ty",
    "vis",
];

/// What a name in an action stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Referent {
    Input(usize),
    Output,
    Ambiguous,
}

/// Which keywords a piece of code has.
pub(super) enum Vocabulary<'a> {
    None,
    Lexer,
    Parser(Visible<'a>),
}

/// What the action of an alternative can see.
pub(super) struct Visible<'a> {
    pub is_yacc: bool,
    pub is_mid_rule: bool,
    /// How many symbols.
    pub inputs: usize,
    /// The names that patterns bind, or yacc's named references.
    pub names: IndexMap<&'a str, Referent>,
    pub has_error: bool,
}

pub(super) struct Keyword {
    /// `None` for one that has been reported.
    pub piece: Option<Piece>,
    pub range: Range<usize>,
    /// The `<tag>` that yacc allows after the `$`.
    pub tag: Option<Code>,
}

pub(super) fn find(tokens: &Tokens, vocabulary: &Vocabulary, faults: &mut Faults) -> Vec<Keyword> {
    let is_yacc = matches!(vocabulary, Vocabulary::Parser(visible) if visible.is_yacc);
    if matches!(vocabulary, Vocabulary::None) || !(is_yacc || tokens.text.contains('$')) {
        return Vec::new();
    }
    let words = Words::of(tokens);
    let (metavariables, mut keywords, mut at) = (words.metavariables(), Vec::new(), 0);
    while at < words.leaves.len() {
        let found = match vocabulary {
            _ if words.text(at) == "$" && metavariables.contains(words.joined(at + 1)) => Ok(None),
            Vocabulary::Parser(visible) => Finder { words: &words, visible }.keyword_at(at),
            _ => Ok(words.lexer_keyword_at(at)),
        };
        let found = found.unwrap_or_else(|Misuse { error, leaves }| {
            faults.push(*error);
            Some((Keyword { piece: None, range: words.range(leaves.clone()), tag: None }, leaves.end))
        });
        at = found.as_ref().map_or(at + 1, |(_, end)| *end);
        keywords.extend(found.map(|(keyword, _)| keyword));
    }
    keywords
}

/// The tokens of an action, by their indices.
struct Words<'a> {
    tokens: &'a Tokens<'a>,
    leaves: Vec<Range<usize>>,
}

impl<'a> Words<'a> {
    fn of(tokens: &'a Tokens<'a>) -> Self {
        let mut leaves = tokens.leaves();
        // To Rust, the `1.0` of `$1.0` is one number.
        for leaf in &mut leaves {
            let text = &tokens.text[leaf.clone()];
            if let Some(dot) =
                text.find(|c: char| !c.is_ascii_digit()).filter(|&at| at > 0 && text[at..].starts_with('.'))
            {
                leaf.end = leaf.start + dot;
            }
        }
        Self { tokens, leaves }
    }

    fn text(&self, at: usize) -> &'a str {
        self.leaves.get(at).map_or("", |leaf| &self.tokens.text[leaf.clone()])
    }

    /// Its text, unless there is a gap before it.
    fn joined(&self, at: usize) -> &'a str {
        let touches = self.leaves.get(at).is_some_and(|leaf| self.leaves[at - 1].end == leaf.start);
        if touches { self.text(at) } else { "" }
    }

    fn range(&self, leaves: Range<usize>) -> Range<usize> {
        let last = self.leaves.len() - 1;
        self.leaves[leaves.start.min(last)].start..self.leaves[(leaves.end - 1).min(last)].end
    }

    fn written(&self, leaves: Range<usize>) -> &'a str {
        if leaves.is_empty() { "" } else { &self.tokens.text[self.range(leaves)] }
    }

    fn keyword(&self, piece: Piece, leaves: Range<usize>) -> Option<(Keyword, usize)> {
        Some((Keyword { piece: Some(piece), range: self.range(leaves.clone()), tag: None }, leaves.end))
    }

    /// The names that a `macro_rules!` in the action declares, which hide Dahu's.
    fn metavariables(&self) -> IndexSet<&'a str> {
        let has_macro = self.tokens.text.contains("macro_rules");
        let declares =
            |&at: &usize| self.text(at) == "$" && self.text(at + 2) == ":" && FRAGMENTS.contains(&self.text(at + 3));
        (0..if has_macro { self.leaves.len() } else { 0 }).filter(declares).map(|at| self.text(at + 1)).collect()
    }

    fn lexer_keyword_at(&self, at: usize) -> Option<(Keyword, usize)> {
        let piece = match (self.text(at), self.joined(at + 1)) {
            ("$", "text") => Piece::Matched,
            ("$", "loc" | "span") => Piece::Position(Extent::Range, Subject::Whole),
            ("$", "startpos") => Piece::Position(Extent::Start, Subject::Whole),
            ("$", "endpos") => Piece::Position(Extent::End, Subject::Whole),
            _ => return None,
        };
        self.keyword(piece, at..at + 2)
    }
}

/// A keyword that is wrong where it stands.
struct Misuse {
    error: Box<Diagnostic>,
    leaves: Range<usize>,
}

/// Something that was read, and the index of the token after it. `None` for what is only Rust.
type Found<T> = Result<Option<(T, usize)>, Misuse>;

/// Reads the keywords of an alternative's action.
struct Finder<'a> {
    words: &'a Words<'a>,
    visible: &'a Visible<'a>,
}

impl Finder<'_> {
    fn keyword_at(&self, at: usize) -> Found<Keyword> {
        match self.words.text(at) {
            "$" => self.dollar(at),
            _ if !self.visible.is_yacc => Ok(None),
            // After a name, an `@` is part of a Rust pattern.
            "@" if at == 0 || !is_identifier(self.words.text(at - 1)) => self.location(at),
            word => self.yacc_macro(word, at),
        }
    }

    fn fail<T>(&self, leaves: Range<usize>, complaint: &str, remedy: impl Into<String>) -> Found<T> {
        let place = self.words.tokens.place(self.words.range(leaves.clone()));
        let error = Diagnostic::error(place, format!("`{}` {complaint}", self.words.written(leaves.clone())));
        Err(Misuse { error: Box::new(error.help(remedy)), leaves })
    }

    fn dollar(&self, start: usize) -> Found<Keyword> {
        if self.words.joined(start + 1) == "error" {
            return self.of_error_token(Piece::Error, start..start + 2);
        }
        let (tag, at) = self.tag(start + 1);
        let Some((referent, end)) = self.reference(start, at)? else { return self.named_keyword(start) };
        let piece = if let Referent::Input(index) = referent { Piece::Input(index) } else { Piece::Output };
        Ok(Some((Keyword { piece: Some(piece), range: self.words.range(start..end), tag }, end)))
    }

    fn of_error_token(&self, piece: Piece, leaves: Range<usize>) -> Found<Keyword> {
        match self.visible.has_error {
            true => Ok(self.words.keyword(piece, leaves)),
            false => self.fail(leaves, "needs an `error` token before the action", "add one, or remove it"),
        }
    }

    /// The `<tag>` at `at`, if any, and the index after it.
    fn tag(&self, at: usize) -> (Option<Code>, usize) {
        let words = self.words;
        if !self.visible.is_yacc || words.joined(at) != "<" {
            return (None, at);
        }
        let mut depth = 0;
        for end in (at..words.leaves.len()).take_while(|&end| words.text(end) != "$") {
            match words.text(end) {
                "<" => depth += 1,
                ">" if words.text(end - 1) != "-" => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return (Some(words.tokens.piece(words.leaves[at].end..words.leaves[end].start)), end + 1);
            }
        }
        (None, at)
    }

    /// Reads what the `$` or `@` at `start` refers to, from `at`.
    fn reference(&self, start: usize, at: usize) -> Found<Referent> {
        let words = self.words;
        let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        let (name, end) = match words.joined(at) {
            digits if is_number(digits) => return self.numbered(start..at + 1, digits.parse().unwrap_or(usize::MAX)),
            "-" if is_number(words.joined(at + 1)) => return self.numbered(start..at + 2, 0),
            "$" if self.visible.is_yacc => return Ok(Some((Referent::Output, at + 1))),
            "$" => {
                return self.fail(
                    start..at + 1,
                    "belongs to yacc grammars",
                    "an action's value is its last expression",
                );
            }
            _ if !self.visible.is_yacc => return Ok(None),
            "[" => {
                let close = (at..words.leaves.len()).find(|&end| matches!(words.text(end), "]" | "$" | "@"));
                let Some(close) = close.filter(|&close| words.text(close) == "]") else { return Ok(None) };
                (&words.tokens.text[words.leaves[at].end..words.leaves[close].start], close + 1)
            }
            word => (word, at + 1),
        };
        match self.visible.names.get(name) {
            Some(Referent::Ambiguous) => {
                self.fail(start..end, "could be more than one symbol", format!("tell them apart, as in `{name}[left]`"))
            }
            Some(&Referent::Input(index)) => self.numbered(start..end, index + 1),
            found => Ok(found.map(|&referent| (referent, end))),
        }
    }

    fn numbered(&self, leaves: Range<usize>, number: usize) -> Found<Referent> {
        let Visible { inputs, is_mid_rule, .. } = *self.visible;
        if number == 0 {
            let remedy = "values below a rule have no known type; pass them through a `%param`";
            return self.fail(leaves, "is not supported", remedy);
        }
        if number <= inputs {
            return Ok(Some((Referent::Input(number - 1), leaves.end)));
        }
        let symbols = if inputs == 1 { "is 1 symbol".into() } else { format!("are {inputs} symbols") };
        let place = if is_mid_rule { "on the left of this action" } else { "in this alternative" };
        let remedy = match inputs {
            0 => "remove it".into(),
            _ => format!("the last one is `{}{inputs}`", self.words.text(leaves.start)),
        };
        self.fail(leaves, &format!("is out of range: there {symbols} {place}"), remedy)
    }

    fn location(&self, start: usize) -> Found<Keyword> {
        let Some((referent, end)) = self.reference(start, start + 1)? else { return Ok(None) };
        let subject = if let Referent::Input(index) = referent { Subject::Input(index) } else { Subject::Whole };
        Ok(self.words.keyword(Piece::Position(Extent::Range, subject), start..end))
    }

    fn named_keyword(&self, start: usize) -> Found<Keyword> {
        let (words, keyword) = (self.words, start..start + 2);
        let (extent, subject) = match words.joined(start + 1) {
            "errok" => return Ok(words.keyword(Piece::ErrorOk, keyword)),
            "startpos" | "startofs" => (Extent::Start, Subject::Whole),
            "endpos" | "endofs" => (Extent::End, Subject::Whole),
            "loc" => (Extent::Range, Subject::Whole),
            "span" => (Extent::Tokens, Subject::Whole),
            "dropped" => return self.of_error_token(Piece::Dropped, keyword),
            "symbolstartpos" | "symbolstartofs" => (Extent::Start, Subject::Symbols),
            "sloc" => (Extent::Range, Subject::Symbols),
            _ => return Ok(None),
        };
        if words.joined(keyword.end) != "(" {
            return Ok(words.keyword(Piece::Position(extent, subject), keyword));
        }
        if subject == Subject::Symbols {
            return self.fail(keyword, "takes no argument", "for one symbol, write `$startpos(x)` or `$loc(x)`");
        }
        let at = keyword.end + 1;
        let argument = match words.text(at) {
            "$" => self.reference(at, at + 1),
            name => Ok(self.visible.names.get(name).map(|&referent| (referent, at + 1))),
        };
        let remedy =
            format!("`{}(…)` takes a name bound with `name = symbol`, or a `$1`", words.written(keyword.clone()));
        let outcome = argument.and_then(|argument| match argument {
            Some((Referent::Input(index), close)) if words.text(close) == ")" => {
                Ok(words.keyword(Piece::Position(extent, Subject::Input(index)), start..close + 1))
            }
            _ => self.fail(at..at + 1, "names no symbol of this alternative", remedy),
        });
        outcome.map_err(|misuse| Misuse { leaves: keyword, ..misuse })
    }

    fn yacc_macro(&self, word: &str, at: usize) -> Found<Keyword> {
        let remedy = match word {
            "yyerrok" => return Ok(self.words.keyword(Piece::ErrorOk, at..at + 1)),
            "YYERROR" | "YYABORT" | "YYNOMEM" => "fail with `return Err(…)` or `?`",
            "YYACCEPT" => "let the start symbol derive the input that should be accepted",
            "yyclearin" | "YYBACKUP" => "remove it: recovery drops the tokens that cannot go on",
            _ => return Ok(None),
        };
        self.fail(at..at + 1, "is a macro of yacc's C parsers, and is not supported", remedy)
    }
}
