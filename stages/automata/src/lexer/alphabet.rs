//! Classes of characters that no pattern tells apart. The automata step on classes, so `\w` is a few transitions and
//! not the hundreds of states that its UTF-8 would take.

use regex_syntax::hir::{Class, HirKind, Look, LookSet};

use super::expr::{Exprs, Ranges, SetId};
use super::limits::{LexerLimit, MAX_CLASSES, StepCount};
use super::pattern;
use crate::collections::CollectVec;
use crate::grammar::IdVec;

const CODE_POINTS: u32 = char::MAX as u32 + 1;

/// What an assertion such as `^` or `\b` sees of the character on one side of it: its *context*.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Neighbour {
    /// No character: the start or the end of the text.
    Edge,
    LineFeed,
    Return,
    AsciiWord,
    OtherWord,
    Other,
}

impl Neighbour {
    pub const ALL: [Self; 6] =
        [Self::Edge, Self::LineFeed, Self::Return, Self::AsciiWord, Self::OtherWord, Self::Other];
}

/// Whether `look` holds between two characters.
pub(super) fn holds(look: Look, before: Neighbour, after: Neighbour) -> bool {
    use Neighbour::{AsciiWord, Edge, LineFeed, OtherWord, Return};
    let unicode = LookSet::singleton(look).contains_word_unicode();
    let [word_before, word_after] = [before, after].map(|side| side == AsciiWord || unicode && side == OtherWord);
    let within_crlf = before == Return && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | Return) && !within_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | Return) && !within_crlf,
        Look::WordAscii | Look::WordUnicode => word_before != word_after,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => word_before == word_after,
        Look::WordStartAscii | Look::WordStartUnicode => !word_before && word_after,
        Look::WordEndAscii | Look::WordEndUnicode => word_before && !word_after,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !word_before,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !word_after,
    }
}

/// A partition of the characters. Classes are numbered in the order of their first characters.
#[derive(Debug, Clone)]
pub struct Alphabet {
    /// Each run of characters in one class: its first code point and the class.
    pub runs: Vec<(u32, u16)>,
    /// For each class. All are `Edge` where no pattern has an assertion.
    pub class_contexts: Vec<Neighbour>,
    /// The contexts that the automata tell apart: only `Edge`, or all.
    pub contexts: &'static [Neighbour],
}

impl Alphabet {
    pub fn len(&self) -> usize {
        self.class_contexts.len()
    }

    pub fn class_of(&self, c: char) -> usize {
        self.runs[self.runs.partition_point(|&(start, _)| start <= c as u32) - 1].1.into()
    }

    /// The characters of the classes that `chosen` accepts.
    pub fn ranges(&self, chosen: impl Fn(usize) -> bool) -> Ranges {
        let ends = self.runs.iter().skip(1).map(|run| run.0).chain([CODE_POINTS]);
        let mut ranges = Ranges::new();
        for (&(start, _), end) in self.runs.iter().zip(ends).filter(|(run, _)| chosen(run.1.into())) {
            match ranges.last_mut() {
                Some(last) if last.1 + 1 == start => last.1 = end - 1,
                _ => ranges.push((start, end - 1)),
            }
        }
        ranges
    }

    /// The coarser alphabet in which `class` becomes `merged[class]`, and new class `n` is like `originals[n]`.
    pub(super) fn merge(&self, merged: &[u16], originals: &[usize]) -> Self {
        let mut runs = self.runs.iter().map(|&(start, class)| (start, merged[usize::from(class)])).collect_vec();
        runs.dedup_by_key(|run| run.1);
        let class_contexts = originals.iter().map(|&class| self.class_contexts[class]).collect_vec();
        Self { runs, class_contexts, contexts: self.contexts }
    }
}

