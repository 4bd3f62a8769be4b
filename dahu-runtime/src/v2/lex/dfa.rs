//! A lexer's DFA as tables over classes of characters.

use alloc::vec::Vec;
use core::ops::Range;

/// The low bits of an entry of `wide` in [`Dfa::new`], which hold its class.
pub const CLASS_BITS: u32 = 11;

pub(super) const DEAD: u16 = 0;

/// The context beyond either end of the text.
pub(super) const EDGE: usize = 0;

pub struct Dfa<'a> {
    ascii: &'a [u8; 128],
    wide: &'a [u32],
    pub(super) class_contexts: &'a [u8],
    contexts: usize,
    rows: &'a [u16],
    starts: &'a [u16],
    cuts: &'a [(u16, Cut)],
}

impl<'a> Dfa<'a> {
    /// - `ascii` has the class of each ASCII character.
    /// - `wide` has the other characters, in runs: the first code point of each, shifted left, and its class.
    /// - `class_contexts` has, for each class, what anchors such as `^` and `$` see of it.
    /// - `rows` has a row for each state: its target for each class, then for each context of the next character its
    ///   rule plus one, or zero. State 0 is dead.
    /// - `starts` has each entry's state for each context of the character before. The modes are the first entries.
    #[inline]
    pub const fn new(
        ascii: &'a [u8; 128],
        wide: &'a [u32],
        class_contexts: &'a [u8],
        rows: &'a [u16],
        starts: &'a [u16],
    ) -> Self {
        Self { ascii, wide, class_contexts, contexts: 1, rows, starts, cuts: &[] }
    }

    /// The number of contexts, which is 1 where there are no anchors.
    #[inline]
    pub const fn contexts(self, contexts: usize) -> Self {
        Self { contexts, ..self }
    }

    /// The rules that have trailing context, in order.
    #[inline]
    pub const fn cuts(self, cuts: &'a [(u16, Cut)]) -> Self {
        Self { cuts, ..self }
    }
}

/// Where the trailing context starts in a match.
#[derive(Debug, Clone, Copy)]
pub enum Cut {
    /// So many characters from its start.
    FromStart(usize),
    /// So many characters before its end.
    FromEnd(usize),
    /// After the longest text that this entry accepts, among those whose rest the next entry accepts.
    Search(usize),
}

/// The class of each character in turn. It remembers the last run, since text keeps to one script for a while.
pub(super) struct Classes<'a> {
    dfa: &'a Dfa<'a>,
    run: Range<u32>,
    class: usize,
}

impl Classes<'_> {
    #[inline]
    pub fn of(&mut self, c: char) -> usize {
        if let Some(&class) = self.dfa.ascii.get(c as usize) {
            return class.into();
        }
        if !self.run.contains(&c.into()) {
            self.find(c.into());
        }
        self.class
    }

    fn find(&mut self, code: u32) {
        let wide = self.dfa.wide;
        let after = wide.partition_point(|run| run >> CLASS_BITS <= code);
        self.run = wide[after - 1] >> CLASS_BITS..wide.get(after).map_or(u32::MAX, |run| run >> CLASS_BITS);
        self.class = wide[after - 1] as usize % (1 << CLASS_BITS);
    }
}

impl Dfa<'_> {
    pub(super) fn classes(&self) -> Classes<'_> {
        Classes { dfa: self, run: 0..0, class: 0 }
    }

    fn context(&self, c: Option<char>) -> usize {
        c.filter(|_| self.contexts > 1).map_or(EDGE, |c| self.class_contexts[self.classes().of(c)].into())
    }

    /// The state in which `entry` starts at the offset `at`.
    pub(super) fn start(&self, entry: usize, text: &str, at: usize) -> u16 {
        self.starts[entry * self.contexts + self.context(text[..at].chars().next_back())]
    }

    #[inline]
    fn cell(&self, state: u16, column: usize) -> u16 {
        self.rows[usize::from(state) * (self.class_contexts.len() + self.contexts) + column]
    }

    #[inline]
    pub(super) fn next(&self, state: u16, class: usize) -> u16 {
        self.cell(state, class)
    }

    /// The rule that `state` accepts before a character of this context.
    #[inline]
    pub(super) fn accepts(&self, state: u16, context: usize) -> Option<u16> {
        self.cell(state, self.class_contexts.len() + context).checked_sub(1)
    }

    /// Where the token ends in a match of `rule`.
    pub(super) fn token_end(&self, rule: u16, text: &str, matched: Range<usize>) -> usize {
        let Ok(index) = self.cuts.binary_search_by_key(&rule, |cut| cut.0) else { return matched.end };
        let offsets = text[matched.clone()].char_indices().map(|(at, _)| matched.start + at);
        let end = match self.cuts[index].1 {
            Cut::FromStart(characters) => offsets.chain([matched.end]).nth(characters),
            Cut::FromEnd(characters) => offsets.chain([matched.end]).nth_back(characters),
            Cut::Search(entry) => self.search_cut(entry, text, matched.clone()),
        };
        end.expect("a match of a rule is its text and then its trailing context")
    }

    /// One pass, in which the trailing context is tried from each place where the text could end. Of two tries that
    /// reach one state the later is kept, so there are never more tries than states.
    fn search_cut(&self, entry: usize, text: &str, matched: Range<usize>) -> Option<usize> {
        let (mut head, mut tries) = (self.start(entry, text, matched.start), Vec::<(u16, usize)>::new());
        let mut at = matched.start;
        loop {
            let next = text[at..].chars().next();
            let context = self.context(next);
            if self.accepts(head, context).is_some() {
                tries.push((self.start(entry + 1, text, at), at));
            }
            let Some(c) = next.filter(|_| at < matched.end) else {
                return tries
                    .iter()
                    .filter(|tried| self.accepts(tried.0, context).is_some())
                    .map(|tried| tried.1)
                    .max();
            };
            let class = self.classes().of(c);
            (head, at) = (self.next(head, class), at + c.len_utf8());
            for index in (0..tries.len()).rev() {
                let state = self.next(tries[index].0, class);
                tries[index].0 = state;
                if state == DEAD || tries[index + 1..].iter().any(|later| later.0 == state) {
                    tries.remove(index);
                }
            }
        }
    }
}
