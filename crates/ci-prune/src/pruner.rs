//! The tests on one box of variables and parameters.

use ci_evaluate::Program;
use ci_interval::Interval;
use ci_poly::{Polynomial, jacobian};

use crate::Requirement;
use crate::affine::{Affine, Spread};
use crate::linear::{are_inconsistent, noise_at_zeros};
use crate::propagation::Collected;
use crate::rank::{Entries, Rank, rank};
use crate::system::RealSystem;
use crate::tuning::{LINEAR_SHARE, MOST_SWEEPS, WORTHWHILE_SHRINKING, cell_cost};

/// What is still to be ruled out in a box.
#[derive(Clone, Debug)]
pub(crate) struct Doubts {
    /// Any root at all.
    root: bool,
    singular: bool,
    /// The inequalities whose polynomial may vanish at a root.
    boundaries: Vec<usize>,
}

/// A box of the variables and parameters. Its roots are those that meet the inequalities or lie on
/// their boundaries.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    pub(crate) sides: Vec<Interval>,
    pub(crate) doubts: Doubts,
    pub(crate) depth: usize,
}

pub(crate) enum Examined {
    /// Nothing is left in doubt.
    Cleared,
    Undecided {
        /// For each input, how much halving it is likely to help.
        merits: Vec<f64>,
        /// Whether the cell has become so much smaller that the tests are worth another run.
        has_shrunk: bool,
    },
}

struct Boundary {
    polynomial: Collected,
    requirement: Requirement,
    /// The variable, if the inequality is its sign.
    coordinate: Option<usize>,
}

/// A system made ready for the tests.
pub(crate) struct Pruner {
    equations: Vec<Collected>,
    boundaries: Vec<Boundary>,
    /// For each equation and each of its terms, the variables in it.
    supports: Vec<Vec<Vec<usize>>>,
    /// The equations, their Jacobian by rows, and the inequalities.
    program: Program,
    coefficients: Vec<Spread>,
    cost: usize,
}

/// The affine forms of a [`Pruner`]'s program over one box.
struct Forms {
    equations: Vec<Affine>,
    jacobian: Entries,
    boundaries: Vec<Affine>,
}

/// The coefficients of each equation and inequality, over the parameters of one box.
struct Coefficients {
    equations: Vec<Vec<Interval>>,
    boundaries: Vec<Vec<Interval>>,
}

impl Pruner {
    pub(crate) fn new(system: &RealSystem, inputs: usize) -> Self {
        let n = system.equations.len();
        let inequalities = system.inequalities.iter().map(|g| g.polynomial.clone()).collect();
        let derivatives = jacobian(&system.equations, n).concat();
        let program =
            Program::values(&[system.equations.clone(), derivatives, inequalities].concat());
        let boundaries: Vec<Boundary> = (system.inequalities.iter())
            .map(|g| Boundary {
                polynomial: Collected::new(&g.polynomial, n),
                requirement: g.requirement,
                coordinate: g.coordinate().filter(|&k| k < n),
            })
            .collect();
        let support = |f: &Polynomial| {
            let variables = |term: &(ci_poly::Monomial, _)| {
                (0..n).filter(|&k| term.0.exponent(k) > 0).collect()
            };
            f.terms().iter().map(variables).collect()
        };
        let equations: Vec<_> = system.equations.iter().map(|f| Collected::new(f, n)).collect();
        let collected = equations.iter().chain(boundaries.iter().map(|g| &g.polynomial));
        let steps = program.products().len() + program.coefficients().len();
        Self {
            cost: cell_cost(n, inputs, steps, collected.map(Collected::cost).sum()),
            supports: system.equations.iter().map(support).collect(),
            coefficients: program
                .coefficients()
                .iter()
                .map(|c| Interval::from_rational(c).into())
                .collect(),
            equations,
            boundaries,
            program,
        }
    }

    /// The work of one call of [`examine`](Self::examine).
    pub(crate) fn cost(&self) -> usize {
        self.cost
    }

