//! Real Lua: the scripts and libraries of Nmap, where Debian's `nmap-common` puts them.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::bench::{Bench, files_under};

const FOLDER: &str = "/usr/share/nmap";

pub struct Files {
    /// All of them, with a NUL between them.
    pub input: PathBuf,
    pub count: usize,
    pub bytes: usize,
}

/// Bytes that are not UTF-8 become U+FFFD. Lua has them only in strings and comments, so the tokens stay the same.
pub fn files(bench: &Bench) -> Result<Files> {
    let mut paths = if Path::new(FOLDER).is_dir() { files_under(Path::new(FOLDER))? } else { Vec::new() };
    paths.retain(|path| path.extension().is_some_and(|it| it == "lua" || it == "nse"));
    ensure!(!paths.is_empty(), "`nmap-common` is missing; install it, as with `apt-get install nmap-common`");
    let text = |path| Ok(String::from_utf8_lossy(&fs::read(path)?).into_owned());
    let texts = paths.iter().map(text).collect::<Result<Vec<_>>>()?;
    let input = bench.write("inputs/lua", &texts.join("\0"))?;
    Ok(Files { input, count: texts.len(), bytes: texts.iter().map(String::len).sum() })
}
