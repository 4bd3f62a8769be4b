//! Dahu's recogniser for the corpus's `postgresql.y`.

#[cfg(corpus)]
mod sql;

fn main() {
    #[cfg(corpus)]
    sql::main();
    #[cfg(not(corpus))]
    eprintln!("this was built without the corpus");
}
