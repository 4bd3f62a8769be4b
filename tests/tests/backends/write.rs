//! The text of a grammar. Its actions log all that they see, and its epilogue has the function that the harness runs.

use std::fmt::Write;

use crate::model::{Grammar, Kind, Production, Symbol, Type};
use crate::rng::Rng;

/// Where a parser has its tokens from.
#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Tokens,
    /// Those of `%token_type`, each of which owns a value even where it has no payload.
    ForeignTokens,
    Lexer,
    /// From an iterator, although there is a lexer.
    TokensBesideLexer,
}

struct Writer<'a> {
    grammar: &'a Grammar,
    rng: &'a mut Rng,
    source: Source,
    has_params: bool,
    /// The keywords that actions may use. The parser keeps some positions only where one asks for them.
    positions: Vec<&'static str>,
    text: String,
}

pub fn text(grammar: &Grammar, source: Source, has_params: bool, rng: &mut Rng) -> String {
    let keywords = ["$loc", "$sloc", "$span", "$startpos(x)", "$endpos(x)", "$loc(x)", "$span(x)"];
    let positions = keywords.into_iter().filter(|_| rng.percent(50)).collect();
    let text = "%{\nuse crate::harness::{self, A, B, Lexeme, act, number, try_act};\n%}\n".into();
    let mut writer = Writer { grammar, rng, source, has_params, positions, text };
    writer.tokens();
    writer.settings();
    writer.lexer();
    writer.line("%%");
    (0..grammar.rules.len()).for_each(|rule| writer.rule(rule));
    writer.line("%%");
    writer.epilogue();
    writer.text
}

fn tag(ty: Type) -> &'static str {
    match ty {
        Type::A => "<A>",
        Type::B => "<B>",
        Type::Number => "<u32>",
        Type::Unit | Type::Library => "<()>",
    }
}

fn new_value(ty: Type) -> &'static str {
    match ty {
        Type::A => "A::new()",
        Type::B => "B::new()",
        Type::Number => "number()",
        Type::Unit | Type::Library => "",
    }
}

