//! A test for each example of the manual.
//!
//! A block tagged `mly`, `yacc` or `lalrpop` is a whole grammar. Each `rust` block after it, up to the next grammar, is the body
//! of a test in which that parser is the module `parser`.

use std::fmt::Write;
use std::path::Path;

pub fn generate(out_dir: &Path) {
    println!("cargo::rerun-if-changed=../README.md");
    let pages = super::files_in("../docs").into_iter().filter(|page| page.extension().is_some_and(|end| end == "md"));
    let mut tests = String::new();
    for page in pages.chain(["../README.md".into()]) {
        let text = std::fs::read_to_string(&page).expect("a readable page");
        let stem = page.file_stem().expect("a page has a name").to_string_lossy().to_lowercase().replace('-', "_");
        let mut in_module = false;
        for Block { line, tag, code } in blocks(&text) {
            let name = format!("{stem}_line_{line}");
            if let Some(extension) = [("mly", "mly"), ("yacc", "y"), ("lalrpop", "lalrpop")]
                .iter()
                .find(|known| known.0 == tag)
                .map(|known| known.1)
            {
                let grammar = out_dir.join(&name).with_extension(extension);
                super::write_grammar(&grammar, &code);
                dahu_gen::build(&grammar);
                let close = if std::mem::replace(&mut in_module, true) { "}" } else { "" };
                writeln!(tests, "{close} mod {name} {{ mod parser {{ dahu_runtime::include_parser!({name:?}); }}")
                    .unwrap();
            } else if tag == "rust" {
                writeln!(tests, "#[test] fn {name}() {{\n{code}}}").unwrap();
            }
        }
        tests.push_str(if in_module { "}\n" } else { "" });
    }
    std::fs::write(out_dir.join("manual.rs"), tests).expect("a writable OUT_DIR");
}

struct Block<'a> {
    line: usize,
    tag: &'a str,
    code: String,
}

fn blocks(page: &str) -> Vec<Block<'_>> {
    let mut lines = page.lines().zip(1..);
    let mut blocks = Vec::new();
    while let Some((tag, line)) = lines.find_map(|(text, line)| Some((text.strip_prefix("```")?, line))) {
        let code = lines.by_ref().take_while(|&(text, _)| text != "```").flat_map(|(text, _)| [text, "\n"]).collect();
        blocks.push(Block { line, tag, code });
    }
    blocks
}
