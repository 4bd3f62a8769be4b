use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let mut grammar = String::new();
    for part in ["json", "json_rules"] {
        let path = format!("../../contestants/lalrpop/src/{part}.lalrpop");
        println!("cargo::rerun-if-changed={path}");
        grammar += &fs::read_to_string(path)?;
    }
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(out_dir.join("parser.lalrpop"), grammar)?;
    lalrpop::Configuration::new().set_out_dir(&out_dir).process_dir(&out_dir)
}
