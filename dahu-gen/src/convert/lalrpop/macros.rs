//! The rules of the result: one for each level of `#[precedence]`, and a copy of a macro for each string that it tests.
//!
//! A macro keeps its other parameters. A string that is no token is built in too, since `.mly` could not pass it.

use std::collections::{HashMap, HashSet};

use super::names::Names;
use super::terms::{self, all_in, filled};
use super::tokens::Terminals;
use super::variants::Variants;
use crate::lower;
use crate::syntax::ast::{Cfg, FeatureTest, Form, Name, Rule, Term, TermKind};

/// What one rule of the file becomes. A macro that nothing uses has no copies.
pub(super) struct Definition<'a> {
    pub written: &'a Rule,
    pub copies: Vec<Rule>,
}

/// For each parameter, the string that a copy is made for.
type Strings = Vec<Option<(Form, String)>>;

pub(super) fn definitions<'a>(rules: &'a [Rule], terminals: &Terminals, names: &mut Names) -> Vec<Definition<'a>> {
    let split = |(index, rule): (usize, &Rule)| {
        let mut levels = lower::split_levels(rule.clone());
        levels.sort_by_key(|level| level.alternatives.first().map(|first| first.span));
        levels.into_iter().map(move |level| (index, level))
    };
    let levels: Vec<(usize, Rule)> = rules.iter().enumerate().flat_map(split).collect();
    let mut copier = Copier { tested: tested(rules), terminals, names, known: HashMap::new(), pending: Vec::new() };
    let mut definitions: Vec<_> = rules.iter().map(|written| Definition { written, copies: Vec::new() }).collect();
    for (index, rule) in levels.iter().filter(|(_, rule)| rule.parameters.is_empty()) {
        definitions[*index].copies.push(copier.copy(rule, &Vec::new()));
    }
    while let Some((name, strings)) = copier.pending.pop() {
        for (index, rule) in
            levels.iter().filter(|(_, it)| it.name.text == name && it.parameters.len() == strings.len())
        {
            let mut copy = copier.copy(rule, &strings);
            copy.name.text.clone_from(&copier.known[&(name.clone(), strings.clone())]);
            definitions[*index].copies.push(copy);
        }
    }
    let macros = definitions.iter_mut().filter(|definition| !definition.written.parameters.is_empty());
    macros.for_each(|definition| definition.copies.sort_by(|a, b| a.name.text.cmp(&b.name.text)));
    definitions
}

/// Lets each copy of a macro exist only under the features that use it, as its tokens do.
pub(super) fn confine(definitions: &mut [Definition], variants: &Variants) {
    let features = || variants.all.iter().map(|variant| variant.configuration.features.as_slice());
    let used: Vec<HashSet<String>> = features().map(|features| used_names(definitions, features)).collect();
    let macros = definitions.iter_mut().filter(|definition| !definition.written.parameters.is_empty());
    for copy in macros.flat_map(|definition| &mut definition.copies) {
        let present: Vec<bool> = used.iter().map(|names| names.contains(&copy.name.text)).collect();
        let is_ever_idle = features().zip(&present).any(|(features, &is_used)| !is_used && holds(&copy.cfg, features));
        let Some(test) = variants.test_for(&present).filter(|_| is_ever_idle) else { continue };
        let test = match copy.cfg.take() {
            Some(own) => FeatureTest::All(vec![own.test, test]),
            None => test,
        };
        copy.cfg = Some(Box::new(Cfg { test, span: copy.name.span }));
    }
}

fn holds(cfg: &Option<Box<Cfg>>, features: &[String]) -> bool {
    cfg.as_ref().is_none_or(|cfg| cfg.test.holds(features))
}

/// The names in the rules that are no macros, and in the copies that those lead to.
fn used_names(definitions: &[Definition], features: &[String]) -> HashSet<String> {
    let (mut pending, mut waiting) = (Vec::new(), HashMap::<&str, Vec<&Rule>>::new());
    for Definition { written, copies } in definitions {
        for copy in copies.iter().filter(|copy| holds(&copy.cfg, features)) {
            match written.parameters.is_empty() {
                true => pending.push(copy),
                false => waiting.entry(&copy.name.text).or_default().push(copy),
            }
        }
    }
    let mut used = HashSet::new();
    while let Some(rule) = pending.pop() {
        let enabled = rule.alternatives.iter().filter(|alternative| holds(&alternative.cfg, features));
        for term in terms::all_of(enabled).filter(|term| parameter(rule, term).is_none()) {
            if let TermKind::Symbol(name @ Name { form: Form::Word, .. }, _) = &term.kind {
                pending.extend(waiting.remove(name.text.as_str()).unwrap_or_default());
                used.insert(name.text.clone());
            }
        }
    }
    used
}

