//! The main job: the roots, the locus, the regions and better equations, as far as each applies.

use std::fmt;
use std::time::Duration;

use crate::{
    Certainty, Enclosure, Error, Family, Interrupted, Locus, Method, Options, Regions, SampledMap,
    Solution, Stabilization, Target, TermOrder,
};

/// The choices that the parts of an [`Analysis`] offer.
#[derive(Clone, Debug)]
pub struct AnalysisPlan {
    order: TermOrder,
    ranges: Vec<(String, Enclosure)>,
    target: Target,
    method: Method,
}

impl Default for AnalysisPlan {
    fn default() -> Self {
        Self {
            order: TermOrder::DegRevLex,
            ranges: Vec::new(),
            target: Target::default(),
            method: Method::default(),
        }
    }
}

impl AnalysisPlan {
    /// The degrevlex order, all of parameter space, and orthonormal equations at the worst root.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the term order of [`Family::locus`].
    #[must_use]
    pub fn with_order(self, order: TermOrder) -> Self {
        Self { order, ..self }
    }

    /// Sets the window of [`Family::regions_within`].
    #[must_use]
    pub fn with_ranges(self, ranges: Vec<(String, Enclosure)>) -> Self {
        Self { ranges, ..self }
    }

    /// Sets the target and the method of [`Family::stabilize`].
    #[must_use]
    pub fn with_stabilization(self, target: Target, method: Method) -> Self {
        Self { target, method, ..self }
    }
}

/// One of the questions that an [`Analysis`] answers. It prints as the name of its command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Part {
    /// [`Analysis::solution`].
    Solve,
    /// [`Analysis::locus`].
    Locus,
    /// [`Analysis::regions`].
    Regions,
    /// [`Analysis::stabilization`].
    Stabilize,
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Solve => "solve",
            Self::Locus => "locus",
            Self::Regions => "regions",
            Self::Stabilize => "stabilize",
        })
    }
}

/// The answers to the four questions about a family, each or the reason why it is missing.
#[derive(Clone, Debug)]
pub struct Analysis {
    solution: Result<Solution, Error>,
    locus: Result<Locus, Error>,
    regions: Result<Regions, Error>,
    sampled: Option<SampledMap>,
    stabilization: Result<Stabilization, Error>,
}

impl Analysis {
    /// The roots at the base point.
    ///
    /// # Errors
    /// As [`Family::base_member`] and [`System::solve`](crate::System::solve).
    pub fn solution(&self) -> Result<&Solution, Error> {
        self.solution.as_ref().map_err(Error::clone)
    }

    /// Where the members are smooth with the generic multiplicity.
    ///
    /// # Errors
    /// As [`Family::locus`], and without parameters.
    pub fn locus(&self) -> Result<&Locus, Error> {
        self.locus.as_ref().map_err(Error::clone)
    }

    /// The number of real roots all over parameter space.
    ///
    /// # Errors
    /// As [`Family::regions`].
    pub fn regions(&self) -> Result<&Regions, Error> {
        self.regions.as_ref().map_err(Error::clone)
    }

    /// A map from samples, if the regions met a limit and there are at most four parameters.
    pub fn sampled_map(&self) -> Option<&SampledMap> {
        self.sampled.as_ref()
    }

    /// Better-conditioned equations for the member at the base point.
    ///
    /// # Errors
    /// As [`Family::stabilize`].
    pub fn stabilization(&self) -> Result<&Stabilization, Error> {
        self.stabilization.as_ref().map_err(Error::clone)
    }

    /// The parts that are missing, each with the reason.
    pub fn missing(&self) -> impl Iterator<Item = (Part, &Error)> {
        let parts = [
            (Part::Solve, self.solution.as_ref().err()),
            (Part::Locus, self.locus.as_ref().err()),
            (Part::Regions, self.regions.as_ref().err()),
            (Part::Stabilize, self.stabilization.as_ref().err()),
        ];
        parts.into_iter().filter_map(|(part, error)| Some((part, error?)))
    }

    /// Proved if every part that is present is.
    pub fn certainty(&self) -> Certainty {
        let parts = [
            self.solution.as_ref().map(Solution::certainty),
            self.locus.as_ref().map(Locus::certainty),
            self.regions.as_ref().map(Regions::certainty),
            self.stabilization.as_ref().map(Stabilization::certainty),
        ];
        parts.into_iter().flatten().fold(Certainty::Proved, Certainty::and)
    }
}

