use ci_control::Rng;
use ci_gb::{Control, Ideal, Polynomial, Rational};
use ci_modular::SaturatedIdeal;

use crate::{ideal, random_polynomial};

#[test]
fn planted_roots_come_back_with_their_multiplicities() {
    // A grid has no separating variable, and (x, y) = (0, 1) is a fat point.
    let grid = ideal(&["x", "y"], &["x^2*(x - 1)*(2*x + 3)", "y*(y - 1)^3*(y + 1)"]);
    let representation = grid.univariate_representation(&Control::new()).unwrap();
    assert_eq!((representation.multiplicity(), representation.distinct()), (20, 9));
    for (x, x_power) in [(0, 2), (2, 1), (-3, 1)] {
        for (y, y_power) in [(0, 1), (2, 3), (-2, 1)] {
            let point = [x, y].map(|doubled| Rational::from_signeds(doubled, 2));
            let t: Rational =
                point.iter().zip(representation.form()).map(|(x, w)| x * Rational::from(w)).sum();
            let part =
                representation.parts().iter().find(|(part, _)| part.evaluate(&t) == 0).unwrap();
            assert_eq!(part.1, x_power * y_power);
            let denominator = representation.denominator().evaluate(&t);
            assert!(
                representation.numerators().iter().map(|n| n.evaluate(&t) / &denominator).eq(point)
            );
        }
    }
}

#[test]
fn representations_of_random_systems_satisfy_the_equations() {
    let (mut rng, control, mut with_roots) = (Rng::new(2), Control::new(), 0);
    for round in 0..90 {
        let n = 1 + round % 3;
        let ideal = Ideal::new(n, (0..n).map(|_| random_polynomial(n, 6, 3, &mut rng)).collect());
        let Ok(multiplicity) = ideal.multiplicity(&control) else { continue };
        let representation =
            SaturatedIdeal::new(n, ideal.generators().to_vec()).representation(&control).unwrap();
        assert_eq!(representation.multiplicity(), multiplicity);
        for (part, _) in representation.parts() {
            let vanishes = |g: &Polynomial| {
                representation.pull_back(g, &control).unwrap().div_exact(part).is_some()
            };
            assert!(ideal.generators().iter().all(vanishes));
            assert!(!vanishes(&(&ideal.generators()[0] + &Polynomial::one(n))));
            with_roots += 1;
        }
    }
    assert!(with_roots > 60);
}
