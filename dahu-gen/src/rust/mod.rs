//! The user's Rust, parsed by `syn`: what `lower` asks of an action, a type, a pattern, generics or items.
//!
//! A tree of `syn` belongs to the thread that made it, so only plain text and facts leave `lower`.

mod facts;
mod generics;
mod items;
mod names;
mod nesting;
mod patterns;
mod print;
mod statements;
mod tokens;
mod types;

pub(crate) use facts::{Member, PathRole, PathUse};
pub(crate) use generics::{GenericKind, Generics, INPUT_LIFETIME};
pub(crate) use items::{Field, ItemName, Items, Namespace, derived_traits, fields};
pub(crate) use names::{is_identifier, is_keyword};
pub(crate) use nesting::on_deep_stack;
pub(crate) use patterns::{Pattern, TokenPattern};
pub(crate) use statements::{Outline, Statements, Value};
pub(crate) use tokens::{Parsed, Tokens, leaves_of};
pub(crate) use types::{Template, Type, WrittenType, is_primitive};
