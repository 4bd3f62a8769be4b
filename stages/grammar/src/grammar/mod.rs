//! The flat grammar that every later stage reads: no parameters, no inlined rules and no Rust.
//!
//! All right sides lie end to end in one array, each followed by a slot for its end. An item is an index into that
//! array, so moving the dot is adding one.
//!
//! Each start symbol `S` has an added production `S' → S $`. These come after the user's productions, as their left
//! sides come after the user's nonterminals. The end marker and `error` are always the first two tokens.

mod accents;
mod cheapest;
mod cycles;
mod display;
mod escapes;
pub mod graph;
mod ids;
mod interner;
#[cfg(any(test, feature = "testing", feature = "cli"))]
pub mod random;
mod sets;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
#[cfg(test)]
mod tests;
mod token_set;
mod words;

pub use accents::{composed, is_combining_mark};
pub use cheapest::{CheapestTrees, Cost};
pub use cycles::{leading_to_cycle, lone_derivations};
pub use escapes::{Escapes, unescape};
pub use ids::{Id, IdVec, ids};
pub use interner::Interner;
pub use sets::{first_sets, follow_sets, nullable};
pub use token_set::{TokenSet, TokenSets, Tokens};
pub use words::Words;

use crate::collections::{CollectVec, IndexSet};
use crate::diagnostic::Span;

ids! {
    TokenId;
    NonterminalId;
    /// The order of productions is that of the file: between two reductions, the lower id wins.
    ProductionId;
    /// A production with a dot in it.
    ItemId;
    /// A precedence level. A higher id binds tighter.
    LevelId;
}

impl TokenId {
    /// The end marker, `$`. It stands in the user's productions only where a yacc token is numbered 0.
    pub const END: Self = Self(0);
    pub const ERROR: Self = Self(1);
}

impl ItemId {
    /// The item with the dot one symbol further.
    #[inline(always)]
    pub fn advanced(self) -> Self {
        Self(self.0 + 1)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    Token(TokenId),
    Nonterminal(NonterminalId),
}

/// The token that gives a right side its precedence, where it has no `%prec`.
pub fn last_token(symbols: &[Symbol]) -> Option<TokenId> {
    symbols.iter().rev().find_map(|&symbol| if let Symbol::Token(token) = symbol { Some(token) } else { None })
}

#[derive(Debug, Clone, Default)]
pub struct Token {
    /// As declared: `PLUS`. A yacc literal with no name keeps its quotes: `'+'`, `"<="`.
    pub name: String,
    /// The text of its alias or character literal, with no quotes and no escapes.
    pub alias: Option<String>,
    /// Its character, where it is a yacc character literal.
    pub character: Option<char>,
    /// For the end marker, whose name is always `$`: each name and alias that the grammar has for it, as written.
    pub end_spellings: Vec<String>,
    pub level: Option<LevelId>,
    /// Whether a type is declared for it.
    pub has_payload: bool,
    /// Its declaration, or else its first use.
    pub span: Span,
}

impl Token {
    /// The two tokens that every grammar starts with.
    pub fn builtins() -> IdVec<TokenId, Self> {
        ["$", "error"].into_iter().map(|name| Self { name: name.into(), ..Self::default() }).collect()
    }
}

#[derive(Debug, Clone, Default)]
pub struct Nonterminal {
    /// As trees and messages show it: `expr`, `list(stmt)`, `$@1`.
    pub name: String,
    pub origin: Origin,
    /// The name of its rule, or the use that made an instance of a standard rule.
    pub span: Span,
    /// Its rank in `%on_error_reduce`, where a later declaration has a higher one.
    pub on_error_reduce: Option<u32>,
}

/// What made a nonterminal. Its name does not tell, since a plain grammar may call a rule `f(x)` or `$@1`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Origin {
    /// A rule of the user's with no parameters.
    #[default]
    Written,
    /// A rule with its arguments.
    Instance {
        /// `separated_list`.
        rule: String,
        /// As messages show them: `COMMA,expr`.
        arguments: String,
        /// Whether the rule is the standard library's, whose productions the user cannot edit.
        is_standard: bool,
    },
    /// Alternatives with no name, written as an argument.
    Group,
    /// An action in the middle of an alternative.
    MidRule,
    /// The `S'` of a start symbol.
    Added,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    Nonassoc,
    /// `%precedence`: a level and no associativity.
    Unspecified,
}

