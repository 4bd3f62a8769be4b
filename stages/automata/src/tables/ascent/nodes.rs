//! What each state does, as the arms of a `match` on the lookahead's column.

use crate::grammar::{IdVec, NonterminalId, Symbol, TokenId, ids};
use crate::lr::StateId;
use crate::tables::codes::Codes;
use crate::tables::{Guards, Packing, Tables, rows};

ids! {
    /// A state's is its code in the tables.
    NodeId;
}

impl NodeId {
    /// In place of a goto's target, where a shared part has its result.
    pub const RESULT: Self = Self(u32::MAX);
}

pub(super) type Nodes = IdVec<NodeId, Node>;

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// A state that reads a token.
    Reading(StateId),
    /// A state that only makes its `default` reduction. That is empty where it has a state of its own.
    Forced(Option<StateId>),
    /// All that some states do from the first token of this nonterminal until they have it.
    Descent(NonterminalId),
    /// All that some states do from a token that goes on with an item of this nonterminal, until they have it. The
    /// state is one of them.
    Continuation(NonterminalId, StateId),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Shift(NodeId),
    /// Shift, and let this descent go on. Its result is the symbol that leads to the second node.
    Descend(NodeId, NodeId),
    /// Shift, and let this continuation go on.
    Continue(NodeId),
    Reduce(Exit),
    /// The same if the guard of the start symbol allows it.
    ReduceIfAllowed(Exit),
    /// Leave it to the tables: an error, accepting, or the shift of a token that the parser may have to supply.
    Leave,
}

pub struct Arm {
    /// Sorted.
    pub columns: Vec<u32>,
    pub action: Action,
}

/// A reduction, as seen from a state that it pops.
#[derive(Clone, Copy, PartialEq)]
pub struct Exit {
    pub reduction: u32,
    pub lhs: NonterminalId,
    /// How many symbols it pops from that state's own symbol down.
    pub pops: usize,
}

/// Whether a token can have been read when a state is entered, and whether none can.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Arrival {
    pub with_token: bool,
    pub without_token: bool,
}

impl Arrival {
    pub const WITH_TOKEN: Self = Self { with_token: true, without_token: false };
    pub const WITHOUT_TOKEN: Self = Self { with_token: false, without_token: true };
}

pub struct Node {
    pub origin: Origin,
    pub arms: Vec<Arm>,
    /// For the columns that no arm has.
    pub default: Action,
    pub gotos: Vec<(NonterminalId, NodeId)>,
    /// Each way in which it can be popped.
    pub exits: Vec<Exit>,
    /// Those before which a token can have been read.
    pub(super) exits_with_token: Vec<Exit>,
    pub arrival: Arrival,
    pub is_function: bool,
    /// A reduction that its callers make themselves, so that they call it only where there is more to do.
    pub shortcut: Option<Arm>,
    /// Of how many symbols its function is given the values.
    pub window: usize,
    /// The nodes that a goto enters, each with a symbol that leads to it. Those of one group lead to each other, and
    /// otherwise only to later groups.
    pub blocks: Vec<Vec<(NodeId, Symbol)>>,
}

impl Node {
    pub(super) fn new(origin: Origin, default: Action) -> Self {
        Self {
            origin,
            arms: Vec::new(),
            default,
            gotos: Vec::new(),
            exits: Vec::new(),
            exits_with_token: Vec::new(),
            arrival: Arrival::default(),
            is_function: false,
            shortcut: None,
            window: 0,
            blocks: Vec::new(),
        }
    }

    pub fn is_shared(&self) -> bool {
        matches!(self.origin, Origin::Descent(_) | Origin::Continuation(..))
    }

    pub fn goto(&self, lhs: NonterminalId) -> NodeId {
        let entry = self.gotos.iter().find(|goto| goto.0 == lhs);
        entry.expect("a state that starts a production has a goto on its left side").1
    }

