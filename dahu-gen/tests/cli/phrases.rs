//! The words in which a syntax error names what was expected.

use crate::support::Scratch;

#[test]
fn a_rule_that_only_wraps_a_symbol_hides_no_operator() {
    let message = |operand: &str, operator: &str| {
        let text = format!(
            r#"%token X "x" ADD "+" SUB "-" MUL "*" DIV "/" AND "&" OR "|" XOR "^" SEMI ";" STOP "."
            %start all
            %%
            all: separated_nonempty_list(";", {operand}) "." {{}}
            bare: "x" {{}} | {operand} sign {operand} {{}}
            boxed(T): T {{}}
            placed(T): T here {{}}
            here: {{}}
            named: boxed(bare) {{}}
            %inline sign: {operator} | "-" | "*" | "/" | "&" | "|" | "^" {{}}"#
        );
        let output = Scratch::with("g.mly", text).run(&["parse", "g.mly", "--allow-conflicts", "x", "x"]);
        output.stderr.lines().find(|line| line.contains("syntax error")).map(String::from)
    };
    let wanted = "error: syntax error at position 1: expected `;`, `.` or an operator, found `x`";
    for operand in ["bare", "boxed(bare)", "named", "boxed(named)", "placed(bare)"] {
        assert_eq!(message(operand, "\"+\"").as_deref(), Some(wanted), "{operand}");
    }
    assert_eq!(message("bare", "boxed(\"+\")").as_deref(), Some(wanted));
}
