//! The one way in and the one way out: every file is read and written here.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::diagnostic::{Source, Sources};

/// The largest grammar file, in bytes.
pub(crate) const MAX_GRAMMAR_BYTES: u64 = 8 << 20;

/// Why a file could not be used, in words that name it.
#[derive(Debug)]
pub(crate) enum FileError {
    Io(String),
    /// It was read, and what it holds is wrong.
    Content(String),
}

impl FileError {
    pub fn undecodable(name: &str, error: &dahu_runtime::DecodeError) -> Self {
        Self::Content(format!("`{name}`: {error}"))
    }

    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::Io(format!("cannot {verb} `{}`: {error}", path.display()))
    }
}

pub(crate) fn read_grammar(path: &Path) -> Result<Sources, FileError> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_GRAMMAR_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| FileError::io("read", path, &error))?;
    Ok(decode_grammar(path, &bytes))
}

/// What is wrong with the bytes is kept in the source, to be reported like any other fault of a grammar.
pub(super) fn decode_grammar(path: &Path, bytes: &[u8]) -> Sources {
    let name = path.display().to_string();
    if bytes.len() as u64 > MAX_GRAMMAR_BYTES {
        let limit = MAX_GRAMMAR_BYTES >> 20;
        let why = format!("this file is larger than the limit of {limit} MiB; move its code into Rust modules");
        return Sources::new(Source::unreadable(name, 1, why));
    }
    // UTF-16 with no mark can pass for UTF-8, but for its zeros.
    let as_utf8 = str::from_utf8(bytes).ok().filter(|saved| !saved.contains('\0'));
    Sources::new(match (dahu_runtime::decode(bytes), as_utf8) {
        (Ok(text), Some(saved)) => Source::new(name, text).saved_as(saved),
        (Ok(text), None) => Source::new(name, text),
        (Err(error), _) => match partly_decoded(&name, bytes) {
            Some(source) => source,
            None => Source::unreadable(name, error.line(), error.to_string()),
        },
    })
}

/// The file with a `?` for each byte that is not UTF-8, for the reader to refuse unless they all lie in comments.
fn partly_decoded(name: &str, bytes: &[u8]) -> Option<Source> {
    // ASCII's "delete" marks the bytes while the line ends change. It is one byte long, as `?` is.
    const MARK: &str = "\x7F";
    let marked: String =
        bytes.utf8_chunks().map(|chunk| chunk.valid().to_owned() + &MARK.repeat(chunk.invalid().len())).collect();
    let text = dahu_runtime::decode(marked.as_bytes()).ok().filter(|_| !marked.contains('\0'))?;
    let mut source = Source::new(name, text.replace(MARK, "?")).saved_as(&marked);
    source.undecoded = text.match_indices(MARK).map(|(at, _)| at).collect();
    Some(source)
}

/// The text of an input, however it was saved.
pub(crate) fn decode(name: &str, bytes: &[u8]) -> Result<String, FileError> {
    dahu_runtime::decode(bytes).map_err(|error| FileError::undecodable(name, &error))
}

/// Refuses an output that is the grammar itself, under whatever name.
pub(crate) fn guard_grammar(grammar: &Path, output: &Path) -> Result<(), FileError> {
    match (fs::canonicalize(grammar), fs::canonicalize(output)) {
        (Ok(grammar), Ok(same)) if grammar == same => {
            Err(FileError::Io(format!("`{}` is the grammar itself; give the output another name", output.display())))
        }
        _ => Ok(()),
    }
}

/// Refuses to replace a file that the user has not named, unless its first line shows that Dahu wrote it.
pub(crate) fn guard_foreign(output: &Path, is_own: impl Fn(&str) -> bool, remedy: &str) -> Result<(), FileError> {
    const LONGEST_FIRST_LINE: u64 = 4096;
    if !fs::metadata(output).is_ok_and(|file| file.is_file() && file.len() > 0) {
        return Ok(());
    }
    let mut start = Vec::new();
    File::open(output)
        .and_then(|file| file.take(LONGEST_FIRST_LINE).read_to_end(&mut start))
        .map_err(|error| FileError::io("read", output, &error))?;
    if String::from_utf8_lossy(&start).trim_start_matches('\u{FEFF}').lines().next().is_some_and(is_own) {
        return Ok(());
    }
    Err(FileError::Io(format!("`{}` was not written by Dahu, and is left as it is; {remedy}", output.display())))
}

pub(crate) fn holds(path: &Path, text: &str) -> bool {
    let same_size = fs::metadata(path).is_ok_and(|file| file.is_file() && file.len() == text.len() as u64);
    same_size && fs::read(path).is_ok_and(|old| old == text.as_bytes())
}

/// Replaces the file whole or not at all, and leaves it untouched where it would not change.
pub(crate) fn write(path: &Path, text: &str) -> Result<(), FileError> {
    if holds(path, text) {
        return Ok(());
    }
    // A link keeps pointing at the output, and a device or a pipe is written to, never replaced.
    let result = match fs::metadata(path) {
        Ok(old) if old.is_file() => fs::canonicalize(path).and_then(|real| replace(&real, text, Some(old))),
        Ok(_) => fs::write(path, text),
        Err(_) => replace(path, text, None),
    };
    result.map_err(|error| FileError::io("write", path, &error))
}

fn replace(path: &Path, text: &str, old: Option<fs::Metadata>) -> io::Result<()> {
    static SERIAL: AtomicUsize = AtomicUsize::new(0);
    let serial = SERIAL.fetch_add(1, Ordering::Relaxed);
    let temporary = path.with_file_name(format!(".dahu-{}-{serial}.tmp", std::process::id()));
    let fill = |mut file: File| {
        file.write_all(text.as_bytes())?;
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        // Some file systems report a full disk only now.
        file.sync_data()
    };
    let result = File::create(&temporary).and_then(fill).and_then(|()| fs::rename(&temporary, path));
    if result.is_err() {
        // The write's own error is the one to report.
        let _ = fs::remove_file(&temporary);
    }
    result
}
