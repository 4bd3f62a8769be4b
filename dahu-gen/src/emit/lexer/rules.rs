//! What happens once a rule has matched: its change of mode, its action and its token.

use crate::emit::Scope;
use crate::emit::writer::{Writer, line};
use crate::grammar::{Id, IdVec};
use crate::lexer::{LexOutcome, LexRule, LexRuleId, Lexer, ModeId};
use crate::syntax::Code;
use crate::syntax::lexer_section::Switch;
use crate::syntax::rust::{lexemes, mentions};

pub(super) struct Rules<'a> {
    scope: &'a Scope<'a>,
    lexer: &'a Lexer,
    /// `None` for a rule whose text is an invalid token.
    outcomes: IdVec<LexRuleId, Option<LexOutcome>>,
    /// Whether each rule is a keyword from a table that only yields a token. These share one arm, in which the
    /// compiler makes a second table of their tokens, and no jump that the processor could mispredict.
    plain_keywords: IdVec<LexRuleId, bool>,
    /// Whether any rule says `more`.
    keeps_text: bool,
}

impl<'a> Rules<'a> {
    pub fn new(scope: &'a Scope<'a>, lexer: &'a Lexer) -> Self {
        let outcome = |rule: &LexRule| match scope.recogniser {
            true => rule.outcome_without_actions(scope.grammar),
            false => Some(rule.outcome),
        };
        let outcomes = lexer.rules.iter().map(outcome).collect();
        let keeps_text = lexer.rules.iter().any(|rule| rule.outcome == LexOutcome::More);
        let mut rules =
            Self { scope, lexer, outcomes, keeps_text, plain_keywords: IdVec::filled(lexer.rules.len(), false) };
        for id in lexer.keywords.iter().flatten().flat_map(|table| table.members()) {
            rules.plain_keywords[id] = matches!(rules.outcomes[id], Some(LexOutcome::Token(_))) && rules.is_plain(id);
        }
        rules
    }

