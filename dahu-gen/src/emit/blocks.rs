//! A block of the user's code as an expression.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::module::Module;
use crate::collections::CollectVec;
use crate::lower::semantics::{Block, Piece};
use crate::rust::Exit;

/// The variable that `$$` stands for.
const OUTPUT: &str = "__result";

/// `keyword` spells the keywords other than `$$`. The type of the value is `ty`, or for rustc to infer.
pub(super) fn expression(
    module: &Module,
    block: &Block,
    ty: Option<&str>,
    mut keyword: impl FnMut(&Piece) -> String,
) -> Ident {
    let mut code = String::new();
    for piece in &block.pieces {
        match piece {
            Piece::Text(text) => code.push_str(text),
            Piece::Output => code.push_str(OUTPUT),
            _ => code.push_str(&keyword(piece)),
        }
    }
    // An action of no stated type may lend a temporary, as `&format!(…)` does, which a closure could not.
    let may_return = block.exit == Exit::Possible || (block.exit == Exit::Unlikely && ty.is_some());
    let ty = ty.unwrap_or("_");
    // `return Ok(value)` must leave only the action, and not its function, which has yet to use that value.
    let open = match may_return {
        true => format!("__rt::action!(-> __rt::Result<{ty}, {}>, {{", module.user_error_text()),
        false => "__rt::action!({".into(),
    };
    if !block.assigns {
        return module.printer.code(open, &code, block.span, "})");
    }
    module.printer.code(format!("{open} __rt::assigning!({OUTPUT}: {ty}, {{"), &code, block.span, "}) })")
}

/// The same for a block with no keywords, which is all of its function and has no `Result`.
pub(super) fn infallible(module: &Module, block: &Block) -> Ident {
    let texts =
        block.pieces.iter().filter_map(|piece| if let Piece::Text(text) = piece { Some(&**text) } else { None });
    module.printer.code("__rt::action!({".into(), &texts.collect::<String>(), block.span, "})")
}

/// A statement that uses the `%param`s which these blocks may not. Every function is given them all, since a macro may
/// use any.
pub(super) fn touch_params(module: &Module, is_used: impl Fn(&String) -> bool) -> TokenStream {
    touch(module, module.header.params.iter().map(|param| &param.name).filter(|name| !is_used(name)))
}

/// A statement that keeps rustc from calling these variables unused.
pub(super) fn touch<'a>(module: &Module, names: impl Iterator<Item = &'a String>) -> TokenStream {
    match names.map(|name| module.text(name)).collect_vec().as_slice() {
        [] => quote!(),
        [name] => quote!(_ = &#name;),
        names => quote!(_ = (#(&#names),*);),
    }
}
