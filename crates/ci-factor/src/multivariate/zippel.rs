//! A step of Zippel's method: restoring one variable to the factors, modulo a prime (*Newton's
//! iteration and the sparse Hensel algorithm*, 1981).
//!
//! At a random value of the new variable no coefficient vanishes, so the factors already show every
//! monomial in the earlier ones. Their coefficients then follow from as many bivariate
//! factorizations as one power of x has monomials, taken along a geometric progression.

use std::collections::BTreeSet;

use ci_control::{Control, Interrupted, Rng};
use ci_modp::{DensePoly, Field, solve_transposed_vandermonde};
use ci_poly::Monomial;

use super::bivariate::Bivariate;
use super::sparse::Sparse;

/// What is known when variable `y` is restored.
pub(super) struct ZippelStep<'a> {
    pub(super) field: Field,
    pub(super) y: usize,
    /// The value that each variable has while it is fixed.
    pub(super) point: &'a [u32],
    /// The product, in the variables up to `y`.
    pub(super) product: &'a Sparse,
    /// Each factor's leading coefficient in x, in the variables up to `y`.
    pub(super) leads: &'a [Sparse],
    /// The factors, in the variables before `y`.
    pub(super) factors: &'a [Sparse],
}

/// For each power of x, its monomials with their values at the ratios of the progression.
type Support<'a> = Vec<Vec<(&'a Monomial, u32)>>;

impl ZippelStep<'_> {
    /// The factors with `y` restored, unless the prime or the point is unlucky.
    pub(super) fn run(
        &self,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Option<Vec<Sparse>>, Interrupted> {
        let field = self.field;
        let (ratios, supports) = loop {
            control.check()?;
            let ratio = |i| if (1..self.y).contains(&i) { field.random(rng) } else { 1 };
            let ratios: Vec<u32> = (0..self.point.len()).map(ratio).collect();
            let supports: Option<Vec<Support<'_>>> =
                self.factors.iter().map(|g| self.support(g, &ratios)).collect();
            if let Some(supports) = supports {
                break (ratios, supports);
            }
        };
        let count = supports.iter().flatten().map(Vec::len).max().unwrap_or(0);
        let Some(images) = self.factor_images(&ratios, count, control)? else { return Ok(None) };
        let restore = |(support, images): (&Support<'_>, &Vec<Bivariate>)| {
            self.interpolate(support, images, control)
        };
        supports.iter().zip(&images).map(restore).collect::<Result<_, _>>().map(Some)
    }

    /// The support of `factor`, if the ratios tell its monomials apart.
    fn support<'a>(&self, factor: &'a Sparse, ratios: &[u32]) -> Option<Support<'a>> {
        let mut support = vec![Vec::new(); factor.degree_in(0) + 1];
        let mut seen = BTreeSet::new();
        for ((monomial, _), node) in
            factor.terms.iter().zip(factor.monomial_values(ratios, self.field))
        {
            seen.insert((monomial.exponent(0), node)).then_some(())?;
            support[monomial.exponent(0) as usize].push((monomial, node));
        }
        Some(support)
    }

    /// Each factor's first `count` images in x and y.
    fn factor_images(
        &self,
        ratios: &[u32],
        count: usize,
        control: &Control,
    ) -> Result<Option<Vec<Vec<Bivariate>>>, Interrupted> {
        let (field, offset) = (self.field, self.point[self.y]);
        let progressions = |list: &[Sparse]| {
            list.iter().map(|g| g.images(self.y, ratios, field)).collect::<Vec<_>>()
        };
        let (mut factors, mut leads) = (progressions(self.factors), progressions(self.leads));
        let mut images = vec![Vec::new(); factors.len()];
        for product in self.product.images(self.y, ratios, field).take(count) {
            control.check()?;
            let bases: Vec<DensePoly> =
                factors.iter_mut().filter_map(Iterator::next).map(|g| g.base()).collect();
            let leads = leads.iter_mut().filter_map(Iterator::next);
            let leads: Vec<DensePoly> =
                leads.map(|lead| lead.shifted(offset, field).column(0)).collect();
            let lifted =
                product.shifted(offset, field).hensel_lift(&bases, &leads, field, control)?;
            // Series whose degrees add up are polynomials, and then their product is exact.
            let degree =
                |lifted: &[Bivariate]| lifted.iter().map(Bivariate::degree_in_y).sum::<usize>();
            let Some(lifted) = lifted.filter(|lifted| degree(lifted) == product.degree_in_y())
            else {
                return Ok(None);
            };
            for (images, factor) in images.iter_mut().zip(lifted) {
                images.push(factor.shifted(field.neg(offset), field));
            }
        }
        Ok(Some(images))
    }

    /// Solves the transposed Vandermonde systems Σⱼ cⱼ·nodeⱼ^k = image k, for k = 1, 2, ….
    fn interpolate(
        &self,
        support: &Support<'_>,
        images: &[Bivariate],
        control: &Control,
    ) -> Result<Sparse, Interrupted> {
        let field = self.field;
        let height = images.iter().map(Bivariate::degree_in_y).max().unwrap_or(0);
        let mut terms = Vec::new();
        for (x, group) in support.iter().enumerate() {
            let values: Vec<Vec<u32>> = (0..=height)
                .map(|y| {
                    images[..group.len()].iter().map(|image| image.coefficient(x, y)).collect()
                })
                .collect();
            control.check()?;
            let nodes: Vec<u32> = group.iter().map(|&(_, node)| node).collect();
            let solutions = solve_transposed_vandermonde(&nodes, &values, field)
                .expect("the nodes are distinct and nonzero");
            for (y, coefficients) in (0..).zip(solutions) {
                let nonzero = group.iter().zip(coefficients).filter(|&(_, c)| c != 0);
                terms.extend(
                    nonzero.map(|((monomial, _), c)| (monomial.with_exponent(self.y, y), c)),
                );
            }
        }
        Ok(Sparse { terms })
    }
}