/// The parameters that a condition tests, there or in a macro that they are passed to: by their macro and their index.
fn tested(rules: &[Rule]) -> HashSet<(&str, usize)> {
    let mut users: HashMap<(&str, usize), Vec<(&str, usize)>> = HashMap::new();
    let mut pending = Vec::new();
    for rule in rules.iter().filter(|rule| !rule.parameters.is_empty()) {
        let conditions = rule.alternatives.iter().filter_map(|alternative| alternative.condition.as_ref());
        pending.extend(conditions.map(|condition| (rule.name.text.as_str(), condition.parameter)));
        for term in all_in(rule) {
            let TermKind::Symbol(name, arguments) = &term.kind else { continue };
            for (at, argument) in arguments.iter().enumerate() {
                let own = parameter(rule, argument).map(|own| (rule.name.text.as_str(), own));
                users.entry((&name.text, at)).or_default().extend(own);
            }
        }
    }
    let mut tested = HashSet::new();
    while let Some(found) = pending.pop() {
        tested.insert(found);
        pending.extend(users.remove(&found).unwrap_or_default());
    }
    tested
}

fn parameter(rule: &Rule, term: &Term) -> Option<usize> {
    rule.parameters.iter().position(|parameter| terms::word(term) == Some(&parameter.text))
}

struct Copier<'a> {
    tested: HashSet<(&'a str, usize)>,
    terminals: &'a Terminals,
    names: &'a mut Names,
    /// The name of each copy.
    known: HashMap<(String, Strings), String>,
    pending: Vec<(String, Strings)>,
}

impl Copier<'_> {
    fn copy(&mut self, rule: &Rule, strings: &Strings) -> Rule {
        let mut copy = rule.clone();
        copy.alternatives.retain_mut(|alternative| {
            let Some(condition) = alternative.condition.take() else { return true };
            let argument = strings[condition.parameter].as_ref();
            argument.is_some_and(|(_, text)| lower::condition_holds(&condition, text).unwrap_or(false))
        });
        for producer in copy.alternatives.iter_mut().flat_map(|alternative| &mut alternative.producers) {
            self.term(&mut producer.term, rule, strings);
        }
        if let Some(ty) = &mut copy.ty {
            ty.text = filled(&ty.text, |word| {
                let at = rule.parameters.iter().position(|parameter| parameter.text == word)?;
                Some(self.terminals.get(strings[at].as_ref()?)?.ty.clone())
            });
        }
        let mut strings = strings.iter();
        copy.parameters.retain(|_| strings.next().is_some_and(Option::is_none));
        copy
    }

    fn term(&mut self, term: &mut Term, host: &Rule, strings: &Strings) {
        if let Some((form, text)) = parameter(host, term).and_then(|at| strings[at].clone()) {
            *term = Term::symbol(Name { form, text, span: term.span });
        }
        match &mut term.kind {
            TermKind::Symbol(name, arguments) if !arguments.is_empty() => {
                arguments.iter_mut().for_each(|argument| self.term(argument, host, strings));
                self.call(name, arguments);
            }
            TermKind::Suffixed(_, inner) => self.term(inner, host, strings),
            TermKind::Group(producers) => producers.iter_mut().for_each(|it| self.term(&mut it.term, host, strings)),
            _ => {}
        }
    }

    /// Makes the use of a macro one of the right copy.
    fn call(&mut self, name: &mut Name, arguments: &mut Vec<Term>) {
        let string = |(at, argument): (usize, &Term)| {
            let key = terms::key(argument.as_name().filter(|name| name.form != Form::Word)?);
            (self.tested.contains(&(name.text.as_str(), at)) || self.terminals.get(&key).is_none()).then_some(key)
        };
        let strings: Strings = arguments.iter().enumerate().map(string).collect();
        let mut built_in = strings.iter();
        arguments.retain(|_| built_in.next().is_some_and(Option::is_none));
        let copy = self.known.entry((name.text.clone(), strings)).or_insert_with_key(|key @ (name, strings)| {
            self.pending.push(key.clone());
            let texts: Vec<&str> = strings.iter().flatten().map(|(_, text)| text.as_str()).collect();
            if texts.is_empty() { name.clone() } else { self.names.of_copy(name, &texts) }
        });
        name.text.clone_from(copy);
    }
}
