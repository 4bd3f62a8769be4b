//! The cause of a conflict, and remedies. A remedy is given only after a trial has shown that it removes the conflict
//! and brings no new one.

mod convention;
mod levels;
mod rewrite;
mod trial;

use std::collections::BTreeSet;
use std::rc::Rc;

pub(super) use levels::{directive, last_token};
#[cfg(test)]
pub(super) use rewrite::MAX_ADDED_PRODUCTIONS;

use super::example::{Example, Finding};
use super::hash::Map;
use super::pairs::{Kind, Pair, quote_token};
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::lower::Lowered;
use crate::lr::{Automaton, Method};
use crate::syntax::Dialect;
use levels::{Plan, Shape};
use rewrite::Rewrite;
use trial::{Draft, Key, Trial};

/// A plan is made for at most so many pairs of operators.
const MAX_PLANNED_PAIRS: usize = 5_000;

/// What a trial was of, so that the pairs which share a remedy share its trial.
#[derive(PartialEq, Eq, Hash)]
enum Change {
    Method(&'static str),
    /// The rewrites, and then the text of a plan.
    Grammar(Vec<Rewrite>, String),
}

pub(super) struct Adviser<'a> {
    grammar: &'a Grammar,
    dialect: Dialect,
    method: Method,
    pairs: &'a [Pair],
    known: BTreeSet<Key>,
    trials: Map<Change, Option<Rc<Trial>>>,
    /// How many more states the trials may build.
    states: usize,
}

impl<'a> Adviser<'a> {
    pub fn new(lowered: &'a Lowered, automaton: &Automaton, pairs: &'a [Pair], states: usize) -> Self {
        let (grammar, dialect) = (&lowered.grammar, lowered.dialect);
        let known = pairs.iter().flat_map(|pair| trial::keys(pair.productions(grammar), pair)).collect();
        Self { grammar, dialect, method: automaton.method, pairs, known, trials: Map::default(), states }
    }

    /// The cause, and the remedy where one works.
    pub fn advise(&mut self, pair: &Pair, example: &Example) -> (Option<String>, Option<String>) {
        match example.finding {
            Finding::Ambiguous { .. } => {
                (Some(self.ambiguity(pair)), self.inline_and_declare(pair).or_else(|| self.declare(pair)))
            }
            Finding::CommonPrefix => (Some(self.early_decision(pair)), self.postpone(pair)),
            Finding::Spurious | Finding::Separate => match self.other_method(pair) {
                Some((cause, remedy)) => (Some(cause), Some(remedy)),
                None => (None, self.postpone(pair)),
            },
        }
    }

    fn attempt(&mut self, change: Change, method: Method, draft: impl FnOnce() -> Option<Draft>) -> Option<Rc<Trial>> {
        let (grammar, states) = (self.grammar, &mut self.states);
        let run = || {
            let trial = Trial::run(grammar, (*states > 0).then(draft)??, method);
            *states = trial.as_ref().map_or(0, |trial| states.saturating_sub(trial.states + trial.keys.len()));
            trial.map(Rc::new)
        };
        self.trials.entry(change).or_insert_with(run).clone()
    }

    fn cures(&self, trial: &Trial, pair: &Pair) -> bool {
        let mut keys = trial::keys(pair.productions(self.grammar), pair);
        keys.all(|key| !trial.keys.contains(&key)) && trial.keys.is_subset(&self.known)
    }

