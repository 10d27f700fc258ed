//! The one lowering of a [`Model`] to polynomials.
//!
//! | written | in the ring | with |
//! | --- | --- | --- |
//! | a quotient | its numerator | each factor of each divisor `!= 0` |
//! | a root of order q of u | r | r^q = u, and `r >= 0` if q is even |
//! | an angle that is a variable | its cosine and sine | c² + s² = 1 |
//! | an angle t that is a parameter | u = tan(t/2) | cos t = (1 − u²)/(1 + u²), sin t = 2u/(1 + u²) |
//! | algebraic constants of low degree | polynomials in one θ | its minimal polynomial and bounds |
//! | any other constant | a decimal | a record of the rounding |
//!
//! So each real root of the model is exactly one real root of the polynomials that meets the conditions.

mod equations;
mod laws;
mod lowering;
mod phase;
mod ring;
mod scope;
mod translate;

use ci_poly::Polynomial;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Parity;

use self::equations::Equations;
pub use self::equations::Total;
pub use self::lowering::{Condition, Lowering, Origin, Parameter};
use self::scope::Scope;
use self::translate::{Plan, Stop, Translation};
use crate::chart::{Chart, Helper};
use crate::constant::Rounded;
use crate::error::{Error, quote};
use crate::expression::{Expression, Function, Node};
use crate::model::{Comparison, Model};

impl Model {
    /// The polynomial form, and the map back. The work is bounded by a fixed budget.
    ///
    /// # Errors
    /// If the parts of the model do not fit together, a formula is transcendental in a variable or
    /// is defined nowhere, a conserved total is not given, or at a limit.
    pub fn lower(&self) -> Result<Lowering, Error> {
        let mut plan = Plan::new();
        loop {
            let mut translation = Translation::new(self, &mut plan);
            let outcome = self.attempt(&mut translation);
            plan.work = translation.ring.work;
            match outcome {
                Ok(lowering) => return Ok(lowering),
                Err(Stop::Refused(error)) => return Err(error),
                Err(Stop::StartAgain) => {}
            }
        }
    }

    /// The value of a formula in the definitions and in the parameters at their base values.
    ///
    /// # Errors
    /// If it depends on a variable or on a parameter without a value, or is not defined.
    pub fn evaluate(&self, formula: &Expression) -> Result<Rational, Error> {
        Ok(Scope::new(self, |_| true)?.write_out(formula)?.evaluate()?.0)
    }

    /// `formula` in the variables and parameters alone.
    ///
    /// # Errors
    /// If a name is unknown or defined in terms of itself, or at a limit.
    pub fn write_out(&self, formula: &Expression) -> Result<Expression, Error> {
        Scope::new(self, |_| false)?.write_out(formula)
    }

    fn attempt(&self, translation: &mut Translation) -> Result<Lowering, Stop> {
        let mut scope = Scope::new(self, |name| translation.plan.held.contains_key(name))?;
        let equations = Equations::of(self, &mut scope, translation)?;
        let (mut polynomials, mut fractions, mut written) = (Vec::new(), Vec::new(), Vec::new());
        for (value, formula) in equations.values.iter().zip(equations.written) {
            let (numerator, denominator) = translation.ring.lowest_terms(value)?;
            // A rate that is zero keeps its row of the Jacobian.
            if !numerator.is_zero() {
                polynomials.push(translation.ring.without_poles(numerator.clone())?);
            } else if equations.dynamics.is_none() {
                continue;
            }
            fractions.push(translation.ring.fraction(numerator, &denominator));
            written.push(formula);
        }
        let mut conditions = self.conditions(&mut scope, translation)?;
        let parameters = self.ring_parameters(translation)?;

        let (helpers, ties): (Vec<Helper>, Vec<Polynomial>) =
            translation.helpers.iter().cloned().unzip();
        polynomials.extend(ties);
        let (unknowns, size) = (self.variables.len() + helpers.len(), translation.ring.size);
        let kept: Vec<usize> = (0..unknowns).chain(size - parameters.len()..size).collect();
        let compact = |f: &Polynomial| f.in_variables(&kept);
        conditions.iter_mut().for_each(|it| it.polynomial = compact(&it.polynomial));
        let angles = self.parameters.iter().map(|(name, _)| translation.is_angle(name)).collect();
        let chart =
            Chart::new(self.variables.clone(), helpers, Vec::new(), fractions, equations.dynamics);
        let mut rounded: Vec<Rounded> = Vec::new();
        for record in std::mem::take(&mut translation.rounded) {
            if !rounded.contains(&record) {
                rounded.push(record);
            }
        }
        let mut lowering = Lowering {
            unknowns: Vec::new(),
            parameters,
            equations: polynomials.iter().map(compact).collect(),
            conditions,
            chart: Chart { angle_parameters: angles, ..chart.map(0, &compact) },
            written,
            totals: equations.totals,
            rounded,
        };
        lowering.name_helpers(self);
        Ok(lowering)
    }

