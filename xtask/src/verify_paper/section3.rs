//! Sections 3 and 4: condition numbers, and how to lower them.

use ci_control::Rng;
use ci_core::{
    Ball, Enclosure, Exponent, Family, Matrix, Norm, Options, PerturbedRoot, Polynomial, Rational,
    RealRoot, taylor_tail,
};

use super::claim::{Checked, Claim, load_family};
use super::computed::Computed;
use super::finding::Finding;
use super::section2;

/// How many random matrices each inequality is tried on, in each norm.
const TRIALS: usize = 300;
const BITS: u64 = 128;
const NORMS: [Norm; 3] = [Norm::One, Norm::Two, Norm::Infinity];

/// The real roots of Example 3.9, in the paper's order.
const ROOTS: [[i32; 2]; 4] = [[-3, -2], [3, 2], [-2, -3], [2, 3]];

pub(super) fn check(claim: &Claim) -> Checked<Finding> {
    let computed = match claim.id.as_str() {
        "3.9/basis" | "3.9/H" => return section2::check(claim),
        "3.2/inverse-norm" => return Ok(on_random_matrices(inverse_norm)),
        "3.3/row-norms" => return Ok(on_random_matrices(row_norms)),
        "4.1/scaling" => return Ok(on_random_matrices(scaling)),
        "3.9/V" => return four_real_roots(claim),
        "4.3/up-to-scalar" => return up_to_scalar(claim),
        "3.9/perturbed-roots" => perturbed_roots(&claim.family()?)?,
        "3.9/singular-jacobian" => singular_jacobian(&claim.family()?)?,
        "3.11/tau-squared" => Computed::Enclosed(tau_per_delta(&claim.family()?)?.pow(2)),
        "3.11/threshold" => Computed::Decimal(1.0 / tau_per_delta(&claim.family()?)?.to_f64()),
        "3.9/roots" => base_roots(&claim.family()?)?,
        "3.15/denominator" => return denominator(),
        "3.15/first-order-only" => return first_order_only(),
        "3.16/formula-4" => return linear_system(),
        "4.2/dual-norm" => return dual_norm(),
        _ => return claim.unknown(),
    };
    Ok(computed.in_ring(&[]))
}

fn number(value: impl Into<Rational>) -> Ball {
    Ball::from_rational(&value.into(), BITS)
}

/// Pairs (a, b) for which the paper says that a <= b; `None` if the matrix is singular.
type Inequalities = fn(&Matrix<Ball>, Norm, &mut Rng) -> Option<Vec<[Enclosure; 2]>>;

fn on_random_matrices(inequalities: Inequalities) -> Finding {
    let (mut rng, mut sides) = (Rng::new(3), Vec::new());
    for trial in 0..TRIALS {
        let (n, scale) = (1 + trial % 4, rng.between(20, 400));
        let matrix = Matrix::from_fn(n, n, |_, _| {
            number(Rational::from_signeds(rng.between(-99, 99), scale))
        });
        sides.extend(
            NORMS.into_iter().filter_map(|norm| inequalities(&matrix, norm, &mut rng)).flatten(),
        );
    }
    // Equality occurs, so the enclosures may overlap; they must be sharp for that to mean something.
    let holds = |[a, b]: &[Enclosure; 2]| {
        a.lo() <= b.hi() && (a.hi() < b.lo() || (a.has_digits(8) && b.has_digits(8)))
    };
    Finding::states("holds", sides.len() > 2 * TRIALS && sides.iter().all(holds))
}

fn inverse_norm(matrix: &Matrix<Ball>, norm: Norm, _: &mut Rng) -> Option<Vec<[Enclosure; 2]>> {
    let inverse = (&Matrix::identity(matrix.row_count(), BITS) + matrix).inverse()?;
    let left = &(&number(1) - &matrix.norm(norm)) * &inverse.norm(norm);
    Some(vec![[left.enclosure(), number(1).enclosure()]])
}

