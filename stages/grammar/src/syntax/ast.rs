//! A grammar as it was written, in one shape for all dialects. No name is resolved and no code is looked into.
//!
//! A file with errors has a tree too. It holds what could be read, down to the start of a declaration or an
//! alternative that is cut short, and is for tools: no later stage runs on it.

pub use super::cfg::{Cfg, FeatureTest};
use super::lexer_section::LexerSection;
pub use super::name::{Form, Name};
use super::{Code, Conventions, Dialect, Host};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::{Associativity, LocalExpect};

#[derive(Debug, Clone)]
pub struct Ast {
    pub conventions: &'static Conventions,
    /// The language by whose lexical rules the code was skipped.
    pub host: Host,
    /// What speaks against reading the code as Rust, where the host is another language for that reason.
    pub rust_error: Option<Diagnostic>,
    pub declarations: Vec<Declaration>,
    /// A name that `%nterm` declares and an alternative uses has a rule, if need be one with no alternatives.
    pub rules: Vec<Rule>,
    pub local_expects: Vec<LocalExpect>,
    pub lexer: Option<LexerSection>,
    pub epilogue: Option<Code>,
    /// In the order of the file, the lexer section's too. Those inside code are in its text.
    pub comments: Vec<Comment>,
    /// The first `%%`, or LALRPOP's `grammar`.
    pub separator: Option<Span>,
    /// The minor number of the release of LALRPOP to follow, where that is known.
    pub release: Option<u32>,
    /// Whether `#[cfg]` has taken something out, so that other rules may be unused only under these features.
    pub has_disabled_parts: bool,
}

impl Ast {
    pub fn new(dialect: Dialect, host: Host) -> Self {
        Self {
            conventions: dialect.conventions(),
            host,
            rust_error: None,
            declarations: Vec::new(),
            rules: Vec::new(),
            local_expects: Vec::new(),
            lexer: None,
            epilogue: None,
            comments: Vec::new(),
            separator: None,
            release: None,
            has_disabled_parts: false,
        }
    }

