//! A system with its linear parts solved, and its cases.

use std::sync::Arc;

use ci_control::{Control, Interrupted};
use ci_poly::Polynomial;

use crate::back_substitution::{BackSubstitution, Step};
use crate::factors::factors;
use crate::pivot::{Pivot, pivots};
use crate::shape::Shaped;
use crate::tuning::UNKNOWNS_PER_STEP;

/// An equation, rid of the factors that cannot vanish.
#[derive(Debug)]
struct Equation {
    product: Shaped,
    factors: Vec<(Polynomial, usize)>,
}

/// Equations on the set where some polynomials do not vanish, with some unknowns solved for.
///
/// The ring may have parameters after the unknowns. The reduction is then that of the generic
/// member, and holds for every member off the [`walls`](Self::walls).
#[derive(Clone, Debug)]
pub struct Reduction {
    /// How many of the whole ring's variables are unknowns.
    unknowns: usize,
    equations: Vec<Arc<Equation>>,
    nonzero: Vec<Arc<Shaped>>,
    walls: Vec<Polynomial>,
    map: BackSubstitution,
    is_inconsistent: bool,
}

/// On what a system may be split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Splitting {
    /// A factor of an equation.
    Factors,
    /// That, or else a pivot that can vanish.
    FactorsAndPivots,
}

/// The roots of a system, parted by whether one polynomial vanishes.
#[derive(Debug)]
pub struct Split {
    /// Where it does not. Near each of its roots this case is the system itself.
    pub open: Reduction,
    /// Where it does. This case has an equation more, so a root may have a lower multiplicity here
    /// than in the system, or be isolated here and not there.
    pub closed: Reduction,
}

