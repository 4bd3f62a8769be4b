//! The `%param`s that the lexer holds: those that its actions could use.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::blocks;
use crate::emit::module::Module;
use crate::lower::semantics::Param;

pub(super) struct HeldParams<'a> {
    module: &'a Module<'a>,
    /// Each with its place among all `%param`s.
    held: Vec<(usize, &'a Param)>,
}

impl<'a> HeldParams<'a> {
    pub fn new(module: &'a Module<'a>) -> Self {
        let params = module.header.params.iter().enumerate();
        Self { module, held: params.filter(|(_, param)| module.header.lexer_holds(param)).collect() }
    }

    pub fn names(&self) -> Vec<Ident> {
        self.held.iter().map(|(_, param)| self.module.text(&param.name)).collect()
    }

    /// `, env: &mut Env`, to end the parameters of a function.
    pub fn declared(&self) -> TokenStream {
        let (names, types) = (self.names(), self.held.iter().map(|(_, param)| self.module.ty(&param.ty)));
        quote!(#(, #names: #types)*)
    }

    /// `, __params.0`, to end the arguments of a call where all `%param`s are in a tuple.
    pub fn passed(&self) -> TokenStream {
        let fields = self.held.iter().map(|&(index, _)| syn::Index::from(index));
        quote!(#(, __params.#fields)*)
    }

    /// A statement that uses those which are not among `used`.
    pub fn touch_unless(&self, used: &[String]) -> TokenStream {
        blocks::touch(self.module, self.held.iter().map(|(_, param)| &param.name).filter(|name| !used.contains(name)))
    }

    /// A statement that uses the other `%param`s.
    pub fn touch_others(&self) -> TokenStream {
        blocks::touch_params(self.module, |name| self.held.iter().any(|(_, param)| param.name == *name))
    }

    /// The signature of `lex` after its name. It takes every `%param`, and gives an iterator of `item`.
    pub fn lex_signature(&self, text: &Ident, item: &str) -> TokenStream {
        let module = self.module;
        let generics = &module.semantics.generics.lexer;
        let (parameters, clause) = module.declared(generics);
        let Some(narrow) = &module.header.narrow_lex else {
            let (params, item) = (module.params_declared(), module.text(item));
            return quote!(#parameters(#text: &'input str #params) -> __rt::impl_iterator!(#item) #clause);
        };
        let lifetimes = narrow.lifetimes.iter().map(|lifetime| module.text(lifetime));
        let declared = generics.parameters.iter().map(|each| module.printer.text_at(&each.declaration, each.span));
        let types = module.header.params.iter().zip(&narrow.types);
        let (names, types) = (module.param_names(), types.map(|(param, ty)| module.printer.text_at(ty, param.ty.span)));
        let captured = narrow.lifetimes.iter().chain(generics.parameters.iter().map(|generic| &generic.name));
        let result = module.text(captured.fold(String::from(item), |list, name| list + ", " + name));
        quote!(<#(#lifetimes,)* #(#declared),*>(#text: &'input str #(, #names: #types)*) -> __rt::impl_iterator!(#result) #clause)
    }
}
