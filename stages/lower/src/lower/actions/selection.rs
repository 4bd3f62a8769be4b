//! The script of a `.lalrpop` alternative: which values it selects, and what each `<>` in its code stands for.

use std::sync::Arc;

use super::Expanded;
use super::block::ParsedBlock;
use super::keywords::Vocabulary;
use super::script::{Script, Scripts, Shape};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::IdVec;
use crate::lower::expand::Expansion;
use crate::lower::rules::{ResolvedAlternative, RuleId};
use crate::lower::semantics::{Binding, Block, Piece, Place};
use crate::rust::{Parsed, Pattern, Value};
use crate::syntax::ast::{ActionBlock, ActionKind, Producer};
use crate::syntax::{Code, Faults};

/// It is replaced wherever it stands, in a string too.
const MARK: &str = "<>";
/// A variable of the same length, with which the code can be parsed.
const MASK: &str = "__";

/// The first release in which each of several marks stands for one value. Before it, each stands for them all.
pub const FIRST_TO_DEAL: u32 = 23;

pub(super) fn read_all(expanded: &Expanded, faults: &mut Faults) -> Scripts {
    let mut scripts = Scripts::default();
    for (rule, is_used) in expanded.expansion.rules.iter().zip(used_alternatives(expanded.expansion).iter()) {
        let script = |(alternative, &is_used): (&ResolvedAlternative, &bool)| {
            // LALRPOP gives rustc only the code that some instance has, so the rest need not be Rust.
            if !is_used && alternative.action.is_some() {
                return Script { shape: Shape::Other, ..Script::default() };
            }
            read(alternative, expanded.ast.release, faults).unwrap_or_else(|error| {
                faults.push(*error);
                Script { shape: Shape::Malformed, ..Script::default() }
            })
        };
        scripts.push(rule.alternatives.iter().zip(is_used).map(script).collect_vec());
    }
    scripts
}

/// For each alternative of each rule, whether an instance has it.
fn used_alternatives(expansion: &Expansion) -> IdVec<RuleId, Vec<bool>> {
    let mut used: IdVec<RuleId, _> = expansion.rules.iter().map(|rule| vec![false; rule.alternatives.len()]).collect();
    for instance in expansion.instances.iter() {
        for (at, branch) in instance.branches.iter().enumerate() {
            used[instance.rule][at] |= !branch.is_excluded;
        }
    }
    used
}

fn read(alternative: &ResolvedAlternative, release: Option<u32>, faults: &mut Faults) -> Parsed<Script> {
    let selected = selected(alternative.producers);
    let shape = match alternative.action {
        None => Shape::Selected(selected),
        Some(ActionBlock { kind: ActionKind::Lookahead, .. }) => Shape::Place(Place::Ahead),
        Some(ActionBlock { kind: ActionKind::Lookbehind, .. }) => Shape::Place(Place::Behind),
        Some(action) => return with_code(action, alternative.producers, &selected, release, faults),
    };
    Ok(Script { shape, ..Script::default() })
}

/// The indices of the symbols that have a name or are in `<…>`, or else of all.
fn selected(producers: &[Producer]) -> Vec<usize> {
    let is_marked = |producer: &Producer| producer.is_selected || producer.binding.is_some();
    let takes_all = !producers.iter().any(is_marked);
    (0..producers.len()).filter(|&at| takes_all || is_marked(&producers[at])).collect_vec()
}

fn with_code(
    action: &ActionBlock,
    producers: &[Producer],
    selected: &[usize],
    release: Option<u32>,
    faults: &mut Faults,
) -> Parsed<Script> {
    let masked = Code { text: action.code.text.replace(MARK, MASK), span: action.code.span };
    let parsed =
        ParsedBlock::new(&masked, &Vocabulary::None, faults).map_err(|error| with_missing_comma(*error, action))?;
    let marks = action.code.text.matches(MARK).count();
    let is_anonymous = producers.iter().all(|producer| producer.binding.is_none());
    if is_anonymous {
        check_braces(action, &parsed)?;
    }

    let (mut bindings, mut values) = (vec![None; producers.len()], Vec::new());
    for (number, &at) in selected.iter().enumerate() {
        // Code may also use the names that the marks are replaced by.
        let made_up = Code { text: format!("__{number}"), span: producers[at].term.span };
        let is_used = !is_anonymous || marks > 0 || parsed.statements.facts.may_use(&made_up.text);
        if is_used {
            let code = producers[at].binding.clone().unwrap_or(made_up);
            let pattern = Pattern::parse(&code)?;
            values.push(pattern.borrowing().text);
            bindings[at] = Some(Arc::new(binding(code, &pattern)));
        }
    }
    let deals = is_anonymous && marks > 1 && deals(action, marks, values.len(), release)?;
    let shape = if action.kind == ActionKind::Plain { shape(&parsed, selected, &values) } else { Shape::Other };
    let block = block(action, &parsed, &values, deals);
    Ok(Script { bindings, block: Some(Arc::new(block)), shape, ..Script::default() })
}

