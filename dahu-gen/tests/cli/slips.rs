//! Grammars that could be read as something else than was meant. The messages themselves are in `tests/grammars`.

use dahu_gen::Builder;

use crate::support::Scratch;

/// The first remedy of each warning.
fn remedies(plain: &str) -> Vec<String> {
    let generated = Builder::from_text("g", plain).allow_conflicts(true).generate().unwrap();
    generated
        .warnings
        .into_iter()
        .filter(|each| each.message.contains("token"))
        .map(|each| each.remedies[0].clone())
        .collect()
}

#[test]
fn symbols_that_run_together_are_set_apart() {
    for (grammar, meant) in [
        ("E : E+T | T\nT : n", "E + T"),
        ("E : E-T | T\nT : ( E ) | n", "E - T"),
        ("S : 0S1 | ε", "0 S 1"),
        ("S : aSb | x y", "a S b"),
        ("S : AB\nA : a\nB : b", "A B"),
        ("S : Sa | a | b c", "S a"),
        ("E : TE'\nE' : + T E' | ε\nT : n", "T E'"),
        ("sum : (sum) | n", "( sum )"),
        ("s : id:=sum\nsum : n", "id := sum"),
        ("<sum> ::= <sum>+<term> | <term>\n<term> ::= n", "<sum> + <term>"),
        ("S : a|b", "a | b"),
    ] {
        assert_eq!(remedies(grammar), [format!("did you mean `{meant}`?")], "{grammar}");
    }
}

#[test]
fn other_marks_for_nothing_and_for_repetition_are_told() {
    for mark in ["λ", "^", "epsilon", "EPS", "ɛ"] {
        assert_eq!(remedies(&format!("S : a S | {mark}")), ["write `ε`, or nothing"], "{mark}");
    }
    assert_eq!(remedies("S : b a*"), ["use a rule of its own, such as `R : a R | ε`"]);
    assert_eq!(remedies("s : ( s? )"), ["use a rule of its own, such as `R : s | ε`"]);
    assert_eq!(remedies("s : a ( , a )*"), ["use a rule of its own, such as `R : … R | ε`"]);
}

#[test]
fn a_comment_before_the_first_bar_warns_where_it_stands_for_nothing() {
    let warns = |comment: &str| {
        let grammar = format!("%token A\n%start <()> s\n%%\ns: {comment}\n | A");
        !Builder::from_text("g.mly", grammar).generate().unwrap().warnings.is_empty()
    };
    for comment in ["/* empty */", "(* Empty. *)", "// nothing at all", "/* vide */", "/* */"] {
        assert!(warns(comment), "{comment}");
    }
    for comment in ["/* empty statement */", "/* never empty */", "// -----"] {
        assert!(!warns(comment), "{comment}");
    }
}

#[test]
fn ordinary_tokens_are_left_alone() {
    for grammar in [
        "S : IF E THEN S ELSE S | L := E\nE : L | Int | NUM | intLit\nL : ID\nI : Id",
        "stmt : begin stmt end-stmt | stmt_end | ++ | <= | || | c++ | let* x | null? x | <id>",
        "E : λ x . E | E O x | x\nO : + | ^",
        "E : E ^ x | 'E+E' | 'λ' | \"a*\"",
    ] {
        assert_eq!(remedies(grammar), [""; 0], "{grammar}");
    }
}

#[test]
fn an_unknown_word_suggests_the_lexer_where_there_is_one() {
    let rules = "%token N\n%start s\n%%\ns: N";
    let suggests =
        |grammar: &str| Scratch::with("g.mly", grammar).run(&["parse", "g.mly", "7"]).stderr.contains("--text");
    assert!(suggests(&format!("%lexer {{ r\"[0-9]\" => N; }}\n{rules}")) && !suggests(rules));
}

#[test]
fn accents_may_be_in_either_form() {
    const FORMS: [&str; 2] = ["\u{E9}", "e\u{301}"];
    for (name, template) in [
        ("g.mly", "%token TH1 \"caf1\"\n%start d1but\n%%\nd2but: TH2 \"caf2\""),
        ("g.y", "%token TH1 \"caf1\"\n%start d1but\n%%\nd2but: TH2 \"caf2\";"),
        ("g", "d1but : TH1 caf2\nd2but : TH2"),
    ] {
        for [first, second, typed] in (0..8).map(|bits| [1, 2, 4].map(|bit| FORMS[usize::from(bits & bit > 0)])) {
            let scratch = Scratch::with(name, template.replace('1', first).replace('2', second));
            let (start, words) = (format!("d{typed}but"), format!("TH{typed} caf{typed}"));
            scratch.run(&["parse", name, "--deny-warnings", "--start", &start, &words]).ok();
        }
    }
}

#[test]
fn a_lexer_matches_an_alias_as_it_is_written() {
    let grammar = "%token ONE \"\u{E9}\" TWO \"e\u{301}\"\n%start s\n%lexer { }\n%%\ns: \"\u{E9}\" \"e\u{301}\"";
    let status = |text| Scratch::with("g.mly", grammar).run(&["parse", "g.mly", "--text", text]).status;
    assert_eq!((status("\u{E9}e\u{301}"), status("\u{E9}\u{E9}")), (0, 1));
}

#[test]
fn equal_groups_are_one_nonterminal() {
    let conflicts = |first: &str, second: &str| {
        let grammar = format!(
            "%token <u8> N\n%token A \"a\" B\n%left A\n%start s\n%%\ns: many({first}) B {{}} | many({second}) N B {{}}\n\
             many(X): {{}} | many(X) X {{}}"
        );
        Scratch::with("g.mly", grammar).run(&["check", "g.mly", "--format", "json"]).json()["conflicts"]["reduce_reduce"]
            != 0
    };
    for group in ["N A", "N A | A N", "N option(A A) A", "n = N A { n }", "N A { drop($1); }", "N A <u8>{ $1 + 1 }"] {
        assert!(!conflicts(group, group), "{group}");
    }
    assert!(!conflicts("N A", "N  \"a\""));
    assert!(conflicts("N A { 1 }", "N A { 2 }") && conflicts("N A", "N A %prec A"));
    let stateful = "N A <u8>{ static OWN: u8 = 0; OWN }";
    assert!(conflicts(stateful, stateful));
}

#[test]
fn equal_groups_with_actions_stay_apart_where_they_do_not_conflict() {
    let productions = |group: &str| {
        let grammar = format!("%token A B C\n%start s\n%%\ns: A option({group}) {{}} | B option({group}) {{}}");
        Scratch::with("g.mly", grammar).run(&["check", "g.mly", "--format", "json"]).json()["productions"].as_u64()
    };
    assert_eq!([productions("C C"), productions("C C {}")], [Some(4), Some(6)]);
}

#[test]
fn a_count_of_the_conflicts_of_equal_groups_stays_right() {
    let grammar = "%token A B C\n%expect-rr 1\n%start s\n%%\ns: nonempty_list(A A) B B {} | nonempty_list(A A) B C {}";
    let run = Scratch::with("g.mly", grammar).run(&["check", "g.mly", "--format", "json"]);
    assert_eq!((run.status, run.json()["conflicts"]["reduce_reduce"].as_u64()), (0, Some(1)));
}

#[test]
fn equal_groups_may_take_different_types_from_their_uses() {
    let grammar = "%token A\n%start <u8> a\n%start <i64> b\n%%\na: endrule(A { 1 })\nb: endrule(A { 1 })";
    assert!(Builder::from_text("g.mly", grammar).generate().is_ok());
}
