//! Rules with every name resolved. Anonymous rules and mid-rule actions have become rules of their own.

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{IdVec, LevelId, TokenId, ids};
use crate::syntax::{Code, Spellings, ast};

ids! {
    RuleId;
}

pub(super) struct ResolvedRules<'a> {
    pub rules: IdVec<RuleId, ResolvedRule<'a>>,
    pub starts: Vec<RuleId>,
    /// What `%type` and `%start` say of nonterminals.
    pub types: Vec<(ResolvedTerm, &'a Code)>,
    /// The symbols of `%on_error_reduce`, each with the rank of its line.
    pub on_error_reduce: Vec<(ResolvedTerm, u32)>,
    /// Whether two groups with actions are equal, and could be one rule.
    pub has_twins: bool,
}

/// What becomes of equal groups.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Twins {
    /// A rule for each that has actions, as in Menhir.
    Apart,
    /// A rule for each, since the file's `%expect-rr` may count their conflicts.
    AllApart,
    Merged,
}

pub(super) struct ResolvedRule<'a> {
    pub name: &'a str,
    pub span: Span,
    pub kind: RuleKind,
    pub arity: usize,
    pub inline: bool,
    pub alternatives: Vec<ResolvedAlternative<'a>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum RuleKind {
    Named,
    Anonymous,
    /// The action that has `position` symbols on its left in an alternative of `host`. It is the grammar's `number`th.
    MidRule {
        host: RuleId,
        alternative: usize,
        position: usize,
        number: usize,
    },
    /// A rule of the standard library, or the one with no name that stands for all groups of some shape.
    Standard,
}

pub(super) struct ResolvedAlternative<'a> {
    /// One for each of `producers`.
    pub terms: Vec<ResolvedTerm>,
    pub producers: &'a [ast::Producer],
    pub prec: Option<Prec>,
    pub condition: Option<&'a ast::Condition>,
    /// Its own action, or the one that it shares.
    pub action: Option<&'a ast::ActionBlock>,
    pub shares_action: bool,
    pub span: Span,
    /// The definition in which it is written.
    pub definition: Option<&'a ast::Rule>,
    /// The names of its rule's parameters.
    pub parameters: std::rc::Rc<[&'a str]>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Prec {
    pub level: Option<LevelId>,
    pub token: Option<TokenId>,
    /// Where it names a parameter, expansion takes the level from the argument.
    pub parameter: Option<usize>,
    pub span: Span,
}

pub(super) struct ResolvedTerm {
    pub head: Head,
    pub arguments: Vec<ResolvedTerm>,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Token(TokenId),
    Rule(RuleId),
    Parameter(usize),
}

pub(super) fn wrong_arity(span: Span, name: &str, arity: usize, given: usize, spellings: &Spellings) -> Diagnostic {
    let count = |count| match count {
        0 => "no arguments".into(),
        1 => "1 argument".into(),
        _ => format!("{count} arguments"),
    };
    let error = Diagnostic::error(span, format!("`{name}` takes {}, and is given {}", count(arity), count(given)));
    let [open, close] = spellings.brackets;
    error.help(match arity {
        0 => spellings.no_arguments.into(),
        _ => format!("write `{name}{open}{}{close}`", vec!["…"; arity].join(", ")),
    })
}
