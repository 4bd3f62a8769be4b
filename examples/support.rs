//! What the tests of every example share: running its binary.

use std::io::Write;
use std::process::{Child, Command, Stdio};

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Standard output, from a run that must have succeeded in silence.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""));
        self.stdout
    }

    /// Standard error, from a run that must have refused its input.
    #[track_caller]
    pub fn refused(self) -> String {
        assert_eq!(self.status, 1, "{self:?}");
        self.stderr
    }
}

pub fn run(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    finish(start(args), input.as_ref())
}

/// Runs it with nobody reading its standard output.
pub fn run_unread(args: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = start(args);
    drop(child.stdout.take());
    finish(child, input.as_ref())
}

/// The same text as other editors save it: with a byte-order mark and CRLF, with CR, and in UTF-16.
pub fn saved_forms(text: &str) -> [Vec<u8>; 4] {
    let windows = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect();
    [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes), text.replace('\n', "\r").into(), windows.into()]
}

fn start(args: &[&str]) -> Child {
    let mut command = Command::new(env!(concat!("CARGO_BIN_EXE_", env!("CARGO_PKG_NAME"))));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Run {
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|threads| {
        threads.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap_or_else(|| panic!("killed by a signal: {stderr}")), stdout, stderr }
}
