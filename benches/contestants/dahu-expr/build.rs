use std::error::Error;
use std::path::Path;
use std::{env, fs};

const ERROR_PRODUCTIONS: &str = r#"
  | "(" error ")"             { 0 }
  | a = expr "+" error        { a }
"#;

fn main() -> Result<(), Box<dyn Error>> {
    dahu_gen::build("src/expr.mly");

    let variant = Path::new(&env::var("OUT_DIR")?).join("expr_with_error.mly");
    let text = fs::read_to_string("src/expr.mly")? + ERROR_PRODUCTIONS;
    // Cargo watches this file, so to write it again would rebuild the package every time.
    if !fs::read_to_string(&variant).is_ok_and(|old| old == text) {
        fs::write(&variant, text)?;
    }
    dahu_gen::build(variant);
    Ok(())
}
