//! A graph of states as nested blocks and loops, since Rust has no `goto`.
//!
//! The strongly connected components are laid out in topological order. A state with one way in is written where
//! that way is. Any other follows a labelled block, and is reached by a `break`. A component is a `loop` around its
//! entry, in which the same is done again without the edges back to the entry; one with several entries is written
//! once for each.

use std::rc::Rc;

use super::steps::{Node, Steps};

/// A way into a component.
#[derive(Clone)]
pub(super) struct Unit {
    pub entry: Node,
    pub members: Rc<[Node]>,
    /// Whether more than one place leads to it.
    pub is_shared: bool,
}

/// The units that `header` leads to within `members`, in topological order.
pub(super) fn units(steps: &Steps, header: Node, members: &[Node]) -> Vec<Unit> {
    let mut search = Search { steps, rank: vec![DONE; steps.len()], stack: Vec::new(), components: Vec::new() };
    members.iter().for_each(|&node| search.rank[node] = UNSEEN);
    search.visit(header, header);

    let (mut ways_in, mut units) = (vec![0; steps.len()], Vec::new());
    for members in search.components.into_iter().rev() {
        let before = units.len();
        let entries = members.iter().filter(|&&node| node != header && ways_in[node] > 0);
        units.extend(entries.map(|&entry| Unit { entry, members: members.clone(), is_shared: ways_in[entry] > 1 }));
        let copies = (units.len() - before).max(1);
        members.iter().flat_map(|&node| steps[node].targets()).for_each(|target| ways_in[target] += copies);
    }
    units
}

const UNSEEN: usize = usize::MAX - 1;
const DONE: usize = usize::MAX;

/// Tarjan's algorithm (1972). The limit on coded states bounds its recursion.
struct Search<'a> {
    steps: &'a Steps,
    /// Each node's place on the stack, or `UNSEEN` or `DONE`.
    rank: Vec<usize>,
    stack: Vec<Node>,
    components: Vec<Rc<[Node]>>,
}

impl Search<'_> {
    /// The lowest place on the stack that `node` reaches, with the edges to `header` left out.
    fn visit(&mut self, node: Node, header: Node) -> usize {
        let place = self.stack.len();
        self.rank[node] = place;
        self.stack.push(node);
        let mut lowest = place;
        for target in self.steps[node].targets().filter(|&target| target != header) {
            lowest =
                lowest.min(if self.rank[target] == UNSEEN { self.visit(target, header) } else { self.rank[target] });
        }
        if lowest == place {
            let members = self.stack.split_off(place);
            members.iter().for_each(|&member| self.rank[member] = DONE);
            self.components.push(members.into());
        }
        lowest
    }
}
