//! Single members and their ideals.

use ci_core::{Control, Ideal, Monomial, Options, Polynomial, Rational, System, TermOrder};

use super::super::claim::load_family;
use super::super::computed::Computed;
use super::{Checked, Claim, Finding, ideal};

/// The x of the points of Example 2.19, which lie on y = x³.
const TEN_ABSCISSAS: [i32; 10] = [-1, 2, -2, 3, -3, 4, 5, -5, 6, -6];

/// The roots whose coordinates are all rational, in ascending order.
pub(super) fn rational_points(ideal: &Ideal) -> Checked<Vec<Vec<Rational>>> {
    let n = ideal.variable_count();
    let components = ideal.primary_decomposition(&Control::new())?;
    let point = |component: &ci_core::PrimaryComponent| {
        (0..n)
            .map(|i| component.prime().normal_form(&Polynomial::variable(n, i)).as_constant())
            .collect()
    };
    let mut points: Vec<Vec<Rational>> = components.iter().filter_map(point).collect();
    points.sort();
    Ok(points)
}

pub(super) fn regular_sequence() -> Checked<Finding> {
    let (names, options) = (["x", "y", "z"], Options::new());
    let colon_is = |left, right, result| -> Checked<bool> {
        let colon = ideal(left, &names)?.colon(&ideal(right, &names)?, options.control())?;
        Ok(colon.equals(&ideal(result, &names)?, options.control())?)
    };
    let is_regular = |text: &str| text.parse::<System>()?.is_regular_sequence(&options);
    let holds = colon_is("y*(x + 1)", "z*(x + 1)", "y")?
        && colon_is("x", "y*(x + 1)", "x")?
        && colon_is("x, y*(x + 1)", "z*(x + 1)", "x, y*(x + 1)")?
        && !is_regular("y*(x + 1), z*(x + 1), x")?
        && is_regular("x, y*(x + 1), z*(x + 1)")?;
    Ok(Finding::states(
        "(f1):f2 = (y), larger than (f1); (f3):f1 = (f3) and (f3, f1):f2 = (f3, f1)",
        holds,
    ))
}

pub(super) fn same_ideal(claim: &Claim) -> Checked<Finding> {
    let (with_f2, with_g) =
        (claim.family()?.base_member()?, load_family("systems/ex-2-8-g.ci")?.base_member()?);
    let on_cubic = ideal("x^3, x", with_f2.variables())?;
    let holds = with_f2.equations()[1].substitute(on_cubic.generators()) == with_g.equations()[1]
        && with_f2.ideal().equals(&with_g.ideal(), &Control::new())?;
    Ok(Finding::states("f2(x, x^3) = g", holds))
}

/// The general quadratic without its leading term.
pub(super) fn linear_members(claim: &Claim) -> Checked<Finding> {
    let (family, options) = (claim.family()?, Options::new());
    let linear = family.fix(&[("a1", Rational::from(0))])?;
    let constant = linear.fix(&[("a2", Rational::from(0))])?;
    let (locus, a2) = (linear.locus(TermOrder::Lex, &options)?, Polynomial::variable(2, 0));
    let root = ideal("a2*x - a3", linear.names())?;
    let holds = linear.ideal().equals(&root, options.control())?
        && (locus.multiplicity(), locus.singular(), locus.escape()) == (1, &[][..], &[a2][..])
        && constant.ideal().equals(&ideal("a3", constant.names())?, options.control())?
        && constant.generic_dimension(&options)?.is_none()
        && constant.member(&[0.into()])?.dimension(&options)? == Some(1);
    Ok(Finding::states(
        "x = a3/a2 if a2 != 0; if a2 = 0, empty (a3 != 0) or the whole line (a3 = 0)",
        holds,
    ))
}

pub(super) fn singular_members(claim: &Claim) -> Checked<Finding> {
    let family = claim.family()?;
    // The extra name j is a square root of -1, of either sign.
    let names = [family.names(), &["j".to_owned()]].concat();
    let becomes = |condition, first| -> Checked<bool> {
        let condition = ideal(condition, &names)?;
        let expected = ideal(first, &names)?.sum(&ideal("x2^2 + a2*x1", &names)?).sum(&condition);
        Ok(family.ideal().sum(&condition).equals(&expected, &Control::new())?)
    };
    let holds = becomes("0", "x1^2 - a1*a2*x1 - 1")?
        && becomes("a2", "x1^2 - 1")?
        && becomes("j^2 + 1, a1*a2 + 2*j", "(x1 + j)^2")?;
    Ok(Finding::states(
        "the same: modulo x2^2 + a2*x1 the first polynomial is x1^2 - a1*a2*x1 - 1",
        holds,
    ))
}

pub(super) fn two_points(claim: &Claim) -> Checked<Finding> {
    let member = claim.family()?.member(&[0.into()])?;
    let count = member.count_real_roots(&Options::new())?;
    let reversed =
        |point: Vec<Rational>| Computed::List(point.iter().rev().map(Computed::text).collect());
    let record = Computed::Record(vec![
        ("complex", Computed::exact(count.multiplicity())),
        ("real", Computed::exact(count.real())),
        (
            "points",
            Computed::Set(rational_points(&member.ideal())?.into_iter().map(reversed).collect()),
        ),
        (
            "coordinates",
            Computed::text(format!("{}, {}", member.variables()[1], member.variables()[0])),
        ),
    ]);
    Ok(record.in_ring(&[]))
}

