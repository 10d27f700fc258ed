//! Dense polynomials in x and y modulo a prime, and Hensel lifting in y.

use ci_control::{Control, Interrupted};
use ci_modp::{DensePoly, Field};

/// A polynomial, or a truncated series in y, as the polynomials in x at each power of y.
#[derive(Clone)]
pub(super) struct Bivariate {
    /// The last is not zero.
    rows: Vec<DensePoly>,
}

impl Bivariate {
    pub(super) fn new(mut rows: Vec<DensePoly>) -> Self {
        rows.truncate(rows.iter().rposition(|row| !row.is_zero()).map_or(0, |last| last + 1));
        Self { rows }
    }

    pub(super) fn degree_in_y(&self) -> usize {
        self.rows.len().saturating_sub(1)
    }

    pub(super) fn coefficient(&self, x: usize, y: usize) -> u32 {
        self.rows.get(y).map_or(0, |row| row.coefficient(x))
    }

    /// The polynomial in x at y = 0.
    pub(super) fn base(&self) -> DensePoly {
        self.rows.first().cloned().unwrap_or_default()
    }

    /// The polynomial in y that multiplies x^`power`.
    pub(super) fn column(&self, power: usize) -> DensePoly {
        DensePoly::new(self.rows.iter().map(|row| row.coefficient(power)).collect())
    }

    /// Substitutes y + `offset` for y.
    pub(super) fn shifted(&self, offset: u32, field: Field) -> Self {
        let width = self.rows.iter().map(|row| row.coefficients().len()).max().unwrap_or(0).max(1);
        let mut grid: Vec<u32> =
            self.rows.iter().flat_map(|row| (0..width).map(|x| row.coefficient(x))).collect();
        for finished in 0..self.rows.len() {
            for row in (finished + 1..self.rows.len()).rev() {
                let (lower, upper) = grid.split_at_mut(row * width);
                field.axpy(&mut lower[(row - 1) * width..], offset, upper);
            }
        }
        Self::new(grid.chunks(width).map(|row| DensePoly::new(row.to_vec())).collect())
    }

    /// The series gᵢ with this product, to the degree in y of this polynomial, that equal `bases[i]`
    /// at y = 0 and have the leading coefficients `leads[i]` in x. There are none unless the bases
    /// are coprime and their product is right.
    pub(super) fn hensel_lift(
        &self,
        bases: &[DensePoly],
        leads: &[DensePoly],
        field: Field,
        control: &Control,
    ) -> Result<Option<Vec<Self>>, Interrupted> {
        let mut factors: Vec<Vec<DensePoly>> =
            bases.iter().map(|base| vec![base.clone()]).collect();
        // `products[i]` is the product of the factors up to i.
        let mut products = vec![factors[0].clone()];
        for base in &bases[1..] {
            products.push(vec![products[products.len() - 1][0].mul(base, field)]);
        }
        let last = bases.len() - 1;
        let whole = self.base();
        let weight = |base: &DensePoly| whole.div_rem(base, field).0.inverse_mod(base, field);
        let weights: Option<Vec<DensePoly>> = bases.iter().map(weight).collect();
        let Some(weights) = weights.filter(|_| products[last][0] == whole) else { return Ok(None) };

        for (k, target) in self.rows.iter().enumerate().skip(1) {
            control.check()?;
            for i in 0..=last {
                let mut top = vec![0; bases[i].coefficients().len().saturating_sub(1)];
                top.push(leads[i].coefficient(k));
                factors[i].push(DensePoly::new(top));
                let row = match i {
                    0 => factors[0][k].clone(),
                    _ => last_row_of_product(&products[i - 1], &factors[i], field),
                };
                products[i].push(row);
            }
            // Partial fractions spread the error over the factors.
            let error = target.sub(&products[last][k], field);
            let mut product_change = DensePoly::default();
            for (i, base) in bases.iter().enumerate() {
                let change = error.rem(base, field).mul(&weights[i], field).rem(base, field);
                factors[i][k] = factors[i][k].add(&change, field);
                product_change = match i {
                    0 => change,
                    _ => product_change
                        .mul(base, field)
                        .add(&products[i - 1][0].mul(&change, field), field),
                };
                products[i][k] = products[i][k].add(&product_change, field);
            }
        }
        Ok(Some(factors.into_iter().map(Self::new).collect()))
    }
}

/// The last coefficient that two series of one length determine of their product.
fn last_row_of_product(a: &[DensePoly], b: &[DensePoly], field: Field) -> DensePoly {
    let pairs = a.iter().zip(b.iter().rev()).filter(|(a, b)| !a.is_zero() && !b.is_zero());
    pairs.fold(DensePoly::default(), |sum, (a, b)| sum.add(&a.mul(b, field), field))
}
