//! Expansion: an instance of a rule for each list of arguments that it is used with.
//!
//! Instances are interned, so equal uses share a nonterminal. They are expanded depth first: an expansion without end
//! then meets the limit on depth after a few hundred steps, however widely it branches.

use super::conditions;
use super::limits::{self, MAX_EXPANSION_DEPTH, MAX_PRODUCTIONS, MAX_SYMBOLS};
use super::rules::{Head, Prec, ResolvedRule, ResolvedRules, ResolvedTerm, RuleId, RuleKind, wrong_arity};
use super::tokens::TokenTable;
use crate::collections::{CollectVec, IndexMap, IndexSet};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{IdVec, TokenId, ids};
use crate::syntax::ast::Condition;
use crate::syntax::{Code, Faults, HAS_LALRPOP, Spellings};

ids! {
    InstanceId;
}

/// What a term stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Value {
    Token(TokenId),
    Instance(InstanceId),
    /// A rule with parameters, passed as an argument.
    Rule(RuleId),
}

pub(super) struct Instance {
    pub rule: RuleId,
    pub arguments: Vec<Value>,
    /// The name of its rule, or its first use where that is a standard rule.
    pub span: Span,
    /// One for each alternative of its rule. An instance that is only ever an argument may have none.
    pub branches: Vec<Branch>,
    depth: usize,
    /// The instance in which it was first used as a symbol, and the place of that use in the user's file.
    parent: Option<(InstanceId, Option<Span>)>,
}

pub(super) struct Branch {
    /// Tokens and instances.
    pub symbols: Vec<Value>,
    pub prec: Option<Prec>,
    /// Whether the condition of its alternative fails. It then has no symbols, and derives nothing.
    pub is_excluded: bool,
}

impl Branch {
    pub fn is_productive(&self, productive: &IdVec<InstanceId, bool>) -> bool {
        !self.is_excluded && self.instances().all(|id| productive[id])
    }

    pub fn instances(&self) -> impl Iterator<Item = InstanceId> {
        self.symbols.iter().filter_map(|symbol| if let Value::Instance(id) = *symbol { Some(id) } else { None })
    }
}

pub(super) struct Expansion<'a> {
    pub spellings: &'static Spellings,
    pub rules: &'a IdVec<RuleId, ResolvedRule<'a>>,
    pub instances: IdVec<InstanceId, Instance>,
    /// The instance of each rule without parameters.
    pub simple: IdVec<RuleId, Option<InstanceId>>,
    pub starts: Vec<InstanceId>,
    pub types: Vec<(InstanceId, &'a Code)>,
    pub on_error_reduce: Vec<(Value, u32, Span)>,
}

impl<'a> Expansion<'a> {
    pub fn rule(&self, instance: InstanceId) -> &'a ResolvedRule<'a> {
        &self.rules[self.instances[instance].rule]
    }

    pub fn is_standard(&self, instance: InstanceId) -> bool {
        self.rule(instance).kind == RuleKind::Standard
    }

    pub fn is_mid_rule(&self, instance: InstanceId) -> bool {
        matches!(self.rule(instance).kind, RuleKind::MidRule { .. })
    }

    /// The place of an alternative in the user's file.
    pub fn span(&self, instance: InstanceId, alternative: usize) -> Span {
        match self.is_standard(instance) {
            true => self.instances[instance].span,
            false => self.rule(instance).alternatives[alternative].span,
        }
    }
}

pub(super) fn expand<'a>(
    rules: &'a ResolvedRules<'a>,
    tokens: &TokenTable,
    faults: &mut Faults,
) -> Option<Expansion<'a>> {
    let simple = IdVec::filled(rules.rules.len(), None);
    let mut expander = Expander {
        rules: &rules.rules,
        tokens,
        faults,
        instances: IdVec::default(),
        simple,
        interned: IndexMap::new(),
        pending: Vec::new(),
        current_use: None,
        productions: 0,
        symbols: 0,
    };
    // Rules without parameters go first and in order, so that an instance is placed at its first use.
    for (id, rule) in rules.rules.entries().filter(|(_, rule)| rule.arity == 0 && rule.kind == RuleKind::Named) {
        let instance = expander.instance(id, Vec::new(), rule.span);
        expander.fill(instance)?;
    }
    while let Some(instance) = expander.pending.pop() {
        expander.fill(instance)?;
    }
    let starts = rules.starts.iter().map(|&rule| expander.instance(rule, Vec::new(), Span::default())).collect_vec();
    let mut evaluate = |term: &ResolvedTerm| expander.evaluate(term, &[], None);
    let instance_of = |value| if let Some(Value::Instance(id)) = value { Some(id) } else { None };
    let types = rules.types.iter().filter_map(|(term, ty)| Some((instance_of(evaluate(term))?, *ty))).collect_vec();
    let on_error_reduce =
        rules.on_error_reduce.iter().filter_map(|(term, rank)| Some((evaluate(term)?, *rank, term.span))).collect_vec();
    let Expander { instances, simple, faults, .. } = expander;
    (!faults.has_errors()).then_some(Expansion {
        spellings: tokens.conventions.advice.spellings,
        rules: &rules.rules,
        instances,
        simple,
        starts,
        types,
        on_error_reduce,
    })
}

