//! Complex numbers, one to a lane.

use pulp::{Simd, bytemuck, c64};

/// The lanes of a register as a slice.
#[inline(always)]
pub(super) fn lanes<S: Simd>(register: &S::f64s) -> &[f64] {
    bytemuck::cast_slice(std::slice::from_ref(register))
}

#[inline(always)]
pub(super) fn lanes_mut<S: Simd>(register: &mut S::f64s) -> &mut [f64] {
    bytemuck::cast_slice_mut(std::slice::from_mut(register))
}

/// `a` in the lanes of `mask`, `b` in the rest. pulp's own is not always inlined, and then takes half of
/// the time.
#[inline(always)]
pub(super) fn select<S: Simd>(simd: S, mask: S::m64s, a: S::f64s, b: S::f64s) -> S::f64s {
    bytemuck::cast(simd.select_u64s(mask, bytemuck::cast(a), bytemuck::cast(b)))
}

/// Real parts in one register and imaginary parts in another.
#[derive(Clone, Copy)]
pub(super) struct Complex<S: Simd> {
    re: S::f64s,
    im: S::f64s,
}

impl<S: Simd> Complex<S> {
    #[inline(always)]
    pub(super) fn real(simd: S, value: f64) -> Self {
        Self { re: simd.splat_f64s(value), im: simd.splat_f64s(0.0) }
    }

    #[inline(always)]
    pub(super) fn get(&self, lane: usize) -> c64 {
        c64::new(lanes::<S>(&self.re)[lane], lanes::<S>(&self.im)[lane])
    }

    #[inline(always)]
    pub(super) fn set(&mut self, lane: usize, value: c64) {
        lanes_mut::<S>(&mut self.re)[lane] = value.re;
        lanes_mut::<S>(&mut self.im)[lane] = value.im;
    }

    #[inline(always)]
    pub(super) fn add(self, simd: S, other: Self) -> Self {
        Self { re: simd.add_f64s(self.re, other.re), im: simd.add_f64s(self.im, other.im) }
    }

    #[inline(always)]
    pub(super) fn sub(self, simd: S, other: Self) -> Self {
        Self { re: simd.sub_f64s(self.re, other.re), im: simd.sub_f64s(self.im, other.im) }
    }

    #[inline(always)]
    pub(super) fn scale(self, simd: S, factor: S::f64s) -> Self {
        Self { re: simd.mul_f64s(self.re, factor), im: simd.mul_f64s(self.im, factor) }
    }

    /// `self + factor · other`.
    #[inline(always)]
    pub(super) fn add_scaled(self, simd: S, factor: S::f64s, other: Self) -> Self {
        Self {
            re: simd.mul_add_e_f64s(factor, other.re, self.re),
            im: simd.mul_add_e_f64s(factor, other.im, self.im),
        }
    }

    #[inline(always)]
    pub(super) fn mul(self, simd: S, other: Self) -> Self {
        Self {
            re: simd.negate_mul_add_e_f64s(self.im, other.im, simd.mul_f64s(self.re, other.re)),
            im: simd.mul_add_e_f64s(self.im, other.re, simd.mul_f64s(self.re, other.im)),
        }
    }

    /// `self - a · b`.
    #[inline(always)]
    pub(super) fn sub_product(self, simd: S, a: Self, b: Self) -> Self {
        Self {
            re: simd.mul_add_e_f64s(a.im, b.im, simd.negate_mul_add_e_f64s(a.re, b.re, self.re)),
            im: simd.negate_mul_add_e_f64s(
                a.im,
                b.re,
                simd.negate_mul_add_e_f64s(a.re, b.im, self.im),
            ),
        }
    }

    #[inline(always)]
    pub(super) fn norm_squared(self, simd: S) -> S::f64s {
        simd.mul_add_e_f64s(self.im, self.im, simd.mul_f64s(self.re, self.re))
    }

    #[inline(always)]
    pub(super) fn reciprocal(self, simd: S) -> Self {
        let factor = simd.div_f64s(simd.splat_f64s(1.0), self.norm_squared(simd));
        Self { re: self.re, im: simd.neg_f64s(self.im) }.scale(simd, factor)
    }

    /// `self` in the lanes of `mask`, `other` in the rest.
    #[inline(always)]
    pub(super) fn or_else(self, simd: S, mask: S::m64s, other: Self) -> Self {
        Self {
            re: select(simd, mask, self.re, other.re),
            im: select(simd, mask, self.im, other.im),
        }
    }
}
