//! What a tolerance analysis finds.

use std::fmt;

use ci_interval::Enclosure;
use malachite::Rational;

use super::{OwnInterval, Witness};
use crate::job::display::tuple;
use crate::{Certainty, Coefficient};

/// How far the parameters may move together, each by at most the radius times its weight.
#[derive(Clone, Debug)]
pub struct Tolerance {
    pub(super) real: usize,
    pub(super) radius: Rational,
    pub(super) method: ToleranceMethod,
    pub(super) complex: usize,
    pub(super) generic_multiplicity: usize,
    pub(super) counts_isolated_roots: bool,
    pub(super) witness: Option<Witness>,
    pub(super) persistence_radius: Rational,
    pub(super) roots: Vec<ErrorBar>,
    pub(super) parameters: Vec<ToleratedParameter>,
    pub(super) certainty: Certainty,
}

/// What the radius rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ToleranceMethod {
    /// The box is clear of the locus, and close to the largest that is.
    Locus,
    /// Interval tests show that every complex root stays simple. A larger box may be safe too.
    Intervals,
    /// A real root of the base member is multiple, so no radius is safe.
    MultipleRoot,
    /// The base member has fewer distinct complex roots than its neighbours, so new real roots are
    /// not ruled out and the radius is 0. Its simple real roots still persist.
    Special,
}

/// A parameter that may move.
#[derive(Clone, Debug)]
pub struct ToleratedParameter {
    pub(super) name: String,
    pub(super) coefficient: Option<Coefficient>,
    pub(super) base: Rational,
    pub(super) weight: Rational,
    pub(super) interval: Option<OwnInterval>,
}

/// A real root of the base member, and how far it can move.
#[derive(Clone, Debug)]
pub struct ErrorBar {
    pub(super) root: Vec<Enclosure>,
    pub(super) range: Option<Vec<Enclosure>>,
    pub(super) sensitivities: Option<Vec<f64>>,
}

impl Tolerance {
    /// The number of distinct real roots of the base member that meet the constraints.
    pub fn real(&self) -> usize {
        self.real
    }

    /// A half-width within which, ends included, that count holds and each such root is simple.
    /// It is 0 if none was proved. Where nothing bounds it, it is where the search ended.
    pub fn radius(&self) -> &Rational {
        &self.radius
    }

    /// A half-width that is proved unsafe: that of the [`witness`](Self::witness).
    pub fn breaks_at(&self) -> Option<&Rational> {
        self.witness.as_ref().map(Witness::radius)
    }

    /// The nearest point found at which the count or the simplicity fails.
    pub fn witness(&self) -> Option<&Witness> {
        self.witness.as_ref()
    }

    /// What the radius rests on.
    pub fn method(&self) -> ToleranceMethod {
        self.method
    }

    /// The number of distinct complex roots of the base member.
    pub fn complex(&self) -> usize {
        self.complex
    }

    /// The number of complex roots of almost every member.
    pub fn generic_multiplicity(&self) -> usize {
        self.generic_multiplicity
    }

    /// Whether the count is of isolated roots only: some member in the box, on a set of codimension
    /// two or more, might have a curve of roots besides.
    pub fn counts_isolated_roots(&self) -> bool {
        self.counts_isolated_roots
    }

    /// The half-width within which each simple real root persists and keeps to its error bar.
    ///
    /// It is the radius, with two exceptions: it is positive where no radius could be proved, and it
    /// is smaller where enclosing the roots on the whole box took too many pieces.
    pub fn persistence_radius(&self) -> &Rational {
        &self.persistence_radius
    }

    /// The real roots that are counted, in the order of `solve`.
    pub fn roots(&self) -> &[ErrorBar] {
        &self.roots
    }

    /// The parameters of positive weight, in the family's order.
    pub fn parameters(&self) -> &[ToleratedParameter] {
        &self.parameters
    }

    /// For relative errors: the fewest significant digits `k` to which rounding is safe, that is,
    /// with `5·10^-k` at most the radius. `None` if the radius is 0.
    pub fn safe_digits(&self) -> Option<u32> {
        let mut error = Rational::from(5);
        let safe = |_: &u32| {
            error /= Rational::from(10);
            error <= self.radius
        };
        (self.radius > 0).then(|| (1..).find(safe)).flatten()
    }

    /// Whether any part rests on random primes or points.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl ToleratedParameter {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The coefficient that it stands for, if any.
    pub fn coefficient(&self) -> Option<&Coefficient> {
        self.coefficient.as_ref()
    }

    /// Its value at the base point.
    pub fn base(&self) -> &Rational {
        &self.base
    }

    /// How far it moves for a radius of 1.
    pub fn weight(&self) -> &Rational {
        &self.weight
    }

    /// How far it may move alone; `None` where that locus is out of reach, or the base point has no
    /// such interval.
    pub fn interval(&self) -> Option<&OwnInterval> {
        self.interval.as_ref()
    }
}

impl ErrorBar {
    /// The root of the base member.
    pub fn root(&self) -> &[Enclosure] {
        &self.root
    }

    /// A box that holds the root of every member within the
    /// [`persistence_radius`](Tolerance::persistence_radius); `None` for a multiple root.
    pub fn range(&self) -> Option<&[Enclosure]> {
        self.range.as_deref()
    }

    /// For each coordinate, a bound on how far it moves within that radius.
    pub fn displacement(&self) -> Option<Vec<Rational>> {
        let bound = |(range, x): (&Enclosure, &Enclosure)| (range - x).magnitude();
        Some(self.range()?.iter().zip(&self.root).map(bound).collect())
    }

    /// For each parameter, an estimate of its weight times the 2-norm of the root's derivative by
    /// it; `None` for a multiple root, and beyond the range of doubles.
    pub fn sensitivities(&self) -> Option<&[f64]> {
        self.sensitivities.as_deref()
    }

    /// The index of the parameter that moves the root most; `None` if none does to first order.
    pub fn most_sensitive_to(&self) -> Option<usize> {
        let moving =
            self.sensitivities()?.iter().enumerate().filter(|(_, size)| **size > NEGLIGIBLE);
        moving.rev().max_by(|a, b| a.1.total_cmp(b.1)).map(|(index, _)| index)
    }
}

/// What rounding leaves of a derivative that is 0.
const NEGLIGIBLE: f64 = 1e-100;

impl fmt::Display for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at_most = |value: &Rational| Enclosure::point(value.clone()).lo_decimal(6);
        let at_least = |value: &Rational| Enclosure::point(value.clone()).hi_decimal(6);
        let kind = if self.counts_isolated_roots { "isolated real" } else { "real" };
        if self.radius > 0 {
            write!(
                f,
                "the number of {kind} roots stays {} within {}",
                self.real,
                at_most(&self.radius)
            )?;
        } else {
            let persistence = at_most(&self.persistence_radius);
            write!(
                f,
                "no safe radius is proved; the simple real roots persist within {persistence}"
            )?;
        }
        self.breaks_at().map_or(Ok(()), |radius| write!(f, "; it breaks at {}", at_least(radius)))
    }
}

impl fmt::Display for ToleranceMethod {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Locus => "locus",
            Self::Intervals => "intervals",
            Self::MultipleRoot => "multiple_root",
            Self::Special => "special",
        })
    }
}

impl fmt::Display for ToleratedParameter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} = {} with weight {}", self.name, self.base, self.weight)?;
        self.interval.iter().try_for_each(|interval| write!(f, ", safe alone in {interval}"))
    }
}

impl fmt::Display for ErrorBar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", tuple(&self.root))?;
        self.range.iter().try_for_each(|range| write!(f, " stays in {}", tuple(range)))
    }
}
