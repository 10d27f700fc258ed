//! Proves the condition numbers of Hilbert matrices, raising the precision only where it is needed.

use ci_linalg::{Ball, Enclosure, Interval, Matrix, Norm, Rational};

fn main() {
    for n in [2, 4, 8, 16, 32] {
        let hilbert = Matrix::from_fn(n, n, |i, j| Rational::from_unsigneds(1, i + j + 1));
        let is_sharp = |[kappa]: &[Enclosure; 1]| kappa.has_digits(8);
        let in_doubles = hilbert.map(Interval::from_rational).condition_numbers([Norm::Two]);
        let in_balls = (7..12).map(|k| {
            let balls = hilbert.map(|entry| Ball::from_rational(entry, 1 << k));
            balls.condition_numbers([Norm::Two])
        });
        if let Some([kappa]) = [in_doubles].into_iter().chain(in_balls).flatten().find(is_sharp) {
            println!("order {n:2}: kappa_2 in {kappa}");
        }
    }
}
