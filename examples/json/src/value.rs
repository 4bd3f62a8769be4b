//! The tree of a JSON text, and its compact form.

use std::borrow::Cow;
use std::fmt::{self, Display, Write};

use crate::string::write_quoted;

/// A JSON value. It displays as compact JSON.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value<'input> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(Number<'input>),
    /// A string, which is borrowed unless it has an escape.
    String(Cow<'input, str>),
    /// An array.
    Array(Vec<Value<'input>>),
    /// An object, with its members in the order of the text. A name may come twice.
    Object(Vec<Member<'input>>),
}

/// A name and its value.
pub type Member<'input> = (Cow<'input, str>, Value<'input>);

/// A number as it was written, so that no digit is lost.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Number<'input>(pub(crate) &'input str);

impl<'input> Number<'input> {
    /// Its text.
    pub fn as_str(self) -> &'input str {
        self.0
    }

    /// The nearest float, which is infinite for a number past the range of `f64`.
    pub fn as_f64(self) -> f64 {
        self.0.parse().expect("Rust reads every JSON number")
    }

    /// Its value, if it is written as an integer and fits.
    pub fn as_i64(self) -> Option<i64> {
        self.0.parse().ok()
    }
}

impl Value<'_> {
    /// The last member with this name, if this is an object.
    pub fn get(&self, name: &str) -> Option<&Self> {
        let Self::Object(members) = self else { return None };
        members.iter().rfind(|member| member.0 == name).map(|member| &member.1)
    }
}

impl Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let comma = |index| if index == 0 { "" } else { "," };
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(truth) => f.write_str(if *truth { "true" } else { "false" }),
            Self::Number(number) => f.write_str(number.0),
            Self::String(string) => write_quoted(f, string),
            Self::Array(items) => {
                f.write_char('[')?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(comma(index))?;
                    item.fmt(f)?;
                }
                f.write_char(']')
            }
            Self::Object(members) => {
                f.write_char('{')?;
                for (index, (name, value)) in members.iter().enumerate() {
                    f.write_str(comma(index))?;
                    write_quoted(f, name)?;
                    f.write_char(':')?;
                    value.fmt(f)?;
                }
                f.write_char('}')
            }
        }
    }
}
