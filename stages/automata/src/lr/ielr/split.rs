//! Carries lookaheads forward, and copies a state where two paths to it decide an annotation differently.
//!
//! Only the tokens that a state's annotations ask about are carried into it, so a state with none is never copied.

use std::collections::VecDeque;

use super::Follows;
use super::annotation::{ANYTHING, Annotation, TokenOutcome};
use crate::grammar::{Id, IdVec, Interner, TokenSet};
use crate::lr::flow::{Flow, slot_before};
use crate::lr::limits::{Bounded, check_states};
use crate::lr::pool::{EMPTY, SetId};
use crate::lr::{StateId, States};

/// What carrying the lookaheads of one item over one transition counts for, beside a comparison of two numbers.
const STEPS_TO_CARRY: usize = 30;
/// The same for starting on the outcomes of one state, and for asking one contribution about one token.
const STEPS_TO_LOOK: usize = 8;

/// An LALR(1) state that has annotations.
struct Annotated {
    annotations: Vec<Annotation>,
    /// The kernel items that they ask about, each with the tokens in question.
    filters: Vec<(usize, TokenSet)>,
    /// The states with this core that a path has reached, each with its outcome for each token of each annotation.
    isocores: Vec<(StateId, Vec<TokenOutcome>)>,
}

/// What is known of a state, be it an LALR(1) state or a copy.
struct Isocore {
    core: StateId,
    /// For each kernel item, or none where the core has no annotations.
    lookaheads: Vec<SetId>,
    waiting: bool,
}

struct Splitter<'a, 'g> {
    flow: &'a mut Flow<'g>,
    follows: &'a mut Follows,
    /// The LALR(1) states and then their copies. Every transition leads to an LALR(1) state until the end.
    states: &'a mut States,
    isocores: IdVec<StateId, Isocore>,
    annotated: Box<[Option<Annotated>]>,
    /// Each core with the lookaheads that a path has brought to it, and the state that took them.
    arrivals: Interner<u32>,
    homes: Vec<StateId>,
    work: VecDeque<StateId>,
}

/// Adds the copies to `states`. Some states may become unreachable.
pub(super) fn split(
    flow: &mut Flow,
    states: &mut States,
    follows: &mut Follows,
    annotations: Vec<(StateId, Annotation)>,
) -> Bounded {
    let annotated = by_state(flow, states, annotations)?;
    let isocores = states.ids().map(|core| Isocore { core, lookaheads: Vec::new(), waiting: true }).collect();
    // States are numbered breadth first, so a path reaches each one before its turn comes.
    let work = states.ids().collect();
    let arrivals = Interner::new();
    let mut splitter = Splitter { flow, follows, states, isocores, annotated, arrivals, homes: Vec::new(), work };
    // For each state, the copies that its transitions lead to, in the order of those transitions.
    let mut redirections: IdVec<StateId, Vec<StateId>> = IdVec::default();
    while let Some(state) = splitter.work.pop_front() {
        splitter.isocores[state].waiting = false;
        redirections.resize(splitter.states.len(), Vec::new());
        redirections[state] = splitter.successors(state)?;
    }
    for (state, copies) in splitter.states.iter_mut().zip(redirections.iter()).filter(|(_, copies)| !copies.is_empty())
    {
        let mut copies = copies.iter().peekable();
        state.retarget(|core| copies.next_if(|&&copy| splitter.isocores[copy].core == core).map_or(core, |&copy| copy));
    }
    Ok(())
}

fn by_state(
    flow: &Flow,
    states: &States,
    annotations: Vec<(StateId, Annotation)>,
) -> Bounded<Box<[Option<Annotated>]>> {
    let mut annotated: Box<[Option<Annotated>]> = states.iter().map(|_| None).collect();
    for (state, annotation) in annotations {
        let new = || Annotated { annotations: Vec::new(), filters: Vec::new(), isocores: Vec::new() };
        let Annotated { annotations, filters, .. } = annotated[state.index()].get_or_insert_with(new);
        for &slot in annotation.contributions.iter().flat_map(|contribution| &contribution.slots) {
            match filters.binary_search_by_key(&(slot as usize), |&(slot, _)| slot) {
                Ok(at) => _ = filters[at].1.union(annotation.tokens.view()),
                Err(at) => {
                    flow.budget.spend_sets(flow.grammar, 1)?;
                    filters.insert(at, (slot as usize, annotation.tokens.clone()));
                }
            }
        }
        annotations.push(annotation);
    }
    Ok(annotated)
}

impl Splitter<'_, '_> {
    /// Finds where each transition of `state` leads now, and lists in order the targets that are copies.
    fn successors(&mut self, state: StateId) -> Bounded<Vec<StateId>> {
        let mut cores = Vec::new();
        self.states[state].targets().for_each(|core| {
            if self.annotated[core.index()].is_some() {
                cores.push(core);
            }
        });
        let mut copies = Vec::new();
        for core in cores {
            let arrival = self.carry(state, core)?;
            let number = self.arrivals.intern(&arrival) as usize;
            if number == self.homes.len() {
                let home = self.settle(core, &arrival[1..])?;
                self.homes.push(home);
            }
            if self.homes[number] != core {
                copies.push(self.homes[number]);
            }
        }
        Ok(copies)
    }

