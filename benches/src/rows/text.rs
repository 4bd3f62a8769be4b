//! The rows that start from text: lexing alone, and JSON to a value.

use std::path::{Path, PathBuf};

use anyhow::Result;

use super::{ROUNDS, TABLES, lalrpop_back_ends};
use crate::bench::Bench;
use crate::peer::Peer;
use crate::race::{Contestant, race};
use crate::table::{Line, Target, Unit};
use crate::{build, inputs};

const BYTES: usize = 8_000_000;
const PER_BYTE: Unit = Unit::Per(BYTES, "byte");

const LALRPOP_WITH_LOGOS: &str = "LALRPOP with Logos";

/// Full and fast tables, each with narrow and with aligned entries.
const FLEX_TABLES: [&str; 4] = ["-Cf", "-Cfa", "-CF", "-CFa"];

/// Each input with the words for it.
fn json_inputs(bench: &Bench) -> Result<[(&'static str, PathBuf); 2]> {
    Ok([
        ("number-heavy JSON", bench.write("inputs/numbers.json", &inputs::json::numbers(BYTES))?),
        ("string-heavy JSON", bench.write("inputs/strings.json", &inputs::json::strings(BYTES))?),
    ])
}

pub fn json(bench: &mut Bench) -> Result<()> {
    let [dahu, tables] = build::both_back_ends(bench, "dahu-text")?;
    let lalrpop = bench.peer(Peer::Lalrpop, |bench| with_logos(bench, "peer-lalrpop"));
    let hand = bench.peer(Peer::Hand, |bench| build::rust(bench, "peer-hand"));
    for (what, input) in json_inputs(bench)? {
        let mut contestants = vec![Contestant::serving("Dahu", &dahu, "json", &input)?];
        if let Some(programs) = &lalrpop {
            contestants.extend(lalrpop_back_ends(Peer::Lalrpop.name(), &programs[0].1, "json", &input)?);
            for (settings, program) in programs.iter().filter(|_| bench.includes(Peer::Logos)) {
                let back_ends = lalrpop_back_ends(LALRPOP_WITH_LOGOS, program, "json-logos", &input)?;
                contestants.extend(back_ends.map(|contestant| contestant.with(settings)));
            }
        }
        if let Some(hand) = &hand {
            contestants.push(Contestant::serving(Peer::Hand.name(), hand, "json", &input)?);
        }
        contestants.push(Contestant::serving(TABLES, &tables, "json", &input)?);
        let target = |peer: &str| match peer {
            LALRPOP_WITH_LOGOS => Target::Speed(1.2),
            TABLES => Target::None,
            _ if peer == Peer::Hand.name() => Target::AtMost(1.2),
            _ => Target::Speed(2.0),
        };
        let results = race(contestants, bench.rounds(ROUNDS))?;
        bench.add_all(Line::times(&format!("Parse {what} to a value"), PER_BYTE, &results, target));
    }
    Ok(())
}

pub fn lex(bench: &mut Bench) -> Result<()> {
    let dahu = build::rust(bench, "dahu-text")?;
    let logos = bench.peer(Peer::Logos, |bench| with_logos(bench, "peer-logos")).unwrap_or_default();
    let source = [("keyword-heavy text", bench.write("inputs/source", &inputs::source::text(BYTES))?)];
    for (language, inputs) in [("json", &json_inputs(bench)?[..]), ("source", &source)] {
        let flex = bench.peer(Peer::Flex, |bench| flex(bench, language)).unwrap_or_default();
        for (what, input) in inputs {
            let serving = |name, program: &Path| Contestant::serving(name, program, &format!("lex-{language}"), input);
            let mut contestants = vec![serving("Dahu", &dahu)?];
            for (peer, programs) in [(Peer::Logos, &logos), (Peer::Flex, &flex)] {
                for (settings, program) in programs {
                    contestants.push(serving(peer.name(), program)?.with(settings));
                }
            }
            let results = race(contestants, bench.rounds(ROUNDS))?;
            bench.add_all(Line::times(&format!("Lex {what}"), PER_BYTE, &results, |_| Target::Speed(1.0)));
        }
    }
    lex_lua(bench, &logos)
}

fn lex_lua(bench: &mut Bench, logos: &[(&str, PathBuf)]) -> Result<()> {
    let Some(files) = bench.attempt("Lua", inputs::lua::files) else { return Ok(()) };
    let serving = |name, program: &Path| Contestant::serving(name, program, "lex-lua", &files.input);
    let mut contestants = vec![serving("Dahu", &build::rust_with(bench, "dahu-lua", "dahu-lua-lexer", &[])?)?];
    for (settings, program) in logos {
        contestants.push(serving(Peer::Logos.name(), program)?.with(settings));
    }
    let (work, results) = (format!("Lex {} Lua files", files.count), race(contestants, bench.rounds(ROUNDS))?);
    bench.add_all(Line::times(&work, Unit::Per(files.bytes, "byte"), &results, |_| Target::Speed(1.0)));
    Ok(())
}

/// A package's program for each of the two back ends of Logos.
fn with_logos(bench: &Bench, package: &str) -> Result<Vec<(&'static str, PathBuf)>> {
    let build = |(settings, features): (&'static str, &str)| {
        build::rust_with(bench, package, package, &["--features", features])?;
        Ok((settings, build::set_aside(bench, package, settings)?))
    };
    [("tail calls", ""), ("state machine", "state-machine")].into_iter().map(build).collect()
}

/// A program for each kind of table.
fn flex(bench: &Bench, language: &str) -> Result<Vec<(&'static str, PathBuf)>> {
    let rules = build::c_source(bench, &format!("{language}.l"));
    let build = |(index, tables)| {
        Ok((tables, build::c(bench, "lexer", &format!("flex-{language}-{index}"), &["flex", tables], &rules)?))
    };
    FLEX_TABLES.into_iter().enumerate().map(build).collect()
}