impl Reduction {
    /// Solves `equations` for as many of the first `unknowns` variables as pays, where none of
    /// `nonzero` vanishes. All the polynomials are in one ring.
    ///
    /// A step takes time in proportion to the size of the system, so a linear chain of n equations
    /// takes O(n²) operations.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn new(
        unknowns: usize,
        equations: &[Polynomial],
        nonzero: &[Polynomial],
        control: &Control,
    ) -> Result<Self, Interrupted> {
        let ring = equations.iter().chain(nonzero).map(Polynomial::variable_count);
        let mut reduction = Self {
            unknowns,
            equations: Vec::new(),
            nonzero: Vec::new(),
            walls: Vec::new(),
            map: BackSubstitution::identity(ring.fold(unknowns, usize::max)),
            is_inconsistent: false,
        };
        nonzero.iter().try_for_each(|g| reduction.forbid(g, control))?;
        equations.iter().try_for_each(|f| reduction.require(f, control))?;
        reduction.eliminate(control)
    }

    /// Whether the steps have shown that there is no root. Nothing else then means anything.
    pub fn is_inconsistent(&self) -> bool {
        self.is_inconsistent
    }

    /// The equations that are left, in the ring of the [kept](BackSubstitution::kept) variables.
    pub fn equations(&self) -> Vec<Polynomial> {
        self.equations.iter().map(|f| f.product.polynomial.in_variables(self.map.kept())).collect()
    }

    /// What must not vanish at their roots, in the same ring.
    pub fn nonzero(&self) -> Vec<Polynomial> {
        self.nonzero.iter().map(|g| g.polynomial.in_variables(self.map.kept())).collect()
    }

    /// The polynomials in the parameters alone that were taken not to vanish, in the same ring.
    pub fn walls(&self) -> Vec<Polynomial> {
        self.walls.iter().map(|wall| wall.in_variables(self.map.kept())).collect()
    }

    /// The way back to all the unknowns.
    pub fn back_substitution(&self) -> &BackSubstitution {
        &self.map
    }

    /// Whether solving this, case by case, promises to be faster than solving the input.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn pays(&self, control: &Control) -> Result<bool, Interrupted> {
        let solved = self.map.variable_count() - self.map.kept().len();
        Ok(self.is_inconsistent
            || solved * UNKNOWNS_PER_STEP >= self.unknowns
            || self.divider(Splitting::FactorsAndPivots, control)?.is_some())
    }

    /// Two cases that are each simpler, and reduced in turn; or `None` if there are none.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn split(&self, on: Splitting, control: &Control) -> Result<Option<Split>, Interrupted> {
        let Some((equation, divider, remainder)) = self.divider(on, control)? else {
            return Ok(None);
        };
        let (mut open, mut closed) = (self.clone(), self.clone());
        open.forbid(&divider, control)?;
        closed.equations.remove(equation);
        closed.require(&divider, control)?;
        closed.require(&remainder, control)?;
        Ok(Some(Split { open: open.eliminate(control)?, closed: closed.eliminate(control)? }))
    }

    /// An equation, a polynomial to split on, and what is left of the equation where that vanishes.
    fn divider(
        &self,
        on: Splitting,
        control: &Control,
    ) -> Result<Option<(usize, Polynomial, Polynomial)>, Interrupted> {
        // One polynomial in one unknown is solved as fast as its factors are.
        if self.is_inconsistent || self.map.kept().partition_point(|&v| v < self.unknowns) < 2 {
            return Ok(None);
        }
        let products = self.equations.iter().enumerate().filter(|(_, f)| f.factors.len() > 1);
        let simplest = products.map(|(index, f)| (index, &f.factors[0].0));
        let factor = simplest.min_by_key(|(_, g)| (g.total_degree(), g.terms().len()));
        let zero = Polynomial::zero(self.map.variable_count());
        Ok(match factor {
            Some((equation, factor)) => Some((equation, factor.clone(), zero)),
            None if on == Splitting::FactorsAndPivots => self.linear_pivot(control)?,
            None => None,
        })
    }

    /// An equation `a x + b` in which only one factor of `a` can vanish, that factor, and `b`. The
    /// factor is linear, so that both cases lose an unknown.
    fn linear_pivot(
        &self,
        control: &Control,
    ) -> Result<Option<(usize, Polynomial, Polynomial)>, Interrupted> {
        for pivot in self.pivots() {
            let step = self.step(pivot);
            if let [factor] = &self.may_vanish(&step.denominator, control)?[..]
                && factor.total_degree() == 1
            {
                return Ok(Some((pivot.equation, factor.clone(), step.numerator)));
            }
        }
        Ok(None)
    }

    /// Takes steps for as long as one has a pivot that cannot vanish.
    fn eliminate(mut self, control: &Control) -> Result<Self, Interrupted> {
        while !self.is_inconsistent
            && let Some(pivot) = self.safe_pivot(control)?
        {
            let step = self.step(pivot);
            self.equations.remove(pivot.equation);
            let changes = |shaped: &Shaped| shaped.slices.contains_key(&step.variable);
            let equations: Vec<_> =
                self.equations.extract_if(.., |f| changes(&f.product)).collect();
            let nonzero: Vec<_> = self.nonzero.extract_if(.., |g| changes(g)).collect();
            if !self.may_vanish(&step.denominator, control)?.is_empty() {
                self.forbid(&step.numerator, control)?;
            }
            self.forbid(&step.denominator, control)?;
            for g in nonzero {
                self.forbid(&step.apply(&g.polynomial), control)?;
            }
            for f in equations {
                self.require(&step.apply(&f.product.polynomial), control)?;
            }
            self.map.push(step);
        }
        Ok(self)
    }

    fn safe_pivot(&self, control: &Control) -> Result<Option<Pivot>, Interrupted> {
        for pivot in self.pivots() {
            control.check()?;
            let Step { numerator, denominator, .. } = self.step(pivot);
            // Where a x + b = 0 and b is not zero, neither is a.
            if self.may_vanish(&denominator, control)?.is_empty()
                || (!numerator.is_zero() && self.may_vanish(&numerator, control)?.is_empty())
            {
                return Ok(Some(pivot));
            }
        }
        Ok(None)
    }

    fn pivots(&self) -> Vec<Pivot> {
        let equations: Vec<_> = self.equations.iter().map(|f| &f.product).collect();
        pivots(&equations, &Vec::from_iter(self.nonzero.iter().map(Arc::as_ref)))
    }

    fn step(&self, Pivot { equation, variable, .. }: Pivot) -> Step {
        let coefficients = self.equations[equation].product.polynomial.coefficients_in(variable);
        Step { variable, numerator: -&coefficients[0], denominator: coefficients[1].clone() }
    }

    fn has_unknowns(&self, polynomial: &Polynomial) -> bool {
        polynomial.occurring_variables().first().is_some_and(|&first| first < self.unknowns)
    }

    fn is_forbidden(&self, factor: &Polynomial) -> bool {
        self.nonzero.iter().any(|g| g.polynomial == *factor)
    }

    /// The factors that can vanish at a root. Those in the parameters alone count as walls.
    fn may_vanish(
        &self,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Vec<Polynomial>, Interrupted> {
        let factors = factors(polynomial, control)?.into_iter().map(|(factor, _)| factor);
        Ok(factors.filter(|g| self.has_unknowns(g) && !self.is_forbidden(g)).collect())
    }

    /// Adds the condition that `polynomial` does not vanish.
    fn forbid(&mut self, polynomial: &Polynomial, control: &Control) -> Result<(), Interrupted> {
        self.is_inconsistent |= polynomial.is_zero();
        for (factor, _) in factors(polynomial, control)? {
            if !self.has_unknowns(&factor) {
                self.add_wall(factor);
            } else if !self.is_forbidden(&factor) {
                let is_multiple = |f: &mut Arc<Equation>| f.factors.iter().any(|g| g.0 == factor);
                let multiples: Vec<_> = self.equations.extract_if(.., is_multiple).collect();
                self.nonzero.push(Arc::new(Shaped::new(factor, self.unknowns)));
                multiples.into_iter().for_each(|f| self.require_product(f.factors.clone()));
            }
        }
        Ok(())
    }

    /// Adds the equation `polynomial = 0`.
    fn require(&mut self, polynomial: &Polynomial, control: &Control) -> Result<(), Interrupted> {
        control.check()?;
        if !polynomial.is_zero() {
            self.require_product(factors(polynomial, control)?);
        }
        Ok(())
    }

    fn require_product(&mut self, mut factors: Vec<(Polynomial, usize)>) {
        let walls: Vec<_> = factors.extract_if(.., |(g, _)| !self.has_unknowns(g)).collect();
        walls.into_iter().for_each(|(wall, _)| self.add_wall(wall));
        factors.retain(|(factor, _)| !self.is_forbidden(factor));
        let powers = factors.iter().map(|(factor, exponent)| factor.pow(*exponent as u32));
        match powers.reduce(|product, power| &product * &power) {
            None => self.is_inconsistent = true,
            Some(product) if self.equations.iter().any(|f| f.product.polynomial == product) => {}
            Some(product) => {
                let product = Shaped::new(product, self.unknowns);
                self.equations.push(Arc::new(Equation { product, factors }));
            }
        }
    }

    fn add_wall(&mut self, wall: Polynomial) {
        if !self.walls.contains(&wall) {
            self.walls.push(wall);
        }
    }
}
