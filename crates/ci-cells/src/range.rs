//! Open intervals whose ends may be infinite.

use ci_poly::Polynomial;
use ci_sturm::Enclosure;
use malachite::Rational;

/// The open interval that one variable is kept in. The default is the whole line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Range {
    /// The lower end, unless there is none.
    pub lo: Option<Rational>,
    /// The upper end, unless there is none.
    pub hi: Option<Rational>,
}

impl From<Enclosure> for Range {
    fn from(span: Enclosure) -> Self {
        Self { lo: Some(span.lo().clone()), hi: Some(span.hi().clone()) }
    }
}

impl Range {
    /// The variable that a polynomial of degree one has alone, and where the polynomial is positive.
    pub fn where_positive(polynomial: &Polynomial) -> Option<(usize, Self)> {
        let [variable] = polynomial.occurring_variables()[..] else { return None };
        let [constant, slope] = &polynomial.coefficients_in(variable)[..] else { return None };
        let slope = slope.as_constant()?;
        let end = Some(-constant.as_constant()? / &slope);
        let (lo, hi) = if slope > 0 { (end, None) } else { (None, end) };
        Some((variable, Self { lo, hi }))
    }

    /// The finite ends.
    pub fn ends(&self) -> impl Iterator<Item = &Rational> {
        self.lo.iter().chain(&self.hi)
    }

    /// Whether `x` lies strictly inside.
    pub fn holds(&self, x: &Rational) -> bool {
        self.lo.as_ref().is_none_or(|lo| lo < x) && self.hi.as_ref().is_none_or(|hi| x < hi)
    }

    /// Whether nothing lies inside.
    pub fn is_empty(&self) -> bool {
        self.lo.as_ref().zip(self.hi.as_ref()).is_some_and(|(lo, hi)| lo >= hi)
    }

    /// What lies in both.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self {
            lo: self.lo.iter().chain(&other.lo).max().cloned(),
            hi: self.hi.iter().chain(&other.hi).min().cloned(),
        }
    }
}
