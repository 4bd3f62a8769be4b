//! The tokens and the precedence levels, from their declarations and from yacc's and the plain dialect's uses.

use super::limits::{self, MAX_TOKENS};
use crate::collections::{CollectVec, IndexMap, Order};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Associativity, IdVec, Level, LevelId, Token, TokenId};
use crate::syntax::ast::{Ast, DeclarationKind, Form, Name, TokenEntry};
use crate::syntax::{Api, Code, Conventions, Faults, ImplicitTokens};

pub type TokenSpellings<'a> = IndexMap<(Form, &'a str), TokenId>;

pub(super) struct TokenTable<'a> {
    pub conventions: &'static Conventions,
    pub tokens: IdVec<TokenId, Token>,
    pub types: IdVec<TokenId, Option<&'a Code>>,
    pub levels: IdVec<LevelId, Level>,
    /// Where `%token` first names each token that it names.
    pub declared: IndexMap<TokenId, Span>,
    pub spellings: TokenSpellings<'a>,
    aliases: IndexMap<TokenId, &'a Name>,
    /// The names in `.mly` that have a level and are no tokens.
    level_names: IndexMap<&'a str, LevelId>,
}

impl<'a> TokenTable<'a> {
    pub fn new(ast: &'a Ast, faults: &mut Faults) -> Self {
        let (conventions, tokens, types) = (ast.conventions, Token::builtins(), IdVec::filled(2, None));
        let mut table = Self {
            conventions,
            tokens,
            types,
            levels: IdVec::default(),
            declared: IndexMap::new(),
            spellings: IndexMap::new(),
            aliases: IndexMap::new(),
            level_names: IndexMap::new(),
        };
        table.spellings.extend(conventions.tokens.built_in.iter().map(|&(name, token)| ((Form::Word, name), token)));
        if let Some((name, _)) = conventions.tokens.built_in.iter().find(|(_, token)| *token == TokenId::ERROR) {
            table.tokens[TokenId::ERROR].name = name.to_string();
        }
        // A precedence line may use an alias that is declared below it.
        for declaration in &ast.declarations {
            if let DeclarationKind::Tokens(entries) = &declaration.kind {
                entries.iter().for_each(|entry| table.declare(entry, faults));
            }
        }
        for declaration in &ast.declarations {
            if let DeclarationKind::Level(associativity, entries) = &declaration.kind {
                table.add_level(*associativity, entries, declaration.span, faults);
            }
        }
        if ast.declarations.iter().any(|declaration| matches!(declaration.kind, DeclarationKind::ValueType(_))) {
            table.give_value_type();
        }
        let of_end = table.spellings.iter().filter(|&(_, &token)| token == TokenId::END);
        let spell =
            |(&(form, text), _): (&(Form, &str), _)| Name { form, text: text.into(), span: Span::default() }.spelling();
        let mut end_spellings = of_end.map(spell).collect_vec();
        end_spellings.order();
        table.tokens[TokenId::END].end_spellings = end_spellings;
        table
    }

    /// Under `api.value.type`, each token that `%token` gives a name has a payload.
    fn give_value_type(&mut self) {
        for id in self.tokens.ids().skip(2).filter(|id| self.declared.contains_key(id)) {
            let token = &mut self.tokens[id];
            token.has_payload |= token.name != "EOF" && !token.name.starts_with(['\'', '"']);
        }
    }

    pub fn find(&self, name: &Name) -> Option<TokenId> {
        self.spellings.get(&(name.form, name.text.as_str())).copied()
    }

    /// Those of the flat grammar. LALRPOP's are all declared by then, and any other literal is only a macro's argument.
    pub fn of_grammar(&self) -> IdVec<TokenId, Token> {
        let count = if self.conventions.api == Api::Lalrpop { 2 + self.declared.len() } else { self.tokens.len() };
        self.tokens.iter().take(count).cloned().collect()
    }

    pub fn level_named(&self, name: &Name) -> Option<LevelId> {
        self.level_names.get(name.text.as_str()).copied().filter(|_| name.form == Form::Word)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.tokens.iter().skip(1).map(|token| token.name.as_str())
    }

    /// The token of this name, which its use declares where nothing else has.
    pub fn find_or_add(&mut self, name: &'a Name, faults: &mut Faults) -> TokenId {
        if let Some(token) = self.find(name) {
            return token;
        }
        if self.tokens.len() - 2 == MAX_TOKENS {
            faults.push(limits::too_many(name.span, MAX_TOKENS, "tokens").help("let one token carry a payload"));
        }
        let token =
            if self.conventions.tokens.implicit == ImplicitTokens::All { plain_token(name) } else { token(name) };
        // With a payload, `EOF` is a token like any other.
        let has_payload = !self.conventions.tokens.has_eof && token.name == "EOF";
        let token = self.tokens.add(Token { has_payload, ..token });
        self.types.push(None);
        self.spellings.insert((name.form, &name.text), token);
        token
    }

    pub fn set_type(&mut self, token: TokenId, ty: &'a Code, at: &Name, faults: &mut Faults) {
        if token == TokenId::END || token == TokenId::ERROR {
            return;
        }
        match self.types[token] {
            Some(first) if !same_code(first, ty) => faults.push(self.two_ways(token, at, "types")),
            _ => (self.types[token], self.tokens[token].has_payload) = (Some(ty), true),
        }
    }

