//! The equations, rewritten exactly about one real root of one member.
//!
//! Intervals lose what cancels between the terms of an equation and between equations, and a box
//! fits a slanted valley badly. Take the root `c`, its velocity `S`, the inverse Jacobian `Y` and a
//! shear `U`, all rounded to rationals. In `G(u, α) = U Y F(c + Sα + U⁻¹u, a + Dα)`, multiplied out,
//! the cancelling is done and the valley lies along an axis. A Krawczyk test on `G` proves `Y`
//! invertible too, and so holds for `F`.

use ci_evaluate::Evaluator;
use ci_interval::{Arithmetic, Ball};
use ci_poly::{Monomial, Polynomial, Rational};
use ci_prove::{Equations, Rectangle, Tangent, in_scaled_variables, krawczyk, newton, regions};

use crate::chart::Atlas;
use crate::shear::Shear;

#[derive(Debug)]
pub(crate) struct Frame {
    pub(crate) equations: Equations,
    /// The root, as `u` at `α = 0`.
    pub(crate) root: Vec<Rectangle>,

    /// The old variables and parameters in terms of `u` and `α`.
    images: Vec<Polynomial>,
    precision: u64,
}

/// Where the parameters may go from the frame's member.
#[derive(Clone, Copy)]
pub(crate) enum Motion<'a> {
    /// Anywhere: `D` is the identity and `S` zero.
    Free,
    /// Along this one column `D`, with `S` the velocity.
    Along(&'a [Rational]),
}

impl Frame {
    /// About the real root in `root` of the member at `point`. `None` unless `precision` proves it.
    ///
    /// Rather than bring more than `most_terms`, the shear is left out, and then all but the shift
    /// of the parameters.
    pub(crate) fn new(
        equations: &Equations,
        root: &[Rectangle],
        point: &[Rational],
        motion: Motion<'_>,
        precision: u64,
        most_terms: usize,
    ) -> Option<Self> {
        let system = Evaluator::<Ball>::new(equations.program(), precision);
        let parameters: Vec<_> = point.iter().map(|a| Ball::from_rational(a, precision)).collect();
        let known = regions(root, precision);
        let center = newton(&system, &known, &parameters)?;
        let root = krawczyk(&system, &center, &parameters, &known)?.enclosure;

        let (n, originals) = (root.len(), equations.polynomials());
        let inputs = n + if let Motion::Free = motion { point.len() } else { 1 };
        let variable = |index| Polynomial::variable(inputs, index);
        let constant = |value| Polynomial::constant(inputs, value);
        let mut images: Vec<_> = (0..n).map(variable).collect();
        images.extend(point.iter().enumerate().map(|(j, a)| {
            let change = match motion {
                Motion::Free => variable(n + j),
                Motion::Along(direction) => variable(n).scale(&direction[j]),
            };
            &change + &constant(a.clone())
        }));
        let frame = |polynomials, root: Vec<Ball>, images| {
            let root = root.into_iter().map(Into::into).collect();
            Some(Self { equations: Equations::unscaled(polynomials), root, images, precision })
        };
        if shifted_terms(originals) > most_terms {
            return frame(originals.iter().map(|f| f.substitute(&images)).collect(), root, images);
        }

        let tangent = Tangent::new(&system, &center, &parameters)?;
        let shear = if dense_terms(originals, inputs) > most_terms {
            Shear::default()
        } else {
            let derivatives = system.all(&[&center[..], &parameters].concat()).split_off(n);
            Shear::new(derivatives.chunks(n + point.len()).map(|row| row[..n].to_vec()).collect())
        };
        // Long numbers would make the multiplying out slow, and need only outlast the cancellation.
        let bits = precision.min(40 + tangent.log2_stiffness().max(0).unsigned_abs());
        let short = |x: &Ball| x.with_precision(bits).midpoint();
        let origin: Vec<_> = center.iter().map(short).collect();
        shear.undo(&mut images);
        for (i, image) in images[..n].iter_mut().enumerate() {
            *image = &*image + &constant(origin[i].clone());
            if let Motion::Along(direction) = motion {
                let parts = tangent.velocities.iter().zip(direction);
                let velocity: Rational = parts.map(|(column, d)| column[i].midpoint() * d).sum();
                *image = &*image
                    + &variable(n).scale(&short(&Ball::from_rational(&velocity, precision)));
            }
        }
        let shifted: Vec<_> = originals.iter().map(|f| f.substitute(&images)).collect();
        let column = |j: usize| {
            shear.apply(&tangent.inverse.rows().map(|row| row[j].clone()).collect::<Vec<_>>())
        };
        let columns: Vec<_> = (0..n).map(column).collect();
        let combine = |i: usize| {
            let terms = columns.iter().zip(&shifted).map(|(y, f)| f.scale(&y[i].midpoint()));
            terms.fold(Polynomial::zero(inputs), |sum, term| &sum + &term)
        };
        let offsets: Vec<_> =
            root.iter().zip(&origin).map(|(x, c)| x - &Ball::from_rational(c, precision)).collect();
        let combined: Vec<_> = (0..n).map(combine).collect();
        let zoom = if let Motion::Along(_) = motion { zoom(&combined) } else { 0 };
        let zoomed = |f: &Polynomial| in_scaled_variables(f, &vec![-zoom; n]);
        frame(
            combined.iter().map(|g| zoomed(g).scale(&(Rational::from(1) << zoom))).collect(),
            shear.apply(&offsets).into_iter().map(|u| u.shifted(zoom)).collect(),
            images.iter().map(zoomed).collect(),
        )
    }

