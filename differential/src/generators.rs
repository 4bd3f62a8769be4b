//! The two generators, each from a grammar to a module or a refusal.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use dahu_gen::{Backend, Builder, Method};

use crate::Result;
use crate::case::{Case, FEATURE};

/// The module, or what the generator said against the grammar.
pub type Verdict = std::result::Result<String, String>;

/// The first argument with which this program is LALRPOP. That prints its refusals, and sometimes panics.
pub const AS_LALRPOP: &str = "as-lalrpop";

pub fn dahu(case: &Case, release: u32, backend: Backend) -> Verdict {
    builder(case, release)
        .backend(backend)
        .generate()
        .map(|generated| generated.code)
        .map_err(|error| error.to_string())
}

/// Whether an accepted grammar needs no state to be split.
pub fn is_lalr(case: &Case, release: u32) -> bool {
    builder(case, release).method(Method::Lalr).generate().is_ok()
}

fn builder(case: &Case, release: u32) -> Builder {
    let builder = Builder::from_text(format!("{}.lalrpop", case.name), &case.grammar);
    builder.lalrpop_release(release).features([FEATURE]).backend(Backend::Tables)
}

/// It writes the grammar to `folder`, and runs `binary` or else the library.
pub fn lalrpop(case: &Case, binary: Option<&PathBuf>, folder: &Path) -> Result<Verdict> {
    let path = folder.join(&case.name).with_extension("lalrpop");
    fs::write(&path, &case.grammar)?;
    let output = match binary {
        Some(binary) => Command::new(binary).args(["--force", "--features", FEATURE]).arg(&path).output(),
        None => Command::new(std::env::current_exe()?).arg(AS_LALRPOP).arg(&path).output(),
    };
    let output = output.map_err(|error| format!("cannot run LALRPOP: {error}"))?;
    if !output.status.success() {
        return Ok(Err(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into()));
    }
    Ok(Ok(fs::read_to_string(path.with_extension("rs"))?))
}

pub fn be_lalrpop(grammar: &str) -> Result<()> {
    let mut configuration = lalrpop::Configuration::new();
    let outcome = configuration.force_build(true).set_features([FEATURE.into()]).process_file(grammar);
    outcome.map_err(|error| error.to_string().into())
}
