//! The builder that a script sees. Its names and signatures are LALRPOP's.

use std::error::Error;
use std::path::{Path, PathBuf};

use crate::layout::Input;
use crate::options::{Colors, LogLevel, Options};
use crate::{cargo, run};

/// Which grammars to take, where their parsers go, and what is printed on the way.
///
/// ```no_run
/// # use dahu_lalrpop as lalrpop;
/// lalrpop::Configuration::new().use_cargo_dir_conventions().emit_rerun_directives(true).process()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Configuration {
    options: Options,
}

impl Configuration {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Colours diagnostics wherever they go.
    pub fn always_use_colors(&mut self) -> &mut Self {
        self.options.colors = Colors::Always;
        self
    }

    /// Prints diagnostics as plain text.
    pub fn never_use_colors(&mut self) -> &mut Self {
        self.options.colors = Colors::Never;
        self
    }

    /// Colours diagnostics only on a terminal, as by default.
    pub fn use_colors_if_tty(&mut self) -> &mut Self {
        self.options.colors = Colors::IfTerminal;
        self
    }

    /// The directory that [`process`](Self::process) searches. A grammar's path below it is its parser's path below
    /// the output directory.
    pub fn set_in_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.options.in_dir = Some(dir.into());
        self
    }

    /// The output directory. By default it is `OUT_DIR`, but [`process_file`](Self::process_file) writes beside the
    /// grammar.
    pub fn set_out_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.options.out_dir = Some(dir.into());
        self
    }

    /// Reads from `src`, and writes to `OUT_DIR`.
    pub fn use_cargo_dir_conventions(&mut self) -> &mut Self {
        self.options.out_dir = cargo::out_dir();
        self.set_in_dir("src")
    }

    /// Makes `.` both the input and the output directory, so that parsers are written among the sources.
    ///
    /// Up to release 0.22 each parser lies beside its grammar. Release 0.23 drops a leading `src` here too.
    pub fn generate_in_source_tree(&mut self) -> &mut Self {
        self.set_in_dir(".").set_out_dir(".")
    }

    /// Generates a parser again even where it is up to date. Its file is still left untouched if it would not change.
    pub fn force_build(&mut self, yes: bool) -> &mut Self {
        self.options.force = yes;
        self
    }

    /// Asks Cargo to run the script again when one of the grammars changes.
    ///
    /// It is off by default, since Cargo then stops watching the package's other files.
    pub fn emit_rerun_directives(&mut self, yes: bool) -> &mut Self {
        self.options.rerun_directives = yes;
        self
    }

    /// Has no effect, and `true` gives a warning that says so. [`emit_report`](Self::emit_report) lists the states.
    pub fn emit_comments(&mut self, yes: bool) -> &mut Self {
        self.options.comments = yes;
        self
    }

    /// Has no effect, and `false` gives a warning that says so. Dahu's code is always formatted.
    pub fn emit_whitespace(&mut self, yes: bool) -> &mut Self {
        self.options.no_whitespace = !yes;
        self
    }

    /// Also writes a `.report` file beside each parser, with Dahu's listings of the conflicts and the automaton.
    pub fn emit_report(&mut self, yes: bool) -> &mut Self {
        self.options.report = yes;
        self
    }

    /// Prints neither progress nor the warnings about a grammar.
    pub fn log_quiet(&mut self) -> &mut Self {
        self.options.log_level = LogLevel::Quiet;
        self
    }

    /// Prints the name of each grammar whose parser is generated, as by default.
    pub fn log_info(&mut self) -> &mut Self {
        self.options.log_level = LogLevel::Info;
        self
    }

    /// Also prints which release is followed, and where each parser is.
    pub fn log_verbose(&mut self) -> &mut Self {
        self.options.log_level = LogLevel::Verbose;
        self
    }

    /// The same as [`log_verbose`](Self::log_verbose).
    pub fn log_debug(&mut self) -> &mut Self {
        self.log_verbose()
    }

    /// Has no effect: Dahu's limit is 200, and any other number gives a warning that says so.
    pub fn set_macro_recursion_limit(&mut self, depth: u16) -> &mut Self {
        self.options.macro_depth = Some(depth);
        self
    }

    /// The features that `#[cfg]` sees. By default they are the package's, but [`process_file`](Self::process_file)
    /// has none.
    pub fn set_features<I: IntoIterator<Item = String>>(&mut self, features: I) -> &mut Self {
        self.options.features = Some(features.into_iter().collect());
        self
    }

    /// Has no effect, and gives a warning that says so. LALRPOP has it for its own tests, and hides it too.
    #[doc(hidden)]
    pub fn unit_test(&mut self) -> &mut Self {
        self.options.unit_test = true;
        self
    }

    /// Generates a parser for each `.lalrpop` file under the input directory, which is `.` by default.
    ///
    /// # Errors
    ///
    /// As for [`process_dir`](Self::process_dir).
    pub fn process(&self) -> Result<(), Box<dyn Error>> {
        self.process_dir(self.options.in_dir.as_deref().unwrap_or(Path::new(".")))
    }

    /// Generates a parser for each `.lalrpop` file under the current directory.
    ///
    /// # Errors
    ///
    /// As for [`process_dir`](Self::process_dir).
    pub fn process_current_dir(&self) -> Result<(), Box<dyn Error>> {
        self.process_dir(std::env::current_dir()?)
    }

    /// Generates a parser for each `.lalrpop` file under `path`, in the order of their names and through links.
    ///
    /// # Errors
    ///
    /// Where a grammar is wrong, a file cannot be used, the package lacks `dahu-runtime`, or there is no output
    /// directory. From release 0.23 on, also where another input directory was set.
    ///
    /// Every grammar is tried. Each fault is printed, and the first is returned as a [`std::io::Error`]. An older
    /// parser of a grammar that failed is replaced by a file that does not compile.
    pub fn process_dir<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn Error>> {
        self.process_input(Input::Dir(path.as_ref()))
    }

    /// Generates the parser of one grammar, whatever its extension.
    ///
    /// # Errors
    ///
    /// As for [`process_dir`](Self::process_dir), but it needs no output directory.
    pub fn process_file<P: AsRef<Path>>(&self, path: P) -> Result<(), Box<dyn Error>> {
        self.process_input(Input::File(path.as_ref()))
    }

    fn process_input(&self, input: Input<'_>) -> Result<(), Box<dyn Error>> {
        Ok(run::process(&self.options, input).map_err(std::io::Error::from)?)
    }
}