    /// The stated inequalities in order, and then what it takes for every formula to be defined.
    fn conditions<'a>(
        &'a self,
        scope: &mut Scope<'a>,
        translation: &mut Translation,
    ) -> Result<Vec<Condition>, Stop> {
        let of_equations = translation.ring.poles.len();
        let mut conditions = Vec::new();
        let (mut stated, mut domains) = (Vec::new(), Vec::new());
        for inequality in &self.inequalities {
            let sides = [scope.write_out(&inequality.left)?, scope.write_out(&inequality.right)?];
            let (difference, radicand) = without_square_root(sides);
            stated.push((difference, inequality.comparison, inequality.to_string()));
            domains.extend(
                radicand.map(|u| {
                    (u.clone(), Comparison::GreaterOrEqual, format!("{} >= 0", quote(&u)))
                }),
            );
        }
        for (difference, comparison, spelling) in stated.into_iter().chain(domains) {
            let value = translation.value(&difference)?;
            let (numerator, mut denominator) = translation.ring.lowest_terms(&value)?;
            let is_signed = comparison != Comparison::NotEqual;
            let may_turn = |pole: usize| !translation.is_half_angle_norm(pole);
            denominator.retain(|&pole, exponent| is_signed && exponent.odd() && may_turn(pole));
            let polynomial = translation
                .ring
                .times_poles(numerator, denominator.into_keys().map(|pole| (pole, 1)))?;
            let spelling = Some(spelling);
            conditions.push(Condition { polynomial, comparison, origin: Origin::Stated, spelling });
        }
        let mut add = |polynomial, comparison, origin| {
            conditions.push(Condition { polynomial, comparison, origin, spelling: None });
        };
        for (index, pole) in translation.ring.poles.iter().enumerate() {
            // The equations hold at a pole of an inequality; only the inequality fails.
            let origin = if index < of_equations { Origin::Pole } else { Origin::Stated };
            if !translation.is_half_angle_norm(index) {
                add(pole.clone(), Comparison::NotEqual, origin);
            }
        }
        for ((helper, _), place) in translation.helpers.iter().zip(self.variables.len()..) {
            let own = translation.ring.variable(place);
            match helper {
                Helper::Radical { order, .. } if order.even() => {
                    add(own, Comparison::GreaterOrEqual, Origin::Radical);
                }
                Helper::Generator(_) => {
                    let sides = [Comparison::Greater, Comparison::Less];
                    for (bound, side) in translation.plan.field.bounds().into_iter().zip(sides) {
                        let bound =
                            bound.map(|bound| Polynomial::constant(own.variable_count(), bound));
                        bound
                            .into_iter()
                            .for_each(|bound| add(&own - &bound, side, Origin::Constant));
                    }
                }
                Helper::Radical { .. } | Helper::Sine(_) => {}
            }
        }
        Ok(conditions)
    }

    fn ring_parameters(&self, translation: &mut Translation) -> Result<Vec<Parameter>, Error> {
        let mut scope = Scope::new(self, |_| true)?;
        let mut parameters = Vec::new();
        for (name, formula) in &self.parameters {
            let held_by = translation.plan.held.get(name).cloned();
            let mut parameter =
                Parameter { ring_name: name.clone(), value: None, ring_value: None, held_by };
            if let Some(formula) = formula {
                let constant = scope.write_out_without(name, formula, |_| true)?;
                let (value, record) = constant.evaluate()?;
                let mut in_ring = (value.clone(), record.filter(|_| parameter.held_by.is_none()));
                if translation.is_angle(name) {
                    // The half tangent of π is infinite, but that of a rounding is not.
                    let rounding = || half_tangent(Expression::number(value.clone()));
                    in_ring = half_tangent(constant).or_else(|_| rounding())?;
                }
                translation.rounded.extend(in_ring.1);
                (parameter.value, parameter.ring_value) = (Some(value), Some(in_ring.0));
            }
            parameters.push(parameter);
        }
        Ok(parameters)
    }
}

fn half_tangent(angle: Expression) -> Result<(Rational, Option<Rounded>), Error> {
    Expression::call(Function::Tan, Expression::quotient(angle, Expression::number(2))).evaluate()
}

/// A formula with the sign of the left side minus the right. A bound on an absolute value or a
/// square root is squared, since a helper would double the complex roots; the radicand, which must
/// not be negative, then comes with it.
fn without_square_root([left, right]: [Expression; 2]) -> (Expression, Option<Expression>) {
    let square = |side: &Expression| Expression::power(side.clone(), Expression::number(2));
    let squared = |side: &Expression| match side.node() {
        Node::Call(Function::Abs, inner) => Some((square(inner), None)),
        Node::Call(Function::Sqrt, inner) if !inner.is_constant() => {
            Some((inner.clone(), Some(inner.clone())))
        }
        _ => side
            .evaluate()
            .is_ok_and(|(value, rounding)| value > 0u32 || value == 0u32 && rounding.is_none())
            .then(|| (square(side), None)),
    };
    let is_root = |side: &Expression| {
        !side.is_constant() && matches!(side.node(), Node::Call(Function::Abs | Function::Sqrt, _))
    };
    match (is_root(&left) || is_root(&right)).then(|| squared(&left).zip(squared(&right))).flatten()
    {
        Some(((left, radicand), (right, None)) | ((left, None), (right, radicand))) => {
            (Expression::difference(left, right), radicand)
        }
        _ => (Expression::difference(left, right), None),
    }
}
