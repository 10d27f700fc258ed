//! Better-conditioned generators of the same ideal (Section 4).
//!
//! The equations `f` become `Cf` for an invertible rational matrix `C`, so the roots stay exactly
//! where they are and the Jacobian `J` at each becomes `CJ`. With the equations sorted by degree
//! `C` is lower triangular, so no degree rises.

mod change;
#[cfg(test)]
mod tests;

use std::fmt;

use ci_interval::Enclosure;
use ci_linalg::{Exponent, Matrix};
use ci_poly::Rational;
use rayon::prelude::*;

use crate::{Certainty, Error, Family, Options, RealRoot, Solution, System};
use change::{SortedEquations, among_all};

/// The roots at which the equations are to be well conditioned.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The simple real root with the greatest `κ₂`.
    #[default]
    WorstRoot,
    /// The simple real root nearest to this point.
    Near(Vec<Rational>),
    /// All simple real roots: the worst `κ₂` among them is minimized. The minimum is sought in
    /// floating point; the condition numbers reached are proved.
    AllRoots,
}

/// How the equations may be changed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Combine them (Proposition 4.3). At one root this gives `κ₂ < 1 + 10⁻⁹`.
    #[default]
    Orthonormal,
    /// Only scale them. At one root each gradient gets length 1 in the dual norm, which brings `κᵣ`
    /// within a factor `n^(1/r)` of the best scaling (Proposition 4.1). For all roots the exponent
    /// plays no part.
    Scale(Exponent),
}

/// A simple real root, with its condition number in the old and the new equations.
#[derive(Clone, Debug)]
pub struct StabilizedRoot {
    root: RealRoot,
    before: Enclosure,
    after: Enclosure,
}

impl StabilizedRoot {
    /// The root, as one of the old equations.
    pub fn root(&self) -> &RealRoot {
        &self.root
    }

    /// `κ₂(f, p)`.
    pub fn before(&self) -> &Enclosure {
        &self.before
    }

    /// `κ₂(Cf, p)`.
    pub fn after(&self) -> &Enclosure {
        &self.after
    }
}

impl fmt::Display for StabilizedRoot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: kappa_2 from {} to {}", self.root, self.before, self.after)
    }
}

/// New equations `Cf` for the same ideal, and what they do at every simple real root.
///
/// They help against errors made after the rewriting, such as rounding their coefficients. An error
/// `ε` that is already in `f` becomes `Cε`, and moves the roots just as far.
#[derive(Clone, Debug)]
pub struct Stabilization {
    matrix: Matrix<Rational>,
    family: Family,
    system: System,
    roots: Vec<StabilizedRoot>,
    chosen: Option<usize>,
    certainty: Certainty,
}

impl Stabilization {
    /// `C`, with rows and columns in the order of the input's equations.
    pub fn matrix(&self) -> &Matrix<Rational> {
        &self.matrix
    }

    /// `C` times the family, with its parameters, base point and constraints.
    pub fn family(&self) -> &Family {
        &self.family
    }

    /// `C` times the member at the base point.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// Every simple real root, in the order of [`System::solve`].
    pub fn roots(&self) -> &[StabilizedRoot] {
        &self.roots
    }

    /// The index of the root that was stabilized, unless the target was all of them.
    pub fn chosen(&self) -> Option<usize> {
        self.chosen
    }

    /// The global condition number of the old equations: the worst `κ₂` of a simple real root.
    pub fn worst_before(&self) -> Enclosure {
        worst(self.roots.iter().map(StabilizedRoot::before))
    }

    /// The global condition number of the new equations.
    pub fn worst_after(&self) -> Enclosure {
        worst(self.roots.iter().map(StabilizedRoot::after))
    }

    /// Whether the list of roots is proved complete. The enclosures are proved either way.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl fmt::Display for Stabilization {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.system)?;
        self.roots.iter().try_for_each(|root| write!(f, "\n{root}"))
    }
}

fn worst<'a>(kappas: impl Iterator<Item = &'a Enclosure>) -> Enclosure {
    kappas.fold(Enclosure::ZERO, |worst, kappa| worst.max(kappa))
}

