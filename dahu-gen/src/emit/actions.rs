//! A function for each group of productions that do the same: it pops the values of the right side, runs the actions
//! and pushes the result. With direct code the actions are a [`Callee`] apart.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::blocks;
use super::callee::{self, Callee, variable};
use super::module::{Module, number};
use super::names::NamePool;
use super::positions::Positions;
use crate::collections::{CollectVec, Order};
use crate::grammar::{Grammar, Production, ProductionId, Symbol, TokenId};
use crate::lower::semantics::{ActionNode, Block, Body, Evaluation, Operand, Piece};
use crate::tables::Tables;

/// Up to so many functions are inlined into the driver. More would slow rustc down and gain little.
pub(super) const MAX_INLINED: usize = 64;
/// A function with up to so many bytes of the user's code is worth a copy at each of the driver's two calls, which
/// rustc would not make.
const SHORT_CODE: usize = 400;
/// How many of its productions the comment on a function shows.
const MAX_SHOWN: usize = 8;

pub(super) struct Reducers<'a> {
    module: &'a Module<'a>,
    pub list: Vec<Reducer<'a>>,
    /// The function that makes the payload of each `%insert`.
    pub insertions: Vec<(TokenId, String)>,
    /// By group.
    pub callees: Vec<Option<Callee>>,
}

pub(super) struct Reducer<'a> {
    pub name: String,
    /// The first of them gives the code.
    productions: &'a [ProductionId],
    /// The reductions of the tables that call it.
    pub reductions: Vec<usize>,
    pub takes_context: bool,
    /// Whether it reads the end of a symbol other than the last, which the driver must then stack.
    reads_ends: bool,
    callee: Option<Callee>,
}

