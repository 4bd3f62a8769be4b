//! Where long runs of reductions end.
//!
//! One token can unwind a whole right-recursive list before it is refused. Without these, trying such a token at each
//! element of the list would take quadratic time.

use alloc::vec::Vec;

/// How many frames lie between two places where a run of reductions looks for a shortcut.
pub(super) const STRIDE: usize = 32;

/// A depth of the real stack, and a state on top of it.
type Place = (usize, usize);
/// A place and a column.
type Key = (Place, usize);

#[derive(Default)]
pub(crate) struct Shortcuts {
    /// For each stride of depths, the lowest place that the reductions reach from each key. Sorted.
    strides: Vec<Vec<(Key, Place)>>,
    /// The keys that the run under way has not found.
    passed: Vec<Key>,
    /// No key is deeper.
    deepest: usize,
}

impl Shortcuts {
    /// As far as the reductions on `column` are known to lead from `place`.
    pub(super) fn follow(&mut self, place: Place, column: usize) -> Place {
        let stride = self.strides.get(place.0 / STRIDE).map_or(&[][..], Vec::as_slice);
        if let Ok(at) = search(stride, (place, column)) {
            return stride[at].1;
        }
        self.passed.push((place, column));
        place
    }

    /// Ends the run under way.
    #[inline]
    pub(super) fn arrive(&mut self, floor: Place) {
        while let Some(key) = self.passed.pop() {
            self.record(key, floor);
        }
    }

    fn record(&mut self, key: Key, floor: Place) {
        let depth = key.0.0;
        self.deepest = self.deepest.max(depth);
        self.strides.resize_with(self.deepest / STRIDE + 1, Vec::new);
        let stride = &mut self.strides[depth / STRIDE];
        if let Err(at) = search(stride, key) {
            stride.insert(at, (key, floor));
        }
    }

    /// Forgets what rests on more than the lowest `depth` frames.
    #[inline(always)]
    pub(crate) fn cut(&mut self, depth: usize) {
        if depth < self.deepest {
            self.forget(depth);
        }
    }

    #[cold]
    fn forget(&mut self, depth: usize) {
        self.strides.truncate(depth / STRIDE + 1);
        let stride = &mut self.strides[depth / STRIDE];
        stride.truncate(stride.partition_point(|&((place, _), _)| place.0 <= depth));
        self.deepest = depth;
    }
}

fn search(stride: &[(Key, Place)], key: Key) -> Result<usize, usize> {
    stride.binary_search_by_key(&key, |&(key, _)| key)
}
