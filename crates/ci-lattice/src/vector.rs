//! Vectors of doubles.

/// The inner product, summed in eight parts so that it vectorizes.
#[inline]
pub(crate) fn float_inner(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        sums = std::array::from_fn(|i| sums[i] + a[i] * b[i]);
    }
    a_rest.iter().zip(b_rest).map(|(x, y)| x * y).chain(sums).sum()
}

/// Subtracts `multiple * source` from `target`, as far as both reach.
#[inline]
pub fn subtract_multiple(target: &mut [f64], multiple: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x -= multiple * y);
}
