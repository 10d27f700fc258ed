//! Printing in `.ci` syntax.

use std::fmt::{self, Display, Formatter};

use malachite::base::num::arithmetic::traits::Abs;

use crate::{Monomial, Polynomial};

impl Polynomial {
    /// Prints as `3/2*x^2*y - y + 1`, with `names` for the variables. A variable past the last name
    /// prints as `x` followed by its index.
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl Display + 'a {
        Named { value: self, names }
    }
}

impl Monomial {
    /// Prints as `x^2*y`, or `1`, with names as in [`Polynomial::display`].
    pub fn display<'a>(&'a self, names: &'a [impl AsRef<str>]) -> impl Display + 'a {
        Named { value: self, names }
    }
}

/// Prints with the variables named `x0`, `x1` and so on.
impl Display for Polynomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.display(&[] as &[&str]).fmt(f)
    }
}

/// Prints with the variables named `x0`, `x1` and so on.
impl Display for Monomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.display(&[] as &[&str]).fmt(f)
    }
}

struct Named<'a, T, Name> {
    value: &'a T,
    names: &'a [Name],
}

impl<Name: AsRef<str>> Display for Named<'_, Monomial, Name> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.value.degree() == 0 {
            return f.write_str("1");
        }
        let powers = self.value.exponents().iter().enumerate().filter(|(_, e)| **e > 0);
        for (position, (index, &exponent)) in powers.enumerate() {
            if position > 0 {
                f.write_str("*")?;
            }
            match self.names.get(index) {
                Some(name) => f.write_str(name.as_ref())?,
                None => write!(f, "x{index}")?,
            }
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        Ok(())
    }
}

impl<Name: AsRef<str>> Display for Named<'_, Polynomial, Name> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.value.is_zero() {
            return f.write_str("0");
        }
        for (position, (monomial, coefficient)) in self.value.terms.iter().enumerate() {
            f.write_str(match (position, *coefficient < 0u32) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let magnitude = coefficient.abs();
            if monomial.degree() == 0 {
                write!(f, "{magnitude}")?;
            } else if magnitude == 1u32 {
                write!(f, "{}", monomial.display(self.names))?;
            } else {
                write!(f, "{magnitude}*{}", monomial.display(self.names))?;
            }
        }
        Ok(())
    }
}
