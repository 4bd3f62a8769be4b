//! An NFA to a DFA, by the subset construction (Rabin and Scott, 1959).

use super::alphabet::{self, Neighbour};
use super::dfa::{DEAD, Dfa, DfaState};
use super::limits::{LexerLimit, MAX_DFA_STATES, StepCount};
use super::nfa::{Nfa, NfaNode, NfaNodeId};
use super::rules::LexRuleId;
use crate::collections::{CollectVec, IndexMap};
use crate::grammar::{Id, IdVec};

/// What a state of the DFA stands for.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Subset {
    /// In order, and with no forks. Assertions wait here until the next character is known.
    pub nodes: Vec<u32>,
    /// The last character, where an assertion waits.
    before: Option<Neighbour>,
}

pub struct Subsets {
    pub dfa: Dfa,
    /// One for each state.
    pub subsets: Vec<Subset>,
}

/// The limit that was passed, and the states made until then.
pub(super) struct Overflow {
    pub limit: LexerLimit,
    pub subsets: Vec<Subset>,
}

/// The DFA with an entry for each list of first nodes.
pub(super) fn determinize(nfa: &Nfa, entries: &[Vec<NfaNodeId>]) -> Result<Subsets, Overflow> {
    let dead = Subset { nodes: Vec::new(), before: None };
    let mut builder = Determinizer {
        walker: Walker::new(nfa),
        dfa: Dfa { alphabet: nfa.alphabet.clone(), rows: Vec::new(), starts: Vec::new() },
        states: IndexMap::from_iter([(dead.clone(), DEAD)]),
        subsets: vec![dead],
        after_node: vec![None; nfa.nodes.len() * nfa.alphabet.contexts.len()],
        moves: vec![Vec::new(); nfa.alphabet.len()],
    };
    match builder.build(entries) {
        Ok(()) => Ok(Subsets { dfa: builder.dfa, subsets: builder.subsets }),
        Err(limit) => Err(Overflow { limit, subsets: builder.subsets }),
    }
}

/// Follows empty moves.
pub(super) struct Walker<'a> {
    nfa: &'a Nfa,
    /// The last walk that met each node.
    visited: IdVec<NfaNodeId, u32>,
    walks: u32,
    stack: Vec<NfaNodeId>,
    steps: StepCount,
}

impl<'a> Walker<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            visited: IdVec::filled(nfa.nodes.len(), 0),
            walks: 0,
            stack: Vec::new(),
            steps: StepCount::default(),
        }
    }

    /// The rules that `subset` accepts before a character of the context `after`.
    pub fn accepted(&mut self, subset: &Subset, after: Neighbour) -> Vec<LexRuleId> {
        self.steps = StepCount::default();
        let nodes = self.decide(subset, after).expect("the construction has taken the same steps");
        let rule =
            |node: u32| if let NfaNode::Accept(rule) = self.nfa.nodes[NfaNodeId(node)] { Some(rule) } else { None };
        nodes.into_iter().filter_map(rule).collect_vec()
    }

    /// The nodes of `subset` once its assertions have seen a character of the context `after`.
    fn decide(&mut self, subset: &Subset, after: Neighbour) -> Result<Vec<u32>, LexerLimit> {
        self.stack.extend(subset.nodes.iter().map(|&node| NfaNodeId(node)));
        self.close(subset.before.map(|before| (before, after)))
    }

    /// The nodes that those on the stack lead to, in order. Assertions are decided if the characters `around` are given.
    fn close(&mut self, around: Option<(Neighbour, Neighbour)>) -> Result<Vec<u32>, LexerLimit> {
        self.walks += 1;
        let (mut closed, mut steps) = (Vec::new(), 0);
        while let Some(node) = self.stack.pop() {
            steps += 1;
            if std::mem::replace(&mut self.visited[node], self.walks) == self.walks {
                continue;
            }
            match (&self.nfa.nodes[node], around) {
                (NfaNode::Fork(targets), _) => self.stack.extend_from_slice(targets),
                (&NfaNode::Look(look, target), Some((before, after))) => {
                    self.stack.extend(alphabet::holds(look, before, after).then_some(target));
                }
                _ => closed.push(node.0),
            }
        }
        // Sorting and hashing cost several steps a node.
        self.steps.take(steps + 4 * closed.len())?;
        closed.sort_unstable();
        Ok(closed)
    }
}

