//! The new crate's `Cargo.toml`: its name, and where it gets Dahu from.

use std::fmt;
use std::path::Path;

use crate::cli::console::{Failure, Outcome};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const CRATES: [&str; 2] = ["dahu-runtime", "dahu-gen"];
/// Rust's own libraries, the folders that lie beside a binary in `target`, and the crate's dependencies.
const TAKEN_NAMES: &str = "alloc core proc_macro std test build deps examples incremental dahu_gen dahu_runtime";

pub(super) enum Dependency {
    Registry,
    /// The absolute path of a checkout's root.
    Checkout(String),
    Git(String),
}

impl Dependency {
    /// Whoever installed from a checkout may have a release that no registry has, so the checkout comes first.
    pub fn of_this_program() -> Self {
        Self::checkout(Path::new(env!("CARGO_MANIFEST_DIR"))).unwrap_or(Self::Registry)
    }

    /// `folder` is the root of a checkout, or one of its crates.
    pub fn checkout(folder: &Path) -> Outcome<Self> {
        let is_root = |root: &&Path| CRATES.iter().all(|name| root.join(name).join("Cargo.toml").is_file());
        let real = folder.canonicalize().unwrap_or_default();
        let root = real.ancestors().take(2).filter(|root| root.is_absolute()).find(is_root).ok_or_else(|| {
            let shown = folder.display();
            Failure::Usage(format!(
                "`{shown}` is no checkout of Dahu; name the folder that holds `dahu-gen` and `dahu-runtime`"
            ))
        })?;
        let root = root.to_str().ok_or_else(|| {
            Failure::Usage(format!("Cargo takes only UTF-8 paths; move the checkout out of `{}`", root.display()))
        })?;
        // On Windows a canonical path has a prefix under which `/` is no separator.
        Ok(Self::Checkout(root.strip_prefix(r"\\?\").unwrap_or(root).into()))
    }

    pub fn git(url: &str) -> Outcome<Self> {
        if url.contains("://") {
            return Ok(Self::Git(url.into()));
        }
        let forms = "`https://…`, `ssh://…` or `file:///…`";
        Err(Failure::Usage(format!("`{url}` is no URL; Cargo takes {forms}, and for a folder there is `--path`")))
    }

    /// The keys of the dependency on one of Dahu's crates.
    fn keys(&self, name: &str) -> String {
        // A JSON string is also a TOML string.
        let quoted = serde_json::Value::from;
        match self {
            Self::Registry => format!("version = \"{VERSION}\""),
            Self::Checkout(root) => format!("version = \"{VERSION}\", path = {}", quoted(format!("{root}/{name}"))),
            Self::Git(url) => format!("git = {}", quoted(url.clone())),
        }
    }
}

impl fmt::Display for Dependency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Checkout(place) | Self::Git(place) => write!(f, "It takes Dahu from `{place}`."),
            Self::Registry => write!(
                f,
                "It takes Dahu {VERSION} from Cargo's registry.\n\
                 If Cargo finds none there, make the crate again with `--path CHECKOUT` or `--git URL`."
            ),
        }
    }
}

pub(super) fn text(name: &str, origin: &Dependency) -> String {
    let [runtime, generator] = CRATES.map(|name| origin.keys(name));
    format!(include_str!("template/manifest.in"), name = name, runtime = runtime, generator = generator)
}

pub(super) fn check_name(name: &str) -> Outcome {
    let Some(fault) = fault(name) else { return Ok(()) };
    let words: Vec<_> = name.split(|c| !is_allowed(c)).filter(|word| !word.is_empty()).collect();
    let joined = words.join("-");
    let near =
        [format!("my-{joined}"), joined].into_iter().rfind(|near| !words.is_empty() && self::fault(near).is_none());
    let near = near.unwrap_or("my-parser".into());
    Err(Failure::Usage(format!(
        "`{name}` cannot name a crate: {fault}; try `dahu new {near}`, \
         or keep the folder's name and add `--name {near}`"
    )))
}

fn fault(name: &str) -> Option<&'static str> {
    if !name.chars().all(is_allowed) {
        Some("a name has only letters, digits, `-` and `_`")
    } else if !name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        Some("a name starts with a letter")
    } else if crate::rust::is_keyword(name) {
        Some("it is a Rust keyword")
    } else if TAKEN_NAMES.split(' ').any(|taken| taken == name.replace('-', "_")) {
        Some("Rust, Cargo or Dahu already uses it")
    } else {
        None
    }
}

fn is_allowed(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '-' || c == '_'
}
