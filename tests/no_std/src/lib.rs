//! A generated parser needs only `core` and `alloc`, and gives no warning.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, rust_2018_idioms, clippy::pedantic)]
#![allow(unused_extern_crates)]

extern crate alloc;

/// The parser.
pub mod sums {
    dahu_runtime::include_parser!("sums");
}

#[test]
fn it_parses() {
    assert_eq!(sums::parse_sums_str("a = 1 + 2; é = 4;").unwrap(), [("a", 3), ("é", 4)]);
    assert_eq!(sums::parse_sums_str_recovering("a = 1 b = 2;").0.unwrap(), [("a", 1), ("b", 2)]);
}
