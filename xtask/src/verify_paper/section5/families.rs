//! The families F and G: their bases, loci and intervals.

use std::cell::RefCell;
use std::collections::HashMap;

use ci_core::{
    Control, Enclosure, Family, Monomial, Norm, Options, Polynomial, Rational, System, TermOrder,
};

use super::super::claim::{Checked, load_family};
use super::super::computed::Computed;
use super::super::finding::Finding;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Below,
    Above,
}

/// The family `which` of an example such as 5.1.
pub(super) fn load(example: &str, which: &str) -> Checked<Family> {
    load_family(&format!("systems/ex-{}-{which}.ci", example.replace('.', "-")))
}

fn decimals(values: impl IntoIterator<Item = f64>) -> Computed {
    Computed::List(values.into_iter().map(Computed::Decimal).collect())
}

pub(super) fn exactly(value: f64) -> Checked<Rational> {
    Ok(Rational::try_from(value).map_err(|_| "a value is not finite")?)
}

fn real_roots(polynomial: &Polynomial) -> Checked<Vec<f64>> {
    let solution = System::new(vec!["a".into()], vec![polynomial.clone()], Vec::new())?
        .solve(&Options::new())?;
    Ok(solution.real_roots().iter().map(|root| root.coordinates()[0].to_f64()).collect())
}

/// G - g, if that is also F - f.
pub(super) fn common_perturbation(family: &Family, example: &str) -> Checked<Computed> {
    let perturbation = |family: &Family, base: &Family| -> Vec<Polynomial> {
        family
            .equations()
            .iter()
            .zip(base.equations())
            .map(|(moved, fixed)| moved - fixed)
            .collect()
    };
    let of_g = perturbation(family, &load(example, "g-base")?);
    if of_g != perturbation(&load(example, "f")?, &load(example, "f-base")?) {
        return Err("F - f is not G - g".into());
    }
    Ok(Computed::List(of_g.into_iter().map(Computed::Polynomial).collect()))
}

/// The coefficient of x in F_2 that makes f the member at 0, which the printed one does not.
pub(super) fn corrected_sign(printed: &Family) -> Checked<Computed> {
    let (member, base) = (printed.base_member()?, load("5.2", "f-base")?);
    if member.count_real_roots(&Options::new())?.real() != 2 {
        return Err("the printed member does not have two real roots".into());
    }
    let corrected = &(&printed.equations()[1] - &member.equations()[1]) + &base.equations()[1];
    let terms =
        corrected.terms().iter().filter(|(monomial, _)| monomial.exponents()[..3] == [1, 0, 0]);
    Ok(Computed::Polynomial(Polynomial::from_terms(
        4,
        terms.map(|(monomial, c)| (monomial.with_exponent(0, 0), c.clone())),
    )))
}

pub(super) fn shape(family: &Family, with_denominator: bool) -> Checked<Computed> {
    let basis = family.generic_basis(TermOrder::Lex, &Options::new())?;
    let last = family.variables().len() - 1;
    let degree = |monomial: &Monomial| Computed::exact(monomial.exponent(last));
    let mut fields = vec![
        ("mu", Computed::exact(family.locus(TermOrder::Lex, &Options::new())?.multiplicity())),
        ("univariate_degree", degree(&basis[0].terms()[0].0)),
        (
            "tail_degrees",
            Computed::List(basis.iter().map(|element| degree(&element.terms()[1].0)).collect()),
        ),
    ];
    if with_denominator {
        fields
            .push(("univariate_denominator", Computed::Generator(lex_denominator(family, true)?)));
    }
    Ok(Computed::Record(fields))
}

/// The least common denominator of the univariate element of the lex basis, or of the others.
fn lex_denominator(family: &Family, univariate: bool) -> Checked<Polynomial> {
    let basis = family.generic_basis(TermOrder::Lex, &Options::new())?;
    let mut multiple = Polynomial::one(1);
    for (_, coefficient) in if univariate { &basis[..1] } else { &basis[1..] }
        .iter()
        .flat_map(|element| element.terms())
    {
        let common = multiple.gcd(coefficient.denominator(), &Control::new())?;
        multiple = &multiple
            * &coefficient.denominator().div_exact(&common).ok_or("a gcd does not divide")?;
    }
    Ok(multiple)
}

pub(super) fn denominator(family: &Family, univariate: bool) -> Checked<Computed> {
    let denominator = lex_denominator(family, univariate)?;
    Ok(Computed::Record(vec![
        ("degree", Computed::exact(denominator.total_degree())),
        ("polynomial", Computed::Generator(denominator)),
    ]))
}