    fn declare(&mut self, entry: &'a TokenEntry, faults: &mut Faults) {
        let name = &entry.name;
        if self.conventions.tokens.strict_declarations && (name.form != Form::Word || name.text == "error") {
            let error = Diagnostic::error(name.span, format!("`{}` cannot be the name of a token", name.spelling()));
            return faults.push(error.help(match name.form {
                Form::Word => "`error` is built in, for recovery; choose another name".into(),
                _ => format!("put a name before its alias: `%token NAME {}`", name.spelling()),
            }));
        }
        let token = self.entry_token(entry, faults);
        let first = *self.declared.entry(token).or_insert(name.span);
        let is_repeat = first != name.span && token != TokenId::END;
        let type_differs = match (self.types[token], &entry.ty) {
            (Some(first), Some(ty)) => !same_code(first, ty),
            (first, ty) => self.conventions.tokens.strict_declarations && first.is_some() != ty.is_some(),
        };
        let alias_differs =
            self.aliases.get(&token).zip(entry.alias.as_ref()).is_some_and(|(first, alias)| first.text != alias.text);
        if is_repeat && (type_differs || alias_differs) {
            return faults.push(self.two_ways(token, name, if type_differs { "types" } else { "aliases" }));
        }
        if is_repeat {
            let warning = Diagnostic::warning(name.span, format!("the token `{}` is declared again", name.spelling()));
            faults.push(warning.related(first, "first declared here").help("keep one of the declarations"));
        }
        if let Some(ty) = &entry.ty {
            self.set_type(token, ty, name, faults);
        }
        if let Some(alias) = &entry.alias {
            self.add_alias(token, alias, faults);
        }
    }

    fn entry_token(&mut self, entry: &'a TokenEntry, faults: &mut Faults) -> TokenId {
        if entry.is_end {
            self.spellings.insert((entry.name.form, &entry.name.text), TokenId::END);
            self.tokens[TokenId::END].span = entry.name.span;
        }
        self.find_or_add(&entry.name, faults)
    }

    fn add_alias(&mut self, token: TokenId, alias: &'a Name, faults: &mut Faults) {
        let owner = *self.spellings.entry((Form::Alias, &alias.text)).or_insert(token);
        if owner != token {
            // Bison lets the first keep it, and so grammars written for Bison may count on that.
            let Token { name, span, .. } = &self.tokens[owner];
            let message = format!("the alias `{}` already stands for `{name}`", alias.spelling());
            return faults.push(
                Diagnostic::new(self.conventions.slips, alias.span, message)
                    .related(*span, "declared here")
                    .help("choose another alias"),
            );
        }
        self.aliases.insert(token, alias);
        if token != TokenId::END && token != TokenId::ERROR {
            self.tokens[token].alias.get_or_insert_with(|| alias.text.clone());
        }
    }

    fn two_ways(&self, token: TokenId, at: &Name, what: &str) -> Diagnostic {
        Diagnostic::error(at.span, format!("the token `{}` is declared with two different {what}", at.spelling()))
            .related(self.tokens[token].span, "first declared here")
            .help("keep one of the declarations")
    }

    fn add_level(&mut self, associativity: Associativity, entries: &'a [TokenEntry], span: Span, faults: &mut Faults) {
        let members = entries.iter().map(|entry| (entry.name.spelling(), entry.name.span)).collect_vec();
        let level = self.levels.add(Level { associativity, members, span });
        for entry @ TokenEntry { name, ty, .. } in entries {
            let token = if self.conventions.tokens.declared_by_levels {
                Some(self.entry_token(entry, faults))
            } else {
                self.find(name)
            };
            if let (Some(token), Some(ty)) = (token, ty) {
                self.set_type(token, ty, name, faults);
            }
            let earlier = match token {
                Some(token) => self.tokens[token].level.replace(level),
                None if name.form == Form::Word => self.level_names.insert(&name.text, level),
                None => {
                    faults.push(unknown_alias(name));
                    None
                }
            };
            if let Some(earlier) = earlier {
                let error = Diagnostic::error(name.span, format!("`{}` is given a precedence twice", name.spelling()));
                faults.push(error.related(self.levels[earlier].span, "first here").help("keep it on one line"));
            }
        }
    }
}

pub(super) fn unknown_alias(name: &Name) -> Diagnostic {
    Diagnostic::error(name.span, format!("no token has the alias `{}`", name.spelling()))
        .help(format!("declare one: `%token NAME {}`", name.spelling()))
}

fn same_code(a: &Code, b: &Code) -> bool {
    a.text.split_whitespace().flat_map(str::chars).eq(b.text.split_whitespace().flat_map(str::chars))
}

fn token(name: &Name) -> Token {
    Token {
        name: name.spelling(),
        alias: matches!(name.form, Form::Alias | Form::Character).then(|| name.text.clone()),
        character: name.text.chars().next().filter(|_| name.form == Form::Character),
        span: name.span,
        ..Token::default()
    }
}

/// A word in quotes also answers to the text between them. A `$` gets quotes, to tell it from the end marker.
fn plain_token(name: &Name) -> Token {
    let word = if name.text == "$" { "'$'" } else { &name.text };
    let inside = |quote| word.strip_prefix(quote)?.strip_suffix(quote).filter(|inside| !inside.is_empty());
    let character = inside('\'').and_then(|inside| inside.parse().ok());
    let alias = inside('\'').or(inside('"')).map(String::from);
    Token { name: word.into(), alias, character, span: name.span, ..Token::default() }
}
