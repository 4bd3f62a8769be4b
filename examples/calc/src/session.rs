//! The session. The push parser keeps its place between lines, so an entry goes on while a parenthesis is open.

use std::io::{self, BufRead, IsTerminal, Read, Write};
use std::ops::Range;

use dahu_runtime::LineIndex;

use crate::parser::{LineParser, Token, lex};
use crate::{Line, Variables, answer, complain};

const NAME: &str = "<stdin>";

pub fn run() -> io::Result<()> {
    let (mut input, mut variables) = (Input::default(), Variables::new());
    while let Some(start) = input.next_line("> ")? {
        match entry(&mut input, start, &variables)? {
            Ok(line) => answer(line, &mut variables)?,
            Err(message) => complain(message),
        }
    }
    Ok(())
}

/// Parses the line at `start`, and as many more as its parentheses call for. A mistake is given as its message.
fn entry(input: &mut Input, mut start: usize, variables: &Variables) -> io::Result<Result<Line, String>> {
    let mut parser = LineParser::new();
    let mut open = 0;
    loop {
        match feed_line(&mut parser, &input.lines, start..input.end, variables) {
            Ok(opened) => open += opened,
            Err(message) => return Ok(Err(message)),
        }
        match if open > 0 { input.next_line(". ")? } else { None } {
            Some(next) => start = next,
            None => return Ok(parser.finish(variables).map_err(|error| error.render_with(NAME, &input.lines))),
        }
    }
}

/// Feeds the tokens of one line. Gives how many more parentheses they open than they close.
fn feed_line(
    parser: &mut LineParser,
    lines: &LineIndex,
    line: Range<usize>,
    variables: &Variables,
) -> Result<isize, String> {
    let (start, mut opened) = (line.start, 0);
    for item in lex(&lines.text()[line], variables) {
        let (from, token, to) =
            item.map_err(|error| lines.render(NAME, start + error.span().start..start + error.span().end, error))?;
        opened += isize::from(matches!(token, Token::OPEN)) - isize::from(matches!(token, Token::CLOSE));
        parser.feed((start + from, token, start + to), variables).map_err(|error| error.render_with(NAME, lines))?;
    }
    Ok(opened)
}

/// Standard input so far. It is kept whole, so that a message can show any line under its own number.
/// The index grows with it, and finds that number without counting from the start.
#[derive(Default)]
struct Input {
    lines: LineIndex<'static>,
    /// Where the current line ends.
    end: usize,
}

impl Input {
    /// Moves to the next line, and gives where it starts.
    fn next_line(&mut self, prompt: &str) -> io::Result<Option<usize>> {
        if self.end == self.lines.text().len() {
            self.read(prompt)?;
        }
        let start = self.end;
        self.end += self.lines.text()[start..].split_inclusive('\n').next().map_or(0, str::len);
        Ok((self.end > start).then_some(start))
    }

    fn read(&mut self, prompt: &str) -> io::Result<()> {
        let (mut stdin, mut bytes) = (io::stdin().lock(), Vec::new());
        if stdin.is_terminal() {
            write!(io::stderr(), "{prompt}")?;
        }
        stdin.read_until(b'\n', &mut bytes)?;
        // UTF-16 cannot be cut at a byte. It comes from a file, so there is no harm in waiting for its end.
        if bytes.contains(&0) || bytes.starts_with(b"\xFF\xFE") {
            stdin.read_to_end(&mut bytes)?;
        }
        self.lines.push_str(&dahu_runtime::decode(&bytes).map_err(io::Error::other)?);
        Ok(())
    }
}
