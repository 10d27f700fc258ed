//! The real roots of one member along a move, as places at which a followed root can arrive.

use ci_control::{Control, with_enough_bits};
use ci_interval::{Ball, Enclosure};
use ci_linalg::{Matrix, Norm};
use ci_poly::Polynomial;

use crate::job::digits::settled;
use crate::{Constraint, Error, Family, Options, RealRoot, System};

const FIRST_BITS: u64 = 64;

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
    let constraints =
        family.constraints().iter().map(|c| Constraint::new(lift(c.polynomial()), c.relation()));
    let variables = (0..=n).map(|i| format!("x{i}")).collect();
    let parameters = (n..names).map(|i| (format!("a{i}"), None)).collect();
    Family::new(variables, parameters, equations.collect(), constraints.collect())
}

/// All real roots of a member that has finitely many roots, and else its simple real roots.
pub(super) struct Member {
    system: System,
    /// With a last coordinate `w` if the member is not finite.
    roots: Vec<RealRoot>,
    is_finite: bool,
}

impl Member {
    pub(super) fn new(system: System, options: &Options) -> Result<Self, Error> {
        let (solution, is_finite) = match system.solve(options) {
            Err(Error::InfinitelyManyRoots) if system.as_family().check_square().is_ok() => {
                (simple_part(system.as_family(), options)?.fibre(&[])?.solve(options)?, false)
            }
            // With an equation gone, no root is simple.
            Err(Error::InfinitelyManyRoots) => {
                return Ok(Self { system, roots: Vec::new(), is_finite: false });
            }
            solution => (solution?, true),
        };
        Ok(Self { system, roots: solution.real_roots().to_vec(), is_finite })
    }

    pub(super) fn equations(&self) -> &[Polynomial] {
        self.system.equations()
    }

    /// Whether there is one variable, and the indices are in the order of the roots.
    pub(super) fn is_ordered(&self) -> bool {
        let is_before =
            |a: &RealRoot, b: &RealRoot| a.coordinates()[0].hi() < b.coordinates()[0].lo();
        self.is_finite && self.system.unknowns().len() == 1 && self.roots.is_sorted_by(is_before)
    }

    /// The indices of the simple roots.
    pub(super) fn simple(&self) -> impl Iterator<Item = usize> {
        (0..self.roots.len()).filter(|&index| self.roots[index].multiplicity() == 1)
    }

    pub(super) fn coordinates(&self, index: usize) -> &[Enclosure] {
        &self.roots[index].coordinates()[..self.system.unknowns().len()]
    }

    pub(super) fn enclose(
        &self,
        index: usize,
        bits: u64,
        control: &Control,
    ) -> Result<Vec<Enclosure>, Error> {
        let mut sides = self.roots[index].enclose(bits, control)?;
        sides.truncate(self.system.unknowns().len());
        Ok(sides)
    }

    /// The index of the first of `constraints` that a root breaks.
    pub(super) fn broken(
        &self,
        index: usize,
        constraints: &[Constraint],
        control: &Control,
    ) -> Result<Option<usize>, Error> {
        let root = &self.roots[index];
        let places: Vec<usize> = (0..self.system.unknowns().len()).collect();
        for (position, constraint) in constraints.iter().enumerate() {
            let polynomial = constraint.polynomial().embed(root.coordinates().len(), &places);
            if !constraint.relation().holds(root.sign_of(&polynomial, control)?.guess()) {
                return Ok(Some(position));
            }
        }
        Ok(None)
    }

    /// The indices of the roots that satisfy `constraints`, if the member is finite.
    pub(super) fn admitted(
        &self,
        constraints: &[Constraint],
        control: &Control,
    ) -> Result<Option<Vec<usize>>, Error> {
        let mut admitted = Vec::new();
        for index in 0..self.roots.len() {
            admitted.extend(self.broken(index, constraints, control)?.is_none().then_some(index));
        }
        Ok(self.is_finite.then_some(admitted))
    }

    /// Which of the roots is the point that `enclose` boxes to so many bits. It must be one of them.
    pub(super) fn identify(
        &self,
        mut enclose: impl FnMut(u64) -> Result<Vec<Enclosure>, Error>,
        control: &Control,
    ) -> Result<usize, Error> {
        let mut candidates: Vec<usize> = (0..self.roots.len()).collect();
        with_enough_bits(FIRST_BITS / 2, control, |bits| {
            let sides = enclose(bits)?;
            for index in std::mem::take(&mut candidates) {
                let overlaps = self
                    .enclose(index, bits, control)?
                    .iter()
                    .zip(&sides)
                    .all(|(a, b)| a.overlaps(b));
                candidates.extend(overlaps.then_some(index));
            }
            match candidates[..] {
                [] => Err(Error::Unlucky),
                [only] => Ok(Some(only)),
                _ => Ok(None),
            }
        })
    }

    /// The distance from a real root of another system in the same variables to one of these.
    pub(super) fn distance(
        &self,
        from: &RealRoot,
        index: usize,
        norm: Norm,
        options: &Options,
    ) -> Result<Enclosure, Error> {
        let control = options.control();
        with_enough_bits(FIRST_BITS, control, |bits| {
            let (p, q) = (from.enclose(bits, control)?, self.enclose(index, bits, control)?);
            let step = p.iter().zip(&q).map(|(p, q)| Ball::from_enclosure(&(q - p), bits));
            let distance = settled(&Matrix::column(step.collect()).norm(norm));
            if distance.is_none()
                && bits == FIRST_BITS
                && self.position(from, options)? == Some(index)
            {
                return Ok(Some(Enclosure::ZERO));
            }
            Ok(distance)
        })
    }

    /// The index of `point` among the roots, if it is one.
    fn position(&self, point: &RealRoot, options: &Options) -> Result<Option<usize>, Error> {
        let control = options.control();
        for equation in self.equations() {
            if point.sign_of(equation, control)?.guess().is_ne() {
                return Ok(None);
            }
        }
        if !self.is_finite
            && point
                .sign_of(&self.system.as_family().jacobian_determinant(options)?, control)?
                .guess()
                .is_eq()
        {
            return Ok(None);
        }
        self.identify(|bits| point.enclose(bits, control), control).map(Some)
    }
}
