//! What becomes of a root along a move. `ci_branch::Path` follows it, and asks here for the algebra.

use ci_branch::{End, Members, Path, Segment};
use ci_interval::Enclosure;
use ci_linalg::Norm;
use ci_poly::{Polynomial, Rational};
use ci_sturm::RealAlgebraic;

use super::Fate;
use super::member::{Member, Place, simple_part};
use crate::{Breakpoint, Cause, Certainty, Constraint, Error, Family, Options, Relation, System};

/// The breakpoints from `t = 0` to 2; going past 1 leaves room for a member beyond the last one.
pub(super) fn breakpoints(segment: &Family, options: &Options) -> Result<Vec<Breakpoint>, Error> {
    segment.breakpoints(Some(&Enclosure::between(0.into(), 2.into())), options)
}

/// The members `F(t, x)` from `t = 0` to 1.
pub(super) struct Move<'a> {
    /// Without the constraints.
    free: Family,
    /// Its [`breakpoints`], or more, if they are at hand.
    known: Option<&'a [Breakpoint]>,
    first: System,
    pub(super) last: Member,
    options: &'a Options,
}

impl<'a> Move<'a> {
    pub(super) fn new(
        segment: &Family,
        known: Option<&'a [Breakpoint]>,
        options: &'a Options,
    ) -> Result<Self, Error> {
        let free = segment.with_polynomials(segment.equations().to_vec(), Vec::new())?;
        free.check_square()?;
        let last = Member::new(&segment.fibre(&[1.into()])?, options)?;
        Ok(Self { first: free.fibre(&[0.into()])?, free, known, last, options })
    }

    pub(super) fn path(&self) -> Result<Path<'_, Self>, Error> {
        let segment = Segment::new(self.free.equations(), self.options.control());
        Ok(Path::new(segment.ok_or(Error::NoSmoothMember)?, self))
    }

    /// The fate of a simple root of the first member, and how sure that is.
    pub(super) fn fate(
        &self,
        path: &mut Path<Self>,
        root: &Place,
        norm: Norm,
    ) -> Result<(Fate, Certainty), Error> {
        let control = self.options.control();
        let index = match path.end_of(root)?.ok_or(Error::Unlucky)? {
            End::Arrives(end) => self.last.identify(&end, control)?,
            // The obstacles, and the counts beside them, come from random primes.
            End::Lost(at) => {
                return Ok((Fate::Lost { fraction: at.enclosure() }, Certainty::Probabilistic));
            }
        };
        // The path is proved, but which root it ends at is known only if the member's are all known.
        let mut certainty = self.last.certainty();
        let fate = match self.last.broken(index, &mut certainty, control)? {
            Some(constraint) => Fate::Excluded { constraint },
            None => Fate::Arrives {
                coordinates: self.last.coordinates(index).to_vec(),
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
        let found = match self
            .known
            .map_or_else(|| breakpoints(&self.free, self.options), |known| Ok(known.to_vec()))
        {
            Err(Error::NoSmoothMember | Error::InfinitelyManyRoots) => {
                breakpoints(&simple_part(&self.free, self.options)?, self.options)?
            }
            found => found?,
        };
        let loses_roots = |point: &&Breakpoint| {
            point.causes().iter().any(|cause| matches!(cause, Cause::Singular | Cause::Escape))
        };
        Ok(found.iter().filter(loses_roots).map(|point| point.value().clone()).collect())
    }

    fn simple_roots(&self, t: &Rational) -> Result<Vec<Place>, Error> {
        Ok(Member::feasible(&self.free.fibre(std::slice::from_ref(t))?, self.options)?
            .into_simple())
    }

    /// The parameter becomes a variable, pinned by its polynomial and the bounds.
    fn count_at(&self, t: &RealAlgebraic, bounds: [&Rational; 2]) -> Result<usize, Error> {
        let n = self.free.unknowns().len();
        let minimal = Polynomial::from_univariate(n + 1, n, t.polynomial());
        let equations = self.free.equations().iter().cloned().chain([minimal]).collect();
        let bound = |(value, relation): (&Rational, Relation)| {
            Constraint::new(
                &Polynomial::variable(n + 1, n) - &Polynomial::constant(n + 1, value.clone()),
                relation,
            )
        };
        let window =
            bounds.into_iter().zip([Relation::Greater, Relation::Less]).map(bound).collect();
        let system = System::new(self.free.names().to_vec(), equations, window)?;
        Ok(Member::feasible(&system, self.options)?.into_simple().len())
    }
}
