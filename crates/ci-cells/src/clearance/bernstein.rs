//! Dense polynomials over Z, up to a positive factor, and their Bernstein form on the unit cube.
//!
//! A polynomial's values on the cube lie between its least and greatest Bernstein coefficient, and
//! the coefficients at the corners are its values there.

use std::cmp::Ordering;

use ci_poly::{Integer, Polynomial};
use malachite::base::num::arithmetic::traits::{Factorial, Sign};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Natural, Rational};

/// Coefficients on a grid, in which the first index runs fastest.
#[derive(Clone)]
struct Tensor {
    degrees: Vec<usize>,
    entries: Vec<Integer>,
}

impl Tensor {
    fn stride(&self, axis: usize) -> usize {
        self.degrees[..axis].iter().map(|degree| degree + 1).product()
    }

    /// The indices of the entries on each line along `axis`.
    fn lines(&self, axis: usize) -> impl Iterator<Item = Vec<usize>> + use<> {
        let (stride, length) = (self.stride(axis), self.degrees[axis] + 1);
        let starts = (0..self.entries.len()).filter(move |k| (k / stride).is_multiple_of(length));
        starts.map(move |start| (0..length).map(|i| start + i * stride).collect())
    }

    fn map_lines(&mut self, axis: usize, mut change: impl FnMut(&mut [Integer])) {
        for indices in self.lines(axis) {
            let mut line: Vec<Integer> =
                indices.iter().map(|&k| std::mem::take(&mut self.entries[k])).collect();
            change(&mut line);
            indices.iter().zip(line).for_each(|(&k, entry)| self.entries[k] = entry);
        }
    }
}

/// A polynomial in the monomial basis.
#[derive(Clone)]
pub(super) struct Dense(Tensor);

/// A polynomial in the Bernstein basis.
#[derive(Clone)]
pub(super) struct Bernstein(Tensor);

/// The number of coefficients of the dense form, or `usize::MAX` if it is greater.
pub(super) fn dense_size(polynomial: &Polynomial) -> usize {
    let length = |axis| polynomial.degree_in(axis) as usize + 1;
    (0..polynomial.variable_count()).map(length).fold(1, usize::saturating_mul)
}

impl Dense {
    pub(super) fn new(polynomial: &Polynomial) -> Self {
        let degrees =
            (0..polynomial.variable_count()).map(|i| polynomial.degree_in(i) as usize).collect();
        let mut tensor = Tensor { degrees, entries: vec![Integer::ZERO; dense_size(polynomial)] };
        for (monomial, coefficient) in polynomial.primitive().terms() {
            let exponents = monomial.exponents().iter().enumerate();
            let index: usize = exponents.map(|(axis, &e)| e as usize * tensor.stride(axis)).sum();
            tensor.entries[index] = numerator(coefficient);
        }
        Self(tensor)
    }

    /// Puts `offset + slope · x` for the variable `x` of `axis`.
    pub(super) fn substitute(&mut self, axis: usize, offset: &Rational, slope: &Rational) {
        let denominator = Rational::from(offset.denominator_ref() * slope.denominator_ref());
        let [offset, slope] = [offset, slope].map(|value| numerator(&(value * &denominator)));
        let denominator = numerator(&denominator);
        self.0.map_lines(axis, |line| {
            multiply_by_powers(line.iter_mut().rev(), &denominator);
            for done in 0..line.len() {
                for i in (done..line.len() - 1).rev() {
                    let carried = &line[i + 1] * &offset;
                    line[i] += carried;
                }
            }
            multiply_by_powers(line.iter_mut(), &slope);
        });
    }

    pub(super) fn sign_at_origin(&self) -> Ordering {
        self.0.entries[0].sign()
    }

    /// About the logarithm of the distance at which some other term first rivals the constant one.
    pub(super) fn log2_reach(&self) -> Option<i64> {
        let bits = |entry: &Integer| entry.significant_bits() as i64;
        let reach = |(mut index, entry): (usize, &Integer)| {
            let mut degree = 0;
            for length in self.0.degrees.iter().map(|degree| degree + 1) {
                (index, degree) = (index / length, degree + index % length);
            }
            (bits(&self.0.entries[0]) - bits(entry)).div_euclid(degree as i64)
        };
        self.0.entries.iter().enumerate().skip(1).filter(|(_, entry)| **entry != 0).map(reach).min()
    }

    /// Along each axis `b_i = Σ C(i, j) a_j / C(d, j)`, here times `d!`.
    pub(super) fn into_bernstein(self) -> Bernstein {
        let mut tensor = self.0;
        for axis in 0..tensor.degrees.len() {
            let d = tensor.degrees[axis];
            let weight = |j: usize| {
                Integer::from(Natural::factorial(j as u64) * Natural::factorial((d - j) as u64))
            };
            let weights: Vec<Integer> = (0..=d).map(weight).collect();
            tensor.map_lines(axis, |line| {
                line.iter_mut().zip(&weights).for_each(|(entry, weight)| *entry *= weight);
                for done in 0..d {
                    for i in (done..d).rev() {
                        let (low, high) = line.split_at_mut(i + 1);
                        high[0] += &low[i];
                    }
                }
            });
        }
        Bernstein(tensor)
    }
}

impl Bernstein {
    pub(super) fn len(&self) -> usize {
        self.0.entries.len()
    }

    pub(super) fn depends_on(&self, axis: usize) -> bool {
        self.0.degrees[axis] > 0
    }

    /// Whether the coefficients show that there is no zero in the closed cube.
    pub(super) fn excludes_zero(&self) -> bool {
        let first = self.0.entries[0].sign();
        first.is_ne() && self.0.entries.iter().all(|entry| entry.sign() == first)
    }

    /// The sign at the corner that is at 1 on the axes for which `upper` holds.
    pub(super) fn sign_at_corner(&self, upper: impl Fn(usize) -> bool) -> Ordering {
        let axes = (0..self.0.degrees.len()).filter(|&axis| upper(axis));
        self.0.entries[axes.map(|axis| self.0.degrees[axis] * self.0.stride(axis)).sum::<usize>()]
            .sign()
    }

    /// The forms on the lower and the upper half along `axis`, by de Casteljau's scheme.
    pub(super) fn halves(self, axis: usize) -> [Self; 2] {
        let [mut lower, mut upper] = [self.0.clone(), self.0];
        let d = upper.degrees[axis];
        let mut lines = lower.lines(axis);
        upper.map_lines(axis, |line| {
            for (level, index) in lines.next().into_iter().flatten().enumerate() {
                lower.entries[index] = &line[0] << (d - level);
                for i in 0..d - level {
                    let (low, high) = line.split_at_mut(i + 1);
                    low[i] += &high[0];
                }
                line[d - level] <<= d - level;
            }
        });
        [Self(lower), Self(upper)]
    }
}

fn numerator(value: &Rational) -> Integer {
    Integer::from_sign_and_abs_ref(*value >= 0, value.numerator_ref())
}

fn multiply_by_powers<'a>(entries: impl Iterator<Item = &'a mut Integer>, base: &Integer) {
    let mut power = Integer::ONE;
    for entry in entries {
        *entry *= &power;
        power *= base;
    }
}
