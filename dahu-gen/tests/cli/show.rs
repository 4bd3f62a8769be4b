//! `dahu show`, and the command line as a whole.

mod command_line;
mod descent;

use serde_json::{Value, json};

use crate::support::{Scratch, repository};

/// Each sample, and whether it is LL(1), LR(0), SLR(1), LALR(1) and LR(1).
const CLASSES: [(&str, [u8; 5]); 13] = [
    ("repetition", [0, 1, 1, 1, 1]),
    ("nested", [0, 1, 1, 1, 1]),
    ("sums-of-products", [0, 0, 1, 1, 1]),
    ("arithmetic", [0, 0, 1, 1, 1]),
    ("two-runs", [1, 1, 1, 1, 1]),
    ("assignment", [0, 0, 0, 1, 1]),
    ("lr1-not-lalr", [0, 0, 0, 0, 1]),
    ("ll1-not-slr", [1, 0, 0, 1, 1]),
    ("two-lookaheads", [0, 0, 0, 0, 0]),
    ("ambiguous-sum", [0, 0, 0, 0, 0]),
    ("dangling-else", [0, 0, 0, 0, 0]),
    ("dotted-pairs", [0, 0, 1, 1, 1]),
    ("arithmetic-ll1", [1, 0, 1, 1, 1]),
];

const COMPARISONS: &str = "%token N\n%nonassoc '<'\n%left '+'\n%%\ne: N | e '<' e | e '+' e;\n";

/// A folder in which the file `g` is one of the sample grammars.
pub fn sample(name: &str) -> Scratch {
    Scratch::with("g", std::fs::read(repository("examples/grammars").join(name)).unwrap())
}

fn show(scratch: &Scratch, line: &str) -> String {
    scratch.run(&["show"].into_iter().chain(line.split(' ')).collect::<Vec<_>>()).ok()
}

fn show_json(scratch: &Scratch, line: &str) -> Value {
    serde_json::from_str(&show(scratch, &format!("{line} --format json"))).unwrap()
}

#[test]
fn the_samples_have_their_textbook_classes() {
    for (name, members) in CLASSES {
        let (scratch, [ll1, lr0, slr, lalr, lr1]) = (sample(name), members.map(|member| member == 1));
        let expected = json!({"ll1": ll1, "lr0": lr0, "slr": slr, "lalr": lalr, "lr1": lr1});
        assert_eq!(show_json(&scratch, "class g"), expected, "{name}");
        assert_eq!(show_json(&scratch, "table g --method ll1")["conflicts"] == json!([]), ll1, "{name}");
        assert_eq!(scratch.run(&["check", "g", "--method", "ll1"]).status, i32::from(!ll1), "{name}");
        for (line, member) in show(&scratch, "class g").lines().skip(2).zip(members) {
            assert_eq!(line.split_whitespace().count() > 2, member == 0, "only a no has a reason: {line}");
        }
    }
}

#[test]
fn a_reason_names_the_place_and_the_choices() {
    let text = show(&sample("assignment"), "class g");
    assert!(text.contains("in state 2, after `G`, on `=`, which is in FOLLOW(D): shift or reduce `D -> G`"), "{text}");
}

#[test]
fn classes_ignore_precedence() {
    assert_eq!(show_json(&Scratch::with("g.y", COMPARISONS), "class g.y")["lr1"], false);
}

#[test]
fn the_sets_are_the_textbook_ones() {
    let expected = json!({
        "nullable": ["E'", "T'"],
        "first": {"E": ["(", "id"], "E'": ["+"], "T": ["(", "id"], "T'": ["*"], "F": ["(", "id"]},
        "follow": {
            "E": [")", "$"], "E'": [")", "$"], "T": ["+", ")", "$"], "T'": ["+", ")", "$"], "F": ["+", "*", ")", "$"],
        },
    });
    let scratch = sample("arithmetic-ll1");
    assert_eq!(show_json(&scratch, "sets g"), expected);
    assert!(show(&scratch, "sets g").contains("\nT'           yes       *      + ) $\n"));
}

#[test]
fn steps_show_each_round() {
    let scratch = Scratch::with("g", "S : A b\nA : a | ε\n");
    let expected = "\
set,round,nonterminal,by production,gains
nullable,1,A,A -> ε,ε
nullable,2,,,no change
FIRST,1,S,S -> A b,b
FIRST,1,A,A -> a,a
FIRST,2,S,S -> A b,a
FIRST,3,,,no change
FOLLOW,1,S,S' -> S $,$
FOLLOW,1,A,S -> A b,b
FOLLOW,2,,,no change
";
    assert_eq!(show(&scratch, "sets g --steps --format csv"), expected);
    let second = &show_json(&scratch, "sets g --steps")["steps"]["first"][1];
    assert_eq!(*second, json!([{"nonterminal": "S", "production": "S -> A b", "gains": ["a"]}]));
}

