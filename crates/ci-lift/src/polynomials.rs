//! Lifting multivariate polynomials from their restrictions to lines.

use ci_control::{Control, Interrupted, Rng};
use ci_modp::{DensePoly, Field, LANES, Primes, solve_transposed_vandermonde};
use malachite::{Integer, Natural};
use rayon::prelude::*;

use crate::dense::{Simplex, grid, monomial_count};
use crate::line::{monomial_values, restrict_all};
use crate::sparse::{Support, find_supports, progression};
use crate::tuning::{ATTEMPTS, DENSE_LIMIT, FEW_LINES, FIRST_PRIMES, LINES_AT_ONCE, SPARSE_LIMIT};
use crate::vectors::lift_in_rounds;
use crate::{Image, LiftError, Line, Restrict, Restrictions};

/// What the black box knows of each restriction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scaling {
    /// The restriction itself.
    Exact,
    /// A nonzero multiple of it, as a gcd or a denominator comes. No polynomial may be zero, and each
    /// is lifted up to a constant.
    UpToConstant,
}

/// What is to be lifted.
#[derive(Clone, Copy, Debug)]
pub struct Target<'a> {
    /// The number of variables: at least one.
    pub variables: usize,
    /// The total degree of each polynomial, as from [`generic_degrees`]. With [`Scaling::Exact`], a
    /// bound will do. A line whose restrictions contradict these counts as unlucky.
    pub degrees: &'a [usize],
    /// What the black box knows.
    pub scaling: Scaling,
    /// Whether the black box takes about as long for one line as for [`LANES`] of them.
    pub is_batched: bool,
    /// What the work is called in progress reports.
    pub phase: &'static str,
}

/// A polynomial over the rationals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LiftedPolynomial {
    /// Exponents and nonzero numerators, in no particular order.
    pub terms: Vec<(Vec<u32>, Integer)>,
    /// The common denominator.
    pub denominator: Natural,
}

/// The degrees that the restrictions have on most of `votes` random lines, which is at most [`LANES`].
///
/// # Errors
/// If interrupted, or if every line is unlucky.
pub fn generic_degrees(
    restrict: impl Restrict,
    variables: usize,
    votes: usize,
    primes: &mut Primes,
) -> Result<Vec<usize>, LiftError> {
    let rng = &mut primes.rng();
    let lines: Vec<_> =
        primes.take(votes).map(|field| Line::random(field, variables, rng)).collect();
    let degrees =
        |polynomials: Vec<DensePoly>| polynomials.iter().map(|p| p.degree().unwrap_or(0)).collect();
    let seen: Vec<Vec<usize>> = restrict(&lines)?.into_iter().flatten().map(degrees).collect();
    let winner = seen
        .iter()
        .max_by_key(|&candidate| seen.iter().filter(|&other| other == candidate).count());
    winner.cloned().ok_or(LiftError::Inconsistent)
}

/// Lifts the polynomials whose restrictions to lines the black box gives.
///
/// Interpolation is dense or sparse, whichever takes fewer lines. Each prime's result is checked on
/// a line of its own, and the lifted result on a prime of its own.
///
/// For degree d in m variables, a prime takes C(d + m - 1, m - 1) + 1 lines, or one for each term.
/// Finding t terms takes O(mdt) lines once.
///
/// # Errors
/// If interrupted, if the black box contradicts the degrees or itself, or if there are too many terms.
pub fn lift_polynomials(
    restrict: impl Restrict,
    target: Target<'_>,
    primes: &mut Primes,
    control: &Control,
) -> Result<Vec<LiftedPolynomial>, LiftError> {
    if target.degrees.is_empty() {
        return Ok(Vec::new());
    }
    let checked = |lines: &[Line]| -> Result<Restrictions, Interrupted> {
        let answers = lines.iter().zip(restrict(lines)?);
        Ok(answers.map(|(line, answer)| target.normalize(answer?, line.field)).collect())
    };
    let mut rng = primes.rng();
    for _ in 0..ATTEMPTS {
        let Some(method) = Method::choose(&checked, target, primes.draw(), &mut rng, control)?
        else {
            continue;
        };
        match method.lift(&checked, target, primes, &mut rng, control) {
            Err(LiftError::Inconsistent) => {}
            outcome => return outcome,
        }
    }
    Err(LiftError::Inconsistent)
}

