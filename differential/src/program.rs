//! Compiles the parsers of many grammars into one program, and runs it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use crate::case::Case;
use crate::{Result, repository};

/// A grammar that both generators accept, with their modules.
pub struct Pair {
    pub case: Case,
    pub lalrpop: String,
    pub dahu: String,
    /// Dahu's with direct code. The other has only tables.
    pub direct: String,
}

/// What the three parsers make of one input.
pub struct Outcomes {
    pub lalrpop: String,
    pub dahu: String,
    pub direct: String,
}

/// It prints three lines for each line of `inputs.txt`, which has an index of `RUNNERS` and an input.
const MAIN: &str = r#"
fn main() {
    std::panic::set_hook(Box::new(|_| {}));
    for line in std::fs::read_to_string("inputs.txt").unwrap().lines() {
        let (index, input) = line.split_once(' ').unwrap();
        for run in RUNNERS[index.parse::<usize>().unwrap()] {
            println!("{}", std::panic::catch_unwind(|| run(input)).unwrap_or_else(|_| "Panic".into()));
        }
    }
}
"#;

/// For each pair, the outcomes of each input. `folder` becomes a package.
pub fn run(pairs: &[Pair], release: u32, folder: &Path) -> Result<Vec<Vec<Outcomes>>> {
    write_package(pairs, release, folder)?;
    let cargo = std::env::var_os("CARGO").unwrap_or("cargo".into());
    let output = Command::new(cargo).args(["run", "--quiet", "--target-dir=target"]).current_dir(folder).output()?;
    if !output.status.success() {
        let said = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{said}\nthe parsers in {} fail to compile or to run", folder.display()).into());
    }
    let mut lines = str::from_utf8(&output.stdout)?.lines().map(String::from);
    let mut next = || Some(Outcomes { lalrpop: lines.next()?, dahu: lines.next()?, direct: lines.next()? });
    let all: Option<_> = pairs.iter().map(|pair| pair.case.inputs.iter().map(|_| next()).collect()).collect();
    Ok(all.ok_or("the parsers gave too few outcomes")?)
}

fn write_package(pairs: &[Pair], release: u32, folder: &Path) -> Result<()> {
    let harness = repository().join("tests/tests/parsers/lalrpop/harness.rs");
    let mut modules = format!("#![allow(warnings)]\n#[path = {harness:?}]\nmod harness;\n");
    let (mut runners, mut inputs) = (Vec::new(), String::new());
    for Pair { case: Case { name, lexer, inputs: own, .. }, lalrpop, dahu, direct } in pairs {
        let names = ["lalrpop", "dahu", "direct_code"].map(|maker| format!("{name}_by_{maker}"));
        for (module, code) in names.iter().zip([lalrpop, dahu, direct]) {
            fs::write(folder.join(module).with_extension("rs"), code)?;
            modules += &format!("mod {module};\n");
        }
        let starts: Vec<_> = own.iter().map(|input| &input.start).collect::<BTreeSet<_>>().into_iter().collect();
        for input in own {
            let index = runners.len() + starts.partition_point(|&start| *start < input.start);
            inputs += &format!("{index} {}\n", input.text);
        }
        for start in starts {
            let each = names.each_ref().map(|module| format!("harness::runner!({module}::{start}Parser, {lexer})"));
            runners.push(format!("    [{}],\n", each.join(", ")));
        }
    }
    let main = format!("{modules}const RUNNERS: &[[fn(&str) -> String; 3]] = &[\n{}];\n{MAIN}", runners.concat());
    fs::write(folder.join("main.rs"), main)?;
    fs::write(folder.join("inputs.txt"), inputs)?;
    Ok(fs::write(folder.join("Cargo.toml"), manifest(release))?)
}

fn manifest(release: u32) -> String {
    let runtime = repository().join("dahu-runtime");
    format!(
        r#"[package]
name = "parsers"
edition = "2021"

[[bin]]
name = "parsers"
path = "main.rs"

[dependencies]
dahu-runtime = {{ path = {runtime:?} }}
lalrpop-util = {{ version = "0.{release}", features = ["lexer", "unicode"] }}

[profile.dev]
debug = false
incremental = false

[workspace]
"#
    )
}
