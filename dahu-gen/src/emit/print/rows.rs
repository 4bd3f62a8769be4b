//! The elements of an array as lines of text.

use std::fmt::{Display, Write};

use super::printable;
use super::splice::Line;

/// Where a list wraps, not counting its indentation.
const WIDTH: usize = 96;
/// An array of up to so many bytes stays on the line of its name.
const SHORT: usize = 48;

#[derive(Default)]
pub(in crate::emit) struct Rows {
    lines: Vec<Line>,
    is_labelled: bool,
}

impl Rows {
    pub fn of<T: Display>(elements: impl IntoIterator<Item = T>) -> Self {
        let mut rows = Self::default();
        rows.push(elements);
        rows
    }

    /// On as few lines as they fit.
    pub fn push<T: Display>(&mut self, elements: impl IntoIterator<Item = T>) {
        let mut line = String::new();
        for element in elements {
            if line.len() > WIDTH {
                self.lines.push(std::mem::replace(&mut line, String::with_capacity(WIDTH + SHORT)));
            } else if !line.is_empty() {
                line.push(' ');
            }
            _ = write!(line, "{element},");
        }
        self.lines.extend(Some(line).filter(|line| !line.is_empty()));
    }

    /// The label follows a row of one line, and stands above a longer one.
    pub fn push_labelled<T: Display>(&mut self, label: &str, elements: impl IntoIterator<Item = T>) {
        let first = self.lines.len();
        self.push(elements);
        let label = printable(&label.chars().take(WIDTH).collect::<String>());
        match &mut self.lines[first..] {
            [only] => only.extend([" // ", &label]),
            _ => self.lines.insert(first, format!("// {label}")),
        }
        self.is_labelled = true;
    }

    pub(super) fn into_lines(self) -> Vec<Line> {
        self.lines
    }

    /// Its elements without the last comma, or else its lines.
    pub(super) fn into_one_line(self) -> Result<String, Vec<Line>> {
        match self.lines.as_slice() {
            [] => Ok(String::new()),
            [only] if only.len() <= SHORT && !self.is_labelled => Ok(only[..only.len() - 1].into()),
            _ => Err(self.lines),
        }
    }
}
