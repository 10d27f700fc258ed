//! A branch over one box of parameters, tied to a root that is already known.
//!
//! Two continuous simple roots that agree at one point of a connected set agree on all of it. So a
//! chart whose region holds the branch's root at one point of its box describes that same branch.

use ci_interval::Enclosure;
use ci_poly::Rational;

use crate::equations::Equations;
use crate::proof::{Disc, Evaluator, Proof, Rectangle, Region, Tangent, krawczyk, newton, regions};

/// Makes charts in one arithmetic.
pub(super) struct Atlas<'a, T: Region> {
    system: Evaluator<'a, T>,
}

impl<'a> Atlas<'a, Disc> {
    pub(super) fn in_doubles(equations: &'a Equations) -> Self {
        Self { system: equations.in_doubles() }
    }
}

impl<'a, T: Region> Atlas<'a, T> {
    pub(super) fn new(equations: &'a Equations, precision: u64) -> Self {
        Self { system: Evaluator::new(equations.program(), precision) }
    }

    pub(super) fn precision(&self) -> u64 {
        self.system.precision()
    }

    pub(super) fn root(&self, root: &[Rectangle]) -> Vec<T> {
        regions(root, self.precision())
    }

    pub(super) fn cell(&self, cell: &[Enclosure]) -> Vec<T> {
        cell.iter().map(|side| T::from_enclosure(side, self.precision())).collect()
    }

    pub(super) fn point(&self, point: &[Rational]) -> Vec<T> {
        point.iter().map(|value| T::from_rational(value, self.precision())).collect()
    }

    /// The branch over `cell`, given a box `known` that holds it at some point of the cell.
    pub(super) fn chart(&self, known: &[T], cell: &[T]) -> Option<Proof<T>> {
        krawczyk(&self.system, &newton(&self.system, known, cell)?, cell, known)
    }

    /// Whether this arithmetic can prove the root of one member.
    pub(super) fn proves(&self, root: &[Rectangle], point: &[Rational]) -> bool {
        self.chart(&self.root(root), &self.point(point)).is_some()
    }

    /// A box for the branch at a point of a chart's cell, narrow if that can be proved.
    pub(super) fn root_at(&self, chart: &Proof<T>, point: &[Rational]) -> Vec<T> {
        let point = self.point(point);
        newton(&self.system, &chart.enclosure, &point)
            .and_then(|center| krawczyk(&self.system, &center, &point, &center))
            .map(|proof| proof.enclosure)
            .filter(|narrow| chart.region.iter().zip(narrow).all(|(region, x)| region.surrounds(x)))
            .unwrap_or_else(|| chart.enclosure.clone())
    }

    pub(super) fn velocities(&self, root: &[Rectangle], point: &[Rational]) -> Option<Vec<Vec<T>>> {
        let center: Vec<T> = self.root(root).iter().map(T::center).collect();
        Some(Tangent::new(&self.system, &center, &self.point(point))?.velocities)
    }

    /// A guess at how many bits cancel in the Jacobian near the root.
    pub(super) fn stiffness(&self, root: &[Rectangle], point: &[Rational]) -> i64 {
        let center: Vec<T> = self.root(root).iter().map(T::center).collect();
        let tangent = Tangent::new(&self.system, &center, &self.point(point));
        tangent.map_or(0, |tangent| tangent.log2_stiffness())
    }

    /// For each parameter, a guess at the logarithm of how much its range in `cell` hinders the test
    /// near the root at `point`.
    pub(super) fn strains(
        &self,
        root: &[T],
        point: &[Rational],
        cell: &[Enclosure],
    ) -> Option<Vec<i64>> {
        let center: Vec<T> = root.iter().map(T::center).collect();
        let parameters = self.point(point);
        let tangent = Tangent::new(&self.system, &center, &parameters)?;
        let strain = |(j, side): (usize, &Enclosure)| {
            // A small part of the range keeps the strain proportional to it.
            let part = T::from_rational(&(side.width() >> 10u32), self.precision());
            let mut moved = parameters.clone();
            moved[j] = moved[j].add(&part.reach(&part));
            tangent.log2_strain(&moved)
        };
        Some(cell.iter().enumerate().map(strain).collect())
    }
}
