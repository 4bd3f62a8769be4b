//! Which productions do the same to the values, and so share a function and perhaps a reduction.
//!
//! With a stack for each type, a production that only passes one value on has nothing to do. The others are compared
//! by their trees, so neither the layout of the file nor its comments can change the tables.

use super::action::{ActionNode, Body, Evaluation, Operand, Piece, Place};
use super::stacks::{StackId, Stacks};
use crate::collections::{CollectVec, IndexMap};
use crate::grammar::{Grammar, IdVec, Production, ProductionId, Symbol, TokenId};

#[derive(Debug, Clone)]
pub struct Sharing {
    /// For each of the user's productions, the index of its group. `None` where it does nothing.
    pub work: IdVec<ProductionId, Option<u32>>,
    /// The productions that do the same, in the order of the first of each.
    pub groups: Vec<Vec<ProductionId>>,
    /// Whether any action has a position keyword.
    reads_positions: bool,
}

impl Sharing {
    pub(super) fn of(grammar: &Grammar, evaluations: &IdVec<ProductionId, Evaluation>, stacks: &Stacks) -> Self {
        let mut pieces = evaluations.iter().flat_map(|each| each.root.blocks()).flat_map(|block| &block.pieces);
        let reads_positions = pieces.any(|piece| matches!(piece, Piece::Position(..)));
        let mut sharing = Self { work: IdVec::default(), groups: Vec::new(), reads_positions };
        let mut known = IndexMap::new();
        for (id, evaluation) in evaluations.entries() {
            let production = &grammar.productions[id];
            let starts_early = sharing.starts_early(production, evaluation);
            if !starts_early && does_nothing(production, &evaluation.root, stacks) {
                sharing.work.push(None);
                continue;
            }
            let group = *known.entry(signature(production, evaluation, stacks)).or_insert(sharing.groups.len());
            if group == sharing.groups.len() {
                sharing.groups.push(Vec::new());
            }
            sharing.groups[group].push(id);
            sharing.work.push(Some(group as u32));
        }
        sharing
    }

    /// Whether an inlined empty alternative makes the production start before its first symbol does, in a grammar
    /// where an action could tell.
    pub fn starts_early(&self, production: &Production, evaluation: &Evaluation) -> bool {
        self.reads_positions && !production.rhs.is_empty() && evaluation.root.starts_empty()
    }
}

fn does_nothing(production: &Production, root: &ActionNode, stacks: &Stacks) -> bool {
    let result = stacks.of(Symbol::Nonterminal(production.lhs));
    let mut values = production.rhs.iter().enumerate().filter_map(|(index, &symbol)| Some((index, stacks.of(symbol)?)));
    let moves_nothing = match (values.next(), values.next()) {
        (None, _) => result.is_none(),
        (Some((index, stack)), None) => result == Some(stack) && root.passed_symbol() == Some(index),
        _ => false,
    };
    moves_nothing && root.nodes().all(|node| matches!(node.body, Body::Unit | Body::Pass(_)))
}

/// All that the function of a production depends on is a sequence of these.
#[derive(PartialEq, Eq, Hash)]
enum Feature<'a> {
    Stack(Option<StackId>),
    ErrorToken,
    /// A node, with how many inputs it has, and its step.
    Node(usize, u32),
    Symbol(usize),
    Context(usize),
    Inlined,
    Pattern(&'a str),
    Type(&'a str),
    Pass(usize),
    Tuple(&'a [usize]),
    Place(Place),
    Code(&'a str),
}

fn signature<'a>(production: &Production, evaluation: &'a Evaluation, stacks: &Stacks) -> Vec<Feature<'a>> {
    let symbols = [Symbol::Nonterminal(production.lhs)].into_iter().chain(production.rhs.iter().copied());
    let symbol = |symbol| match symbol {
        Symbol::Token(TokenId::ERROR) => Feature::ErrorToken,
        _ => Feature::Stack(stacks.of(symbol)),
    };
    let mut features = symbols.chain(evaluation.context.iter().copied()).map(symbol).collect_vec();
    for node in evaluation.root.nodes() {
        features
            .push(Feature::Node(node.inputs.len(), if std::ptr::eq(node, &evaluation.root) { 0 } else { node.step }));
        for input in &node.inputs {
            features.push(match input.operand {
                Operand::Symbol(index) => Feature::Symbol(index),
                Operand::Context(index) => Feature::Context(index),
                Operand::Inlined(_) => Feature::Inlined,
            });
            features.extend(input.binding.as_ref().map(|binding| Feature::Pattern(&binding.fingerprint)));
        }
        features.extend(node.ty.as_ref().map(|ty| Feature::Type(&ty.text)));
        features.extend(match &node.body {
            Body::Unit => None,
            Body::Pass(input) | Body::Coerce(input, _) => Some(Feature::Pass(*input)),
            Body::Tuple(inputs) => Some(Feature::Tuple(inputs)),
            Body::Place(place) => Some(Feature::Place(*place)),
            Body::Code(block) => Some(Feature::Code(&block.fingerprint)),
        });
    }
    features
}
