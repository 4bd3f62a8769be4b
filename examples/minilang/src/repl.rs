//! The REPL. Lines go to the push parser until it could accept the end of the input, and then they are run.

use std::io::{self, IsTerminal, Write};

use crate::Interpreter;
use crate::console::report;
use crate::parser::{ProgramParser, TokenKind, lex};
use crate::tree::Block;

/// Tells whether all went well. At a terminal, mistakes have been seen and do not count.
pub fn run(interpreter: &mut Interpreter) -> io::Result<bool> {
    let at_terminal = io::stdin().is_terminal();
    let mut faultless = true;
    let mut unfinished: Option<ProgramParser> = None;
    loop {
        if at_terminal {
            write!(io::stderr(), "{}", if unfinished.is_some() { ". " } else { "> " })?;
        }
        let line = interpreter.state.keyboard.line()?;
        let mut parser = unfinished.take().unwrap_or_default();
        let entry = match line.as_deref().map_or(Ok(()), |line| feed(interpreter, &mut parser, line)) {
            Ok(()) if line.is_some() && !parser.accepts(TokenKind::EndOfInput) => {
                unfinished = Some(parser);
                continue;
            }
            fed => fed.and_then(|()| finish(interpreter, parser)),
        };
        faultless &= match entry.map_err(report) {
            Ok(program) => interpreter.run(&program)?,
            Err(()) => false,
        };
        if line.is_none() {
            return Ok(faultless || at_terminal);
        }
    }
}

/// Positions count from the start of the session, so that an error in a function shows the line that defined it.
fn feed(interpreter: &mut Interpreter, parser: &mut ProgramParser, line: &str) -> Result<(), String> {
    let Interpreter { name, source, tree, .. } = interpreter;
    let base = source.text().len();
    source.push_str(line);
    source.push_str("\n");
    let items: Vec<_> = lex(line, tree).collect();
    items.into_iter().try_for_each(|item| match item {
        Ok((start, token, end)) => {
            parser.feed((base + start, token, base + end), tree).map_err(|e| e.render_with(name, source))
        }
        Err(error) => Err(source.render(name, base + error.span().start..base + error.span().end, error)),
    })
}

fn finish(interpreter: &mut Interpreter, parser: ProgramParser) -> Result<Block, String> {
    parser.finish(&mut interpreter.tree).map_err(|error| error.render_with(&interpreter.name, &interpreter.source))
}
