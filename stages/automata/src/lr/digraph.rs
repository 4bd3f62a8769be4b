//! DeRemer and Pennello's `digraph`: the closure of sets under a relation, in one walk.
//!
//! The nodes of a strongly connected component all end with the same set, and each component comes after those that it
//! includes, so one union for each is enough.

use super::limits::{Bounded, Budget};
use super::pool::{Pool, SetId};
use crate::grammar::graph::DirectedGraph;

/// Adds to each set those of all the nodes that it includes, directly or not.
pub(super) fn digraph(sets: &mut [SetId], includes: &DirectedGraph, pool: &mut Pool, budget: &Budget) -> Bounded {
    let mut parts = Vec::new();
    includes.try_for_each_component(includes.nodes(), |members| {
        gather(members, sets, includes, &mut parts);
        let set = pool.union(&parts, budget)?;
        for &member in members {
            sets[member as usize] = set;
        }
        Ok(())
    })
}

/// Lists the sets of a component's nodes and of those that they include. A run of equal sets is listed once.
fn gather(members: &[u32], sets: &[SetId], includes: &DirectedGraph, parts: &mut Vec<SetId>) {
    parts.clear();
    for &member in members {
        let mut last = sets[member as usize];
        parts.push(last);
        for included in includes.successors(member) {
            if sets[included as usize] != last {
                last = sets[included as usize];
                parts.push(last);
            }
        }
    }
}
