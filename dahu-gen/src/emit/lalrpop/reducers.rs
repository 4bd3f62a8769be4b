//! A function for each group of productions that do the same: it pops the values, calls the actions and pushes the result.

use std::cmp::Reverse;

use proc_macro2::TokenStream;
use quote::quote;

use super::actions::{ActionFunctions, text_of, users_block};
use crate::collections::{CollectVec, Order};
use crate::emit::actions::{MAX_INLINED, show_productions};
use crate::emit::callee::{self, Callee, variable};
use crate::emit::module::Module;
use crate::emit::names::NamePool;
use crate::emit::print::Rows;
use crate::grammar::{Production, ProductionId, Symbol};
use crate::lower::semantics::{ActionNode, Block, Body, Operand, Place};
use crate::tables::Tables;

pub(in crate::emit) struct Reducers<'a> {
    module: &'a Module<'a>,
    list: Vec<Reducer<'a>>,
}

struct Reducer<'a> {
    name: String,
    productions: &'a [ProductionId],
    /// The reductions of the tables that call it.
    reductions: Vec<usize>,
    /// That of the `callee`, where there is one.
    script: Statements,
    callee: Option<Callee>,
}

/// The body of a reducer, with what it needs.
#[derive(Default)]
struct Statements {
    lines: Vec<String>,
    /// The indices of the grammar's parameters.
    params: Vec<usize>,
    takes_context: bool,
    /// Whether it reads the end of a symbol other than the last, which the driver must then stack.
    reads_ends: bool,
    may_fail: bool,
}

