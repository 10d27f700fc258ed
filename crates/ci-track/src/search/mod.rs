//! Finds all the roots of a square system whose number of roots is known.

mod avoided;
mod fibre;
mod monodromy;
mod total_degree;

use std::sync::Arc;

use ci_control::{Control, Interrupted, Rng};
use ci_poly::Polynomial;
use ci_prove::{
    Equations, ProvedRoot, add_if_distinct, is_square, prove_distinct, prove_from_afar,
};

use self::avoided::Avoided;
use self::fibre::Fibre;
use self::monodromy::Monodromy;
use self::total_degree::StartSystem;
use crate::path::{Ending, Homotopy, Pace, Point, on_unit_circle, track};

/// Simple roots in pairwise disjoint boxes.
pub type ProvedRoots = Vec<ProvedRoot>;

/// No search is made for more roots than this.
const MOST_ROOTS: usize = 1 << 20;

/// The paths that are tried before trusting that none diverges.
const FIRST_BATCH: usize = 16;
const LARGEST_BATCH: usize = 4096;

/// Newton's method starts this many times near each path that may end in a cluster, this far away.
const STARTS_PER_PATH: usize = 8;
const SCATTER: f64 = 1e-3;

/// After this many starts that lead to no simple root, the clusters are taken for multiple roots.
const MOST_FAILED_STARTS: usize = 4;

/// A search for the roots of `n` equations in `n` variables, which keeps what it has found.
///
/// What it returns is proved. Whether it succeeds depends on the input and the seed alone.
pub struct Search {
    /// `None` unless the system is square and no equation is constant.
    state: Option<State>,
}

struct State {
    equations: Arc<Equations>,
    control: Control,
    rng: Rng,
    start: StartSystem,
    may_reach_bezout: bool,
    /// For each total-degree path followed so far, the index of its root.
    ends: Vec<Result<usize, Ending>>,
    roots: Fibre,
    met_singular_root: bool,
}

impl Search {
    /// Prepares a search. It will fail unless the system is square.
    pub fn new(equations: &[Polynomial], control: &Control) -> Self {
        let fit = is_square(equations, 0) && equations.iter().all(|f| f.total_degree() > 0);
        let state = fit.then(|| {
            let mut rng = control.rng(&("search", equations));
            State {
                equations: Arc::new(Equations::new(equations)),
                control: control.clone(),
                start: StartSystem::new(equations, &mut rng),
                rng,
                may_reach_bezout: !total_degree::has_evident_root_at_infinity(equations),
                ends: Vec::new(),
                roots: Fibre::default(),
                met_singular_root: false,
            }
        });
        Self { state }
    }

    /// The search for only those roots at which none of `polynomials` vanishes. The others may be
    /// multiple, or form curves.
    #[must_use]
    pub fn avoiding(mut self, polynomials: &[Polynomial]) -> Self {
        if let Some(state) = &mut self.state {
            state.roots.avoided = Avoided::new(polynomials, &state.equations);
        }
        self
    }

    /// As many simple roots as the product of the degrees, which by Bézout's theorem leaves no room
    /// for another root of any kind. Gives `None` at once where the supports rule that out, and
    /// early where paths diverge.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn close_at_bezout(&mut self) -> Result<Option<ProvedRoots>, Interrupted> {
        let Some(state) = self.state.as_mut().filter(|state| state.may_reach_bezout) else {
            return Ok(None);
        };
        let count = state.start.bezout_bound();
        if count > MOST_ROOTS || !state.follow_total_degree(count)? || state.count(is_diverged) > 0
        {
            return Ok(None);
        }
        self.close_at(count)
    }

    /// Exactly `count` simple roots, or `None` after a bounded effort. If the system has `count`
    /// roots with multiplicity, these are all of them.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn close_at(&mut self, count: usize) -> Result<Option<ProvedRoots>, Interrupted> {
        match &mut self.state {
            Some(state) if count <= state.start.bezout_bound().min(MOST_ROOTS) => {
                state.close_at(count)
            }
            _ => Ok(None),
        }
    }

    /// As [`close_at`](Self::close_at), once that has failed: follows every total-degree path, and
    /// parts at high precision the roots that doubles cannot tell apart.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn part_clusters(&mut self, count: usize) -> Result<Option<ProvedRoots>, Interrupted> {
        match &mut self.state {
            Some(state) if state.start.bezout_bound() <= MOST_ROOTS => state.part_clusters(count),
            _ => Ok(None),
        }
    }
}

fn is_diverged(ending: &Ending) -> bool {
    *ending == Ending::Diverged
}

fn is_lost(ending: &Ending) -> bool {
    matches!(ending, Ending::Lost | Ending::Unsettled(_))
}

/// A way to find more roots, up to a count.
type Stage = fn(&mut State, usize) -> Result<(), Interrupted>;

impl State {
    fn close_at(&mut self, count: usize) -> Result<Option<ProvedRoots>, Interrupted> {
        let paths = self.start.bezout_bound();
        // Monodromy takes two or three paths a root, and a diverging path costs as much as three.
        let stages: &[Stage] = if paths <= 3 * count / 2 + 16 {
            &[Self::finish_total_degree, Self::run_monodromy]
        } else if paths <= (16 * count + 1024 + count.pow(3) / 2048).min(4 * MOST_ROOTS) {
            // Still well below the cost of an exact solution, which grows with the cube.
            &[Self::run_monodromy, Self::finish_total_degree]
        } else {
            &[Self::run_monodromy]
        };
        let mut wanted = count;
        for stage in stages {
            if self.roots.wanted() < wanted && !self.met_singular_root {
                stage(self, wanted)?;
            }
            // A root near what is avoided may be wanted after all.
            let found = self.roots.wanted();
            if self.roots.points().len() >= wanted {
                let proved = self.proved()?;
                if proved.len() >= count {
                    return Ok((proved.len() == count).then_some(proved));
                }
                // Some points were no roots, or the same root twice.
                wanted = found + count - proved.len();
            }
        }
        Ok(None)
    }

