//! The action of an alternative, with no `<>`, and with a `let` for each of its marks.

use super::blocks::braced;
use super::converter::Converter;
use super::locations::{Host, Keyword, Location, Question};
use super::losses;
use super::outcomes::Outcomes;
use super::terms::{self, Mark, selected, tuple};
use crate::diagnostic::Span;
use crate::rust::{Pattern, Statements, Tokens, edited, leaves_of};
use crate::syntax::Code;
use crate::syntax::ast::{ActionBlock, ActionKind, Producer, TermKind};

const VALUES: &str = "<>";
/// A variable of the same length, with which the code can be parsed.
const MASK: &str = "__";

pub(super) fn masked(action: &ActionBlock) -> String {
    action.code.text.replace(VALUES, MASK)
}

pub(super) struct Action {
    /// One for each symbol as it was written.
    pub bindings: Vec<Option<String>>,
    /// With its braces.
    pub code: String,
}

/// The symbols of an alternative, as its action names them.
struct Scope<'a> {
    host: Host,
    producers: &'a [Producer],
    /// Each without `mut`.
    patterns: Vec<Option<String>>,
}

impl Scope<'_> {
    fn is_mark(&self, at: usize) -> bool {
        Mark::of(&self.producers[at].term).is_some()
    }

    fn symbols(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..self.producers.len()).filter(|&at| !self.is_mark(at))
    }

    fn number(&self, at: usize) -> String {
        format!("${}", self.symbols().take_while(|&other| other <= at).count())
    }

    /// Its name where it has one for its whole value, and else its number.
    fn name(&self, at: usize) -> String {
        let is_name = |it: &String| !it.starts_with('(') && it != "_" && !terms::is_error(&self.producers[at].term);
        self.patterns[at].clone().filter(is_name).unwrap_or_else(|| self.number(at))
    }

    /// For the mark at this index, from the most natural one on.
    fn keywords(&self, mark: Mark, at: usize) -> Vec<Keyword> {
        let (before, after) = (self.symbols().rev().filter(|&it| it < at), self.symbols().filter(|&it| it > at));
        let whole = |is_edge: bool| is_edge.then_some(None).into_iter();
        let starts = |subject| [Keyword::Start(subject), Keyword::FirstToken(subject)];
        let next = whole(before.clone().next().is_none()).chain(after.clone().map(Some)).flat_map(starts);
        let last = whole(after.clone().next().is_none()).chain(before.map(Some)).map(Keyword::End);
        let mut keywords: Vec<_> =
            if mark == Mark::Left { next.chain(last).collect() } else { last.chain(next).collect() };
        keywords.extend(self.symbols().map(Some).flat_map(|it| [Keyword::End(it), Keyword::Start(it)]));
        keywords
    }

    /// From the symbol nearest to `at` on. A span tells that it has no token only where no token can be empty.
    fn questions(&self, at: usize, tokens_have_text: bool) -> Vec<Question> {
        let question = |other: usize| match self.producers[other].term.kind {
            TermKind::Suffixed("?" | "*", _) => Some(Question::IsAbsent(other)),
            _ => tokens_have_text.then_some(Question::HasNoToken(other)),
        };
        let mut symbols: Vec<usize> = self.symbols().collect();
        symbols.sort_by_key(|other| other.abs_diff(at));
        symbols.into_iter().filter_map(question).take(MAX_ASKED).collect()
    }

    fn keyword(&self, keyword: Keyword) -> String {
        let of = |subject: Option<usize>| subject.map(|at| format!("({})", self.name(at))).unwrap_or_default();
        match keyword {
            Keyword::Start(subject) => format!("$startpos{}", of(subject)),
            Keyword::FirstToken(subject) => format!("$span{}.start", of(subject)),
            Keyword::End(subject) => format!("$endpos{}", of(subject)),
        }
    }

    fn spell(&self, location: &Location) -> String {
        let (question, [yes, no]) = match location {
            Location::Keyword(keyword) => return self.keyword(*keyword),
            Location::If(question, sides) => (*question, &**sides),
        };
        let test = match question {
            Question::IsAbsent(at) if matches!(self.producers[at].term.kind, TermKind::Suffixed("?", _)) => {
                format!("{}.is_none()", self.name(at))
            }
            Question::IsAbsent(at) => format!("{}.is_empty()", self.name(at)),
            Question::HasNoToken(at) => format!("$span({}).is_empty()", self.name(at)),
        };
        let other = if matches!(no, Location::If(..)) { self.spell(no) } else { format!("{{ {} }}", self.spell(no)) };
        format!("if {test} {{ {} }} else {other}", self.spell(yes))
    }
}

