//! What stands between generated code and the lints, so that they see the user's actions and nothing of Dahu's.
//!
//! An `allow` is an error under a `forbid`, so each list has only what the code cannot avoid.

use core::ops::Range;

/// Items that are all Dahu's, but for the types that they name.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    ($($item:item)*) => {$(
        // A program calls few of them, and its module may be private.
        #[allow(dead_code, unreachable_pub, private_bounds, private_interfaces, missing_copy_implementations)]
        // Some grammars have no tokens, or a lexer with no rule that skips.
        #[allow(unreachable_code, unused_labels)]
        // A token's pattern is copied without its bindings, which may have needed the parentheses.
        #[allow(unused_parens)]
        // Each item names its types and generics in one way, whatever else would do.
        #[allow(elided_lifetimes_in_paths, explicit_outlives_requirements, single_use_lifetimes, type_alias_bounds)]
        #[allow(unused_lifetimes, unused_qualifications, variant_size_differences, missing_debug_implementations)]
        #[allow(clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction)]
        $item
    )*};
}
pub use __generated as generated;

/// The functions around the user's actions. The lints that stay off by default could not tell the two apart.
#[doc(hidden)]
#[macro_export]
macro_rules! __actions {
    ($($item:item)*) => {$(
        #[allow(elided_lifetimes_in_paths, single_use_lifetimes, unused_qualifications)]
        #[allow(clippy::nursery, clippy::pedantic, clippy::restriction)]
        // These are about signatures, which the user did not write.
        #[allow(clippy::borrowed_box, clippy::multiple_bound_locations, clippy::needless_lifetimes, clippy::ptr_arg)]
        #[allow(clippy::result_large_err, clippy::too_many_arguments, clippy::type_complexity, clippy::vec_box)]
        #[allow(clippy::box_collection, clippy::boxed_local, clippy::redundant_allocation)]
        $item
    )*};
}
pub use __actions as actions;

/// Functions that are too many to be inlined into their one caller.
#[doc(hidden)]
#[macro_export]
macro_rules! __apart {
    ($($function:item)*) => {$(
        #[inline(never)]
        $function
    )*};
}
pub use __apart as apart;

/// A `let` for a binding of the grammar, where every name is `mut` whether the action needs that or not.
#[doc(hidden)]
#[macro_export]
macro_rules! __bind {
    ($pattern:pat = $value:expr) => {
        #[allow(unused_mut, unused_parens)]
        let $pattern = $value;
    };
}
pub use __bind as bind;

/// The value of an action. What follows it counts as reachable, even where the action never ends.
///
/// With `-> Result<T, E>`, a `return` in it leaves only the action.
#[doc(hidden)]
#[macro_export]
macro_rules! __action {
    ($body:block) => {
        if true { $body } else { $crate::v2::unreached() }
    };
    (-> $output:ty, $body:block) => {
        $crate::v2::once(|| -> $output { $crate::v2::Ok($crate::__action!($body)) })?
    };
}
pub use __action as action;

/// The value of an action that gives it by setting `$$`, which is the variable `$output`.
#[doc(hidden)]
#[macro_export]
macro_rules! __assigning {
    ($output:ident: $type:ty, $body:block) => {{
        let mut $output: $type;
        $body;
        #[allow(unreachable_code)]
        $output
    }};
}
pub use __assigning as assigning;

#[cold]
#[inline(never)]
pub fn unreached<T>() -> T {
    unreachable!("the condition before this is `true`")
}

/// `start..end`, in a form that needs no parentheses anywhere.
#[inline(always)]
pub fn range<P>(start: P, end: P) -> Range<P> {
    start..end
}

/// What a mid-rule action is lent for a symbol with no value.
#[inline(always)]
pub fn nothing() -> &'static mut () {
    alloc::boxed::Box::leak(alloc::boxed::Box::new(()))
}