impl<'a> Reducers<'a> {
    pub fn new(module: &'a Module<'a>, tables: &Tables) -> Self {
        let (grammar, semantics, mut names) = (module.grammar, module.semantics, NamePool::default());
        let reducer = |productions: &'a Vec<ProductionId>| {
            let (production, evaluation) =
                (&grammar.productions[productions[0]], &semantics.evaluations[productions[0]]);
            let starts_early = semantics.sharing.starts_early(production, evaluation);
            let mut pieces = evaluation.root.blocks().flat_map(|block| &block.pieces);
            let takes_context = starts_early
                || pieces
                    .any(|piece| matches!(piece, Piece::Position(..) | Piece::Error | Piece::Dropped | Piece::ErrorOk));
            let name = names.function("reduce", &grammar.nonterminals[production.lhs].name);
            Reducer {
                callee: callee::is_called(module, productions[0]).then(|| Callee {
                    name: name.replacen("reduce", "action", 1),
                    borrowed: evaluation.context.iter().filter_map(|&symbol| semantics.stacks.of(symbol)).count(),
                    takes_context,
                    params: (0..module.header.params.len()).collect(),
                    may_fail: evaluation.root.blocks().any(|block| block.may_fail),
                }),
                name,
                productions,
                reductions: Vec::new(),
                takes_context,
                reads_ends: starts_early
                    || Positions::new(production, evaluation, module.header).reads_ends(&evaluation.root),
            }
        };
        let mut list: Vec<Reducer> = semantics.sharing.groups.iter().map(reducer).collect_vec();
        for (reduction, &production) in tables.productions.iter().enumerate() {
            if let Some(group) = semantics.sharing.work[production] {
                list[group as usize].reductions.push(reduction);
            }
        }
        let callees = list.iter().map(|reducer| reducer.callee.clone()).collect();
        list.retain(|reducer| !reducer.reductions.is_empty());
        let made =
            module.header.insertions.iter().filter(|(token, _)| semantics.stacks.of(Symbol::Token(*token)).is_some());
        let insertions =
            made.map(|&(token, _)| (token, names.function("insert", &semantics.names.variants[token]))).collect();
        Self { module, list, insertions, callees }
    }

    pub fn reads_ends(&self) -> bool {
        self.list.iter().any(|reducer| reducer.reads_ends)
    }

    pub fn are_inlined(&self) -> bool {
        self.list.len() <= MAX_INLINED
    }

    /// Each is built only when it is asked for.
    pub fn functions(&self) -> impl ExactSizeIterator<Item = TokenStream> {
        let has_initial_action = !self.module.header.initial_actions.is_empty();
        (0..self.list.len() + self.insertions.len() + usize::from(has_initial_action)).map(|index| {
            match (self.list.get(index), self.insertions.get(index.wrapping_sub(self.list.len()))) {
                (Some(reducer), _) => self.function(reducer),
                (None, Some(insertion)) => self.insertion(insertion),
                (None, None) => self.initial_action(),
            }
        })
    }

    fn initial_action(&self) -> TokenStream {
        let (module, blocks) = (self.module, &self.module.header.initial_actions);
        let touch = blocks::touch_params(module, |name| blocks.iter().any(|block| block.uses.contains(name)));
        let (params, code) = (module.params_declared(), blocks.iter().map(|block| blocks::infallible(module, block)));
        quote! {
            #[inline]
            fn initial_action(_: &Self #params) {
                #touch
                #(let () = #code;)*
            }
        }
    }

    fn function(&self, reducer: &Reducer) -> TokenStream {
        let module = self.module;
        let id = reducer.productions[0];
        let (production, evaluation) = (&module.grammar.productions[id], &module.semantics.evaluations[id]);
        let comment = module.printer.comment(&show_productions(module.grammar, reducer.productions, MAX_SHOWN));
        let code: usize = evaluation.root.blocks().map(|block| block.span.range().len()).sum();
        let inline = match (self.are_inlined(), code <= SHORT_CODE) {
            (false, _) if reducer.callee.is_some() => quote!(),
            (true, true) => quote!(#[cfg_attr(not(debug_assertions), inline(always))]),
            (true, false) => quote!(#[inline]),
            (false, _) => quote!(#[inline(never)]),
        };
        let context = reducer.takes_context.then(|| quote!(, mut __context: __rt::Context<'_, Self>));
        let (params, positions) = (module.params_declared(), Positions::new(production, evaluation, module.header));
        let body = ReducerBody { module, production, evaluation, positions, inlined: 0 };
        let Some(callee) = &reducer.callee else {
            let (name, error, body) = (module.text(&reducer.name), module.user_error(), body.on_stacks());
            return quote! {
                #comment
                #inline
                fn #name(__values: &mut Self #context #params) -> __rt::Result<(), #error> {
                    #body
                    __rt::Ok(())
                }
            };
        };
        let values = callee::value_parameters(module, id, if body.mutable().is_some() { "mut " } else { "" });
        // Each of the later parameters brings a comma before it.
        let mut parameters = module.printer.parameters(&values);
        parameters.extend(quote!(#context #params).into_iter().skip(usize::from(values.is_empty())));
        let output = callee.output(module, id).map(|output| module.text(output)).into_iter();
        let (name, body) = (module.text(&callee.name), body.on_arguments(callee.may_fail));
        quote! {
            #comment
            #inline
            fn #name(#parameters) #(-> #output)* {
                #body
            }
        }
    }

    /// The functions through which the tables reach each [`Callee`].
    pub fn adapters(&self) -> impl Iterator<Item = TokenStream> {
        let module = self.module;
        self.list.iter().filter_map(move |reducer| {
            let (callee, id) = (reducer.callee.as_ref()?, reducer.productions[0]);
            let inline = if self.are_inlined() { quote!(#[inline]) } else { quote!(#[inline(never)]) };
            let context = reducer.takes_context.then(|| quote!(, __context: __rt::Context<'_, Self>));
            let (name, params) = (module.text(&reducer.name), module.params_declared());
            let borrows = borrow_context(module, &module.semantics.evaluations[id]);
            let lines = module.printer.statements(callee.on_stacks(module, id, "__values", "__context"));
            Some(quote! {
                #inline
                fn #name(__values: &mut Self #context #params) -> __rt::Outcome<Self> {
                    #borrows
                    #lines
                }
            })
        })
    }

    fn insertion(&self, (token, name): &(TokenId, String)) -> TokenStream {
        let module = self.module;
        let made = module.header.insertions.iter().find(|(other, _)| other == token);
        let (Some((_, block)), Some(ty)) = (made, &module.header.payloads[*token]) else { return quote!() };
        let touch = blocks::touch_params(module, |name| block.uses.contains(name));
        let value = blocks::infallible(module, block);
        let (name, ty, params) = (module.text(name), module.ty(ty), module.params_declared());
        quote! {
            #[inline]
            fn #name(_: &Self #params) -> #ty {
                #touch
                #value
            }
        }
    }
}

/// The statements of one function. The value of its symbol `n` is `__vn`, from 1, and that of an inlined action is
/// `__inlined_n`.
struct ReducerBody<'a> {
    module: &'a Module<'a>,
    production: &'a Production,
    evaluation: &'a Evaluation,
    positions: Positions,
    inlined: usize,
}

impl ReducerBody<'_> {
    fn on_stacks(mut self) -> TokenStream {
        let Self { module, production, evaluation, .. } = self;
        let mut statements = TokenStream::new();
        // All values are off their stacks before anything can fail.
        let mutable = self.mutable();
        for (index, &symbol) in production.rhs.iter().enumerate().rev() {
            if let Some(stack) = module.stack_of(symbol) {
                let value = module.text(variable(index));
                statements.extend(quote!(let #mutable #value = __rt::pop(&mut __values.#stack);));
            }
        }
        statements.extend(borrow_context(module, evaluation));
        let value = self.run(&mut statements);
        if let Some(stack) = module.stack_of(Symbol::Nonterminal(production.lhs)) {
            statements.extend(quote!(__values.#stack.push(#value);));
        }
        statements.extend(self.early_start());
        statements
    }

    fn on_arguments(mut self, may_fail: bool) -> TokenStream {
        let mut statements = TokenStream::new();
        let value = self.run(&mut statements);
        statements.extend(self.early_start());
        statements.extend(match (value, may_fail) {
            (Some(value), true) => quote!(__rt::Ok(#value)),
            (None, true) => quote!(__rt::Ok(())),
            // To clippy, a bare variable would be the user's needless `let`.
            (Some(value), false) => quote!(__rt::identity(#value)),
            (None, false) => quote!(),
        });
        statements
    }

    /// Adds the statements that run the actions, and gives the value of the left side unless that is `()`.
    fn run(&mut self, statements: &mut TokenStream) -> Option<Ident> {
        let (module, root) = (self.module, &self.evaluation.root);
        statements.extend(blocks::touch_params(module, |name| root.nodes().any(|node| uses_param(node, name))));
        let has_value = module.semantics.stacks.of(Symbol::Nonterminal(self.production.lhs)).is_some();
        let value = self.evaluate(root, has_value.then_some("__value"), statements);
        let place = matches!(root.body, Body::Pass(_)).then_some(self.production.span);
        has_value.then(|| module.printer.text_at(value, place))
    }

    fn early_start(&self) -> Option<TokenStream> {
        let length = number(self.production.rhs.len());
        let method = if self.module.finds_first_tokens { quote!(start_before_token) } else { quote!(start_early) };
        let starts_early = self.module.semantics.sharing.starts_early(self.production, self.evaluation);
        starts_early.then(|| quote!(__context.#method(#length);))
    }

    /// A `$n` can be changed in place, and a pattern may say `ref mut`.
    fn mutable(&self) -> Option<TokenStream> {
        let mut pieces = self.evaluation.root.blocks().flat_map(|block| &block.pieces);
        let mut bindings =
            self.evaluation.root.nodes().flat_map(|node| &node.inputs).filter_map(|input| input.binding.as_ref());
        (pieces.any(|piece| matches!(piece, Piece::Input(_))) || bindings.any(|binding| !binding.is_whole))
            .then(|| quote!(mut))
    }

    /// The expression for an operand. An inlined action runs now, before its host's names are bound.
    fn operand(&mut self, operand: &Operand, statements: &mut TokenStream) -> String {
        let has_value = |symbol| self.module.semantics.stacks.of(symbol).is_some();
        match operand {
            Operand::Symbol(index) if !has_value(self.production.rhs[*index]) => "()".into(),
            Operand::Context(index) if !has_value(self.evaluation.context[*index]) => "__rt::nothing()".into(),
            Operand::Symbol(index) | Operand::Context(index) => variable(*index),
            Operand::Inlined(node) => {
                self.inlined += 1;
                let name = format!("__inlined_{}", self.inlined);
                let has_value = !node.ty.as_ref().is_some_and(|ty| ty.is_unit());
                self.evaluate(node, has_value.then_some(&name), statements)
            }
        }
    }

    /// Adds the statements that run `node`, and gives the expression for its value. Where that takes a variable, it is
    /// `name`, which is `None` for the value `()`.
    fn evaluate(&mut self, node: &ActionNode, name: Option<&str>, statements: &mut TokenStream) -> String {
        let module = self.module;
        let mut inputs: Vec<String> =
            node.inputs.iter().map(|input| self.operand(&input.operand, statements)).collect_vec();
        let is_root = std::ptr::eq(node, &self.evaluation.root);
        let value = match &node.body {
            Body::Unit => return "()".into(),
            Body::Pass(index) => return inputs.swap_remove(*index),
            Body::Tuple(_) | Body::Place(_) => unreachable!("only a grammar with LALRPOP's items has these"),
            Body::Coerce(index, span) => {
                let input = module.printer.text_at(&inputs[*index], Some(*span));
                quote!(#input)
            }
            Body::Code(block) => {
                let mut bindings = self.bindings(node, &inputs);
                if block.pieces.contains(&Piece::Dropped) {
                    let back = number(self.positions.back(self.error_token(node)));
                    bindings.extend(quote!(let mut __dropped = __values.__dropped.take(__context.depth(#back));));
                }
                let code = self.code(node, block, &inputs);
                if is_root || bindings.is_empty() {
                    statements.extend(bindings);
                    quote!(#code)
                } else {
                    quote!({ #bindings #code })
                }
            }
        };
        let Some(name) = name else {
            statements.extend(quote!(let () = #value;));
            return "()".into();
        };
        let (variable, mutable) = (module.text(name), self.mutable().filter(|_| !is_root));
        let ty = node.ty.iter().map(|ty| module.text(&ty.text));
        statements.extend(quote!(let #mutable #variable #(: #ty)* = #value;));
        name.into()
    }

    fn bindings(&self, node: &ActionNode, inputs: &[String]) -> TokenStream {
        let module = self.module;
        let bound =
            node.inputs.iter().zip(inputs).filter_map(|(input, value)| Some((input.binding.as_deref()?, value)));
        let mut statements = TokenStream::new();
        for (binding, value) in bound.clone() {
            let (pattern, span) = (&binding.pattern.text, binding.pattern.span);
            let statement = module.printer.text_at(format!("__rt::bind!({pattern} = {value})"), Some(span));
            statements.extend(quote!(#statement;));
        }
        let used_elsewhere =
            bound.filter(|(binding, _)| binding.is_used_elsewhere).flat_map(|(binding, _)| &binding.names);
        statements.extend(blocks::touch(module, used_elsewhere));
        statements
    }

    fn code(&self, node: &ActionNode, block: &Block, inputs: &[String]) -> Ident {
        blocks::expression(self.module, block, node.ty.as_ref().map(|ty| ty.text.as_str()), |piece| match *piece {
            Piece::Input(index) => inputs[index].clone(),
            Piece::Position(extent, subject) => self.positions.expression(node, extent, subject),
            Piece::Dropped => "__dropped".into(),
            Piece::ErrorOk => "__context.error_ok()".into(),
            _ => format!("__context.error({})", self.positions.back(self.error_token(node))),
        })
    }

    fn error_token<'n>(&self, node: &'n ActionNode) -> &'n Operand {
        let is_error = |operand: &&Operand| match operand {
            Operand::Symbol(index) => self.production.rhs[*index] == Symbol::Token(TokenId::ERROR),
            Operand::Context(index) => self.evaluation.context[*index] == Symbol::Token(TokenId::ERROR),
            Operand::Inlined(_) => false,
        };
        let token = node.inputs.iter().map(|input| &input.operand).rfind(is_error);
        token.expect("`lower` allows `$error` only in an alternative that has the `error` token")
    }
}

/// The values on the left of a mid-rule action lie on top of their stacks.
fn borrow_context(module: &Module, evaluation: &Evaluation) -> TokenStream {
    let context = evaluation.context.iter().enumerate();
    let mut values: Vec<_> =
        context.filter_map(|(index, &symbol)| Some((module.semantics.stacks.of(symbol)?, index))).collect_vec();
    values.order();
    let borrow = |same_stack: &[(_, usize)]| {
        let (stack, names) =
            (module.stack(same_stack[0].0), same_stack.iter().map(|&(_, index)| module.text(variable(index))));
        quote!(let [#(#names),*] = __rt::top(&mut __values.#stack);)
    };
    values.chunk_by(|a, b| a.0 == b.0).map(borrow).collect()
}

/// Whether the code of `node` is certain to use this `%param`, and not a binding of the same name.
fn uses_param(node: &ActionNode, name: &String) -> bool {
    let mut bindings = node.inputs.iter().filter_map(|input| input.binding.as_deref());
    matches!(&node.body, Body::Code(block) if block.uses.contains(name))
        && !bindings.any(|each| each.names.contains(name))
}

/// For the comment on their function.
pub(super) fn show_productions(grammar: &Grammar, productions: &[ProductionId], most: usize) -> String {
    let shown = productions.iter().take(most).map(|&id| grammar.show_production(id).replace('\n', "?"));
    let more = productions.len().checked_sub(most).filter(|&more| more > 0).map(|more| format!("and {more} more"));
    shown.chain(more).collect_vec().join("\n")
}
