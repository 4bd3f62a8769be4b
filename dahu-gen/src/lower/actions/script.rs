//! What each alternative says in Rust, apart from any instance: its patterns, its code, and the shape of its value.

use std::collections::{HashMap, HashSet};

use super::code::{self, plain_text};
use super::keywords::{self, Keyword, Part, Referent, Scope};
use super::{Context, rules_of_user};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{IdVec, TokenId};
use crate::lower::bindings::{bindings, bound_names};
use crate::lower::limits::{self, BYTES_PER_INPUT, MAX_ACTION_BYTES, MAX_CODE_BYTES};
use crate::lower::rules::{Head, ResolvedAlternative, ResolvedRule, RuleId, RuleKind};
use crate::lower::semantics::Piece;
use crate::syntax::ast::Form;
use crate::syntax::rust::{self, Kind};
use crate::syntax::{ActionStyle, Code, Faults, is_blank};

/// One for each alternative of each rule.
pub(super) type Scripts = IdVec<RuleId, Vec<Script>>;

#[derive(Default)]
pub(super) struct Script {
    /// One for each symbol of a `.mly` alternative that has an action.
    pub patterns: Vec<Option<Code>>,
    pub pieces: Vec<Piece>,
    pub shape: Shape,
    /// Each `$n`, with its place.
    pub reads: Vec<(usize, Span)>,
    /// The first `$$`.
    pub output: Option<Span>,
    /// The type in `$<tag>$`.
    pub output_tag: Option<Code>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) enum Shape {
    /// There is no action.
    #[default]
    Default,
    Empty,
    /// `()`.
    Unit,
    /// One input, unchanged.
    Input(usize),
    Tuple(Vec<usize>),
    /// It ends in a `;` that can be reached.
    Statements,
    Other,
}

pub(super) fn read_all(context: &Context, faults: &mut Faults) -> Scripts {
    let is_yacc = context.ast.conventions.actions.style == ActionStyle::Assignment;
    let mut script = |rule: &ResolvedRule, alternative: &ResolvedAlternative| {
        let Some(action) = alternative.action else { return Script::default() };
        let (visible, inputs) = visible(context, rule, alternative);
        read(visible, &action.code, &scope(is_yacc, rule, visible, inputs), faults)
    };
    context
        .expansion
        .rules
        .iter()
        .map(|rule| rule.alternatives.iter().map(|each| script(rule, each)).collect())
        .collect()
}

/// The error for actions that are too long to read.
pub(super) fn oversized(context: &Context) -> Option<Diagnostic> {
    let mut bytes = 0;
    for rule in rules_of_user(context) {
        for (alternative, action) in rule.alternatives.iter().filter_map(|each| Some((each, each.action?))) {
            if action.code.text.len() > MAX_ACTION_BYTES {
                let brace = Span { end: action.span.start + 1, ..action.span };
                let error = Diagnostic::error(brace, format!("this action is over {MAX_ACTION_BYTES} bytes long"));
                return Some(error.help("move its code into a function"));
            }
            bytes += action.code.text.len() + visible(context, rule, alternative).1 * BYTES_PER_INPUT;
            if bytes > MAX_CODE_BYTES {
                return Some(limits::too_much_code(alternative.span));
            }
        }
    }
    None
}

/// The alternative whose symbols the action of `alternative` sees, and how many of them.
fn visible<'a>(
    context: &Context<'a>,
    rule: &ResolvedRule,
    alternative: &'a ResolvedAlternative<'a>,
) -> (&'a ResolvedAlternative<'a>, usize) {
    match rule.kind {
        RuleKind::MidRule { host, alternative, position, .. } => {
            (&context.expansion.rules[host].alternatives[alternative], position)
        }
        _ => (alternative, alternative.terms.len()),
    }
}

fn scope<'a>(is_yacc: bool, rule: &ResolvedRule, alternative: &ResolvedAlternative<'a>, inputs: usize) -> Scope<'a> {
    let is_mid_rule = matches!(rule.kind, RuleKind::MidRule { .. });
    let names = match is_yacc {
        true => references(alternative, inputs, is_mid_rule),
        false => bindings(alternative)
            .filter(|&(_, at, _)| at < inputs)
            .map(|(name, at, _)| (name, Referent::Input(at)))
            .collect(),
    };
    let has_error = alternative.terms[..inputs].iter().any(|term| term.head == Head::Token(TokenId::ERROR));
    Scope { is_yacc, is_mid_rule, inputs, names, has_error }
}

