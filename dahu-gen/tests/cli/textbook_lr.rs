//! The classic grammars of `examples/grammars` under every LR method, against their known answers.

use serde_json::Value;

use crate::support::{Output, Scratch, repository};

fn run(command: &str, grammar: &str, args: &[&str]) -> Output {
    let path = repository("examples/grammars").join(grammar);
    Scratch::new().run(&[&[command, path.to_str().unwrap()], args].concat())
}

/// States, and then shift/reduce and reduce/reduce conflicts where there are any.
fn cell(grammar: &str, method: &str) -> String {
    let output = run("check", grammar, &["--method", method, "--format", "json"]);
    let result = output.json();
    let conflicts = format!(", {}+{}", result["conflicts"]["shift_reduce"], result["conflicts"]["reduce_reduce"]);
    assert_eq!(output.status, i32::from(conflicts != ", 0+0"), "{grammar} under {method}");
    result["states"].to_string() + conflicts.trim_start_matches(", 0+0")
}

#[test]
fn states_and_conflicts() {
    for (grammar, wanted) in [
        ("repetition", ["4", "4", "4", "4", "4"]),
        ("nested", ["8", "8", "8", "8", "12"]),
        ("sums-of-products", ["9, 2+0", "9", "9", "9", "9"]),
        ("arithmetic", ["12, 2+0", "12", "12", "12", "22"]),
        ("two-runs", ["7", "7", "7", "7", "10"]),
        ("assignment", ["10, 1+0", "10, 1+0", "10", "10", "14"]),
        ("lr1-not-lalr", ["13, 0+6", "13, 0+2", "13, 0+2", "14", "14"]),
        ("ll1-not-slr", ["10, 0+3", "10, 0+2", "10", "10", "10"]),
        ("two-lookaheads", ["9, 0+5", "9, 0+1", "9, 0+1", "9, 0+1", "9, 0+1"]),
        ("ambiguous-sum", ["8, 1+0", "8, 1+0", "8, 1+0", "8, 1+0", "14, 2+0"]),
        ("dangling-else", ["9, 1+0", "9, 1+0", "9, 1+0", "9, 1+0", "16, 1+0"]),
        ("dotted-pairs", ["15, 3+0", "15", "15", "15", "45"]),
        ("arithmetic-ll1", ["16, 4+0", "16", "16", "16", "30"]),
    ] {
        assert_eq!(
            ["lr0", "slr", "lalr", "ielr", "canonical"].map(|method| cell(grammar, method)),
            wanted,
            "{grammar}"
        );
    }
}

#[test]
fn five_shifts_and_four_reductions() {
    for method in ["lr0", "slr", "lalr", "ielr", "canonical"] {
        let result = run("parse", "nested", &["--method", method, "--trace", "--format", "json", "d a d b c"]).json();
        let verb = |step: &Value| step["action"].as_str().unwrap().split(' ').next().unwrap().to_owned();
        let verbs: Vec<_> = result["trace"].as_array().unwrap().iter().map(verb).collect();
        assert_eq!(verbs.join(" "), "shift reduce shift shift reduce shift reduce shift reduce accept");
    }
}

fn children(node: &Value) -> &[Value] {
    node["children"].as_array().map_or(&[], Vec::as_slice)
}

/// A tree of `dotted-pairs` in dotted form, with the numbers in place of its `int`s.
fn dotted(node: &Value, numbers: &mut impl Iterator<Item = u32>) -> String {
    match children(node) {
        [] if node["symbol"] == "int" => numbers.next().unwrap().to_string(),
        [] => "nil".into(),
        [only] => dotted(only, numbers),
        [_, head, _, tail, _] | [_, head, tail, ..] => format!("({}.{})", dotted(head, numbers), dotted(tail, numbers)),
        [_, _] => panic!("no production has two symbols"),
    }
}

#[test]
fn a_list_in_dotted_form() {
    let result = run("parse", "dotted-pairs", &["--format", "json", "( int , ( int . int ) , int )"]).json();
    assert_eq!(dotted(&result["tree"], &mut (1..)), "(1.((2.3).(4.nil)))");
}

fn evaluate(node: &Value, numbers: &mut impl Iterator<Item = i64>) -> i64 {
    let [left, operator, right] = children(node) else { return numbers.next().unwrap() };
    let (x, y) = (evaluate(left, numbers), evaluate(right, numbers));
    if operator["symbol"] == "A" { x - y * x - y } else { x * x - y }
}

#[test]
fn precedence_decides_the_value() {
    for (levels, words, numbers, value) in [
        ("%left B\n%left A", "NUM A NUM B NUM", [2, 3, 5], 44),
        ("%left B\n%left A", "NUM A NUM A NUM", [3, 3, 3], 15),
        ("%left A\n%left B", "NUM A NUM B NUM", [2, 3, 5], -10),
        ("%right A\n%left B", "NUM A NUM A NUM", [3, 3, 3], 39),
    ] {
        let scratch = Scratch::with("e.y", format!("%token NUM\n{levels}\n%%\ne: NUM | e A e | e B e;"));
        for method in ["lr0", "slr", "lalr", "ielr", "canonical"] {
            let result = scratch.run(&["parse", "e.y", "--method", method, "--format", "json", words]).json();
            assert_eq!(evaluate(&result["tree"], &mut numbers.into_iter()), value, "{levels} under {method}");
        }
    }
}
