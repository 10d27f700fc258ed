//! What msolve and PHCpack can take: the polynomials of one member, in plain names.

use std::borrow::Cow;

use ci_poly::{Polynomial, Rational};

use crate::{Document, DocumentError, Format, Origin};

/// PHCpack cuts longer names short.
const LONGEST_PHC_NAME: usize = 32;

/// Polynomials without parameters or constraints. There is at least one.
pub(super) struct Member<'a> {
    pub(super) names: Vec<String>,
    pub(super) equations: Cow<'a, [Polynomial]>,
}

/// The member at the base point, with a remark on each way in which it differs from `document`.
pub(super) fn member<'a>(
    document: &'a Document,
    format: Format,
    remarks: &mut Vec<String>,
) -> Result<Member<'a>, DocumentError> {
    if !document.point()?.is_empty() {
        let at = assignments(document.parameters(), document.values());
        remarks.push(format!("{format} has no parameters, so the member at {at} is written"));
    }
    let mut names = document.unknowns().to_vec();
    let values: Vec<_> =
        names.iter().map(|_| None).chain(document.ring_values().iter().cloned()).collect();
    let mut equations = Cow::Borrowed(document.equations());
    if !document.ring_values().is_empty() {
        equations =
            equations.iter().map(|f| f.specialize(&values)).filter(|f| !f.is_zero()).collect();
    }
    let with_origin = |origin| document.constraints().iter().filter(move |c| c.origin() == origin);
    if with_origin(Origin::Stated).next().is_some() {
        remarks.push(format!("{format} has no constraints, so they are left out"));
    }
    remarks.extend(helpers(document));
    let choices = with_origin(Origin::Radical).chain(with_origin(Origin::Constant));
    let choices: Vec<String> = choices.map(|c| c.display(document.names()).to_string()).collect();
    if !choices.is_empty() {
        remarks.push(format!("only the roots with {} are the model's", choices.join(" and ")));
    }

    // An inverse for each divisor keeps out the false roots at which it vanishes.
    let mut inverses = Vec::new();
    let mut fresh = unused("reciprocal_", document.names());
    for pole in with_origin(Origin::Pole) {
        let divisor = pole.polynomial().specialize(&values);
        if divisor.as_constant().is_none_or(|constant| constant == 0u32) {
            let name = fresh.next().unwrap_or_default();
            inverses.push(format!("{name} = 1/({})", divisor.display(&names)));
            let inverse = Polynomial::variable(names.len() + 1, names.len());
            equations.to_mut().push(&(&inverse * &divisor) - &Polynomial::one(0));
            names.push(name);
        }
    }
    if !inverses.is_empty() {
        remarks
            .push(format!("these variables keep the divisors from zero: {}", inverses.join("; ")));
    }
    if equations.is_empty() {
        equations.to_mut().push(Polynomial::zero(names.len()));
    }
    Ok(Member { names: plain_names(&names, format, remarks), equations })
}

/// The list `a = 1/2, b`.
pub(super) fn assignments(names: &[String], values: &[Option<Rational>]) -> String {
    let items = names.iter().zip(values).map(|(name, value)| match value {
        Some(value) => format!("{name} = {value}"),
        None => name.clone(),
    });
    items.collect::<Vec<_>>().join(", ")
}

/// The remark on the variables that stand for cosines, sines, radicals and algebraic constants.
fn helpers(document: &Document) -> Option<String> {
    let pairs = document.unknowns().iter().zip(&document.authored()?.meanings);
    let helpers = pairs.filter(|(name, _)| !document.variables().contains(name));
    let helpers: Vec<String> = helpers
        .map(|(name, meaning)| match name == meaning {
            true => format!("{name}, which its own equation defines"),
            false => format!("{name} = {meaning}"),
        })
        .collect();
    (!helpers.is_empty())
        .then(|| format!("the polynomial form has helper variables: {}", helpers.join("; ")))
}

fn unused<'a>(stem: &'a str, names: &'a [String]) -> impl Iterator<Item = String> + 'a {
    (1..).map(move |i| format!("{stem}{i}")).filter(|candidate| !names.contains(candidate))
}

/// Names that the peer reads as variables: ASCII, and for PHCpack no number's `e` or `i` in front.
fn plain_names(names: &[String], format: Format, remarks: &mut Vec<String>) -> Vec<String> {
    let fits_phc = |name: &str| {
        !name.starts_with(['e', 'E', 'i', 'I'])
            && name.len() <= LONGEST_PHC_NAME
            && ci_syntax::names_in(name).count() == 1
    };
    let mut fresh = unused("v", names);
    let mut rename = |name: &String| {
        if name.is_ascii() && (format != Format::Phc || fits_phc(name)) {
            return name.clone();
        }
        let new = fresh.next().unwrap_or_default();
        remarks.push(format!("{format} cannot take the name {name}, so it is written as {new}"));
        new
    };
    names.iter().map(&mut rename).collect()
}
