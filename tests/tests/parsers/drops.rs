//! Each value is dropped exactly once: after success, an error, recovery or a panic.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use counted::Token;

parsers!(counted = "drops");

thread_local! {
    static ALIVE: Cell<isize> = const { Cell::new(0) };
}

pub struct Counted(());

impl Counted {
    fn new() -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self(())
    }

    fn is_alive(&self) -> bool {
        ALIVE.get() > 0
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

fn tokens(text: &str) -> impl Iterator<Item = Token> {
    text.chars().map(|c| match c {
        'x' => Token::ITEM(Counted::new()),
        'f' => Token::FAIL(Counted::new()),
        'p' => Token::PANIC(Counted::new()),
        ';' => Token::SEMI,
        '(' => Token::LPAR,
        ')' => Token::RPAR,
        '[' => Token::LBRACK,
        _ => Token::RBRACK,
    })
}

/// Whatever is alive after a parse is in its result.
fn assert_balanced(text: &str) {
    let parses: [&dyn Fn() -> Option<Vec<Counted>>; 3] =
        [&|| counted::parse_all(tokens(text)).ok(), &|| counted::parse_all_recovering(tokens(text)).0, &|| {
            let mut parser = counted::AllParser::new();
            tokens(text).for_each(|token| _ = parser.feed(token));
            parser.finish().ok()
        }];
    for parse in parses {
        let result = catch_unwind(AssertUnwindSafe(parse));
        if let Err(panic) = &result {
            assert_eq!(panic.downcast_ref::<&str>(), Some(&"as asked"), "{text}");
        }
        let kept = result.ok().flatten().unwrap_or_default();
        assert_eq!(ALIVE.get(), kept.len() as isize, "{text}");
    }
    assert_eq!(ALIVE.get(), 0);
}

#[test]
fn on_any_input() {
    let check = |text: String| {
        assert_balanced(&text);
        Ok(())
    };
    crate::seeded(1000).run(&r"(x|x;|;|\(|\)|\[|\]|f|f;f|fxxff|\(xx\)|\[xx\]){0,14}", check).unwrap();
}

#[test]
fn after_a_panic_in_an_action() {
    assert_balanced("x;([xx(xpx");
}

#[test]
fn an_action_with_no_value_loses_nothing_by_failing() {
    let (values, errors) = counted::parse_all_recovering(tokens("x;f;fx;x;"));
    assert_eq!((values.unwrap().len(), errors.len()), (3, 1));
}
