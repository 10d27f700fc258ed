//! The exact route: the real roots of a rational univariate representation.

use std::sync::Arc;

use ci_control::Control;
use ci_modular::{Error, SaturatedIdeal};
use ci_polytope::{Limits, root_bound};
use rayon::prelude::*;

use crate::represented::RepresentedRoot;
use crate::root::Root;
use crate::set::{Among, Nonreal, Roots};
use crate::source::Source;
use crate::tuning::CHEAP_SUBSTITUTION;

/// Which roots are wanted in boxes, and so must be proved against the equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// None: only how many they are, and signs.
    Count,
    /// The real ones.
    RealBoxes,
    /// All.
    ComplexBoxes,
}

/// The roots of any system, with their multiplicities.
///
/// For D roots it takes O(D³) operations at each prime, and primes in proportion to the length of
/// the representation's coefficients.
///
/// # Errors
/// If there are infinitely many roots, or at a limit.
pub fn by_representation(
    ideal: &SaturatedIdeal,
    wanted: Wanted,
    control: &Control,
) -> Result<Roots, Error> {
    let representation = Arc::new(ideal.representation(control)?);
    let (multiplicity, distinct) = (representation.multiplicity(), representation.distinct());
    let is_univariate = ideal.variable_count() == 1;
    let is_square = ideal.equations().len() == ideal.variable_count();
    let degrees = || ideal.equations().iter().map(|f| u64::from(f.total_degree()));
    let height = distinct as u64 * representation.denominator().height_bits();
    let is_cheap = degrees().max().unwrap_or(0).pow(2).saturating_mul(height) <= CHEAP_SUBSTITUTION;
    let mut all = Roots { multiplicity, distinct, is_proved: is_univariate, ..Roots::none() };
    for (index, &(ref part, exponent)) in representation.parts().iter().enumerate() {
        control.step("isolating the real roots", all.real.len(), None)?;
        let mut roots = RepresentedRoot::all(&representation, part, control)?;
        let mut proofs = vec![None; roots.len()];
        if wanted != Wanted::Count && !is_univariate {
            let substitutes = is_cheap || wanted == Wanted::ComplexBoxes;
            if is_square && exponent == 1 && !substitutes {
                let prove = |root: &mut RepresentedRoot| root.prove(ideal.equations(), control);
                proofs = roots.par_iter_mut().map(prove).collect::<Result<_, _>>()?;
            }
            if substitutes || proofs.iter().any(Option::is_none) {
                if !representation.solves(ideal, part, control)? {
                    return Err(Error::Unlucky);
                }
                // As many distinct roots as the Bézout number or the mixed volume leave room for nothing else.
                let limits = Limits::for_roots(distinct);
                all.is_proved = is_square
                    && exponent == 1
                    && part.degree() == Some(distinct)
                    && (degrees().try_fold(1u64, u64::checked_mul) == Some(distinct as u64)
                        || root_bound(ideal.equations(), limits, control)? == Some(distinct));
            }
        }
        if Some(roots.len()) < part.degree() {
            let among = Among::Part(representation.clone(), index);
            all.nonreal.push(Nonreal { among, map: None, multiplicity: exponent });
        }
        let sources =
            roots.into_iter().zip(proofs).map(|(root, proof)| Source::Represented { root, proof });
        all.real.extend(sources.map(|source| Root::new(source, exponent)));
    }
    Ok(all)
}
