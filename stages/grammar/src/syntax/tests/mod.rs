mod comments;
mod errors;

use super::ast::{Ast, DeclarationKind};
use super::{Dialect, Host, read};
use crate::diagnostic::{Diagnostics, Source};

/// The tree, and the messages of the diagnostics.
fn try_read(dialect: Dialect, host: Option<Host>, text: &str) -> (Ast, Vec<String>) {
    let mut diagnostics = Diagnostics::default();
    let ast = read(&Source::new("g", text), dialect, host, &mut diagnostics);
    (ast, diagnostics.iter().map(|each| each.message.clone()).collect())
}

#[track_caller]
fn ast(dialect: Dialect, text: &str) -> Ast {
    let (ast, messages) = try_read(dialect, None, text);
    assert_eq!(messages, [""; 0], "{text}");
    ast
}

/// Each piece of `code` is one whole action, whether the host is found or forced.
#[track_caller]
fn assert_actions(dialect: Dialect, host: Host, code: &[&str]) {
    for code in code {
        let text = format!("%%\ns: a {{{code}}} | b {{ 2 }}\n");
        for host in [None, Some(host)] {
            let (ast, messages) = try_read(dialect, host, &text);
            assert_eq!(messages, [""; 0], "{code}");
            let actions = ast.rules[0].alternatives.iter().map(|each| each.action.as_ref().unwrap().code.text.as_str());
            assert_eq!(actions.collect::<Vec<_>>(), [code, " 2 "]);
        }
    }
}

#[test]
fn a_rust_action_ends_at_its_own_brace() {
    let code = [
        "'}'",
        r#""}""#,
        "b'{'",
        r"'\''",
        r"'\u{7D}'",
        "let s: &'a str = x; 'outer: loop { break 'outer }",
        r##"r#"a"}"#"##,
        r#"r"\" "#,
        "/* a /* } */ b */ 1",
        "// }\n",
        "f(*x)",
        "xs.map(|x| {|y| x + y})",
        "\"%% %} é\"",
    ];
    assert_actions(Dialect::Mly, Host::Rust, &code);
    assert_actions(Dialect::Yacc, Host::Rust, &code);
}

#[test]
fn an_ocaml_action_ends_at_its_own_brace() {
    let code = [
        "(* } *) x",
        "(* a (* { *) \"*)\" '\"' *) x",
        "(* see http://host/page *) { x with a = 1 }",
        "f x' '}' (y : 'a list)",
        r"'\125' :: '\'' :: ['{']",
        "{|}\"|} ^ {id|}|}|id}",
        "dir // name",
        "a /* b",
    ];
    assert_actions(Dialect::Mly, Host::Ocaml, &code);
}

#[test]
fn a_c_or_cpp_action_ends_at_its_own_brace() {
    let code = [
        r#"if (c == '}') { puts("{\""); }"#,
        "/* a /* } */ x;",
        "// goes on \\\n } \n x;",
        "x = '}}' + 1'000; y = '{';",
        r#"s = R"x(})")x"; t = u8R"({)";"#,
        "\n#if 0\n it's off, 5\" long\n#endif\n",
        "s = \"a\\\n}\";",
    ];
    assert_actions(Dialect::Yacc, Host::C, &code);
}

#[test]
fn a_type_ends_at_its_own_bracket() {
    for (dialect, ty) in [
        (Dialect::Mly, "Vec<Vec<u8>>"),
        (Dialect::Mly, "fn(i32) -> i32"),
        (Dialect::Mly, "[u8; 4]"),
        (Dialect::Mly, "Array<{ N > 1 }, &'a str>"),
        (Dialect::Mly, "[> `A | `B of int ] -> 'a list"),
        (Dialect::Mly, "[< `A > `A ] (* > *) * < m : int >"),
        (Dialect::Yacc, "std::map<std::string, std::vector<int>>"),
        (Dialect::Yacc, "struct node *"),
    ] {
        let ast = ast(dialect, &format!("%token <{ty}> A B"));
        let DeclarationKind::Tokens(entries) = &ast.declarations[0].kind else { panic!("{ty}") };
        assert_eq!(entries[1].ty.as_ref().unwrap().text, ty);
    }
}

#[test]
fn a_prologue_ends_outside_literals_and_comments() {
    for (dialect, code) in [
        (Dialect::Mly, "const A: &str = \"%}\"; // %}\n"),
        (Dialect::Mly, "(* %} *) let a = {|%}|}"),
        (Dialect::Yacc, "\n#define OPEN {\n/* /* %} */ char *a = \"%}\";\n#error can't\n"),
    ] {
        let ast = ast(dialect, &format!("%{{{code}%}} %token A"));
        assert!(matches!(&ast.declarations[0].kind, DeclarationKind::Prologue(found) if found.text == code), "{code}");
    }
}

