//! The last but one Hurwitz determinant of a matrix over a quotient algebra.
//!
//! By Orlando's formula it is, up to sign, the product of the sums of two eigenvalues. An element acts
//! through its multiplication matrix, which is costly to set up and cheap to apply. So characteristic
//! polynomials come from the recurrence of Faddeev and Le Verrier, which multiplies by the entries alone.

use ci_control::Interrupted;
use ci_modp::{LaneField, LaneMask, Lanes, Relations};
use ci_poly::Polynomial;
use ci_quotient::Algebra;

/// A square matrix of fractions, whose numerators and denominators are indices into a list.
pub(crate) struct FractionMatrix {
    order: usize,
    /// For each denominator, the row, column and numerator of the nonzero entries over it.
    entries: Vec<(usize, Vec<[usize; 3]>)>,
}

/// A row, a column, and the multiplication matrix of the entry there.
type Entry<'a> = (usize, usize, &'a [Lanes]);

impl FractionMatrix {
    /// The matrix, and the list of its distinct polynomials.
    pub(crate) fn new(rows: &[Vec<(Polynomial, Polynomial)>]) -> (Self, Vec<Polynomial>) {
        let mut list: Vec<Polynomial> = Vec::new();
        let mut index = |polynomial: &Polynomial| {
            list.iter().position(|known| known == polynomial).unwrap_or_else(|| {
                list.push(polynomial.clone());
                list.len() - 1
            })
        };
        let mut entries = std::collections::BTreeMap::<_, Vec<_>>::new();
        for (i, row) in rows.iter().enumerate() {
            debug_assert_eq!(row.len(), rows.len(), "the matrix is square");
            for (j, (numerator, denominator)) in
                row.iter().enumerate().filter(|(_, entry)| !entry.0.is_zero())
            {
                entries.entry(index(denominator)).or_default().push([i, j, index(numerator)]);
            }
        }
        (Self { order: rows.len(), entries: entries.into_iter().collect() }, list)
    }

    /// The determinant up to sign, from the `values` of the list. Lanes where a denominator is no unit
    /// join `failed`.
    pub(crate) fn hurwitz_determinant(
        &self,
        values: &[Vec<Lanes>],
        algebra: &Algebra<'_>,
        field: &LaneField,
        failed: &mut LaneMask,
    ) -> Result<Vec<Lanes>, Interrupted> {
        let one = algebra.monomial(0);
        if self.order < 2 || one.is_empty() {
            return Ok(one);
        }
        let mut matrices = Vec::new();
        for (denominator, entries) in &self.entries {
            let mut multiples = Relations::new(one.len());
            for multiple in algebra.multiplication_matrix(&values[*denominator])?.chunks(one.len())
            {
                if multiples.insert(field, multiple, failed).is_some() {
                    *failed = LaneMask::ALL;
                    return Ok(one);
                }
            }
            for &[i, j, numerator] in entries {
                let mut quotient = multiples
                    .insert(field, &values[numerator], failed)
                    .expect("the multiples of a unit span the algebra");
                field.negate(&mut quotient);
                matrices.push((i, j, algebra.multiplication_matrix(&quotient)?));
            }
        }
        let entries: Vec<Entry<'_>> = matrices.iter().map(|(i, j, m)| (*i, *j, &m[..])).collect();
        let coefficients = characteristic_polynomial(self.order, &entries, &one, field);
        let matrices: Vec<_> = coefficients
            .iter()
            .map(|c| algebra.multiplication_matrix(c))
            .collect::<Result<_, _>>()?;

        let order = self.order - 1;
        let entry =
            |(i, j): (usize, usize)| Some((i, j, &matrices.get((2 * j + 1).checked_sub(i)?)?[..]));
        let entries: Vec<_> =
            (0..order).flat_map(|i| (0..order).map(move |j| (i, j))).filter_map(entry).collect();
        Ok(characteristic_polynomial(order, &entries, &one, field).swap_remove(order))
    }
}

/// The coefficients 1, c₁, c₂, .. of the characteristic polynomial of a matrix A, highest power first.
///
/// From M₀ = 0, each step takes Mₖ = A(Mₖ₋₁ + cₖ₋₁), and then cₖ = -Tr(Mₖ)/k.
fn characteristic_polynomial(
    order: usize,
    entries: &[Entry<'_>],
    one: &[Lanes],
    field: &LaneField,
) -> Vec<Vec<Lanes>> {
    let zero = vec![Lanes::ZERO; one.len()];
    let (mut coefficients, mut matrix) = (vec![one.to_vec()], vec![zero.clone(); order * order]);
    for k in 1..=order {
        for diagonal in matrix.iter_mut().step_by(order + 1) {
            field.combine(diagonal, &[(&field.one(), &coefficients[k - 1])]);
        }
        let mut product = vec![zero.clone(); order * order];
        for &(i, inner, entry) in entries {
            // The last product is needed for its trace alone.
            for j in (0..order).filter(|&j| k < order || j == i) {
                let terms = matrix[inner * order + j].iter().zip(entry.chunks(one.len()));
                let terms: Vec<_> = terms.filter(|term| !term.0.is_zero()).collect();
                field.combine(&mut product[i * order + j], &terms);
            }
        }
        matrix = product;
        let weight = field.inv(field.element(|_, field| field.signed(-(k as i64))));
        let diagonal: Vec<_> =
            matrix.iter().step_by(order + 1).map(|entry| (&weight, &entry[..])).collect();
        let mut coefficient = zero.clone();
        field.combine(&mut coefficient, &diagonal);
        coefficients.push(coefficient);
    }
    coefficients
}
