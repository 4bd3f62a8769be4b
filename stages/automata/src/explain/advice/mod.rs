//! The cause of a conflict, and remedies. A remedy is given only after a trial has shown that it removes the conflict
//! and brings no new one.

mod cause;
mod convention;
mod draft;
mod levels;
mod rewrite;
mod tiers;
mod trial;

use std::rc::Rc;

use super::example::{Example, Finding};
use super::inquiry::Inquiry;
use super::pairs::Pair;
use crate::collections::CollectVec;
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::lr::Method;
use crate::syntax::Conventions;
use draft::Draft;
use levels::{ConflictShape, LevelPlan};
use rewrite::Rewrite;
use tiers::TierPlan;
use trial::{Change, Key, RemedyTrial, RemedyTrials};

/// A plan is made for at most so many pairs of operators.
const MAX_PLANNED_PAIRS: usize = 5_000;

pub(super) struct Advice {
    pub cause: Option<String>,
    pub cure: Option<Cure>,
}

/// A remedy, with the trial that has shown it to work.
pub(super) struct Cure {
    pub text: String,
    trial: Rc<RemedyTrial>,
}

impl Cure {
    pub fn removes(&self, grammar: &Grammar, pair: &Pair) -> bool {
        self.trial.cures(pair.productions(grammar), pair)
    }
}

/// Precedence lines, and their trial.
#[derive(Clone)]
struct Declarations {
    lines: String,
    trial: Rc<RemedyTrial>,
}

pub(super) struct Adviser<'a> {
    grammar: &'a Grammar,
    conventions: &'static Conventions,
    method: Method,
    pairs: &'a [Pair],
    trials: RemedyTrials<'a>,
    /// `None` until they have been looked for.
    for_operators: Option<Option<Declarations>>,
}

impl<'a> Adviser<'a> {
    pub fn new(inquiry: Inquiry<'a>, pairs: &'a [Pair], states: usize) -> Self {
        let Inquiry { grammar, automaton, conventions, .. } = inquiry;
        let trials = RemedyTrials::new(grammar, pairs, states);
        Self { grammar, conventions, method: automaton.method, pairs, trials, for_operators: None }
    }

    pub fn advise(&mut self, pair: &Pair, example: &Example) -> Advice {
        match example.finding {
            Finding::Ambiguous { .. } => Advice {
                cause: Some(cause::ambiguity(self.grammar, pair)),
                cure: self.add_tiers(pair).or_else(|| self.inline_and_declare(pair)).or_else(|| self.declare(pair)),
            },
            Finding::CommonPrefix => {
                Advice { cause: Some(cause::early_decision(self.grammar, pair)), cure: self.postpone(pair) }
            }
            Finding::Spurious | Finding::Separate => {
                self.other_method(pair).unwrap_or_else(|| Advice { cause: None, cure: self.postpone(pair) })
            }
        }
    }

    /// A level for each alternative of an operator's rule, in a dialect that has those.
    fn add_tiers(&mut self, pair: &Pair) -> Option<Cure> {
        let grammar = self.grammar;
        let rule_of = |pair: &Pair| grammar.productions[pair.reduction(grammar)].lhs;
        let is_own_operator = |other: &&Pair| {
            ConflictShape::of(grammar, other) == ConflictShape::Operator && rule_of(other) == rule_of(pair)
        };
        if !self.conventions.advice.has_tiers || !is_own_operator(&pair) || !self.trials.afford(self.pairs.len()) {
            return None;
        }
        let operators = self.pairs.iter().filter(is_own_operator).take(MAX_PLANNED_PAIRS).collect_vec();
        let plan = TierPlan::of(grammar, rule_of(pair), &LevelPlan::settling(grammar, &operators)?)?;
        let (lines, draft) = (plan.describe(), || Some(plan.apply(Draft::of(grammar))));
        let trial = self.trials.attempt(Change::Grammar(Vec::new(), lines.clone()), self.method, draft)?;
        let text =
            format!("to say how the operators group (a lower level binds tighter), mark the alternatives:{lines}");
        trial.cures(pair.productions(grammar), pair).then_some(Cure { text, trial })
    }

