//! Where distinct roots meet, from Hermite's trace form (Pedersen, Roy and Szpirglas, *Counting real
//! zeros in the multivariate case*, 1993).
//!
//! Take as many monomials bᵢ as there are distinct roots pⱼ. The determinant of (Tr(bᵢ bⱼ)) is the
//! product of the multiplicities times the square of that of (bᵢ(pⱼ)), which vanishes where two roots meet.

use ci_control::Control;
use ci_modp::{LaneMask, Relations};
use ci_modular::{Error, retry};
use ci_quotient::{Algebra, Pairing};

use crate::fibre::{Factors, Fibre};
use crate::function::{Function, Minor};
use crate::interpolation::Side;

impl Fibre {
    /// Away from the [escape factors](Self::escape_factors), these include every hypersurface on which
    /// two distinct roots meet. There may be others, which [`roots_over`](Self::roots_over) tells apart.
    /// The equations may be any number, and the generic member may have multiple roots.
    ///
    /// # Errors
    /// If the generic member has infinitely many roots, if interrupted, or past a limit.
    pub fn discriminant_factors(&self, control: &Control) -> Result<Factors, Error> {
        let staircase = self.staircase()?;
        if staircase.is_empty() {
            return Ok(Vec::new());
        }
        let (pairing, n) = (Pairing::new(staircase, control)?, staircase.len());
        let mut primes = self.primes("rank of the trace form", &[], control);
        // In a symmetric matrix, independent rows of full rank make a nonsingular principal minor.
        let rows: Vec<usize> = retry(|| {
            let mut sample = self.at_random_points(&mut primes, control)?;
            let traces = Algebra::new(staircase, &sample.field, &sample.basis, control)?
                .trace_form(&pairing)?;
            let (mut relations, mut rows) = (Relations::new(n), Vec::new());
            for (index, places) in pairing.places.chunks(n).enumerate() {
                control.check()?;
                let row: Vec<_> = places.iter().map(|&place| traces[place as usize]).collect();
                if relations.insert(&sample.field, &row, &mut sample.failed).is_none() {
                    rows.push(index);
                }
            }
            if sample.failed == LaneMask::ALL { Err(Error::Unlucky) } else { Ok(rows) }
        })?;
        let places = rows.iter().flat_map(|i| rows.iter().map(move |j| i * n + j));
        let places = places.map(|entry| pairing.places[entry]).collect();
        let minor = Minor { staircase, pairing, order: rows.len(), places };
        self.factors(&Function::Discriminant(&minor), Side::Numerator, "singular factors", control)
    }
}
