//! Factoring in one variable.

mod degrees;
mod hensel;
mod knapsack;
mod recombine;
mod residues;

use ci_control::{Control, Interrupted};
use ci_poly::{Integer, UniPoly};
use malachite::base::num::arithmetic::traits::Gcd;

use degrees::DegreeSieve;
use recombine::recombine;

/// The irreducible factors over Q of `f`, each with its exponent.
///
/// They are primitive with a positive leading coefficient, and sorted by degree and then by their
/// coefficients from the highest down. A constant, zero included, has none. The result is proved.
///
/// ```
/// use ci_factor::{Control, UniPoly, factor_univariate};
///
/// let f = UniPoly::from_iter([4, 0, 0, 0, 1]);
/// let factors = factor_univariate(&f, &Control::new())?;
/// assert_eq!(factors[0].0.to_string(), "x^2 - 2*x + 2");
/// assert_eq!(factors[1].0.to_string(), "x^2 + 2*x + 2");
/// # Ok::<(), ci_factor::Interrupted>(())
/// ```
///
/// # Errors
/// If `control` stops the work.
pub fn factor_univariate(
    f: &UniPoly,
    control: &Control,
) -> Result<Vec<(UniPoly, usize)>, Interrupted> {
    let Some(valuation) = f.coefficients().iter().position(|c| *c != 0u32) else {
        return Ok(Vec::new());
    };
    let mut factors =
        Vec::from_iter((valuation > 0).then(|| (UniPoly::from_iter([0, 1]), valuation)));
    let rest = UniPoly::new(f.coefficients()[valuation..].to_vec());
    for (part, exponent) in rest.squarefree_decomposition(control)? {
        factors.extend(
            split_by_deflation(part, control)?.into_iter().map(|factor| (factor, exponent)),
        );
    }
    factors.sort_by(|(a, _), (b, _)| {
        let by_coefficients = || a.coefficients().iter().rev().cmp(b.coefficients().iter().rev());
        a.degree().cmp(&b.degree()).then_with(by_coefficients)
    });
    Ok(factors)
}

/// Splits a primitive squarefree g(x^k) by way of g, whose factors are found at a lower degree.
fn split_by_deflation(f: UniPoly, control: &Control) -> Result<Vec<UniPoly>, Interrupted> {
    let exponents = f.coefficients().iter().enumerate().filter(|(_, c)| **c != 0u32);
    let stride = exponents.fold(0, |stride: usize, (exponent, _)| stride.gcd(exponent));
    let Some(prime) = (2..=stride).find(|divisor| stride % divisor == 0) else {
        return split(f, control);
    };
    let mut factors = Vec::new();
    for factor in
        split_by_deflation(f.coefficients().iter().step_by(prime).cloned().collect(), control)?
    {
        let spread = |c: Integer| {
            std::iter::once(c).chain(std::iter::repeat_n(Integer::default(), prime - 1))
        };
        factors.extend(split(
            factor.into_coefficients().into_iter().flat_map(spread).collect(),
            control,
        )?);
    }
    Ok(factors)
}

/// The irreducible factors of a primitive squarefree polynomial.
fn split(f: UniPoly, control: &Control) -> Result<Vec<UniPoly>, Interrupted> {
    let mut sieve = DegreeSieve::new(&f);
    if sieve.proves_irreducible(control)? {
        return Ok(vec![f]);
    }
    let (field, modular) = sieve.into_modular_factors(control)?;
    recombine(&f, field, &modular, control)
}
