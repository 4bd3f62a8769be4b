//! The `%error` value inside an error, and how it becomes that error's `source`.
//!
//! `Error<K, E>` is a `core::error::Error` for any `E: Debug + Display`, and is covariant in `E`. A bound that gives
//! `&dyn Error` would take the first away, and a stored `fn(&E)` the second. So generated code, which knows the type,
//! moves the value behind a trait object, and `E` then occurs only in what functions return.

use alloc::boxed::Box;
use core::any::Any;
use core::panic::AssertUnwindSafe;

pub(crate) type AsError<E> = fn(&E) -> &(dyn core::error::Error + 'static);
/// `E::clone`, where there is one.
pub(crate) type Cloner<E> = Option<fn(&E) -> E>;

pub(crate) enum User<E> {
    Plain(E),
    Exposed(Exposed<E>),
}

pub(crate) struct Exposed<E> {
    /// Whether an error is unwind-safe still depends on `E`, through `User::Plain`.
    held: AssertUnwindSafe<Box<dyn Erased>>,
    get: fn(&dyn Any) -> &E,
    take: fn(Box<dyn Any>) -> E,
}

struct Held<E> {
    value: E,
    as_error: AsError<E>,
    clone: Cloner<E>,
}

trait Erased: Any + Send + Sync {
    fn as_error(&self) -> &(dyn core::error::Error + 'static);
    fn try_clone(&self) -> Option<Box<dyn Erased>>;
}

impl<E: Send + Sync + 'static> Erased for Held<E> {
    fn as_error(&self) -> &(dyn core::error::Error + 'static) {
        (self.as_error)(&self.value)
    }

    fn try_clone(&self) -> Option<Box<dyn Erased>> {
        Some(Box::new(Self { value: self.clone?(&self.value), ..*self }))
    }
}

impl<E> User<E> {
    pub fn expose(self, as_error: AsError<E>, clone: Cloner<E>) -> Self
    where
        E: Send + Sync + 'static,
    {
        const SAME_TYPE: &str = "a value and the functions that read it are made together";
        Self::Exposed(Exposed {
            held: AssertUnwindSafe(Box::new(Held { value: self.into_value(), as_error, clone })),
            get: |held| &held.downcast_ref::<Held<E>>().expect(SAME_TYPE).value,
            take: |held| held.downcast::<Held<E>>().expect(SAME_TYPE).value,
        })
    }

    pub fn value(&self) -> &E {
        match self {
            Self::Plain(value) => value,
            Self::Exposed(Exposed { held, get, .. }) => get(&*held.0),
        }
    }

    pub fn into_value(self) -> E {
        match self {
            Self::Plain(value) => value,
            Self::Exposed(Exposed { held, take, .. }) => take(held.0),
        }
    }

    pub fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Plain(_) => None,
            Self::Exposed(exposed) => Some(exposed.held.as_error()),
        }
    }
}

impl<E: Clone> Clone for User<E> {
    fn clone(&self) -> Self {
        if let Self::Exposed(exposed) = self
            && let Some(held) = exposed.held.try_clone()
        {
            return Self::Exposed(Exposed { held: AssertUnwindSafe(held), ..*exposed });
        }
        Self::Plain(self.value().clone())
    }
}
