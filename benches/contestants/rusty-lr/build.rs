use rusty_lr::build::{Builder, TableLayout};

fn main() -> Result<(), std::env::VarError> {
    println!("cargo::rerun-if-changed=src/expr.rustylr");
    let output = format!("{}/expr.rs", std::env::var("OUT_DIR")?);
    Builder::new().file("src/expr.rustylr").layout(TableLayout::Dense).build(&output);
    Ok(())
}
