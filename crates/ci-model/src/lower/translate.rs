//! From formulas to fractions of polynomials, with a helper variable for each sine and radical.

use std::collections::{BTreeMap, BTreeSet};

use ci_poly::Polynomial;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{CheckedRoot, Parity};
use rustc_hash::FxHashMap;

use super::phase::Phase;
use super::ring::{DEGREE, Ring, Value};
use crate::chart::Helper;
use crate::constant::Rounded;
use crate::constant::field::Field;
use crate::error::{Error, Fault, quote};
use crate::expression::{Expression, Function, Node};
use crate::model::Model;
use crate::tuning::{MAX_DEGREE, MAX_FIELD_DEGREE, MAX_HELPERS, MAX_TURN_DENOMINATOR, MAX_WORK};

/// Why a translation ends early.
pub(super) enum Stop {
    /// The [`Plan`] has changed.
    StartAgain,
    Refused(Error),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Refused(error.into())
    }
}

/// What only a translation can find out, and the next one must know from the start.
pub(super) struct Plan {
    pub(super) field: Field,
    /// The places that the ring has for helpers.
    pub(super) room: usize,
    /// The parameters that must stay at their values, each with a formula that is the reason.
    pub(super) held: BTreeMap<String, String>,
    pub(super) work: u64,
    evaluated: FxHashMap<Expression, (Rational, Option<Rounded>)>,
}

impl Plan {
    pub(super) fn new() -> Self {
        let (held, evaluated) = Default::default();
        Self { field: Field::rationals(), room: 0, held, work: MAX_WORK, evaluated }
    }
}

/// One translation, in a ring of the variables, room for helpers, and the parameters.
pub(super) struct Translation<'a> {
    model: &'a Model,
    pub(super) plan: &'a mut Plan,
    pub(super) ring: Ring,
    places: FxHashMap<&'a str, usize>,
    /// Each with the equation that ties it down.
    pub(super) helpers: Vec<(Helper, Polynomial)>,
    /// By place: whether a name has been used as an angle, or else as a number.
    is_angle: FxHashMap<usize, bool>,
    pub(super) rounded: Vec<Rounded>,
}

impl<'a> Translation<'a> {
    pub(super) fn new(model: &'a Model, plan: &'a mut Plan) -> Self {
        let (n, has_generator) = (model.variables.len(), plan.field.degree() > 1);
        plan.room = plan.room.max(has_generator.into());
        let size = n + plan.room + model.parameters.len();
        let variables = model.variables.iter().map(String::as_str).zip(0..);
        let parameters =
            model.parameters.iter().map(|(name, _)| name.as_str()).zip(n + plan.room..);
        let modulus = has_generator.then(|| (plan.field.minimal().embed(size, &[n]), n));
        let generator = |(minimal, _): &(Polynomial, _)| {
            (Helper::Generator(plan.field.degree()), minimal.clone())
        };
        Self {
            model,
            helpers: modulus.iter().map(generator).collect(),
            ring: Ring { size, modulus, poles: Vec::new(), work: plan.work },
            plan,
            places: variables.chain(parameters).collect(),
            is_angle: FxHashMap::default(),
            rounded: Vec::new(),
        }
    }

    pub(super) fn is_angle(&self, name: &str) -> bool {
        self.places.get(name).is_some_and(|&place| self.is_angle_at(place))
    }

    pub(super) fn is_angle_at(&self, place: usize) -> bool {
        self.is_angle.get(&place) == Some(&true)
    }

    /// Whether the pole at `index` is 1 + u² for an angle parameter, which is positive.
    pub(super) fn is_half_angle_norm(&self, index: usize) -> bool {
        let pole = &self.ring.poles[index];
        let [place] = pole.occurring_variables()[..] else { return false };
        let norm = &self.ring.variable(place).pow(2) + &Polynomial::one(self.ring.size);
        place >= self.model.variables.len() && self.is_angle_at(place) && *pole == norm
    }

    /// Whether `f` depends on a variable, directly or through a helper.
    pub(super) fn moves(&self, f: &Polynomial) -> bool {
        let n = self.model.variables.len();
        let mut is_moving = vec![true; n];
        let has_moving = |f: &Polynomial, is_moving: &[bool]| {
            f.occurring_variables().into_iter().any(|place| is_moving.get(place) == Some(&true))
        };
        for (_, equation) in &self.helpers {
            is_moving.push(has_moving(equation, &is_moving));
        }
        has_moving(f, &is_moving)
    }

    /// The value of a formula in the variables and the parameters that are not held.
    pub(super) fn value(&mut self, formula: &Expression) -> Result<Value, Stop> {
        self.unplaced_value(formula).map_err(|stop| match stop {
            Stop::Refused(error) => Stop::Refused(error.within(formula)),
            Stop::StartAgain => Stop::StartAgain,
        })
    }

