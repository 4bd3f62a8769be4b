//! Empty lines between items, which `prettyplease` leaves out.

use proc_macro2::{Ident, Span};
use syn::{Attribute, ImplItem, Item, parse_quote};

use super::splice::BLANK;

/// Declarations of one line stay together, unless the later one has a comment or an attribute.
pub(super) fn separate(items: &mut [Item]) {
    let mut previous = None;
    for item in items {
        let (attributes, is_short) = match item {
            Item::Const(item) => (&mut item.attrs, true),
            Item::Static(item) => (&mut item.attrs, true),
            Item::Use(item) => (&mut item.attrs, true),
            Item::Type(item) => (&mut item.attrs, true),
            Item::Enum(item) => (&mut item.attrs, false),
            Item::Fn(item) => (&mut item.attrs, false),
            Item::Macro(item) => (&mut item.attrs, false),
            Item::Struct(item) => (&mut item.attrs, false),
            Item::Impl(item) => {
                separate_members(&mut item.items);
                (&mut item.attrs, false)
            }
            Item::Mod(item) => {
                item.content.iter_mut().for_each(|(_, items)| separate(items));
                (&mut item.attrs, false)
            }
            _ => continue,
        };
        if previous.replace(is_short).is_some_and(|was_short| !(was_short && is_short && attributes.is_empty())) {
            attributes.insert(0, blank());
        }
    }
}

fn separate_members(members: &mut [ImplItem]) {
    for member in members.iter_mut().skip(1) {
        if let ImplItem::Fn(function) = member {
            function.attrs.insert(0, blank());
        }
    }
}

fn blank() -> Attribute {
    let name = Ident::new(BLANK, Span::call_site());
    parse_quote!(#[#name])
}
