//! A short stand-in for factors that are too long to list.

use ci_core::Polynomial;
use ci_modp::{DensePoly, Field};

const PRIME: u32 = 536_870_909;
const PROBE: u32 = 12_345;

/// Modulo the prime, sets parameter i to 5^(20+i) t + 7^(30+i), multiplies the factors and takes
/// the monic squarefree part. Returns its degree and its value at the probe.
pub(super) fn on_line(factors: &[Polynomial]) -> Option<(usize, u32)> {
    let field = Field::new(PRIME)?;
    let mut product = DensePoly::one();
    for factor in factors {
        let nodes: Vec<u32> = (0..=factor.total_degree()).collect();
        let values: Option<Vec<u32>> = nodes.iter().map(|&t| value(factor, t, field)).collect();
        product = product.mul(&DensePoly::interpolate(&nodes, &values?, field)?, field);
    }
    let repeated = product.gcd(&product.derivative(field), field);
    let squarefree = product.div_rem(&repeated, field).0.monic(field);
    Some((squarefree.degree()?, squarefree.evaluate(PROBE, field)))
}

fn value(factor: &Polynomial, t: u32, field: Field) -> Option<u32> {
    let coordinate = |i: u64| field.mul_add(field.pow(5, 20 + i), t, field.pow(7, 30 + i));
    let point: Vec<u32> = (0..factor.variable_count() as u64).map(coordinate).collect();
    factor.terms().iter().try_fold(0, |sum, (monomial, coefficient)| {
        let powers = point.iter().zip(monomial.exponents()).map(|(&x, &e)| field.pow(x, e.into()));
        Some(field.add(sum, powers.fold(field.rational(coefficient)?, |a, b| field.mul(a, b))))
    })
}
