//! What one parse takes from the heap. It is a program of its own, since counting would slow those that are timed.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

mod parser {
    dahu_runtime::include_parser!("expr");
}

#[global_allocator]
static HEAP: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

fn main() {
    use parser::Token::*;
    let (_, text) = harness::task();
    let tokens = harness::expr::tokens(&text, INT, [PLUS, MINUS, TIMES, DIV, LPAR, RPAR]);
    let count = |tokens: &[parser::Token]| {
        let region = Region::new(HEAP);
        let value = parser::parse_expr(tokens.iter().copied()).expect("a correct expression");
        (value, region.change())
    };
    harness::serve(&tokens[..], count, |(value, heap)| {
        format!("{value} {} {}", heap.allocations + heap.reallocations, heap.bytes_allocated)
    });
}
