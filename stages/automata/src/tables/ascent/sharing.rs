//! Makes one function of what many states do alike.
//!
//! A shared part is a partial map from tokens and nonterminals to states. Two that agree wherever both are defined can
//! be one, since a parse that starts at a token of either only ever looks up what that one had.

use super::blocks::Above;
use super::nodes::{Action, Exit, Node, NodeId, Nodes, Origin};
use crate::collections::{CollectVec, Order};
use crate::grammar::{Id, NonterminalId};

/// The fewest states that are worth a call, and a second `match` on the same token.
const MIN_STATES: usize = 5;

pub(super) fn share(nodes: &mut Nodes, reached: &[NodeId]) {
    let mut parts = Parts { first: nodes.len(), list: Vec::new() };
    share_descents(nodes, reached, &mut parts);
    share_continuations(nodes, reached, &mut parts);
}

#[derive(Clone)]
struct Part {
    origin: Origin,
    /// Of how many symbols it is given the values.
    window: usize,
    /// By column.
    shifts: Vec<Option<NodeId>>,
    gotos: Vec<(NonterminalId, NodeId)>,
    /// Whether it has become a node, and so can no longer grow.
    is_closed: bool,
}

impl Part {
    fn new(origin: Origin, window: usize) -> Self {
        Self { origin, window, shifts: Vec::new(), gotos: Vec::new(), is_closed: false }
    }

    fn add_shifts(&mut self, columns: &[u32], target: NodeId) {
        for &column in columns {
            self.shifts.resize(self.shifts.len().max(column as usize + 1), None);
            self.shifts[column as usize] = Some(target);
        }
    }

    fn can_hold(&self, other: &Self) -> bool {
        let agrees = |own: Option<NodeId>, target| own.map_or(!self.is_closed, |own| own == target);
        let goto = |lhs| self.gotos.iter().find(|goto| goto.0 == lhs).map(|goto| goto.1);
        let shift = |column: usize| self.shifts.get(column).copied().flatten();
        let is_same_kind = match (self.origin, other.origin) {
            (Origin::Continuation(own, _), Origin::Continuation(lhs, _)) => own == lhs && self.window == other.window,
            (own, origin) => own == origin,
        };
        // Continuations that have no state in common may have different symbols in their windows.
        is_same_kind
            && other.shifts.iter().enumerate().any(|(column, &target)| target.is_some() && shift(column) == target)
            && other.shifts.iter().enumerate().all(|(column, target)| target.is_none_or(|it| agrees(shift(column), it)))
            && other.gotos.iter().all(|&(lhs, target)| agrees(goto(lhs), target))
    }

    fn close(&mut self) -> Node {
        self.is_closed = true;
        let mut node = Node::new(self.origin, Action::Leave);
        (node.gotos, node.window, node.is_function) = (self.gotos.clone(), self.window, true);
        for (column, target) in (0..).zip(&self.shifts) {
            target.inspect(|&target| node.add(column, Action::Shift(target)));
        }
        node
    }
}

struct Parts {
    /// The node of the first.
    first: usize,
    list: Vec<Part>,
}

impl Parts {
    /// Only the parts from `oldest` on are tried.
    fn add(&mut self, part: Part, oldest: usize) -> NodeId {
        let Some(at) = (oldest..self.list.len()).find(|&at| self.list[at].can_hold(&part)) else {
            self.list.push(part);
            return NodeId::new(self.first + self.list.len() - 1);
        };
        let known = &mut self.list[at];
        for (column, target) in (0..).zip(part.shifts) {
            target.inspect(|&target| known.add_shifts(&[column], target));
        }
        for goto in part.gotos {
            if !known.gotos.contains(&goto) {
                known.gotos.push(goto);
            }
        }
        NodeId::new(self.first + at)
    }
}

/// Makes these shifts into one arm.
fn delegate(node: &mut Node, is_taken: impl Fn(NodeId) -> bool, action: Action) {
    let mut columns = Vec::new();
    node.arms.retain(|arm| {
        let goes = matches!(arm.action, Action::Shift(target) if is_taken(target));
        columns.extend(arm.columns.iter().filter(|_| goes));
        !goes
    });
    columns.order();
    columns.into_iter().for_each(|column| node.add(column, action));
}

