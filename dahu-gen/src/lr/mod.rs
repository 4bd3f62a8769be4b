//! `Grammar` to `Automaton`: a file for each construction, and precedence.

mod automaton;

pub(crate) use automaton::*;

use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;

/// How the LR automaton is built.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// LR(0): a reduction stands on every token.
    Lr0,
    /// SLR(1): a reduction stands on the FOLLOW set of its nonterminal.
    Slr,
    /// LALR(1), as yacc builds it.
    Lalr,
    /// IELR(1): the language of canonical LR(1), at nearly the size of LALR(1).
    Ielr,
    /// Canonical LR(1).
    Canonical,
}

impl Method {
    pub(crate) const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Canonical];

    /// Its name for `--method` and in JSON.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical",
        }
    }

    pub(crate) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.name().eq_ignore_ascii_case(name))
    }

    /// Its name in prose.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Canonical => "canonical LR(1)",
        }
    }
}

/// Fails only where the automaton is past the limit on its size.
pub(crate) fn build(_: &Grammar, method: Method) -> Result<Automaton, Box<Diagnostic>> {
    let (states, starts, conflicts, settled) = Default::default();
    Ok(Automaton { method, lr0_states: 0, states, starts, conflicts, settled })
}
