//! Lifting vectors of rational numbers, with early termination.

use ci_control::{Control, Interrupted};
use ci_modp::{Field, LANES, Primes};
use rayon::prelude::*;

use crate::LiftError;
use crate::crt::{Cofactors, Crt};
use crate::fractions::Fractions;
use crate::lattice::Lattice;
use crate::tuning::{FIRST_AUDIT, GROWTH_DIVISOR, PATIENCE};

/// The residues of several vectors modulo one prime. Each vector has a denominator of its own.
pub type Image = Vec<Vec<u32>>;

/// Lifts vectors from a black box that gives their images modulo up to [`LANES`] primes at a time,
/// or `None` at an unlucky prime. Batches run in parallel.
///
/// Fractions of b bits over one denominator take between 1.25b and 2b bits of primes, and time nearly
/// linear in that for each entry.
///
/// # Errors
/// If interrupted, or if most primes are unlucky.
pub fn lift_vectors(
    images: impl Fn(&[Field]) -> Result<Vec<Option<Image>>, Interrupted> + Sync,
    primes: &mut Primes,
    phase: &'static str,
    control: &Control,
) -> Result<Vec<Fractions>, LiftError> {
    let round = |fields: &[Field]| {
        let batches =
            fields.par_chunks(LANES).map(|batch| control.check().and_then(|()| images(batch)));
        Ok(batches.collect::<Result<Vec<_>, _>>()?.concat())
    };
    lift_in_rounds(round, [LANES; 2], primes, phase, control)
}

/// As [`lift_vectors`], for a black box to which sixteen primes cost sixteen times as much as one.
///
/// # Errors
/// If interrupted, or if most primes are unlucky.
pub fn lift_vectors_by_prime(
    image: impl Fn(Field) -> Result<Option<Image>, Interrupted> + Sync,
    primes: &mut Primes,
    phase: &'static str,
    control: &Control,
) -> Result<Vec<Fractions>, LiftError> {
    let round = |fields: &[Field]| {
        Ok(fields.par_iter().map(|&field| image(field)).collect::<Result<_, _>>()?)
    };
    lift_in_rounds(round, [2, 1], primes, phase, control)
}

/// Asks `round` for images until they determine an answer: of `first` primes, then of as many
/// again each time, and in the end of multiples of `batch`.
pub(crate) fn lift_in_rounds(
    mut round: impl FnMut(&[Field]) -> Result<Vec<Option<Image>>, LiftError>,
    [first, batch]: [usize; 2],
    primes: &mut Primes,
    phase: &'static str,
    control: &Control,
) -> Result<Vec<Fractions>, LiftError> {
    let mut known: Vec<(Field, Image)> = Vec::new();
    let (mut progress, mut cofactors, mut drawn) =
        (Progress::default(), Cofactors::default(), 0usize);
    let mut next_audit = FIRST_AUDIT;
    loop {
        control.step(phase, known.len(), None)?;
        // An even number of batches keeps two threads busy, and does not let the thread count change
        // the primes.
        let wanted = (drawn / GROWTH_DIVISOR + 1).next_multiple_of(2 * batch).min(drawn).max(first);
        let fields: Vec<_> = primes.by_ref().take(wanted).collect();
        drawn += wanted;
        known.extend(
            fields.iter().zip(round(&fields)?).filter_map(|(&field, image)| Some((field, image?))),
        );
        if drawn > 2 * known.len() + PATIENCE {
            return Err(LiftError::Inconsistent);
        }
        while let [used @ .., witness] = &known[..] {
            used[cofactors.len()..].iter().for_each(|(field, _)| cofactors.push(*field));
            if !used.is_empty() && progress.complete(&crt(&cofactors)?, used, witness, control)? {
                return Ok(progress.lifted);
            }
            // One wrong image would keep every reconstruction from succeeding.
            if known.len() < next_audit {
                break;
            }
            next_audit = 2 * known.len();
            let mut all = cofactors.clone();
            all.push(witness.0);
            let bad = crt(&all)?.bad_primes(&entries(&known, progress.lifted.len()));
            if bad.is_empty() {
                break;
            }
            known.retain(|(field, _)| !bad.contains(field));
            (cofactors, progress.lattice) = (Cofactors::default(), None);
        }
    }
}

fn crt(cofactors: &Cofactors) -> Result<Crt, LiftError> {
    Crt::new(cofactors).ok_or(LiftError::Inconsistent)
}

/// One vector of each image.
fn entries(images: &[(Field, Image)], vector: usize) -> Vec<&[u32]> {
    images.iter().map(|(_, image)| &image[vector][..]).collect()
}

/// The vectors lifted so far, and what is known of the next.
#[derive(Default)]
struct Progress {
    lifted: Vec<Fractions>,
    lattice: Option<Lattice>,
}

