//! Standard input and standard error. The REPL and `LIRE` take their lines from the same place.

use std::collections::VecDeque;
use std::fmt::Display;
use std::io::{self, BufRead, Read, Write};

#[derive(Default)]
pub struct Keyboard {
    lines: VecDeque<String>,
}

impl Keyboard {
    /// The next line, without its end.
    pub fn line(&mut self) -> io::Result<Option<String>> {
        if self.lines.is_empty() {
            let mut bytes = Vec::new();
            io::stdin().lock().read_until(b'\n', &mut bytes)?;
            // In UTF-16 that byte may not be the end of a line. Nobody types it, so the rest can be waited for.
            let is_utf16 = bytes.starts_with(&[0xFF, 0xFE]) || bytes.contains(&0);
            if is_utf16 {
                io::stdin().read_to_end(&mut bytes)?;
            }
            self.lines.extend(dahu_runtime::decode(&bytes).map_err(io::Error::other)?.lines().map(String::from));
        }
        Ok(self.lines.pop_front())
    }
}

/// Where standard error is closed there is nobody left to tell, and `eprintln!` would panic.
pub fn report(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
