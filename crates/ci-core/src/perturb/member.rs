//! The real roots of one member along a move, as places at which a followed root can arrive.

use ci_branch::{ParametricSystem, Refinable, identify};
use ci_control::{Control, with_enough_bits};
use ci_interval::{Ball, Enclosure};
use ci_linalg::{Matrix, Norm};
use ci_model::angle::pi;
use ci_poly::{Polynomial, Rational};

use super::zero::{FIRST_BITS, Precision, is_proved_zero};
use crate::{Certainty, Constraint, Error, Family, Options, RealRoot, System};

/// A real root, as a point of the ring to start from or to arrive at.
pub(crate) struct Place(pub(crate) RealRoot);

impl Refinable<Error> for Place {
    fn enclose(&self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, Error> {
        self.0.enclose(bits, control)
    }
}

/// The family in one more variable `w` with the equation `wD = 1`, where `D` is the Jacobian
/// determinant. Its roots are the simple ones of `family`, so every member is finite and smooth.
pub(super) fn simple_part(family: &Family, options: &Options) -> Result<Family, Error> {
    let (n, names) = (family.unknowns().len(), family.names().len());
    let places: Vec<usize> = (0..names).map(|i| i + usize::from(i >= n)).collect();
    let lift = |g: &Polynomial| g.embed(names + 1, &places);
    let product =
        &lift(&family.jacobian_determinant(options)?) * &Polynomial::variable(names + 1, n);
    let equations =
        family.equations().iter().map(lift).chain([&product - &Polynomial::one(names + 1)]);
    let constraints = (family.constraints().iter())
        .map(|c| Constraint::new(lift(c.polynomial()), c.relation()).because_of(c.origin()));
    let variables = (0..=n).map(|i| format!("x{i}")).collect();
    let parameters = (n..names).map(|i| (format!("a{i}"), None)).collect();
    Family::new(variables, parameters, equations.collect(), constraints.collect())
}

/// The roots of a system that has finitely many, and else its simple ones.
pub(super) struct Roots {
    /// With a last coordinate `w` if they are not all.
    real: Vec<Place>,
    are_all: bool,
    /// That none is missing.
    certainty: Certainty,
}

impl Roots {
    pub(super) fn new(system: &System, options: &Options) -> Result<Self, Error> {
        let (solution, are_all) = match system.solve(options) {
            Err(Error::InfinitelyManyRoots) if system.as_family().check_square().is_ok() => {
                (Some(simple_part(system.as_family(), options)?.fibre(&[])?.solve(options)?), false)
            }
            // With an equation gone, no root is simple.
            Err(Error::InfinitelyManyRoots)
                if system.equations().len() < system.unknowns().len() =>
            {
                (None, false)
            }
            Err(Error::InfinitelyManyRoots) => (
                Some(system.solve_with(&crate::SolvePlan::new().with_isolated(true), options)?),
                false,
            ),
            solution => (Some(solution?), true),
        };
        let real =
            solution.iter().flat_map(|found| found.real_roots()).cloned().map(Place).collect();
        let certainty = solution
            .filter(|_| are_all)
            .map_or(Certainty::Probabilistic, |found| found.certainty());
        Ok(Self { real, are_all, certainty })
    }

    pub(super) fn into_simple(mut self) -> Vec<Place> {
        self.real.retain(|root| root.0.multiplicity() == 1);
        self.real
    }
}

/// A member, and its real roots whatever the constraints say.
pub(crate) struct Member {
    system: System,
    roots: Roots,
}

impl Member {
    /// With `is_inner`, those on the boundaries of the strict constraints are left out.
    pub(crate) fn new(system: System, is_inner: bool, options: &Options) -> Result<Self, Error> {
        let roots = Roots::new(&system.as_family().relaxed(is_inner)?.fibre(&[])?, options)?;
        Ok(Self { system, roots })
    }

    pub(super) fn system(&self) -> &System {
        &self.system
    }

    pub(crate) fn roots(&self) -> &[Place] {
        &self.roots.real
    }

    pub(crate) fn certainty(&self) -> Certainty {
        self.roots.certainty
    }

    /// A root in the user's variables.
    pub(crate) fn coordinates(&self, index: usize, options: &Options) -> Vec<Enclosure> {
        let bits = FIRST_BITS + 4 * u64::from(options.digits());
        written(&self.system, self.roots()[index].0.ring_box(), bits)
    }

