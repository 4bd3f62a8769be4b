//! The generated items share a module with the user's. Where both want a name, Dahu gives way if it can, and
//! otherwise says so in the grammar.

use super::Header;
use super::names::PublicNames;
use crate::collections::{CollectVec, IndexMap};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::Grammar;
use crate::rust::{ItemName, Member, Namespace, Type};
use crate::syntax::Faults;

/// What can follow `Error::` where that is the runtime's type.
#[rustfmt::skip]
const ERROR_MEMBERS: &[&str] = &[
    "clone", "eq", "expected", "fmt", "found", "from", "into", "into_user", "kind", "ne", "related", "render",
    "render_with", "repairs", "source", "span", "to_owned", "to_string", "try_from", "try_into", "user",
];

/// What can follow `Token::` or `TokenKind::`, besides a variant.
#[rustfmt::skip]
const TOKEN_MEMBERS: &[&str] = &[
    "clone", "cmp", "default", "eq", "fmt", "from", "from_char", "hash", "into", "kind", "ne", "of", "partial_cmp",
    "to_owned", "to_string", "try_from", "try_into",
];

/// The names in the user's code, as far as they could meet Dahu's.
#[derive(Default)]
pub(in crate::lower) struct UserNames {
    /// What the module defines or imports by name, and the generic parameters.
    pub defined: Vec<ItemName>,
    /// The first glob import, or call of a macro, which may bring in any name.
    pub open_import: Option<Span>,
    pub members: Vec<Member>,
    /// The macros that it calls or derives. An import of one, such as `thiserror::Error`, takes no type's name.
    pub macros: Vec<String>,
    /// The types and traits that are certain to have no lifetime.
    pub lifeless: Vec<String>,
}

