//! What a function of direct code takes, and its ways out.

use super::tuple;
use crate::collections::CollectVec;
use crate::emit::module::{Direct, Module};
use crate::emit::names::snake_case;
use crate::grammar::{ItemId, NonterminalId, Symbol};
use crate::lower::semantics::StackId;
use crate::lr::StateId;
use crate::tables::Tables;
use crate::tables::ascent::{Exit, NodeId, Origin};

/// How many of its items the comment on a function shows.
const MAX_SHOWN: usize = 3;

#[derive(Clone, Copy)]
pub(super) enum Way {
    /// With the value of this nonterminal, which takes the place of its window. Some reduction gives that.
    Whole(NonterminalId, u32),
    /// With the values from its window on, for a caller to finish this reduction.
    Partial(Exit),
}

pub(super) struct Signature {
    pub name: String,
    pub comment: String,
    /// Each value, with the height of its symbol: 0 for the last, and less for those before it.
    pub arguments: Vec<(isize, StackId)>,
    pub ways: Vec<Way>,
    /// The values that each way gives.
    pub values: Vec<Vec<StackId>>,
    /// Whether it starts after the shift of a token, and is given its column.
    takes_column: bool,
}

impl Signature {
    pub fn of(module: &Module, direct: Direct, tables: &Tables, id: NodeId) -> Self {
        let (node, grammar, stacks) = (&direct.ascent.nodes[id], module.grammar, &module.semantics.stacks);
        let kernel = |state: StateId| direct.automaton.states[state].kernel.as_slice();
        let shared =
            |verb, lhs| format!("{verb}_{}_{}", snake_case(&grammar.nonterminals[lhs].name), id.0).replace("__", "_");
        let about = |lhs| grammar.nonterminals[lhs].name.replace('\n', "?");
        let (name, comment, prefix) = match node.origin {
            Origin::Reading(state) | Origin::Forced(Some(state)) => {
                (format!("state_{}", id.0), show_items(module, kernel(state)), prefix(module, kernel(state)))
            }
            Origin::Descent(lhs) => (shared("begin", lhs), format!("From the first token of {}.", about(lhs)), &[][..]),
            Origin::Continuation(lhs, state) => (
                shared("continue", lhs),
                format!("From the second symbol of {}.", about(lhs)),
                prefix(module, kernel(state)),
            ),
            Origin::Forced(None) => unreachable!("a state that only reduces, and has no gotos, stands inline"),
        };
        let (below, window) = prefix.split_at(prefix.len() - node.window);
        let heights = (1 - node.window as isize..).zip(window);
        let arguments = heights.filter_map(|(height, &symbol)| Some((height, stacks.of(symbol)?))).collect();

        let (mut ways, mut values) = (Vec::new(), Vec::new());
        let result = |lhs| Vec::from_iter(stacks.of(Symbol::Nonterminal(lhs)));
        if let Origin::Descent(lhs) = node.origin {
            (ways, values) = (vec![Way::Whole(lhs, 0)], vec![result(lhs)]);
        }
        for &exit in &node.exits {
            if exit.pops > node.window {
                // Productions with no work share a reduction even where their one value lies at different places.
                let rhs = &grammar.productions[tables.productions[exit.reduction as usize]].rhs;
                let out_of_reach = &below[prefix.len() - exit.pops..];
                let skipped = out_of_reach.iter().filter_map(|&symbol| stacks.of(symbol)).count();
                ways.push(Way::Partial(exit));
                values.push(rhs.iter().filter_map(|&symbol| stacks.of(symbol)).skip(skipped).collect());
            } else if !ways.iter().any(|way| matches!(way, Way::Whole(lhs, _) if *lhs == exit.lhs)) {
                ways.push(Way::Whole(exit.lhs, exit.reduction));
                values.push(result(exit.lhs));
            }
        }
        Self { name, comment, arguments, ways, values, takes_column: node.is_shared() }
    }

    /// Those after the machine and the `%param`s. A mid-rule action borrows the values on its left.
    pub fn parameters(&self, module: &Module) -> Vec<String> {
        let mut all = vec![if self.takes_column { "__d: usize, __column: usize" } else { "__d: usize" }.into()];
        let mutable = if module.has_mid_rule_actions { "mut " } else { "" };
        for (index, &(_, stack)) in self.arguments.iter().enumerate() {
            all.push(format!("{mutable}__v{index}: {}", module.semantics.stacks.types[stack].text));
        }
        all
    }

    pub fn output(&self, module: &Module) -> String {
        let types = &module.semantics.stacks.types;
        let each = self.values.iter().map(|values| tuple(values.iter().map(|&stack| &*types[stack].text), false));
        match each.collect_vec().as_slice() {
            [] => "__Way0".into(),
            all => format!("__Way{}<{}>", all.len(), all.join(", ")),
        }
    }

    /// The expression, or the pattern, for the way at this index.
    pub fn wrap(&self, index: usize, values: &str) -> String {
        format!("__Way{}::W{index}({values})", self.ways.len())
    }

    /// What it gives where it has left the parse to the tables.
    pub fn left(&self) -> String {
        format!("__Way{}::Left", self.ways.len())
    }
}

/// The symbols that are known to lie on top of the stack.
fn prefix<'a>(module: &Module<'a>, kernel: &[ItemId]) -> &'a [Symbol] {
    let grammar = module.grammar;
    let longest = *kernel.iter().max_by_key(|&&item| grammar.dot(item)).expect("a state has a kernel");
    &grammar.productions[grammar.items[longest].production].rhs[..grammar.dot(longest)]
}

fn show_items(module: &Module, kernel: &[ItemId]) -> String {
    let shown = kernel.iter().take(MAX_SHOWN).map(|&item| module.grammar.show_item(item).replace('\n', "?"));
    let more = (kernel.len() > MAX_SHOWN).then(|| format!("and {} more", kernel.len() - MAX_SHOWN));
    shown.chain(more).collect_vec().join("\n")
}
