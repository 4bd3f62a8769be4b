//! Building the contestants.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::Result;

use crate::bench::Bench;
use crate::command::Run;

const C_FLAGS: [&str; 4] = ["-O3", "-Wall", "-Wextra", "-Werror"];

/// The variable by which Dahu's build scripts take a back end.
pub const BACKEND: &str = "DAHU_BACKEND";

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
    release(bench, package, program).args(arguments).succeed()?;
    Ok(bench.target.join("release").join(program))
}

/// Builds one of Dahu's contestants with the tables forced, and then as usual. Gives the usual program first.
///
/// In this order, the one that stays in the target folder for a profiler is the usual one.
pub fn both_back_ends(bench: &Bench, package: &str) -> Result<[PathBuf; 2]> {
    release(bench, package, package).env(BACKEND, "tables").succeed()?;
    let tables = set_aside(bench, package, "tables")?;
    Ok([rust(bench, package)?, tables])
}

/// Copies the program that has just been built, since the next build takes its place.
pub fn set_aside(bench: &Bench, program: &str, variant: &str) -> Result<PathBuf> {
    let copy = bench.scratch(&format!("{program}/{}", variant.replace(' ', "-")))?;
    fs::copy(bench.target.join("release").join(program), &copy)?;
    Ok(copy)
}

fn release(bench: &Bench, package: &str, program: &str) -> Command {
    let mut build = cargo("build", bench.sources(), &bench.target);
    build.args(["--release", "--package", package, "--bin", program]);
    build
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