    /// A cell that is cleared only if it has no root.
    pub(crate) fn for_exclusion(&self, sides: Vec<Interval>) -> Cell {
        Cell {
            sides,
            doubts: Doubts { root: true, singular: false, boundaries: Vec::new() },
            depth: 0,
        }
    }

    /// A cell that is cleared if its roots are regular and off the boundaries. Those off the
    /// coordinate planes may be known to be regular.
    pub(crate) fn for_regularity(&self, sides: Vec<Interval>, is_regular_inside: bool) -> Cell {
        let boundaries = (0..self.boundaries.len()).collect();
        Cell {
            sides,
            doubts: Doubts { root: false, singular: !is_regular_inside, boundaries },
            depth: 0,
        }
    }

    /// Narrows the cell without losing a root, and drops the doubts that can be ruled out.
    pub(crate) fn examine(&self, cell: &mut Cell) -> Examined {
        let Cell { sides, doubts, .. } = cell;
        let coefficients = Coefficients {
            equations: self.equations.iter().map(|f| f.coefficients(sides)).collect(),
            boundaries: self.boundaries.iter().map(|g| g.polynomial.coefficients(sides)).collect(),
        };
        if self.propagate(&coefficients, None, sides).is_none() {
            return Examined::Cleared;
        }
        let inputs: Vec<Spread> = sides.iter().map(|&side| side.into()).collect();
        let forms = self.forms(&inputs);
        let rows: Vec<&Affine> = forms.equations.iter().collect();
        let is_broken = |(g, form): (&Boundary, &Affine)| {
            g.requirement != Requirement::NonZero && form.range().hi() < 0.0
        };
        if self.boundaries.iter().zip(&forms.boundaries).any(is_broken) || are_inconsistent(&rows) {
            return Examined::Cleared;
        }
        let never_zero = |form: &Affine| {
            form.excludes_zero() || are_inconsistent(&[&rows[..], &[form]].concat())
        };
        doubts.boundaries.retain(|&index| {
            let g = &self.boundaries[index].polynomial;
            g.range(&coefficients.boundaries[index], sides).contains_zero()
                && !never_zero(&forms.boundaries[index])
                && self.propagate(&coefficients, Some(index), &mut sides.clone()).is_some()
        });
        if let Some(staying) = self.staying_on_boundaries(&doubts.boundaries, sides, &forms) {
            if staying.iter().any(|&g| self.boundaries[g].requirement == Requirement::Positive) {
                return Examined::Cleared;
            }
            doubts.boundaries.retain(|index| !staying.contains(index));
            doubts.singular = true;
        }
        doubts.singular = doubts.singular
            && match rank(forms.jacobian.clone(), rows.len()) {
                Rank::Full => false,
                Rank::FullUnlessZero(pivot) => !never_zero(&pivot),
                Rank::Unknown => true,
            };
        if !doubts.root && !doubts.singular && doubts.boundaries.is_empty() {
            return Examined::Cleared;
        }

        let before = sides.clone();
        let noise = noise_at_zeros(&rows, sides.len());
        for ((side, input), noise) in sides.iter_mut().zip(&inputs).zip(noise) {
            let place = Interval::point(input.center) + Interval::point(input.radius) * noise;
            let Some(narrowed) = side.intersect(place) else { return Examined::Cleared };
            *side = narrowed;
        }
        Examined::Undecided {
            merits: merits(&forms, &inputs, doubts),
            has_shrunk: has_shrunk(&before, sides),
        }
    }

    /// Narrows `sides` to the roots, or to those on one `boundary`; `None` if there are none.
    fn propagate(
        &self,
        coefficients: &Coefficients,
        boundary: Option<usize>,
        sides: &mut [Interval],
    ) -> Option<()> {
        for _ in 0..MOST_SWEEPS {
            let before = sides.to_vec();
            for (index, (g, own)) in
                self.boundaries.iter().zip(&coefficients.boundaries).enumerate()
            {
                if boundary == Some(index) {
                    g.polynomial.narrow(own, Interval::ZERO, sides)?;
                } else if g.requirement != Requirement::NonZero {
                    g.polynomial.narrow(own, Interval::ENTIRE.abs(), sides)?;
                }
            }
            for (f, own) in self.equations.iter().zip(&coefficients.equations) {
                f.narrow(own, Interval::ZERO, sides)?;
            }
            if !has_shrunk(&before, sides) {
                break;
            }
        }
        Some(())
    }

