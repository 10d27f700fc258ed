//! A small generator of our own, so that a seed gives the same stream whatever a dependency does.

use std::hash::{Hash, Hasher};

/// A SplitMix64 generator. It is not cryptographic.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Rng {
    state: u64,
}

impl Rng {
    /// The stream of `seed`.
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    /// An independent stream for `label`; this one does not advance.
    #[must_use]
    pub fn split(&self, label: &impl Hash) -> Self {
        let mut absorber = Absorber(self.clone());
        label.hash(&mut absorber);
        Self::new(absorber.finish())
    }

    /// 64 random bits.
    pub fn next_u64(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut z = self.state;
        z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number in `0..bound`, or 0 if `bound` is 0.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.next_u64()) * u128::from(bound)) >> 64) as u64
    }

    /// A number from `low` to `high`, both included.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low.wrapping_add_unsigned(self.below(high.abs_diff(low).saturating_add(1)))
    }

    /// A number in `[0, 1)`.
    pub fn unit(&mut self) -> f64 {
        (self.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }
}

struct Absorber(Rng);

impl Hasher for Absorber {
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.0.state = self.0.next_u64() ^ u64::from_le_bytes(word);
        }
    }

    fn finish(&self) -> u64 {
        self.0.clone().next_u64()
    }
}
