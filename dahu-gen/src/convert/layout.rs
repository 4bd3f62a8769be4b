//! Text laid out in lines, into which the comments of the old file fall at their places.

use std::collections::HashMap;

use crate::diagnostic::{Source, Span};

pub(super) struct CommentedText<'a> {
    source: &'a Source,
    /// Those not yet written.
    comments: &'a [Span],
    text: String,
    /// The offset in the old file up to which all is written.
    reached: u32,
    /// Whether the last line ends in a `//` comment.
    is_line_closed: bool,
}

impl<'a> CommentedText<'a> {
    pub fn new(source: &'a Source, comments: &'a [Span]) -> Self {
        Self { source, comments, text: String::new(), reached: 0, is_line_closed: false }
    }

    /// Starts a line with `text`, which stands for what is at `span`. A blank line before that is kept.
    pub fn line_at(&mut self, span: Span, indent: &str, text: &str) {
        self.comments_before(span.start, indent);
        self.break_line(self.has_blank_line_before(span.start));
        self.text += indent;
        self.append(text, span);
    }

    /// Adds `text`, which stands for what is at `span`, to the line.
    pub fn word_at(&mut self, span: Span, text: &str) {
        self.comments_before(span.start, CONTINUATION);
        self.word(text);
        self.append("", span);
    }

    /// The same, but on a new line where it was on one.
    pub fn entry_at(&mut self, span: Span, text: &str) {
        self.comments_before(span.start, CONTINUATION);
        if self.gap(span.start).contains('\n') {
            self.line_at(span, CONTINUATION, text)
        } else {
            self.word_at(span, text)
        }
    }

    /// Starts a line that has no counterpart in the old file.
    pub fn line(&mut self, text: &str) {
        self.trailing_comments(u32::MAX);
        self.break_line(false);
        self.text += text;
    }

    pub fn word(&mut self, text: &str) {
        if self.is_line_closed {
            self.break_line(false);
            self.text += CONTINUATION;
        } else {
            self.text.push(' ');
        }
        self.text += text;
    }

    /// Starts a line with `text`, which stands for what is at `span`, and keeps no blank line before it.
    pub fn next_line_at(&mut self, span: Span, indent: &str, text: &str) {
        self.comments_before(span.start, indent);
        self.break_line(false);
        self.text += indent;
        self.append(text, span);
    }

    /// Takes the comments up to the end of the line on which `last` ends, for the caller to place.
    pub fn take_comments(&mut self, last: Option<Span>) -> &'a [Span] {
        let line_end =
            |last: Span| self.source.text[last.end as usize..].find('\n').map_or(u32::MAX, |at| last.end + at as u32);
        let end = last.map_or(0, line_end);
        let (taken, rest) = self.comments.split_at(self.comments.partition_point(|comment| comment.start < end));
        self.comments = rest;
        taken
    }

    /// How many characters the last line has.
    pub fn column(&self) -> usize {
        self.text.chars().rev().take_while(|&c| c != '\n').count()
    }

    /// Writes what is at `span` as comment lines.
    pub fn comment_out(&mut self, span: Span) {
        self.line_at(span, "", &commented(self.source.slice(span).trim(), ""));
        self.is_line_closed = true;
    }

    /// Leaves out what is at `span`, but for its comments.
    pub fn leave_out(&mut self, span: Span) {
        self.comments_before(span.end, "");
        self.reached = self.reached.max(span.end);
    }

    /// Sees that what comes next stands after a blank line.
    pub fn paragraph(&mut self, next: u32) {
        self.trailing_comments(next);
        self.break_line(true);
    }

    pub fn finish(mut self) -> String {
        self.comments_before(u32::MAX, "");
        self.break_line(false);
        self.text.trim_end().to_owned() + "\n"
    }

    fn append(&mut self, text: &str, span: Span) {
        self.text += text;
        self.reached = self.reached.max(span.end);
        self.comments = &self.comments[self.comments.partition_point(|comment| comment.start < span.end)..];
    }

    fn gap(&self, to: u32) -> &'a str {
        self.source.text.get(self.reached as usize..to as usize).unwrap_or("")
    }

    fn has_blank_line_before(&self, offset: u32) -> bool {
        self.gap(offset).split_inclusive('\n').skip(1).any(|line| line.ends_with('\n') && line.trim().is_empty())
    }

    fn break_line(&mut self, with_blank: bool) {
        self.is_line_closed = false;
        let end = if with_blank { "\n\n" } else { "\n" };
        while !self.text.is_empty() && !self.text.ends_with(end) {
            self.text.push('\n');
        }
    }

    /// Writes the comments before `offset` that are on the line last written.
    fn trailing_comments(&mut self, offset: u32) {
        while let Some(&comment) = self.comments.first().filter(|comment| comment.start < offset)
            && !self.gap(comment.start).contains('\n')
            && !self.text.is_empty()
            && !self.text.ends_with('\n')
        {
            self.word("");
            self.comment(comment);
        }
    }

    fn comments_before(&mut self, offset: u32, indent: &str) {
        self.trailing_comments(offset);
        while let Some(&comment) = self.comments.first().filter(|comment| comment.start < offset) {
            self.break_line(self.has_blank_line_before(comment.start));
            self.text += indent;
            self.comment(comment);
            self.trailing_comments(offset);
        }
    }

    fn comment(&mut self, span: Span) {
        let text = in_mly(self.source.slice(span));
        self.append(&text, span);
        self.is_line_closed = text.starts_with("//");
    }
}

const CONTINUATION: &str = "    ";

/// `text` with `//` before each line, and `indent` before each but the first.
pub(super) fn commented(text: &str, indent: &str) -> String {
    let lines: Vec<String> = text.lines().map(|line| format!("// {line}").trim_end().into()).collect();
    lines.join(&format!("\n{indent}"))
}

/// A comment as `.mly` writes it.
fn in_mly(written: &str) -> String {
    // LALRPOP's comments nest, and those of `.mly` do not.
    let nests = written.starts_with("/*") && written[2..].find("*/").is_some_and(|at| at + 4 < written.len());
    match written.strip_prefix('#') {
        Some(rest) => format!("//{rest}"),
        None if nests => commented(written, ""),
        None => written.into(),
    }
}

/// For entries at these `places` that change their order: the comments above each, and the text of those after it.
pub(super) fn comments_around(
    source: &Source,
    comments: &[Span],
    places: &[Span],
) -> HashMap<Span, (Vec<String>, String)> {
    let mut around: HashMap<Span, (Vec<String>, String)> = HashMap::new();
    for &comment in comments {
        let (next, text) = (places.partition_point(|place| place.start < comment.start), in_mly(source.slice(comment)));
        let is_beside = |place: &&Span| !source.text[place.end as usize..comment.start as usize].contains('\n');
        match (places[..next].last().filter(is_beside), places.get(next)) {
            (Some(&place), _) => around.entry(place).or_default().1 += &format!(" {text}"),
            (None, place) => place.into_iter().for_each(|&place| around.entry(place).or_default().0.push(text.clone())),
        }
    }
    around
}