    fn ambiguity(&self, pair: &Pair) -> String {
        let grammar = self.grammar;
        let (token, production) = (pair.sites[0].1, &grammar.productions[pair.productions(grammar)[1]]);
        let shifted = quote_token(grammar, token);
        match (Shape::of(grammar, pair), last_token(&production.rhs)) {
            (Shape::Operator, Some(last)) if last == token && production.rhs[0] != Symbol::Token(last) => {
                format!("nothing says whether {shifted} groups to the left or to the right")
            }
            (Shape::Operator, Some(last)) if last != token => {
                format!("nothing says whether {} or {shifted} binds tighter", quote_token(grammar, last))
            }
            (Shape::Operator, _) => {
                let production = grammar.show_production(pair.productions(grammar)[1]);
                format!("nothing says whether `{production}` or {shifted} binds tighter")
            }
            (Shape::Dangling, _) => {
                let head = grammar.show_symbol(production.rhs[0]);
                format!("this is a dangling else: {shifted} can belong to the inner `{head}` or to the outer one")
            }
            (Shape::Other, _) if pair.kind == Kind::ShiftReduce => {
                let rule = &grammar.nonterminals[production.lhs].name;
                format!("`{rule}` can end before {shifted} or not, and the rest of the sentence fits either way")
            }
            (Shape::Other, _) => "both productions fit the same text, and precedence cannot choose between two \
                                  reductions: one of them must stop matching it"
                .into(),
        }
    }

    fn early_decision(&self, pair: &Pair) -> String {
        let token = if let [token] = pair.tokens()[..] { quote_token(self.grammar, token) } else { "one token".into() };
        format!("the parser must choose on seeing {token}, and these sentences differ only later")
    }

    /// Precedence declarations. Those for an operator settle all the others too.
    fn declare(&mut self, pair: &Pair) -> Option<String> {
        let (grammar, shape) = (self.grammar, Shape::of(self.grammar, pair));
        let is_operator = |other: &&Pair| Shape::of(grammar, other) == Shape::Operator;
        let all: Vec<&Pair> = self.pairs.iter().filter(is_operator).take(MAX_PLANNED_PAIRS).collect();
        let scopes = [(shape == Shape::Operator).then_some(all), Some(vec![pair])];
        scopes.into_iter().flatten().find_map(|pairs| {
            let plan = Plan::settling(grammar, &pairs)?;
            let lines = plan.describe();
            let draft = || Some(plan.apply(Draft::of(grammar)));
            let trial = self.attempt(Change::Grammar(Vec::new(), lines.clone()), self.method, draft)?;
            self.cures(&trial, pair).then(|| self.introduce(pair, shape, &lines))
        })
    }

    fn introduce(&self, pair: &Pair, shape: Shape, lines: &str) -> String {
        let token = quote_token(self.grammar, pair.sites[0].1);
        let purpose = match shape {
            Shape::Operator => "to say how the operators group (a later line binds tighter)".into(),
            Shape::Dangling => format!("to give {token} to the inner one"),
            Shape::Other => format!("to shift {token} here"),
        };
        match self.dialect {
            Dialect::Plain => {
                format!("{purpose}, turn the grammar into `.mly` with `dahu convert` and declare:{lines}")
            }
            Dialect::Mly | Dialect::Yacc => format!("{purpose}, declare:{lines}"),
        }
    }

    /// Precedence does not see an operator that is a nonterminal, nor the `else` inside an optional part.
    fn inline_and_declare(&mut self, pair: &Pair) -> Option<String> {
        let grammar = self.grammar;
        let reduction = &grammar.productions[pair.productions(grammar)[1]];
        let is_operator = |rule: NonterminalId| {
            grammar.rules[rule].iter().all(|&id| matches!(grammar.productions[id].rhs[..], [Symbol::Token(_)]))
        };
        let rule = match reduction.rhs[..] {
            [] => reduction.lhs,
            [.., Symbol::Nonterminal(rule), Symbol::Nonterminal(_)] if is_operator(rule) => rule,
            _ => Some(grammar.productions[pair.productions(grammar)[0]].lhs).filter(|&rule| is_operator(rule))?,
        };
        let rewrite = Rewrite::inline(grammar, rule)?;
        let (first, action) = (self.rewritten(&[rewrite])?, rewrite.describe(grammar, self.dialect));
        if self.cures(&first, pair) {
            return Some(format!("{action}, so that precedence applies"));
        }
        let own: Vec<Key> = trial::keys(pair.productions(grammar), pair).collect();
        let is_left = |left: &&Pair| first.keys_of(left).any(|key| own.contains(&key) || !self.known.contains(&key));
        let left: Vec<&Pair> = first.pairs.iter().filter(is_left).collect();
        if left.len() > MAX_PLANNED_PAIRS || left.iter().any(|left| Shape::of(&first.grammar, left) == Shape::Other) {
            return None;
        }
        let plan = Plan::settling(&first.grammar, &left)?;
        let lines = plan.describe();
        let draft = || Some(plan.apply(first.draft()));
        let second = self.attempt(Change::Grammar(vec![rewrite], lines.clone()), self.method, draft)?;
        let declaration = self.introduce(pair, Shape::of(&first.grammar, left.first()?), &lines);
        self.cures(&second, pair).then(|| format!("{action}, so that precedence can apply;\nthen, {declaration}"))
    }

