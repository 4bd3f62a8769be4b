//! How a generated parser runs.

/// How a generated parser runs. All give the same values, errors and order of effects.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Backend {
    /// Direct code in an optimised build, unless the grammar is very large, and otherwise the tables.
    #[default]
    Auto,
    /// A loop over the tables, which is the smallest and the quickest to compile.
    Tables,
    /// Direct code in every build, which parses fastest once it is optimised.
    Code,
}

impl Backend {
    /// The one that `%backend` calls so.
    #[doc(hidden)]
    pub fn from_name(name: &str) -> Option<Self> {
        match name {
            "auto" => Some(Self::Auto),
            "tables" => Some(Self::Tables),
            "code" => Some(Self::Code),
            _ => None,
        }
    }
}
