//! LL(1) conflicts as diagnostics: the cause, why each production is in the cell, and the remedy.

use std::collections::HashSet;

use super::recursion::LeftRecursion;
use super::{Ll1Conflict, Ll1Table, nonterminals};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::grammar::graph::{DirectedGraph, shortest_path};
use crate::grammar::{Grammar, IdVec, ItemId, NonterminalId, ProductionId, Symbol, TokenId};

/// How many conflicts are explained. The last of them says how many more there are.
const MAX_EXPLAINED: usize = 20;
/// How many tokens, productions or steps of one conflict are spelled out.
const MAX_LISTED: usize = 6;

/// Reports the conflicts as errors, or as warnings where they are allowed. Left recursion is always an error, since a
/// parser would expand it for ever: with no error reported, [`Ll1Table::predict`] gives a parser that halts.
pub(crate) fn diagnose(grammar: &Grammar, table: &Ll1Table, allow_conflicts: bool, diagnostics: &mut Diagnostics) {
    let explainer = Explainer::new(grammar, table);
    let mut conflicts: Vec<&Ll1Conflict> = table.conflicts.iter().collect();
    // Left recursion comes first, so that the limit never hides the one kind that is always an error.
    conflicts.sort_by_cached_key(|conflict| explainer.left_recursion(conflict).is_none());
    let unexplained = conflicts.len().saturating_sub(MAX_EXPLAINED);
    for (at, conflict) in conflicts.into_iter().take(MAX_EXPLAINED).enumerate() {
        let mut diagnostic = explainer.explain(conflict);
        if allow_conflicts && explainer.left_recursion(conflict).is_none() {
            diagnostic.severity = Severity::Warning;
        }
        if at + 1 == MAX_EXPLAINED && unexplained > 0 {
            let note = format!("{unexplained} more are not explained; `dahu show table --method ll1` marks them all");
            diagnostic = diagnostic.note(note);
        }
        diagnostics.push(diagnostic);
    }
}

/// Where a conflict is and what causes it: ``in `E` on `id`: left recursion, by …``.
pub(crate) fn describe(grammar: &Grammar, table: &Ll1Table, conflict: &Ll1Conflict) -> String {
    let explainer = Explainer::new(grammar, table);
    format!("{}: {}", explainer.place(conflict), explainer.cause(conflict).0)
}

struct Explainer<'a> {
    grammar: &'a Grammar,
    table: &'a Ll1Table,
    recursion: LeftRecursion,
    /// The items with the dot just after each nonterminal.
    uses: IdVec<NonterminalId, Vec<ItemId>>,
}

impl<'a> Explainer<'a> {
    fn new(grammar: &'a Grammar, table: &'a Ll1Table) -> Self {
        let mut corners = DirectedGraph::new(grammar.nonterminals.len());
        for production in grammar.productions.iter() {
            for corner in nonterminals(table.sets.leading(&production.rhs)) {
                corners.add_edge(production.lhs.0, corner.0);
            }
        }
        let mut uses = IdVec::filled(grammar.nonterminals.len(), Vec::new());
        for (id, item) in grammar.items.entries() {
            if let Some(Symbol::Nonterminal(used)) = item.next {
                uses[used].push(id.advanced());
            }
        }
        Self { grammar, table, recursion: LeftRecursion::new(&corners), uses }
    }

    fn explain(&self, conflict: &Ll1Conflict) -> Diagnostic {
        let grammar = self.grammar;
        let (cause, remedy) = self.cause(conflict);
        let message = format!("LL(1) conflict {}: {cause}", self.place(conflict));
        let span = |production: ProductionId| grammar.productions[production].span;
        let mut diagnostic =
            Diagnostic::error(span(conflict.productions[0]), message).label("this production could be chosen");
        for &other in conflict.productions[1..].iter().take(MAX_LISTED - 1) {
            if span(other) != diagnostic.span {
                diagnostic = diagnostic.related(span(other), "and so could this one");
            }
        }
        let reasons = conflict.productions.iter().map(|&production| self.reason(production, conflict.tokens[0]));
        diagnostic.notes.extend(reasons.take(MAX_LISTED));
        diagnostic.help(remedy)
    }

    fn place(&self, conflict: &Ll1Conflict) -> String {
        let tokens = listed(conflict.tokens.iter().map(|&token| self.grammar.quote_token(token)), ", ");
        format!("in `{}` on {tokens}", self.grammar.nonterminals[conflict.nonterminal].name)
    }

