//! The roots of one member of a family.

use super::point::Point;

/// The roots of a system that has finitely many.
#[derive(Debug, Default)]
pub(crate) struct Roots {
    pub(crate) multiplicity: usize,
    pub(crate) distinct: usize,
    pub(crate) real: Vec<Root>,
}

#[derive(Debug)]
pub(crate) struct Root {
    pub(crate) point: Point,
    pub(crate) multiplicity: usize,
    /// Of a planted root, a label that stays the same as long as the root stays simple.
    pub(crate) branch: Option<Vec<usize>>,
}

#[derive(Debug)]
pub(crate) struct Member {
    /// The numbers of complex roots with and without multiplicity; `None` for infinitely many.
    pub(crate) complex: Option<[usize; 2]>,
    /// The real roots that meet the constraints. `None` if infinitely many complex roots are left
    /// when those on the boundary of a strict constraint are set aside.
    pub(crate) counted: Option<Vec<Root>>,
    /// The real roots that break a constraint.
    pub(crate) excluded: Vec<Root>,
}

impl Member {
    pub(crate) fn roots(&self) -> &[Root] {
        self.counted.as_deref().unwrap_or_default()
    }

    pub(crate) fn simple_roots(&self) -> Vec<&Root> {
        self.roots().iter().filter(|root| root.multiplicity == 1).collect()
    }

    pub(crate) fn real(&self) -> Option<usize> {
        self.counted.as_ref().map(Vec::len)
    }

    /// The real count, if each of those roots is simple.
    pub(crate) fn real_if_simple(&self) -> Option<usize> {
        self.real().filter(|&real| real == self.simple_roots().len())
    }

    /// The multiplicities of the roots that count, in ascending order.
    pub(crate) fn multiplicities(&self) -> Option<Vec<usize>> {
        let mut all: Vec<_> = self.counted.as_ref()?.iter().map(|root| root.multiplicity).collect();
        all.sort_unstable();
        Some(all)
    }

    pub(crate) fn is_finite(&self) -> bool {
        self.complex.is_some()
    }

    pub(crate) fn is_smooth(&self) -> bool {
        self.complex.is_some_and(|[multiplicity, distinct]| multiplicity == distinct)
    }
}