    /// A polynomial in the old variables and parameters, in terms of the new.
    pub(crate) fn rewrite(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.substitute(&self.images)
    }

    /// The root in `u` of the member at `α`, to the frame's own precision if that can be proved. A
    /// box of doubles may be too wide for the old equations to prove anything of.
    pub(crate) fn narrowed(&self, u: Vec<Rectangle>, alpha: &[Rational]) -> Vec<Rectangle> {
        let atlas = Atlas::<Ball>::new(&self.equations, self.precision);
        let Some(chart) = atlas.chart(&atlas.root(&u), &atlas.point(alpha)) else { return u };
        atlas.root_at(&chart, alpha).into_iter().map(Into::into).collect()
    }

    /// The old variables for a real root `u` at `α`, which is of no account unless the frame moves.
    pub(crate) fn restore(&self, u: &[Rectangle], alpha: &[Rational]) -> Vec<Rectangle> {
        let origin = [&vec![Rational::from(0); u.len()], alpha].concat();
        let ball = |polynomial: &Polynomial| {
            Ball::from_rational(&polynomial.evaluate(&origin), self.precision)
        };
        let place = |image: &Polynomial| {
            let terms = u.iter().enumerate().map(|(j, u)| ball(&image.derivative(j)).times(&u.re));
            terms.fold(ball(image), |sum, term| &sum + &term).into()
        };
        self.images[..u.len()].iter().map(place).collect()
    }
}

/// The bits by which `u` must be magnified for no higher power of it in `G = u + ...` to outweigh the
/// first. The next root is then about 1 away, and no product leaves the range of doubles.
fn zoom(equations: &[Polynomial]) -> i64 {
    let needed = |(monomial, coefficient): &(Monomial, Rational)| {
        let (u, alpha) = monomial.exponents().split_at(equations.len());
        let excess = i64::from(u.iter().sum::<u32>()) - 1;
        (excess > 0 && alpha.iter().all(|&e| e == 0))
            .then(|| coefficient.floor_log_base_2_abs() / excess)
    };
    equations.iter().flat_map(Polynomial::terms).filter_map(needed).fold(0, i64::max)
}

/// About how many terms come of putting a trinomial for every input, before like ones are gathered.
pub(crate) fn shifted_terms(polynomials: &[Polynomial]) -> usize {
    let expanded = |exponents: &[u32]| {
        let binomials =
            exponents.iter().fold(1usize, |count, &e| count.saturating_mul(e as usize + 1));
        binomials.saturating_mul(1 + exponents.iter().sum::<u32>() as usize / 2)
    };
    let terms = polynomials.iter().flat_map(Polynomial::terms);
    terms.fold(0, |sum, term| sum.saturating_add(expanded(term.0.exponents())))
}

/// The terms of as many dense polynomials in `inputs` inputs, of the highest degree among them.
pub(crate) fn dense_terms(polynomials: &[Polynomial], inputs: usize) -> usize {
    let degree = polynomials.iter().map(Polynomial::total_degree).max().unwrap_or(0) as usize;
    let count = (1..=inputs)
        .try_fold(polynomials.len(), |count, i| Some(count.checked_mul(degree + i)? / i));
    count.unwrap_or(usize::MAX)
}