#[test]
fn the_slr_table_is_the_textbook_one() {
    let expected = "\
state,+,*,(,),id,$,E,T,F
0,,,s4,,s5,,1,2,3
1,s6,,,,,acc,,,
2,r2,s7,,r2,,r2,,,
3,r4,r4,,r4,,r4,,,
4,,,s4,,s5,,8,2,3
5,r6,r6,,r6,,r6,,,
6,,,s4,,s5,,,9,3
7,,,s4,,s5,,,,10
8,s6,,,s11,,,,,
9,r1,s7,,r1,,r1,,,
10,r3,r3,,r3,,r3,,,
11,r5,r5,,r5,,r5,,,
";
    assert_eq!(show(&sample("arithmetic"), "table g --method slr --format csv"), expected);
}

#[test]
fn the_ll1_table_is_the_textbook_one() {
    let expected = json!({
        "E": {"(": [1], "id": [1]},
        "E'": {"+": [2], ")": [3], "$": [3]},
        "T": {"(": [4], "id": [4]},
        "T'": {"+": [6], "*": [5], ")": [6], "$": [6]},
        "F": {"(": [7], "id": [8]},
    });
    assert_eq!(show_json(&sample("arithmetic-ll1"), "table g --method ll1")["rows"], expected);
    assert_eq!(show_json(&Scratch::with("g", "ll1\nS : a\n"), "table g")["method"], "ll1");
}

#[test]
fn conflicts_are_marked_and_are_no_error() {
    let scratch = sample("dangling-else");
    for format in ["text", "markdown", "csv"] {
        assert!(show(&scratch, &format!("table g --format {format}")).contains("s7/r1!"));
        assert!(show(&scratch, &format!("table g --method ll1 --format {format}")).contains("else stmt !"));
    }
    let table = show_json(&scratch, "table g");
    assert_eq!(table["states"][6]["actions"], json!({"else": ["s7", "r1"], "$": ["r1"]}));
    assert_eq!(table["conflicts"], json!([{"state": 6, "token": "else"}]));
    assert!(show(&scratch, "automaton g").contains("conflict on else"));
    assert_eq!(show(&scratch, "automaton g --format dot").matches("color=red").count(), 1);
}

#[test]
fn precedence_shows_in_the_table() {
    let table = show_json(&Scratch::with("g.y", COMPARISONS), "table g.y");
    let states = table["states"].as_array().unwrap();
    assert_eq!(states.iter().filter(|state| state["actions"]["'<'"] == json!(["err"])).count(), 1);
    assert_eq!(table["conflicts"], json!([]));
}

#[test]
fn item_sets_have_their_closure_and_lookaheads() {
    let scratch = sample("two-runs");
    let text = show(&scratch, "automaton g --method canonical --state 0");
    assert!(text.contains("  + S -> • C C    [$]\n  + C -> • a C    [a d]\n  + C -> • d      [a d]\n"), "{text}");
    assert!(!show(&scratch, "automaton g --kernel").contains("  + "));
    assert!(!show(&scratch, "automaton g --method slr").contains('['));
    assert_eq!(scratch.run(&["show", "automaton", "g", "--state", "7"]).status, 2);
}

#[test]
fn hostile_symbols_stay_text() {
    let scratch = Scratch::with("g", "S : \" \\ <script> '|' =1+1\n");
    let header =
        |format: &str| show(&scratch, &format!("table g --format {format}")).lines().next().unwrap().to_owned();
    assert_eq!(header("markdown"), r#"| state | " | \\ | &lt;script> | '\|' | =1+1 | $ | S |"#);
    assert_eq!(header("csv"), r#"state,"""",\,<script>,'|','=1+1,$,S"#);
    assert_eq!(show_json(&scratch, "table g")["tokens"], json!(["\"", "\\", "<script>", "'|'", "=1+1", "$"]));
}

#[test]
fn every_dialect_is_shown() {
    let scratch = Scratch::with("g.mly", "%token A \"a\" B\n%start <unit> s\n%%\ns: \"a\"* B { let x' = () in x' }\n");
    scratch.write("g.y", "%token A \"a\" B\n%%\ns: l B { puts(\"}\"); };\nl: %empty | A l;\n");
    scratch.write("g", "s : A s | B\n");
    for file in ["g.mly", "g.y", "g"] {
        assert_eq!(show_json(&scratch, &format!("sets {file}"))["first"]["s"], json!(["A", "B"]));
        assert_eq!(show_json(&scratch, &format!("class {file}"))["ll1"], true);
        assert!(show(&scratch, &format!("automaton {file}")).contains("accept"));
        assert!(show(&scratch, &format!("table {file}")).contains("no conflicts"));
        assert!(show(&scratch, &format!("descent {file}")).contains("fn parse_s("));
    }
}

#[test]
fn a_lexer_alone_has_no_table() {
    let output = Scratch::with("g.mly", "%token A\n%lexer { \"a\" => A; }\n").run(&["show", "table", "g.mly"]);
    assert_eq!((output.status, output.stderr.contains("has no rules")), (1, true), "{output:?}");
}
