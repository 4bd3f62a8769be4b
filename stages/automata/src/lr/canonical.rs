//! Canonical LR(1) (Knuth, 1965), as copies of the LR(0) states.
//!
//! An LR(1) state is an LR(0) state, its *core*, with a set of lookaheads for each kernel item. How those reach the
//! successors and the reductions is worked out once for each core, so no copy takes a closure.

use super::flow::{Flow, GotoFollow, slot, slot_before};
use super::limits::{Bounded, check_states};
use super::pool::{EMPTY, SetId};
use super::{State, StateId, States};
use crate::grammar::{IdVec, Interner};

/// How the lookaheads of a core's kernel spread.
struct Recipe {
    follows: Vec<GotoFollow>,
    /// For each transition in turn, the slot that each kernel item of its target comes from.
    origins: Vec<u32>,
}

impl Recipe {
    fn of(flow: &mut Flow, cores: &States, core: &State, reads: &IdVec<StateId, SetId>) -> Bounded<Self> {
        let items = core.targets().flat_map(|target| &cores[target].kernel);
        let origins = items.map(|&item| slot_before(flow.grammar, core, item) as u32).collect();
        Ok(Self { follows: flow.goto_follows(core, reads)?, origins })
    }
}

pub(super) fn states(flow: &mut Flow, cores: &States) -> Bounded<States> {
    let reads = flow.reads(cores)?;
    let recipes = cores.iter().map(|core| Recipe::of(flow, cores, core, &reads));
    let recipes: IdVec<StateId, Recipe> = recipes.collect::<Bounded<_>>()?;
    // A key is a core, then the set of each of its kernel items.
    let mut keys = Interner::new();
    for start in 0..flow.grammar.starts.len() as u32 {
        keys.intern(&[start, EMPTY]);
    }
    let mut states = States::default();
    let (mut slots, mut key) = (Vec::new(), Vec::new());
    while states.len() < keys.len() {
        check_states(keys.len())?;
        let (&core, kernel) = keys.get(states.len() as u32).split_first().expect("a key starts with its core");
        let (mut state, recipe) = (cores[StateId(core)].clone(), &recipes[StateId(core)]);
        flow.budget.spend::<u64>(2 * kernel.len() + state.shifts.len() + state.gotos.len() + recipe.origins.len())?;
        flow.budget.spend_sets(flow.grammar, state.reductions.len())?;
        fill_slots(flow, kernel, &recipe.follows, &mut slots)?;

        for at in 0..state.reductions.len() {
            let slot = slot(flow.grammar, &state, flow.grammar.last_item(state.reductions[at].0));
            state.reductions[at].1 = flow.pool.get(slots[slot]).to_set();
        }
        let (slots, mut origins) = (slots.as_slice(), recipe.origins.as_slice());
        state.retarget(|target| {
            let own;
            (own, origins) = origins.split_at(cores[target].kernel.len());
            if let [origin] = own {
                return StateId(keys.intern(&[target.0, slots[*origin as usize]]));
            }
            key.clear();
            key.push(target.0);
            key.extend(own.iter().map(|&origin| slots[origin as usize]));
            StateId(keys.intern(&key))
        });
        states.push(state);
    }
    Ok(states)
}

/// Makes `slots` the sets of a state whose kernel items have the sets `kernel`.
fn fill_slots(flow: &mut Flow, kernel: &[SetId], follows: &[GotoFollow], slots: &mut Vec<SetId>) -> Bounded {
    slots.clear();
    slots.extend_from_slice(kernel);
    let mut parts = Vec::new();
    for follow in follows {
        parts.clear();
        parts.push(follow.always);
        parts.extend(follow.kernel_items.iter().map(|&item| kernel[item as usize]));
        slots.push(flow.pool.union(&parts, flow.budget)?);
    }
    Ok(())
}
