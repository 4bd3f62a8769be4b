//! What a row works with: the folders, the peers that take part, and the lines of the table so far.

use std::fmt::Display;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::{env, fs, mem};

use anyhow::{Context, Error, Result};

use crate::peer::Peer;
use crate::table::Line;

pub struct Bench {
    peers: Vec<Peer>,
    /// In place of each row's own number.
    rounds: Option<NonZeroUsize>,
    /// Cargo's target folder, which all the contestants share.
    pub target: PathBuf,
    lines: Vec<Line>,
}

impl Bench {
    pub fn new(peers: Vec<Peer>, rounds: Option<NonZeroUsize>) -> Result<Self> {
        // This program is `debug/dahu-bench` in it.
        let program = env::current_exe()?;
        let target = program.ancestors().nth(2).context("run this through `cargo run`")?.into();
        Ok(Self { peers, rounds, target, lines: Vec::new() })
    }

    /// The folder of this package.
    pub fn sources(&self) -> &'static Path {
        Path::new(env!("CARGO_MANIFEST_DIR"))
    }

    pub fn repository(&self) -> &'static Path {
        self.sources().parent().expect("this package is a folder of the repository")
    }

    pub fn corpus(&self, file: &str) -> PathBuf {
        self.repository().join("../shared/corpus").join(file)
    }

    /// A place for what a run makes. Its folder exists.
    pub fn scratch(&self, name: &str) -> Result<PathBuf> {
        let path = self.target.join("scratch").join(name);
        fs::create_dir_all(path.parent().expect("it has just been joined"))?;
        Ok(path)
    }

    /// Writes a scratch file, unless it has this text already: what is built from it then stays fresh.
    pub fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.scratch(name)?;
        if !fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(path)
    }

    pub fn rounds(&self, default: usize) -> usize {
        self.rounds.map_or(default, NonZeroUsize::get)
    }

    pub fn includes(&self, peer: Peer) -> bool {
        self.peers.contains(&peer)
    }

    /// Prepares a peer, unless it is left out. One that cannot be prepared is skipped by name.
    pub fn peer<T>(&mut self, peer: Peer, prepare: impl FnOnce(&Self) -> Result<T>) -> Option<T> {
        self.includes(peer).then(|| self.attempt(peer.name(), prepare)).flatten()
    }

    /// Does a step that the row can go without.
    pub fn attempt<T>(&mut self, what: &str, step: impl FnOnce(&Self) -> Result<T>) -> Option<T> {
        step(self).inspect_err(|error| self.skip(what, error)).ok()
    }

    pub fn skip(&mut self, what: &str, error: &Error) {
        eprintln!("  skipped {what}: {error:#}");
        self.note(format_args!("Skipped {what}"), error);
    }

    pub fn note(&mut self, what: impl Display, error: &Error) {
        let reason = format!("{error:#}");
        self.add(Line::note(format!("{what}: {}", reason.lines().next().unwrap_or_default())));
    }

    pub fn add_all(&mut self, lines: impl IntoIterator<Item = Line>) {
        self.lines.extend(lines);
    }

    pub fn add(&mut self, line: Line) {
        self.lines.push(line);
    }

    /// The lines of the row that has just run, as Markdown.
    pub fn take_lines(&mut self, row: &str) -> String {
        mem::take(&mut self.lines).iter().map(|line| line.markdown(row)).collect()
    }
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Sorted.
pub fn files_under(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))? {
        let path = entry?.path();
        files.extend(if path.is_dir() { files_under(&path)? } else { vec![path] });
    }
    files.sort();
    Ok(files)
}
