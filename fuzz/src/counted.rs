//! A value that is counted while it lives, to show that a parser loses none.

use std::cell::Cell;

thread_local! {
    static ALIVE: Cell<usize> = const { Cell::new(0) };
}

#[derive(Debug, PartialEq)]
pub struct Counted(String);

impl Counted {
    pub fn new(text: impl Into<String>) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self(text.into())
    }

    /// One value that spells out the shape of a production.
    pub fn node(name: &str, children: impl IntoIterator<Item = Self>) -> Self {
        let children: Vec<String> = children.into_iter().map(|mut child| std::mem::take(&mut child.0)).collect();
        Self::new(format!("{name}({})", children.join(" ")))
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    pub fn alive() -> usize {
        ALIVE.get()
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get().checked_sub(1).expect("no value is dropped twice"));
    }
}
