//! When LALRPOP runs an inlined action, and where it puts an inlined symbol that is empty.
//!
//! It inlines one rule at a time, into all the others, and each step wraps the action of the host. So the rule that is
//! inlined last runs first. An empty symbol lies between its neighbours as they are at its own step, when some of them
//! have yet to be inlined. Programs see both, in effects and in the values of `@L` and `@R`.

use std::cmp::Reverse;

use super::Expanded;
use crate::collections::{CollectVec, Order};
use crate::grammar::IdVec;
use crate::lower::expand::{Branch, InstanceId};
use crate::lower::names::InstanceNamer;
use crate::lower::semantics::{ActionNode, Body, Input, Operand, Place};

/// The step at which each inlined instance is inlined: in the order of their names, each after those that it uses.
pub(super) fn steps(expanded: &Expanded) -> IdVec<InstanceId, u32> {
    let expansion = expanded.expansion;
    let mut namer = InstanceNamer::new(expansion, expanded.tokens);
    // LALRPOP's names have this for `!`.
    namer.error = "error";
    let is_inline = |&id: &InstanceId| expansion.rule(id).inline;
    let mut roots = expansion.instances.ids().filter(is_inline).map(|id| (namer.name(id), id)).collect_vec();
    roots.order_by(&|a, b| b.0.cmp(&a.0));

    let (mut steps, mut is_met, mut step) = (IdVec::filled(expansion.instances.len(), 0), Vec::new(), 0);
    is_met.resize(steps.len(), false);
    // An instance comes off twice: to be entered, and after those that it uses.
    let mut pending = roots.into_iter().map(|(_, id)| (id, false)).collect_vec();
    while let Some((id, is_finished)) = pending.pop() {
        if is_finished {
            step += 1;
            steps[id] = step;
        } else if !std::mem::replace(&mut is_met[id.0 as usize], true) {
            pending.push((id, true));
            let used = expansion.instances[id].branches.iter().flat_map(Branch::instances).filter(is_inline);
            pending.extend(used.map(|id| (id, false)));
        }
    }
    steps
}

/// Where a symbol starts and ends.
type Bounds = (Place, Place);

/// Turns each `@L` and `@R` of a production into the start or the end of one of its symbols, if it has any.
pub(super) fn locate(root: &mut ActionNode) {
    locate_within(root, (Place::Behind, Place::Ahead));
}

/// `own` counts only where the node has no symbols.
fn locate_within(node: &mut ActionNode, own: Bounds) {
    if let Body::Place(place) = &mut node.body {
        *place = if *place == Place::Ahead { own.1 } else { own.0 };
    }
    let mut bounds = node.inputs.iter().map(bounds_of_symbols).collect_vec();
    let mut inlined =
        node.inputs.iter().enumerate().filter_map(|(at, input)| Some((at, input.inlined()?.step))).collect_vec();
    inlined.order_by_key(|&(_, step)| Reverse(step));
    for same_step in inlined.chunk_by(|a, b| a.1 == b.1) {
        let placed = same_step.iter().map(|&(at, _)| between_neighbours(&bounds, at, own)).collect_vec();
        for (&(at, _), placed) in same_step.iter().zip(placed) {
            if let Operand::Inlined(inner) = &mut node.inputs[at].operand {
                locate_within(inner, *bounds[at].get_or_insert(placed));
            }
        }
    }
}

fn bounds_of_symbols(input: &Input) -> Option<Bounds> {
    let symbols = match &input.operand {
        Operand::Symbol(index) | Operand::Context(index) => *index..index + 1,
        Operand::Inlined(inner) => inner.symbols.clone(),
    };
    (!symbols.is_empty()).then(|| (Place::Start(symbols.start), Place::End(symbols.end - 1)))
}

fn between_neighbours(bounds: &[Option<Bounds>], at: usize, host: Bounds) -> Bounds {
    let before = bounds[..at].iter().flatten().next_back().map(|&(_, end)| end);
    let after = bounds[at + 1..].iter().flatten().next().map(|&(start, _)| start);
    (before.or(after).unwrap_or(host.0), after.or(before).unwrap_or(host.1))
}
