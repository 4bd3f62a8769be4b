#[path = "../../support.rs"]
mod support;

use support::{run, run_unread, saved_forms};

const FILE: &[&str] = &["-"];
const REPL: &[&str] = &[];

fn many(text: &str) -> String {
    text.repeat(100_000)
}

/// The `line:column` of each error.
fn places(errors: &str) -> Vec<&str> {
    errors.lines().filter_map(|line| Some(line.strip_prefix("<stdin>:")?.split_once(": error")?.0)).collect()
}

#[test]
fn the_samples_run() {
    let samples = [
        (
            "fibonacci",
            "fibonacci(0) = 0\nfibonacci(5) = 5\nfibonacci(10) = 55\nfibonacci(15) = 610\nfibonacci(20) = 6765\n",
        ),
        ("tri", "[-2, 0, 3, 5, 9.5]\n[\"bouquetin\", \"chamois\", \"dahu\", \"marmotte\"]\n"),
        ("swap", "2 1\n[30, 20, 10]\n42\n"),
        ("scopes", "1 2 1 100\nhidden\n100\n"),
        ("primes", "Up to which number?\n[2, 3, 5, 7, 11, 13, 17, 19]\nan even number of them, or very few\n"),
    ];
    for (name, output) in samples {
        assert_eq!(run(&[&format!("samples/{name}.mini")], "20\n").ok(), output);
    }
}

#[test]
fn a_transcript_reports_top_level_statements_in_either_language() {
    let french = "7; n = 0;\nSI n == 1 ALORS AFFICHER(5); SINON AFFICHER(2 * 3); FIN;\n\
                  TANTQUE n < 2 FAIRE n = n + 1; AFFICHER(n); FIN;\n";
    let english = "7; n = 0; if n == 1 then print(5) else print(2 * 3) end\n\
                   While n < 2 Do n = n + 1; 9; IF 1 THEN PRINT(n) END End";
    for program in saved_forms(french).into_iter().chain([french.into(), english.into()]) {
        for args in [&["--transcript", "-"][..], &["--transcript"]] {
            let lines = "7.000000\nn <- 0.000000\n6.000000\n- Fait -\n1.000000\n2.000000\n- Fait -\n";
            assert_eq!(run(args, &program).ok(), lines);
        }
    }
    let others = "FUNCTION f() x = 1; END; f(); VAR t = [1]; VAR u; t[0] = \"a\"; IF 0 THEN END;";
    assert_eq!(run(&["--transcript", "-"], others).ok(), "t <- [1.000000]\nt[0] <- a\n- Fait -\n");
}

