//! grmtools on expression tokens, and its repair of wrong sentences.

use std::fs;

use cfgrammar::Span;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use harness::sentences::{self, Recovery};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRLexError};
use lrpar::{LexParseError, Lexeme, Lexer, NonStreamingLexer, RTParserBuilder, RecoveryKind};

lrlex::lrlex_mod!("expr_tokens");
lrpar::lrpar_mod!("expr.y");

type Types = DefaultLexerTypes<u16>;

/// Tokens that are lexed already. The span of each is its index.
struct Lexed(Vec<DefaultLexeme<u16>>);

impl Lexed {
    fn new(ids: impl IntoIterator<Item = u16>) -> Self {
        Self(ids.into_iter().enumerate().map(|(index, id)| DefaultLexeme::new(id, index, 1)).collect())
    }
}

impl Lexer<Types> for Lexed {
    fn iter(&self) -> Box<dyn Iterator<Item = Result<DefaultLexeme<u16>, LRLexError>> + '_> {
        Box::new(self.0.iter().copied().map(Ok))
    }
}

impl NonStreamingLexer<'static, Types> for Lexed {
    fn span_str(&self, _: Span) -> &'static str {
        ""
    }

    fn span_lines_str(&self, _: Span) -> &'static str {
        ""
    }

    fn line_col(&self, span: Span) -> ((usize, usize), (usize, usize)) {
        ((1, span.start() + 1), (1, span.end() + 1))
    }
}

fn main() {
    let (task, text) = harness::task();
    match task.split_once('=') {
        Some(("recovery", grammar)) => recovery(&fs::read_to_string(grammar).expect("a readable grammar"), &text),
        None if task == "expr" => expr(&text),
        _ => panic!("no task `{task}`"),
    }
}

/// A lexeme has no payload, so the numbers lie beside the lexemes.
fn expr(text: &str) {
    use expr_tokens::*;
    let symbols = [T_PLUS, T_MINUS, T_TIMES, T_DIV, T_OPEN, T_CLOSE].map(|id| (id, 0));
    let (ids, numbers): (Vec<_>, Vec<_>) = harness::expr::tokens(text, |n| (T_INT, n), symbols).into_iter().unzip();
    let evaluate = |lexed: &Lexed| expr_y::parse(lexed, &numbers).0;
    harness::serve(&Lexed::new(ids), evaluate, |value| value.expect("a correct expression"));
}

/// The tables are built at start-up, outside the time. Generated parsers run the same driver on the same tables.
fn recovery(grammar: &str, text: &str) {
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let grammar = YaccGrammar::<u16>::new_with_storaget(kind, grammar).expect("a correct grammar");
    let (_, table) = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager).expect("a grammar that has tables");
    let parse = |lexed: &Lexed, recoverer| {
        let parser = RTParserBuilder::<u16, Types>::new(&grammar, &table).recoverer(recoverer);
        let (result, errors) = parser.parse_map(lexed, &|_| (), &|_, _| ());
        let first_error = errors.first().map(|error| match error {
            LexParseError::ParseError(error) => error.lexeme().span().start(),
            LexParseError::LexError(_) => unreachable!("the tokens are lexed already"),
        });
        Recovery { first_error, errors: errors.len(), finished: result.is_some() }
    };
    let ids = sentences::tokens(text, |word| grammar.token_idx(word).expect("a token of the grammar").0);
    let wrong: Vec<_> =
        ids.into_iter().map(Lexed::new).filter(|one| parse(one, RecoveryKind::None).errors > 0).collect();
    let repair = |all: &[Lexed]| all.iter().map(|one| parse(one, RecoveryKind::CPCTPlus)).collect();
    harness::serve(&wrong[..], repair, sentences::recovery_figures);
}
