//! A branch over one box of parameters, tied to a root that is already known.
//!
//! Two continuous simple roots that agree at one point of a connected set agree on all of it. So a
//! chart whose region holds the branch's root at one point of its box describes that same branch.

use ci_evaluate::Evaluator;
use ci_interval::Enclosure;
use ci_poly::Rational;
use ci_prove::{Disc, Equations, Proof, Rectangle, Region, Tangent, krawczyk, newton, regions};

pub(crate) const DOUBLE_PRECISION: u64 = f64::MANTISSA_DIGITS as u64;

/// Runs an expression on an [`Atlas`] in the arithmetic that suits a real or complex root and a precision.
macro_rules! with_atlas {
    ($equations:expr, $real:expr, $precision:expr, |$atlas:ident| $body:expr) => {
        match ($precision == $crate::chart::DOUBLE_PRECISION, $real) {
            (true, _) => {
                let $atlas = Atlas::<ci_prove::Disc>::in_doubles($equations);
                $body
            }
            (false, true) => {
                let $atlas = Atlas::<ci_interval::Ball>::new($equations, $precision);
                $body
            }
            (false, false) => {
                let $atlas = Atlas::<ci_prove::Rectangle>::new($equations, $precision);
                $body
            }
        }
    };
}
pub(crate) use with_atlas;

/// Makes charts in one arithmetic.
pub(crate) struct Atlas<'a, T: Region> {
    system: Evaluator<'a, T>,
}

impl<'a> Atlas<'a, Disc> {
    pub(crate) fn in_doubles(equations: &'a Equations) -> Self {
        Self { system: equations.in_doubles() }
    }
}

impl<'a, T: Region> Atlas<'a, T> {
    pub(crate) fn new(equations: &'a Equations, precision: u64) -> Self {
        Self { system: Evaluator::new(equations.program(), precision) }
    }

    pub(crate) fn precision(&self) -> u64 {
        self.system.precision()
    }

    pub(crate) fn root(&self, root: &[Rectangle]) -> Vec<T> {
        regions(root, self.precision())
    }

    pub(crate) fn cell(&self, cell: &[Enclosure]) -> Vec<T> {
        cell.iter().map(|side| T::from_enclosure(side, self.precision())).collect()
    }

    pub(crate) fn point(&self, point: &[Rational]) -> Vec<T> {
        point.iter().map(|value| T::enclosing(value, self.precision())).collect()
    }

    /// The branch over `cell`, given a box `known` that holds it at some point of the cell.
    pub(crate) fn chart(&self, known: &[T], cell: &[T]) -> Option<Proof<T>> {
        krawczyk(&self.system, &newton(&self.system, known, cell)?, cell, known)
    }

    /// Whether this arithmetic can prove the root of one member.
    pub(crate) fn proves(&self, root: &[Rectangle], point: &[Rational]) -> bool {
        self.chart(&self.root(root), &self.point(point)).is_some()
    }

    /// A box for the branch at a point of a chart's cell, narrow if that can be proved.
    pub(crate) fn root_at(&self, chart: &Proof<T>, point: &[Rational]) -> Vec<T> {
        let point = self.point(point);
        newton(&self.system, &chart.enclosure, &point)
            .and_then(|center| krawczyk(&self.system, &center, &point, &center))
            .map(|proof| proof.enclosure)
            .filter(|narrow| chart.region.iter().zip(narrow).all(|(region, x)| region.surrounds(x)))
            .unwrap_or_else(|| chart.enclosure.clone())
    }

    pub(crate) fn velocities(&self, root: &[Rectangle], point: &[Rational]) -> Option<Vec<Vec<T>>> {
        let center: Vec<T> = self.root(root).iter().map(T::middle).collect();
        Some(Tangent::new(&self.system, &center, &self.point(point))?.velocities)
    }

    /// A guess at how many bits cancel in the Jacobian near the root.
    pub(crate) fn stiffness(&self, root: &[Rectangle], point: &[Rational]) -> i64 {
        let center: Vec<T> = self.root(root).iter().map(T::middle).collect();
        let tangent = Tangent::new(&self.system, &center, &self.point(point));
        tangent.map_or(0, |tangent| tangent.log2_stiffness())
    }

    /// For each parameter, a guess at the logarithm of how much its range in `cell` hinders the test
    /// near the root at `point`.
    pub(crate) fn strains(
        &self,
        root: &[T],
        point: &[Rational],
        cell: &[Enclosure],
    ) -> Option<Vec<i64>> {
        let center: Vec<T> = root.iter().map(T::middle).collect();
        let parameters = self.point(point);
        let tangent = Tangent::new(&self.system, &center, &parameters)?;
        let strain = |(j, side): (usize, &Enclosure)| {
            // A small part of the range keeps the strain proportional to it.
            let part = T::enclosing(&(side.width() >> 10u32), self.precision());
            let mut moved = parameters.clone();
            moved[j] = moved[j].plus(&part.reach(&part));
            tangent.log2_strain(&moved)
        };
        Some(cell.iter().enumerate().map(strain).collect())
    }
}