impl fmt::Display for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.solution.iter().try_for_each(|part| writeln!(f, "{part}"))?;
        self.locus.iter().try_for_each(|part| writeln!(f, "{part}"))?;
        self.regions.iter().try_for_each(|part| writeln!(f, "{part}"))?;
        self.sampled.iter().try_for_each(|part| writeln!(f, "{part}"))?;
        self.stabilization.iter().try_for_each(|part| writeln!(f, "{part}"))?;
        self.missing().try_for_each(|(part, error)| writeln!(f, "no {part}: {error}"))
    }
}

impl Family {
    /// All that applies of [`solve`](crate::System::solve), [`locus`](Self::locus),
    /// [`regions`](Self::regions) and [`stabilize`](Self::stabilize), with no work done twice.
    ///
    /// A part that fails leaves the others standing. Under a deadline the roots get at most half of
    /// the time, unless there are no parameters; with none, the locus and the regions share 45 s.
    /// If they meet a limit, a last quarter of the time goes to a [sampled map](Analysis::sampled_map).
    pub fn analyze(&self, options: &Options) -> Analysis {
        self.analyze_with(&AnalysisPlan::new(), options, |_| {})
    }

    /// As [`analyze`](Self::analyze), by `plan`. Before each part but the first, `on_progress` is
    /// shown what there is so far, with the parts to come missing as cancelled.
    pub fn analyze_with(
        &self,
        plan: &AnalysisPlan,
        options: &Options,
        mut on_progress: impl FnMut(&Analysis),
    ) -> Analysis {
        let remaining = || options.control().remaining();
        let limited = |limit: Option<Duration>| match limit {
            Some(limit) => {
                options.clone().with_control(options.control().clone().with_timeout(limit))
            }
            None => options.clone(),
        };
        let has_parameters = !self.parameters().is_empty();
        let for_roots = || limited(remaining().filter(|_| has_parameters).map(|left| left / 2));

        let pending = Error::from(Interrupted::Cancelled);
        let unmapped = if has_parameters { pending.clone() } else { Error::NoParameters };
        let member = self.base_member();
        let mut analysis = Analysis {
            solution: member.clone().and_then(|member| member.solve(&for_roots())),
            locus: Err(unmapped.clone()),
            regions: Err(unmapped),
            sampled: None,
            stabilization: Err(pending),
        };
        on_progress(&analysis);
        analysis.stabilization = analysis.solution().and_then(|solution| {
            self.stabilize_solved(&member?, solution, (&plan.target, &plan.method), &for_roots())
        });
        if has_parameters {
            on_progress(&analysis);
            let exact = |options: &Options| {
                analysis.locus = self.locus(plan.order, options);
                on_progress(&analysis);
                let variety = Some(analysis.locus()?.discriminant_variety());
                self.regions_bounded_by(variety, self.by_parameter(&plan.ranges)?, options)
            };
            (analysis.regions, analysis.sampled) = self.map_or_sample(&plan.ranges, options, exact);
        }
        analysis
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;

    fn missing(analysis: &Analysis) -> Vec<String> {
        analysis.missing().map(|(part, _)| part.to_string()).collect()
    }

    #[test]
    fn a_part_with_no_answer_leaves_the_others() {
        for (text, expected) in [
            ("parameters: a = 2\nx^2 - a", &[][..]),
            ("parameters: a = -2\nx^2 - a", &["stabilize"]),
            ("parameters: a\nx^2 - a", &["solve", "stabilize"]),
            ("parameters: a = 0\na*x - a\ny - x", &["solve", "stabilize"]),
            ("parameters: a = 1\n(x - a)^2*x", &[]),
            ("x^2 - 2", &["locus", "regions"]),
        ] {
            let analysis = text.parse::<Family>().unwrap().analyze(&Options::new());
            assert_eq!(missing(&analysis), expected, "{text}");
        }
    }

    #[test]
    fn cancelling_keeps_what_was_finished() {
        let family: Family = "parameters: a = 2\nx^2 + y^2 - a\nx - y".parse().unwrap();
        let control = Control::new();
        let options = Options::new().with_control(control.clone());
        let cancel =
            |so_far: &Analysis| so_far.stabilization().iter().for_each(|_| control.cancel());
        assert_eq!(
            missing(&family.analyze_with(&AnalysisPlan::new(), &options, cancel)),
            ["locus", "regions"]
        );
    }
}