/// The places above a state as a tree: the parent of each is the first that the parse must pass from there, before it
/// can pop that state. All below one place can then be a function that returns its symbol.
struct Funnels {
    above: Above,
    parents: Vec<Option<usize>>,
    /// How many places lie below each.
    sizes: Vec<usize>,
    largest_children: Vec<Option<usize>>,
    /// What those give it. Of several nonterminals, which unit productions make equal, it is the first.
    results: Vec<Option<NonterminalId>>,
}

impl Funnels {
    fn of(nodes: &Nodes, below: &Node) -> Self {
        let above = Above::of(nodes, below);
        let count = above.targets.len();
        let (mut parents, mut depths, mut results) = (vec![None; count], vec![0; count], vec![None; count]);
        for members in &above.components {
            let escapes = |&place: &usize| {
                let target = above.targets[place];
                target != NodeId::RESULT && nodes[target].exits.iter().any(|exit| exit.pops > 1)
            };
            let mut parent = members.iter().any(escapes).then_some(None);
            for &(lhs, next) in members.iter().flat_map(|&place| &above.landings[place]) {
                if !members.contains(&next) {
                    results[next] = Some(results[next].map_or(lhs, |other| lhs.min(other)));
                    parent = Some(parent.map_or(Some(next), |other| meet(&parents, &depths, other, Some(next))));
                }
            }
            for &place in members {
                parents[place] = parent.flatten();
                depths[place] = parents[place].map_or(1, |parent| depths[parent] + 1);
            }
        }
        let (mut sizes, mut largest_children) = (vec![0; count], vec![None; count]);
        for &place in above.components.iter().rev().flatten() {
            if let Some(parent) = parents[place] {
                sizes[parent] += sizes[place] + 1;
                if largest_children[parent].is_none_or(|other: usize| sizes[other] < sizes[place]) {
                    largest_children[parent] = Some(place);
                }
            }
        }
        Self { above, parents, sizes, largest_children, results }
    }

    /// The places that are large enough to share, each with its result.
    fn candidates(&self) -> impl Iterator<Item = (usize, NonterminalId)> {
        let places = self.above.components.iter().flatten().filter(|&&place| self.sizes[place] >= MIN_STATES);
        places.filter_map(|&place| Some((place, self.results[place]?)))
    }

    /// Whether many ways join at this place.
    fn is_junction(&self, place: usize) -> bool {
        self.sizes[place] - self.largest_children[place].map_or(0, |child| self.sizes[child]) >= MIN_STATES
    }

    /// How many places a descent to here would have besides those of the next junction, which it calls.
    fn own_size(&self, place: usize) -> usize {
        let mut below = std::iter::successors(self.largest_children[place], |&child| self.largest_children[child]);
        self.sizes[place] - below.find(|&child| self.is_junction(child)).map_or(0, |junction| self.sizes[junction])
    }

    fn is_below(&self, place: usize, ancestor: usize) -> bool {
        std::iter::successors(self.parents[place], |&next| self.parents[next]).any(|next| next == ancestor)
    }

    /// From each shift of `node` that lies below `end`, up to there.
    fn part(&self, node: &Node, end: usize, result: NonterminalId) -> Part {
        let (mut part, mut pending) = (Part::new(Origin::Descent(result), 0), Vec::new());
        for (arm, target) in node.shifts() {
            if let Some(place) = self.above.place(target).filter(|&place| self.is_below(place, end)) {
                part.add_shifts(&arm.columns, target);
                pending.push(place);
            }
        }
        while let Some(place) = pending.pop() {
            for &(lhs, next) in &self.above.landings[place] {
                if part.gotos.iter().all(|goto| goto.0 != lhs) {
                    part.gotos.push((lhs, if next == end { NodeId::RESULT } else { self.above.targets[next] }));
                    pending.extend((next != end).then_some(next));
                }
            }
        }
        part
    }
}

/// The lowest place that is at or above both.
fn meet(parents: &[Option<usize>], depths: &[usize], mut a: Option<usize>, mut b: Option<usize>) -> Option<usize> {
    while a? != b? {
        if depths[a?] > depths[b?] { a = parents[a?] } else { b = parents[b?] }
    }
    a
}