/// A yacc symbol answers to the name in brackets after it, or else to its own.
fn references<'a>(
    alternative: &ResolvedAlternative<'a>,
    inputs: usize,
    is_mid_rule: bool,
) -> HashMap<&'a str, Referent> {
    let result = match is_mid_rule {
        true => alternative.producers[inputs].binding.as_ref().map(|name| &name.text),
        false => alternative.definition.map(|rule| rule.binding.as_ref().map_or(&rule.name.text, |name| &name.text)),
    };
    let symbols = alternative.producers[..inputs].iter().enumerate().filter_map(|(at, producer)| {
        let own = producer.term.as_name().filter(|name| name.form == Form::Word).map(|name| &name.text);
        Some((producer.binding.as_ref().map(|name| &name.text).or(own)?, Referent::Input(at)))
    });
    let mut names = HashMap::new();
    for (name, referent) in symbols.chain(result.map(|name| (name, Referent::Output))) {
        names.entry(name.as_str()).and_modify(|known| *known = Referent::Ambiguous).or_insert(referent);
    }
    names
}

fn read(visible: &ResolvedAlternative, code: &Code, scope: &Scope, faults: &mut Faults) -> Script {
    let bound = patterns_in_force(visible, code, scope);
    let written = |at: usize| bound[at];
    let parts = keywords::cut(code, scope, faults);
    let is_whole_value = |name: &str, at| written(at).is_some_and(|pattern| simple_name(pattern) == Some(name));
    let input_named = |name: &str| match scope.names.get(name) {
        Some(&Referent::Input(at)) if is_whole_value(name, at) => Some(at),
        _ => None,
    };
    let shape = match shape(&parts, input_named) {
        // A mid-rule action only borrows its inputs.
        Shape::Input(_) | Shape::Tuple(_) if scope.is_mid_rule => Shape::Other,
        shape => shape,
    };
    let mut script = Script { shape, ..Script::default() };
    if !scope.is_yacc {
        // A mid-rule action matches a reference, through which each name is a reference too.
        let mut pattern = |code| if scope.is_mid_rule { borrowing(code) } else { mutable(code, faults) };
        script.patterns = bound.iter().map(|each| each.map(&mut pattern)).collect();
    }
    check_output_is_set(&parts, faults);
    for part in parts {
        match part {
            Part::Rust(lexeme) => script.push_text(&plain_text(&lexeme)),
            Part::Keyword(Keyword { piece: Piece::Input(at), span, .. }) => {
                script.push_input(at, span, written(at), faults)
            }
            Part::Keyword(Keyword { piece, span, tag }) => {
                if piece == Piece::Output {
                    script.output.get_or_insert(span);
                    script.output_tag = script.output_tag.take().or(tag);
                }
                script.pieces.push(piece);
            }
        }
    }
    script
}

/// The pattern of each input. A mid-rule action has only those whose names it uses, and so leaves the others as `$n`.
fn patterns_in_force<'a>(visible: &ResolvedAlternative<'a>, code: &Code, scope: &Scope) -> Vec<Option<&'a Code>> {
    let words: Option<HashSet<&str>> =
        scope.is_mid_rule.then(|| code::significant(&code.text).iter().map(|lexeme| lexeme.text).collect());
    let is_used = |pattern: &Code| {
        words.as_ref().is_none_or(|words| bound_names(&pattern.text).iter().any(|name| words.contains(name.text)))
    };
    let patterns = visible.producers[..scope.inputs].iter().map(|producer| producer.binding.as_ref());
    patterns.map(|pattern| pattern.filter(|pattern| !scope.is_yacc && is_used(pattern))).collect()
}

impl Script {
    fn push_text(&mut self, text: &str) {
        match self.pieces.last_mut() {
            Some(Piece::Text(last)) => last.push_str(text),
            _ => self.pieces.push(Piece::Text(text.into())),
        }
    }

    /// A value that is bound has moved into its pattern, and can only be reached by its name.
    fn push_input(&mut self, at: usize, span: Span, pattern: Option<&Code>, faults: &mut Faults) {
        self.reads.push((at, span));
        match pattern.map(|pattern| (pattern, simple_name(pattern))) {
            None => self.pieces.push(Piece::Input(at)),
            Some((_, Some(name))) => self.push_text(name),
            Some((pattern, None)) => {
                let error = Diagnostic::error(span, format!("`${}` is already matched against a pattern", at + 1));
                faults.push(error.related(pattern.span, "here").help("use the names that the pattern binds"));
            }
        }
    }
}

/// The `x` of a pattern `x` or `mut x`.
fn simple_name(pattern: &Code) -> Option<&str> {
    let name = pattern.text.strip_prefix("mut ").unwrap_or(&pattern.text).trim();
    (name != "_" && name.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '#')).then_some(name)
}

