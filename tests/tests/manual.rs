//! The examples of the README and of `docs`, compiled and run.

include!(concat!(env!("OUT_DIR"), "/manual.rs"));