/// A state calls the largest descents that other states have too. A descent calls only those where many ways join, so
/// that a ladder of precedence levels is one function, and not a call for each level.
fn share_descents(nodes: &mut Nodes, reached: &[NodeId], parts: &mut Parts) {
    let with_gotos = reached.iter().filter(|&&id| !nodes[id].gotos.is_empty());
    let all: Vec<(NodeId, Funnels)> = with_gotos.map(|&id| (id, Funnels::of(nodes, &nodes[id]))).collect_vec();
    let mut uses = Vec::new();
    for (_, result) in all.iter().flat_map(|(_, funnels)| funnels.candidates()) {
        uses.resize(uses.len().max(result.index() + 1), 0_usize);
        uses[result.index()] += 1;
    }
    let is_common = |result: NonterminalId| uses.get(result.index()).is_some_and(|&count| count > 1);
    for (id, funnels) in &all {
        descend(&mut nodes[*id], funnels, parts, &|place, result| {
            is_common(result) && funnels.own_size(place) >= MIN_STATES
        });
    }
    while let Some(part) = parts.list.get_mut(nodes.len() - parts.first) {
        let mut node = part.close();
        let funnels = Funnels::of(nodes, &node);
        let is_inner = |place: usize| funnels.above.targets[place] != NodeId::RESULT;
        descend(&mut node, &funnels, parts, &|place, result| {
            is_inner(place) && funnels.is_junction(place) && is_common(result)
        });
        nodes.push(node);
    }
}

fn descend(node: &mut Node, funnels: &Funnels, parts: &mut Parts, is_wanted: &dyn Fn(usize, NonterminalId) -> bool) {
    for (end, result) in funnels.candidates().filter(|&(place, result)| is_wanted(place, result)) {
        let part = funnels.part(node, end, result);
        if !part.shifts.is_empty() && node.origin != part.origin {
            let action = Action::Descend(parts.add(part, 0), funnels.above.targets[end]);
            delegate(node, |target| funnels.above.place(target).is_some_and(|it| funnels.is_below(it, end)), action);
        }
    }
}

/// The one nonterminal that a state gives, and how many symbols that takes, if they are more than its own.
fn only_exit(node: &Node) -> Option<Exit> {
    let first = *node.exits.first()?;
    (first.pops > 1 && node.exits.iter().all(|exit| (exit.lhs, exit.pops) == (first.lhs, first.pops))).then_some(first)
}

/// This is for the operators after an expression. Only an item of two symbols is shared, since a state always holds the
/// value of its own symbol, and not always those before it.
fn share_continuations(nodes: &mut Nodes, reached: &[NodeId], parts: &mut Parts) {
    let (oldest, mut users) = (parts.list.len(), Vec::new());
    for &id in reached {
        let node = &nodes[id];
        let (Origin::Reading(state), true) = (node.origin, node.gotos.is_empty()) else { continue };
        let lhs_of = |target| only_exit(&nodes[target]).filter(|exit| exit.pops == 2).map(|exit| exit.lhs);
        let mut left_sides: Vec<NonterminalId> = Vec::new();
        for lhs in node.shifts().filter_map(|(_, target)| lhs_of(target)) {
            let shifts: Vec<_> = node.shifts().filter(|&(_, target)| lhs_of(target) == Some(lhs)).collect_vec();
            if shifts.len() >= MIN_STATES && !left_sides.contains(&lhs) {
                left_sides.push(lhs);
                let mut part = Part::new(Origin::Continuation(lhs, state), 1);
                shifts.iter().for_each(|&(arm, target)| part.add_shifts(&arm.columns, target));
                users.push((id, parts.add(part, oldest), shifts.iter().map(|shift| shift.1).collect_vec()));
            }
        }
    }
    for part in &mut parts.list[oldest..] {
        let mut node = part.close();
        let exit = node.shifts().find_map(|(_, target)| only_exit(&nodes[target]));
        node.exits.extend(exit.map(|exit| Exit { pops: 1, ..exit }));
        node.exits_with_token.clone_from(&node.exits);
        nodes.push(node);
    }
    for (id, part, targets) in &users {
        if users.iter().any(|(other, same, _)| same == part && other != id) {
            delegate(&mut nodes[*id], |target| targets.contains(&target), Action::Continue(*part));
        }
    }
}
