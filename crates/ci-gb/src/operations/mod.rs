//! Comparing and combining ideals.
//!
//! Ideals of two rings meet in the larger one, whose first variables are those of the smaller.

mod decomposition;
mod points;
#[cfg(test)]
mod tests;

use ci_control::Control;
use ci_poly::{Polynomial, TermOrder};

pub use decomposition::PrimaryComponent;

use crate::{Error, GroebnerBasis, Ideal};

impl Ideal {
    /// Whether `polynomial` is a member. Probabilistic.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn contains(&self, polynomial: &Polynomial, control: &Control) -> Result<bool, Error> {
        self.includes(&Self::new(0, vec![polynomial.clone()]), control)
    }

    /// Whether every member of `other` is a member. Probabilistic.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn includes(&self, other: &Self, control: &Control) -> Result<bool, Error> {
        let basis = self.graded_basis(control)?;
        for generator in other.generators() {
            control.check()?;
            if !basis.normal_form(generator).is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the two have the same members. Probabilistic.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn equals(&self, other: &Self, control: &Control) -> Result<bool, Error> {
        Ok(self.includes(other, control)? && other.includes(self, control)?)
    }

    /// I + J, whose roots are those that both have.
    #[must_use]
    pub fn sum(&self, other: &Self) -> Self {
        Self::new(self.common_ring(other), [self.generators(), other.generators()].concat())
    }

    /// I ∩ J, whose roots are those that either has, by its reduced degrevlex basis. Probabilistic.
    ///
    /// It is what remains of t·I + (1 − t)·J when t is eliminated.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn intersection(&self, other: &Self, control: &Control) -> Result<Self, Error> {
        let ring = Tagged(self.common_ring(other));
        let (t, rest) = (ring.tag(), &Polynomial::one(0) - &ring.tag());
        let own = self.generators().iter().map(|f| &t * &ring.lift(f));
        ring.eliminate(own.chain(other.generators().iter().map(|g| &rest * &ring.lift(g))), control)
    }

    /// I : J, the polynomials whose products with J lie in I, by its reduced degrevlex basis. It takes
    /// the roots of J from those of I once. Probabilistic.
    ///
    /// ```
    /// use ci_gb::{Control, Ideal, Polynomial};
    ///
    /// let principal = |text| Polynomial::parse(text, &["x"]).map(|f| Ideal::new(1, vec![f]));
    /// let (ideal, origin, control) = (principal("x^3 - x^2")?, principal("x")?, Control::new());
    /// assert!(ideal.colon(&origin, &control)?.equals(&principal("x^2 - x")?, &control)?);
    /// assert!(ideal.saturation(&origin, &control)?.equals(&principal("x - 1")?, &control)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn colon(&self, other: &Self, control: &Control) -> Result<Self, Error> {
        let variables = self.common_ring(other);
        let by_one = |g: &Polynomial| {
            let multiples = self.intersection(&Self::new(variables, vec![g.clone()]), control)?;
            let quotients: Option<_> =
                multiples.generators().iter().map(|f| f.div_exact(g)).collect();
            Ok(Self::new(variables, quotients.ok_or(Error::Unlucky)?))
        };
        intersect_all(variables, other.generators().iter().map(by_one), control)
    }

    /// I : J^∞, by its reduced degrevlex basis. It takes from I every component that lies within the
    /// roots of J. Probabilistic.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn saturation(&self, other: &Self, control: &Control) -> Result<Self, Error> {
        let ring = Tagged(self.common_ring(other));
        let by_one = |g: &Polynomial| {
            let invertible = &Polynomial::one(0) - &(&ring.tag() * &ring.lift(g));
            ring.eliminate(
                self.generators().iter().map(|f| ring.lift(f)).chain([invertible]),
                control,
            )
        };
        intersect_all(ring.0, other.generators().iter().map(by_one), control)
    }

    /// The ideal of the homogenized members, with a new last variable: that of the projective closure.
    /// Its generators are its reduced degrevlex basis. Probabilistic.
    ///
    /// Homogenizing the given generators is not enough, as it can add roots at infinity.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn homogenization(&self, control: &Control) -> Result<Self, Error> {
        let generators =
            self.graded_basis(control)?.polynomials().iter().map(Polynomial::homogenize).collect();
        Ok(Self::new(self.variable_count() + 1, generators))
    }

    fn graded_basis(&self, control: &Control) -> Result<GroebnerBasis, Error> {
        self.groebner_basis(TermOrder::DegRevLex, control)
    }

    fn common_ring(&self, other: &Self) -> usize {
        self.variable_count().max(other.variable_count())
    }
}

/// The intersection by its reduced degrevlex basis, which is the whole ring for no ideals.
fn intersect_all(
    variables: usize,
    mut ideals: impl Iterator<Item = Result<Ideal, Error>>,
    control: &Control,
) -> Result<Ideal, Error> {
    let Some(first) = ideals.next() else {
        return Ok(Ideal::new(variables, vec![Polynomial::one(variables)]));
    };
    ideals.try_fold(first?.graded_basis(control)?.to_ideal(), |common, next| {
        common.intersection(&next?, control)
    })
}

/// A ring of this many variables, with one more, the tag, put before them.
struct Tagged(usize);

impl Tagged {
    fn tag(&self) -> Polynomial {
        Polynomial::variable(self.0 + 1, 0)
    }

    fn lift(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.embed(self.0 + 1, &Vec::from_iter(1..=self.0))
    }

    fn eliminate(
        &self,
        generators: impl Iterator<Item = Polynomial>,
        control: &Control,
    ) -> Result<Ideal, Error> {
        Ok(Ideal::new(self.0 + 1, generators.collect()).eliminate(1, control)?.to_ideal())
    }
}
