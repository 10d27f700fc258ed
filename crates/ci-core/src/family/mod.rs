//! A family of systems, and the ways to pick members and subfamilies from it.

mod embedding;
mod ideal;
mod model;
mod moving;
mod system;
#[cfg(test)]
mod tests;
mod through_points;
mod written;

use std::fmt;
use std::str::FromStr;

use ci_format::{Constraint, Document, Format};
use ci_poly::Polynomial;
use ci_syntax::canonical_name;
use malachite::Rational;

pub use self::embedding::Coefficient;
pub(crate) use self::moving::{ANGLE_BITS, BasePoint};
pub use self::system::System;
use crate::Error;

/// Polynomial equations F(a, x) in variables x and parameters a, with constraints and a base point.
///
/// Its polynomials are in the ring of the [names](Self::names). No equation is zero. A text may also
/// have quotients, radicals, angles and rates; the polynomials are then those of its
/// [polynomial form](Document::polynomial_form), and the answers are those of the text.
///
/// ```
/// use ci_core::{Family, Rational, System};
///
/// let family: Family = "parameters: a = 2, b = 1\n x^2 = a + b".parse()?;
/// let member = family.at(&[("b", Rational::from(3))])?.base_member()?;
/// assert_eq!(member, "x^2 = 5".parse::<System>()?);
/// # Ok::<(), ci_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Family(Document);

impl Family {
    /// The family `equations = 0`, each parameter with its base value if it has one. Zero equations
    /// are dropped.
    ///
    /// # Errors
    /// If there is no variable, a name is malformed or repeated, or a polynomial is in another ring.
    pub fn new(
        variables: Vec<String>,
        parameters: Vec<(String, Option<Rational>)>,
        equations: Vec<Polynomial>,
        constraints: Vec<Constraint>,
    ) -> Result<Self, Error> {
        Ok(Self(Document::new(variables, parameters, equations, constraints)?))
    }

    /// The variables x, from greatest to smallest in the term order.
    pub fn variables(&self) -> &[String] {
        self.0.variables()
    }

    /// The parameters a.
    pub fn parameters(&self) -> &[String] {
        self.0.parameters()
    }

    /// The names of the polynomials' ring: the variables, any helpers, and then the parameters.
    pub fn names(&self) -> &[String] {
        self.0.names()
    }

    /// The polynomials that are to vanish: the paper's F.
    pub fn equations(&self) -> &[Polynomial] {
        self.0.equations()
    }

    /// The inequalities on the real roots and on the parameters.
    pub fn constraints(&self) -> &[Constraint] {
        self.0.constraints()
    }

    /// The base value of each parameter that has one.
    pub fn base(&self) -> &[Option<Rational>] {
        self.0.values()
    }

    /// The base point: the paper's α_I.
    ///
    /// # Errors
    /// If a parameter has no base value.
    pub fn base_point(&self) -> Result<Vec<Rational>, Error> {
        Ok(self.0.point()?)
    }

    /// The family in the form that `ci_format` writes.
    pub fn document(&self) -> &Document {
        &self.0
    }

    /// Turns the named variables into parameters, after those that there are. A value given with a
    /// name, of either kind, becomes its base value.
    ///
    /// # Errors
    /// If a name is unknown, or no variable is left.
    pub fn with_parameters(
        &self,
        names: &[(impl AsRef<str>, Option<Rational>)],
    ) -> Result<Self, Error> {
        if let Some(mut model) = self.model().cloned() {
            for (name, value) in names {
                let freed = canonical_name(name.as_ref())
                    .and_then(|name| model::free(&mut model, &name, value.as_ref()));
                freed.ok_or_else(|| Error::UnknownVariable(name.as_ref().to_owned()))?;
            }
            return Self::from_model(model);
        }
        let mut parameters = self.declared_parameters();
        for (name, value) in names {
            let unknown = || Error::UnknownVariable(name.as_ref().to_owned());
            let name = &self.names()[position(self.names(), name.as_ref()).ok_or_else(unknown)?];
            match parameters.iter_mut().find(|parameter| parameter.0 == *name) {
                Some(parameter) => parameter.1 = value.clone().or(parameter.1.take()),
                None => parameters.push((name.clone(), value.clone())),
            }
        }
        let mut variables = self.unknowns().to_vec();
        variables.retain(|name| parameters.iter().all(|parameter| parameter.0 != *name));
        let order: Vec<&String> = variables.iter().chain(parameters.iter().map(|p| &p.0)).collect();
        let moved: Vec<usize> = self
            .names()
            .iter()
            .filter_map(|name| order.iter().position(|new| *new == name))
            .collect();
        Ok(Self(self.0.map(variables, parameters, |f| f.embed(moved.len(), &moved))?))
    }

