//! Earley's parser, which takes any grammar and shares no code with Dahu.

use std::collections::{HashMap, HashSet};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trees {
    None,
    One,
    Several,
}

/// A symbol with no entry is a token.
#[derive(Default)]
pub struct Earley<'a> {
    productions: Vec<(&'a str, Vec<&'a str>)>,
    rules: HashMap<&'a str, Vec<usize>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: usize,
    dot: usize,
    from: usize,
    to: usize,
}

/// The items, each with every way of reaching it: the item before it, and the complete child unless that is a token.
#[derive(Default)]
struct Chart {
    ways: HashMap<Item, Vec<(Item, Option<Item>)>>,
    agenda: Vec<Item>,
}

impl Chart {
    fn add(&mut self, item: Item) -> &mut Vec<(Item, Option<Item>)> {
        self.ways.entry(item).or_insert_with(|| {
            self.agenda.push(item);
            Vec::new()
        })
    }

    fn advance(&mut self, item: Item, to: usize, child: Option<Item>) {
        self.add(Item { dot: item.dot + 1, to, ..item }).push((item, child));
    }

    /// Whether an item at or under `root` is reached in two ways.
    fn forks(&self, root: Item) -> bool {
        let (mut seen, mut work) = (HashSet::new(), vec![root]);
        while let Some(item) = work.pop() {
            match self.ways[&item][..] {
                [] => {}
                [(before, child)] => work.extend(child.into_iter().chain([before]).filter(|&item| seen.insert(item))),
                _ => return true,
            }
        }
        false
    }
}

impl<'a> Earley<'a> {
    pub fn new(productions: Vec<(&'a str, Vec<&'a str>)>) -> Self {
        let mut rules: HashMap<&str, Vec<usize>> = HashMap::new();
        productions.iter().enumerate().for_each(|(at, (lhs, _))| rules.entry(lhs).or_default().push(at));
        Self { productions, rules }
    }

    pub fn trees(&self, start: &str, tokens: &[&str]) -> Trees {
        let mut chart = Chart::default();
        let predict = |chart: &mut Chart, rule: &str, at| {
            self.rules[rule]
                .iter()
                .for_each(|&production| _ = chart.add(Item { production, dot: 0, from: at, to: at }));
        };
        predict(&mut chart, start, 0);
        // Both are by nonterminal and position. An item meets its partners when the later of the two is taken up.
        let mut waiting: HashMap<(&str, usize), Vec<Item>> = HashMap::new();
        let mut complete: HashMap<(&str, usize), Vec<Item>> = HashMap::new();
        while let Some(item) = chart.agenda.pop() {
            let (lhs, ref rhs) = self.productions[item.production];
            match rhs.get(item.dot) {
                None => {
                    complete.entry((lhs, item.from)).or_default().push(item);
                    let parents = waiting.get(&(lhs, item.from)).into_iter().flatten();
                    parents.for_each(|&parent| chart.advance(parent, item.to, Some(item)));
                }
                Some(&next) if self.rules.contains_key(next) => {
                    if !waiting.contains_key(&(next, item.to)) {
                        predict(&mut chart, next, item.to);
                    }
                    waiting.entry((next, item.to)).or_default().push(item);
                    let children = complete.get(&(next, item.to)).into_iter().flatten();
                    children.for_each(|&child| chart.advance(item, child.to, Some(child)));
                }
                Some(next) if tokens.get(item.to) == Some(next) => chart.advance(item, item.to + 1, None),
                Some(_) => {}
            }
        }
        let roots = complete.get(&(start, 0)).into_iter().flatten().filter(|root| root.to == tokens.len());
        match roots.collect::<Vec<_>>()[..] {
            [] => Trees::None,
            [&root] if !chart.forks(root) => Trees::One,
            _ => Trees::Several,
        }
    }
}

#[test]
fn it_counts_trees() {
    let trees = |rules: &[(&'static str, &'static str)], sentence: &str| {
        let productions = rules.iter().map(|&(lhs, rhs)| (lhs, rhs.split_whitespace().collect())).collect();
        Earley::new(productions).trees("S", &sentence.split_whitespace().collect::<Vec<_>>())
    };
    let sums = [("S", "S + S"), ("S", "a")];
    assert_eq!(["a +", "a + a", "a + a + a"].map(|sum| trees(&sums, sum)), [Trees::None, Trees::One, Trees::Several]);
    let options = [("S", "O O"), ("O", "a"), ("O", "")];
    assert_eq!(["", "a", "a a"].map(|sentence| trees(&options, sentence)), [Trees::One, Trees::Several, Trees::One]);
    assert_eq!(trees(&[("S", "S"), ("S", "a")], "a"), Trees::Several);
}
