//! Recursive descent over a lexer section. After an error it goes on at the next item.

use super::ast::Name;
use super::attributes;
use super::cursor::{Cursor, Read};
use super::lexer_section::{
    Definition, LexerEntry, LexerSection, ModeBlock, Pattern, PatternKind, Patterns, Switch, Yield,
};
use super::scanner::LexemeKind;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Escapes, composed, unescape};

const PATTERN_FORMS: &str =
    "a pattern is a literal, `\"if\"`, a regular expression, `r\"[0-9]+\"`, or a name from `let`";

/// Reads the section whose `%lexer` comes next into the tree, and moves past it.
pub(super) fn read(cursor: &mut Cursor) -> Read {
    let keyword = cursor.span();
    let last = cursor.peek(cursor.peek(0).to_partner as usize).span;
    cursor.enter();
    if !cursor.eat('{') {
        return cursor.expected("`{`");
    }
    let section = LexerSection { span: keyword.to(last), ..LexerSection::default() };
    let mut reader = SectionReader { cursor, section };
    reader.items(None);
    let section = reader.section;
    cursor.skip_until(|cursor| cursor.span().start >= last.end);
    match &cursor.ast.lexer {
        None => cursor.ast.lexer = Some(section),
        Some(first) => {
            let error = Diagnostic::error(keyword, "a grammar has one `%lexer` section");
            cursor.faults.push(error.related(first.keyword(), "the first").help("move these rules into the first"));
        }
    }
    Ok(())
}

struct SectionReader<'r, 'a> {
    cursor: &'r mut Cursor<'a>,
    section: LexerSection,
}

impl SectionReader<'_, '_> {
    /// The items up to the closing brace of the section, or of the mode block with this index.
    fn items(&mut self, block: Option<usize>) {
        while !self.at_end() && !self.cursor.eat('}') {
            if self.item(block).is_err() {
                self.skip_item();
            }
        }
    }

    /// Whether all the section's lexemes are taken. The scanner reports a closing brace that is missing.
    fn at_end(&self) -> bool {
        self.cursor.span().start >= self.section.span.end
    }

    /// Skips past the next `;`, or past a whole mode.
    fn skip_item(&mut self) {
        let mut open_modes = 0;
        while !self.at_end() {
            match (self.cursor.kind(), open_modes) {
                (LexemeKind::Punctuation('}'), 0) => return,
                (LexemeKind::Punctuation(';'), 0) | (LexemeKind::Punctuation('}'), 1) => return self.cursor.skip(),
                (LexemeKind::Punctuation('{'), _) => open_modes += 1,
                (LexemeKind::Punctuation('}'), _) => open_modes -= 1,
                _ => {}
            }
            self.cursor.skip();
        }
    }

    fn item(&mut self, block: Option<usize>) -> Read {
        if self.cursor.eat(';') {
            Ok(())
        } else if self.cursor.eat_word("let") {
            let name = self.cursor.word("a name")?;
            self.cursor.expect('=')?;
            let patterns = self.patterns()?;
            self.section.definitions.push(Definition { name, patterns });
            self.end_item()
        } else if self.cursor.eat_word("external") {
            let tokens = self.list(',', |reader| reader.cursor.name("a token"))?;
            self.section.external.extend(tokens);
            self.end_item()
        } else if self.cursor.text() == "mode" {
            self.mode(block.is_some())
        } else {
            self.rule(block)
        }
    }

    fn mode(&mut self, nested: bool) -> Read {
        if nested {
            let error = Diagnostic::error(self.cursor.span(), "a mode cannot stand inside another");
            return self.cursor.fail(error.help("close the mode above with `}`"));
        }
        self.cursor.skip();
        let names = self.list(',', Self::mode_name)?;
        let includes = if self.cursor.eat_word("includes") { self.list(',', Self::mode_name)? } else { Vec::new() };
        self.cursor.expect('{')?;
        self.section.blocks.push(ModeBlock { names, includes });
        self.items(Some(self.section.blocks.len() - 1));
        Ok(())
    }

    fn rule(&mut self, block: Option<usize>) -> Read {
        let cfg = attributes::eat_cfg(self.cursor, "a rule of the lexer")?;
        let patterns = self.patterns()?;
        let followed_by = if self.cursor.eat_word("followed_by") { Some(self.patterns()?) } else { None };
        self.arrow()?;
        let yields = self.yields()?;
        // The action may stand on either side of the change of mode.
        let action = self.cursor.eat_code(LexemeKind::Block);
        let switch = if !self.sees_comma_for_end() && self.cursor.eat(',') { Some(self.switch()?) } else { None };
        let action = action.or_else(|| self.cursor.eat_code(LexemeKind::Block));
        self.section.rules.push(LexerEntry { block, patterns, followed_by, yields, action, switch, cfg });
        self.end_item()
    }

    fn arrow(&mut self) -> Read {
        let cursor = &mut *self.cursor;
        if !(cursor.sees(0, '=') && cursor.sees(1, '>') && cursor.span().end == cursor.peek(1).span.start) {
            return cursor
                .fail(cursor.unexpected("`=>`").help("a rule reads `pattern => TOKEN;` or `pattern => skip;`"));
        }
        cursor.bump_many(2);
        Ok(())
    }

