//! The block triangular form of a sparse matrix.

/// The rows of each irreducible diagonal block of a square matrix, whose eigenvalues together are
/// those of the matrix. Takes O(order³) steps, by Warshall's transitive closure.
pub fn blocks(order: usize, is_nonzero: impl Fn(usize, usize) -> bool) -> Vec<Vec<usize>> {
    let row = |i| (0..order).map(|j| i == j || is_nonzero(i, j)).collect();
    let mut reaches: Vec<Vec<bool>> = (0..order).map(row).collect();
    for middle in 0..order {
        let onward = reaches[middle].clone();
        for row in reaches.iter_mut().filter(|row| row[middle]) {
            row.iter_mut().zip(&onward).for_each(|(entry, onward)| *entry |= onward);
        }
    }
    let block = |i: usize| {
        let members: Vec<_> = (0..order).filter(|&j| reaches[i][j] && reaches[j][i]).collect();
        (members[0] == i).then_some(members)
    };
    (0..order).filter_map(block).collect()
}
