//! Regular expressions over sets of characters. A definition is one node, however often it is used.

use regex_syntax::hir::{Look, LookSet};

use crate::collections::{CollectVec, IndexMap};
use crate::grammar::{IdVec, ids};

ids! {
    ExprId;
    SetId;
}

/// Sorted inclusive ranges of code points, with gaps between them.
pub type Ranges = Vec<(u32, u32)>;

pub(super) enum ExprKind {
    Set(SetId),
    Look(Look),
    Sequence(Vec<ExprId>),
    Choice(Vec<ExprId>),
    Repeat { body: ExprId, min: usize, max: Option<usize> },
}

pub(super) struct Expr {
    pub kind: ExprKind,
    /// The least characters in a match.
    pub shortest: usize,
    /// The most characters in a match, or `usize::MAX`.
    pub longest: usize,
    /// The NFA states that it takes.
    pub size: usize,
    pub depth: usize,
}

impl Expr {
    /// The number of characters, where all its matches have the same.
    pub fn fixed_length(&self) -> Option<usize> {
        (self.shortest == self.longest).then_some(self.shortest)
    }
}

#[derive(Default)]
pub(super) struct Exprs {
    pub nodes: IdVec<ExprId, Expr>,
    pub sets: IdVec<SetId, Ranges>,
    /// The assertions that occur.
    pub looks: LookSet,
    set_nodes: IndexMap<Ranges, ExprId>,
    /// The nodes of ASCII characters, with and without their case, which spares keywords the hashing.
    ascii_nodes: Vec<[Option<ExprId>; 2]>,
}

impl Exprs {
    pub fn set(&mut self, ranges: Ranges) -> ExprId {
        if let Some(&node) = self.set_nodes.get(&ranges) {
            return node;
        }
        let kind = ExprKind::Set(self.sets.add(ranges.clone()));
        let node = self.nodes.add(Expr { kind, shortest: 1, longest: 1, size: 1, depth: 0 });
        self.set_nodes.insert(ranges, node);
        node
    }

    pub fn ascii(&mut self, byte: u8, ignore_case: bool) -> ExprId {
        self.ascii_nodes.resize(128, [None; 2]);
        let (index, case) = (usize::from(byte), usize::from(ignore_case));
        if let Some(node) = self.ascii_nodes[index][case] {
            return node;
        }
        let mut members =
            if ignore_case { vec![byte.to_ascii_uppercase(), byte.to_ascii_lowercase()] } else { vec![byte] };
        members.dedup();
        let node = self.set(members.into_iter().map(|member| (member.into(), member.into())).collect_vec());
        self.ascii_nodes[index][case] = Some(node);
        node
    }

    pub fn look(&mut self, look: Look) -> ExprId {
        self.looks.set_insert(look);
        self.nodes.add(Expr { kind: ExprKind::Look(look), shortest: 0, longest: 0, size: 1, depth: 0 })
    }

    pub fn sequence(&mut self, parts: Vec<ExprId>) -> ExprId {
        let lengths = (self.sum(&parts, |part| part.shortest), self.sum(&parts, |part| part.longest));
        let own_states = usize::from(parts.is_empty());
        self.compound(ExprKind::Sequence, parts, lengths, own_states)
    }

    pub fn choice(&mut self, parts: Vec<ExprId>) -> ExprId {
        let widen = |(shortest, longest): (usize, usize), &part: &ExprId| {
            (shortest.min(self.nodes[part].shortest), longest.max(self.nodes[part].longest))
        };
        let lengths = parts.iter().fold((usize::MAX, 0), widen);
        self.compound(ExprKind::Choice, parts, lengths, 1)
    }

    fn sum(&self, parts: &[ExprId], measure: fn(&Expr) -> usize) -> usize {
        parts.iter().fold(0, |sum, &part| measure(&self.nodes[part]).saturating_add(sum))
    }

    fn compound(
        &mut self,
        kind: fn(Vec<ExprId>) -> ExprKind,
        parts: Vec<ExprId>,
        (shortest, longest): (usize, usize),
        own_states: usize,
    ) -> ExprId {
        if let [only] = parts[..] {
            return only;
        }
        let size = self.sum(&parts, |part| part.size).saturating_add(own_states);
        let depth = parts.iter().map(|&part| self.nodes[part].depth + 1).max().unwrap_or(0);
        self.nodes.add(Expr { kind: kind(parts), shortest, longest, size, depth })
    }

    /// An expression with the same matches, but for the empty one.
    pub fn without_empty(&mut self, expr: ExprId) -> ExprId {
        let parts = match &self.nodes[expr].kind {
            _ if self.nodes[expr].shortest > 0 => return expr,
            ExprKind::Choice(parts) => parts.clone().into_iter().map(|part| self.without_empty(part)).collect_vec(),
            // What takes a character is either the first half, or else the second.
            ExprKind::Sequence(parts) if !parts.is_empty() => {
                let (front, back) = (parts[..parts.len() / 2].to_vec(), parts[parts.len() / 2..].to_vec());
                let (front, back) = (self.sequence(front), self.sequence(back));
                let starts_in_front = vec![self.without_empty(front), back];
                vec![self.sequence(starts_in_front), self.without_empty(back)]
            }
            &ExprKind::Repeat { body, max, .. } if max != Some(0) => {
                let parts = vec![self.without_empty(body), self.repeat(body, 0, max.map(|max| max - 1))];
                return self.sequence(parts);
            }
            _ => return self.set(Ranges::new()),
        };
        self.choice(parts)
    }

    pub fn repeat(&mut self, body: ExprId, min: usize, max: Option<usize>) -> ExprId {
        let once = &self.nodes[body];
        let (copies, forks) = max.map_or((min.max(1), 1), |max| (max, max - min));
        self.nodes.add(Expr {
            kind: ExprKind::Repeat { body, min, max },
            shortest: once.shortest.saturating_mul(min),
            longest: once.longest.saturating_mul(max.unwrap_or(usize::MAX)),
            size: once.size.saturating_mul(copies).saturating_add(forks).max(1),
            depth: once.depth + 1,
        })
    }
}