/// The generator of H. Most claims on a family need it, and the elimination is done once.
fn generator(family: &Family) -> Checked<Polynomial> {
    thread_local!(static KNOWN: RefCell<HashMap<String, Polynomial>> = RefCell::default());
    if let Some(h) = KNOWN.with_borrow(|known| known.get(&family.to_string()).cloned()) {
        return Ok(h);
    }
    let [h] =
        family.singular_ideal(&Options::new())?.try_into().map_err(|_| "H is not principal")?;
    KNOWN.with_borrow_mut(|known| known.insert(family.to_string(), h.clone()));
    Ok(h)
}

pub(super) fn singular_generator(family: &Family) -> Checked<Computed> {
    let h = generator(family)?;
    Ok(Computed::Record(vec![
        ("degree", Computed::exact(h.total_degree())),
        ("real_roots", decimals(real_roots(&h)?)),
        ("polynomial", Computed::Generator(h)),
    ]))
}

/// The root of dh nearest to 0 on one side, with d from the lex basis, and which of the two it is a root of.
pub(super) fn alpha(family: &Family, side: Side) -> Checked<(f64, &'static str)> {
    let d = family.locus(TermOrder::Lex, &Options::new())?.denominator();
    let named = |roots: Vec<f64>, name| roots.into_iter().map(move |root| (root, name));
    let roots = named(real_roots(&generator(family)?)?, "h").chain(named(real_roots(&d)?, "d"));
    let on_side = roots.filter(|(root, _)| (*root > 0.0) == (side == Side::Above));
    Ok(on_side
        .min_by(|a, b| a.0.abs().total_cmp(&b.0.abs()))
        .ok_or("dh has no root on that side")?)
}

pub(super) fn describe_alpha(family: &Family, side: Side) -> Checked<Computed> {
    let (value, name) = alpha(family, side)?;
    let real = |scale: f64| -> Checked<usize> {
        Ok(family.member(&[exactly(scale * value)?])?.count_real_roots(&Options::new())?.real())
    };
    Ok(Computed::Record(vec![
        ("value", Computed::Decimal(value)),
        ("root_of", Computed::text(name)),
        ("real_count_changes", Computed::exact(real(1.0 - 1e-9)? != real(1.0 + 1e-9)?)),
    ]))
}

/// The ends of the region of the base point 0, and the counts below, on and above it.
fn base_region(family: &Family) -> Checked<([f64; 2], [usize; 3])> {
    let regions = family.regions(&Options::new())?;
    let around_zero = |three: &[ci_core::Region]| {
        let interval = three[1].interval()?;
        let ends = [interval.lower()?, interval.upper()?].map(Enclosure::to_f64);
        (ends[0] < 0.0 && 0.0 < ends[1]).then(|| (ends, [0, 1, 2].map(|index| three[index].real())))
    };
    Ok(regions.regions().windows(3).find_map(around_zero).ok_or("0 is in no bounded region")?)
}

pub(super) fn base_interval(family: &Family) -> Checked<Finding> {
    let (ends, [below, real, above]) = base_region(family)?;
    Ok(Computed::Record(vec![
        ("interval", decimals(ends)),
        ("real", Computed::exact(real)),
        ("real_just_outside", Computed::exact(vec![below, above])),
    ])
    .in_ring(&[])
    .with("around", Computed::Around(ends)))
}

/// The part of (alpha3, alpha4) that F can reach by an admissible move, and a point that it cannot.
pub(super) fn admissible_part(family: &Family) -> Checked<Finding> {
    let (other, [low, high]) = (load("5.2", "g")?, base_region(family)?.0);
    let printed = [alpha(&other, Side::Below)?.0, alpha(&other, Side::Above)?.0];
    let part = [low.max(printed[0]), high.min(printed[1])];
    let (point, options) = ([Rational::from_signeds(-1, 100)], Options::new());
    if family.perturb(&point, Norm::Two, &options)?.is_admissible() {
        return Err("the counterexample is admissible".into());
    }
    let count = family.member(&point)?.count_real_roots(&options)?;
    let counterexample = Computed::Record(vec![
        ("a", Computed::text(&point[0])),
        ("complex", Computed::exact(count.distinct())),
        ("real", Computed::exact(count.real())),
    ]);
    Ok(Computed::Record(vec![
        ("admissible_part", decimals(part)),
        ("counterexample", counterexample),
    ])
    .in_ring(&[])
    .with("is_whole", Computed::exact(part == printed)))
}
