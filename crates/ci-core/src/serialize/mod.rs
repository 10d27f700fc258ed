//! The results as JSON, or in any other serde format.
//!
//! Counts and indices are integers. Any other number is a string that is read exactly, an enclosure
//! is a pair of such strings rounded outward, and a polynomial is a string in `.ci` syntax.

mod parametric;
mod roots;
mod stability;
mod sweep;

use std::fmt::Display;

use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};
use serde::{Serialize, Serializer};

use crate::{Certainty, Part, ToleranceMethod};

/// Implements `Serialize` as a map of the given entries, and of the `optional` ones that are `Some`.
macro_rules! object {
    ($type:ty, |$it:ident| { $($key:literal: $value:expr),+ $(,)? }
        $(, optional { $($rare:literal: $option:expr),+ $(,)? })?) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeMap;
                let $it = self;
                let length = [$($key),+].len() $($(+ usize::from($option.is_some()))+)?;
                let mut map = serializer.serialize_map(Some(length))?;
                $(map.serialize_entry($key, &$value)?;)+
                $($(if let Some(value) = $option {
                    map.serialize_entry($rare, &value)?;
                })+)?
                map.end()
            }
        }
    };
}
use object;

/// Implements `Serialize` as the string that `Display` gives.
macro_rules! word {
    ($($type:ty),+) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )+};
}

word!(Certainty, Part, ToleranceMethod);

/// With these digits to spare, rounding moves each end by less than a hundredth of the width. The
/// boxes of different roots are further apart than that, so a printed box still holds one root.
const SPARE_DIGITS: usize = 5;

fn enclosure(value: &Enclosure) -> [String; 2] {
    match value.digits() {
        Some(digits) => {
            [value.lo_decimal(digits + SPARE_DIGITS), value.hi_decimal(digits + SPARE_DIGITS)]
        }
        None => [decimal_if_exact(value.lo()), decimal_if_exact(value.hi())],
    }
}

fn enclosures(values: &[Enclosure]) -> Vec<[String; 2]> {
    values.iter().map(enclosure).collect()
}

/// A decimal if the number has one that is not much longer, and else a fraction.
fn decimal_if_exact(value: &Rational) -> String {
    let fraction = value.to_string();
    Enclosure::point(value.clone()).exact_decimal(fraction.len()).unwrap_or(fraction)
}

fn strings(items: &[impl Display]) -> Vec<String> {
    items.iter().map(ToString::to_string).collect()
}

fn polynomials(polynomials: &[Polynomial], names: &[String]) -> Vec<String> {
    polynomials.iter().map(|polynomial| polynomial.display(names).to_string()).collect()
}

#[cfg(test)]
mod tests {
    use ci_control::Rng;

    use super::*;

    #[test]
    fn a_printed_enclosure_holds_the_true_one_and_is_barely_wider() {
        let read = |text: &String| Polynomial::parse(text, &["x"]).unwrap().as_constant().unwrap();
        let mut rng = Rng::new(1);
        for _ in 0..2000 {
            let lo = Rational::from_signeds(rng.between(-9999, 9999), 7) << rng.between(-200, 200);
            let width = Rational::from_signeds(rng.between(0, 9), 3) << rng.between(-300, 200);
            let exact = Enclosure::between(&lo + &width, lo);
            let [lo, hi] = enclosure(&exact).each_ref().map(read);
            let printed = Enclosure::new(lo, hi).unwrap();
            assert!(
                printed.encloses(&exact)
                    && (printed.width() - &width) * Rational::from(100) <= width
            );
        }
    }
}