    /// The core, then the lookaheads that `from` gives each of its kernel items, as far as they matter there.
    fn carry(&mut self, from: StateId, core: StateId) -> Bounded<Vec<u32>> {
        let (state, source, kernel) = (&self.states[from], &self.isocores[from], &self.states[core].kernel);
        let mut arrival = vec![EMPTY; 1 + kernel.len()];
        arrival[0] = core.0;
        for (item, filter) in self.annotated[core.index()].iter().flat_map(|annotated| &annotated.filters) {
            self.flow.budget.step(STEPS_TO_CARRY)?;
            let slot = slot_before(self.flow.grammar, state, kernel[*item]);
            let (always, items) = match slot.checked_sub(state.kernel.len()) {
                None => (EMPTY, vec![slot as u32]),
                Some(goto) => {
                    let follow = self.follows.get(self.flow, source.core, state, goto)?;
                    (follow.always, follow.kernel_items.clone())
                }
            };
            let mut parts = vec![always];
            for item in items {
                parts.push(self.follows.certain.get(source.core, item as usize));
                parts.extend(source.lookaheads.get(item as usize));
            }
            let set = self.flow.pool.union(&parts, self.flow.budget)?;
            arrival[1 + item] = self.flow.pool.intersection(set, filter.view(), self.flow.budget)?;
        }
        Ok(arrival)
    }

    /// Merges new lookaheads into the first state of `core` that agrees with them, or else into a new one.
    fn settle(&mut self, core: StateId, lookaheads: &[SetId]) -> Bounded<StateId> {
        let annotated = self.annotated[core.index()].as_mut().expect("only a core with annotations has arrivals");
        let outcomes = outcomes(self.flow, &annotated.annotations, lookaheads)?;
        self.flow.budget.spend::<u32>(2 * lookaheads.len() + 16)?;
        for (state, known) in &mut annotated.isocores {
            let agreed = agreement(known, &outcomes);
            self.flow.budget.step(STEPS_TO_LOOK + agreed)?;
            if agreed == outcomes.len() {
                // `ANYTHING` is the greatest outcome, so the lesser of two that agree is the one that says more.
                known.iter_mut().zip(outcomes).for_each(|(known, new)| *known = new.min(*known));
                let state = *state;
                self.merge(state, lookaheads)?;
                return Ok(state);
            }
        }
        self.flow.budget.spend::<TokenOutcome>(outcomes.len())?;
        // The first path to arrive takes the LALR(1) state itself.
        let mut state = core;
        if !annotated.isocores.is_empty() {
            let copy = self.states[core].clone();
            self.flow.budget.spend::<u64>(2 * (copy.kernel.len() + copy.shifts.len() + copy.gotos.len()))?;
            self.flow.budget.spend_sets(self.flow.grammar, copy.reductions.len())?;
            state = self.states.add(copy);
            check_states(self.states.len())?;
            self.isocores.push(Isocore { core, lookaheads: Vec::new(), waiting: true });
            self.work.push_back(state);
        }
        annotated.isocores.push((state, outcomes));
        self.merge(state, lookaheads)?;
        Ok(state)
    }

    fn merge(&mut self, state: StateId, lookaheads: &[SetId]) -> Bounded {
        let isocore = &mut self.isocores[state];
        isocore.lookaheads.resize(lookaheads.len(), EMPTY);
        for (known, &new) in isocore.lookaheads.iter_mut().zip(lookaheads) {
            let merged = self.flow.pool.union(&[*known, new], self.flow.budget)?;
            let has_grown = merged != *known;
            *known = merged;
            if has_grown && !isocore.waiting {
                isocore.waiting = true;
                self.work.push_back(state);
            }
        }
        Ok(())
    }
}

/// The outcome for each token of each annotation, where the kernel items have these lookaheads.
fn outcomes(flow: &mut Flow, annotations: &[Annotation], lookaheads: &[SetId]) -> Bounded<Vec<TokenOutcome>> {
    let mut outcomes = Vec::new();
    for annotation in annotations {
        let reach = annotation.contributions.iter().map(|contribution| {
            let parts: Vec<SetId> = contribution.slots.iter().map(|&slot| lookaheads[slot as usize]).collect();
            flow.pool.union(&parts, flow.budget)
        });
        let reach: Vec<SetId> = reach.collect::<Bounded<_>>()?;
        for token in annotation.tokens.iter() {
            flow.budget.step(STEPS_TO_LOOK * reach.len())?;
            outcomes.push(annotation.outcome(|index| flow.pool.get(reach[index]).contains(token)));
        }
    }
    Ok(outcomes)
}

/// How many outcomes agree before the first that does not.
fn agreement(a: &[TokenOutcome], b: &[TokenOutcome]) -> usize {
    let mut at = 0;
    while at < a.len() && (a[at] == b[at] || a[at] == ANYTHING || b[at] == ANYTHING) {
        at += 1;
    }
    at
}
