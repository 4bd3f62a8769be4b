//! Traces each choice between actions back through the states, for as long as its outcome depends on the path.

use std::collections::VecDeque;

use super::Follows;
use super::annotation::{Annotation, Contribution};
use crate::grammar::{Grammar, IdVec, Interner, TokenId, TokenSet};
use crate::lr::flow::{Flow, slot, slot_before};
use crate::lr::limits::Bounded;
use crate::lr::pool::SetId;
use crate::lr::precedence::{Contest, Precedence};
use crate::lr::{State, StateId, States, predecessors};

/// What tracing one contribution through one state counts for, beside a comparison of two numbers.
const STEPS_TO_TRACE: usize = 100;

/// The annotations that are not stable, each with its state. Their slots are those of kernel items.
pub(super) fn annotations(
    flow: &mut Flow,
    states: &States,
    follows: &mut Follows,
    choices: Vec<(StateId, Annotation)>,
) -> Bounded<Vec<(StateId, Annotation)>> {
    let grammar = flow.grammar;
    let mut tracer = Tracer { flow, states, follows, found: Annotations::new() };
    for (state, annotation) in choices {
        tracer.annotate(state, annotation)?;
    }
    let predecessors = if tracer.found.work.is_empty() { IdVec::default() } else { predecessors(states) };
    while let Some((state, annotation)) = tracer.found.next_to_trace() {
        let kernel = &states[state].kernel;
        for &predecessor in &predecessors[state] {
            let mut earlier = annotation.clone();
            for slot in earlier.contributions.iter_mut().flat_map(|contribution| &mut contribution.slots) {
                *slot = slot_before(grammar, &states[predecessor], kernel[*slot as usize]) as u32;
            }
            tracer.annotate(predecessor, earlier)?;
        }
    }
    Ok(tracer.found.annotations)
}

/// The choices between actions that lookaheads could decide, each in terms of the slots of its own state.
pub(super) fn choices(grammar: &Grammar, states: &States, precedence: Precedence) -> Vec<(StateId, Annotation)> {
    let of_state = |(id, state)| choices_in(grammar, state, precedence).into_iter().map(move |choice| (id, choice));
    states.entries().flat_map(of_state).collect()
}

fn choices_in(grammar: &Grammar, state: &State, precedence: Precedence) -> Vec<Annotation> {
    let Some(Contest { tokens, shifted }) = Contest::of(grammar, state) else { return Vec::new() };
    let (mut choices, mut keys, mut key) = (Vec::new(), Interner::new(), Vec::new());
    for token in tokens.iter() {
        let shift = shifted.contains(token);
        let contributions = contributions(grammar, state, token, if shift { precedence } else { Precedence::Ignored });
        let choice = Annotation { tokens: TokenSet::new(0), shift, contributions };
        if choice.is_stable() {
            continue;
        }
        key.clear();
        choice.write_key(&mut key);
        let index = keys.intern(&key) as usize;
        if index == choices.len() {
            choices.push(Annotation { tokens: TokenSet::new(grammar.tokens.len()), ..choice });
        }
        choices[index].tokens.insert(token);
    }
    choices
}

fn contributions(grammar: &Grammar, state: &State, token: TokenId, precedence: Precedence) -> Vec<Contribution> {
    let mut contributions = Vec::new();
    for &(production, ref lookaheads) in &state.reductions {
        if lookaheads.contains(token) {
            let reason = precedence.reason(grammar, token, production);
            if !reason.is_some_and(|reason| reason.keeps_shift()) {
                let slots = vec![slot(grammar, state, grammar.last_item(production)) as u32];
                contributions.push(Contribution { production, reason, slots });
            }
        }
    }
    contributions
}

struct Tracer<'a, 'g> {
    flow: &'a mut Flow<'g>,
    states: &'a States,
    follows: &'a mut Follows,
    found: Annotations,
}

