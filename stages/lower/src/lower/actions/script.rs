//! What each alternative says in Rust, apart from any instance: its patterns, its code, and the shape of its value.

use std::ops::Range;
use std::sync::Arc;

use super::Expanded;
use super::block::ParsedBlock;
use super::items::UserItems;
use super::keywords::{Referent, Visible, Vocabulary};
use crate::collections::{CollectVec, IndexMap, IndexSet};
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::grammar::{IdVec, TokenId};
use crate::lower::limits::{self, BYTES_PER_INPUT, MAX_ACTION_BYTES, MAX_CODE_BYTES};
use crate::lower::rules::{Head, ResolvedAlternative, ResolvedRule, RuleId, RuleKind};
use crate::lower::semantics::clashes::UserNames;
use crate::lower::semantics::{Binding, Block, Piece, Place, Subject};
use crate::rust::{PathRole, Pattern, Value, is_identifier, is_one_word};
use crate::syntax::ast::Form;
use crate::syntax::{Code, Faults};

/// The macros of the standard library that are written for their effect, and then go on.
const RETURNING_MACROS: [&str; 9] =
    ["assert", "assert_eq", "assert_ne", "dbg", "debug_assert", "eprint", "eprintln", "print", "println"];

/// One for each alternative of each rule.
pub(super) type Scripts = IdVec<RuleId, Vec<Script>>;

#[derive(Default)]
pub(super) struct Script {
    /// One for each symbol of a `.mly` alternative that has an action.
    pub bindings: Vec<Option<Arc<Binding>>>,
    /// `None` where there is no action, or one that is not Rust.
    pub block: Option<Arc<Block>>,
    pub shape: Shape,
    /// Each `$n`, with its place.
    pub reads: Vec<(usize, Span)>,
    /// The first `$$`.
    pub output: Option<Span>,
    /// The type in `$<tag>$`.
    pub output_tag: Option<Code>,
    /// Whether its last statement calls something that, for all Dahu can see, never returns.
    pub may_diverge: bool,
    /// The functions and constants that it names by one word and does not declare, each with its place.
    pub outside_values: Vec<(String, Span)>,
}

impl Script {
    /// The inputs of a [`Shape::Selected`].
    pub fn selected(&self) -> &[usize] {
        if let Shape::Selected(inputs) = &self.shape { inputs } else { &[] }
    }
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
    /// There is no action, and the value is this one input, or a tuple of these.
    Selected(Vec<usize>),
    Place(Place),
    Other,
    Malformed,
}

pub(super) fn read_all(expanded: &Expanded, items: &mut UserItems, faults: &mut Faults) -> Scripts {
    let kept = kept_alternatives(expanded);
    let mut reader = ScriptReader { expanded, names: &mut items.names, faults };
    let mut scripts: Scripts = IdVec::default();
    for (id, rule) in expanded.expansion.rules.entries() {
        let alternatives = rule.alternatives.iter().enumerate();
        scripts.push(alternatives.map(|(at, each)| reader.read(rule, each, kept.contains(&(id, at)))).collect_vec());
    }
    for (id, rule) in expanded.expansion.rules.entries() {
        if let RuleKind::MidRule { host, alternative, .. } = rule.kind {
            let lent = scripts[id][0].bindings.iter().map(Option::is_some).collect_vec();
            for (binding, _) in scripts[host][alternative].bindings.iter_mut().zip(lent).filter(|(_, is_lent)| *is_lent)
            {
                binding.iter_mut().for_each(|binding| Arc::make_mut(binding).is_used_elsewhere = true);
            }
        }
    }
    scripts
}

/// The alternatives that end up in the parser, each as its rule and its index.
fn kept_alternatives(expanded: &Expanded) -> IndexSet<(RuleId, usize)> {
    let useful = expanded.expansion.instances.entries().filter(|&(id, _)| expanded.usefulness.useful[id]);
    let branches =
        useful.flat_map(|(_, instance)| instance.branches.iter().enumerate().map(|each| (instance.rule, each)));
    branches.filter(|(_, (_, branch))| expanded.usefulness.keeps(branch)).map(|(rule, (at, _))| (rule, at)).collect()
}

/// The error for actions that are too long to read.
pub(super) fn oversized(expanded: &Expanded) -> Option<Diagnostic> {
    let mut bytes = 0;
    for rule in expanded.rules_of_user() {
        for (alternative, action) in rule.alternatives.iter().filter_map(|each| Some((each, each.action?))) {
            if action.code.text.len() > MAX_ACTION_BYTES {
                let message = format!("this action is over {MAX_ACTION_BYTES} bytes long");
                return Some(Diagnostic::error(action.span.part(0..1), message).help("move its code into a function"));
            }
            bytes += action.code.text.len() + seen_by(expanded, rule, alternative).1 * BYTES_PER_INPUT;
            if bytes > MAX_CODE_BYTES {
                return Some(limits::too_much_code(alternative.span));
            }
        }
    }
    None
}