    fn yields(&mut self) -> Read<Yield> {
        let cursor = &mut *self.cursor;
        Ok(match cursor.text() {
            _ if cursor.kind() == LexemeKind::Block => Yield::Computed { candidates: Vec::new() },
            _ if cursor.eat_word("skip") => Yield::Skip,
            _ if cursor.eat_word("more") => Yield::More,
            word @ ("push" | "pop" | "begin") => {
                let error = cursor.unexpected("a token, `skip`, `more` or an action");
                return cursor.fail(error.help(format!("say first what becomes of the text: `=> skip, {word} …`")));
            }
            _ => Yield::Token(cursor.name("a token")?),
        })
    }

    fn switch(&mut self) -> Read<Switch<Name>> {
        let switch = if self.cursor.eat_word("push") {
            Switch::Push(self.mode_name()?)
        } else if self.cursor.eat_word("begin") {
            Switch::Begin(self.mode_name()?)
        } else if self.cursor.eat_word("pop") {
            Switch::Pop
        } else {
            return self.cursor.expected("`push`, `pop` or `begin`");
        };
        if self.cursor.sees(0, ',') && !self.sees_comma_for_end() {
            let error = Diagnostic::error(self.cursor.span(), "a rule changes the mode only once");
            return self
                .cursor
                .fail(error.help("`begin m` replaces the current mode, as `pop` and then `push m` would"));
        }
        Ok(switch)
    }

    fn patterns(&mut self) -> Read<Patterns> {
        self.cursor.eat('|');
        let start = self.cursor.span();
        let alternatives = self.list('|', Self::pattern)?;
        let span = start.to(self.cursor.previous());
        Ok(Patterns { alternatives, written: self.cursor.source.slice(span).into(), span })
    }

    fn pattern(&mut self) -> Read<Pattern> {
        let (written, start) = (self.cursor.text(), self.cursor.span());
        let (kind, text) = match self.cursor.kind() {
            LexemeKind::Word => (PatternKind::Definition, composed(written).into()),
            LexemeKind::Alias | LexemeKind::Character => (PatternKind::Literal, self.literal()?),
            LexemeKind::RawString => {
                // As many bytes stand before the first quote, `r##`, as from the last one on, `"##`.
                let quote = written.find('"').expect("a raw string has quotes");
                let inside = quote + 1..written.len() - quote;
                (PatternKind::Regex(start.part(inside.clone())), written[inside].into())
            }
            _ => return self.cursor.fail(self.cursor.unexpected("a pattern").help(PATTERN_FORMS)),
        };
        self.cursor.skip();
        let ignore_case = self.cursor.span().start == start.end && self.cursor.eat_word("i");
        Ok(Pattern { kind, text, ignore_case, span: start.to(self.cursor.previous()) })
    }

    /// The text of the string or character that comes next. Unlike an alias it may have no unknown escape, which in a
    /// pattern is nearly always a regular expression without its `r`.
    fn literal(&mut self) -> Read<String> {
        let inside = self.cursor.code_within(self.cursor.span(), 1);
        let unescaped = unescape(&inside.text, Escapes::Rust);
        if let Some(escape) = unescaped.unknown {
            let error = Diagnostic::error(inside.span.part(escape), "unknown escape in a literal");
            let remedy = "a regular expression is a raw string, as in `r\"\\d+\"`; in a literal, a backslash is `\\\\`";
            return self.cursor.fail(error.help(remedy));
        }
        if self.cursor.kind() == LexemeKind::Character && unescaped.text.chars().count() != 1 {
            let error = Diagnostic::error(self.cursor.span(), "a character literal holds one character");
            return self.cursor.fail(error.help(PATTERN_FORMS));
        }
        Ok(unescaped.text)
    }

    fn list<T>(&mut self, separator: char, element: fn(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let mut elements = vec![element(self)?];
        while self.cursor.eat(separator) {
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    fn mode_name(&mut self) -> Read<Name> {
        self.cursor.word("the name of a mode")
    }

    /// Whether a `,` comes next that ends a rule as it would end an arm of a `match`, and brings no change of mode.
    fn sees_comma_for_end(&self) -> bool {
        let (cursor, next) = (&*self.cursor, self.cursor.peek(1));
        let is_on_same_line = cursor.source.line(cursor.span()) == cursor.source.line(next.span);
        let may_be_switch =
            matches!(cursor.text_at(1), "push" | "pop" | "begin") || next.kind == LexemeKind::Word && is_on_same_line;
        cursor.sees(0, ',') && !may_be_switch
    }

    /// A `;`, which the last item of a block may leave out. Where one is missing at a line's end, nothing is skipped.
    fn end_item(&mut self) -> Read {
        if self.at_end() || self.cursor.sees(0, '}') || self.cursor.eat(';') {
            return Ok(());
        }
        if self.sees_comma_for_end() {
            let error = Diagnostic::error(self.cursor.bump(), "a rule of a lexer ends in `;`, and not in `,`");
            self.cursor.faults.push(error.help("write `;`; a `,` only comes before `push`, `pop` or `begin`"));
            return Ok(());
        }
        let end = self.cursor.previous().after();
        if self.cursor.source.line(end) == self.cursor.source.line(self.cursor.span()) {
            return self.cursor.expected("`;`");
        }
        self.cursor.faults.push(Diagnostic::error(end, "expected `;`").label("add it here"));
        Ok(())
    }
}
