//! What a program calls for each start symbol: the `parse_` functions and the push parser.
//!
//! They are thin, and all start symbols share one driver. Those that a program may never call are `#[inline]`, so that
//! they cost no machine code until it does.

use super::Scope;
use super::writer::{Writer, line};
use crate::grammar::{NonterminalId, Symbol};
use crate::tables::Tables;

struct Entry<'a> {
    scope: &'a Scope<'a>,
    symbol: NonterminalId,
    stem: &'a str,
    /// The code of its first state.
    state: u32,
}

pub(super) fn items(out: &mut Writer, scope: &Scope, tables: &Tables, has_lexer: bool) {
    for ((start, (stem, parser)), &state) in scope.grammar.starts.iter().zip(&scope.entries).zip(&tables.starts) {
        let entry = Entry { scope, symbol: start.symbol, stem, state };
        for from_text in [false, true].into_iter().filter(|&from_text| has_lexer || !from_text) {
            entry.function(out, from_text, false);
            entry.function(out, from_text, true);
        }
        entry.push_parser(out, parser);
    }
}

impl Entry<'_> {
    fn result_type(&self) -> &str {
        &self.scope.semantics.types[self.symbol].text
    }

    /// Takes the result off its stack.
    fn result(&self) -> String {
        let stack = self.scope.stack(Symbol::Nonterminal(self.symbol));
        stack.map_or("()".into(), |stack| format!("__rt::pop(&mut __values.stack_{stack})"))
    }

    fn item_bound(&self) -> String {
        format!("impl __rt::IntoToken<{}, TokenKind, {}, __M>", self.scope.token_type(), self.scope.user_error())
    }

    fn new_values(&self) -> String {
        format!("<{}>::new()", self.scope.values_type())
    }

    fn function(&self, out: &mut Writer, from_text: bool, recovering: bool) {
        let Self { scope, stem, state, .. } = self;
        let (generics, input, source) = if from_text {
            let text = scope.argument("text");
            (scope.generics.with_input(), format!("{text}: &'input str"), format!("__Lexer::new({text})"))
        } else {
            let tokens = scope.argument("tokens");
            let input = format!("{tokens}: impl __rt::IntoIterator<Item = {}>", self.item_bound());
            (scope.generics.with("__M"), input, format!("__rt::Tokens::new({tokens})"))
        };
        let (value, error) = (self.result_type(), scope.error_type());
        let (suffix, output, manner) = if recovering {
            let output = format!("(__rt::Option<{value}>, __rt::Vec<{error}>)");
            ("_recovering", output, "It goes on after errors, and gives what could be built with every error.")
        } else {
            ("", format!("__rt::Result<{value}, {error}>"), "It stops at the first error.")
        };
        let (infix, from) = if from_text { ("_str", "text") } else { ("", "tokens") };

        let name = &scope.grammar.nonterminals[self.symbol].name;
        out.documented_item(&[&format!("Parses `{name}` from {from}. {manner}")]);
        out.line("#[inline]");
        let (generics, params) = (generics.declared(), scope.params_declared());
        out.block(
            &format!("pub fn parse_{stem}{infix}{suffix}{generics}({input}{params}) -> {output} {{"),
            "}",
            |out| {
                line!(out, "let mut __values = {};", self.new_values());
                let call = format!("__rt::parse{suffix}(&mut __values, {state}, {source}, {})", scope.params_tuple());
                if recovering {
                    line!(out, "let (__accepted, __errors) = {call};");
                    line!(out, "(__accepted.then(|| {}), __errors)", self.result());
                } else {
                    line!(out, "{call}?;");
                    line!(out, "__rt::Ok({})", self.result());
                }
            },
        );
    }

    fn push_parser(&self, out: &mut Writer, parser: &str) {
        let Self { scope, state, .. } = self;
        let (declared, used) = (scope.generics.declared(), scope.generics.used());
        let name = &scope.grammar.nonterminals[self.symbol].name;
        out.documented_item(&[&format!("Parses `{name}` from tokens that it is fed one at a time.")]);
        line!(out, "pub struct {parser}{declared}(__rt::Push<{}>);", scope.values_type());
        out.item();
        out.block("const _: () = {", "};", |out| {
            out.block(&format!("impl{declared} {parser}{used} {{"), "}", |out| {
                let new = format!("Self(__rt::Push::new(__Values::new(), {state}))");
                method(out, "A parser that has seen no token.", "new() -> Self", &[&new]);
                let doc = "The same, with a limit on how many symbols may be open at once.";
                let new = format!("Self(__rt::Push::with_max_depth(__Values::new(), {state}, max_depth))");
                method(out, doc, "with_max_depth(max_depth: usize) -> Self", &[&new]);
                self.push_methods(out);
            });
            out.blank();
            out.block(&format!("impl{declared} __rt::Default for {parser}{used} {{"), "}", |out| {
                out.line("#[inline]");
                out.block("fn default() -> Self {", "}", |out| out.line("Self::new()"));
            });
        });
    }

    fn push_methods(&self, out: &mut Writer) {
        let scope = self.scope;
        let (params, tuple, error) = (scope.params_declared(), scope.params_tuple(), scope.error_type());
        let (token, kind) = (scope.argument("token"), scope.argument("kind"));
        method(
            out,
            "Takes the next token. One that is refused leaves the parser as it was, and a failed action ends it.",
            &format!("feed<__M>(&mut self, {token}: {}{params}) -> __rt::Result<(), {error}>", self.item_bound()),
            &[&format!("self.0.feed({token}, {tuple})")],
        );
        method(
            out,
            "Whether a token of this kind, or the end of the input, can come next.",
            &format!("accepts(&self, {kind}: TokenKind) -> bool"),
            &[&format!("self.0.accepts({kind} as usize)")],
        );
        method(
            out,
            "Exactly the kinds that can come next, with the end of the input last.",
            "expected(&self) -> __rt::vec::IntoIter<TokenKind>",
            &["self.0.expected()"],
        );
        method(
            out,
            "Ends the input, and gives the result.",
            &format!("finish(self{params}) -> __rt::Result<{}, {error}>", self.result_type()),
            &[&format!("let mut __values = self.0.finish({tuple})?;"), &format!("__rt::Ok({})", self.result())],
        );
    }
}

fn method(out: &mut Writer, doc: &str, signature: &str, body: &[&str]) {
    out.blank();
    out.doc(&[doc]);
    out.line("#[inline]");
    out.block(&format!("pub fn {signature} {{"), "}", |out| body.iter().for_each(|line| out.line(line)));
}
