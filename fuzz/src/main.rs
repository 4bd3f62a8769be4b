//! One fuzzer for all targets, so that it is built once. `fuzz/run` names the target in `DAHU_FUZZ_TARGET`.

#![no_main]

mod counted;
mod generator;
mod mutator;
mod parser;

use std::sync::LazyLock;

use dahu_gen::Dialect;

static TARGET: LazyLock<fn(&[u8])> = LazyLock::new(|| match std::env::var("DAHU_FUZZ_TARGET").as_deref() {
    Ok("mly") => |input| generator::check(Dialect::Mly, input),
    Ok("yacc") => |input| generator::check(Dialect::Yacc, input),
    Ok("lalrpop") => |input| generator::check(Dialect::Lalrpop, input),
    Ok("plain") => |input| generator::check(Dialect::Plain, input),
    Ok("parser") => parser::check,
    _ => panic!("DAHU_FUZZ_TARGET must be mly, yacc, lalrpop, plain or parser"),
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| TARGET(input));

libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], size: usize, max_size: usize, seed: u32| {
    match mutator::mutate(&buffer[..size], seed).filter(|mutant| mutant.len() <= max_size) {
        Some(mutant) => {
            buffer[..mutant.len()].copy_from_slice(&mutant);
            mutant.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(buffer, size, max_size),
    }
});
