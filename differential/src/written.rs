//! The `.lalrpop` grammars of the workspace's tests, and the transcripts that those tests hold Dahu to.
//!
//! A transcript starts with `lexer: NAME`. Then each line `> Rule input` is followed by LALRPOP's outcome.

use std::fs;
use std::path::PathBuf;

use crate::case::{Case, Input, mutated};
use crate::rng::Rng;
use crate::{Result, repository};

const MUTANTS_OF_EACH: usize = 40;

pub struct Transcript {
    path: PathBuf,
    text: String,
}

impl Transcript {
    /// In the order of their names.
    pub fn all() -> Result<Vec<Self>> {
        let mut all = Vec::new();
        for entry in fs::read_dir(repository().join("tests/tests/parsers/lalrpop"))? {
            let path = entry?.path();
            if path.extension().is_some_and(|extension| extension == "txt") {
                all.push(Self { text: fs::read_to_string(&path)?, path });
            }
        }
        all.sort_by(|a, b| a.path.cmp(&b.path));
        Ok(all)
    }

    pub fn name(&self) -> String {
        format!("lalrpop_{}", self.path.file_stem().unwrap_or_default().display())
    }

    fn lexer(&self) -> &str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("lexer: ")
    }

    fn inputs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.text.lines().filter_map(|line| line.strip_prefix("> ")).map(|it| it.split_once(' ').unwrap_or((it, "")))
    }

    /// Its inputs are those of the transcript, and then their mutants.
    pub fn case(&self, seed: u64) -> Result<Case> {
        let grammar = fs::read_to_string(repository().join(format!("tests/grammars/{}.lalrpop", self.name())))?;
        let mut inputs: Vec<_> =
            self.inputs().map(|(start, text)| Input { start: start.into(), text: text.into() }).collect();
        let (words, rng) = (self.inputs().flat_map(|(_, text)| text.split(' ')).collect::<Vec<_>>(), &mut Rng(seed));
        for (start, text) in self.inputs() {
            let sentence: Vec<&str> = text.split(' ').collect();
            let mutant = |_| Input { start: start.into(), text: mutated(&sentence, &words, rng) };
            inputs.extend((0..MUTANTS_OF_EACH).map(mutant));
        }
        Ok(Case { name: self.name(), grammar, lexer: self.lexer().into(), inputs })
    }

    /// Whether it has these outcomes. With `record` it is given them.
    pub fn confirm<'a>(&self, outcomes: impl Iterator<Item = &'a str>, record: bool) -> Result<bool> {
        let mut text = format!("lexer: {}\n", self.lexer());
        for ((start, input), outcome) in self.inputs().zip(outcomes) {
            text += &format!("\n> {start}{}{input}\n{outcome}\n", if input.is_empty() { "" } else { " " });
        }
        if record && text != self.text {
            fs::write(&self.path, &text)?;
        }
        Ok(record || text == self.text)
    }
}
