//! A package in a temporary directory, whose build script can be run.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use tempfile::TempDir;

/// The variable that holds the script's calls.
pub const CALLS: &str = "DAHU_TEST_CALLS";

pub const GRAMMAR: &str = "grammar;\npub Start: u8 = \"a\" => 1;\n";
pub const WRONG_GRAMMAR: &str = "grammar;\npub Start: u8 = Missing => 1;\n";

/// The package is the directory `package`, and `OUT_DIR` is `OUT` beside it. Paths are given from the package.
pub struct Package {
    _temporary: TempDir,
    root: PathBuf,
    variables: Vec<(&'static str, Option<&'static str>)>,
}

pub struct Run {
    pub succeeded: bool,
    pub stdout: String,
    pub stderr: String,
}

impl Package {
    /// A package on this version of `lalrpop-util`, with a good grammar at each of the paths.
    pub fn new(util: &str, grammars: &[&str]) -> Self {
        let temporary = TempDir::new().unwrap();
        let root = temporary.path().canonicalize().unwrap();
        let package = Self { _temporary: temporary, root, variables: Vec::new() };
        let util = format!("{{ version = \"{util}\", features = [\"lexer\"] }}");
        package.manifest(&format!("[dependencies]\nlalrpop-util = {util}\ndahu-runtime = \"0.1\"\n"));
        fs::create_dir(package.root.join("OUT")).unwrap();
        grammars.iter().for_each(|path| package.write(path, GRAMMAR));
        package
    }

    pub fn with_variable(mut self, name: &'static str, value: Option<&'static str>) -> Self {
        self.variables.push((name, value));
        self
    }

    pub fn manifest(&self, rest: &str) {
        self.write("Cargo.toml", format!("[package]\nname = \"user\"\n{rest}"));
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.root.join(if path.starts_with("OUT") { "" } else { "package" }).join(path)
    }

    pub fn write(&self, path: &str, text: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), text).unwrap();
    }

    pub fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    pub fn modified(&self, path: &str) -> SystemTime {
        fs::metadata(self.path(path)).unwrap().modified().unwrap()
    }

    /// The files whose text passes the test, in order, with a space between them.
    pub fn files(&self, wanted: impl Fn(&str) -> bool) -> String {
        let mut files = files_under(&self.root);
        files.retain(|file| wanted(&fs::read_to_string(file).unwrap()));
        files.sort();
        let names =
            files.iter().map(|file| file.strip_prefix(&self.root).unwrap().to_str().unwrap().replace('\\', "/"));
        names.map(|name| name.trim_start_matches("package/").to_owned()).collect::<Vec<_>>().join(" ")
    }

    pub fn parsers(&self) -> String {
        self.files(|text| text.contains("StartParser"))
    }

    pub fn try_run(&self, calls: &str) -> Run {
        let mut script = Command::new(std::env::current_exe().unwrap());
        script.args(["build_script", "--exact", "--ignored", "--nocapture", "--quiet"]).current_dir(self.path(""));
        script.env(CALLS, calls).env("TARGET", "any").env("RUST_BACKTRACE", "0").env_remove("DAHU_BACKEND");
        script.env("OUT_DIR", self.path("OUT")).env("CARGO_MANIFEST_DIR", self.path(""));
        for (name, value) in &self.variables {
            match value {
                Some(value) => script.env(name, value),
                None => script.env_remove(name),
            };
        }
        let output = script.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { succeeded: output.status.success(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub fn run(&self, calls: &str) -> Run {
        let run = self.try_run(calls);
        assert!(run.succeeded, "`{calls}` failed:\n{}", run.stderr);
        run
    }

    /// Runs a script that must fail with an `io::Error` of this kind, and print this.
    #[track_caller]
    pub fn fail(&self, calls: &str, kind: &str, message: &str) -> Run {
        let run = self.try_run(calls);
        assert_eq!(run.lines("kind: "), [format!("Some({kind})")], "`{calls}`:\n{}", run.stderr);
        assert!(run.stderr.contains(message), "`{calls}`:\n{}", run.stderr);
        run
    }
}

impl Run {
    /// The rest of each line of standard output that starts so.
    pub fn lines(&self, start: &str) -> Vec<&str> {
        self.stdout.lines().filter_map(|line| line.strip_prefix(start)).collect()
    }

    pub fn warnings(&self) -> String {
        self.lines("cargo:warning=").join("\n")
    }

    pub fn generated(&self) -> usize {
        self.lines("processing file ").len()
    }
}

fn files_under(path: &Path) -> Vec<PathBuf> {
    if path.is_symlink() {
        Vec::new()
    } else if path.is_dir() {
        fs::read_dir(path).unwrap().flat_map(|entry| files_under(&entry.unwrap().path())).collect()
    } else {
        vec![path.into()]
    }
}
