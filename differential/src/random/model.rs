//! The shape of a random grammar: what decides its language, with no actions.

#[derive(Clone)]
pub enum Term {
    /// An index of a terminal.
    Token(usize),
    /// An index of a rule, with the arguments of a macro.
    Rule(usize, Vec<Term>),
    /// The macro's `X`.
    Parameter,
    /// A string for the macro's `K`, which only conditions read.
    Key(&'static str),
    Group(Vec<Term>),
    Suffixed(Box<Term>, char),
    /// `@L`, `@R` or `!`.
    Mark(&'static str),
}

/// A condition on `K`, and the keys that pass it.
pub type Condition = (&'static str, &'static [&'static str]);

#[derive(Clone, Default)]
pub struct Alternative {
    pub attributes: String,
    pub terms: Vec<Term>,
    pub condition: Option<Condition>,
    /// By `#[cfg]`.
    pub is_disabled: bool,
}

impl Alternative {
    pub fn of(terms: Vec<Term>) -> Self {
        Self { terms, ..Self::default() }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    /// Each alternative has an action that is logged, or passes such a value on.
    Node,
    Unit,
    /// It has one alternative, and neither a type nor an action.
    Inferred,
    /// It has one empty alternative, with this arrow.
    Location(&'static str),
}

pub struct Rule {
    pub name: String,
    pub value: Value,
    pub is_public: bool,
    pub is_inline: bool,
    /// None, `X`, or `X` and `K`.
    pub parameters: usize,
    /// The first one has no condition, and leads only to later rules.
    pub alternatives: Vec<Alternative>,
}
