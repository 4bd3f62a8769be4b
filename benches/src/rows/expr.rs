//! The rows on one long expression.

use std::path::PathBuf;

use anyhow::Result;

use super::{ROUNDS, TABLES, lalrpop_back_ends};
use crate::bench::Bench;
use crate::peer::Peer;
use crate::race::{Contestant, race};
use crate::table::{Line, Target, Unit};
use crate::{build, inputs};

pub const TOKENS: usize = 1_000_000;
const PER_TOKEN: Unit = Unit::Per(TOKENS, "token");

/// "No loss" leaves this much to the layout of the code and to noise.
const NO_LOSS: Target = Target::Speed(0.95);

/// The sum of so many copies of the expression, which nests no deeper than one.
pub fn input(bench: &Bench, copies: usize) -> Result<PathBuf> {
    bench.write(&format!("inputs/expr-{copies}"), &vec![inputs::expr::text(TOKENS); copies].join("+ "))
}

pub fn beside_peers(bench: &mut Bench) -> Result<()> {
    let input = input(bench, 1)?;
    let rust =
        |bench: &Bench, name, package, task| Contestant::serving(name, &build::rust(bench, package)?, task, &input);
    let [dahu, tables] = build::both_back_ends(bench, "dahu-expr")?;
    let mut contestants = vec![Contestant::serving("Dahu", &dahu, "expr", &input)?];
    contestants.extend(bench.peer(Peer::Bison, |bench| {
        let program = build::c(bench, "expr", "bison-expr", &["bison"], &build::c_source(bench, "expr.y"))?;
        Contestant::serving(Peer::Bison.name(), &program, "expr", &input)
    }));
    let lalrpop = bench.peer(Peer::Lalrpop, |bench| {
        lalrpop_back_ends(Peer::Lalrpop.name(), &build::rust(bench, "peer-lalrpop")?, "expr", &input)
    });
    contestants.extend(lalrpop.into_iter().flatten());
    for (peer, package) in
        [(Peer::Grmtools, "peer-grmtools"), (Peer::RustyLr, "peer-rusty-lr"), (Peer::Hand, "peer-hand")]
    {
        contestants.extend(bench.peer(peer, |bench| rust(bench, peer.name(), package, "expr")));
    }
    contestants.push(Contestant::serving(TABLES, &tables, "expr", &input)?);
    let results = race(contestants, bench.rounds(ROUNDS))?;
    let target = |peer: &str| match peer {
        _ if peer == TABLES || peer == Peer::Hand.name() => Target::None,
        _ if peer == Peer::Lalrpop.name() => Target::Speed(1.4),
        _ => Target::Speed(2.0),
    };
    bench.add_all(Line::times("Evaluate expression tokens", PER_TOKEN, &results, target));
    Ok(())
}

pub fn modes(bench: &mut Bench) -> Result<()> {
    let modes = [
        ("error-productions", "Correct expression, grammar with `error` productions", NO_LOSS),
        ("recovering", "Correct expression, recovering parser", Target::None),
        ("push", "Correct expression, push parser", Target::None),
    ];
    let (program, input) = (build::rust(bench, "dahu-expr")?, input(bench, 1)?);
    super::modes::beside_plain(bench, (&program, "expr", &input), PER_TOKEN, &modes)
}

/// A parser that allocated for its tokens, however seldom, would allocate more for ten times as many.
pub fn heap(bench: &mut Bench) -> Result<()> {
    let program = build::rust_with(bench, "dahu-expr", "dahu-heap", &[])?;
    let count = |copies| -> Result<_> {
        Ok(race(vec![Contestant::serving("Dahu", &program, "expr", &input(bench, copies)?)?], 1)?.0)
    };
    let (short, long) = (count(1)?, count(10)?);
    for (index, (what, unit)) in
        [("Allocations", Unit::Count), ("Memory allocated", Unit::Bytes)].into_iter().enumerate()
    {
        let work = format!("{what} for ten million tokens");
        let short = ("one million", &short.figure(index)[..]);
        bench.add(Line::beside(&work, unit, &long.figure(index), short, Target::AtMost(1.0)));
    }
    Ok(())
}