    /// The same family with these parameters' base values changed.
    ///
    /// # Errors
    /// If a name is not a parameter.
    pub fn at(&self, values: &[(impl AsRef<str>, Rational)]) -> Result<Self, Error> {
        self.moved(self.by_parameter(values)?)
    }

    fn moved(&self, values: Vec<Option<Rational>>) -> Result<Self, Error> {
        if values.iter().all(Option::is_none) {
            return Ok(self.clone());
        }
        if let Some(model) = self.model() {
            return Self::from_model(model::moved(model, self.base(), &values));
        }
        let mut parameters = self.declared_parameters();
        for (parameter, value) in parameters.iter_mut().zip(values) {
            parameter.1 = value.or(parameter.1.take());
        }
        Ok(Self(self.0.map_parameters(parameters, Polynomial::clone)?))
    }

    /// The slice on which these parameters have these values, and are parameters no more.
    ///
    /// # Errors
    /// If a name is not a parameter.
    pub fn fix(&self, values: &[(impl AsRef<str>, Rational)]) -> Result<Self, Error> {
        self.pinned(self.by_parameter(values)?)
    }

    fn pinned(&self, values: Vec<Option<Rational>>) -> Result<Self, Error> {
        match self.model().filter(|_| values.iter().any(Option::is_some)) {
            Some(model) => {
                let moved = model::moved(model, self.base(), &values);
                Self::pinning(moved, |index| values[index].is_some())
            }
            None => self.slice(values),
        }
    }

    /// The member at `point`: the fibre F(α, x). Equations that vanish there are dropped, and a
    /// constraint on the parameters alone becomes a constant one.
    ///
    /// # Errors
    /// Unless `point` has one coordinate for each parameter.
    pub fn member(&self, point: &[Rational]) -> Result<System, Error> {
        self.check_point(point)?;
        self.pinned(point.iter().cloned().map(Some).collect()).map(System)
    }

    /// The member at the base point: the paper's f.
    ///
    /// # Errors
    /// If a parameter has no base value.
    pub fn base_member(&self) -> Result<System, Error> {
        let point = self.base_point()?;
        // A base value such as pi/6 is exact as a constant, though not as a coordinate.
        match self.model().filter(|_| !point.is_empty()) {
            Some(model) => Self::pinning(model.clone(), |_| true).map(System),
            None => self.fibre(&point),
        }
    }

    /// The family along the line a = from + t (to − from), in one parameter t with base value 0.
    /// The line is one in the parameters of the [polynomial form](Document::polynomial_form).
    ///
    /// # Errors
    /// Unless both points have one coordinate for each parameter.
    pub fn segment(&self, from: &[Rational], to: &[Rational]) -> Result<Self, Error> {
        self.check_movable()?;
        self.check_point(from)?;
        self.check_point(to)?;
        let n = self.unknowns().len();
        let t = Polynomial::variable(n + 1, n);
        let along = |(from, to): (&Rational, &Rational)| {
            &Polynomial::constant(n + 1, from.clone()) + &t.scale(&(to - from))
        };
        let unmoved = (0..n).map(|i| Polynomial::variable(n + 1, i));
        let images: Vec<Polynomial> = unmoved.chain(from.iter().zip(to).map(along)).collect();
        let mut name = "t".to_owned();
        while self.unknowns().contains(&name) {
            name.push('_');
        }
        let parameters = vec![(name, Some(Rational::from(0u32)))];
        Ok(Self(self.0.map_parameters(parameters, |f| f.substitute(&images))?))
    }

    /// Requires as many equations as variables.
    ///
    /// # Errors
    /// [`Error::NotCompleteIntersection`] otherwise.
    pub fn check_square(&self) -> Result<(), Error> {
        let (equations, variables) = (self.equations().len(), self.unknowns().len());
        if equations == variables {
            Ok(())
        } else {
            Err(Error::NotCompleteIntersection { equations, variables })
        }
    }