    /// Precedence declarations: for an operator those that settle all operators, and else those for this pair alone.
    fn declare(&mut self, pair: &Pair) -> Option<Cure> {
        let (grammar, shape) = (self.grammar, ConflictShape::of(self.grammar, pair));
        let works = |Declarations { trial, .. }: &Declarations| {
            trial.cures(pair.productions(grammar), pair) && trial.still_reduces(pair)
        };
        let shared = if shape == ConflictShape::Operator { self.declarations_for_operators() } else { None };
        let declarations = shared.filter(works).or_else(|| self.declarations_for(&[pair]).filter(works))?;
        Some(Cure { text: self.introduce(pair, shape, &declarations.lines), trial: declarations.trial })
    }

    fn declarations_for_operators(&mut self) -> Option<Declarations> {
        if self.for_operators.is_none() {
            let is_operator = |pair: &&Pair| ConflictShape::of(self.grammar, pair) == ConflictShape::Operator;
            let operators = self.pairs.iter().filter(is_operator).take(MAX_PLANNED_PAIRS).collect_vec();
            self.for_operators = Some(self.declarations_for(&operators));
        }
        self.for_operators.clone().flatten()
    }

    fn declarations_for(&mut self, pairs: &[&Pair]) -> Option<Declarations> {
        if !self.trials.afford(pairs.len()) {
            return None;
        }
        let plan = LevelPlan::settling(self.grammar, pairs)?;
        let lines = plan.describe();
        let draft = || Some(plan.apply(Draft::of(self.grammar)));
        let trial = self.trials.attempt(Change::Grammar(Vec::new(), lines.clone()), self.method, draft)?;
        Some(Declarations { lines, trial })
    }

    fn introduce(&self, pair: &Pair, shape: ConflictShape, lines: &str) -> String {
        let token = self.grammar.quote_token(pair.token());
        let purpose = match shape {
            ConflictShape::Operator => "to say how the operators group (a later line binds tighter)".into(),
            ConflictShape::Dangling => format!("to give {token} to the inner one"),
            ConflictShape::Other => format!("to shift {token} here"),
        };
        if self.conventions.advice.has_declarations {
            format!("{purpose}, declare:{lines}")
        } else {
            format!("{purpose}, turn the grammar into `.mly` with `dahu convert` and declare:{lines}")
        }
    }

    /// Inlines the rule that hides a token from precedence, and adds declarations where those there are do not do.
    fn inline_and_declare(&mut self, pair: &Pair) -> Option<Cure> {
        let (grammar, productions) = (self.grammar, pair.productions(self.grammar));
        let rewrite = Rewrite::inline(grammar, rule_hiding_token(grammar, pair)?)?;
        let inlined = self.rewritten(&[rewrite])?;
        let action = rewrite.describe(grammar, self.conventions);
        if inlined.cures(productions, pair) {
            return Some(Cure { text: format!("{action}, so that precedence applies"), trial: inlined });
        }

        let unsettled = self.left_to_settle(&inlined, pair)?;
        let plan = LevelPlan::settling(&inlined.grammar, &unsettled)?;
        let lines = plan.describe();
        let draft = || Some(plan.apply(inlined.draft()));
        let declared = self.trials.attempt(Change::Grammar(vec![rewrite], lines.clone()), self.method, draft)?;
        if !declared.cures(productions, pair) {
            return None;
        }
        let declaration = self.introduce(pair, ConflictShape::of(&inlined.grammar, unsettled.first()?), &lines);
        Some(Cure { text: format!("{action}, so that precedence can apply;\nthen, {declaration}"), trial: declared })
    }

