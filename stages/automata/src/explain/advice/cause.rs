//! The cause of a conflict, in words.

use super::levels::ConflictShape;
use crate::explain::pairs::{ConflictKind, Pair};
use crate::grammar::{Grammar, Symbol, last_token};
use crate::lr::Method;

/// Why a sentence has two trees.
pub(super) fn ambiguity(grammar: &Grammar, pair: &Pair) -> String {
    let (token, production) = (pair.token(), &grammar.productions[pair.reduction(grammar)]);
    let shifted = grammar.quote_token(token);
    match (ConflictShape::of(grammar, pair), last_token(&production.rhs)) {
        (ConflictShape::Operator, Some(last)) if last == token && production.rhs[0] != Symbol::Token(last) => {
            format!("nothing says whether {shifted} groups to the left or to the right")
        }
        (ConflictShape::Operator, Some(last)) if last != token => {
            format!("nothing says whether {} or {shifted} binds tighter", grammar.quote_token(last))
        }
        (ConflictShape::Operator, _) => {
            let production = grammar.show_production(pair.reduction(grammar));
            format!("nothing says whether `{production}` or {shifted} binds tighter")
        }
        (ConflictShape::Dangling, _) => {
            let head = grammar.show_symbol(production.rhs[0]);
            format!("this is a dangling else: {shifted} can belong to the inner `{head}` or to the outer one")
        }
        (ConflictShape::Other, _) if pair.kind == ConflictKind::ShiftReduce => {
            let rule = &grammar.nonterminals[production.lhs].name;
            format!("`{rule}` can end before {shifted} or not, and the rest of the sentence fits either way")
        }
        (ConflictShape::Other, _) => "both productions fit the same text, and precedence cannot choose between two \
                                  reductions: one of them must stop matching it"
            .into(),
    }
}

/// Why two sentences with one prefix are too alike.
pub(super) fn early_decision(grammar: &Grammar, pair: &Pair) -> String {
    let token = if let [token] = pair.tokens()[..] { grammar.quote_token(token) } else { "one token".into() };
    format!("the parser must choose on seeing {token}, and these sentences differ only later")
}

/// Why a method has a conflict that a stronger one lacks.
pub(super) fn weakness(method: Method) -> String {
    let reason = match method {
        Method::Lr0 => "reduces without looking at the next token",
        Method::Slr => "reduces on any token that follows the nonterminal anywhere",
        _ => "merges states that differ only in their lookaheads",
    };
    format!("the conflict comes from {}, which {reason}", method.title())
}