    fn forms(&self, inputs: &[Spread]) -> Forms {
        let mut monomials = vec![Affine::one(inputs.len())];
        for product in self.program.products() {
            let k = product.input as usize;
            monomials.push(monomials[product.earlier as usize].times_input(k, inputs[k]));
        }
        let terms = |output: usize| self.program.terms(output, &self.coefficients);
        let form = |output: usize| {
            let (used, coefficients) = terms(output);
            let used = used.iter().map(|&monomial| &monomials[monomial as usize]);
            Affine::combination(inputs.len(), coefficients.iter().copied().zip(used))
        };
        let n = self.equations.len();
        let entry = |output: usize| (!terms(output).0.is_empty()).then(|| form(output));
        Forms {
            equations: (0..n).map(form).collect(),
            jacobian: (1..=n).map(|i| (i * n..(i + 1) * n).map(entry).collect()).collect(),
            boundaries: (n + n * n..self.program.output_count()).map(form).collect(),
        }
    }

    /// The sign inequalities among those `doubted`, if every root in the box and near it is proved to
    /// lie on all their boundaries, as when species are extinct.
    ///
    /// Let `z` be their variables. Equations that vanish with `z` equal `M z`, where `M` is a mean of
    /// their derivatives by `z` over the box. If `M` has full column rank, a root has `z = 0`.
    fn staying_on_boundaries(
        &self,
        doubted: &[usize],
        sides: &[Interval],
        forms: &Forms,
    ) -> Option<Vec<usize>> {
        let touched = |&index: &usize| {
            Some((index, self.boundaries[index].coordinate.filter(|&k| sides[k].contains_zero())?))
        };
        let (staying, mut zeros): (Vec<usize>, Vec<usize>) =
            doubted.iter().filter_map(touched).unzip();
        zeros.sort_unstable();
        zeros.dedup();
        let vanishes = |terms: &[Vec<usize>]| {
            terms.iter().all(|variables| variables.iter().any(|k| zeros.contains(k)))
        };
        let rows = self.supports.iter().zip(&forms.jacobian).filter(|(terms, _)| vanishes(terms));
        let block = rows.map(|(_, row)| zeros.iter().map(|&k| row[k].clone()).collect()).collect();
        (!zeros.is_empty() && matches!(rank(block, zeros.len()), Rank::Full)).then_some(staying)
    }
}

fn has_shrunk(before: &[Interval], after: &[Interval]) -> bool {
    let is_less =
        |(old, new): (&Interval, &Interval)| new.width() < WORTHWHILE_SHRINKING * old.width();
    before.iter().zip(after).any(is_less)
}

/// Each input's share in the curvature of the equations, which is what blurs the forms, and a little
/// of its share in their slopes.
fn merits(forms: &Forms, inputs: &[Spread], doubts: &Doubts) -> Vec<f64> {
    let mut merits = vec![0.0; inputs.len()];
    for (f, row) in forms.equations.iter().zip(&forms.jacobian) {
        for (j, entry) in row.iter().enumerate() {
            for (k, slope) in entry.iter().flat_map(Affine::slopes).enumerate() {
                let share = slope.abs() * inputs[j].radius / f.radius();
                merits[j] += share;
                merits[k] += share;
            }
        }
    }
    let curvature: f64 = merits.iter().sum();
    let doubted = doubts.boundaries.iter().map(|&index| &forms.boundaries[index]);
    let blur: f64 =
        forms.equations.iter().chain(doubted.clone()).map(|f| f.error() / f.radius()).sum();
    let weight = LINEAR_SHARE * curvature.max(blur) / (1 + forms.equations.len()) as f64;
    for f in forms.equations.iter().chain(doubted) {
        for (merit, slope) in merits.iter_mut().zip(f.slopes()) {
            *merit += weight * (slope.abs() / f.radius());
        }
    }
    merits
}
