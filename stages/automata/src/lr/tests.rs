use std::collections::{BTreeMap, BTreeSet};

use super::limits::{Excess, MAX_STATES};
use super::*;
use crate::grammar::testing::{grammar, random_grammar};
use crate::grammar::{Id, ItemId, ProductionId, Symbol, TokenId, first_sets, nullable};

type Lr1Items = BTreeSet<(ItemId, TokenId)>;

/// The closure of LR(1) items, straight from its definition.
fn close(grammar: &Grammar, kernel: Lr1Items) -> Lr1Items {
    let nullable = nullable(grammar);
    let first = first_sets(grammar, &nullable);
    let (mut work, mut items): (Vec<_>, _) = (kernel.into_iter().collect(), Lr1Items::new());
    while let Some((item, lookahead)) = work.pop() {
        if let (true, [Symbol::Nonterminal(next), rest @ ..]) = (items.insert((item, lookahead)), grammar.rest(item)) {
            for &symbol in rest.iter().chain(&[Symbol::Token(lookahead)]) {
                let tokens: Vec<_> = match symbol {
                    Symbol::Token(token) => vec![token],
                    Symbol::Nonterminal(symbol) => first.row(symbol.index()).iter().collect(),
                };
                for &production in &grammar.rules[*next] {
                    work.extend(tokens.iter().map(|&token| (grammar.first_items[production], token)));
                }
                if !matches!(symbol, Symbol::Nonterminal(symbol) if nullable[symbol]) {
                    break;
                }
            }
        }
    }
    items
}

/// Knuth's item sets, each beside the state that the same path reaches in `automaton`.
fn item_sets(grammar: &Grammar, automaton: &Automaton) -> BTreeSet<(StateId, Lr1Items)> {
    let start = Lr1Items::from([(grammar.first_items[grammar.starts[0].production], TokenId::END)]);
    let (mut work, mut found) = (vec![(automaton.starts[0], close(grammar, start))], BTreeSet::new());
    while let Some((id, items)) = work.pop() {
        if !found.insert((id, items.clone())) {
            continue;
        }
        let mut kernels: BTreeMap<StateId, Lr1Items> = BTreeMap::new();
        for (item, lookahead) in items {
            let target = match grammar.items[item].next {
                None | Some(Symbol::Token(TokenId::END)) => continue,
                Some(Symbol::Token(token)) => automaton.states[id].shift(token),
                Some(Symbol::Nonterminal(nonterminal)) => automaton.states[id].goto(nonterminal),
            };
            kernels.entry(target.unwrap()).or_default().insert((item.advanced(), lookahead));
        }
        work.extend(kernels.into_iter().map(|(target, kernel)| (target, close(grammar, kernel))));
    }
    found
}

#[test]
fn lookaheads_are_those_of_the_item_sets_that_a_state_stands_for() {
    for (seed, method) in (0..150).flat_map(|seed| [Method::Lalr, Method::Ielr, Method::Canonical].map(|m| (seed, m))) {
        let grammar = random_grammar(seed, false);
        let automaton = build(&grammar, method).unwrap();
        let sets = item_sets(&grammar, &automaton);
        if method == Method::Canonical {
            assert_eq!(sets.iter().map(|(_, items)| items).collect::<BTreeSet<_>>().len(), automaton.states.len());
        }
        let lookaheads = ItemLookaheads::new(&grammar, &automaton);
        for (id, state) in automaton.states.entries() {
            let merged = sets.iter().filter(|(state, _)| *state == id).flat_map(|(_, items)| items.iter().copied());
            let wanted: Lr1Items =
                merged.filter(|&(item, _)| !grammar.is_added(grammar.items[item].production)).collect();
            let pairs = |item| lookaheads.of(id, item).iter().map(move |token| (item, token));
            let listed: Lr1Items = closure(&grammar, &state.kernel).into_iter().flat_map(pairs).collect();
            assert_eq!(listed, wanted, "seed {seed}, {method:?}");

            let complete: Lr1Items = wanted.into_iter().filter(|&(item, _)| grammar.rest(item).is_empty()).collect();
            let reductions = state.reductions.iter().map(|(production, set)| (grammar.last_item(*production), set));
            let reduced: Lr1Items = reductions.flat_map(|(item, set)| set.iter().map(move |t| (item, t))).collect();
            assert_eq!(reduced, complete, "seed {seed}, {method:?}");
        }
    }
}