    /// The variables of the polynomial ring, which the algorithms solve for.
    pub(crate) fn unknowns(&self) -> &[String] {
        self.0.unknowns()
    }

    /// The parameters of the polynomial ring.
    pub(crate) fn ring_parameters(&self) -> &[String] {
        &self.names()[self.unknowns().len()..]
    }

    /// The base point in the parameters of the polynomial ring.
    pub(crate) fn ring_base_point(&self) -> Result<Vec<Rational>, Error> {
        self.base_point()?;
        Ok(self.0.ring_values().iter().flatten().cloned().collect())
    }

    /// The member at a point of the ring's parameters, in the same [unknowns](Self::unknowns).
    pub(crate) fn fibre(&self, point: &[Rational]) -> Result<System, Error> {
        self.check_point(point)?;
        self.slice(point.iter().cloned().map(Some).collect()).map(System)
    }

    pub(crate) fn base_fibre(&self) -> Result<System, Error> {
        self.fibre(&self.ring_base_point()?)
    }

    pub(crate) fn check_point(&self, point: &[Rational]) -> Result<(), Error> {
        Error::check_dimension(self.parameters().len(), point.len())
    }

    /// The equations of the member at `point`, those that vanish there too.
    pub(crate) fn equations_at(&self, point: &[Rational]) -> Result<Vec<Polynomial>, Error> {
        self.check_point(point)?;
        let free = self.unknowns().iter().map(|_| None);
        let values: Vec<_> = free.chain(point.iter().cloned().map(Some)).collect();
        Ok(self.equations().iter().map(|f| f.specialize(&values)).collect())
    }

    /// Other equations and constraints in the same variables and parameters.
    pub(crate) fn with_polynomials(
        &self,
        equations: Vec<Polynomial>,
        constraints: Vec<Constraint>,
    ) -> Result<Self, Error> {
        Self::new(self.unknowns().to_vec(), self.declared_parameters(), equations, constraints)
    }

    /// The family with `image` applied to each equation and constraint.
    pub(crate) fn mapped(&self, image: impl Fn(&Polynomial) -> Polynomial) -> Result<Self, Error> {
        Ok(Self(self.0.map(self.unknowns().to_vec(), self.declared_parameters(), image)?))
    }

    fn declared_parameters(&self) -> Vec<(String, Option<Rational>)> {
        self.ring_parameters().iter().cloned().zip(self.0.ring_values().iter().cloned()).collect()
    }

    /// The named values in the order of the parameters.
    pub(crate) fn by_parameter<T: Clone>(
        &self,
        values: &[(impl AsRef<str>, T)],
    ) -> Result<Vec<Option<T>>, Error> {
        let mut ordered = vec![None; self.parameters().len()];
        for (name, value) in values {
            let unknown = || Error::UnknownParameter(name.as_ref().to_owned());
            ordered[position(self.parameters(), name.as_ref()).ok_or_else(unknown)?] =
                Some(value.clone());
        }
        Ok(ordered)
    }

    /// Substitutes the parameters of the ring that have a value in `values`, in the same unknowns.
    pub(crate) fn slice(&self, values: Vec<Option<Rational>>) -> Result<Self, Error> {
        if values.iter().all(Option::is_none) {
            return Ok(self.clone());
        }
        let declared = self.declared_parameters().into_iter().zip(&values);
        let free =
            declared.filter(|(_, value)| value.is_none()).map(|(parameter, _)| parameter).collect();
        let values: Vec<_> = self.unknowns().iter().map(|_| None).chain(values).collect();
        Ok(Self(self.0.map_parameters(free, |f| f.specialize(&values))?))
    }
}

/// Where `name`, in any of its spellings, stands among `names`.
fn position(names: &[String], name: &str) -> Option<usize> {
    let name = canonical_name(name)?;
    names.iter().position(|known| *known == name)
}

/// Reads a `.ci`, msolve or PHCpack file, or equations as people type them.
impl FromStr for Family {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self(ci_format::read_str(text)?))
    }
}

/// The family as a `.ci` file.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(ci_format::write(&self.0, Format::Ci).map_err(|_| fmt::Error)?.text())
    }
}

impl From<Document> for Family {
    fn from(document: Document) -> Self {
        Self(document)
    }
}

impl From<Family> for Document {
    fn from(family: Family) -> Self {
        family.0
    }
}
