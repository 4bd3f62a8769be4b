//! The module of a `.lalrpop` grammar: LALRPOP's items, over Dahu's tables, driver and lexer.
//!
//! Its names are LALRPOP's too: a `…Parser` for each public rule, `__ToTriple`, and `Token` with the built-in lexer.

mod actions;
mod entries;
mod lexer;
mod reducers;
mod values;

pub(super) use actions::ActionFunctions;
pub(super) use entries::{items as entries, longer_name};
pub(super) use lexer::items as lexer;
pub(super) use reducers::Reducers;
pub(super) use values::{items as values, takers};

use proc_macro2::TokenStream;
use quote::quote;

/// What the grammar's own code may name with no `use`.
pub(super) fn imports(has_lexer: bool) -> TokenStream {
    let token = has_lexer.then(|| {
        quote! {
            #[allow(unused_imports)]
            pub(crate) use self::__lalrpop_util::lexer::Token;
        }
    });
    quote! {
        #[allow(unused_extern_crates)]
        extern crate alloc;
        #[allow(unused_extern_crates)]
        extern crate lalrpop_util as __lalrpop_util;
        #token
    }
}
