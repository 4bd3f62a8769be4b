//! Recovery from syntax errors. It runs the runtime's own recovering parser, with a tree in place of the values, so
//! that it does what a generated parser does.

#[cfg(test)]
mod promises;
#[cfg(test)]
mod tests;

use dahu_runtime::v2 as rt;

use super::tree::Tree;
use super::{MAX_MOVES, Rejection, TooLong};
use crate::grammar::{Grammar, ProductionId, TokenId};
use crate::lr::Automaton;
use crate::tables::{self, Columns};

/// One error of a recovering parse.
pub(crate) struct Recovered {
    pub rejection: Rejection,
    /// What a generated parser says of it, with what it assumed.
    pub message: String,
    /// The position of the bracket that is still open, with its label.
    pub unclosed: Option<(usize, String)>,
}

/// A grammar's tables, ready for any number of sentences.
pub(crate) struct Recoverer<'a> {
    grammar: &'a Grammar,
    tables: &'static rt::Tables<u32>,
    columns: Columns,
    tokens: &'static [TokenId],
    starts: Vec<u32>,
    productions: Vec<ProductionId>,
}

impl<'a> Recoverer<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &Automaton) -> Self {
        // Every production makes a node of its own, so none is skipped or merged.
        let work = grammar.user_productions().map(|production| Some(production.0)).collect();
        Self::of(grammar, tables::build(grammar, automaton, &work))
    }

    fn of(grammar: &'a Grammar, tables: tables::Tables) -> Self {
        let (columns, starts, productions) = (tables.columns, tables.starts.clone(), tables.productions.clone());
        let tokens = (0..=columns.end).map(|column| columns.token(column)).collect::<Vec<_>>().leak();
        Self { grammar, tables: tables.load(), columns, tokens, starts, productions }
    }

    /// What could be built, and every error. `start` is an index into `Grammar::starts`. In `tokens`, `error` stands
    /// for something unreadable.
    pub fn run(&self, start: usize, tokens: &[TokenId]) -> Result<(Option<Tree>, Vec<Recovered>), TooLong> {
        let mut builder = self.builder();
        let (accepted, errors) =
            rt::parse_recovering(&mut builder, self.starts[start] as usize, self.source(tokens), ());
        if builder.tree.nodes.len() >= MAX_MOVES {
            return Err(TooLong);
        }
        Ok((accepted.then_some(builder.tree), errors.iter().map(recovered).collect()))
    }

    /// The plain parse, which stops at the first error.
    pub fn run_plain(&self, start: usize, tokens: &[TokenId]) -> Result<Tree, Recovered> {
        let mut builder = self.builder();
        let result = rt::parse(&mut builder, self.starts[start] as usize, self.source(tokens), ());
        result.map(|()| builder.tree).map_err(|error| recovered(&error))
    }

    /// The push parse, which stops at the first token that it refuses.
    #[cfg(test)]
    fn run_push(&self, start: usize, tokens: &[TokenId]) -> Result<Tree, Rejection> {
        let mut parser = rt::Push::new(self.builder(), self.starts[start] as usize);
        let fed = self.words(tokens).try_for_each(|word| parser.feed(word, ()));
        fed.and_then(|()| parser.finish(())).map(|built| built.tree).map_err(|error| recovered(&error).rejection)
    }

    fn builder(&self) -> TreeBuilder<'_> {
        TreeBuilder { parser: self, tree: Tree::default() }
    }

    fn words(&self, tokens: &[TokenId]) -> impl Iterator<Item = InputToken> {
        let columns = self.columns;
        let column = move |token| (token != TokenId::ERROR).then(|| columns.of(token));
        tokens.iter().enumerate().map(move |(position, &token)| InputToken { token, column: column(token), position })
    }

    fn source(&self, tokens: &[TokenId]) -> impl rt::Source<TreeBuilder<'_>, ()> {
        rt::Tokens::new(self.words(tokens))
    }
}

fn recovered(error: &rt::Error<TokenId, &'static str>) -> Recovered {
    let rejection = Rejection { position: error.span().start, expected: error.expected().collect() };
    let unclosed = error.related().map(|(span, label)| (span.start, label));
    Recovered { rejection, message: error.to_string(), unclosed }
}

struct InputToken {
    token: TokenId,
    /// `None` for something unreadable.
    column: Option<usize>,
    position: usize,
}

struct TreeBuilder<'a> {
    parser: &'a Recoverer<'a>,
    tree: Tree,
}

impl rt::Parser for TreeBuilder<'_> {
    type Tables = rt::Tables<u32>;
    type Token = InputToken;
    type Kind = TokenId;
    type User = &'static str;
    type Position = usize;

    fn tables(&self) -> &'static rt::Tables<u32> {
        self.parser.tables
    }

    fn kinds(&self) -> &'static [TokenId] {
        self.parser.tokens
    }

    fn column(word: &InputToken) -> Option<usize> {
        word.column
    }

    fn shift(&mut self, word: InputToken) {
        self.tree.add_token(word.token, Some(word.position));
    }

    fn discard(&mut self, _: usize) {
        if self.tree.nodes.len() < MAX_MOVES {
            self.tree.drop_last();
        }
    }
}

impl rt::Actions<()> for TreeBuilder<'_> {
    fn supply(&mut self, column: usize, (): &mut ()) {
        self.tree.add_token(self.parser.columns.token(column), None);
    }

    fn reduce(&mut self, reduction: usize, _: rt::Context<'_, Self>, (): &mut ()) -> Result<(), Self::User> {
        if self.tree.nodes.len() >= MAX_MOVES {
            return Err("the tree is too large");
        }
        self.tree.add_node(self.parser.grammar, self.parser.productions[reduction]);
        Ok(())
    }
}
