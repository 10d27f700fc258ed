//! The vanishing ideal of rational points, by the algorithm of Buchberger and Möller (*The
//! construction of multivariate polynomials with preassigned zeros*, 1982).

use std::collections::{BTreeMap, BTreeSet};

use ci_control::{Control, Interrupted};
use ci_lift::lift_vectors;
use ci_modp::{Field, Primes};
use ci_modular::{Error::Unlucky, retry};
use ci_poly::{Monomial, Polynomial, Rational};

use crate::{Error, Ideal};

impl Ideal {
    /// The polynomials in `variables` variables that vanish at all the `points`, by their reduced
    /// degrevlex basis. A point may be repeated. The result is proved.
    ///
    /// As for polynomials, the ring grows to hold a longer point, and a shorter one ends in zeros.
    ///
    /// # Errors
    /// If interrupted, or if many primes in a row are unlucky.
    pub fn of_points(
        variables: usize,
        points: &[Vec<Rational>],
        control: &Control,
    ) -> Result<Self, Error> {
        let variables = points.iter().map(Vec::len).fold(variables, usize::max);
        let padded = |point: &Vec<Rational>| {
            (0..variables).map(|i| point.get(i).cloned().unwrap_or_default()).collect()
        };
        let points: BTreeSet<Vec<Rational>> = points.iter().map(padded).collect();
        let mut primes =
            Primes::new(control.rng(&("points", &points))).avoiding(points.iter().flatten());
        let at = |field| Relations::find(variables, &points, field, control);
        Ok(retry(|| {
            let model = at(primes.draw())?.ok_or(Unlucky)?;
            let image = |&field: &Field| {
                Ok(at(field)?
                    .filter(|other| other.standard == model.standard)
                    .map(|other| other.tails))
            };
            let images = |fields: &[Field]| fields.iter().map(image).collect();
            let tails = lift_vectors(images, &mut primes, "lifting the basis", control)?;
            let mut basis = Vec::new();
            for (lead, tail) in model.leads.iter().zip(tails) {
                control.check()?;
                let terms = model.standard.iter().cloned().zip(tail.into_rationals());
                let element = Polynomial::from_terms(
                    variables,
                    terms.chain([(lead.clone(), Rational::from(1))]),
                );
                // Members whose leading terms leave as many monomials as there are points are a basis.
                if points.iter().any(|point| element.evaluate(point) != 0) {
                    return Err(Unlucky);
                }
                basis.push(element);
            }
            Ok(Self::new(variables, basis))
        })?)
    }
}

/// The reduced basis modulo a prime.
#[derive(Default)]
struct Relations {
    /// The monomials that no leading monomial divides, ascending.
    standard: Vec<Monomial>,
    leads: Vec<Monomial>,
    /// For each leading monomial, the coefficients of the standard ones below it.
    tails: Vec<Vec<u32>>,
}

impl Relations {
    /// Visits the monomials in ascending order: the values of each at the points either depend on those
    /// of the standard ones so far, or make it standard. `None` if the points do not stay distinct.
    fn find(
        variables: usize,
        points: &BTreeSet<Vec<Rational>>,
        field: Field,
        control: &Control,
    ) -> Result<Option<Self>, Interrupted> {
        let count = points.len();
        let coordinates = |i: usize| points.iter().map(|point| field.rational(&point[i])).collect();
        let Some(coordinates) = (0..variables).map(coordinates).collect::<Option<Vec<Vec<u32>>>>()
        else {
            return Ok(None);
        };
        let mut relations = Self::default();
        // A row has the values of a polynomial, with -1 at its pivot, and then its coefficients.
        let mut echelon: Vec<(usize, Vec<u32>)> = Vec::new();
        let mut pending = BTreeMap::from([(Monomial::one(variables), vec![1; count])]);
        while let Some((monomial, values)) = pending.pop_first() {
            control.check()?;
            if relations.leads.iter().any(|lead| lead.divides(&monomial)) {
                continue;
            }
            let mut row = [values.clone(), vec![0; echelon.len()]].concat();
            for (pivot, other) in &echelon {
                let factor = row[*pivot];
                field.axpy(&mut row, factor, other);
            }
            let pivot = row[..count]
                .iter()
                .enumerate()
                .find_map(|(pivot, &x)| Some((pivot, field.inv(field.neg(x))?)));
            let Some((pivot, scale)) = pivot else {
                relations.leads.push(monomial);
                relations.tails.push(row.split_off(count));
                continue;
            };
            echelon.push((pivot, row.iter().chain(&[1]).map(|&x| field.mul(x, scale)).collect()));
            for (i, coordinate) in coordinates.iter().enumerate() {
                let product = values.iter().zip(coordinate).map(|(&a, &b)| field.mul(a, b));
                pending
                    .insert(monomial.with_exponent(i, monomial.exponent(i) + 1), product.collect());
            }
            relations.standard.push(monomial);
        }
        Ok((echelon.len() == count).then_some(relations))
    }
}
