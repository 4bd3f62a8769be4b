//! Types and generics on one line, spaced by `prettyplease`, so that equal trees have equal texts.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::facts::Facts;

pub(super) fn ty(ty: &syn::Type, facts: &Facts) -> String {
    // Most types are one word, which is not worth a file around it.
    match ty {
        syn::Type::Path(path) if path.qself.is_none() && path.path.get_ident().is_some() => tokens(ty),
        _ if facts.is_unprintable => tokens(ty),
        _ => within(quote!(type T = #ty;), "type T = ", ";").unwrap_or_else(|| tokens(ty)),
    }
}

pub(super) fn generic_parameter(parameter: &syn::GenericParam, facts: &Facts) -> String {
    let printed = (!facts.is_unprintable).then(|| within(quote!(struct S<#parameter>;), "struct S<", ">;"));
    printed.flatten().unwrap_or_else(|| tokens(parameter))
}

pub(super) fn predicate(predicate: &syn::WherePredicate, facts: &Facts) -> String {
    let printed = (!facts.is_unprintable).then(|| within(quote!(struct S where #predicate;), "struct S where ", ";"));
    printed.flatten().unwrap_or_else(|| tokens(predicate))
}

/// With a space between any two tokens.
fn tokens(tree: &dyn ToTokens) -> String {
    tree.to_token_stream().to_string()
}

/// What stands between `before` and `after` once `item` is printed: `prettyplease` prints only whole items.
fn within(item: TokenStream, before: &str, after: &str) -> Option<String> {
    let line = unwrapped(&prettyplease::unparse(&syn::parse2(item).ok()?));
    Some(line.strip_prefix(before)?.strip_suffix(after)?.into())
}

/// Undoes the wrapping of a long item, which puts each element of a list on a line of its own with a comma.
fn unwrapped(item: &str) -> String {
    let mut line = String::new();
    // For each list that is open, how many elements have ended.
    let mut lists: Vec<usize> = Vec::new();
    for part in item.lines().map(str::trim) {
        if part.starts_with(['>', ')', ']']) {
            let is_tuple_of_one = lists.pop() == Some(1) && part.starts_with(')');
            if line.ends_with(',') && !is_tuple_of_one {
                line.pop();
            }
        } else if !line.is_empty() && !line.ends_with(['<', '(', '[']) {
            line.push(' ');
        }
        line += part;
        match lists.last_mut() {
            Some(elements) if part.ends_with(',') => *elements += 1,
            _ if part.ends_with(['<', '(', '[']) => lists.push(0),
            _ => {}
        }
    }
    line
}
