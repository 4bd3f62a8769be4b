//! Removes the states that no transition leads to.

use super::{Automaton, StateId, States};
use crate::grammar::{Id, IdVec};

/// Keeps, in their order, the states that the first `starts` lead to. If any goes, gives each one's new number.
pub(super) fn keep_reachable(states: &mut States, starts: usize) -> Option<IdVec<StateId, Option<StateId>>> {
    let mut reached: Box<[bool]> = (0..states.len()).map(|state| state < starts).collect();
    let mut work: Vec<StateId> = states.ids().take(starts).collect();
    while let Some(state) = work.pop() {
        states[state].targets().for_each(|target| {
            if !reached[target.index()] {
                reached[target.index()] = true;
                work.push(target);
            }
        });
    }
    if !reached.contains(&false) {
        return None;
    }
    let old = std::mem::take(&mut **states);
    let numbers: IdVec<_, _> =
        old.into_iter().zip(reached).map(|(state, kept)| kept.then(|| states.add(state))).collect();
    for state in states.iter_mut() {
        state.retarget(|target| numbers[target].expect("a reachable state leads only to others"));
    }
    Some(numbers)
}

/// Removes the states that only shifts which lost to precedence led to, and what is recorded of them.
pub(super) fn prune(automaton: &mut Automaton) {
    if automaton.settled.iter().all(|settled| settled.reason.keeps_shift()) {
        return;
    }
    if let Some(numbers) = keep_reachable(&mut automaton.states, automaton.starts.len()) {
        let renumber = |state: &mut StateId| numbers[*state].map(|number| *state = number).is_some();
        let before = automaton.shift_reduce_count();
        automaton.conflicts.retain_mut(|conflict| renumber(&mut conflict.state));
        automaton.unreachable_shift_reduce = before - automaton.shift_reduce_count();
        automaton.settled.retain_mut(|settled| renumber(&mut settled.state));
    }
}
