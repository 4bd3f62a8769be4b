//! Each algorithm against its definition.

use super::graph::{DirectedGraph, shortest_path};
use super::{CheapestTrees, Cost, Id, IdVec, NonterminalId, ProductionId, Symbol, TokenId, leading_to_cycle};
use crate::grammar::testing::{Random, grammar, random_grammar};

/// The targets of each node, and for each two nodes the fewest edges of a path that is not empty.
fn random_graph(seed: u64) -> (Vec<Vec<usize>>, Vec<Vec<Option<usize>>>) {
    let mut random = Random::new(seed);
    let nodes = 1 + random.below(9);
    let targets: Vec<Vec<usize>> =
        (0..nodes).map(|_| (0..random.below(3)).map(|_| random.below(nodes)).collect()).collect();
    let mut distances = vec![vec![None; nodes]; nodes];
    for (from, distances) in distances.iter_mut().enumerate() {
        let mut ends = vec![from];
        for length in 1..=nodes {
            ends = ends.iter().flat_map(|&end| &targets[end]).copied().collect();
            ends.iter().for_each(|&end| _ = distances[end].get_or_insert(length));
        }
    }
    (targets, distances)
}

#[test]
fn a_component_is_the_nodes_that_lead_to_one_another_and_comes_after_its_successors() {
    for seed in 0..500 {
        let (targets, distances) = random_graph(seed);
        let mut graph = DirectedGraph::new(targets.len());
        for (from, targets) in (0..).zip(&targets) {
            targets.iter().for_each(|&target| graph.add_edge(from, target as u32));
        }
        let (mut ranks, mut rank) = (vec![None; targets.len()], 0);
        graph.for_each_component(graph.nodes(), |members| {
            let first = members[0] as usize;
            assert_eq!(graph.is_cyclic(members), distances[first][first].is_some(), "seed {seed}");
            members.iter().for_each(|&member| assert_eq!(ranks[member as usize].replace(rank), None, "seed {seed}"));
            rank += 1;
        });
        let leads = |from: usize, to: usize| from == to || distances[from][to].is_some();
        for (a, b) in (0..targets.len()).flat_map(|a| (0..targets.len()).map(move |b| (a, b))) {
            assert_eq!(ranks[a].unwrap() == ranks[b].unwrap(), leads(a, b) && leads(b, a), "seed {seed}");
            assert!(!leads(a, b) || ranks[b] <= ranks[a], "seed {seed}");
        }
    }
}

#[test]
fn a_long_cycle_needs_no_deep_stack_and_only_what_the_roots_lead_to_is_visited() {
    let length = 200_000;
    let mut graph = DirectedGraph::new(length as usize + 1);
    (0..length).for_each(|node| graph.add_edge(node, (node + 1) % length));
    let mut components = Vec::new();
    graph.for_each_component(0..1, |members| components.push(members.to_vec()));
    assert!(components == [Vec::from_iter(0..length)]);
}

#[test]
fn paths_are_shortest_and_cycles_are_found_from_afar() {
    for seed in 0..500 {
        let (targets, distances) = random_graph(seed);
        let labelled = |node: usize| targets[node].iter().map(|&target| ((), NonterminalId::new(target))).collect();
        let leads_to_cycle = leading_to_cycle(&(0..targets.len()).map(labelled).collect());
        for (from, row) in distances.iter().enumerate() {
            let expected = (0..targets.len()).any(|to| row[to].is_some() && distances[to][to].is_some());
            assert_eq!(leads_to_cycle[NonterminalId::new(from)], expected, "seed {seed}");
            for to in (0..targets.len()).filter(|&to| to != from) {
                let path = shortest_path(from, to, |node| targets[node].iter().map(|&next| (next, next)).collect());
                assert_eq!(path.map(|path| path.len()), row[to], "seed {seed}");
            }
        }
    }
}

#[test]
fn the_cheapest_trees_are_the_fixed_point_of_the_prices() {
    // The first of the user's tokens is barred, so some nonterminals have no tree.
    let price = |token: TokenId| (token != TokenId(2)).then_some(Cost::from(token.0));
    for seed in 0..500 {
        let grammar = random_grammar(seed, false);
        let mut nonterminals: IdVec<NonterminalId, Option<Cost>> = IdVec::filled(grammar.nonterminals.len(), None);
        let mut productions: IdVec<ProductionId, Option<Cost>> = IdVec::filled(grammar.productions.len(), None);
        for _ in 0..=grammar.nonterminals.len() {
            for (id, production) in grammar.productions.entries() {
                let costs = production.rhs.iter().map(|&symbol| match symbol {
                    Symbol::Token(token) => price(token),
                    Symbol::Nonterminal(used) => nonterminals[used],
                });
                productions[id] = costs.chain([Some(1)]).sum();
                nonterminals[production.lhs] = nonterminals[production.lhs].into_iter().chain(productions[id]).min();
            }
        }
        let trees = CheapestTrees::new(&grammar, 1, price);
        assert_eq!(trees.productions, productions, "seed {seed}");
        for (id, tree) in trees.nonterminals.entries() {
            assert_eq!(tree.map(|(cost, _)| cost), nonterminals[id], "seed {seed}");
            assert_eq!(tree.and_then(|(_, root)| productions[root]), nonterminals[id], "seed {seed}");
        }
    }
}

#[test]
fn the_cost_of_an_exponential_tree_stops_at_the_ceiling() {
    let rules: String = (0..100).map(|at| format!("X{at} -> X{0} X{0} ; ", at + 1)).collect();
    let trees = CheapestTrees::new(&grammar(&format!("{rules}X100 -> a")), 0, |_| Some(1));
    let cost = |rule| trees.nonterminals[NonterminalId(rule)].unwrap().0;
    assert_eq!((cost(69), cost(0)), (CheapestTrees::CEILING / 2, CheapestTrees::CEILING));
}
