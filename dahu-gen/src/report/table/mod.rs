//! Rows of text as an aligned table, Markdown, CSV or JSON.
//!
//! Rows are made on demand and never held, since a parse table can have millions of cells.

use std::borrow::Cow;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{json, visible};

/// The last column may hold sentences, and a rule as long as those would wrap.
const LONGEST_LAST_RULE: usize = 40;

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum TableFormat {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Json,
}

impl TableFormat {
    /// Writes a line of prose beside a table, and a blank line before it. CSV and JSON have no place for one.
    pub fn remark(self, out: &mut dyn Write, text: &str) -> io::Result<()> {
        match self {
            Self::Text => writeln!(out, "\n{}", visible(text)),
            Self::Markdown => writeln!(out, "\n{}", markdown(text)),
            Self::Csv | Self::Json => Ok(()),
        }
    }

    /// Whether one result may hold several tables.
    pub fn is_prose(self) -> bool {
        matches!(self, Self::Text | Self::Markdown)
    }
}

/// The columns of a table.
#[derive(Debug, Clone)]
pub(crate) struct TableLayout {
    header: Vec<String>,
    flush_right: Vec<usize>,
    dividers: Vec<usize>,
}

impl TableLayout {
    pub fn new(header: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), flush_right: Vec::new(), dividers: Vec::new() }
    }

    pub fn flush_right(mut self, column: usize) -> Self {
        self.flush_right.push(column);
        self
    }

    /// Draws a line before `column`, in text.
    pub fn divide_at(mut self, column: usize) -> Self {
        self.dividers.push(column);
        self
    }

    /// Each row has a cell for each column. Text goes through `rows` twice, to measure them.
    pub fn write<R>(&self, out: &mut dyn Write, format: TableFormat, rows: R) -> io::Result<()>
    where
        R: Iterator<Item: AsRef<[String]>> + Clone,
    {
        match format {
            TableFormat::Text => self.write_text(out, rows),
            TableFormat::Markdown => self.write_markdown(out, rows),
            TableFormat::Csv => self.write_csv(out, rows),
            TableFormat::Json => self.write_json(out, rows),
        }
    }

    fn write_text(
        &self,
        out: &mut dyn Write,
        mut rows: impl Iterator<Item: AsRef<[String]>> + Clone,
    ) -> io::Result<()> {
        let mut widths: Vec<usize> = self.header.iter().map(|title| visible(title).width()).collect();
        for row in rows.clone() {
            for (width, cell) in widths.iter_mut().zip(row.as_ref()).filter(|(_, cell)| !cell.is_empty()) {
                *width = visible(cell).width().max(*width);
            }
        }
        let mut rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
        rule.last_mut().into_iter().for_each(|last| last.truncate(LONGEST_LAST_RULE));
        let mut write = |row: &[String]| writeln!(out, "{}", self.aligned(row, &widths).trim_end());
        write(&self.header)?;
        write(&rule)?;
        rows.try_for_each(|row| write(row.as_ref()))
    }

    fn aligned(&self, row: &[String], widths: &[usize]) -> String {
        let mut line = String::new();
        for (column, (cell, width)) in row.iter().zip(widths).enumerate() {
            if column > 0 {
                line += if self.dividers.contains(&column) { " | " } else { "  " };
            }
            let cell = visible(cell);
            let padding = " ".repeat(width - cell.width());
            line.extend(if self.flush_right.contains(&column) { [&*padding, &*cell] } else { [&*cell, &*padding] });
        }
        line
    }

    fn write_markdown(&self, out: &mut dyn Write, mut rows: impl Iterator<Item: AsRef<[String]>>) -> io::Result<()> {
        let line = |row: &[String]| row.iter().map(|cell| markdown(cell)).collect::<Vec<_>>().join(" | ");
        let rule = |column| if self.flush_right.contains(&column) { "---:|" } else { "---|" };
        writeln!(out, "| {} |", line(&self.header))?;
        writeln!(out, "|{}", (0..self.header.len()).map(rule).collect::<String>())?;
        rows.try_for_each(|row| writeln!(out, "| {} |", line(row.as_ref())))
    }

    fn write_csv(&self, out: &mut dyn Write, mut rows: impl Iterator<Item: AsRef<[String]>>) -> io::Result<()> {
        let line = |row: &[String]| row.iter().map(|cell| csv(cell)).collect::<Vec<_>>().join(",");
        writeln!(out, "{}", line(&self.header))?;
        rows.try_for_each(|row| writeln!(out, "{}", line(row.as_ref())))
    }

    /// An array with an object for each row, whose keys are the titles.
    fn write_json(&self, out: &mut dyn Write, rows: impl Iterator<Item: AsRef<[String]>>) -> io::Result<()> {
        json::write_array(out, rows.map(|row| self.header.iter().zip(row.as_ref().iter().cloned()).collect()))?;
        writeln!(out)
    }
}

/// `text` with nothing that Markdown would take for markup, in a cell or after the start of a line.
fn markdown(text: &str) -> String {
    let could_be_math = text.matches('$').count() > 1;
    let mut escaped = String::new();
    for character in visible(text).chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' => escaped.extend(['\\', character]),
            '$' if could_be_math => escaped.push_str("\\$"),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// A field of RFC 4180. What a spreadsheet would run as a formula gets an apostrophe; a sign alone is no formula.
fn csv(text: &str) -> Cow<'_, str> {
    let mut field = visible(text);
    if field.len() > 1 && field.trim_start().starts_with(['=', '+', '-', '@']) {
        field = format!("'{field}").into();
    }
    // Some spreadsheets also cut at semicolons.
    if field.contains(['"', ',', ';']) { format!("\"{}\"", field.replace('"', "\"\"")).into() } else { field }
}

#[cfg(test)]
mod tests;
