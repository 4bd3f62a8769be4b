//! LALRPOP's `#[precedence]` and `#[assoc]`: a rule for each level, as one would write them by hand.
//!
//! The loosest level keeps the rule's name, and each other has its number added: `Expr0`, `Expr1`, `Expr`.

use crate::collections::{CollectVec, IndexMap, IndexSet};
use crate::diagnostic::Diagnostic;
use crate::syntax::Faults;
use crate::syntax::ast::{Alternative, Form, Name, Producer, Rule, Side, Term, TermKind};

/// The rules that `rule` stands for, from the loosest level down.
pub(super) fn split(mut rule: Rule, faults: &mut Faults) -> Vec<Rule> {
    if rule.alternatives.iter().all(|alternative| alternative.tier.is_none()) {
        return vec![rule];
    }
    if let Some(error) = check(&rule) {
        faults.push(error);
        return vec![rule];
    }
    let levels = by_level(std::mem::take(&mut rule.alternatives));
    let (loosest, mut rules) = (levels.last().map(|&(level, _)| level), Vec::<Rule>::new());
    for (level, members) in levels {
        let mut tier = rule.clone();
        if Some(level) != loosest {
            tier.name.text += &level.to_string();
        }
        let tighter = rules.last().map(|tighter| &tighter.name);
        for (side, mut alternative) in members {
            let (own, other) = (&tier.name.text, &tighter.unwrap_or(&tier.name).text);
            retarget(&mut alternative, &rule.name.text, side, own, other);
            tier.alternatives.push(alternative);
        }
        tier.alternatives.extend(tighter.map(passing_on));
        rules.push(tier);
    }
    rules.reverse();
    rules
}

/// The rules of the levels are no names of the grammar's, and only [`split`] may use them.
pub(super) fn check_uses(rules: &[Rule], faults: &mut Faults) {
    let mut places = IndexMap::new();
    for rule in rules {
        let levels = rule.alternatives.iter().filter_map(|it| it.tier.as_ref()?.level).collect_vec();
        let loosest = levels.iter().map(|&(level, _)| level).max();
        for &(level, span) in levels.iter().filter(|&&(level, _)| Some(level) != loosest) {
            places.entry(format!("{}{level}", rule.name.text)).or_insert(span);
        }
    }
    if places.is_empty() {
        return;
    }
    // A rule that is written under such a name has an error of its own.
    let written: IndexSet<&str> = rules.iter().map(|rule| rule.name.text.as_str()).collect();
    for rule in rules {
        let is_defined = |word: &str| written.contains(word) || rule.parameters.iter().any(|it| it.text == word);
        for name in rule.terms().into_iter().filter_map(Term::as_name) {
            if let Some(&level) = places.get(&name.text).filter(|_| name.form == Form::Word && !is_defined(&name.text))
            {
                let error = Diagnostic::error(name.span, format!("undefined symbol `{}`", name.text))
                    .related(level, "a level of precedence cannot be named");
                faults.push(error.help("move the alternatives of that level into a rule of their own"));
            }
        }
    }
}

fn check(rule: &Rule) -> Option<Diagnostic> {
    let level_of = |alternative: &Alternative| alternative.tier.as_ref()?.level;
    let Some((mut level, first)) = level_of(&rule.alternatives[0]) else {
        let error = Diagnostic::error(rule.alternatives[0].span, "the first alternative has no `#[precedence]`");
        return Some(error.help("give it one: an alternative with none has the level of the one before it"));
    };
    let levels = || rule.alternatives.iter().filter_map(level_of).map(|(level, _)| level);
    let tightest = levels().min()?;
    if !rule.parameters.is_empty() && levels().any(|level| level != tightest) {
        let error = Diagnostic::error(first, "a macro cannot have levels of precedence");
        return Some(error.help("write a macro for each level"));
    }
    rule.alternatives.iter().find_map(|alternative| {
        level = level_of(alternative).map_or(level, |(own, _)| own);
        let (_, span) = alternative.tier.as_ref()?.side.filter(|_| level == tightest)?;
        let error = Diagnostic::error(span, format!("level {level} binds tightest, and cannot have an `#[assoc]`"));
        Some(error.help("put the operands on a level below it"))
    })
}

/// An alternative has the level and the side of the one before it. A new level starts with no side.
fn by_level(alternatives: Vec<Alternative>) -> Vec<(u32, Vec<(Side, Alternative)>)> {
    let (mut levels, mut level, mut side) = (IndexMap::<_, Vec<_>>::new(), 0, Side::All);
    for mut alternative in alternatives {
        let tier = alternative.tier.take().unwrap_or_default();
        if let Some((own, _)) = tier.level {
            (level, side) = (own, Side::All);
        }
        side = tier.side.map_or(side, |(own, _)| own);
        levels.entry(level).or_default().push((side, alternative));
    }
    levels.into_sorted()
}

/// Makes each use of `name` one of its `own` level or of the `tighter` one.
fn retarget(alternative: &mut Alternative, name: &str, side: Side, own: &str, tighter: &str) {
    let mut uses = Vec::new();
    alternative.producers.iter_mut().for_each(|producer| gather_uses(&mut producer.term, name, &mut uses));
    let count = uses.len();
    for (index, used) in uses.into_iter().enumerate() {
        let keeps_level = match side {
            Side::Left => index == 0,
            Side::Right => index + 1 == count,
            Side::Neither => false,
            Side::All => true,
        };
        used.text = if keeps_level { own } else { tighter }.into();
    }
}

fn gather_uses<'a>(term: &'a mut Term, name: &str, uses: &mut Vec<&'a mut Name>) {
    match &mut term.kind {
        TermKind::Symbol(used, arguments) => {
            if arguments.is_empty() && used.form == Form::Word && used.text == name {
                uses.push(used);
            }
            arguments.iter_mut().for_each(|argument| gather_uses(argument, name, uses));
        }
        TermKind::Suffixed(_, inner) => gather_uses(inner, name, uses),
        TermKind::Group(producers) => producers.iter_mut().for_each(|inner| gather_uses(&mut inner.term, name, uses)),
        TermKind::Anonymous(_) | TermKind::MidRule(_) => {}
    }
}

fn passing_on(name: &Name) -> Alternative {
    let producers = vec![Producer::new(None, Term::symbol(name.clone()))];
    Alternative { producers, span: name.span, ..Alternative::default() }
}
