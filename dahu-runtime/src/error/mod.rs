//! The error of a parse.

mod user;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::automaton::diagnose::Syntax;
use crate::lines::LineIndex;
use crate::render::Page;
pub(crate) use user::Cloner;
use user::{AsError, User};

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
pub enum Repair<K, P = usize> {
    /// A token of this kind was missing at this position.
    Insert(K, P),
    /// The token of this kind, at this span, was ignored.
    Delete(K, Range<P>),
}

/// Why a parse failed, and where.
///
/// `K` is the parser's `TokenKind`, `E` its `%error` type and `P` its `%position` type; each generated parser has an
/// alias `Error` that fills them in. It borrows nothing from the input. `Display` gives the message alone, and
/// [`render`](Self::render) adds the place.
///
/// It is `Clone`, `PartialEq`, `Eq` and `Debug` where `E` and `P` are. Two errors are equal if all that their methods
/// tell is equal.
///
/// Its [`source`](core::error::Error::source) is the `%error` value, where that is `Send`, `Sync` and either a
/// standard error or a pointer to one, such as the default box or `anyhow::Error`, and the alias has no generic
/// parameters. [`user`](Self::user) gives the value whatever its type.
#[derive(Clone)]
pub struct Error<K: 'static, E, P = usize>(Box<Parts<K, E, P>>);

#[derive(Clone)]
struct Parts<K: 'static, E, P> {
    kind: ErrorKind,
    span: Range<P>,
    cause: Cause<K, E, P>,
    repairs: Vec<Repair<K, P>>,
    /// The repairs in words.
    assumed: String,
}

