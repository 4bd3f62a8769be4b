//! Keeps a parser from an earlier run of a build script from being compiled, once the script no longer asks for it.
//!
//! Cargo never empties `OUT_DIR`, and nothing tells Dahu which call of a script is the last. So the first call sets
//! aside all that earlier runs wrote, and each call takes its own output back. A rename keeps a file's time, so an
//! output that does not change is still untouched.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::UNIX_EPOCH;

use super::files::{self, FileError};
use crate::collections::IndexMap;

/// The file in `OUT_DIR` that lists the outputs: a stamp, a space and a relative path on each line.
const LEDGER: &str = ".dahu-outputs";

/// The ledger's stamps by path, for each `OUT_DIR` that this run has set outputs aside in.
static LEDGERS: Mutex<IndexMap<PathBuf, IndexMap<String, String>>> = Mutex::new(IndexMap::new());

/// Leaves in `out_dir` only the outputs that this run has asked for, `output` among them.
pub(super) fn keep(out_dir: &Path, output: &Path) -> Result<(), FileError> {
    let mut ledgers = LEDGERS.lock().unwrap_or_else(PoisonError::into_inner);
    if !ledgers.contains_key(out_dir) {
        let ledger = read_ledger(out_dir)?;
        for (name, written) in ledger.iter() {
            let path = out_dir.join(name);
            // A file that has changed since is the script's own work.
            if stamp(&path).as_ref() == Some(written) {
                fs::rename(&path, aside(&path)).map_err(|error| FileError::io("set aside", &path, &error))?;
            }
        }
        ledgers.insert(out_dir.into(), ledger);
    }
    if output.starts_with(out_dir) && !output.exists() && aside(output).exists() {
        fs::rename(aside(output), output).map_err(|error| FileError::io("write", output, &error))?;
    }
    Ok(())
}

/// Notes that `output` has been written, where it lies in `out_dir`.
pub(super) fn record(out_dir: &Path, output: &Path) -> Result<(), FileError> {
    let name = output.strip_prefix(out_dir).ok().and_then(Path::to_str);
    let Some((name, stamp)) = name.zip(stamp(output)) else { return Ok(()) };
    let mut ledgers = LEDGERS.lock().unwrap_or_else(PoisonError::into_inner);
    let ledger = ledgers.entry(out_dir.into()).or_default();
    ledger.insert(name.into(), stamp);
    let text: String = ledger.iter().map(|(name, stamp)| format!("{stamp} {name}\n")).collect();
    files::write(&out_dir.join(LEDGER), &text)
}

fn read_ledger(out_dir: &Path) -> Result<IndexMap<String, String>, FileError> {
    let path = out_dir.join(LEDGER);
    let text = match fs::read_to_string(&path) {
        Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
        other => other.map_err(|error| FileError::io("read", &path, &error))?,
    };
    Ok(text.lines().filter_map(|line| line.split_once(' ')).map(|(stamp, name)| (name.into(), stamp.into())).collect())
}

/// The size of a file and the time of its last change.
fn stamp(path: &Path) -> Option<String> {
    let file = fs::metadata(path).ok()?;
    Some(format!("{}@{}", file.len(), file.modified().ok()?.duration_since(UNIX_EPOCH).ok()?.as_nanos()))
}

fn aside(path: &Path) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(".stale");
    name.into()
}
