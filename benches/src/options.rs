//! The command line.

use std::num::NonZeroUsize;

use anyhow::{Context, Result, ensure};

use crate::peer::Peer;
use crate::rows::{ROWS, Row};

const USAGE: &str = "\
Usage: cargo run --manifest-path benches/Cargo.toml -- [ROW...] [OPTION...]

Options:
  --all             Also run the slow rows, which otherwise run only when named
  --peers A,B       Run only these peers, or `none`
  --without A,B     Leave these peers out
  --rounds N        The number of timed rounds, in place of each row's own
  --write           Put the rows that were run into docs/benchmarks.md
";

pub struct Options {
    pub rows: Vec<&'static Row>,
    pub peers: Vec<Peer>,
    pub rounds: Option<NonZeroUsize>,
    pub write: bool,
}

impl Options {
    /// Gives nothing where help was asked for, and prints that.
    pub fn from_env() -> Result<Option<Self>> {
        let mut args = pico_args::Arguments::from_env();
        if args.contains(["-h", "--help"]) {
            print!("{}", help());
            return Ok(None);
        }
        let (all, write) = (args.contains("--all"), args.contains("--write"));
        let rounds = args.opt_value_from_str("--rounds").context("`--rounds` takes a number from 1")?;
        let mut peers = args.opt_value_from_fn("--peers", peers_named)?.unwrap_or(Peer::ALL.into());
        let without = args.opt_value_from_fn("--without", peers_named)?.unwrap_or_default();
        peers.retain(|peer| !without.contains(peer));

        let names = args.finish();
        for name in &names {
            ensure!(ROWS.iter().any(|row| name == row.name), "no row or option is named {name:?}\n\n{}", help());
        }
        let chosen = |row: &&Row| all || names.iter().any(|name| name == row.name) || names.is_empty() && !row.slow;
        Ok(Some(Self { rows: ROWS.iter().filter(chosen).collect(), peers, rounds, write }))
    }
}

fn peers_named(list: &str) -> Result<Vec<Peer>> {
    let peer = |name: &str| {
        let found = Peer::ALL.into_iter().find(|peer| peer.key().eq_ignore_ascii_case(name));
        found.with_context(|| format!("no peer is named `{name}`; there are {}", peer_keys()))
    };
    list.split(',').filter(|&name| name != "none").map(peer).collect()
}

fn peer_keys() -> String {
    Peer::ALL.map(Peer::key).join(", ")
}

fn help() -> String {
    let line = |row: &Row| format!("  {:18}{}{}\n", row.name, row.summary, if row.slow { " (slow)" } else { "" });
    format!("{USAGE}\nRows:\n{}\nPeers: {}\n", ROWS.iter().map(line).collect::<String>(), peer_keys())
}
