//! Patterns to expressions.
//!
//! `regex-syntax` parses a pattern and gives the meaning of each class and assertion. The structure above them is
//! walked here, so that a definition is shared and not pasted in, and a class such as `\w` is computed once.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::expr::{ExprId, Exprs, Ranges};
use super::flags::Flags;
use super::limits::{FOLDING_COST, MAX_NESTING, MAX_PATTERN_BYTES, MAX_UNICODE_COST};
use super::regex::Regex;
use super::{references, refusals, slips};
use crate::collections::{CollectVec, IndexMap, IndexSet};
use crate::diagnostic::{Diagnostic, Diagnostics, Span, nearest};
use crate::syntax::lexer_section::{Definition, LexerSection, Pattern, PatternKind, Patterns, Ranking};

/// Its methods give `None` for a pattern with an error, which has then been reported.
pub(super) struct Translator<'a> {
    pub exprs: Exprs,
    definitions: &'a [Definition],
    ranking: Option<&'a Ranking>,
    by_name: IndexMap<&'a str, usize>,
    translated: IndexMap<(usize, Flags), ExprId>,
    failed: Vec<bool>,
    /// The definitions that are being translated.
    open: Vec<usize>,
    leaves: IndexMap<(String, Flags), ExprId>,
    /// The places that have a warning. A definition is translated once for each set of flags.
    warned: IndexSet<Span>,
    depth: usize,
    unicode_cost: usize,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Translator<'a> {
    /// Checks every definition, used or not.
    pub fn new(section: &'a LexerSection, diagnostics: &'a mut Diagnostics) -> Self {
        let (definitions, mut by_name) = (&section.definitions, IndexMap::new());
        for (index, Definition { name, .. }) in definitions.iter().enumerate() {
            let first = *by_name.entry(name.text.as_str()).or_insert(index);
            if first != index {
                let error = Diagnostic::error(name.span, format!("`{}` is defined twice", name.text));
                diagnostics.push(error.related(definitions[first].name.span, "first defined here").help("rename one"));
            }
        }
        let failed = vec![false; definitions.len()];
        let mut translator = Self {
            exprs: Exprs::default(),
            definitions,
            ranking: section.ranking.as_ref(),
            by_name,
            translated: IndexMap::new(),
            failed,
            open: Vec::new(),
            leaves: IndexMap::new(),
            warned: IndexSet::new(),
            depth: 0,
            unicode_cost: 0,
            diagnostics,
        };
        for Definition { name, .. } in definitions {
            translator.reference(&name.text, name.span, Flags::DEFAULT);
        }
        translator
    }

    pub fn translate(&mut self, patterns: &Patterns) -> Option<ExprId> {
        self.patterns(patterns, Flags::DEFAULT)
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    fn warn(&mut self, warning: Diagnostic) {
        if self.warned.insert(warning.span) {
            self.diagnostics.push(warning);
        }
    }

    fn too_deep<T>(&mut self, span: Span) -> Option<T> {
        let message = format!("this pattern is nested more than {MAX_NESTING} deep");
        self.fail(Diagnostic::error(span, message).help("take groups out, or split it into several rules"))
    }

    fn patterns(&mut self, patterns: &Patterns, flags: Flags) -> Option<ExprId> {
        let parts = patterns.alternatives.iter().map(|pattern| self.pattern(pattern, flags)).collect_vec();
        let expr = self.exprs.choice(parts.into_iter().collect::<Option<_>>()?);
        if self.exprs.nodes[expr].depth > MAX_NESTING { self.too_deep(patterns.span) } else { Some(expr) }
    }

    fn pattern(&mut self, pattern: &Pattern, flags: Flags) -> Option<ExprId> {
        let flags = flags.with(Flag::CaseInsensitive, pattern.ignore_case || flags.has(Flag::CaseInsensitive));
        match pattern.kind {
            PatternKind::Literal => Some(self.literal(&pattern.text, flags.has(Flag::CaseInsensitive))),
            PatternKind::Definition => self.reference(&pattern.text, pattern.span, flags),
            PatternKind::Regex(_) if pattern.text.len() > MAX_PATTERN_BYTES => {
                let message = format!("this pattern is longer than {MAX_PATTERN_BYTES} bytes");
                self.fail(Diagnostic::error(pattern.span, message).help("split it into alternatives or definitions"))
            }
            PatternKind::Regex(span) => self.regex(&pattern.text, span, flags),
        }
    }

    /// An ASCII letter has only its ASCII cases: the Kelvin sign is no `k` in a keyword.
    pub fn literal(&mut self, text: &str, ignore_case: bool) -> ExprId {
        let character = |c: char| {
            if c.is_ascii() {
                return self.exprs.ascii(c as u8, ignore_case);
            }
            let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            if ignore_case {
                class.case_fold_simple();
            }
            self.exprs.set(ranges(&class))
        };
        let parts = text.chars().map(character).collect_vec();
        self.exprs.sequence(parts)
    }

    fn reference(&mut self, name: &str, span: Span, flags: Flags) -> Option<ExprId> {
        let Some(&index) = self.by_name.get(name) else {
            let help = match nearest(name, self.definitions.iter().map(|definition| definition.name.text.as_str())) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!(
                    "define it with `let {name} = r\"…\";`, or write a literal as `\"{name}\"` and a brace as `\\{{`"
                ),
            };
            return self.fail(Diagnostic::error(span, format!("no pattern is named `{name}`")).help(help));
        };
        if self.failed[index] {
            return None;
        }
        if self.open.contains(&index) {
            let error = Diagnostic::error(span, format!("`{name}` is defined in terms of itself"));
            return self
                .fail(error.help("a pattern cannot nest: use a mode with `push` and `pop`, or a rule of the grammar"));
        }
        if let Some(&expr) = self.translated.get(&(index, flags)) {
            return Some(expr);
        }
        self.open.push(index);
        let expr = self.nested(span, |this| this.patterns(&this.definitions[index].patterns, flags));
        self.open.pop();
        self.failed[index] = expr.is_none();
        self.translated.insert((index, flags), expr?);
        expr
    }

    fn nested(&mut self, span: Span, inner: impl FnOnce(&mut Self) -> Option<ExprId>) -> Option<ExprId> {
        if self.depth == MAX_NESTING {
            return self.too_deep(span);
        }
        self.depth += 1;
        let expr = inner(self);
        self.depth -= 1;
        expr
    }

    fn regex(&mut self, text: &str, span: Span, mut flags: Flags) -> Option<ExprId> {
        let is_ranked = self.ranking.is_some();
        match if is_ranked { references::parse_without(text) } else { references::parse(text) } {
            Ok((ast, references)) => {
                let regex = Regex { text, span, references };
                if let Some(error) = is_ranked.then(|| refusals::find(&regex, &ast, &mut flags.clone())).flatten() {
                    return self.fail(error);
                }
                slips::find(&regex, &ast).into_iter().for_each(|warning| self.warn(warning));
                self.ast(&regex, &ast, &mut flags)
            }
            Err(error) => self.malformed(&Regex { text, span, references: Vec::new() }, &error),
        }
    }

    fn malformed(&mut self, regex: &Regex, error: &ast::Error) -> Option<ExprId> {
        let span = regex.span(error.span());
        let special = match error.kind() {
            ast::ErrorKind::NestLimitExceeded(_) => return self.too_deep(span),
            ast::ErrorKind::UnsupportedBackreference => slips::octal_escape(regex, error.span()),
            _ => None,
        };
        self.fail(special.unwrap_or_else(|| wrong_pattern(span, error.kind()).help(remedy(error.kind()))))
    }

    /// `flags` last to the end of the enclosing group.
    fn ast(&mut self, regex: &Regex, ast: &Ast, flags: &mut Flags) -> Option<ExprId> {
        let span = regex.span(ast.span());
        match ast {
            Ast::Empty(_) => Some(self.exprs.sequence(Vec::new())),
            Ast::Flags(set) => {
                *flags = flags.changed(&set.flags);
                Some(self.exprs.sequence(Vec::new()))
            }
            Ast::Literal(literal) if literal.c.is_ascii() && !flags.has(Flag::CaseInsensitive) => {
                Some(self.exprs.ascii(literal.c as u8, false))
            }
            Ast::Group(group) => self.group(regex, group, *flags),
            Ast::Repetition(repetition) => self.nested(span, |this| this.repetition(regex, repetition, flags)),
            Ast::Concat(all) => self.nested(span, |this| {
                let parts = all.asts.iter().map(|ast| this.ast(regex, ast, flags)).collect::<Option<_>>()?;
                Some(this.exprs.sequence(parts))
            }),
            Ast::Alternation(all) => self.nested(span, |this| {
                let parts = all.asts.iter().map(|ast| this.ast(regex, ast, flags)).collect::<Option<_>>()?;
                Some(this.exprs.choice(parts))
            }),
            _ => self.leaf(regex, ast, *flags),
        }
    }

    fn group(&mut self, regex: &Regex, group: &ast::Group, flags: Flags) -> Option<ExprId> {
        let span = regex.span(&group.span);
        if let Ok(at) = regex.references.binary_search_by_key(&group.span.start.offset, |range| range.start) {
            let Range { start, end } = regex.references[at];
            return self.reference(&regex.text[start + 1..end - 1], span, flags);
        }
        let mut flags = if let GroupKind::NonCapturing(changes) = &group.kind { flags.changed(changes) } else { flags };
        self.nested(span, |this| this.ast(regex, &group.ast, &mut flags))
    }

    fn repetition(&mut self, regex: &Regex, repetition: &ast::Repetition, flags: &mut Flags) -> Option<ExprId> {
        let span = regex.span(&repetition.op.span);
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        // `(?U)` swaps the meanings of `*` and `*?`. In the lexer of LALRPOP, one that matters has been refused.
        if repetition.greedy == flags.has(Flag::SwapGreed) && max != Some(min) && self.ranking.is_none() {
            self.warn(slips::lazy(span, flags.has(Flag::SwapGreed)));
        }
        let body = self.ast(regex, &repetition.ast, flags)?;
        Some(self.exprs.repeat(body, min as usize, max.map(|max| max as usize)))
    }

    /// A character, a class or an assertion.
    fn leaf(&mut self, regex: &Regex, ast: &Ast, flags: Flags) -> Option<ExprId> {
        let written = regex.slice(ast.span());
        // Under the flag `x`, a space or a `#` in a class means something else, so the printed form is the key.
        let key = (if written.len() == 1 { written.into() } else { ast.to_string() }, flags);
        if let Some(&expr) = self.leaves.get(&key) {
            return Some(expr);
        }
        self.pay_for_unicode(ast, written, flags, regex.span(ast.span()))?;
        let translate = |is_unicode| {
            TranslatorBuilder::new()
                .case_insensitive(flags.has(Flag::CaseInsensitive))
                .multi_line(flags.has(Flag::MultiLine))
                .dot_matches_new_line(flags.has(Flag::DotMatchesNewLine))
                .unicode(is_unicode)
                .crlf(flags.has(Flag::CRLF))
                .build()
                .translate(regex.text, ast)
        };
        // A leaf that would match bytes outside ASCII, as `.` does, takes whole characters.
        let as_ascii = self.ranking.filter(|ranking| ranking.is_ascii).and_then(|_| translate(false).ok());
        let expr = match as_ascii.map_or_else(|| translate(flags.has(Flag::Unicode)), Ok) {
            Ok(hir) => self.hir_leaf(&hir),
            Err(error) => return self.fail(wrong_pattern(regex.span(error.span()), error.kind()).help(SYNTAX)),
        };
        self.leaves.insert(key, expr);
        Some(expr)
    }

    fn hir_leaf(&mut self, hir: &Hir) -> ExprId {
        match hir.kind() {
            HirKind::Look(look) => self.exprs.look(*look),
            HirKind::Literal(literal) => self.literal(&String::from_utf8_lossy(&literal.0), false),
            HirKind::Class(Class::Unicode(class)) => self.exprs.set(ranges(class)),
            HirKind::Class(Class::Bytes(class)) => {
                self.exprs.set(class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec())
            }
            _ => unreachable!("a leaf has no parts"),
        }
    }

    /// Computing a Unicode class is slow in a build script, and folding its case far slower, so each is charged to a
    /// budget before it is computed. The count of classes is an estimate from the escapes in `written`.
    fn pay_for_unicode(&mut self, ast: &Ast, written: &str, flags: Flags, span: Span) -> Option<()> {
        let escapes = |letters| written.split('\\').skip(1).filter(|rest| rest.starts_with(letters)).count();
        let named = escapes(&['p', 'P', 'w', 'W', 'd', 'D', 's', 'S'][..]);
        let is_wide = named + escapes(&['x', 'u', 'U']) > 0 || !written.is_ascii();
        let folds = flags.has(Flag::CaseInsensitive) && matches!(ast, Ast::ClassBracketed(_) | Ast::ClassUnicode(_));
        let cost = if folds && is_wide { FOLDING_COST * (named + written.matches('[').count()) } else { named };
        let was_within = self.unicode_cost <= MAX_UNICODE_COST;
        self.unicode_cost += cost;
        if cost == 0 || self.unicode_cost <= MAX_UNICODE_COST {
            return Some(());
        }
        if was_within {
            let error = Diagnostic::error(span, format!("the lexer has more than {MAX_UNICODE_COST} Unicode classes"))
                .note(format!("one that ignores case counts as {FOLDING_COST}"));
            self.diagnostics.push(error.help("a class that is spelled the same each time counts only once"));
        }
        None
    }
}

/// The surrogates go with the character before them, so that they make no class of their own.
pub(super) fn ranges(class: &ClassUnicode) -> Ranges {
    let mut ranges = Ranges::with_capacity(class.ranges().len());
    for range in class.ranges() {
        let (start, end) = (range.start() as u32, if range.end() == '\u{D7FF}' { 0xDFFF } else { range.end() as u32 });
        match ranges.last_mut() {
            Some(last) if last.1 + 1 == start => last.1 = end,
            _ => ranges.push((start, end)),
        }
    }
    ranges
}

const SYNTAX: &str = "a raw string has the syntax of the `regex` crate; for plain text write a literal, as in `\"(\"`";

fn wrong_pattern(span: Span, reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(span, format!("wrong pattern: {reason}"))
}

fn remedy(error: &ast::ErrorKind) -> &'static str {
    match error {
        ast::ErrorKind::UnsupportedLookAround => {
            "for look-ahead write `pattern followed_by pattern`; for look-behind use a mode"
        }
        ast::ErrorKind::UnsupportedBackreference => "use a mode, and keep the text to compare in a `%param`",
        _ => SYNTAX,
    }
}
