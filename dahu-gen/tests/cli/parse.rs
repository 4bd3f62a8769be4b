//! `dahu parse`, `dahu sample` and the original command line.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::Stdio;

use serde_json::json;

use crate::support::{Output, Scratch};

const SUMS: &str = "E : E + T | T\nT : ( E ) | id\n";
const TOP_DOWN: &str = "S : ( S ) S | ε\n";
const CALC: &str = r#"
%token INT PLUS "+" LESS "<" LPAR "(" RPAR ")" SEMI ";" EOF
%nonassoc "<"
%left "+"
%start <()> program e
%lexer { r"[0-9]+" => INT; r"\s+" => skip; }
%%
program: statement* EOF {}
statement: e ";" {} | error ";" {}
e: INT {} | e "+" e {} | e "<" e {} | "(" e ")" {}
"#;

/// Runs a command, whose words are set apart by spaces, beside the grammars above.
fn run(command: &str, input: impl AsRef<[u8]>) -> Output {
    let scratch = Scratch::with("sums", SUMS);
    scratch.write("top-down", TOP_DOWN);
    scratch.write("calc.mly", CALC);
    scratch.run_with_input(&command.split(' ').collect::<Vec<_>>(), input)
}

#[test]
fn a_tree_in_each_format() {
    assert_eq!(run("parse sums id + id", "").ok(), "E\n├─ E\n│  └─ T\n│     └─ id\n├─ +\n└─ T\n   └─ id\n");
    let empty = json!({"symbol": "S", "children": []});
    let tree = json!({"symbol": "S", "children": [{"symbol": "("}, empty, {"symbol": ")"}, empty]});
    assert_eq!(run("parse top-down --format json", "(\n)").json(), json!({"accepted": true, "tree": tree}));
    insta::assert_snapshot!(run("parse sums id --format dot", "").ok(), @r#"
    digraph tree {
      ordering=out;
      n0 [label="E"];
      n1 [label="T"];
      n0 -> n1;
      n2 [label="id", shape=box];
      n1 -> n2;
    }
    "#);
}

#[test]
fn a_rejection_has_its_place_and_what_was_expected() {
    let output = run("parse sums --format json ( id", "");
    assert_eq!((output.status, output.json()), (1, json!({"accepted": false, "position": 2, "expected": ["+", ")"]})));
    assert_eq!(run("parse sums --format json id )", "").json()["expected"], json!(["+", "$"]));
    let output = run("parse sums", "id +\n( id id");
    assert_eq!((output.status, &*output.stdout), (1, ""));
    insta::assert_snapshot!(output.stderr, @r"
    error: syntax error at position 4: expected `+` or `)`, found id
     --> <stdin>:2:6
      |
    2 | ( id id
      | -    ^^
      | |
      | this `(` is still open
    ");
    insta::assert_snapshot!(run("parse top-down --method ll1 ( ) )", "").stderr, @r"
    error: syntax error at position 2: expected `(` or end of input, found `)`
     --> <arguments>:1:5
      |
    1 | ( ) )
      |     ^
    ");
}

#[test]
fn an_error_far_along_a_line_keeps_its_column() {
    insta::assert_snapshot!(run("parse sums", format!("{0}( {0}+ {0}", "id + ".repeat(1000))).stderr, @r"
    error: syntax error at position 4001: expected `(` or id, found `+`
     --> <stdin>:1:10003
      |
    1 | …id + id + id + id + id + id + id + id + id + id + + id + id + id + id + id + id + id + id + id + id …
      |                                                    ^
    ");
    insta::assert_snapshot!(run("parse sums", format!("{0}( {0}id", "id + ".repeat(1000))).stderr, @r"
    error: syntax error at position 4002: expected `+` or `)`, found end of input
     --> <stdin>:1:10005
      |
    1 | … + id + id + id + id + id + id + id + id + id + id
      |                                                    ^
      |
     ::: <stdin>:1:5001
      |
    1 | …id + id + id + id + id + id + id + id + id + id + ( id + id + id + id + id + id + id + id + id + id …
      |                                                    - this `(` is still open
    ");
}

#[test]
fn an_unknown_word_is_named_with_a_near_token() {
    let output = run("parse sums id + idd", "");
    assert_eq!(output.status, 1);
    insta::assert_snapshot!(output.stderr, @r"
    error: unknown word `idd` at position 2
     --> <arguments>:1:6
      |
    1 | id + idd
      |      ^^^ no token of the grammar
      |
      = help: did you mean `id`?
    ");
    let result = run("parse sums --format json + T", "").json();
    assert_eq!(result["position"], 0);
    let message = "unknown word `T` at position 1; this is a nonterminal; write the tokens that it stands for";
    let fault = json!({
        "severity": "error", "message": message, "file": "<arguments>",
        "line": 1, "column": 3, "end_line": 1, "end_column": 4,
    });
    assert_eq!(result["diagnostics"], json!([fault]));
    assert!(!run("parse sums", "id \x1b[2J").stderr.contains('\x1b'));
}

#[test]
fn each_line_gets_an_answer_however_it_was_saved() {
    let text = "id\r\n\r\nid id\r\nwhat\r\n( id )";
    let utf16: Vec<u8> = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &utf16] {
        let output = run("parse sums --lines --format json", input);
        let accepted: Vec<_> = output.json_lines().iter().map(|answer| answer["accepted"] == true).collect();
        assert_eq!((output.status, accepted), (1, vec![true, false, false, false, true]));
    }
    assert!(run("parse sums --lines", text).stderr.contains("<stdin>:3:4"));
    assert!(run("parse sums --lines", b"id\nid\nid \0\x01\n").stderr.contains("`<stdin>`: line 3 "));
}

#[test]
fn answers_come_while_the_input_is_still_open() {
    let scratch = Scratch::with("sums", SUMS);
    for (args, input, answer) in [
        (&["parse", "sums", "--lines", "--format", "json"][..], "id\n", "{\"accepted\":true"),
        (&["sums"], "id\nQUIT\n", "digraph"),
    ] {
        let mut child = scratch.command(args).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.as_ref().unwrap().write_all(input.as_bytes()).unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        assert!(line.starts_with(answer) && child.wait().unwrap().success(), "{line}");
    }
}

#[test]
fn start_symbols_and_eof() {
    assert_eq!(run("parse calc.mly --start e --format json INT + INT", "").json()["tree"]["symbol"], "e");
    assert_eq!(run("parse calc.mly --format json INT ;", "").json()["tree"]["children"][1], json!({"symbol": "EOF"}));
    assert_eq!(run("parse calc.mly --format json ;", "").json()["expected"], json!(["INT", "LPAR", "$"]));
    let output = run("parse calc.mly --start progam", "");
    assert_eq!((output.status, &*output.stderr), (2, "error: `progam` is no start symbol; did you mean `program`?\n"));
}

#[test]
fn nonassoc_makes_a_chain_an_error() {
    let result = run("parse calc.mly --format json INT < INT < INT ;", "").json();
    assert_eq!(result, json!({"accepted": false, "position": 3, "expected": ["PLUS", "SEMI"]}));
}

#[test]
fn traces_and_derivations() {
    insta::assert_snapshot!(run("parse sums --trace --derivation right id + id", "").ok(), @r"
    stack               input  action
    --------------  ---------  -----------------
    0               id + id $  shift 4
    0 id 4             + id $  reduce T -> id
    0 T 2              + id $  reduce E -> T
    0 E 1              + id $  shift 5
    0 E 1 + 5            id $  shift 4
    0 E 1 + 5 id 4          $  reduce T -> id
    0 E 1 + 5 T 7           $  reduce E -> E + T
    0 E 1                   $  accept

       E
    => E + T
    => E + id
    => T + id
    => id + id
    ");
    insta::assert_snapshot!(run("parse top-down --method ll1 --trace --derivation left ( )", "").ok(), @r"
    stack      input  action
    ---------  -----  -------------------
    $ S        ( ) $  expand S -> ( S ) S
    $ S ) S (  ( ) $  match (
    $ S ) S      ) $  expand S -> ε
    $ S )        ) $  match )
    $ S            $  expand S -> ε
    $              $  accept

       S
    => ( S ) S
    => ( ) S
    => ( )
    ");
    insta::assert_snapshot!(run("parse sums --trace id id", "").stdout, @r"
    stack     input  action
    ------  -------  -------
    0       id id $  shift 4
    0 id 4     id $  error
    ");
    let result = run("parse calc.mly --trace --derivation left --format json", "").json();
    assert_eq!(result["trace"][0]["input"], json!(["EOF", "$"]));
    assert_eq!(result["derivation"], json!([["program"], ["list(statement)", "EOF"], ["EOF"]]));
    assert_eq!(run("parse sums --trace --format dot id", "").status, 2);
}

#[test]
fn text_goes_through_the_lexer() {
    let result = run("parse calc.mly --text --start e --format json", "12").json();
    assert_eq!(result["tree"]["children"], json!([{"symbol": "INT", "text": "12"}]));
    insta::assert_snapshot!(run("parse calc.mly --text", "1+2;\n3é4;").stderr, @r"
    error: unexpected character `é` (U+00E9)
     --> <stdin>:2:2
      |
    2 | 3é4;
      |  ^
    ");
    assert_eq!(run("parse sums --text id", "").status, 2);
}

#[test]
fn a_lexer_alone_lists_its_tokens() {
    let scratch = Scratch::with("l.mly", "%token W\n%lexer { r\"\\w+\" => W; \" \" => skip; }\n%%\n");
    assert_eq!(scratch.run(&["parse", "l.mly", "--text", "a bc"]).ok(), "W \"a\"\nW \"bc\"\n");
    let result = scratch.run(&["parse", "l.mly", "--text", "--format", "json", "a?"]).json();
    assert_eq!((&result["accepted"], &result["tokens"]), (&json!(false), &json!([{"symbol": "W", "text": "a"}])));
    assert_eq!(scratch.run(&["parse", "l.mly", "W"]).status, 1);
}

#[test]
fn recovery_reports_every_error_and_builds_a_tree() {
    let output = run("parse calc.mly --text --recover --format json", "1 + + + + 2; 3; 4; (5;");
    let result = output.json();
    let positions: Vec<_> = result["errors"].as_array().unwrap().iter().map(|error| &error["position"]).collect();
    assert_eq!((output.status, positions), (1, vec![&json!(2), &json!(13)]));
    assert_eq!((&result["accepted"], &result["position"]), (&json!(false), &json!(2)));
    assert_eq!(result["tree"]["symbol"], "program");
    assert_eq!(run("parse calc.mly --text --recover --format json", "1;").json()["errors"], json!([]));
    assert_eq!(run("parse top-down --method ll1 --recover", "").status, 2);
}

#[test]
fn a_wrong_grammar_is_the_result_in_json() {
    let scratch = Scratch::with("g", "E : E + E | id");
    let output = scratch.run(&["parse", "g", "--format", "json", "id"]);
    assert_eq!((output.status, &output.json()["diagnostics"][0]["severity"]), (1, &json!("error")));
    assert_eq!(scratch.run(&["parse", "g", "--format", "json", "--allow-conflicts", "id"]).json()["accepted"], true);
}

#[test]
fn symbols_stay_text() {
    let scratch = Scratch::with("g", r#"S : " \ <script> &lt;"#);
    let words = r#"" \ <script> &lt;"#;
    let dot = scratch.run(&["g", words]).ok();
    for label in [r#""\"""#, r#""\\""#, r#""<script>""#, r#""&amp;lt;""#] {
        assert!(dot.contains(&format!("[label={label}, shape=box]")), "{dot}");
    }
    let result = scratch.run(&["parse", "g", "--format", "json", words]).json();
    assert_eq!(result["tree"]["children"][1]["symbol"], "\\");
}

#[test]
fn deep_trees_print_in_linear_room() {
    let scratch = Scratch::with("g", "S : ( S ) | ε");
    let depth = 100_000;
    scratch.write("input", "( ".repeat(depth) + &") ".repeat(depth));
    for (format, method) in [("text", "lalr"), ("json", "ll1"), ("dot", "lalr")] {
        let mut command = scratch.command(&["parse", "g", "--format", format, "--method", method]);
        let output = command.stdin(std::fs::File::open(scratch.path("input")).unwrap()).output().unwrap();
        assert!(output.status.success() && (50 * depth..400 * depth).contains(&output.stdout.len()), "{format}");
    }
}

#[test]
fn the_limit_on_a_sentence_holds_at_its_edge() {
    let scratch = Scratch::with("sums", SUMS);
    // What follows `QUIT` on its line is read, and not looked at.
    let of_size = |size: usize| scratch.run_with_input(&["sums"], "id QUIT ".to_owned() + &"x".repeat(size - 8));
    assert_eq!(of_size(32 << 20).status, 0);
    let output = of_size((32 << 20) + 1);
    assert!(output.status == 1 && output.stderr.contains("limit of 32 MiB"), "{}", output.stderr);
}

#[test]
fn the_original_command_line() {
    let tree = run("parse sums --format dot id + id", "").ok();
    assert_eq!(run("sums id + id", "").ok(), tree);
    assert_eq!(run("sums", "id\n+\nid").ok(), tree);
    assert_eq!(run("sums", "id +\r\nid QUIT what\nelse").ok(), tree);
    let output = run("sums id +", "");
    assert!(output.status == 1 && output.stdout.is_empty() && output.stderr.contains("syntax error"));

    let scratch =
        Scratch::with("g", "slr\nstmt : if expr then stmt\nstmt : if expr then stmt else stmt\nstmt : other\n");
    let output = scratch.run(&["g", "other"]);
    assert_eq!((output.status, &*output.stdout), (1, ""));
    assert!(
        output.stderr.contains("`else`") && output.stderr.contains("stmt -> if expr then stmt"),
        "{}",
        output.stderr
    );
}

#[test]
fn samples_follow_their_seed_and_are_accepted() {
    let samples = run("sample calc.mly --count 300 --seed 7", "").ok();
    assert_eq!(samples.lines().count(), 300);
    assert_eq!(run("sample calc.mly --count 300 --seed 7", "").ok(), samples);
    assert_ne!(run("sample calc.mly --count 300 --seed 8", "").ok(), samples);
    assert!(samples.contains("LESS"));
    assert_eq!(run("parse calc.mly --lines --format json", samples).status, 0);
    assert_eq!(
        ["100000", "100001"].map(|length| run(&format!("sample sums -n 0 --length {length}"), "").status),
        [0, 2]
    );
}

#[test]
fn samples_cover_every_production() {
    let output = run("sample calc.mly --cover --length 0", "");
    assert_eq!((output.status, &*output.stderr), (0, ""));
    assert!(["INT", "PLUS", "LESS", "LPAR", "SEMI"].iter().all(|token| output.stdout.contains(token)));
    assert!(run("sample calc.mly --cover --start e", "").stderr.contains("no sentence was found that uses"));
}

#[test]
fn an_ambiguous_grammar_has_samples_too() {
    let samples = Scratch::with("g", "S : a S a | b S b | ε").run(&["sample", "g", "-n", "50"]).ok();
    assert!(samples.lines().all(|line| line.chars().eq(line.chars().rev())) && samples.contains("a b b a"));
}

#[test]
fn a_closed_pipe_ends_the_samples() {
    let scratch = Scratch::with("sums", SUMS);
    let mut child = scratch.command(&["sample", "sums", "-n", "9999999999"]).stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    assert!(child.wait().unwrap().success());
}
