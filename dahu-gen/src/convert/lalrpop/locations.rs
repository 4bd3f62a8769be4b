//! A position keyword for each `@L` and `@R`, with the same value in every production that it ends up in.
//!
//! The two differ in where an empty symbol lies: in LALRPOP at the start of the next token, and in `.mly` at the end of
//! the last one. So each place is worked out as one of those two, for each production and each way in which its symbols
//! can be empty. A mark gets the first keyword that agrees in all its cases, or else a choice between several.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::terms::Mark;
use super::variants::{Variant, Variants};
use crate::diagnostic::Span;
use crate::grammar::{IdVec, NonterminalId, Symbol};
use crate::lower::semantics::{ActionNode, Body, Operand, Place};
use crate::syntax::{self, Ast};

/// Of so many symbols of an alternative, being empty and being not are told apart.
const MAX_TOLD_APART: usize = 4;
/// How deep the `if`s of one location may nest.
const MAX_CHOICES: usize = 3;

/// What has a mark among its symbols.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Host {
    Alternative(Span),
    /// All the groups that have these marks at these places.
    Group(Vec<Option<Mark>>),
}

/// The index is that of a symbol as it is written. With none, the keyword is about the whole alternative.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keyword {
    Start(Option<usize>),
    FirstToken(Option<usize>),
    End(Option<usize>),
}

/// What an action can find out about the symbol at this index.
#[derive(Clone, Copy)]
pub(super) enum Question {
    /// Whether its `?` or `*` has matched nothing.
    IsAbsent(usize),
    HasNoToken(usize),
}

pub(super) enum Location {
    Keyword(Keyword),
    If(Question, Box<[Self; 2]>),
}

/// A place by the index of a symbol of the production.
#[derive(Clone, Copy, PartialEq)]
enum Boundary {
    /// The start of the first token from that symbol on.
    Next(usize),
    /// The end of the last token before it.
    Last(usize),
}

/// One way in which a mark is evaluated.
#[derive(PartialEq)]
struct Case {
    /// The keywords that give its value.
    right: Vec<Keyword>,
    /// Whether they do so only where the symbol before does not end in an empty one.
    is_doubtful: bool,
    /// For each symbol as written, whether it is an inlined alternative with no symbols, and whether it has no token.
    answers: Vec<(bool, Option<bool>)>,
}

pub(super) struct Locations {
    /// By the index of the mark, which is `None` for `=>@L` and `=>@R`.
    cases: HashMap<(Host, Option<usize>), Vec<Case>>,
}

impl Locations {
    pub fn new(ast: &Ast, variants: &Variants) -> Self {
        let (marks, mut locations) = (Marks::new(ast), Self { cases: HashMap::new() });
        for variant in &variants.all {
            let (grammar, edges) = (&variant.lowered.grammar, Edges::of(variant, &marks));
            for (id, evaluation) in variant.semantics().evaluations.entries() {
                for node in evaluation.root.nodes() {
                    locations.add(node, &grammar.productions[id].rhs, &edges, &marks);
                }
            }
        }
        locations
    }

    fn add(&mut self, node: &ActionNode, rhs: &[Symbol], edges: &IdVec<NonterminalId, Edges>, marks: &Marks) {
        let place = |node: &ActionNode| if let Body::Place(place) = node.body { Some(place) } else { None };
        let inner = |at: usize| Some((Some(at), place(node.inputs[at].inlined().filter(|_| marks.is_at(node, at))?)?));
        let own = place(node).filter(|_| marks.of(node).is_none()).map(|place| (None, place));
        for (at, place) in (0..node.inputs.len()).filter_map(inner).chain(own) {
            let pattern = || node.inputs.iter().map(|input| marks.of(input.inlined()?)).collect();
            let host = node.alternative.map_or_else(|| Host::Group(pattern()), Host::Alternative);
            let cases = self.cases.entry((host, at)).or_default();
            for layout in Layout::all(rhs, &node.symbols, edges, marks) {
                let case = layout.case(node, place);
                if !cases.contains(&case) {
                    cases.push(case);
                }
            }
        }
    }

    /// The location of a mark. The error is the nearest that `.mly` has. `keywords` start with the most natural.
    pub fn find(
        &self,
        host: Host,
        mark: Option<usize>,
        keywords: &[Keyword],
        questions: &[Question],
    ) -> Result<Location, Keyword> {
        let cases: Vec<&Case> = self.cases.get(&(host, mark)).into_iter().flatten().collect();
        let is_possible = cases.iter().all(|case| !case.is_doubtful && !case.right.is_empty());
        let mut depths = (0..=MAX_CHOICES).filter(|_| is_possible);
        depths.find_map(|depth| decide(&cases, keywords, questions, depth)).ok_or_else(|| {
            let misses = |keyword: &Keyword| cases.iter().filter(|case| !case.right.contains(keyword)).count();
            keywords.iter().copied().min_by_key(misses).unwrap_or(Keyword::End(None))
        })
    }
}

