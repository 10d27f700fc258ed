//! Numbers of real roots, and the regions on which they hold.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use ci_core::{Enclosure, Family, Ideal, Options, Polynomial, Rational, Regions, TermOrder};

use super::super::computed::Computed;
use super::fibres::rational_points;
use super::{Checked, Claim, Finding};

pub(super) fn base_count(claim: &Claim) -> Checked<Finding> {
    let family = claim.family()?;
    let count = family.base_member()?.count_real_roots(&Options::new())?;
    let record = Computed::Record(vec![
        ("a", Computed::text(&family.base_point()?[0])),
        ("complex", Computed::exact(count.multiplicity())),
        ("real", Computed::exact(count.real())),
    ]);
    Ok(record.in_ring(&[]))
}

/// The breakpoints of a one-parameter family, and the counts between them.
fn intervals(regions: &Regions) -> Checked<Vec<(&'static str, Computed)>> {
    let decimal = |end: &Enclosure| end.lo_decimal(17).parse().map(Computed::Decimal);
    let upper_ends = regions.regions().iter().filter_map(|region| region.interval()?.upper());
    Ok(vec![
        (
            "real_counts",
            Computed::exact(
                regions.regions().iter().map(|region| region.real()).collect::<Vec<_>>(),
            ),
        ),
        ("breakpoints", Computed::List(upper_ends.map(decimal).collect::<Result<_, _>>()?)),
    ])
}

pub(super) fn counts_on_intervals(claim: &Claim) -> Checked<Finding> {
    Ok(Computed::Record(intervals(&claim.family()?.regions(&Options::new())?)?).in_ring(&[]))
}

pub(super) fn most_real_roots(claim: &Claim) -> Checked<Finding> {
    let regions = claim.family()?.regions(&Options::new())?;
    let maximum = regions.regions().iter().map(|region| region.real()).max();
    let mut fields = vec![("maximum", Computed::exact(maximum))];
    fields.extend(intervals(&regions)?);
    Ok(Computed::Record(fields)
        .in_ring(&[])
        .with("reaches_ten", Computed::exact(maximum >= Some(10))))
}

pub(super) fn sturm_habicht(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let sequence = family.shape_form(&options)?.sturm_habicht(&options)?;
    let leading = sequence.principal_coefficients();
    let [_, _, second, third, last] = leading else { return Err("this is no quartic".into()) };
    let over = |f: &Polynomial, divisor| {
        Computed::Polynomial(f.scale(&Rational::from_signeds(1, divisor)))
    };
    let over_h =
        last.div_exact(&discriminant(&family)?.embed(4, &[2, 3])).ok_or("h does not divide")?;
    Ok(Computed::List(leading.iter().cloned().map(Computed::Polynomial).collect())
        .in_ring(family.names())
        .with("r", over(second, 4))
        .with("l", over(third, -8))
        .with("over_h", Computed::Polynomial(over_h)))
}

pub(super) fn sign_conditions(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let parse = |text| Polynomial::parse(text, family.names());
    let expected = [
        (parse("a1^2 - 2*a2")?, Ordering::Greater),
        (parse("a1^4*a2 + 2*a1^2*a2^2 + 2*a1^2 + a2^3 - 4*a2")?, Ordering::Less),
        (discriminant(&family)?.embed(4, &[2, 3]), Ordering::Greater),
    ];
    let sequence = family.shape_form(&options)?.sturm_habicht(&options)?;
    let conditions: Vec<_> = sequence.sign_conditions(4).collect();
    let base = [vec![Rational::from(0); 2], family.base_point()?].concat();
    let holds =
        matches!(&conditions[..], [only] if only.signs() == expected && only.holds_at(&base));
    Ok(Finding::states("r > 0, l < 0, h > 0", holds))
}

/// The one singular factor: the paper's h.
fn discriminant(family: &Family) -> Checked<Polynomial> {
    match family.locus(TermOrder::Lex, &Options::new())?.singular() {
        [h] => Ok(h.clone()),
        _ => Err("h is not irreducible".into()),
    }
}

pub(super) fn plane_regions(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let regions = family.regions(&options)?;
    let coordinates =
        |point: &[Rational]| Computed::List(point.iter().map(Computed::text).collect());

    let (mut listed, mut met) = (Vec::new(), BTreeSet::new());
    for sample in [[0, 0], [-1, -2], [1, -2], [0, -5]].map(|point| point.map(Rational::from)) {
        let index =
            regions.locate(&sample, &options)?.region().ok_or("a sample is in no region")?;
        if !met.insert(index) {
            return Err("two samples are in one region".into());
        }
        let real = regions.regions()[index].real();
        let name = ["R1", "R2 or R3", "R4"][real / 2];
        listed.push(Computed::Record(vec![
            ("name", Computed::text(name)),
            ("sample", coordinates(&sample)),
            ("real", Computed::exact(real)),
        ]));
    }
    let mut fields = vec![
        ("components", Computed::exact(regions.regions().len())),
        ("regions", Computed::List(listed)),
    ];

    // A double point of the curve is isolated where the Hessian is definite, and a crossing where not.
    let h = discriminant(&family)?;
    let second = |i, j| h.derivative(i).derivative(j);
    let hessian = &(&second(0, 0) * &second(1, 1)) - &second(0, 1).pow(2);
    for point in rational_points(&Ideal::new(2, vec![h.derivative(0), h.derivative(1), h.clone()]))?
    {
        let kind = match hessian.evaluate(&point).cmp(&0.into()) {
            Ordering::Greater => "isolated_point",
            Ordering::Less => "crossing",
            Ordering::Equal => "degenerate",
        };
        fields.push((kind, coordinates(&point)));
    }
    Ok(Computed::Record(fields).in_ring(&[]))
}