/// The alternative whose symbols the action of `alternative` sees, and how many of them.
fn seen_by<'a>(
    expanded: &Expanded<'a>,
    rule: &ResolvedRule,
    alternative: &'a ResolvedAlternative<'a>,
) -> (&'a ResolvedAlternative<'a>, usize) {
    match rule.kind {
        RuleKind::MidRule { host, alternative, position, .. } => {
            (&expanded.expansion.rules[host].alternatives[alternative], position)
        }
        _ => (alternative, alternative.terms.len()),
    }
}

/// An action may be right for its own alternative, and wrong for one above that shares it.
fn name_sharing(error: Diagnostic, alternative: &ResolvedAlternative) -> Diagnostic {
    if !alternative.shares_action {
        return error;
    }
    let mut error = error.related(alternative.span, "this alternative has no action, so it shares the next one");
    error.remedies.insert(0, "give that alternative an action of its own, or move it below the last action".into());
    error
}

struct ScriptReader<'a, 'r> {
    expanded: &'a Expanded<'a>,
    names: &'r mut UserNames,
    faults: &'r mut Faults,
}

impl<'a> ScriptReader<'a, '_> {
    fn read(&mut self, rule: &ResolvedRule, alternative: &'a ResolvedAlternative<'a>, is_kept: bool) -> Script {
        let Some(action) = alternative.action.filter(|_| is_kept || rule.kind != RuleKind::Standard) else {
            return Script::default();
        };
        let (seen, inputs) = seen_by(self.expanded, rule, alternative);
        let (is_yacc, is_mid_rule) = (self.expanded.has_yacc_actions(), matches!(rule.kind, RuleKind::MidRule { .. }));
        let written = seen.producers[..inputs].iter().map(|producer| producer.binding.as_ref().filter(|_| !is_yacc));
        let patterns = written.map(|code| self.pattern(code?, is_kept)).collect_vec();
        let names = if is_yacc { references(seen, inputs, is_mid_rule) } else { inputs_by_name(&patterns) };
        let has_error = seen.terms[..inputs].iter().any(|term| term.head == Head::Token(TokenId::ERROR));
        let vocabulary = Vocabulary::Parser(Visible { is_yacc, is_mid_rule, inputs, names, has_error });
        let mut misuses = Faults::default();
        let parsed = ParsedBlock::new(&action.code, &vocabulary, &mut misuses);
        self.faults.absorb_with(misuses, |error| name_sharing(error, alternative));
        match parsed {
            Ok(parsed) => self.script(&parsed, &patterns, is_mid_rule),
            Err(error) => {
                self.malformed(*error, is_kept);
                Script { shape: Shape::Malformed, ..Script::default() }
            }
        }
    }

    /// Code that is never compiled need not be right.
    fn malformed(&mut self, error: Diagnostic, is_kept: bool) {
        self.faults.push(Diagnostic { severity: if is_kept { Severity::Error } else { Severity::Warning }, ..error });
    }

    fn pattern(&mut self, code: &Code, is_kept: bool) -> Option<Pattern> {
        if is_one_word(&code.text) && code.text != "_" && !is_identifier(&code.text) {
            let error =
                Diagnostic::error(code.span, format!("`{}` cannot be the name of a binding in Rust", code.text));
            self.faults.push(error.help("choose an identifier that is no keyword"));
            return None;
        }
        Pattern::parse(code).map_err(|error| self.malformed(*error, is_kept)).ok()
    }

    fn script(&mut self, parsed: &ParsedBlock, patterns: &[Option<Pattern>], is_mid_rule: bool) -> Script {
        let facts = &parsed.statements.facts;
        parsed.add_names_to(self.names);
        // A mid-rule action has only the patterns whose names it uses, and so leaves the other values as `$n`.
        let is_in_force = |pattern: &&Pattern| !is_mid_rule || pattern.names().any(|name| facts.may_use(name));
        let patterns = patterns.iter().map(|pattern| pattern.as_ref().filter(is_in_force)).collect_vec();
        let mut script = Script { may_diverge: self.may_diverge(parsed), ..Script::default() };
        let mut located = vec![false; patterns.len()];
        for keyword in &parsed.keywords {
            let span = parsed.tokens.place(keyword.range.clone());
            match keyword.piece {
                Some(Piece::Input(at)) => {
                    script.reads.push((at, span));
                    self.faults.extend(patterns[at].and_then(|pattern| already_matched(pattern, at, span)));
                }
                Some(Piece::Output) => {
                    script.output.get_or_insert(span);
                    script.output_tag = script.output_tag.take().or(keyword.tag.clone());
                }
                Some(Piece::Position(_, Subject::Input(at))) => located[at] = true,
                _ => {}
            }
        }
        self.faults.extend(script.output.and_then(|first| output_never_set(parsed, first)));
        let outside = facts.free_variables();
        script.outside_values =
            outside.map(|path| (path.first.clone(), parsed.tokens.place(path.range.clone()))).collect_vec();
        script.shape = match shape(parsed, &patterns) {
            // A mid-rule action only borrows its inputs.
            Shape::Input(_) | Shape::Tuple(_) if is_mid_rule => Shape::Other,
            shape => shape,
        };
        script.block = Some(Arc::new(parsed.to_block(|at| patterns[at]?.whole_name())));
        let binding = |(pattern, is_located): (&Option<&Pattern>, bool)| {
            Some(Arc::new(binding((*pattern)?, is_mid_rule, is_located)))
        };
        script.bindings = patterns.iter().zip(located).map(binding).collect_vec();
        script
    }

    fn may_diverge(&self, parsed: &ParsedBlock) -> bool {
        match parsed.statements.last_call() {
            Some((name, true)) => !RETURNING_MACROS.contains(&name.as_str()),
            Some((name, false)) => self.names.defined.iter().any(|item| item.diverges && item.name == name),
            None => false,
        }
    }
}