fn row_norms(matrix: &Matrix<Ball>, norm: Norm, _: &mut Rng) -> Option<Vec<[Enclosure; 2]>> {
    let r = Exponent::from(norm);
    let longest =
        matrix.unitary_divisors(&r).iter().map(Ball::enclosure).reduce(|a, b| a.max(&b))?;
    let induced = matrix.norm(norm).enclosure();
    let upper = &r.root_of(matrix.row_count(), BITS) * &longest;
    Some(vec![[longest, induced.clone()], [induced, upper]])
}

/// The condition number once each row is divided by its divisor.
fn scaled_condition(matrix: &Matrix<Ball>, divisors: &[Ball], norm: Norm) -> Option<Enclosure> {
    let factors: Vec<_> =
        divisors.iter().map(|divisor| number(1).checked_div(divisor)).collect::<Option<_>>()?;
    (&Matrix::diagonal(&factors) * matrix).condition_bounds(&norm.into())
}

fn scaling(matrix: &Matrix<Ball>, norm: Norm, rng: &mut Rng) -> Option<Vec<[Enclosure; 2]>> {
    let (r, n) = (Exponent::from(norm), matrix.row_count());
    let unitary = scaled_condition(matrix, &matrix.unitary_divisors(&r), norm)?;
    let other = scaled_condition(
        matrix,
        &(0..n).map(|_| number(rng.between(1, 9))).collect::<Vec<_>>(),
        norm,
    )?;
    Some(vec![[unitary, &r.root_of(n, BITS) * &other]])
}

fn dual_norm() -> Checked<Finding> {
    let matrix = Matrix::from_fn(2, 2, |i, j| number(u32::from(i <= j)));
    // The divisors for r are the rows' norms in the dual of r.
    let condition = |r: Norm| {
        scaled_condition(&matrix, &matrix.unitary_divisors(&r.into()), Norm::Infinity)
            .ok_or("the matrix is singular")
    };
    let (other, unitary) = (condition(Norm::One)?, condition(Norm::Infinity)?);
    let is_lower = unitary.hi() < other.lo();
    let record = Computed::Record(vec![
        ("kappa_inf_rows_of_unit_inf_norm", Computed::Enclosed(other)),
        ("kappa_inf_rows_of_unit_1_norm", Computed::Enclosed(unitary)),
    ]);
    Ok(record.in_ring(&[]).with("unitary_is_lower", Computed::exact(is_lower)))
}

fn base_roots(family: &Family) -> Checked<Computed> {
    let solution = family.base_member()?.solve(&Options::new())?;
    let point = |root: &RealRoot| {
        Computed::List(root.coordinates().iter().cloned().map(Computed::Enclosed).collect())
    };
    Ok(Computed::Set(solution.real_roots().iter().map(point).collect()))
}

/// The sign conditions hold exactly where there are four real roots: at a point of every cell, and at random ones.
fn four_real_roots(claim: &Claim) -> Checked<Finding> {
    let (family, options, mut rng) = (claim.family()?, Options::new(), Rng::new(9));
    let regions = family.regions(&options)?;
    let samples = regions.regions().iter().map(|region| region.sample().to_vec());
    let random =
        (0..TRIALS).map(|_| (0..3).map(|_| Rational::from(rng.between(-999, 999))).collect());
    let mut agrees = true;
    for a in samples.chain(random) {
        let discriminant = &a[2] * &a[2] - Rational::from(4) * &a[0] * &a[0] * &a[1];
        let is_inside = discriminant > 0 && a[1] > 0 && a[2] < 0;
        agrees &= is_inside == (family.member(&a)?.count_real_roots(&options)?.real() == 4);
    }
    Ok(Finding::states("a3^2 - 4*a1^2*a2 > 0, a2 > 0, a3 < 0", agrees))
}

fn is_at(root: &RealRoot, point: &[Rational]) -> bool {
    root.coordinates().iter().zip(point).all(|(x, value)| x.contains(value))
}

