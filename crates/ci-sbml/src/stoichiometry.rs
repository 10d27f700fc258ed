//! Which reactions change which species, and by how much.

use std::collections::BTreeMap;

use malachite::Rational;

use crate::error::Result;
use crate::outline::{Outline, Participation};
use crate::table::Table;
use crate::xml::{self, child};

/// One term in the rate of a species.
#[derive(Clone)]
pub(crate) enum Change<'a> {
    /// A reaction and the net number that it makes, which is not 0.
    Net(&'a str, Rational),
    /// The stoichiometry is a formula or a symbol.
    Formula(Participation<'a>),
}

/// The changes of each species that has any. A catalyst, given back as it is taken, has none.
pub(crate) fn changes<'a>(
    outline: &Outline<'a>,
    table: &Table,
    notes: &mut Vec<String>,
) -> Result<BTreeMap<&'a str, Vec<Change<'a>>>> {
    let is_set = |id: &str| {
        outline.has_rule(id) || outline.initial_assignments.contains_key(id) || table.is_freed(id)
    };
    let mut all = BTreeMap::new();
    for (&species, participations) in &outline.participations {
        let mut changes = Vec::new();
        for in_one in participations.chunk_by(|a, b| a.reaction == b.reaction) {
            let mut net = Rational::from(0);
            for &participation @ Participation { reaction, reference, is_product } in in_one {
                if child(reference, "stoichiometryMath").is_some()
                    || outline.is_level_3 && xml::id(reference, "id").is_ok_and(is_set)
                {
                    changes.push(Change::Formula(participation));
                    continue;
                }
                let stated = xml::numeric(reference, "stoichiometry")?;
                if stated.is_none() && outline.is_level_3 {
                    notes.push(format!(
                        "`{species}` has no stoichiometry in `{reaction}`: 1 is taken"
                    ));
                }
                let number = stated.unwrap_or_else(|| 1.into());
                net += if is_product { number } else { -number };
            }
            if net != 0u32 {
                changes.push(Change::Net(in_one[0].reaction, net));
            }
        }
        if !changes.is_empty() {
            all.insert(species, changes);
        }
    }
    Ok(all)
}