impl UserNames {
    pub fn may_define(&self, name: &str) -> bool {
        self.open_import.is_some() || self.defined.iter().any(|item| item.name == name)
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &ItemName> {
        self.defined.iter().filter(move |item| item.name == name && !item.is_conditional)
    }

    fn type_named(&self, name: &str) -> Option<&ItemName> {
        let is_macro = || self.macros.iter().any(|called| called == name);
        self.named(name).find(|item| match item.namespace {
            Namespace::Types => true,
            Namespace::Values => false,
            Namespace::Imported => !is_macro(),
        })
    }

    /// The paths that start with `owner` and do not go on with one of the `known`, where a glob could explain them.
    fn strange_members(&self, owner: &str, is_known: impl Fn(&str) -> bool) -> impl Iterator<Item = &Member> {
        let members = self.members.iter().filter(|_| self.open_import.is_some());
        members.filter(move |member| member.owner == owner && !is_known(&member.name))
    }
}

/// The names of the generated items.
pub(in crate::lower) fn settle(
    grammar: &Grammar,
    header: &Header,
    user: &UserNames,
    has_lexer: bool,
    faults: &mut Faults,
) -> PublicNames {
    let mut names = PublicNames::new(grammar);
    let values = user.defined.iter().filter(|item| item.namespace != Namespace::Types);
    names.values = values.map(|item| item.name.clone()).collect();

    let is_error_taken =
        is_taken("Error", "%error", header.error.as_ref(), user, faults) || is_error_of_glob(user, faults);
    if is_error_taken {
        names.error = "ParseError".into();
        let is_parser = |name: &str| names.entries.iter().any(|entry| entry.parser == name);
        let owners = user.members.iter().map(|member| &member.owner);
        let mentions = header.error.iter().flat_map(|ty| &ty.names).chain(owners).collect_vec();
        let is_mentioned = |name: &String| mentions.contains(&name);
        while user.type_named(&names.error).is_some() || is_mentioned(&names.error) || is_parser(&names.error) {
            names.error.push('_');
        }
    }
    match &header.token_type {
        Some(ty) => names.is_token_taken = is_taken("Token", "%token_type", Some(ty), user, faults),
        None => {
            check_enum("Token", "to parse tokens of your own enum, declare `%token_type <Token>`", &names, user, faults)
        }
    }
    check_enum("TokenKind", "name yours by its path, such as `lexer::TokenKind`", &names, user, faults);
    check_entries(grammar, &names, user, has_lexer, faults);
    names
}

/// Whether the user's code has a type of this name. That of the `directive` cannot mean Dahu's, which is made from it.
fn is_taken(name: &str, directive: &str, declared: Option<&Type>, user: &UserNames, faults: &mut Faults) -> bool {
    let Some(ty) = declared.filter(|ty| ty.names.iter().any(|other| other == name)) else {
        return user.type_named(name).is_some();
    };
    if let Some(span) = ty.span.filter(|_| !user.may_define(name)) {
        let error =
            Diagnostic::error(span, format!("`{name}` is the name of a type that Dahu generates in this module"));
        faults.push(error.help(format!("name yours by its path, as in `{directive} <crate::{name}>`, or import it")));
    }
    true
}

/// Whether the code names a variant of `Error`, which Dahu's has none of, and so must mean one from a glob import.
fn is_error_of_glob(user: &UserNames, faults: &mut Faults) -> bool {
    let strange = user.strange_members("Error", |name| ERROR_MEMBERS.contains(&name)).collect_vec();
    let variant = strange.iter().find(|member| is_like_variant(member));
    let Some((member, glob)) = variant.or(strange.first()).zip(user.open_import) else { return false };
    let warning = match variant {
        Some(_) => {
            Diagnostic::warning(member.span, "this is taken for your own `Error`, so Dahu's is called `ParseError`")
                .related(glob, "yours can only come from here")
        }
        None => Diagnostic::warning(member.span, format!("the `Error` that Dahu generates has no `{}`", member.name))
            .related(glob, "it hides any `Error` from here"),
    };
    faults.push(warning.help("where you mean your own, import it by name"));
    variant.is_some()
}

/// By Rust's conventions, which is all that Dahu can go by without seeing the type.
fn is_like_variant(member: &Member) -> bool {
    member.name.starts_with(char::is_uppercase) && member.name.contains(char::is_lowercase)
}

fn check_enum(name: &str, remedy: &str, names: &PublicNames, user: &UserNames, faults: &mut Faults) {
    if let Some(item) = user.type_named(name) {
        let error = clash(item, "an enum");
        return faults.push(if name == "Token" { error.help(remedy) } else { error });
    }
    let is_variant = |member: &str| names.variants.iter().any(|variant| variant.trim_start_matches("r#") == member);
    let strange = user.strange_members(name, |member| TOKEN_MEMBERS.contains(&member) || is_variant(member));
    // A method or a constant may come from an `impl` elsewhere, but nothing can add a variant.
    let mut variants = strange.filter(|member| is_like_variant(member));
    if let Some((member, glob)) = variants.next().zip(user.open_import) {
        let warning = Diagnostic::warning(member.span, format!("`{name}` has no variant `{}`", member.name))
            .label("this is the enum that Dahu generates")
            .related(glob, format!("it hides any `{name}` from here"));
        faults.push(warning.help(remedy));
    }
}

fn check_entries(grammar: &Grammar, names: &PublicNames, user: &UserNames, has_lexer: bool, faults: &mut Faults) {
    if has_lexer {
        faults.extend(function_clash("lex", user));
    }
    let mut owners = IndexMap::new();
    for (start, entry) in grammar.starts.iter().zip(&names.entries) {
        let own = &grammar.nonterminals[start.symbol];
        faults.extend(user.type_named(&entry.parser).map(|item| clash(item, "a struct")));
        faults.extend(entry.functions(has_lexer).filter_map(|function| function_clash(&function, user)));
        let shared = entry.functions(has_lexer).filter_map(|name| Some((owners.insert(name.clone(), own)?, name)));
        faults.extend(shared.collect_vec().first().map(|(other, function)| {
            Diagnostic::error(own.span, format!("two start symbols would both get a function `{function}`"))
                .label("this one")
                .related(other.span, "and this one")
                .help(format!("rename `{}` or `{}`", own.name, other.name))
        }));
    }
}

/// An import may be of a module, which can share the name of a function.
fn function_clash(function: &str, user: &UserNames) -> Option<Diagnostic> {
    let is_module = user.members.iter().any(|member| member.owner == function);
    user.named(function).find_map(|item| match item.namespace {
        Namespace::Values => Some(clash(item, "a function")),
        Namespace::Imported if !is_module => {
            let warning =
                Diagnostic::warning(item.span, format!("Dahu generates a function `{function}` in this module"))
                    .label("rustc will refuse this import, if it is of a function too");
            Some(warning.help(format!("import it under another name: `{function} as …`")))
        }
        _ => None,
    })
}

fn clash(item: &ItemName, what: &str) -> Diagnostic {
    let name = &item.name;
    let error = Diagnostic::error(item.span, format!("Dahu generates {what} `{name}` in this module"));
    match item.namespace {
        Namespace::Imported => {
            error.label("this imports another").help(format!("import it under another name: `{name} as …`"))
        }
        _ => error.label("this defines another").help("rename it"),
    }
}

#[test]
fn every_method_of_the_runtimes_error_is_known() {
    let file = syn::parse_file(include_str!("../../../../../dahu-runtime/src/error/mod.rs")).unwrap();
    let members =
        file.items.iter().flat_map(|item| if let syn::Item::Impl(block) = item { &block.items[..] } else { &[] });
    let public = members.filter_map(|member| match member {
        syn::ImplItem::Fn(method) if matches!(method.vis, syn::Visibility::Public(_)) => {
            Some(method.sig.ident.to_string())
        }
        _ => None,
    });
    let (known, unknown): (Vec<_>, Vec<_>) = public.partition(|name| ERROR_MEMBERS.contains(&name.as_str()));
    assert!(unknown.is_empty() && known.contains(&"span".into()), "{unknown:?}");
}