impl Target<'_> {
    /// On parallel lines the leading coefficient is the same, so monic restrictions fit together.
    fn normalize(&self, restrictions: Vec<DensePoly>, field: Field) -> Option<Vec<DensePoly>> {
        let normalize = |(restriction, &degree): (DensePoly, &usize)| match self.scaling {
            Scaling::Exact => (restriction.degree() <= Some(degree)).then_some(restriction),
            Scaling::UpToConstant => {
                (restriction.degree() == Some(degree)).then(|| restriction.monic(field))
            }
        };
        let is_complete = restrictions.len() == self.degrees.len();
        restrictions
            .into_iter()
            .zip(self.degrees)
            .map(normalize)
            .collect::<Option<_>>()
            .filter(|_| is_complete)
    }

    fn degree(&self) -> usize {
        self.degrees.iter().copied().max().unwrap_or(0)
    }
}

enum Method {
    /// The simplex of each degree that occurs.
    Dense(Vec<Option<Simplex>>),
    Sparse(Vec<Support>),
}

/// The lines that are asked for one prime.
struct Questions {
    /// A random line, to which all the others are parallel.
    base: Line,
    lines: Vec<Line>,
    check: Line,
}

impl Method {
    fn choose(
        restrict: &dyn Restrict,
        target: Target<'_>,
        field: Field,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Option<Self>, LiftError> {
        let dense_lines = monomial_count(target.variables - 1, target.degree());
        let dense_fits = monomial_count(target.variables, target.degree()) <= DENSE_LIMIT;
        if !dense_fits || (target.variables > 2 && dense_lines > FEW_LINES) {
            let base = Line::random(field, target.variables, rng);
            let budget = if dense_fits { 2 * dense_lines } else { SPARSE_LIMIT };
            let mut spent = 0;
            let evaluate = |points: Vec<Vec<u32>>| {
                spent += points.len().next_multiple_of(LANES);
                if spent > budget {
                    return Err(LiftError::TooManyTerms);
                }
                control.step(target.phase, spent, None)?;
                let lines: Vec<_> = points.into_iter().map(|point| base.through(point)).collect();
                let at_origin = |polynomials: Vec<DensePoly>| {
                    polynomials.iter().map(|p| p.coefficient(0)).collect()
                };
                Ok(restrict_all(restrict, &lines, control)?
                    .into_iter()
                    .map(|answer| answer.map(at_origin))
                    .collect())
            };
            match find_supports(evaluate, target.variables, target.degrees, field, rng) {
                Err(LiftError::TooManyTerms) if dense_fits => {}
                Ok(Some(supports))
                    if dense_fits && supports.iter().any(|support| support.len() > dense_lines) => {
                }
                outcome => return Ok(outcome?.map(Self::Sparse)),
            }
        }
        let simplex = |degree| {
            target.degrees.contains(&degree).then(|| Simplex::new(target.variables, degree))
        };
        Ok(Some(Self::Dense((0..=target.degree()).map(simplex).collect())))
    }

    fn monomials(&self, index: usize, degree: usize) -> &[Vec<u32>] {
        match self {
            Self::Dense(simplices) => {
                simplices[degree].as_ref().map_or(&[], |simplex| &simplex.monomials)
            }
            Self::Sparse(supports) => &supports[index],
        }
    }

    fn questions(&self, target: Target<'_>, field: Field, rng: &mut Rng) -> Questions {
        let mut base = Line::random(field, target.variables, rng);
        let check = base.through(Line::random(field, target.variables, rng).origin);
        let mut lines = match self {
            Self::Dense(_) => grid(&base, target.degree()),
            Self::Sparse(supports) => {
                base.origin[0] = field.random(rng);
                let count = supports.iter().map(Vec::len).max().unwrap_or(0);
                progression(&base.origin, field)
                    .take(count)
                    .map(|point| base.through(point))
                    .collect()
            }
        };
        // In one variable there is no other line.
        lines.extend((target.variables > 1).then(|| check.clone()));
        Questions { base, lines, check }
    }

    /// The coefficients modulo one prime, unless a line was unlucky or the check fails.
    fn image(
        &self,
        target: Target<'_>,
        questions: &Questions,
        answers: &[Option<Vec<DensePoly>>],
        t: u32,
    ) -> Option<Image> {
        let Questions { base, check, .. } = questions;
        let field = base.field;
        let interpolate = |(index, &degree): (usize, &usize)| {
            let restrictions: Vec<_> = answers
                .iter()
                .map(|answer| Some(&answer.as_ref()?[index]))
                .collect::<Option<_>>()?;
            let monomials = self.monomials(index, degree);
            let coefficients = match self {
                Self::Dense(simplices) => {
                    simplices[degree].as_ref()?.interpolate(base, &restrictions)
                }
                Self::Sparse(_) => {
                    let values: Vec<_> = restrictions.iter().map(|p| p.coefficient(0)).collect();
                    let nodes = monomial_values(monomials, &base.origin, field);
                    solve_transposed_vandermonde(&nodes, &[values], field)?.pop()?
                }
            };
            let predicted =
                field.dot(&coefficients, &monomial_values(monomials, &check.at(t), field));
            (predicted == restrictions.last()?.evaluate(t, field)).then_some(coefficients)
        };
        target.degrees.iter().enumerate().map(interpolate).collect()
    }

    fn lift(
        &self,
        restrict: &dyn Restrict,
        target: Target<'_>,
        primes: &mut Primes,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Vec<LiftedPolynomial>, LiftError> {
        let lines_per_prime = self.questions(target, primes.draw(), rng).lines.len();
        let mut pivots = None;
        let round = |fields: &[Field]| {
            let mut images = Vec::new();
            for fields in fields.chunks(LINES_AT_ONCE.div_ceil(lines_per_prime).next_multiple_of(2))
            {
                let asked: Vec<_> = fields
                    .iter()
                    .map(|&f| (self.questions(target, f, rng), f.random(rng)))
                    .collect();
                let lines: Vec<_> =
                    asked.iter().flat_map(|(questions, _)| questions.lines.clone()).collect();
                let answers = restrict_all(restrict, &lines, control)?;
                let answered = asked.par_iter().zip(answers.par_chunks(lines_per_prime));
                images.par_extend(
                    answered.map(|((questions, t), answers)| {
                        self.image(target, questions, answers, *t)
                    }),
                );
            }
            if target.scaling == Scaling::UpToConstant {
                for (image, &field) in images.iter_mut().zip(fields) {
                    *image =
                        image.take().and_then(|image| fix_constants(image, &mut pivots, field));
                }
            }
            Ok(images)
        };
        let batch = LANES.div_ceil(lines_per_prime);
        let first = FIRST_PRIMES.max(if target.is_batched { 2 * batch } else { 0 });
        let lifted = lift_in_rounds(round, [first, batch], primes, target.phase, control)?;
        let polynomials = lifted.into_iter().zip(target.degrees).enumerate().map(
            |(index, (fractions, &degree))| {
                let terms = self.monomials(index, degree).iter().cloned().zip(fractions.numerators);
                LiftedPolynomial {
                    terms: terms.filter(|term| term.1 != 0).collect(),
                    denominator: fractions.denominator,
                }
            },
        );
        Ok(polynomials.collect())
    }
}

/// Scales each polynomial so that the same coefficient is 1 at every prime: the last nonzero one at the first.
fn fix_constants(mut image: Image, pivots: &mut Option<Vec<usize>>, field: Field) -> Option<Image> {
    let last_nonzero =
        |coefficients: &Vec<u32>| coefficients.iter().rposition(|&c| c != 0).unwrap_or(0);
    let pivots = pivots.get_or_insert_with(|| image.iter().map(last_nonzero).collect());
    for (coefficients, &pivot) in image.iter_mut().zip(pivots.iter()) {
        let scale = field.inv(*coefficients.get(pivot)?)?;
        coefficients.iter_mut().for_each(|c| *c = field.mul(*c, scale));
    }
    Some(image)
}

#[cfg(test)]
mod tests;
