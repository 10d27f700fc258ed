//! The generic basis, the Jacobian determinant, the ideal H, and the loci that they define.

use ci_core::{Family, GenericPolynomial, Ideal, Options, Polynomial, Rational, System, TermOrder};

use super::super::computed::Computed;
use super::{Checked, Claim, Finding};

/// A polynomial in the parameters, in the ring of the variables and parameters.
fn widened(polynomial: &Polynomial, family: &Family) -> Polynomial {
    polynomial.embed(
        family.names().len(),
        &Vec::from_iter(family.variables().len()..family.names().len()),
    )
}

fn generators_of_h(family: &Family) -> Checked<Computed> {
    let generators = family.singular_ideal(&Options::new())?;
    Ok(Computed::generators(&generators.iter().map(|h| widened(h, family)).collect::<Vec<_>>()))
}

fn member(family: &Family, value: i32) -> Checked<System> {
    Ok(family.member(&[Rational::from(value)])?)
}

pub(super) fn basis(claim: &Claim, order: TermOrder) -> Checked<Finding> {
    let family = claim.family()?;
    describe_basis(&family, order, &family.generic_basis(order, &Options::new())?)
}

/// A lex basis that is in shape position as it stands.
pub(super) fn shape_basis(claim: &Claim) -> Checked<Finding> {
    let family = claim.family()?;
    describe_basis(&family, TermOrder::Lex, family.shape_form(&Options::new())?.basis())
}

fn describe_basis(
    family: &Family,
    order: TermOrder,
    basis: &[GenericPolynomial],
) -> Checked<Finding> {
    let locus = family.locus(order, &Options::new())?;
    let monomials =
        locus.basis().iter().map(|monomial| Computed::text(monomial.display(family.variables())));
    let record = Computed::Record(vec![
        ("mu", Computed::exact(locus.multiplicity())),
        ("d", Computed::Generator(widened(&locus.denominator(), family))),
        ("basis", Computed::Set(basis.iter().cloned().map(Computed::Generic).collect())),
        ("T", Computed::Set(monomials.collect())),
        ("order", Computed::text(format!("{order:?}"))),
    ]);
    let free = locus.free().iter().fold(Polynomial::one(0), |product, factor| &product * factor);
    Ok(record.in_ring(family.names()).with("free", Computed::Generator(widened(&free, family))))
}

pub(super) fn jacobian(claim: &Claim, sign: i32) -> Checked<Finding> {
    let family = claim.family()?;
    let determinant = family.jacobian_determinant(&Options::new())?.scale(&sign.into());
    Ok(Computed::Polynomial(determinant).in_ring(family.names()))
}

pub(super) fn singular_ideal(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let generators = family.singular_ideal(&options)?;
    let whole = Ideal::new(family.parameters().len(), generators.clone());
    let radical = match &generators[..] {
        [] => whole.clone(),
        [h] => Ideal::new(0, vec![h.squarefree_part(options.control())?]),
        _ => whole.radical(options.control())?,
    };
    let is_radical = whole.equals(&radical, options.control())?;
    let mut fields = vec![
        ("generators", Computed::generators(&generators)),
        ("principal", Computed::exact(generators.len() <= 1)),
        ("radical", Computed::exact(is_radical)),
    ];
    if !is_radical {
        fields.push(("radical_generator", Computed::Generator(radical.generators()[0].clone())));
    }
    Ok(Computed::Record(fields).in_ring(family.parameters()))
}

pub(super) fn generic_dimension(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let fibre =
        member(&family, 0)?.ideal().groebner_basis(TermOrder::DegRevLex, options.control())?;
    let record = Computed::Record(vec![
        ("generic_dimension", Computed::exact(family.generic_dimension(&options)?)),
        ("fibre_at_0", Computed::generators(fibre.polynomials())),
    ]);
    Ok(record.in_ring(family.names()))
}

pub(super) fn missed_line(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let locus = family.locus(TermOrder::Lex, &options)?;
    // With d = 1 the generic basis has polynomial coefficients.
    let as_polynomial = |g: &GenericPolynomial| {
        let power = |monomial: &ci_core::Monomial| {
            Polynomial::from_terms(0, [(monomial.clone(), Rational::from(1))])
        };
        let terms = g
            .terms()
            .iter()
            .map(|(monomial, c)| &power(monomial) * &widened(c.numerator(), &family));
        Computed::Polynomial(terms.fold(Polynomial::zero(0), |sum, term| &sum + &term))
    };
    let record = Computed::Record(vec![
        ("d", Computed::Generator(widened(&locus.denominator(), &family))),
        ("dimension_of_fibre_at_0", Computed::exact(member(&family, 0)?.dimension(&options)?)),
        ("H", generators_of_h(&family)?),
        ("mu", Computed::exact(locus.multiplicity())),
        (
            "basis",
            Computed::Set(
                family.generic_basis(TermOrder::Lex, &options)?.iter().map(as_polynomial).collect(),
            ),
        ),
    ]);
    Ok(record.in_ring(family.names()))
}

pub(super) fn empty_fibre(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let fibre = member(&family, 0)?.dimension(&options)?.map_or("empty", |_| "not empty");
    let record = Computed::Record(vec![
        ("H", generators_of_h(&family)?),
        (
            "d",
            Computed::Generator(widened(
                &family.locus(TermOrder::Lex, &options)?.denominator(),
                &family,
            )),
        ),
        ("fibre_at_0", Computed::text(fibre)),
    ]);
    Ok(record.in_ring(family.names()))
}

pub(super) fn multiplicity(claim: &Claim) -> Checked<Finding> {
    let locus = claim.family()?.locus(TermOrder::Lex, &Options::new())?;
    Ok(Computed::exact(locus.multiplicity()).in_ring(&[]))
}

/// The members have the generic multiplicity off the zeros of d, and not on them.
pub(super) fn free_set(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let locus = family.locus(TermOrder::Lex, &options)?;
    let mut holds = !locus.denominator().is_constant();
    let mut generic_where_d_vanishes = true;
    for value in -3..=3 {
        let is_generic = member(&family, value)?.ideal().multiplicity(options.control())?
            == locus.multiplicity();
        let vanishes = locus.denominator().evaluate(&[value.into()]) == 0;
        holds &= is_generic != vanishes;
        generic_where_d_vanishes &= is_generic || !vanishes;
    }
    Ok(Finding::states("U_2 = A^m minus {d = 0}", holds)
        .with("generic_where_d_vanishes", Computed::exact(generic_where_d_vanishes)))
}

pub(super) fn optimal_set(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let optimal = family.optimal_locus(TermOrder::Lex, &options)?;
    let dimension = member(&family, 0)?.dimension(&options)?;
    let holds = optimal.locus().denominator().is_constant()
        && dimension == Some(1)
        && optimal.singular_ideal() == [Polynomial::variable(1, 0)]
        && !optimal.contains(&[0.into()]);
    Ok(Finding::states(
        "U_2 is the whole line, the fibre at 0 is a line; U = {a != 0} is correct",
        holds,
    )
    .with("dimension_of_fibre_at_0", Computed::exact(dimension)))
}
