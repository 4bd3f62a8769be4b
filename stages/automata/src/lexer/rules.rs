//! The rules of a lexer with their names resolved: the aliases of tokens, and then what the section says.

use dahu_runtime::v2::Cut;

use super::expr::{ExprId, Exprs};
use super::limits::{MAX_NFA_STATES, MAX_RULES};
use super::modes::{self, LexMode, ModeId};
use super::pattern::Translator;
use crate::collections::{CollectVec, IndexMap};
use crate::diagnostic::{Diagnostic, Diagnostics, Span, nearest};
use crate::grammar::{Grammar, IdVec, TokenId, ids};
use crate::syntax::Code;
use crate::syntax::ast::{Form, Name};
use crate::syntax::lexer_section::{self as syntax, LexerSection, Switch, Yield};

ids! {
    /// Between two matches of one length, the lower id wins.
    LexRuleId;
}

pub struct LexRule {
    /// Its patterns as written.
    pub written: String,
    /// Its patterns, or the token whose alias it is.
    pub span: Span,
    pub is_alias: bool,
    /// The modes that it is written in.
    pub modes: Vec<ModeId>,
    pub outcome: LexOutcome,
    pub action: Option<Code>,
    /// Where the action chooses the token, the last one that it names. In a table of keywords that is the identifier.
    pub stand_in: Option<TokenId>,
    pub switch: Option<Switch<ModeId>>,
    /// Whether its pattern matches the empty string too, as only LALRPOP's may. The DFA has its other matches.
    pub matches_empty: bool,
}