struct Determinizer<'a> {
    walker: Walker<'a>,
    dfa: Dfa,
    states: IndexMap<Subset, DfaState>,
    subsets: Vec<Subset>,
    /// The state of each lone node, for each context. Most moves out of a keyword lead to the identifier's one node.
    after_node: Vec<Option<DfaState>>,
    /// The nodes that the current state reaches on each class.
    moves: Vec<Vec<NfaNodeId>>,
}

impl Determinizer<'_> {
    fn build(&mut self, entries: &[Vec<NfaNodeId>]) -> Result<(), LexerLimit> {
        for entry in entries {
            for &before in self.dfa.alphabet.contexts {
                let start = self.state(entry, before)?;
                self.dfa.starts.push(start);
            }
        }
        let mut state = 0;
        while state < self.subsets.len() {
            self.add_row(&self.subsets[state].clone())?;
            state += 1;
        }
        Ok(())
    }

    fn add_row(&mut self, subset: &Subset) -> Result<(), LexerLimit> {
        let contexts = self.dfa.alphabet.contexts;
        let mut verdicts = Vec::new();
        if subset.before.is_some() {
            for &after in contexts {
                let nodes = self.walker.decide(subset, after)?;
                verdicts.push(self.gather_moves(&nodes, Some(after))?);
            }
        } else {
            verdicts.resize(contexts.len(), self.gather_moves(&subset.nodes, None)?);
        }
        self.add_targets()?;
        self.dfa.rows.extend(verdicts);
        Ok(())
    }

    /// Notes the moves of `nodes` on the classes of one context or of all, and gives their verdict.
    fn gather_moves(&mut self, nodes: &[u32], only: Option<Neighbour>) -> Result<u16, LexerLimit> {
        let (nfa, mut verdict) = (self.walker.nfa, 0);
        let moves = self.moves.as_mut_slice();
        for &node in nodes {
            match nfa.nodes[NfaNodeId(node)] {
                NfaNode::Step(set, target) => {
                    self.walker.steps.take(nfa.classes[set].len())?;
                    for &class in &nfa.classes[set] {
                        if only.is_none() || only == Some(nfa.alphabet.class_contexts[class as usize]) {
                            moves[class as usize].push(target);
                        }
                    }
                }
                // The nodes of earlier rules come first.
                NfaNode::Accept(rule) if verdict == 0 => verdict = rule.index() as u16 + 1,
                _ => {}
            }
        }
        Ok(verdict)
    }

    fn add_targets(&mut self) -> Result<(), LexerLimit> {
        let nfa = self.walker.nfa;
        let (class_contexts, contexts) = (nfa.alphabet.class_contexts.as_slice(), nfa.alphabet.contexts.len());
        self.walker.steps.take(2 * class_contexts.len())?;
        let mut moves = std::mem::take(&mut self.moves);
        // Neighbouring classes often move alike, so the last move to several nodes is remembered with its target.
        let (mut last_move, mut last_target) = ((&[][..], Neighbour::Edge), DEAD);
        for (nodes, &before) in moves.iter().zip(class_contexts) {
            let target = match *nodes.as_slice() {
                [] => DEAD,
                [node] => {
                    let index = node.index() * contexts + before as usize;
                    let known = self.after_node[index];
                    let target = if let Some(target) = known { target } else { self.state(nodes, before)? };
                    self.after_node[index] = Some(target);
                    target
                }
                _ if last_move == (nodes.as_slice(), before) => last_target,
                _ => {
                    (last_move, last_target) = ((nodes.as_slice(), before), self.state(nodes, before)?);
                    last_target
                }
            };
            self.dfa.rows.push(target);
        }
        moves.iter_mut().for_each(Vec::clear);
        self.moves = moves;
        Ok(())
    }

    /// The state that `nodes` stand for after a character of the context `before`.
    fn state(&mut self, nodes: &[NfaNodeId], before: Neighbour) -> Result<DfaState, LexerLimit> {
        self.walker.stack.extend_from_slice(nodes);
        let nodes = self.walker.close(None)?;
        let waits = nodes.iter().any(|&node| matches!(self.walker.nfa.nodes[NfaNodeId(node)], NfaNode::Look(..)));
        let subset = Subset { nodes, before: waits.then_some(before) };
        if let Some(&state) = self.states.get(&subset) {
            return Ok(state);
        }
        if self.subsets.len() > MAX_DFA_STATES {
            return Err(LexerLimit::DfaStates);
        }
        let state = self.subsets.len() as DfaState;
        self.subsets.push(subset.clone());
        self.states.insert(subset, state);
        Ok(state)
    }
}
