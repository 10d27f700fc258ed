//! What the degrees of the factors modulo several primes say about those over the integers
//! (Musser, *On the efficiency of a polynomial irreducibility test*, 1978).

use ci_control::{Control, Interrupted};
use ci_modp::{DensePoly, DistinctDegrees, Field};
use ci_poly::UniPoly;
use rayon::prelude::*;

use crate::tuning::{FIRST_PRIME, MOST_PARALLEL_PRIMES, PARALLEL_DEGREE, SIEVE_PATIENCE};

/// The degrees that a factor of a polynomial can still have, and the evidence.
pub(super) struct DegreeSieve<'a> {
    f: &'a UniPoly,
    /// The degrees from 1 to half that of f which are sums of modular degrees for every prime so far.
    possible: Vec<usize>,
    patterns: Vec<(Field, DistinctDegrees)>,
    next_prime: u32,
}

impl<'a> DegreeSieve<'a> {
    pub(super) fn new(f: &'a UniPoly) -> Self {
        let possible = (1..=f.degree().unwrap_or(0) / 2).collect();
        Self { f, possible, patterns: Vec::new(), next_prime: FIRST_PRIME }
    }

    /// Tries primes until f, which is squarefree, is proved irreducible or they stop telling anything.
    pub(super) fn proves_irreducible(&mut self, control: &Control) -> Result<bool, Interrupted> {
        // The larger the coefficients, the more lifting costs, and the more a further prime is worth.
        // A false degree survives each prime about half of the time, so a logarithm is enough.
        let patience = SIEVE_PATIENCE + 3 * (1 + self.f.height_bits() / 64).ilog2() / 2;
        let parallel = self.f.degree() >= Some(PARALLEL_DEGREE);
        let mut fruitless = 0;
        while !self.possible.is_empty() && fruitless < patience {
            let patterns = if parallel {
                let fields: Vec<Field> = (0..rayon::current_num_threads()
                    .min(MOST_PARALLEL_PRIMES))
                    .map(|_| self.next_field())
                    .collect();
                fields
                    .into_par_iter()
                    .map(|field| self.pattern(field, control))
                    .collect::<Result<_, _>>()?
            } else {
                let field = self.next_field();
                vec![self.pattern(field, control)?]
            };
            for (field, pattern) in patterns.into_iter().flatten() {
                fruitless = if self.exclude(&pattern) { 0 } else { fruitless + 1 };
                self.patterns.push((field, pattern));
            }
        }
        Ok(self.possible.is_empty())
    }

    /// The modular factors for the prime that has fewest. Those too large for a factor of up to half
    /// the degree all lie in the one factor above half, so they stay multiplied together.
    pub(super) fn into_modular_factors(
        self,
        control: &Control,
    ) -> Result<(Field, Vec<DensePoly>), Interrupted> {
        let limit = self.limit();
        let count = |pattern: &DistinctDegrees| degrees(pattern).filter(|&d| d <= limit).count();
        let best = self.patterns.into_iter().min_by_key(|(_, pattern)| count(pattern));
        let (field, DistinctDegrees { groups, mut rest }) = best.expect("the sieve has run");
        let mut rng = control.rng(&("equal degrees", self.f, field));
        let mut factors = Vec::new();
        for (degree, group) in groups {
            if degree <= limit {
                factors.extend(group.equal_degree_factors(degree, field, &mut rng, control)?);
            } else {
                rest = rest.mul(&group, field);
            }
        }
        factors.extend((!rest.is_constant()).then_some(rest));
        Ok((field, factors))
    }

    fn limit(&self) -> usize {
        self.possible.last().copied().unwrap_or(0)
    }

    fn next_field(&mut self) -> Field {
        let field =
            (self.next_prime..).find_map(Field::new).expect("few primes divide a discriminant");
        self.next_prime = field.prime() + 2;
        field
    }

    /// The degrees modulo a prime that keeps f squarefree and of full degree.
    fn pattern(
        &self,
        field: Field,
        control: &Control,
    ) -> Result<Option<(Field, DistinctDegrees)>, Interrupted> {
        control.check()?;
        let image = DensePoly::from_integers(self.f.coefficients(), field);
        if image.degree() != self.f.degree()
            || !image.gcd(&image.derivative(field), field).is_constant()
        {
            return Ok(None);
        }
        Ok(Some((field, image.distinct_degrees(self.limit(), field, control)?)))
    }

    /// Drops the degrees that are no sum from `pattern`, and tells whether there were any.
    fn exclude(&mut self, pattern: &DistinctDegrees) -> bool {
        let mut is_sum = vec![false; self.limit() + 1];
        is_sum[0] = true;
        for degree in degrees(pattern) {
            for sum in (degree..is_sum.len()).rev() {
                is_sum[sum] |= is_sum[sum - degree];
            }
        }
        let before = self.possible.len();
        self.possible.retain(|&degree| is_sum[degree]);
        self.possible.len() < before
    }
}

/// The degree of each factor that was separated.
fn degrees(pattern: &DistinctDegrees) -> impl Iterator<Item = usize> {
    let repeated = |(degree, group): &(usize, DensePoly)| {
        std::iter::repeat_n(*degree, group.degree().unwrap_or(0) / degree)
    };
    pattern.groups.iter().flat_map(repeated)
}
