//! Which `%param`s the lexer holds.
//!
//! `lex` takes them all. But its iterator must not keep one borrowed that no action of the lexer can use, or the parser
//! could not be lent it while the tokens come.

use super::clashes::UserNames;
use super::{Header, Param};
use crate::rust::{PRELUDE_TYPES, name_lifetimes};

/// The signature of `lex`, where its iterator borrows less than it is given.
#[derive(Debug, Clone)]
pub struct NarrowLex {
    /// The type of each `%param`. Those that the lexer holds leave out no lifetime.
    pub types: Vec<String>,
    /// The lifetimes that have been named for that.
    pub lifetimes: Vec<String>,
}

impl Header {
    /// Whether an action of the lexer could use it.
    pub fn lexer_holds(&self, param: &Param) -> bool {
        self.lexer_actions.values().any(|block| block.may_use(&param.name))
    }
}

impl NarrowLex {
    /// `None` where the lexer holds every `%param`, or one whose lifetimes cannot be named.
    pub(in crate::lower) fn of(header: &Header, user: &UserNames) -> Option<Self> {
        if header.params.iter().all(|param| header.lexer_holds(param)) {
            return None;
        }
        let is_lifeless = |word: &str| {
            header.generics.has(word)
                || user.lifeless.iter().any(|name| name == word)
                || PRELUDE_TYPES.contains(&word) && !user.may_define(word)
        };
        let mut lifetimes = Vec::new();
        let spell = |param: &Param| match header.lexer_holds(param) {
            true => name_lifetimes(&param.ty.text, &mut lifetimes, &is_lifeless),
            false => Some(param.ty.text.clone()),
        };
        let types = header.params.iter().map(spell).collect::<Option<_>>()?;
        Some(Self { types, lifetimes })
    }
}