fn decide(cases: &[&Case], keywords: &[Keyword], questions: &[Question], depth: usize) -> Option<Location> {
    if let Some(&keyword) = keywords.iter().find(|keyword| cases.iter().all(|case| case.right.contains(keyword))) {
        return Some(Location::Keyword(keyword));
    }
    let depth = depth.checked_sub(1)?;
    questions.iter().find_map(|&question| {
        let answer = |case: &Case| match question {
            Question::IsAbsent(at) => Some(case.answers[at].0),
            Question::HasNoToken(at) => case.answers[at].1,
        };
        // A case with no certain answer must come out right on both sides.
        let side = |wanted: bool| {
            let side: Vec<&Case> = cases.iter().copied().filter(|case| answer(case) != Some(!wanted)).collect();
            (side.len() < cases.len()).then(|| decide(&side, keywords, questions, depth))?
        };
        Some(Location::If(question, Box::new([side(true)?, side(false)?])))
    })
}

/// Tells the marks in a tree of actions.
struct Marks {
    /// By the place of the alternative in the standard library.
    standard: HashMap<Span, Mark>,
    /// Those that stand directly in an alternative, by its place and their index.
    direct: HashSet<(Span, usize)>,
}

impl Marks {
    fn new(ast: &Ast) -> Self {
        let library = syntax::standard_library(ast.conventions);
        let standard = library.iter().filter_map(|it| Some((it.alternatives[0].span, Mark::named(&it.name.text)?)));
        let direct = ast.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|alternative| {
            let marks = alternative.producers.iter().enumerate().filter(|(_, it)| Mark::of(&it.term).is_some());
            marks.map(|(at, _)| (alternative.span, at))
        });
        Self { standard: standard.collect(), direct: direct.collect() }
    }

    fn of(&self, node: &ActionNode) -> Option<Mark> {
        self.standard.get(&node.alternative?).copied()
    }

    /// Whether this input is a mark that the result has no symbol for.
    fn is_at(&self, node: &ActionNode, at: usize) -> bool {
        match node.alternative {
            Some(span) => self.direct.contains(&(span, at)),
            None => node.inputs[at].inlined().and_then(|inner| self.of(inner)).is_some(),
        }
    }

    /// Whether its first symbol in the result is an inlined one that is empty.
    fn starts_empty(&self, node: &ActionNode) -> bool {
        let first = (0..node.inputs.len()).find(|&at| !self.is_at(node, at));
        first.is_none_or(|at| node.inputs[at].inlined().is_some_and(|inner| self.starts_empty(inner)))
    }
}

/// How the phrases of a symbol can start and end.
#[derive(Clone, Copy, Default, PartialEq)]
struct Edges {
    may_be_empty: bool,
    may_have_token: bool,
    /// Whether one with a token can start, in `.mly`, before that token.
    starts_early: bool,
    /// Whether one with a token can end, in LALRPOP, after its last.
    ends_late: bool,
}

impl Edges {
    fn of(variant: &Variant, marks: &Marks) -> IdVec<NonterminalId, Self> {
        let grammar = &variant.lowered.grammar;
        let (mut all, mut is_settled) = (IdVec::filled(grammar.nonterminals.len(), Self::default()), false);
        while !std::mem::replace(&mut is_settled, true) {
            for (id, evaluation) in variant.semantics().evaluations.entries() {
                let production = &grammar.productions[id];
                let parts: Vec<Self> = production.rhs.iter().map(|&symbol| Self::of_symbol(symbol, &all)).collect();
                let grown = all[production.lhs].with(&parts, marks.starts_empty(&evaluation.root));
                is_settled &= std::mem::replace(&mut all[production.lhs], grown) == grown;
            }
        }
        all
    }

    fn of_symbol(symbol: Symbol, all: &IdVec<NonterminalId, Self>) -> Self {
        match symbol {
            Symbol::Token(_) => Self { may_have_token: true, ..Self::default() },
            Symbol::Nonterminal(id) => all[id],
        }
    }