/// About how many of its neighbours a location may ask.
const MAX_ASKED: usize = 6;

impl Converter<'_> {
    /// `is_unit` says that the rule declares the type `()`.
    pub(super) fn action(
        &mut self,
        host: Host,
        producers: &[Producer],
        action: Option<&ActionBlock>,
        is_unit: bool,
    ) -> Action {
        let pattern = |code: &Code| Pattern::parse(code).map_or_else(|_| code.text.clone(), |it| it.borrowing().text);
        let patterns = producers.iter().map(|producer| producer.binding.as_ref().map(pattern)).collect();
        let mut scope = Scope { host, producers, patterns };
        let code = match action {
            None if is_unit => "{}".into(),
            None => self.passed_on(&mut scope),
            Some(action) if matches!(action.kind, ActionKind::Lookahead | ActionKind::Lookbehind) => {
                let location = self.location(&scope, None, &[Keyword::End(None)], action.span);
                format!("{{ {} }}", scope.spell(&location))
            }
            Some(action) => self.code(&mut scope, action),
        };
        let binding = |(producer, pattern): (&Producer, Option<String>)| {
            pattern.filter(|_| Mark::of(&producer.term).is_none() && !terms::is_error(&producer.term))
        };
        Action { bindings: producers.iter().zip(scope.patterns).map(binding).collect(), code }
    }

    fn location(&mut self, scope: &Scope, at: Option<usize>, keywords: &[Keyword], span: Span) -> Location {
        let questions = scope.questions(at.unwrap_or(0), self.has_lexer);
        self.locations.find(scope.host.clone(), at, keywords, &questions).unwrap_or_else(|nearest| {
            self.warn(losses::location(span, &scope.keyword(nearest)));
            Location::Keyword(nearest)
        })
    }

    /// Those of the marks among the symbols `wanted`.
    fn locations_of(&mut self, scope: &Scope, wanted: &[usize]) -> Vec<(usize, Location)> {
        let located = |&at: &usize| {
            let term = &scope.producers[at].term;
            let neighbour = match Mark::of(term)? {
                Mark::Left => scope.symbols().find(|&other| other > at),
                Mark::Right => scope.symbols().rfind(|&other| other < at),
            };
            if neighbour.is_some_and(|other| terms::is_error(&scope.producers[other].term)) {
                self.warn(losses::error_place(term.span));
            }
            Some((at, self.location(scope, Some(at), &scope.keywords(Mark::of(term)?, at), term.span)))
        };
        wanted.iter().filter_map(located).collect()
    }

    fn passed_on(&mut self, scope: &mut Scope) -> String {
        let picked = selected(scope.producers);
        for term in picked.iter().map(|&at| &scope.producers[at].term).filter(|term| terms::is_error(term)) {
            self.warn(losses::error_value(term.span, "`()`"));
        }
        let locations = self.locations_of(scope, &picked);
        name_choices(scope, &locations, |at| format!("location_{}", at + 1));
        let values = picked.iter().map(|&at| value(scope, &locations, at)).collect();
        braced(&lets(scope, &locations), &tuple(values))
    }

    fn code(&mut self, scope: &mut Scope, action: &ActionBlock) -> String {
        let (text, masked, picked) = (&action.code.text, masked(action), selected(scope.producers));
        let marks: Vec<usize> = text.match_indices(VALUES).map(|(at, _)| at).collect();
        let code = Code { text: masked.clone(), span: action.code.span };
        let facts = Tokens::of(&code).ok().and_then(|tokens| Statements::parse(&tokens).ok()).map(|it| it.facts);
        let names = |name: &str| facts.as_ref().is_none_or(|facts| facts.may_use(name));

        // Code may use the names that LALRPOP makes up, and does so where a `<>` stands in a string.
        let is_anonymous = scope.patterns.iter().all(Option::is_none);
        let leaves = leaves_of(&masked);
        let is_in_string = marks.iter().any(|&at| leaves.iter().any(|leaf| leaf.start < at && at < leaf.end));
        let made_up = |at: usize| format!("__{}", picked.partition_point(|&other| other < at));
        for &at in picked.iter().filter(|&&at| is_anonymous && (is_in_string || names(&made_up(at)))) {
            scope.patterns[at] = Some(made_up(at));
        }
        let is_opaque = facts.as_ref().is_none_or(|facts| facts.reach().is_none());
        let is_used =
            |&at: &usize| !marks.is_empty() || scope.patterns[at].as_ref().is_some_and(|it| is_opaque || names(it));
        let used: Vec<usize> = picked.iter().copied().filter(is_used).collect();
        let locations = self.locations_of(scope, &used);
        name_choices(scope, &locations, made_up);

        let mut lets = lets(scope, &locations);
        for &at in used.iter().filter(|&&at| terms::is_error(&scope.producers[at].term)) {
            self.warn(losses::error_value(scope.producers[at].term.span, "`$error`, a reference to Dahu's `Error`"));
            lets.extend(scope.patterns[at].as_ref().map(|name| format!("let {name} = $error;")));
        }
        let is_bound = |name: &str| scope.patterns.iter().flatten().any(|pattern| pattern == name);
        // Code that declares an `input` of its own may still use LALRPOP's, as in `let input = &input[l..r]`.
        if self.has_lexer && !is_bound("input") && facts.is_some_and(|it| it.may_use("input")) {
            self.input_use.get_or_insert(action.span);
        }

        let one = |&at: &usize| match scope.patterns[at] {
            None if terms::is_error(&scope.producers[at].term) => "$error".into(),
            _ => value(scope, &locations, at),
        };
        let values: Vec<String> = if marks.is_empty() { Vec::new() } else { picked.iter().map(one).collect() };
        let deals = is_anonymous && marks.len() == values.len() && self.deals;
        let replace = |(index, &at): (usize, &usize)| {
            (at..at + VALUES.len(), if deals { values[index].clone() } else { values.join(", ") })
        };
        let is_code = |&(_, at): &(usize, &usize)| leaves.iter().any(|leaf| leaf.contains(at));
        let outcomes = Outcomes::of(&masked);
        let exits =
            if action.kind == ActionKind::Fallible { Some(outcomes.fallible(self.unwraps)) } else { outcomes.plain() };
        let needs_closure = exits.is_none();
        let edits: Vec<_> =
            exits.into_iter().flatten().chain(marks.iter().enumerate().filter(is_code).map(replace)).collect();
        let inside = outcomes.inside();
        let is_bare = |gap: &str| gap.trim_matches(|c: char| c.is_whitespace() || c == '{' || c == '}').is_empty();
        let can_unwrap = is_bare(&text[..inside.start])
            && is_bare(&text[inside.end..])
            && edits.iter().all(|(range, _)| range.start >= inside.start);
        let body = edited(text, if can_unwrap { inside.clone() } else { 0..text.len() }, edits);
        let body = if can_unwrap && inside.start > 0 { &body } else { body.trim() };
        if needs_closure { braced(&lets, &format!("(|| {})()", braced(&[], body))) } else { braced(&lets, body) }
    }
}

