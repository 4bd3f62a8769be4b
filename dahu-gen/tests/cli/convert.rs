//! `dahu convert`.

use std::path::Path;

use serde_json::Value;

use crate::support::{Scratch, corpus, repository};

/// A folder with the grammar at `path`, and its conversion as `new.mly`.
fn converted(path: &Path) -> (Scratch, &str) {
    let name = path.file_name().unwrap().to_str().unwrap();
    let scratch = Scratch::with(name, std::fs::read(path).unwrap());
    scratch.run(&["convert", name, "-o", "new.mly"]).ok();
    (scratch, name)
}

/// The result passes `check --actions` as it stands, with the method, the sizes and the conflicts of the original.
#[track_caller]
fn assert_same_automaton(scratch: &Scratch, name: &str) {
    let old = scratch.run(&["check", name, "--allow-conflicts", "--format", "json"]).json();
    let output = scratch.run(&["check", "new.mly", "--actions", "--format", "json"]);
    let new = output.json();
    assert_eq!(output.status, 0, "{name}: {}", new["diagnostics"]);
    for key in ["method", "productions", "lr0_states", "states", "conflicts"] {
        assert!(!old[key].is_null() && old[key] == new[key], "{name}: {key} was {} and is {}", old[key], new[key]);
    }
}

#[test]
fn comments_and_actions_carry_over() {
    for path in ["converted/calculator.y", "converted/statements", "foreign/settings.y", "foreign/shapes.yy"] {
        let path = repository("dahu-gen/tests/grammars").join(path);
        let (scratch, name) = converted(&path);
        assert_same_automaton(&scratch, name);
        insta::with_settings!({ snapshot_path => "../grammars/converted", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!(name, scratch.read("new.mly"));
        });
    }
}

#[test]
fn textbook_grammars_keep_their_automata() {
    let paths = std::fs::read_dir(repository("examples/grammars")).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_none()).collect();
    assert!(paths.len() > 10);
    for path in paths {
        let (scratch, name) = converted(&path);
        assert_same_automaton(&scratch, name);
    }
}

#[test]
fn awkward_symbols_get_names_of_their_own() {
    for (name, text) in [
        ("g", "error : + Plus $ \" \\ 1 'a' a midrule | <a> | %% | { } (* | _ ( x )\n<a> : a | // | →\nmidrule : é"),
        (
            "g.y",
            "%token a.b a_b a-b %left '+' \"+\" %% s: a.b a_b a-b '+' \"+\" '\\n' '\\'' '\\0' {} midrule %prec NONE | YYEOF; midrule: ;",
        ),
        ("g.y", "%no-default-prec %left '+' %% e: e '+' e | 'n'; %token LATE; e: LATE; useless: 'u' { f(); };"),
    ] {
        let scratch = Scratch::with(name, text);
        scratch.write("new.mly", scratch.run(&["convert", name]).ok());
        assert_same_automaton(&scratch, name);
    }
}

/// A verdict without the names of tokens, which literals do not keep.
fn shape(answer: &Value) -> String {
    let (mut shape, mut nodes) = (answer["position"].to_string(), vec![&answer["tree"]]);
    while let Some(node) = nodes.pop() {
        let Some(children) = node["children"].as_array() else { continue };
        shape += &format!(" {}/{}", node["symbol"].as_str().unwrap().replace(['.', '-'], "_"), children.len());
        nodes.extend(children);
    }
    shape
}

#[test]
#[ignore = "needs the grammar corpus in ../shared/corpus, beside the repository"]
fn the_corpus_keeps_its_automata_and_its_trees() {
    let corpus = corpus();
    let paths = std::fs::read_dir(corpus.join("yacc")).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().unwrap() == "y") {
        let (scratch, name) = converted(&path);
        assert_same_automaton(&scratch, name);
        let cases = std::fs::read_to_string(path.with_extension("sentences")).unwrap();
        let sentences: String =
            cases.lines().take(30).map(|line| line.split('\t').next().unwrap().to_owned() + "\n").collect();
        let shapes = |name| {
            let output = scratch
                .run_with_input(&["parse", name, "--allow-conflicts", "--lines", "--format", "json"], &sentences);
            output.json_lines().iter().map(shape).collect::<Vec<_>>()
        };
        let old = shapes(name);
        assert_eq!(old.len(), sentences.lines().count());
        assert_eq!(shapes("new.mly"), old, "{name}");
    }
}

#[test]
fn the_method_of_the_command_line_is_kept() {
    let scratch = Scratch::with("g", "E : E + n | n");
    assert!(scratch.run(&["convert", "g", "--method", "lr0"]).ok().contains("\n%method lr0\n"));
}

#[test]
fn faulty_rust_becomes_comments_with_a_warning_unless_the_host_is_rust() {
    let scratch = Scratch::with("g.y", "%% s: 'a' { f($2); }");
    let output = scratch.run(&["convert", "g.y"]);
    assert!(output.stderr.contains("kept as comments") && output.stderr.contains("`$2` is out of range"), "{output:?}");
    assert!(output.ok().contains("{ /* f($2); */ }"));
    assert_eq!(scratch.run(&["convert", "g.y", "--host", "rust"]).status, 1);
}

#[test]
fn nothing_is_written_for_a_wrong_grammar_or_over_the_grammar() {
    let scratch = Scratch::with("g.y", "%% s: undefined;");
    assert_eq!(scratch.run(&["convert", "g.y", "-o", "new.mly"]).status, 1);
    assert!(!scratch.path("new.mly").exists());
    scratch.write("g.y", "%% s: 'a';");
    assert_eq!(scratch.run(&["convert", "g.y", "-o", "g.y"]).status, 2);
    assert_eq!(scratch.read("g.y"), "%% s: 'a';");
    scratch.write("g.mly", "%token A %start s %% s: A");
    assert_eq!(scratch.run(&["convert", "g.mly"]).status, 2);
}
