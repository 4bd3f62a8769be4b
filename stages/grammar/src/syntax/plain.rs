//! The reader of the plain dialect: one rule a line, in words set apart by spaces.

use super::ast::{
    Alternative, Ast, Comment, CommentKind, Declaration, DeclarationKind, Form, Name, Producer, Rule, Term,
};
use super::blanks::is_blank;
use super::limits::{self, MAX_NAME_BYTES, MAX_WORDS};
use super::scanner::{is_typographic_quote, typographic_quotes};
use super::slips::unspaced;
use super::{Dialect, Faults, Host, method};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::composed;

const ARROWS: [&str; 4] = ["::=", "->", "→", ":"];

#[derive(Clone, Copy)]
struct PlainWord<'a> {
    text: &'a str,
    span: Span,
}

impl PlainWord<'_> {
    fn name(self) -> Name {
        Name { form: Form::Word, text: composed(self.text).into(), span: self.span }
    }
}

pub(super) fn read(source: &Source) -> (Ast, Faults) {
    let mut reader = LineReader { ast: Ast::new(Dialect::Plain, Host::Rust), faults: Faults::default() };
    let (mut offset, mut room) = (0, MAX_WORDS);
    for line in source.text.split_inclusive('\n') {
        let words = words(line, source.span(offset..offset + line.len()));
        if let Some(word) = words.get(room) {
            reader.faults.push(limits::too_many_words(word.span));
            break;
        }
        reader.faults.extend(
            words.iter().filter(|word| word.text.len() > MAX_NAME_BYTES).map(|word| limits::too_long_name(word.span)),
        );
        reader.line(&words);
        (offset, room) = (offset + line.len(), room - words.len());
    }
    if !reader.faults.has_errors() {
        unspaced::check(&reader.ast.rules, &mut reader.faults);
    }
    (reader.ast, reader.faults)
}

fn words(line: &str, span: Span) -> Vec<PlainWord<'_>> {
    let (mut words, mut offset) = (Vec::new(), 0);
    for piece in line.split_inclusive(is_blank) {
        let text = piece.trim_end_matches(is_blank);
        if !text.is_empty() {
            words.push(PlainWord { text, span: span.part(offset..offset + text.len()) });
        }
        offset += piece.len();
    }
    words
}

struct LineReader {
    ast: Ast,
    faults: Faults,
}

impl LineReader {
    fn line(&mut self, words: &[PlainWord]) {
        let is_first = self.ast.rules.is_empty() && self.ast.declarations.is_empty() && !self.faults.has_errors();
        match *words {
            [] => {}
            [first, ..] if first.text == "|" && !self.ast.rules.is_empty() => {
                self.alternatives(first.span, &words[1..])
            }
            [left, arrow, ..] if ARROWS.contains(&arrow.text) => self.rule(left, arrow.span, &words[2..]),
            [first, ..] if first.text.starts_with('#') || first.text.starts_with("//") => {
                let span = first.span.to(words[words.len() - 1].span);
                self.ast.comments.push(Comment { kind: CommentKind::Line, span });
            }
            [first, ..] => match ARROWS.iter().find_map(|arrow| first.text.strip_suffix(arrow)) {
                Some(text) if !text.is_empty() => {
                    let middle = first.span.start + text.len() as u32;
                    let left = PlainWord { text, span: Span { end: middle, ..first.span } };
                    self.rule(left, Span { start: middle, ..first.span }, &words[1..]);
                }
                _ if is_first && words.len() == 1 && is_method_like(first.text) => self.method(first),
                _ => self.faults.push(no_production(words)),
            },
        }
    }

    fn method(&mut self, word: PlainWord) {
        if let Some(method) = method::named(word.text, word.span, &mut self.faults) {
            self.ast.declarations.push(Declaration { kind: DeclarationKind::Method(method), span: word.span });
        }
    }

    fn rule(&mut self, left: PlainWord, arrow: Span, right: &[PlainWord]) {
        if is_empty_mark(left.text) || left.text == "|" {
            let error = Diagnostic::error(left.span, format!("`{}` cannot be a left side", left.text));
            self.faults.push(error.help("give the rule a name"));
        }
        self.ast.rules.push(Rule::new(left.name()));
        self.alternatives(arrow, right);
    }

    /// Adds alternatives to the last rule. `opener` is the arrow or the bar before them.
    fn alternatives(&mut self, mut opener: Span, words: &[PlainWord]) {
        let mut taken = 0;
        for group in words.split(|word| word.text == "|") {
            let span = group.iter().map(|word| word.span).reduce(Span::to).unwrap_or(opener);
            for word in group.iter().filter(|word| is_typographically_quoted(word.text)) {
                self.faults.push(typographic_quotes(word.span));
            }
            let symbols = group.iter().filter(|word| !is_empty_mark(word.text));
            let producers = symbols.map(|word| Producer::new(None, Term::symbol(word.name()))).collect_vec();
            let rule = self.ast.rules.last_mut().expect("a rule was started");
            rule.alternatives.push(Alternative { producers, span, ..Alternative::default() });
            taken += group.len() + 1;
            opener = words.get(taken - 1).map_or(opener, |bar| bar.span);
        }
    }
}

/// Fonts and keyboards have two epsilons.
fn is_empty_mark(word: &str) -> bool {
    matches!(word, "ε" | "ϵ")
}

fn is_method_like(word: &str) -> bool {
    word.chars().all(|c| c.is_alphanumeric() || c == '(' || c == ')')
}

fn is_typographically_quoted(word: &str) -> bool {
    word.chars().count() > 2 && word.starts_with(is_typographic_quote) && word.ends_with(is_typographic_quote)
}

fn no_production(words: &[PlainWord]) -> Diagnostic {
    let (first, last) = (words[0], words[words.len() - 1]);
    let error = Diagnostic::error(first.span.to(last.span), "this line is no production");
    error.help(if first.text.starts_with('%') {
        "this looks like Menhir or yacc: name the file `.mly` or `.y`, or pass `--dialect`"
    } else if words.iter().any(|word| ARROWS.contains(&word.text)) {
        "the left side is one word, as in `E : E + T`"
    } else if words.iter().any(|word| ARROWS.iter().any(|arrow| word.text.contains(arrow))) {
        "set the words apart with spaces, as in `E : E + T`"
    } else {
        "write a name, then `:`, `->`, `→` or `::=`, then the right side, as in `E : E + T`"
    })
}