    /// The left sides that it gives to the state just below it.
    pub fn landings(&self) -> impl Iterator<Item = NonterminalId> {
        self.exits.iter().filter(|exit| exit.pops == 1).map(|exit| exit.lhs)
    }

    pub(super) fn actions(&self) -> Vec<Action> {
        self.arms.iter().map(|arm| arm.action).chain([self.default]).collect()
    }

    /// Where its shifts lead.
    pub(super) fn shifts(&self) -> impl Iterator<Item = (&Arm, NodeId)> {
        self.arms
            .iter()
            .filter_map(|arm| if let Action::Shift(target) = arm.action { Some((arm, target)) } else { None })
    }

    /// Columns come in order.
    pub(super) fn add(&mut self, column: u32, action: Action) {
        match self.arms.iter_mut().rev().find(|arm| arm.action == action) {
            Some(arm) => arm.columns.push(column),
            None if action == self.default => {}
            None => self.arms.push(Arm { columns: vec![column], action }),
        }
    }
}

pub(super) fn of_codes(codes: &Codes, tables: &Tables) -> Nodes {
    let (rows, count) = (rows::actions(codes, Packing::Dense), codes.reading + codes.reductions.len());
    let mut nodes = Nodes::default();
    for code in 0..count {
        let state = codes.states.get(code).copied();
        let mut node = match code.checked_sub(codes.reading) {
            Some(reduction) => Node::new(Origin::Forced(state), Action::Reduce(exit(codes, reduction))),
            None => reading(codes, code, &rows, tables.guards.as_ref()),
        };
        if let Some(state) = state.map(|state| &codes.automaton.states[state]) {
            node.gotos.extend(state.gotos.iter().map(|&(lhs, target)| (lhs, NodeId(codes.skipping(state, target)))));
        }
        nodes.push(node);
    }
    nodes
}

fn exit(codes: &Codes, reduction: usize) -> Exit {
    let production = &codes.grammar.productions[codes.reductions[reduction]];
    Exit { reduction: reduction as u32, lhs: production.lhs, pops: production.rhs.len() }
}

fn reading(codes: &Codes, code: usize, rows: &rows::SparseRows, guards: Option<&Guards>) -> Node {
    let (row, first_reduce) = (rows.rows[code], codes.reading + codes.reductions.len());
    let action = |column: usize, cell: u32| match (cell as usize).checked_sub(first_reduce) {
        _ if cell >= codes.accept() => Action::Leave,
        Some(reduction) => Action::Reduce(exit(codes, reduction)),
        None if column >= codes.columns.end || Some(codes.columns.token(column)) == codes.grammar.eof => Action::Leave,
        None => Action::Shift(NodeId(cell)),
    };
    let (default, error) = (action(0, row.default), codes.columns.of(TokenId::ERROR));
    let mut node =
        Node::new(Origin::Reading(codes.states[code]), if guards.is_some() { Action::Leave } else { default });
    let mut entries = rows.entries[row.entries].iter().peekable();
    for column in 0..error {
        let own = entries.next_if(|entry| entry[0] as usize == column).map(|entry| action(column, entry[1]));
        match (own.unwrap_or(default), guards) {
            (Action::Reduce(exit), Some(guards)) => node.add(column as u32, guarded(exit, guards, code, column)),
            (action, _) if action != node.default => node.add(column as u32, action),
            _ => {}
        }
    }
    node
}

/// A start symbol that never reaches the state has the first set, which is empty.
fn guarded(exit: Exit, guards: &Guards, code: usize, column: usize) -> Action {
    let (mut allows, mut forbids) = (false, false);
    for sets in guards.of_starts.iter().filter(|sets| sets[code] != 0) {
        let has_column = guards.sets[sets[code] as usize][column / 64] >> (column % 64) & 1 != 0;
        (allows, forbids) = (allows || has_column, forbids || !has_column);
    }
    match (allows, forbids) {
        (true, false) => Action::Reduce(exit),
        (true, true) => Action::ReduceIfAllowed(exit),
        (false, _) => Action::Leave,
    }
}
