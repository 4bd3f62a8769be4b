use super::Built;
use crate::lexer::limits::*;

/// `section(limit)` builds, and `section(limit + 1)` is refused with `message`.
#[track_caller]
fn edge(limit: usize, message: &str, section: impl Fn(usize) -> String) {
    Built::new("", &section(limit)).clean();
    refused(message, &section(limit + 1));
}

#[track_caller]
fn refused(message: &str, section: &str) {
    let built = Built::new("", section);
    let first = built.diagnostics.iter().next().expect("an error");
    assert!(built.result.is_none() && first.message.contains(message), "{}", first.message);
}

fn rule(pattern: &str) -> String {
    format!("r\"{pattern}\" => skip;\n")
}

#[test]
fn rules() {
    edge(MAX_RULES, "more than 10000 rules", |count| (0..count).map(|n| format!("\"{n}\" => skip;\n")).collect());
}

#[test]
fn modes() {
    let mode = |n| format!("\"{n}\" => skip, push m{n}; mode m{n} {{ \"a\" => skip, pop; }}\n");
    edge(MAX_MODES, "more than 256 modes", |count| (1..count).map(mode).collect());
}

#[test]
fn pattern_bytes() {
    edge(MAX_PATTERN_BYTES, "longer than 10000 bytes", |len| rule(&"a".repeat(len)));
}

#[test]
fn nesting() {
    let message = "nested more than 100 deep";
    edge(MAX_NESTING, message, |depth| rule(&format!("{}a{}", "(".repeat(depth), ")".repeat(depth))));
    let chain = |depth: usize, step: &str| {
        let definitions: String = (1..depth).map(|n| format!("let d{n} = r\"{{d{}}}{step}\";\n", n - 1)).collect();
        format!("let d0 = \"ab\"; {definitions} d{} => skip;", depth - 1)
    };
    edge(MAX_NESTING, message, |depth| chain(depth, "a"));
    let backwards: String = (0..10_000).map(|n| format!("let d{n} = d{};\n", n + 1)).collect();
    refused(message, &(backwards + "d0 => skip;"));
}

#[test]
fn unicode_classes() {
    let classes = |count: usize| format!("[{}]", r"\s".repeat(count));
    edge(MAX_UNICODE_COST, "more than 1000 Unicode classes", |count| rule(&classes(count)));
    edge(MAX_UNICODE_COST / FOLDING_COST - 1, "Unicode classes", |count| rule(&format!("(?i){}", classes(count))));
    Built::new("", &rule(&r"\s".repeat(2 * MAX_UNICODE_COST))).clean();
}

#[test]
fn nfa_states() {
    let message = "NFA has more than 200000 states";
    // Each copy of the group takes 100 states, and accepting takes one.
    let group = ["a"; 99].join("|");
    edge(MAX_NFA_STATES, message, |count| rule(&format!("({group}){{1999}}b{{{}}}", count - 199_901)));
    refused(message, &rule("((a{4000000000}){4000000000}){4000000000}"));
    refused(message, &rule("a(){4000000000}"));
    let doubling: String = (0..70).map(|n| format!("let d{} = r\"{{d{n}}}{{d{n}}}\";", n + 1)).collect();
    refused(message, &format!("let d0 = \"a\"; {doubling} d70 => skip;"));
}

#[test]
fn classes() {
    // One class is left for the characters that no rule names.
    let characters = |count| ('一'..).take(count - 1).map(|c| format!("\"{c}\"")).collect::<Vec<_>>().join("|");
    edge(MAX_CLASSES, "more than 2048 classes", |count| format!("{} => skip;", characters(count)));
}

#[test]
fn dfa_states() {
    edge(MAX_DFA_STATES, "more than 50000 states", |count| rule(&format!("a{{{}}}", count - 1)));
}

#[test]
fn an_exploding_dfa_is_blamed_on_its_rule() {
    let built = Built::new("", &[r"\s+", "[ab]*a[ab]{30}", "[a-z]+"].map(rule).concat());
    assert_eq!(built.report(), [r#"error at «r"[ab]*a[ab]{30}"»: the lexer's DFA has more than 50000 states"#]);
}

#[test]
fn steps() {
    let mut steps = StepCount::default();
    assert_eq!((steps.take(MAX_STEPS), steps.take(1)), (Ok(()), Err(LexerLimit::Steps)));
    refused("more than 20000000 steps", &rule("(a?){20000}b"));
}