impl Associativity {
    pub fn directive(self) -> &'static str {
        match self {
            Self::Left => "%left",
            Self::Right => "%right",
            Self::Nonassoc => "%nonassoc",
            Self::Unspecified => "%precedence",
        }
    }
}

/// One line of `%left`, `%right`, `%nonassoc` or `%precedence`.
#[derive(Debug, Clone)]
pub struct Level {
    pub associativity: Associativity,
    /// What the line names, as written and where. A name that only serves `%prec` is no token.
    pub members: Vec<(String, Span)>,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub struct Production {
    pub lhs: NonterminalId,
    pub rhs: Vec<Symbol>,
    /// That of its `%prec`, else that of its last token.
    pub level: Option<LevelId>,
    /// The name after its `%prec`.
    pub prec: Option<Span>,
    /// The user's alternative without its action, or the use that made an instance of a standard rule.
    pub span: Span,
    /// The user's `%inline` alternatives that were copied into it.
    pub inlined: Vec<Span>,
}

/// What stands after the dot of an item.
#[derive(Debug, Clone, Copy)]
pub struct Item {
    pub production: ProductionId,
    /// `None` at the end of the production.
    pub next: Option<Symbol>,
}

#[derive(Debug, Clone, Copy)]
pub struct Start {
    pub symbol: NonterminalId,
    /// The added production `S' → S $`.
    pub production: ProductionId,
}

/// `%expect` and `%expect-rr`, each with its count and its place.
#[derive(Debug, Clone, Default)]
pub struct Expect {
    pub shift_reduce: Option<(usize, Span)>,
    pub reduce_reduce: Option<(usize, Span)>,
    /// Whether a count may include the conflicts in states that precedence has cut off.
    pub counts_unreachable: bool,
    pub local: Vec<LocalExpect>,
}

/// Bison's `%expect` or `%expect-rr` inside an alternative, which counts the conflicts that its reduction is in.
#[derive(Debug, Clone, Copy)]
pub struct LocalExpect {
    pub is_reduce_reduce: bool,
    pub count: usize,
    pub span: Span,
    /// The span of the production that it is about.
    pub production: Span,
    /// Whether that is a mid-rule action, which can have the span of its alternative.
    pub is_mid_rule: bool,
}

/// What a [`Grammar`] is made from, with nothing added. To try a change, edit [`Grammar::to_parts`] and build again.
#[derive(Debug, Clone)]
pub struct Parts {
    pub tokens: IdVec<TokenId, Token>,
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub productions: IdVec<ProductionId, Production>,
    pub levels: IdVec<LevelId, Level>,
    /// Empty in a file that has a lexer and no rules.
    pub starts: Vec<NonterminalId>,
    /// `%recovery error`.
    pub recovers_only_by_error: bool,
}

#[derive(Debug, Clone)]
pub struct Grammar {
    pub tokens: IdVec<TokenId, Token>,
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    pub productions: IdVec<ProductionId, Production>,
    pub levels: IdVec<LevelId, Level>,
    pub starts: Vec<Start>,
    pub items: IdVec<ItemId, Item>,
    /// The productions of each nonterminal, in order.
    pub rules: IdVec<NonterminalId, Vec<ProductionId>>,
    /// The item of each production with the dot at its start.
    pub first_items: IdVec<ProductionId, ItemId>,
    /// The token named `EOF`, where it has no payload. The parser supplies it at the end of the input.
    pub eof: Option<TokenId>,
    /// `%recovery error`.
    pub recovers_only_by_error: bool,
}

impl Grammar {
    pub fn new(parts: Parts) -> Self {
        let Parts { tokens, mut nonterminals, mut productions, levels, starts, recovers_only_by_error } = parts;
        let names = tokens.iter().map(|token| &token.name).chain(nonterminals.iter().map(|rule| &rule.name));
        let primed: IndexSet<String> = names.filter(|name| name.ends_with('\'')).cloned().collect();
        let add_start = |symbol: NonterminalId| {
            let span = nonterminals[symbol].span;
            let mut name = format!("{}'", nonterminals[symbol].name);
            while primed.contains(&name) {
                name.push('\'');
            }
            let lhs = nonterminals.add(Nonterminal { name, origin: Origin::Added, span, on_error_reduce: None });
            let rhs = vec![Symbol::Nonterminal(symbol), Symbol::Token(TokenId::END)];
            let production = Production { lhs, rhs, level: None, prec: None, span, inlined: Vec::new() };
            Start { symbol, production: productions.add(production) }
        };
        let starts = starts.into_iter().map(add_start).collect_vec();

        let mut items = IdVec::default();
        let mut first_items = IdVec::default();
        let mut rules = IdVec::filled(nonterminals.len(), Vec::new());
        for (production, Production { lhs, rhs, .. }) in productions.entries() {
            rules[*lhs].push(production);
            first_items.push(ItemId::new(items.len()));
            items.extend(rhs.iter().map(|&symbol| Item { production, next: Some(symbol) }));
            items.push(Item { production, next: None });
        }
        let eof = tokens.ids().skip(2).find(|&id| tokens[id].name == "EOF" && !tokens[id].has_payload);
        Self {
            tokens,
            nonterminals,
            productions,
            levels,
            starts,
            items,
            rules,
            first_items,
            eof,
            recovers_only_by_error,
        }
    }