impl LexRule {
    pub fn applies_in(&self, mode: &LexMode) -> bool {
        self.modes.iter().any(|&own| mode.takes[own])
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum LexOutcome {
    /// With the end marker, the input ends here and the rest of the text is not read.
    Token(TokenId),
    /// Whichever token the action returns.
    Computed,
    Skip,
    More,
}

/// What a rule matches.
pub(super) struct RuleShape {
    pub text: ExprId,
    pub trailing: Option<ExprId>,
}

impl RuleShape {
    /// Whether no count of characters tells where the trailing context starts.
    pub fn has_free_cut(&self, exprs: &Exprs) -> bool {
        self.trailing.is_some() && self.fixed_cut(exprs).is_none()
    }

    pub fn fixed_cut(&self, exprs: &Exprs) -> Option<Cut> {
        let from_end = exprs.nodes[self.trailing?].fixed_length().map(Cut::FromEnd);
        from_end.or(exprs.nodes[self.text].fixed_length().map(Cut::FromStart))
    }

    fn nfa_states(&self, exprs: &Exprs) -> usize {
        let text = exprs.nodes[self.text].size.saturating_mul(1 + usize::from(self.has_free_cut(exprs)));
        text.saturating_add(self.trailing.map_or(0, |trailing| exprs.nodes[trailing].size)).saturating_add(1)
    }
}

pub(super) struct Resolved {
    pub modes: IdVec<ModeId, LexMode>,
    pub rules: IdVec<LexRuleId, LexRule>,
    pub external: Vec<TokenId>,
    pub exprs: Exprs,
    /// `None` where a rule has an error.
    pub shapes: Option<IdVec<LexRuleId, RuleShape>>,
    /// Whether each token that a rule names was found.
    pub knows_tokens: bool,
}

pub(super) fn resolve(grammar: &Grammar, section: &LexerSection, diagnostics: &mut Diagnostics) -> Option<Resolved> {
    let modes = modes::declare(section, diagnostics)?;
    let tokens = TokenNames::new(grammar);
    let external = section.external.iter().filter_map(|name| tokens.find(name, diagnostics)).collect_vec();
    let blocks = section.blocks.iter().map(|block| modes::find_all(&modes, &block.names, diagnostics)).collect_vec();
    let mut knows_tokens = true;
    let mut written = Vec::new();
    for rule in &section.rules {
        let outcome = tokens.outcome(&rule.yields, diagnostics);
        knows_tokens &= outcome.is_some();
        written.push(LexRule {
            written: show(rule),
            span: rule.followed_by.as_ref().map_or(rule.patterns.span, |trailing| rule.patterns.span.to(trailing.span)),
            is_alias: false,
            modes: rule.block.map_or(vec![ModeId::INITIAL], |block| blocks[block].clone()),
            outcome: outcome.unwrap_or(LexOutcome::Skip),
            action: rule.action.clone(),
            stand_in: tokens.stand_in(&rule.yields),
            switch: rule.switch.as_ref().and_then(|switch| resolve_switch(switch, &modes, diagnostics)),
            matches_empty: false,
        });
    }
    let aliases = implicit_aliases(grammar, &written, &external);
    let mut rules: IdVec<LexRuleId, LexRule> =
        aliases.iter().map(|&(token, _)| alias_rule(grammar, token)).chain(written).collect();
    if let Some(rule) = rules.get(MAX_RULES) {
        let error = Diagnostic::error(rule.span, format!("the lexer has more than {MAX_RULES} rules"));
        diagnostics.push(error.help("match such words with one general rule, and look them up in its action"));
        return None;
    }

    let mut translator = Translator::new(section, diagnostics);
    let literal = |&(_, alias): &(_, &str)| Some(RuleShape { text: translator.literal(alias, false), trailing: None });
    let mut shapes = aliases.iter().map(literal).collect_vec();
    shapes.extend(section.rules.iter().map(|rule| shape(rule, &mut translator)));
    let mut exprs = translator.exprs;
    for (rule, shape) in rules.iter_mut().zip(&mut shapes).filter(|_| section.ranking.is_some()) {
        if let Some(RuleShape { text, .. }) = shape {
            rule.matches_empty = exprs.nodes[*text].shortest == 0;
            *text = exprs.without_empty(*text);
        }
    }
    let shapes = check_shapes(&exprs, &rules, shapes, diagnostics);
    Some(Resolved { modes, rules, external, exprs, shapes, knows_tokens })
}

fn show(rule: &syntax::LexerEntry) -> String {
    let trailing = rule.followed_by.iter().flat_map(|trailing| [" followed_by ", &trailing.written]);
    let written: String = std::iter::once(rule.patterns.written.as_str()).chain(trailing).collect();
    written.lines().map(str::trim).collect_vec().join(" ")
}

fn resolve_switch(
    switch: &Switch<Name>,
    modes: &IdVec<ModeId, LexMode>,
    diagnostics: &mut Diagnostics,
) -> Option<Switch<ModeId>> {
    Some(match switch {
        Switch::Push(name) => Switch::Push(modes::find(modes, name, diagnostics)?),
        Switch::Begin(name) => Switch::Begin(modes::find(modes, name, diagnostics)?),
        Switch::Pop => Switch::Pop,
    })
}

/// The aliases that act as rules. That of a token with a payload is only an example of it.
fn implicit_aliases<'a>(grammar: &'a Grammar, written: &[LexRule], external: &[TokenId]) -> Vec<(TokenId, &'a str)> {
    let mut taken = IdVec::filled(grammar.tokens.len(), false);
    let yielded =
        written.iter().filter_map(|rule| if let LexOutcome::Token(token) = rule.outcome { Some(token) } else { None });
    yielded.chain(external.iter().copied()).chain(grammar.eof).for_each(|token| taken[token] = true);
    let free = grammar.user_tokens().filter(|&token| !taken[token] && !grammar.tokens[token].has_payload);
    free.filter_map(|token| Some((token, grammar.tokens[token].alias.as_deref()?)))
        .filter(|(_, alias)| !alias.is_empty())
        .collect_vec()
}

fn alias_rule(grammar: &Grammar, token: TokenId) -> LexRule {
    LexRule {
        written: grammar.show_token(token),
        span: grammar.tokens[token].span,
        is_alias: true,
        modes: vec![ModeId::INITIAL],
        outcome: LexOutcome::Token(token),
        action: None,
        stand_in: None,
        switch: None,
        matches_empty: false,
    }
}

fn shape(rule: &syntax::LexerEntry, translator: &mut Translator) -> Option<RuleShape> {
    let text = translator.translate(&rule.patterns);
    let trailing = match &rule.followed_by {
        Some(patterns) => Some(translator.translate(patterns)?),
        None => None,
    };
    Some(RuleShape { text: text?, trailing })
}

/// Refuses a rule that can match nothing but its context, and the rule with which the NFA grows too large.
fn check_shapes(
    exprs: &Exprs,
    rules: &[LexRule],
    mut shapes: Vec<Option<RuleShape>>,
    diagnostics: &mut Diagnostics,
) -> Option<IdVec<LexRuleId, RuleShape>> {
    let mut nfa_states = 0_usize;
    for (rule, slot) in rules.iter().zip(&mut shapes) {
        let Some(shape) = slot else { continue };
        nfa_states = nfa_states.saturating_add(shape.nfa_states(exprs));
        if nfa_states > MAX_NFA_STATES {
            let error = Diagnostic::error(rule.span, format!("the lexer's NFA has more than {MAX_NFA_STATES} states"))
                .label("the limit is passed in this rule");
            diagnostics.push(error.help("a count copies what it repeats: use `+`, and check the length in an action"));
            return None;
        }
        if exprs.nodes[shape.text].shortest == 0 {
            let error = Diagnostic::error(rule.span, "this rule can match the empty string")
                .note("the lexer would yield it for ever without moving on");
            diagnostics.push(error.help("make it take at least one character, for instance with `+` in place of `*`"));
            *slot = None;
        }
    }
    shapes.into_iter().collect()
}

struct TokenNames<'a> {
    grammar: &'a Grammar,
    by_name: IndexMap<&'a str, TokenId>,
}

