//! The DFA of a mode as a function from a place in the text to a rule and the two ends of its match.

use std::collections::HashMap;
use std::rc::Rc;

use super::flow::{self, Unit};
use super::runs::{self, Runs};
use super::steps::{Node, Row, Step, Steps};
use crate::emit::writer::{Writer, line};
use crate::grammar::Id;
use crate::lexer::LexRuleId;

/// The states written for all modes together, copies included. Beyond them the code gives up, so that no lexer is
/// slow to compile.
const MAX_WRITTEN_STATES: usize = 1_000;

/// What the functions of all modes share.
#[derive(Default)]
pub(super) struct Shared {
    pub runs: Runs,
    written_states: usize,
}

/// What the function of one mode is made from.
pub(super) struct Mode<'a> {
    /// The bytes that are passed over before each token.
    pub blanks: Vec<u8>,
    pub steps: Steps,
    /// The name of its table of keywords, and the rules whose text is looked up there.
    pub keywords: Option<(String, &'a [LexRuleId])>,
}

/// The body of the function, whose arguments are `__bytes` and `__at`.
pub(super) fn body(out: &mut Writer, mode: &Mode, shared: &mut Shared) {
    if !mode.blanks.is_empty() {
        // Most such runs have one byte or none, which is too few for words.
        line!(out, "__at = {};", shared.runs.call(&mode.blanks, false));
    }
    out.line("let __start = __at;");
    let mut body = Body { mode, shared, out, depth: 0, labels: 0 };
    body.region(0, &Vec::from_iter(0..mode.steps.len()), Jumps::new());
}

/// How to reach each node from the code that is being written.
type Jumps = HashMap<Node, Jump>;

#[derive(Clone)]
enum Jump {
    Statement(String),
    /// Its code stands here, with the rest of its component.
    Inline(Rc<[Node]>),
}

struct Body<'a, 'source> {
    mode: &'a Mode<'a>,
    shared: &'a mut Shared,
    out: &'a mut Writer<'source>,
    depth: usize,
    labels: usize,
}

impl Body<'_, '_> {
    fn line(&mut self, line: &str) {
        self.depth -= usize::from(line.starts_with('}'));
        self.out.indented(self.depth, |out| out.line(line));
        self.depth += usize::from(line.ends_with('{'));
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("'__{}", self.labels)
    }

    /// The code of `members` from `header`. Every path through it ends in a jump.
    fn region(&mut self, header: Node, members: &[Node], mut jumps: Jumps) {
        let (shared, lone): (Vec<Unit>, _) =
            flow::units(&self.mode.steps, header, members).into_iter().partition(|unit| unit.is_shared);
        jumps.extend(lone.into_iter().map(|unit| (unit.entry, Jump::Inline(unit.members))));
        for unit in shared.iter().rev() {
            let label = self.label();
            self.line(&format!("{label}: {{"));
            jumps.insert(unit.entry, Jump::Statement(format!("break {label};")));
        }
        self.state(header, &jumps);
        for unit in shared {
            self.line("}");
            self.component(unit.entry, &unit.members, &jumps);
        }
    }

    fn component(&mut self, entry: Node, members: &[Node], jumps: &Jumps) {
        if self.shared.written_states >= MAX_WRITTEN_STATES {
            return self.step(Step::GiveUp, jumps);
        }
        if members.len() == 1 {
            return self.state(entry, jumps);
        }
        let (label, mut jumps) = (self.label(), jumps.clone());
        jumps.insert(entry, Jump::Statement(format!("continue {label};")));
        self.line(&format!("{label}: loop {{"));
        self.region(entry, members, jumps);
        self.line("}");
    }

    fn state(&mut self, node: Node, jumps: &Jumps) {
        self.shared.written_states += 1;
        let row = &self.mode.steps[node];
        if let Some(first) = row.only_step() {
            return self.literal(first, jumps);
        }
        if !row.looping.is_empty() {
            let run = self.shared.runs.call(&row.looping, true);
            self.line(&format!("__at = {run};"));
        }
        self.branch(row, jumps);
    }

    /// A chain of states that each take one byte is one comparison.
    fn literal(&mut self, (first, mut target): (u8, Node), jumps: &Jumps) {
        let mut text = vec![first];
        while matches!(&jumps[&target], Jump::Inline(members) if members.len() == 1)
            && let Some((byte, next)) = self.mode.steps[target].only_step()
        {
            text.push(byte);
            target = next;
        }
        self.line(&format!("if !__rt::follows(__bytes, __at, b\"{}\") {{", text.escape_ascii()));
        self.step(Step::GiveUp, jumps);
        self.line("}");
        self.line(&format!("__at += {};", text.len()));
        self.step(Step::Go(target), jumps);
    }

    fn branch(&mut self, row: &Row, jumps: &Jumps) {
        let stays = row.ascii.iter().filter(|arm| !matches!(arm.0, Step::Go(_)));
        let default = stays.max_by_key(|arm| arm.1.len()).map_or(row.end, |arm| arm.0);
        let mut arms: Vec<_> =
            row.ascii.iter().map(|(step, bytes)| (pattern(bytes, row), "__at += 1;", *step)).collect();
        let past_character = "__at = __rt::after_character(__bytes, __at);";
        arms.extend(row.wide.map(|step| ("__rt::Some(128..)".into(), past_character, step)));
        arms.push(("__rt::None".into(), "", row.end));
        arms.retain(|arm| arm.2 != default);
        if !arms.is_empty() {
            self.line("match __bytes.get(__at) {");
            for (pattern, advance, step) in arms {
                self.arm(&pattern, advance, step, jumps);
            }
            self.line("_ => {}");
            self.line("}");
        }
        self.step(default, jumps);
    }

    fn arm(&mut self, pattern: &str, advance: &str, step: Step, jumps: &Jumps) {
        self.line(&format!("{pattern} => {{"));
        if matches!(step, Step::Go(_)) {
            self.line(advance);
        }
        self.step(step, jumps);
        self.line("}");
    }

    fn step(&mut self, step: Step, jumps: &Jumps) {
        match step {
            Step::Go(node) => match &jumps[&node] {
                Jump::Statement(statement) => self.line(statement),
                Jump::Inline(members) => self.component(node, members, jumps),
            },
            Step::Accept(rule) => match &self.mode.keywords {
                Some((table, hosts)) if hosts.contains(&rule) => {
                    self.line(&format!(
                        "return ({table}.find(__bytes, __start, __at, {}), __start, __at);",
                        rule.index()
                    ));
                }
                _ => self.line(&format!("return ({}, __start, __at);", rule.index())),
            },
            Step::GiveUp => self.line("return (__rt::UNMATCHED, __start, __at);"),
        }
    }
}

/// rustc makes a jump table of single values, and a chain of comparisons of ranges.
fn pattern(bytes: &[u8], row: &Row) -> String {
    const FEW_ARMS: usize = 4;
    let range = |&(first, last): &(u8, u8)| match last - first {
        0 => runs::byte(first),
        _ => format!("{}..={}", runs::byte(first), runs::byte(last)),
    };
    let alternatives: Vec<_> = match row.ascii.len() {
        ..=FEW_ARMS => runs::ranges(bytes).iter().map(range).collect(),
        _ => bytes.iter().map(|&byte| runs::byte(byte)).collect(),
    };
    format!("__rt::Some({})", alternatives.join(" | "))
}
