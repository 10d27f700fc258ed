//! Which roots are lost on the way to a witness, and which are born.

use ci_branch::{Segment, identify};

use super::Witness;
use super::base::BaseRoot;
use super::problem::Problem;
use super::tuning::FOLLOW_BITS;
use crate::Error;
use crate::perturb::{Member, Place};

/// Follows each counted root along the straight segment to the witness.
///
/// Stopping proves nothing. A root that stops is lost only if every simple counted root of that
/// member continues another, so with roots left over at both ends neither kind is named.
pub(super) fn name(problem: &Problem, witness: &mut Witness) -> Result<(), Error> {
    let is_followed = |base: &BaseRoot| base.root.multiplicity() == 1;
    let can_follow = problem.equations.are_equivalent && problem.base.counted().all(is_followed);
    if *witness.radius() == 0 || witness.real().is_none() || !can_follow {
        return Ok(());
    }
    let control = problem.quiet.control();
    let line = problem.family.segment(problem.around.center(), witness.ring_point())?;
    let (equations, relaxed) = (line.independent_equations(), line.relaxed(problem.base.is_inner)?);
    let poles: Vec<_> =
        relaxed.constraints().iter().map(|pole| pole.polynomial().clone()).collect();
    let Some(segment) = Segment::new(&equations, &poles, control) else { return Ok(()) };
    let member = Member::new(line.fibre(&[1.into()])?, problem.base.is_inner, &problem.quiet)?;
    let mut certainty = member.certainty();
    let Some(mut born) = member.admitted(&mut certainty, control)? else { return Ok(()) };
    born.retain(|&index| member.roots()[index].0.multiplicity() == 1);
    let roots: Vec<_> = problem.base.counted().map(|base| Place(base.root.clone())).collect();
    let (mut stopped, mut lost): (Vec<usize>, _) = ((0..roots.len()).collect(), Vec::new());
    for bits in FOLLOW_BITS {
        for index in std::mem::take(&mut stopped) {
            let end = (!born.is_empty())
                .then(|| segment.follow(&roots[index], [&0.into(), &1.into()], bits));
            let Some(end) = end.transpose()?.filter(|end| end.has_arrived()) else {
                stopped.push(index);
                continue;
            };
            let place = identify(&end, member.roots(), control)?;
            match born.iter().position(|&other| Some(other) == place) {
                Some(position) => drop(born.remove(position)),
                None => lost.push(index),
            }
        }
    }
    if born.is_empty() {
        lost.extend(stopped);
    } else if !stopped.is_empty() {
        born.clear();
    }
    lost.sort_unstable();
    let born = born.into_iter().map(|index| member.coordinates(index, problem.options)).collect();
    witness.set_fates(lost, born, certainty);
    Ok(())
}
