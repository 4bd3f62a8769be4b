//! Generates each grammar with both of LALRPOP's back ends: `NAME` by table, and `NAME_ascent` by recursive ascent.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

/// The files that make up each grammar. The first gives it its name.
const GRAMMARS: [&[&str]; 3] = [&["expr"], &["json", "json_rules"], &["json_logos", "json_rules"]];

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    for parts in GRAMMARS {
        let mut by_table = String::new();
        for part in parts {
            let path = format!("src/{part}.lalrpop");
            println!("cargo::rerun-if-changed={path}");
            by_table += &fs::read_to_string(path)?;
        }
        let by_ascent = by_table.replace("\ngrammar", "\n#[recursive_ascent]\ngrammar");
        fs::write(out_dir.join(format!("{}.lalrpop", parts[0])), by_table)?;
        fs::write(out_dir.join(format!("{}_ascent.lalrpop", parts[0])), by_ascent)?;
    }
    lalrpop::Configuration::new().set_out_dir(&out_dir).process_dir(&out_dir)
}
