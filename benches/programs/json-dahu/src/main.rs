//! Prints a digest of the JSON on standard input, or the error in it.

mod parser {
    dahu_runtime::include_parser!("json");
}

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    let result = parser::parse_value_str(&text);
    #[cfg(feature = "second-start")]
    let result = result.or_else(|_| parser::parse_members_str(&text).map(harness::json::Value::Object));
    match result {
        Ok(value) => println!("{}", harness::json::digest(Some(value))),
        Err(error) => eprintln!("{error}"),
    }
    Ok(())
}
