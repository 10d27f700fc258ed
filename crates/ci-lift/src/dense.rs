//! Dense interpolation from parallel lines.
//!
//! On the line through (0, b) with direction (1, c), a polynomial P of degree D restricts to
//! P(t, b + ct), which again has degree D in t and b together. Its coefficient of t^k is therefore
//! fixed by the lines whose b lie in a triangular grid of side D - k. Undoing the shear gives P.

use std::collections::BTreeMap;

use ci_modp::{DensePoly, Field};

use crate::Line;

/// The number of monomials of degree at most `degree` in `variables` variables, or `usize::MAX`.
pub(crate) fn monomial_count(variables: usize, degree: usize) -> usize {
    (1..=variables)
        .try_fold(1usize, |count, i| Some(count.checked_mul(degree + i)? / i))
        .unwrap_or(usize::MAX)
}

/// The monomials of degree at most `degree`. Those of a lower degree form a prefix.
fn monomials(variables: usize, degree: usize) -> Vec<Vec<u32>> {
    let mut all = vec![Vec::new()];
    for _ in 0..variables {
        let extend = |prefix: Vec<u32>| {
            (0..=degree as u32 - prefix.iter().sum::<u32>())
                .map(move |exponent| [&prefix[..], &[exponent]].concat())
        };
        all = all.into_iter().flat_map(extend).collect();
    }
    all.sort_by_key(|exponents| exponents.iter().sum::<u32>());
    all
}

/// The lines that fix all polynomials of degree at most `degree`: parallel to `base`, at whole steps from it.
pub(crate) fn grid(base: &Line, degree: usize) -> Vec<Line> {
    let shifted = |steps: Vec<u32>| {
        let steps = std::iter::once(0).chain(steps);
        base.through(
            base.origin
                .iter()
                .zip(steps)
                .map(|(&origin, step)| base.field.add(origin, step))
                .collect(),
        )
    };
    monomials(base.origin.len() - 1, degree).into_iter().map(shifted).collect()
}

/// The monomials up to a degree, arranged for interpolation one direction at a time.
pub(crate) struct Simplex {
    pub(crate) monomials: Vec<Vec<u32>>,
    degree: usize,
    /// For each monomial, the line of the grid that its value is first read from.
    sources: Vec<usize>,
    /// For each variable after the first, the runs of monomials that differ in it alone.
    axes: Vec<Vec<Vec<usize>>>,
    /// For each variable after the first, the runs along which it takes the place of the first.
    shears: Vec<Vec<Vec<usize>>>,
}

impl Simplex {
    pub(crate) fn new(variables: usize, degree: usize) -> Self {
        let all = monomials(variables, degree);
        let lines: BTreeMap<_, _> = monomials(variables - 1, degree).into_iter().zip(0..).collect();
        let runs = |variable: usize, shear: bool| {
            let mut runs: BTreeMap<Vec<u32>, Vec<usize>> = BTreeMap::new();
            for (index, exponents) in all.iter().enumerate() {
                let mut start = exponents.clone();
                let exponent = std::mem::take(&mut start[variable]);
                start[0] += if shear { exponent } else { 0 };
                runs.entry(start).or_default().push(index);
            }
            let mut runs: Vec<_> = runs.into_values().filter(|run| run.len() > 1).collect();
            runs.iter_mut().for_each(|run| run.sort_by_key(|&index| all[index][variable]));
            runs
        };
        Self {
            sources: all.iter().map(|exponents| lines[&exponents[1..]]).collect(),
            axes: (1..variables).map(|variable| runs(variable, false)).collect(),
            shears: (1..variables).map(|variable| runs(variable, true)).collect(),
            monomials: all,
            degree,
        }
    }

    /// The coefficients of the polynomial with these restrictions to the [`grid`] of `base`.
    pub(crate) fn interpolate(&self, base: &Line, restrictions: &[&DensePoly]) -> Vec<u32> {
        let field = base.field;
        let read = |(exponents, &line): (&Vec<u32>, &usize)| {
            restrictions[line].coefficient(exponents[0] as usize)
        };
        let mut values: Vec<u32> = self.monomials.iter().zip(&self.sources).map(read).collect();
        if self.axes.is_empty() {
            return values;
        }
        // A triangular grid is no product, so all axes go to Newton form before any leaves it.
        let to_newton = divided_differences(field, self.degree);
        for runs in &self.axes {
            transform(field, &mut values, runs, &to_newton);
        }
        for (runs, &first) in self.axes.iter().zip(&base.origin[1..]) {
            transform(
                field,
                &mut values,
                runs,
                &products(field, self.degree, |k| field.add(first, k)),
            );
        }
        for (runs, &slope) in self.shears.iter().zip(&base.direction[1..]) {
            transform(field, &mut values, runs, &products(field, self.degree, |_| slope));
        }
        values
    }
}

/// Replaces each run of `values` by the combination of `rows` with those weights, cut to its length.
fn transform(field: Field, values: &mut [u32], runs: &[Vec<usize>], rows: &[Vec<u32>]) {
    let columns: Vec<Vec<u32>> = (0..rows.len())
        .map(|j| rows.iter().map(|row| row.get(j).copied().unwrap_or(0)).collect())
        .collect();
    let mut weights = Vec::new();
    for run in runs {
        weights.clear();
        weights.extend(run.iter().map(|&index| values[index]));
        weights.resize(run.len().next_multiple_of(16), 0);
        for (&index, column) in run.iter().zip(&columns) {
            values[index] = field.dot(&weights, column);
        }
    }
}

/// Row i holds what the value at node i adds to each divided difference, for nodes one apart.
fn divided_differences(field: Field, degree: usize) -> Vec<Vec<u32>> {
    let mut inverse_factorials = field.small_inverses(degree);
    for k in 1..=degree {
        inverse_factorials[k] = field.mul(inverse_factorials[k - 1], inverse_factorials[k]);
    }
    let entry = |i: usize, k: usize| {
        k.checked_sub(i).map_or(0, |gap| {
            let size = field.mul(inverse_factorials[i], inverse_factorials[gap]);
            if gap % 2 == 1 { field.neg(size) } else { size }
        })
    };
    (0..=degree).map(|i| (0..=degree).map(|k| entry(i, k)).collect()).collect()
}

/// Row k holds the coefficients of the product of x - root(j) over j < k.
fn products(field: Field, degree: usize, root: impl Fn(u32) -> u32) -> Vec<Vec<u32>> {
    let mut rows = vec![vec![1]];
    for k in 0..degree {
        let mut next = [&[0], &rows[k][..]].concat();
        field.axpy(&mut next, field.neg(root(k as u32)), &rows[k]);
        rows.push(next);
    }
    rows
}
