use std::path::Path;

use dahu_gen::{Backend, Builder};

/// `generate` knows no profile, so its `auto` has both back ends, as a checked-in parser has.
fn main() {
    let out_dir = std::env::var_os("OUT_DIR").expect("Cargo sets it");
    for (name, grammar) in [("sums", "src/sums.mly"), ("bits", "src/bits.lalrpop")] {
        println!("cargo::rerun-if-changed={grammar}");
        for (suffix, backend) in [("tables", Backend::Tables), ("code", Backend::Code), ("auto", Backend::Auto)] {
            let code = Builder::new(grammar).backend(backend).generate().expect("the grammar is right").code;
            assert_eq!(code.contains("_by_code("), backend != Backend::Tables);
            std::fs::write(Path::new(&out_dir).join(format!("{name}_{suffix}.rs")), code).expect("a writable OUT_DIR");
        }
    }
}
