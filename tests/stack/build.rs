use dahu_gen::{Backend, Builder};

fn main() {
    for (backend, output) in [(Backend::Tables, "bulk_tables.rs"), (Backend::Code, "bulk_code.rs")] {
        Builder::new("tests/bulk.mly").backend(backend).output(output).build().expect("the grammar is right");
    }
}
