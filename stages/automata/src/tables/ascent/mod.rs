//! The automaton as functions that call each other: recursive ascent (Pennello, 1986), with equal parts shared as in
//! recursive ascent-descent (Horspool, 1993).
//!
//! It makes the very moves of the tables, under the same codes, so that either can take over from the other anywhere.
//!
//! - A state with gotos is a function. Its gotos are blocks in it, and any other state stands inline where it is
//!   entered, unless that would copy much.
//! - A function is given the values of its last symbols where some item starts with them. It runs that item's action
//!   and returns the left side. For a longer item it returns all the values that it holds, and a caller finishes it.
//! - What many states do alike, such as to start an expression or to go on after one, is a function of its own.

mod admitted;
mod blocks;
mod flow;
mod functions;
mod nodes;
mod sharing;
#[cfg(test)]
mod tests;

pub use admitted::{Admissions, Admitted};
pub use nodes::{Action, Arm, Arrival, Exit, Node, NodeId, Origin};

use functions::Functions;

use super::{Tables, Work};
use crate::collections::CollectVec;
use crate::grammar::{Grammar, IdVec, ProductionId};
use crate::lr::Automaton;
use crate::syntax::Backend;

/// A grammar with a longer production is left to the tables. Each of its symbols would nest the code more deeply.
const MAX_LENGTH: usize = 64;
/// So is one with a state that has more gotos in a row. Each is a block around all before it, and rustc recurses on those.
const MAX_BLOCKS: usize = 200;

/// The most arms that all the `match`es together may have. The functions past that leave the parse to the tables.
const MAX_ARMS: usize = 20_000;
/// `auto` takes no code that has more.
const MAX_AUTO_ARMS: usize = 1_500;
/// With more states that read a token, it is not worth the time to find that out.
const MAX_AUTO_STATES: usize = 600;

pub struct Ascent {
    /// One for each code that can be on top of the stack, and then the shared parts.
    pub nodes: IdVec<NodeId, Node>,
    /// The nodes that are functions, from those nearest to a start.
    pub functions: Vec<NodeId>,
    /// The most arms that the `match`es of one function have.
    pub heaviest: usize,
    /// How many symbols can be pushed between one state with gotos and the next.
    pub room: usize,
}

impl Ascent {
    pub fn admissions(&self) -> Admissions<'_> {
        Admissions::new(&self.nodes, &self.functions)
    }
}

/// `None` where the back end is the tables, or `auto` finds the grammar too large.
pub fn build(
    grammar: &Grammar,
    automaton: &Automaton,
    work: &IdVec<ProductionId, Work>,
    tables: &Tables,
    backend: Backend,
) -> Option<Ascent> {
    let longest = tables.reductions.iter().map(|&[length, ..]| length as usize).max().unwrap_or(0);
    let budget = match backend {
        Backend::Code => MAX_ARMS,
        Backend::Auto if tables.reading <= MAX_AUTO_STATES => MAX_AUTO_ARMS,
        _ => return None,
    };
    if longest > MAX_LENGTH {
        return None;
    }
    let mut nodes = nodes::of_codes(&tables.codes(grammar, automaton, work), tables);
    let starts: Vec<NodeId> = tables.starts.iter().map(|&code| NodeId(code)).collect_vec();
    let reached = flow::reached(&nodes, &starts);
    flow::find_arrivals(&mut nodes, &reached, &starts);
    flow::find_exits(&mut nodes, &reached);
    sharing::share(&mut nodes, &reached);
    let Functions { list, arms, heaviest } = functions::choose(&mut nodes, &starts, tables.columns, budget);
    if list.iter().any(|&id| nodes[id].blocks.len() > MAX_BLOCKS) {
        return None;
    }
    (arms <= budget || backend == Backend::Code).then_some(Ascent {
        nodes,
        functions: list,
        heaviest,
        room: longest + 1,
    })
}
