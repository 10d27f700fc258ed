//! Sparse interpolation from values at points (Zippel, *Probabilistic algorithms for sparse
//! polynomials*, 1979).
//!
//! The monomials are found one variable at a time. A coefficient drops out as soon as it is known,
//! and one that is a pure power of the new variable is recognised from a single further value. So a
//! variable that homogeneity ties to the earlier ones costs no more than one pass.

use ci_control::Rng;
use ci_modp::{DensePoly, Field, solve_transposed_vandermonde};

use crate::LiftError;
use crate::line::monomial_values;

/// The monomials of one polynomial.
pub(crate) type Support = Vec<Vec<u32>>;

/// For each point, the values of all the polynomials there; `None` if a point is unlucky.
pub(crate) type Values = Option<Vec<Vec<u32>>>;

/// The points `ratio^1, ratio^2, ..`, coordinate by coordinate.
pub(crate) fn progression(ratio: &[u32], field: Field) -> impl Iterator<Item = Vec<u32>> {
    let next = move |point: &Vec<u32>| {
        Some(point.iter().zip(ratio).map(|(&x, &r)| field.mul(x, r)).collect())
    };
    std::iter::successors(Some(ratio.to_vec()), next)
}

/// The coefficient of one monomial in the earlier variables, as a polynomial in the new one.
struct Coefficient {
    exponents: Vec<u32>,
    /// The monomial's value at the ratio of the progression.
    node: u32,
    interpolant: DensePoly,
    degree_bound: usize,
    is_known: bool,
}

impl Coefficient {
    /// Takes the `value` at `z`; `earlier` vanishes at the nodes so far, of which `anchor` was the first.
    fn refine(
        &mut self,
        z: u32,
        value: u32,
        anchor: u32,
        earlier: &DensePoly,
        field: Field,
    ) -> Option<()> {
        if earlier.degree() == Some(1) {
            let (at_anchor, step) =
                (self.interpolant.coefficient(0), field.mul(z, field.inv(anchor)?));
            let powers =
                std::iter::successors(Some(at_anchor), |&power| Some(field.mul(power, step)));
            if let Some(exponent) =
                powers.take(self.degree_bound + 1).position(|power| power == value)
            {
                let mut coefficients = vec![0; exponent + 1];
                coefficients[exponent] =
                    field.mul(value, field.inv(field.pow(z, exponent as u64))?);
                (self.interpolant, self.is_known) = (DensePoly::new(coefficients), true);
                return Some(());
            }
        }
        let error = field.sub(value, self.interpolant.evaluate(z, field));
        let weight = field.inv(earlier.evaluate(z, field))?;
        self.interpolant = self.interpolant.add_multiple(field.mul(error, weight), earlier, field);
        self.is_known = error == 0 || earlier.degree() >= Some(self.degree_bound);
        Some(())
    }
}

/// Finds the monomials of polynomials of these total `degrees`; `None` after bad luck.
///
/// # Errors
/// Those of `evaluate`, which is where a budget belongs.
pub(crate) fn find_supports(
    mut evaluate: impl FnMut(Vec<Vec<u32>>) -> Result<Values, LiftError>,
    variables: usize,
    degrees: &[usize],
    field: Field,
    rng: &mut Rng,
) -> Result<Option<Vec<Support>>, LiftError> {
    let anchor: Vec<u32> = (0..variables).map(|_| field.random(rng)).collect();
    let Some(at_anchor) = evaluate(vec![anchor.clone()])? else { return Ok(None) };
    let constant = |&value: &u32| Vec::from_iter((value != 0).then_some((Vec::new(), value)));
    let mut polynomials: Vec<Vec<(Vec<u32>, u32)>> = at_anchor[0].iter().map(constant).collect();
    for variable in 0..variables {
        let ratio: Vec<u32> = (0..variable).map(|_| field.random(rng)).collect();
        let start = |(terms, &degree): (Vec<(Vec<u32>, u32)>, &usize)| {
            let nodes = monomial_values(terms.iter().map(|term| &term.0), &ratio, field);
            let coefficient = |((exponents, value), node): ((Vec<u32>, u32), u32)| {
                let degree_bound = degree.saturating_sub(exponents.iter().sum::<u32>() as usize);
                let interpolant = DensePoly::new(vec![value]);
                Coefficient {
                    exponents,
                    node,
                    interpolant,
                    degree_bound,
                    is_known: degree_bound == 0,
                }
            };
            terms.into_iter().zip(nodes).map(coefficient).collect()
        };
        let mut step: Vec<Vec<Coefficient>> =
            polynomials.into_iter().zip(degrees).map(start).collect();
        let mut earlier = DensePoly::from_roots([anchor[variable]], field);
        let unknown =
            |coefficients: &Vec<Coefficient>| coefficients.iter().filter(|c| !c.is_known).count();
        while let Some(count @ 1..) = step.iter().map(unknown).max() {
            let z = field.random(rng);
            let points = progression(&ratio, field)
                .take(count)
                .map(|head| [&head, &[z][..], &anchor[variable + 1..]].concat());
            let Some(values) = evaluate(points.collect())? else { return Ok(None) };
            for (index, coefficients) in step.iter_mut().enumerate() {
                let values =
                    values.iter().take(unknown(coefficients)).map(|values| values[index]).collect();
                if refine_all(coefficients, values, z, anchor[variable], &earlier, field).is_none()
                {
                    return Ok(None);
                }
            }
            earlier = earlier.mul(&DensePoly::from_roots([z], field), field);
        }
        polynomials = step
            .iter()
            .map(|coefficients| coefficients.iter().flat_map(expand).collect())
            .collect();
    }
    Ok(Some(
        polynomials
            .into_iter()
            .map(|terms| terms.into_iter().map(|term| term.0).collect())
            .collect(),
    ))
}

/// Refines the unknown `coefficients` from the polynomial's `values` along the progression at `z`.
fn refine_all(
    coefficients: &mut [Coefficient],
    mut values: Vec<u32>,
    z: u32,
    anchor: u32,
    earlier: &DensePoly,
    field: Field,
) -> Option<()> {
    let (known, unknown): (Vec<_>, Vec<_>) = coefficients.iter_mut().partition(|c| c.is_known);
    let mut powers = vec![0; values.len()];
    for coefficient in known {
        field.fill_powers(&mut powers, coefficient.node);
        let share = field.mul(coefficient.interpolant.evaluate(z, field), coefficient.node);
        field.axpy(&mut values, field.neg(share), &powers);
    }
    let nodes: Vec<_> = unknown.iter().map(|c| c.node).collect();
    let solved = solve_transposed_vandermonde(&nodes, &[values], field)?.pop()?;
    unknown
        .into_iter()
        .zip(solved)
        .try_for_each(|(coefficient, value)| coefficient.refine(z, value, anchor, earlier, field))
}

fn expand(coefficient: &Coefficient) -> impl Iterator<Item = (Vec<u32>, u32)> {
    let terms =
        coefficient.interpolant.coefficients().iter().zip(0..).filter(|(value, _)| **value != 0);
    terms.map(|(&value, exponent)| ([&coefficient.exponents[..], &[exponent]].concat(), value))
}
