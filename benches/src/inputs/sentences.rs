//! The corpus's sentences: a line has the names of tokens, a tab and a verdict.

use std::collections::BTreeSet;

use super::{pick, seeded};

pub struct Sentence<'a> {
    pub words: Vec<&'a str>,
    /// The index of the first token that cannot go on.
    pub error: Option<usize>,
}

pub fn read(text: &str) -> Vec<Sentence<'_>> {
    let sentences = text.lines().filter_map(|line| line.split_once('\t')).map(|(words, verdict)| {
        let error = verdict.strip_prefix("reject ").and_then(|rest| rest.split(' ').next()?.parse().ok());
        Sentence { words: words.split_whitespace().collect(), error }
    });
    sentences.collect()
}

/// So many copies of each, all in random order.
pub fn shuffled<'s, 'a>(sentences: impl Iterator<Item = &'s Sentence<'a>>, copies: usize) -> Vec<Vec<&'a str>>
where
    'a: 's,
{
    let mut all: Vec<_> = sentences.flat_map(|sentence| vec![sentence.words.clone(); copies]).collect();
    seeded().shuffle(&mut all);
    all
}

/// A line for each sentence.
pub fn text(sentences: &[Vec<&str>]) -> String {
    sentences.iter().map(|words| words.join(" ") + "\n").collect()
}

/// Each correct sentence with one token dropped, added or replaced, in random order. Some are still correct.
///
/// All the tokens that occur in the sentences are equally likely to be put in.
pub fn mutants<'a>(sentences: &[Sentence<'a>]) -> Vec<Vec<&'a str>> {
    let tokens: BTreeSet<&str> = sentences.iter().flat_map(|sentence| &sentence.words).copied().collect();
    let (rng, tokens) = (&mut seeded(), Vec::from_iter(tokens));
    let mut mutants = shuffled(sentences.iter().filter(|sentence| sentence.error.is_none()), 1);
    for words in mutants.iter_mut().filter(|words| !words.is_empty()) {
        let (at, token) = (rng.usize(..words.len()), *pick(rng, &tokens));
        match rng.u8(..3) {
            0 => _ = words.remove(at),
            1 => words.insert(rng.usize(..=words.len()), token),
            _ => words[at] = token,
        }
    }
    mutants
}
