//! What the `.lalrpop` grammars of the tests import: tokens, lexers, and a log of all that a parser does.
//!
//! The package `differential` compiles this file too, beside LALRPOP's own parsers.

use std::cell::RefCell;
use std::fmt::{self, Debug};

/// The tokens that were read and the actions that ran, in their order.
#[derive(Default)]
pub struct Log(RefCell<Vec<String>>);

/// The value of an action: its line in the log.
#[derive(Clone, Copy)]
pub struct Node(usize);

impl Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

impl Log {
    /// A parser that gets this far is in a loop.
    const MAX_LINES: usize = 500;

    pub fn act(&self, name: &str, values: &dyn Debug) -> Node {
        let node = Node(self.0.borrow().len());
        self.note(format!("{node:?}={name} {values:?}"));
        node
    }

    /// Fails at every seventh line.
    pub fn attempt(&self, name: &'static str, values: &dyn Debug) -> Result<Node, &'static str> {
        let node = self.act(name, values);
        if node.0 % 7 == 6 { Err(name) } else { Ok(node) }
    }

    fn note(&self, line: String) {
        assert!(self.0.borrow().len() < Self::MAX_LINES, "the parser is in a loop");
        self.0.borrow_mut().push(line);
    }

    /// The result and the log, on one line.
    pub fn outcome(&self, result: &dyn Debug) -> String {
        format!("{result:?} after [{}]", self.0.borrow().join("; "))
    }
}

/// A pattern can name a constant, and cannot hold a number.
pub const ZERO: i64 = 0;

#[derive(Debug, Clone)]
pub enum Tok<'t> {
    /// `.`
    Dot,
    /// Any other single character.
    Mark(char),
    Number(i64),
    Word(&'t str),
    /// `1:2`
    Pair(u8, u8),
    /// `name=1`, or `name=`
    Field {
        name: &'t str,
        size: Option<u8>,
    },
}

impl<'t> Tok<'t> {
    fn new(word: &'t str) -> Self {
        if let Ok(number) = word.parse() {
            return Self::Number(number);
        }
        match (word.as_bytes(), word.split_once('=')) {
            (b".", _) => Self::Dot,
            (&[mark], _) => Self::Mark(mark.into()),
            (&[left @ b'0'..=b'9', b':', right @ b'0'..=b'9'], _) => Self::Pair(left - b'0', right - b'0'),
            (_, Some((name, size))) => Self::Field { name, size: size.parse().ok() },
            _ => Self::Word(word),
        }
    }
}

/// A location that is no number.
#[derive(Debug, Clone, Copy, Default)]
pub struct At(#[allow(dead_code)] usize);

/// The input of the built-in lexer.
pub fn text<'t>(text: &'t str, _: &Log) -> &'t str {
    text
}

/// A token for each word. It logs each call, also those after the end.
fn words<'t>(text: &'t str, log: &'t Log) -> impl Iterator<Item = (usize, Tok<'t>, usize)> {
    let (mut words, mut next) = (text.split(' '), 0);
    std::iter::from_fn(move || {
        let found = words.find_map(|word| {
            let start = next;
            next += word.len() + 1;
            (!word.is_empty()).then_some((start, word))
        });
        log.note(format!("read {}", found.map_or("the end", |(_, word)| word)));
        found.map(|(start, word)| (start, Tok::new(word), start + word.len()))
    })
}

/// The word `%` is an error.
pub fn fallible<'t>(text: &'t str, log: &'t Log) -> impl Iterator<Item = Result<(usize, Tok<'t>, usize), String>> {
    words(text, log).map(|item| if let (at, Tok::Mark('%'), _) = item { Err(format!("% at {at}")) } else { Ok(item) })
}

pub fn located<'t>(text: &'t str, log: &'t Log) -> impl Iterator<Item = (At, Tok<'t>, At)> {
    words(text, log).map(|(start, token, end)| (At(start), token, At(end)))
}

pub fn bare<'t>(text: &'t str, log: &'t Log) -> impl Iterator<Item = Tok<'t>> {
    words(text, log).map(|(_, token, _)| token)
}

/// A function from an input to its [`Log::outcome`].
macro_rules! runner {
    ($parser:ty, $lexer:ident) => {
        (|input| {
            // LALRPOP compiles the patterns of its lexer in `new`.
            static PARSER: std::sync::OnceLock<$parser> = std::sync::OnceLock::new();
            let log = harness::Log::default();
            let result = PARSER.get_or_init(<$parser>::new).parse(&log, harness::$lexer(input, &log));
            log.outcome(&result)
        }) as fn(&str) -> String
    };
}
pub(crate) use runner;

/// An alias that only rustc can see through.
pub type Nothing = ();