    fn unplaced_value(&mut self, formula: &Expression) -> Result<Value, Stop> {
        match formula.node() {
            Node::Number(value) => Ok(self.ring.number(value.clone())),
            Node::Name(name) => {
                let place = self.place(name, false, formula)?;
                Ok(self.ring.variable(place).into())
            }
            Node::Sum(terms) => {
                let terms: Result<Vec<_>, _> = terms.iter().map(|term| self.value(term)).collect();
                Ok(self.ring.sum(terms?)?)
            }
            Node::Product(factors) => {
                factors.iter().try_fold(self.ring.number(1), |all, factor| {
                    let factor = self.value(factor)?;
                    Ok(self.ring.product(&all, &factor)?)
                })
            }
            Node::Negation(operand) => Ok(self.value(operand)?.negated()),
            Node::Reciprocal(operand) => {
                let divisor = self.value(operand)?;
                self.reciprocal(&divisor, formula)
            }
            Node::Power(base, exponent) => match exponent.rational() {
                Some(exponent) => self.power(base, &exponent, formula),
                None if exponent.is_constant() => self.transcendental(formula, base),
                None => self.transcendental(formula, exponent),
            },
            Node::Call(Function::Sqrt, argument) => self.power(argument, &half(), formula),
            Node::Call(Function::Abs, argument) => {
                let square = Expression::power(argument.clone(), Expression::number(2));
                self.power(&square, &half(), formula)
            }
            Node::Call(function @ (Function::Sin | Function::Cos | Function::Tan), argument) => {
                self.circular(*function, argument, formula)
            }
            Node::Pi | Node::Call(..) => self.transcendental(formula, formula),
        }
    }

    /// The place of `name`, which must be used always as an angle or never.
    fn place(&mut self, name: &str, as_angle: bool, formula: &Expression) -> Result<usize, Stop> {
        let &place = self.places.get(name).ok_or_else(|| Fault::UnknownName(name.to_owned()))?;
        if *self.is_angle.entry(place).or_insert(as_angle) == as_angle {
            Ok(place)
        } else if place < self.model.variables.len() {
            Err(Fault::AngleOutside(name.to_owned()).into())
        } else {
            let reason = format!("{name} both inside a sine or cosine and outside");
            Err(self.hold(&Expression::name(name), formula, &reason))
        }
    }

    /// `formula` is not algebraic in the names of `part`. If it has none, it is rounded.
    fn transcendental(&mut self, formula: &Expression, part: &Expression) -> Result<Value, Stop> {
        if formula.is_constant() {
            self.round(formula)
        } else {
            Err(self.hold(part, formula, &quote(formula)))
        }
    }

    /// Keeps the parameters in `part` at their values; a variable there ends all hope.
    fn hold(&mut self, part: &Expression, formula: &Expression, reason: &str) -> Stop {
        let names: BTreeSet<&str> = part.names().collect();
        if self.model.variables.iter().any(|name| names.contains(name.as_str())) {
            return Error::quoting(formula, Fault::Transcendental).into();
        }
        for (name, value) in self.model.parameters.iter().filter(|p| names.contains(p.0.as_str())) {
            if value.is_none() {
                return Error::quoting(formula, |text| Fault::NeedsValue(text, name.clone()))
                    .into();
            }
            self.plan.held.insert(name.clone(), reason.to_owned());
        }
        Stop::StartAgain
    }

    fn evaluate(&mut self, constant: &Expression) -> Result<(Rational, Option<Rounded>), Error> {
        if !self.plan.evaluated.contains_key(constant) {
            self.ring.spend_on_constant(constant.size())?;
            self.plan.evaluated.insert(constant.clone(), constant.evaluate()?);
        }
        Ok(self.plan.evaluated[constant].clone())
    }

    fn round(&mut self, constant: &Expression) -> Result<Value, Stop> {
        let (value, record) = self.evaluate(constant)?;
        self.rounded.extend(record);
        Ok(self.ring.number(value))
    }

    /// `f` as an element of the field of constants, if it is one.
    fn as_element(&self, f: &Polynomial) -> Option<Polynomial> {
        let generator = self.ring.modulus.as_ref().map(|(_, place)| *place);
        let is_element = f.occurring_variables().into_iter().all(|place| Some(place) == generator);
        is_element.then(|| f.in_variables(generator.as_slice()).embed(1, &[0]))
    }

    fn element(&self, element: &Polynomial) -> Value {
        let generator = self.ring.modulus.as_ref().map(|(_, place)| *place);
        element.embed(self.ring.size, generator.as_slice()).into()
    }

