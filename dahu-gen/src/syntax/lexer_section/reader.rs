//! Recursive descent over a lexer section. After an error it goes on at the next item.

use super::cursor::{Cursor, Parsed};
use super::{Definition, LexerEntry, LexerSection, ModeBlock, Name, Pattern, PatternKind, Patterns};
use super::{Spelling, Switch, TokenName, Yield};
use crate::diagnostic::{Diagnostic, Diagnostics, Source, Span};
use crate::syntax::literal::unescape;
use crate::syntax::rust::Kind;

const PATTERN_FORMS: &str =
    "a pattern is a literal, `\"if\"`, a regular expression, `r\"[0-9]+\"`, or a name from `let`";

pub(super) fn section(source: &Source, keyword: Span, diagnostics: &mut Diagnostics) -> Option<LexerSection> {
    let cursor = Cursor::new(source, keyword.end as usize);
    let mut reader = Reader { cursor, section: LexerSection::default(), diagnostics };
    if let Err(error) = reader.block(None) {
        reader.report(*error);
        return None;
    }
    Some(LexerSection { span: source.span(keyword.start as usize..reader.cursor.end), ..reader.section })
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    section: LexerSection,
    diagnostics: &'a mut Diagnostics,
}

impl Reader<'_> {
    fn report(&mut self, error: Diagnostic) {
        // What is left unclosed by an earlier error is no news.
        if !(self.section.incomplete && self.cursor.next.is_none()) {
            self.diagnostics.push(error);
        }
        self.section.incomplete = true;
    }

    /// The items between braces: those of the section, or of the mode block with this index.
    fn block(&mut self, block: Option<usize>) -> Parsed<()> {
        let open = self.cursor.span();
        self.expect("{")?;
        while !self.cursor.eat("}") {
            if self.at_end() {
                let what = if block.is_some() { "mode" } else { "`%lexer` section" };
                return Err(Diagnostic::error(open, format!("this {what} is never closed"))
                    .help("end it with `}`")
                    .into());
            }
            if let Err(error) = self.item(block) {
                self.report(*error);
                self.skip_item();
            }
        }
        Ok(())
    }

    /// Whether the file ends here, or goes on with the next declaration.
    fn at_end(&self) -> bool {
        matches!(self.cursor.peek(), "" | "%")
    }

    fn skip_item(&mut self) {
        while !self.at_end() && self.cursor.peek() != "}" && !self.cursor.eat(";") {
            if self.cursor.peek() == "{" {
                self.cursor.action().ok();
            } else {
                self.cursor.advance();
            }
        }
    }

    fn item(&mut self, block: Option<usize>) -> Parsed<()> {
        if self.cursor.eat(";") {
            Ok(())
        } else if self.cursor.eat("let") {
            let name = self.name("a name")?;
            self.expect("=")?;
            let patterns = self.patterns()?;
            self.section.definitions.push(Definition { name, patterns });
            self.end_item()
        } else if self.cursor.eat("external") {
            let tokens = self.list(",", Self::token)?;
            self.section.external.extend(tokens);
            self.end_item()
        } else if self.cursor.peek() == "mode" {
            self.mode(block.is_some())
        } else {
            self.rule(block)
        }
    }

    fn mode(&mut self, nested: bool) -> Parsed<()> {
        if nested {
            let error = Diagnostic::error(self.cursor.span(), "a mode cannot stand inside another");
            return Err(error.help("close the mode above with `}`").into());
        }
        self.cursor.advance();
        let names = self.list(",", Self::mode_name)?;
        let includes = if self.cursor.eat("includes") { self.list(",", Self::mode_name)? } else { Vec::new() };
        self.section.blocks.push(ModeBlock { names, includes });
        self.block(Some(self.section.blocks.len() - 1))
    }

    fn rule(&mut self, block: Option<usize>) -> Parsed<()> {
        let patterns = self.patterns()?;
        let followed_by = if self.cursor.eat("followed_by") { Some(self.patterns()?) } else { None };
        let no_arrow = self.cursor.expected("`=>`");
        if !(self.cursor.eat("=") && self.cursor.eat_adjacent(">")) {
            return Err(no_arrow.help("a rule reads `pattern => TOKEN;` or `pattern => skip;`").into());
        }
        let yields = self.yields()?;
        let mut action = if self.cursor.peek() == "{" { Some(self.cursor.action()?) } else { None };
        let switch = if self.cursor.eat(",") { Some(self.switch()?) } else { None };
        if action.is_none() && self.cursor.peek() == "{" {
            action = Some(self.cursor.action()?);
        }
        self.section.rules.push(LexerEntry { block, patterns, followed_by, yields, action, switch });
        self.end_item()
    }

    fn yields(&mut self) -> Parsed<Yield> {
        Ok(match self.cursor.peek() {
            "{" => Yield::Computed,
            _ if self.cursor.eat("skip") => Yield::Skip,
            _ if self.cursor.eat("more") => Yield::More,
            word @ ("push" | "pop" | "begin") => {
                let error = self.cursor.expected("a token, `skip`, `more` or an action");
                return Err(error.help(format!("say first what becomes of the text: `=> skip, {word} …`")).into());
            }
            _ => Yield::Token(self.token()?),
        })
    }

    fn switch(&mut self) -> Parsed<Switch<Name>> {
        let switch = if self.cursor.eat("push") {
            Switch::Push(self.mode_name()?)
        } else if self.cursor.eat("begin") {
            Switch::Begin(self.mode_name()?)
        } else if self.cursor.eat("pop") {
            Switch::Pop
        } else {
            return Err(self.cursor.expected("`push`, `pop` or `begin`").into());
        };
        if self.cursor.peek() == "," {
            let error = Diagnostic::error(self.cursor.span(), "a rule changes the mode only once");
            return Err(error.help("`begin m` replaces the current mode, as `pop` and then `push m` would").into());
        }
        Ok(switch)
    }

    fn token(&mut self) -> Parsed<TokenName> {
        let (written, span) = (self.cursor.peek(), self.cursor.span());
        // A token is spelled as in the rest of the grammar, where C's escapes work too.
        let declared = || unescape(&written[1..written.len() - 1]);
        let spelling = match self.cursor.kind() {
            Some(Kind::Word) => {
                // yacc's names may hold dots and dashes.
                self.cursor.advance();
                while self.cursor.eat_adjacent(".") || self.cursor.eat_adjacent("-") {
                    if matches!(self.cursor.kind(), Some(Kind::Word | Kind::Number)) {
                        self.cursor.eat_adjacent(self.cursor.peek());
                    }
                }
                let span = self.cursor.source.span(span.start as usize..self.cursor.end);
                return Ok(TokenName { spelling: Spelling::Name(self.cursor.source.slice(span).into()), span });
            }
            Some(Kind::Literal) if written.starts_with('"') => Spelling::Alias(declared()),
            Some(Kind::Literal) if written.starts_with('\'') => match declared().parse() {
                Ok(character) => Spelling::Character(character),
                Err(_) => return Err(self.cursor.expected("one character").into()),
            },
            _ => return Err(self.cursor.expected("a token").into()),
        };
        self.cursor.advance();
        Ok(TokenName { spelling, span })
    }

    fn patterns(&mut self) -> Parsed<Patterns> {
        self.cursor.eat("|");
        let start = self.cursor.span().start as usize;
        let alternatives = self.list("|", Self::pattern)?;
        let span = self.cursor.source.span(start..self.cursor.end);
        Ok(Patterns { alternatives, written: self.cursor.source.slice(span).into(), span })
    }

    fn pattern(&mut self) -> Parsed<Pattern> {
        let (written, start) = (self.cursor.peek(), self.cursor.span().start as usize);
        let (kind, text) = match self.cursor.kind() {
            Some(Kind::Word) => (PatternKind::Definition, written.into()),
            Some(Kind::Literal) if written.starts_with(['"', '\'']) => (PatternKind::Literal, self.cursor.unescaped()?),
            Some(Kind::Literal) if written.starts_with('r') => {
                let quote = written.find('"').expect("a raw string has quotes");
                (
                    PatternKind::Regex(self.cursor.span().part(quote + 1..written.len() - quote)),
                    written[quote + 1..written.len() - quote].into(),
                )
            }
            _ => return Err(self.cursor.expected("a pattern").help(PATTERN_FORMS).into()),
        };
        self.cursor.advance();
        let ignore_case = self.cursor.eat_adjacent("i");
        let span = self.cursor.source.span(start..self.cursor.end);
        let touches_next = self.cursor.span().start == span.end && !matches!(self.cursor.peek(), "=" | ";" | "|" | "}");
        if touches_next && written.starts_with("r\"") && self.cursor.kind().is_some() && !ignore_case {
            let error = Diagnostic::error(
                self.cursor.source.span(self.cursor.end - 1..self.cursor.end),
                "this quote ends the pattern",
            );
            self.skip_line();
            return Err(error.help("a pattern that holds a quote is written `r#\"…\"#`").into());
        }
        Ok(Pattern { kind, text, ignore_case, span })
    }

    /// Moves to the last `;` of the line, or else to its end, whatever quotes stand before.
    fn skip_line(&mut self) {
        let line = self.cursor.source.text[self.cursor.end..].lines().next().unwrap_or_default();
        self.cursor = Cursor::new(self.cursor.source, self.cursor.end + line.rfind(';').unwrap_or(line.len()));
    }

    fn list<T>(&mut self, separator: &str, element: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut elements = vec![element(self)?];
        while self.cursor.eat(separator) {
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    fn mode_name(&mut self) -> Parsed<Name> {
        self.name("the name of a mode")
    }

    fn name(&mut self, what: &str) -> Parsed<Name> {
        if self.cursor.kind() != Some(Kind::Word) {
            return Err(self.cursor.expected(what).into());
        }
        let name = Name { text: self.cursor.peek().into(), span: self.cursor.span() };
        self.cursor.advance();
        Ok(name)
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.cursor.eat(text) { Ok(()) } else { Err(self.cursor.expected(&format!("`{text}`")).into()) }
    }

    /// A `;`, which the last item of a block may leave out. Where one is missing at a line's end, nothing is skipped.
    fn end_item(&mut self) -> Parsed<()> {
        let end = self.cursor.source.span(self.cursor.end..self.cursor.end);
        if self.cursor.peek() == "}" || self.cursor.source.line(end) == self.cursor.source.line(self.cursor.span()) {
            return if self.cursor.peek() == "}" { Ok(()) } else { self.expect(";") };
        }
        if !self.cursor.eat(";") {
            self.report(Diagnostic::error(end, "expected `;`").label("add it here"));
        }
        Ok(())
    }
}
