//! The eight vector instructions that the kernels are made of, on each instruction set, and
//! Montgomery arithmetic in terms of them.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::{__m256i, __m512i};
use std::array::from_fn;

#[cfg(target_arch = "x86_64")]
use pulp::{
    cast,
    x86::{V3, V4},
};

/// Sixteen 32-bit words, or eight 64-bit words with the low half first.
pub(crate) type Vector = [u32; 16];

/// The instruction set in use.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Backend {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(V4),
}

impl Backend {
    pub(crate) fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(backend) =
            V4::try_new().map(Self::Avx512).or_else(|| V3::try_new().map(Self::Avx2))
        {
            return backend;
        }
        Self::Portable
    }

    #[cfg(test)]
    pub(crate) fn all() -> Vec<Self> {
        let mut all = vec![Self::Portable];
        #[cfg(target_arch = "x86_64")]
        all.extend(
            V3::try_new().map(Self::Avx2).into_iter().chain(V4::try_new().map(Self::Avx512)),
        );
        all
    }
}

/// Compiles `$body` once for each instruction set and runs the chosen one. Whatever it calls must
/// be inlined, or it is compiled without the instructions.
macro_rules! dispatch {
    ($backend:expr, |$isa:ident| $body:expr) => {
        match $backend {
            $crate::simd::Backend::Portable => {
                let $isa = $crate::simd::Portable;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Backend::Avx2($isa) => $isa.vectorize($crate::simd::once(
                #[inline(always)]
                || $body,
            )),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Backend::Avx512($isa) => $isa.vectorize($crate::simd::once(
                #[inline(always)]
                || $body,
            )),
        }
    };
}
pub(crate) use dispatch;

/// Makes a closure `FnOnce` alone. Any other is called through a shim that need not be inlined.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(crate) fn once<R, F: FnOnce() -> R>(closure: F) -> F {
    closure
}

pub(crate) trait Isa: Copy {
    fn add32(self, a: Vector, b: Vector) -> Vector;
    fn sub32(self, a: Vector, b: Vector) -> Vector;
    fn min32(self, a: Vector, b: Vector) -> Vector;
    fn add64(self, a: Vector, b: Vector) -> Vector;
    /// The 64-bit products of the even words.
    fn mul_even(self, a: Vector, b: Vector) -> Vector;
    /// The even words of `a` and the odd words of `b`.
    fn interleave(self, a: Vector, b: Vector) -> Vector;
    /// Each odd word moved down one place, and zero in its own.
    fn shift_down(self, a: Vector) -> Vector;
    /// Each even word moved up one place, and zero in its own.
    fn shift_up(self, a: Vector) -> Vector;
}

#[derive(Clone, Copy)]
pub(crate) struct Portable;

#[inline(always)]
fn by_pairs(a: Vector, b: Vector, op: impl Fn(u64, u64) -> u64) -> Vector {
    let pair = |v: &Vector, i: usize| u64::from(v[2 * i]) | u64::from(v[2 * i + 1]) << 32;
    let words: [u64; 8] = from_fn(|i| op(pair(&a, i), pair(&b, i)));
    from_fn(|i| (words[i / 2] >> (32 * (i % 2))) as u32)
}

const LOW: u64 = u32::MAX as u64;

macro_rules! instructions {
    ($isa:ty, |$this:ident, $a:ident, $b:ident| $($name:ident: $body:expr),*; $($unary:ident: $unary_body:expr),*) => {
        impl Isa for $isa {
            $(#[inline(always)]
            fn $name($this, $a: Vector, $b: Vector) -> Vector {
                $body
            })*
            $(#[inline(always)]
            fn $unary($this, $a: Vector) -> Vector {
                $unary_body
            })*
        }
    };
}

