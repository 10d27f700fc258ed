//! Finds all the roots of a square system, until they reach a bound or a known count.

mod avoided;
mod carrier;
mod fibre;
mod monodromy;
mod total_degree;

use std::sync::Arc;

use ci_control::{Control, Interrupted, Rng};
use ci_poly::Polynomial;
use ci_polytope::{Limits, root_bound};
use ci_prove::{
    Equations, ProvedRoot, add_if_distinct, is_square, prove_distinct, prove_from_afar,
};

use self::avoided::Avoided;
pub use self::carrier::{Carrier, Route, Start};
use self::fibre::Fibre;
use self::monodromy::{Effort, Graph, Monodromy};
use self::total_degree::StartSystem;
use crate::path::{Ending, Homotopy, Pace, Point, on_unit_circle, track};
use crate::tuning::{
    FEW_PATHS, FEW_ROOTS, FIRST_BATCH, LARGEST_BATCH, MOST_EXPLORED, MOST_FAILED_STARTS,
    MOST_ROOTS, SCATTER, STARTS_PER_PATH,
};

/// Simple roots in pairwise disjoint boxes.
pub type ProvedRoots = Vec<ProvedRoot>;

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
    graph: Graph,
    met_singular_root: bool,
    mixed_volume: Option<usize>,
    /// The greatest limit with which that has been sought.
    tried_volume: usize,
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
                graph: Graph::new(rng.clone()),
                mixed_volume: None,
                tried_volume: 0,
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

    /// As many simple roots as the mixed volume, which leaves no room for another root of any kind.
    /// It costs about as much as finding the roots, and keeps them. Gives `None` early for a system
    /// with few roots, and at once for one with roots to avoid.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn close_at_mixed_volume(&mut self) -> Result<Option<ProvedRoots>, Interrupted> {
        match &mut self.state {
            Some(state)
                if state.start.bezout_bound() >= FEW_PATHS && state.roots.avoided.is_empty() =>
            {
                state.close_at_mixed_volume()
            }
            _ => Ok(None),
        }
    }

    /// Whether `count` simple roots are proved to leave no room for another, by the Bézout number or the
    /// mixed volume.
    ///
    /// # Errors
    /// If the control stops the work.
    pub fn is_bound(&mut self, count: usize) -> Result<bool, Interrupted> {
        let Some(state) = &mut self.state else { return Ok(false) };
        Ok(count == state.start.bezout_bound() || state.mixed_volume(count)? == Some(count))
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
        self.fill(count, Effort::Full)
    }

    fn fill(&mut self, count: usize, effort: Effort) -> Result<(), Interrupted> {
        let degree = self.start.degrees().iter().copied().max().unwrap_or(1);
        let (equations, target, graph) = (&*self.equations, &mut self.roots, &mut self.graph);
        let monodromy = Monodromy { equations, degree, target, graph };
        self.met_singular_root |= !monodromy.fill(count, effort, &self.control)?;
        Ok(())
    }

    /// Finds most of the roots without knowing how many they are: by the total-degree paths while two in
    /// three arrive, and else by monodromy. Gives `false` where they are few, or one is singular.
    fn explore(&mut self) -> Result<bool, Interrupted> {
        if !self.met_singular_root {
            self.fill(FEW_ROOTS, Effort::WhileFruitful)?;
        }
        if self.roots.wanted() < FEW_ROOTS {
            return Ok(false);
        }
        let total = self.start.bezout_bound();
        while total <= MOST_EXPLORED && 3 * self.count(|_| true) <= self.ends.len() {
            if self.ends.len() == total || self.met_singular_root {
                return Ok(!self.met_singular_root);
            }
            self.follow_batch()?;
        }
        if !self.met_singular_root {
            self.fill(MOST_EXPLORED, Effort::WhileFruitful)?;
        }
        Ok(!self.met_singular_root)
    }

    /// The mixed volume, if it is positive, at most `most`, and as cheap as so many roots.
    fn mixed_volume(&mut self, most: usize) -> Result<Option<usize>, Interrupted> {
        if self.mixed_volume.is_none() && most > self.tried_volume {
            let limits = Limits::for_roots(most);
            self.mixed_volume = root_bound(self.equations.polynomials(), limits, &self.control)?;
            self.tried_volume = most;
        }
        Ok(self.mixed_volume.filter(|volume| (1..=most).contains(volume)))
    }

    fn close_at_mixed_volume(&mut self) -> Result<Option<ProvedRoots>, Interrupted> {
        if !self.explore()? {
            return Ok(None);
        }
        let found = self.roots.wanted();
        let Some(bound) = self.mixed_volume(found + found / 4)? else { return Ok(None) };
        self.fill(bound, Effort::Hopeful)?;
        if self.roots.wanted() < bound {
            return Ok(None);
        }
        let proved = self.proved()?;
        debug_assert!(proved.len() <= bound);
        Ok((proved.len() == bound).then_some(proved))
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
            self.follow_batch()?;
        }
    }

    fn follow_batch(&mut self) -> Result<(), Interrupted> {
        let (done, total) = (self.ends.len(), self.start.bezout_bound());
        self.control.step("tracking paths", done, Some(total))?;
        let batch = if done == 0 { FIRST_BATCH } else { (done * 8).min(LARGEST_BATCH) };
        let numbers: Vec<usize> = (done..total.min(done + batch)).collect();
        let ends = self.follow(&numbers, Pace::BRISK)?;
        self.ends.extend(ends);
        Ok(())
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