    /// Those of all its declarations of tokens, in the order of the file.
    pub fn token_entries(&self) -> impl Iterator<Item = &TokenEntry> {
        self.declarations.iter().flat_map(|declaration| match &declaration.kind {
            DeclarationKind::Tokens(entries) => entries.as_slice(),
            _ => &[],
        })
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Comment {
    pub kind: CommentKind,
    /// With its delimiters.
    pub span: Span,
}

impl Comment {
    /// Its text, without the delimiters and the blanks around it.
    pub fn words<'a>(&self, source: &'a Source) -> &'a str {
        let text = source.slice(self.span);
        let inside = match self.kind {
            CommentKind::Block => text.get(2..text.len().saturating_sub(2)).unwrap_or_default(),
            CommentKind::Line | CommentKind::LineMarker => text.trim_start_matches(['/', '#']),
        };
        inside.trim_matches(|c| c == '*' || super::is_blank(c))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CommentKind {
    /// From `//`, or the plain dialect's `#`, to the end of the line.
    Line,
    /// `/* … */` or `(* … *)`.
    Block,
    /// `#line …`, which a preprocessor leaves.
    LineMarker,
}

#[derive(Debug, Clone)]
pub struct Declaration {
    pub kind: DeclarationKind,
    pub span: Span,
}

#[derive(Debug, Clone)]
pub enum DeclarationKind {
    /// `%{ … %}`.
    Prologue(Code),
    /// Bison's `%code { … }`.
    CodeBlock(Code),
    Tokens(Vec<TokenEntry>),
    Level(Associativity, Vec<TokenEntry>),
    Start(Vec<Typed>),
    Types(Vec<Typed>),
    /// `%nterm`.
    Nonterminals(Vec<Typed>),
    OnErrorReduce(Vec<Term>),
    Expect(usize),
    ExpectRr(usize),
    /// `%define lr.keep-unreachable-state`.
    KeepUnreachable(bool),
    /// The language other than Rust that `%language` or `%skeleton` says the code is in.
    Language(&'static str),
    /// By the name that `--method` gives it.
    Method(&'static str),
    Backend(super::Backend),
    /// Whether a production with no `%prec` has the level of its last token.
    DefaultPrec(bool),
    /// `%param <T> name`.
    Param(Code, Name),
    /// `%parse-param {name: T}`, with one piece of code for each pair of braces.
    BracedParams(Vec<Code>),
    Generics {
        /// What stands in the angle brackets.
        parameters: Code,
        /// From the word `where` on.
        clause: Option<Code>,
    },
    /// `%position <T>`.
    Position(Code),
    TokenType(Code),
    Error(Code),
    Derive(Code),
    Insert(Name, Code),
    /// `%recovery error`.
    RecoveryByError,
    InitialAction(Code),
    /// Bison's `%destructor`.
    Destructor,
    Union(Code),
    /// `%define api.value.type {T}`.
    ValueType(Code),
    /// Menhir's `%parameter`, which makes an OCaml functor.
    Functor,
    /// The place of [`Ast::lexer`].
    Lexer,
    /// LALRPOP's `match`, with all its `else` blocks.
    Match(Vec<MatchEntry>),
    /// A directive that only concerns C output.
    Ignored,
}

#[derive(Debug, Clone)]
pub struct TokenEntry {
    pub name: Name,
    pub ty: Option<Code>,
    pub alias: Option<Name>,
    /// What stands in the braces after it: `pattern`, or `pattern => payload`.
    pub pattern: Option<Code>,
    /// The types in LALRPOP's pattern, which stand in angle brackets where the parts of the payload are.
    pub holes: Vec<Code>,
    /// Whether yacc numbers it 0.
    pub is_end: bool,
    pub cfg: Option<Box<Cfg>>,
}

impl TokenEntry {
    pub fn new(name: Name) -> Self {
        Self { name, ty: None, alias: None, pattern: None, holes: Vec::new(), is_end: false, cfg: None }
    }
}

#[derive(Debug, Clone)]
pub struct MatchEntry {
    /// How many `else`s stand before it.
    pub tier: u32,
    /// `None` for `_`, which stands for the other literals of the grammar.
    pub pattern: Option<Name>,
    /// `None` where the text is skipped.
    pub token: Option<Name>,
    pub cfg: Option<Box<Cfg>>,
}

#[derive(Debug, Clone)]
pub struct Typed {
    pub term: Term,
    pub ty: Option<Code>,
}

/// One definition. Several with the same name add up.
#[derive(Debug, Clone)]
pub struct Rule {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub ty: Option<Code>,
    pub inline: bool,
    /// The `result` of yacc's `exp[result]:`.
    pub binding: Option<Code>,
    /// LALRPOP's `pub` or `pub(…)`, which makes it a start symbol.
    pub visibility: Option<Code>,
    pub cfg: Option<Box<Cfg>>,
    pub alternatives: Vec<Alternative>,
}

impl Rule {
    pub fn new(name: Name) -> Self {
        let (parameters, alternatives) = (Vec::new(), Vec::new());
        Self { name, parameters, ty: None, inline: false, binding: None, visibility: None, cfg: None, alternatives }
    }

    /// All of its terms in the order of the file, however deep, but for those of anonymous rules.
    pub fn terms(&self) -> Vec<&Term> {
        let mut terms = Vec::new();
        for alternative in &self.alternatives {
            alternative.producers.iter().for_each(|producer| producer.term.gather(&mut terms));
        }
        terms
    }
}

#[derive(Debug, Clone, Default)]
pub struct Alternative {
    pub producers: Vec<Producer>,
    pub prec: Option<Name>,
    pub action: Option<ActionBlock>,
    pub cfg: Option<Box<Cfg>>,
    pub condition: Option<Box<Condition>>,
    pub tier: Option<Box<Tier>>,
    /// Without its action. An empty one has the span of the `:` or `|` before it, or of its `=>`.
    pub span: Span,
}

/// LALRPOP's `if K == "x"`: the alternative is only in those instances of its rule whose argument passes the test.
#[derive(Debug, Clone)]
pub struct Condition {
    /// The index of the parameter.
    pub parameter: usize,
    pub is_negated: bool,
    /// Whether the operand is to be found in the argument as a regular expression, and not to equal it.
    pub is_regex: bool,
    pub operand: Name,
    pub span: Span,
}

/// LALRPOP's `#[precedence]` and `#[assoc]`, each with its place.
#[derive(Debug, Clone, Default)]
pub struct Tier {
    pub level: Option<(u32, Span)>,
    pub side: Option<(Side, Span)>,
}

/// Which uses of a rule in its own alternative may have that alternative's level. The others must bind tighter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Neither,
    All,
}

/// A symbol of an alternative, with the pattern or the yacc name that its value is bound to.
#[derive(Debug, Clone)]
pub struct Producer {
    pub binding: Option<Code>,
    /// Whether it stands in LALRPOP's `<…>`, with no name.
    pub is_selected: bool,
    pub term: Term,
}

impl Producer {
    pub fn new(binding: Option<Code>, term: Term) -> Self {
        Self { binding, is_selected: false, term }
    }
}

#[derive(Debug, Clone)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

impl Term {
    pub fn symbol(name: Name) -> Self {
        Self { span: name.span, kind: TermKind::Symbol(name, Vec::new()) }
    }

    /// Its action, where it is one in the middle of a yacc rule or has the form `midrule({ … })`.
    pub fn as_mid_rule(&self) -> Option<&ActionBlock> {
        match &self.kind {
            TermKind::MidRule(action) => Some(action),
            TermKind::Symbol(name, arguments) if arguments.len() == 1 && name.text == "midrule" => {
                match &arguments[0].kind {
                    TermKind::Anonymous(alternatives) => match alternatives.as_slice() {
                        [Alternative { producers, prec: None, action, .. }] if producers.is_empty() => action.as_ref(),
                        _ => None,
                    },
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn gather<'a>(&'a self, terms: &mut Vec<&'a Self>) {
        terms.push(self);
        match &self.kind {
            TermKind::Symbol(_, arguments) => arguments.iter().for_each(|argument| argument.gather(terms)),
            TermKind::Suffixed(_, inner) => inner.gather(terms),
            TermKind::Group(producers) => producers.iter().for_each(|producer| producer.term.gather(terms)),
            TermKind::Anonymous(_) | TermKind::MidRule(_) => {}
        }
    }

    /// Its name, where it is nothing more than that.
    pub fn as_name(&self) -> Option<&Name> {
        match &self.kind {
            TermKind::Symbol(name, arguments) if arguments.is_empty() => Some(name),
            _ => None,
        }
    }
}

#[derive(Debug, Clone)]
pub enum TermKind {
    /// A name and its arguments.
    Symbol(Name, Vec<Term>),
    /// `?`, `*` or `+`, by the name of the rule that it stands for.
    Suffixed(&'static str, Box<Term>),
    Anonymous(Vec<Alternative>),
    /// LALRPOP's `( … )`.
    Group(Vec<Producer>),
    /// A yacc action with something after it.
    MidRule(Box<ActionBlock>),
}

#[derive(Debug, Clone)]
pub struct ActionBlock {
    pub kind: ActionKind,
    pub ty: Option<Code>,
    pub code: Code,
    /// With its type and its braces, or its arrow.
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ActionKind {
    /// `{ … }`.
    Braced,
    /// `=> …`: the body of a function that returns the value.
    Plain,
    /// `=>? …`: the body of one that returns a `Result`.
    Fallible,
    /// `=>@L`: where the next symbol starts.
    Lookahead,
    /// `=>@R`: where the symbol before ends.
    Lookbehind,
}
