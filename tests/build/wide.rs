//! Grammars whose tables are just too large for each width of integer.

use std::path::Path;

/// `chain_N` has about N states, and `fan_N` has N productions that no two reductions share.
pub fn generate(out_dir: &Path) {
    for size in [128, 256, 32_768, 65_536] {
        let chain = format!("%token A B\n%start <()> s\n%%\ns: {}B\n", "A ".repeat(size));
        build(out_dir, &format!("chain_{size}"), &chain);
    }
    for size in [128, 256, 32_768] {
        // The production `i` spells `i` in base 33, and has a left side of its own.
        let digits: String = (0..33).map(|digit| format!(" T{digit}")).collect();
        let choices: Vec<String> = (0..size).map(|index| format!("n{index}")).collect();
        let rules =
            (0..size).map(|index| format!("n{index}: T{} T{} T{}\n", index / 33 / 33, index / 33 % 33, index % 33));
        let fan =
            format!("%token{digits}\n%start <()> s\n%%\ns: {}\n{}", choices.join(" | "), rules.collect::<String>());
        build(out_dir, &format!("fan_{size}"), &fan);
    }
}

fn build(out_dir: &Path, name: &str, text: &str) {
    let grammar = out_dir.join(name).with_extension("mly");
    super::write_grammar(&grammar, text);
    dahu_gen::Builder::new(grammar).no_actions(true).build().expect("the grammar is right");
}
