//! Counts what was compared, and prints each difference.

use std::collections::BTreeMap;

use crate::case::Case;
use crate::program::Outcomes;

const LALR: &str = "grammars that both accept, LALR(1)";
const LR: &str = "grammars that both accept, only LR(1)";
const PARSED: &str = "inputs that parse";
const REJECTED: &str = "inputs with a syntax error";

/// Fewer seeds than this may all be refused by chance, as where one is repeated.
const MIN_SEEDS_TO_JUDGE: usize = 10;

#[derive(Default, Clone)]
pub struct Tally {
    counts: BTreeMap<&'static str, usize>,
    pub differences: usize,
}

impl Tally {
    pub fn count(&mut self, what: &'static str) {
        *self.counts.entry(what).or_default() += 1;
    }

    pub fn differ(&mut self, case: &Case, how: &str) {
        self.differences += 1;
        println!("== {} differs\n{}\n{how}\n", case.name, case.grammar);
    }

    /// Of the inputs that differ, it shows the shortest.
    pub fn compare(&mut self, case: &Case, outcomes: &[Outcomes], is_lalr: bool) {
        self.count(if is_lalr { LALR } else { LR });
        outcomes.iter().for_each(|outcomes| self.count(kind_of(&outcomes.lalrpop)));
        let unequal = case.inputs.iter().zip(outcomes).filter(|(_, it)| it.lalrpop != it.dahu || it.dahu != it.direct);
        let is_excused = |it: &Outcomes| !is_lalr && it.dahu == it.direct && may_be_by_splitting(it);
        let (excused, differing): (Vec<_>, Vec<_>) = unequal.partition(|(_, it)| is_excused(it));
        excused.iter().for_each(|_| self.count("known to differ: wrong inputs, where states are split otherwise"));
        if !excused.is_empty() {
            println!("{}: {} wrong inputs differ as is known", case.name, excused.len());
            self.count("known to differ: grammars with such inputs");
        }
        if let Some((input, Outcomes { lalrpop, dahu, direct })) =
            differing.iter().min_by_key(|(input, _)| input.text.len())
        {
            let count = format!("{} of {} inputs differ", differing.len(), outcomes.len());
            let shown = format!("{count}, such as {:?} for {}", input.text, input.start);
            self.differ(case, &format!("{shown}\nLALRPOP: {lalrpop}\nTables:  {dahu}\nCode:    {direct}"));
        }
    }

    /// What was compared too seldom for these `seeds` since the tally was as in `before`. Two generators that refuse
    /// every grammar, or two parsers that refuse every input, do not differ.
    pub fn shortfall(&self, before: &Self, seeds: usize) -> Option<String> {
        let count = |tally: &Self, what| tally.counts.get(what).copied().unwrap_or(0);
        let gained = |what| count(self, what) - count(before, what);
        let floors = [
            ("grammars that both accept", gained(LALR) + gained(LR), seeds / 2),
            (PARSED, gained(PARSED), seeds),
            (REJECTED, gained(REJECTED), seeds),
        ];
        let (what, found, floor) = floors.into_iter().find(|(_, found, floor)| found < floor)?;
        (seeds >= MIN_SEEDS_TO_JUDGE).then(|| format!("{seeds} seeds gave {found} {what}, and must give {floor}"))
    }

    pub fn print(&self) {
        self.counts.iter().for_each(|(what, count)| println!("{count:>8} {what}"));
        println!("{:>8} grammars differ", self.differences);
    }
}

/// Where states must be split, the generators may leave different ones merged. A wrong token is then found at the same
/// place but after other reductions, whose actions may fail, and which change its `expected` list and its recovery.
fn may_be_by_splitting(Outcomes { lalrpop, dahu, .. }: &Outcomes) -> bool {
    let is_wrong = |outcome: &str| outcome.starts_with("Err") || outcome.contains("ErrorRecovery");
    let place =
        |outcome: &'_ str| Some(outcome.strip_prefix("Err(Unrecognized")?.split_once("expected:")?.0.to_owned());
    is_wrong(lalrpop) && is_wrong(dahu) && place(lalrpop).zip(place(dahu)).is_none_or(|(one, other)| one == other)
}

fn kind_of(outcome: &str) -> &'static str {
    match outcome {
        _ if outcome.contains("ErrorRecovery") => "inputs with a recovery",
        _ if outcome.starts_with("Ok") => PARSED,
        _ if outcome.starts_with("Err(Unrecognized") || outcome.starts_with("Err(Extra") => REJECTED,
        _ if outcome.starts_with("Err") => "inputs with an error of the lexer or of an action",
        _ => "inputs on which LALRPOP's parser panics or loops",
    }
}

#[test]
fn a_run_that_compares_too_little_falls_short() {
    let tally = |grammars, inputs| Tally {
        counts: [(LALR, grammars), (PARSED, inputs), (REJECTED, inputs)].into(),
        differences: 0,
    };
    let written = tally(8, 500);
    assert_eq!(tally(58, 600).shortfall(&written, 100), None);
    assert!(tally(57, 600).shortfall(&written, 100).unwrap().contains("49 grammars"));
    assert!(tally(58, 500).shortfall(&written, 100).unwrap().contains("0 inputs that parse"));
    assert_eq!(written.shortfall(&written, 1), None);
}
