//! A function for each of the user's actions, and for each list of types that a macro gives it.
//!
//! All types are known, so an action is compiled once, however many productions it is inlined into. `return` and `?`
//! then mean what they do in LALRPOP.

use proc_macro2::TokenStream;
use quote::quote;

use crate::collections::{CollectVec, IndexMap};
use crate::diagnostic::Span;
use crate::emit::module::Module;
use crate::emit::names::NamePool;
use crate::grammar::{Production, ProductionId, Symbol};
use crate::lower::semantics::{ActionNode, Block, Body, Operand, Param, Piece};

pub(in crate::emit) struct ActionFunctions<'a> {
    module: &'a Module<'a>,
    list: Vec<ActionFunction<'a>>,
    /// By the place of the code, and the types of the arguments and the result.
    indices: IndexMap<(Span, Vec<&'a str>), usize>,
}

pub(super) struct ActionFunction<'a> {
    pub name: String,
    /// The parameters of the grammar that it may use, each with its index.
    pub params: Vec<(usize, &'a Param)>,
    node: &'a ActionNode,
    block: &'a Block,
    /// Those of the inputs that are bound, and then that of the result.
    types: Vec<&'a str>,
}

/// The code of a node, where the user wrote it.
pub(super) fn users_block(node: &ActionNode) -> Option<&Block> {
    if let Body::Code(block) = &node.body { block.span.of_user().map(|_| &**block) } else { None }
}

/// The whole text of a block, which has no keywords.
pub(super) fn text_of(block: &Block) -> &str {
    if let [Piece::Text(text)] = block.pieces.as_slice() { text } else { "" }
}

impl<'a> ActionFunctions<'a> {
    /// Those that these productions call.
    pub fn new(module: &'a Module<'a>, productions: impl Iterator<Item = ProductionId>) -> Self {
        let (mut functions, mut names) =
            (Self { module, list: Vec::new(), indices: IndexMap::new() }, NamePool::default());
        for id in productions {
            let production = &module.grammar.productions[id];
            for (node, block) in
                module.semantics.evaluations[id].root.nodes().filter_map(|it| Some((it, users_block(it)?)))
            {
                let types = functions.types(production, node);
                let Self { list, indices, .. } = &mut functions;
                indices.entry((block.span, types.clone())).or_insert_with(|| {
                    let name = names.brief("action", &module.grammar.nonterminals[production.lhs].name);
                    let params =
                        module.header.params.iter().enumerate().filter(|(_, param)| block.may_use(&param.name));
                    list.push(ActionFunction { name, params: params.collect(), node, block, types });
                    list.len() - 1
                });
            }
        }
        functions
    }

    fn types(&self, production: &Production, node: &'a ActionNode) -> Vec<&'a str> {
        let semantics = self.module.semantics;
        let of_operand = |operand: &'a Operand| match *operand {
            Operand::Inlined(ref inner) => inner.ty.as_ref(),
            Operand::Symbol(index) | Operand::Context(index) => match production.rhs[index] {
                Symbol::Token(token) => semantics.header.payloads[token].as_ref(),
                Symbol::Nonterminal(nonterminal) => Some(&semantics.types[nonterminal]),
            },
        };
        let bound = node.inputs.iter().filter(|input| input.binding.is_some()).map(|input| of_operand(&input.operand));
        bound.chain([node.ty.as_ref()]).map(|ty| ty.map_or("()", |ty| &ty.text)).collect()
    }

    /// That of a node of `production` with the user's code.
    pub(super) fn of(&self, production: &Production, node: &'a ActionNode, block: &Block) -> &ActionFunction<'a> {
        &self.list[self.indices[&(block.span, self.types(production, node))]]
    }

    /// Each is built only when it is asked for.
    pub fn functions(&self) -> impl ExactSizeIterator<Item = TokenStream> {
        self.list.iter().map(|function| self.function(function))
    }

    fn function(&self, ActionFunction { name, params, node, block, types }: &ActionFunction) -> TokenStream {
        let (module, printer) = (self.module, &self.module.printer);
        let bindings = node.inputs.iter().filter_map(|input| input.binding.as_deref()).zip(types);
        let params = params.iter().map(|(_, param)| (&param.name, &*param.ty.text));
        let arguments = params.chain(bindings.map(|(binding, &ty)| (&binding.pattern.text, ty)));
        let arguments = printer.parameters(&arguments.map(|(pattern, ty)| format!("{pattern}: {ty}")).collect_vec());
        let output = match (types[types.len() - 1], block.may_fail) {
            ("()", false) => None,
            (ty, false) => Some(module.text(ty)),
            (ty, true) => Some(module.text(format!("__rt::Result<{ty}, {}>", module.user_error_text()))),
        };
        let (output, code) = (output.into_iter(), printer.body(text_of(block), block.span));
        let name = printer.text_at(name, Some(block.span));
        quote!(fn #name(#arguments) #(-> #output)* { #code })
    }
}
