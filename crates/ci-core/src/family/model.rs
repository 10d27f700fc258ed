//! Picking members and subfamilies of a model as it was written, which is then lowered anew.

use ci_format::{Chart, Document, DocumentError};
use ci_model::{Expression, Model};
use malachite::Rational;

use super::Family;
use crate::Error;

impl Family {
    /// The map back from the polynomials to the model, if they were lowered from one.
    #[doc(hidden)]
    pub fn chart(&self) -> Option<&Chart> {
        self.0.chart()
    }

    pub(crate) fn model(&self) -> Option<&Model> {
        self.0.authored().map(|authored| &authored.model)
    }

    pub(crate) fn from_model(model: Model) -> Result<Self, Error> {
        Ok(Self(Document::from_model(model)?))
    }

    /// `model` with the chosen parameters as constants, at their base values.
    pub(super) fn pinning(model: Model, is_chosen: impl Fn(usize) -> bool) -> Result<Self, Error> {
        let slice = pinned(&model, &is_chosen);
        match Document::from_model(slice.clone()) {
            Ok(document) => Ok(Self(document)),
            Err(DocumentError::Model(error)) if error.is_undefined() => {
                let (equations, none) =
                    (vec![Expression::number(1); slice.variables.len()], Vec::new());
                Self::from_model(Model {
                    equations,
                    rates: none,
                    inequalities: Vec::new(),
                    ..slice
                })
            }
            // The slice may conserve more than it has starting values for.
            Err(_) => {
                let family = Self::from_model(model)?;
                let values = family.0.ring_values().iter().enumerate();
                family.slice(
                    values.map(|(i, value)| value.clone().filter(|_| is_chosen(i))).collect(),
                )
            }
        }
    }

    /// Requires that the polynomials hold for every value of the parameters. A question about
    /// more than one member starts here.
    ///
    /// # Errors
    /// [`Error::HeldParameter`] if one stands in an exponent or the like.
    #[doc(hidden)]
    pub fn check_movable(&self) -> Result<(), Error> {
        let held = self.0.authored().and_then(|authored| authored.held.first().cloned());
        held.map_or(Ok(()), |(name, formula)| Err(Error::HeldParameter { name, formula }))
    }
}

/// `model` with the variable, parameter or constant `name` as a parameter. Without a `value` it
/// keeps the one that it has, which for a variable is its starting value.
pub(super) fn free(model: &mut Model, name: &str, value: Option<&Rational>) -> Option<()> {
    let take = |list: &mut Vec<(String, Expression)>| {
        list.iter().position(|(known, _)| known == name).map(|index| list.remove(index).1)
    };
    let value = value.cloned().map(Expression::number);
    if let Some((_, base)) = model.parameters.iter_mut().find(|(known, _)| known == name) {
        *base = value.or(base.take());
        return Some(());
    }
    let own = match model.variables.iter().position(|known| known == name) {
        Some(index) => {
            model.variables.remove(index);
            take(&mut model.rates);
            take(&mut model.initial)
        }
        None => Some(take(&mut model.definitions)?),
    };
    model.parameters.push((name.to_owned(), value.or(own)));
    Some(())
}

/// `model` with a new base value for each parameter that has one in `values`. One that stays at
/// its value in `old` keeps its formula, which may be more exact.
pub(super) fn moved(model: &Model, old: &[Option<Rational>], values: &[Option<Rational>]) -> Model {
    let mut model = model.clone();
    for ((_, base), (old, value)) in model.parameters.iter_mut().zip(old.iter().zip(values)) {
        let follows_others = base.as_ref().is_some_and(|base| base.names().next().is_some());
        if let Some(value) = value.as_ref().filter(|_| value != old || follows_others) {
            *base = Some(Expression::number(value.clone()));
        }
    }
    model
}

fn pinned(model: &Model, is_chosen: impl Fn(usize) -> bool) -> Model {
    let mut model = model.clone();
    for (index, parameter) in std::mem::take(&mut model.parameters).into_iter().enumerate() {
        match parameter {
            (name, Some(value)) if is_chosen(index) => model.definitions.push((name, value)),
            free => model.parameters.push(free),
        }
    }
    model
}
