//! Those that Dahu is measured against.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Peer {
    Bison,
    Flex,
    Menhir,
    Lalrpop,
    Logos,
    Grmtools,
    RustyLr,
    Hand,
}

impl Peer {
    pub const ALL: [Self; 8] =
        [Self::Bison, Self::Flex, Self::Menhir, Self::Lalrpop, Self::Logos, Self::Grmtools, Self::RustyLr, Self::Hand];

    pub fn name(self) -> &'static str {
        match self {
            Self::Bison => "Bison",
            Self::Flex => "flex",
            Self::Menhir => "Menhir",
            Self::Lalrpop => "LALRPOP",
            Self::Logos => "Logos",
            Self::Grmtools => "grmtools",
            Self::RustyLr => "RustyLR",
            Self::Hand => "hand-written",
        }
    }

    /// Its name on the command line.
    pub fn key(self) -> String {
        self.name().to_lowercase()
    }
}