instructions!(Portable, |self, a, b|
    add32: from_fn(|i| a[i].wrapping_add(b[i])),
    sub32: from_fn(|i| a[i].wrapping_sub(b[i])),
    min32: from_fn(|i| a[i].min(b[i])),
    add64: by_pairs(a, b, u64::wrapping_add),
    mul_even: by_pairs(a, b, |x, y| (x & LOW) * (y & LOW)),
    interleave: by_pairs(a, b, |x, y| x & LOW | y & !LOW);
    shift_down: by_pairs(a, a, |x, _| x >> 32),
    shift_up: by_pairs(a, a, |x, _| x << 32)
);

#[cfg(target_arch = "x86_64")]
macro_rules! by_halves {
    ($unit:expr, $op:ident $(::<$n:literal>)?, $($v:ident),*) => {{
        $(let $v: [__m256i; 2] = cast($v);)*
        cast([$unit.$op$(::<$n>)?($($v[0]),*), $unit.$op$(::<$n>)?($($v[1]),*)])
    }};
}

#[cfg(target_arch = "x86_64")]
instructions!(V3, |self, a, b|
    add32: by_halves!(self.avx2, _mm256_add_epi32, a, b),
    sub32: by_halves!(self.avx2, _mm256_sub_epi32, a, b),
    min32: by_halves!(self.avx2, _mm256_min_epu32, a, b),
    add64: by_halves!(self.avx2, _mm256_add_epi64, a, b),
    mul_even: by_halves!(self.avx2, _mm256_mul_epu32, a, b),
    interleave: by_halves!(self.avx2, _mm256_blend_epi32::<0xaa>, a, b);
    shift_down: by_halves!(self.avx2, _mm256_srli_epi64::<32>, a),
    shift_up: by_halves!(self.avx2, _mm256_slli_epi64::<32>, a)
);

#[cfg(target_arch = "x86_64")]
instructions!(V4, |self, a, b|
    add32: cast(self.avx512f._mm512_add_epi32(cast(a), cast(b))),
    sub32: cast(self.avx512f._mm512_sub_epi32(cast(a), cast(b))),
    min32: cast(self.avx512f._mm512_min_epu32(cast(a), cast(b))),
    add64: cast(self.avx512f._mm512_add_epi64(cast(a), cast(b))),
    mul_even: cast(self.avx512f._mm512_mul_epu32(cast(a), cast(b))),
    interleave: cast(self.avx512f._mm512_mask_blend_epi32(0xaaaa, cast(a), cast(b)));
    shift_down: cast::<__m512i, _>(self.avx512f._mm512_srli_epi64::<32>(cast(a))),
    shift_up: cast::<__m512i, _>(self.avx512f._mm512_slli_epi64::<32>(cast(a)))
);

/// Sixteen unreduced sums of products. At rest each is below 4p * 2^32.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Wide {
    even: Vector,
    odd: Vector,
}

/// How many products may be added to a [`Wide`] at rest before it must be folded.
pub(crate) const DELAY: usize = 32;

/// Arithmetic with a modulus p < 2^29 in each lane, and R = 2^32.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery<I> {
    isa: I,
    p: Vector,
    /// 1/p modulo R.
    inverse: Vector,
    /// 4p * R.
    bound: Wide,
}

impl<I: Isa> Montgomery<I> {
    #[inline(always)]
    pub(crate) fn new(isa: I, p: Vector, inverse: Vector) -> Self {
        let twice = isa.add32(p, p);
        let four = isa.add32(twice, twice);
        let bound = Wide { even: isa.shift_up(four), odd: isa.interleave([0; 16], four) };
        Self { isa, p, inverse, bound }
    }

    /// Takes a word below 2m to one below m: if it is already, the difference wraps and loses.
    #[inline(always)]
    fn trim(self, a: Vector, m: Vector) -> Vector {
        self.isa.min32(a, self.isa.sub32(a, m))
    }

    #[inline(always)]
    pub(crate) fn add(self, a: Vector, b: Vector) -> Vector {
        self.trim(self.isa.add32(a, b), self.p)
    }

