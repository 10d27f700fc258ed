//! Factoring in several variables.

mod bivariate;
mod image;
mod leading;
mod lifting;
mod sparse;
mod zippel;

use ci_control::{Control, Interrupted, Rng};
use ci_poly::Polynomial;

use crate::factor_univariate;
use crate::tuning::{BIVARIATE_POINT_BITS, POINT_BITS};
use image::Image;

/// Irreducible polynomials with their exponents.
type Factors = Vec<(Polynomial, usize)>;

/// The irreducible factors over Q of `f`, each with its exponent.
///
/// They are [primitive](Polynomial::primitive), in the ring of `f`, and sorted by total degree, by
/// number of terms, and then term by term. A constant, zero included, has none. The result is proved.
///
/// # Errors
/// If `control` stops the work.
pub fn factor(f: &Polynomial, control: &Control) -> Result<Vec<(Polynomial, usize)>, Interrupted> {
    let variables = f.variable_count();
    let Some((common, rest)) = f.split_monomial() else { return Ok(Vec::new()) };
    let mut factors = split(&rest.primitive(), control)?;
    for (index, &exponent) in common.exponents().iter().enumerate().filter(|(_, e)| **e > 0) {
        factors.push((Polynomial::variable(variables, index), exponent as usize));
    }
    let size = |g: &Polynomial| (g.total_degree(), g.terms().len());
    factors.sort_by(|(a, _), (b, _)| size(a).cmp(&size(b)).then_with(|| a.terms().cmp(b.terms())));
    Ok(factors)
}

/// The factors of a primitive polynomial that no variable divides.
fn split(f: &Polynomial, control: &Control) -> Result<Factors, Interrupted> {
    let mut order = f.occurring_variables();
    // The main variable comes first. A low degree in it makes the image cheap to factor.
    order.sort_by_cached_key(|&index| {
        let degree = f.degree_in(index);
        (degree, f.terms().iter().filter(|(m, _)| m.exponent(index) == degree).count())
    });
    let Some(&main) = order.first() else { return Ok(Vec::new()) };
    if let Some(univariate) = f.to_univariate(main) {
        let factors = factor_univariate(&univariate, control)?.into_iter();
        return Ok(factors
            .map(|(g, e)| (Polynomial::from_univariate(f.variable_count(), main, &g), e))
            .collect());
    }
    let content = f.content_in(main, control)?;
    if !content.is_constant() {
        let rest = f.div_exact(&content).expect("the content divides every coefficient");
        return Ok([split(&content, control)?, split(&rest, control)?].concat());
    }
    let factors = split_by_images(&f.in_variables(&order), control)?.into_iter();
    Ok(factors
        .map(|(g, exponent)| (g.embed(f.variable_count(), &order).primitive(), exponent))
        .collect())
}

/// The factors of an integer polynomial, all of which involve variable 0. So each shows in an image
/// of full degree in that variable, and one whose image is irreducible is irreducible.
fn split_by_images(f: &Polynomial, control: &Control) -> Result<Factors, Interrupted> {
    let mut rng = control.rng(&("factor", f));
    let mut bits = if f.variable_count() == 2 { BIVARIATE_POINT_BITS } else { POINT_BITS };
    let mut known_squarefree = false;
    loop {
        let point = random_point(f.variable_count(), bits, &mut rng);
        bits += 2;
        let values: Vec<_> =
            [None].into_iter().chain(point[1..].iter().map(|&v| Some(v.into()))).collect();
        let Some(image) = f
            .specialize(&values)
            .to_univariate(0)
            .filter(|u| u.degree() == Some(f.degree_in(0) as usize))
        else {
            continue;
        };
        let (factors, exponents): (Vec<_>, Vec<_>) =
            factor_univariate(&image, control)?.into_iter().unzip();
        if exponents == [1] {
            return Ok(vec![(f.clone(), 1)]);
        }
        if exponents.iter().all(|&exponent| exponent == 1) {
            let leading = f.coefficients_in(0).pop().expect("f is not zero");
            let (leading_factors, image) = (factor(&leading, control)?, Image { point, factors });
            if let Some(lifted) =
                lifting::lift(f, &leading, &leading_factors, &image, &mut rng, control)?
            {
                return Ok(lifted.into_iter().map(|g| (g, 1)).collect());
            }
        } else if !known_squarefree {
            let parts = f.squarefree_decomposition(control)?;
            known_squarefree = matches!(parts[..], [(_, 1)]);
            if !known_squarefree {
                return split_parts(&parts, control);
            }
        }
    }
}

fn split_parts(parts: &[(Polynomial, usize)], control: &Control) -> Result<Factors, Interrupted> {
    let mut factors = Vec::new();
    for (part, power) in parts {
        factors
            .extend(split(part, control)?.into_iter().map(|(g, exponent)| (g, exponent * power)));
    }
    Ok(factors)
}

fn random_point(variables: usize, bits: u32, rng: &mut Rng) -> Vec<i64> {
    (0..variables).map(|_| rng.between(2, 1 << bits.min(62))).collect()
}
