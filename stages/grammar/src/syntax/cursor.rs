//! A place in the lexemes of a file, and the small steps that the readers take from it.

use super::ast::{ActionBlock, ActionKind, Ast, Form, Name};
use super::host_guess::Reading;
use super::limits::{self, MAX_NAME_BYTES, MAX_NESTING};
use super::name::AliasForms;
use super::scanner::{self, Lexeme, LexemeKind};
use super::{Code, Dialect, Faults, Host};
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::grammar::{Escapes, composed, unescape};

/// An error has been recorded, and the caller should skip to where it can go on.
pub(super) struct Reported;

pub(super) type Read<T = ()> = Result<T, Reported>;

pub(super) struct Cursor<'a> {
    pub source: &'a Source,
    dialect: Dialect,
    lexemes: Vec<Lexeme>,
    at: usize,
    pub ast: Ast,
    pub faults: Faults,
    /// How much of types has been copied for the symbols of declarations.
    pub copied_bytes: usize,
    alias_forms: AliasForms,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a Source, dialect: Dialect, host: Host) -> Self {
        let (mut ast, mut faults) = (Ast::new(dialect, host), Faults::default());
        let lexemes = scanner::scan(source, dialect, &mut ast, &mut faults);
        Self { source, dialect, lexemes, at: 0, ast, faults, copied_bytes: 0, alias_forms: AliasForms::default() }
    }

    pub fn finish(self) -> Reading {
        Reading { ast: self.ast, faults: self.faults, lexemes: self.lexemes }
    }

    /// The lexeme `ahead` places further, or the last one.
    pub fn peek(&self, ahead: usize) -> Lexeme {
        let (lexemes, index) = (self.lexemes.as_slice(), self.at + ahead);
        lexemes[if index < lexemes.len() { index } else { lexemes.len() - 1 }]
    }

    pub fn kind(&self) -> LexemeKind {
        self.peek(0).kind
    }

    pub fn span(&self) -> Span {
        self.peek(0).span
    }

    pub fn text(&self) -> &'a str {
        self.text_at(0)
    }

    pub fn text_at(&self, ahead: usize) -> &'a str {
        self.source.slice(self.peek(ahead).span)
    }

    /// How many places further each lexeme is that is this word.
    pub fn places_of(&self, word: &str) -> impl Iterator<Item = usize> {
        let is_it = move |span: Span| (span.end - span.start) as usize == word.len() && self.source.slice(span) == word;
        self.lexemes[self.at..].iter().enumerate().filter(move |(_, lexeme)| is_it(lexeme.span)).map(|(ahead, _)| ahead)
    }

    pub fn lexemes(&self) -> &[Lexeme] {
        &self.lexemes
    }

    pub fn previous(&self) -> Span {
        self.lexemes[self.at.saturating_sub(1)].span
    }

    /// Whether the lexeme `ahead` places further is this punctuation mark.
    pub fn sees(&self, ahead: usize, mark: char) -> bool {
        matches!(self.peek(ahead).kind, LexemeKind::Punctuation(found) if found == mark)
    }

    pub fn sees_directive(&self, directive: &str) -> bool {
        matches!(self.kind(), LexemeKind::Directive) && self.text() == directive
    }

    pub fn sees_name(&self) -> bool {
        matches!(self.kind(), LexemeKind::Word | LexemeKind::Alias | LexemeKind::Character)
    }

    pub fn sees_action(&self) -> bool {
        matches!((self.kind(), self.peek(1).kind), (LexemeKind::Block, _) | (LexemeKind::Type, LexemeKind::Block))
    }

    /// Moves past a lexeme, or past a whole lexer section.
    pub fn skip(&mut self) {
        if matches!(self.kind(), LexemeKind::Lexer) {
            self.at += self.peek(0).to_partner as usize;
        }
        self.enter();
    }

    /// Moves past one lexeme, and so from `%lexer` into its section.
    pub fn enter(&mut self) {
        self.at += usize::from(self.at + 1 < self.lexemes.len());
    }

    /// Skips a lexeme, and gives its span.
    pub fn bump(&mut self) -> Span {
        let span = self.span();
        self.skip();
        span
    }

    /// Takes `count` lexemes, at least one, and gives the span of them all.
    pub fn bump_many(&mut self, count: usize) -> Span {
        (0..count).fold(self.span(), |span, _| span.to(self.bump()))
    }

    pub fn eat(&mut self, mark: char) -> bool {
        let found = self.sees(0, mark);
        if found {
            self.bump();
        }
        found
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let found = self.text() == word;
        if found {
            self.skip();
        }
        found
    }

    pub fn expect(&mut self, mark: char) -> Read<Span> {
        if self.sees(0, mark) { Ok(self.bump()) } else { self.expected(&format!("`{mark}`")) }
    }

    pub fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        while self.kind() != LexemeKind::End && !stop(self) {
            self.bump();
        }
    }

    pub fn fail<T>(&mut self, error: Diagnostic) -> Read<T> {
        // What follows a fault that the scanner found is only its echo.
        let after_wrong = self.at > 0 && self.lexemes[self.at - 1].kind == LexemeKind::Wrong;
        if self.kind() != LexemeKind::Wrong && !(after_wrong && self.kind() == LexemeKind::End) {
            self.faults.push(error);
        }
        Err(Reported)
    }

    pub fn expected<T>(&mut self, wanted: &str) -> Read<T> {
        self.fail(self.unexpected(wanted))
    }

    pub fn unexpected(&self, wanted: &str) -> Diagnostic {
        let (mut span, text) = (self.span(), self.text());
        let found = match self.kind() {
            LexemeKind::End if text.is_empty() => {
                span = self.previous();
                "the end of the file".into()
            }
            LexemeKind::Block | LexemeKind::Prologue if self.dialect == Dialect::Lalrpop => {
                let opening =
                    ["=>", "use", "#!["].into_iter().find(|opening| text.starts_with(opening)).unwrap_or(text);
                span = span.part(0..opening.len());
                format!("`{opening}`")
            }
            LexemeKind::Block => "code in braces".into(),
            LexemeKind::Prologue => "`%{`".into(),
            LexemeKind::Type => "a type".into(),
            LexemeKind::RawString => "a regular expression".into(),
            LexemeKind::Lexer => "`%lexer`".into(),
            LexemeKind::Punctuation(c) if !c.is_ascii_graphic() => {
                format!("the character {c:?} (U+{:04X})", u32::from(c))
            }
            _ => format!("`{text}`"),
        };
        Diagnostic::error(span, format!("expected {wanted}, found {found}"))
    }

    pub fn word(&mut self, wanted: &str) -> Read<Name> {
        if matches!(self.kind(), LexemeKind::Word) { self.name(wanted) } else { self.expected(wanted) }
    }

    /// A word, an alias or a character literal.
    pub fn name(&mut self, wanted: &str) -> Read<Name> {
        let written = self.text();
        let escapes = if self.dialect == Dialect::Yacc { Escapes::Yacc } else { Escapes::RustAndC };
        let unquoted = || unescape(&written[1..written.len() - 1], escapes).text;
        let (form, text) = match self.kind() {
            LexemeKind::Word => (Form::Word, composed(written.trim_matches('`')).into()),
            LexemeKind::Alias if self.dialect == Dialect::Lalrpop => (Form::Alias, self.lalrpop_string()),
            LexemeKind::Alias => (Form::Alias, self.alias_forms.settle(unquoted())),
            LexemeKind::Character => match unquoted() {
                text if text.chars().count() > 1 => (Form::Character, composed(&text).into()),
                text => (Form::Character, text),
            },
            _ => return self.expected(wanted),
        };
        if text.len() > MAX_NAME_BYTES {
            return self.fail(limits::too_long_name(self.span()));
        }
        let span = self.bump();
        let has_characters = self.dialect == Dialect::Yacc;
        if form == Form::Character && !(has_characters && text.chars().count() == 1) {
            let message = match has_characters {
                true => "a character literal holds one character",
                false => "a `.mly` grammar has no character literals",
            };
            let remedy = format!("declare a token with an alias, `%token NAME {text:?}`, and write `{text:?}`");
            self.faults.push(Diagnostic::error(span, message).help(remedy));
        }
        Ok(Name { form, text, span })
    }

    /// The text of the string that comes next, which has LALRPOP's escapes and no others.
    fn lalrpop_string(&mut self) -> String {
        let inside = self.code_within(self.span(), 1);
        let unescaped = unescape(&inside.text, Escapes::Lalrpop);
        self.faults.extend(unescaped.unknown.map(|range| {
            let message = format!("unknown escape `{}`", inside.text[range.clone()].trim_end());
            Diagnostic::error(inside.span.part(range), message)
                .note(r#"a string has `\n`, `\r`, `\t`, `\0`, `\"` and `\x00` to `\x7F`; any other character stands as it is"#)
                .help("a backslash is written `\\\\`, and a regular expression `r\"…\"`")
        }));
        unescaped.text
    }

    /// Refuses a symbol that lies inside too many others.
    pub fn check_nesting(&mut self, depth: usize) -> Read {
        if depth <= MAX_NESTING {
            return Ok(());
        }
        let error = Diagnostic::error(self.span(), format!("this symbol nests more than {MAX_NESTING} deep"));
        self.fail(error.help("give the inner part a rule of its own"))
    }

    /// Refuses a parameter that has the name of an `earlier` one.
    pub fn check_new_parameter(&mut self, earlier: &[Name], name: &Name) {
        if let Some(first) = earlier.iter().find(|first| first.text == name.text) {
            let error = Diagnostic::error(name.span, format!("two parameters are named `{}`", name.text));
            self.faults.push(error.related(first.span, "the first").help("rename one of them"));
        }
    }

    /// The alias that a `%token` declares.
    pub fn new_alias(&mut self) -> Read<Name> {
        if self.kind() == LexemeKind::Alias {
            self.alias_forms.declare(&unescape(&self.code_within(self.span(), 1).text, Escapes::RustAndC).text);
        }
        self.name("an alias")
    }

    /// The text of `span` without `margin` bytes at each end.
    pub fn code_within(&self, span: Span, margin: u32) -> Code {
        let span = Span { start: span.start + margin, end: span.end - margin, ..span };
        Code { text: self.source.slice(span).into(), span }
    }

    /// What stands inside the next lexeme, where that is a block or a type as `kind` says.
    pub fn eat_code(&mut self, kind: LexemeKind) -> Option<Code> {
        let span = (self.kind() == kind).then(|| self.bump())?;
        Some(self.code_within(span, 1))
    }

    pub fn block(&mut self) -> Read<Code> {
        self.eat_code(LexemeKind::Block).map_or_else(|| self.expected("code in braces"), Ok)
    }

    pub fn angled(&mut self) -> Read<Code> {
        self.eat_code(LexemeKind::Type).map_or_else(|| self.expected("a type in angle brackets"), Ok)
    }

    pub fn action(&mut self) -> Read<ActionBlock> {
        let start = self.span();
        let (ty, code) = (self.eat_code(LexemeKind::Type), self.block()?);
        Ok(ActionBlock { kind: ActionKind::Braced, ty, code, span: start.to(self.previous()) })
    }

    pub fn number(&mut self) -> Read<usize> {
        let text = self.text();
        let value = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
            Some(digits) => usize::from_str_radix(digits, 16),
            None => text.parse(),
        };
        let value = value.or_else(|_| self.expected("a number"))?;
        self.bump();
        Ok(value)
    }

    /// Reads `%prec NAME` into `prec`.
    pub fn prec(&mut self, prec: &mut Option<Name>) -> Read {
        self.bump();
        let name = self.name("a token or a precedence level after `%prec`")?;
        self.set_prec(prec, name);
        Ok(())
    }

    pub fn set_prec(&mut self, prec: &mut Option<Name>, name: Name) {
        let span = name.span;
        if let Some(first) = prec.replace(name) {
            let error = Diagnostic::error(span, "an alternative has one `%prec`").related(first.span, "the other");
            self.faults.push(error.help("remove one of them"));
        }
    }

    /// Refuses a `%empty` beside symbols.
    pub fn check_empty(&mut self, empty: Option<Span>, symbols: usize) {
        if let Some(span) = empty.filter(|_| symbols > 0) {
            self.faults.push(Diagnostic::error(span, "`%empty` in an alternative that has symbols").help("remove it"));
        }
    }
}
