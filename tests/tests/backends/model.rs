//! A grammar as data, from which both its text and its sentences are made.

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Unit,
    /// The two types whose values are logged when they are made and dropped.
    A,
    B,
    /// One that is `Copy`.
    Number,
    /// Whatever a standard rule gives.
    Library,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    Token(usize),
    Rule(usize),
    Error,
    /// `EOF`, or yacc's token numbered 0.
    End,
    /// A mid-rule action.
    Action(Type),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Plain,
    Inline,
    /// An instance of a standard rule. Its productions are not written, and serve only to derive sentences.
    Library,
}

pub struct Rule {
    pub name: String,
    pub ty: Type,
    pub kind: Kind,
    pub productions: Vec<Production>,
}

pub struct Production {
    pub symbols: Vec<Symbol>,
    /// The token of its `%prec`.
    pub level: Option<usize>,
}

#[derive(Default)]
pub struct Grammar {
    pub is_yacc: bool,
    /// The payload of each token. That of index 7 is named `T7`, and is the word `t7` in an input.
    pub tokens: Vec<Type>,
    pub rules: Vec<Rule>,
    /// Each directive with its tokens.
    pub levels: Vec<(&'static str, Vec<usize>)>,
    pub starts: Vec<usize>,
}

impl Grammar {
    pub fn type_of(&self, symbol: Symbol) -> Type {
        match symbol {
            Symbol::Token(token) => self.tokens[token],
            Symbol::Rule(rule) => self.rules[rule].ty,
            Symbol::Action(ty) => ty,
            Symbol::Error | Symbol::End => Type::Unit,
        }
    }

    pub fn is_plain(&self, symbol: Symbol) -> bool {
        !matches!(symbol, Symbol::Rule(rule) if self.rules[rule].kind != Kind::Plain)
    }

    pub fn uses(&self, symbol: Symbol) -> bool {
        self.rules.iter().flat_map(|rule| &rule.productions).any(|production| production.symbols.contains(&symbol))
    }

    pub fn name(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Token(token) => format!("T{token}"),
            Symbol::Rule(rule) => self.rules[rule].name.clone(),
            Symbol::Error => "error".into(),
            Symbol::End => if self.is_yacc { "END" } else { "EOF" }.into(),
            Symbol::Action(_) => unreachable!("a mid-rule action is written out"),
        }
    }

    pub fn add(&mut self, rule: usize, symbols: Vec<Symbol>) {
        self.rules[rule].productions.push(Production { symbols, level: None });
    }
}
