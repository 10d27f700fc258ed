//! The map back from the polynomial form to the model as it was written.

use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use ci_interval::{Ball, Enclosure};
use ci_poly::Polynomial;
use malachite::Rational;

use crate::angle;
use crate::constant::elementary;
use crate::fraction::Fraction;

/// What an unknown past the model's own variables stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Helper {
    /// The sine of the variable at this index, whose own place holds the cosine.
    Sine(usize),
    /// The real root of this order, non-negative if the order is even.
    Radical { order: u32, radicand: Fraction },
    /// The generator of the constants, of this degree.
    Generator(usize),
}

/// How steady states move within their conserved totals.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Dynamics {
    /// The variables whose rates are independent. These rates are the first equations.
    pub(crate) independent: Vec<usize>,
    /// For each of them, how the other variables move when it moves by 1.
    pub(crate) links: Vec<Vec<(usize, Rational)>>,
}

/// A matrix of fractions, by rows.
pub type Fractions = Vec<Vec<Fraction>>;

/// A result that is worked out when first needed, and that the rest of a chart determines.
#[derive(Clone, Debug, Default)]
pub(crate) struct Derived(OnceLock<Fractions>);

impl PartialEq for Derived {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Derived {}

impl Hash for Derived {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// The model's variables, equations and rates in terms of the polynomial ring.
///
/// The ring has a place for each variable, then the helpers, then the parameters. The polynomial
/// equations are those of [`equations`](Self::equations) in order, and then one for each helper.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Chart {
    pub(crate) variables: Vec<String>,
    pub(crate) helpers: Vec<Helper>,
    /// For each parameter, whether the ring has the tangent of half of it.
    pub(crate) angle_parameters: Vec<bool>,
    pub(crate) equations: Vec<Fraction>,
    pub(crate) dynamics: Option<Dynamics>,
    pub(crate) jacobian: Derived,
    pub(crate) parameter_jacobian: Derived,
    pub(crate) rate_jacobian: Derived,
}

impl Chart {
    /// The model's variables.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// The left side minus the right of each equation. With rates, the independent rates and then
    /// the conservation laws. Their denominators are products of poles.
    pub fn equations(&self) -> &[Fraction] {
        &self.equations
    }

    /// Whether the roots are steady states.
    pub fn has_rates(&self) -> bool {
        self.dynamics.is_some()
    }

    /// The place in the ring of the sine of an angle, whose own place holds the cosine.
    pub fn sine_of(&self, variable: usize) -> Option<usize> {
        let helper = self.helpers.iter().position(|helper| *helper == Helper::Sine(variable));
        helper.map(|helper| self.variables.len() + helper)
    }

    /// Whether the ring has tan(t/2) in place of the parameter t at `index`.
    pub fn is_angle_parameter(&self, index: usize) -> bool {
        self.angle_parameters.get(index).is_some_and(|&is_angle| is_angle)
    }

    /// The places in the ring of the radicals. Only where one of them is zero can a root lack a
    /// Jacobian, or be multiple in the polynomial form and not as written.
    pub fn radicals(&self) -> impl Iterator<Item = usize> {
        let placed = self.helpers.iter().zip(self.variables.len()..);
        placed
            .filter_map(|(helper, place)| matches!(helper, Helper::Radical { .. }).then_some(place))
    }

    /// Whether `other`, the chart of another member, has the same radicals.
    pub fn has_radicals_of(&self, other: &Self) -> bool {
        self.helpers == other.helpers
    }

    /// A `point` of the ring with this chart's radicals at its variables. `None` if a radicand may be
    /// zero there, or an even root undefined.
    pub fn with_own_radicals(&self, point: &[Ball], bits: u64) -> Option<Vec<Ball>> {
        let mut point = point.to_vec();
        for (helper, place) in self.helpers.iter().zip(self.variables.len()..) {
            if let Helper::Radical { order, radicand } = helper {
                let value = radicand.enclose(&point, bits)?;
                let is_negative = value.sign()?.is_lt();
                if is_negative && order % 2 == 0 {
                    return None;
                }
                let share = Ball::from_rational(&Rational::from_unsigneds(1, *order), bits);
                let size = elementary::exp(&(&elementary::ln(&value.abs())? * &share))?;
                point[place] = if is_negative { -&size } else { size };
            }
        }
        Some(point)
    }

    /// How many complex roots of the polynomial form stand for one of the model: one for each
    /// conjugate of the algebraic constants.
    pub fn conjugates(&self) -> usize {
        let degree = |helper: &Helper| match helper {
            Helper::Generator(degree) => Some(*degree),
            _ => None,
        };
        self.helpers.iter().find_map(degree).unwrap_or(1)
    }

    /// The place in the ring of the generator of the algebraic constants, which is real.
    pub fn generator(&self) -> Option<usize> {
        let helper = self.helpers.iter().position(|helper| matches!(helper, Helper::Generator(_)));
        helper.map(|helper| self.variables.len() + helper)
    }

    /// The model's variables over a box with a side for each unknown, to `bits` bits if the box is
    /// that narrow. An angle lies in (−π, π], or around π where the box lies across it.
    pub fn coordinates(&self, sides: &[Enclosure], bits: u64) -> Vec<Enclosure> {
        let coordinate = |(index, side): (usize, &Enclosure)| match self.sine_of(index) {
            Some(sine) => angle::of_point(side, &sides[sine], bits),
            None => side.clone(),
        };
        sides.iter().take(self.variables.len()).enumerate().map(coordinate).collect()
    }

