//! Which tokens are brackets, so that an error can point at the one that is still open.
//!
//! Two tokens are a pair where they are spelled like one and a production has the first before the second.

use dahu_runtime::v2::Bracket;

use super::Columns;
use crate::collections::{IndexMap, Order};
use crate::grammar::{Grammar, ItemId, Symbol, Token};

pub(super) struct Brackets {
    /// For each item whose dot follows a bracket.
    after: IndexMap<ItemId, Bracket>,
    /// Sorted.
    pub closers: Vec<usize>,
}

impl Brackets {
    pub fn new(grammar: &Grammar) -> Self {
        let columns = Columns::new(grammar);
        let mut closings = vec![Vec::new(); columns.count()];
        for token in grammar.user_tokens() {
            closings[columns.of(token)] = closing_spellings(&grammar.tokens[token]);
        }
        let mut brackets = Self { after: IndexMap::new(), closers: Vec::new() };
        let mut open: Vec<(ItemId, usize)> = Vec::new();
        for (item, entry) in grammar.items.entries() {
            let token = match entry.next {
                Some(Symbol::Token(token)) => token,
                Some(Symbol::Nonterminal(_)) => continue,
                None => {
                    open.clear();
                    continue;
                }
            };
            let column = columns.of(token);
            let closes = |&mut (_, opener): &mut (ItemId, usize)| {
                spellings(&grammar.tokens[token]).any(|spelling| closings[opener].iter().any(|c| c == spelling))
            };
            if let Some((opened, opener)) = open.pop_if(closes) {
                brackets.after.insert(opened.advanced(), Bracket::Open(opener as u32, column as u32));
                brackets.after.insert(item.advanced(), Bracket::Close);
                brackets.closers.push(column);
            } else if !closings[column].is_empty() {
                open.push((item, column));
            }
        }
        brackets.closers.order();
        brackets.closers.dedup();
        brackets
    }

    /// What the token that leads to a state with this kernel is.
    pub fn of_kernel(&self, kernel: &[ItemId]) -> Bracket {
        kernel.iter().find_map(|item| self.after.get(item).copied()).unwrap_or(Bracket::None)
    }
}

fn spellings(token: &Token) -> impl Iterator<Item = &str> {
    token.alias.as_deref().into_iter().chain([token.name.as_str()])
}

/// How a token that closes this one could be spelled: `)` for `(`, `|]` for `[|`, `RPAREN` for `LPAREN`.
fn closing_spellings(token: &Token) -> Vec<String> {
    const MIRRORS: [(char, char); 6] = [('(', ')'), ('[', ']'), ('{', '}'), ('«', '»'), ('⟨', '⟩'), ('⟦', '⟧')];
    const SIDES: [(&str, &str); 9] = [
        ("LEFT", "RIGHT"),
        ("Left", "Right"),
        ("OPEN", "CLOSE"),
        ("Open", "Close"),
        ("BEGIN", "END"),
        ("Begin", "End"),
        ("begin", "end"),
        ("L", "R"),
        ("l", "r"),
    ];
    let mirror = |c| MIRRORS.iter().find(|pair| pair.0 == c).map(|pair| pair.1);
    let mut closings = Vec::new();
    for spelling in spellings(token).filter(|spelling| !spelling.starts_with(['\'', '"'])) {
        if let Some(last) = spelling.chars().rev().find_map(mirror) {
            closings.push(spelling.chars().rev().map(|c| mirror(c).unwrap_or(c)).collect());
            closings.push(last.into());
        }
        for (left, right) in SIDES {
            // One letter is a side only in the name of a bracket, so that `LET` is none.
            if spelling.is_ascii() && spelling.contains(left) && (left.len() > 1 || names_bracket(spelling)) {
                closings.push(spelling.replacen(left, right, 1));
            }
        }
    }
    closings
}

/// Whether what follows the `L` of `LPAREN`, `T_LBRACE` or `LP` could be a bracket's name. `spelling` is ASCII.
fn names_bracket(spelling: &str) -> bool {
    let spelling = spelling.to_ascii_lowercase();
    let after_side = spelling.rsplit_once("_l").map_or(&spelling[1..], |(_, rest)| rest).trim_start_matches('_');
    after_side.len() == 1 || ["par", "br", "cur", "sq", "angl"].iter().any(|word| after_side.contains(word))
}
