//! How large a lexer may be. Each limit is far above what real languages need, and is met within seconds.

use crate::diagnostic::{Diagnostic, Span};

pub const MAX_RULES: usize = 10_000;
pub const MAX_MODES: usize = 256;
/// The bytes of one regular expression.
pub const MAX_PATTERN_BYTES: usize = 10_000;
/// How deep groups, repetitions, sequences, alternatives and definitions lie within each other.
pub const MAX_NESTING: usize = 100;
/// What all distinct Unicode classes may cost: one for each named class, and `FOLDING_COST` to ignore its case.
pub const MAX_UNICODE_COST: usize = 1_000;
pub const FOLDING_COST: usize = 25;
pub const MAX_NFA_STATES: usize = 200_000;
/// The classes of characters that the patterns tell apart.
pub const MAX_CLASSES: usize = 1 << dahu_runtime::v2::CLASS_BITS;
/// The states of the DFA before it is minimised, without the dead one.
pub const MAX_DFA_STATES: usize = 50_000;
/// The table entries and NFA states that one construction may visit.
pub const MAX_STEPS: usize = 20_000_000;

/// A limit that an automaton has passed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LexerLimit {
    Classes,
    DfaStates,
    Steps,
}

impl LexerLimit {
    pub fn diagnostic(self, span: Span) -> Diagnostic {
        let message = match self {
            Self::Classes => format!("the lexer tells more than {MAX_CLASSES} classes of characters apart"),
            Self::DfaStates => format!("the lexer's DFA has more than {MAX_DFA_STATES} states"),
            Self::Steps => format!("the lexer's DFA is too large: building it takes more than {MAX_STEPS} steps"),
        };
        Diagnostic::error(span, message).help(match self {
            Self::Classes => "match such words with one general rule, and look them up in its action",
            _ => "a count after a repetition, as in `.*a.{20}`, multiplies states: match more loosely, and check in an action",
        })
    }
}

/// The steps that a construction has taken.
#[derive(Default)]
pub struct StepCount(usize);

impl StepCount {
    pub fn take(&mut self, steps: usize) -> Result<(), LexerLimit> {
        self.0 += steps;
        if self.0 > MAX_STEPS { Err(LexerLimit::Steps) } else { Ok(()) }
    }
}
