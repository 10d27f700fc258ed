//! The factors of the numerator or denominator of a function of the parameters, by interpolation
//! along lines.
//!
//! On each line the function is a fraction in one variable. Its squarefree parts are split off
//! there, before anything is lifted, since they are far smaller than their product.

use ci_control::{Control, Interrupted, Rng};
use ci_lift::{LiftedPolynomial, Line, Restrictions, Scaling, Target, lift_polynomials};
use ci_modp::{DensePoly, Field, LaneField, Primes};
use ci_modular::{Error, retry};

use crate::fibre::{Factors, Fibre};
use crate::function::Function;
use crate::sampler::LineSampler;
use crate::tuning::FIRST_SAMPLES;

#[derive(Clone, Copy)]
pub(crate) enum Side {
    Numerator,
    Denominator,
}

type Fraction = (DensePoly, DensePoly);

/// What the function looks like on a generic line.
#[derive(Clone, PartialEq)]
struct Pattern {
    /// The degrees of the numerator and the denominator.
    degrees: [usize; 2],
    /// The degree and exponent of each squarefree part of the side that is wanted.
    parts: Vec<(usize, usize)>,
}

impl Side {
    fn of(self, fraction: Fraction) -> DensePoly {
        match self {
            Self::Numerator => fraction.0,
            Self::Denominator => fraction.1,
        }
    }

    fn split(self, fraction: Fraction, field: Field) -> (Pattern, Vec<DensePoly>) {
        let degrees = degrees(&fraction);
        let parts = self.of(fraction).squarefree_parts(field);
        let sizes =
            parts.iter().map(|(part, exponent)| (part.degree().unwrap_or(0), *exponent)).collect();
        (Pattern { degrees, parts: sizes }, parts.into_iter().map(|(part, _)| part).collect())
    }
}

fn degrees(fraction: &Fraction) -> [usize; 2] {
    [&fraction.0, &fraction.1].map(|polynomial| polynomial.degree().unwrap_or(0))
}

pub(crate) fn lane_field(lines: &[Line]) -> LaneField {
    LaneField::new(&lines.iter().map(|line| line.field).collect::<Vec<_>>())
}

impl Fibre {
    pub(crate) fn has_denominator(
        &self,
        function: &Function<'_>,
        control: &Control,
    ) -> Result<bool, Error> {
        let mut primes = self.primes("denominator", function.polynomials(), control);
        Ok(retry(|| self.degree_pattern(function, Side::Denominator, &mut primes, control))?
            .degrees[1]
            > 0)
    }

    pub(crate) fn factors(
        &self,
        function: &Function<'_>,
        side: Side,
        phase: &'static str,
        control: &Control,
    ) -> Result<Factors, Error> {
        let mut primes = self.primes(phase, function.polynomials(), control);
        let parts = retry(|| {
            control.step(phase, 0, None)?;
            let pattern = self.degree_pattern(function, side, &mut primes, control)?;
            let degrees: Vec<_> = pattern.parts.iter().map(|&(degree, _)| degree).collect();
            let target = Target {
                variables: self.input.parameters,
                degrees: &degrees,
                scaling: Scaling::UpToConstant,
                is_batched: function.is_batched(),
                phase,
            };
            let rng = primes.rng();
            let restrict = |lines: &[Line]| {
                self.restrict(function, side, &pattern, lines, rng.split(&lines), control)
            };
            let lifted = lift_polynomials(restrict, target, &mut primes, control)?;
            Ok(lifted
                .into_iter()
                .zip(pattern.parts.iter().map(|&(_, exponent)| exponent))
                .collect())
        })?;
        self.factor_parts(parts, control)
    }

    pub(crate) fn factor_parts(
        &self,
        parts: Vec<(LiftedPolynomial, usize)>,
        control: &Control,
    ) -> Result<Factors, Error> {
        let mut factors = Vec::new();
        for (part, exponent) in parts {
            let irreducible = ci_factor::factor(&self.to_polynomial(part), control)?;
            factors
                .extend(irreducible.into_iter().map(|(factor, power)| (factor, power * exponent)));
        }
        Ok(factors)
    }

    /// Samples two random lines, modulo two primes, until the same pattern shows on both.
    fn degree_pattern(
        &self,
        function: &Function<'_>,
        side: Side,
        primes: &mut Primes,
        control: &Control,
    ) -> Result<Pattern, Error> {
        let rng = &mut primes.rng();
        let lines = [(); 2].map(|()| Line::random(primes.draw(), self.input.parameters, rng));
        let field = lane_field(&lines);
        let mut sampler = LineSampler::new(self, function, &field, &lines, rng, control);
        loop {
            sampler.advance(FIRST_SAMPLES + sampler.count() / 2)?;
            if (0..lines.len()).any(|line| sampler.has_failed(line)) {
                return Err(Error::Unlucky);
            }
            if let Some(fractions) =
                sampler.fractions(false).into_iter().collect::<Option<Vec<_>>>()
            {
                let patterns: Vec<_> = fractions
                    .into_iter()
                    .zip(&lines)
                    .map(|(f, line)| side.split(f, line.field).0)
                    .collect();
                return if patterns[0] == patterns[1] {
                    Ok(patterns[0].clone())
                } else {
                    Err(Error::Unlucky)
                };
            }
        }
    }

    /// The squarefree parts on each line that shows the `pattern`.
    fn restrict(
        &self,
        function: &Function<'_>,
        side: Side,
        pattern: &Pattern,
        lines: &[Line],
        mut rng: Rng,
        control: &Control,
    ) -> Result<Restrictions, Interrupted> {
        let is_polynomial = pattern.degrees[1] == 0;
        let parts = |fraction: Fraction, field| {
            if let [(_, 1)] = pattern.parts[..] {
                return (degrees(&fraction) == pattern.degrees).then(|| vec![side.of(fraction)]);
            }
            let (found, parts) = side.split(fraction, field);
            (found == *pattern).then_some(parts)
        };
        with_second_chances(lines, |lines| {
            let field = lane_field(lines);
            let mut sampler = LineSampler::new(self, function, &field, lines, &mut rng, control);
            sampler.advance(
                pattern.degrees[0] + pattern.degrees[1] + if is_polynomial { 1 } else { 2 },
            )?;
            let fractions = sampler.fractions(is_polynomial).into_iter().zip(lines);
            Ok(fractions.map(|(fraction, line)| parts(fraction?, line.field)).collect())
        })
    }
}

/// Samples a failed line again from another start. A long run meets an accidental zero pivot now and
/// then, and one missing line would cost all the others of its prime.
pub(crate) fn with_second_chances(
    lines: &[Line],
    mut sample: impl FnMut(&[Line]) -> Result<Restrictions, Interrupted>,
) -> Result<Restrictions, Interrupted> {
    let mut answers = sample(lines)?;
    let failed: Vec<_> = lines
        .iter()
        .zip(&answers)
        .filter(|(_, answer)| answer.is_none())
        .map(|(line, _)| line.clone())
        .collect();
    if !failed.is_empty() {
        answers
            .iter_mut()
            .filter(|answer| answer.is_none())
            .zip(sample(&failed)?)
            .for_each(|(answer, again)| *answer = again);
    }
    Ok(answers)
}
