//! Following simple real roots from `t = 0` to 1, and proving where those that stop are lost.
//!
//! Certified continuation proves that a root survives, but its stopping proves nothing. A loss is
//! proved by counting. Take members `a` and `b` on either side of one obstacle `t*`. The simple real
//! roots at `a` that get past `t*` are no more than those at `b`, and exactly as many as the simple
//! real roots at `t*`. Once so many have been followed past it, the others are lost. The first count
//! is cheap and settles a fold; the second solves the member over `Q(t*)`.

use ci_control::{Control, Interrupted, with_enough_bits};
use ci_evaluate::{balls, value_at};
use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};
use ci_prove::{WIDE_PRECISION, prove_real_root, significant_bits};
use ci_sturm::RealAlgebraic;
use malachite::base::num::basic::traits::{One, Two, Zero};
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use crate::branch::ParametricSystem;
use crate::identity::{Refinable, identify};
use crate::square::squared_up;
use crate::tuning::{DOUBLE_STEP_BITS, MIXINGS};

/// What exact algebra tells a [`Path`] about the members `F(t, x)`. A loss is as sure as these are.
pub trait Members {
    /// Why a question went unanswered.
    type Error: From<Interrupted>;
    /// A simple real root of one member.
    type Root: Refinable<Self::Error>;

    /// Every `t` from 0 to 2 at which a simple root may turn multiple or go to infinity, ascending and
    /// with disjoint enclosures. Going past 1 leaves room for a member beyond the last obstacle.
    ///
    /// # Errors
    /// As the implementation says.
    fn obstacles(&self) -> Result<Vec<RealAlgebraic>, Self::Error>;

    /// All simple real roots of the member at `t`.
    ///
    /// # Errors
    /// As the implementation says.
    fn simple_roots(&self, t: &Rational) -> Result<Vec<Self::Root>, Self::Error>;

    /// Their number at an obstacle, which is the only one within `bounds`.
    ///
    /// # Errors
    /// As the implementation says.
    fn count_at(&self, t: &RealAlgebraic, bounds: [&Rational; 2]) -> Result<usize, Self::Error>;
}

/// Equations in one parameter `t`, their last input, and polynomials on whose zeros nothing is a root.
///
/// Where the equations outnumber the variables, a root is followed on random square systems. It is then
/// known to solve them all only if the members near the start have such a root too.
#[derive(Clone, Copy, Debug)]
pub struct Segment<'a> {
    equations: &'a [Polynomial],
    poles: &'a [Polynomial],
    variables: usize,
    control: &'a Control,
}

/// How far a root was followed. As a point, it is the root there.
#[derive(Clone, Debug)]
pub struct Followed {
    /// The square system of the member there, and the variables in it that are the segment's.
    member: Vec<Polynomial>,
    variables: usize,
    reached: Rational,
    has_arrived: bool,
    root: Vec<Enclosure>,
}

/// Where a followed root ends.
#[derive(Debug)]
pub enum End {
    /// At a simple root of the last member.
    Arrives(Followed),
    /// At the simple root of the last member that has its rank among them. There is one variable and
    /// no obstacle, so the roots keep their order; they were too close together to follow cheaply.
    InOrder,
    /// At this `t`, where it turns multiple or goes to infinity.
    Lost(RealAlgebraic),
}

/// Decides the ends of the roots of one segment, and keeps what it learns about the obstacles.
pub struct Path<'a, M: Members> {
    segment: Segment<'a>,
    members: &'a M,
    /// Asked for once a root has stopped.
    obstacles: Option<Vec<Obstacle<M::Root>>>,
}

struct Obstacle<R> {
    at: RealAlgebraic,
    passage: Option<Passage<R>>,
}

/// The roots just before an obstacle, and the indices of those that are lost at it.
struct Passage<R> {
    before: Rational,
    roots: Vec<R>,
    lost: Vec<usize>,
}

impl<'a> Segment<'a> {
    /// `None` if the equations are fewer than the variables, or the rings differ.
    pub fn new(
        equations: &'a [Polynomial],
        poles: &'a [Polynomial],
        control: &'a Control,
    ) -> Option<Self> {
        let variables = equations.first()?.variable_count().checked_sub(1)?;
        let is_one_ring =
            equations.iter().chain(poles).all(|f| f.variable_count() == variables + 1);
        (is_one_ring && (1..=equations.len()).contains(&variables)).then_some(Self {
            equations,
            poles,
            variables,
            control,
        })
    }

