//! `cargo xtask stabilizing`: what an error made after the rewriting does to a root, in f and in Cf.

use std::io::Write;
use std::path::PathBuf;

use ci_branch::ParametricSystem;
use ci_control::{Control, Rng};
use ci_core::{
    Enclosure, Error, Method, Options, Polynomial, Rational, Stabilization, System, Target,
};
use ci_prove::prove_real_root;
use malachite::base::num::arithmetic::traits::{Abs, FloorLogBase, Pow, RoundToMultiple};
use malachite::base::rounding_modes::RoundingMode;

use crate::{Fallible, expected};

/// How many sets of random errors each median is taken over.
const DRAWS: usize = 5;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder of systems with an expected.json
    folder: PathBuf,
    /// The significant digits that each coefficient keeps
    #[arg(long, default_value_t = 10)]
    digits: i64,
}

pub(crate) fn run(arguments: &Arguments, out: &mut impl Write) -> Fallible<bool> {
    writeln!(
        out,
        "| system | kappa_2 | after, less 1 | f rounded | Cf rounded | f, random errors | Cf, random errors |"
    )?;
    writeln!(out, "| --- |{}", " ---: |".repeat(6))?;
    let (options, mut all_are_right) = (Options::new().with_digits(40), true);
    let unit = Rational::from(10).pow(1 - arguments.digits);
    for name in expected::load(&arguments.folder, &[])?.keys() {
        let system = expected::read_family(&arguments.folder.join(name))?.base_member()?;
        let stable = match system.stabilize(&Target::WorstRoot, &Method::Orthonormal, &options) {
            Err(Error::NoSimpleRealRoot | Error::NotCompleteIntersection { .. }) => continue,
            outcome => outcome?,
        };
        let chosen = &stable.roots()[stable.chosen().ok_or("no root was chosen")?];
        let excess = Enclosure::point(chosen.after().hi() - Rational::from(1)).to_f64();
        all_are_right &= excess < 1e-9 && is_product(&stable, &system);

        let (root, both) = (chosen.root().coordinates(), [&system, stable.system()]);
        let round = |c: &Rational| {
            let step = Rational::from(10).pow(c.abs().floor_log_base(10u64)) * &unit;
            c.round_to_multiple(step, RoundingMode::Nearest).0
        };
        let mut moves = Vec::new();
        for system in both {
            moves.push(displacement(system, root, round)?);
        }
        for system in both {
            let mut rng = Rng::new(0);
            let mut disturb =
                |c: &Rational| c + c * &unit * Rational::from_signeds(rng.between(-500, 500), 1000);
            let mut draws = (0..DRAWS)
                .map(|_| displacement(system, root, &mut disturb))
                .collect::<Fallible<Vec<_>>>()?;
            draws.sort_by(f64::total_cmp);
            moves.push(draws[DRAWS / 2]);
        }
        let show = |&distance: &f64| match distance {
            0.0 => "0".to_owned(),
            f64::INFINITY => "lost".to_owned(),
            _ => format!("{distance:.1e}"),
        };
        let moves = moves.iter().map(show).collect::<Vec<_>>().join(" | ");
        writeln!(out, "| {name} | {:.1e} | {excess:.0e} | {moves} |", chosen.before().to_f64())?;
    }
    Ok(all_are_right)
}

fn is_product(stable: &Stabilization, input: &System) -> bool {
    let combine = |row: &[Rational]| {
        row.iter()
            .zip(input.equations())
            .fold(Polynomial::zero(0), |sum, (c, f)| &sum + &f.scale(c))
    };
    stable.matrix().rows().map(combine).eq(stable.system().equations().iter().cloned())
}

/// How far, in the 2-norm, the root continued from `root` goes when `change` is made to every
/// coefficient; infinity if it cannot be followed to the end.
fn displacement(
    system: &System,
    root: &[Enclosure],
    mut change: impl FnMut(&Rational) -> Rational,
) -> Fallible<f64> {
    let (n, control) = (root.len(), Control::new());
    let changed = |f: &Polynomial| {
        Polynomial::from_terms(
            n,
            f.terms().iter().map(|(monomial, c)| (monomial.clone(), change(c))),
        )
    };
    let target: Vec<_> = system.equations().iter().map(changed).collect();
    if target == system.equations() {
        return Ok(0.0);
    }
    let t = Polynomial::variable(n + 1, n);
    let path: Vec<_> = system
        .equations()
        .iter()
        .zip(&target)
        .map(|(from, to)| from + &(&t * &(to - from)))
        .collect();
    let path = ParametricSystem::new(&path).ok_or("the system is not square")?;
    let branch = path.real_branch(root, &[0.into()]);
    let end = branch.ok_or("the root is not simple")?.follow(&[1.into()], 24, &control)?;
    if !end.arrived() {
        return Ok(f64::INFINITY);
    }
    let mut end =
        prove_real_root(&target, end.root(), &control)?.ok_or("the moved root is not proved")?;
    end.refine(128, &control)?;
    Ok(end.real_parts().iter().zip(root).map(|(a, b)| (a - b).to_f64().powi(2)).sum::<f64>().sqrt())
}
