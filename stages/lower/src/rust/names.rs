//! Which words can name something in Rust.

/// Sorted.
#[rustfmt::skip]
const KEYWORDS: [&str; 53] = [
    "Self", "_", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do",
    "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop",
    "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "static", "struct",
    "super", "trait", "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while",
    "yield",
];

/// Whether `word` is reserved in edition 2021 or 2024. Generated code must compile in both.
pub fn is_keyword(word: &str) -> bool {
    KEYWORDS.binary_search(&word).is_ok()
}

/// Whether `word` is one identifier, raw or not, and no keyword.
pub fn is_identifier(word: &str) -> bool {
    let is_ascii_word = word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let is_word = match is_ascii_word {
        true => word.starts_with(|c: char| !c.is_ascii_digit()),
        false => !word.contains(['(', '[', '{']) && syn::parse_str::<syn::Ident>(word).is_ok_and(|name| name == word),
    };
    is_word && !is_keyword(word)
}

/// Whether the binding before a `=` in a grammar is one word, which need not be Rust's, and no larger pattern.
pub fn is_one_word(binding: &str) -> bool {
    !binding.contains(|c: char| c.is_whitespace() || "([{&".contains(c))
}
