//! Collecting into a vector by a plain loop, which needs nothing of an iterator but its `next`.

pub trait CollectVec: Iterator + Sized {
    /// As `collect::<Vec<_>>`.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