#[test]
fn operators_have_their_usual_meaning() {
    let cases = [
        ("2 + 3 * 4, 10 - 4 - 3, 7 / 2, 7 % 4, -2 ^ 2, 2 ^ 3 ^ 2, 2 ^ -1, -0, 1e3", "14 3 3.5 3 -4 512 0.5 0 1000"),
        ("1 < 2, 2 <= 1, 2 > 1, 1 >= 1, 1 == 2, 1 != 2, 1 < 2 == 1", "1 0 1 1 0 1 1"),
        ("2 ET 3, 0 OU 5, 1 || 0 && 0, NON 1 == 2, !0 + 1, VRAI, false", "1 1 1 1 2 1 0"),
        ("0 AND unset, 1 OR unset", "0 1"),
        (r#""a" + "\"\\", "a" < "b", "é" == "é", "1" == 1, "été"[2], LEN("été")"#, r#"a"\ 1 1 0 é 3"#),
        ("[1, [2]][1][0], [] == []", "2 0"),
    ];
    for (expressions, values) in cases {
        assert_eq!(run(FILE, format!("PRINT({expressions});")).ok(), format!("{values}\n"));
    }
}

#[test]
fn an_assignment_makes_a_variable_of_the_function_or_the_program() {
    let program = "IF 1 THEN VAR inner = 1; outer = 2; END; FUNCTION f() local = 3; outer = 4; END; f();\n\
                   FOR i = 3 TO 1 STEP -1 DO last = i; END; VAR unset; p = &unset; s = \"a\"; t = [s]; PUSH(t, t);";
    let table = "outer = 4\nf = <function f>\nlast = 1\nunset = <nothing>\np = &unset\ns = \"a\"\nt = [\"a\", [...]]\n";
    assert_eq!(run(&["--vars", "-"], program).ok(), table);
}

#[test]
fn the_tree_and_the_tokens_are_shown_without_a_run() {
    let program = "x = 1 + y * x;\nPRINT(\"a\");";
    let tree = r#"Program
  Assign
    Name x
    Add
      Number 1
      Multiply
        Name y
        Name x
  Print
    String "a"
"#;
    assert_eq!(run(&["--ast", "-"], program).ok(), tree);
    let dot = run(&["--ast=dot"], program).ok();
    assert!(
        dot.starts_with("digraph") && dot.ends_with("  n9 [label=\"String \\\"a\\\"\"];\n  n8 -> n9;\n}\n"),
        "{dot}"
    );
    let tokens = "1:1      NAME       é #0\n1:3      ASSIGN     =\n2:1      NAME       y #1\n2:2      PLUS       +\n\
                  2:3      NAME       é #0\n\nLexicon\n#0 é\n#1 y\n";
    assert_eq!(run(&["--tokens", "-"], "é =\ny+é").ok(), tokens);
}

#[test]
fn one_run_reports_every_syntax_error_and_runs_nothing() {
    let program = "PRINT(1);\nx = ;\ny = (1 + 2;\nSI x ALORS\n  z = 3 4;\n  z = @;\nFIN;\nTANTQUE x z = 1; FIN;\n\
                   s = \"open;\nt = 1;\n1 + * / 2;\n";
    let checked = run(FILE, program);
    assert_eq!(checked.stdout, "");
    assert_eq!(places(&checked.refused()), ["2:5", "3:11", "5:9", "6:7", "8:11", "9:5", "11:7"]);
}

#[test]
fn an_error_neither_hides_its_neighbour_nor_causes_another() {
    let cases: [(&str, &[&str]); 6] = [
        ("x = 1 +;\n);\n@;\n$;", &["1:8", "2:1", "3:1", "4:1"]),
        ("a = 1\nb = 2\nc = ;", &["2:1", "3:1", "3:5"]),
        ("PRINT(2;\nWHILE DO x = ; END;", &["1:8", "2:7", "2:14"]),
        ("IF x = 1 THEN 2; ELSE 3; END;\nFOR i DO END;", &["1:6", "2:7"]),
        ("FUNCTION (a) END;\nIF x THEN y = END;", &["1:10", "2:15"]),
        ("END;\nIF x THEN IF y THEN 1;", &["1:1", "2:23"]),
    ];
    for (program, expected) in cases {
        assert_eq!(places(&run(FILE, program).refused()), expected, "{program}");
    }
}

#[test]
fn a_mistake_at_run_time_has_its_place() {
    let cases = [
        ("1 + x", "1:5: error: `x` is not set"),
        ("VAR x; x", "1:8: error: `x` is not set"),
        ("p = &x", "1:6: error: `x` is not set"),
        ("VAR x; p = &x; *p", "1:16: error: this points at a variable that is not set"),
        ("len([])", "1:1: error: `len` is not set; the built-in function is `LEN`"),
        ("\"a\" + 1", "1:1: error: expected two numbers or two strings, found a string and a number"),
        ("\"a\" * \"b\"", "1:1: error: expected two numbers, found a string and a string"),
        ("IF [] THEN END", "1:4: error: expected a number, found an array"),
        ("*1 = 2", "1:2: error: expected a pointer, found a number"),
        ("1(2)", "1:1: error: expected a function, found a number"),
        ("\"a\"[0] = 1", "1:1: error: expected an array, found a string"),
        ("[1][1]", "1:5: error: the index 1 is out of range"),
        ("[1][-1] = 0", "1:5: error: the index -1 is out of range"),
        ("[1][0.5]", "1:5: error: the index 0.5 is not a whole number"),
        ("1 / 0", "1:1: error: division by zero"),
        ("FUNCTION f(a) END; f(1, 2)", "1:20: error: `f` takes 1 argument, not 2"),
        ("FUNCTION f() END; x = f()", "1:23: error: this call returned no value"),
        ("FUNCTION f(n) RETURN 1 + f(n); END; f(1)", "1:26: error: the recursion is too deep"),
        ("RETURN 1", "1:1: error: there is no function to return from"),
        ("FOR i = 1 TO 2 STEP 0 DO END", "1:21: error: with a step of 0"),
        ("READ(x)", "1:1: error: there is no more input to read"),
        ("ARRAY(-1, 0)", "1:1: error: an array cannot have -1 elements"),
        ("ARRAY(1e300, 0)", "1:1: error: the program's data is past 256 MiB"),
        ("s = \"ab\"; WHILE 1 DO s = s + s; END", "1:17: error: the program's data is past 256 MiB"),
    ];
    for (program, message) in cases {
        let errors = run(FILE, program).refused();
        assert!(errors.starts_with(&format!("<stdin>:{message}")), "{errors}");
    }
}

#[test]
fn the_repl_waits_for_a_whole_statement_and_outlives_mistakes() {
    let session = run(REPL, "FUNCTION f(n)\n  RETURN 1 / n\nEND\nf(2)\nf(0)\n1 )\nREAD(x)\n20\nx +\n1\n@\nIF x\n");
    assert_eq!(session.stdout, "0.5\n21\n");
    assert_eq!(places(&session.refused()), ["2:10", "6:3", "10:1", "11:5"]);
}

#[test]
fn calls_are_allowed_up_to_their_limit() {
    let recurse = |calls| run(REPL, format!("FUNCTION f(n) RETURN n == 1 OR f(n - 1); END; f({calls})"));
    assert_eq!(recurse(100_000).ok(), "1\n");
    assert!(recurse(100_001).refused().contains("too deep: 100000 calls are open"));
    let wide = format!("FUNCTION f() RETURN [f(){}]; END; f()", many(", 0"));
    assert!(run(FILE, wide).refused().contains("too deep: 40 calls are open"));
}

#[test]
fn a_deep_program_is_run_and_shown() {
    let program = format!("{}PRINT({}0{}){}", many("IF 1 THEN "), many("-("), many("+1)"), many(" END"));
    assert_eq!(run(FILE, &program).ok(), "0\n");
    let sum = format!("PRINT(0{})", many("+1"));
    assert_eq!(run(FILE, &sum).ok(), "100000\n");
    assert!(run(&["--ast"], &sum).ok().contains("(100002) Number 0\n"));
}

#[test]
fn deep_and_shared_data_is_printed_and_freed() {
    let deep = "FUNCTION box(v) RETURN &v; END; a = []; p = 0;\n\
                FOR i = 1 TO 100000 DO a = [a]; p = box(p); END; PRINT(a); a = 0;\n\
                n = 0; WHILE p != 0 DO p = *p; n = n + 1; END; PRINT(n);";
    assert!(run(FILE, deep).ok() == format!("{}[]{}\n100000\n", many("["), many("]")));
    let shared =
        run(FILE, "a = [\"a long string, to fill the text soon\"]; FOR i = 1 TO 60 DO a = [a, a]; END; PRINT(a)");
    assert!(shared.ok().ends_with(" ...\n"));
    let cycles =
        "s = \"x\"; FOR i = 1 TO 20 DO s = s + s; END; FOR i = 1 TO 300 DO a = [s + s]; PUSH(a, a); END; PRINT(LEN(a))";
    assert_eq!(run(FILE, cycles).ok(), "2\n");
}

#[test]
fn a_closed_pipe_ends_the_run_and_a_missing_file_is_named() {
    run_unread(FILE, "WHILE 1 DO PRINT(1); END").ok();
    let missing = run(&["missing.mini"], "");
    assert!(missing.status == 2 && missing.stderr.contains("`missing.mini`"), "{missing:?}");
}
