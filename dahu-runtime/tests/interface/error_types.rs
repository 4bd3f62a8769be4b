//! Whatever the `%error` type is and however it is spelled, a parser takes the items of its own `lex`.

use std::error::Error as StdError;
use std::fmt::{self, Debug, Display};
use std::num::ParseIntError;
use std::ops::{Deref, DerefMut};

use dahu_runtime::ErrorKind;

::dahu_runtime::use_interface!(2);

/// What the parser makes of an item that holds an error, as `parse_items` and `feed` ask for it.
fn taken<K, E, M>(item: impl __rt::IntoToken<char, K, E, usize, M>) -> __rt::Error<K, E> {
    item.into_token(&0).unwrap_err()
}

/// The item of `lex` for a character that no rule matches.
fn own_item<K, E>() -> Result<(usize, char, usize), __rt::Error<K, E>> {
    let mut scanner = __rt::Scanner::new("a ?");
    scanner.at = 3;
    Err(scanner.unexpected(2))
}

/// A test that the parser's own error arrives whole, and whether `$value` is the `source` of an error that holds it.
macro_rules! error_type {
    ($name:ident, $user:ty, $value:expr, is_source: $is_source:literal) => {
        #[test]
        fn $name() {
            struct TokenKind;
            type Error = __rt::Error<TokenKind, $user>;
            __rt::own_errors!(TokenKind, Error);

            let error: Error = taken(own_item::<TokenKind, $user>());
            let error = __rt::reclaim!(error);
            assert_eq!((error.kind(), error.span(), error.user().is_some()), (ErrorKind::Lexer, 2..3, false));

            let error: Error = __rt::lexer_action_error(0..1, $value);
            let error = __rt::expose!(__rt::reclaim!(error));
            assert_eq!(error.source().is_some(), $is_source);
            assert_eq!(error.to_string(), error.user().unwrap().to_string());
        }
    };
}

fn bad_number() -> ParseIntError {
    "x".parse::<u8>().unwrap_err()
}

/// Only named like a type that takes any error.
#[derive(Debug)]
struct Report;

/// Takes any error, as `anyhow::Error` does.
#[derive(Debug)]
struct Anything(__rt::BoxError);

impl<E: StdError + Send + Sync + 'static> From<E> for Anything {
    fn from(error: E) -> Self {
        Self(error.into())
    }
}

impl Deref for Anything {
    type Target = dyn StdError + Send + Sync;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl DerefMut for Anything {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut *self.0
    }
}

/// Takes any error, and keeps its words.
#[derive(Debug)]
struct Words<T: Debug>(String, Option<T>);

impl<E: StdError, T: Debug> From<E> for Words<T> {
    fn from(error: E) -> Self {
        Self(error.to_string(), None)
    }
}

impl Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a report")
    }
}

impl Display for Anything {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.0, f)
    }
}

impl<T: Debug> Display for Words<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

type Failure = Box<dyn StdError + Send + Sync>;

error_type!(a_type_named_report, Report, Report, is_source: false);
error_type!(a_string, String, "no".to_string(), is_source: false);
error_type!(a_standard_error, ParseIntError, bad_number(), is_source: true);
error_type!(an_alias_of_a_box, Failure, Failure::from("no"), is_source: true);
error_type!(a_box_that_is_not_send, Box<dyn StdError>, Box::<dyn StdError>::from("no"), is_source: false);
error_type!(a_type_that_takes_any_error, Anything, Anything::from(bad_number()), is_source: true);

#[test]
fn a_generic_type_that_takes_any_error() {
    struct TokenKind;
    type Error<'a, T> = __rt::Error<TokenKind, Words<&'a T>>;
    __rt::own_errors!(TokenKind, Error<'a, T>, ['a], [T], where T: Debug + 'a);

    let error: Error<u8> = taken(own_item::<TokenKind, Words<&u8>>());
    assert_eq!(error.user().unwrap().0, "unexpected character `?`");
}

#[test]
fn a_type_with_a_lifetime_or_a_constant_and_no_conversion() {
    struct Borrowing;
    __rt::own_errors!(Borrowing, __rt::Error<Borrowing, &'input str>, ['input], []);
    assert_eq!(taken::<Borrowing, &str, _>(own_item::<Borrowing, &str>()).span(), 2..3);

    struct Counting;
    __rt::own_errors!(Counting);
    assert_eq!(taken::<Counting, [u8; 2], _>(own_item::<Counting, [u8; 2]>()).span(), 2..3);
}

#[test]
fn a_clone_is_equal_and_keeps_its_source() {
    let error = |at| -> __rt::Error<(), ParseIntError> { __rt::lexer_action_error(0..at, bad_number()) };
    let copy = __rt::expose!(error(1)).clone();
    assert_eq!(copy.source().unwrap().downcast_ref(), Some(&bad_number()));
    assert_eq!(copy, error(1));
    assert_ne!(copy, error(2));
    assert_eq!(copy.into_user(), Some(bad_number()));
}