/// The root among `roots` that starts at `point`.
pub(super) fn starting_at<'a>(
    roots: &'a [PerturbedRoot],
    point: &[Rational],
) -> Checked<&'a PerturbedRoot> {
    Ok(roots.iter().find(|root| is_at(root.root(), point)).ok_or("there is no such root")?)
}

fn perturbed_roots(perturbed: &Family) -> Checked<Computed> {
    let (family, options) = (load_family("systems/ex-3-9.ci")?, Options::new());
    let target = [Rational::from(-4), Rational::from_signeds(9, 4), Rational::from(-13)];
    let moved = family.perturb(&target, Norm::Two, &options)?;
    let determinant = perturbed.jacobian_determinant(&options)?;
    let (mut roots, mut determinants) = (Vec::new(), Vec::new());
    for start in ROOTS {
        let end = starting_at(moved.roots(), &start.map(Rational::from))?
            .moved_to()
            .ok_or("a root is lost")?;
        let end: Vec<_> = end
            .iter()
            .map(|x| x.as_point().cloned())
            .collect::<Option<_>>()
            .ok_or("a root is not rational")?;
        determinants.push(Computed::text(determinant.evaluate(&end)));
        roots.push(Computed::List(end.iter().map(Computed::text).collect()));
    }
    let is_that_member = family.member(&target)?.equations() == perturbed.equations();
    Ok(Computed::Record(vec![
        ("admissible", Computed::exact(moved.is_admissible() && is_that_member)),
        ("roots", Computed::List(roots)),
        ("determinants", Computed::List(determinants)),
    ]))
}

fn singular_jacobian(perturbed: &Family) -> Checked<Computed> {
    let determinant = perturbed.jacobian_determinant(&Options::new())?;
    let value = |root: &[i32; 2]| determinant.evaluate(&root.map(Rational::from));
    let singular = ROOTS
        .iter()
        .filter(|root| value(root) == 0)
        .map(|root| Computed::List(root.iter().map(Computed::text).collect()));
    Ok(Computed::Record(vec![
        ("singular_at", Computed::List(singular.collect())),
        (
            "determinants_in_listed_order",
            Computed::List(ROOTS.iter().map(|root| Computed::text(value(root))).collect()),
        ),
    ]))
}

/// tau at (2, 3), over the change in a2.
fn tau_per_delta(family: &Family) -> Checked<Enclosure> {
    let mut target = family.base_point()?;
    target[1] += Rational::from_signeds(1, 16);
    let moved = family.perturb(&target, Norm::Two, &Options::new())?;
    Ok(starting_at(moved.roots(), &ROOTS[3].map(Rational::from))?
        .first_order()
        .tau()
        .scale(&16.into()))
}

/// The denominator of bound (3) is -Jp, at each root of Example 3.9 as it is and moved to the origin.
fn denominator() -> Checked<Finding> {
    let (base, options) = (load_family("systems/ex-3-9.ci")?.base_member()?, Options::new());
    let origin = [0, 0].map(Rational::from);
    let epsilon = [Polynomial::one(2), Polynomial::zero(2)];
    let mut holds = true;
    for root in ROOTS {
        let moved = base.translated(&root.map(|x| Rational::from(-x)))?;
        for (system, p) in [(&base, root.map(Rational::from)), (&moved, origin.clone())] {
            let mut vanishes = true;
            for (f, row) in system.equations().iter().zip(system.jacobian_at(&p)?.rows()) {
                let value = (f - &taylor_tail(f, &p, 2)?).evaluate(&origin);
                holds &= value == -row.iter().zip(&p).map(|(j, x)| j * x).sum::<Rational>();
                vanishes &= value == 0;
            }
            let solution = system.solve(&options)?;
            let root = solution
                .real_roots()
                .iter()
                .find(|root| is_at(root, &p))
                .ok_or("a root is missing")?;
            let has_bound =
                system.first_order(&epsilon, root, Norm::Two, &options)?.relative_bound().is_some();
            holds &= vanishes == (p == origin) && has_bound != vanishes;
        }
    }
    Ok(Finding::states("vanishes if and only if p = 0", holds))
}

