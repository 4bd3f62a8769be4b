//! The corpus's sentences: a line has the names of tokens, a tab and a verdict.

use super::seeded;

#[derive(Clone)]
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