#[derive(Clone)]
enum Cause<K: 'static, E, P> {
    /// With the kind of each column of the tables.
    Syntax(Syntax<P>, &'static [K]),
    User(User<E>),
    Message(Cow<'static, str>),
}

impl<K, E, P> Error<K, E, P> {
    #[cold]
    fn new(kind: ErrorKind, span: Range<P>, cause: Cause<K, E, P>) -> Self {
        Self(Box::new(Parts { kind, span, cause, repairs: Vec::new(), assumed: String::new() }))
    }

    pub(crate) fn syntax(span: Range<P>, syntax: Syntax<P>, kinds: &'static [K]) -> Self {
        Self::new(ErrorKind::Syntax, span, Cause::Syntax(syntax, kinds))
    }

    pub(crate) fn of_user(kind: ErrorKind, span: Range<P>, value: E) -> Self {
        Self::new(kind, span, Cause::User(User::Plain(value)))
    }

    pub(crate) fn message(kind: ErrorKind, span: Range<P>, message: impl Into<Cow<'static, str>>) -> Self {
        Self::new(kind, span, Cause::Message(message.into()))
    }

    pub(crate) fn set_repairs(&mut self, repairs: Vec<Repair<K, P>>, assumed: String) {
        (self.0.repairs, self.0.assumed) = (repairs, assumed);
    }

    /// Makes the `%error` value, if there is one, the `source`.
    pub(crate) fn expose(mut self, as_error: AsError<E>, clone: Cloner<E>) -> Self
    where
        E: Send + Sync + 'static,
    {
        if let Cause::User(user) = self.0.cause {
            self.0.cause = Cause::User(user.expose(as_error, clone));
        }
        self
    }

    /// The `%error` value, until it is exposed.
    pub(crate) fn plain_user_mut(&mut self) -> Option<&mut E> {
        match &mut self.0.cause {
            Cause::User(User::Plain(value)) => Some(value),
            _ => None,
        }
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
    pub fn span(&self) -> Range<P>
    where
        P: Clone,
    {
        self.0.span.clone()
    }

    /// A second place and its label: the bracket that is still open, as the empty range at its start.
    #[must_use]
    pub fn related(&self) -> Option<(Range<P>, String)>
    where
        P: Clone,
    {
        match &self.0.cause {
            Cause::Syntax(syntax, _) => syntax.diagnosis().unclosed.map(|(at, label)| (at.clone()..at.clone(), label)),
            _ => None,
        }
    }

    /// What a recovering parser assumed in order to go on, in the order of the input.
    #[must_use]
    pub fn repairs(&self) -> &[Repair<K, P>] {
        &self.0.repairs
    }

    /// The `%error` value that an action or a lexer gave.
    #[must_use]
    pub fn user(&self) -> Option<&E> {
        match &self.0.cause {
            Cause::User(user) => Some(user.value()),
            _ => None,
        }
    }

    /// Gives back the `%error` value that an action or a lexer gave.
    #[must_use]
    pub fn into_user(self) -> Option<E> {
        match self.0.cause {
            Cause::User(user) => Some(user.into_value()),
            _ => None,
        }
    }
}

impl<K: Copy, E, P> Error<K, E, P> {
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
    pub fn expected(&self) -> impl ExactSizeIterator<Item = K> + Clone + use<K, E, P> {
        let kinds = match &self.0.cause {
            Cause::Syntax(syntax, kinds) => syntax.diagnosis().expected.iter().map(|&column| kinds[column]).collect(),
            _ => Vec::new(),
        };
        kinds.into_iter()
    }
}

impl<K, E: fmt::Display> Error<K, E> {
    /// The message under `file:line:column`, with the line of `text` and a caret. It has no last newline.
    /// The positions must be bytes of `text`. Each call reads the text up to the error, so for many errors use
    /// [`render_with`](Self::render_with).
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
        self.render_on(&Page::plain(file_name, text))
    }

    /// What [`render`](Self::render) gives, in a time that does not grow with the text before the error.
    #[must_use]
    pub fn render_with(&self, file_name: &str, lines: &LineIndex<'_>) -> String {
        self.render_on(&Page::indexed(file_name, lines))
    }

    fn render_on(&self, page: &Page) -> String {
        let error = page.error(self.span(), self);
        match self.related() {
            Some((span, label)) => error + "\n" + &page.note(span, &label),
            None => error,
        }
    }
}

impl<K, E: fmt::Display, P> fmt::Display for Error<K, E, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0.cause {
            Cause::Syntax(syntax, _) => f.write_str(&syntax.diagnosis().message)?,
            Cause::User(user) => user.value().fmt(f)?,
            Cause::Message(message) => f.write_str(message)?,
        }
        if self.0.assumed.is_empty() { Ok(()) } else { write!(f, "; {}", self.0.assumed) }
    }
}

impl<K, E: fmt::Debug, P: fmt::Debug> fmt::Debug for Error<K, E, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.0.kind).field("span", &self.0.span);
        match &self.0.cause {
            Cause::Syntax(syntax, _) => fields.field("message", &syntax.diagnosis().message),
            Cause::User(user) => fields.field("user", user.value()),
            Cause::Message(message) => fields.field("message", message),
        };
        if !self.0.assumed.is_empty() {
            fields.field("repairs", &self.0.assumed);
        }
        fields.finish()
    }
}

impl<K, E: fmt::Debug + fmt::Display, P: fmt::Debug> core::error::Error for Error<K, E, P> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match &self.0.cause {
            Cause::User(user) => user.source(),
            _ => None,
        }
    }
}

impl<K: PartialEq, E: PartialEq, P: PartialEq> PartialEq for Error<K, E, P> {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.0, &other.0);
        (a.kind, &a.span, &a.repairs, &a.assumed) == (b.kind, &b.span, &b.repairs, &b.assumed)
            && match (&a.cause, &b.cause) {
                (Cause::Syntax(a, _), Cause::Syntax(b, _)) => a.found == b.found && a.diagnosis() == b.diagnosis(),
                (Cause::User(a), Cause::User(b)) => a.value() == b.value(),
                (Cause::Message(a), Cause::Message(b)) => a == b,
                _ => false,
            }
    }
}

impl<K: Eq, E: Eq, P: Eq> Eq for Error<K, E, P> {}
