//! Mutations of whole words and lines. They often leave a grammar well formed, and so reach the late stages, which
//! libFuzzer's own mutations of bytes seldom do.

/// A mutant of `input`, or `None` to let libFuzzer make one.
pub fn mutate(input: &[u8], seed: u32) -> Option<Vec<u8>> {
    let mut state = u64::from(seed);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    // The last byte holds the options, and stays last.
    let (&last, text) = input.split_last().filter(|(_, text)| !text.is_empty())?;
    let mut pieces: Vec<&[u8]> = match below(16) {
        0 => return Some([text, &[below(256) as u8]].concat()),
        1..=3 => text.split_inclusive(|&byte| byte == b'\n').collect(),
        4..=8 => text.split_inclusive(u8::is_ascii_whitespace).collect(),
        9..=10 => text.chunk_by(|a, b| a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric()).collect(),
        _ => return None,
    };
    let (from, to) = (below(pieces.len()), below(pieces.len()));
    match below(4) {
        0 => drop(pieces.remove(to)),
        1 => pieces.insert(to, pieces[from]),
        2 => pieces.swap(from, to),
        _ => pieces[to] = pieces[from],
    }
    Some([&pieces.concat()[..], &[last]].concat())
}
