//! Rust's attributes, as a grammar has them: `#[inline]`, `#[assoc(side = "left")]`, `#[cfg(feature = "x")]`.

use super::ast::Name;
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

/// `#[cfg(…)]`: the features under which something is part of the grammar.
#[derive(Debug, Clone)]
pub struct Cfg {
    pub test: FeatureTest,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum FeatureTest {
    Feature(String),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl FeatureTest {
    pub fn holds(&self, features: &[String]) -> bool {
        // A build script learns a feature's name in capitals, and with `_` for `-`.
        let plain = |name: &str| name.to_lowercase().replace('-', "_");
        match self {
            Self::Feature(name) => features.iter().any(|feature| plain(feature) == plain(name)),
            Self::Not(inner) => !inner.holds(features),
            Self::All(parts) => parts.iter().all(|part| part.holds(features)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(features)),
        }
    }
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
