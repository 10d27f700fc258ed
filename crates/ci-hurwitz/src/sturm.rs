//! The roots of a polynomial about the imaginary axis, from the exact signs of its coefficients' ring.
//!
//! **The Routh-Hurwitz theorem.** Split a₀λⁿ + a₁λⁿ⁻¹ + … into f = a₀yⁿ − a₂yⁿ⁻² + … and
//! g = a₁yⁿ⁻¹ − a₃yⁿ⁻³ + …. The Cauchy index of g/f is the number of roots on the left of the axis
//! less the number on the right. The roots iy on the axis are the real roots y of gcd(f, g), with
//! the same multiplicities. Sturm sequences give both, with no exceptional case.

use std::cmp::Ordering;

use ci_poly::Polynomial;

/// Coefficients, the leading one first. Each stands for its value at one point.
type Coefficients = Vec<Polynomial>;

/// The numbers of roots to the right of the axis and on it. The leading coefficient is not zero.
pub(crate) fn right_and_on_axis<E>(
    polynomial: &[Polynomial],
    sign_of: &mut impl FnMut(&Polynomial) -> Result<Ordering, E>,
) -> Result<(usize, usize), E> {
    let part = |coefficients: &[Polynomial]| {
        let term = |(k, c): (usize, &Polynomial)| match k % 4 {
            0 => c.clone(),
            2 => -c,
            _ => Polynomial::zero(c.variable_count()),
        };
        coefficients.iter().enumerate().map(term).collect()
    };
    let (index, mut common) = cauchy_index(part(polynomial), part(&polynomial[1..]), sign_of)?;
    let mut on_axis = 0;
    // Each round counts the distinct real roots, and lowers every multiplicity by one.
    while common.len() > 1 {
        let powers = (1..common.len()).rev();
        let derivative = common.iter().zip(powers).map(|(c, k)| c.scale(&k.into())).collect();
        let (distinct, next) = cauchy_index(common, derivative, sign_of)?;
        (on_axis, common) = (on_axis + distinct, next);
    }
    let twice_right = polynomial.len() as isize - 1 - on_axis - index;
    debug_assert!(twice_right >= 0 && twice_right % 2 == 0);
    Ok((twice_right as usize / 2, on_axis as usize))
}

/// The Cauchy index of g/f over the real line, and their gcd. The degree of g is the lower.
fn cauchy_index<E>(
    mut f: Coefficients,
    mut g: Coefficients,
    sign_of: &mut impl FnMut(&Polynomial) -> Result<Ordering, E>,
) -> Result<(isize, Coefficients), E> {
    let (mut index, mut sign_of_f) = (0, sign_of(&f[0])?);
    while let Some(leading) = g.first() {
        let sign = sign_of(leading)?;
        if sign.is_eq() {
            g.remove(0);
            continue;
        }
        if (f.len() - g.len()) % 2 == 1 {
            index += if sign == sign_of_f { 1 } else { -1 };
        }
        let next = negated_remainder(&f, &g);
        (f, g, sign_of_f) = (g, next, sign);
    }
    Ok((index, f))
}

/// A positive multiple of −(f mod g).
fn negated_remainder(f: &[Polynomial], g: &[Polynomial]) -> Coefficients {
    let mut rest: Coefficients = f.iter().map(|c| -c).collect();
    let steps = f.len() - g.len() + 1;
    for _ in 0..steps {
        let leading = rest.remove(0);
        rest.iter_mut().for_each(|c| *c = &*c * &g[0]);
        rest.iter_mut().zip(&g[1..]).for_each(|(c, below)| *c = &*c - &(&leading * below));
    }
    if steps % 2 == 1 {
        rest.iter_mut().for_each(|c| *c = &*c * &g[0]);
    }
    // As in a subresultant sequence this divides, but for the first step and after a drop in degree.
    let square = &f[0] * &f[0];
    rest.iter().map(|c| c.div_exact(&square)).collect::<Option<_>>().unwrap_or(rest)
}