fn binding(pattern: &Pattern, is_lent: bool, is_used_elsewhere: bool) -> Binding {
    Binding {
        // A mid-rule action matches a reference, through which each name is a reference too.
        pattern: if is_lent { pattern.borrowing() } else { pattern.mutable() },
        names: pattern.names().map(String::from).collect_vec(),
        is_whole: pattern.whole_name().is_some(),
        is_used_elsewhere,
        fingerprint: pattern.fingerprint.clone(),
    }
}

pub(super) fn inputs_by_name(patterns: &[Option<Pattern>]) -> IndexMap<&str, Referent> {
    let patterns = patterns.iter().enumerate().filter_map(|(at, pattern)| Some((at, pattern.as_ref()?)));
    patterns.flat_map(|(at, pattern)| pattern.names().map(move |name| (name, Referent::Input(at)))).collect()
}

/// A yacc symbol answers to the name in brackets after it, or else to its own.
fn references<'a>(
    alternative: &ResolvedAlternative<'a>,
    inputs: usize,
    is_mid_rule: bool,
) -> IndexMap<&'a str, Referent> {
    let result = match is_mid_rule {
        true => alternative.producers[inputs].binding.as_ref().map(|name| &name.text),
        false => alternative.definition.map(|rule| rule.binding.as_ref().map_or(&rule.name.text, |name| &name.text)),
    };
    let symbols = alternative.producers[..inputs].iter().enumerate().filter_map(|(at, producer)| {
        let own = producer.term.as_name().filter(|name| name.form == Form::Word).map(|name| &name.text);
        Some((producer.binding.as_ref().map(|name| &name.text).or(own)?, Referent::Input(at)))
    });
    let mut names = IndexMap::new();
    for (name, referent) in symbols.chain(result.map(|name| (name, Referent::Output))) {
        names.entry(name.as_str()).and_modify(|known| *known = Referent::Ambiguous).or_insert(referent);
    }
    names
}

pub(super) fn shape(parsed: &ParsedBlock, patterns: &[Option<&Pattern>]) -> Shape {
    let input = |variable: &Range<usize>| match parsed.piece_at(variable.start) {
        Some(&Piece::Input(at)) => Some(at),
        _ => patterns.iter().position(|pattern| pattern.and_then(Pattern::whole_name) == Some(parsed.text(variable))),
    };
    let simple = match parsed.statements.value() {
        Value::Nothing => Some(Shape::Empty),
        Value::Tuple(parts) if parts.is_empty() => Some(Shape::Unit),
        Value::Tuple(parts) => parts.iter().map(input).collect::<Option<_>>().map(Shape::Tuple),
        Value::Variable(variable) => input(&variable).map(Shape::Input),
        Value::Assignment(to, from) if parsed.piece_at(to.start) == Some(&Piece::Output) => {
            input(&from).map(Shape::Input)
        }
        Value::Assignment(..) | Value::Other => None,
    };
    // A misused keyword may be a way out, as `YYERROR` is.
    let gives_or_stops = parsed.keywords.iter().any(|keyword| matches!(keyword.piece, None | Some(Piece::Output)));
    let ends_with_nothing = parsed.statements.is_closed() && !gives_or_stops && !parsed.statements.facts.may_stop;
    simple.unwrap_or(if ends_with_nothing { Shape::Statements } else { Shape::Other })
}

/// A value that is bound has moved into its pattern, and can only be reached by the names there.
fn already_matched(pattern: &Pattern, at: usize, span: Span) -> Option<Diagnostic> {
    pattern.whole_name().is_none().then(|| {
        Diagnostic::error(span, format!("`${}` is already matched against a pattern", at + 1))
            .related(pattern.span(), "here")
            .help("use the names that the pattern binds")
    })
}

/// A macro may set it too, which is for rustc to judge.
fn output_never_set(parsed: &ParsedBlock, first: Span) -> Option<Diagnostic> {
    let facts = &parsed.statements.facts;
    let in_macros = facts.paths.iter().filter(|path| path.role == PathRole::InMacro).map(|path| path.range.start);
    let is_set = facts.assigned.iter().copied().chain(in_macros).any(|at| parsed.piece_at(at) == Some(&Piece::Output));
    (!is_set).then(|| {
        Diagnostic::error(first, "`$$` is used and never set")
            .note("it does not start as `$1`, as it does in C")
            .help("set it first, as in `$$ = $1;`")
    })
}