struct Expander<'a, 'r> {
    rules: &'a IdVec<RuleId, ResolvedRule<'a>>,
    tokens: &'r TokenTable<'r>,
    faults: &'r mut Faults,
    instances: IdVec<InstanceId, Instance>,
    simple: IdVec<RuleId, Option<InstanceId>>,
    interned: IndexMap<(RuleId, Vec<Value>), InstanceId>,
    pending: Vec<InstanceId>,
    /// The use of the instance being filled, where its rule is the user's.
    current_use: Option<Span>,
    productions: usize,
    symbols: usize,
}

impl Expander<'_, '_> {
    fn instance(&mut self, rule: RuleId, arguments: Vec<Value>, used_at: Span) -> InstanceId {
        let definition = &self.rules[rule];
        let instances = &mut self.instances;
        let mut add = |arguments: Vec<Value>| {
            let depth_of = |value: &Value| if let Value::Instance(id) = *value { instances[id].depth + 1 } else { 1 };
            let depth = arguments.iter().map(depth_of).max().unwrap_or(0);
            let span = if definition.kind == RuleKind::Standard { used_at } else { definition.span };
            instances.add(Instance { rule, arguments, span, branches: Vec::new(), depth, parent: None })
        };
        if arguments.is_empty() {
            return *self.simple[rule].get_or_insert_with(|| add(arguments));
        }
        *self.interned.entry((rule, arguments)).or_insert_with_key(|(_, arguments)| add(arguments.clone()))
    }

    /// Gives an instance its branches, if it has none yet. `None` where a limit is passed.
    fn fill(&mut self, id: InstanceId) -> Option<()> {
        let Instance { rule, span, depth, ref arguments, ref branches, .. } = self.instances[id];
        if !branches.is_empty() {
            return Some(());
        }
        if depth > MAX_EXPANSION_DEPTH {
            self.faults.push(self.too_deep(id));
            return None;
        }
        let (rule, arguments) = (&self.rules[rule], arguments.clone());
        let place = (rule.kind == RuleKind::Standard).then_some(span);
        self.current_use = self.instances[id].parent.and_then(|(_, span)| span).filter(|_| place.is_none());
        for alternative in &rule.alternatives {
            let is_excluded =
                alternative.condition.is_some_and(|condition| HAS_LALRPOP && !self.holds(condition, &arguments));
            let terms = if is_excluded { &[] } else { alternative.terms.as_slice() };
            let symbols = terms.iter().filter_map(|term| self.symbol(term, id, &arguments, place)).collect_vec();
            let prec = alternative.prec.map(|prec| self.prec(prec, &arguments));
            self.instances[id].branches.push(Branch { symbols, prec, is_excluded });
            self.productions += 1;
            for (count, limit, what) in [
                (self.productions, MAX_PRODUCTIONS, "productions"),
                (self.symbols, MAX_SYMBOLS, "symbols in its productions"),
            ] {
                if count > limit {
                    let error = limits::too_many(place.unwrap_or(alternative.span), limit, what);
                    self.faults.push(error.help("each instance of a rule counts; use fewer, or split the grammar"));
                    return None;
                }
            }
        }
        Some(())
    }

    fn holds(&mut self, condition: &Condition, arguments: &[Value]) -> bool {
        let token = if let Value::Token(token) = arguments[condition.parameter] { Some(token) } else { None };
        let Some(text) = token.and_then(|token| self.tokens.tokens[token].alias.as_ref()) else {
            let error = Diagnostic::error(condition.span, "this condition is given no string to test");
            self.wrong_argument(error, "pass a string in quotes for the parameter");
            return false;
        };
        conditions::holds(condition, text).map_err(|error| self.faults.push(*error)).unwrap_or(false)
    }