    fn proved(&self) -> Result<ProvedRoots, Interrupted> {
        let proved = prove_distinct(&self.equations, self.roots.points(), &self.control)?;
        self.roots.avoided.off(proved, &self.control)
    }

    fn part_clusters(&mut self, count: usize) -> Result<Option<ProvedRoots>, Interrupted> {
        let ends = self.follow(&Vec::from_iter(0..self.start.bezout_bound()), Pace::CAREFUL)?;
        let mut arrivals = vec![0; self.roots.points().len()];
        ends.iter().flatten().for_each(|&root| arrivals[root] += 1);
        let suspect = |end: Result<usize, Ending>| match end {
            Ok(root) => (arrivals[root] > 1).then(|| self.roots.points()[root].clone()),
            Err(Ending::Singular(point) | Ending::Unsettled(point)) => Some(point),
            Err(_) => None,
        };
        let mut suspects: Vec<Point> = ends.into_iter().filter_map(suspect).collect();
        suspects.retain(|point| self.roots.avoided.seems_off(point));
        let (mut roots, mut failures) = (self.proved()?, 0);
        for point in suspects.iter().cycle().take(STARTS_PER_PATH * suspects.len()) {
            if roots.len() >= count || failures == MOST_FAILED_STARTS {
                break;
            }
            let scatter = |x: &pulp::c64| {
                x + SCATTER * x.l1_norm().max(SCATTER) * on_unit_circle(self.rng.unit())
            };
            let start: Point = point.iter().map(scatter).collect();
            let found = prove_from_afar(&self.equations, &start, &self.control)?;
            match self.roots.avoided.off(Vec::from_iter(found), &self.control)?.pop() {
                Some(root) => add_if_distinct(&mut roots, root, &self.control)?,
                None => failures += 1,
            }
        }
        Ok((roots.len() == count).then_some(roots))
    }

    /// The total-degree paths so far that ended in this way.
    fn count(&self, is_such: fn(&Ending) -> bool) -> usize {
        self.ends.iter().filter(|end| end.as_ref().is_err_and(is_such)).count()
    }

    fn run_monodromy(&mut self, count: usize) -> Result<(), Interrupted> {
        let degree = self.start.degrees().iter().copied().max().unwrap_or(1);
        let monodromy = Monodromy::new(&self.equations, degree, &mut self.roots, self.rng.clone());
        self.met_singular_root = !monodromy.fill(count, &self.control)?;
        Ok(())
    }

    /// Follows the total-degree paths in growing batches. Stops early, giving `false`, at a singular
    /// root or once all are needed for `count` roots and too many fail.
    fn follow_total_degree(&mut self, count: usize) -> Result<bool, Interrupted> {
        let total = self.start.bezout_bound();
        loop {
            let done = self.ends.len();
            let failing = self.count(is_diverged) > done / 64 || self.count(is_lost) > done / 2;
            if self.met_singular_root || (count == total && failing) {
                return Ok(false);
            }
            if done == total || self.roots.wanted() >= count {
                return Ok(true);
            }
            self.control.step("tracking paths", done, Some(total))?;
            let batch = if done == 0 { FIRST_BATCH } else { (done * 8).min(LARGEST_BATCH) };
            let numbers: Vec<usize> = (done..total.min(done + batch)).collect();
            let ends = self.follow(&numbers, Pace::BRISK)?;
            self.ends.extend(ends);
        }
    }

    /// Follows the remaining paths, and then more carefully those that were lost or share an end.
    fn finish_total_degree(&mut self, count: usize) -> Result<(), Interrupted> {
        self.follow_total_degree(count)?;
        if self.roots.wanted() >= count || self.met_singular_root {
            return Ok(());
        }
        let mut arrivals = vec![0; self.roots.points().len()];
        self.ends.iter().flatten().for_each(|&root| arrivals[root] += 1);
        let suspect = |&number: &usize| match &self.ends[number] {
            Ok(root) => arrivals[*root] > 1,
            Err(ending) => is_lost(ending),
        };
        let suspects: Vec<usize> = (0..self.ends.len()).filter(suspect).collect();
        self.follow(&suspects, Pace::CAREFUL).map(drop)
    }

    fn follow(
        &mut self,
        numbers: &[usize],
        pace: Pace,
    ) -> Result<Vec<Result<usize, Ending>>, Interrupted> {
        let paths: Vec<_> = numbers.iter().map(|&number| self.start.path(number)).collect();
        let homotopy = Homotopy::TotalDegree(self.start.degrees());
        let endings = track(&self.equations, homotopy, &paths, pace, &self.control)?;
        self.met_singular_root |= self.roots.avoided.is_empty()
            && endings.iter().any(|ending| matches!(ending, Ending::Singular(_)));
        let record = |ending| match ending {
            Ending::Root(point) => Ok(self.roots.insert(point)),
            other => Err(other),
        };
        Ok(endings.into_iter().map(record).collect())
    }
}
