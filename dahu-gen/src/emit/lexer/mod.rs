//! A DFA and its actions to Rust: the function `lex`, and `__Lexer`, from which a parser takes its tokens.

mod flow;
mod matcher;
mod rules;
mod runs;
mod statics;
mod steps;

use super::Scope;
use super::generics::Generics;
use super::writer::{Writer, line};
use crate::grammar::{Id, IdVec};
use crate::lexer::{Lexer, ModeId};
use crate::lower::semantics::Type;
use crate::syntax::rust::mentions;
use rules::Rules;

/// A debug build inlines nothing, so that its stack frames stay small.
const INLINE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

pub(super) fn items(out: &mut Writer, scope: &Scope, lexer: &Lexer) {
    let generics = generics(scope, lexer);
    let (declared, used) = (generics.declared(), generics.used());
    lex_function(out, scope, &generics);
    out.item();
    line!(out, "struct __Lexer{declared}(__rt::Scanner<'input>, {});", generics.phantom());

    out.item();
    out.block("const _: () = {", "};", |out| {
        let rules = Rules::new(scope, lexer);
        statics::dfa(out, &lexer.tables.borrow());
        let keywords = keyword_tables(out, lexer);
        matchers(out, lexer, &rules, &keywords);
        out.blank();
        out.block(&format!("impl{declared} __Lexer{used} {{"), "}", |out| {
            out.line("#[inline]");
            out.block("fn new(__input: &'input str) -> Self {", "}", |out| {
                out.line("Self(__rt::Scanner::new(__input), __rt::PhantomData)");
            });
            next_token(out, scope, &rules, &keywords);
            rules.functions(out);
        });
        if !scope.grammar.starts.is_empty() {
            source(out, scope, &used);
        }
    });
}

/// `'input`, and the generic parameters that the lexer needs. A caller of `lex` could not infer any other.
fn generics(scope: &Scope, lexer: &Lexer) -> Generics {
    let actions = lexer.rules.iter().filter_map(|rule| rule.action.as_ref()).filter(|_| !scope.recogniser);
    let mut texts = vec![scope.token_type(), scope.error_type(), scope.params_type()];
    texts.extend(actions.map(|action| action.text.clone()));
    let mut unused: Vec<_> = scope.semantics.generics.iter().collect();
    while let Some(at) = unused.iter().position(|generic| texts.iter().any(|text| mentions(text, &generic.name))) {
        texts.push(unused.swap_remove(at).declaration.clone());
    }
    let types: Vec<_> = texts.into_iter().map(|text| Type { text, span: None }).collect();
    scope.generics.used_by(&Vec::from_iter(&types)).with_input()
}

fn lex_function(out: &mut Writer, scope: &Scope, generics: &Generics) {
    out.documented_item(&["The tokens of a text, each between its byte offsets. It goes on after an error."]);
    out.line("#[inline]");
    let text = scope.argument("text");
    let item = format!("__rt::Result<(usize, {}, usize), {}>", scope.token_type(), scope.error_type());
    let signature = format!("lex{}({text}: &'input str{})", generics.declared(), scope.params_declared());
    out.block(&format!("pub fn {signature} -> __rt::impl_iterator!({item}) {{"), "}", |out| {
        line!(out, "let mut __lexer = <__Lexer{}>::new({text});", generics.used());
        let params: Vec<_> = scope.semantics.params.iter().map(|param| param.name.as_str()).collect();
        line!(out, "__rt::lexer_items(#[inline(always)] move || __lexer.next_token({}))", params.join(", "));
    });
}

/// Writes each distinct table of keywords, and gives the name of each mode's.
fn keyword_tables(out: &mut Writer, lexer: &Lexer) -> IdVec<ModeId, Option<String>> {
    let mut names = IdVec::default();
    for (mode, table) in lexer.keywords.entries() {
        let first = lexer.keywords.iter().position(|other| other == table).unwrap_or(mode.index());
        let name = format!("__KEYWORDS_{first}");
        if let Some(table) = table.as_ref().filter(|_| first == mode.index()) {
            statics::keywords(out, &name, &table.borrow());
        }
        names.push(table.is_some().then_some(name));
    }
    names
}

