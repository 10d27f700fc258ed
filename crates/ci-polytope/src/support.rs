//! The exponents of an equation, and the simplex around them, lifted to random heights.

use ci_control::Rng;
use ci_poly::Polynomial;

/// Heights have this many bits, and those of the degree. Two events then tie about once in 10⁹ steps.
const HEIGHT_BITS: u32 = 40;

/// With no more variables and no higher degree, the products in a step fit 128 bits.
const MOST_VARIABLES: usize = 1 << 8;
const HIGHEST_DEGREE: u32 = 1 << 12;

/// A lattice point and its height.
pub(crate) struct Point {
    /// The nonzero coordinates, after their indices.
    entries: Vec<(usize, i64)>,
    pub(crate) height: i64,
}

impl Point {
    #[inline]
    pub(crate) fn dot(&self, vector: &[i64]) -> i64 {
        self.entries.iter().map(|&(i, e)| e * vector[i]).sum()
    }

    #[inline]
    pub(crate) fn wide_dot(&self, vector: &[i128]) -> i128 {
        self.entries.iter().map(|&(i, e)| i128::from(e) * vector[i]).sum()
    }
}

/// The points of one equation.
pub(crate) struct Support {
    pub(crate) degree: i64,
    /// The vertices of the unit simplex, which stands in until the equation has its turn.
    pub(crate) unit: Vec<Point>,
    /// The same times the degree, heights too, and then the origin and the exponents.
    pub(crate) points: Vec<Point>,
}

impl Support {
    /// `None` unless the system is square, of a size that fits, and no equation is constant.
    ///
    /// In simplex `i` only vertices 0 and `i + 1` have height 0, so those edges are the one mixed cell.
    pub(crate) fn of_system(equations: &[Polynomial], rng: &mut Rng) -> Option<Vec<Self>> {
        let n = equations.len();
        let fits = |f: &Polynomial| {
            f.variable_count() == n && (1..=HIGHEST_DEGREE).contains(&f.total_degree())
        };
        if !(1..=MOST_VARIABLES).contains(&n) || !equations.iter().all(fits) {
            return None;
        }
        let lift = |(i, equation): (usize, &Polynomial)| {
            let degree = i64::from(equation.total_degree());
            let mut height = |scale: i64| rng.between(1, scale << HEIGHT_BITS);
            let heights: Vec<i64> =
                (0..=n).map(|v| if v == 0 || v == i + 1 { 0 } else { height(1) }).collect();
            let simplex = |size: i64| -> Vec<Point> {
                let vertex = |v: usize| Point {
                    entries: v.checked_sub(1).map(|index| (index, size)).into_iter().collect(),
                    height: size * heights[v],
                };
                (0..=n).map(vertex).collect()
            };
            let mut points = simplex(degree);
            points.push(Point { entries: Vec::new(), height: height(degree) });
            for (monomial, _) in equation.terms().iter().filter(|term| term.0.degree() > 0) {
                let entries = monomial.exponents().iter().map(|&e| i64::from(e)).enumerate();
                let entries = entries.filter(|entry| entry.1 > 0).collect();
                points.push(Point { entries, height: height(degree) });
            }
            Self { degree, unit: simplex(1), points }
        };
        Some(equations.iter().enumerate().map(lift).collect())
    }
}
