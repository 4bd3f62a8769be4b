//! The report: one page that holds its style, its script and its data, and asks the network for nothing.
//!
//! Only the diagrams are written as markup. The script builds the rest from the data, a page of a list at a time.

mod data;
mod diagram;

use std::io::{self, Write};

use super::{fill, visible};
use crate::diagnostic::Sources;
use crate::explain::{self, Inquiry, Selection};

/// The most that the diagrams and the data of a page may take.
pub(crate) const MAX_BYTES: usize = 64 << 20;

/// How many pairs of items in conflict a page draws. The rest are counted.
const MAX_CONFLICTS: usize = 100;

const PAGE: &str = include_str!("assets/page.html");
const STYLE: &str = include_str!("assets/report.css");
/// Each module comes after those that it imports.
const MODULES: [&str; 8] = [
    include_str!("assets/grammar.js"),
    include_str!("assets/dom.js"),
    include_str!("assets/pager.js"),
    include_str!("assets/tree.js"),
    include_str!("assets/parser.js"),
    include_str!("assets/stepper.js"),
    include_str!("assets/listings.js"),
    include_str!("assets/main.js"),
];

#[derive(Debug)]
pub(crate) struct PageTooLarge;

pub(crate) fn page(sources: &Sources, inquiry: Inquiry, limit: usize) -> Result<String, PageTooLarge> {
    let grammar = inquiry.grammar;
    let diagrams =
        within(limit, |out| grammar.user_nonterminals().try_for_each(|id| diagram::write(out, grammar, id)))?;
    let conflicts = explain::selection(inquiry, MAX_CONFLICTS);
    let data = within(limit - diagrams.len(), |out| data::write(out, inquiry, &conflicts.explanations))?;
    // In JSON a `<` stands only inside strings, and without one the data cannot end its element.
    let data = data.replace('<', "\\u003c");
    let (title, summary) = (escape(sources.grammar().file_name()), escape(&explain::sizes(sources, inquiry)));
    let parts = [
        ("TITLE", title.as_str()),
        ("STYLE", STYLE),
        ("TITLE", &title),
        ("SUMMARY", &summary),
        ("UNDRAWN", &undrawn(&conflicts)),
        ("DIAGRAMS", &diagrams),
        ("DATA", &data),
        ("SCRIPT", &script()),
    ];
    Ok(fill(PAGE, &parts))
}

/// A paragraph that counts the conflicts that are not drawn, if there are any.
fn undrawn(Selection { explanations, left_out, is_exact }: &Selection) -> String {
    if *left_out == 0 && *is_exact {
        return String::new();
    }
    let (drawn, bound) = (explain::count(explanations.len(), "pair"), if *is_exact { "" } else { "at least " });
    format!("<p>This page draws {drawn} of items in conflict, and leaves out {bound}{left_out} more.</p>")
}

/// The modules as one. They import under the exported names, and no two declare the same name.
fn script() -> String {
    let mut script = String::new();
    let mut in_import = false;
    for line in MODULES.iter().flat_map(|module| module.lines()) {
        if in_import || line.starts_with("import ") {
            in_import = !line.ends_with(';');
        } else {
            script.extend([line.strip_prefix("export ").unwrap_or(line), "\n"]);
        }
    }
    script
}

fn escape(text: &str) -> String {
    visible(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// What `write` writes, unless that is more than `limit` bytes.
fn within(limit: usize, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<String, PageTooLarge> {
    let mut out = LimitedBuffer { bytes: Vec::new(), limit };
    write(&mut out).map_err(|_| PageTooLarge)?;
    Ok(String::from_utf8(out.bytes).expect("only text is written"))
}

struct LimitedBuffer {
    bytes: Vec<u8>,
    limit: usize,
}

impl Write for LimitedBuffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.bytes.len() + bytes.len() > self.limit {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.bytes.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests;
