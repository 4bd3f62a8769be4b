//! Nonterminals in the words of a message: "an expression" for `expr`, and for `list(expr)` too.

use std::collections::HashSet;

use crate::collections::CollectVec;
use crate::grammar::{Grammar, IdVec, NonterminalId, Origin, Symbol, Token, TokenId};

/// How many nonterminals are looked at to find what one starts with, which keeps this linear.
const MAX_VISITS: usize = 16;

/// Tells which nonterminals are worth naming in a message.
pub(super) struct Namer<'a> {
    grammar: &'a Grammar,
    nullable: &'a IdVec<NonterminalId, bool>,
    /// A list, an option or a mere entry point: a message names what it starts with.
    wraps: IdVec<NonterminalId, bool>,
}

impl<'a> Namer<'a> {
    pub fn new(grammar: &'a Grammar, nullable: &'a IdVec<NonterminalId, bool>) -> Self {
        let mut used = IdVec::filled(grammar.nonterminals.len(), false);
        for production in grammar.user_productions() {
            for symbol in &grammar.productions[production].rhs {
                if let Symbol::Nonterminal(nonterminal) = *symbol {
                    used[nonterminal] = true;
                }
            }
        }
        let wraps = grammar.nonterminals.entries().map(|(id, nonterminal)| {
            nullable[id] || !used[id] || nonterminal.origin != Origin::Written || is_plural(&nonterminal.name)
        });
        Self { grammar, nullable, wraps: wraps.collect() }
    }

    /// The nonterminals that a message names where `nonterminal` can start.
    pub fn named(&self, nonterminal: NonterminalId) -> Vec<NonterminalId> {
        let mut visits = vec![nonterminal];
        let mut seen = HashSet::from([nonterminal]);
        let mut named = Vec::new();
        for index in 0..MAX_VISITS {
            let Some(&visit) = visits.get(index) else { break };
            if !self.wraps[visit] {
                named.push(visit);
                continue;
            }
            for &production in &self.grammar.rules[visit] {
                for &symbol in &self.grammar.productions[production].rhs {
                    let Symbol::Nonterminal(leading) = symbol else { break };
                    visits.extend(seen.insert(leading).then_some(leading));
                    if !self.nullable[leading] {
                        break;
                    }
                }
            }
        }
        named
    }
}

/// The words of `ColumnRef` or `column_ref`, in lower case.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut previous = ' ';
    for c in name.chars() {
        if c.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.extend(if c.is_alphabetic() { c } else { ' ' }.to_lowercase());
        previous = c;
    }
    spaced.split_whitespace().map(String::from).collect()
}

fn is_plural(name: &str) -> bool {
    words(name).last().is_some_and(|last| {
        let only_ends_in_s = ["ss", "us", "as", "is"].iter().any(|end| last.ends_with(end));
        let is_plural = last.len() > 2 && last.ends_with('s') && !only_ends_in_s;
        // `arglist` holds arguments, but `list` alone is a thing of the language.
        let names_list = last.ends_with("list") && name.len() > "list".len();
        is_plural || names_list || last == "seq"
    })
}

/// A nonterminal's name as a noun with its article.
pub(super) fn noun(name: &str) -> String {
    const SHORT_FORMS: [(&str, &str); 18] = [
        ("arg", "argument"),
        ("attr", "attribute"),
        ("binop", "binary operator"),
        ("col", "column"),
        ("decl", "declaration"),
        ("def", "definition"),
        ("elem", "element"),
        ("exp", "expression"),
        ("expr", "expression"),
        ("id", "identifier"),
        ("ident", "identifier"),
        ("instr", "instruction"),
        ("op", "operator"),
        ("param", "parameter"),
        ("pat", "pattern"),
        ("stmt", "statement"),
        ("ty", "type"),
        ("typ", "type"),
    ];
    let words = words(name);
    let long_form = |word: &str| SHORT_FORMS.iter().find(|(short, _)| *short == word).map(|(_, long)| *long);
    let kept = words.iter().filter(|word| word.chars().count() > 1);
    let noun = kept.map(|word| long_form(word).unwrap_or(word)).collect_vec().join(" ");
    if noun.is_empty() {
        return format!("the start of `{name}`");
    }
    let vowel =
        noun.starts_with(['a', 'e', 'i', 'o', 'u']) && !["una", "uni", "us"].iter().any(|u| noun.starts_with(u));
    format!("{} {noun}", if vowel { "an" } else { "a" })
}

/// The tokens that stand between two operands, one of which is the production's own left side.
pub(super) fn operators(grammar: &Grammar) -> impl Iterator<Item = TokenId> {
    grammar.productions.iter().filter_map(|production| {
        let mut symbols = without_markers(grammar, &production.rhs);
        let (Some(left), Some(middle), Some(right), None) =
            (symbols.next(), symbols.next(), symbols.next(), symbols.next())
        else {
            return None;
        };
        let Symbol::Token(token) = unwrapped(grammar, middle) else { return None };
        let own = unwrapped(grammar, Symbol::Nonterminal(production.lhs));
        let is_operation = matches!((left, right), (Symbol::Nonterminal(_), Symbol::Nonterminal(_)))
            && [left, right].into_iter().any(|operand| unwrapped(grammar, operand) == own);
        (is_operation && token > TokenId::ERROR && !separates(&grammar.tokens[token])).then_some(token)
    })
}

fn separates(token: &Token) -> bool {
    let spelling = token.alias.as_ref().unwrap_or(&token.name).to_lowercase();
    [",", ";", "\n", "comma", "semi", "eol", "newline"].iter().any(|separator| spelling.contains(separator))
}

/// `X` for a rule such as `spanned(X)`, whose only production is `X`: it changes the value, and not the language.
fn unwrapped(grammar: &Grammar, symbol: Symbol) -> Symbol {
    let inside = |&symbol: &Symbol| {
        let mut symbols = without_markers(grammar, sole_right_side(grammar, symbol)?);
        symbols.next().filter(|_| symbols.next().is_none())
    };
    std::iter::successors(Some(symbol), inside).take(MAX_VISITS).last().unwrap_or(symbol)
}

/// Leaves out the rules that are always empty, such as a mid-rule action or one that takes a position.
fn without_markers(grammar: &Grammar, symbols: &[Symbol]) -> impl Iterator<Item = Symbol> {
    symbols.iter().copied().filter(|&symbol| !matches!(sole_right_side(grammar, symbol), Some([])))
}

fn sole_right_side(grammar: &Grammar, symbol: Symbol) -> Option<&[Symbol]> {
    let Symbol::Nonterminal(nonterminal) = symbol else { return None };
    let [production] = grammar.rules[nonterminal][..] else { return None };
    Some(&grammar.productions[production].rhs)
}
