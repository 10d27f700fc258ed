//! Following simple real roots along a move, and proving where those that stop are lost.
//!
//! Certified continuation proves that a root survives, but its stopping proves nothing. A loss is
//! proved by counting. Take members `a` and `b` on either side of one breakpoint `t*`. The simple
//! real roots at `a` that get past `t*` are no more than those at `b`, and exactly as many as the
//! simple real roots at `t*`. Once so many have been followed past it, the others are lost. The
//! first count is cheap and settles a fold; the second solves the member over `Q(t*)`.

use ci_branch::ParametricSystem;
use ci_control::with_enough_bits;
use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};
use ci_prove::prove_real_root;
use ci_sturm::RealAlgebraic;
use malachite::base::num::basic::traits::{One, Two, Zero};
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use super::member::{Member, simple_part};
use crate::{Breakpoint, Cause, Constraint, Error, Family, Options, RealRoot, Relation, System};

/// Steps down to `2^-FIRST_BITS` of a segment are taken in doubles.
const FIRST_BITS: u64 = 32;

/// The breakpoints from `t = 0` to 2; going past 1 leaves room for a member beyond the last one.
pub(super) fn breakpoints(segment: &Family, options: &Options) -> Result<Vec<Breakpoint>, Error> {
    segment.breakpoints(Some(&Enclosure::between(Rational::ZERO, Rational::TWO)), options)
}

/// Where a followed root ends.
pub(super) enum End {
    /// At the root with this index in the last member.
    Arrives(usize),
    /// At this `t`, where it turns multiple or goes to infinity.
    Lost(RealAlgebraic),
}

/// The members `F(t, x)` from `t = 0` to 1, without constraints.
pub(super) struct Path<'a> {
    segment: Family,
    last: Member,
    /// The first member, if the roots keep their order on the line all the way to the last.
    ordered: Option<Member>,
    /// Where a simple root may be lost, ascending, once a root has stopped.
    obstacles: Option<Vec<Obstacle>>,
    options: &'a Options,
}

/// How far a root was followed, and a box for it there.
struct Walk {
    reached: Rational,
    has_arrived: bool,
    root: Vec<Enclosure>,
}

struct Obstacle {
    at: RealAlgebraic,
    passage: Option<Passage>,
}

/// The roots just before an obstacle, and the indices of those that are lost at it.
struct Passage {
    before: Rational,
    member: Member,
    lost: Vec<usize>,
}

impl<'a> Path<'a> {
    /// `known` are the [`breakpoints`] of the segment, if they are at hand.
    pub(super) fn new(
        segment: &Family,
        known: Option<&[Breakpoint]>,
        options: &'a Options,
    ) -> Result<Self, Error> {
        let segment = segment.with_polynomials(segment.equations().to_vec(), Vec::new())?;
        segment.check_square()?;
        let last = Member::new(segment.fibre(&[Rational::ONE])?, options)?;
        let obstacles = known.map(obstacles);
        let is_beyond = |obstacle: &Obstacle| *obstacle.at.enclosure().lo() > 1;
        let is_clear = obstacles.as_ref().is_some_and(|known| known.iter().all(is_beyond));
        let first = (is_clear && last.is_ordered())
            .then(|| Member::new(segment.fibre(&[Rational::ZERO])?, options));
        let ordered = first.transpose()?.filter(Member::is_ordered);
        Ok(Self { segment, last, ordered, obstacles, options })
    }

    pub(super) fn last(&self) -> &Member {
        &self.last
    }

    /// Where a simple root of the first member ends.
    pub(super) fn end_of(&mut self, root: &RealRoot) -> Result<End, Error> {
        let control = self.options.control();
        if let Some(first) = &self.ordered {
            return first.identify(|bits| root.enclose(bits, control), control).map(End::Arrives);
        }
        let first_try = self.follow(
            |bits| root.enclose(bits, control),
            [&Rational::ZERO, &Rational::ONE],
            FIRST_BITS,
        )?;
        if first_try.has_arrived {
            return self.identify(&first_try, &self.last).map(End::Arrives);
        }
        let mut obstacles = match self.obstacles.take() {
            Some(known) => known,
            None => self.find_obstacles()?,
        };
        let loss = self.first_loss(root, &first_try.reached, &mut obstacles);
        self.obstacles = Some(obstacles);
        match loss? {
            Some(at) => Ok(End::Lost(at)),
            None => self.carry(root, &Rational::ONE, &self.last).map(End::Arrives),
        }
    }

    fn find_obstacles(&self) -> Result<Vec<Obstacle>, Error> {
        let found = match breakpoints(&self.segment, self.options) {
            Err(Error::NoSmoothMember | Error::InfinitelyManyRoots) => {
                breakpoints(&simple_part(&self.segment, self.options)?, self.options)
            }
            found => found,
        };
        Ok(obstacles(&found?))
    }

