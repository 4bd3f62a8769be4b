//! Rules that lose to others: those that never win, and those that open a mode only where a line ends after them.

use super::Neighbour;
use super::dfa::DfaState;
use super::nfa::Nfa;
use super::rules::{LexOutcome, LexRule, LexRuleId};
use super::subsets::{Subsets, Walker};
use crate::collections::{CollectVec, Order};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Id, IdVec};
use crate::syntax::lexer_section::{Ranking, Switch};

/// How many of the rules that hide another are shown.
const SHOWN_WINNERS: usize = 4;

const LONGEST_WINS: &str = "the longest match wins, whatever the order of the rules";

/// `full` has an entry for each mode, and no other.
pub(super) fn check(rules: &IdVec<LexRuleId, LexRule>, nfa: &Nfa, full: &Subsets) -> Vec<Diagnostic> {
    let contest = Contest { rules, nfa, full };
    let hidden = contest.hidden_rules().into_iter().map(|(loser, winners)| contest.hidden(loser, &winners));
    hidden.chain(contest.outrun_openers()).collect_vec()
}

/// LALRPOP lets a terminal pass that can never come, so that is only a warning.
pub(super) fn check_ranked(
    rules: &IdVec<LexRuleId, LexRule>,
    ranks: &[u32],
    nfa: &Nfa,
    full: &Subsets,
) -> Vec<Diagnostic> {
    let warning = |(loser, winners): (LexRuleId, Vec<Winner>)| {
        let (loser, winner) = (&rules[loser], winners.iter().map(|winner| winner.rule).min()?);
        let never =
            |reason: &str| Diagnostic::warning(loser.span, format!("`{}` is never matched: {reason}", loser.written));
        Some(match ranks[winner.index()] {
            Ranking::BLANKS => never("it is skipped as white space")
                .note("the built-in lexer skips all white space, unless `match` says what to skip")
                .help("name the white space that has no meaning, as in `match { r\"\\t+\" => {}, _ }`"),
            _ => never(&format!("`{}` hides it", rules[winner].written))
                .related(rules[winner].span, "this matches the same text, and wins")
                .help("put it on an earlier level of `match`"),
        })
    };
    Contest { rules, nfa, full }.hidden_rules().into_iter().filter_map(warning).collect_vec()
}

struct Contest<'a> {
    rules: &'a IdVec<LexRuleId, LexRule>,
    nfa: &'a Nfa,
    full: &'a Subsets,
}

/// A rule that comes first, and matches a text of the hidden one.
#[derive(Clone, Copy)]
struct Winner {
    rule: LexRuleId,
    /// Whether it would still take that text, with what follows, if it came second.
    runs_on: bool,
}