/// f = x^2 - 1 at p = 1, where an error is a relative one, and eps = 3/4.
fn first_order_only() -> Checked<Finding> {
    let family: Family = "parameters: t = 0\nx^2 - 1 + t".parse()?;
    let moved = family.perturb(&[Rational::from_signeds(3, 4)], Norm::Two, &Options::new())?;
    let root = starting_at(moved.roots(), &[1.into()])?;
    let bound = root.first_order().relative_bound().ok_or("bound (3) is undefined")?;
    let first_order = root.first_order().distance().ok_or("tau is not below 1")?;
    let record = Computed::Record(vec![
        ("bound", Computed::Enclosed(bound.clone())),
        ("first_order_error", Computed::Enclosed(first_order.clone())),
        ("true_error", Computed::Enclosed(root.distance().ok_or("the root is lost")?.clone())),
    ]);
    Ok(record
        .in_ring(&[])
        .with("bounds_first_order", Computed::exact(first_order.lo() <= bound.hi())))
}

/// A = diag(1, 1/10) and b = (1, 0), with A moved by diag(1/2, 0).
fn linear_system() -> Checked<Finding> {
    let family: Family = "variables: x, y\nparameters: t = 0\nx + t*x/2 - 1\ny/10".parse()?;
    let (target, point) = ([Rational::from(1)], [1, 0].map(Rational::from));
    let moved = family.perturb(&target, Norm::Two, &Options::new())?;
    let root = starting_at(moved.roots(), &point)?;
    let a = family.base_member()?.jacobian_at(&point)?.map(|entry| number(entry.clone()));
    let change =
        &family.member(&target)?.jacobian_at(&point)?.map(|entry| number(entry.clone())) - &a;
    let product = &a.inverse().ok_or("A is singular")?.norm(Norm::Two) * &change.norm(Norm::Two);
    let classical =
        product.checked_div(&(&number(1) - &product)).ok_or("formula (4) is undefined")?;
    let bound = root.first_order().relative_bound().ok_or("bound (3) is undefined")?;
    let record = Computed::Record(vec![
        ("tau", Computed::Enclosed(root.first_order().tau().clone())),
        ("true_error", Computed::Enclosed(root.distance().ok_or("the root is lost")?.clone())),
        ("bound_3", Computed::Enclosed(bound.clone())),
        ("bound_4", Computed::Enclosed(classical.enclosure())),
    ]);
    Ok(record
        .in_ring(&[])
        .with("bounds_are_equal", Computed::exact(bound.overlaps(&classical.enclosure()))))
}

/// Twice the paper's C has kappa_2 = 1 as well, and four times its CᵗC.
fn up_to_scalar(claim: &Claim) -> Checked<Finding> {
    let entries = [[(2, 1), (0, 1)], [(63, 8), (-65, 8)]];
    let c = Matrix::from_fn(2, 2, |i, j| Rational::from_signeds(entries[i][j].0, entries[i][j].1));
    let jacobian =
        claim.family()?.combined(&c)?.base_member()?.jacobian_at(&[0, 1].map(Rational::from))?;
    let jacobian = jacobian.map(|entry| number(entry.clone()));
    let is_close = |value: Enclosure, to: u32| value.contains(&to.into()) && value.has_digits(8);
    let is_one =
        jacobian.condition_bounds(&Norm::Two.into()).is_some_and(|kappa| is_close(kappa, 1));
    let lambda = jacobian.gram().norm(Norm::Two).enclosure();
    let sentence = "kappa_2 = 1 if and only if C^t*C = lambda*(J*J^t)^-1 for some lambda > 0";
    Ok(Finding::states(sentence, is_one && is_close(lambda.clone(), 4))
        .with("lambda", Computed::Enclosed(lambda)))
}
