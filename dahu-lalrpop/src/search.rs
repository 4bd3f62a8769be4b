//! The grammars under a directory, in LALRPOP's order: depth first, by name, through links and hidden directories.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::failure::Failure;

pub(crate) fn grammars(root: &Path) -> Result<Vec<PathBuf>, Failure> {
    fs::metadata(root).map_err(|error| Failure::io("search", root, &error))?;
    let mut search = Search::default();
    search.visit(root.into())?;
    Ok(search.found)
}

#[derive(Default)]
struct Search {
    found: Vec<PathBuf>,
    /// The real paths of the directories that are being read. A link to one of them leads to nothing new.
    ancestors: Vec<PathBuf>,
}

impl Search {
    fn visit(&mut self, path: PathBuf) -> Result<(), Failure> {
        match fs::metadata(&path) {
            Ok(found) if found.is_dir() => return self.enter(&path),
            Ok(found) if found.is_file() && is_grammar(&path) => self.found.push(path),
            Ok(_) => {}
            // Editors leave dangling links as locks, and Cargo's files come and go while a script runs.
            Err(error) if error.kind() == ErrorKind::NotFound || path.is_symlink() => {}
            Err(error) => return Err(Failure::io("search", &path, &error)),
        }
        Ok(())
    }

    fn enter(&mut self, dir: &Path) -> Result<(), Failure> {
        let (real, entries) = match fs::canonicalize(dir).and_then(|real| Ok((real, sorted_entries(dir)?))) {
            Ok(found) => found,
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
            Err(error) => return Err(Failure::io("search", dir, &error)),
        };
        if !self.ancestors.contains(&real) {
            self.ancestors.push(real);
            entries.into_iter().try_for_each(|entry| self.visit(entry))?;
            self.ancestors.pop();
        }
        Ok(())
    }
}

/// The entries that may be grammars or lead to some. The search often crosses `target`, so no other file is looked at.
fn sorted_entries(dir: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(dir)? {
        let entry = entry?;
        let path = entry.path();
        if is_grammar(&path) || !entry.file_type().is_ok_and(|kind| kind.is_file()) {
            paths.push(path);
        }
    }
    paths.sort();
    Ok(paths)
}

fn is_grammar(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "lalrpop")
}
