//! How far one parameter may move while the others stay.
//!
//! From the base value it passes the breakpoints at which only complex or uncounted roots
//! meet, escape or cross a boundary, and ends at the first that touches a counted real root.

use std::cmp::Ordering;
use std::fmt;

use ci_control::with_enough_bits;
use ci_interval::Enclosure;
use ci_poly::Polynomial;
use ci_sturm::RealAlgebraic;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use super::base::Base;
use super::tuning::{CLOSENESS, LARGEST_INSPECTION};
use crate::family::{ANGLE_BITS, BasePoint};
use crate::{Constraint, Error, Family, Options, Relation, System};

/// What is known of one parameter that moves alone.
#[derive(Clone, Debug)]
pub(super) enum Alone {
    Unknown,
    /// The count differs arbitrarily near the base value.
    BreaksAtOnce,
    Within(Box<OwnInterval>),
}

impl Alone {
    pub(super) fn interval(&self) -> Option<&OwnInterval> {
        if let Self::Within(interval) = self { Some(interval) } else { None }
    }
}

/// The open interval of one parameter on which the real count holds and each real root is simple.
#[derive(Clone, Debug)]
pub struct OwnInterval {
    ends: [Option<End>; 2],
}

#[derive(Clone, Debug)]
struct End {
    value: Enclosure,
    /// Whether the count or the simplicity is proved to fail there or just beyond.
    breaks: bool,
    /// A short rational between it and the next breakpoint.
    beyond: Rational,
}

impl OwnInterval {
    /// The lower end; `None` for minus infinity.
    pub fn lower(&self) -> Option<&Enclosure> {
        self.ends[0].as_ref().map(|end| &end.value)
    }

    /// The upper end; `None` for infinity.
    pub fn upper(&self) -> Option<&Enclosure> {
        self.ends[1].as_ref().map(|end| &end.value)
    }

    /// Whether no longer interval would do. If not, roots meet or escape at an end, and it was too
    /// costly to learn whether they are real; or an angle reaches an odd multiple of π.
    pub fn is_maximal(&self) -> bool {
        self.ends.iter().flatten().all(|end| end.breaks)
    }

    /// The interval of parameter `j` as the user has it. That of an angle ends with the ring's turn.
    pub(super) fn written(&self, base: &BasePoint, j: usize) -> Self {
        let mut ends = self.ends.clone();
        for (side, end) in ends.iter_mut().enumerate().filter(|_| base.is_angle(j)) {
            *end = Some(match end.take() {
                Some(end) => End { value: base.written_value(j, &end.value, ANGLE_BITS), ..end },
                None => End {
                    value: base.turn(j)[side].clone(),
                    breaks: false,
                    beyond: Rational::default(),
                },
            });
        }
        Self { ends }
    }

    /// A lower bound on the distance from `base` to the nearer end.
    pub(super) fn clearance(&self, base: &Rational) -> Option<Rational> {
        let distance =
            |end: &End| (&end.value - &Enclosure::point(base.clone())).abs().lo().clone();
        self.ends.iter().flatten().map(distance).min()
    }

    /// Values of the parameter at which the count or the simplicity may fail.
    pub(super) fn suspects(&self) -> impl Iterator<Item = Rational> {
        self.ends
            .iter()
            .flatten()
            .flat_map(|end| end.value.as_point().into_iter().chain([&end.beyond]))
            .cloned()
    }

    /// The interval of a family in one parameter; `None` if the base value is itself an end.
    pub(super) fn new(
        line: &Family,
        base: &Base,
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let control = options.control();
        let start = line.ring_base_point()?.remove(0);
        let axis = Axis { line, base, start: &start, options };
        let (mut below, mut at, mut above) = (Vec::new(), None, Vec::new());
        for breakpoint in line.breakpoints(None, options)? {
            let value = breakpoint.value().clone();
            match value.compare_rational(&start, control)? {
                Ordering::Less => below.push(axis.told_from_start(value)?),
                Ordering::Equal => at = Some(value),
                Ordering::Greater => above.push(axis.told_from_start(value)?),
            }
        }
        below.reverse();
        let mut ends = [None, None];
        for (end, (breakpoints, sign)) in ends.iter_mut().zip([(below, -1), (above, 1)]) {
            if at.is_some()
                && !axis.keeps_count(&axis.between(&start, breakpoints.first(), sign))?
            {
                return Ok(None);
            }
            *end = axis.first_end(&breakpoints, sign)?;
        }
        Ok(Some(Self { ends }))
    }
}

