//! The Taylor shift `p(t) -> p(t + 1)`.

use ci_control::{Control, Interrupted};
use ci_poly::UniPoly;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::base::num::basic::traits::One;

use crate::tuning::SPLITTING_LENGTH;

/// Replaces the coefficients of `p(t)`, low degree first, by those of `p(t + 1)`.
pub(super) fn taylor_shift(
    coefficients: &mut [Integer],
    control: &Control,
) -> Result<(), Interrupted> {
    control.check()?;
    if coefficients.len() < SPLITTING_LENGTH {
        shift_by_additions(coefficients);
        return Ok(());
    }
    // p = low + t^half high, so p(t + 1) = low(t + 1) + (t + 1)^half high(t + 1).
    let half = coefficients.len() / 2;
    let (low, high) = coefficients.split_at_mut(half);
    taylor_shift(low, control)?;
    taylor_shift(high, control)?;
    let high = UniPoly::new(high.iter_mut().map(std::mem::take).collect());
    let product = &high * &UniPoly::new(binomials(half).collect());
    for (coefficient, term) in coefficients.iter_mut().zip(product.coefficients()) {
        *coefficient += term;
    }
    Ok(())
}

fn shift_by_additions(coefficients: &mut [Integer]) {
    for settled in 0..coefficients.len() {
        for index in (settled + 1..coefficients.len()).rev() {
            let (lower, upper) = coefficients.split_at_mut(index);
            lower[index - 1] += &upper[0];
        }
    }
}

/// The coefficients of `(1 + t)^degree`.
pub(super) fn binomials(degree: usize) -> impl Iterator<Item = Integer> {
    (0..=degree).scan(Integer::ONE, move |binomial, index| {
        let next = (&*binomial * Integer::from(degree - index)).div_exact(Integer::from(index + 1));
        Some(std::mem::replace(binomial, next))
    })
}

#[cfg(test)]
mod tests {
    use ci_control::Rng;

    use super::*;

    #[test]
    fn splitting_agrees_with_additions() {
        let mut rng = Rng::new(1);
        for length in [SPLITTING_LENGTH, 2 * SPLITTING_LENGTH + 3] {
            let mut fast: Vec<Integer> = (0..length).map(|_| rng.between(-2, 2).into()).collect();
            let mut plain = fast.clone();
            taylor_shift(&mut fast, &Control::new()).unwrap();
            shift_by_additions(&mut plain);
            assert_eq!(fast, plain);
        }
    }
}
