//! Where a grammar's parser goes. LALRPOP changed its rules in 0.23.
//!
//! As there, paths are compared as they are written: `src` is not `./src`, and a relative path is in no absolute one.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::cargo;
use crate::failure::Failure;
use crate::options::Options;

/// What a script asked to have processed.
#[derive(Clone, Copy)]
pub(crate) enum Input<'a> {
    Dir(&'a Path),
    File(&'a Path),
}

impl<'a> Input<'a> {
    pub fn path(self) -> &'a Path {
        let (Self::Dir(path) | Self::File(path)) = self;
        path
    }
}

pub(crate) enum Layout {
    /// Up to 0.22: the grammar's path, less `in_dir` if it starts with that. An absolute rest leaves `out_dir`, and so
    /// gives a parser beside its grammar.
    KeepSrc { in_dir: PathBuf, out_dir: PathBuf },
    /// From 0.23: the grammar's path below `root`, less a leading `src`.
    DropSrc { root: PathBuf, out_dir: PathBuf },
}

impl Layout {
    /// The layout of this release, and that of the other releases if they accept the same call.
    ///
    /// An unknown release is the newest that accepts the call.
    pub fn choose(release: Option<u32>, options: &Options, input: Input<'_>) -> Result<(Self, Option<Self>), Failure> {
        let old = Self::up_to_22(options, input)?;
        let new = Self::from_23(options, input);
        match (release, new) {
            (Some(..23), new) | (None, new @ Err(_)) => Ok((old, new.ok())),
            (_, new) => Ok((new?, Some(old))),
        }
    }

    fn up_to_22(options: &Options, input: Input<'_>) -> Result<Self, Failure> {
        let in_dir = options.in_dir.clone();
        Ok(match input {
            Input::Dir(_) => {
                let current = std::env::current_dir().map_err(|error| Failure::io("find", Path::new("."), &error))?;
                Self::KeepSrc { in_dir: in_dir.unwrap_or_else(|| current.join("src")), out_dir: out_dir(options)? }
            }
            Input::File(_) => {
                let in_dir = in_dir.unwrap_or_default();
                Self::KeepSrc { out_dir: options.out_dir.clone().unwrap_or_else(|| in_dir.clone()), in_dir }
            }
        })
    }

    fn from_23(options: &Options, input: Input<'_>) -> Result<Self, Failure> {
        match (input, &options.in_dir) {
            (Input::Dir(root), in_dir) if in_dir.as_ref().is_none_or(|in_dir| in_dir == root) => {
                Ok(Self::DropSrc { root: root.into(), out_dir: out_dir(options)? })
            }
            (Input::File(grammar), None) => {
                let root = grammar.parent().unwrap_or(grammar);
                Ok(Self::DropSrc { root: root.into(), out_dir: options.out_dir.as_deref().unwrap_or(root).into() })
            }
            _ => {
                let message = format!(
                    "from LALRPOP 0.23 on, `{}` cannot be processed once another input directory is set; call \
                     `process()`, or leave out `set_in_dir`, `use_cargo_dir_conventions` and `generate_in_source_tree`",
                    input.path().display(),
                );
                Err(Failure::new(ErrorKind::InvalidInput, message))
            }
        }
    }

    pub fn output(&self, grammar: &Path) -> PathBuf {
        let dir = grammar.parent().unwrap_or(grammar);
        let dir = match self {
            Self::KeepSrc { in_dir, out_dir } => out_dir.join(dir.strip_prefix(in_dir).unwrap_or(dir)),
            Self::DropSrc { root, out_dir } => {
                // Only a root that is the grammar itself is no prefix.
                let below = dir.strip_prefix(root).unwrap_or(Path::new(""));
                out_dir.join(below.strip_prefix("src").unwrap_or(below))
            }
        };
        dir.join(grammar.file_name().unwrap_or_default()).with_extension("rs")
    }
}

fn out_dir(options: &Options) -> Result<PathBuf, Failure> {
    options.out_dir.clone().or_else(cargo::out_dir).ok_or_else(|| {
        let message = "`OUT_DIR` is not set; call this from a build script, or name a directory with `set_out_dir`";
        Failure::new(ErrorKind::NotFound, message.into())
    })
}
