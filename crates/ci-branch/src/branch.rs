//! A family of systems, and the branch through one of its roots.

use std::sync::{Arc, OnceLock};

use ci_interval::{Ball, Enclosure};
use ci_poly::{Polynomial, Rational};
use ci_prove::{
    ComplexEnclosure, Disc, Equations, Rectangle, WIDE_PRECISION, is_square, significant_bits,
};

use crate::chart::{Atlas, DOUBLE_PRECISION, with_atlas};
use crate::frame::Frame;

/// `n` equations whose first `n` inputs are variables and whose others are real parameters.
///
/// ```
/// use ci_branch::{Control, Enclosure, ParametricSystem, Polynomial, Rational};
///
/// let system = ParametricSystem::new(&[Polynomial::parse("x^2 - a", &["x", "a"])?]).unwrap();
/// let one = Rational::from(1);
/// let branch = system.real_branch(&[Enclosure::point(one.clone())], &[one]).unwrap();
/// let there = branch.follow(&[Rational::from(9)], 30, &Control::new())?;
/// assert!(there.arrived() && there.root()[0].contains(&Rational::from(3)));
/// // The root meets its negative at a = 0, half of the way.
/// let fold = branch.follow(&[Rational::from(-1)], 30, &Control::new())?;
/// assert!(*fold.fraction() > 0.49 && *fold.fraction() < 0.5);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct ParametricSystem {
    pub(crate) equations: Equations,
    parameter_count: usize,
}

/// The root of a [`ParametricSystem`] that continues a given simple root of one member.
#[derive(Clone, Debug)]
pub struct Branch<'a> {
    pub(crate) system: &'a ParametricSystem,
    pub(crate) real: bool,
    /// The parameters of that member, and its root in the scaled variables.
    pub(crate) point: Vec<Rational>,
    pub(crate) root: Vec<Rectangle>,
    /// The least precision that was found to prove that root.
    pub(crate) precision: u64,
    /// The equations about that root, where boxes of parameters need them, and the precision for those.
    pub(crate) frame: OnceLock<Option<(Arc<Frame>, u64)>>,
}

impl ParametricSystem {
    /// `None` unless the equations share a ring with at least as many inputs as there are of them.
    pub fn new(equations: &[Polynomial]) -> Option<Self> {
        let parameter_count = equations.first()?.variable_count().checked_sub(equations.len())?;
        is_square(equations, parameter_count).then(|| Self::from_square(equations, parameter_count))
    }

    pub(crate) fn from_square(equations: &[Polynomial], parameter_count: usize) -> Self {
        Self { equations: Equations::new(equations), parameter_count }
    }

    /// The branch through the root that `root` holds for the parameters `point`. It is taken as real
    /// if the imaginary parts are exactly 0.
    ///
    /// `None` if the lengths are wrong, or unless the box is narrow enough to prove that it holds no
    /// root but one simple one.
    pub fn branch(&self, root: &[ComplexEnclosure], point: &[Rational]) -> Option<Branch<'_>> {
        if root.len() != self.equations.len() || point.len() != self.parameter_count {
            return None;
        }
        let parts = root.iter().flat_map(|x| [x.re(), x.im()]);
        let called_for = parts.map(significant_bits).fold(WIDE_PRECISION, u64::max);
        let scale = |(x, shift): (&ComplexEnclosure, &i64)| {
            let ball = |part| Ball::from_enclosure(part, 4 * called_for).shifted(-shift);
            Rectangle { re: ball(x.re()), im: ball(x.im()) }
        };
        let branch = Branch {
            system: self,
            real: root.iter().all(|x| *x.im() == Enclosure::ZERO),
            point: point.to_vec(),
            root: root.iter().zip(self.equations.shifts()).map(scale).collect(),
            precision: DOUBLE_PRECISION,
            frame: OnceLock::new(),
        };
        let precision =
            [DOUBLE_PRECISION, called_for + 64, 4 * called_for].into_iter().find(|&precision| {
                with_atlas!(&self.equations, branch.real, precision, |atlas| atlas
                    .proves(&branch.root, point))
            })?;
        Some(Branch { precision, ..branch })
    }

    /// [`branch`](Self::branch) for a real root.
    pub fn real_branch(&self, root: &[Enclosure], point: &[Rational]) -> Option<Branch<'_>> {
        self.branch(&root.iter().cloned().map(Into::into).collect::<Vec<_>>(), point)
    }

    /// A box of the scaled variables in the user's.
    pub(crate) fn unscaled(&self, root: &[Rectangle]) -> impl Iterator<Item = Rectangle> {
        root.iter().zip(self.equations.shifts()).map(|(x, &shift)| x.shifted(shift))
    }
}

impl Branch<'_> {
    /// Whether this is a real root near which at least so many `bits` cancel, as a [`Frame`] can mend.
    pub(crate) fn is_stiff(&self, bits: i64) -> bool {
        let equations = &self.system.equations;
        self.real
            && bits
                <= with_atlas!(equations, true, self.precision, |atlas| atlas
                    .stiffness(&self.root, &self.point))
    }

    /// The real and imaginary part of each variable at the given member, in doubles.
    pub fn approximation(&self) -> Vec<[f64; 2]> {
        let parts = |x: Rectangle| [x.re, x.im].map(|part| part.enclosure().to_f64());
        self.system.unscaled(&self.root).map(parts).collect()
    }

    /// An estimate of `∂x_i/∂a_j` at the given member: for each parameter `j`, the real and imaginary
    /// part for each variable `i`. `None` where doubles fail.
    pub fn velocities(&self) -> Option<Vec<Vec<[f64; 2]>>> {
        let equations = &self.system.equations;
        let scaled = Atlas::in_doubles(equations).velocities(&self.root, &self.point)?;
        let unscale = |(velocity, &shift): (&Disc, &i64)| {
            let velocity = velocity.approximation() * (shift as f64).exp2();
            velocity.is_finite().then_some([velocity.re, velocity.im])
        };
        scaled
            .iter()
            .map(|column| column.iter().zip(equations.shifts()).map(unscale).collect())
            .collect()
    }
}
