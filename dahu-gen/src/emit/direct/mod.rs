//! Direct code: the functions of an [`Ascent`], and what joins them to the tables.
//!
//! A function gives `Left` where it has left the parse to the tables, with all its values on their stacks.

mod body;
mod entries;
mod signature;

use proc_macro2::TokenStream;
use quote::quote;

use super::callee::Callee;
use super::module::{Direct, Module, number};
use crate::collections::{CollectVec, SortedSet};
use crate::grammar::{Id, IdVec, NonterminalId, ProductionId, Symbol, nullable};
use crate::lower::semantics::StackId;
use crate::tables::Tables;
use crate::tables::ascent::{Admissions, Ascent, NodeId};
use body::Body;
use signature::Signature;

/// With more functions than this, the short ones that they all call are not copied into each.
const MAX_INLINING: usize = 150;

pub(super) struct DirectCode<'a> {
    module: &'a Module<'a>,
    direct: Direct<'a>,
    tables: &'a Tables,
    /// The function that runs the actions of each group of productions, where direct code can call it.
    callees: Vec<Option<Callee>>,
    /// One for each node that is a function.
    signatures: Vec<Option<Signature>>,
    /// Whether there is a lexer that is lent the `%param`s.
    lends_to_lexer: bool,
    /// `None` for a grammar whose parser never tries a token first.
    admissions: Option<Admissions<'a>>,
    /// For each nonterminal, whether some production starts with a symbol that may have no token.
    may_start_empty: IdVec<NonterminalId, bool>,
}

impl<'a> DirectCode<'a> {
    pub fn new(
        module: &'a Module<'a>,
        tables: &'a Tables,
        callees: Vec<Option<Callee>>,
        has_lexer: bool,
    ) -> Option<Self> {
        let direct = module.direct?;
        let mut signatures = Vec::new();
        signatures.resize_with(direct.ascent.nodes.len(), || None);
        for &id in &direct.ascent.functions {
            signatures[id.index()] = Some(Signature::of(module, direct, tables, id));
        }
        let lends_to_lexer = has_lexer && !module.header.params.is_empty();
        let (grammar, nullable) = (module.grammar, nullable(module.grammar));
        let starts_empty = |&id: &ProductionId| matches!(grammar.productions[id].rhs.first(), Some(&Symbol::Nonterminal(first)) if nullable[first]);
        let may_start_empty = grammar.rules.iter().map(|rule| rule.iter().any(starts_empty)).collect();
        let admissions = module.header.lalrpop.is_none().then(|| direct.ascent.admissions());
        Some(Self { module, direct, tables, callees, signatures, lends_to_lexer, admissions, may_start_empty })
    }

    fn is_small(&self) -> bool {
        self.direct.ascent.functions.len() <= MAX_INLINING
    }

    fn signature(&self, id: NodeId) -> &Signature {
        self.signatures[id.index()].as_ref().expect("only a function is called")
    }

    /// The members of an `impl` of `__Values`. Each is built only when it is asked for.
    pub fn functions(&self) -> impl Iterator<Item = TokenStream> {
        let fixed: [fn(&Self) -> TokenStream; 2] = [Self::enter, Self::read];
        let spills = self.module.semantics.stacks.types.ids().map(|stack| self.spill(stack));
        let states = self.direct.ascent.functions.iter().map(|&id| self.function(id));
        fixed.into_iter().map(|function| function(self)).chain(spills).chain(states)
    }

