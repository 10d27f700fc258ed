//! The experiments of Section 5, for any family: random moves, and how far one root goes.

use std::fmt;

use ci_evaluate::balls;
use ci_interval::Enclosure;
use ci_linalg::{Matrix, Norm};
use ci_poly::Rational;
use rayon::prelude::*;

use super::fate::Move;
use super::route::Route;
use super::{Fate, FirstOrder, Place, written};
use crate::job::display::tuple;
use crate::stabilize::nearest;
use crate::{Certainty, Error, Family, Options, RealRoot};

/// Each parameter is drawn from `2^GRID_BITS` evenly spaced values.
const GRID_BITS: u32 = 32;

/// Which root to watch, and where to draw the parameters.
#[derive(Clone, Debug)]
pub struct Sampling {
    near: Vec<Rational>,
    window: Vec<Enclosure>,
    count: usize,
    norm: Norm,
}

impl Sampling {
    /// Watches the simple real root nearest to `near`, in the 2-norm, over 100 points drawn
    /// uniformly from `window`, which has an interval for each parameter.
    pub fn new(near: Vec<Rational>, window: Vec<Enclosure>) -> Self {
        Self { near, window, count: 100, norm: Norm::Two }
    }

    /// Sets the number of points.
    #[must_use]
    pub fn with_count(self, count: usize) -> Self {
        Self { count, ..self }
    }

    /// Sets the norm.
    #[must_use]
    pub fn with_norm(self, norm: Norm) -> Self {
        Self { norm, ..self }
    }
}

/// One random move of the parameters.
#[derive(Clone, Debug)]
pub struct Sample {
    point: Vec<Rational>,
    first_order: FirstOrder,
    nearest: Option<Enclosure>,
    continued: Option<Enclosure>,
    certainty: Certainty,
}

impl Sample {
    /// The parameters drawn.
    pub fn point(&self) -> &[Rational] {
        &self.point
    }

    /// The paper's estimates for the move there.
    pub fn first_order(&self) -> &FirstOrder {
        &self.first_order
    }

    /// The distance from `p` to the nearest real root there, if the member is finite and has one.
    pub fn nearest(&self) -> Option<&Enclosure> {
        self.nearest.as_ref()
    }

    /// The distance from `p` to the root continued from it, if that survives.
    pub fn continued(&self) -> Option<&Enclosure> {
        self.continued.as_ref()
    }

    /// How sure it is that these are the nearest root and the continued one.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl fmt::Display for Sample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at {}: {}", tuple(&self.point), self.first_order)?;
        self.continued.iter().try_for_each(|distance| write!(f, "; it moves by {distance}"))
    }
}

/// The mean of a quantity over the samples that have it.
#[derive(Clone, Debug)]
pub struct Mean {
    value: Enclosure,
    count: usize,
}

impl Mean {
    fn of<'a>(values: impl Iterator<Item = &'a Enclosure>, unit: &Enclosure) -> Option<Self> {
        let values: Vec<Enclosure> = values.cloned().collect();
        let count = values.len();
        let value =
            values.into_iter().sum::<Enclosure>().checked_div(&unit.scale(&count.into()))?;
        Some(Self { value: value.rounded(64), count })
    }

    /// The mean of these samples, not of the distribution that they are drawn from.
    pub fn value(&self) -> &Enclosure {
        &self.value
    }

    /// The number of samples in it.
    pub fn count(&self) -> usize {
        self.count
    }
}

impl fmt::Display for Mean {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3e} over {}", self.value.to_f64(), self.count)
    }
}

/// A row of the paper's tables, and the samples behind it. The means are of relative errors, so a
/// root at the origin has none.
#[derive(Clone, Debug)]
pub struct Experiment {
    root: RealRoot,
    condition: Enclosure,
    length: Enclosure,
    samples: Vec<Sample>,
}

impl Experiment {
    /// The root `p` that was watched.
    pub fn root(&self) -> &RealRoot {
        &self.root
    }

    /// `κ(f, p)`.
    pub fn condition(&self) -> &Enclosure {
        &self.condition
    }