impl Contest<'_> {
    fn hidden_rules(&self) -> Vec<(LexRuleId, Vec<Winner>)> {
        let Self { rules, nfa, full } = *self;
        let mut wins = vec![false; rules.len() + 1];
        for state in full.dfa.states() {
            full.dfa.verdicts(state).iter().for_each(|&verdict| wins[usize::from(verdict)] = true);
        }
        let never_wins = |rule: LexRuleId| !wins[rule.index() + 1];
        if !rules.ids().any(never_wins) {
            return Vec::new();
        }
        let (mut walker, mut winners) = (Walker::new(nfa), IdVec::filled(rules.len(), Vec::<Winner>::new()));
        for (state, subset) in (0..).zip(&full.subsets) {
            for &after in nfa.alphabet.contexts {
                let accepted = walker.accepted(subset, after);
                for &loser in accepted.iter().filter(|&&rule| never_wins(rule)) {
                    let (rule, known) = (accepted[0], &mut winners[loser]);
                    if known.len() < SHOWN_WINNERS && known.iter().all(|winner| winner.rule != rule) {
                        known.push(Winner { rule, runs_on: self.runs_on(state, rule, loser) });
                    }
                }
            }
        }
        rules
            .ids()
            .filter(|&rule| never_wins(rule))
            .map(|rule| (rule, std::mem::take(&mut winners[rule])))
            .collect_vec()
    }

    /// A name that goes on after a keyword is another word, and should win. A rule that goes on over a blank, or over
    /// any punctuation after the opener of a mode, takes what the other rule was written for.
    fn runs_on(&self, state: DfaState, winner: LexRuleId, loser: LexRuleId) -> bool {
        let takes = |character| self.winner(self.after(state, character)) == Some(winner);
        takes(' ') || self.rules[loser].switch.is_some() && ['(', ',', '.', ';'].into_iter().all(takes)
    }

    fn after(&self, state: DfaState, character: char) -> DfaState {
        self.full.dfa.targets(state)[self.full.dfa.alphabet.class_of(character)]
    }

    fn winner(&self, state: DfaState) -> Option<LexRuleId> {
        self.full.dfa.accepts(state, Neighbour::Edge)
    }

    fn hidden(&self, loser: LexRuleId, winners: &[Winner]) -> Diagnostic {
        let (rules, LexRule { span, written, .. }) = (self.rules, &self.rules[loser]);
        let Some(first) = winners.iter().map(|winner| winner.rule).min() else {
            let error = Diagnostic::error(*span, "this rule matches no text");
            return error.help("look for an empty class, or for an anchor that cannot hold where it stands");
        };
        let message = format!("the rule `{written}` can never win: `{}` hides it", rules[first].written);
        let mut error =
            Diagnostic::error(*span, message).note("between matches of the same length, the first rule wins");
        for winner in winners.iter().map(|winner| &rules[winner.rule]) {
            let what = if winner.is_alias { "the alias of this token is a rule that" } else { "this rule" };
            error = error.related(winner.span, format!("{what} comes first, and matches the same text"));
        }
        match winners.iter().find(|winner| winner.runs_on).map(|winner| &rules[winner.rule].written) {
            Some(other) => error
                .note(format!("`{other}` also matches longer texts that start the same, and {LONGEST_WINS}"))
                .help(format!("moving this rule up is not enough: {}", narrow(other, written))),
            None if rules[first].is_alias => error.help("remove it, or write the alias out as a rule after it"),
            None => error.help("move it above the rule that hides it, or remove it"),
        }
    }

    /// The rules that open a mode with a text that also starts a comment of one line.
    fn outrun_openers(&self) -> Vec<Diagnostic> {
        let opens = |&rule: &LexRuleId| matches!(self.rules[rule].switch, Some(Switch::Push(_) | Switch::Begin(_)));
        let mut pairs = (self.full.dfa.states())
            .filter_map(|state| Some((self.winner(state).filter(opens)?, self.comment_after(state)?)))
            .collect_vec();
        pairs.order();
        pairs.dedup_by_key(|pair| pair.0);
        let warning = |(opener, comment): (LexRuleId, LexRuleId)| {
            let (opener, comment) = (&self.rules[opener], &self.rules[comment]);
            let message =
                format!("the rule `{}` loses to `{}` wherever text follows it", opener.written, comment.written);
            Diagnostic::warning(opener.span, message)
                .related(comment.span, "this rule also matches longer texts that start the same")
                .note(LONGEST_WINS)
                .help(narrow(&comment.written, &opener.written))
        };
        pairs.into_iter().map(warning).collect_vec()
    }

    /// The rule that skips on from `state` over blanks and letters alike. One that skips any line at all is no
    /// comment: the rules beside it are meant to match whole lines.
    fn comment_after(&self, state: DfaState) -> Option<LexRuleId> {
        let on_letter = |state| self.winner(self.after(state, 'x'));
        let rule = self.winner(self.after(state, ' ')).filter(|&rule| on_letter(state) == Some(rule))?;
        let only_skips = self.rules[rule].outcome == LexOutcome::Skip && self.rules[rule].switch.is_none();
        (only_skips && self.full.dfa.starts.iter().all(|&start| on_letter(start) != Some(rule))).then_some(rule)
    }
}

fn narrow(wide: &str, outrun: &str) -> String {
    format!("`{wide}` must be narrowed, so that it matches no text that starts with `{outrun}`")
}
