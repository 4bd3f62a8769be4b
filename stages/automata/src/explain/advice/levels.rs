//! Precedence declarations that would settle conflicts: which lines, where they go, and the grammar with them.

use super::convention;
use super::draft::Draft;
use super::rewrite::is_standard;
use crate::collections::{CollectVec, IndexMap};
use crate::diagnostic::Span;
use crate::explain::pairs::{ConflictKind, Pair};
use crate::grammar::{Associativity, Grammar, Id, IdVec, Level, LevelId, ProductionId, Symbol, TokenId, last_token};

/// What a shift/reduce conflict looks like.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum ConflictShape {
    /// `e -> … e •` against `e -> e • op …`.
    Operator,
    /// `s -> α •` against `s -> α • else …`, where `α` ends in a nonterminal.
    Dangling,
    Other,
}

impl ConflictShape {
    pub fn of(grammar: &Grammar, pair: &Pair) -> Self {
        let [shift, reduction] = pair.productions(grammar).map(|production| &grammar.productions[production]);
        let before = &shift.rhs[..grammar.dot(pair.items[0])];
        match (pair.kind, reduction.rhs.last()) {
            (ConflictKind::ShiftReduce, Some(&last @ Symbol::Nonterminal(_))) if reduction.rhs.len() > 1 => {
                match before {
                    [operand] if *operand == last && Symbol::Nonterminal(shift.lhs) == last => Self::Operator,
                    _ if before == reduction.rhs => Self::Dangling,
                    _ => Self::Other,
                }
            }
            _ => Self::Other,
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum Member {
    Token(TokenId),
    /// A name that only serves `%prec`.
    Name(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Line {
    /// The user's line that it stands for.
    level: Option<LevelId>,
    associativity: Associativity,
    /// The conventional rank of its operators.
    rank: Option<usize>,
    added: Vec<Member>,
}

/// All the precedence lines of a grammar as they should be, and the `%prec`s to add.
pub(super) struct LevelPlan<'a> {
    grammar: &'a Grammar,
    lines: Vec<Line>,
    precs: IndexMap<ProductionId, Member>,
}

impl<'a> LevelPlan<'a> {
    /// Operators bind by convention, and in any other pair the shift wins. `None` where a pair cannot be settled.
    pub fn settling(grammar: &'a Grammar, pairs: &[&Pair]) -> Option<Self> {
        let line = |(id, level): (LevelId, &Level)| Line {
            level: Some(id),
            associativity: level.associativity,
            rank: None,
            added: Vec::new(),
        };
        let mut plan =
            Self { grammar, lines: grammar.levels.entries().map(line).collect_vec(), precs: IndexMap::new() };
        for token in grammar.tokens.iter() {
            if let (Some(level), Some((rank, _))) = (token.level, convention::rank(token)) {
                plan.lines[level.index()].rank = Some(rank);
            }
        }
        if pairs.iter().any(|pair| pair.kind == ConflictKind::ReduceReduce || pair.token() == TokenId::END) {
            return None;
        }
        let (operators, others): (Vec<&Pair>, _) =
            pairs.iter().partition(|pair| ConflictShape::of(grammar, pair) == ConflictShape::Operator);
        operators.iter().for_each(|pair| plan.rank_operator(pair.token()));
        operators.iter().try_for_each(|pair| plan.order_operators(pair))?;
        others.iter().try_for_each(|pair| plan.prefer_shift(pair))?;
        Some(plan)
    }

    /// The line that stands for `level`, or with no level, the one that `member` was added to.
    fn line_of(&self, level: Option<LevelId>, member: &Member) -> Option<usize> {
        self.lines
            .iter()
            .position(|line| if level.is_some() { line.level == level } else { line.added.contains(member) })
    }

    pub fn associativity(&self, line: usize) -> Associativity {
        self.lines[line].associativity
    }

    /// The index of its line. A later one binds tighter.
    pub fn token_line(&self, token: TokenId) -> Option<usize> {
        self.line_of(self.grammar.tokens[token].level, &Member::Token(token))
    }

    pub fn production_line(&self, id: ProductionId) -> Option<usize> {
        let production = &self.grammar.productions[id];
        match self.precs.get(&id) {
            Some(name) => self.line_of(None, name),
            None if production.prec.is_some() => {
                self.lines.iter().position(|line| line.level.is_some() && line.level == production.level)
            }
            None => self.token_line(last_token(&production.rhs)?),
        }
    }

    fn insert(&mut self, at: usize, associativity: Associativity, member: Member) {
        self.lines.insert(at, Line { level: None, associativity, rank: None, added: vec![member] });
    }

    /// Gives an operator its conventional level, or else the tightest.
    fn rank_operator(&mut self, token: TokenId) {
        if self.token_line(token).is_some() {
            return;
        }
        let Some((rank, associativity)) = convention::rank(&self.grammar.tokens[token]) else {
            return self.insert(self.lines.len(), Associativity::Left, Member::Token(token));
        };
        if let Some(line) = self.lines.iter_mut().find(|line| line.rank == Some(rank)) {
            return line.added.push(Member::Token(token));
        }
        // It goes before the first tighter operator, else after the last looser one. A power goes last of all.
        let tighter = self.lines.iter().position(|line| line.rank > Some(rank));
        let after_looser = self.lines.iter().rposition(|line| line.rank.is_some()).map(|at| at + 1);
        let at = tighter.or(after_looser.filter(|_| rank != convention::POWER)).unwrap_or(self.lines.len());
        self.insert(at, associativity, Member::Token(token));
        self.lines[at].rank = Some(rank);
    }

    /// Gives the production a level too, and their line an associativity where they share one.
    fn order_operators(&mut self, pair: &Pair) -> Option<()> {
        let (grammar, id) = (self.grammar, pair.reduction(self.grammar));
        let production = &grammar.productions[id];
        let is_prefix = matches!(production.rhs[..], [Symbol::Token(_), _]);
        let power = self.lines.iter().position(|line| line.rank == Some(convention::POWER));
        let prefix_line = power.unwrap_or(self.lines.len());
        match last_token(&production.rhs).filter(|_| production.prec.is_none()) {
            _ if production.level.is_some() || self.precs.contains_key(&id) => {}
            // The `-` of `-e` must bind tighter than that of `e - e`, so it cannot go by the level of its token.
            Some(token) if is_prefix && self.is_infix(token) => self.name(id, "UNARY".into(), prefix_line)?,
            Some(token) if self.token_line(token).is_some() => {}
            Some(token) if is_prefix => self.insert(prefix_line, Associativity::Unspecified, Member::Token(token)),
            // `if e then e` and `let x = e in e` reach as far to the right as they can.
            Some(token) if matches!(production.rhs[0], Symbol::Token(_)) => {
                self.insert(0, Associativity::Unspecified, Member::Token(token));
            }
            Some(token) => self.rank_operator(token),
            None => return None,
        }
        let line = self.production_line(id)?;
        if self.token_line(pair.token()) == Some(line) && self.lines[line].associativity == Associativity::Unspecified {
            self.lines[line].associativity = Associativity::Left;
        }
        Some(())
    }

    fn is_infix(&self, token: TokenId) -> bool {
        let mut productions = self.grammar.productions.iter();
        productions
            .any(|production| production.rhs.starts_with(&[Symbol::Nonterminal(production.lhs), Symbol::Token(token)]))
    }

    /// Puts the production below the token.
    fn prefer_shift(&mut self, pair: &Pair) -> Option<()> {
        let (grammar, id, token) = (self.grammar, pair.reduction(self.grammar), pair.token());
        if self.token_line(token).is_none() {
            let at = self.production_line(id).map_or(0, |line| line + 1);
            self.insert(at, Associativity::Unspecified, Member::Token(token));
        }
        let above = self.token_line(token)?;
        let production = &grammar.productions[id];
        // A level on punctuation would also settle conflicts that have nothing to do with this one.
        let is_keyword = |&last: &TokenId| {
            let uses = grammar.productions.iter().filter(|other| last_token(&other.rhs) == Some(last));
            uses.map(|other| other.lhs).all(|lhs| lhs == production.lhs) && production.prec.is_none()
        };
        match (self.production_line(id), last_token(&production.rhs).filter(is_keyword)) {
            (Some(line), _) if line < above => {}
            (None, Some(last)) => self.insert(above, Associativity::Unspecified, Member::Token(last)),
            _ => {
                let name: String =
                    grammar.tokens[token].name.chars().filter(|&c| c.is_alphanumeric() || c == '_').collect();
                self.name(id, format!("BELOW_{}", if name.is_empty() { "SHIFT" } else { &name }), above)?;
            }
        }
        Some(())
    }

    /// Gives a production a `%prec` with a new name, whose line goes at `at` unless it is there already.
    fn name(&mut self, id: ProductionId, mut name: String, at: usize) -> Option<()> {
        let grammar = self.grammar;
        if is_standard(grammar, grammar.productions[id].lhs) {
            return None;
        }
        let members = grammar.levels.iter().flat_map(|level| &level.members).map(|member| &member.0);
        let taken = members.chain(grammar.tokens.iter().map(|token| &token.name)).collect_vec();
        while taken.contains(&&name) {
            name.push('_');
        }
        let member = Member::Name(name);
        if self.line_of(None, &member).is_none() {
            self.insert(at, Associativity::Unspecified, member.clone());
        }
        self.precs.insert(id, member);
        Some(())
    }

    /// `draft` must be of the plan's grammar.
    pub fn apply(&self, mut draft: Draft) -> Draft {
        let level =
            |line: &Line| Level { associativity: line.associativity, members: Vec::new(), span: Span::default() };
        draft.parts.levels = self.lines.iter().map(level).collect::<IdVec<_, _>>();
        for token in self.grammar.tokens.ids() {
            draft.parts.tokens[token].level = self.token_line(token).map(LevelId::new);
        }
        for production in self.grammar.user_productions() {
            draft.parts.productions[production].level = self.production_line(production).map(LevelId::new);
        }
        draft
    }

    /// The lines to write, then the `%prec`s, each indented on a line of its own.
    pub fn describe(&self) -> String {
        let mut text = String::new();
        for (at, line) in self.lines.iter().enumerate() {
            let old = line.level.map(|level| &self.grammar.levels[level]);
            if old.is_some_and(|old| old.associativity == line.associativity && line.added.is_empty()) {
                continue;
            }
            let kept = old.iter().flat_map(|old| &old.members).map(|member| member.0.clone());
            let members = kept.chain(line.added.iter().map(|member| self.spell(member))).collect_vec();
            let next = self.lines[at..].iter().find_map(|line| line.level);
            let place = match (line.level, next, self.grammar.levels.ids().next_back()) {
                (Some(level), ..) => format!("  /* in place of {} */", self.show_level(level)),
                (_, Some(level), _) => format!("  /* before {} */", self.show_level(level)),
                (.., Some(level)) => format!("  /* after {} */", self.show_level(level)),
                _ => String::new(),
            };
            text += &format!("\n  {} {}{place}", line.associativity.directive(), members.join(" "));
        }
        for (production, name) in self.precs.clone().into_sorted() {
            text +=
                &format!("\nand put `%prec {}` on `{}`", self.spell(&name), self.grammar.show_production(production));
        }
        text
    }

    fn spell(&self, member: &Member) -> String {
        match member {
            Member::Token(token) => {
                let shown = self.grammar.show_token(*token);
                // A plain grammar's bare `+` has become the alias `"+"` by the time that it can be declared.
                let is_bare = !shown.starts_with(|c: char| c.is_alphabetic() || matches!(c, '_' | '"' | '\''));
                if is_bare { format!("{shown:?}") } else { shown }
            }
            Member::Name(name) => name.clone(),
        }
    }

    fn show_level(&self, level: LevelId) -> String {
        let Level { associativity, members, .. } = &self.grammar.levels[level];
        let first = members.first().map_or("", |member| &member.0);
        format!("{} {first}{}", associativity.directive(), if members.len() > 1 { " …" } else { "" })
    }
}
