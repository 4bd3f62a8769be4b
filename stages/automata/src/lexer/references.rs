//! Finds `{name}` in a regular expression.
//!
//! Braces in a class or in a comment are no reference, and only a parser knows where those are. So each candidate is
//! first replaced by plain characters, and those that `regex-syntax` then reads as literals of the pattern itself count.

use std::convert::Infallible;
use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::limits::MAX_NESTING;

/// The tree of the pattern, in which each reference is a group of the same length, so that offsets still hold; and
/// where the references stand, braces included.
pub(super) fn parse(pattern: &str) -> Result<(Ast, Vec<Range<usize>>), Box<ast::Error>> {
    let mut references = candidates(pattern);
    if !references.is_empty() {
        // Any range of a class that ends in `{` or starts with `}` is still in order with these two in their place.
        let probe = parse_masked(pattern, &references, '\x7F', '_')?;
        let Ok(literals) = ast::visit(&probe, LiteralStarts(Vec::new()));
        references.retain(|reference| literals.binary_search(&reference.start).is_ok());
    }
    Ok((parse_masked(pattern, &references, '(', ')')?, references))
}

/// The same for a pattern that can have no references.
pub(super) fn parse_without(pattern: &str) -> Result<(Ast, Vec<Range<usize>>), Box<ast::Error>> {
    Ok((parse_masked(pattern, &[], '(', ')')?, Vec::new()))
}

fn parse_masked(pattern: &str, references: &[Range<usize>], open: char, close: char) -> Result<Ast, Box<ast::Error>> {
    let mut masked = String::with_capacity(pattern.len());
    for reference in references {
        masked.push_str(&pattern[masked.len()..reference.start]);
        masked.push_str(&format!("{open}{}{close}", "_".repeat(reference.len() - 2)));
    }
    masked.push_str(&pattern[masked.len()..]);
    ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING as u32).build().parse(&masked).map_err(Box::new)
}

/// The offsets of the literals outside classes, in order.
struct LiteralStarts(Vec<usize>);

impl ast::Visitor for LiteralStarts {
    type Output = Vec<usize>;
    type Err = Infallible;

    fn finish(self) -> Result<Vec<usize>, Infallible> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if let Ast::Literal(literal) = ast {
            self.0.push(literal.span.start.offset);
        }
        Ok(())
    }
}

/// Each `{name}` that is no part of an escape.
fn candidates(pattern: &str) -> Vec<Range<usize>> {
    let (mut candidates, mut at) = (Vec::new(), 0);
    while at < pattern.len() {
        at += match pattern.as_bytes()[at] {
            b'\\' => escape_len(&pattern[at..]),
            b'{' => {
                let len = braced_name(&pattern[at..]).map(|name| name.len() + 2);
                candidates.extend(len.map(|len| at..at + len));
                len.unwrap_or(1)
            }
            _ => 1,
        };
    }
    candidates
}

/// The length of the escape that starts `text`, with the braces that belong to it.
fn escape_len(text: &str) -> usize {
    let Some(name) = text.get(2..).and_then(braced_name) else { return 2 };
    let owns_braces = match text.as_bytes()[1] {
        b'p' | b'P' | b'x' | b'u' | b'U' => true,
        b'b' => matches!(name, "start" | "end"),
        _ => false,
    };
    if owns_braces { name.len() + 4 } else { 2 }
}

fn braced_name(text: &str) -> Option<&str> {
    let text = text.strip_prefix('{')?;
    let (name, rest) = text.split_at(text.find(|c: char| c != '_' && !c.is_alphanumeric())?);
    (rest.starts_with('}') && name.starts_with(|c: char| !c.is_ascii_digit())).then_some(name)
}
