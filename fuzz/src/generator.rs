//! A grammar reader and the whole pipeline behind it. Any bytes give a parser or an error, never a panic or a hang.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use dahu_gen::{Builder, Dialect, Method};

const METHODS: [Method; 5] = [Method::Lr0, Method::Slr, Method::Lalr, Method::Ielr, Method::Canonical];

static FOLDER: LazyLock<PathBuf> = LazyLock::new(|| {
    let folder = std::env::temp_dir().join(format!("dahu-fuzz-{}", std::process::id()));
    fs::create_dir_all(&folder).expect("the temporary folder can be made");
    folder
});

/// The last byte of `input` chooses the options, and the rest is the grammar's file.
pub fn check(dialect: Dialect, input: &[u8]) {
    let Some((&options, text)) = input.split_last() else { return };
    let (grammar, output) = (FOLDER.join("grammar"), FOLDER.join("parser.rs"));
    fs::write(&grammar, text).expect("the grammar can be written");
    let builder = builder(&grammar, options).dialect(dialect).output(&output);
    match builder.build() {
        Ok(_) => {
            builder.check(true).build().expect("a second run gives the same bytes");
            fs::remove_file(&output).expect("success leaves an output");
        }
        Err(error) => {
            assert!(error.to_string().lines().any(|line| line.starts_with("error")), "a failure says why: {error}");
            assert!(!output.exists(), "a failure leaves no output");
        }
    }
}

/// A newline stands for the defaults, so that any grammar file is a seed as it is.
fn builder(grammar: &Path, options: u8) -> Builder {
    let bits = options ^ b'\n';
    let is_set = |bit: u8| bits >> bit & 1 == 1;
    let builder = Builder::new(grammar).no_actions(is_set(0)).allow_conflicts(is_set(1)).verbose(is_set(2));
    match usize::from(bits >> 3 & 7).checked_sub(1).and_then(|index| METHODS.get(index)) {
        Some(&method) => builder.method(method),
        None => builder,
    }
}
