//! A complete intersection through given points (Example 2.19).

use ci_control::Rng;
use ci_gb::Ideal;
use ci_poly::Polynomial;

use super::ideal::cuts_completely;
use crate::{Error, Options, Rational, System};

impl System {
    /// A zero-dimensional complete intersection that has all the `points` among its roots.
    ///
    /// Each equation in turn is a member of the points' ideal, of the least degree that lowers the
    /// dimension. There are usually further roots, which need be neither real nor simple; their ideal
    /// is the [colon](Ideal::colon) by [`Ideal::of_points`]. That the points are roots is proved, and
    /// that the roots are finitely many is probabilistic.
    ///
    /// # Errors
    /// If there is no point, if one has too few or too many coordinates, if the names are not those
    /// of a [`System`], or at a limit.
    pub fn through_points(
        variables: Vec<String>,
        points: &[Vec<Rational>],
        options: &Options,
    ) -> Result<Self, Error> {
        let n = variables.len();
        if points.is_empty() {
            return Err(Error::NoPoints);
        }
        points.iter().try_for_each(|point| Error::check_dimension(n, point.len()))?;
        let ideal = Ideal::of_points(n, points, options.control())?;
        let mut rng = options.control().rng(&("through points", &ideal));
        let mut equations = Vec::new();
        while equations.len() < n {
            for candidate in candidates(ideal.generators(), &mut rng) {
                equations.push(candidate.primitive());
                if cuts_completely(n, &equations, options)? {
                    break;
                }
                equations.pop();
            }
        }
        Self::new(variables, equations, Vec::new())
    }
}

/// For each degree, ascending, the elements of `basis` of that degree and then a random combination
/// of those up to it, which almost surely lowers a dimension if any member of that degree does.
fn candidates(basis: &[Polynomial], rng: &mut Rng) -> Vec<Polynomial> {
    const WEIGHT_LIMIT: i64 = 1000;
    let (mut candidates, mut combination) = (Vec::new(), Polynomial::zero(0));
    for group in basis.chunk_by(|a, b| a.total_degree() == b.total_degree()) {
        for element in group {
            combination = &combination + &element.scale(&rng.between(1, WEIGHT_LIMIT).into());
        }
        candidates.extend(group.iter().chain([&combination]).cloned());
    }
    candidates
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_points_are_among_finitely_many_roots() {
        let (mut rng, options) = (Rng::new(1), &Options::new());
        let names = |n: usize| ["x", "y", "z"][..n].iter().map(|&name| name.into()).collect();
        // Coordinates from 0 to 2 make many points collinear or coplanar.
        for (n, count) in [(1, 3), (2, 1), (2, 3), (2, 6), (3, 4), (3, 9), (3, 14)] {
            let points: Vec<Vec<Rational>> =
                (0..count).map(|_| (0..n).map(|_| rng.below(3).into()).collect()).collect();
            let system = System::through_points(names(n), &points, options).unwrap();
            assert_eq!((system.equations().len(), system.dimension(options)), (n, Ok(Some(0))));
            assert!(system.equations().iter().all(|f| points.iter().all(|p| f.evaluate(p) == 0)));
        }
        assert_eq!(System::through_points(names(2), &[], options), Err(Error::NoPoints));
        let short = System::through_points(names(2), &[vec![1.into()]], options);
        assert_eq!(short, Err(Error::WrongDimension { expected: 2, found: 1 }));
    }
}
