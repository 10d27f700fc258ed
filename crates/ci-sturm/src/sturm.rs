//! Sturm sequences, in `O(n²)` operations on integers (Basu, Pollack and Roy,
//! *Algorithms in Real Algebraic Geometry*, chapter 2).

use std::cmp::Ordering;
use std::fmt;

use ci_control::{Control, Interrupted};
use ci_interval::Enclosure;
use ci_poly::UniPoly;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Sign;

use crate::evaluate::sign_changes;

/// The squarefree part `p` of a polynomial, then `p'`, then each negated remainder of the two
/// before it, all up to positive factors.
///
/// Its coefficients grow with the degree, so for one count at high degree
/// [`count_real_roots`](crate::count_real_roots) is much faster.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SturmSequence {
    polynomials: Vec<UniPoly>,
}

impl SturmSequence {
    /// The sequence of `polynomial`. That of a constant is empty, and counts no roots.
    ///
    /// # Errors
    /// When `control` stops the work.
    pub fn new(polynomial: &UniPoly, control: &Control) -> Result<Self, Interrupted> {
        if polynomial.is_constant() {
            return Ok(Self { polynomials: Vec::new() });
        }
        let squarefree = polynomial.squarefree_part(control)?;
        let derivative = squarefree.derivative();
        let mut polynomials = vec![squarefree, derivative];
        while let [.., dividend, divisor] = &polynomials[..]
            && let Some(remainder) = dividend.pseudo_remainder(divisor).filter(|r| !r.is_zero())
        {
            control.check()?;
            let primitive = remainder.primitive();
            let negated =
                if *remainder.leading_coefficient() > 0 { -&primitive } else { primitive };
            polynomials.push(negated);
        }
        Ok(Self { polynomials })
    }

    /// The members, by falling degree.
    pub fn polynomials(&self) -> &[UniPoly] {
        &self.polynomials
    }

    /// The number of distinct real roots.
    pub fn count(&self) -> usize {
        let far_right = |p: &UniPoly| p.leading_coefficient().sign();
        let far_left = |p: &UniPoly| match p.degree() {
            Some(degree) if degree % 2 == 1 => far_right(p).reverse(),
            _ => far_right(p),
        };
        self.changes(far_left) - self.changes(far_right)
    }

    /// The number of distinct roots in the closed interval `window`.
    pub fn count_between(&self, window: &Enclosure) -> usize {
        let changes_at = |point: &Rational| self.changes(|p| p.sign_at(point));
        let at_start = self.polynomials.first().is_some_and(|p| p.sign_at(window.lo()).is_eq());
        changes_at(window.lo()) - changes_at(window.hi()) + usize::from(at_start)
    }

    fn changes(&self, sign: impl Fn(&UniPoly) -> Ordering) -> usize {
        sign_changes(self.polynomials.iter().map(sign))
    }
}

/// Prints a line for each member.
impl fmt::Display for SturmSequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members: Vec<_> = self.polynomials.iter().map(UniPoly::to_string).collect();
        f.write_str(&members.join("\n"))
    }
}
