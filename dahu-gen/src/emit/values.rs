//! `__Values`: a stack for each Rust type, and the runtime's traits, through which the driver moves values on them.

use super::statics::array;
use super::writer::{Writer, line};
use super::{Actions, Scope};
use crate::grammar::Symbol;
use crate::tables::{Tables, bits_for};

/// Up to so many reduction functions are inlined into the driver. More would slow rustc down and gain little.
const MAX_INLINED: usize = 64;

pub(super) fn definition(out: &mut Writer, scope: &Scope) {
    out.item();
    out.block(&format!("struct __Values{} {{", scope.generics.declared()), "}", |out| {
        for (index, ty) in scope.stacks.iter().enumerate() {
            out.line_at(&format!("stack_{index}: __rt::Vec<{}>,", ty.text), ty.span);
        }
        line!(out, "marker: {},", scope.generics.phantom());
    });
}

pub(super) fn implementation(out: &mut Writer, scope: &Scope, tables: &Tables, actions: &Actions) {
    let (generics, values) = (scope.generics.declared(), scope.values_type());
    let inlined = actions.functions.len() <= MAX_INLINED;
    // The reductions of each function.
    let mut callers = vec![Vec::new(); actions.functions.len()];
    for (reduction, &production) in tables.productions.iter().enumerate() {
        if let Some(function) = actions.work[production] {
            callers[function as usize].push(reduction);
        }
    }

    out.blank();
    out.block(&format!("impl{generics} __rt::Parser for {values} {{"), "}", |out| {
        parser(out, scope, tables);
        recovery(out, scope, tables, actions);
    });
    out.blank();
    out.block(&format!("impl{generics} __rt::Actions<{}> for {values} {{", scope.params_type()), "}", |out| {
        out.line(if inlined { "#[inline(always)]" } else { "#[inline(never)]" });
        dispatch(out, scope, actions, &callers);
        supply(out, scope, tables);
    });
    out.blank();
    out.block(&format!("impl{generics} {values} {{"), "}", |out| {
        out.line("#[inline]");
        out.block("fn new() -> Self {", "}", |out| {
            out.block("Self {", "}", |out| {
                out.list((0..scope.stacks.len()).map(|index| format!("stack_{index}: __rt::Vec::new()")));
                out.line("marker: __rt::PhantomData,");
            });
        });
        actions.write_functions(out, scope, inlined);
    });
}

fn function(out: &mut Writer, inline: &str, signature: &str, body: impl FnOnce(&mut Writer)) {
    out.blank();
    line!(out, "#[{inline}]");
    out.block(&format!("fn {signature} {{"), "}", body);
}

fn parser(out: &mut Writer, scope: &Scope, tables: &Tables) {
    line!(out, "type Word = u{};", tables.word_bits());
    line!(out, "type Token = {};", scope.token_type());
    out.line("type Kind = TokenKind;");
    line!(out, "type User = {};", scope.user_error());
    let always = "inline(always)";
    function(out, always, "tables(&self) -> &'static __rt::Tables<Self::Word>", |out| out.line("&__TABLES"));
    function(out, always, "kinds(&self) -> &'static [TokenKind]", |out| out.line("&__KINDS"));
    function(out, always, "column(__token: &Self::Token) -> usize", |out| {
        if scope.semantics.token_type.is_some() {
            line!(out, "TokenKind::of(__token).map_or({}, |__kind| __kind as usize)", tables.columns.unknown());
        } else {
            out.line("__token.kind() as usize");
        }
    });
    function(out, "inline", "shift(&mut self, __token: Self::Token)", |out| {
        let mut patterns = vec![Vec::new(); scope.stacks.len()];
        for token in scope.grammar.user_tokens() {
            if let Some(stack) = scope.stack(Symbol::Token(token)) {
                patterns[stack].push(token);
            }
        }
        out.block("match __token {", "}", |out| {
            for (stack, tokens) in patterns.iter().enumerate().filter(|(_, tokens)| !tokens.is_empty()) {
                for &token in tokens {
                    let span = scope.semantics.payloads[token].as_ref().and_then(|ty| ty.span);
                    out.line_at(&format!("| Token::{}(__payload)", scope.variants[token]), span);
                }
                let push = format!("=> self.stack_{stack}.push(__payload),");
                out.indented(1, |out| out.line_at(&push, scope.stacks[stack].span));
            }
            out.line("_ => {}");
        });
    });
}

