//! The error of a parse.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::render::excerpt;
use crate::v1::diagnose::Syntax;

/// Which part of the parser gave an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token, or the end of the input, came where the grammar does not allow it.
    Syntax,
    /// The lexer could not make a token, or one of its actions failed.
    Lexer,
    /// The action of a production failed.
    Action,
    /// The input is nested past the parser's limit on depth.
    TooDeep,
}

/// One change that a recovering parser assumed in order to go on.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair<K> {
    /// A token of this kind was missing at this position.
    Insert(K, usize),
    /// The token of this kind, at this span, was ignored.
    Delete(K, Range<usize>),
}

/// Why a parse failed, and where.
///
/// `K` is the parser's `TokenKind` and `E` its `%error` type; each generated parser has an alias `Error` that fills
/// them in. It borrows nothing from the input. `Display` gives the message alone, and [`render`](Self::render) adds
/// the place.
#[derive(Clone)]
pub struct Error<K: 'static, E>(Box<Parts<K, E>>);

#[derive(Clone)]
struct Parts<K: 'static, E> {
    kind: ErrorKind,
    span: Range<usize>,
    cause: Cause<K, E>,
    repairs: Vec<Repair<K>>,
    /// The repairs in words.
    assumed: String,
}

#[derive(Clone)]
pub(crate) enum Cause<K: 'static, E> {
    /// With the kind of each column of the tables.
    Syntax(Syntax, &'static [K]),
    User(E),
    Message(Cow<'static, str>),
}

impl<K, E> Error<K, E> {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, span: Range<usize>, cause: Cause<K, E>) -> Self {
        Self(Box::new(Parts { kind, span, cause, repairs: Vec::new(), assumed: String::new() }))
    }

    pub(crate) fn message(kind: ErrorKind, span: Range<usize>, message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(kind, span, Cause::Message(message.into()))
    }

    pub(crate) fn set_repairs(&mut self, repairs: Vec<Repair<K>>, assumed: String) {
        (self.0.repairs, self.0.assumed) = (repairs, assumed);
    }

    /// Which part of the parser gave it.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// Where it is: the unexpected token, the text that the lexer refused, or the production whose action failed.
    ///
    /// The positions are those of the token source: bytes for text, indices for bare tokens. The end of the input is
    /// the empty range just after the last token.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// A second place and its label: the bracket that is still open, as the empty range at its start.
    #[must_use]
    pub fn related(&self) -> Option<(Range<usize>, String)> {
        match &self.0.cause {
            Cause::Syntax(syntax, _) => syntax.diagnosis().unclosed.clone(),
            _ => None,
        }
    }

    /// What a recovering parser assumed in order to go on, in the order of the input.
    #[must_use]
    pub fn repairs(&self) -> &[Repair<K>] {
        &self.0.repairs
    }

    /// The `%error` value that an action or a lexer gave.
    #[must_use]
    pub fn user(&self) -> Option<&E> {
        match &self.0.cause {
            Cause::User(error) => Some(error),
            _ => None,
        }
    }

    /// Gives back the `%error` value that an action or a lexer gave.
    #[must_use]
    pub fn into_user(self) -> Option<E> {
        match self.0.cause {
            Cause::User(error) => Some(error),
            _ => None,
        }
    }
}

impl<K: Copy, E> Error<K, E> {
    /// The token that a syntax error found.
    #[must_use]
    pub fn found(&self) -> Option<K> {
        match &self.0.cause {
            Cause::Syntax(syntax, kinds) => kinds.get(syntax.found).copied(),
            _ => None,
        }
    }

    /// Exactly the tokens that could have come, in the order of their declarations and with the end of the input
    /// last. It is empty unless this is a syntax error.
    pub fn expected(&self) -> impl ExactSizeIterator<Item = K> + Clone + use<K, E> {
        let kinds = match &self.0.cause {
            Cause::Syntax(syntax, kinds) => syntax.diagnosis().expected.iter().map(|&column| kinds[column]).collect(),
            _ => Vec::new(),
        };
        kinds.into_iter()
    }
}

impl<K, E: fmt::Display> Error<K, E> {
    /// The message under `file:line:column`, with the line of `text` and a caret. It has no last newline.
    ///
    /// ```text
    /// sum.txt:1:7: error: expected `)` or an operator, found `;`
    ///   1 | (1 + 2;
    ///     |       ^
    /// sum.txt:1:1: note: this `(` is still open
    ///   1 | (1 + 2;
    ///     | -
    /// ```
    #[must_use]
    pub fn render(&self, file_name: &str, text: &str) -> String {
        let error = crate::render(file_name, text, self.span(), self);
        match self.related() {
            Some((span, label)) => error + "\n" + &excerpt(file_name, text, span, &format!("note: {label}"), '-'),
            None => error,
        }
    }
}

impl<K, E: fmt::Display> fmt::Display for Error<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.cause {
            Cause::Syntax(syntax, _) => f.write_str(&syntax.diagnosis().message)?,
            Cause::User(error) => error.fmt(f)?,
            Cause::Message(message) => f.write_str(message)?,
        }
        if self.0.assumed.is_empty() { Ok(()) } else { write!(f, "; {}", self.0.assumed) }
    }
}

impl<K, E: fmt::Debug> fmt::Debug for Error<K, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.0.kind).field("span", &self.0.span);
        match &self.0.cause {
            Cause::Syntax(syntax, _) => fields.field("message", &syntax.diagnosis().message),
            Cause::User(error) => fields.field("user", error),
            Cause::Message(message) => fields.field("message", message),
        };
        if !self.0.assumed.is_empty() {
            fields.field("repairs", &self.0.assumed);
        }
        fields.finish()
    }
}

impl<K, E: fmt::Debug + fmt::Display> core::error::Error for Error<K, E> {}