    /// Evaluates a symbol of a production of `host`, and sees that it gets expanded.
    fn symbol(
        &mut self,
        term: &ResolvedTerm,
        host: InstanceId,
        arguments: &[Value],
        place: Option<Span>,
    ) -> Option<Value> {
        let value = self.evaluate(term, arguments, place)?;
        match value {
            Value::Instance(id) => self.schedule(id, (host, place.is_none().then_some(term.span))),
            Value::Rule(rule) => {
                let ResolvedRule { name, arity, .. } = self.rules[rule];
                self.wrong_argument(
                    wrong_arity(place.unwrap_or(term.span), name, arity, 0, self.tokens.conventions.advice.spellings),
                    "pass it with its arguments",
                );
            }
            _ => {}
        }
        Some(value)
    }

    fn schedule(&mut self, id: InstanceId, parent: (InstanceId, Option<Span>)) {
        if self.instances[id].parent.is_some() || !self.instances[id].branches.is_empty() {
            return;
        }
        self.instances[id].parent = Some(parent);
        self.pending.push(id);
        if self.tokens.conventions.expands_arguments {
            for argument in self.instances[id].arguments.clone() {
                if let Value::Instance(argument) = argument {
                    self.schedule(argument, parent);
                }
            }
        }
    }

    /// `place` stands in for the spans of a standard rule.
    fn evaluate(&mut self, term: &ResolvedTerm, scope: &[Value], place: Option<Span>) -> Option<Value> {
        self.symbols += 1;
        let span = place.unwrap_or(term.span);
        let head = match term.head {
            Head::Token(token) => Value::Token(token),
            Head::Parameter(at) => scope[at],
            Head::Rule(rule) if self.rules[rule].arity == 0 => Value::Instance(self.instance(rule, Vec::new(), span)),
            Head::Rule(rule) => Value::Rule(rule),
        };
        if term.arguments.is_empty() {
            return Some(head);
        }
        let (name, arity) = match head {
            Value::Rule(rule) if self.rules[rule].arity == term.arguments.len() => {
                let arguments = term.arguments.iter().map(|term| self.evaluate(term, scope, place));
                let arguments = arguments.collect::<Option<_>>()?;
                return Some(Value::Instance(self.instance(rule, arguments, span)));
            }
            Value::Rule(rule) => (self.rules[rule].name, self.rules[rule].arity),
            Value::Token(token) => (self.tokens.tokens[token].name.as_str(), 0),
            Value::Instance(id) => (self.rules[self.instances[id].rule].name, 0),
        };
        let error = wrong_arity(span, name, arity, term.arguments.len(), self.tokens.conventions.advice.spellings);
        self.wrong_argument(error, "pass a rule that takes as many arguments as it is given here");
        None
    }

    fn wrong_argument(&mut self, error: Diagnostic, remedy: &str) {
        let mut error = Diagnostic { remedies: vec![remedy.into()], ..error };
        if let Some(span) = self.current_use {
            error = error.label("this parameter stands for it").related(span, "in this use");
        }
        self.faults.push(error);
    }

    fn prec(&mut self, prec: Prec, arguments: &[Value]) -> Prec {
        match prec.parameter.map(|at| arguments[at]) {
            None => prec,
            Some(Value::Token(token)) => Prec { level: self.tokens.tokens[token].level, token: Some(token), ..prec },
            Some(_) => {
                let error = Diagnostic::error(prec.span, "this parameter of `%prec` is given a rule");
                self.faults.push(error.help("pass a token for it"));
                prec
            }
        }
    }

    /// Blames a use that comes up again among those that led to `id`.
    fn too_deep(&self, id: InstanceId) -> Diagnostic {
        let parents = std::iter::successors(self.instances[id].parent, |&(parent, _)| self.instances[parent].parent);
        let mut seen = IndexSet::new();
        let mut uses = parents.take(self.instances.len()).filter_map(|(parent, span)| Some((parent, span?)));
        let is_named = |parent: InstanceId| self.rules[self.instances[parent].rule].kind == RuleKind::Named;
        match uses.find(|&(parent, span)| is_named(parent) && !seen.insert(span)) {
            Some((parent, span)) => {
                let name = self.rules[self.instances[parent].rule].name;
                Diagnostic::error(span, format!("the expansion of `{name}` never ends"))
                    .label("each instance asks for one with a larger argument")
                    .help("in a recursive use, pass the parameters on unchanged")
            }
            None => {
                let message = format!("the arguments of this rule nest more than {MAX_EXPANSION_DEPTH} deep");
                Diagnostic::error(self.instances[id].span, message).help("give an inner part a rule without parameters")
            }
        }
    }
}
