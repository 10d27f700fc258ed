//! All the roots of a system.

use std::sync::Arc;

use ci_control::Control;
use ci_modular::{Error, Representation};
use ci_reduce::BackSubstitution;

use crate::aberth::NonrealValue;
use crate::certified::CertifiedRoots;
use crate::complex_root::{ComplexRoot, ComplexSource};
use crate::root::Root;

/// The isolated complex roots counted, and the real ones at hand.
#[derive(Debug)]
pub struct Roots {
    /// The number of complex roots, with multiplicity.
    pub multiplicity: usize,
    /// The number of distinct complex roots.
    pub distinct: usize,
    /// Whether the counts are proved, rather than resting on random primes.
    pub is_proved: bool,
    /// Whether there are also roots that are not isolated.
    pub has_curves: bool,
    /// The real roots, in no order.
    pub real: Vec<Root>,
    pub(crate) nonreal: Vec<Nonreal>,
}

/// Some roots that are not real, all of one multiplicity. They are boxed only when asked for.
#[derive(Debug)]
pub(crate) struct Nonreal {
    pub(crate) among: Among,
    pub(crate) map: Option<Arc<BackSubstitution>>,
    pub(crate) multiplicity: usize,
}

#[derive(Debug)]
pub(crate) enum Among {
    Certified(Arc<CertifiedRoots>),
    /// The part of a representation at this index.
    Part(Arc<Representation>, usize),
}

impl Roots {
    /// No root at all, as has been proved.
    pub(crate) fn none() -> Self {
        let (real, nonreal) = (Vec::new(), Vec::new());
        Self { multiplicity: 0, distinct: 0, is_proved: true, has_curves: false, real, nonreal }
    }

    /// These roots of a reduced system, as roots of the whole.
    #[must_use]
    pub fn extended(mut self, map: &BackSubstitution) -> Self {
        if map.kept().len() < map.variable_count() {
            let map = Arc::new(map.clone());
            self.real.iter_mut().for_each(|root| root.extend(&map));
            self.nonreal.iter_mut().for_each(|roots| roots.map = Some(map.clone()));
        }
        self
    }

    /// These roots, as the isolated ones of a system that has more.
    #[must_use]
    pub fn beside_curves(self) -> Self {
        // Which roots are isolated rests on primes.
        Self { has_curves: true, is_proved: false, ..self }
    }

    /// With the `others`, which are different roots.
    pub(crate) fn and(mut self, others: Self) -> Self {
        self.multiplicity += others.multiplicity;
        self.distinct += others.distinct;
        self.is_proved &= others.is_proved;
        self.has_curves |= others.has_curves;
        self.real.extend(others.real);
        self.nonreal.extend(others.nonreal);
        self
    }

    /// The same points, each of multiplicity 1.
    pub(crate) fn simple(mut self) -> Self {
        self.multiplicity = self.distinct;
        self.real.iter_mut().for_each(|root| root.multiplicity = 1);
        self.nonreal.iter_mut().for_each(|roots| roots.multiplicity = 1);
        self
    }

    pub(crate) fn real_as_complex(&self) -> Vec<ComplexRoot> {
        let complex = |root: &Root| ComplexRoot {
            source: ComplexSource::Real(root.clone()),
            map: None,
            multiplicity: root.multiplicity,
        };
        self.real.iter().map(complex).collect()
    }

    pub(crate) fn nonreal(&self, control: &Control) -> Result<Vec<ComplexRoot>, Error> {
        let mut roots = Vec::new();
        for &Nonreal { ref among, ref map, multiplicity } in &self.nonreal {
            let root = |source| ComplexRoot { source, map: map.clone(), multiplicity };
            match among {
                Among::Certified(all) => {
                    let nonreal = all.roots().iter().filter(|root| !root.is_real());
                    roots.extend(nonreal.cloned().map(ComplexSource::Tracked).map(root));
                }
                Among::Part(representation, index) => {
                    let values = NonrealValue::all(&representation.parts()[*index].0, control)?;
                    let source = |t| ComplexSource::Represented(representation.clone(), t);
                    roots.extend(values.into_iter().map(source).map(root));
                }
            }
        }
        debug_assert_eq!(roots.len() + self.real.len(), self.distinct);
        Ok(roots)
    }
}
