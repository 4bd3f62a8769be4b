//! A generated parser needs only `core` and `alloc`, and gives no warning.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, missing_debug_implementations, unreachable_pub, rust_2018_idioms, clippy::pedantic)]
#![allow(unused_extern_crates)]

extern crate alloc;

macro_rules! parsers {
    ($module:ident, $sums:literal, $bits:literal) => {
        /// The parsers of one back end.
        pub mod $module {
            /// The parser.
            pub mod sums {
                dahu_runtime::include_parser!($sums);
            }

            /// A parser with LALRPOP's items.
            #[allow(missing_debug_implementations)]
            pub mod bits {
                dahu_runtime::include_parser!($bits);
            }

            #[test]
            fn a_location_need_not_be_copy() {
                let bit = |start: &str, bit, end: &str| (start.into(), bit, end.into());
                let tokens: [(alloc::string::String, _, _); 2] = [bit("a", true, "b"), bit("c", false, "d")];
                assert_eq!(bits::BitsParser::new().parse(tokens), Ok(("a".into(), 2, "d".into())));
            }

            #[test]
            fn it_parses() {
                assert_eq!(sums::parse_sums_str("a = 1 + 2; é = 4;").unwrap(), [("a", 3), ("é", 4)]);
                assert_eq!(sums::parse_sums_str_recovering("a = 1 b = 2;").0.unwrap(), [("a", 1), ("b", 2)]);
            }
        }
    };
}

parsers!(tables, "sums_tables", "bits_tables");
parsers!(code, "sums_code", "bits_code");
parsers!(auto, "sums_auto", "bits_auto");