    fn rewritten(&mut self, rewrites: &[Rewrite]) -> Option<Rc<Trial>> {
        let grammar = self.grammar;
        let draft = || rewrites.iter().try_fold(Draft::of(grammar), |draft, rewrite| rewrite.apply(grammar, draft));
        self.attempt(Change::Grammar(rewrites.to_vec(), String::new()), self.method, draft)
    }

    /// A rewrite of the two items' rules that lets the parser choose later.
    fn postpone(&mut self, pair: &Pair) -> Option<String> {
        let grammar = self.grammar;
        let [first, second] = pair.productions(grammar).map(|production| grammar.productions[production].lhs);
        let rules = if first == second { &[first][..] } else { &[second, first] };
        let inlinings: Vec<Rewrite> = rules.iter().rev().filter_map(|&rule| Rewrite::inline(grammar, rule)).collect();
        let singles = inlinings.iter().rev().map(|&rewrite| vec![rewrite]);
        let turnings = rules.iter().flat_map(|&rule| Rewrite::turnings(grammar, rule));
        let mut candidates = singles.chain(turnings).chain((inlinings.len() > 1).then(|| inlinings.clone()));
        let rewrites =
            candidates.find(|rewrites| self.rewritten(rewrites).is_some_and(|trial| self.cures(&trial, pair)))?;
        let actions: Vec<String> = rewrites.iter().map(|rewrite| rewrite.describe(grammar, self.dialect)).collect();
        Some(format!("to let the parser choose later, {}", actions.join(",\nand ")))
    }

    /// The weakest stronger method with no conflict at all, or else the weakest without this one.
    fn other_method(&mut self, pair: &Pair) -> Option<(String, String)> {
        let (grammar, current) = (self.grammar, self.method);
        let stronger = Method::ALL.into_iter().skip_while(|&method| method != current).skip(1);
        let mut best = None;
        for method in stronger.filter(|&method| method != Method::Canonical) {
            let Some(trial) = self.attempt(Change::Method(method.name()), method, || Some(Draft::of(grammar))) else {
                break;
            };
            if trial.keys.is_empty() {
                best = Some((method, "has no conflict at all"));
                break;
            } else if self.cures(&trial, pair) {
                best.get_or_insert((method, "does not have it"));
            }
        }
        let (method, outcome) = best?;
        let reason = match current {
            Method::Lr0 => "reduces without looking at the next token",
            Method::Slr => "reduces on any token that follows the nonterminal anywhere",
            _ => "merges states that differ only in their lookaheads",
        };
        let cause =
            format!("the conflict comes from {}, which {reason}; {} {outcome}", current.title(), method.title());
        let in_file = match (self.dialect, method) {
            (Dialect::Yacc, Method::Ielr) => ", or declare `%define lr.type ielr`".into(),
            (Dialect::Plain, _) => format!(", or make `{}` the first line", method.name()),
            _ => String::new(),
        };
        Some((cause, format!("use `--method {}`{in_file}", method.name())))
    }
}