impl fmt::Display for OwnInterval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lower = self.lower().map_or("-inf".into(), |end| end.hi_decimal(12));
        let upper = self.upper().map_or("inf".into(), |end| end.lo_decimal(12));
        write!(f, "({lower}, {upper})")
    }
}

/// The family in one parameter, seen from its base value.
struct Axis<'a> {
    line: &'a Family,
    base: &'a Base,
    start: &'a Rational,
    options: &'a Options,
}

impl Axis<'_> {
    /// Refines a breakpoint until its distance from the base value is known to many bits.
    fn told_from_start(&self, mut value: RealAlgebraic) -> Result<RealAlgebraic, Error> {
        with_enough_bits(64, self.options.control(), |bits| {
            value.refine(bits, self.options.control())?;
            let enclosure = value.enclosure();
            let is_told =
                enclosure.width() << (2 * CLOSENESS) < (enclosure.midpoint() - self.start).abs();
            Ok(is_told.then(|| value.clone()))
        })
    }

    /// A short rational just past `from` in the direction `sign`, and before the `next` breakpoint.
    fn between(&self, from: &Rational, next: Option<&RealAlgebraic>, sign: i32) -> Rational {
        let close = Some((from - self.start).abs() >> CLOSENESS).filter(|step| *step != 0);
        let gap = next
            .map(|next| (&next.enclosure() - &Enclosure::point(from.clone())).abs().lo().clone());
        let step = close.into_iter().chain(gap).min().unwrap_or(1.into());
        let span = Enclosure::between(from.clone(), from + step * Rational::from(sign));
        if span.as_point().is_some() {
            return from.clone();
        }
        Rational::simplest_rational_in_open_interval(span.lo(), span.hi())
    }

    fn keeps_count(&self, value: &Rational) -> Result<bool, Error> {
        let member = self.line.fibre(std::slice::from_ref(value))?;
        Ok(member.count_real_roots(self.options)?.real() == self.base.counted().count())
    }

    fn first_end(&self, breakpoints: &[RealAlgebraic], sign: i32) -> Result<Option<End>, Error> {
        for (index, breakpoint) in breakpoints.iter().enumerate() {
            let value = breakpoint.enclosure();
            let far_side = if sign < 0 { value.lo() } else { value.hi() };
            let beyond = self.between(far_side, breakpoints.get(index + 1), sign);
            let harmless = if self.keeps_count(&beyond)? {
                self.is_harmless(breakpoint)?
            } else {
                Some(false)
            };
            if harmless != Some(true) {
                return Ok(Some(End { value, breaks: harmless.is_some(), beyond }));
            }
        }
        Ok(None)
    }

    /// Whether the member at a breakpoint has the base's count, of simple roots; `None` if that is
    /// too costly to learn. The parameter becomes a variable, pinned by its polynomial and enclosure.
    fn is_harmless(&self, breakpoint: &RealAlgebraic) -> Result<Option<bool>, Error> {
        let degree = breakpoint.polynomial().degree().unwrap_or(0);
        if degree > 1 && degree * self.base.generic.multiplicity > LARGEST_INSPECTION {
            return Ok(None);
        }
        let last = self.line.unknowns().len();
        let span = breakpoint.enclosure();
        let bound = |end: &Rational, relation| {
            let end = Polynomial::constant(last + 1, end.clone());
            Constraint::new(&Polynomial::variable(last + 1, last) - &end, relation)
        };
        let pin = Polynomial::from_univariate(last + 1, last, breakpoint.polynomial());
        let within =
            [bound(span.lo(), Relation::GreaterOrEqual), bound(span.hi(), Relation::LessOrEqual)];
        let pinned = System::new(
            self.line.names().to_vec(),
            [self.line.equations(), &[pin]].concat(),
            [self.line.constraints(), &within].concat(),
        )?;
        match pinned.solve(self.options) {
            Ok(solution) => Ok(Some(self.base.is_kept_by(solution.real_roots()))),
            Err(Error::InfinitelyManyRoots) => Ok(Some(false)),
            Err(error) => Err(error),
        }
    }
}
