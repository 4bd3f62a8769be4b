//! The ways to go on after an error. Each tells whether it worked.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::dropping::Loss;
use super::{Recovery, Way};
use crate::Repair;
use crate::automaton::diagnose::list;
use crate::automaton::excise::{self, Excision};
use crate::automaton::moves::{Step, Transitions};
use crate::automaton::repair::{self, Edit};
use crate::automaton::stack::States;
use crate::automaton::tables::Layout;
use crate::automaton::trial::{Trial, Verdict};
use crate::v2::driver::Lookahead;
use crate::v2::parser::{Actions, Parser};
use crate::v2::queue::Entry;
use crate::v2::source::Source;

/// How many tokens the search for one repair may try: so many for each token that the grammar has, within bounds.
const TRIES_PER_KIND: usize = 1000;
const MIN_TRIES: usize = 10_000;
const MAX_TRIES: usize = 250_000;
/// What a search uses comes out of a fund, so that an input made of errors costs a constant for each token. The fund
/// starts with so many whole searches, and earns one more for every so many tokens of input.
const FIRST_SEARCHES: usize = 4;
const TOKENS_PER_SEARCH: usize = 1000;
/// How many tokens may be tried for the end of a phrase, even when the fund is empty.
const MIN_EXCISION_TRIES: usize = 1000;
/// How many symbols skipping ahead may give up, before the end of the input.
const MAX_POPS: usize = 64;

type Repairs<G> = Vec<Repair<<G as Parser>::Kind, <G as Parser>::Position>>;

