//! The front door for `build.rs`, and for tools.

mod diagnostic;
pub(crate) mod files;
pub(crate) mod job;
mod leftovers;
mod out_dir;
mod outcome;

pub use diagnostic::{Diagnostic, Location, Related};
pub use outcome::{Error, Generated};

use std::path::{Path, PathBuf};

use crate::lower::Configuration;
use crate::lr::Method;
use crate::pipeline::{CodeOptions, Options};
use crate::syntax::{Backend, Dialect, Host};
use job::{Job, Product};

/// Generates the parser of a grammar from a build script, for `dahu_runtime::include_parser!` to take in.
///
/// Warnings become `cargo::warning`s, and Cargo is asked to run the script again when the grammar changes. On an error
/// the diagnostics are printed and the process exits, which fails the build. [`Builder`] has the options.
///
/// ```no_run
/// // in `fn main` of build.rs
/// dahu_gen::build("src/calc.mly");
/// ```
pub fn build(grammar: impl AsRef<Path>) {
    if let Err(error) = Builder::new(grammar).build() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

/// The options of `dahu generate`, for a build script. Both give the same bytes, but that a parser in `OUT_DIR` has only
/// the back end that its build uses.
///
/// ```no_run
/// use dahu_gen::{Builder, Method};
///
/// Builder::new("src/sql.y").method(Method::Ielr).deny_warnings(true).build()?;
/// # Ok::<(), dahu_gen::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use = "a builder does nothing until `build` or `generate` is called"]
pub struct Builder {
    job: Job,
    output: Option<PathBuf>,
    check: bool,
}

impl Builder {
    /// The default options, for the grammar at this path. In a build script it is relative to the package.
    pub fn new(grammar: impl AsRef<Path>) -> Self {
        let configuration = Configuration { features: out_dir::features(), ..Configuration::default() };
        let options = Options { actions: true, configuration, ..Options::default() };
        let job =
            Job { grammar: grammar.as_ref().into(), text: None, options, code: CodeOptions::default(), verbose: false };
        Self { job, output: None, check: false }
    }

    /// The default options, for a grammar that is in no file. `name` stands for its path: it is shown in messages and
    /// in the generated code, and it gives the default dialect and output.
    ///
    /// A build script must itself tell Cargo what the text is made from.
    pub fn from_text(name: impl AsRef<Path>, text: impl Into<String>) -> Self {
        let mut builder = Self::new(name);
        builder.job.text = Some(text.into());
        builder
    }

    /// Where to write the parser. The default is the grammar's name with `.rs`, in Cargo's `OUT_DIR`.
    ///
    /// In a build script a bare file name is in `OUT_DIR` too: after `output("b.rs")`, write `include_parser!("b")`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().into());
        self
    }

    /// How to build the automaton. The default is what the file says, else LALR(1) for yacc and IELR(1) otherwise.
    pub fn method(mut self, method: Method) -> Self {
        self.job.options.method = Some(method);
        self
    }

    /// The notation of the file. The default goes by its extension.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.job.options.dialect = Some(dialect);
        self
    }

    /// The language of the actions that [`no_actions`](Self::no_actions) skips, where Dahu guesses wrong.
    pub fn host(mut self, host: Host) -> Self {
        self.job.options.host = Some(host);
        self
    }

    /// The features that `#[cfg]` finds enabled. The default is those of the package in a build script, and else none.
    pub fn features(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.job.options.configuration.features = names.into_iter().map(Into::into).collect();
        self
    }

    /// The release of LALRPOP that a `.lalrpop` grammar is written for: 22 for 0.22. The default is the newest.
    pub fn lalrpop_release(mut self, minor: u32) -> Self {
        self.job.options.configuration.release = Some(minor);
        self
    }

    /// Makes `\w`, `\s`, `\d` and `(?i)` know only ASCII in a `.lalrpop` grammar, as without LALRPOP's feature `unicode`.
    pub fn ascii_patterns(mut self, yes: bool) -> Self {
        self.job.options.configuration.is_ascii = yes;
        self
    }

    /// Makes a recogniser: actions, types and embedded code are left out, so they need not be Rust.
    pub fn no_actions(mut self, yes: bool) -> Self {
        self.job.options.actions = !yes;
        self
    }

    /// Settles the remaining conflicts as yacc does, whatever `%expect` says.
    pub fn allow_conflicts(mut self, yes: bool) -> Self {
        self.job.options.allow_conflicts = yes;
        self
    }

    /// Treats warnings as errors.
    pub fn deny_warnings(mut self, yes: bool) -> Self {
        self.job.options.deny_warnings = yes;
        self
    }

    /// Makes the parser refuse an input that has more than so many symbols open at once. By default there is no limit.
    pub fn max_depth(mut self, symbols: usize) -> Self {
        self.job.code.max_depth = Some(symbols);
        self
    }

    /// How the parser runs. The default is what the grammar's `%backend` says, and else [`Backend::Auto`].
    pub fn backend(mut self, backend: Backend) -> Self {
        self.job.code.backend = Some(backend);
        self
    }

    /// Says that the parser is only for the build under way, as [`build`](Self::build) knows of one in `OUT_DIR`. It then
    /// has no direct code that Cargo's profile would not use, and the variable `DAHU_BACKEND` can choose its back end.
    ///
    /// # Errors
    ///
    /// Where that variable names no back end.
    pub fn for_this_build(mut self) -> Result<Self, Error> {
        let code = &mut self.job.code;
        code.is_optimised = out_dir::is_optimised();
        if code.backend.is_none() {
            code.backend = out_dir::backend()?;
        }
        Ok(self)
    }

    /// Also writes the `.automaton` and `.conflicts` files beside the output, even where conflicts fail the build.
    pub fn verbose(mut self, yes: bool) -> Self {
        self.job.verbose = yes;
        self
    }

    /// Writes nothing, and fails if the output is not what would be written. This is for a parser that is checked in.
    pub fn check(mut self, yes: bool) -> Self {
        self.check = yes;
        self
    }

    /// Generates the parser, and gives the path of its file.
    ///
    /// In a build script it also prints Cargo's directives for warnings and for a rerun. Elsewhere warnings go to
    /// standard error.
    ///
    /// # Errors
    ///
    /// Where the grammar is wrong or a file cannot be used. An older output in `OUT_DIR` is then replaced by one that
    /// does not compile, and any other is left whole.
    pub fn build(&self) -> Result<PathBuf, Error> {
        let out_dir = out_dir::find();
        if out_dir.is_some() && self.job.text.is_none() {
            println!("cargo::rerun-if-changed={}", self.job.grammar.display());
        }
        let output = out_dir::claim(out_dir.as_deref(), &self.job, self.output.as_deref())?;
        let Some(out_dir) = out_dir else { return self.generate_into(&output, false).map(|()| output) };
        let result = leftovers::keep(&out_dir, &output).map_err(Error::from).and_then(|()| {
            if !output.starts_with(&out_dir) {
                return self.generate_into(&output, true);
            }
            // Any such line turns off Cargo's default, which a script with a grammar in a string may count on.
            if self.job.text.is_none() {
                println!("cargo::rerun-if-env-changed={}", out_dir::BACKEND_VARIABLE);
            }
            self.clone().for_this_build()?.generate_into(&output, true)
        });
        match result {
            _ if self.check => {}
            Ok(()) => leftovers::record(&out_dir, &output)?,
            Err(_) if output.starts_with(&out_dir) => out_dir::spoil(&self.job, &output),
            Err(_) => {}
        }
        result.map(|()| output)
    }

    /// Generates the parser in memory. It prints nothing and writes no file, so [`output`](Self::output),
    /// [`verbose`](Self::verbose) and [`check`](Self::check) do not apply.
    ///
    /// ```
    /// let text = "%token A\n%start <()> s\n%%\ns: A B {}\n";
    /// let error = dahu_gen::Builder::from_text("g.mly", text).generate().unwrap_err();
    /// let first = &error.diagnostics()[0];
    /// assert_eq!(first.message, "undefined symbol `B`");
    /// assert_eq!(&text[first.location.range.clone()], "B");
    /// ```
    ///
    /// # Errors
    ///
    /// Where the grammar is wrong, or its file cannot be read.
    pub fn generate(&self) -> Result<Generated, Error> {
        verdict(Job { verbose: false, ..self.job.clone() }.run()?)
    }

    fn generate_into(&self, output: &Path, in_build_script: bool) -> Result<(), Error> {
        let product = self.job.run()?;
        if !self.check {
            self.job.write_listings(&product, output)?;
        }
        let Generated { code, warnings } = verdict(product)?;
        for warning in warnings.iter().map(Diagnostic::to_string) {
            if in_build_script {
                warning.trim_start_matches("warning: ").lines().for_each(|line| println!("cargo::warning={line}"));
            } else {
                eprintln!("{warning}\n");
            }
        }
        if self.check && in_build_script {
            println!("cargo::rerun-if-changed={}", output.display());
        }
        Ok(if self.check { job::check_fresh(output, &code) } else { self.job.write(output, &code) }?)
    }
}

fn verdict(product: Product) -> Result<Generated, Error> {
    let diagnostics = Diagnostic::all(&product.diagnostics, &product.sources);
    match product.code {
        Some(code) => Ok(Generated { code, warnings: diagnostics }),
        None => Err(Error::in_grammar(diagnostics)),
    }
}