/// Checks on every path that IELR(1) acts as canonical LR(1) does, wherever that one has a choice to make or an action.
fn assert_acts_alike(grammar: &Grammar, ielr: &Automaton, canonical: &Automaton, seed: u64) {
    let (mut work, mut seen) = (vec![(ielr.starts[0], canonical.starts[0])], BTreeSet::new());
    while let Some(pair) = work.pop() {
        if !seen.insert(pair) {
            continue;
        }
        let (merged, exact) = (&ielr.states[pair.0], &canonical.states[pair.1]);
        for token in grammar.tokens.ids() {
            match (merged.action(token), exact.action(token)) {
                (ParserAction::Shift(a), ParserAction::Shift(b)) => work.push((a, b)),
                (ParserAction::Reduce(_), ParserAction::Error) if !exact.errors.contains(&token) => {}
                (a, b) => assert_eq!(a, b, "seed {seed}"),
            }
        }
        work.extend(merged.gotos.iter().zip(&exact.gotos).map(|(a, b)| (a.1, b.1)));
    }
}

#[test]
fn ielr_acts_as_canonical_does() {
    let mut split = 0;
    for seed in 0..2000 {
        let grammar = random_grammar(seed, seed % 4 > 0);
        let [lalr, ielr, canonical] =
            [Method::Lalr, Method::Ielr, Method::Canonical].map(|m| build(&grammar, m).unwrap());
        assert_acts_alike(&grammar, &ielr, &canonical, seed);
        split += usize::from(ielr.states.len() > lalr.states.len());
        if grammar.levels.is_empty() {
            assert_eq!(ielr.conflicts.is_empty(), canonical.conflicts.is_empty(), "seed {seed}");
            assert!(!lalr.conflicts.is_empty() || ielr.states.len() == lalr.states.len(), "seed {seed}");
        }
    }
    assert!(split > 200, "only {split} grammars had a state to split");
}

/// The action on `token` after `path`, and the conflicts as shift/reduce and reduce/reduce.
fn action_after(text: &str, path: &str, token: &str) -> (ParserAction, usize, usize) {
    let grammar = grammar(text);
    let automaton = build(&grammar, Method::Lalr).unwrap();
    let find = |name: &str| grammar.tokens.ids().find(|&token| grammar.tokens[token].name == name);
    let state = path.split(' ').fold(&automaton.states[automaton.starts[0]], |state, name| {
        let goto = || state.gotos.iter().find(|goto| grammar.nonterminals[goto.0].name == name).unwrap().1;
        &automaton.states[find(name).map_or_else(goto, |token| state.shift(token).unwrap())]
    });
    let action = match state.action(find(token).unwrap()) {
        ParserAction::Shift(_) => SHIFT,
        other => other,
    };
    (action, automaton.shift_reduce_count(), automaton.reduce_reduce_count())
}

const SHIFT: ParserAction = ParserAction::Shift(StateId(0));

fn reduce(production: u32) -> ParserAction {
    ParserAction::Reduce(ProductionId(production))
}

#[test]
fn associativity_decides_between_equal_levels() {
    let with = |level| action_after(&format!("E -> E + E | n ; {level} +"), "E + E", "+");
    assert_eq!(with("%left"), (reduce(0), 0, 0));
    assert_eq!(with("%right"), (SHIFT, 0, 0));
    assert_eq!(with("%nonassoc"), (ParserAction::Error, 0, 0));
    assert_eq!(with("%precedence"), (SHIFT, 1, 0));
}

#[test]
fn the_higher_level_wins() {
    let text = "E -> E + E | E * E | n ; %left + ; %left *";
    assert_eq!(action_after(text, "E + E", "*"), (SHIFT, 0, 0));
    assert_eq!(action_after(text, "E * E", "+"), (reduce(1), 0, 0));
    assert_eq!(build_without_precedence(&grammar(text), Method::Lalr).unwrap().shift_reduce_count(), 4);
}

#[test]
fn a_shift_meets_several_reductions_in_order() {
    // Each of `low`, `high` and `none` reduces on `t` in the first state, where `t` can be shifted too.
    let on_t = |order: [&str; 2]| {
        let mut parts = grammar("S -> A t | B t | t ; A -> ; B -> ; %left ; %left t ; %left").to_parts();
        for (production, name) in [3, 4].into_iter().zip(order) {
            let level = ["low", "", "high"].iter().position(|&level| level == name);
            parts.productions[ProductionId(production)].level = level.map(Id::new);
        }
        let automaton = build(&Grammar::new(parts), Method::Lalr).unwrap();
        let action = automaton.states[automaton.starts[0]].action(TokenId(2));
        (
            matches!(action, ParserAction::Reduce(_)).then_some(action),
            automaton.shift_reduce_count(),
            automaton.reduce_reduce_count(),
        )
    };
    assert_eq!(on_t(["low", "high"]), (Some(reduce(4)), 0, 0));
    assert_eq!(on_t(["high", "low"]), (Some(reduce(3)), 0, 1));
    assert_eq!(on_t(["none", "high"]), (Some(reduce(3)), 0, 1));
    assert_eq!(on_t(["none", "low"]), (None, 1, 0));
    assert_eq!(on_t(["none", "none"]), (None, 1, 1));
}