    /// Follows a simple root from one `t` towards another, in steps of at least `2^-bits` of the way.
    ///
    /// # Errors
    /// The first error of `root`, or if the control stops the work.
    pub fn follow<E: From<Interrupted>>(
        self,
        root: &impl Refinable<E>,
        [from, to]: [&Rational; 2],
        bits: u64,
    ) -> Result<Followed, E> {
        let mut end = with_enough_bits(2 * DOUBLE_STEP_BITS, self.control, |start_bits| {
            Ok::<_, E>(self.stage(
                root.enclose(start_bits, self.control)?,
                [from, to],
                bits,
                start_bits,
            )?)
        })?;
        for draw in (1..MIXINGS).filter(|_| self.equations.len() > self.variables) {
            if !end.has_arrived {
                let sides = Refinable::<E>::enclose(&end, 4 * bits, self.control)?;
                end = self.stage(sides, [&end.reached, to], bits, draw)?.unwrap_or(end);
            }
        }
        Ok(end)
    }

    /// Follows the root in `sides` on one square system; `None` if that does not isolate it.
    ///
    /// Each pole `g` brings a variable `w` with `g w = 1`, so a root that meets it goes to infinity.
    fn stage(
        self,
        mut sides: Vec<Enclosure>,
        [from, to]: [&Rational; 2],
        bits: u64,
        draw: u64,
    ) -> Result<Option<Followed>, Interrupted> {
        let (n, all) = (self.variables, self.variables + self.poles.len());
        let variable = |k| Polynomial::variable(all + 1, k);
        let mut images: Vec<_> = (0..n).map(variable).collect();
        images.push(&variable(all) + &Polynomial::constant(all + 1, from.clone()));
        let mut rng = self.control.rng(&("squaring up", self.equations, bits, draw));
        let mut equations: Vec<_> =
            squared_up(self.equations, n, &mut rng).iter().map(|f| f.substitute(&images)).collect();
        sides.truncate(n);
        let precision =
            sides.iter().map(significant_bits).fold(WIDE_PRECISION, u64::max) + WIDE_PRECISION;
        let start = balls(&[&sides[..], &[from.clone().into()]].concat(), precision);
        for (pole, k) in self.poles.iter().zip(n..) {
            let Some(inverse) = Enclosure::from(Rational::ONE)
                .checked_div(&value_at(pole, &start, precision).enclosure())
            else {
                return Ok(None);
            };
            sides.push(inverse.rounded(precision));
            equations.push(&(&pole.substitute(&images) * &variable(k)) - &Polynomial::one(all + 1));
        }
        let system = ParametricSystem::from_square(&equations, 1);
        let Some(branch) = system.real_branch(&sides, &[Rational::ZERO]) else { return Ok(None) };
        let end = branch.follow(&[to - from], bits, self.control)?;
        let mut values = vec![None; all];
        values.push(Some((to - from) * end.fraction()));
        Ok(Some(Followed {
            member: equations.iter().map(|f| f.specialize(&values)).collect(),
            variables: n,
            reached: from + (to - from) * end.fraction(),
            has_arrived: end.arrived(),
            root: end.root().to_vec(),
        }))
    }

    /// Follows a root from `t = 0` that is known to get as far as `to`.
    fn carry<E: From<Interrupted>>(
        self,
        root: &impl Refinable<E>,
        to: &Rational,
    ) -> Result<Followed, E> {
        with_enough_bits(DOUBLE_STEP_BITS, self.control, |bits| {
            Ok(Some(self.follow(root, [&Rational::ZERO, to], bits)?).filter(Followed::has_arrived))
        })
    }
}

impl Followed {
    /// Whether it got all the way.
    pub fn has_arrived(&self) -> bool {
        self.has_arrived
    }
}

