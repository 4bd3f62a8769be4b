//! What a grammar's `%error` type can do, as rustc finds it. Nothing is guessed from how the type is spelled.
//!
//! Generic code cannot ask whether a type implements a trait, but a macro that expands beside the type can: the
//! look-up of a method or a constant passes over an `impl` whose bounds do not hold, and goes on to the next. That
//! look-up ignores lifetimes, so [`reclaim!`] and [`expose!`], which need `'static`, are only for an `Error` alias
//! that has no generic parameters.

use core::error::Error as StdError;
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

use crate::error::{Cloner, Error, ErrorKind};

/// Whether the parser's own `Error`, which the items of `lex` carry, goes `Into` its `%error` type as any other
/// lexer's does. If not, it needs a way in of its own; if so, a second way would be ambiguous.
pub trait OwnErrors {
    /// `Answer<true>` or `Answer<false>`.
    type Converted;
}

pub struct Answer<const YES: bool>;

/// Implements [`OwnErrors`] for `TokenKind`.
///
/// - `own_errors!(TokenKind, Error)`.
/// - `own_errors!(TokenKind, Error<'a, T>, ['a], [T], where T: Bound)`, with the alias's lifetimes, its type
///   parameters and all their bounds. One answer must serve every `T`, so it is the one for [`Sample`], or no where
///   that misses the bounds.
/// - `own_errors!(TokenKind)` answers no. It is for an alias with a `const` parameter, which has no sample.
#[doc(hidden)]
#[macro_export]
macro_rules! __own_errors {
    (@lifetime $lifetime:lifetime) => { &'static () };
    (@type $parameter:ident) => { $crate::v2::conversions::Sample };
    ($kind:ty) => {
        impl $crate::v2::conversions::OwnErrors for $kind {
            type Converted = $crate::v2::conversions::Answer<false>;
        }
    };
    ($kind:ty, $error:ty) => { $crate::__own_errors!($kind, $error, [], []); };
    ($kind:ty, $error:ty, [$($lifetime:lifetime),*], [$($parameter:ident),*] $(, where $($bounds:tt)*)?) => {
        const _: () = {
            struct __Alias;
            impl<$($lifetime,)* $($parameter,)*> $crate::v2::conversions::Alias<($(&$lifetime (),)* $(*const $parameter,)*)>
                for __Alias
            $(where $($bounds)*)?
            {
                type Error = $error;
            }
            impl $crate::v2::conversions::OwnErrors for $kind {
                type Converted = $crate::v2::conversions::Answer<{
                    use $crate::v2::conversions::Otherwise as _;
                    <$crate::v2::conversions::Question<
                        __Alias,
                        ($($crate::__own_errors!(@lifetime $lifetime),)* $(*const $crate::__own_errors!(@type $parameter),)*),
                    >>::CONVERTS
                }>;
            }
        };
    };
}
pub use __own_errors as own_errors;

/// Stands for a type parameter. It has all the usual traits.
pub type Sample = core::fmt::Error;

/// The generated `Error` with these arguments, where they meet its bounds.
pub trait Alias<Arguments> {
    type Error;
}

pub trait Converts {}

impl<K, E, P> Converts for Error<K, E, P> where Self: Into<E> {}

pub struct Question<A, Arguments>(A, Arguments);

impl<A: Alias<Arguments, Error: Converts>, Arguments> Question<A, Arguments> {
    pub const CONVERTS: bool = true;
}

pub trait Otherwise {
    const CONVERTS: bool = false;
}

impl<A, Arguments> Otherwise for Question<A, Arguments> {}

/// The body of [`Parser::reclaim`](super::Parser::reclaim).
#[doc(hidden)]
#[macro_export]
macro_rules! __reclaim {
    ($error:expr) => {{
        let __error = $error;
        $crate::v2::conversions::choose(&__error).reclaim(__error)
    }};
}
pub use __reclaim as reclaim;

/// The error, with its `%error` value as its `source` where the type allows that.
#[doc(hidden)]
#[macro_export]
macro_rules! __expose {
    ($error:expr) => {{
        let __error = $error;
        let __choice = $crate::v2::conversions::choose(&__error);
        __choice.expose(__error, __choice.cloner())
    }};
}
pub use __expose as expose;

/// The methods for errors of the type `X`, best first: those of this type, then of [`Second`], and then of [`Last`].
pub struct First<X>(Second<X>);
pub struct Second<X>(Last<X>);
pub struct Last<X>(PhantomData<X>);

pub fn choose<X>(_: &X) -> First<X> {
    First(Second(Last(PhantomData)))
}

impl<X> Deref for First<X> {
    type Target = Second<X>;

    fn deref(&self) -> &Second<X> {
        &self.0
    }
}

impl<X> Deref for Second<X> {
    type Target = Last<X>;

    fn deref(&self) -> &Last<X> {
        &self.0
    }
}

impl<K, E: Clone, P> First<Error<K, E, P>> {
    pub fn cloner(&self) -> Cloner<E> {
        Some(E::clone)
    }
}

impl<K, E: StdError + Send + Sync + 'static, P> First<Error<K, E, P>> {
    pub fn expose(&self, error: Error<K, E, P>, clone: Cloner<E>) -> Error<K, E, P> {
        error.expose(|user| user, clone)
    }
}

impl<K, E: Deref<Target: AnyError> + Send + Sync + 'static, P> Second<Error<K, E, P>> {
    pub fn expose(&self, error: Error<K, E, P>, clone: Cloner<E>) -> Error<K, E, P> {
        error.expose(|user| user.deref().as_error(), clone)
    }
}

impl<K, E: DerefMut<Target: AnyError>, P: Clone> Second<Error<K, E, P>>
where
    Error<K, E, P>: StdError + 'static,
{
    /// Takes the parser's own error out of the box that it was converted to.
    #[cold]
    pub fn reclaim(&self, mut error: Error<K, E, P>) -> Error<K, E, P> {
        let span = error.span();
        match error.plain_user_mut().and_then(|user| user.deref_mut().as_error_mut().downcast_mut()) {
            Some(own) => core::mem::replace(own, Error::message(ErrorKind::Lexer, span, "")),
            None => error,
        }
    }
}

impl<K, E, P> Last<Error<K, E, P>> {
    pub fn cloner(&self) -> Cloner<E> {
        None
    }

    pub fn expose(&self, error: Error<K, E, P>, _: Cloner<E>) -> Error<K, E, P> {
        error
    }

    pub fn reclaim(&self, error: Error<K, E, P>) -> Error<K, E, P> {
        error
    }
}

/// What `Box<dyn Error>` and its like point to.
pub trait AnyError: 'static {
    fn as_error(&self) -> &(dyn StdError + 'static);
    fn as_error_mut(&mut self) -> &mut (dyn StdError + 'static);
}

macro_rules! any_errors {
    ($($object:ty),*) => {$(
        impl AnyError for $object {
            fn as_error(&self) -> &(dyn StdError + 'static) {
                self
            }

            fn as_error_mut(&mut self) -> &mut (dyn StdError + 'static) {
                self
            }
        }
    )*};
}
any_errors!(dyn StdError, dyn StdError + Send, dyn StdError + Send + Sync);
