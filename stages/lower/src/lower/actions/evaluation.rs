//! The tree of actions of each production, from the scripts of the alternatives that were inlined into it.

use super::choice::{Choice, Site, left_of_mid_rule};
use super::infer::Types;
use super::script::Scripts;
use super::{Expanded, turns};
use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{IdVec, ProductionId};
use crate::lower::expand::InstanceId;
use crate::lower::inline::{Child, InlineTree};
use crate::lower::limits::{self, BYTES_PER_INPUT, MAX_CODE_BYTES};
use crate::lower::semantics::{ActionNode, Body, Evaluation, Input, Operand};
use crate::rust::Type;
use crate::syntax::{Faults, HAS_LALRPOP};

pub(super) fn build(
    expanded: &Expanded,
    scripts: &Scripts,
    types: &Types,
    faults: &mut Faults,
) -> Option<IdVec<ProductionId, Evaluation>> {
    let steps = if HAS_LALRPOP && expanded.selects() { Some(turns::steps(expanded)) } else { None };
    let mut assembler = Assembler { expanded, scripts, types, steps, choices: IdVec::default(), bytes: 0 };
    for (id, instance) in expanded.expansion.instances.entries() {
        let is_checked =
            expanded.usefulness.useful[id] && (types.instances[id].is_some() || expanded.expansion.rule(id).inline);
        if is_checked {
            check_list_arguments(expanded, types, id, faults);
        }
        let mut choose = |at: usize| match is_checked && expanded.usefulness.keeps(&instance.branches[at]) {
            true => assembler.site(id, at).choose(faults),
            false => Choice::Unit,
        };
        let choices = (0..instance.branches.len()).map(&mut choose).collect_vec();
        assembler.choices.push(choices);
    }
    faults.check()?;
    let evaluation = |tree: &InlineTree| {
        let evaluation = assembler.evaluation(tree);
        if evaluation.is_none() {
            faults.push(limits::too_much_code(expanded.expansion.span(tree.instance, tree.alternative)));
        }
        evaluation
    };
    expanded.trees.iter().map(evaluation).collect()
}

/// rustc's message for a wrong argument would show the standard library's code, and no line of the grammar.
fn check_list_arguments(expanded: &Expanded, types: &Types, id: InstanceId, faults: &mut Faults) {
    let (name, instance) = (expanded.expansion.rule(id).name, &expanded.expansion.instances[id]);
    if expanded.expansion.is_standard(id) && matches!(name, "rev" | "flatten" | "append") {
        let mut given = instance.arguments.iter().filter_map(|&argument| types.of(argument));
        if let Some(ty) = given.find(|ty| ty.is_transparent && ty.head.as_deref() != Some("Vec")) {
            let error =
                Diagnostic::error(instance.span, format!("`{name}` takes a `Vec`, and is given `{}`", ty.show()));
            faults.push(error.help("pass a symbol whose value is a `Vec`, such as `nonempty_list(x)`"));
        }
    }
}

struct Assembler<'a> {
    expanded: &'a Expanded<'a>,
    scripts: &'a Scripts,
    types: &'a Types<'a>,
    /// Only where actions are inlined as LALRPOP does it.
    steps: Option<IdVec<InstanceId, u32>>,
    choices: IdVec<InstanceId, Vec<Choice>>,
    /// How much code the copies of actions come to so far.
    bytes: usize,
}

impl<'a> Assembler<'a> {
    fn site(&self, id: InstanceId, at: usize) -> Site<'a> {
        Site::new(self.expanded, self.scripts, self.types, id, at)
    }

    /// `None` where the limit on code is passed.
    fn evaluation(&mut self, tree: &InlineTree) -> Option<Evaluation> {
        let left = left_of_mid_rule(self.expanded.expansion, tree.instance).unwrap_or_default();
        let mut root = self.node(tree, &mut 0, true)?;
        if HAS_LALRPOP && self.steps.is_some() {
            turns::locate(&mut root);
        }
        let bindings = &self.site(tree.instance, tree.alternative).script.bindings;
        let lent = |at| Input { binding: bindings.get(at).cloned().flatten(), operand: Operand::Context(at) };
        root.inputs.extend((0..left.len()).map(lent));
        Some(Evaluation {
            context: left.iter().map(|&value| self.expanded.numbering.symbol(value)).collect_vec(),
            root,
        })
    }

    /// `next` is the index in the production of the first symbol of `tree`, and moves past its last.
    ///
    /// In a `.lalrpop` grammar every token has a value. One that nothing needs is not built, unless by the user's code.
    fn node(&mut self, tree: &InlineTree, next: &mut usize, is_needed: bool) -> Option<ActionNode> {
        let (site, choice) =
            (self.site(tree.instance, tree.alternative), self.choices[tree.instance][tree.alternative]);
        let runs_users_code = matches!(choice, Choice::Code) && !self.expanded.expansion.is_standard(tree.instance);
        let is_idle = self.expanded.selects() && !is_needed && !runs_users_code;
        let (body, bindings) = match (if is_idle { Choice::Unit } else { choice }, &site.script.block) {
            (Choice::Code, Some(block)) => {
                // LALRPOP's actions are functions, and so are not copied.
                self.bytes += if self.expanded.selects() { 0 } else { block.span.range().len() };
                (Body::Code(block.clone()), site.script.bindings.as_slice())
            }
            (Choice::Pass(at), _) => (Body::Pass(at), &[][..]),
            (Choice::Coerce(at), _) => (Body::Coerce(at, site.span), &[][..]),
            (Choice::Tuple, _) => (Body::Tuple(site.script.selected().into()), &[][..]),
            (Choice::Place(place), _) => (Body::Place(place), &[][..]),
            (Choice::Unit | Choice::Code, _) => (Body::Unit, &[][..]),
        };
        self.bytes += site.ty().map_or(0, |ty| ty.text.len())
            + bindings.iter().flatten().map(|binding| binding.pattern.text.len()).sum::<usize>()
            + tree.children.len() * BYTES_PER_INPUT;
        if self.bytes > MAX_CODE_BYTES {
            return None;
        }
        let first = *next;
        let mut inputs = Vec::with_capacity(tree.children.len());
        for (at, child) in tree.children.iter().enumerate() {
            let binding = bindings.get(at).cloned().flatten();
            let operand = match child {
                Child::Symbol(_) => Operand::Symbol(std::mem::replace(next, *next + 1)),
                Child::Inlined(inner) => {
                    Operand::Inlined(Box::new(self.node(inner, next, body.takes(at, binding.as_deref()))?))
                }
            };
            inputs.push(Input { binding, operand });
        }
        let ty = if is_idle { Some(Type::unit()) } else { site.ty().cloned() };
        let step = self.steps.as_ref().map_or(0, |steps| steps[tree.instance]);
        let rule = self.expanded.expansion.rule(tree.instance);
        let is_group = self.expanded.expansion.is_standard(tree.instance) && rule.name.is_empty();
        let alternative = (!is_group).then(|| rule.alternatives[tree.alternative].span);
        Some(ActionNode { alternative, inputs, body, ty, symbols: first..*next, step })
    }
}
