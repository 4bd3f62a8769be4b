//! Cargo's `OUT_DIR`: which file in it a grammar gets, and what is left there after a failure.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::files::FileError;
use super::job::Job;
use crate::collections::IndexMap;
use crate::syntax::Backend;

pub(super) const BACKEND_VARIABLE: &str = "DAHU_BACKEND";

/// `OUT_DIR`, where this process is a build script. Cargo sets it for tests too, but `TARGET` only for scripts.
pub(super) fn find() -> Option<PathBuf> {
    std::env::var_os("TARGET").and(std::env::var_os("OUT_DIR")).map(PathBuf::from)
}

/// The package's features that are enabled, where this process is its build script.
pub(super) fn features() -> Vec<String> {
    let names = std::env::vars_os().filter_map(|(name, _)| name.into_string().ok()).filter(|_| find().is_some());
    names.filter_map(|name| name.strip_prefix("CARGO_FEATURE_").map(String::from)).collect()
}

/// Whether the package is compiled for speed, where this process is its build script.
pub(super) fn is_optimised() -> Option<bool> {
    std::env::var("OPT_LEVEL").ok().map(|level| level == "2" || level == "3")
}

/// The back end that the environment asks for.
pub(super) fn backend() -> Result<Option<Backend>, FileError> {
    let Some(name) = std::env::var_os(BACKEND_VARIABLE).filter(|name| !name.is_empty()) else { return Ok(None) };
    name.to_str().and_then(Backend::from_name).map(Some).ok_or_else(|| {
        FileError::Io(format!(
            "`{BACKEND_VARIABLE}` is `{}`; unset it, or set it to `auto`, `tables` or `code`",
            name.display()
        ))
    })
}

/// The path of a grammar's output. It fails where another grammar of this build script has the same one.
pub(super) fn claim(out_dir: Option<&Path>, job: &Job, output: Option<&Path>) -> Result<PathBuf, FileError> {
    static OWNERS: Mutex<IndexMap<PathBuf, Job>> = Mutex::new(IndexMap::new());
    let grammar = &job.grammar;
    let default = Path::new(grammar.file_name().unwrap_or_default()).with_extension("rs");
    let output = match (out_dir, output) {
        (None, Some(output)) => return Ok(output.into()),
        (None, None) => {
            let message = "`OUT_DIR` is not set; call this from build.rs, or name a file with `Builder::output`";
            return Err(FileError::Io(message.into()));
        }
        (Some(_), Some(output)) if output.components().count() > 1 => output.into(),
        (Some(out_dir), output) => out_dir.join(output.unwrap_or(&default)),
    };
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
    let mut owners = OWNERS.lock().unwrap_or_else(PoisonError::into_inner);
    let owner = owners.entry(output.clone()).or_insert_with(|| job.clone());
    if real(&owner.grammar) == real(grammar) && owner.text == job.text {
        return Ok(output);
    }
    Err(FileError::Io(format!(
        "`{}` and `{}` would both be written to `{}`; rename one, or give it another name with `Builder::output`",
        owner.grammar.display(),
        grammar.display(),
        output.file_name().unwrap_or_default().display(),
    )))
}

/// Makes sure that a build script that ignores a failure cannot compile an older parser.
pub(super) fn spoil(job: &Job, output: &Path) {
    let message = format!("Dahu could not generate this parser from `{}`", job.grammar.display());
    if job.write(output, &format!("::core::compile_error!({message:?});\n")).is_err()
        && super::files::guard_grammar(&job.grammar, output).is_ok()
    {
        // The failure that led here is the one to report.
        let _ = std::fs::remove_file(output);
    }
}