    pub fn to_parts(&self) -> Parts {
        Parts {
            tokens: self.tokens.clone(),
            nonterminals: self.user_nonterminals().map(|id| self.nonterminals[id].clone()).collect(),
            productions: self.user_productions().map(|id| self.productions[id].clone()).collect(),
            levels: self.levels.clone(),
            recovers_only_by_error: self.recovers_only_by_error,
            starts: self.starts.iter().map(|start| start.symbol).collect_vec(),
        }
    }

    /// All tokens but the end marker and `error`.
    pub fn user_tokens(&self) -> impl ExactSizeIterator<Item = TokenId> + Clone + use<> {
        self.tokens.ids().skip(2)
    }

    /// All nonterminals but the left sides of the added productions.
    pub fn user_nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + Clone + use<> {
        self.nonterminals.ids().take(self.nonterminals.len() - self.starts.len())
    }

    /// All productions but the added ones.
    pub fn user_productions(&self) -> impl ExactSizeIterator<Item = ProductionId> + Clone + use<> {
        self.productions.ids().take(self.productions.len() - self.starts.len())
    }

    pub fn is_added(&self, production: ProductionId) -> bool {
        production.index() >= self.productions.len() - self.starts.len()
    }

    /// Whether a production has the token `error`.
    pub fn uses_error(&self) -> bool {
        self.items.iter().any(|item| item.next == Some(Symbol::Token(TokenId::ERROR)))
    }

    /// Its place in a list of all tokens and then all nonterminals.
    pub fn symbol_index(&self, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Token(token) => token.index(),
            Symbol::Nonterminal(nonterminal) => self.tokens.len() + nonterminal.index(),
        }
    }

    /// How many symbols stand before the dot.
    pub fn dot(&self, item: ItemId) -> usize {
        item.index() - self.first_items[self.items[item].production].index()
    }

    /// The symbols after the dot.
    pub fn rest(&self, item: ItemId) -> &[Symbol] {
        &self.productions[self.items[item].production].rhs[self.dot(item)..]
    }

    /// The item of `production` with the dot at its end.
    pub fn last_item(&self, production: ProductionId) -> ItemId {
        ItemId::new(self.first_items[production].index() + self.productions[production].rhs.len())
    }
}