/// The methods that only errors need, where the grammar gives them anything to do.
fn recovery(out: &mut Writer, scope: &Scope, tables: &Tables, actions: &Actions) {
    if !scope.stacks.is_empty() {
        function(out, "inline", "discard(&mut self, __state: usize)", |out| discard(out, scope, tables));
    }
    let survives = |&(_, &production): &(usize, &_)| {
        let lhs = scope.grammar.productions[production].lhs;
        actions.work[production].is_some() && scope.stack(Symbol::Nonterminal(lhs)).is_none()
    };
    let survivors: Vec<usize> =
        tables.productions.iter().enumerate().filter(survives).map(|(index, _)| index).collect();
    if !survivors.is_empty() {
        function(out, "inline", "survives(&self, __reduction: usize) -> bool", |out| {
            array(out, "__NO_VALUE", "u32", survivors.iter());
            out.line("__NO_VALUE.binary_search(&(__reduction as u32)).is_ok()");
        });
    }
    if scope.semantics.error.is_none() {
        let signature = "reclaim(__error: __rt::ErrorOf<Self>) -> __rt::ErrorOf<Self>";
        function(out, "inline", signature, |out| out.line("__rt::unbox(__error)"));
    }
}

/// Makes the payloads of `%insert`, whose code sees the `%param`s.
fn supply(out: &mut Writer, scope: &Scope, tables: &Tables) {
    if scope.semantics.insertions.is_empty() {
        return;
    }
    let signature = format!("supply(&mut self, __column: usize, __params: &mut {})", scope.params_type());
    function(out, "inline", &signature, |out| {
        let open = format!("let __make = |__values: &mut Self{}| match __column {{", scope.params_declared());
        out.block(&open, "};", |out| {
            for (token, code) in &scope.semantics.insertions {
                if let Some(stack) = scope.stack(Symbol::Token(*token)) {
                    let open = format!("{} => __values.stack_{stack}.push({{", tables.columns.of(*token));
                    out.block(&open, "}),", |out| out.code(&code.text, code.span.of_user()));
                }
            }
            out.line("_ => {}");
        });
        line!(out, "__make(self{});", scope.params_passed());
    });
}

fn discard(out: &mut Writer, scope: &Scope, tables: &Tables) {
    let none = scope.stacks.len();
    let stacks = tables.entered_by.iter().map(|symbol| symbol.and_then(|symbol| scope.stack(symbol)).unwrap_or(none));
    array(out, "__STACKS", &format!("u{}", bits_for(none as u32)), stacks);
    out.block("match __STACKS[__state] {", "}", |out| {
        (0..none).for_each(|stack| line!(out, "{stack} => _ = self.stack_{stack}.pop(),"));
        out.line("_ => {}");
    });
}

fn dispatch(out: &mut Writer, scope: &Scope, actions: &Actions, callers: &[Vec<usize>]) {
    let context = "__context: __rt::Context<'_, TokenKind, Self::User>";
    let parameters = format!("&mut self, __reduction: usize, {context}, __params: &mut {}", scope.params_type());
    out.block(&format!("fn reduce({parameters}) -> __rt::Result<(), Self::User> {{"), "}", |out| {
        out.block("match __reduction {", "}", |out| {
            for (index, reductions) in callers.iter().enumerate() {
                let pattern = reductions.iter().map(usize::to_string).collect::<Vec<_>>().join(" | ");
                line!(out, "{pattern} => {},", actions.call(index, scope));
            }
            out.line("_ => __rt::Ok(()),");
        });
    });
}
