use dahu_gen::{Backend, Builder};

fn main() {
    for (backend, output) in [(Backend::Tables, "bulk_tables.rs"), (Backend::Code, "bulk_code.rs")] {
        Builder::new("tests/bulk.mly").backend(backend).output(output).build().expect("the grammar is right");
    }
    // Its first state is one function, with an arm and a value of 1 kB for each keyword.
    let keywords: String = (0..200).map(|index| format!(" K{index}")).collect();
    let alternatives: String = (0..200).map(|index| format!("| K{index} a = X {{ a[0] = {index}; a }}\n")).collect();
    let grammar = format!("%token{keywords}\n%token <[u8; 1024]> X\n%start <[u8; 1024]> s\n%%\ns: {alternatives}");
    Builder::from_text("broad.mly", grammar).backend(Backend::Code).build().expect("the grammar is right");
}
