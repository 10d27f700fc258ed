//! Random inputs.

mod draw;
mod family;
mod kinds;
mod tower;
mod written;

use ci_control::Rng;
use ci_poly::Polynomial;

use draw::Draw;
pub(crate) use draw::{Chance, power_of_ten};
pub(crate) use family::{Case, Constraint, Helper, Relation};
use kinds::Sketch;
pub(crate) use kinds::{KINDS, Kind};
pub(crate) use tower::Tower;

/// A parameter that is never used makes a dull case, so it takes this many such draws to keep one.
const DRAWS_FOR_USED_PARAMETERS: usize = 4;

impl Case {
    /// A case of this kind, with or without parameters, constraints and redundant equations.
    pub(crate) fn draw(kind: &Kind, rng: Rng) -> Self {
        let mut draw = Draw::new(rng);
        let mut draws = 0;
        loop {
            let sketch = (kind.sketch)(&mut draw);
            let case = complete(&mut draw, sketch);
            let is_used = |index| case.equations.iter().any(|f| f.degree_in(index) > 0);
            draws += 1;
            if !case.equations.is_empty()
                && (draws >= DRAWS_FOR_USED_PARAMETERS || (0..case.names.len()).all(is_used))
                && let Some(case) = (kind.rewrite)(&mut draw, case)
            {
                return case;
            }
        }
    }
}

fn complete(draw: &mut Draw, sketch: Sketch) -> Case {
    let Sketch { mut equations, tower, through_roots } = sketch;
    let n = equations.len();
    if n > 1 && draw.rng.one_in(3) {
        equations[n - 1] = &equations[n - 1] + &(&draw.constant() * &equations[0]);
    }
    if draw.rng.one_in(10) {
        let multiple = &draw.linear() * &equations[0];
        let redundant = if draw.rng.one_in(2) { multiple } else { equations[0].clone() };
        equations.insert(draw.rng.index(n + 1), &redundant + &equations[n - 1]);
    } else if tower.is_none() && draw.rng.one_in(20) {
        equations.push(draw.rng.pick(&through_roots));
    }
    equations.retain(|equation| !equation.is_zero());
    let constraints = (0..draw.rng.pick(&[0, 0, 0, 1, 1, 2]))
        .map(|_| constraint(draw, &through_roots))
        .filter(|constraint| !constraint.polynomial.is_constant())
        .collect();
    let (names, base) = (draw.names(), draw.base.clone());
    let variables = names[..n].to_vec();
    Case { names, variables, helpers: Vec::new(), base, equations, constraints, tower, rates: None }
}

fn constraint(draw: &mut Draw, through_roots: &[Polynomial]) -> Constraint {
    let polynomial = match draw.rng.below(8) {
        0 | 1 => draw.any_variable(),
        2 => &draw.any_variable() - &draw.coefficient(),
        3 => draw.linear(),
        4 => &draw.vanishing() + &draw.integer(-2, 2),
        5 => (&draw.any_variable() - &draw.integer(-2, 2)).pow(2),
        _ => &draw.rng.pick(through_roots) + &draw.vanishing(),
    };
    Constraint { polynomial, relation: draw.rng.pick(&Relation::ALL) }
}
