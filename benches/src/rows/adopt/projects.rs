//! Published crates that use LALRPOP, and real files in their languages. Cargo brings both when the row runs.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::bench::{Bench, files_under, read};
use crate::command::Run;

pub struct Project {
    pub package: Published,
    /// What a dependency on it says besides its path.
    pub options: &'static str,
    pub grammar: &'static str,
    /// The first line of a rule, and an alternative for it, in which `TOKENS` stands for some of this token.
    pub edit: [&'static str; 3],
    /// A closure from a text to its `Result`, in Rust.
    pub parser: &'static str,
    /// A closure that writes such a `result` to `out`.
    pub show: &'static str,
    pub files: Files,
    /// Rust for the end of its `lib.rs`, if it has a lexer of its own: `lex_ahead` makes the tokens of a text, and
    /// `parse_lexed` takes the text and drains them. Neither is generic, so the parser is compiled in its own crate.
    pub from_tokens: Option<&'static str>,
}

pub struct Published {
    pub name: &'static str,
    pub version: &'static str,
}

pub struct Files {
    pub package: Published,
    pub folder: &'static str,
    pub extension: &'static str,
    pub is_recursive: bool,
}

const DEBUG: &str = r#"|result, out| write!(out, "{result:?}")"#;

const PYTHON_FROM_TOKENS: &str = r#"
pub fn lex_ahead(text: &str) -> Vec<lexer::LexResult> {
    let mut has_failed = false;
    lexer::lex(text, Mode::Module).take_while(|token| !std::mem::replace(&mut has_failed, token.is_err())).collect()
}

pub fn parse_lexed(_: &str, tokens: &mut Vec<lexer::LexResult>) -> Result<ast::Mod, ParseError> {
    parse_tokens(tokens.drain(..), Mode::Module, "")
}
"#;

/// The lists of comments and of the lexer's errors are leaked, since the tokens borrow them.
const SOLIDITY_FROM_TOKENS: &str = r#"
pub fn lex_ahead(text: &str) -> Vec<lexer::Spanned<'_>> {
    lexer::Lexer::new(text, 0, Box::leak(Box::default()), Box::leak(Box::default())).collect()
}

pub fn parse_lexed<'a>(text: &'a str, tokens: &mut Vec<lexer::Spanned<'a>>) -> Result<pt::SourceUnit, Vec<Diagnostic>> {
    let mut recovered = Vec::new();
    match solidity::SourceUnitParser::new().parse(text, 0, &mut recovered, tokens.drain(..)) {
        Ok(tree) if recovered.is_empty() => Ok(tree),
        result => {
            let errors = recovered.into_iter().map(|recovery| recovery.error).chain(result.err());
            Err(errors.map(|error| parser_error_to_diagnostic(&error, 0)).collect())
        }
    }
}
"#;

pub const PROJECTS: [Project; 3] = [
    Project {
        package: Published { name: "egglog", version: "0.3.0" },
        options: "default-features = false",
        grammar: "src/ast/parse.lalrpop",
        edit: ["\nLiteral: Literal = {\n", "TOKENS \"]\" => Literal::Unit,\n", "\":ruleset\" "],
        parser: "{ let graph = egglog::EGraph::default(); move |text: &str| graph.parse_program(None, text) }",
        // The `Debug` of each span has the whole file.
        show: r#"|result, out| match result {
            Ok(commands) => commands.iter().try_for_each(|command| write!(out, "{command}")),
            Err(error) => write!(out, "{error}"),
        }"#,
        files: Files {
            package: Published { name: "egglog", version: "0.3.0" },
            folder: "tests",
            extension: "egg",
            is_recursive: true,
        },
        from_tokens: None,
    },
    Project {
        package: Published { name: "rustpython-parser", version: "0.4.0" },
        options: r#"features = ["lalrpop"]"#,
        grammar: "src/python.lalrpop",
        edit: ["\nSmallStatement: ast::Stmt = {\n", "TOKENS <PassStatement>,\n", "\"->\" "],
        parser: r#"|text: &str| rustpython_parser::parse(text, rustpython_parser::Mode::Module, "")"#,
        show: DEBUG,
        files: Files {
            package: Published { name: "rustpython-pylib", version: "0.4.0" },
            folder: "Lib",
            extension: "py",
            is_recursive: false,
        },
        from_tokens: Some(PYTHON_FROM_TOKENS),
    },
    Project {
        package: Published { name: "solang-parser", version: "0.3.5" },
        options: "features = []",
        grammar: "src/solidity.lalrpop",
        edit: ["\nSourceUnitPart: SourceUnitPart = {\n", "TOKENS <ImportDirective>,\n", "\"->\" "],
        parser: "|text: &str| solang_parser::parse(text, 0)",
        show: DEBUG,
        files: Files {
            package: Published { name: "forge-fmt", version: "0.2.0" },
            folder: "testdata",
            extension: "sol",
            is_recursive: true,
        },
        from_tokens: Some(SOLIDITY_FROM_TOKENS),
    },
];

impl Published {
    /// Its folder in Cargo's cache.
    pub fn fetch(&self, bench: &Bench) -> Result<PathBuf> {
        let Self { name, version } = self;
        let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.args(["info", &format!("{name}@{version}")]).current_dir(bench.sources()).succeed()?;
        let home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
        let registries = fs::read_dir(home.context("Cargo has no home")?.join("registry/src"))?;
        let mut folders = registries.flatten().map(|registry| registry.path().join(format!("{name}-{version}")));
        folders.find(|folder| folder.is_dir()).with_context(|| format!("Cargo has not unpacked `{name}`"))
    }
}

impl Files {
    /// Their texts, by name. One that is not UTF-8 is left out.
    pub fn texts(&self, bench: &Bench) -> Result<Vec<String>> {
        let folder = self.package.fetch(bench)?.join(self.folder);
        let is_wanted = |path: &PathBuf| {
            path.extension().is_some_and(|it| it == self.extension)
                && (self.is_recursive || path.parent() == Some(&folder))
        };
        Ok(files_under(&folder)?.into_iter().filter(is_wanted).filter_map(|path| read(&path).ok()).collect())
    }
}