    /// The generic parameters of a function with these of its own, and its first parameter.
    fn machine(&self, own: &[&str]) -> (TokenStream, String) {
        let module = self.module;
        let lacks_input = self.lends_to_lexer && !module.semantics.generics.parser.has("'input");
        let generics: Vec<_> =
            lacks_input.then_some("'input").iter().chain(own).map(|&it| module.text(it)).collect_vec();
        let lexer = self.lends_to_lexer.then(|| format!(", __rt::Held<{}>", module.lexer_type_text()));
        (
            if generics.is_empty() { quote!() } else { quote!(<#(#generics),*>) },
            format!("__p: &mut __rt::Machine<'_, Self, impl __rt::Reads<Self{}>>", lexer.unwrap_or_default()),
        )
    }

    fn params_type(&self) -> String {
        tuple(self.module.header.params.iter().map(|param| &*param.ty.text), true)
    }

    fn params_declared(&self) -> Option<String> {
        (!self.module.header.params.is_empty()).then(|| format!("__params: &mut {}", self.params_type()))
    }

    /// The first arguments of each call.
    fn passed(&self) -> &'static str {
        if self.module.header.params.is_empty() { "__p" } else { "__p, __params" }
    }

    fn function(&self, id: NodeId) -> TokenStream {
        let (module, signature, (generics, machine)) = (self.module, self.signature(id), self.machine(&[]));
        let mut parameters = vec![machine];
        parameters.extend(self.params_declared());
        parameters.extend(signature.parameters(module));
        let (comment, name) = (module.printer.comment(&signature.comment), module.text(&signature.name));
        let (parameters, output) = (module.printer.parameters(&parameters), module.text(signature.output(module)));
        let lines = module.printer.statements(Body::of(self, id));
        quote! {
            #comment
            fn #name #generics(#parameters) -> #output {
                #lines
            }
        }
    }

    fn read(&self) -> TokenStream {
        let (module, (generics, machine)) = (self.module, self.machine(&[]));
        let (declared, admitted) =
            if self.admissions.is_some() { (", __admitted: u128", "__admitted") } else { ("", "0") };
        let parameters = [Some(machine), self.params_declared(), Some(format!("__d: usize, __state: usize{declared}"))];
        let admitted = module.text(admitted);
        let parameters = module.printer.parameters(&parameters.into_iter().flatten().collect_vec());
        let lexer = module.lexer_type();
        let lex = match self.lends_to_lexer {
            true => quote!(|__lexer: &mut __rt::Held<#lexer>| <#lexer>::reader()(&mut __lexer.0, __params)),
            false => quote!(|_: &mut ()| __rt::Next::End),
        };
        let inline = if self.is_small() {
            quote!(#[cfg_attr(not(debug_assertions), inline(always))])
        } else {
            quote!(#[inline(never)])
        };
        quote! {
            #inline
            fn read #generics(#parameters) -> usize {
                __p.read(__d, __state, #admitted, #[inline(always)] #lex)
            }
        }
    }

    fn spill(&self, stack: StackId) -> TokenStream {
        let module = self.module;
        let (name, field) = (module.text(format!("spill_{}", module.stack_text(stack))), module.stack(stack));
        let (ty, index) = (module.ty(&module.semantics.stacks.types[stack]), number(stack.index()));
        quote! {
            #[cold]
            #[inline(never)]
            fn #name(&mut self, __value: #ty) {
                self.#field.push(__value);
                self.__spilled[#index] += 1;
            }
        }
    }

    /// The enums for a function's ways out, and for blocks that lead to each other. Their `repr` keeps the tag out of
    /// the value, which is then moved whole.
    pub fn enums(&self) -> TokenStream {
        let Ascent { nodes, functions, .. } = self.direct.ascent;
        let mut sizes = SortedSet::default();
        for &id in functions {
            sizes.insert(self.signature(id).ways.len());
            nodes[id].blocks.iter().for_each(|group| _ = sizes.insert(group.len()));
        }
        let definition = |size: usize| {
            let name = |prefix| (0..size).map(|index| self.module.text(format!("{prefix}{index}"))).collect_vec();
            let (types, variants, name) = (name("__T"), name("W"), self.module.text(format!("__Way{size}")));
            let condition = self.direct.condition();
            quote!(#condition #[repr(usize)] enum #name<#(#types),*> { #(#variants(#types),)* Left })
        };
        sizes.iter().copied().map(definition).collect()
    }
}

/// `(a, b)`, or `a` for one, unless `is_strict`.
fn tuple<'t>(parts: impl Iterator<Item = &'t str>, is_strict: bool) -> String {
    match parts.collect_vec().as_slice() {
        [only] if is_strict => format!("({only},)"),
        [only] => (*only).into(),
        all => format!("({})", all.join(", ")),
    }
}

/// The depth so many symbols above that of the function's own state.
fn depth(height: isize) -> String {
    match height {
        0 => "__d".into(),
        1.. => format!("__d + {height}"),
        _ => format!("__d - {}", -height),
    }
}
