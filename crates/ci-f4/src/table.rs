//! Monomials packed in words, each stored once.
//!
//! An exponent takes 16 bits, of which the top one stays clear. A product is then a sum of words,
//! and divisibility one subtraction a word. The hash is linear, so that of a product is a sum too.

use ci_control::Rng;
use ci_poly::Monomial;

use crate::error::Error;

/// A monomial's place in its [`Table`].
pub(crate) type Id = u32;

/// No monomial.
pub(crate) const ABSENT: Id = Id::MAX;

const GUARDS: u64 = 0x8000_8000_8000_8000;

/// Whether the packed monomial `a` divides `b`.
#[inline]
pub(crate) fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(&a, &b)| ((b | GUARDS) - a) & GUARDS == GUARDS)
}

/// The words of the least common multiple.
#[inline]
pub(crate) fn lcm<'a>(a: &'a [u64], b: &'a [u64]) -> impl Iterator<Item = u64> + 'a {
    a.iter().zip(b).map(|(&a, &b)| {
        let a_is_larger = ((((a | GUARDS) - b) & GUARDS) >> 15) * 0xffff;
        a & a_is_larger | b & !a_is_larger
    })
}

#[inline]
fn exponents(words: &[u64]) -> impl Iterator<Item = u32> {
    words.iter().flat_map(|&word| [0, 16, 32, 48].map(|shift| u32::from((word >> shift) as u16)))
}

/// The total degree.
#[inline]
pub(crate) fn degree(words: &[u64]) -> u32 {
    const PAIRS: u64 = 0x0000_ffff_0000_ffff;
    let halves: u64 = words.iter().map(|word| (word & PAIRS) + (word >> 16 & PAIRS)).sum();
    (halves + (halves >> 32)) as u32
}

pub(crate) struct Table {
    variables: usize,
    stride: usize,
    /// For each monomial, its hash and then its words.
    records: Vec<u64>,
    /// For each monomial, bits that a divisor cannot have unless it has them too.
    signatures: Vec<u64>,
    multipliers: Vec<u64>,
    slots: Vec<Id>,
}

impl Table {
    pub(crate) fn new(variables: usize) -> Self {
        let (words, mut rng) = (variables.div_ceil(4), Rng::new(0));
        let multipliers = (0..words).map(|_| rng.next_u64() | 1).collect();
        let slots = vec![ABSENT; 256];
        Self {
            variables,
            stride: words + 1,
            records: Vec::new(),
            signatures: Vec::new(),
            multipliers,
            slots,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.signatures.len()
    }

    #[inline]
    fn record(&self, id: Id) -> &[u64] {
        &self.records[id as usize * self.stride..][..self.stride]
    }

    #[inline]
    pub(crate) fn words(&self, id: Id) -> &[u64] {
        &self.record(id)[1..]
    }

    #[inline]
    pub(crate) fn signature(&self, id: Id) -> u64 {
        self.signatures[id as usize]
    }

    pub(crate) fn degree(&self, id: Id) -> u32 {
        degree(self.words(id))
    }

    pub(crate) fn monomial(&self, id: Id) -> Monomial {
        exponents(self.words(id)).take(self.variables).collect()
    }

    #[inline]
    pub(crate) fn divides(&self, a: Id, b: Id) -> bool {
        self.signature(a) & !self.signature(b) == 0 && divides(self.words(a), self.words(b))
    }

    /// The slot that holds the monomial that `matches`, or the empty one where it belongs.
    #[inline(always)]
    fn slot_of(&self, hash: u64, matches: impl Fn(Id) -> bool) -> usize {
        // Packed exponents differ in few bits, so mix once more before taking the top ones.
        let mixed = (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut slot =
            (mixed >> (self.slots.len().leading_zeros() + 1 + (64 - usize::BITS))) as usize;
        while self.slots[slot] != ABSENT && !matches(self.slots[slot]) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// For each of `monomials`, its product with `multiplier`, or [`ABSENT`] if that is not stored yet.
    pub(crate) fn find_products(&self, multiplier: Id, monomials: &[Id]) -> Vec<Id> {
        // With the length of a record known, the comparison is unrolled.
        match self.stride {
            2 => self.find_products_with(2, multiplier, monomials),
            3 => self.find_products_with(3, multiplier, monomials),
            4 => self.find_products_with(4, multiplier, monomials),
            stride => self.find_products_with(stride, multiplier, monomials),
        }
    }

    #[inline(always)]
    fn find_products_with(&self, stride: usize, multiplier: Id, monomials: &[Id]) -> Vec<Id> {
        let record = |id: Id| &self.records[id as usize * stride..][..stride];
        let a = record(multiplier);
        let mut products = vec![ABSENT; monomials.len()];
        for (product, &monomial) in products.iter_mut().zip(monomials) {
            let b = record(monomial);
            let differs =
                |c: &[u64]| (1..stride).fold(0, |bits, word| bits | (a[word] + b[word]) ^ c[word]);
            *product =
                self.slots[self.slot_of(a[0].wrapping_add(b[0]), |id| differs(record(id)) == 0)];
        }
        products
    }

    /// Stores the monomial whose word i is `word(self, i)`, unless it is there already.
    pub(crate) fn insert_with(&mut self, word: impl Fn(&Self, usize) -> u64) -> Result<Id, Error> {
        let start = self.records.len();
        self.records.push(0);
        for index in 0..self.stride - 1 {
            let word = word(self, index);
            if word & GUARDS != 0 {
                self.records.truncate(start);
                return Err(Error::ExponentTooLarge);
            }
            self.records[start] =
                self.records[start].wrapping_add(word.wrapping_mul(self.multipliers[index]));
            self.records.push(word);
        }
        let record = &self.records[start..];
        let slot = self.slot_of(record[0], |other| self.record(other).iter().eq(record));
        if self.slots[slot] != ABSENT {
            self.records.truncate(start);
            return Ok(self.slots[slot]);
        }
        let id = self.len() as Id;
        self.slots[slot] = id;
        self.signatures.push(self.signature_of(&record[1..]));
        if 4 * self.len() > self.slots.len() {
            self.grow();
        }
        Ok(id)
    }

    pub(crate) fn insert(&mut self, monomial: &Monomial) -> Result<Id, Error> {
        let packed =
            |index: usize| u64::from(monomial.exponent(index).min(0x8000)) << (16 * (index % 4));
        self.insert_with(|_, word| (4 * word..4 * word + 4).map(packed).sum())
    }

    pub(crate) fn product(&mut self, a: Id, b: Id) -> Result<Id, Error> {
        self.insert_with(|table, word| table.words(a)[word] + table.words(b)[word])
    }

    /// a/b, where b divides a.
    pub(crate) fn quotient(&mut self, a: Id, b: Id) -> Result<Id, Error> {
        debug_assert!(self.divides(b, a));
        self.insert_with(|table, word| table.words(a)[word] - table.words(b)[word])
    }

    /// Each variable gets an equal share of the bits, filled in unary with its exponent.
    fn signature_of(&self, words: &[u64]) -> u64 {
        let share = (64 / self.variables.max(1)).clamp(1, 32);
        let bits = |(index, exponent): (usize, u32)| {
            ((1u64 << exponent.min(share as u32)) - 1) << (index * share % 64)
        };
        exponents(words).take(self.variables).enumerate().map(bits).fold(0, |all, bits| all | bits)
    }

    fn grow(&mut self) {
        self.slots = vec![ABSENT; 4 * self.slots.len()];
        for id in 0..self.len() as Id {
            let slot = self.slot_of(self.record(id)[0], |_| false);
            self.slots[slot] = id;
        }
    }
}
