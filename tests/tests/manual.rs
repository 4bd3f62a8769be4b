//! The examples of the README and of `docs`, compiled and run.

// An example may leave its types to code that the page runs elsewhere.
#![allow(dead_code)]

include!(concat!(env!("OUT_DIR"), "/manual.rs"));
