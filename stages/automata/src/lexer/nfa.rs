//! Expressions to an NFA, by Thompson's construction (1968), built from the end backwards so that nothing is patched.

use regex_syntax::hir::Look;

use super::alphabet::{self, Alphabet};
use super::expr::{ExprId, ExprKind, Exprs, SetId};
use super::limits::LexerLimit;
use super::rules::{LexRuleId, RuleShape};
use crate::collections::CollectVec;
use crate::grammar::{IdVec, ids};

ids! {
    /// A state of the NFA.
    NfaNodeId;
}

pub enum NfaNode {
    Step(SetId, NfaNodeId),
    /// An empty move where the assertion holds.
    Look(Look, NfaNodeId),
    /// Empty moves.
    Fork(Vec<NfaNodeId>),
    Accept(LexRuleId),
}

pub struct Nfa {
    pub alphabet: Alphabet,
    /// The classes that make up each set.
    pub classes: IdVec<SetId, Vec<u16>>,
    pub nodes: IdVec<NfaNodeId, NfaNode>,
    /// The first node of each rule.
    pub rule_starts: IdVec<LexRuleId, NfaNodeId>,
    /// For each rule whose text and trailing context both vary in length, the first nodes of those two on their own.
    pub part_starts: Vec<NfaNodeId>,
}

impl Nfa {
    pub(super) fn new(exprs: &Exprs, shapes: &IdVec<LexRuleId, RuleShape>) -> Result<Self, LexerLimit> {
        let (alphabet, classes) = alphabet::partition(exprs)?;
        let mut nfa =
            Self { alphabet, classes, nodes: IdVec::default(), rule_starts: IdVec::default(), part_starts: Vec::new() };
        for (rule, shape) in shapes.entries() {
            let accept = nfa.nodes.add(NfaNode::Accept(rule));
            let after_text = shape.trailing.map_or(accept, |trailing| nfa.add(exprs, trailing, accept));
            let start = nfa.add(exprs, shape.text, after_text);
            nfa.rule_starts.push(start);
            if shape.has_free_cut(exprs) {
                let text_alone = nfa.add(exprs, shape.text, accept);
                nfa.part_starts.extend([text_alone, after_text]);
            }
        }
        Ok(nfa)
    }

    /// The node from which a match of `expr` leads to `next`. The limit on nesting bounds the recursion.
    fn add(&mut self, exprs: &Exprs, expr: ExprId, next: NfaNodeId) -> NfaNodeId {
        match exprs.nodes[expr].kind {
            ExprKind::Set(set) => self.nodes.add(NfaNode::Step(set, next)),
            ExprKind::Look(look) => self.nodes.add(NfaNode::Look(look, next)),
            ExprKind::Sequence(ref parts) => parts.iter().rev().fold(next, |next, &part| self.add(exprs, part, next)),
            ExprKind::Choice(ref parts) => {
                let starts = parts.iter().map(|&part| self.add(exprs, part, next)).collect_vec();
                self.nodes.add(NfaNode::Fork(starts))
            }
            ExprKind::Repeat { body, min, max: Some(max) } => {
                let optional = (min..max).fold(next, |rest, _| {
                    let again = self.add(exprs, body, rest);
                    self.nodes.add(NfaNode::Fork(vec![again, next]))
                });
                (0..min).fold(optional, |next, _| self.add(exprs, body, next))
            }
            ExprKind::Repeat { body, min, max: None } => {
                let fork = self.nodes.add(NfaNode::Fork(Vec::new()));
                let again = self.add(exprs, body, fork);
                self.nodes[fork] = NfaNode::Fork(vec![again, next]);
                if min == 0 { fork } else { (1..min).fold(again, |next, _| self.add(exprs, body, next)) }
            }
        }
    }
}
