//! The tree of `%lexer { … }`, which `.mly` and `.y` share.
//!
//! ```text
//! item     = "let" name "=" patterns ";" | "external" tokens ";" | mode | rule
//! mode     = "mode" names ["includes" names] "{" {rule} "}"
//! rule     = [cfg] patterns ["followed_by" patterns] "=>" result {"," switch} ";"
//! patterns = pattern {"|" pattern}
//! result   = token [action] | "skip" [action] | "more" [action] | action
//! switch   = "push" name | "begin" name | "pop"
//! ```

use super::Code;
use super::cfg::Cfg;
use super::name::Name;
use crate::diagnostic::Span;

#[derive(Debug, Clone, Default)]
pub struct LexerSection {
    /// From `%lexer` to the closing brace.
    pub span: Span,
    pub definitions: Vec<Definition>,
    pub blocks: Vec<ModeBlock>,
    /// The rules of all modes, in the order of the file.
    pub rules: Vec<LexerEntry>,
    /// The tokens that come from elsewhere, and need no rule.
    pub external: Vec<Name>,
    /// Only where the rules are those of LALRPOP's built-in lexer.
    pub ranking: Option<Ranking>,
}

/// Such rules may match the empty string, and have no assertions, lazy repetitions or references.
#[derive(Debug, Clone)]
pub struct Ranking {
    /// One for each rule, and never falling. Two rules of one rank must not both be the first to match a text.
    pub ranks: Vec<u32>,
    /// Whether `\w`, `\s`, `\d` and `(?i)` know only ASCII.
    pub is_ascii: bool,
}

impl Ranking {
    /// The rank of the rule that skips white space by default. It is written nowhere, and wins over all others.
    pub const BLANKS: u32 = 0;
}

impl LexerSection {
    /// The place of its `%lexer`, or of the word that stands for that.
    pub fn keyword(&self) -> Span {
        if self.ranking.is_some() { self.span } else { self.span.part(0.."%lexer".len()) }
    }
}

#[derive(Debug, Clone)]
pub struct Definition {
    pub name: Name,
    pub patterns: Patterns,
}

/// The head of `mode a, b includes c { … }`.
#[derive(Debug, Clone)]
pub struct ModeBlock {
    pub names: Vec<Name>,
    pub includes: Vec<Name>,
}

#[derive(Debug, Clone)]
pub struct LexerEntry {
    /// The index of the block that it stands in.
    pub block: Option<usize>,
    pub patterns: Patterns,
    pub followed_by: Option<Patterns>,
    pub yields: Yield,
    pub action: Option<Code>,
    pub switch: Option<Switch<Name>>,
    pub cfg: Option<Box<Cfg>>,
}

/// Alternatives, with `|` between them.
#[derive(Debug, Clone)]
pub struct Patterns {
    pub alternatives: Vec<Pattern>,
    /// As the user wrote them.
    pub written: String,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub struct Pattern {
    pub kind: PatternKind,
    /// With no quotes, and a literal's escapes decoded.
    pub text: String,
    pub ignore_case: bool,
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PatternKind {
    Literal,
    /// A raw string, whose text stands here.
    Regex(Span),
    Definition,
}

#[derive(Debug, Clone)]
pub enum Yield {
    Token(Name),
    /// Whichever token the action returns.
    Computed {
        /// The tokens that the action names. Only `lower` looks inside it, and fills these in.
        candidates: Vec<String>,
    },
    Skip,
    More,
}

/// A change of mode, with the mode given as an `M`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Switch<M> {
    Push(M),
    Pop,
    /// Replaces the current mode, as Lex's `BEGIN` does.
    Begin(M),
}
