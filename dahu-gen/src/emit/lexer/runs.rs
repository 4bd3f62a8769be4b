//! The loops of states that lead to themselves.

/// With more ranges than this, testing eight bytes at once is no quicker than a table.
const MAX_WORD_RANGES: usize = 4;

/// The sets of bytes that loops run over. Eight sets share a table, with a bit for each.
#[derive(Default)]
pub(super) struct Runs {
    sets: Vec<Vec<u8>>,
}

impl Runs {
    /// An expression for the end of the run of `set` from `at`.
    pub fn call(&mut self, set: &[u8], by_words: bool) -> String {
        let index = self.sets.iter().position(|known| known == set).unwrap_or_else(|| {
            self.sets.push(set.to_vec());
            self.sets.len() - 1
        });
        let arguments = format!("bytes, at, &RUNS[{}], {}", index / 8, 1 << (index % 8));
        let (inside, outside): (Vec<u8>, Vec<u8>) = (0..0x80).partition(|byte| set.binary_search(byte).is_ok());
        let (inside, outside) = (ranges(&inside), ranges(&outside));
        let (negated, ranges) = if outside.len() < inside.len() { (true, outside) } else { (false, inside) };
        if !by_words || ranges.len() > MAX_WORD_RANGES {
            return format!("__rt::run({arguments})");
        }
        let listed: Vec<_> = ranges.iter().map(|&(first, last)| format!("({}, {})", byte(first), byte(last))).collect();
        format!("__rt::run_by_words::<{negated}, {}>({arguments}, [{}])", ranges.len(), listed.join(", "))
    }

    pub fn tables(&self) -> Vec<[u8; 256]> {
        let table = |sets: &[Vec<u8>]| {
            let mut table = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.iter().for_each(|&byte| table[usize::from(byte)] |= 1 << bit);
            }
            table
        };
        self.sets.chunks(8).map(table).collect()
    }
}

/// `bytes` are in order.
pub(super) fn ranges(bytes: &[u8]) -> Vec<(u8, u8)> {
    bytes.chunk_by(|a, b| a + 1 == *b).map(|run| (run[0], run[run.len() - 1])).collect()
}

pub(super) fn byte(byte: u8) -> String {
    format!("b'{}'", byte.escape_ascii())
}
