//! A real root in the unknowns that were solved for, whichever route found it.

use std::sync::Arc;

use ci_control::Control;
use ci_interval::Enclosure;
use ci_modular::Error;
use ci_poly::{Polynomial, Rational};
use ci_prove::ProvedRoot;

use crate::certified::CertifiedRoots;
use crate::represented::RepresentedRoot;

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Rational(Vec<Rational>),
    /// Without a proof of its own, the representation has been proved by substitution.
    Represented {
        root: RepresentedRoot,
        proof: Option<ProvedRoot>,
    },
    Tracked {
        proof: ProvedRoot,
        all: Arc<CertifiedRoots>,
        index: usize,
    },
}

impl Source {
    /// Whether a verdict that a polynomial vanishes at the root is proved.
    pub(crate) fn proves_zeros(&self) -> bool {
        matches!(self, Self::Rational(_) | Self::Represented { proof: None, .. })
    }

    /// A box in which each coordinate [is narrow](crate::is_narrow).
    pub(crate) fn narrow(&mut self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, Error> {
        match self {
            Self::Rational(point) => Ok(point.iter().cloned().map(Enclosure::point).collect()),
            Self::Represented { root, proof: None } => root.narrow(bits, control),
            Self::Represented { proof: Some(proof), .. } | Self::Tracked { proof, .. } => {
                proof.refine(bits, control)?;
                Ok(proof.real_parts())
            }
        }
    }

    /// Whether all the `polynomials` vanish at the root.
    pub(crate) fn annuls(
        &mut self,
        polynomials: &[Polynomial],
        control: &Control,
    ) -> Result<bool, Error> {
        match self {
            Self::Rational(point) => Ok(polynomials.iter().all(|f| f.evaluate(point) == 0)),
            Self::Represented { root, .. } => {
                polynomials.iter().try_fold(true, |all, f| Ok(all && root.annuls(f, control)?))
            }
            Self::Tracked { all, index, .. } => all.vanish_at(polynomials, *index, control),
        }
    }

    /// Whether the root is `point`. A root of another case, or a point on a pole, may lie very near.
    pub(crate) fn is_at(&self, point: &[Rational]) -> bool {
        let holds = |proof: &ProvedRoot| {
            proof.real_parts().iter().zip(point).all(|(side, x)| side.contains(x))
        };
        match self {
            Self::Rational(own) => own == point,
            Self::Represented { root, proof } => proof.iter().all(holds) && root.is_at(point),
            Self::Tracked { proof, all, .. } => {
                holds(proof) && all.equations().iter().all(|f| f.evaluate(point) == 0)
            }
        }
    }
}