    fn action(&self, id: LexRuleId) -> Option<&'a Code> {
        self.lexer.rules[id].action.as_ref().filter(|_| !self.scope.recogniser)
    }

    fn is_plain(&self, id: LexRuleId) -> bool {
        self.action(id).is_none() && self.lexer.rules[id].switch.is_none()
    }

    /// Whether the rule's text is dropped, and nothing else happens.
    pub fn only_skips(&self, id: LexRuleId) -> bool {
        self.outcomes[id] == Some(LexOutcome::Skip) && self.is_plain(id) && !self.keeps_text
    }

    /// Ends the loop `'__next`, where `__rule` has matched from `__matched` to `__end`.
    pub fn dispatch(&self, out: &mut Writer) {
        out.line(match self.keeps_text {
            true => "let __start = __scanner.token_start(__rule, __matched);",
            false => "let __start = __matched;",
        });
        out.block("let __token = '__token: {", "};", |out| {
            out.block("let __result = match __rule {", "};", |out| {
                self.lexer.rules.ids().filter(|&id| !self.plain_keywords[id]).for_each(|id| self.arm(out, id));
                self.last_arms(out);
            });
            let error = self.scope.user_error();
            out.block("match __result {", "}", |out| {
                out.line("__rt::Ok(__token) => __token,");
                line!(
                    out,
                    "__rt::Err::<_, {error}>(__error) => {}",
                    fail("__rt::lexer_action_error(__start..__end, __error)")
                );
            });
        });
        out.line("return __rt::Next::Token(__start, __token, __end);");
    }

    fn arm(&self, out: &mut Writer, id: LexRuleId) {
        let rule = &self.lexer.rules[id];
        let (switch, result) = (rule.switch.map(switch), self.result(id));
        match switch {
            Some(switch) => line!(out, "{} => {{ {switch} {result} }} // {}", id.index(), comment(rule)),
            None => line!(out, "{} => {result}, // {}", id.index(), comment(rule)),
        }
    }

    /// An expression that gives the `Result` of an action, or leaves the arm.
    fn result(&self, id: LexRuleId) -> String {
        let params: String = self.scope.semantics.params.iter().map(|param| format!(", {}", param.name)).collect();
        let call = self.action(id).map(|_| format!("Self::rule_{}(__input, __start, __end{params})", id.index()));
        let go_on = match self.outcomes[id] {
            Some(LexOutcome::Token(token)) => {
                return call.unwrap_or_else(|| format!("break '__token Token::{}", self.scope.variants[token]));
            }
            Some(LexOutcome::Computed) => return call.expect("only an action can choose a token"),
            None => return fail("__scanner.invalid(__start)"),
            Some(LexOutcome::Skip) => "continue '__next",
            Some(LexOutcome::More) => "{ __scanner.more(__start); continue '__next }",
        };
        match call {
            Some(call) => {
                format!("match {call} {{ __rt::Ok(()) => {go_on}, __rt::Err(__error) => __rt::Err(__error) }}")
            }
            None => go_on.into(),
        }
    }

    fn last_arms(&self, out: &mut Writer) {
        if self.keeps_text || self.lexer.rules.iter().any(|rule| matches!(rule.switch, Some(Switch::Push(_)))) {
            let modes: Vec<_> = self.lexer.modes.iter().map(|mode| &mode.name).collect();
            line!(
                out,
                "__rt::END_OF_TEXT => return __scanner.unfinished(&{modes:?}).map_or(__rt::Next::End, __rt::Next::Error),"
            );
        } else {
            out.line("__rt::END_OF_TEXT => return __rt::Next::End,");
        }
        let unexpected = fail("__scanner.unexpected(__matched)");
        if self.plain_keywords.contains(&true) {
            line!(out, "__rt::UNMATCHED => {unexpected},");
            out.line("_ => break '__token Self::keyword(__rule),");
        } else {
            line!(out, "_ => {unexpected},");
        }
    }

    /// A function for each action, and one for the plain keywords.
    pub fn functions(&self, out: &mut Writer) {
        for id in self.lexer.rules.ids() {
            if let Some(action) = self.action(id) {
                self.action_function(out, id, action);
            }
        }
        let keywords: Vec<_> = self.lexer.rules.ids().filter(|&id| self.plain_keywords[id]).collect();
        let Some(&last) = keywords.last() else { return };
        out.blank();
        out.line("#[inline]");
        out.block(&format!("fn keyword(__rule: u16) -> {} {{", self.scope.token_type()), "}", |out| {
            out.block("match __rule {", "}", |out| {
                for id in keywords {
                    let Some(LexOutcome::Token(token)) = self.outcomes[id] else { continue };
                    let pattern = if id == last { "_".into() } else { id.index().to_string() };
                    line!(out, "{pattern} => Token::{},", self.scope.variants[token]);
                }
            });
        });
    }

    fn action_function(&self, out: &mut Writer, id: LexRuleId, action: &Code) {
        let Self { scope, lexer, .. } = self;
        let (token_type, error) = (scope.token_type(), scope.user_error());
        let (output, value_type, result) = match lexer.rules[id].outcome {
            LexOutcome::Token(token) => match &scope.semantics.payloads[token] {
                Some(payload) => (&*token_type, &*payload.text, format!("Token::{}(__value)", scope.variants[token])),
                None => (&*token_type, "()", format!("Token::{}", scope.variants[token])),
            },
            LexOutcome::Computed => (&*token_type, &*token_type, "__value".into()),
            LexOutcome::Skip | LexOutcome::More => ("()", "()", "()".into()),
        };
        out.blank();
        line!(out, "// {}", comment(&lexer.rules[id]));
        out.line("#[inline]");
        let arguments = format!("__input: &'input str, __start: usize, __end: usize{}", scope.params_declared());
        let open = format!("fn rule_{}({arguments}) -> __rt::Result<{output}, {error}> {{", id.index());
        // rustc points here when `?` cannot convert an error.
        out.line_at(&open, scope.semantics.error.as_ref().and_then(|error| error.span));
        out.indented(1, |out| {
            // `return Ok(value)` must leave only the action.
            let (open, close) = match mentions(&action.text, "return") {
                true => (format!("__rt::once(|| -> __rt::Result<{value_type}, {error}> {{ __rt::Ok({{"), "}) })?;"),
                false => ("{".into(), "};"),
            };
            let code = substitute(&action.text);
            if mentions(&code, "__text") {
                out.line("let __text: &'input str = &__input[__start..__end];");
            }
            out.line_at(&format!("let __value: {value_type} = {open}"), action.span.of_user());
            out.indented(1, |out| out.code(&code, action.span.of_user()));
            out.line(close);
            line!(out, "__rt::Ok({result})");
        });
        out.line("}");
    }
}

fn fail(error: &str) -> String {
    format!("return __rt::Next::Error({error})")
}

fn switch(switch: Switch<ModeId>) -> String {
    match switch {
        Switch::Push(mode) => format!("__scanner.push({}, __matched);", mode.index()),
        Switch::Begin(mode) => format!("__scanner.mode = {};", mode.index()),
        Switch::Pop => format!("if let __rt::Err(__error) = __scanner.pop(__matched) {{ {} }}", fail("__error")),
    }
}

/// The start of a rule's patterns. rustc refuses some characters outside ASCII in a comment.
fn comment(rule: &LexRule) -> String {
    const LONGEST: usize = 60;
    rule.written
        .chars()
        .take(LONGEST)
        .map(|c| if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() { c } else { '?' })
        .collect()
}

/// `code` with Dahu's keywords replaced. Any other `$name` is left for `macro_rules!`.
fn substitute(code: &str) -> String {
    let mut result = String::new();
    let mut after_dollar = false;
    for lexeme in lexemes(code, 0) {
        let replacement = match lexeme.text {
            _ if !after_dollar => None,
            "text" => Some("__text"),
            "loc" => Some("(__start..__end)"),
            "startpos" => Some("__start"),
            "endpos" => Some("__end"),
            _ => None,
        };
        if replacement.is_some() {
            result.pop();
        }
        result.push_str(replacement.unwrap_or(lexeme.text));
        after_dollar = lexeme.text == "$";
    }
    result
}