    /// The algebraic `constant`, exactly if the field has room for it.
    fn algebraic(
        &mut self,
        constant: &Expression,
        relation: impl FnOnce() -> Option<Polynomial>,
    ) -> Result<Option<Value>, Stop> {
        self.evaluate(constant)?;
        let degree = self.plan.field.degree();
        let element = self.plan.field.adjoin(constant, relation);
        if self.plan.field.degree() > degree {
            return Err(Stop::StartAgain);
        }
        Ok(element.map(|element| self.element(&element)))
    }

    fn reciprocal(&mut self, divisor: &Value, formula: &Expression) -> Result<Value, Stop> {
        let (numerator, denominator) = self.ring.lowest_terms(divisor)?;
        let inverse = match self.as_element(&numerator) {
            Some(constant) => {
                let inverse = self.plan.field.inverse(&constant);
                self.element(&inverse.ok_or_else(|| Error::quoting(formula, Fault::Undefined))?)
            }
            None => self.ring.reciprocal(&numerator)?,
        };
        let above = self.ring.times_poles(Polynomial::one(self.ring.size), denominator)?;
        Ok(self.ring.product(&above.into(), &inverse)?)
    }

    fn power(
        &mut self,
        base: &Expression,
        exponent: &Rational,
        formula: &Expression,
    ) -> Result<Value, Stop> {
        let root = match u32::try_from(exponent.denominator_ref()) {
            Ok(1) => Some(self.value(base)?),
            Ok(order) if base.is_constant() => self.constant_root(base, order, formula)?,
            Err(_) if base.is_constant() => None,
            Ok(order) if u64::from(order) <= MAX_DEGREE => Some(self.radical(base, order)?),
            _ => return Err(DEGREE.into()),
        };
        let Some(mut root) = root else { return self.round(formula) };
        if *exponent < 0u32 {
            root = self.reciprocal(&root, formula)?;
        }
        Ok(self.ring.power(&root, u64::try_from(exponent.numerator_ref()).map_err(|_| DEGREE)?)?)
    }

    /// `None` if the root cannot stay exact.
    fn constant_root(
        &mut self,
        base: &Expression,
        order: u32,
        formula: &Expression,
    ) -> Result<Option<Value>, Stop> {
        let known = self.rounded.len();
        let value = self.value(base)?;
        if order.even() && self.evaluate(base)?.0 < 0u32 {
            return Err(Error::quoting(formula, Fault::Undefined).into());
        }
        let radicand = self.ring.lowest_terms(&value)?.0;
        let Some(radicand) = self.as_element(&radicand).filter(|_| self.rounded.len() == known)
        else {
            self.rounded.truncate(known);
            return Ok(None);
        };
        let rational = radicand.as_constant().filter(|value| *value >= 0u32 || order.odd());
        if let Some(root) = rational.and_then(|value| value.checked_root(u64::from(order))) {
            return Ok(Some(self.ring.number(root)));
        }
        if order as usize > MAX_FIELD_DEGREE {
            return Ok(None);
        }
        self.evaluate(formula)?;
        let exponent = Expression::number(Rational::from_unsigneds(1, order));
        let relation = || Some(&Polynomial::variable(2, 1).pow(order) - &radicand);
        self.algebraic(&Expression::power(base.clone(), exponent), relation)
    }

    fn radical(&mut self, base: &Expression, order: u32) -> Result<Value, Stop> {
        let value = self.value(base)?;
        let (numerator, denominator) = self.ring.lowest_terms(&value)?;
        let radicand = self.ring.fraction(numerator.clone(), &denominator);
        let root = self.helper(Helper::Radical { order, radicand }, |ring, root| {
            Ok(&ring.times_poles(root.pow(order), denominator)? - &numerator)
        })?;
        Ok(root.into())
    }

    /// The variable for `helper`, which satisfies `equation` of it.
    fn helper(
        &mut self,
        helper: Helper,
        equation: impl FnOnce(&mut Ring, &Polynomial) -> Result<Polynomial, Error>,
    ) -> Result<Polynomial, Stop> {
        let known = self.helpers.iter().position(|(known, _)| *known == helper);
        let index = known.unwrap_or(self.helpers.len());
        if index == self.plan.room {
            if index == MAX_HELPERS {
                return Err(Fault::Limit("angles and radicals: 1024").into());
            }
            self.plan.room = (4 * index).max(4);
            return Err(Stop::StartAgain);
        }
        let variable = self.ring.variable(self.model.variables.len() + index);
        if known.is_none() {
            self.helpers.push((helper, equation(&mut self.ring, &variable)?));
        }
        Ok(variable)
    }