impl Tracer<'_, '_> {
    /// Restates an annotation on any slots of `state` in terms of its kernel, and records what is not stable.
    ///
    /// Each contribution divides the tokens in three groups: those on which it always takes part, those on which that
    /// depends on the kernel, and those on which it never does. The groups that are left at the end each behave alike.
    fn annotate(&mut self, state: StateId, annotation: Annotation) -> Bounded {
        let Annotation { tokens, shift, contributions } = annotation;
        let mut groups = vec![Annotation { tokens, shift, contributions: Vec::new() }];
        for contribution in contributions {
            self.flow.budget.step(STEPS_TO_TRACE * groups.len())?;
            if contribution.slots.is_empty() {
                groups.iter_mut().for_each(|group| group.contributions.push(contribution.clone()));
                continue;
            }
            let (always, possible, slots) = self.sources(state, &contribution.slots)?;
            let mut parts = Vec::new();
            for mut group in groups {
                // A contribution with no slots always takes part.
                for (set, slots) in [(always, &[][..]), (possible, &slots)] {
                    if let Some(tokens) = group.tokens.take_common(self.flow.pool.get(set)) {
                        // The last part of a group takes its list, which saves a copy where nothing is divided.
                        let mut contributions = if group.tokens.view().is_empty() {
                            std::mem::take(&mut group.contributions)
                        } else {
                            self.flow.budget.step(STEPS_TO_TRACE * group.contributions.len())?;
                            group.contributions.clone()
                        };
                        contributions.push(Contribution { slots: slots.to_vec(), ..contribution });
                        parts.push(Annotation { tokens, shift, contributions });
                    }
                }
                if !group.tokens.view().is_empty() {
                    // The contribution never takes part on the tokens that are left.
                    parts.push(group);
                }
            }
            groups = parts;
        }
        groups
            .into_iter()
            .filter(|group| !group.is_stable())
            .try_for_each(|group| self.found.add(self.flow, state, group))
    }

    /// The tokens that some of `slots` always has, those that the kernel can give them, and the kernel items that do.
    fn sources(&mut self, id: StateId, slots: &[u32]) -> Bounded<(SetId, SetId, Vec<u32>)> {
        let state = &self.states[id];
        let (mut always, mut items) = (Vec::new(), Vec::new());
        for &slot in slots {
            if let Some(goto) = (slot as usize).checked_sub(state.kernel.len()) {
                let follow = self.follows.get(self.flow, id, state, goto)?;
                always.push(follow.always);
                items.extend_from_slice(&follow.kernel_items);
            } else {
                items.push(slot);
            }
        }
        self.flow.budget.step(slots.len() + items.len())?;
        items.sort_unstable();
        items.dedup();
        let possible: Vec<_> = items.iter().map(|&item| self.follows.possible.get(id, item as usize)).collect();
        always.extend(items.iter().map(|&item| self.follows.certain.get(id, item as usize)));
        let Flow { pool, budget, .. } = self.flow;
        Ok((pool.union(&always, budget)?, pool.union(&possible, budget)?, items))
    }
}

/// The annotations so far. Those of a state that differ only in their tokens are one.
struct Annotations {
    annotations: Vec<(StateId, Annotation)>,
    keys: Interner<u32>,
    /// The annotations that have gained tokens since their state's predecessors last heard of them.
    work: VecDeque<usize>,
    waiting: Vec<bool>,
}

impl Annotations {
    fn new() -> Self {
        Self { annotations: Vec::new(), keys: Interner::new(), work: VecDeque::new(), waiting: Vec::new() }
    }

    fn add(&mut self, flow: &Flow, state: StateId, annotation: Annotation) -> Bounded {
        let mut key = vec![state.0];
        annotation.write_key(&mut key);
        let index = self.keys.intern(&key) as usize;
        if let Some((_, known)) = self.annotations.get_mut(index) {
            if !known.tokens.union(annotation.tokens.view()) {
                return Ok(());
            }
        } else {
            flow.budget.spend::<Contribution>(key.len())?;
            flow.budget.spend_sets(flow.grammar, 1)?;
            self.annotations.push((state, annotation));
            self.waiting.push(false);
        }
        if !std::mem::replace(&mut self.waiting[index], true) {
            self.work.push_back(index);
        }
        Ok(())
    }

    fn next_to_trace(&mut self) -> Option<(StateId, Annotation)> {
        let index = self.work.pop_front()?;
        self.waiting[index] = false;
        Some(self.annotations[index].clone())
    }
}