fn matchers(out: &mut Writer, lexer: &Lexer, rules: &Rules, keywords: &IdVec<ModeId, Option<String>>) {
    let mut shared = matcher::Shared::default();
    for (id, mode) in lexer.modes.entries() {
        let keywords = keywords[id].clone().zip(lexer.keywords[id].as_ref().map(|table| &table.hosts[..]));
        let is_host = |rule| keywords.as_ref().is_some_and(|(_, hosts)| hosts.contains(&rule));
        let blanks = steps::blanks(&lexer.tables, id, |rule| rules.only_skips(rule) && !is_host(rule));
        let code = matcher::Mode { steps: steps::of_mode(&lexer.tables, id, &blanks), blanks, keywords };
        out.blank();
        line!(out, "// The longest match in the mode `{}`, or `UNMATCHED` where the table must decide.", mode.name);
        out.line(INLINE);
        let open = format!("fn __match_{}(__bytes: &[u8], mut __at: usize) -> (u16, usize, usize) {{", id.index());
        out.block(&open, "}", |out| matcher::body(out, &code, &mut shared));
    }
    out.blank();
    statics::runs(out, &shared.runs);
}

fn next_token(out: &mut Writer, scope: &Scope, rules: &Rules, keywords: &IdVec<ModeId, Option<String>>) {
    out.blank();
    out.line(INLINE);
    let output = format!("__rt::Next<{}, {}>", scope.token_type(), scope.error_type());
    out.block(&format!("fn next_token(&mut self{}) -> {output} {{", scope.params_declared()), "}", |out| {
        out.line("let (__input, __scanner) = (self.0.text, &mut self.0);");
        out.block("'__next: loop {", "}", |out| {
            by_mode(out, "let (mut __rule, __matched, mut __end)", keywords, |mode| {
                format!("__match_{}(__scanner.bytes, __scanner.at)", mode.index())
            });
            out.block("if __rule == __rt::UNMATCHED {", "}", |out| {
                by_mode(out, "let __keywords", keywords, |mode| {
                    keywords[mode].as_ref().map_or("__rt::None".into(), |name| format!("__rt::Some(&{name})"))
                });
                out.line("__scanner.at = __matched;");
                out.line("(__rule, __end) = __scanner.longest_match(&__DFA, __keywords);");
            });
            out.line("__scanner.at = __end;");
            rules.dispatch(out);
        });
    });
}

/// Writes `binding = value;` with the value of the current mode.
fn by_mode<T>(out: &mut Writer, binding: &str, modes: &IdVec<ModeId, T>, value: impl Fn(ModeId) -> String) {
    if modes.len() == 1 {
        return line!(out, "{binding} = {};", value(ModeId::INITIAL));
    }
    out.block(&format!("{binding} = match __scanner.mode {{"), "};", |out| {
        for mode in modes.ids() {
            let pattern = if mode.index() + 1 == modes.len() { "_".into() } else { mode.index().to_string() };
            line!(out, "{pattern} => {},", value(mode));
        }
    });
}

fn source(out: &mut Writer, scope: &Scope, lexer_generics: &str) {
    let (generics, params) = (scope.generics.with_input().declared(), scope.params_type());
    out.blank();
    let open = format!("impl{generics} __rt::Source<{}, {params}> for __Lexer{lexer_generics} {{", scope.values_type());
    out.block(&open, "}", |out| {
        out.line("#[inline(always)]");
        let output = format!("__rt::Next<{}, {}>", scope.token_type(), scope.error_type());
        out.block(&format!("fn next(&mut self, __params: &mut {params}) -> {output} {{"), "}", |out| {
            line!(out, "Self::next_token(self{})", scope.params_passed());
        });
    });
}
