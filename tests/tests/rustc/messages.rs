//! What rustc says of generated code that is wrong.

use crate::rustc_says;

#[test]
fn a_mistake_in_an_action_shows_its_line_in_the_grammar() {
    let long = format!("[{}].len() as i64 + far_right + [{0}].len() as i64", "1000, ".repeat(60));
    let grammar = format!(
        r#"%{{ use missing_crate::Thing; %}}
%token <i64> INT
%token <Unknown> OTHER
%start <i64> e
%%
e:
  | n = INT {{
      let text = "two
lines";
      n + undefined
    }}
  | OTHER x = inner {{ x }}
  | INT INT {{ {long} }}
%inline inner: INT {{ inlined_mistake }}
"#
    );
    for messages in rustc_says(&grammar, |code| code) {
        for (word, line) in
            [("missing_crate", 1), ("Unknown", 3), ("undefined", 10), ("far_right", 13), ("inlined_mistake", 14)]
        {
            let shown = |text: &str| text.contains(word) && text.ends_with(&format!("// g.mly:{line}"));
            assert!(messages.lines().any(shown), "{word} at line {line} in:\n{messages}");
        }
    }
}

#[test]
fn a_value_of_the_wrong_type_shows_its_line_too() {
    for messages in rustc_says("%token A B\n%start <i64> e\n%%\ne:\n  | A { \"text\" }\n  | B { 1; }\n", |code| code) {
        assert_eq!(messages.matches("mismatched types").count(), 2, "{messages}");
        assert!(messages.contains("\"text\" // g.mly:5") && messages.contains("1; // g.mly:6"), "{messages}");
    }
}

#[test]
fn a_runtime_that_is_too_old_says_so() {
    for messages in
        rustc_says("%token A\n%start <()> e\n%%\ne: A\n", |code| code.replace("interface!(2)", "interface!(99)"))
    {
        let first = messages.lines().next().unwrap();
        assert!(first.contains("version 99") && first.contains("update `dahu-runtime`"), "{messages}");
    }
}