/// The coarsest alphabet in which each set is a union of classes, and those classes for each set.
pub(super) fn partition(exprs: &Exprs) -> Result<(Alphabet, IdVec<SetId, Vec<u16>>), LexerLimit> {
    let context_sets = context_sets(exprs.looks);
    let sets = exprs.sets.iter().chain(context_sets.iter().map(|(_, set)| set)).collect_vec();
    let mut bounds = vec![0, CODE_POINTS];
    for set in &sets {
        for &(start, end) in set.iter() {
            bounds.push(start);
            bounds.push(end + 1);
        }
    }
    bounds.sort();
    bounds.dedup();

    let mut steps = StepCount::default();
    let pieces = sets.iter().map(|set| pieces_of(set, &bounds, &mut steps)).collect::<Result<Vec<_>, _>>()?;
    let (class_of_piece, classes) = refine(bounds.len() - 1, &pieces)?;
    let mut members = pieces.iter().map(|pieces| classes_in(pieces, &class_of_piece, classes)).collect_vec();

    let has_looks = !exprs.looks.is_empty();
    let mut class_contexts = vec![if has_looks { Neighbour::Other } else { Neighbour::Edge }; classes];
    for ((context, _), classes) in context_sets.iter().zip(members.split_off(exprs.sets.len())) {
        classes.into_iter().for_each(|class| class_contexts[usize::from(class)] = *context);
    }
    let mut runs = bounds.into_iter().zip(class_of_piece).collect_vec();
    runs.dedup_by_key(|run| run.1);
    let contexts = if has_looks { &Neighbour::ALL[..] } else { &Neighbour::ALL[..=Neighbour::Edge as usize] };
    Ok((Alphabet { runs, class_contexts, contexts }, members.into()))
}

/// The characters that these assertions tell apart. A later set takes characters from an earlier one.
fn context_sets(looks: LookSet) -> Vec<(Neighbour, Ranges)> {
    let mut sets = Vec::new();
    if looks.contains_word_unicode() {
        let word = regex_syntax::parse(r"\w").map(regex_syntax::hir::Hir::into_kind);
        let Ok(HirKind::Class(Class::Unicode(word))) = word else { unreachable!("`\\w` is a Unicode class") };
        sets.push((Neighbour::OtherWord, pattern::ranges(&word)));
    }
    let ascii = |ranges: &[(u8, u8)]| ranges.iter().map(|&(start, end)| (start.into(), end.into())).collect_vec();
    if looks.contains_word() {
        sets.push((Neighbour::AsciiWord, ascii(&[(b'0', b'9'), (b'A', b'Z'), (b'_', b'_'), (b'a', b'z')])));
    }
    if !looks.is_empty() {
        sets.extend([(Neighbour::LineFeed, ascii(&[(b'\n', b'\n')])), (Neighbour::Return, ascii(&[(b'\r', b'\r')]))]);
    }
    sets
}

/// The pieces between neighbouring `bounds` that make up `set`.
fn pieces_of(set: &Ranges, bounds: &[u32], steps: &mut StepCount) -> Result<Vec<u32>, LexerLimit> {
    let mut pieces = Vec::new();
    for &(start, end) in set {
        let mut piece = bounds.partition_point(|&bound| bound < start);
        while bounds[piece] <= end {
            pieces.push(piece as u32);
            piece += 1;
        }
    }
    steps.take(pieces.len())?;
    Ok(pieces)
}

/// The class of each piece, and the number of classes. Each set in turn moves its pieces to classes of their own.
fn refine(pieces: usize, sets: &[Vec<u32>]) -> Result<(Vec<u16>, usize), LexerLimit> {
    let mut class_of = vec![0_u32; pieces];
    let mut moved_to = vec![0_u32];
    for set in sets {
        let first_new = moved_to.len() as u32;
        for &piece in set {
            let old = class_of[piece as usize] as usize;
            if moved_to[old] < first_new {
                moved_to[old] = moved_to.len() as u32;
                moved_to.push(0);
            }
            class_of[piece as usize] = moved_to[old];
        }
    }
    let (mut numbers, mut classes) = (vec![None; moved_to.len()], 0);
    let mut renumber = |class: u32| {
        *numbers[class as usize].get_or_insert_with(|| {
            classes += 1;
            (classes - 1) as u16
        })
    };
    let class_of = class_of.into_iter().map(&mut renumber).collect_vec();
    if classes > MAX_CLASSES { Err(LexerLimit::Classes) } else { Ok((class_of, classes)) }
}

fn classes_in(pieces: &[u32], class_of_piece: &[u16], classes: usize) -> Vec<u16> {
    let mut seen = vec![false; classes];
    let of_pieces = pieces.iter().map(|&piece| class_of_piece[piece as usize]);
    of_pieces.filter(|&class| !std::mem::replace(&mut seen[usize::from(class)], true)).collect_vec()
}
