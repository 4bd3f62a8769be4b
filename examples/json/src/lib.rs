//! JSON (RFC 8259) to a [`Value`] that borrows from the input.
//!
//! ```
//! use json::Value;
//!
//! let value = json::parse(r#"{"name": "dahu", "legs": [2, 2.5]}"#)?;
//! assert_eq!(value.get("name"), Some(&Value::String("dahu".into())));
//! assert_eq!(value.to_string(), r#"{"name":"dahu","legs":[2,2.5]}"#);
//! # Ok::<(), json::Error>(())
//! ```

#![warn(missing_docs)]

mod string;
mod value;

mod parser {
    dahu_runtime::include_parser!("json");
}

pub use parser::{Error, TokenKind};
pub use string::StringError;
pub use value::{Member, Number, Value};

/// Parses one JSON text.
///
/// # Errors
///
/// Where the text is not JSON, has half of a surrogate pair, or is nested too deeply. 400 levels are always allowed.
pub fn parse(text: &str) -> Result<Value<'_>, Error> {
    parser::parse_value_str(text)
}
