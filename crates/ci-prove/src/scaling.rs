//! Powers of two that bring the coefficients of a system near 1.
//!
//! With `x_j = 2^(s_j) y_j`, the term `c x^a` has the size `log|c| + a·s`. The shifts `s` minimize
//! the variance of these sizes within each equation (Meintjes and Morgan, "A methodology for solving
//! chemical equilibrium systems", 1987).

use ci_poly::{Polynomial, Rational};

use crate::tuning::{SCALING_RIDGE, SCALING_SWEEPS};

/// The exponents `s` for the first `equations.len()` inputs. Any further input keeps its scale.
pub(crate) fn variable_shifts(equations: &[Polynomial]) -> Vec<i64> {
    let n = equations.len();
    let mut normal = vec![vec![0.0; n]; n];
    let mut right = vec![0.0; n];
    for terms in equations.iter().map(Polynomial::terms).filter(|terms| terms.len() > 1) {
        let mut totals = vec![0.0; n];
        let mut total_size = 0.0;
        for (monomial, coefficient) in terms {
            let size = log2(coefficient) as f64;
            total_size += size;
            let exponents = &monomial.exponents()[..n];
            for (i, &a) in exponents.iter().enumerate().filter(|&(_, &a)| a > 0) {
                totals[i] += f64::from(a);
                right[i] -= f64::from(a) * size;
                for (entry, &b) in normal[i].iter_mut().zip(exponents) {
                    *entry += f64::from(a) * f64::from(b);
                }
            }
        }
        for i in 0..n {
            let mean = totals[i] / terms.len() as f64;
            right[i] += mean * total_size;
            normal[i].iter_mut().zip(&totals).for_each(|(entry, total)| *entry -= mean * total);
        }
    }
    let mut shifts = vec![0.0; n];
    for i in (0..SCALING_SWEEPS).flat_map(|_| 0..n) {
        shifts[i] = 0.0;
        let others: f64 = normal[i].iter().zip(&shifts).map(|(entry, shift)| entry * shift).sum();
        shifts[i] = (right[i] - others) / (normal[i][i] + SCALING_RIDGE);
    }
    shifts.into_iter().map(|shift| shift.round() as i64).collect()
}

/// The polynomial in the scaled variables, with the same values.
pub fn in_scaled_variables(polynomial: &Polynomial, shifts: &[i64]) -> Polynomial {
    map_sizes(polynomial, |exponents| {
        exponents.iter().zip(shifts).map(|(&a, shift)| i64::from(a) * shift).sum()
    })
}

/// A multiple by a power of two whose greatest coefficient is near 1.
pub(crate) fn normalized(equation: &Polynomial) -> Polynomial {
    let greatest = equation.terms().iter().map(|(_, c)| log2(c)).max().unwrap_or(0);
    map_sizes(equation, |_| -greatest)
}

fn map_sizes(polynomial: &Polynomial, shift: impl Fn(&[u32]) -> i64) -> Polynomial {
    let terms = polynomial.terms().iter().map(|(m, c)| (m.clone(), c << shift(m.exponents())));
    Polynomial::from_terms(polynomial.variable_count(), terms)
}

fn log2(nonzero: &Rational) -> i64 {
    nonzero.floor_log_base_2_abs()
}