impl System {
    /// As [`Family::stabilize`].
    ///
    /// ```
    /// use ci_core::{Method, Options, System, Target};
    ///
    /// let system: System = "x^2 + y^2 = 3\n x^3 + 100*x^2 + 100*y^2 - y = 300".parse()?;
    /// let stable = system.stabilize(&Target::WorstRoot, &Method::Orthonormal, &Options::new())?;
    /// let root = &stable.roots()[stable.chosen().unwrap()];
    /// assert!(*root.before().lo() > 1000 && *root.after().hi() < 1.0 + 1e-9);
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Family::stabilize`].
    pub fn stabilize(
        &self,
        target: &Target,
        method: &Method,
        options: &Options,
    ) -> Result<Stabilization, Error> {
        self.as_family().stabilize(target, method, options)
    }
}

impl Family {
    /// Finds the `C` that makes the member at the base point well conditioned at `target`.
    ///
    /// `C` is exact where the true matrix is rational and not very long, and otherwise has the
    /// shortest entries that were found to do. No equation's degree in the variables rises.
    ///
    /// Of more equations than variables, those that the root's condition numbers refer to are
    /// changed and put first. Rates give way to the equations of their steady states.
    ///
    /// # Errors
    /// Unless the member has finitely many roots, and a simple real one among them; if the point of
    /// [`Target::Near`] has the wrong length; or at a limit.
    pub fn stabilize(
        &self,
        target: &Target,
        method: &Method,
        options: &Options,
    ) -> Result<Stabilization, Error> {
        self.check_determined()?;
        let member = self.base_member()?;
        self.stabilize_solved(&member, &member.solve(options)?, (target, method), options)
    }

    /// [`stabilize`](Self::stabilize), given the base member and its solution.
    pub(crate) fn stabilize_solved(
        &self,
        member: &System,
        solution: &Solution,
        (target, method): (&Target, &Method),
        options: &Options,
    ) -> Result<Stabilization, Error> {
        self.check_determined()?;
        let control = options.control();
        let (roots, before): (Vec<&RealRoot>, Vec<&Enclosure>) = solution
            .real_roots()
            .iter()
            .filter_map(|root| Some((root, root.condition()?.two())))
            .unzip();
        if roots.is_empty() {
            return Err(Error::NoSimpleRealRoot);
        }
        let Some(positions) = self.positions_of(member.as_family())? else {
            // No one change fits both, so the member stands for the family.
            let alone = member.as_family();
            return match alone.model() {
                Some(_) => alone.stabilize_solved(member, solution, (target, method), options),
                None => Self::from(alone.document().polynomial_form())
                    .stabilize(target, method, options),
            };
        };
        let worst_before = worst(before.iter().copied());
        let chosen = match target {
            Target::WorstRoot => before.iter().position(|kappa| kappa.overlaps(&worst_before)),
            Target::Near(point) => Some(nearest(&roots, point)?),
            Target::AllRoots => None,
        };
        let independent = roots[chosen.unwrap_or(0)].condition_equations();
        let rows = independent.map_or_else(|| (0..positions.len()).collect(), <[usize]>::to_vec);
        let equations =
            SortedEquations::new((self, &positions), member, rows.clone(), &worst_before, control);
        let (change, at_chosen) = match chosen {
            Some(index) => {
                equations.change_at(roots[index], method).map(|(c, kappa)| (c, Some(kappa)))?
            }
            None => {
                let mut alike = roots.clone();
                alike.retain(|root| root.condition_equations() == independent);
                (equations.change_at_all(&alike, method)?, None)
            }
        };
        let in_family: Vec<usize> = rows.iter().map(|&row| positions[row]).collect();
        let matrix = among_all(&change, &in_family, self.stated_equation_count());
        let family = self.combined(&matrix)?;
        let system = family.base_member()?;
        let of_member = among_all(&change, &rows, positions.len());
        let compare = |(index, (&root, before)): (usize, (&&RealRoot, &Enclosure))| {
            let enclose = |bits| root.enclose(bits, control);
            let after = match at_chosen.as_ref().filter(|_| chosen == Some(index)) {
                Some(kappa) => kappa.clone(),
                // A model is lowered anew, to a ring that need not be the root's.
                None if self.chart().is_some() => {
                    member.changed_condition_at(Some(&of_member), enclose, control)?.0.two().clone()
                }
                None => system.condition_at(enclose, control)?.0.two().clone(),
            };
            Ok(StabilizedRoot { root: root.clone(), before: before.clone(), after })
        };
        let roots =
            roots.par_iter().zip(before).enumerate().map(compare).collect::<Result<_, Error>>()?;
        Ok(Stabilization { matrix, family, system, roots, chosen, certainty: solution.certainty() })
    }
}

/// The index of the first of the roots whose boxes have their centres nearest to `point`.
pub(crate) fn nearest(roots: &[&RealRoot], point: &[Rational]) -> Result<usize, Error> {
    let first = roots.first().ok_or(Error::NoSimpleRealRoot)?;
    Error::check_dimension(first.coordinates().len(), point.len())?;
    let squared_distance = |&index: &usize| -> Rational {
        let offsets = roots[index].coordinates().iter().zip(point).map(|(x, p)| x.midpoint() - p);
        offsets.map(|offset| &offset * &offset).sum()
    };
    (0..roots.len()).min_by_key(squared_distance).ok_or(Error::NoSimpleRealRoot)
}