impl<E: From<Interrupted>> Refinable<E> for Followed {
    fn enclose(&self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, E> {
        let mut sides = self.root.clone();
        if bits > DOUBLE_STEP_BITS
            && let Some(mut proved) = prove_real_root(&self.member, &sides, control)?
        {
            proved.refine(bits, control)?;
            sides = proved.real_parts();
        }
        sides.truncate(self.variables);
        Ok(sides)
    }
}

impl<'a, M: Members> Path<'a, M> {
    /// `members` must speak of the equations of `segment`.
    pub fn new(segment: Segment<'a>, members: &'a M) -> Self {
        Self { segment, members, obstacles: None }
    }

    /// Where a simple real root of the member at `t = 0` ends; `None` if the answers of the members
    /// contradict a proved path.
    ///
    /// The work grows with the logarithm of the nearest miss between two roots.
    ///
    /// # Errors
    /// The first error of the members, or if the control stops the work.
    pub fn end_of(&mut self, root: &impl Refinable<M::Error>) -> Result<Option<End>, M::Error> {
        let Self { segment, members, obstacles } = self;
        let first_try =
            segment.follow(root, [&Rational::ZERO, &Rational::ONE], DOUBLE_STEP_BITS)?;
        if first_try.has_arrived {
            return Ok(Some(End::Arrives(first_try)));
        }
        let obstacles = match obstacles {
            Some(known) => known,
            None => obstacles.insert(
                members.obstacles()?.into_iter().map(|at| Obstacle { at, passage: None }).collect(),
            ),
        };
        let is_beyond = |obstacle: &Obstacle<_>| *obstacle.at.enclosure().lo() > 1;
        if segment.variables == 1 && obstacles.iter().all(is_beyond) {
            return Ok(Some(End::InOrder));
        }
        for index in 0..obstacles.len() {
            let at = obstacles[index].at.clone();
            if at.compare_rational(&first_try.reached, segment.control)?.is_le()
                || at.compare_rational(&Rational::ONE, segment.control)?.is_gt()
            {
                continue;
            }
            let side = |neighbour: Option<&Obstacle<_>>, end: Rational| {
                sample_between(
                    &neighbour.map_or(end.into(), |other| other.at.enclosure()),
                    &at.enclosure(),
                )
            };
            let sides = [
                side(obstacles[..index].last(), Rational::ZERO),
                side(obstacles.get(index + 1), Rational::TWO),
            ];
            let Passage { before, roots, lost } = match &mut obstacles[index].passage {
                Some(known) => known,
                unknown => unknown.insert(Passage::new(*segment, *members, &at, sides)?),
            };
            if !lost.is_empty() {
                match identify(&segment.carry(root, before)?, roots, segment.control)? {
                    Some(index) if lost.contains(&index) => return Ok(Some(End::Lost(at))),
                    Some(_) => {}
                    None => return Ok(None),
                }
            }
        }
        Ok(Some(End::Arrives(segment.carry(root, &Rational::ONE)?)))
    }
}

impl<R> Passage<R> {
    fn new<M: Members<Root = R>>(
        segment: Segment,
        members: &M,
        at: &RealAlgebraic,
        [before, after]: [Rational; 2],
    ) -> Result<Self, M::Error>
    where
        R: Refinable<M::Error>,
    {
        let roots = members.simple_roots(&before)?;
        let mut stopped: Vec<usize> = (0..roots.len()).collect();
        let mut most_survivors = members.simple_roots(&after)?.len().min(roots.len());
        with_enough_bits(DOUBLE_STEP_BITS, segment.control, |bits| {
            for index in std::mem::take(&mut stopped) {
                let followed = segment.follow(&roots[index], [&before, &after], bits)?;
                stopped.extend((!followed.has_arrived).then_some(index));
            }
            let survivors = roots.len() - stopped.len();
            if bits == DOUBLE_STEP_BITS && survivors < most_survivors {
                most_survivors = most_survivors.min(members.count_at(at, [&before, &after])?);
            }
            Ok::<_, M::Error>((survivors >= most_survivors).then_some(()))
        })?;
        Ok(Self { before, roots, lost: stopped })
    }
}

/// A short rational in the middle half of the gap between two disjoint enclosures.
pub fn sample_between(a: &Enclosure, b: &Enclosure) -> Rational {
    let (left, right) = (a.hi().min(b.hi()), a.lo().max(b.lo()));
    let quarter = (right - left) >> 2u32;
    Rational::simplest_rational_in_closed_interval(&(left + &quarter), &(right - quarter))
}
