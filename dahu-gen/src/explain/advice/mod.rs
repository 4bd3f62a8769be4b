//! The cause of a conflict, and remedies. A remedy is given only after a trial has shown that it removes the conflict
//! and brings no new one.

mod cause;
mod convention;
mod draft;
mod levels;
mod rewrite;
mod trial;

use std::rc::Rc;

use super::example::{Example, Finding};
use super::inquiry::Inquiry;
use super::pairs::Pair;
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::lr::Method;
use crate::syntax::Conventions;
use draft::Draft;
use levels::{ConflictShape, LevelPlan};
use rewrite::Rewrite;
use trial::{Change, Key, RemedyTrial, RemedyTrials};

/// A plan is made for at most so many pairs of operators.
const MAX_PLANNED_PAIRS: usize = 5_000;

/// Precedence lines, and their trial.
type Planned = (String, Rc<RemedyTrial>);

pub(super) struct Adviser<'a> {
    grammar: &'a Grammar,
    conventions: &'static Conventions,
    method: Method,
    pairs: &'a [Pair],
    trials: RemedyTrials<'a>,
    /// The plan for all operators, once it has been looked for.
    for_operators: Option<Option<Planned>>,
}

impl<'a> Adviser<'a> {
    pub fn new(inquiry: Inquiry<'a>, pairs: &'a [Pair], states: usize) -> Self {
        let Inquiry { grammar, automaton, conventions, .. } = inquiry;
        let trials = RemedyTrials::new(grammar, pairs, states);
        Self { grammar, conventions, method: automaton.method, pairs, trials, for_operators: None }
    }

    /// The cause, and the remedy where one works.
    pub fn advise(&mut self, pair: &Pair, example: &Example) -> (Option<String>, Option<String>) {
        match example.finding {
            Finding::Ambiguous { .. } => (
                Some(cause::ambiguity(self.grammar, pair)),
                self.inline_and_declare(pair).or_else(|| self.declare(pair)),
            ),
            Finding::CommonPrefix => (Some(cause::early_decision(self.grammar, pair)), self.postpone(pair)),
            Finding::Spurious | Finding::Separate => match self.other_method(pair) {
                Some((cause, remedy)) => (Some(cause), Some(remedy)),
                None => (None, self.postpone(pair)),
            },
        }
    }

    /// Precedence declarations. Those for an operator settle all the others too.
    fn declare(&mut self, pair: &Pair) -> Option<String> {
        let (grammar, shape) = (self.grammar, ConflictShape::of(self.grammar, pair));
        if shape == ConflictShape::Operator && self.for_operators.is_none() {
            let operators =
                self.pairs.iter().filter(|other| ConflictShape::of(grammar, other) == ConflictShape::Operator);
            self.for_operators = Some(self.plan(&operators.take(MAX_PLANNED_PAIRS).collect::<Vec<_>>()));
        }
        let works = |(_, trial): &Planned| trial.cures(pair.productions(grammar), pair) && trial.still_reduces(pair);
        let shared =
            self.for_operators.clone().flatten().filter(|planned| shape == ConflictShape::Operator && works(planned));
        let (lines, _) = shared.or_else(|| self.plan(&[pair]).filter(works))?;
        Some(self.introduce(pair, shape, &lines))
    }

    fn plan(&mut self, pairs: &[&Pair]) -> Option<Planned> {
        let plan = self.trials.afford(pairs.len()).then(|| LevelPlan::settling(self.grammar, pairs))??;
        let (lines, draft) = (plan.describe(), || Some(plan.apply(Draft::of(self.grammar))));
        let trial = self.trials.attempt(Change::Grammar(Vec::new(), lines.clone()), self.method, draft)?;
        Some((lines, trial))
    }

    fn introduce(&self, pair: &Pair, shape: ConflictShape, lines: &str) -> String {
        let token = self.grammar.quote_token(pair.sites[0].1);
        let purpose = match shape {
            ConflictShape::Operator => "to say how the operators group (a later line binds tighter)".into(),
            ConflictShape::Dangling => format!("to give {token} to the inner one"),
            ConflictShape::Other => format!("to shift {token} here"),
        };
        match self.conventions.advice.has_declarations {
            false => {
                format!("{purpose}, turn the grammar into `.mly` with `dahu convert` and declare:{lines}")
            }
            true => format!("{purpose}, declare:{lines}"),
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
        let (first, action) = (self.rewritten(&[rewrite])?, rewrite.describe(grammar, self.conventions));
        if first.cures(pair.productions(grammar), pair) {
            return Some(format!("{action}, so that precedence applies"));
        }
        if !self.trials.afford(first.pairs.len()) {
            return None;
        }
        let own: Vec<Key> = trial::keys(pair.productions(grammar), pair).collect();
        let is_left = |left: &&Pair| first.keys_of(left).any(|key| own.contains(&key) || self.trials.is_new(key));
        let left: Vec<&Pair> = first.pairs.iter().filter(is_left).collect();
        if left.len() > MAX_PLANNED_PAIRS
            || left.iter().any(|left| ConflictShape::of(&first.grammar, left) == ConflictShape::Other)
        {
            return None;
        }
        let plan = LevelPlan::settling(&first.grammar, &left)?;
        let lines = plan.describe();
        let draft = || Some(plan.apply(first.draft()));
        let second = self.trials.attempt(Change::Grammar(vec![rewrite], lines.clone()), self.method, draft)?;
        let declaration = self.introduce(pair, ConflictShape::of(&first.grammar, left.first()?), &lines);
        second
            .cures(pair.productions(grammar), pair)
            .then(|| format!("{action}, so that precedence can apply;\nthen, {declaration}"))
    }

    fn rewritten(&mut self, rewrites: &[Rewrite]) -> Option<Rc<RemedyTrial>> {
        let grammar = self.grammar;
        let draft = || rewrites.iter().try_fold(Draft::of(grammar), |draft, rewrite| rewrite.apply(grammar, draft));
        self.trials.attempt(Change::Grammar(rewrites.to_vec(), String::new()), self.method, draft)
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
        let rewrites = candidates.find(|rewrites| {
            self.rewritten(rewrites).is_some_and(|trial| trial.cures(pair.productions(grammar), pair))
        })?;
        let actions: Vec<String> = rewrites.iter().map(|rewrite| rewrite.describe(grammar, self.conventions)).collect();
        Some(format!("to let the parser choose later, {}", actions.join(",\nand ")))
    }

    /// The weakest stronger method with no conflict at all, or else the weakest without this one.
    fn other_method(&mut self, pair: &Pair) -> Option<(String, String)> {
        let (grammar, current) = (self.grammar, self.method);
        let stronger = Method::ALL.into_iter().skip_while(|&method| method != current).skip(1);
        let mut best = None;
        for method in stronger.filter(|&method| method != Method::Canonical) {
            let Some(trial) = self.trials.attempt(Change::Method(method.name()), method, || Some(Draft::of(grammar)))
            else {
                break;
            };
            if trial.pairs.is_empty() {
                best = Some((method, "has no conflict at all"));
                break;
            } else if trial.cures(pair.productions(grammar), pair) {
                best.get_or_insert((method, "does not have it"));
            }
        }
        let (method, outcome) = best?;
        let cause = format!("{}; {} {outcome}", cause::weakness(current), method.title());
        let in_file = (self.conventions.advice.ask_for_method)(method.name());
        let in_file = in_file.map(|how| format!(", or {how}")).unwrap_or_default();
        Some((cause, format!("use `--method {}`{in_file}", method.name())))
    }
}
