//! The numbers in the tables: a column for each token, and a code for each state, reduction and action.

use crate::collections::{CollectVec, IndexMap};
use crate::grammar::{Grammar, Id, IdVec, NonterminalId, ProductionId, TokenId};
use crate::lr::{Automaton, State, StateId};

/// How many unit productions one transition skips. Skipping all of a chain from each of its links would be quadratic.
const MAX_SKIPS: usize = 32;

/// What reducing a production does to the values. Productions with the same number do the same; `None` does nothing.
pub type Work = Option<u32>;

/// The grammar's own tokens come first, so that a token's column is its variant's index. After them come the end
/// marker, `error`, and a column for a token that the grammar does not know.
#[derive(Debug, Clone, Copy)]
pub struct Columns {
    /// The column of the end marker.
    pub end: usize,
}

impl Columns {
    pub fn new(grammar: &Grammar) -> Self {
        Self { end: grammar.user_tokens().len() }
    }

    #[inline(always)]
    pub fn of(self, token: TokenId) -> usize {
        if token.0 < 2 { self.end + token.0 as usize } else { token.0 as usize - 2 }
    }

    /// The token of any column but the unknown one.
    pub fn token(self, column: usize) -> TokenId {
        TokenId::new(if column < self.end { column + 2 } else { column - self.end })
    }

    pub fn unknown(self) -> usize {
        self.end + 2
    }

    pub fn count(self) -> usize {
        self.unknown() + 1
    }
}

pub(super) struct Codes<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub columns: Columns,
    /// How many states read a token.
    pub reading: usize,
    /// Those states, and then the ones that only make an empty reduction.
    pub states: Vec<StateId>,
    /// A production for each reduction.
    pub reductions: Vec<ProductionId>,
    of_production: IdVec<ProductionId, u32>,
    of_state: IdVec<StateId, u32>,
    /// For a state that only reduces a unit production with no work, its left side.
    renames: IdVec<StateId, Option<NonterminalId>>,
}

impl<'a> Codes<'a> {
    /// With `always_reads`, a state reads a token even where it can only reduce.
    pub fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        work: &IdVec<ProductionId, Work>,
        always_reads: bool,
    ) -> Self {
        let forced: IdVec<StateId, Option<ProductionId>> =
            automaton.states.iter().map(|state| only_reduction(state).filter(|_| !always_reads)).collect();
        let length = |production: ProductionId| grammar.productions[production].rhs.len();

        let mut states: Vec<StateId> = forced.ids().filter(|&state| forced[state].is_none()).collect_vec();
        let reading = states.len();
        states.extend(forced.ids().filter(|&state| forced[state].is_some_and(|production| length(production) == 0)));

        // A state that only makes an empty reduction stays on the stack, and gotos leave from it. So it gets a
        // reduction of its own, among the first, and its code `S + r` is then also its index in `states`.
        let mut reductions: Vec<ProductionId> = states.iter().filter_map(|&state| forced[state]).collect_vec();
        let key = |production| (length(production), grammar.productions[production].lhs, work[production]);
        let mut known: IndexMap<_, u32> =
            reductions.iter().zip(0..).map(|(&first, index)| (key(first), index)).collect();
        let reduction = |production| {
            *known.entry(key(production)).or_insert_with(|| {
                reductions.push(production);
                reductions.len() as u32 - 1
            })
        };
        let of_production: IdVec<ProductionId, u32> = grammar.user_productions().map(reduction).collect();

        let mut of_state: IdVec<StateId, u32> = forced
            .iter()
            .map(|forced| forced.map_or(0, |production| reading as u32 + of_production[production]))
            .collect();
        for (&state, code) in states.iter().zip(0..) {
            of_state[state] = code;
        }
        let rename = |forced: &Option<ProductionId>| {
            forced.filter(|&unit| length(unit) == 1 && work[unit].is_none()).map(|unit| grammar.productions[unit].lhs)
        };
        let renames = forced.iter().map(rename).collect();
        let columns = Columns::new(grammar);
        Self { grammar, automaton, columns, reading, states, reductions, of_production, of_state, renames }
    }

    #[inline(always)]
    pub fn of_state(&self, state: StateId) -> u32 {
        self.of_state[state]
    }

    /// The nonterminal that a transition into `state` turns into at once, with nothing to do.
    #[inline(always)]
    pub fn rename(&self, state: StateId) -> Option<NonterminalId> {
        self.renames[state]
    }

    /// The code of where a transition from `from` into `to` ends, once unit productions with no work are skipped.
    pub fn skipping(&self, from: &State, mut to: StateId) -> u32 {
        for _ in 0..MAX_SKIPS {
            let Some(lhs) = self.rename(to) else { break };
            to = from.goto(lhs).expect("a state that starts a production has a goto on its left side");
        }
        self.of_state(to)
    }

    pub fn reduction(&self, production: ProductionId) -> u32 {
        self.of_production[production]
    }

    pub fn reduce(&self, production: ProductionId) -> u32 {
        (self.reading + self.reductions.len()) as u32 + self.reduction(production)
    }

    pub fn accept(&self) -> u32 {
        (self.reading + 2 * self.reductions.len()) as u32
    }

    pub fn error(&self) -> u32 {
        self.accept() + 1
    }
}

/// The production that a state reduces whatever comes next.
fn only_reduction(state: &State) -> Option<ProductionId> {
    if state.accepts || !state.shifts.is_empty() || !state.errors.is_empty() {
        return None;
    }
    let mut live = state.reductions.iter().filter(|(_, lookaheads)| !lookaheads.view().is_empty());
    let (production, lookaheads) = live.next()?;
    // A later reduction on the same tokens has lost a conflict, and is never made.
    live.all(|(_, later)| later.iter().all(|token| lookaheads.contains(token))).then_some(*production)
}
