//! Puts the table into the manual.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::bench::read;
use crate::rows::ROWS;
use crate::table::{HEADER, prefix};

const BEGIN: &str = "<!-- results: begin -->\n";
const END: &str = "<!-- results: end -->";

/// `sections` has the name and the lines of each row that was run. The others keep their lines.
pub fn refill(page: &Path, sections: &[(&str, String)], machine: &str) -> Result<()> {
    let text = refilled(&read(page)?, sections, machine)
        .with_context(|| format!("{} lacks the lines `{}` and `{END}`", page.display(), BEGIN.trim_end()))?;
    let draft = page.with_extension("md.new");
    fs::write(&draft, text)?;
    Ok(fs::rename(draft, page)?)
}

fn refilled(page: &str, sections: &[(&str, String)], machine: &str) -> Option<String> {
    let (before, rest) = page.split_once(BEGIN)?;
    let (old, after) = rest.split_once(END)?;
    let lines = |row: &str| match sections.iter().find(|&&(name, _)| name == row) {
        Some((_, lines)) => lines.clone(),
        None => old.split_inclusive('\n').filter(|line| line.starts_with(&prefix(row))).collect(),
    };
    let table: String = ROWS.iter().map(|row| lines(row.name)).collect();
    Some(format!("{before}{BEGIN}\n{HEADER}{table}\n{machine}\n{END}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_rows_that_ran_are_replaced() {
        let page = format!("Before\n{BEGIN}| `expr` | old |\n| `sql` | kept |\nOld machine\n{END}\nAfter\n");
        let new = refilled(&page, &[("expr", "| `expr` | new |\n".into())], "Machine\n").unwrap();
        assert_eq!(
            new,
            format!("Before\n{BEGIN}\n{HEADER}| `expr` | new |\n| `sql` | kept |\n\nMachine\n\n{END}\nAfter\n")
        );
        assert_eq!(refilled("No markers", &[], ""), None);
    }
}