    /// The first obstacle up to 1 at which `root` is lost, given that it gets as far as `reached`.
    fn first_loss(
        &self,
        root: &RealRoot,
        reached: &Rational,
        obstacles: &mut [Obstacle],
    ) -> Result<Option<RealAlgebraic>, Error> {
        let control = self.options.control();
        for index in 0..obstacles.len() {
            let at = obstacles[index].at.clone();
            if at.compare_rational(reached, control)?.is_le()
                || at.compare_rational(&Rational::ONE, control)?.is_gt()
            {
                continue;
            }
            let passage = match obstacles[index].passage.take() {
                Some(known) => known,
                None => {
                    let side = |neighbour: Option<&Obstacle>, end: Rational| {
                        let neighbour =
                            neighbour.map_or(end.into(), |obstacle| obstacle.at.enclosure());
                        sample_between(&neighbour, &at.enclosure())
                    };
                    let before = side(obstacles[..index].last(), Rational::ZERO);
                    self.passage(before, &at, side(obstacles.get(index + 1), Rational::TWO))?
                }
            };
            let Passage { before, member, lost } = obstacles[index].passage.insert(passage);
            if !lost.is_empty() && lost.contains(&self.carry(root, before, member)?) {
                return Ok(Some(at));
            }
        }
        Ok(None)
    }

    fn passage(
        &self,
        before: Rational,
        at: &RealAlgebraic,
        after: Rational,
    ) -> Result<Passage, Error> {
        let control = self.options.control();
        let member_at =
            |t: &Rational| Member::new(self.segment.fibre(std::slice::from_ref(t))?, self.options);
        let member = member_at(&before)?;
        let mut stopped: Vec<usize> = member.simple().collect();
        let total = stopped.len();
        let mut most_survivors = member_at(&after)?.simple().count();
        with_enough_bits::<_, Error>(FIRST_BITS, control, |bits| {
            for index in std::mem::take(&mut stopped) {
                let walk = self.follow(
                    |bits| member.enclose(index, bits, control),
                    [&before, &after],
                    bits,
                )?;
                stopped.extend((!walk.has_arrived).then_some(index));
            }
            let survivors = total - stopped.len();
            if bits == FIRST_BITS && survivors < most_survivors.min(total) {
                most_survivors = self.simple_roots_at(at, [&before, &after])?;
            }
            Ok((survivors >= most_survivors.min(total)).then_some(()))
        })?;
        Ok(Passage { before, member, lost: stopped })
    }

    /// The number of simple real roots of the member at `t`, the only breakpoint within `bounds`.
    fn simple_roots_at(&self, t: &RealAlgebraic, bounds: [&Rational; 2]) -> Result<usize, Error> {
        let n = self.segment.unknowns().len();
        let minimal = Polynomial::from_univariate(n + 1, n, t.polynomial());
        let equations = self.segment.equations().iter().cloned().chain([minimal]).collect();
        let bound = |(value, relation): (&Rational, Relation)| {
            Constraint::new(
                &Polynomial::variable(n + 1, n) - &Polynomial::constant(n + 1, value.clone()),
                relation,
            )
        };
        let window =
            bounds.into_iter().zip([Relation::Greater, Relation::Less]).map(bound).collect();
        let system = System::new(self.segment.names().to_vec(), equations, window)?;
        Ok(Member::new(system, self.options)?.simple().count())
    }

    /// Follows the simple root that `enclose` boxes from one `t` towards another.
    fn follow(
        &self,
        enclose: impl Fn(u64) -> Result<Vec<Enclosure>, Error>,
        [from, to]: [&Rational; 2],
        bits: u64,
    ) -> Result<Walk, Error> {
        let control = self.options.control();
        let shifted = self.segment.segment(std::slice::from_ref(from), &[from + Rational::ONE])?;
        let tracker = ParametricSystem::new(shifted.equations()).ok_or(Error::NoSmoothMember)?;
        let branch = with_enough_bits::<_, Error>(2 * FIRST_BITS, control, |bits| {
            Ok(tracker.real_branch(&enclose(bits)?, &[Rational::ZERO]))
        })?;
        let end = branch.follow(&[to - from], bits, control)?;
        Ok(Walk {
            reached: from + (to - from) * end.fraction(),
            has_arrived: end.arrived(),
            root: end.root().to_vec(),
        })
    }

    /// The root of `member`, the member at `to`, that continues a root which is known to get there.
    fn carry(&self, root: &RealRoot, to: &Rational, member: &Member) -> Result<usize, Error> {
        let control = self.options.control();
        let walk = with_enough_bits::<_, Error>(FIRST_BITS, control, |bits| {
            let walk =
                self.follow(|bits| root.enclose(bits, control), [&Rational::ZERO, to], bits)?;
            Ok(walk.has_arrived.then_some(walk))
        })?;
        self.identify(&walk, member)
    }

    fn identify(&self, walk: &Walk, member: &Member) -> Result<usize, Error> {
        let control = self.options.control();
        let enclose = |bits| {
            let proved = if bits > FIRST_BITS {
                prove_real_root(member.equations(), &walk.root, control)?
            } else {
                None
            };
            let Some(mut proved) = proved else { return Ok(walk.root.clone()) };
            proved.refine(bits, control)?;
            Ok(proved.real_parts())
        };
        member.identify(enclose, control)
    }
}

fn obstacles(breakpoints: &[Breakpoint]) -> Vec<Obstacle> {
    let loses_roots = |point: &&Breakpoint| {
        point.causes().iter().any(|cause| matches!(cause, Cause::Singular | Cause::Escape))
    };
    breakpoints
        .iter()
        .filter(loses_roots)
        .map(|point| Obstacle { at: point.value().clone(), passage: None })
        .collect()
}

/// A short rational in the middle half of the gap between two disjoint enclosures.
pub(super) fn sample_between(a: &Enclosure, b: &Enclosure) -> Rational {
    let (left, right) = (a.hi().min(b.hi()), a.lo().max(b.lo()));
    let quarter = (right - left) >> 2u32;
    Rational::simplest_rational_in_closed_interval(&(left + &quarter), &(right - quarter))
}