impl<'a> TokenNames<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self { grammar, by_name: grammar.user_tokens().map(|id| (grammar.tokens[id].name.as_str(), id)).collect() }
    }

    fn outcome(&self, yields: &Yield, diagnostics: &mut Diagnostics) -> Option<LexOutcome> {
        Some(match yields {
            Yield::Token(name) => LexOutcome::Token(self.find(name, diagnostics)?),
            Yield::Computed { .. } => LexOutcome::Computed,
            Yield::Skip => LexOutcome::Skip,
            Yield::More => LexOutcome::More,
        })
    }

    fn stand_in(&self, yields: &Yield) -> Option<TokenId> {
        let Yield::Computed { candidates } = yields else { return None };
        candidates.iter().rev().find_map(|name| self.by_name.get(name.as_str()).copied())
    }

    fn find(&self, name: &Name, diagnostics: &mut Diagnostics) -> Option<TokenId> {
        let tokens = &self.grammar.tokens;
        let found = match name.form {
            Form::Word => self.by_name.get(name.text.as_str()).copied(),
            Form::Regex => self.by_name.get(name.spelling().as_str()).copied(),
            Form::Character => self.grammar.user_tokens().find(|&id| tokens[id].character == name.text.chars().next()),
            Form::Alias => {
                // Of yacc's two tokens `"+"` and `'+'`, this means the first.
                let spelled = self.grammar.user_tokens().filter(|&id| tokens[id].alias.as_ref() == Some(&name.text));
                spelled.min_by_key(|&id| tokens[id].character.is_some())
            }
        };
        let found =
            found.or_else(|| tokens[TokenId::END].end_spellings.contains(&name.spelling()).then_some(TokenId::END));
        if found.is_none() {
            diagnostics.push(self.unknown(name));
        }
        found
    }

    fn unknown(&self, name: &Name) -> Diagnostic {
        let written = name.spelling();
        let help = match name.form {
            Form::Alias => format!("declare it with `%token NAME {written}`"),
            Form::Character | Form::Regex => "name a token that the grammar declares or uses".into(),
            Form::Word if written == "error" => "to refuse text, fail in an action: `=> skip { return Err(…) }`".into(),
            Form::Word => {
                let names = self.grammar.user_tokens().map(|id| self.grammar.tokens[id].name.as_str());
                match nearest(&written, names.chain(["skip", "more"])) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => format!("declare it with `%token {written}`"),
                }
            }
        };
        Diagnostic::error(name.span, format!("unknown token `{written}`")).help(help)
    }
}
