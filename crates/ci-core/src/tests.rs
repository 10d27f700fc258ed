//! What the public interface promises of every type and for every input.

use std::fmt::{Debug, Display};

use crate::*;

macro_rules! results {
    ($($type:ty),+) => {$(
        is_plain_data::<$type>();
        #[cfg(feature = "serde")]
        serializes::<$type>();
    )+};
}

fn is_plain_data<T: Clone + Debug + Display + Send + Sync + 'static>() {}

#[cfg(feature = "serde")]
fn serializes<T: serde::Serialize>() {}

#[test]
fn results_print_serialize_and_cross_threads() {
    results!(
        Analysis,
        Part,
        Certainty,
        Solution,
        RootCount,
        RealRoot,
        ComplexRoot,
        ConditionNumbers
    );
    results!(Locus, OptimalLocus, ShapeForm, Stabilization, StabilizedRoot);
    results!(Regions, Zones, SampledMap, Region, RegionInterval, Breakpoint, Cause, Location);
    results!(Perturbation, PerturbedRoot, Event, Fate, FirstOrder, Experiment, Sample, Mean);
    results!(Tolerance, ToleranceMethod, ToleratedParameter, Coefficient);
    results!(OwnInterval, ErrorBar, Witness, StabilityTolerance);
    results!(Sweep, SweptPoint, SweptRoot);
    is_plain_data::<Family>();
    is_plain_data::<System>();
    is_plain_data::<Error>();
}

#[test]
fn sizes_that_do_not_fit_are_bad_input() -> Result<(), Error> {
    let family: Family = "parameters: a = 2\nx^2 - a".parse()?;
    let (system, options) = (family.base_member()?, Options::new());
    let (map, solution) = (family.regions(&options)?, system.solve(&options)?);
    let (long, sides) = (vec![Rational::from(1); 2], vec![Enclosure::ZERO; 2]);
    let (f, root) = (&system.equations()[0], &solution.real_roots()[0]);
    let refusals = [
        family.member(&long).err(),
        family.segment(&long, &[]).err(),
        family.perturb(&long, Norm::Two, &options).err(),
        family.combined(&Matrix::from_fn(1, 2, |_, _| Rational::from(1))).err(),
        family.sample(&Sampling::new(long.clone(), sides.clone()), &options).err(),
        family.sample(&Sampling::new(long.clone(), sides[..1].to_vec()), &options).err(),
        map.locate(&long, &options).err(),
        system.first_order(&[], root, Norm::Two, &options).err(),
        system.jacobian_at(&long).err(),
        system.jacobian_over(&sides, 64).err(),
        system.translated(&long).err(),
        system.as_family().breakpoints(None, &options).err(),
        taylor_tail(f, &long, 1).err(),
        hessian_remainder(f, &sides, &[]).err(),
    ];
    for (index, refusal) in refusals.into_iter().enumerate() {
        assert_eq!(refusal.map(|error| error.kind()), Some(ErrorKind::BadInput), "call {index}");
    }
    assert_eq!(map.describe(map.regions().len()), None);
    Ok(())
}