    /// A sine, cosine or tangent.
    fn circular(
        &mut self,
        function: Function,
        argument: &Expression,
        formula: &Expression,
    ) -> Result<Value, Stop> {
        let whole = |k: &Rational| i32::try_from(k).ok();
        let is_whole = |phase: &Phase| phase.multiples.values().all(|k| whole(k).is_some());
        let Some(phase) = Phase::of(argument).filter(is_whole) else {
            // With its parameters held, the argument may still be an angle.
            let parameters =
                argument.names().filter(|name| self.places[name] >= self.model.variables.len());
            let parameters = Expression::sum(parameters.map(Expression::name).collect());
            let part = if parameters.is_constant() { argument } else { &parameters };
            return self.transcendental(formula, part);
        };
        let offset = if argument.is_constant() { argument.clone() } else { phase.constant() };
        if phase.multiples.is_empty()
            && (function != Function::Tan || phase.exact_half_turns().is_none())
        {
            return self.circular_constant(function, &phase, &offset);
        }
        let cos = self.circular_constant(Function::Cos, &phase, &offset)?;
        let mut point = [cos, self.circular_constant(Function::Sin, &phase, &offset)?];
        for (name, multiple) in &phase.multiples {
            let [cos, sin] = self.on_circle(name, formula)?;
            let step = [cos, if *multiple < 0u32 { sin.negated() } else { sin }];
            for _ in 0..whole(multiple).map_or(0, i32::unsigned_abs) {
                point = self.rotated(&point, &step)?;
            }
        }
        let [cos, sin] = point;
        match function {
            Function::Cos => Ok(cos),
            Function::Sin => Ok(sin),
            _ => {
                let secant = self.reciprocal(&cos, formula)?;
                Ok(self.ring.product(&sin, &secant)?)
            }
        }
    }

    /// `function` of `offset`, which is the constant of `phase`.
    fn circular_constant(
        &mut self,
        function: Function,
        phase: &Phase,
        offset: &Expression,
    ) -> Result<Value, Stop> {
        let constant = Expression::call(function, offset.clone());
        let Some(half_turns) = phase.exact_half_turns() else { return self.round(&constant) };
        let turned =
            if function == Function::Sin { half() - half_turns } else { half_turns.clone() };
        let parts =
            u32::try_from(turned.denominator_ref()).ok().filter(|&n| n <= MAX_TURN_DENOMINATOR);
        let Some(parts) = parts else { return self.round(&constant) };
        let sign = if turned.numerator_ref().odd() { -1 } else { 1 };
        if parts <= 2 {
            return Ok(self.ring.number(if parts == 1 { sign } else { 0 }));
        }
        let relation = || {
            let f = &chebyshev(parts) - &Polynomial::constant(1, sign.into());
            Some(Field::minimal_polynomial(&f, &constant)?.embed(2, &[1]))
        };
        self.algebraic(&constant, relation)?.map_or_else(|| self.round(&constant), Ok)
    }

    /// The cosine and sine of an angle. A parameter's place holds the tangent of half of it.
    fn on_circle(&mut self, name: &str, formula: &Expression) -> Result<[Value; 2], Stop> {
        let place = self.place(name, true, formula)?;
        let (own, one) = (self.ring.variable(place), Polynomial::one(self.ring.size));
        if place < self.model.variables.len() {
            let circle = |_: &mut Ring, sin: &Polynomial| Ok(&(&own.pow(2) + &sin.pow(2)) - &one);
            let sin = self.helper(Helper::Sine(place), circle)?;
            return Ok([own.into(), sin.into()]);
        }
        let scale = self.ring.reciprocal(&(&one + &own.pow(2)))?;
        let [cos, sin] = [&one - &own.pow(2), &own + &own].map(Value::from);
        Ok([self.ring.product(&cos, &scale)?, self.ring.product(&sin, &scale)?])
    }

    /// The product of two complex numbers.
    fn rotated(&mut self, [a, b]: &[Value; 2], [c, d]: &[Value; 2]) -> Result<[Value; 2], Error> {
        let ring = &mut self.ring;
        let real = [ring.product(a, c)?, ring.product(b, d)?.negated()];
        let imaginary = [ring.product(a, d)?, ring.product(b, c)?];
        Ok([ring.sum(real)?, ring.sum(imaginary)?])
    }
}

fn half() -> Rational {
    Rational::from_unsigneds(1u32, 2)
}

/// The polynomial that gives cos(nt) from cos(t).
fn chebyshev(n: u32) -> Polynomial {
    let x = Polynomial::variable(1, 0);
    let next =
        |(this, next): (Polynomial, Polynomial), _| (next.clone(), &(&(&x + &x) * &next) - &this);
    (0..n).fold((Polynomial::one(1), x.clone()), next).0
}
