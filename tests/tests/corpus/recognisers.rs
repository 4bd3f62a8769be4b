//! Compiled recognisers against Bison's verdicts on the corpus's sentences, and against `dahu parse`.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use serde_json::Value;

/// A compiled parser's verdict: the position and the names of the expected tokens, where it rejects.
type Verdict = Option<(usize, Vec<String>)>;

macro_rules! corpus_test {
    ($name:ident, $file:literal, $parse:ident, $grammar:literal) => {
        mod $name {
            dahu_runtime::include_parser!($file);

            #[test]
            fn agrees_with_bison_and_dahu_parse() {
                let kind = |word: &str| {
                    if word == "$" { TokenKind::EndOfInput } else { Token::from_name(word).unwrap().kind() }
                };
                let parse = |sentence: &str| {
                    let error =
                        $parse(sentence.split_whitespace().map(|word| Token::from_name(word).unwrap())).err()?;
                    Some((error.span().start, error.expected().map(|kind| format!("{kind:?}")).collect()))
                };
                super::compare($grammar, parse, |word| format!("{:?}", kind(word)));
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/corpus.rs"));

fn compare(grammar: &str, parse: impl Fn(&str) -> Verdict, kind: impl Fn(&str) -> String) {
    let text = fs::read_to_string(Path::new(grammar).with_extension("sentences")).unwrap();
    let cases: Vec<(&str, &str)> = text.lines().map(|line| line.split_once('\t').unwrap()).collect();
    let answers = interpreted(grammar, &cases);
    assert!(!cases.is_empty() && answers.len() == cases.len());
    for ((sentence, bison), answer) in cases.into_iter().zip(answers) {
        let compiled = parse(sentence);
        match &compiled {
            None => assert!(bison.starts_with("accept"), "{sentence}"),
            Some((position, expected)) => {
                assert_eq!(format!("reject {position} {}", expected.len()), bison, "{sentence}")
            }
        }
        let interpreted =
            answer.map(|(position, expected)| (position, expected.iter().map(|name| kind(name)).collect()));
        assert_eq!(compiled, interpreted, "{sentence}");
    }
}

fn interpreted(grammar: &str, cases: &[(&str, &str)]) -> Vec<Verdict> {
    let input = tempfile::NamedTempFile::new().unwrap();
    fs::write(&input, cases.iter().flat_map(|(sentence, _)| [sentence, "\n"]).collect::<String>()).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_dahu-under-test"))
        .args(["parse", grammar, "--method", "ielr", "--allow-conflicts", "--lines", "--format", "json"])
        .stdin(File::open(&input).unwrap())
        .output()
        .unwrap();
    let mut answers = serde_json::Deserializer::from_slice(&output.stdout);
    answers.disable_recursion_limit();
    let verdict = |answer: Value| {
        let expected = answer["expected"].as_array()?.iter().map(|name| name.as_str().unwrap().to_owned());
        Some((answer["position"].as_u64().unwrap() as usize, expected.collect()))
    };
    answers.into_iter().map(|answer| verdict(answer.unwrap())).collect()
}
