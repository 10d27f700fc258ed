//! Polynomials in variables and parameters, arranged to be evaluated in the parameters modulo primes.

use std::collections::BTreeMap;

use ci_f4::Polynomials;
use ci_lift::Line;
use ci_modp::{DensePoly, Field, LaneField, Lanes, Primes};
use ci_poly::{Integer, Monomial, Polynomial};

use crate::member::Member;

/// Polynomials, each scaled to coprime integer coefficients. Their ring has the variables first.
pub struct Input {
    /// The number of variables.
    pub variables: usize,
    /// The number of parameters.
    pub parameters: usize,
    /// For each polynomial, its monomials in the variables.
    pub supports: Vec<Vec<Monomial>>,
    /// So many of the last polynomials must not vanish; the others are equations.
    pub(crate) nonzero: usize,
    /// For each monomial in turn, how many terms its coefficient has.
    lengths: Vec<usize>,
    /// The terms of all the coefficients: an index into `powers`, and an integer.
    terms: Vec<(usize, Integer)>,
    /// The monomials in the parameters, as pairs of parameter and exponent.
    powers: Vec<Vec<(usize, u32)>>,
}

impl Input {
    /// Arranges `polynomials`, all of them equations.
    pub fn new<'a>(
        variables: usize,
        parameters: usize,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Self {
        let (mut supports, mut lengths, mut terms, mut powers) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut index_of = BTreeMap::new();
        for polynomial in polynomials {
            let mut coefficients: BTreeMap<Monomial, Vec<(usize, Integer)>> = BTreeMap::new();
            for (monomial, value) in polynomial.primitive().terms() {
                let exponents =
                    (0..parameters).map(|index| (index, monomial.exponent(variables + index)));
                let power: Vec<_> = exponents.filter(|&(_, exponent)| exponent > 0).collect();
                let index = *index_of.entry(power).or_insert_with_key(|power| {
                    powers.push(power.clone());
                    powers.len() - 1
                });
                let value = Integer::from_sign_and_abs_ref(*value > 0, value.numerator_ref());
                coefficients
                    .entry((0..variables).map(|index| monomial.exponent(index)).collect())
                    .or_default()
                    .push((index, value));
            }
            supports.push(coefficients.keys().cloned().collect());
            lengths.extend(coefficients.values().map(Vec::len));
            terms.extend(coefficients.into_values().flatten());
        }
        Self { variables, parameters, supports, nonzero: 0, lengths, terms, powers }
    }

    /// Cuts a list with an item for each term into coefficients, and those into polynomials.
    fn gather<T>(&self, mut coefficient: impl FnMut(std::ops::Range<usize>) -> T) -> Vec<Vec<T>> {
        let mut end = 0;
        let mut coefficients = self.lengths.iter().map(|&length| {
            end += length;
            coefficient(end - length..end)
        });
        self.supports
            .iter()
            .map(|support| coefficients.by_ref().take(support.len()).collect())
            .collect()
    }

    /// For each polynomial and monomial, the coefficient as a polynomial on `line`.
    pub fn on_line(&self, line: &Line) -> Vec<Vec<DensePoly>> {
        let field = line.field;
        let restrict = |power: &Vec<(usize, u32)>| {
            let factors = power
                .iter()
                .flat_map(|&(index, exponent)| std::iter::repeat_n(index, exponent as usize));
            factors.fold(DensePoly::one(), |product, i| {
                product.mul(&DensePoly::new(vec![line.origin[i], line.direction[i]]), field)
            })
        };
        let powers: Vec<_> = self.powers.iter().map(restrict).collect();
        self.gather(|range| {
            let add = |sum: DensePoly, (power, value): &(usize, Integer)| {
                sum.add_multiple(field.integer(value), &powers[*power], field)
            };
            self.terms[range].iter().fold(DensePoly::default(), add)
        })
    }

    /// The member at one point.
    pub fn at(&self, field: Field, point: &[u32]) -> Member {
        let constant = Line { field, origin: point.to_vec(), direction: vec![0; point.len()] };
        let values = |row: Vec<DensePoly>| row.iter().map(|value| value.coefficient(0)).collect();
        let coefficients = self.on_line(&constant).into_iter().map(values).collect();
        self.member(
            field,
            self.variables,
            Polynomials { supports: self.supports.clone(), coefficients },
        )
    }

    /// The member at a random prime and point.
    pub fn at_random(&self, primes: &mut Primes) -> Member {
        let (field, mut rng) = (primes.draw(), primes.rng());
        self.at(field, &(0..self.parameters).map(|_| field.random(&mut rng)).collect::<Vec<_>>())
    }

    /// All the members over `line` together, with its t as a last variable.
    pub fn over(&self, line: &Line) -> Member {
        let mut polynomials = Polynomials::default();
        for (support, coefficients) in self.supports.iter().zip(self.on_line(line)) {
            polynomials.push(support.iter().zip(&coefficients).flat_map(
                |(monomial, coefficient)| {
                    let powers =
                        coefficient.coefficients().iter().zip(0..).filter(|(c, _)| **c != 0);
                    powers.map(|(&c, power)| {
                        (monomial.exponents().iter().copied().chain([power]).collect(), c)
                    })
                },
            ));
        }
        self.member(line.field, self.variables + 1, polynomials)
    }

    fn member(&self, field: Field, variables: usize, mut equations: Polynomials) -> Member {
        let count = self.supports.len() - self.nonzero;
        let nonzero = Polynomials {
            supports: equations.supports.split_off(count),
            coefficients: equations.coefficients.split_off(count),
        };
        Member { field, variables, equations, nonzero }
    }

    /// The polynomials modulo the prime of each lane.
    pub fn reduce<'a>(&'a self, field: &'a LaneField) -> Reduced<'a> {
        let reduce = |(_, value): &(usize, Integer)| {
            // Neighbouring lanes often share their prime.
            let mut last = (0, 0);
            field.element(|_, field| {
                if last.0 != field.prime() {
                    last = (field.prime(), field.integer(value));
                }
                last.1
            })
        };
        Reduced { input: self, field, values: self.terms.iter().map(reduce).collect() }
    }
}

/// An [`Input`] modulo the prime of each lane.
pub struct Reduced<'a> {
    input: &'a Input,
    field: &'a LaneField,
    values: Vec<Lanes>,
}

impl Reduced<'_> {
    /// The coefficients at a point in each lane.
    pub fn at(&self, point: &[Lanes]) -> Vec<Vec<Lanes>> {
        let Self { input, field, values } = self;
        debug_assert!(point.len() >= input.parameters);
        let mut tables = vec![vec![field.one()]; point.len()];
        let evaluate = |power: &Vec<(usize, u32)>| {
            power.iter().fold(field.one(), |product, &(index, exponent)| {
                let table = &mut tables[index];
                while table.len() <= exponent as usize {
                    table.push(field.mul(table[table.len() - 1], point[index]));
                }
                field.mul(product, table[exponent as usize])
            })
        };
        let powers: Vec<_> = input.powers.iter().map(evaluate).collect();
        let factors: Vec<_> = input.terms.iter().map(|&(power, _)| powers[power]).collect();
        input.gather(|range| field.dot(&values[range.clone()], &factors[range]))
    }
}
