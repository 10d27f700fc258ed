//! The polynomial form of a model, and the names of its helper variables.

use ci_poly::Polynomial;
use malachite::Rational;
use rustc_hash::FxHashSet;

use super::equations::Total;
use crate::chart::{Chart, Helper};
use crate::constant::Rounded;
use crate::expression::Expression;
use crate::fraction::Fraction;
use crate::model::{Comparison, Model};

/// Why a condition is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// The author wrote it, or it keeps an inequality that the author wrote defined.
    Stated,
    /// `!= 0` on a factor of a denominator. Its zeros are no roots at all, real or complex.
    Pole,
    /// `>= 0` on the helper variable of an even root.
    Radical,
    /// A bound that tells an algebraic constant from its conjugates. No root ever reaches it.
    Constant,
}

/// `polynomial comparison 0`.
#[derive(Clone, Debug)]
pub struct Condition {
    /// The left side.
    pub polynomial: Polynomial,
    /// How it compares with zero.
    pub comparison: Comparison,
    /// Why it must.
    pub origin: Origin,
    /// The condition in the model's own terms, if the polynomial does not show them.
    pub spelling: Option<String>,
}

/// A model's parameter in the ring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parameter {
    /// Its own name, or one for the tangent of half of it.
    pub ring_name: String,
    /// Its base value.
    pub value: Option<Rational>,
    /// The base value of what the ring has for it.
    pub ring_value: Option<Rational>,
    /// A formula that is not algebraic in it. The polynomials then have its base value built in,
    /// and say nothing of any other.
    pub held_by: Option<String>,
}

/// The polynomial form of a model, in the ring of the unknowns followed by the parameters.
#[derive(Clone, Debug)]
pub struct Lowering {
    /// A name for each variable of the model or its cosine, and then for each helper.
    pub unknowns: Vec<String>,
    /// In the model's order.
    pub parameters: Vec<Parameter>,
    /// The numerators of the [chart's equations](Chart::equations), and one for each helper.
    pub equations: Vec<Polynomial>,
    /// The model's inequalities in order, and then the conditions for its formulas to be defined.
    pub conditions: Vec<Condition>,
    /// The map back.
    pub chart: Chart,
    /// The [chart's equations](Chart::equations) as formulas.
    pub written: Vec<Expression>,
    /// With rates, a basis of what they conserve.
    pub totals: Vec<Total>,
    /// The constants that could not stay exact.
    pub rounded: Vec<Rounded>,
}

impl Lowering {
    /// Gives each helper a name that the model does not use, and spells the conditions on them.
    pub(super) fn name_helpers(&mut self, model: &Model) {
        let parameters = model.parameters.iter().map(|(name, _)| name);
        let mut taken: FxHashSet<String> =
            model.variables.iter().chain(parameters).cloned().collect();
        let mut fresh = |mut name: String| {
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            name
        };
        self.unknowns.clone_from(&model.variables);
        let mut radicals = 0;
        for helper in &self.chart.helpers {
            let name = match helper {
                Helper::Sine(angle) => {
                    self.unknowns[*angle] = fresh(format!("cos_{}", model.variables[*angle]));
                    format!("sin_{}", model.variables[*angle])
                }
                Helper::Radical { .. } => {
                    radicals += 1;
                    format!("root_{radicals}")
                }
                Helper::Generator(_) => "algebraic".to_owned(),
            };
            self.unknowns.push(fresh(name));
        }
        for (index, parameter) in self.parameters.iter_mut().enumerate() {
            if self.chart.is_angle_parameter(index) {
                parameter.ring_name = fresh(format!("tan_half_{}", parameter.ring_name));
            }
        }
        let meanings = self.meanings(model);
        for condition in self.conditions.iter_mut().filter(|it| it.spelling.is_none()) {
            let (polynomial, sign) = (&condition.polynomial, condition.comparison);
            condition.spelling = Some(format!("{} {sign} 0", polynomial.display(&meanings)));
        }
    }

    /// What each of the ring's variables stands for, in the terms of `model`.
    pub fn meanings(&self, model: &Model) -> Vec<String> {
        let parameter = |(index, (name, _)): (usize, &(String, _))| {
            if self.chart.is_angle_parameter(index) {
                format!("tan({name}/2)")
            } else {
                name.clone()
            }
        };
        let parameters = model.parameters.iter().enumerate().map(parameter);
        let mut meanings: Vec<String> = self.unknowns.iter().cloned().chain(parameters).collect();
        for (helper, place) in self.chart.helpers.iter().zip(model.variables.len()..) {
            meanings[place] = match helper {
                Helper::Sine(angle) => {
                    meanings[*angle] = format!("cos({})", model.variables[*angle]);
                    format!("sin({})", model.variables[*angle])
                }
                Helper::Radical { order, radicand } => match (order, spelt(radicand, &meanings)) {
                    // Nested radicals could double in length at each level.
                    (_, text) if text.len() > LONGEST_MEANING => continue,
                    (2, text) => format!("sqrt({text})"),
                    (_, text) => format!("({text})^(1/{order})"),
                },
                Helper::Generator(_) => continue,
            };
        }
        meanings
    }
}

const LONGEST_MEANING: usize = 200;

fn spelt(fraction: &Fraction, names: &[String]) -> String {
    let above = fraction.numerator().display(names).to_string();
    let below = fraction.denominator().iter().map(|(factor, exponent)| match exponent {
        1 => format!("/({})", factor.display(names)),
        _ => format!("/({})^{exponent}", factor.display(names)),
    });
    let below: String = below.collect();
    if below.is_empty() { above } else { format!("({above}){below}") }
}
