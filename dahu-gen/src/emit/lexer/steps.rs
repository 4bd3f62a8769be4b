//! The DFA of one mode as code sees it: a step for each ASCII byte, one for all other characters, and one for the end.

use crate::collections::{CollectVec, IndexMap, Order};
use crate::grammar::Id;
use crate::lexer::{DEAD, DfaState, LexRuleId, LexTables, ModeId, Neighbour};

/// The states of a mode that become code, nearest the start first. The table reads tokens that go further.
const MAX_CODED_STATES: usize = 256;

/// A state of the DFA by its place in [`Steps`]. The start is 0, and nothing leads back to it.
pub(super) type Node = usize;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Go(Node),
    /// The token ends before this character.
    Accept(LexRuleId),
    /// Leaves the token to the table.
    GiveUp,
}

pub(super) struct Row {
    /// The bytes that keep the DFA in this state. Those outside ASCII are all among them, or none is.
    pub looping: Vec<u8>,
    /// The other ASCII bytes by their steps, in the order of their first bytes.
    pub ascii: Vec<(Step, Vec<u8>)>,
    /// `None` where characters outside ASCII loop.
    pub wide: Option<Step>,
    pub end: Step,
}

impl Row {
    /// The other nodes that it leads to, once for each place in its code.
    pub fn targets(&self) -> impl Iterator<Item = Node> {
        let steps = self.ascii.iter().map(|arm| arm.0).chain(self.wide);
        steps.filter_map(|step| if let Step::Go(node) = step { Some(node) } else { None })
    }

    /// The only byte that it takes and where that leads, if it accepts nothing.
    pub fn only_step(&self) -> Option<(u8, Node)> {
        let mut arms = self.ascii.iter().filter(|arm| arm.0 != Step::GiveUp);
        match (arms.next(), arms.next(), self.wide, self.end) {
            (Some((Step::Go(node), bytes)), None, Some(Step::GiveUp), Step::GiveUp) if self.looping.is_empty() => {
                (bytes.len() == 1).then(|| (bytes[0], *node))
            }
            _ => None,
        }
    }
}

pub(super) type Steps = Vec<Row>;

/// No token starts with one of the `blanks`.
pub(super) fn of_mode(tables: &LexTables, mode: ModeId, blanks: &[u8]) -> Steps {
    let alphabet = &tables.dfa.alphabet;
    let mut wide_classes: Vec<usize> =
        alphabet.runs.iter().filter(|run| run.0 > 0x80).map(|run| run.1.into()).collect_vec();
    wide_classes.push(alphabet.class_of('\u{80}'));
    wide_classes.order();
    wide_classes.dedup();
    let mut builder = Builder { tables, wide_classes, states: vec![DEAD], nodes: IndexMap::new() };
    let mut rows = vec![builder.row(0, tables.dfa.starts_of(mode.index()))];
    rows[0].ascii.retain(|(_, bytes)| !bytes.iter().all(|byte| blanks.contains(byte)));
    while let Some(&state) = builder.states.get(rows.len()) {
        rows.push(builder.row(rows.len(), &[state]));
    }
    rows
}

struct Builder<'a> {
    tables: &'a LexTables,
    wide_classes: Vec<usize>,
    states: Vec<DfaState>,
    nodes: IndexMap<DfaState, Node>,
}

impl Builder<'_> {
    /// The row of `node`, which is one of `states`: code does not look at the character before a token.
    fn row(&mut self, node: Node, states: &[DfaState]) -> Row {
        let mut row =
            Row { looping: Vec::new(), ascii: Vec::new(), wide: None, end: self.accept(states[0], Neighbour::Edge) };
        let (classes, mut steps) = (&self.tables.ascii, [None; 128]);
        for (byte, &class) in (0..).zip(classes) {
            let step = *steps[usize::from(class)].get_or_insert_with(|| self.step(states, &[class.into()]));
            match row.ascii.iter_mut().find(|arm| arm.0 == step) {
                _ if step == Step::Go(node) => row.looping.push(byte),
                Some(arm) => arm.1.push(byte),
                None => row.ascii.push((step, vec![byte])),
            }
        }
        match self.step(states, &self.wide_classes.clone()) {
            step if step == Step::Go(node) => row.looping.extend(0x80..=0xFF),
            step => row.wide = Some(step),
        }
        row
    }

    /// What all `states` do on all `classes`, where they agree.
    fn step(&mut self, states: &[DfaState], classes: &[usize]) -> Step {
        let dfa = &self.tables.dfa;
        let outcome = |state: DfaState, class: usize| match dfa.targets(state)[class] {
            DEAD => Err(self.accept(state, dfa.alphabet.class_contexts[class])),
            target => Ok(target),
        };
        let first = outcome(states[0], classes[0]);
        if !states.iter().all(|&state| classes.iter().all(|&class| outcome(state, class) == first)) {
            return Step::GiveUp;
        }
        first.map_or_else(|step| step, |target| self.go(target))
    }

    fn accept(&self, state: DfaState, after: Neighbour) -> Step {
        let rule = self.tables.dfa.accepts(state, after).filter(|&rule| !self.tables.has_trailing_context(rule));
        rule.map_or(Step::GiveUp, Step::Accept)
    }

    fn go(&mut self, target: DfaState) -> Step {
        if self.states.len() < MAX_CODED_STATES && !self.nodes.contains_key(&target) {
            self.nodes.insert(target, self.states.len());
            self.states.push(target);
        }
        self.nodes.get(&target).map_or(Step::GiveUp, |&node| Step::Go(node))
    }
}

/// The ASCII bytes that can be passed over before a token with no look at the DFA, as white space usually can. Each
/// leads to a state that `skips` its text, and goes on only where a new token would come back to it.
pub(super) fn blanks(tables: &LexTables, mode: ModeId, skips: impl Fn(LexRuleId) -> bool) -> Vec<u8> {
    let dfa = &tables.dfa;
    let starts = dfa.starts_of(mode.index());
    let leads_to = |class: usize, state: DfaState| starts.iter().all(|&start| dfa.targets(start)[class] == state);
    let is_blank = |class: usize| {
        let state = dfa.targets(starts[0])[class];
        let drops = |&after: &Neighbour| {
            dfa.accepts(state, after).is_some_and(|rule| skips(rule) && !tables.has_trailing_context(rule))
        };
        let comes_back =
            |(class, &target): (usize, &DfaState)| target == DEAD || target == state && leads_to(class, state);
        leads_to(class, state)
            && dfa.alphabet.contexts.iter().all(drops)
            && dfa.targets(state).iter().enumerate().all(comes_back)
    };
    (0..0x80).filter(|&byte| is_blank(dfa.alphabet.class_of(byte.into()))).collect()
}