    /// What is wrong, and what mends it.
    fn cause(&self, conflict: &Ll1Conflict) -> (String, &'static str) {
        let rhs = |&production: &ProductionId| self.grammar.productions[production].rhs.as_slice();
        let can_start = |&rhs: &&[Symbol]| self.table.sets.can_start(rhs, conflict.tokens[0]);
        let vanishing = conflict.productions.iter().map(rhs).filter(|rhs| self.table.sets.all_nullable(rhs)).count();
        if let Some((production, corner)) = self.left_recursion(conflict) {
            let mut cycle = vec![production];
            cycle.extend(self.descent(corner, Symbol::Nonterminal(conflict.nonterminal)));
            let cause = format!("left recursion, by {}", self.chain(&cycle));
            (cause, "`dahu transform --remove-left-recursion` rewrites the rule")
        } else if let Some(symbol) = self.common_start(conflict) {
            let cause = format!("several productions start with `{}`", self.grammar.show_symbol(symbol));
            (cause, "`dahu transform --left-factor` puts the choice off until they differ")
        } else if vanishing > 1 {
            ("several productions can be empty".into(), "the grammar is ambiguous: keep one way to derive ε")
        } else if conflict.productions.iter().map(rhs).filter(can_start).count() > 1 {
            let remedy =
                "replace the leading nonterminals by their productions, then use `dahu transform --left-factor`";
            ("the FIRST sets of its productions overlap".into(), remedy)
        } else {
            let remedy = "set the rule apart from what follows it; `--allow-conflicts` takes the production that reads the token";
            ("it can be empty, and its FIRST and FOLLOW sets overlap".into(), remedy)
        }
    }

    /// A production of the conflict's rule that can start with that rule again, and the nonterminal on the way there.
    fn left_recursion(&self, conflict: &Ll1Conflict) -> Option<(ProductionId, NonterminalId)> {
        conflict.productions.iter().find_map(|&production| {
            let mut corners = nonterminals(self.leading(production));
            let corner = corners.find(|&corner| self.recursion.joins(corner, conflict.nonterminal));
            Some((production, corner?))
        })
    }

    fn common_start(&self, conflict: &Ll1Conflict) -> Option<Symbol> {
        let mut starts = conflict.productions.iter().filter_map(|&id| self.grammar.productions[id].rhs.first());
        let mut seen = HashSet::new();
        starts.find(|&&symbol| !seen.insert(symbol)).copied()
    }

    /// Why `production` stands in the column of `token`.
    fn reason(&self, production: ProductionId, token: TokenId) -> String {
        let (shown, word) = (self.grammar.show_production(production), self.grammar.quote_token(token));
        let leading = self.leading(production);
        if leading.contains(&Symbol::Token(token)) {
            format!("`{shown}` can start with {word}")
        } else if let Some(corner) = nonterminals(leading).find(|&id| self.table.sets.first(id).contains(token)) {
            format!("`{shown}` can start with {word}, by {}", self.chain(&self.descent(corner, Symbol::Token(token))))
        } else {
            let lhs = self.grammar.productions[production].lhs;
            let (name, chain) = (&self.grammar.nonterminals[lhs].name, self.chain(&self.ascent(lhs, token)));
            format!("`{shown}` can be empty, and {word} can follow `{name}`, by {chain}")
        }
    }

    /// The fewest productions by which `from` starts with `goal`.
    fn descent(&self, from: NonterminalId, goal: Symbol) -> Vec<ProductionId> {
        let corners = |&production: &ProductionId| self.leading(production).iter().map(move |&next| (production, next));
        let edges = |symbol| match symbol {
            Symbol::Nonterminal(nonterminal) => self.grammar.rules[nonterminal].iter().flat_map(corners).collect(),
            Symbol::Token(_) => Vec::new(),
        };
        shortest_path(Symbol::Nonterminal(from), goal, edges).expect("the goal is among the left corners")
    }

    /// The fewest productions by which `token` follows `from`, from the outermost inward.
    fn ascent(&self, from: NonterminalId, token: TokenId) -> Vec<ProductionId> {
        // A node is a nonterminal that the token must follow, or `None` once a production has the token after it.
        let edge = |&item: &ItemId| {
            let (production, rest) = (self.grammar.items[item].production, self.grammar.rest(item));
            if self.table.sets.can_start(rest, token) {
                return Some((production, None));
            }
            self.table.sets.all_nullable(rest).then(|| (production, Some(self.grammar.productions[production].lhs)))
        };
        let edges = |node: Option<NonterminalId>| node.iter().flat_map(|&id| &self.uses[id]).filter_map(edge).collect();
        let mut path = shortest_path(Some(from), None, edges).expect("the token is in the FOLLOW set");
        path.reverse();
        path
    }

    fn leading(&self, production: ProductionId) -> &'a [Symbol] {
        self.table.sets.leading(&self.grammar.productions[production].rhs)
    }

    fn chain(&self, productions: &[ProductionId]) -> String {
        listed(
            productions.iter().map(|&production| format!("`{}`", self.grammar.show_production(production))),
            " then ",
        )
    }
}

fn listed(words: impl ExactSizeIterator<Item = String>, separator: &str) -> String {
    let more = words.len().saturating_sub(MAX_LISTED);
    let list = words.take(MAX_LISTED).collect::<Vec<_>>().join(separator);
    if more == 0 { list } else { format!("{list} and {more} more") }
}
