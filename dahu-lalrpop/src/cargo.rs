//! What Cargo tells a build script through its environment.

use std::env;
use std::path::{Component, Path, PathBuf};

/// What `Builder::for_this_build` reads.
pub(crate) const BACKEND_VARIABLE: &str = "DAHU_BACKEND";

pub(crate) fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

pub(crate) fn manifest_dir() -> Option<PathBuf> {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from)
}

/// Cargo sets `OUT_DIR` for tests too, but `TARGET` only for scripts.
pub(crate) fn in_build_script() -> bool {
    env::var_os("TARGET").is_some() && out_dir().is_some()
}

/// The enabled features of the package, as Cargo spells them here: in capitals, with `_` for `-`.
pub(crate) fn features() -> Vec<String> {
    let feature = |(name, _): (std::ffi::OsString, _)| Some(name.to_str()?.strip_prefix("CARGO_FEATURE_")?.to_owned());
    let mut features: Vec<_> = env::vars_os().filter_map(feature).collect();
    features.sort();
    features
}

/// The rest of a path that lies in `OUT_DIR`.
pub(crate) fn within_out_dir(path: &Path) -> Option<&Path> {
    let rest = path.strip_prefix(out_dir()?).ok()?;
    rest.components().all(|part| part != Component::ParentDir).then_some(rest)
}
