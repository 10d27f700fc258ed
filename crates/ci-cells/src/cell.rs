//! Cells, and their description by root indices.

use std::fmt;
use std::sync::Arc;

use crate::tuning::{SPELLED_BITS, SPELLED_TERMS};
use ci_poly::Polynomial;
use ci_sturm::RealAlgebraic;
use malachite::Rational;
use malachite::base::num::logic::traits::SignificantBits;

/// An open connected set: each coordinate in turn lies between two continuous functions of the
/// coordinates before it.
#[derive(Clone, Debug)]
pub struct Cell {
    pub(crate) sample: Vec<Rational>,
    pub(crate) sectors: Vec<Sector>,
}

/// The open interval of one coordinate of a cell.
#[derive(Clone, Debug)]
pub struct Sector {
    pub(crate) variable: usize,
    /// Its place among the sectors over the same cell, from below.
    pub(crate) position: usize,
    pub(crate) ends: [Option<Arc<Section>>; 2],
}

/// A real root of a polynomial in one variable, as a function of the variables lifted before it.
#[derive(Clone, Debug)]
pub struct Section {
    pub(crate) polynomial: Arc<Polynomial>,
    pub(crate) label: usize,
    pub(crate) rank: usize,
    pub(crate) value: RealAlgebraic,
}

impl Cell {
    /// A short rational point of the cell.
    pub fn sample(&self) -> &[Rational] {
        &self.sample
    }

    /// The bits that it takes to write the sample.
    pub fn sample_bits(&self) -> u64 {
        self.sample.iter().map(SignificantBits::significant_bits).sum()
    }

    /// One sector for each variable, in the order of lifting.
    pub fn sectors(&self) -> &[Sector] {
        &self.sectors
    }

    pub(crate) fn path(&self) -> impl Iterator<Item = usize> {
        self.sectors.iter().map(|sector| sector.position)
    }

    /// Inequalities such as `0 < a < root(2, a^2 - 2), b > root(1, p3)`.
    ///
    /// `root(k, p)` is the `k`-th smallest real root of `p` in the variable that it bounds, and `p3`
    /// is the polynomial with [label](Section::label) 2.
    pub fn display(&self, names: &[impl AsRef<str>]) -> impl fmt::Display {
        let inequalities = self.sectors.iter().map(|sector| {
            let name = names[sector.variable].as_ref();
            let spell = |end: &Section| end.spell(sector.variable, names);
            match (sector.lower().map(spell), sector.upper().map(spell)) {
                (Some(lower), Some(upper)) => format!("{lower} < {name} < {upper}"),
                (Some(lower), None) => format!("{name} > {lower}"),
                (None, Some(upper)) => format!("{name} < {upper}"),
                (None, None) => format!("any {name}"),
            }
        });
        inequalities.collect::<Vec<_>>().join(", ")
    }
}

impl Sector {
    /// The index of the variable that this bounds.
    pub fn variable(&self) -> usize {
        self.variable
    }

    /// The lower end, unless there is none.
    pub fn lower(&self) -> Option<&Section> {
        self.ends[0].as_deref()
    }

    /// The upper end, unless there is none.
    pub fn upper(&self) -> Option<&Section> {
        self.ends[1].as_deref()
    }
}

impl Section {
    /// The irreducible polynomial of which this is a root.
    pub fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The index of that polynomial in [`Decomposition::polynomials`](crate::Decomposition::polynomials).
    pub fn label(&self) -> usize {
        self.label
    }

    /// Which real root it is: 1 for the smallest.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The root over the cell's sample point.
    pub fn value(&self) -> &RealAlgebraic {
        &self.value
    }

    fn spell(&self, variable: usize, names: &[impl AsRef<str>]) -> String {
        if let Some(name) = short_name(&self.polynomial, self.label) {
            return format!("root({}, {name})", self.rank);
        }
        if let [constant, slope] = &self.polynomial.coefficients_in(variable)[..]
            && let Some(slope) = slope.as_constant()
        {
            return constant.scale(&(Rational::from(-1) / slope)).display(names).to_string();
        }
        format!("root({}, {})", self.rank, self.polynomial.display(names))
    }
}

/// The name by which descriptions give a polynomial, if it is too long to spell out.
pub(crate) fn short_name(polynomial: &Polynomial, label: usize) -> Option<String> {
    let bits = polynomial.terms().iter().map(|(_, coefficient)| coefficient.significant_bits());
    let is_long = polynomial.terms().len() > SPELLED_TERMS || bits.sum::<u64>() > SPELLED_BITS;
    is_long.then(|| format!("p{}", label + 1))
}
