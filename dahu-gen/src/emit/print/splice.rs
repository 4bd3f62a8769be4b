//! Puts texts in the place of their placeholders.

use super::INDENT;

const PREFIX: &str = "__D";
/// The attribute that stands for an empty line.
pub(super) const BLANK: &str = "__Blank";
/// Placeholders are padded in steps of this, so that trees which differ only in their names are mostly equal.
const WIDTH_STEP: usize = 16;
/// A placeholder of this width has a line to itself already.
const MAX_WIDTH: usize = 96;

pub(super) enum Splice {
    /// On one line, which the remark ends as a comment.
    Text { text: String, remark: Option<String> },
    /// The same in place of `placeholder: Sized`.
    Predicate { text: String, remark: Option<String> },
    /// The same for parameters of a function, which are not to be wrapped.
    Parameters(String),
    /// `lines` are indented once more than the line of the placeholder. The remark is for the line of `open`.
    Block { open: String, lines: Vec<Line>, close: &'static str, remark: Option<String> },
    /// In place of the whole line `#[placeholder]`.
    Lines(Vec<String>),
    /// In place of the whole line `placeholder`.
    Body(Vec<Line>),
}

/// It is indented as a whole, so a newline in it, which can only be in a literal, is followed by no indentation.
pub(super) type Line = String;

impl Splice {
    pub fn placeholder(&self, number: usize) -> String {
        let width = match self {
            Self::Text { text, .. } | Self::Predicate { text, .. } => text.len(),
            Self::Block { open, .. } => open.len(),
            Self::Parameters(_) | Self::Lines(_) | Self::Body(_) => 0,
        };
        let mut name = format!("{PREFIX}{number}");
        let padding = (width / WIDTH_STEP * WIDTH_STEP + WIDTH_STEP / 2).min(MAX_WIDTH).saturating_sub(name.len());
        name.push_str(&"_".repeat(padding));
        name
    }
}

pub(super) fn fill(printed: &str, splices: &[Splice], depth: usize, out: &mut String) {
    let margin = INDENT.repeat(depth);
    for line in printed.lines() {
        let code = line.trim_start_matches(' ');
        let indentation = [&margin, &line[..line.len() - code.len()]].concat();
        let marker = code.strip_prefix("#[").filter(|attribute| attribute.starts_with("__"));
        match marker.map(|attribute| attribute.strip_prefix(PREFIX).map(|rest| read_number(rest, splices).0)) {
            Some(Some(Splice::Lines(lines))) => push_lines(lines, &indentation, out),
            Some(_) => out.push('\n'),
            None => match code.strip_prefix(PREFIX).map(|rest| read_number(rest, splices).0) {
                Some(Splice::Body(lines)) => push_lines(lines, &indentation, out),
                _ => fill_line(code, &indentation, splices, out),
            },
        }
    }
}

fn fill_line(mut code: &str, indentation: &str, splices: &[Splice], out: &mut String) {
    let mut comment = None;
    out.push_str(indentation);
    while let Some((before, rest)) = code.split_once(PREFIX) {
        out.push_str(before);
        let (splice, rest) = read_number(rest, splices);
        code = rest;
        match splice {
            Splice::Text { text, remark } | Splice::Predicate { text, remark } => {
                out.push_str(text);
                comment = comment.or(remark.as_ref());
                if matches!(splice, Splice::Predicate { .. }) {
                    code = code.strip_prefix(": Sized").unwrap_or(code);
                }
            }
            Splice::Parameters(text) => {
                out.push_str(text);
                code = code.strip_prefix(": Sized").unwrap_or(code);
            }
            Splice::Block { open, lines, close, remark } => {
                out.push_str(open);
                end_line(remark.as_ref().or(comment.take()), out);
                push_lines(lines, &[indentation, INDENT].concat(), out);
                out.extend([indentation, close]);
                comment = None;
            }
            Splice::Lines(_) | Splice::Body(_) => {
                unreachable!("an attribute or a body is printed on a line of its own")
            }
        }
    }
    out.push_str(code);
    end_line(comment, out);
}

/// The splice whose number starts `text`, and what follows its placeholder.
fn read_number<'s, 't>(text: &'t str, splices: &'s [Splice]) -> (&'s Splice, &'t str) {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    let number: usize = text[..digits].parse().expect("a placeholder has a number");
    let padding = text.as_bytes()[digits..].iter().take_while(|&&byte| byte == b'_').count();
    (&splices[number], &text[digits + padding..])
}

fn end_line(comment: Option<&String>, out: &mut String) {
    if let Some(comment) = comment {
        out.extend([" // ", comment]);
    }
    out.push('\n');
}

pub(super) fn push_lines(lines: &[Line], indentation: &str, out: &mut String) {
    for line in lines {
        if !line.is_empty() {
            out.push_str(indentation);
            out.push_str(line);
        }
        out.push('\n');
    }
}
