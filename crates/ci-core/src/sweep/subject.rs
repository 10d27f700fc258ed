//! The family that is swept, and its members solved from nothing.

use ci_format::DocumentError;
use ci_model::angle::half_tangent;
use ci_poly::Rational;
use ci_sweep::Sweeper;
use rayon::prelude::*;

use super::carried;
use super::result::{Sweep, SweptPoint, SweptRoot};
use crate::{Certainty, Error, Family, Options, RealRoot};

/// The tangent of half an angle is rounded to as many bits as other constants are.
const HALF_TANGENT_BITS: u64 = 112;

pub(super) struct Subject {
    /// With only the parameters that are swept.
    family: Family,
    /// For each coordinate of a point, the position of its parameter in the family.
    positions: Vec<usize>,
    wants_roots: bool,
    options: Options,
}

impl Subject {
    pub(super) fn new(
        family: &Family,
        parameters: &[impl AsRef<str>],
        wants_roots: bool,
        options: &Options,
    ) -> Result<Self, Error> {
        let numbered: Vec<_> = parameters.iter().map(AsRef::as_ref).zip(0..).collect();
        let coordinates = family.by_parameter(&numbered)?;
        if let Some((name, _)) = numbered.iter().find(|it| !coordinates.contains(&Some(it.1))) {
            return Err(DocumentError::RepeatedName((*name).to_owned()).into());
        }
        if parameters.is_empty() {
            return Err(Error::NoParameters);
        }
        let (mut fixed, mut positions) = (Vec::new(), vec![0; parameters.len()]);
        for (index, (name, coordinate)) in family.parameters().iter().zip(coordinates).enumerate() {
            match (coordinate, &family.base()[index]) {
                (Some(coordinate), _) => positions[coordinate] = index - fixed.len(),
                (None, Some(value)) => fixed.push((name, value.clone())),
                (None, None) => return Err(DocumentError::MissingValue(name.clone()).into()),
            }
        }
        let options = options.clone().with_control(options.control().quiet());
        Ok(Self { family: family.fix(&fixed)?, positions, wants_roots, options })
    }

    pub(super) fn into_sweep(self, points: Vec<SweptPoint>) -> Sweep {
        Sweep {
            parameters: self
                .positions
                .iter()
                .map(|&i| self.family.parameters()[i].clone())
                .collect(),
            variables: self.family.variables().to_vec(),
            points,
        }
    }

    pub(super) fn check(&self, point: &[Rational]) -> Result<(), Error> {
        Error::check_dimension(self.positions.len(), point.len())
    }

    fn in_family_order(&self, point: &[Rational]) -> Vec<Rational> {
        let mut ordered = point.to_vec();
        self.positions.iter().zip(point).for_each(|(&i, value)| ordered[i] = value.clone());
        ordered
    }

    /// The point in the parameters of the polynomial ring, if the polynomials hold there.
    fn in_ring(&self, point: &[Rational]) -> Option<Vec<Rational>> {
        self.family.check_movable().ok()?;
        let is_angle = |index| self.family.chart().is_some_and(|it| it.is_angle_parameter(index));
        let coordinate = |(index, value): (usize, Rational)| match is_angle(index) {
            true => {
                Some(half_tangent(&value, HALF_TANGENT_BITS)?.rounded(HALF_TANGENT_BITS).midpoint())
            }
            false => Some(value),
        };
        self.in_family_order(point).into_iter().enumerate().map(coordinate).collect()
    }

    /// The sweeper from a generic member near the base point, or else near the `first` point.
    pub(super) fn sweeper(&self, first: &[Rational]) -> Result<Option<Sweeper>, Error> {
        let Some(first) = self.in_ring(first) else { return Ok(None) };
        let typical = |(base, first): (&Option<Rational>, Rational)| {
            base.iter().cloned().chain([first]).find(|value| *value != 0u32).unwrap_or(1.into())
        };
        let typical = self.family.document().ring_values().iter().zip(first).map(typical);
        carried::sweeper(&self.family, typical.collect(), &self.options)
    }

    /// The results at the points of one run.
    pub(super) fn run(
        &self,
        sweeper: Option<&Sweeper>,
        points: &[Vec<Rational>],
    ) -> Vec<Result<SweptPoint, Error>> {
        let in_ring: Vec<_> = points.iter().map(|point| self.in_ring(point)).collect();
        let reachable: Vec<_> = in_ring.iter().flatten().cloned().collect();
        let carried = sweeper.map(|sweeper| sweeper.run(&reachable, self.options.control()));
        let mut carried = match carried.transpose() {
            Ok(carried) => carried.into_iter().flatten(),
            Err(stop) => return vec![Err(stop.into()); points.len()],
        };
        let attempts: Vec<_> =
            in_ring.into_iter().map(|point| point.map(|p| (p, carried.next().flatten()))).collect();
        let finish = |(at, attempt): (&Vec<Rational>, Option<(Vec<Rational>, Option<_>)>)| {
            self.options.control().check()?;
            let Some((point, roots)) = attempt else { return self.solve(at, None) };
            let judge = |roots| {
                carried::judge(&self.family, &point, roots, self.wants_roots, &self.options)
            };
            match roots.map(judge).transpose()?.flatten() {
                Some((roots, certainty)) => Ok(self.point(at, roots, certainty)),
                None => self.solve(at, Some(&point)),
            }
        };
        points.par_iter().zip(attempts).map(finish).collect()
    }

    fn has_rates(&self) -> bool {
        self.family.chart().is_some_and(|chart| chart.has_rates())
    }

    fn point(&self, at: &[Rational], roots: Vec<SweptRoot>, certainty: Certainty) -> SweptPoint {
        let stable = roots.iter().filter(|root| root.stable == Some(true)).count();
        SweptPoint {
            at: at.to_vec(),
            real: Some(roots.len()),
            stable: self.has_rates().then_some(stable),
            roots: self.wants_roots.then_some(roots),
            certainty,
        }
    }

    fn solve(&self, at: &[Rational], in_ring: Option<&[Rational]>) -> Result<SweptPoint, Error> {
        let member = match in_ring {
            Some(point) => self.family.fibre(point)?,
            None => self.family.member(&self.in_family_order(at))?,
        };
        let counted = |real, certainty| SweptPoint {
            at: at.to_vec(),
            real,
            stable: None,
            roots: None,
            certainty,
        };
        let root = |root: &RealRoot| SweptRoot {
            coordinates: root.coordinates().to_vec(),
            stable: root.stable(),
        };
        let found = if self.wants_roots || self.has_rates() {
            let digits = if self.wants_roots { self.options.digits() } else { 1 };
            member.solve(&self.options.clone().with_digits(digits)).map(|solution| {
                self.point(
                    at,
                    solution.real_roots().iter().map(root).collect(),
                    solution.certainty(),
                )
            })
        } else {
            member
                .count_real_roots(&self.options)
                .map(|it| counted(Some(it.real()), it.certainty()))
        };
        match found {
            Err(Error::InfinitelyManyRoots) => Ok(counted(None, Certainty::Probabilistic)),
            found => found,
        }
    }
}
