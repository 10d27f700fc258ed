//! The random numbers and polynomials that cases are made of.

use ci_control::Rng;
use ci_modp::Primes;
use ci_poly::{Monomial, Polynomial, Rational};
use malachite::base::num::arithmetic::traits::Pow;

pub(crate) trait Chance {
    fn one_in(&mut self, odds: u64) -> bool;
    fn index(&mut self, length: usize) -> usize;
    fn pick<T: Clone>(&mut self, items: &[T]) -> T;
    /// A multiple of 1/2 near 0. Cases are drawn so that much happens at such values.
    fn special(&mut self) -> Rational;
    /// A number in (0, 1) at which nothing happens.
    fn generic(&mut self) -> Rational;
    /// -1 or 1.
    fn sign(&mut self) -> Rational;
}

impl Chance for Rng {
    fn one_in(&mut self, odds: u64) -> bool {
        self.below(odds) == 0
    }

    fn index(&mut self, length: usize) -> usize {
        self.below(length as u64) as usize
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.index(items.len())].clone()
    }

    fn special(&mut self) -> Rational {
        Rational::from_signeds(self.between(-3, 3), self.pick(&[1, 1, 1, 2]))
    }

    fn generic(&mut self) -> Rational {
        Rational::from(self.below(1 << 32) | 1) >> 32u32
    }

    fn sign(&mut self) -> Rational {
        self.pick(&[-1, 1]).into()
    }
}

pub(crate) fn power_of_ten(exponent: i64) -> Rational {
    Rational::from(10).pow(exponent)
}

/// What the odd numbers of a case are like. The others are small integers.
#[derive(Clone, Copy)]
enum Numbers {
    Small,
    Fractions,
    HugeAndTiny,
    /// Products of primes of the size that the command computes modulo.
    Primes,
}

/// The degrees of the equations, by the number of parameters. They are low, since corners need no
/// size and the peer is slow.
const DEGREES: [&[&[u32]]; 4] = [
    &[
        &[2],
        &[4],
        &[7],
        &[1, 1],
        &[2, 1],
        &[2, 2],
        &[2, 2],
        &[2, 3],
        &[3, 3],
        &[1, 2, 2],
        &[2, 2, 2],
    ],
    &[&[1], &[2], &[3], &[5], &[1, 1], &[1, 2], &[2, 2], &[2, 2], &[2, 3], &[1, 2, 2]],
    &[&[1], &[2], &[3], &[1, 1], &[1, 2], &[2, 1], &[2, 2]],
    &[&[2], &[1, 1], &[1, 2]],
];

/// The source of one case: its ring, its base point, and the look of its numbers.
pub(super) struct Draw {
    pub(super) rng: Rng,
    /// One for each variable.
    pub(super) degrees: Vec<u32>,
    pub(super) base: Vec<Rational>,
    numbers: Numbers,
}

impl Draw {
    pub(super) fn new(mut rng: Rng) -> Self {
        use Numbers::{Fractions, HugeAndTiny, Primes, Small};
        let parameters = rng.pick(&[0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3]);
        Self {
            degrees: rng.pick(DEGREES[parameters]).to_vec(),
            base: (0..parameters).map(|_| rng.special()).collect(),
            numbers: rng.pick(&[Small, Small, Small, Small, Fractions, HugeAndTiny, Primes]),
            rng,
        }
    }

    /// Keeps to two variables, one parameter and four roots.
    pub(super) fn shrink(&mut self) {
        self.base.truncate(1);
        self.degrees.truncate(2);
        let most = if self.degrees.len() == 1 { 3 } else { 2 };
        self.degrees.iter_mut().for_each(|degree| *degree = most.min(*degree));
    }

    pub(super) fn names(&self) -> Vec<String> {
        let names =
            "xyz".chars().take(self.degrees.len()).chain("abc".chars().take(self.base.len()));
        names.map(String::from).collect()
    }

    fn ring(&self) -> usize {
        self.degrees.len() + self.base.len()
    }

    pub(super) fn variable(&self, index: usize) -> Polynomial {
        Polynomial::variable(self.ring(), index)
    }

    pub(super) fn any_variable(&mut self) -> Polynomial {
        let index = self.rng.index(self.degrees.len());
        self.variable(index)
    }