/// An action goes on to the next `,`. Where that is missing, it takes in the next alternative, which starts a line.
fn with_missing_comma(error: Diagnostic, action: &ActionBlock) -> Box<Diagnostic> {
    let at = error.span.start.saturating_sub(action.code.span.start) as usize;
    let (before, after) = action.code.text.split_at_checked(at).unwrap_or_default();
    let is_likely = !before.trim().is_empty() && before.contains('\n') && after.contains("=>");
    Box::new(if is_likely {
        error.help("if another alternative starts here, end the one before it with `,`")
    } else {
        error
    })
}

fn binding(code: Code, pattern: &Pattern) -> Binding {
    Binding {
        pattern: code,
        names: pattern.names().map(String::from).collect_vec(),
        is_whole: pattern.whole_name().is_some(),
        is_used_elsewhere: false,
        fingerprint: pattern.fingerprint.clone(),
    }
}

/// `Point {<>}` would name the fields `__0` and `__1`.
fn check_braces(action: &ActionBlock, parsed: &ParsedBlock) -> Parsed<()> {
    if !action.code.text.contains(MARK) {
        return Ok(());
    }
    let leaves = parsed.tokens.leaves();
    let is_braced = |three: &&[_]| three.iter().map(|leaf| parsed.text(leaf)).eq(["{", MASK, "}"]);
    let Some(three) = leaves.windows(3).find(is_braced) else { return Ok(()) };
    let error = Diagnostic::error(parsed.tokens.place(three[1].clone()), "`<>` alone in braces needs named symbols");
    Err(Box::new(error.help("name each after its field, as in `<x:Num>`, or remove the braces")))
}

/// Whether each of several marks stands for one of the values.
fn deals(action: &ActionBlock, marks: usize, values: usize, release: Option<u32>) -> Parsed<bool> {
    match release {
        Some(release) if release < FIRST_TO_DEAL => Ok(false),
        Some(_) if marks != values => {
            let at = action.code.text.find(MARK).unwrap_or_default();
            let message = format!("this action has `<>` {marks} times, and the number of values is {values}");
            let error = Diagnostic::error(action.code.span.part(at..at + MARK.len()), message);
            Err(Box::new(error.help("write one `<>` for all the values or one for each, or give the symbols names")))
        }
        _ => Ok(marks == values),
    }
}

fn shape(parsed: &ParsedBlock, selected: &[usize], values: &[String]) -> Shape {
    match parsed.statements.value() {
        Value::Nothing => Shape::Empty,
        Value::Tuple(parts) if parts.is_empty() => Shape::Unit,
        Value::Variable(name) if values.len() == selected.len() => {
            let is_it =
                |value: &String| value == parsed.text(&name) || (values.len() == 1 && parsed.text(&name) == MASK);
            let is_name = |&at: &usize| !values[at].starts_with('(');
            values.iter().position(is_it).filter(is_name).map_or(Shape::Other, |at| Shape::Input(selected[at]))
        }
        _ => Shape::Other,
    }
}

fn block(action: &ActionBlock, parsed: &ParsedBlock, values: &[String], deals: bool) -> Block {
    // The code becomes the body of a function, which has braces of its own.
    let mut code = action.code.text.clone();
    for at in parsed.statements.outer_braces().into_iter().flatten() {
        let brace = parsed.tokens.place(at..at + 1).start - action.code.span.start;
        code.replace_range(brace as usize..=brace as usize, " ");
    }
    let (all, mut parts) = (values.join(", "), code.split(MARK));
    let mut text = String::from(parts.next().unwrap_or_default());
    for (index, part) in parts.enumerate() {
        text.extend([if deals { &values[index] } else { &all }, part]);
    }
    let mut block = parsed.to_block(|_| None);
    block.fingerprint += &format!("\n{:?} {deals} {all}", action.kind);
    if text != action.code.text {
        block.pieces = vec![Piece::Text(text)];
    }
    Block { may_fail: action.kind == ActionKind::Fallible, ..block }
}