impl<'a> Reducers<'a> {
    pub fn new(module: &'a Module<'a>, tables: &Tables, actions: &ActionFunctions<'a>) -> Self {
        let (sharing, mut names) = (&module.semantics.sharing, NamePool::default());
        let reducer = |productions: &'a Vec<ProductionId>| {
            let production = &module.grammar.productions[productions[0]];
            let writer = Writer { module, actions, production, values: Vec::new(), script: Statements::default() };
            let name = names.brief("reduce", &module.grammar.nonterminals[production.lhs].name);
            let (root, is_called) =
                (&module.semantics.evaluations[productions[0]].root, callee::is_called(module, productions[0]));
            let script = if is_called { writer.on_arguments(root) } else { writer.on_stacks(root) };
            let callee = is_called.then(|| Callee {
                name: name.replacen("reduce", "make", 1),
                borrowed: 0,
                takes_context: script.takes_context,
                params: script.params.clone(),
                may_fail: script.may_fail,
            });
            Reducer { name, productions, reductions: Vec::new(), script, callee }
        };
        let mut list: Vec<Reducer> = sharing.groups.iter().map(reducer).collect_vec();
        for (reduction, &production) in tables.productions.iter().enumerate() {
            if let Some(group) = sharing.work[production] {
                list[group as usize].reductions.push(reduction);
            }
        }
        Self { module, list }
    }

    pub fn reads_ends(&self) -> bool {
        self.list.iter().any(|reducer| reducer.script.reads_ends)
    }

    pub fn are_inlined(&self) -> bool {
        self.list.len() <= MAX_INLINED
    }

    /// The arms of a `match` on the reduction.
    pub(super) fn arms(&self) -> Rows {
        let mut arms = Rows::default();
        for Reducer { name, reductions, script, .. } in &self.list {
            let pattern = reductions.iter().map(usize::to_string).collect_vec().join(" | ");
            let context = if script.takes_context { ", __context" } else { "" };
            let passed: String = script.params.iter().map(|index| format!(", __params.{index}")).collect();
            arms.push([format!("{pattern} => self.{name}({})", [context, &passed].concat().trim_start_matches(", "))]);
        }
        arms
    }

    /// By group.
    pub fn callees(&self) -> Vec<Option<Callee>> {
        self.list.iter().map(|reducer| reducer.callee.clone()).collect()
    }

    /// Each is built only when it is asked for.
    pub fn functions(&self) -> impl Iterator<Item = TokenStream> {
        self.list.iter().map(|reducer| self.function(reducer))
    }

    pub fn callee_functions(&self) -> impl Iterator<Item = TokenStream> {
        self.list.iter().filter_map(|reducer| Some(self.callee(reducer, reducer.callee.as_ref()?)))
    }

    /// Those after the values.
    fn parameters(&self, script: &Statements) -> impl Iterator<Item = String> {
        let context = script.takes_context.then(|| "__at: __rt::Context<'_, Self>".into());
        let params = script.params.iter().map(|&index| &self.module.header.params[index]);
        context.into_iter().chain(params.map(|param| format!("{}: {}", param.name, param.ty.text)))
    }

    fn function(&self, Reducer { name, productions, script, callee, .. }: &Reducer) -> TokenStream {
        let module = self.module;
        let comment = module.printer.comment(&show_productions(module.grammar, productions, 1));
        let inline = self.are_inlined().then(|| quote!(#[inline]));
        let params = module.printer.parameters(&self.parameters(script).collect_vec());
        let lines = callee
            .as_ref()
            .map_or_else(|| script.lines.clone(), |it| it.on_stacks(module, productions[0], "self", "__at"));
        let (name, lines) = (module.text(name), module.printer.statements(lines));
        quote! {
            #comment
            #inline
            fn #name(&mut self, #params) -> __rt::Outcome<Self> {
                #lines
            }
        }
    }

    fn callee(&self, Reducer { productions, script, .. }: &Reducer, callee: &Callee) -> TokenStream {
        let (module, mut parameters) = (self.module, callee::value_parameters(self.module, productions[0], ""));
        parameters.extend(self.parameters(script));
        let (name, parameters) = (module.text(&callee.name), module.printer.parameters(&parameters));
        let output = callee.output(module, productions[0]).map(|output| module.text(output)).into_iter();
        let (inline, lines) =
            (self.are_inlined().then(|| quote!(#[inline])), module.printer.statements(script.lines.clone()));
        quote!(#inline fn #name(#parameters) #(-> #output)* { #lines })
    }
}

/// The value of the production's symbol `n` is `__vn`, from 1, and that of an action `__an`.
struct Writer<'a, 'w> {
    module: &'a Module<'a>,
    actions: &'w ActionFunctions<'a>,
    production: &'a Production,
    /// An expression for the value of each symbol.
    values: Vec<String>,
    script: Statements,
}

impl<'a> Writer<'a, '_> {
    fn on_stacks(mut self, root: &'a ActionNode) -> Statements {
        self.take_values(root);
        let (value, is_call) = self.evaluate(root);
        let last_line = match self.module.stack_name(Symbol::Nonterminal(self.production.lhs)) {
            Some(stack) => format!("self.{stack}.keep({value})"),
            None if is_call => format!("__rt::Ok({value})"),
            None => "__rt::Ok(())".into(),
        };
        self.finish(last_line)
    }

    /// The values that no action takes are dropped first, as they are from the stacks.
    fn on_arguments(mut self, root: &'a ActionNode) -> Statements {
        let used: Vec<usize> = root.nodes().flat_map(ActionNode::symbols_taken).collect_vec();
        self.values = vec!["()".into(); self.production.rhs.len()];
        for (index, &symbol) in self.production.rhs.iter().enumerate().rev() {
            match self.module.stack_name(symbol) {
                Some(_) if used.contains(&index) => self.values[index] = variable(index),
                Some(_) => self.script.lines.push(format!("__rt::release({});", variable(index))),
                None => {}
            }
        }
        let (value, is_call) = self.evaluate(root);
        let has_value = self.module.stack_name(Symbol::Nonterminal(self.production.lhs)).is_some();
        let value = if has_value || is_call { value } else { "()".into() };
        let last_line = if self.script.may_fail { format!("__rt::Ok({value})") } else { value };
        self.finish(last_line)
    }

    fn finish(mut self, last_line: String) -> Statements {
        self.script.lines.push(last_line);
        self.script.params.order();
        self.script.params.dedup();
        self.script
    }

    /// A value that is alone on its stack comes off where it is used. A failure ends the parse, so the rest may stay.
    fn take_values(&mut self, root: &ActionNode) {
        let Production { lhs, rhs, .. } = self.production;
        let stacks: Vec<_> =
            rhs.iter().chain([&Symbol::Nonterminal(*lhs)]).map(|&it| self.module.stack_name(it)).collect_vec();
        let used: Vec<usize> = root.nodes().flat_map(ActionNode::symbols_taken).collect_vec();
        self.values = vec!["()".into(); rhs.len()];
        for (index, stack) in stacks[..rhs.len()].iter().enumerate().rev() {
            let Some(name) = stack else { continue };
            let popped = format!("self.{name}.take()");
            if !used.contains(&index) {
                self.script.lines.push(format!("_ = self.{name}.pop();"));
            } else if stacks.iter().filter(|other| *other == stack).count() == 1 {
                self.values[index] = popped;
            } else {
                self.values[index] = variable(index);
                self.script.lines.push(format!("let {} = {popped};", self.values[index]));
            }
        }
    }

    /// Adds the statements that run the user's code below `node`. Gives an expression for its value, and whether that
    /// runs the user's code itself.
    fn evaluate(&mut self, node: &'a ActionNode) -> (String, bool) {
        let mut order: Vec<usize> = (0..node.inputs.len()).collect_vec();
        order.order_by_key(|&at| Reverse(node.inputs[at].inlined().map(|inner| inner.step)));
        let mut inputs = vec![String::new(); order.len()];
        for at in order {
            inputs[at] = match &node.inputs[at].operand {
                Operand::Inlined(inner) => match self.evaluate(inner) {
                    (call, true) => self.variable(&format!(" = {call};")),
                    (value, false) => value,
                },
                Operand::Symbol(index) | Operand::Context(index) => self.values[*index].clone(),
            };
        }
        let value = match &node.body {
            Body::Unit => "()".into(),
            Body::Pass(at) => inputs.swap_remove(*at),
            Body::Coerce(at, span) => {
                let ty = node.ty.as_ref().map_or("_", |ty| &ty.text);
                let remark = self.module.printer.place(*span).map(|place| format!(" // {place}")).unwrap_or_default();
                self.variable(&format!(": {ty} = {};{remark}", inputs[*at]))
            }
            Body::Tuple(all) => format!("({})", all.iter().map(|&at| &*inputs[at]).collect_vec().join(", ")),
            Body::Place(place) => self.place(*place),
            Body::Code(block) => self.code(node, block, inputs),
        };
        (value, users_block(node).is_some())
    }

    fn code(&mut self, node: &'a ActionNode, block: &Block, inputs: Vec<String>) -> String {
        let bound =
            node.inputs.iter().zip(inputs).filter_map(|(input, value)| Some((input.binding.as_deref()?, value)));
        if users_block(node).is_none() {
            // An action of the library has its values side by side, once, where `<>` was.
            let (names, values): (Vec<&str>, Vec<String>) = bound.map(|(it, value)| (&*it.pattern.text, value)).unzip();
            return text_of(block).trim().replacen(&names.join(", "), &values.join(", "), 1);
        }
        let function = self.actions.of(self.production, node, block);
        self.script.params.extend(function.params.iter().map(|&(index, _)| index));
        let params = function.params.iter().map(|(_, param)| param.name.clone());
        let arguments: Vec<String> = params.chain(bound.map(|(_, value)| value)).collect_vec();
        self.script.may_fail |= block.may_fail;
        let fails = if block.may_fail { "?" } else { "" };
        format!("Self::{}({}){fails}", function.name, arguments.join(", "))
    }

    /// Declares a new one. `rest` follows its name.
    fn variable(&mut self, rest: &str) -> String {
        let name = format!("__a{}", self.script.lines.len());
        self.script.lines.push(format!("let {name}{rest}"));
        name
    }

    fn place(&mut self, place: Place) -> String {
        let length = self.production.rhs.len();
        self.script.takes_context = true;
        match place {
            Place::Start(index) => format!("__at.start({})", length - index),
            Place::End(index) => {
                self.script.reads_ends |= index + 1 < length;
                format!("__at.before({})", length - index - 1)
            }
            Place::Ahead | Place::Behind => "__at.before(0)".into(),
        }
    }
}