    pub(super) fn exactly(&self, value: impl Into<Rational>) -> Polynomial {
        Polynomial::constant(self.ring(), value.into())
    }

    pub(super) fn integer(&mut self, low: i64, high: i64) -> Polynomial {
        let value = self.rng.between(low, high);
        self.exactly(value)
    }

    /// A number that is not 0.
    pub(super) fn number(&mut self) -> Rational {
        let rng = &mut self.rng;
        let small = Rational::from(rng.pick(&[1, 1, 1, 2, 2, 3, 4, 5])) * rng.sign();
        match self.numbers {
            Numbers::Fractions => small / Rational::from(rng.pick(&[1, 2, 3, 7, 10, 1000])),
            Numbers::HugeAndTiny if rng.one_in(3) => {
                // The last is past the range of doubles.
                let exponents = [5, 9, 17, 30, if self.base.is_empty() { 320 } else { 30 }];
                small * power_of_ten(rng.pick(&exponents) * rng.pick(&[-1, 1]))
            }
            Numbers::Primes if rng.one_in(3) => {
                let product = self.product_of_primes();
                self.rng.pick(&[&product + &small, &small / &product, product * small])
            }
            _ => small,
        }
    }

    pub(super) fn product_of_primes(&mut self) -> Rational {
        let mut primes = Primes::new(Rng::new(self.rng.below(4)));
        (0..self.rng.between(1, 3)).map(|_| Rational::from(primes.draw().prime())).product()
    }

    pub(super) fn constant(&mut self) -> Polynomial {
        let value = self.number();
        self.exactly(value)
    }

    /// A constant of either sign, from hard to impossible to see beside 1 in doubles.
    pub(super) fn tiny(&mut self) -> Polynomial {
        let value = self.rng.sign() * power_of_ten(-self.rng.pick(&[4, 8, 12, 16, 24, 40]));
        self.exactly(value)
    }

    /// A polynomial in the parameters that is 0 at the base point, at a special value, or everywhere.
    pub(super) fn vanishing(&mut self) -> Polynomial {
        if self.base.is_empty() || self.rng.one_in(5) {
            return self.exactly(0);
        }
        let index = self.rng.index(self.base.len());
        let zero = if self.rng.one_in(3) { self.base[index].clone() } else { self.rng.special() };
        let offset = &self.variable(self.degrees.len() + index) - &self.exactly(zero);
        offset.pow(self.rng.pick(&[1, 1, 1, 1, 2])).scale(&self.rng.sign())
    }

    /// A constant, to which a parameter is sometimes added.
    pub(super) fn coefficient(&mut self) -> Polynomial {
        let constant = self.constant();
        if self.rng.one_in(3) { &constant + &self.vanishing() } else { constant }
    }

    /// A polynomial with terms of `degrees` in the variables: one of the last, and others by chance.
    pub(super) fn polynomial(
        &mut self,
        degrees: std::ops::RangeInclusive<u32>,
        percent: u64,
    ) -> Polynomial {
        let mut level = vec![Monomial::one(self.ring())];
        let mut sum = self.exactly(0);
        for degree in 0..=*degrees.end() {
            let sure = (degree == *degrees.end()).then(|| self.rng.index(level.len()));
            for (index, monomial) in level.iter().enumerate().filter(|_| degrees.contains(&degree))
            {
                if sure == Some(index) || self.rng.below(100) < percent {
                    let term = Polynomial::from_terms(self.ring(), [(monomial.clone(), 1.into())]);
                    sum = &sum + &(&term * &self.coefficient());
                }
            }
            let raised =
                |i| level.iter().map(move |m: &Monomial| m.with_exponent(i, m.exponent(i) + 1));
            level = (0..self.degrees.len()).flat_map(raised).collect();
            level.sort();
            level.dedup();
        }
        sum
    }

    pub(super) fn linear(&mut self) -> Polynomial {
        self.polynomial(0..=1, 70)
    }

    /// What `equation` gives for each of the degrees.
    pub(super) fn each<T>(&mut self, mut equation: impl FnMut(&mut Self, u32) -> T) -> Vec<T> {
        self.degrees.clone().into_iter().map(|degree| equation(self, degree)).collect()
    }
}
