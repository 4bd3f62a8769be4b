//! The tokens of a `.lalrpop` grammar, in the order of LALRPOP's `expected` lists, and the rules of its built-in lexer.
//!
//! A literal is a token only where it stands as a symbol. One that is passed to a macro may only be tested there, and
//! a condition may drop the alternative that has one. So macros are expanded once here, to find out.

use crate::collections::{CollectVec, IndexSet, Order};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::IdVec;
use crate::lower::expand::{self, Value};
use crate::lower::resolve;
use crate::lower::rules::Twins;
use crate::lower::tokens::TokenTable;
use crate::syntax::ast::{Declaration, DeclarationKind, Form, MatchEntry, Name, TokenEntry};
use crate::syntax::lexer_section::{LexerEntry, LexerSection, Pattern, PatternKind, Patterns, Ranking, Yield};
use crate::syntax::{self, Ast, Faults};

/// The last release whose `expected` lists are sorted. Later ones follow `extern`, or the lexer's priorities.
const LAST_TO_SORT: u32 = 20;

/// What the lexer skips where `match` skips nothing.
const BLANKS: &str = r"\s+";

pub(super) fn declare(ast: &mut Ast, is_ascii: bool, faults: &mut Faults) {
    let tables = ast
        .declarations
        .iter()
        .filter(|declaration| matches!(declaration.kind, DeclarationKind::Match(_) | DeclarationKind::TokenType(_)));
    match tables.cloned().collect_vec().as_slice() {
        [] => {
            add_lexer(ast, vec![MatchEntry { tier: 0, pattern: None, token: None, cfg: None }], None, is_ascii, faults)
        }
        [Declaration { kind: DeclarationKind::Match(entries), span }] => {
            add_lexer(ast, entries.clone(), Some(*span), is_ascii, faults);
        }
        [_] => faults.extend(undeclared_literals(ast).iter().map(without_pattern)),
        [first, second, ..] => faults.push(
            Diagnostic::error(second.span, "the tokens are defined twice").related(first.span, "first here").help(
                "keep one `match` for the built-in lexer, with `else` for its levels, or one `enum` for your own",
            ),
        ),
    }
    if ast.release.is_some_and(|release| release <= LAST_TO_SORT) {
        let kind = |name: &Name| (name.form == Form::Word, name.form == Form::Regex);
        let compare = |a: &Name, b: &Name| kind(a).cmp(&kind(b)).then(a.text.cmp(&b.text));
        token_lists(ast).for_each(|entries| entries.order_by(&|a, b| compare(&a.name, &b.name)));
    }
}

fn token_lists(ast: &mut Ast) -> impl Iterator<Item = &mut Vec<TokenEntry>> {
    let kinds = ast.declarations.iter_mut().map(|declaration| &mut declaration.kind);
    kinds.filter_map(|kind| if let DeclarationKind::Tokens(entries) = kind { Some(entries) } else { None })
}

/// The literals that stand as symbols and are not declared. It finds none in a grammar with an error, which lowering
/// then reports.
fn undeclared_literals(ast: &Ast) -> Vec<Name> {
    let (faults, library) = (&mut Faults::default(), syntax::standard_library(ast.conventions));
    let mut tokens = TokenTable::new(ast, faults);
    let rules = resolve::resolve(ast, &library, Twins::Merged, &mut tokens, faults);
    let Some(expansion) = faults.check().and_then(|()| expand::expand(&rules, &tokens, faults)) else {
        return Vec::new();
    };
    let mut is_used = IdVec::filled(tokens.tokens.len(), false);
    for symbol in expansion.instances.iter().flat_map(|instance| &instance.branches).flat_map(|branch| &branch.symbols)
    {
        if let Value::Token(token) = *symbol {
            is_used[token] = true;
        }
    }
    let wanted = tokens
        .spellings
        .iter()
        .filter(|&(&(form, _), id)| form != Form::Word && is_used[*id] && !tokens.declared.contains_key(id));
    let mut names =
        wanted.map(|(&(form, text), &id)| Name { form, text: text.into(), span: tokens.tokens[id].span }).collect_vec();
    names.order_by_key(|name| name.span);
    names
}

fn without_pattern(name: &Name) -> Diagnostic {
    Diagnostic::error(name.span, format!("the terminal `{}` has no pattern", name.spelling()))
        .help(format!("add `{} => Token::…,` to the `enum` in `extern`", name.spelling()))
}

