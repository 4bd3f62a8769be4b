//! Names that `.mly` can spell, for the tokens and the rules of a yacc or plain grammar.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Grammar, IdVec, Token, TokenId};
use crate::lower::semantics::token_variants;
use crate::lower::{self, TokenSpellings};
use crate::syntax::ast::{Ast, DeclarationKind, Form, Name};

/// Words that mean something of their own in the result.
const RESERVED: [&str; 2] = ["error", "midrule"];

pub(super) struct Names<'a> {
    spellings: TokenSpellings<'a>,
    pub tokens: IdVec<TokenId, String>,
    /// In quotes.
    pub aliases: IdVec<TokenId, Option<String>>,
    /// The rules, and the names after `%prec` that nothing declares.
    others: HashMap<&'a str, String>,
    /// Those names after `%prec`. They become tokens with no level.
    pub undeclared: Vec<String>,
}

impl<'a> Names<'a> {
    pub fn new(ast: &'a Ast, grammar: &'a Grammar) -> Self {
        let spellings = lower::token_spellings(ast);
        let rule_names = ast.rules.iter().map(|rule| rule.name.text.as_str());
        let token_names = grammar.tokens.iter().map(|token| token.name.as_str());
        let mut taken: HashSet<String> =
            rule_names.clone().chain(token_names).chain(RESERVED).map(String::from).collect();
        let mut choose = |written: &str, proposal: &str| {
            if is_word(written) && !RESERVED.contains(&written) {
                return written.to_owned();
            }
            let mut name = proposal.to_owned();
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            name
        };

        let end = end_name(ast).unwrap_or("YYEOF");
        let variants = token_variants(grammar);
        let token_name = |(id, token): (TokenId, &Token)| match id {
            TokenId::ERROR => "error".into(),
            TokenId::END => choose(end, &word_like(end)),
            _ => choose(&token.name, variants[id].trim_start_matches("r#")),
        };
        let tokens = grammar.tokens.entries().map(token_name).collect();

        let (mut others, mut undeclared) = (HashMap::new(), Vec::new());
        for name in rule_names {
            others.entry(name).or_insert_with(|| choose(name, &word_like(name)));
        }
        let precs =
            ast.rules.iter().flat_map(|rule| &rule.alternatives).filter_map(|alternative| alternative.prec.as_ref());
        for name in precs.filter(|name| !spellings.contains_key(&(name.form, name.text.as_str()))) {
            others.entry(name.text.as_str()).or_insert_with(|| {
                undeclared.push(choose(&name.text, &word_like(&name.text)));
                undeclared[undeclared.len() - 1].clone()
            });
        }
        Self { spellings, aliases: aliases(grammar, &tokens), tokens, others, undeclared }
    }

    pub fn token(&self, form: Form, text: &str) -> Option<TokenId> {
        let is_rule = form == Form::Word && self.others.contains_key(text);
        self.spellings.get(&(form, text)).copied().filter(|_| !is_rule)
    }

    /// A token that was written as a literal is written by its alias.
    pub fn symbol(&self, name: &Name) -> &str {
        match self.token(name.form, &name.text) {
            Some(token) if name.text == self.tokens[token] && name.form == Form::Word => &self.tokens[token],
            Some(token) => self.aliases[token].as_ref().unwrap_or(&self.tokens[token]),
            None => &self.others[name.text.as_str()],
        }
    }
}

fn end_name(ast: &Ast) -> Option<&str> {
    let mut entries = ast.declarations.iter().flat_map(|declaration| match &declaration.kind {
        DeclarationKind::Tokens(entries) | DeclarationKind::Level(_, entries) => entries.as_slice(),
        _ => &[],
    });
    entries.find(|entry| entry.is_end).map(|entry| entry.name.text.as_str())
}

/// A token keeps its alias, or else answers to its old name. Of yacc's two tokens `"+"` and `'+'`, only one can keep it.
fn aliases(grammar: &Grammar, names: &IdVec<TokenId, String>) -> IdVec<TokenId, Option<String>> {
    let mut taken = HashSet::new();
    let alias = |(id, token): (TokenId, &Token)| {
        let renamed = (id != TokenId::END && token.name != names[id]).then_some(&token.name);
        token.alias.iter().chain(renamed).map(|alias| format!("{alias:?}")).find(|alias| taken.insert(alias.clone()))
    };
    grammar.tokens.entries().map(alias).collect()
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

pub(super) fn is_word(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_') && name.chars().all(is_word_character)
}

/// `stmt_list` for `stmt.list` or `<stmt-list>`.
pub(super) fn word_like(name: &str) -> String {
    let word = name.trim_matches(['<', '>', '⟨', '⟩']).replace(['’', '′'], "'").replace(|c| !is_word_character(c), "_");
    if is_word(&word) { word } else { format!("rule_{word}") }
}
