//! Rust's attributes, as a grammar has them: `#[inline]`, `#[assoc(side = "left")]`, `#[cfg(feature = "x")]`.

use super::ast::Name;
use super::cfg::{Cfg, FeatureTest};
use super::cursor::{Cursor, Read};
use super::limits::MAX_NESTING;
use super::scanner::LexemeKind;
use crate::diagnostic::{Diagnostic, Span};

/// `name`, `name = "value"` or `name(…)`.
pub(super) struct Attribute {
    pub name: Name,
    pub value: Option<Name>,
    pub arguments: Option<Vec<Self>>,
    /// At the top, with its `#[` and `]`.
    pub span: Span,
}

/// Reads the attributes that come next, if any.
pub(super) fn read_all(cursor: &mut Cursor) -> Read<Vec<Attribute>> {
    let mut all: Vec<Attribute> = Vec::new();
    while cursor.sees(0, '#') {
        let start = cursor.bump();
        cursor.expect('[')?;
        let attribute = read(cursor, 0)?;
        let span = start.to(cursor.expect(']')?);
        if let Some(first) = all.iter().find(|first| first.name.text == attribute.name.text) {
            let error = Diagnostic::error(span, format!("`#[{}]` is given twice", attribute.name.text));
            let remedy = if first.name.text == "cfg" { "join them with `all(…)`" } else { "keep one of them" };
            return cursor.fail(error.related(first.span, "first here").help(remedy));
        }
        all.push(Attribute { span, ..attribute });
    }
    Ok(all)
}

/// Reads the attributes of `what`, which takes only `#[cfg]`.
pub(super) fn read_cfg(cursor: &mut Cursor, what: &str) -> Read<Option<Box<Cfg>>> {
    let mut cfg = None;
    for attribute in read_all(cursor)? {
        match attribute.name.text.as_str() {
            "cfg" => cfg = Some(attribute.to_cfg(cursor)?),
            _ => cursor.faults.push(attribute.misplaced(what, "only `#[cfg]`")),
        }
    }
    Ok(cfg)
}

/// How many lexemes the attributes take that come next. Only a few count, so that looking ahead stays cheap.
pub(super) fn length(cursor: &Cursor) -> usize {
    const MOST: usize = 8;
    let after = |&at: &usize| {
        (cursor.sees(at, '#') && cursor.sees(at + 1, '[')).then(|| at + 2 + cursor.peek(at + 1).to_partner as usize)
    };
    std::iter::successors(Some(0), after).take(MOST).last().unwrap_or(0)
}

/// [`read_cfg`] for a dialect in which a `#` need not start an attribute.
pub(super) fn eat_cfg(cursor: &mut Cursor, what: &str) -> Read<Option<Box<Cfg>>> {
    if length(cursor) == 0 { Ok(None) } else { read_cfg(cursor, what) }
}

fn read(cursor: &mut Cursor, depth: usize) -> Read<Attribute> {
    let name = cursor.word("the name of an attribute")?;
    if depth > MAX_NESTING {
        let error = Diagnostic::error(name.span, format!("this attribute nests more than {MAX_NESTING} deep"));
        return cursor.fail(error.help("test one feature that stands for the others"));
    }
    let (mut value, mut arguments) = (None, None);
    if cursor.eat('=') {
        let is_string = cursor.kind() == LexemeKind::Alias;
        value = Some(if is_string { cursor.name("a string")? } else { return cursor.expected("a string") });
    } else if cursor.eat('(') {
        let list: &mut Vec<_> = arguments.insert(Vec::new());
        while !cursor.eat(')') {
            list.push(read(cursor, depth + 1)?);
            if !cursor.eat(',') && !cursor.sees(0, ')') {
                return cursor.expected("`,` or `)`");
            }
        }
    }
    Ok(Attribute { span: name.span.to(cursor.previous()), name, value, arguments })
}

impl Attribute {
    /// The `value` of `name(key = "value")`.
    pub fn setting(&self, key: &str) -> Option<&Name> {
        match self.arguments.as_deref()? {
            [only] if only.name.text == key => only.value.as_ref(),
            _ => None,
        }
    }

    /// Its meaning, where it is a `cfg`.
    pub fn to_cfg(&self, cursor: &mut Cursor) -> Read<Box<Cfg>> {
        Ok(Box::new(Cfg { test: self.only_argument(cursor)?, span: self.span }))
    }

    fn only_argument(&self, cursor: &mut Cursor) -> Read<FeatureTest> {
        if let Some([only]) = self.arguments.as_deref() {
            return only.to_test(cursor);
        }
        let error = Diagnostic::error(self.span, format!("`{}` takes one condition", self.name.text));
        cursor.fail(error.help(format!("write `{}(feature = \"name\")`", self.name.text)))
    }

    fn to_test(&self, cursor: &mut Cursor) -> Read<FeatureTest> {
        let mut parts = |all: &[Self]| all.iter().map(|part| part.to_test(cursor)).collect::<Read<_>>();
        Ok(match (self.name.text.as_str(), &self.value, &self.arguments) {
            ("feature", Some(name), _) => FeatureTest::Feature(name.text.clone()),
            ("all", _, Some(all)) => FeatureTest::All(parts(all)?),
            ("any", _, Some(all)) => FeatureTest::Any(parts(all)?),
            ("not", ..) => FeatureTest::Not(Box::new(self.only_argument(cursor)?)),
            _ => {
                let warning = Diagnostic::warning(self.span, "this condition never holds");
                cursor
                    .faults
                    .push(warning.help("a grammar can test only `feature = \"name\"`, with `not`, `all` and `any`"));
                FeatureTest::Any(Vec::new())
            }
        })
    }

    /// The error for one that has no meaning on `what`, which takes the `known` ones.
    pub fn misplaced(&self, what: &str, known: &str) -> Diagnostic {
        Diagnostic::error(self.span, format!("`#[{}]` means nothing on {what}", self.name.text))
            .help(format!("remove it; {what} takes {known}"))
    }
}