impl Progress {
    /// Reconstructs the vectors still missing, and tells whether all are there now.
    fn complete(
        &mut self,
        crt: &Crt,
        used: &[(Field, Image)],
        (witness_field, witnesses): &(Field, Image),
        control: &Control,
    ) -> Result<bool, Interrupted> {
        for (vector, witness) in witnesses.iter().enumerate().skip(self.lifted.len()) {
            let images = entries(used, vector);
            // One combination of the entries tells cheaply whether the primes suffice, and its
            // denominator is nearly the common one.
            let weights: Vec<u32> = (0..witness.len() as u32).map(|entry| 1 + entry % 3).collect();
            let denominator = crt
                .denominator_of(|prime, field| field.dot(images[prime], &weights))
                .or_else(|| {
                    let all = crt.fields.iter().copied().zip(images.iter().copied());
                    let lattice = self.lattice.get_or_insert_with(|| Lattice::new(witness.len()));
                    lattice.denominator(all.chain([(*witness_field, &witness[..])]))
                });
            let Some(denominator) = denominator else { return Ok(false) };
            match crt.reconstruct(&images, denominator, control)? {
                Some(candidate) if candidate.have_image(*witness_field, witness) => {
                    self.lifted.push(candidate);
                    self.lattice = None;
                }
                _ => return Ok(false),
            }
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use ci_control::Rng;
    use malachite::Rational;
    use malachite::base::num::arithmetic::traits::Pow;

    use proptest::prelude::*;

    use super::*;

    #[test]
    fn planted_fractions_are_lifted_past_unlucky_primes() {
        let power = |base: i32, exponent: i64| Rational::from(base).pow(exponent);
        let planted = [
            vec![
                power(-3, 2001) * power(7, -900),
                power(2, -50),
                Rational::from(0),
                power(5, 30) * power(11, -400),
            ],
            vec![power(13, 1500)],
            // The combination of these cancels, and hides their denominator.
            vec![power(17, -90) * Rational::from(2), -power(17, -90)],
            vec![],
        ];
        let image = |field: &Field| {
            let reduce =
                |vector: &Vec<Rational>| vector.iter().map(|x| field.rational(x)).collect();
            planted.iter().map(reduce).collect::<Option<_>>().filter(|_| field.prime() % 7 != 1)
        };
        let lifted = lift_vectors(
            |fields| Ok(fields.iter().map(image).collect()),
            &mut Primes::new(Rng::new(1)),
            "",
            &Control::new(),
        );
        assert_eq!(
            lifted.unwrap().into_iter().map(Fractions::into_rationals).collect::<Vec<_>>(),
            planted
        );
    }

    #[test]
    fn wrong_images_are_dropped_and_cannot_stall_the_lift() {
        for (exponent, rarity) in [(1, 5), (300, 7), (300, 100), (20_000, 11)] {
            let large = Rational::from_signeds(-5, 3).pow(exponent as u64);
            let planted = vec![vec![Rational::from(2)], vec![large, Rational::from(7), 0.into()]];
            // The errors cancel in the combination with which reconstruction starts.
            let image = |field: &Field| {
                let reduce =
                    |vector: &Vec<Rational>| vector.iter().map(|x| field.rational(x)).collect();
                let mut image: Image = planted.iter().map(reduce).collect::<Option<_>>()?;
                if field.prime() % rarity == 1 {
                    (image[1][0], image[1][1]) = (field.add(image[1][0], 2), 6);
                }
                Some(image)
            };
            let asked = std::sync::atomic::AtomicUsize::new(0);
            let images = |fields: &[Field]| {
                let asked = asked.fetch_add(fields.len(), std::sync::atomic::Ordering::Relaxed);
                assert!(asked < 300 + exponent, "the lift has stalled");
                Ok(fields.iter().map(image).collect())
            };
            let lifted = lift_vectors(images, &mut Primes::new(Rng::new(1)), "", &Control::new());
            assert!(lifted.unwrap().into_iter().map(Fractions::into_rationals).eq(planted));
        }
    }

    #[test]
    fn a_black_box_that_always_fails_is_given_up() {
        let lifted = lift_vectors(
            |fields| Ok(vec![None; fields.len()]),
            &mut Primes::new(Rng::new(1)),
            "",
            &Control::new(),
        );
        assert_eq!(lifted, Err(LiftError::Inconsistent));
    }

    fn round_trip(planted: &[Rational]) -> Vec<Rational> {
        let image = |field: Field| {
            Ok(planted
                .iter()
                .map(|x| field.rational(x))
                .collect::<Option<_>>()
                .map(|image| vec![image]))
        };
        let lifted =
            lift_vectors_by_prime(image, &mut Primes::new(Rng::new(1)), "", &Control::new());
        lifted.unwrap().remove(0).into_rationals()
    }

    #[test]
    fn a_number_that_looks_small_at_the_first_prime_is_not_believed() {
        let planted = [Rational::from(Primes::new(Rng::new(1)).draw().prime() + 1)];
        assert_eq!(round_trip(&planted), planted);
    }

    /// The same cases in every run.
    fn seeded(cases: u32) -> ProptestConfig {
        let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
        ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
    }

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn fractions_of_any_sizes_come_back(
            entries in prop::collection::vec((-9..=9i32, 0..300u64, 1..=9i32, 0..300u64), 0..12),
        ) {
            let fraction = |&(a, m, b, n): &(i32, u64, i32, u64)| Rational::from(a).pow(m) / Rational::from(b).pow(n);
            let planted: Vec<_> = entries.iter().map(fraction).collect();
            prop_assert_eq!(round_trip(&planted), planted);
        }
    }
}
