//! One run of the generator from a grammar to its outputs, which both front doors share.

use std::path::{Path, PathBuf};

use super::files::{self, FileError};
use crate::diagnostic::{Diagnostics, Sources};
use crate::explain;
use crate::pipeline::{self, CodeOptions, Options};
use crate::rust::on_deep_stack;

#[derive(Debug, Clone)]
pub(crate) struct Job {
    pub grammar: PathBuf,
    /// The grammar itself, where it is in no file. `grammar` is then only its name.
    pub text: Option<String>,
    pub options: Options,
    pub code: CodeOptions,
    /// Whether to make the `.automaton` and `.conflicts` files too.
    pub verbose: bool,
}

/// What a job made, with nothing written yet.
pub(crate) struct Product {
    pub sources: Sources,
    pub diagnostics: Diagnostics,
    /// `None` where the grammar has an error.
    pub code: Option<String>,
    /// Each with its extension. A grammar with conflicts has them too, since that is when they are wanted.
    listings: Vec<(&'static str, String)>,
}

impl Job {
    pub fn run(&self) -> Result<Product, FileError> {
        let sources = match &self.text {
            Some(text) => files::decode_grammar(&self.grammar, text.as_bytes()),
            None => files::read_grammar(&self.grammar)?,
        };
        let mut listings = Vec::new();
        // Two of the stages need such a thread. With one for all, each stage can use the memory that the last has freed.
        let (code, diagnostics) = on_deep_stack(|| {
            pipeline::judge(&sources, &self.options, |diagnostics| {
                let lowered = pipeline::read(&sources, &self.options, diagnostics)?;
                let analysis = pipeline::analyze(&sources, lowered, &self.options, diagnostics)?;
                if self.verbose {
                    let inquiry = pipeline::inquiry(&analysis.lowered, &analysis.automaton);
                    listings.push(("automaton", explain::automaton_listing(&sources, inquiry)));
                    listings.push(("conflicts", explain::conflicts_listing(&sources, inquiry)));
                }
                pipeline::generate(&sources, &analysis, self.code, diagnostics)
            })
        });
        Ok(Product { code: code.filter(|_| !diagnostics.has_errors()), sources, diagnostics, listings })
    }

    /// Writes the listings beside `output`. The user never names them, and Menhir's have the same extensions.
    pub fn write_listings(&self, product: &Product, output: &Path) -> Result<(), FileError> {
        for path in product.listings.iter().map(|(extension, _)| output.with_extension(extension)) {
            files::guard_grammar(&self.grammar, &path)?;
            files::guard_foreign(&path, starts_listing, "move it away, or give the parser another name")?;
        }
        product.listings.iter().try_for_each(|(extension, text)| self.write(&output.with_extension(extension), text))
    }

    /// Refuses a parser's default path where the user has a file of their own.
    #[cfg(feature = "cli")]
    pub fn guard_default(&self, output: &Path) -> Result<(), FileError> {
        files::guard_grammar(&self.grammar, output)?;
        let remedy = "move it away, or name an output with `-o`, which may replace any file";
        files::guard_foreign(output, |line| line.starts_with(crate::emit::SIGNATURE), remedy)
    }

    pub fn write(&self, path: &Path, text: &str) -> Result<(), FileError> {
        files::guard_grammar(&self.grammar, path)?;
        files::write(path, text)
    }
}

/// Whether a line is such as `g.mly: IELR(1), 8 productions, 13 states, no conflicts`, as a listing's first is.
fn starts_listing(line: &str) -> bool {
    let counts = |part: &str, noun| {
        let (number, word) = part.split_once(' ').unwrap_or_default();
        number.starts_with(|c: char| c.is_ascii_digit()) && word.trim_end_matches('s') == noun
    };
    let sizes: Vec<&str> = line.rsplit_once(": ").map_or(Vec::new(), |(_, sizes)| sizes.split(", ").collect());
    matches!(sizes[..], [_, productions, states, _, ..] if counts(productions, "production") && counts(states, "state"))
}

/// Fails unless `output` holds `code`. Line ends do not count, since a checkout may have changed them.
pub(crate) fn check_fresh(output: &Path, code: &str) -> Result<(), FileError> {
    let problem = match std::fs::read(output) {
        Ok(bytes) if dahu_runtime::decode(&bytes).is_ok_and(|old| old == code) => return Ok(()),
        Ok(_) => "is stale",
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => "is missing",
        Err(error) => return Err(FileError::io("read", output, &error)),
    };
    Err(FileError::Content(format!("`{}` {problem}; generate it again, without the check", output.display())))
}
