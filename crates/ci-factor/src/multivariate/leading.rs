//! Sharing the leading coefficient in x out among the factors.
//!
//! Lifting determines a factor only up to a series in the other variables, which knowing its leading
//! coefficient fixes. An irreducible factor of the leading coefficient of the product involves some
//! variable y, and the factorization in x and y alone shows where it goes (Kaltofen, *Sparse Hensel
//! lifting*, 1985).

use ci_control::{Control, Interrupted};
use ci_modp::{DensePoly, Field};
use ci_poly::Polynomial;

use super::bivariate::Bivariate;
use super::image::Image;
use super::sparse::Sparse;

/// A guess at the primitive part of each factor's leading coefficient, given the factors of that of
/// `f`. It is right unless the prime or the point is unlucky.
pub(super) fn distribute(
    f: &Polynomial,
    leading_factors: &[(Polynomial, usize)],
    image: &Image,
    field: Field,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>, Interrupted> {
    let point = image.point_modulo(field);
    let mut leads = vec![Polynomial::one(f.variable_count()); image.factors.len()];
    let mut unplaced = leading_factors.to_vec();
    while let Some(&y) =
        unplaced.first().map(|(g, _)| g.occurring_variables()).unwrap_or_default().first()
    {
        let slice = |g: &Polynomial| {
            let fixed = Sparse::new(g, field).fix(|i| i != 0 && i != y, &point, field);
            let plane = fixed.images(y, &[], field).next().expect("a progression has no end");
            plane.shifted(point[y], field)
        };
        let Some(shares) = leading_coefficients(&slice(f), image, field, control)? else {
            return Ok(None);
        };
        for (g, exponent) in unplaced.extract_if(.., |(g, _)| g.degree_in(y) > 0) {
            let divisor = slice(&g).column(0);
            let orders: Vec<u32> =
                shares.iter().map(|share| order(share, &divisor, field)).collect();
            if orders.iter().sum::<u32>() as usize != exponent {
                return Ok(None);
            }
            for (lead, order) in leads.iter_mut().zip(orders) {
                *lead = &*lead * &g.pow(order);
            }
        }
    }
    Ok(Some(leads))
}

/// The leading coefficients in x, up to constants, of the factors of `plane` that the image's lift to.
fn leading_coefficients(
    plane: &Bivariate,
    image: &Image,
    field: Field,
    control: &Control,
) -> Result<Option<Vec<DensePoly>>, Interrupted> {
    let mut bases = image.monic_factors(field);
    let whole = plane.column(image.factors.iter().filter_map(|g| g.degree()).sum());
    let mut leads = vec![DensePoly::one(); bases.len()];
    (bases[0], leads[0]) = (bases[0].scale(whole.coefficient(0), field), whole.clone());
    let Some(series) = plane.hensel_lift(&bases, &leads, field, control)? else { return Ok(None) };
    // With the whole leading coefficient a series is a polynomial: the factor times a content.
    let share = |(i, (series, base)): (usize, (&Bivariate, &DensePoly))| {
        let column = |power| {
            let scaled =
                if i == 0 { series.column(power) } else { series.column(power).mul(&whole, field) };
            DensePoly::new(
                scaled.coefficients().iter().copied().take(plane.degree_in_y() + 1).collect(),
            )
        };
        let content = (0..base.coefficients().len())
            .fold(whole.clone(), |gcd, power| gcd.gcd(&column(power), field));
        whole.div_rem(&content, field).0
    };
    Ok(Some(series.iter().zip(&bases).enumerate().map(share).collect()))
}

/// How often a nonconstant `divisor` divides a nonzero `dividend`, and 0 for any others.
fn order(dividend: &DensePoly, divisor: &DensePoly, field: Field) -> u32 {
    let (quotient, remainder) = dividend.div_rem(divisor, field);
    let divides = remainder.is_zero() && quotient.degree() < dividend.degree();
    if divides { 1 + order(&quotient, divisor, field) } else { 0 }
}
