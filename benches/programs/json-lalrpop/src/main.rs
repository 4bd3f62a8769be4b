//! Prints a digest of the JSON on standard input, or the error in it.

lalrpop_util::lalrpop_mod!(parser);

fn main() -> std::io::Result<()> {
    let text = std::io::read_to_string(std::io::stdin())?;
    match parser::ValueParser::new().parse(&text) {
        Ok(value) => println!("{}", harness::json::digest(Some(value))),
        Err(error) => eprintln!("{error}"),
    }
    Ok(())
}
