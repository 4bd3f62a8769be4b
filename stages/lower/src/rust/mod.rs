//! The user's Rust, parsed by `syn`: what `lower` asks of an action, a type, a pattern, generics or items.
//!
//! A tree of `syn` belongs to the thread that made it, so only plain text and facts leave `lower`.

mod edition;
mod facts;
mod generics;
mod items;
mod lifetimes;
mod names;
mod nesting;
mod patterns;
mod print;
mod statements;
mod tokens;
mod types;

pub use edition::is_later_keyword;
pub use facts::{Exit, Member, PathRole, PathUse};
pub use generics::{GenericKind, Generics, INPUT_LIFETIME};
pub use items::{Field, ItemName, Items, Namespace, derived_traits, fields};
pub use lifetimes::{PRELUDE_TYPES, name_lifetimes};
pub use names::{is_identifier, is_keyword, is_one_word};
pub use nesting::on_deep_stack;
pub use patterns::{Pattern, TokenPattern};
pub use statements::{Outline, Statements, Value};
pub use tokens::{Parsed, Tokens, edited, extent, leaves_of};
pub use types::{Template, Type, WrittenType, is_primitive};
