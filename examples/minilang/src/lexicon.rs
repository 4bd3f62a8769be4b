//! The lexicon, in which each distinct name has one number. The lexer fills it, and all that follows uses the numbers.

use std::collections::HashMap;
use std::ops::Index;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name(usize);

impl Name {
    pub fn number(self) -> usize {
        self.0
    }
}

#[derive(Default)]
pub struct Lexicon {
    spellings: Vec<String>,
    names: HashMap<String, Name>,
}

impl Lexicon {
    pub fn intern(&mut self, spelling: &str) -> Name {
        if let Some(&name) = self.names.get(spelling) {
            return name;
        }
        let name = Name(self.spellings.len());
        self.spellings.push(spelling.into());
        self.names.insert(spelling.into(), name);
        name
    }

    /// In the order of their first use.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        (0..self.spellings.len()).map(Name)
    }
}

impl Index<Name> for Lexicon {
    type Output = str;

    fn index(&self, name: Name) -> &str {
        &self.spellings[name.0]
    }
}