    /// With one more production, of these `parts`.
    fn with(mut self, parts: &[Self], starts_empty: bool) -> Self {
        let has_token = |parts: &[Self]| parts.iter().any(|part| part.may_have_token);
        self.may_be_empty |= parts.iter().all(|part| part.may_be_empty);
        self.may_have_token |= has_token(parts);
        if let Some(((first, after), (last, before))) = parts.split_first().zip(parts.split_last()) {
            self.starts_early |= starts_empty && has_token(parts);
            self.starts_early |= first.starts_early || first.may_be_empty && has_token(after);
            self.ends_late |= last.ends_late || last.may_be_empty && has_token(before);
        }
        self
    }
}

/// A production, in which some symbols that may be empty are taken to be so, or not.
struct Layout<'a> {
    symbols: Vec<Edges>,
    marks: &'a Marks,
}

impl<'a> Layout<'a> {
    fn all(rhs: &[Symbol], within: &Range<usize>, edges: &IdVec<NonterminalId, Edges>, marks: &'a Marks) -> Vec<Self> {
        let symbols: Vec<Edges> = rhs.iter().map(|&symbol| Edges::of_symbol(symbol, edges)).collect();
        let is_open = |&at: &usize| symbols[at].may_be_empty && symbols[at].may_have_token;
        let open: Vec<usize> = within.clone().filter(is_open).take(MAX_TOLD_APART).collect();
        let layout = |bits: usize| {
            let mut symbols = symbols.clone();
            for (bit, &at) in open.iter().enumerate() {
                let is_empty = bits >> bit & 1 == 1;
                (symbols[at].may_be_empty, symbols[at].may_have_token) = (is_empty, !is_empty);
            }
            Self { symbols, marks }
        };
        (0..1 << open.len()).map(layout).collect()
    }

    fn next(&self, at: usize) -> Boundary {
        Boundary::Next(at + self.symbols[at..].iter().take_while(|symbol| !symbol.may_have_token).count())
    }

    fn last(&self, at: usize) -> Boundary {
        Boundary::Last(at - self.symbols[..at].iter().rev().take_while(|symbol| !symbol.may_have_token).count())
    }

    /// `None` where that is not certain.
    fn has_no_token(&self, range: &Range<usize>) -> Option<bool> {
        let symbols = &self.symbols[range.clone()];
        let is_empty = symbols.iter().all(|symbol| !symbol.may_have_token);
        (is_empty || symbols.iter().any(|symbol| !symbol.may_be_empty)).then_some(is_empty)
    }

    fn case(&self, node: &ActionNode, place: Place) -> Case {
        let (wanted, is_doubtful) = match place {
            Place::Start(at) => (self.next(at), false),
            Place::End(at) if !self.symbols[at].may_have_token => (self.next(at), false),
            Place::End(at) => (self.last(at + 1), self.symbols[at].may_be_empty || self.symbols[at].ends_late),
            Place::Ahead | Place::Behind => (self.next(0), false),
        };
        let mut case = Case { right: Vec::new(), is_doubtful, answers: Vec::new() };
        case.right.extend(self.keywords(None, &node.symbols, self.marks.starts_empty(node), wanted));
        for (at, input) in node.inputs.iter().enumerate() {
            let (range, starts_empty) = match &input.operand {
                &Operand::Symbol(index) | &Operand::Context(index) => (index..index + 1, false),
                Operand::Inlined(inner) => (inner.symbols.clone(), self.marks.starts_empty(inner)),
            };
            case.answers.push((input.inlined().is_some_and(|it| it.inputs.is_empty()), self.has_no_token(&range)));
            if !self.marks.is_at(node, at) {
                case.right.extend(self.keywords(Some(at), &range, starts_empty, wanted));
            }
        }
        case
    }

    /// Those about `subject`, which covers `range`, that are certain to give the place that is `wanted`.
    fn keywords(
        &self,
        subject: Option<usize>,
        range: &Range<usize>,
        starts_empty: bool,
        wanted: Boundary,
    ) -> impl Iterator<Item = Keyword> + use<> {
        let (next, last) = (self.next(range.start), self.last(range.start));
        let start = match self.symbols.get(range.start).filter(|first| !starts_empty && first.may_have_token) {
            None => Some(last),
            Some(first) => (!first.may_be_empty && !first.starts_early).then_some(next),
        };
        let first_token = self.has_no_token(range).map(|is_empty| if is_empty { last } else { next });
        let values = [
            (Keyword::Start(subject), start),
            (Keyword::FirstToken(subject), first_token),
            (Keyword::End(subject), Some(self.last(range.end))),
        ];
        values.into_iter().filter(move |&(_, value)| value == Some(wanted)).map(|(keyword, _)| keyword)
    }
}