pub(super) fn cube_roots(claim: &Claim) -> Checked<Finding> {
    const PRODUCT: &str =
        "x*(a*x^3 - 1)*(a^2*x^6 + 14*a^2*x^5 - 182*a*x^3 - 133*a*x^2 + 504*x + 468)";
    let (family, options) = (claim.family()?, Options::new());
    let on_cubic =
        family.equations()[1].substitute(ideal("a*x^3, x, a", family.names())?.generators());
    let printed_points = ideal("x^2 + x + 1, y - x^3", family.names())?;
    let where_roots = family.ideal().sum(&printed_points).eliminate(2, options.control())?;
    let cubic: ci_core::Family = "parameters: a\n a*x^3 - 1".parse()?;
    let regions = cubic.regions(&options)?;
    let holds = on_cubic == Polynomial::parse(PRODUCT, family.names())?
        && where_roots.polynomials() == ideal("a - 1", &["a"])?.generators()
        && regions.regions().iter().map(|region| region.real()).eq([1, 1]);
    let sentence = format!(
        "Those points are in the fibre only for a = 1. In general f2(x, a*x^3) = {PRODUCT}, \
         and a*x^3 - 1 has two non-real roots for each real a != 0"
    );
    Ok(Finding::states(&sentence, holds)
        .with("for_all_a", Computed::exact(where_roots.polynomials().is_empty())))
}

/// J : I for the two curves and the ten points of Example 2.19.
fn residual(curves: &System) -> Checked<Ideal> {
    let points = TEN_ABSCISSAS.map(|x| vec![Rational::from(x), Rational::from(x.pow(3))]);
    Ok(curves.ideal().colon(&Ideal::of_points(2, &points, &Control::new())?, &Control::new())?)
}

/// The monic polynomial whose roots are one coordinate of the residual points, in a ring of its own.
fn residual_eliminant(curves: &System, variable: usize) -> Checked<Polynomial> {
    let swapped = residual(curves)?
        .generators()
        .iter()
        .map(|f| f.in_variables(&[1 - variable, variable]))
        .collect();
    let basis = Ideal::new(2, swapped).eliminate(1, &Control::new())?;
    Ok(basis.polynomials().first().ok_or("the residual points are infinitely many")?.clone())
}

pub(super) fn ten_points(claim: &Claim) -> Checked<Finding> {
    let (curves, options) = (claim.family()?.base_member()?, Options::new());
    let (count, points) = (curves.count_real_roots(&options)?, rational_points(&curves.ideal())?);
    let record = Computed::Record(vec![
        ("complex", Computed::exact(count.multiplicity())),
        ("real", Computed::exact(count.real())),
        ("residual_x", Computed::Polynomial(residual_eliminant(&curves, 0)?)),
        (
            "real_x",
            Computed::List(
                points.iter().map(|point| Computed::exact(i64::try_from(&point[0]).ok())).collect(),
            ),
        ),
    ]);
    // Our own complete intersection through the points is a cubic and a quartic too.
    let ours = System::through_points(curves.variables().to_vec(), &points, &options)?;
    if !ours.equations().iter().map(Polynomial::total_degree).eq([3, 4]) {
        return Err("the curves through the points have other degrees".into());
    }
    let left = residual(&curves)?.multiplicity(options.control())?;
    Ok(record.in_ring(curves.variables()).with("residual", Computed::exact(left)))
}

pub(super) fn residual_ideal(claim: &Claim) -> Checked<Finding> {
    let curves = claim.family()?.base_member()?;
    Ok(Computed::generators(residual(&curves)?.generators()).in_ring(curves.variables()))
}

pub(super) fn residual_discriminant(claim: &Claim) -> Checked<Finding> {
    let quadratic = residual_eliminant(&claim.family()?.base_member()?, 1)?;
    let [c, b, a] = [0, 1, 2].map(|power| quadratic.coefficient(&Monomial::new(&[power])));
    let discriminant = &b * &b - Rational::from(4) * a * c;
    Ok(Computed::exact(i64::try_from(&discriminant).ok()).in_ring(&[]))
}

pub(super) fn decomposition(claim: &Claim, value: i32) -> Checked<Finding> {
    let member = claim.family()?.member(&[value.into()])?;
    let found = member.primary_decomposition(&Options::new())?;
    let primaries =
        found.iter().map(|component| Computed::generators(component.primary().polynomials()));
    let components = found.iter().map(|component| {
        Computed::Record(vec![
            ("generators", Computed::generators(component.primary().polynomials())),
            ("multiplicity", Computed::exact(component.multiplicity())),
        ])
    });
    let record = Computed::Record(vec![
        ("components", Computed::Set(components.collect())),
        ("a", Computed::text(value)),
    ]);
    Ok(record.in_ring(member.variables()).with("primaries", Computed::Set(primaries.collect())))
}