    #[inline(always)]
    pub(crate) fn sub(self, a: Vector, b: Vector) -> Vector {
        let difference = self.isa.sub32(a, b);
        self.isa.min32(difference, self.isa.add32(difference, self.p))
    }

    #[inline(always)]
    pub(crate) fn neg(self, a: Vector) -> Vector {
        self.sub([0; 16], a)
    }

    #[inline(always)]
    pub(crate) fn product(self, a: Vector, b: Vector) -> Wide {
        let isa = self.isa;
        Wide { even: isa.mul_even(a, b), odd: isa.mul_even(isa.shift_down(a), isa.shift_down(b)) }
    }

    /// The product with the same number in every lane.
    #[inline(always)]
    pub(crate) fn scalar_product(self, a: Vector, b: u32) -> Wide {
        let isa = self.isa;
        Wide { even: isa.mul_even(a, [b; 16]), odd: isa.mul_even(isa.shift_down(a), [b; 16]) }
    }

    #[inline(always)]
    pub(crate) fn sum(self, a: Wide, b: Wide) -> Wide {
        Wide { even: self.isa.add64(a.even, b.even), odd: self.isa.add64(a.odd, b.odd) }
    }

    /// Brings a sum below 8p * R back to rest.
    #[inline(always)]
    pub(crate) fn fold(self, a: Wide) -> Wide {
        Wide { even: self.trim(a.even, self.bound.even), odd: self.trim(a.odd, self.bound.odd) }
    }

    #[inline(always)]
    fn high_words(self, a: Wide) -> Vector {
        self.isa.interleave(self.isa.shift_down(a.even), a.odd)
    }

    /// The high words of the multiple of p that has the same low words as `a`.
    #[inline(always)]
    fn correction(self, a: Wide) -> Vector {
        let isa = self.isa;
        let even = isa.mul_even(isa.mul_even(a.even, self.inverse), self.p);
        let odd =
            isa.mul_even(isa.mul_even(a.odd, isa.shift_down(self.inverse)), isa.shift_down(self.p));
        self.high_words(Wide { even, odd })
    }

    /// a/R modulo p, for a sum at rest.
    #[inline(always)]
    pub(crate) fn reduce(self, a: Wide) -> Vector {
        let high = self.trim(self.high_words(a), self.isa.add32(self.p, self.p));
        self.sub(self.trim(high, self.p), self.correction(a))
    }

    /// ab/R modulo p.
    #[inline(always)]
    pub(crate) fn mul(self, a: Vector, b: Vector) -> Vector {
        let product = self.product(a, b);
        self.sub(self.high_words(product), self.correction(product))
    }

    /// The sum of the products, divided by R, with one reduction in all.
    #[inline(always)]
    pub(crate) fn dot<T: Copy + Into<Vector>>(self, a: &[T], b: &[T]) -> Vector {
        let [sum] = self.dots(a, [b]);
        sum
    }

    /// As [`dot`](Self::dot), for several rows at once: they share the loads of `a`, and their
    /// additions do not wait for each other.
    #[inline(always)]
    pub(crate) fn dots<T: Copy + Into<Vector>, const N: usize>(
        self,
        a: &[T],
        mut rows: [&[T]; N],
    ) -> [Vector; N] {
        let length = rows.iter().fold(a.len(), |length, row| length.min(row.len()));
        for row in &mut rows {
            *row = &row[..length];
        }
        let mut totals = [Wide::default(); N];
        let mut start = 0;
        while start < length {
            for index in start..length.min(start + DELAY) {
                let factor = a[index].into();
                for (total, row) in totals.iter_mut().zip(&rows) {
                    *total = self.sum(*total, self.product(factor, row[index].into()));
                }
            }
            for total in &mut totals {
                *total = self.fold(*total);
            }
            start += DELAY;
        }
        let mut sums = [[0; 16]; N];
        for (sum, total) in sums.iter_mut().zip(totals) {
            *sum = self.reduce(total);
        }
        sums
    }
}
