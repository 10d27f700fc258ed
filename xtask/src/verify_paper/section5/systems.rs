//! The systems f and g at the root that an example watches.

use ci_core::{Family, Matrix, Method, Norm, Options, Rational, Stabilization, Target};

use super::super::claim::Checked;
use super::super::computed::Computed;
use super::super::finding::Finding;
use super::super::section3::starting_at;

fn rows(matrix: &Matrix<Rational>) -> Computed {
    Computed::List(
        matrix.rows().map(|row| Computed::List(row.iter().map(Computed::text).collect())).collect(),
    )
}

fn has_unit_rows(matrix: &Matrix<Rational>) -> bool {
    matrix.rows().all(|row| row.iter().map(|x| x * x).sum::<Rational>() == 1)
}

fn stabilize(family: &Family, root: &[Rational]) -> Checked<Stabilization> {
    Ok(family.stabilize(&Target::Near(root.to_vec()), &Method::Orthonormal, &Options::new())?)
}

pub(super) fn counts(family: &Family) -> Checked<Computed> {
    let count = family.base_member()?.count_real_roots(&Options::new())?;
    if count.distinct() != count.multiplicity() {
        return Err("the system is not smooth".into());
    }
    Ok(Computed::Record(vec![
        ("complex", Computed::exact(count.distinct())),
        ("real", Computed::exact(count.real())),
    ]))
}

pub(super) fn unitary_jacobian(family: &Family, root: &[Rational]) -> Checked<Finding> {
    let jacobian = family.base_member()?.jacobian_at(root)?;
    Ok(rows(&jacobian)
        .in_ring(&[])
        .with("has_unit_rows", Computed::exact(has_unit_rows(&jacobian))))
}

pub(super) fn condition(family: &Family, root: &[Rational]) -> Checked<Computed> {
    let stable = stabilize(family, root)?;
    Ok(Computed::Enclosed(
        stable.roots()[stable.chosen().ok_or("no root was chosen")?].before().clone(),
    ))
}

/// C, with the signs that make each row begin with a positive entry, as the paper's do.
pub(super) fn orthonormalizer(family: &Family, root: &[Rational]) -> Checked<Computed> {
    let signed = |row: &[Rational]| {
        let is_negative = row.iter().find(|&x| *x != 0).is_some_and(|x| *x < 0);
        row.iter().map(|x| if is_negative { -x } else { x.clone() }).collect()
    };
    Ok(rows(
        &Matrix::from_rows(stabilize(family, root)?.matrix().rows().map(signed).collect())
            .ok_or("C is ragged")?,
    ))
}

/// CᵗC, which is the inverse of JJᵗ once CJ is orthonormal. Of two variables, its upper triangle.
pub(super) fn gram_inverse(family: &Family, root: &[Rational]) -> Checked<Computed> {
    let stable = stabilize(family, root)?;
    if !has_unit_rows(&stable.system().jacobian_at(root)?) {
        return Err("CJ is not orthonormal".into());
    }
    let (c, n) = (stable.matrix(), root.len());
    let gram =
        Matrix::from_fn(n, n, |i, j| (0..n).map(|k| &c[(k, i)] * &c[(k, j)]).sum::<Rational>());
    Ok(if n == 2 {
        Computed::List([(0, 0), (0, 1), (1, 1)].map(|at| Computed::text(&gram[at])).into())
    } else {
        rows(&gram)
    })
}

pub(super) fn tau_per_parameter(family: &Family, root: &[Rational]) -> Checked<Computed> {
    let moved = family.perturb(&[Rational::from_signeds(1, 256)], Norm::Two, &Options::new())?;
    Ok(Computed::Decimal(256.0 * starting_at(moved.roots(), root)?.first_order().tau().to_f64()))
}
