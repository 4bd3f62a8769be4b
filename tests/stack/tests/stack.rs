//! Both back ends parse very deep and very long inputs on a small call stack, even with large values.
//!
//! The full sizes are slow without optimisation, so those tests are ignored. `.ci/run` has their command.

/// It takes `N` bytes more than its count.
pub struct Value<const N: usize>(usize, [u8; N]);

impl<const N: usize> Value<N> {
    fn plus(self, other: &Self) -> Self {
        Self(self.0 + other.0, self.1)
    }
}

/// The padding of a value of 1 kB.
const LARGE: usize = 1024 - size_of::<usize>();

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 * 1024).spawn(test).unwrap().join().unwrap();
}

macro_rules! tests {
    ($module:ident, $file:literal) => {
        mod $module {
            use std::iter::repeat_with;

            use parser::Token::{self, CLOSE, COMMA, ITEM, OPEN, POWER};

            use crate::{LARGE, Value, on_small_stack};

            mod parser {
                dahu_runtime::include_parser!($file);
            }

            /// With one type of source, the parser is compiled only once for each size.
            type Tokens<const N: usize> = Box<dyn Iterator<Item = Token<N>>>;

            /// Each item is its index.
            fn items<const N: usize>(count: usize) -> Tokens<N> {
                Box::new((0..count).map(|index| ITEM(Value(index, [0; N]))))
            }

            fn separated<const N: usize>(count: usize, by: fn() -> Token<N>) -> Tokens<N> {
                Box::new(items(count).flat_map(move |item| [by(), item]).skip(1))
            }

            fn brackets<const N: usize>(depth: usize) {
                let bracket = || OPEN(Value(1, [0; N]));
                let open = || -> Tokens<N> { Box::new(repeat_with(bracket).take(depth).chain(items(1))) };
                let closed = || -> Tokens<N> { Box::new(open().chain(repeat_with(|| CLOSE).take(depth))) };
                assert_eq!(parser::parse_nest(closed()).unwrap().0, depth);
                assert_eq!(parser::parse_nest_recovering(closed()).0.unwrap().0, depth);
                assert_eq!(parser::parse_nest(open()).err().unwrap().span(), depth + 1..depth + 1);
                assert_eq!(parser::parse_nest_recovering(open()).1.len(), 1);
            }

            fn lists<const N: usize>(length: usize) {
                let is_whole = |values: Vec<Value<N>>| values.iter().map(|value| value.0).eq(0..length);
                assert!(is_whole(parser::parse_right(items(length)).unwrap()));
                assert!(is_whole(parser::parse_right_recovering(items(length)).0.unwrap()));
                assert!(is_whole(parser::parse_separated(separated(length, || COMMA)).unwrap()));
                assert!(is_whole(parser::parse_left(items(length)).unwrap()));
                assert_eq!(parser::parse_nest(separated::<N>(length, || POWER)).unwrap().0, (0..length).sum());
                let wrong: Tokens<N> = Box::new(items(length).chain([CLOSE]));
                assert_eq!(parser::parse_right(wrong).err().unwrap().span(), length..length + 1);
            }

            /// This list is never held whole, so it fits in memory at any length.
            fn running_sum<const N: usize>(length: usize) {
                assert_eq!(parser::parse_running(items::<N>(length)).unwrap().0, (0..length).sum());
            }

            /// With a `share` of 1, the large values take about 1 GB.
            fn all(share: usize) {
                on_small_stack(move || brackets::<0>(1_000_000 / share));
                on_small_stack(move || brackets::<LARGE>(1_000_000 / share));
                on_small_stack(move || lists::<0>(10_000_000 / share));
                on_small_stack(move || lists::<LARGE>(200_000 / share));
                on_small_stack(move || running_sum::<LARGE>(10_000_000 / share));
            }

            #[test]
            fn a_fiftieth_of_the_full_sizes() {
                all(50);
            }

            #[test]
            #[ignore = "slow without optimisation; CI runs it"]
            fn a_million_brackets_and_ten_million_items() {
                all(1);
            }
        }
    };
}

tests!(tables, "bulk_tables");
tests!(code, "bulk_code");

mod broad {
    dahu_runtime::include_parser!("broad");
}

#[test]
fn one_function_with_many_large_values_fits_too() {
    let parse = || broad::parse_s([broad::Token::K7, broad::Token::X([1; 1024])]).unwrap();
    let value = std::thread::Builder::new().stack_size(512 * 1024).spawn(parse).unwrap().join().unwrap();
    assert_eq!(value[..2], [7, 1]);
}
