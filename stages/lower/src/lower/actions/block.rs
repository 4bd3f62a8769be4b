//! Parses the code between the braces of an action, with each of Dahu's keywords standing as a variable.

use std::fmt::Write;
use std::ops::Range;

use super::keywords::{self, Keyword, Vocabulary};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::lower::semantics::clashes::UserNames;
use crate::lower::semantics::{Block, Piece};
use crate::rust::{Exit, Parsed, Statements, Tokens};
use crate::syntax::{Code, Faults};

pub(super) struct ParsedBlock<'a> {
    pub tokens: Tokens<'a>,
    pub keywords: Vec<Keyword>,
    pub statements: Statements,
}

impl<'a> ParsedBlock<'a> {
    /// A keyword that is misused goes to `faults`, and code that is not Rust is the error.
    pub fn new(code: &'a Code, vocabulary: &Vocabulary, faults: &mut Faults) -> Parsed<Self> {
        let tokens = Tokens::of(code)?;
        let keywords = keywords::find(&tokens, vocabulary, faults);
        let statements = if keywords.is_empty() {
            parse(&tokens, vocabulary)?
        } else {
            parse(&tokens.masked(keywords.iter().map(|keyword| keyword.range.clone()))?, vocabulary)?
        };
        Ok(Self { tokens, keywords, statements })
    }

    /// The keyword that starts at this byte.
    pub fn piece_at(&self, start: usize) -> Option<&Piece> {
        let index = self.keywords.binary_search_by_key(&start, |keyword| keyword.range.start).ok()?;
        self.keywords[index].piece.as_ref()
    }

    pub fn text(&self, range: &Range<usize>) -> &str {
        &self.tokens.text[range.clone()]
    }

    pub fn add_names_to(&self, names: &mut UserNames) {
        names.members.extend(self.statements.facts.members(&self.tokens));
        names.macros.extend_from_slice(&self.statements.facts.macros);
    }

    /// `name_of` gives the variable that an input has moved into, if it has.
    pub fn to_block<'n>(&self, name_of: impl Fn(usize) -> Option<&'n str>) -> Block {
        let (facts, span) = (&self.statements.facts, self.tokens.code().span);
        let (mut pieces, mut copied) = (Vec::new(), 0);
        let mut fingerprint = self.statements.fingerprint();
        for (piece, range) in self.keywords.iter().filter_map(|each| Some((each.piece.as_ref()?, &each.range))) {
            push_text(&mut pieces, self.text(&(copied..range.start)));
            match if let Piece::Input(at) = *piece { name_of(at) } else { None } {
                Some(name) => push_text(&mut pieces, name),
                None => pieces.push(piece.clone()),
            }
            push_text(&mut pieces, &self.text(range).matches('\n').collect::<String>());
            _ = write!(fingerprint, "\n{piece:?}");
            copied = range.end;
        }
        push_text(&mut pieces, &self.tokens.text[copied..]);
        // Two actions that look alike still have a `static` each.
        if facts.may_keep_state {
            _ = write!(fingerprint, "\n{span:?}");
        }
        let (assigns, uses) =
            (pieces.contains(&Piece::Output), facts.free_variables().map(|path| path.first.clone()).collect_vec());
        Block {
            pieces,
            span,
            assigns,
            exit: facts.exit,
            may_fail: facts.may_try || facts.exit != Exit::Never,
            uses,
            mentions: facts.names(),
            reach: facts.reach(),
            fingerprint,
        }
    }
}

/// Reads code that sees no symbols: that of a lexer's rule or of an `%insert`.
pub(super) fn read(code: &Code, vocabulary: &Vocabulary, names: &mut UserNames, faults: &mut Faults) -> Option<Block> {
    let parsed = ParsedBlock::new(code, vocabulary, faults).map_err(|error| faults.push(*error)).ok()?;
    parsed.add_names_to(names);
    Some(parsed.to_block(|_| None))
}

fn parse(tokens: &Tokens, vocabulary: &Vocabulary) -> Parsed<Statements> {
    Statements::parse(tokens).map_err(|error| {
        let at = error.span().byte_range().start;
        let Some(rest) = tokens.text[at..].strip_prefix('$').filter(|_| !error.span().byte_range().is_empty()) else {
            return tokens.malformed(&error);
        };
        let end = at + 1 + rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
        let remedy = match vocabulary {
            Vocabulary::None => "this code sees only the `%param`s",
            Vocabulary::Lexer => "the action of a lexer's rule has `$text`, `$loc`, `$startpos` and `$endpos`",
            Vocabulary::Parser(visible) if visible.is_yacc => {
                "name a symbol of this alternative, by its number or its name"
            }
            Vocabulary::Parser(_) => {
                "a value that is bound with `name = symbol` is `name`, and any other is `$1`, `$2`, …"
            }
        };
        let message = format!("`{}` means nothing here", &tokens.text[at..end]);
        Box::new(Diagnostic::error(tokens.place(at..end), message).help(remedy))
    })
}

fn push_text(pieces: &mut Vec<Piece>, text: &str) {
    match pieces.last_mut() {
        _ if text.is_empty() => {}
        Some(Piece::Text(last)) => last.push_str(text),
        _ => pieces.push(Piece::Text(text.into())),
    }
}
