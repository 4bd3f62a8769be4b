//! What `dahu check --actions` says of each grammar in `tests/grammars`.
//!
//! To add a test, add a grammar, run with `INSTA_UPDATE=always`, and review the snapshot that appears beside it.

use crate::support::{Scratch, repository};

fn check_folder(folder: &str, status: i32) {
    let folder = repository("dahu-gen/tests/grammars").join(folder);
    let paths = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let grammars: Vec<_> =
        paths.filter(|path| !path.file_name().unwrap().to_str().unwrap().contains(".snap")).collect();
    assert!(!grammars.is_empty());
    for path in grammars {
        let name = path.file_name().unwrap().to_str().unwrap();
        let output = Scratch::with(name, std::fs::read(&path).unwrap()).run(&["check", "--actions", name]);
        assert_eq!(output.status, status, "{name}: {}", output.stderr);
        assert_ne!(output.stderr, "", "{name}");
        insta::with_settings!({ snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, output.stderr);
        });
    }
}

#[test]
fn bad_grammars() {
    check_folder("bad", 1);
}

#[test]
fn grammars_with_warnings() {
    check_folder("warned", 0);
}
