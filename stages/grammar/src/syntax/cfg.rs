//! The conditions of `#[cfg]`.

use crate::diagnostic::Span;

/// `#[cfg(…)]`: the features under which something is part of the grammar.
#[derive(Debug, Clone)]
pub struct Cfg {
    pub test: FeatureTest,
    pub span: Span,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum FeatureTest {
    Feature(String),
    Not(Box<Self>),
    All(Vec<Self>),
    Any(Vec<Self>),
}

impl FeatureTest {
    pub fn holds(&self, features: &[String]) -> bool {
        // A build script learns a feature's name in capitals, and with `_` for `-`.
        let plain = |name: &str| name.to_lowercase().replace('-', "_");
        match self {
            Self::Feature(name) => features.iter().any(|feature| plain(feature) == plain(name)),
            Self::Not(inner) => !inner.holds(features),
            Self::All(parts) => parts.iter().all(|part| part.holds(features)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(features)),
        }
    }
}
