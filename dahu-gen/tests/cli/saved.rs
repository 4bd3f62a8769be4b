//! Grammars and inputs as people save them give the same result as the clean ones.

use crate::support::Scratch;

const GRAMMARS: [(&str, &str); 3] = [
    (
        "g.mly",
        "// café\n%token N E \"é\"\n%left E\n%start <u8> s\n%%\ns:\n  | N { 1 }\n  | a = s \"é\" b = s { a + b }\n",
    ),
    ("g.y", "/* café */\n%token N\n%token E \"é\"\n%left E\n%%\ns : N\n  | s \"é\" s\n  ;\n"),
    ("g", "slr\ns : s é N\ns : N\n"),
];
const INPUT: &str = "N é\nN é N\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// The forms that keep every line and column.
fn encodings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE with no mark", utf16(text, u16::to_be_bytes)),
        ("Windows-1252", text.chars().map(|c| c as u8).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
    ]
}

fn spacings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    vec![
        ("tabs", text.replace(' ', "\t").into()),
        ("no-break spaces", text.replace(' ', "\u{A0}").into()),
        ("blank lines", format!("\n \n{}", text.replace('\n', "  \n\n")).into()),
    ]
}

fn parse(name: &str, grammar: &[u8], input: &[u8]) -> String {
    let scratch = Scratch::with(name, grammar);
    let sizes = scratch.run(&["check", name, "--format", "json"]).ok();
    sizes + &scratch.run_with_input(&["parse", name, "--format", "json"], input).ok()
}

#[test]
fn every_form_of_a_grammar_and_of_its_input_parses_alike() {
    for (name, grammar) in GRAMMARS {
        let clean = parse(name, grammar.as_bytes(), INPUT.as_bytes());
        let forms = |text| [encodings(text), spacings(text)].concat();
        for ((form, grammar), (_, input)) in forms(grammar).into_iter().zip(forms(INPUT)) {
            assert_eq!(parse(name, &grammar, &input), clean, "{name} with {form}");
        }
        let shouted = grammar.replace("slr", "SLR");
        assert_eq!(parse(&name.to_uppercase(), shouted.as_bytes(), INPUT.as_bytes()), clean, "{name} in capitals");
    }
}

#[test]
fn every_encoding_gives_the_same_code_and_the_same_places() {
    for (name, grammar) in GRAMMARS {
        let generate = |bytes: &[u8]| Scratch::with(name, bytes).run(&["generate", name, "-o", "-"]);
        let wrong = grammar.replace("%left E", "%lefty E").replace("s é N", "s é s");
        for (text, status) in [(grammar, 0), (&wrong, 1)] {
            let clean = generate(text.as_bytes());
            assert_eq!(clean.status, status, "{clean:?}");
            for (form, bytes) in encodings(text) {
                assert_eq!(generate(&bytes), clean, "{name} with {form}");
            }
        }
    }
}

#[test]
fn what_cannot_be_read_for_sure_is_refused_with_its_line() {
    let cases: [(&[u8], &str); 5] = [
        (b"s : \xC3\xA9\ns : \xE9\n", "line 2 has a byte that is not UTF-8"),
        (b"s : a\n\n\x81\n", "line 3 has a byte that is not UTF-8"),
        (b"s : a\r\0", "line 2 has a NUL byte"),
        (b"\xFF\xFEs\0\n\0\x00\xD8", "line 2 has half of a UTF-16 surrogate pair"),
        (b"\xFF\xFE\0\0s\0\0\0", "line 1 is in UTF-32"),
    ];
    for (bytes, message) in cases {
        let scratch = Scratch::with("g", bytes);
        let output = scratch.run(&["generate", "g"]);
        assert_eq!((output.status, output.stderr.contains(message)), (1, true), "{output:?}");
        let diagnostic = &scratch.run(&["check", "g", "--format", "json"]).json()["diagnostics"][0];
        assert!(diagnostic["message"].as_str().unwrap().contains(message), "{diagnostic}");
    }
}
