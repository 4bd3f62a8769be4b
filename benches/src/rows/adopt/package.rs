//! A scratch copy of a project under one generator, inside a program that parses files with it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::projects::Project;
use crate::bench::{Bench, files_under, read};
use crate::build;
use crate::rows::edit::OPTIMISED_BUILD_SCRIPTS;

#[derive(Clone, Copy, PartialEq)]
pub enum Generator {
    Dahu,
    Lalrpop,
    /// With an optimised build script.
    OptimisedLalrpop,
}

impl Generator {
    pub fn name(self) -> &'static str {
        match self {
            Self::Dahu => "Dahu",
            Self::Lalrpop => "LALRPOP",
            Self::OptimisedLalrpop => "LALRPOP, optimised",
        }
    }
}

/// It goes after the project's own build script, whose `main` is renamed.
const TIMER: &str = r#"
fn main() {
    let start = std::time::Instant::now();
    _ = untimed_main();
    let (seconds, out_dir) = (start.elapsed().as_secs_f64(), std::env::var("OUT_DIR").unwrap());
    std::fs::write("../generated", format!("{seconds}\n{out_dir}")).unwrap();
}
"#;

/// Its input is many files, with a NUL between them.
const MAIN: &str = r#"use std::fmt::{self, Write};

struct Digest(u64);

impl Write for Digest {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = text.bytes().fold(self.0, |digest, byte| harness::mix(digest, byte.into()));
        Ok(())
    }
}

fn sum_up<T, E>(results: Vec<Result<T, E>>, show: impl Fn(&Result<T, E>, &mut Digest) -> fmt::Result) -> String {
    let mut digest = Digest(0);
    results.iter().for_each(|result| show(result, &mut digest).unwrap());
    format!("{}:{}", results.iter().flatten().count(), digest.0)
}

fn main() {
    let ((_, input), parse) = (harness::task(), PARSER);
    let texts: Vec<&str> = input.split('\0').collect();
    harness::serve(&texts, |texts| texts.iter().map(|text| parse(text)).collect(), |results| sum_up(results, SHOW));
}
"#;

pub struct Package {
    folder: PathBuf,
    target: PathBuf,
    program: String,
    pub grammar: PathBuf,
}

impl Package {
    /// `purpose` tells apart the copy that is edited from the one that is not.
    pub fn write(bench: &Bench, project: &Project, generator: Generator, purpose: &str) -> Result<Self> {
        let (name, source) = (project.package.name, project.package.fetch(bench)?);
        let program = format!("{name}-{}-{purpose}", generator.name().to_lowercase().replace(", ", "-"));
        let write = |file: &str, text: &str| bench.write(&format!("adopt/{program}/{file}"), text);
        for path in files_under(&source)? {
            let (file, Ok(text)) = (path.strip_prefix(&source)?.to_string_lossy(), read(&path)) else { continue };
            let text = match &*file {
                "Cargo.toml" if generator == Generator::Dahu => with_dahu(&text, bench.repository())?,
                "build.rs" => text.replacen("fn main(", "fn untimed_main(", 1) + TIMER,
                _ => text,
            };
            write(&format!("project/{file}"), &text)?;
        }
        write("src/main.rs", &MAIN.replace("PARSER", project.parser).replace("SHOW", project.show))?;
        let (harness, options) = (bench.sources().join("harness"), project.options);
        let profile = if generator == Generator::OptimisedLalrpop { OPTIMISED_BUILD_SCRIPTS } else { "" };
        let manifest = format!(
            "[workspace]\nexclude = [\"project\"]\n[package]\nname = {program:?}\nedition = \"2024\"\n[dependencies]\n\
             harness.path = {harness:?}\n{name} = {{ path = \"project\", {options} }}\n{profile}"
        );
        let folder = write("Cargo.toml", &manifest)?.with_file_name("");
        let grammar = folder.join("project").join(project.grammar);
        Ok(Self { folder, target: build::timed_target(bench, "adopt"), program, grammar })
    }

    pub fn build(&self) -> Command {
        build::cargo("build", &self.folder, &self.target)
    }

    pub fn program(&self, profile: &str) -> PathBuf {
        self.target.join(profile).join(&self.program)
    }

    /// The seconds that the last run of the build script took, and the bytes of its largest output. It is told once.
    pub fn generation(&self) -> Result<[f64; 2]> {
        let record = self.folder.join("generated");
        let text = read(&record)?;
        fs::remove_file(record)?;
        let (seconds, out_dir) = text.split_once('\n').context("the build script left no record")?;
        let sizes = files_under(Path::new(out_dir))?.into_iter().filter_map(|path| Some(path.metadata().ok()?.len()));
        Ok([seconds.parse()?, sizes.max().context("the build script wrote nothing")? as f64])
    }
}

/// The two lines that a project changes, in a manifest as Cargo publishes it.
fn with_dahu(manifest: &str, repository: &Path) -> Result<String> {
    const HEAD: &str = "[build-dependencies.lalrpop]\n";
    let (before, rest) = manifest.split_once(HEAD).context("the project does not use LALRPOP")?;
    let (_version, rest) = rest.split_once('\n').unwrap_or_default();
    let [generator, runtime] = ["dahu-lalrpop", "dahu-runtime"].map(|name| repository.join(name));
    Ok(format!(
        "{before}[dependencies.dahu-runtime]\npath = {runtime:?}\n\n{HEAD}package = \"dahu-lalrpop\"\npath = {generator:?}\n{rest}"
    ))
}
