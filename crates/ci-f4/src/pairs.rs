//! Critical pairs, thinned by the criteria of Gebauer and Möller (*On an installation of
//! Buchberger's algorithm*, 1988).

use crate::basis::{Basis, Slot};
use crate::error::Error;
use crate::table::{Id, degree, divides, lcm};

pub(crate) struct Pair {
    pub(crate) lcm: Id,
    pub(crate) slots: [Slot; 2],
    degree: u32,
}

#[derive(Default)]
pub(crate) struct Pairs {
    waiting: Vec<Pair>,
}

impl Pairs {
    pub(crate) fn least_degree(&self) -> Option<u32> {
        self.waiting.iter().map(|pair| pair.degree).min()
    }

    pub(crate) fn take(&mut self, degree: u32) -> Vec<Pair> {
        self.waiting.extract_if(.., |pair| pair.degree == degree).collect()
    }

    /// Accounts for `new`, which is about to become active.
    pub(crate) fn update(&mut self, basis: &mut Basis, new: Slot) -> Result<(), Error> {
        let (table, lead) = (&basis.table, basis.lead(new));
        let with = |slot: Slot| lcm(table.words(lead), table.words(basis.lead(slot)));
        // The chain criterion: the pairs with `new` stand in for this one, and are smaller.
        self.waiting.retain(|pair| {
            let is_no_smaller = |&slot: &Slot| with(slot).eq(table.words(pair.lcm).iter().copied());
            !table.divides(lead, pair.lcm) || pair.slots.iter().any(is_no_smaller)
        });

        let width = table.words(lead).len();
        let lcms: Vec<u64> = basis.active.iter().flat_map(|&slot| with(slot)).collect();
        let lcm_of = |index: usize| &lcms[index * width..][..width];
        let own_degree = table.degree(lead);
        // By degree, then overlap, then index: a pair with coprime leads comes first among its
        // equals, and takes them with it when it goes.
        let candidate = |(index, &slot): (usize, &Slot)| {
            let degree = degree(lcm_of(index));
            let overlap = degree < own_degree + table.degree(basis.lead(slot));
            u64::from(degree) << 33 | u64::from(overlap) << 32 | index as u64
        };
        let mut candidates: Vec<_> = basis.active.iter().enumerate().map(candidate).collect();
        candidates.sort_unstable();
        let mut minimal: Vec<&[u64]> = Vec::new();
        for candidate in candidates {
            let (index, overlap) = (candidate as u32 as usize, candidate >> 32 & 1 == 1);
            if minimal.iter().any(|kept| divides(kept, lcm_of(index))) {
                continue;
            }
            minimal.push(lcm_of(index));
            if overlap {
                let lcm = basis.table.insert_with(|_, word| lcm_of(index)[word])?;
                self.waiting.push(Pair {
                    lcm,
                    slots: [basis.active[index], new],
                    degree: (candidate >> 33) as u32,
                });
            }
        }
        Ok(())
    }
}