impl Writer<'_> {
    fn line(&mut self, line: impl AsRef<str>) {
        writeln!(self.text, "{}", line.as_ref()).unwrap();
    }

    fn has_eof(&self) -> bool {
        !self.grammar.is_yacc && self.grammar.uses(Symbol::End)
    }

    fn tokens(&mut self) {
        let is_foreign = self.source == Source::ForeignTokens;
        if is_foreign {
            self.line("%token_type <Lexeme>");
        }
        for (token, &ty) in self.grammar.tokens.iter().enumerate() {
            let pattern = match ty {
                _ if !is_foreign => String::new(),
                Type::A => format!("{{ Lexeme({token}, a, _) => a }}"),
                Type::B => format!("{{ Lexeme({token}, _, b) => b }}"),
                Type::Number => format!("{{ Lexeme({token}, ..) => number() }}"),
                _ => format!("{{ Lexeme({token}, ..) }}"),
            };
            self.line(format!("%token {} T{token} {pattern}", if ty == Type::Unit { "" } else { tag(ty) }));
            if ty != Type::Unit && self.rng.percent(50) {
                self.line(format!("%insert T{token} {{ {} }}", new_value(ty)));
            }
        }
        if self.has_eof() {
            self.line(if is_foreign { "%token EOF { Lexeme(harness::END, ..) }" } else { "%token EOF" });
        } else if self.grammar.uses(Symbol::End) {
            self.line("%token END 0");
        }
    }

    fn settings(&mut self) {
        let grammar = self.grammar;
        for (directive, tokens) in &grammar.levels {
            self.line(format!("{directive} {}", Vec::from_iter(tokens.iter().map(|it| format!("T{it}"))).join(" ")));
        }
        for rule in grammar.rules.iter().filter(|rule| rule.kind == Kind::Plain) {
            if rule.ty != Type::Unit || !grammar.is_yacc {
                self.line(format!("%type {} {}", tag(rule.ty), rule.name));
            }
            if self.rng.percent(4) {
                self.line(format!("%on_error_reduce {}", rule.name));
            }
        }
        grammar.starts.iter().for_each(|&start| self.line(format!("%start {}", grammar.rules[start].name)));
        if self.has_params {
            self.line("%param <&mut u32> count\n%param <u32> step");
        }
        if grammar.uses(Symbol::Error) && self.rng.percent(20) {
            self.line("%recovery error");
        }
    }

    /// Its actions see the `%param`s, so the log shows how far the parser's actions have come at each read.
    fn lexer(&mut self) {
        if !matches!(self.source, Source::Lexer | Source::TokensBesideLexer) {
            return;
        }
        let count = if self.has_params { "*count += 100; harness::note(\"count\", &[count]); " } else { "" };
        self.line("%lexer {\n  \" \" => skip;");
        for (token, &ty) in self.grammar.tokens.iter().enumerate() {
            self.line(format!("  \"t{token}\" => T{token} {{ harness::read($text); {count}{} }};", new_value(ty)));
        }
        self.line(if self.has_eof() { "  \"end\" => EOF;\n}" } else { "}" });
    }

    fn rule(&mut self, index: usize) {
        let rule = &self.grammar.rules[index];
        match rule.kind {
            Kind::Library => return,
            Kind::Inline => self.line(format!("%inline {} {}:", rule.name, tag(rule.ty))),
            Kind::Plain => self.line(format!("{}:", rule.name)),
        }
        let mut alternatives: Vec<_> = rule.productions.iter().map(|it| self.alternative(index, it)).collect();
        // In `.mly`, one with no action would share the next.
        alternatives.sort_by_key(|text| !text.ends_with('}'));
        self.line(format!("    {}\n  ;", alternatives.join("\n  | ")));
    }

    fn alternative(&mut self, rule: usize, Production { symbols, level }: &Production) -> String {
        let mut parts = Vec::from_iter(symbols.is_empty().then(|| "%empty".to_owned()));
        for (at, &symbol) in symbols.iter().enumerate() {
            parts.push(match symbol {
                Symbol::Action(ty) => self.mid_rule_action(ty, &symbols[..at]),
                _ => self.grammar.name(symbol),
            });
        }
        parts.extend(level.map(|token| format!("%prec T{token}")));
        parts.extend(self.action(rule, symbols));
        parts.join(" ")
    }

    /// `$1` and so on, for those of the symbols whose type passes the test.
    fn values(&self, symbols: &[Symbol], is_wanted: impl Fn(Type) -> bool) -> Vec<String> {
        let wanted = (1..).zip(symbols).filter(|&(_, &symbol)| is_wanted(self.grammar.type_of(symbol)));
        wanted.map(|(number, _)| format!("${number}")).collect()
    }

    fn mid_rule_action(&mut self, ty: Type, left: &[Symbol]) -> String {
        let replaced = self.values(left, |ty| ty == Type::A).first().map(|value| format!("*{value} = A::new(); "));
        let block = format!("{{ {}{}{} }}", self.statements(left), replaced.unwrap_or_default(), new_value(ty));
        match (self.grammar.is_yacc, ty) {
            (true, Type::Unit) => block,
            (true, _) => format!("{}{block}", tag(ty)),
            (false, _) => format!("midrule({}{block})", tag(ty)),
        }
    }

    fn action(&mut self, rule: usize, symbols: &[Symbol]) -> Option<String> {
        let ty = self.grammar.rules[rule].ty;
        let all = self.values(symbols, |it| it != Type::Unit);
        let fitting = self.values(symbols, |it| it == ty && ty != Type::Unit);
        let passes_on = all.len() == 1 && fitting == all && (!self.grammar.is_yacc || all[0] == "$1");
        let has_mid_rule_action = symbols.iter().any(|symbol| matches!(symbol, Symbol::Action(_)));
        if (passes_on || all.is_empty() && ty == Type::Unit) && !has_mid_rule_action && self.rng.percent(60) {
            return None;
        }
        let is_kept = !fitting.is_empty() && self.rng.percent(50);
        let result = if is_kept { self.rng.pick(&fitting) } else { new_value(ty).into() };
        // Productions with equal actions share a reduction.
        let statements = match self.rng.below(10) {
            0 | 1 => String::new(),
            2 => format!("act({rule}, &[]); "),
            _ => self.statements(symbols),
        };
        Some(format!("{{ {statements}{result} }}"))
    }

    /// They log most of what an action can see of these symbols. A value that they do not name is Dahu's to drop.
    fn statements(&mut self, symbols: &[Symbol]) -> String {
        let mut seen = self.values(symbols, |ty| ty != Type::Unit);
        seen.retain(|_| self.rng.percent(80));
        for keyword in &self.positions {
            if (!keyword.ends_with("(x)") || !symbols.is_empty()) && self.rng.percent(60) {
                seen.push(keyword.replace("(x)", &format!("(${})", 1 + self.rng.below(symbols.len().max(1)))));
            }
        }
        let mut before = String::new();
        if self.has_params && self.rng.percent(50) {
            before += "*count += step; ";
            seen.push("*count".into());
        }
        if symbols.contains(&Symbol::Error) && !symbols.iter().any(|it| matches!(it, Symbol::Action(_))) {
            before += self.rng.pick(&["", "$errok; "]);
            seen.push(self.rng.pick(&["$error.to_string()", "$dropped"]).into());
        }
        let (label, seen) = (self.rng.between(100, 999), Vec::from_iter(seen.iter().map(|it| format!("&{it}"))));
        let (function, question) = if self.rng.percent(35) { ("try_act", "?") } else { ("act", "") };
        format!("{before}{function}({label}, &[{}]){question}; ", seen.join(", "))
    }

    fn epilogue(&mut self) {
        let (suffix, input) = if self.source == Source::Lexer { ("_str", "text") } else { ("", "tokens") };
        let params = if self.has_params { ", &mut count, 1" } else { "" };
        self.line("pub fn run(start: usize, recovers: bool, text: &str) {");
        self.line(
            "    let (tokens, mut count) = (harness::tokens(text, token), 0_u32);\n    match (start, recovers) {",
        );
        for (index, &start) in self.grammar.starts.iter().enumerate() {
            let parse = format!("parse_{}{suffix}", self.grammar.rules[start].name);
            self.line(format!("        ({index}, false) => harness::plain({parse}({input}{params})),"));
            self.line(format!("        ({index}, true) => harness::recovered({parse}_recovering({input}{params})),"));
        }
        self.line("        _ => unreachable!(),\n    }\n    harness::note(\"count\", &[&count]);\n}");
        self.token_function();
    }

    fn token_function(&mut self) {
        self.line("fn token(index: usize) -> Option<Token> {");
        if self.source == Source::ForeignTokens {
            return self.line("    Some(Lexeme(index, A::new(), B::new()))\n}");
        }
        self.line("    match index {");
        for (token, &ty) in self.grammar.tokens.iter().enumerate() {
            let payload = if ty == Type::Unit { String::new() } else { format!("({})", new_value(ty)) };
            self.line(format!("        {token} => Some(Token::T{token}{payload}),"));
        }
        if self.has_eof() {
            self.line("        harness::END => Some(Token::EOF),");
        }
        self.line("        _ => None,\n    }\n}");
    }
}
