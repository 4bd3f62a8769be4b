//! One call of a `process` method, from finding the grammars to writing their parsers.

use std::fs;
use std::io::ErrorKind;
use std::path::PathBuf;

use dahu_gen::{Builder, Dialect, Generated};

use crate::failure::Failure;
use crate::layout::{Input, Layout};
use crate::options::{LogLevel, Options};
use crate::project::Project;
use crate::stamp::Stamp;
use crate::{cargo, console, output, report, search};

pub(crate) fn process(options: &Options, input: Input<'_>) -> Result<(), Failure> {
    options.without_effect().iter().for_each(|message| console::warn(options, message));
    let project = Project::find(input.path());
    let run = Run { options, release: project.release, features: features(options, input) };
    let show = |failure: &Failure| console::fail(options, failure);
    let jobs = run.plan(input).inspect_err(show)?;
    if jobs.is_empty() {
        return Ok(());
    }
    let ready = project.check_dependencies().inspect_err(show);
    if let Ok(Some(warning)) = &ready {
        console::warn(options, warning);
    }
    // A failure does not end the loop, or the later grammars would keep stale parsers.
    let mut result = Ok(());
    for job in &jobs {
        let outcome = output::guard(&job.grammar, &job.output).inspect_err(show).and_then(|()| {
            let generated = ready.clone().and_then(|_| run.update(job).inspect_err(show));
            generated.inspect_err(|failure| output::spoil(&job.output, failure))
        });
        result = result.and(outcome);
    }
    if let Some(advice) = project.lexer_advice().filter(|_| jobs.iter().any(|job| output::has_lexer(&job.output))) {
        console::warn(options, &advice);
    }
    // These come last, so that none takes the place of a parser.
    jobs.iter().for_each(|job| run.link_alias(job));
    result
}

/// LALRPOP reads Cargo's features for a directory, and not for a single file.
fn features(options: &Options, input: Input<'_>) -> Vec<String> {
    match (&options.features, input) {
        (Some(features), _) => features.clone(),
        (None, Input::Dir(_)) => cargo::features(),
        (None, Input::File(_)) => Vec::new(),
    }
}

struct Job {
    grammar: PathBuf,
    output: PathBuf,
    /// The output of the releases that are not followed.
    alias: Option<PathBuf>,
}

struct Run<'a> {
    options: &'a Options,
    release: Option<u32>,
    features: Vec<String>,
}

impl Run<'_> {
    fn plan(&self, input: Input<'_>) -> Result<Vec<Job>, Failure> {
        match self.release {
            Some(release) => self.log(LogLevel::Verbose, &format!("following LALRPOP 0.{release}")),
            None => {
                self.log(LogLevel::Info, "following the newest LALRPOP: no manifest tells `lalrpop-util`'s version")
            }
        }
        let (layout, other_layout) = Layout::choose(self.release, self.options, input)?;
        let mut jobs: Vec<Job> = Vec::new();
        for grammar in grammars(input)? {
            if self.options.rerun_directives {
                console::rerun_if_changed(&grammar);
            }
            let output = layout.output(&grammar);
            // The later of two grammars has the output, as in LALRPOP.
            if let Some(index) = jobs.iter().position(|job| job.output == output) {
                let loser = jobs.remove(index).grammar;
                let (loser, winner, output) = (loser.display(), grammar.display(), output.display());
                let message = format!("`{loser}` gets no parser, since that of `{winner}` goes to `{output}` too");
                console::warn(self.options, &format!("{message}; rename one of them"));
            }
            jobs.push(Job { alias: other_layout.as_ref().map(|other| other.output(&grammar)), grammar, output });
        }
        if self.options.rerun_directives && !jobs.is_empty() {
            println!("cargo:rerun-if-env-changed={}", cargo::BACKEND_VARIABLE);
        }
        Ok(jobs)
    }

    fn update(&self, job: &Job) -> Result<(), Failure> {
        let text = fs::read(&job.grammar).map_err(|error| Failure::io("read", &job.grammar, &error))?;
        let stamp = Stamp::new(&job.grammar, &job.output, self.release);
        let recall = |stamp: &Stamp| stamp.recall((&text, &self.features), &fs::read(&job.output).ok()?);
        let may_skip = !self.options.force && !self.options.report;
        let warnings = match stamp.as_ref().filter(|_| may_skip).and_then(recall) {
            Some(warnings) => warnings,
            None => self.generate(job, &text, stamp)?,
        };
        if self.options.log_level > LogLevel::Quiet && !warnings.is_empty() {
            console::warn(self.options, &warnings);
        }
        self.log(
            LogLevel::Verbose,
            &format!("the parser of `{}` is `{}`", job.grammar.display(), job.output.display()),
        );
        Ok(())
    }

    /// Writes the parser, and gives the grammar's warnings.
    fn generate(&self, job: &Job, text: &[u8], stamp: Option<Stamp>) -> Result<String, Failure> {
        self.log(LogLevel::Info, &format!("processing file `{}`", job.grammar.display()));
        if self.options.report {
            report::write(
                self.configure(Builder::from_text(&job.grammar, String::from_utf8_lossy(text))),
                &job.output,
            )?;
        }
        // The stamp and the digest must be of the very text that is compiled. Dahu itself decodes what is not UTF-8.
        let builder = match str::from_utf8(text) {
            Ok(text) => Builder::from_text(&job.grammar, text),
            Err(_) => Builder::new(&job.grammar),
        };
        let builder = if cargo::within_out_dir(&job.output).is_some() { builder.for_this_build()? } else { builder };
        let Generated { code, warnings, .. } = self.configure(builder).generate().map_err(Failure::refusal)?;
        let code = output::with_digest(&code, text);
        output::write(&job.output, &code)?;
        let warnings = warnings.iter().map(|each| each.to_string().trim_start_matches("warning: ").to_owned());
        let warnings = warnings.collect::<Vec<_>>().join("\n");
        if let Some(stamp) = stamp {
            stamp.record((text, &self.features), code.as_bytes(), &warnings);
        }
        Ok(warnings)
    }

    fn link_alias(&self, job: &Job) {
        let Some(alias) = job.alias.as_ref().filter(|alias| **alias != job.output) else { return };
        // `OUT_DIR` stays the same when a project moves to another release, so its old parser may still lie here.
        let is_leftover = |stamp: Stamp| stamp.take_if_of_other_release();
        if cargo::within_out_dir(alias).is_some()
            && Stamp::new(&job.grammar, alias, self.release).is_some_and(is_leftover)
        {
            let _ = fs::remove_file(alias);
        }
        output::link(alias, &job.output);
    }

    fn configure(&self, builder: Builder) -> Builder {
        let builder =
            builder.dialect(Dialect::Lalrpop).features(&self.features).ascii_patterns(!cfg!(feature = "unicode"));
        match self.release {
            Some(release) => builder.lalrpop_release(release),
            None => builder,
        }
    }

    fn log(&self, level: LogLevel, message: &str) {
        console::log(self.options, level, message);
    }
}

fn grammars(input: Input<'_>) -> Result<Vec<PathBuf>, Failure> {
    match input {
        Input::Dir(root) => search::grammars(root),
        Input::File(path) if path.file_name().is_some() => Ok(vec![path.into()]),
        Input::File(path) => {
            let message = format!("`{}` names no file; `process_dir` takes a directory", path.display());
            Err(Failure::new(ErrorKind::InvalidInput, message))
        }
    }
}
