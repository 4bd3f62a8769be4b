//! Whether a parser is up to date.
//!
//! Unless a script names what to watch, Cargo runs it after every edit of the package, so most runs have nothing to
//! generate. A stamp in `OUT_DIR` has a line for the release, and one with a hash of the parser and of all that went
//! into it. The rest is the grammar's warnings, which Cargo shows only from the latest run.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;
use std::{env, fs};

use crate::{cargo, output};

pub(crate) struct Stamp {
    path: PathBuf,
    release_line: String,
    /// The size and the time of the build script. Dahu is linked into it, so they tell of any change to Dahu.
    script: (u64, SystemTime),
}

impl Stamp {
    /// There is none outside a build script.
    pub fn new(grammar: &Path, parser: &Path, release: Option<u32>) -> Option<Self> {
        let out_dir = cargo::out_dir().filter(|_| cargo::in_build_script())?;
        let script = env::current_exe().and_then(fs::metadata).ok()?;
        Some(Self {
            path: out_dir.join(format!(".dahu-{:016x}.stamp", hash((grammar, parser)))),
            release_line: format!("{release:?}\n"),
            script: (script.len(), script.modified().ok()?),
        })
    }

    /// The grammar's warnings, if `code` is what these inputs gave.
    pub fn recall(&self, inputs: impl Hash, code: &[u8]) -> Option<String> {
        fs::read_to_string(&self.path).ok()?.strip_prefix(&self.header(inputs, code)).map(String::from)
    }

    pub fn record(&self, inputs: impl Hash, code: &[u8], warnings: &str) {
        // Without a stamp the next run only takes longer.
        let _ = output::write(&self.path, &(self.header(inputs, code) + warnings));
    }

    /// Removes a stamp that was left while another release was followed, and says whether there was one.
    pub fn take_if_of_other_release(&self) -> bool {
        fs::read_to_string(&self.path).is_ok_and(|saved| !saved.starts_with(&self.release_line))
            && fs::remove_file(&self.path).is_ok()
    }

    fn header(&self, inputs: impl Hash, code: &[u8]) -> String {
        format!(
            "{}{:016x}\n",
            self.release_line,
            hash((self.script, env::var_os(cargo::BACKEND_VARIABLE), inputs, code))
        )
    }
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
