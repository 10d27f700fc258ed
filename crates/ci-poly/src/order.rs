//! Term orders.

use std::cmp::Ordering;

/// A total order on monomials that respects products. Variable 0 is the greatest variable.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TermOrder {
    /// The first exponent that differs decides, and the larger one wins.
    Lex,
    /// The total degree decides; then the last exponent that differs, and the smaller one wins.
    #[default]
    DegRevLex,
    /// Degrevlex on the leading variables, with ties broken by degrevlex on the rest. It eliminates
    /// the leading variables.
    Block {
        /// The number of leading variables.
        first: usize,
    },
}

impl TermOrder {
    /// Compares two monomials given by their exponents.
    pub fn compare(self, a: &[u32], b: &[u32]) -> Ordering {
        if a.len() != b.len() {
            let padded = |exponents: &[u32]| {
                let mut exponents = exponents.to_vec();
                exponents.resize(a.len().max(b.len()), 0);
                exponents
            };
            return self.compare(&padded(a), &padded(b));
        }
        match self {
            Self::Lex => a.cmp(b),
            Self::DegRevLex => degrevlex(a, b),
            Self::Block { first } => {
                let cut = first.min(a.len());
                degrevlex(&a[..cut], &b[..cut]).then_with(|| degrevlex(&a[cut..], &b[cut..]))
            }
        }
    }
}

fn degrevlex(a: &[u32], b: &[u32]) -> Ordering {
    let degree = |exponents: &[u32]| exponents.iter().copied().map(u64::from).sum::<u64>();
    degree(a).cmp(&degree(b)).then_with(|| b.iter().rev().cmp(a.iter().rev()))
}
