//! A scratch copy of a project under one generator, inside a program that parses files with it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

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

/// Each has a copy of its own, so that none makes the build of another stale.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Edit,
    /// The crate as it is published.
    Parse,
    /// The crate with a way in for tokens, which compiles its parser a second time.
    ParseTokens,
}

impl Purpose {
    fn name(self) -> &'static str {
        match self {
            Self::Edit => "edit",
            Self::Parse => "parse",
            Self::ParseTokens => "tokens",
        }
    }
}

/// It goes after the project's own build script, whose `main` is renamed.
const TIMER: &str = r#"
fn main() {
    let start = std::time::Instant::now();
    _ = untimed_main();
    std::fs::write("../seconds", start.elapsed().as_secs_f64().to_string()).unwrap();
    std::fs::write("../out-dir", std::env::var("OUT_DIR").unwrap()).unwrap();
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
    let (_, input) = harness::task();
    let texts = harness::files(&input);
    SERVE
}
"#;

const FROM_TEXT: &str = "let parse = PARSER;
    harness::serve_each(&texts, |text| parse(text), |results| sum_up(results, SHOW));";

const FROM_TOKENS: &str = "harness::serve_fresh(
        || texts.iter().map(|text| (*text, CRATE::lex_ahead(text))).collect::<Vec<_>>(),
        |lexed| lexed.iter_mut().map(|(text, tokens)| CRATE::parse_lexed(text, tokens)).collect(),
        |results| sum_up(results, SHOW),
    );";

pub struct Package {
    folder: PathBuf,
    target: PathBuf,
    program: String,
    pub grammar: PathBuf,
}

impl Package {
    pub fn write(bench: &Bench, project: &Project, generator: Generator, purpose: Purpose) -> Result<Self> {
        let (name, source) = (project.package.name, project.package.fetch(bench)?);
        let program = format!("{name}-{}-{}", generator.name().to_lowercase().replace(", ", "-"), purpose.name());
        let write = |file: &str, text: &str| bench.write(&format!("adopt/{program}/{file}"), text);
        // Cargo tells two copies of a crate apart by their paths within the workspace, and all share a target folder.
        let copy = format!("project-{}", purpose.name());
        for path in files_under(&source)? {
            let (file, Ok(text)) = (path.strip_prefix(&source)?.to_string_lossy(), read(&path)) else { continue };
            let text = match &*file {
                "Cargo.toml" if generator == Generator::Dahu => with_dahu(&text, bench.repository())?,
                "build.rs" => text.replacen("fn main(", "fn untimed_main(", 1) + TIMER,
                "src/lib.rs" if purpose == Purpose::ParseTokens => text + project.from_tokens.unwrap_or_default(),
                _ => text,
            };
            write(&format!("{copy}/{file}"), &text)?;
        }
        write("src/main.rs", &main_file(project, purpose))?;
        let (harness, options) = (bench.sources().join("harness"), project.options);
        let profile = if generator == Generator::OptimisedLalrpop { OPTIMISED_BUILD_SCRIPTS } else { "" };
        let manifest = format!(
            "[workspace]\nexclude = [{copy:?}]\n[package]\nname = {program:?}\nedition = \"2024\"\n[dependencies]\n\
             harness.path = {harness:?}\n{name} = {{ path = {copy:?}, {options} }}\n{profile}"
        );
        let folder = write("Cargo.toml", &manifest)?.with_file_name("");
        let grammar = folder.join(copy).join(project.grammar);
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
        let record = self.folder.join("seconds");
        let seconds = read(&record).context("the build script did not run")?;
        fs::remove_file(record)?;
        let sizes = self.outputs()?.into_iter().filter_map(|path| Some(path.metadata().ok()?.len()));
        Ok([seconds.parse()?, sizes.max().context("the build script wrote nothing")? as f64])
    }

    /// Makes the next build generate the parser again. The old one goes, or its hash would show that it is up to date.
    pub fn touch_grammar(&self) -> Result<()> {
        self.outputs()?.into_iter().try_for_each(fs::remove_file)?;
        _ = fs::remove_file(self.folder.join("seconds"));
        Ok(File::options().write(true).open(&self.grammar)?.set_modified(SystemTime::now())?)
    }

    fn outputs(&self) -> Result<Vec<PathBuf>> {
        files_under(Path::new(&read(&self.folder.join("out-dir"))?))
    }
}

fn main_file(project: &Project, purpose: Purpose) -> String {
    MAIN.replace("SERVE", if purpose == Purpose::ParseTokens { FROM_TOKENS } else { FROM_TEXT })
        .replace("CRATE", &project.package.name.replace('-', "_"))
        .replace("PARSER", project.parser)
        .replace("SHOW", project.show)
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
