//! Which back end `dahu generate` writes.

use dahu_gen::{Backend, Builder};

use crate::support::Scratch;

const MLY: &str = "%token A B\n%start <()> s\n%%\ns: A s | B\n";
const YACC: &str = "%token A B\n%%\ns: A s | B;\n";
const LALRPOP: &str = "grammar;\npub S: () = { \"a\" S => (), \"b\" => () };\n";

fn backend_of(code: &str) -> &'static str {
    match (code.contains("_by_code("), code.contains("#[cfg(not(debug_assertions))]")) {
        (true, true) => "auto",
        (true, false) => "code",
        (false, false) => "tables",
        (false, true) => panic!("a condition on nothing"),
    }
}

fn generated(name: &str, grammar: &str, flags: &[&str]) -> String {
    Scratch::with(name, grammar).run(&[&["generate", name, "-o", "-"], flags].concat()).ok()
}

#[test]
fn the_flag_wins_over_the_directive_and_the_default_is_auto() {
    for (name, rules) in [("g.mly", MLY), ("g.y", YACC)] {
        assert_eq!(backend_of(&generated(name, rules, &[])), "auto");
        for declared in ["auto", "tables", "code"] {
            let grammar = format!("%backend {declared}\n{rules}");
            assert_eq!(backend_of(&generated(name, &grammar, &[])), declared);
            for flag in ["auto", "tables", "code"] {
                assert_eq!(backend_of(&generated(name, &grammar, &["--backend", flag])), flag);
            }
        }
    }
}

#[test]
fn table_driven_is_the_tables() {
    let table_driven = format!("#[table_driven]\n{LALRPOP}");
    assert_eq!(backend_of(&generated("g.lalrpop", LALRPOP, &[])), "auto");
    assert_eq!(backend_of(&generated("g.lalrpop", &table_driven, &[])), "tables");
    assert_eq!(backend_of(&generated("g.lalrpop", &table_driven, &["--backend", "code"])), "code");
}

#[test]
fn the_builder_gives_the_same_bytes() {
    for (flag, backend) in [("auto", Backend::Auto), ("tables", Backend::Tables), ("code", Backend::Code)] {
        let code = Builder::from_text("g.mly", MLY).backend(backend).generate().unwrap().code;
        assert_eq!(code, generated("g.mly", MLY, &["--backend", flag]));
    }
}

#[test]
fn a_wrong_flag_lists_the_right_ones() {
    let output = Scratch::with("g.mly", MLY).run(&["generate", "g.mly", "--backend", "fast"]);
    assert_eq!((output.status, output.stderr.contains("auto, tables, code")), (2, true), "{output:?}");
}

/// Otherwise `--check` would depend on who runs it.
#[test]
fn the_variables_of_a_build_do_not_reach_the_command() {
    let scratch = Scratch::with("g.mly", MLY);
    scratch.run(&["generate", "g.mly"]).ok();
    for value in ["tables", "code", "fast"] {
        let mut check = scratch.command(&["generate", "g.mly", "--check"]);
        assert!(check.env("DAHU_BACKEND", value).env("OPT_LEVEL", "0").status().unwrap().success(), "{value}");
    }
}

#[test]
fn converting_keeps_the_back_end() {
    for (name, grammar, backend) in [
        ("g.y", format!("%backend code\n{YACC}"), "code"),
        ("g.y", format!("%backend tables\n{}", YACC.replace("B;", "B { free(yytext->p); };")), "tables"),
        ("g.y", YACC.into(), "auto"),
        ("g.lalrpop", format!("#[table_driven]\n{LALRPOP}"), "tables"),
        ("g.lalrpop", LALRPOP.into(), "auto"),
    ] {
        let converted = Scratch::with(name, grammar).run(&["convert", name]).ok();
        assert_eq!(backend_of(&generated("g.mly", &converted, &[])), backend, "{converted}");
    }
}
