//! `dahu show lexer`, and a lexer's diagnostics as the user sees them.

use serde_json::json;

use crate::support::Scratch;

const ABB: &str = "%token T\n%lexer { r\"(a|b)*abb\" => T; }\n";

fn show(grammar: &str, options: &[&str]) -> crate::support::Output {
    Scratch::with("g.mly", grammar).run(&[&["show", "lexer", "g.mly"], options].concat())
}

#[test]
fn the_minimal_dfa_is_the_textbook_one() {
    let expected = "\
Minimal DFA: 4 states

state  starts   accepts     on  go to
-----  -------  ----------  --  -----
    0  initial              a       1
                            b       0
    1                       a       1
                            b       2
    2                       a       1
                            b       3
    3           T (rule 1)  a       1
                            b       0
";
    assert_eq!(show(ABB, &["--stage", "minimal"]).ok(), expected);
}

#[test]
fn each_stage_is_shown_and_subsets_name_nfa_states() {
    let stages = show("%lexer { r\"ac|bc\" => skip; }", &["--format", "json"]).json();
    let sizes = ["nfa", "dfa", "minimal"].map(|stage| stages[stage].as_array().unwrap().len());
    assert_eq!(sizes, [7, 4, 3]);
    let first_moves = stages["dfa"][0]["nfa_states"].as_array().unwrap().iter();
    let labels: Vec<_> =
        first_moves.map(|state| &stages["nfa"][state.as_u64().unwrap() as usize]["edges"][0]["on"]).collect();
    assert_eq!(labels, ["a", "b"]);
    assert_eq!(stages["minimal"][0]["edges"], json!([{"on": "[ab]", "to": 1}]));
}

#[test]
fn anchors_show_as_conditions() {
    let table = show("%lexer { r\"^a$\" => skip; }", &["--stage", "minimal", "--format", "csv"]).ok();
    assert!(
        table.contains(r"initial after the start, \n") && table.contains(r"skip (rule 1) before the end, \n"),
        "{table}"
    );
}

#[test]
fn dot_quotes_its_labels() {
    let dot = show(r##"%lexer { r#""[^\\]"# => skip; }"##, &["--format", "dot"]).ok();
    assert_eq!(dot.matches("subgraph cluster_").count(), 3);
    assert!(dot.contains(r#"minimal0 -> minimal1 [label="\""];"#) && dot.contains(r#"[label="[^\\\\]"];"#), "{dot}");
}

#[test]
fn a_grammar_with_no_lexer_is_refused() {
    let output = show("%token A\n%start <()> s\n%%\ns: A {}", &[]);
    assert_eq!((output.status, output.stderr.as_str()), (1, "error: g.mly has no `%lexer` section\n"));
}

#[test]
fn a_hidden_rule_is_shown_with_the_rule_that_hides_it() {
    let grammar = "%token ID IF\n%lexer {\n  r\"[a-z]+\" => ID;\n  \"if\" => IF;\n}\n";
    let output = Scratch::with("g.mly", grammar).run(&["check", "g.mly"]);
    let expected = r#"error: the rule `"if"` can never win: `r"[a-z]+"` hides it
 --> g.mly:4:3
  |
3 |   r"[a-z]+" => ID;
  |   --------- this rule comes first, and matches the same text
4 |   "if" => IF;
  |   ^^^^
  |
  = note: between matches of the same length, the first rule wins
  = help: move it above the rule that hides it, or remove it
"#;
    assert_eq!(output.status, 1);
    assert!(output.stderr.starts_with(expected), "{}", output.stderr);
}

#[test]
fn text_keeps_its_line_ends_in_any_encoding() {
    let scratch = Scratch::with("g.mly", r#"%token DOS ANY %lexer { "\r\n" => DOS; r"[x\n]" => ANY; }"#);
    let parse = |input: &[u8]| scratch.run_with_input(&["parse", "g.mly", "--text", "--format", "json"], input).json();
    let expected = json!([{"symbol": "ANY", "text": "x"}, {"symbol": "DOS", "text": "\r\n"}]);
    for input in [&b"x\r\n"[..], b"\xEF\xBB\xBFx\r\n", b"\xFF\xFEx\0\r\0\n\0"] {
        assert_eq!(parse(input)["tokens"], expected);
    }
    let faults = &parse(b"x\r\n\rx?")["diagnostics"];
    assert!(faults[0]["message"].as_str().unwrap().contains(r"let a rule match `\r`"), "{faults}");
    assert_eq!((&faults[1]["line"], &faults[1]["column"]), (&json!(3), &json!(2)));
}

#[test]
fn a_bracket_that_switches_modes_gives_one_error_in_the_words_of_the_text() {
    let grammar = r#"%token OPEN CLOSE ITEM "i"
        %start <()> s
        %lexer { "[" => OPEN, push initial; "]" => CLOSE, pop; }
        %%
        s: OPEN s CLOSE {} | "i" {}"#;
    for (text, message) in
        [("[i", "error: unclosed `[`"), ("[[i", "error: unclosed `[`"), ("i]", "error: unexpected `]`")]
    {
        for options in [&[][..], &["--recover"]] {
            let output = Scratch::with("g.mly", grammar).run(&[&["parse", "g.mly", "--text", text], options].concat());
            let errors: Vec<_> = output.stderr.lines().filter(|line| line.starts_with("error")).collect();
            assert_eq!(errors, [message], "{text} {options:?}");
        }
    }
}
