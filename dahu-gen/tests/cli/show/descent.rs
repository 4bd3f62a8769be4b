//! The output of `show descent`, compiled and run.

use std::process::Command;

use super::sample;
use crate::support::Scratch;

/// A compiled parser for the grammar in a folder.
struct Descent(Scratch);

impl Descent {
    fn new(scratch: Scratch, args: &[&str], edition: &str) -> Self {
        scratch.write("parser.rs", scratch.run(&[&["show", "descent"], args].concat()).ok());
        let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
        rustc
            .args(["-Dwarnings", "--edition", edition, "--out-dir"])
            .arg(scratch.path(""))
            .arg(scratch.path("parser.rs"));
        let output = rustc.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        Self(scratch)
    }

    /// The tree, or the error.
    fn parse(&self, sentence: &str) -> Result<String, String> {
        let output = Command::new(self.0.path("parser")).arg(sentence).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        match output.status.code() {
            Some(0) => Ok(text(output.stdout)),
            Some(1) => Err(text(output.stderr)),
            _ => panic!("{output:?}"),
        }
    }
}

#[test]
fn it_agrees_with_dahu_parse_on_every_short_input() {
    let parser = Descent::new(sample("arithmetic-ll1"), &["g"], "2024");
    assert_eq!(parser.parse("id").unwrap(), "E\n  T\n    F\n      id\n    T'\n  E'\n");
    let words = ["id", "+", "*", "(", ")"];
    let mut inputs = words.map(String::from).to_vec();
    for at in 0..30 {
        inputs.extend(words.map(|word| format!("{} {word}", inputs[at])));
    }
    let verdicts =
        parser.0.run_with_input(&["parse", "g", "--lines", "--format", "json"], inputs.join("\n")).json_lines();
    assert_eq!(verdicts.len(), inputs.len());
    for (input, verdict) in inputs.iter().zip(verdicts) {
        assert_eq!(parser.parse(input).is_ok(), verdict["accepted"], "{input}");
        let Err(error) = parser.parse(input) else { continue };
        assert!(
            error.starts_with(&format!("error: at word {}:", verdict["position"].as_u64().unwrap() + 1)),
            "{error}"
        );
        let listed = error.trim_end().split_once(", expected ").unwrap().1.replace("the end of input", "$");
        let mut listed: Vec<&str> = listed.split(" or ").map(|token| token.trim_matches('`')).collect();
        let mut expected: Vec<&str> =
            verdict["expected"].as_array().unwrap().iter().map(|v| v.as_str().unwrap()).collect();
        listed.sort_unstable();
        expected.sort_unstable();
        assert_eq!(listed, expected, "{input}");
    }
}

#[test]
fn any_names_compile_and_depth_is_limited() {
    let grammar = "self : \" \\ {} @START@ Self 名 | ( self )\nSelf : */ | ε\n名 : 字\n字 : \u{202e}\n";
    let parser = Descent::new(Scratch::with("g", grammar), &["g"], "2021");
    assert!(parser.parse("( \" \\ {} @START@ */ \u{202e} )").is_ok());
    // The error of an unfinished input shows that its rules could all be opened.
    assert!(parser.parse(&"( ".repeat(9_999)).unwrap_err().contains("found the end of input"));
    assert!(parser.parse(&"( ".repeat(10_000)).unwrap_err().contains("more than 10000 rules are open"));
}

#[test]
fn aliases_eof_error_and_settled_conflicts_work() {
    let grammar = "%token IF \"if\" ELSE X EOF\n%start <()> other all\n%%\nother: X { () }\nall: s EOF { () }\n\
                   s: X { () } | IF s preceded(ELSE, s)? { () } | error { () }\n";
    let args = ["g.mly", "--allow-conflicts", "--start", "all"];
    let parser = Descent::new(Scratch::with("g.mly", grammar), &args, "2018");
    assert!(parser.parse("if IF X ELSE X").unwrap().contains("\n        ELSE\n"), "the inner `if` takes the `else`");
    assert!(parser.parse("X EOF").is_ok());
    assert_eq!(parser.parse("error").unwrap_err(), "error: at word 1: found `error`, expected `X` or `IF`\n");
}

#[test]
fn a_grammar_that_is_not_ll1_is_refused_with_the_remedy() {
    let output = sample("arithmetic").run(&["show", "descent", "g", "--allow-conflicts"]);
    assert_eq!((output.status, output.stdout.as_str()), (1, ""));
    assert!(
        output.stderr.contains("left recursion, by `E -> E + T`") && output.stderr.contains("--remove-left-recursion")
    );
}
