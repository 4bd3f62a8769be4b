//! Tables just past each width of integer. `build/wide.rs` writes the grammars.

use std::iter::repeat_n;

macro_rules! chain {
    ($($module:ident = $name:literal, $size:literal, $word:ty;)*) => {$(
        mod $module {
            dahu_runtime::include_parser!($name);

            #[test]
            fn takes_exactly_its_length() {
                let _: __rt::Tables<$word> = __tables::TABLES;
                let parse = |count| parse_s(super::repeat_n(Token::A, count).chain([Token::B]));
                parse($size).unwrap();
                assert_eq!(parse($size - 1).unwrap_err().expected().collect::<Vec<_>>(), [TokenKind::A]);
                assert_eq!(parse($size + 1).unwrap_err().span(), $size..$size + 1);
            }
        }
    )*};
}

macro_rules! fan {
    ($($module:ident = $name:literal, $size:literal;)*) => {$(
        mod $module {
            dahu_runtime::include_parser!($name);

            #[test]
            fn takes_exactly_its_productions() {
                let digit = |value: usize| Token::from_name(&format!("T{}", value % 33)).unwrap();
                for index in 0..=$size {
                    assert_eq!(parse_s([index / 33 / 33, index / 33, index].map(digit)).is_ok(), index < $size);
                }
            }
        }
    )*};
}

chain! {
    chain_128 = "chain_128", 128, u8;
    chain_256 = "chain_256", 256, u16;
    chain_32768 = "chain_32768", 32_768, u16;
    chain_65536 = "chain_65536", 65_536, u32;
}

fan! {
    fan_128 = "fan_128", 128;
    fan_256 = "fan_256", 256;
    fan_32768 = "fan_32768", 32_768;
}
