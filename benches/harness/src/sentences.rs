//! Sentences of token names, one a line.

use crate::mix;

/// The tokens of each line.
pub fn tokens<T>(text: &str, token: impl Fn(&str) -> T) -> Vec<Vec<T>> {
    text.lines().map(|line| line.split_ascii_whitespace().map(&token).collect()).collect()
}

/// A digest of where each sentence has its first error, if it has one.
pub fn verdicts(errors: impl Iterator<Item = Option<usize>>) -> u64 {
    errors.fold(0, |digest, error| mix(digest, error.map_or(0, |position| position as u64 + 1)))
}

/// What a recovering parser made of a wrong sentence.
pub struct Recovery {
    pub first_error: Option<usize>,
    pub errors: usize,
    /// Whether it got to the end with a result, and did not give up.
    pub finished: bool,
}

/// The digest of the first errors; how many sentences and errors there were; how many sentences gave exactly one
/// error; and how many of those were finished.
pub fn recovery_figures(recoveries: Vec<Recovery>) -> String {
    let digest = verdicts(recoveries.iter().map(|recovery| recovery.first_error));
    let errors: usize = recoveries.iter().map(|recovery| recovery.errors).sum();
    let single = || recoveries.iter().filter(|recovery| recovery.errors == 1);
    let finished = single().filter(|recovery| recovery.finished).count();
    format!("{digest} {} {errors} {} {finished}", recoveries.len(), single().count())
}