/// The pattern without its `mut`s, which Rust refuses in a match through a reference.
fn borrowing(pattern: &Code) -> Code {
    let kept = rust::lexemes(&pattern.text, 0).filter(|lexeme| !matches!(lexeme.text, "mut" | "ref"));
    Code { text: kept.map(|lexeme| plain_text(&lexeme)).collect(), span: pattern.span }
}

/// The pattern with `mut` before each name that it binds.
fn mutable(pattern: &Code, faults: &mut Faults) -> Code {
    let Code { text: written, span } = code::with_plain_spaces(pattern);
    let (mut text, mut copied) = (String::new(), 0);
    for name in bound_names(&written) {
        if !code::is_identifier(name.text) {
            let error =
                Diagnostic::error(pattern.span, format!("`{}` cannot be the name of a binding in Rust", name.text));
            faults.push(error.help("choose an identifier that is no keyword"));
        }
        let before = &written[copied..name.range.start];
        let last_word = before.trim_end().rsplit(|c: char| !c.is_alphanumeric() && c != '_').next();
        // Without the parentheses, `&mut x` would be another pattern.
        text += &match last_word {
            Some("mut" | "ref") => format!("{before}{}", name.text),
            _ if before.trim_end().ends_with('&') => format!("{before}(mut {})", name.text),
            _ => format!("{before}mut {}", name.text),
        };
        copied = name.range.end;
    }
    Code { text: text + &written[copied..], span }
}

/// The parts of an action that bear on its shape.
#[derive(Clone, Copy, PartialEq)]
enum Mark<'a> {
    Input(usize),
    Output,
    Rust(&'a str),
    Other,
}

fn marks<'a>(parts: &[Part<'a>], input_named: impl Fn(&str) -> Option<usize>) -> Vec<Mark<'a>> {
    let mark = |part: &Part<'a>| match part {
        Part::Rust(lexeme) if lexeme.is_trivia() || lexeme.text.starts_with(is_blank) => None,
        Part::Rust(lexeme) if lexeme.kind == Kind::Word => {
            Some(input_named(lexeme.text).map_or(Mark::Rust(lexeme.text), Mark::Input))
        }
        Part::Rust(lexeme) => Some(Mark::Rust(lexeme.text)),
        Part::Keyword(Keyword { piece: Piece::Input(at), .. }) => Some(Mark::Input(*at)),
        Part::Keyword(Keyword { piece: Piece::Output, .. }) => Some(Mark::Output),
        Part::Keyword(_) => Some(Mark::Other),
    };
    parts.iter().filter_map(mark).collect()
}

fn shape(parts: &[Part], input_named: impl Fn(&str) -> Option<usize>) -> Shape {
    use Mark::{Input, Output, Rust};
    let marks = marks(parts, input_named);
    let diverges = |mark: &Mark| {
        matches!(
            mark,
            Rust(
                "return" | "panic" | "unreachable" | "todo" | "unimplemented" | "bail" | "exit" | "YYERROR" | "YYABORT"
            )
        )
    };
    match marks[..] {
        [] => Shape::Empty,
        [Rust("("), Rust(")")] => Shape::Unit,
        [Input(at)] | [Rust("("), Input(at), Rust(")")] => Shape::Input(at),
        [Output, Rust("="), Input(at)] | [Output, Rust("="), Input(at), Rust(";")] => Shape::Input(at),
        [Rust("("), ref inside @ .., Rust(")")] => {
            let element =
                |pair: &[Mark]| if let [Input(at)] | [Input(at), Rust(",")] = *pair { Some(at) } else { None };
            inside.chunks(2).map(element).collect::<Option<_>>().map_or(Shape::Other, Shape::Tuple)
        }
        [.., Rust(";")] if !marks.contains(&Output) && !marks.iter().any(diverges) => Shape::Statements,
        _ => Shape::Other,
    }
}

fn check_output_is_set(parts: &[Part], faults: &mut Faults) {
    let first = parts.iter().find_map(|part| match part {
        Part::Keyword(Keyword { piece: Piece::Output, span, .. }) => Some(*span),
        _ => None,
    });
    let Some(span) = first else { return };
    // An assignment to a tuple may set it too, which is for rustc to judge.
    let marks = marks(parts, |_| None);
    let sets = |at: usize| match marks[at..] {
        [Mark::Output, Mark::Rust("="), Mark::Rust("="), ..] => false,
        [Mark::Output, Mark::Rust("="), ..] => true,
        [Mark::Rust(")"), Mark::Rust("="), next, ..] => next != Mark::Rust("=") && next != Mark::Rust(">"),
        _ => false,
    };
    if !(0..marks.len()).any(sets) {
        let error =
            Diagnostic::error(span, "`$$` is used and never set").note("it does not start as `$1`, as it does in C");
        faults.push(error.help("set it first, as in `$$ = $1;`"));
    }
}
