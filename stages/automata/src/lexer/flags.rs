//! The flags of a regular expression, such as the `i` of `(?i)`, as a value that can key a cache.

use regex_syntax::ast::{self, Flag};

/// The flags that are on, a bit for each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Flags(u8);

impl Flags {
    pub const DEFAULT: Self = Self(0).with(Flag::Unicode, true).with(Flag::MultiLine, true);

    pub const fn with(self, flag: Flag, on: bool) -> Self {
        Self(self.0 & !(1 << flag as u8) | (on as u8) << flag as u8)
    }

    pub fn has(self, flag: Flag) -> bool {
        self.0 >> flag as u8 & 1 == 1
    }

    /// A definition is always parsed as it stands, so `x` is not tracked.
    pub fn changed(self, changes: &ast::Flags) -> Self {
        use Flag::{CRLF, CaseInsensitive, DotMatchesNewLine, MultiLine, SwapGreed, Unicode};
        [CaseInsensitive, MultiLine, DotMatchesNewLine, Unicode, CRLF, SwapGreed]
            .into_iter()
            .fold(self, |flags, flag| changes.flag_state(flag).map_or(flags, |on| flags.with(flag, on)))
    }
}
