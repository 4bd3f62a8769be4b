//! Building the contestants.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::bench::Bench;
use crate::command::Run;

const C_FLAGS: [&str; 4] = ["-O3", "-Wall", "-Wextra", "-Werror"];

/// `cargo VERB` for the package in a folder.
pub fn cargo(verb: &str, package: &Path, target: &Path) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.arg(verb).current_dir(package).env("CARGO_TARGET_DIR", target);
    // A cache of compiled crates would falsify the timed builds.
    cargo.env("RUSTC_WRAPPER", "");
    cargo
}

/// Builds the Rust contestant of this name, and gives its program.
pub fn rust(bench: &Bench, package: &str) -> Result<PathBuf> {
    rust_with(bench, package, package, &[])
}

pub fn rust_with(bench: &Bench, package: &str, program: &str, arguments: &[&str]) -> Result<PathBuf> {
    let mut build = cargo("build", bench.sources(), &bench.target);
    build.args(["--release", "--package", package, "--bin", program]).args(arguments).succeed()?;
    Ok(bench.target.join("release").join(program))
}

/// Builds the `dahu` program as its own workspace does.
pub fn dahu(bench: &Bench) -> Result<PathBuf> {
    let target =
        env::var_os("CARGO_TARGET_DIR").map_or(bench.repository().join("target"), |_| bench.target.join("dahu"));
    cargo("build", bench.repository(), &target).args(["--release", "--package", "dahu-gen"]).succeed()?;
    Ok(target.join("release/dahu"))
}

/// The target folder for one series of timed builds.
pub fn timed_target(bench: &Bench, name: &str) -> PathBuf {
    bench.target.join("timed").join(name)
}

/// Builds the contestant `contestants/c/NAME.c` around what `generator` writes to the path after its `-o`.
pub fn c(bench: &Bench, name: &str, variant: &str, generator: &[&str], grammar: &Path) -> Result<PathBuf> {
    let generated = bench.scratch(&format!("{variant}/generated.c"))?;
    let program = generated.with_file_name(variant);
    Command::new(generator[0]).args(&generator[1..]).arg("-o").arg(&generated).arg(grammar).succeed()?;
    // The generated file is a system header, since its warnings are not ours to mend.
    let mut compiler = Command::new("cc");
    compiler.args(C_FLAGS).arg("-isystem").arg(generated.with_file_name(""));
    compiler.arg(c_source(bench, &format!("{name}.c"))).arg("-o").arg(&program).succeed()?;
    Ok(program)
}

pub fn c_source(bench: &Bench, file: &str) -> PathBuf {
    bench.sources().join("contestants/c").join(file)
}
