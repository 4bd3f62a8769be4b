//! The minimal DFA, by Hopcroft's algorithm (1971) in the form of Valmari and Lehtinen (2008), which never looks at
//! the transitions to the dead state. Classes that the result treats alike are then merged.

use std::ops::Range;

use super::dfa::{DEAD, Dfa, DfaState};
use crate::collections::{CollectVec, IndexMap, Order};

pub fn minimize(dfa: &Dfa) -> Dfa {
    let incoming = incoming(dfa);
    let mut partition = Partition::new(dfa, &live_states(dfa, &incoming));
    let mut sources = vec![Vec::new(); dfa.alphabet.len()];
    // A split adds its smaller half at the end, so each block that has to serve as a splitter comes in turn.
    let mut splitter = 1;
    while splitter < partition.blocks.len() {
        for &state in &partition.states[partition.blocks[splitter].clone()] {
            for &(source, class) in &incoming[usize::from(state)] {
                sources[usize::from(class)].push(source);
            }
        }
        for sources in sources.iter_mut().filter(|sources| !sources.is_empty()) {
            partition.split(sources);
            sources.clear();
        }
        splitter += 1;
    }
    merge_classes(&quotient(dfa, &partition))
}

/// For each state but the dead one, the states and classes that lead to it.
fn incoming(dfa: &Dfa) -> Vec<Vec<(DfaState, u16)>> {
    let mut incoming = vec![Vec::new(); dfa.len()];
    for source in dfa.states() {
        for (class, &target) in dfa.targets(source).iter().enumerate() {
            if target != DEAD {
                incoming[usize::from(target)].push((source, class as u16));
            }
        }
    }
    incoming
}

/// Whether each state can reach one that accepts.
fn live_states(dfa: &Dfa, incoming: &[Vec<(DfaState, u16)>]) -> Vec<bool> {
    let mut live = vec![false; dfa.len()];
    let mut stack = dfa.states().filter(|&state| dfa.verdicts(state).iter().any(|&rule| rule != 0)).collect_vec();
    while let Some(state) = stack.pop() {
        if !std::mem::replace(&mut live[usize::from(state)], true) {
            stack.extend(
                incoming[usize::from(state)].iter().map(|edge| edge.0).filter(|&from| !live[usize::from(from)]),
            );
        }
    }
    live
}

/// The live states in blocks. Block 0 is empty, and stands for all others.
struct Partition {
    /// Each block's states lie together, those that are marked first.
    states: Vec<DfaState>,
    blocks: Vec<Range<usize>>,
    marked: Vec<usize>,
    block_of: Vec<usize>,
    place_of: Vec<usize>,
}

impl Partition {
    /// A block for each verdict.
    fn new(dfa: &Dfa, live: &[bool]) -> Self {
        let mut states = dfa.states().filter(|&state| live[usize::from(state)]).collect_vec();
        states.order_by_key(|&state| dfa.verdicts(state));
        let (mut block_of, mut place_of) = (vec![0; dfa.len()], vec![0; dfa.len()]);
        let mut blocks = vec![Range::default()];
        for alike in states.chunk_by(|&a, &b| dfa.verdicts(a) == dfa.verdicts(b)) {
            let start = blocks[blocks.len() - 1].end;
            for (place, &state) in (start..).zip(alike) {
                (block_of[usize::from(state)], place_of[usize::from(state)]) = (blocks.len(), place);
            }
            blocks.push(start..start + alike.len());
        }
        Self { states, marked: vec![0; blocks.len()], blocks, block_of, place_of }
    }

    /// Splits each block into its states that are among `sources` and the others.
    fn split(&mut self, sources: &[DfaState]) {
        let mut touched = Vec::new();
        for &state in sources {
            let (block, place) = (self.block_of[usize::from(state)], self.place_of[usize::from(state)]);
            let front = self.blocks[block].start + self.marked[block];
            self.place_of.swap(state.into(), self.states[front].into());
            self.states.swap(place, front);
            self.marked[block] += 1;
            if self.marked[block] == 1 {
                touched.push(block);
            }
        }
        for block in touched {
            let Range { start, end } = self.blocks[block];
            let middle = start + std::mem::take(&mut self.marked[block]);
            if middle == end {
                continue;
            }
            let (smaller, larger) = if middle - start <= end - middle {
                (start..middle, middle..end)
            } else {
                (middle..end, start..middle)
            };
            for &state in &self.states[smaller.clone()] {
                self.block_of[usize::from(state)] = self.blocks.len();
            }
            self.blocks[block] = larger;
            self.blocks.push(smaller);
            self.marked.push(0);
        }
    }
}

/// The DFA whose states are the blocks, numbered breadth first from the entries.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let mut numbers = vec![DEAD; partition.blocks.len()];
    let mut members = vec![DEAD];
    let mut number = |state: DfaState, members: &mut Vec<DfaState>| {
        let block = partition.block_of[usize::from(state)];
        if block != 0 && numbers[block] == DEAD {
            numbers[block] = members.len() as DfaState;
            members.push(state);
        }
        numbers[block]
    };
    let starts = dfa.starts.iter().map(|&start| number(start, &mut members)).collect_vec();
    let (mut rows, mut done) = (Vec::new(), 0);
    while let Some(&state) = members.get(done) {
        rows.extend(dfa.targets(state).iter().map(|&target| number(target, &mut members)));
        rows.extend_from_slice(dfa.verdicts(state));
        done += 1;
    }
    Dfa { alphabet: dfa.alphabet.clone(), rows, starts }
}

fn merge_classes(dfa: &Dfa) -> Dfa {
    let (mut by_column, mut originals) = (IndexMap::new(), Vec::new());
    let mut merged = |class: usize| {
        let column = dfa.rows.iter().skip(class).step_by(dfa.row_len()).copied().collect_vec();
        *by_column.entry((column, dfa.alphabet.class_contexts[class])).or_insert_with(|| {
            originals.push(class);
            originals.len() as u16 - 1
        })
    };
    let merged = (0..dfa.alphabet.len()).map(&mut merged).collect_vec();
    let mut rows = Vec::new();
    for row in dfa.rows.chunks(dfa.row_len()) {
        rows.extend(originals.iter().map(|&class| row[class]));
        rows.extend_from_slice(&row[dfa.alphabet.len()..]);
    }
    Dfa { alphabet: dfa.alphabet.merge(&merged, &originals), rows, starts: dfa.starts.clone() }
}