    /// The conflicts of a trial that stem from `pair`, or are new. `None` where precedence is no cure for them.
    fn left_to_settle<'t>(&mut self, trial: &'t RemedyTrial, pair: &Pair) -> Option<Vec<&'t Pair>> {
        if !self.trials.afford(trial.pairs.len()) {
            return None;
        }
        let own = trial::keys(pair.productions(self.grammar), pair).collect_vec();
        let must_go = |key: Key| own.contains(&key) || self.trials.is_new(key);
        let left = trial.pairs.iter().filter(|other| trial.keys_of(other).any(must_go)).collect_vec();
        let has_known_shape = |other: &&Pair| ConflictShape::of(&trial.grammar, other) != ConflictShape::Other;
        (left.len() <= MAX_PLANNED_PAIRS && left.iter().all(has_known_shape)).then_some(left)
    }

    fn rewritten(&mut self, rewrites: &[Rewrite]) -> Option<Rc<RemedyTrial>> {
        let grammar = self.grammar;
        let draft = || rewrites.iter().try_fold(Draft::of(grammar), |draft, rewrite| rewrite.apply(grammar, draft));
        self.trials.attempt(Change::Grammar(rewrites.to_vec(), String::new()), self.method, draft)
    }

    /// A rewrite of the two items' rules that lets the parser choose later.
    fn postpone(&mut self, pair: &Pair) -> Option<Cure> {
        let grammar = self.grammar;
        postponements(grammar, pair).into_iter().find_map(|rewrites| {
            let trial = self.rewritten(&rewrites).filter(|trial| trial.cures(pair.productions(grammar), pair))?;
            let actions = Rewrite::describe_all(&rewrites, grammar, self.conventions);
            Some(Cure { text: format!("to let the parser choose later, {actions}"), trial })
        })
    }

    /// The weakest stronger method with no conflict at all, or else the weakest without this one.
    fn other_method(&mut self, pair: &Pair) -> Option<Advice> {
        let (grammar, current) = (self.grammar, self.method);
        let stronger = Method::ALL.into_iter().skip_while(|&method| method != current).skip(1);
        let mut best = None;
        // Canonical LR(1) has a conflict wherever IELR(1) has one.
        for method in stronger.filter(|&method| method != Method::Canonical) {
            let Some(trial) = self.trials.attempt(Change::Method(method.name()), method, || Some(Draft::of(grammar)))
            else {
                break;
            };
            if trial.pairs.is_empty() {
                best = Some((method, "has no conflict at all", trial));
                break;
            } else if trial.cures(pair.productions(grammar), pair) {
                best.get_or_insert((method, "does not have it", trial));
            }
        }
        let (method, outcome, trial) = best?;
        let cause = format!("{}; {} {outcome}", cause::weakness(current), method.title());
        let in_file = (self.conventions.advice.ask_for_method)(method.name());
        let in_file = in_file.map(|how| format!(", or {how}")).unwrap_or_default();
        let text = format!("use `--method {}`{in_file}", method.name());
        Some(Advice { cause: Some(cause), cure: Some(Cure { text, trial }) })
    }
}

/// Precedence does not see an operator that is a nonterminal, nor the `else` inside an optional part.
fn rule_hiding_token(grammar: &Grammar, pair: &Pair) -> Option<NonterminalId> {
    let [other, reduction] = pair.productions(grammar).map(|production| &grammar.productions[production]);
    let is_operator = |rule: NonterminalId| {
        grammar.rules[rule].iter().all(|&id| matches!(grammar.productions[id].rhs[..], [Symbol::Token(_)]))
    };
    match reduction.rhs[..] {
        // `else_part -> •`
        [] => Some(reduction.lhs),
        // `e -> e op e •`
        [.., Symbol::Nonterminal(rule), Symbol::Nonterminal(_)] if is_operator(rule) => Some(rule),
        // Against `op -> • "+"`
        _ => is_operator(other.lhs).then_some(other.lhs),
    }
}

/// The changes that may let the parser choose later, the smallest first: inlining one of the two items' rules, making
/// one left-recursive, and inlining both. The rule of the reduction goes before the other.
fn postponements(grammar: &Grammar, pair: &Pair) -> Vec<Vec<Rewrite>> {
    let [other, reduced] = pair.productions(grammar).map(|production| grammar.productions[production].lhs);
    let rules = if other == reduced { &[reduced][..] } else { &[reduced, other] };
    let inlinings = rules.iter().filter_map(|&rule| Rewrite::inline(grammar, rule)).collect_vec();
    let mut changes = inlinings.iter().map(|&inlining| vec![inlining]).collect_vec();
    changes.extend(rules.iter().flat_map(|&rule| Rewrite::turnings(grammar, rule)));
    if let [of_reduced, of_other] = inlinings[..] {
        changes.push(vec![of_other, of_reduced]);
    }
    changes
}
