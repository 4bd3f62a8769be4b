//! The hardware, and the versions of what was run.

use std::process::Command;
use std::{env, fs, thread};

use crate::bench::Bench;
use crate::command::Run;

/// Each program and crate, with the name that it is shown by.
const PROGRAMS: [(&str, &str); 5] =
    [("rustc", "rustc"), ("cc", "cc"), ("bison", "Bison"), ("flex", "flex"), ("menhir", "Menhir")];
const CRATES: [(&str, &str); 4] =
    [("lalrpop", "LALRPOP"), ("logos", "Logos"), ("lrpar", "grmtools"), ("rusty_lr", "RustyLR")];

pub fn describe(bench: &Bench) -> String {
    let lock = fs::read_to_string(bench.sources().join("Cargo.lock")).unwrap_or_default();
    let programs = PROGRAMS.map(|(program, name)| Some(format!("{name} {}", program_version(program)?)));
    let crates = CRATES.map(|(package, name)| Some(format!("{name} {}", locked_version(&lock, package)?)));
    let versions: Vec<String> = programs.into_iter().chain(crates).flatten().collect();
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let (processor, system) = (processor().unwrap_or(env::consts::ARCH.into()), env::consts::OS);
    format!("Hardware: {processor}, {cores} cores, {system}.\n\nVersions: {}.\n", versions.join(", "))
}

fn processor() -> Option<String> {
    let text = fs::read_to_string("/proc/cpuinfo").ok()?;
    let field = |name: &str| {
        let mut fields = text.lines().filter_map(|line| line.split_once(':'));
        fields.find_map(|(key, value)| (key.trim() == name).then(|| value.trim()))
    };
    Some(format!("{} (family {}, model {})", field("model name")?, field("cpu family")?, field("model")?))
}

fn program_version(program: &str) -> Option<String> {
    let text = Command::new(program).arg("--version").text().ok()?;
    let is_version = |word: &&str| word.chars().all(|c| c.is_ascii_digit() || c == '.');
    text.split_whitespace().find(is_version).map(String::from)
}

fn locked_version<'a>(lock: &'a str, package: &str) -> Option<&'a str> {
    let (_, rest) = lock.split_once(&format!("name = \"{package}\"\nversion = \""))?;
    rest.split('"').next()
}
