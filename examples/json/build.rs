/// How many symbols the parser may have open. A level of nesting takes from one to five.
///
/// The limit is what lets a `Value` be printed, compared and dropped by plain recursion.
const MAX_DEPTH: usize = 2048;

fn main() -> Result<(), dahu_gen::Error> {
    dahu_gen::Builder::new("src/json.mly").max_depth(MAX_DEPTH).build()?;
    Ok(())
}