    /// The index of the first constraint that a root breaks.
    pub(super) fn broken(
        &self,
        index: usize,
        certainty: &mut Certainty,
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        let root = &self.roots()[index].0;
        let places: Vec<usize> = (0..self.system.unknowns().len()).collect();
        for (position, constraint) in self.system.constraints().iter().enumerate() {
            let polynomial = constraint.polynomial().embed(root.ring_box().len(), &places);
            if !constraint.relation().holds(root.sign_of(&polynomial, control)?.rely(certainty)) {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    /// The indices of the roots that satisfy the constraints, if the member is finite.
    pub(crate) fn admitted(
        &self,
        certainty: &mut Certainty,
        control: &Control,
    ) -> Result<Option<Vec<usize>>, Error> {
        let mut admitted = Vec::new();
        for index in 0..self.roots().len() {
            admitted.extend(self.broken(index, certainty, control)?.is_none().then_some(index));
        }
        Ok(self.roots.are_all.then_some(admitted))
    }

    /// The distance to one of these from the real root `from` of `start`, a system in the same
    /// variables. Angles differ by the shorter way round.
    pub(super) fn distance(
        &self,
        (start, from): (&System, &Place),
        index: usize,
        norm: Norm,
        control: &Control,
    ) -> Result<Enclosure, Error> {
        let precision =
            Precision::for_input(start.equations().iter().chain(self.system.equations()));
        with_enough_bits(FIRST_BITS, control, |bits| {
            let p = written(&self.system, &from.enclose(bits, control)?, bits);
            let q = written(&self.system, &self.roots()[index].enclose(bits, control)?, bits);
            let q = in_the_turn_of(&self.system, q, &p, bits);
            let step = p.iter().zip(&q).map(|(p, q)| Ball::from_enclosure(&(q - p), bits));
            let distance = precision.settled(&Matrix::column(step.collect()).norm(norm), bits);
            if distance.is_none()
                && bits == FIRST_BITS
                && self.is_at((start, from), index, control)?
            {
                return Ok(Some(Enclosure::ZERO));
            }
            Ok(distance)
        })
    }

    /// Whether the root `point` of `start` is proved to be the one with this index.
    fn is_at(
        &self,
        (start, point): (&System, &Place),
        index: usize,
        control: &Control,
    ) -> Result<bool, Error> {
        for equation in self.system.equations() {
            if !is_proved_zero(equation, &point.0, start.equations(), control)? {
                return Ok(false);
            }
        }
        // Within a box that holds one root of this member, the two are the same.
        let (p, q) = (
            point.enclose(FIRST_BITS, control)?,
            self.roots()[index].enclose(FIRST_BITS, control)?,
        );
        let both: Vec<Enclosure> = p.iter().zip(&q).map(|(p, q)| p.hull(q)).collect();
        let isolates = |system: ParametricSystem| system.real_branch(&both, &[]).is_some();
        Ok(ParametricSystem::new(self.system.equations()).is_some_and(isolates))
    }

    /// The index of the root that `point` is. It must be one of them.
    pub(super) fn identify(
        &self,
        point: &impl Refinable<Error>,
        control: &Control,
    ) -> Result<usize, Error> {
        identify(point, self.roots(), control)?.ok_or(Error::Unlucky)
    }
}

/// The user's variables over a box that begins with the unknowns of `system`.
pub(crate) fn written(system: &System, sides: &[Enclosure], bits: u64) -> Vec<Enclosure> {
    match system.as_family().chart() {
        Some(chart) => chart.coordinates(sides, bits),
        None => sides[..system.unknowns().len()].to_vec(),
    }
}

/// `sides` with each angle moved by the whole turn, if any, that brings it nearest to `reference`.
pub(crate) fn in_the_turn_of(
    system: &System,
    mut sides: Vec<Enclosure>,
    reference: &[Enclosure],
    bits: u64,
) -> Vec<Enclosure> {
    let Some(chart) = system.as_family().chart() else { return sides };
    for (i, side) in sides.iter_mut().enumerate().filter(|(i, _)| chart.sine_of(*i).is_some()) {
        let (gap, half_turn) = (side.midpoint() - reference[i].midpoint(), pi(bits));
        let turns = i32::from(-&gap > *half_turn.hi()) - i32::from(gap > *half_turn.hi());
        *side = &*side + &half_turn.scale(&Rational::from(2 * turns));
    }
    sides
}
