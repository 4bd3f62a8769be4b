use std::error::Error;
use std::path::Path;
use std::{env, fs};

const GRAMMAR: &str = "../../contestants/dahu-text/src/json.mly";

fn main() -> Result<(), Box<dyn Error>> {
    if cfg!(feature = "second-start") {
        println!("cargo::rerun-if-changed={GRAMMAR}");
        let variant = Path::new(&env::var("OUT_DIR")?).join("json.mly");
        fs::write(&variant, format!("%start members\n{}", fs::read_to_string(GRAMMAR)?))?;
        dahu_gen::build(variant);
    } else {
        dahu_gen::build(GRAMMAR);
    }
    Ok(())
}
