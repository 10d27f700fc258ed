//! What becomes of a root along a move. `ci_branch::Path` follows it, and asks here for the algebra.

use ci_branch::{End, Members, Path, Segment, identify};
use ci_interval::Enclosure;
use ci_linalg::Norm;
use ci_poly::{Polynomial, Rational};
use ci_sturm::RealAlgebraic;

use super::Fate;
use super::member::{Member, Place, Roots, simple_part};
use crate::{Breakpoint, Cause, Certainty, Constraint, Error, Family, Options, Relation, System};

/// The breakpoints from `t = 0` to 2; going past 1 leaves room for a member beyond the last one.
pub(super) fn breakpoints(segment: &Family, options: &Options) -> Result<Vec<Breakpoint>, Error> {
    segment.breakpoints(Some(&Enclosure::between(0.into(), 2.into())), options)
}

/// The members `F(t, x)` from `t = 0` to 1.
pub(super) struct Move<'a> {
    /// With no constraints but the poles.
    relaxed: Family,
    equations: Vec<Polynomial>,
    /// The poles, if a root may run into one.
    poles: Vec<Polynomial>,
    /// The values of `t` at which a simple root may be lost, if they are at hand.
    obstacles: Option<Vec<RealAlgebraic>>,
    pub(super) first: System,
    pub(super) last: Member,
    options: &'a Options,
}

/// Those of the `breakpoints` of `family` at which a simple root may be lost.
fn obstacles(family: &Family, breakpoints: &[Breakpoint]) -> Vec<RealAlgebraic> {
    let loses_roots = |cause: &Cause| *cause == Cause::Singular || is_leaving(family, *cause);
    let found = breakpoints.iter().filter(|point| point.causes().iter().any(loses_roots));
    found.map(|point| point.value().clone()).collect()
}

/// Whether roots may leave the domain of the equations. All do where a parameter is a denominator.
fn is_leaving(family: &Family, cause: Cause) -> bool {
    match cause {
        Cause::Parameter(index) => family.constraints()[index].origin() == ci_format::Origin::Pole,
        _ => matches!(cause, Cause::Escape | Cause::Pole(_)),
    }
}

impl<'a> Move<'a> {
    /// `known` are the [`breakpoints`] of `segment`, if they are at hand. With `is_inner`, nothing on
    /// the boundary of a strict constraint is a root.
    pub(super) fn new(
        segment: &Family,
        known: Option<&[Breakpoint]>,
        is_inner: bool,
        options: &'a Options,
    ) -> Result<Self, Error> {
        let relaxed = segment.relaxed(is_inner)?;
        relaxed.check_determined()?;
        let may_leave = known.is_none_or(|known| {
            known.iter().flat_map(Breakpoint::causes).any(|&cause| is_leaving(segment, cause))
        });
        let poles = relaxed
            .constraints()
            .iter()
            .filter(|_| may_leave)
            .map(|pole| pole.polynomial().clone());
        Ok(Self {
            equations: segment.independent_equations(),
            poles: poles.collect(),
            obstacles: known.map(|known| obstacles(segment, known)),
            first: segment.fibre(&[0.into()])?,
            last: Member::new(segment.fibre(&[1.into()])?, is_inner, options)?,
            relaxed,
            options,
        })
    }

    pub(super) fn path(&self) -> Result<Path<'_, Self>, Error> {
        let segment = Segment::new(&self.equations, &self.poles, self.options.control());
        Ok(Path::new(segment.ok_or(Error::NoSmoothMember)?, self))
    }

    /// Requires that the roots of the first member go on. Where surplus equations are more than
    /// combinations of the others, it may have roots that no member nearby has.
    pub(super) fn check_start(&self) -> Result<(), Error> {
        if self.equations.len() == self.relaxed.unknowns().len() {
            return Ok(());
        }
        match self
            .obstacles()?
            .first()
            .map(|t| t.compare_rational(&0.into(), self.options.control()))
            .transpose()?
        {
            Some(order) if order.is_eq() => self.relaxed.check_square(),
            _ => Ok(()),
        }
    }

    /// The fate of a simple root of the first member, and how sure that is.
    pub(super) fn fate(
        &self,
        path: &mut Path<Self>,
        root: &Place,
        norm: Norm,
    ) -> Result<(Fate, Certainty), Error> {
        let control = self.options.control();
        // A path is proved, but which root it ends at is known only if the member's are all known.
        let mut certainty = self.last.certainty();
        let index = match path.end_of(root)?.ok_or(Error::Unlucky)? {
            End::Arrives(end) => self.last.identify(&end, control)?,
            End::InOrder => {
                certainty = Certainty::Probabilistic;
                let rank = identify(root, &self.simple_roots(&0.into())?, control)?;
                let mut simple =
                    (0..).zip(self.last.roots()).filter(|(_, end)| end.0.multiplicity() == 1);
                rank.and_then(|rank| simple.nth(rank)).ok_or(Error::Unlucky)?.0
            }
            // The obstacles, and the counts beside them, come from random primes.
            End::Lost(at) => {
                return Ok((Fate::Lost { fraction: at.enclosure() }, Certainty::Probabilistic));
            }
        };
        if self.equations.len() > self.relaxed.unknowns().len()
            || self.poles.len() < self.relaxed.constraints().len()
        {
            // That the other equations hold, and that no pole is met, is known from the breakpoints.
            certainty = Certainty::Probabilistic;
        }
        let fate = match self.last.broken(index, &mut certainty, control)? {
            Some(constraint) => Fate::Excluded { constraint },
            None => Fate::Arrives {
                coordinates: self.last.coordinates(index, self.options),
                distance: self.distance(root, index, norm)?,
            },
        };
        Ok((fate, certainty))
    }

    /// The distance from a root of the first member to the one with this index in the last.
    pub(super) fn distance(
        &self,
        root: &Place,
        index: usize,
        norm: Norm,
    ) -> Result<Enclosure, Error> {
        self.last.distance((&self.first, root), index, norm, self.options.control())
    }
}

impl Members for Move<'_> {
    type Error = Error;
    type Root = Place;

    fn obstacles(&self) -> Result<Vec<RealAlgebraic>, Error> {
        let of = |family: &Family| Ok(obstacles(family, &breakpoints(family, self.options)?));
        match self.obstacles.clone().map_or_else(|| of(&self.relaxed), Ok) {
            Err(Error::InfinitelyManyRoots) => of(&simple_part(&self.relaxed, self.options)?),
            found => found,
        }
    }

    fn simple_roots(&self, t: &Rational) -> Result<Vec<Place>, Error> {
        Ok(Roots::new(&self.relaxed.fibre(std::slice::from_ref(t))?, self.options)?.into_simple())
    }

    /// The parameter becomes a variable, pinned by its polynomial and the bounds.
    fn count_at(&self, t: &RealAlgebraic, bounds: [&Rational; 2]) -> Result<usize, Error> {
        let n = self.relaxed.unknowns().len();
        let minimal = Polynomial::from_univariate(n + 1, n, t.polynomial());
        let equations = self.equations.iter().cloned().chain([minimal]).collect();
        let bound = |(value, relation): (&Rational, Relation)| {
            Constraint::new(
                &Polynomial::variable(n + 1, n) - &Polynomial::constant(n + 1, value.clone()),
                relation,
            )
        };
        let window = bounds.into_iter().zip([Relation::Greater, Relation::Less]).map(bound);
        let constraints = self.relaxed.constraints().iter().cloned().chain(window).collect();
        let system = System::new(self.relaxed.names().to_vec(), equations, constraints)?;
        Ok(Roots::new(&system, self.options)?.into_simple().len())
    }
}