    /// As [`coordinates`](Self::coordinates), over the real and imaginary parts of a complex box.
    /// `None` if it is too wide to bound an angle.
    pub fn complex_coordinates(
        &self,
        sides: &[[Enclosure; 2]],
        bits: u64,
    ) -> Option<Vec<[Enclosure; 2]>> {
        let coordinate = |(index, side): (usize, &[Enclosure; 2])| match self.sine_of(index) {
            Some(sine) => angle::of_complex_point(side, &sides[sine], bits),
            None => Some(side.clone()),
        };
        sides.iter().take(self.variables.len()).enumerate().map(coordinate).collect()
    }

    /// The derivatives of the [equations](Self::equations) by the model's variables.
    pub fn jacobian(&self) -> &Fractions {
        self.jacobian.0.get_or_init(|| {
            let moves = |index: usize| match self.sine_of(index) {
                Some(sine) => vec![(index, -&self.variable(sine)), (sine, self.variable(index))],
                None => vec![(index, Polynomial::one(self.ring()))],
            };
            self.derivatives((0..self.variables.len()).map(moves))
        })
    }

    /// The derivatives of the [equations](Self::equations) by the parameters, angles in radians.
    pub fn parameter_jacobian(&self) -> &Fractions {
        self.parameter_jacobian.0.get_or_init(|| {
            let moves = |(&is_angle, place): (&bool, usize)| {
                let one = Polynomial::one(self.ring());
                let turning =
                    || (&one + &self.variable(place).pow(2)).scale(&(Rational::from(1u32) >> 1u32));
                vec![(place, if is_angle { turning() } else { one.clone() })]
            };
            let first = self.variables.len() + self.helpers.len();
            self.derivatives(self.angle_parameters.iter().zip(first..).map(moves))
        })
    }

    /// The Jacobian of the rates within the conserved totals: a square matrix with a row and a
    /// column for each independent rate. `None` without rates.
    pub fn rate_jacobian(&self) -> Option<&Fractions> {
        let Dynamics { independent, links } = self.dynamics.as_ref()?;
        Some(self.rate_jacobian.0.get_or_init(|| {
            let restricted = |row: &Vec<Fraction>| {
                let entry = |(&own, link): (&usize, &Vec<(usize, Rational)>)| {
                    link.iter().fold(row[own].clone(), |sum, (i, c)| sum.plus(&row[*i].scale(c)))
                };
                independent.iter().zip(links).map(entry).collect()
            };
            self.jacobian().iter().take(independent.len()).map(restricted).collect()
        }))
    }

    /// The chart after `image` has replaced the parameters by polynomials in `parameters` new ones,
    /// of which none is an angle. Equations that become zero stay, so that the rows keep their places.
    #[must_use]
    pub fn map(&self, parameters: usize, image: &impl Fn(&Polynomial) -> Polynomial) -> Self {
        let helper = |helper: &Helper| match helper {
            Helper::Radical { order, radicand } => {
                Helper::Radical { order: *order, radicand: radicand.map(image) }
            }
            other => other.clone(),
        };
        Self::new(
            self.variables.clone(),
            self.helpers.iter().map(helper).collect(),
            vec![false; parameters],
            self.equations.iter().map(|equation| equation.map(image)).collect(),
            self.dynamics.clone(),
        )
    }

    pub(crate) fn new(
        variables: Vec<String>,
        helpers: Vec<Helper>,
        angle_parameters: Vec<bool>,
        equations: Vec<Fraction>,
        dynamics: Option<Dynamics>,
    ) -> Self {
        let [jacobian, parameter_jacobian, rate_jacobian] = Default::default();
        Self {
            variables,
            helpers,
            angle_parameters,
            equations,
            dynamics,
            jacobian,
            parameter_jacobian,
            rate_jacobian,
        }
    }

    fn ring(&self) -> usize {
        self.variables.len() + self.helpers.len() + self.angle_parameters.len()
    }

    fn variable(&self, place: usize) -> Polynomial {
        Polynomial::variable(self.ring(), place)
    }

    /// A column for each direction, given by the speeds of some of the ring's variables. The
    /// radicals follow, by q r^(q−1) dr = d(radicand); each radicand holds only earlier ones.
    fn derivatives(&self, directions: impl Iterator<Item = Vec<(usize, Polynomial)>>) -> Fractions {
        let along = |f: &Fraction, speeds: &[(usize, Fraction)]| {
            let zero = Fraction::from(Polynomial::zero(self.ring()));
            let terms = speeds.iter().map(|(place, speed)| f.derivative(*place).times(speed));
            terms.fold(zero, |sum, term| sum.plus(&term)).cancelled()
        };
        let mut rows = vec![Vec::new(); self.equations.len()];
        for direction in directions {
            let mut speeds: Vec<(usize, Fraction)> =
                direction.into_iter().map(|(place, speed)| (place, speed.into())).collect();
            for (helper, place) in self.helpers.iter().zip(self.variables.len()..) {
                if let Helper::Radical { order, radicand } = helper {
                    let mut speed =
                        along(radicand, &speeds).scale(&Rational::from_unsigneds(1, *order));
                    speed.denominator.push((self.variable(place), order - 1));
                    speeds.push((place, speed));
                }
            }
            rows.iter_mut().zip(&self.equations).for_each(|(row, f)| row.push(along(f, &speeds)));
        }
        rows
    }
}
