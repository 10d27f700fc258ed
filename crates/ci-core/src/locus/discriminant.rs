//! The discriminant variety: the hypersurfaces across which the number of real roots can change.
//!
//! D. Lazard and F. Rouillier, *Solving parametric polynomial systems*, J. Symbolic Comput. 42 (2007).
//! The singular factors are its critical values, and the escape factors its points of non-properness.

use ci_fibre::Fibre;
use ci_modular::RootNumbers;
use ci_poly::Polynomial;

use crate::{Control, Error, Family, Options};

/// The part of a [`Locus`](crate::Locus) that does not depend on the term order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DiscriminantVariety {
    /// The roots of the generic member.
    pub(crate) roots: RootNumbers,
    /// Where distinct roots meet, or further roots appear.
    pub(crate) singular: Vec<Polynomial>,
    /// Where a root goes to infinity, or runs into a polynomial that must not vanish.
    pub(crate) escape: Vec<Polynomial>,
    /// Singular factors on which roots do nothing but meet, with the order of the discriminant.
    pub(crate) orders: Vec<(Polynomial, usize)>,
}

impl DiscriminantVariety {
    /// Finds the factors without an elimination.
    pub(crate) fn new(family: &Family, fibre: &Fibre, options: &Options) -> Result<Self, Error> {
        let control = options.control();
        let multiplicity = fibre.monomial_basis()?.len();
        let mut this = Self {
            roots: RootNumbers { multiplicity, distinct: multiplicity },
            singular: Vec::new(),
            escape: fibre.escape_factors(control)?,
            orders: Vec::new(),
        };
        let is_square = family.check_square().is_ok();
        if !(is_square
            && this.by_jacobian(&family.jacobian_determinant(options)?, fibre, control)?)
        {
            this.by_trace_form(fibre, control)?;
        }
        let vertical = fibre.vertical_factors(control)?;
        this.orders.retain(|(factor, _)| !vertical.contains(factor));
        this.orders.sort_by(|a, b| simplest_first(&a.0, &b.0));
        this.singular.extend(vertical);
        this.singular.sort_by(simplest_first);
        this.singular.dedup();
        this.escape.sort_by(simplest_first);
        Ok(this)
    }

    pub(crate) fn has_smooth_member(&self) -> bool {
        self.roots.distinct == self.roots.multiplicity
    }

    /// Where no root escapes, a member is singular exactly where the product of the values of the
    /// Jacobian `determinant` at its roots vanishes. On an escape factor that product says nothing,
    /// so a member there is tested directly. Returns `false` if the product is always zero.
    fn by_jacobian(
        &mut self,
        determinant: &Polynomial,
        fibre: &Fibre,
        control: &Control,
    ) -> Result<bool, Error> {
        let norm = fibre.norm(determinant, control)?;
        if norm.zeros() > 0 {
            return Ok(false);
        }
        self.orders = norm.factors(control)?;
        self.orders.retain(|(factor, _)| !self.escape.contains(factor));
        self.singular.extend(self.orders.iter().map(|(factor, _)| factor.clone()));
        for factor in &self.escape {
            if fibre.has_root_over(factor, determinant, control)? {
                self.singular.push(factor.clone());
            }
        }
        Ok(true)
    }

    /// The rank of the trace form is the number of distinct roots, for any number of equations. Its
    /// minor also has an even order wherever its monomials cease to be a basis, which may add a factor
    /// or cancel one. So each factor is tested on a member, and so are the poles of the basis.
    fn by_trace_form(&mut self, fibre: &Fibre, control: &Control) -> Result<(), Error> {
        self.roots = fibre.roots_over(None, control)?.ok_or(Error::InfinitelyManyRoots)?;
        let zeros = fibre.discriminant_factors(control)?;
        let poles: Vec<Polynomial> =
            fibre.denominator_factors(control)?.into_iter().map(|(factor, _)| factor).collect();
        let mut candidates: Vec<&Polynomial> =
            zeros.iter().map(|(factor, _)| factor).chain(&poles).chain(&self.escape).collect();
        candidates.sort_by(|a, b| simplest_first(a, b));
        candidates.dedup();
        for factor in candidates {
            let Some(roots) = fibre.roots_over(Some(factor), control)? else {
                self.singular.push(factor.clone());
                continue;
            };
            // With fewer roots it cannot be told which of several multiple ones have left.
            let may_hide =
                !self.has_smooth_member() && roots.multiplicity < self.roots.multiplicity;
            let repeats = |roots: RootNumbers| roots.multiplicity - roots.distinct;
            if repeats(roots) > if may_hide { 0 } else { repeats(self.roots) } {
                self.singular.push(factor.clone());
            }
            let order = zeros.iter().find(|(zero, _)| zero == factor).map(|&(_, order)| order);
            let is_exact = self.has_smooth_member() && !poles.contains(factor);
            let is_fold = roots.distinct + 1 == self.roots.distinct;
            if roots.multiplicity == self.roots.multiplicity && !self.escape.contains(factor) {
                let order = order.filter(|&order| is_exact || (is_fold && order == 1));
                self.orders.extend(order.map(|order| (factor.clone(), order)));
            }
        }
        Ok(())
    }
}

/// A total order on factors that no seed changes.
pub(super) fn simplest_first(a: &Polynomial, b: &Polynomial) -> std::cmp::Ordering {
    let size = |factor: &Polynomial| (factor.total_degree(), factor.terms().len());
    size(a).cmp(&size(b)).then_with(|| b.terms().cmp(a.terms()))
}
