//! A Gröbner basis as a function of the prime and of the parameters: learnt once, then replayed.

mod input;
mod program;

use ci_control::{Control, Interrupted, Rng};
use ci_modp::{Field, LaneField, LaneMask, Lanes, Primes};
use ci_poly::TermOrder;

pub(crate) use input::{Input, Reduced};
pub(crate) use program::Program;

use crate::Error;
use crate::error::retry;
use crate::f4::{Polynomials, Purpose};

/// The field of a random prime.
pub(crate) fn random_field(rng: &mut Rng) -> Field {
    Primes::new(Rng::new(rng.next_u64())).draw()
}

/// The reduced basis of `polynomials`, with no trace kept.
pub(crate) fn basis_at(
    polynomials: Polynomials,
    variables: usize,
    order: TermOrder,
    field: Field,
    rng: &mut Rng,
    control: &Control,
) -> Result<Polynomials, Error> {
    let purpose = Purpose::Basis(Rng::new(rng.next_u64()));
    Ok(Program::run(polynomials, variables, order, field, &purpose, control)?.0)
}

/// Learns the program for `input` at a random prime and point, and confirms it against a run from
/// scratch at another.
pub(crate) fn learn(
    input: &Input,
    order: TermOrder,
    rng: &mut Rng,
    control: &Control,
) -> Result<Program, Error> {
    retry(|| {
        let [(field, lesson), (test_field, test)] = [(); 2].map(|()| input.at_random(rng));
        let (learnt, expected) = rayon::join(
            || Program::run(lesson, input.variables, order, field, &Purpose::Learn, control),
            || basis_at(test.clone(), input.variables, order, test_field, rng, &control.quiet()),
        );
        let (program, expected) = (learnt?.1, expected?);
        let lanes = LaneField::new(&[test_field]);
        let mut failed = LaneMask::default();
        let replayed =
            program.replay(&lanes, broadcast(&lanes, &test.coefficients), &mut failed, control)?;
        let agrees = program.supports() == expected.supports
            && replayed == broadcast(&lanes, &expected.coefficients);
        if agrees && failed == LaneMask::default() { Ok(program) } else { Err(Error::Unlucky) }
    })
}

/// The same coefficients in every lane.
fn broadcast(field: &LaneField, coefficients: &[Vec<u32>]) -> Vec<Vec<Lanes>> {
    coefficients.iter().map(|row| row.iter().map(|&c| field.element(|_, _| c)).collect()).collect()
}

/// Runs `job` with one of `fields` in each lane, and keeps the answers of the lanes that did not fail.
pub(crate) fn in_lanes<T, Answer: FnMut(usize) -> Option<T>>(
    fields: &[Field],
    job: impl FnOnce(&LaneField, &mut LaneMask) -> Result<Answer, Interrupted>,
) -> Result<Vec<Option<T>>, Interrupted> {
    let mut failed = LaneMask::default();
    let mut answer = job(&LaneField::new(fields), &mut failed)?;
    Ok((0..fields.len())
        .map(|lane| if failed.contains(lane) { None } else { answer(lane) })
        .collect())
}
