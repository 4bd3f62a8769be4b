//! Generates each grammar with both of LALRPOP's back ends: `NAME` by table, and `NAME_ascent` by recursive ascent.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    for name in ["expr"] {
        let path = format!("src/{name}.lalrpop");
        println!("cargo::rerun-if-changed={path}");
        let by_table = fs::read_to_string(path)?;
        let by_ascent = by_table.replace("\ngrammar", "\n#[recursive_ascent]\ngrammar");
        fs::write(out_dir.join(format!("{name}.lalrpop")), by_table)?;
        fs::write(out_dir.join(format!("{name}_ascent.lalrpop")), by_ascent)?;
    }
    lalrpop::Configuration::new().set_out_dir(&out_dir).process_dir(&out_dir)
}