/// A location that asks about a value must be worked out before the action moves that value.
fn name_choices(scope: &mut Scope, locations: &[(usize, Location)], name: impl Fn(usize) -> String) {
    for &(at, _) in locations.iter().filter(|(_, location)| matches!(location, Location::If(..))) {
        scope.patterns[at].get_or_insert_with(|| name(at));
    }
}

fn value(scope: &Scope, locations: &[(usize, Location)], at: usize) -> String {
    match (&scope.patterns[at], locations.iter().find(|(other, _)| *other == at)) {
        (Some(pattern), _) => pattern.clone(),
        (None, Some((_, location))) => scope.spell(location),
        (None, None) => scope.number(at),
    }
}

/// The statements that give the marks their names.
fn lets(scope: &Scope, locations: &[(usize, Location)]) -> Vec<String> {
    let pattern = |at: usize| scope.producers[at].binding.as_ref().map(|it| &it.text).or(scope.patterns[at].as_ref());
    let named = locations.iter().filter_map(|(at, location)| Some((pattern(*at)?.clone(), location)));
    let (keywords, choices): (Vec<_>, Vec<_>) = named.partition(|(_, it)| matches!(it, Location::Keyword(_)));
    let statement = |all: &[(String, &Location)]| {
        let (patterns, values) = all.iter().map(|(pattern, it)| (pattern.clone(), scope.spell(it))).unzip();
        format!("let {} = {};", tuple(patterns), tuple(values))
    };
    keywords.chunks(keywords.len().max(1)).chain(choices.chunks(1)).map(statement).collect()
}