#[test]
fn states_that_precedence_cuts_off_go_with_their_conflicts() {
    let text = "S -> A a | a a B ; A -> a ; B -> b | b";
    let sizes = |text: &str| {
        let automaton = build(&grammar(text), Method::Lalr).unwrap();
        assert!(automaton.states.iter().flat_map(State::targets).all(|target| target.index() < automaton.states.len()));
        (automaton.lr0_states, automaton.states.len(), automaton.conflicts.len())
    };
    assert_eq!(sizes(text), (8, 8, 2));
    assert_eq!(sizes(&format!("{text} ; %left a")), (8, 5, 0));
}

#[test]
fn lr0_reduces_on_error_only_where_the_grammar_has_it() {
    let conflicts = |text| build(&grammar(text), Method::Lr0).unwrap().reduce_reduce_count();
    assert_eq!(conflicts("S -> A | B ; A -> a ; B -> a"), 2);
    assert_eq!(conflicts("S -> A | B | error ; A -> a ; B -> a"), 3);
}

#[test]
fn accepting_counts_as_a_shift() {
    assert_eq!(action_after("S -> S | a", "S", "$"), (ParserAction::Accept, 1, 0));
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let rules: Vec<_> = (0..30_000).map(|at| format!("n{at} -> n{}", at + 1)).collect();
    let grammar = grammar(&format!("{} ; n30000 -> a | a", rules.join(" ; ")));
    for method in Method::ALL {
        assert_eq!(build(&grammar, method).unwrap().states.len(), 30_003);
    }
}

#[test]
fn the_limit_on_states_holds_at_its_edge() {
    let with_states = |states: usize| build(&grammar(&format!("S ->{}", " a".repeat(states - 2))), Method::Lr0);
    assert_eq!(with_states(MAX_STATES).unwrap().states.len(), MAX_STATES);
    let error = with_states(MAX_STATES + 1).unwrap_err();
    assert_eq!(error.message, "the LR(0) automaton has more than the limit of 200000 states");
}

#[test]
fn too_many_canonical_states_suggest_ielr() {
    let rules: Vec<_> = (0..450).map(|at| format!("A t{at} | t{at} A t{at}")).collect();
    let grammar = grammar(&format!("S -> {} ; A ->{}", rules.join(" | "), " a".repeat(450)));
    assert!(build(&grammar, Method::Canonical).unwrap_err().remedies[0].contains("--method ielr"));
    assert!(build(&grammar, Method::Ielr).unwrap().conflicts.is_empty());
}

#[test]
fn the_budget_holds_at_its_edges() {
    let budget = Budget::new(MAX_BYTES, MAX_STEPS);
    assert_eq!((budget.spend::<u64>(MAX_BYTES / 8), budget.step(MAX_STEPS)), (Ok(()), Ok(())));
    assert_eq!((budget.spend::<u8>(1), budget.step(1)), (Err(Excess::Memory), Err(Excess::Steps)));
}

#[test]
fn every_method_is_held_to_the_budget() {
    let grammar = grammar("S -> a A d | b B d | a B e | b A e ; A -> c ; B -> c");
    let within = |method, bytes, steps| construct(&grammar, method, Precedence::Applied, &Budget::new(bytes, steps));
    for method in Method::ALL {
        let least = (0..).step_by(8).find(|&bytes| within(method, bytes, MAX_STEPS).is_ok()).unwrap();
        let message = within(method, least - 8, MAX_STEPS).unwrap_err().message;
        assert_eq!(message, format!("the {} automaton needs more than the limit of 384 MiB of memory", method.title()));
    }
    assert!(within(Method::Ielr, MAX_BYTES, 0).unwrap_err().remedies[0].contains("--method lalr"));
}

#[test]
fn ielr_takes_no_step_where_there_is_no_choice() {
    let grammar = grammar("E -> G = D | D ; G -> * D | id ; D -> G");
    let automaton = construct(&grammar, Method::Ielr, Precedence::Applied, &Budget::new(MAX_BYTES, 0));
    assert_eq!(automaton.unwrap().states.len(), 10);
}

#[test]
fn ielr_takes_steps_in_proportion_to_the_levels_of_a_table_of_operators() {
    let levels = 100;
    let rules: String = (0..levels).map(|at| format!(" | E o{at} E")).collect();
    let declarations: String = (0..levels).map(|at| format!(" ; %left o{at}")).collect();
    let grammar = grammar(&format!("E -> a | B ; B -> ( E ){rules}{declarations}"));
    let automaton = construct(&grammar, Method::Ielr, Precedence::Applied, &Budget::new(MAX_BYTES, 300 * levels));
    assert!(automaton.unwrap().conflicts.is_empty());
}