#[test]
fn a_where_clause_runs_to_the_next_directive() {
    let clause = "where\n  T: Fn(*const u8, [u8; 7 % 4]) -> &'a str, // why\n  'a: 'input,";
    for (dialect, after) in [(Dialect::Mly, " (* it's so *)\n"), (Dialect::Mly, ";"), (Dialect::Yacc, " /* % */ ")] {
        let ast = ast(dialect, &format!("%generics <'a, T> {clause}{after}%position <(u32, u32)> %generics <U>"));
        let kinds: Vec<_> = ast.declarations.iter().map(|declaration| &declaration.kind).collect();
        let [
            DeclarationKind::Generics { parameters, clause: Some(found) },
            DeclarationKind::Position(position),
            DeclarationKind::Generics { clause: None, .. },
        ] = kinds[..]
        else {
            panic!("{kinds:?}")
        };
        assert_eq!([&parameters.text, &found.text, &position.text], ["'a, T", clause, "(u32, u32)"]);
    }
}

#[test]
fn a_token_may_have_a_pattern() {
    let text = "%token <i64> A \"a\" { T::A { n } => n } B {T::B('}')} C";
    for dialect in [Dialect::Mly, Dialect::Yacc] {
        let DeclarationKind::Tokens(entries) = &ast(dialect, text).declarations[0].kind else { panic!() };
        let patterns: Vec<_> = entries.iter().map(|entry| Some(&text[entry.pattern.as_ref()?.span.range()])).collect();
        assert_eq!(patterns, [Some(" T::A { n } => n "), Some("T::B('}')"), None]);
    }
}

#[track_caller]
fn outline(dialect: Dialect, text: &str) -> String {
    outline_of(&ast(dialect, text))
}

/// Each rule as `name:` and the number of symbols in each alternative.
fn outline_of(ast: &Ast) -> String {
    let rule = |rule: &super::ast::Rule| {
        format!(
            "{}:{:?}",
            rule.name.text,
            rule.alternatives.iter().map(|each| each.producers.len()).collect::<Vec<_>>()
        )
    };
    ast.rules.iter().map(rule).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_menhir_rule_ends_where_the_next_starts() {
    let text =
        "%token A, B; %% a: | x = A; B; {} | ;; b(X, Y,) <T>: c(X) (p, q) = d\ne: %public %inline f: {} | A*; g: A";
    assert_eq!(outline(Dialect::Mly, text), "a:[2, 0] b:[2] e:[0] f:[0, 1] g:[1]");
}

#[test]
fn a_yacc_rule_ends_where_the_next_starts() {
    let text = "%% a.b-c: x[y] 'z' ; | \"w\" = {} d[r]: | %empty e: f ; %token G; h: G";
    assert_eq!(outline(Dialect::Yacc, text), "a.b-c:[2, 1] d:[0, 0] e:[1] h:[1]");
    assert_eq!(outline(Dialect::Yacc, "%% a: b {} %left G; b: G %token H; c: H"), "a:[1] b:[1] c:[1]");
}

#[test]
fn plain_rules_take_every_arrow_and_form() {
    let text = "SLR\n\n# sums\nE : E + T | T\nT -> ( E ) | ε\n  | '|' |\nF → # : ->\nG ::=\nH: a";
    assert_eq!(outline(Dialect::Plain, text), "E:[3, 1] T:[3, 0, 1, 0] F:[3] G:[0] H:[1]");
}

#[test]
fn each_dialect_names_methods() {
    for (dialect, text, method) in [
        (Dialect::Plain, "lr", "canonical"),
        (Dialect::Plain, "\n LALR(1) \n", "lalr"),
        (Dialect::Plain, "LL1", "ll1"),
        (Dialect::Yacc, "%define lr.type canonical-lr", "canonical"),
        (Dialect::Yacc, "%define lr.type \"IELR\"", "ielr"),
        (Dialect::Mly, "%method SLR", "slr"),
    ] {
        assert!(
            matches!(ast(dialect, text).declarations[0].kind, DeclarationKind::Method(found) if found == method),
            "{text}"
        );
    }
}

#[test]
fn a_symbol_named_like_a_modifier_is_no_part_of_a_pattern() {
    let bindings = |text: &str| {
        let rules = ast(Dialect::Mly, text).rules;
        let producers = rules[0].alternatives[0].producers.iter();
        producers
            .map(|each| each.binding.as_ref().map_or("-".into(), |code| code.text.clone()))
            .collect::<Vec<String>>()
    };
    assert_eq!(bindings("%% s: ref x = a mut y = b ref mut z = c"), ["ref x", "mut y", "ref mut z"]);
    assert_eq!(bindings("%% s: ref x = a mut y = b {} ref <u8>: c"), ["-", "x", "mut y"]);
    assert_eq!(bindings("%% s: ref mut y = b {} %inline ref: c"), ["-", "mut y"]);
    assert_eq!(bindings("%% s: mut x = a &mut y = b {} mut: c"), ["-", "x", "&mut y"]);
    assert_eq!(bindings("%token ref %% s: ref x = a"), ["-", "x"]);
    assert_eq!(bindings("%% s(mut): mut x = a"), ["-", "x"]);
}
