//! The row on real Lua files, beside a hand-written parser with the same lexer and tree.

use std::path::Path;

use anyhow::{Result, ensure};

use super::{ROUNDS, TABLES};
use crate::bench::Bench;
use crate::peer::Peer;
use crate::race::{Contestant, race};
use crate::table::{Line, Target, Unit};
use crate::{build, inputs};

/// The words for each line, Dahu's task, the hand-written parser's, and the most of its time that Dahu may take.
const WAYS: [(&str, &str, &str, f64); 3] = [
    ("from text", "lua", "lua", 1.1),
    ("from tokens", "lua-tokens", "lua-tokens", 1.25),
    ("from text, recovering parser", "lua-recovering", "lua", 1.25),
];

pub fn beside_hand(bench: &mut Bench) -> Result<()> {
    let Some(files) = bench.attempt("the row", inputs::lua::files) else { return Ok(()) };
    let [dahu, tables] = build::both_back_ends(bench, "dahu-lua")?;
    let hand = bench.peer(Peer::Hand, |bench| build::rust_with(bench, "dahu-lua", "hand-lua", &[]));
    let unit = Unit::Per(count_tokens(&dahu, &files.input)?, "token");
    let mut digests = Vec::new();
    for (way, task, hand_task, most) in WAYS {
        let mut contestants = vec![Contestant::serving("Dahu", &dahu, task, &files.input)?];
        if let Some(hand) = &hand {
            contestants.push(Contestant::serving(Peer::Hand.name(), hand, hand_task, &files.input)?);
        }
        contestants.push(Contestant::serving(TABLES, &tables, task, &files.input)?);
        let results = race(contestants, bench.rounds(ROUNDS))?;
        digests.push(results.0.samples[0].result.clone());
        let target = |peer: &str| if peer == TABLES { Target::None } else { Target::AtMost(most) };
        bench.add_all(Line::times(&format!("Parse {} Lua files {way}", files.count), unit, &results, target));
    }
    ensure!(digests.iter().all(|digest| *digest == digests[0]), "the ways to parse gave the digests {digests:?}");
    Ok(())
}

fn count_tokens(program: &Path, input: &Path) -> Result<usize> {
    let (counted, _) = race(vec![Contestant::serving("Dahu", program, "count-tokens", input)?], 1)?;
    Ok(counted.samples[0].result.parse()?)
}