    /// The samples, in the order drawn.
    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    /// The mean of bound (3): the paper's `UB(f, p)`.
    pub fn mean_bound(&self) -> Option<Mean> {
        let bounds = self.samples.iter().filter_map(|sample| sample.first_order.relative_bound());
        Mean::of(bounds, &Rational::from(1u32).into())
    }

    /// The mean of `‖q - p‖ / ‖p‖` for the real root `q` nearest to `p`.
    pub fn mean_nearest(&self) -> Option<Mean> {
        Mean::of(self.samples.iter().filter_map(Sample::nearest), &self.length)
    }

    /// The mean of `‖q - p‖ / ‖p‖` for the root `q` continued from `p`.
    pub fn mean_continued(&self) -> Option<Mean> {
        Mean::of(self.samples.iter().filter_map(Sample::continued), &self.length)
    }
}

impl fmt::Display for Experiment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "kappa {:.4}", self.condition.to_f64())?;
        let means = [
            ("bound", self.mean_bound()),
            ("nearest", self.mean_nearest()),
            ("continued", self.mean_continued()),
        ];
        means.into_iter().try_for_each(|(name, mean)| match mean {
            Some(mean) => write!(f, ", {name} {mean}"),
            None => write!(f, ", {name} undefined"),
        })
    }
}

impl Family {
    /// Moves the parameters to random points, and measures each time how far one real root goes.
    ///
    /// The points depend on the seed and the window alone, so two families over one window meet the
    /// same moves.
    ///
    /// # Errors
    /// As [`perturb`](Self::perturb), and if the base member has no simple real root.
    pub fn sample(&self, sampling: &Sampling, options: &Options) -> Result<Experiment, Error> {
        let Sampling { near, window, count, norm } = sampling;
        self.check_move()?;
        let member = self.base_fibre()?;
        Error::check_dimension(self.parameters().len(), window.len())?;
        let start = member.solve(options)?;
        let simple: Vec<_> =
            start.real_roots().iter().filter(|root| root.multiplicity() == 1).collect();
        let root = simple[nearest(&simple, near)?];
        let condition = root.condition().ok_or(Error::NoSimpleRealRoot)?.in_norm(*norm).clone();

        let control = options.control();
        let mut rng = control.rng(&("sample", window));
        let mut draw = |side: &Enclosure| {
            let odd = Rational::from(2 * rng.below(1 << GRID_BITS) + 1);
            side.lo() + side.width() * (odd >> (GRID_BITS + 1))
        };
        let points: Vec<Vec<_>> =
            (0..*count).map(|_| window.iter().map(&mut draw).collect()).collect();
        control.step("sampling", 0, None)?;
        let options = &options.clone().with_control(control.quiet());
        let place = Place(root.clone());
        let measure = |point: Vec<Rational>| {
            let route = Route::new(self, &point)?;
            let moving = Move::new(&route.segment, None, start.is_boundary_set_aside(), options)?;
            moving.check_start()?;
            let first_order = self.first_order_of(&moving, &route, root, *norm, options)?;
            let (fate, mut certainty) = moving.fate(&mut moving.path()?, &place, *norm)?;
            let continued =
                if let Fate::Arrives { distance, .. } = fate { Some(distance) } else { None };
            let admitted = moving.last.admitted(&mut certainty, control)?.unwrap_or_default();
            let distance = |index| moving.distance(&place, index, *norm);
            let distances: Vec<_> = admitted.into_iter().map(distance).collect::<Result<_, _>>()?;
            let nearest = distances.into_iter().reduce(|a, b| -&(-&a).max(&-&b));
            Ok(Sample { point, first_order, nearest, continued, certainty })
        };
        let samples = points.into_par_iter().map(measure).collect::<Result<_, Error>>()?;
        let length = Matrix::column(balls(&written(&member, &root.enclose(64, control)?, 64), 64))
            .norm(*norm)
            .enclosure();
        Ok(Experiment { root: root.clone(), condition, length, samples })
    }
}
