//! Transposed Vandermonde systems, which give the coefficients in sparse interpolation (Zippel,
//! *Interpolating polynomials from their values*, 1990).

use crate::{DensePoly, Field};

/// For each list of `values`, the c with `values[i]` = Σⱼ `c[j]` · `nodes[j]`^(i + 1), if the nodes
/// are distinct and not zero. Values beyond the number t of nodes are ignored. Each list costs O(t²).
pub fn solve_transposed_vandermonde(
    nodes: &[u32],
    values: &[Vec<u32>],
    field: Field,
) -> Option<Vec<Vec<u32>>> {
    // The sum of c[j] nodes[j] / (x - nodes[j]) has the values as its expansion at infinity.
    let master = DensePoly::from_roots(nodes.iter().copied(), field);
    let numerator = |values: &Vec<u32>| -> Vec<u32> {
        (1..=nodes.len()).map(|k| field.dot(&master.coefficients()[k..], values)).collect()
    };
    let numerators: Vec<_> = values.iter().map(numerator).collect();
    let derivative = master.derivative(field);
    let mut powers = vec![1; nodes.len()];
    let mut solutions = vec![Vec::with_capacity(nodes.len()); values.len()];
    for &node in nodes {
        field.fill_powers(&mut powers, node);
        let weight = field.inv(field.mul(node, field.dot(derivative.coefficients(), &powers)))?;
        for (solution, numerator) in solutions.iter_mut().zip(&numerators) {
            solution.push(field.mul(field.dot(numerator, &powers), weight));
        }
    }
    Some(solutions)
}

#[cfg(test)]
mod tests {
    use ci_control::Rng;

    use super::*;
    use crate::Primes;

    #[test]
    fn planted_coefficients_come_back_from_distinct_nodes_only() {
        let (field, mut rng) = (Primes::new(Rng::new(1)).draw(), Rng::new(2));
        for count in [0, 1, 2, 17, 40] {
            let [nodes, a, b] =
                [(); 3].map(|()| (0..count).map(|_| field.random(&mut rng)).collect::<Vec<_>>());
            let values = [&a, &b].map(|c| {
                let powers = |i| nodes.iter().map(|&node| field.pow(node, i)).collect::<Vec<_>>();
                (1..=count + 2).map(|i| field.dot(c, &powers(i))).collect()
            });
            assert_eq!(solve_transposed_vandermonde(&nodes, &values, field), Some(vec![a, b]));
        }
        for nodes in [[5, 5], [0, 5]] {
            assert_eq!(solve_transposed_vandermonde(&nodes, &[vec![1, 2]], field), None);
        }
    }
}
