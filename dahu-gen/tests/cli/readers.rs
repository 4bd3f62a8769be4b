//! Grammars as people save them, and as C, C++ and OCaml projects write them.

use serde_json::{Value, json};

use crate::support::{Scratch, corpus, repository};

/// Each has a warning on a late line, so that lines and columns are compared too, and ends in a multi-byte character.
const GRAMMARS: [(&str, &str); 3] = [
    (
        "g.mly",
        "%token <i64> N\n%token PLUS \"+\" É\n%left \"+\"\n%start e\n%%\ne: a = e \"+\" b = e { a + b }\n | n = N { n }\n\n u: É",
    ),
    ("g.y", "%token <i64> N\n%type <i64> e\n%token É\n%left '+'\n%%\ne: e '+' e { $$ = $1 + $3; }\n | N ;\n\n u: É"),
    ("g", "slr\ne : e + n\ne : n\n\n u : É"),
];

/// The sizes, and the place and message of each diagnostic.
fn checked(name: &str, content: &[u8]) -> Value {
    let output = Scratch::with(name, content).run(&["check", "--actions", "--format", "json", name]);
    let mut result = output.json();
    assert_eq!(output.status, 0, "{name}: {result}");
    for diagnostic in result["diagnostics"].as_array_mut().unwrap() {
        *diagnostic = json!([diagnostic["line"], diagnostic["column"], diagnostic["message"]]);
    }
    result
}

#[test]
fn every_way_to_save_a_file_gives_the_same_grammar() {
    for (name, text) in GRAMMARS {
        let clean = checked(name, text.as_bytes());
        assert_eq!(clean["productions"], 2);
        assert_ne!(clean["diagnostics"], json!([]));
        let utf16 = |unit: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect();
        let forms: [Vec<u8>; 11] = [
            format!("\u{FEFF}{text}").into(),
            format!("{text}\n\n \n").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace(' ', "\t").into(),
            text.replace(' ', "\u{A0}").into(),
            text.replace(' ', "\u{3000}").replace('\n', "\u{200B}\n").into(),
            text.replace("slr", "SLR").into(),
            text.replace(' ', "\u{A0}").chars().map(|c| c as u8).collect(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ];
        for (number, form) in forms.iter().enumerate() {
            assert_eq!(checked(name, form), clean, "form {number} of {name}");
        }
        assert_eq!(checked(&format!("à b {}", name.to_uppercase()), text.as_bytes()), clean);
    }
}

#[test]
fn grammars_of_other_languages_work_unchanged_without_their_actions() {
    for (name, productions, sentence) in [
        ("settings.y", 12, "NAME = [ NUMBER , NAME ] ; section NAME { }"),
        ("shapes.yy", 7, "draw circle NUMBER draw ( circle NUMBER & circle NUMBER )"),
        ("lambda.mly", 11, "fun IDENT IDENT -> IDENT ( IDENT , IDENT ) EOF"),
    ] {
        let scratch =
            Scratch::with(name, std::fs::read(repository("dahu-gen/tests/grammars/foreign").join(name)).unwrap());
        let result = scratch.run(&["check", "--format", "json", name]).json();
        assert_eq!((&result["productions"], &result["diagnostics"]), (&json!(productions), &json!([])), "{name}");
        scratch.run_with_input(&["parse", name], sentence).ok();
        scratch.run(&["generate", "--no-actions", name, "-o", "out.rs"]).ok();
        let refusal = scratch.run(&["generate", name, "-o", "out.rs"]);
        assert_eq!((refusal.status, refusal.stderr.matches("error").count()), (1, 1), "{}", refusal.stderr);
        assert!(refusal.stderr.contains("not Rust") && refusal.stderr.contains("--no-actions"), "{}", refusal.stderr);
    }
}

#[test]
fn the_host_and_the_dialect_can_be_forced() {
    let scratch = Scratch::with("g.txt", "%token A %start s %% s: A { (* } *) () }");
    let status = |flags: &[&str]| scratch.run(&[&["check", "g.txt"], flags].concat()).status;
    assert_eq!(status(&[]), 1);
    assert_eq!(status(&["--dialect", "mly"]), 0);
    assert_eq!(status(&["--dialect", "mly", "--host", "ocaml"]), 0);
    assert_eq!(status(&["--dialect", "mly", "--host", "rust"]), 1);
}

#[test]
#[ignore = "needs the grammar corpus in ../shared/corpus, beside the repository"]
fn the_corpus_has_the_sizes_that_bison_and_menhir_find() {
    let corpus = corpus();
    let expected: Value = serde_json::from_slice(&std::fs::read(corpus.join("expected.json")).unwrap()).unwrap();
    let scratch = Scratch::new();
    for (name, wanted) in expected.as_object().unwrap() {
        let path = corpus.join(name);
        let arguments = ["check", path.to_str().unwrap(), "--method", "lalr", "--allow-conflicts", "--format", "json"];
        let found = scratch.run(&arguments).json();
        assert_eq!(
            (&found["productions"], &found["lr0_states"]),
            (&wanted["productions"], &wanted["lr0_states"]),
            "{name}"
        );
    }
}