/// A rule of the built-in lexer.
struct Matching {
    tier: u32,
    pattern: Name,
    token: Option<Name>,
}

impl Matching {
    /// Between matches of one length the lowest wins: that of an earlier tier, and there a string.
    fn rank(&self) -> u32 {
        Ranking::BLANKS + 1 + 2 * self.tier + u32::from(self.pattern.form == Form::Regex)
    }
}

fn add_lexer(ast: &mut Ast, entries: Vec<MatchEntry>, keyword: Option<Span>, is_ascii: bool, faults: &mut Faults) {
    let span = keyword.or(ast.separator).unwrap_or_default();
    let tier_of_others = entries.iter().rfind(|entry| entry.pattern.is_none()).map(|entry| entry.tier);
    let written = |MatchEntry { tier, pattern, token, .. }| Some(Matching { tier, pattern: pattern?, token });
    let mut rules = entries.into_iter().filter_map(written).collect_vec();
    check_repeats(&rules, faults);

    ast.declarations.push(Declaration { kind: DeclarationKind::Tokens(entries_of(&rules)), span });
    for name in undeclared_literals(ast) {
        match tier_of_others {
            Some(tier) => rules.push(Matching { tier, pattern: name.clone(), token: Some(name) }),
            None => faults.push(
                Diagnostic::error(name.span, format!("the terminal `{}` is not in `match`", name.spelling()))
                    .help("add it there, or add `_`, which stands for all the others"),
            ),
        }
    }
    // A token holds the index of its rule in this order, which a program may print.
    rules.order_by(&|a, b| b.rank().cmp(&a.rank()).then(a.pattern.text.cmp(&b.pattern.text)));
    token_lists(ast).for_each(|entries| *entries = entries_of(&rules));
    if !ast.rules.is_empty() {
        ast.lexer = Some(section(rules, span, is_ascii));
    }
}

fn entries_of(rules: &[Matching]) -> Vec<TokenEntry> {
    rules.iter().filter_map(|rule| rule.token.clone()).map(TokenEntry::new).collect_vec()
}

fn check_repeats(rules: &[Matching], faults: &mut Faults) {
    let (mut patterns, mut tokens) = (IndexSet::new(), IndexSet::new());
    for Matching { pattern, token, .. } in rules {
        let is_new_token = token.as_ref().is_none_or(|name| tokens.insert((name.form, &name.text)));
        if !patterns.insert((pattern.form, &pattern.text)) {
            let error = Diagnostic::error(pattern.span, format!("`match` has `{}` twice", pattern.spelling()));
            faults.push(error.help("keep one of the entries: a text gives one terminal"));
        } else if let Some(name) = token.as_ref().filter(|_| !is_new_token) {
            let error = Diagnostic::error(name.span, format!("`match` gives the terminal `{}` twice", name.spelling()));
            faults.push(error.help("join the two patterns in one regular expression, with `|`"));
        }
    }
}

/// `rules` start with the one that loses to all others.
fn section(rules: Vec<Matching>, span: Span, is_ascii: bool) -> LexerSection {
    let mut ranked = rules.into_iter().rev().map(|rule| (rule.rank(), entry(rule.pattern, rule.token))).collect_vec();
    if !ranked.iter().any(|(_, entry)| matches!(entry.yields, Yield::Skip)) {
        ranked.insert(0, (Ranking::BLANKS, entry(Name { form: Form::Regex, text: BLANKS.into(), span }, None)));
    }
    let (ranks, rules) = ranked.into_iter().unzip();
    LexerSection { span, rules, ranking: Some(Ranking { ranks, is_ascii }), ..LexerSection::default() }
}

fn entry(name: Name, token: Option<Name>) -> LexerEntry {
    let (span, written) = (name.span, name.spelling());
    // As many marks follow the text as stand between the `r` and it.
    let margin = span.range().len().saturating_sub(name.text.len()).div_ceil(2);
    let is_regex = name.form == Form::Regex;
    let kind =
        if is_regex { PatternKind::Regex(span.part(margin..margin + name.text.len())) } else { PatternKind::Literal };
    let written = if is_regex && !name.text.contains('"') { format!("r\"{}\"", name.text) } else { written };
    let alternatives = vec![Pattern { kind, text: name.text, ignore_case: false, span }];
    let (patterns, yields) = (Patterns { alternatives, written, span }, token.map_or(Yield::Skip, Yield::Token));
    LexerEntry { block: None, patterns, followed_by: None, yields, action: None, switch: None, cfg: None }
}
