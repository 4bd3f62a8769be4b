//! The tests of the corpus's grammars, which only the feature `corpus` generates.

#[cfg(feature = "corpus")]
mod recognisers;

#[cfg(not(feature = "corpus"))]
#[test]
#[ignore = "needs the grammar corpus in ../shared/corpus, beside the repository, and `--features corpus`"]
fn recognisers_agree_with_bison_and_dahu_parse() {
    panic!("run `cargo test -p dahu-tests --features corpus --test corpus`");
}
