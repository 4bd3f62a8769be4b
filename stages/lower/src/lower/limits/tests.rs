//! Each limit of reading and lowering, at its edge.

use super::*;
use crate::lower::testing::try_lower;
use crate::syntax::limits::{MAX_DIAGNOSTICS, MAX_NAME_BYTES, MAX_NESTING, MAX_PARAMETERS, MAX_WORDS};

/// The grammar of size `limit` lowers, and the next one is refused with `message`.
#[track_caller]
fn edge(name: &str, actions: bool, limit: usize, message: &str, grammar: impl Fn(usize) -> String) {
    let (lowered, messages) = try_lower(name, &grammar(limit), actions);
    assert!(lowered.is_some(), "{messages:?}");
    let (lowered, messages) = try_lower(name, &grammar(limit + 1), actions);
    assert!(lowered.is_none() && messages.iter().any(|each| each.contains(message)), "{messages:?}");
}

fn mly(rules: String) -> String {
    format!("%token <u8> A %start s %% {rules}")
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

#[test]
fn nesting() {
    let message = "nests more than";
    edge("g.mly", true, MAX_NESTING, message, |n| mly(format!("s: {}A{}", "option(".repeat(n), ")".repeat(n))));
    edge("g.mly", true, MAX_NESTING, message, |n| mly(format!("s: {}A{}", "option({} | ".repeat(n), " {})".repeat(n))));
    edge("g.mly", true, MAX_NESTING, message, |n| mly(format!("s: option(A{}){}", "?".repeat(n - 10), "?".repeat(9))));
}

#[test]
fn brackets_in_code_and_comments_nest_without_limit_until_they_are_parsed() {
    let nested = |open: &str, close: &str| open.repeat(100_000) + &close.repeat(100_000);
    let text = mly(format!("s <u8>: {} {} = A {}", nested("(* ", " *)"), nested("(", ")"), nested("{", "}")));
    assert!(try_lower("g.mly", &text, false).0.is_some());
    let too_deep = try_lower("g.mly", &text, true).1.into_iter().filter(|message| message.ends_with("2000 deep"));
    assert_eq!(too_deep.count(), 2);
}

#[test]
fn parameters() {
    edge("g.mly", true, MAX_PARAMETERS, "at most", |n| {
        mly(format!("s: f({}) f({}): X0", "A,".repeat(n), each(n, |i| format!("X{i},"))))
    });
}

#[test]
fn words() {
    edge("g.y", false, MAX_WORDS, "words", |n| format!("%% s: {}", ";".repeat(n - 3)));
    edge("g", false, MAX_WORDS, "words", |n| format!("s :\n{}", "# ".repeat(n - 2)));
}

#[test]
fn length_of_a_name() {
    for name in ["g", "g.y"] {
        let start = if name == "g" { "" } else { "%%" };
        edge(name, false, MAX_NAME_BYTES, "bytes long", |n| format!("{start} {} :", "s".repeat(n)));
    }
}

#[test]
fn bytes_of_declared_types() {
    let tokens = each(1 << 10, |i| format!("T{i} "));
    edge("g.y", false, MAX_CODE_BYTES >> 10, "of actions and types", |n| {
        format!("%token <{}> {tokens} %% s:", "T".repeat(n))
    });
    edge("g.y", true, MAX_CODE_BYTES >> 10, "of actions and types", |n| {
        format!("%union {{ t: {} }} %token <t> {tokens} %% s:", "T".repeat(n))
    });
}

#[test]
fn tokens() {
    edge("g", false, MAX_TOKENS, "tokens", |n| format!("s : {}", each(n, |i| format!("t{i} "))));
}

#[test]
fn productions() {
    edge("g", false, MAX_PRODUCTIONS, "productions", |n| format!("s : {}", "| ".repeat(n - 1)));
}

#[test]
fn productions_after_inlining() {
    edge("g.mly", false, MAX_PRODUCTIONS, "productions after inlining", |n| {
        let (many, rest) = ("| %empty".repeat(n / 1000), "| A".repeat(n % 1000));
        mly(format!("s: a b {rest} %inline a: {many} %inline b: {}", "| %empty".repeat(1000)))
    });
    let doubling = mly(format!("s: {}", "ioption(A) ".repeat(500)));
    assert!(try_lower("g.mly", &doubling, true).1[0].contains("productions after inlining"));
}

#[test]
fn symbols() {
    // Each use of `f` counts for its two terms, and for the thousand symbols of its own instance.
    edge("g.mly", false, MAX_SYMBOLS, "symbols in its productions", |n| {
        let (uses, rest) = (n / 1003, n % 1003);
        let rules = each(uses, |i| format!("r{i}: A "));
        mly(format!(
            "s: {} {} f(X): {} {rules}",
            each(uses, |i| format!("f(r{i}) ")),
            "A ".repeat(rest),
            "X ".repeat(1000)
        ))
    });
}

#[test]
fn symbols_after_inlining() {
    edge("g.mly", false, MAX_SYMBOLS, "symbols after inlining", |n| {
        mly(format!("s: {} {} %inline i: {}", "i ".repeat(n / 1001), "A ".repeat(n % 1001), "A ".repeat(1000)))
    });
}

#[test]
fn depth_of_expansion() {
    edge("g.mly", true, MAX_EXPANSION_DEPTH, "nest more than", |n| {
        let chain = each(n - 1, |i| format!("f{i}(X): f{}(wrap(X)) ", i + 1));
        mly(format!("s: f0(A) {chain} f{}(X): X  wrap(X): X", n - 1))
    });
}

#[test]
fn depth_of_inlining() {
    edge("g.mly", true, MAX_INLINE_DEPTH, "nest more than", |n| {
        mly(format!("s: i0 {} %inline i{}: A", each(n - 1, |i| format!("%inline i{i}: i{} ", i + 1)), n - 1))
    });
}

#[test]
fn length_of_a_type() {
    edge("g.mly", true, MAX_TYPE_BYTES, "bytes long", |n| mly(format!("s <{}>: A {{ f() }}", "T".repeat(n))));
    let doubling = each(60, |i| format!("t{i}: a = t{0} b = t{0} {{ (a, b) }} ", i + 1));
    assert!(try_lower("g.mly", &mly(format!("s: t0 {doubling} t60: A")), true).1[0].contains("bytes long"));
}

#[test]
fn length_of_an_action() {
    edge("g.mly", true, MAX_ACTION_BYTES, "bytes long", |n| mly(format!("s <u8>: A {{{}}}", "x".repeat(n))));
}

#[test]
fn bytes_of_code() {
    // Each of the 256 productions has a copy of the action, its type `()`, and eight inlined actions of that type.
    let overhead = 9 * "()".len() + 8 * BYTES_PER_INPUT;
    edge("g.mly", true, MAX_CODE_BYTES / 256 - overhead, "of actions and types", |n| {
        mly(format!("s <()>: {} {{{}}} %inline i: {{}} | {{}}", "i ".repeat(8), "x".repeat(n)))
    });
}

#[test]
fn diagnostics() {
    let errors = |n| try_lower("g.y", &format!("%% s: {}", each(n, |i| format!("u{i} "))), false).1;
    assert!(errors(MAX_DIAGNOSTICS).iter().all(|each| each.contains("undefined")));
    for count in [MAX_DIAGNOSTICS + 1, 50_000] {
        let messages = errors(count);
        assert_eq!(messages.len(), MAX_DIAGNOSTICS + 1);
        assert!(messages[MAX_DIAGNOSTICS].contains("more errors"));
    }
}

#[test]
fn long_chains_and_long_productions_need_no_deep_stack() {
    let chain = mly(format!("s: r0 {} r40000: A", each(40_000, |i| format!("r{i}: r{} ", i + 1))));
    let lowered = try_lower("g.mly", &chain, true).0.unwrap();
    assert!(lowered.semantics.unwrap().types.iter().all(|ty| ty.text == "u8"));
    let long = mly(format!("s <u8>: {} {{ x0 }}", each(40_000, |i| format!("x{i} = A "))));
    assert_eq!(try_lower("g.mly", &long, true).0.unwrap().grammar.productions.first().unwrap().rhs.len(), 40_000);
}
