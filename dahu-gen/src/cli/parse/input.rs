//! Standard input: all of it, a line at a time, or up to `QUIT`.

use std::io::{self, BufRead, BufReader, Read, StdinLock};

use crate::build::files::{self, FileError};
use crate::cli::console::{Failure, Outcome};

/// The longest sentence, in bytes.
const MAX_SENTENCE_BYTES: usize = 32 << 20;

/// Ends the input of the original command line, and the prompt.
pub(super) const QUIT: &str = "QUIT";

const STDIN: &str = "<stdin>";

/// The text of one sentence, and where it comes from.
pub(in crate::cli) struct SentenceText {
    pub name: &'static str,
    /// The line on which the text starts, from 1.
    pub line: usize,
    pub text: String,
}

/// Line ends stay as they are, since a lexer can tell them apart.
pub(super) fn read_all() -> Outcome<SentenceText> {
    let mut bytes = Vec::new();
    read_more(&mut io::stdin().lock(), &mut bytes, None)?;
    let text = dahu_runtime::decode_characters(&bytes).map_err(|error| FileError::undecodable(STDIN, &error))?;
    Ok(SentenceText { name: STDIN, line: 1, text })
}

/// Reads no further than the line that has the word `QUIT`, so that a terminal needs no end of input.
pub(in crate::cli) fn read_up_to_quit() -> Outcome<SentenceText> {
    let (mut stdin, mut bytes) = (io::stdin().lock(), Vec::new());
    loop {
        let start = bytes.len();
        read_more(&mut stdin, &mut bytes, Some(b'\n'))?;
        if bytes.len() == start || bytes[start..].split(u8::is_ascii_whitespace).any(|word| word == QUIT.as_bytes()) {
            break;
        }
    }
    let mut text = files::decode(STDIN, &bytes)?;
    let mut pieces = text.split_inclusive(char::is_whitespace);
    let length = pieces.by_ref().take_while(|piece| piece.trim_end() != QUIT).map(str::len).sum();
    text.truncate(length);
    Ok(SentenceText { name: STDIN, line: 1, text })
}

/// The lines of standard input, each as soon as it has come.
pub(super) struct Lines {
    stdin: BufReader<StdinLock<'static>>,
    /// What has been decoded, and how much of it has been given out.
    text: String,
    given: usize,
    line: usize,
}

impl Lines {
    pub fn new() -> Self {
        Self { stdin: BufReader::new(io::stdin().lock()), text: String::new(), given: 0, line: 0 }
    }

    /// Whether the next line may have to be waited for.
    pub fn may_block(&self) -> bool {
        self.given == self.text.len() && !self.stdin.buffer().contains(&b'\n')
    }

    pub fn next(&mut self) -> Outcome<Option<SentenceText>> {
        if self.given == self.text.len() {
            (self.text, self.given) = (self.decode_more()?, 0);
        }
        let Some(line) = self.text[self.given..].split_inclusive('\n').next() else { return Ok(None) };
        self.given += line.len();
        self.line += 1;
        Ok(Some(SentenceText { name: STDIN, line: self.line, text: line.trim_end_matches('\n').into() }))
    }

    fn decode_more(&mut self) -> Outcome<String> {
        let mut bytes = Vec::new();
        read_more(&mut self.stdin, &mut bytes, Some(b'\n'))?;
        // UTF-16 cannot be cut at a byte.
        if self.line == 0 && (bytes.contains(&0) || matches!(bytes[..], [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..])) {
            read_more(&mut self.stdin, &mut bytes, None)?;
        }
        files::decode(STDIN, &bytes).map_err(|error| {
            // With as many lines before it as it had, the message has the right number.
            let in_place = [vec![b'\n'; self.line], bytes].concat();
            files::decode(STDIN, &in_place).err().unwrap_or(error).into()
        })
    }
}

/// Appends up to and including `stop`, or else up to the end.
fn read_more(stdin: &mut impl BufRead, bytes: &mut Vec<u8>, stop: Option<u8>) -> Outcome {
    let mut limited = stdin.take((MAX_SENTENCE_BYTES + 1 - bytes.len()) as u64);
    let result = match stop {
        Some(stop) => limited.read_until(stop, bytes),
        None => limited.read_to_end(bytes),
    };
    result.map_err(|error| Failure::Usage(format!("cannot read standard input: {error}")))?;
    if bytes.len() > MAX_SENTENCE_BYTES {
        return Err(Failure::Wrong(format!(
            "the sentence is longer than the limit of {} MiB; parse it in parts, or with a generated parser",
            MAX_SENTENCE_BYTES >> 20
        )));
    }
    Ok(())
}
