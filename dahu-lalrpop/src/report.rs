//! The `.report` file: Dahu's listings, under the name that LALRPOP gives its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use dahu_gen::Builder;

use crate::failure::Failure;
use crate::{cargo, output};

/// Writes the report beside `parser`. A grammar with conflicts has one too, and one with no automaton has none.
///
/// `builder` must come from text, or it would ask Cargo to watch the grammar alone.
pub(crate) fn write(builder: Builder, parser: &Path) -> Result<(), Failure> {
    let (report, scratch) = (parser.with_extension("report"), scratch_dir(parser));
    fs::create_dir_all(&scratch).map_err(|error| Failure::io("write", &report, &error))?;
    // Only the listings are wanted. The run that makes the parser shows the diagnostics, and denied warnings are
    // not printed.
    let built = builder.output(scratch.join("parser.rs")).verbose(true).deny_warnings(true).build();
    let listings = ["parser.conflicts", "parser.automaton"].map(|name| fs::read_to_string(scratch.join(name)));
    let _ = fs::remove_dir_all(&scratch);
    match (listings, built) {
        ([Ok(conflicts), Ok(automaton)], _) => output::write(&report, format!("{conflicts}\n{automaton}").trim_start()),
        (_, Err(error)) if error.diagnostics().is_empty() => Err(error.into()),
        _ => {
            // An older report would be of another grammar.
            let _ = fs::remove_file(report);
            Ok(())
        }
    }
}

/// `Builder` lists each output in `OUT_DIR` for good, so every run uses the same names there. Among the sources, even
/// a passing change would make Cargo run a script that watches their directory.
fn scratch_dir(parser: &Path) -> PathBuf {
    static SERIAL: AtomicUsize = AtomicUsize::new(0);
    match cargo::out_dir().filter(|_| cargo::in_build_script()) {
        Some(out_dir) => out_dir.join(format!(".dahu-report-{}", SERIAL.fetch_add(1, Ordering::Relaxed))),
        None => output::temporary_beside(parser),
    }
}
