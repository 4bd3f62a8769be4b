use std::path::Path;

const GRAMMAR: &str = "../../../../shared/corpus/yacc/postgresql.y";

fn main() -> Result<(), dahu_gen::Error> {
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    println!("cargo::rerun-if-changed={GRAMMAR}");
    if Path::new(GRAMMAR).exists() {
        dahu_gen::Builder::new(GRAMMAR).no_actions(true).build()?;
        println!("cargo::rustc-cfg=corpus");
    }
    Ok(())
}
