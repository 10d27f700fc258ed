//! Whether a member has no more roots than the generic one.
//!
//! Certified roots alone cannot tell: a special member may gain a whole curve of roots and keep all
//! the others, as `x(x - 1) = xy + a(1 - x) = 0` does at a = 0.

use ci_control::{Control, Interrupted};
use ci_modp::{LANES, LaneField, LaneMask};
use ci_modular::{Error, Input, Program, SaturatedIdeal};
use ci_poly::{Monomial, Polynomial, Rational, TermOrder};
use ci_quotient::Leads;

pub(crate) enum Bound {
    /// The generic member has as many roots as the degrees allow, so no member that keeps them has
    /// room for more.
    Bezout,
    /// Where the replay of the generic basis divides by no zero, it gives members of the ideal with
    /// the generic leading monomials.
    Replay { ideal: SaturatedIdeal, input: Input, program: Box<Program> },
}

impl Bound {
    /// `None` unless the generic member of `ideal`, in its first `variables`, has `count` roots.
    pub(crate) fn new(
        ideal: &SaturatedIdeal,
        variables: usize,
        count: usize,
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let of_term = |term: &(Monomial, _)| term.0.exponents()[..variables].iter().sum::<u32>();
        let degree = |f: &Polynomial| f.terms().iter().map(of_term).max().unwrap_or(0) as usize;
        let bezout = ideal.equations().iter().try_fold(1usize, |all, f| all.checked_mul(degree(f)));
        if count > 0 && bezout == Some(count) {
            return Ok(Some(Self::Bezout));
        }
        let (input, order) = (ideal.input(variables), TermOrder::DegRevLex);
        let program = Program::learn(&input, order, &mut ideal.primes(&"sweep", control), control)?;
        let basis = Leads::of(variables, program.graded_supports()).standard_monomials(order);
        let bound = Self::Replay { ideal: ideal.clone(), input, program: Box::new(program) };
        Ok(basis.is_ok_and(|basis| basis.len() == count).then_some(bound))
    }

    /// Whether the bound holds at each of `points`, sixteen of which share a replay.
    pub(crate) fn holds_at(
        &self,
        points: &[Vec<Rational>],
        control: &Control,
    ) -> Result<Vec<bool>, Interrupted> {
        let Self::Replay { ideal, input, program } = self else {
            return Ok(vec![true; points.len()]);
        };
        let mut primes =
            ideal.primes(&("sweep", points), control).avoiding(points.iter().flatten());
        let field = LaneField::new(&[primes.draw()]);
        let reduced = input.reduce(&field);
        let mut verdicts = Vec::new();
        for group in points.chunks(LANES) {
            let coordinate = |index: usize| {
                field.element(|lane, field| {
                    let residue = field.rational(&group[lane % group.len()][index]);
                    residue.expect("the prime divides no denominator")
                })
            };
            let point: Vec<_> = (0..input.parameters).map(coordinate).collect();
            let mut failed = LaneMask::default();
            program.replay_graded(&field, reduced.at(&point), &mut failed, control)?;
            verdicts.extend((0..group.len()).map(|lane| !failed.contains(lane)));
        }
        Ok(verdicts)
    }
}
