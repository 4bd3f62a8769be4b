//! `dahu transform`.

use crate::show::sample;
use crate::support::Scratch;

const REMOVE: &str = "--remove-left-recursion";

fn transformed(grammar: &str, flag: &str) -> String {
    Scratch::with("g", grammar).run(&["transform", "g", flag]).ok()
}

#[test]
fn arithmetic_becomes_the_textbook_ll1_grammar() {
    assert_eq!(sample("arithmetic").run(&["transform", "g", REMOVE]).ok(), sample("arithmetic-ll1").read("g"));
}

#[test]
fn indirect_recursion_is_removed_as_textbooks_do() {
    let expected = "S : A a\nS : b\nA : b d A'\nA : A'\nA' : c A'\nA' : a d A'\nA' : ε\n";
    assert_eq!(transformed("S : A a | b\nA : A c | S d | ε\n", REMOVE), expected);
}

#[test]
fn hidden_recursion_and_cycles_are_removed() {
    let expected = "A : N' A x A'\nA : y A'\nA' : x A'\nA' : ε\nN' : n\n";
    assert_eq!(transformed("A : N A x | y\nN : n | ε\n", REMOVE), expected);
    assert_eq!(transformed("A : B | a\nB : A | b\n", REMOVE), "A : B\nA : a\nB : a\nB : b\n");
    assert_eq!(transformed("A : A A | ε\n", REMOVE), "A : ε\n");
}

#[test]
fn common_prefixes_are_factored_out() {
    let expected = "stmt : if expr then stmt stmt'\nstmt : other\nstmt' : ε\nstmt' : else stmt\n";
    assert_eq!(sample("dangling-else").run(&["transform", "g", "--left-factor"]).ok(), expected);
    assert_eq!(
        transformed("A : a b c | a b | a A'\n", "--left-factor"),
        "A : a A''\nA'' : b A'''\nA'' : A'\nA''' : c\nA''' : ε\n"
    );
}

#[test]
fn operators_are_expanded() {
    let scratch = Scratch::with("g.mly", "%token A B\n%start <()> s\n%%\ns: A? B+ { () }\n");
    let text = scratch.run(&["transform", "g.mly", "--expand"]).ok();
    assert!(text.starts_with("s : option(A) nonempty_list(B)\n") && text.contains("option(A) : ε\n"), "{text}");
}

#[test]
fn dahu_reads_the_result_back_whatever_the_names_are() {
    let scratch =
        Scratch::with("g.y", "%token LONG \"a b\"\n%%\nlr: ' ' '|' ':' { f(); } \"->\" \"x y\" LONG '#' | lr '\\n';\n");
    scratch.write(
        "g.mly",
        "%token A B\n%start <()> s\n%%\ns: s option(A B { () } | B { () }) ε { () } | A { () }\nε: B { () }\n",
    );
    scratch.write("g", "# : # $ : -> '|' | // ' | error\n// : %% \\\n");
    for file in ["g.y", "g.mly", "g"] {
        let plain = scratch.run(&["transform", file, "--expand"]).ok();
        scratch.write("plain", &plain);
        assert_eq!(scratch.run(&["transform", "plain", "--expand"]).ok(), plain);
        let sizes = |file| {
            let table = scratch.run(&["show", "table", file, "--format", "json"]).json();
            ["tokens", "nonterminals", "productions", "states"].map(|key| table[key].as_array().unwrap().len())
        };
        assert_eq!(sizes("plain"), sizes(file), "{plain}");
    }
}

#[test]
fn what_the_plain_dialect_cannot_say_is_a_warning() {
    let scratch =
        Scratch::with("g.mly", "%token A\n%left A\n%start <()> s t\n%%\ns: s A s { () } | error { () }\nt: A { () }\n");
    let output = scratch.run(&["transform", "g.mly", "--expand"]);
    assert!(["no precedence", "one start symbol"].iter().all(|loss| output.stderr.contains(loss)));
    assert_eq!(output.ok(), "s : s A s\ns : error\n");
    assert_eq!(scratch.run(&["transform", "g.mly", "--expand", "--start", "t"]).ok(), "t : A\n");
    assert_eq!(scratch.run(&["transform", "g.mly", "--expand", "--deny-warnings"]).status, 1);
}

#[test]
fn a_long_ring_of_rules_stays_small() {
    let links: String = (1..60).map(|link| format!("N{link} : N{0} a | N{0} b\n", link - 1)).collect();
    assert_eq!(transformed(&format!("N0 : N59 c | d\n{links}"), REMOVE).lines().count(), 121);
}

#[test]
fn too_much_growth_is_refused() {
    let rule = |link: usize| (0..20).map(move |token| format!("N{link} : N{} t{token}\n", (link + 5) % 6));
    let grammar: String = (0..6).flat_map(rule).chain(["N0 : x\n".into()]).collect();
    let output = Scratch::with("g", grammar).run(&["transform", "g", REMOVE]);
    assert_eq!((output.status, output.stdout.as_str()), (1, ""));
    assert!(output.stderr.contains("passes the limit of 2000000 symbols"), "{output:?}");
}
