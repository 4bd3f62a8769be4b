//! The front door for `build.rs`.

pub(crate) mod files;
