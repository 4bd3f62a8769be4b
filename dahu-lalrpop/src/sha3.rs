//! SHA3-256 (FIPS 202), as a sponge over the Keccak permutation. The usual crate would add several to every build.

/// The bytes that one permutation absorbs.
const RATE: usize = 136;

pub(crate) fn hex_digest(bytes: &[u8]) -> String {
    let mut padded = [bytes, &[0x06]].concat();
    padded.resize(padded.len().next_multiple_of(RATE), 0);
    *padded.last_mut().expect("padding is never empty") |= 0x80;

    let mut state = [0_u64; 25];
    for block in padded.chunks(RATE) {
        for (lane, word) in state.iter_mut().zip(block.as_chunks().0) {
            *lane ^= u64::from_le_bytes(*word);
        }
        keccak::f1600(&mut state);
    }
    state[..4].iter().map(|lane| format!("{:016x}", lane.swap_bytes())).collect()
}

#[cfg(test)]
mod tests {
    use super::hex_digest;

    #[test]
    fn digests_are_right_on_both_sides_of_a_block() {
        assert_eq!(hex_digest(&[b'a'; 0]), "a7ffc6f8bf1ed76651c14756a061d662f580ff4de43b49fa82d80a4b80f8434a");
        assert_eq!(hex_digest(&[b'a'; 135]), "8094bb53c44cfb1e67b7c30447f9a1c33696d2463ecc1d9c92538913392843c9");
        assert_eq!(hex_digest(&[b'a'; 136]), "3fc5559f14db8e453a0a3091edbd2bc25e11528d81c66fa570a4efdcc2695ee1");
        assert_eq!(hex_digest(&[b'a'; 1000]), "8f3934e6f7a15698fe0f396b95d8c4440929a8fa6eae140171c068b4549fbf81");
    }
}