impl<G: Actions<A>, A, S: Source<G, A>> Recovery<'_, G, A, S> {
    /// Finds the end of the phrase whose action has failed, while the states are still as after its reduction. No more
    /// than `kept` symbols can stay.
    pub(super) fn plan_excision(&mut self, kept: usize) -> Option<(Way, Excision)> {
        let (budget, error) = (self.search_budget().max(MIN_EXCISION_TRIES), self.moves.error());
        let known = self.queue.input.entries.len();
        match self.depth_for_error(kept) {
            Some(depth) => {
                let excision = self.with_scene(budget, |scene| excise::by_error(scene, depth, error, known))?;
                Some((Way::ErrorProduction, excision))
            }
            None if self.moves.recovers_only_by_error => None,
            None => {
                let last_token = self.queue.last_token;
                let excision = self.with_scene(budget, |scene| excise::by_omission(scene, kept, last_token, known))?;
                Some((Way::Omission, excision))
            }
        }
    }

    /// The greatest depth, up to `highest`, at which the stack takes `error`.
    fn depth_for_error(&mut self, highest: usize) -> Option<usize> {
        let error = self.moves.error();
        // Before anything is popped, finished phrases may be reduced.
        if self.with_scene(0, |scene| scene.takes(highest, error)) {
            return Some(highest);
        }
        // An earlier search found no such state below `low`.
        let stack = self.stack.view();
        let shifts = |&depth: &usize| matches!(self.moves.step(stack.state(depth), error), Step::Shift(_));
        let depth = (self.queue.low..highest).rfind(shifts);
        if depth.is_none() {
            self.queue.low = highest;
        }
        depth
    }

    /// Pops to a state that shifts `error`, and skips the tokens of the `excision`, or else those up to one that can
    /// follow it. The `error` token covers all that is lost.
    pub(super) fn shift_error(&mut self, excision: Option<&Excision>, loss: &mut Loss<G::Position>) -> bool {
        let depth = excision.map(|excision| excision.depth).or_else(|| self.depth_for_error(self.stack.depth));
        let Some(depth) = depth else { return false };
        self.pop_to(depth, loss);

        let (error, consumed) = (self.moves.error(), self.queue.consumed);
        if let Some(excision) = excision {
            (0..excision.skipped).for_each(|_| _ = self.skip(loss));
        } else {
            self.queue.probe.takes(self.tables, self.stack.view(), error);
            let after_error: Trial = self.queue.probe.trial.clone();
            while self.with_scene(0, |scene| scene.read(&after_error, 0)) == Verdict::Refused && self.skip(loss) {}
        }
        // Skipping is no progress: if the action of `error` fails, that is one more attempt.
        self.attempts.consumed = self.queue.consumed;

        let end = loss.end.take().unwrap_or_else(|| self.stack.end.clone());
        for &column in excision.iter().flat_map(|excision| excision.tail.iter().rev()) {
            self.queue.input.entries.push_front(Entry::Token(Lookahead::supplied(column, &end)));
        }
        let token =
            Lookahead { column: error, token: None, start: loss.start.take().unwrap_or_else(|| end.clone()), end };
        self.log.first_dropped = loss.first_token.take();
        self.log.place_in_error_token(self.queue.consumed == consumed && excision.is_none());
        self.queue.input.entries.push_front(Entry::Token(token));
        true
    }

    /// Leaves out a phrase. What follows it has been tried, so a syntax error there is no echo.
    pub(super) fn omit(&mut self, excision: &Excision) -> bool {
        let loss = &mut Loss::default();
        self.pop_to(excision.depth, loss);
        (0..excision.skipped).for_each(|_| _ = self.skip(loss));
        self.log.place(excision.depth);
        self.log.quiet = 0;
        true
    }

    /// Edits the input as the search says. `syntax_error` is the entry of the log that this mends.
    pub(super) fn repair(&mut self, syntax_error: Option<usize>) -> bool {
        let Some(edits) = self.with_scene(self.search_budget(), repair::search) else { return false };
        let (repairs, assumed) = self.apply(&edits);
        if let Some(index) = syntax_error {
            self.log.errors[index].set_repairs(repairs, assumed);
        }
        // The wrong token comes after the first insertions, and is then either shifted or gone.
        let insertions = edits.iter().take_while(|edit| matches!(edit, Edit::Insert(_))).count();
        let keeps_token = edits.get(insertions) != Some(&Edit::Delete);
        self.log.place_after(insertions + usize::from(keeps_token), self.stack.depth);
        true
    }

    /// How many tokens the next search may try.
    fn search_budget(&self) -> usize {
        let whole_search = (TRIES_PER_KIND * self.moves.end).clamp(MIN_TRIES, MAX_TRIES);
        let earned = whole_search * FIRST_SEARCHES + whole_search / TOKENS_PER_SEARCH * self.queue.consumed;
        earned.saturating_sub(self.spent).clamp(1, whole_search)
    }

    /// Makes the edits at the front of the queue, and gives them as data and in words.
    fn apply(&mut self, edits: &[Edit]) -> (Repairs<G>, String) {
        let (kinds, vocabulary) = (self.values.kinds(), self.tables.vocabulary());
        let (mut repairs, mut inserted, mut deleted) = (Vec::new(), Vec::new(), Vec::new());
        let (mut edited, mut at) = (Vec::new(), self.stack.end.clone());
        for &edit in edits {
            match edit {
                Edit::Insert(column) => {
                    edited.push(Entry::Token(Lookahead::supplied(column, &at)));
                    repairs.push(Repair::Insert(kinds[column], at.clone()));
                    inserted.push(Cow::from(vocabulary.word(column)));
                }
                Edit::Keep => {
                    edited.extend(self.queue.input.entries.pop_front());
                    at = edited.last().map_or(at, |kept| kept.span().end);
                }
                Edit::Delete => {
                    if let Some(Entry::Token(lookahead)) = self.take_next() {
                        repairs.extend(kinds.get(lookahead.column).map(|&kind| Repair::Delete(kind, lookahead.span())));
                        deleted.push(Cow::from(vocabulary.word(lookahead.column)));
                    }
                }
            }
        }
        edited.into_iter().rev().for_each(|entry| self.queue.input.entries.push_front(entry));
        (repairs, assumption(&inserted, &deleted, !edits.contains(&Edit::Keep)))
    }

    /// Skips tokens until some state near the top of the stack can go on with them, and pops to it.
    pub(super) fn skip_ahead(&mut self) -> bool {
        let consumed = self.queue.consumed;
        let depth = loop {
            if let Some(depth) = self.depth_that_goes_on() {
                break depth;
            }
            if self.take_next().is_none() {
                return false;
            }
        };
        self.pop_to(depth, &mut Loss::default());
        let keeps_token = self.queue.consumed == consumed;
        self.log.place_after(usize::from(keeps_token), depth);
        true
    }

    /// The greatest depth that the stack can be cut to, so that parsing goes on with the next tokens.
    fn depth_that_goes_on(&mut self) -> Option<usize> {
        let (reading_states, top) = (self.moves.states, self.stack.depth);
        let lowest = if self.at_end() { 0 } else { top.saturating_sub(MAX_POPS) };
        self.with_scene(0, |scene| {
            (lowest..=top).rfind(|&depth| {
                // A state that only reduces would run its action a second time.
                let can_resume = depth == 0 || scene.stack.state(depth) < reading_states;
                can_resume && scene.goes_on(depth, 0)
            })
        })
    }
}

/// A repair in words.
fn assumption(inserted: &[Cow<str>], deleted: &[Cow<str>], in_one_place: bool) -> String {
    match (list(inserted, "and"), list(deleted, "and")) {
        (missing, extra) if missing.is_empty() && extra.is_empty() => String::new(),
        (missing, extra) if extra.is_empty() => format!("assumed a missing {missing}"),
        (missing, extra) if missing.is_empty() => format!("ignored {extra}"),
        (missing, extra) if in_one_place => format!("assumed {missing} in place of {extra}"),
        (missing, extra) => format!("assumed a missing {missing}, and ignored {extra}"),
    }
}
