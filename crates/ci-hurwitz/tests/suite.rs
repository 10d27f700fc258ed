//! Matrices with planted eigenvalues, hidden by changes of basis.

use std::cmp::Ordering;

use ci_control::{Control, Interrupted, Rng};
use ci_hurwitz::{Fraction, Inertia, MatrixAtPoint, hopf_polynomials, inertia, unstable_count};
use ci_interval::{Ball, Enclosure, Interval, Rational};
use ci_linalg::Matrix;
use ci_poly::Polynomial;

/// A matrix in one variable t, at t = √2.
struct AtRootTwo {
    entries: Vec<Vec<Fraction>>,
    is_known_singular: bool,
    exact_signs: usize,
}

/// The a and b of a + b√2.
fn reduced(polynomial: &Polynomial) -> [Rational; 2] {
    let mut parts = [Rational::from(0), Rational::from(0)];
    for (monomial, coefficient) in polynomial.terms() {
        let degree = monomial.exponents().first().copied().unwrap_or(0);
        parts[degree as usize % 2] += coefficient << (degree / 2);
    }
    parts
}

impl MatrixAtPoint for AtRootTwo {
    type Error = Interrupted;

    fn enclose(&mut self, bits: u64) -> Result<Option<Matrix<Ball>>, Interrupted> {
        let t = Ball::from_enclosure(&Enclosure::point(2.into()).sqrt(bits), bits);
        let value = |polynomial: &Polynomial| -> Ball {
            let terms = polynomial.terms().iter();
            terms.map(|(m, c)| &Ball::from_rational(c, bits) * &t.pow(m.exponents()[0])).sum()
        };
        let row = |row: &Vec<Fraction>| {
            row.iter().map(|(above, below)| value(above).checked_div(&value(below))).collect()
        };
        Ok(self.entries.iter().map(row).collect::<Option<_>>().and_then(Matrix::from_rows))
    }

    fn fractions(&mut self) -> Result<Vec<Vec<Fraction>>, Interrupted> {
        Ok(self.entries.clone())
    }

    fn sign_of(&mut self, polynomial: &Polynomial) -> Result<Ordering, Interrupted> {
        self.exact_signs += 1;
        let [a, b] = reduced(polynomial);
        let larger = if &a * &a > (&b * &b) << 1u32 { a } else { b };
        Ok(larger.cmp(&0.into()))
    }

    fn is_known_singular(&mut self) -> bool {
        self.is_known_singular
    }
}

fn fractions(rows: &[&[&str]], names: &[&str]) -> Vec<Vec<Fraction>> {
    let parse = |text: &str| Polynomial::parse(text, names).unwrap();
    let entry = |text: &&str| {
        let (above, below) = text.split_once(" over ").unwrap_or((text, "1"));
        (parse(above), parse(below))
    };
    rows.iter().map(|row| row.iter().map(entry).collect()).collect()
}

fn at_root_two(entries: Vec<Vec<Fraction>>) -> AtRootTwo {
    AtRootTwo { entries, is_known_singular: false, exact_signs: 0 }
}

/// A dense matrix with the eigenvalues `real ± i·imaginary`, times √2. Repeated ones may be defective.
fn planted(spectrum: &[(Rational, Rational)], rng: &mut Rng) -> (AtRootTwo, Inertia) {
    let order = spectrum.iter().map(|(_, imaginary)| 1 + usize::from(*imaginary != 0)).sum();
    let mut small = |bound: u64| rng.next_u64() % bound;
    let mut a = vec![vec![Rational::from(0); order]; order];
    let (mut i, mut expected) = (0, Inertia::default());
    for (real, imaginary) in spectrum {
        let size = 1 + usize::from(*imaginary != 0);
        a[i][i + size..].fill_with(|| small(2).into());
        (i..i + size).for_each(|k| a[k][k] = real.clone());
        if size == 2 {
            (a[i][i + 1], a[i + 1][i]) = (imaginary.clone(), -imaginary);
        }
        expected.unstable += if *real > 0 { size } else { 0 };
        expected.central += if *real == 0 { size } else { 0 };
        i += size;
    }
    for _ in 0..4 * order {
        let (i, j) = (small(order as u64) as usize, small(order as u64) as usize);
        if i != j {
            let added = a[j].clone();
            a[i].iter_mut().zip(added).for_each(|(x, y)| *x += y);
            a.iter_mut().for_each(|row| row[j] = &row[j] - &row[i]);
        }
    }
    let entry = |x: &Rational| (Polynomial::variable(1, 0).scale(x), Polynomial::one(1));
    (at_root_two(a.iter().map(|row| row.iter().map(entry).collect()).collect()), expected)
}

fn rng() -> Rng {
    Control::new().rng(&"hurwitz")
}

#[test]
fn small_integer_spectra_meet_every_exceptional_case() {
    let mut rng = rng();
    let mut central = 0;
    for round in 0..200 {
        let mut pick = |low: i64| Rational::from(low + (rng.next_u64() % 3) as i64);
        let spectrum: Vec<_> = (0..1 + round % 4).map(|_| (pick(-1), pick(0))).collect();
        let (mut matrix, expected) = planted(&spectrum, &mut rng);
        assert_eq!(inertia(&mut matrix, &Control::new()), Ok(Some(expected)), "{spectrum:?}");
        assert_eq!(matrix.exact_signs == 0, expected.central == 0, "{spectrum:?}");
        let whole = matrix.enclose(64).unwrap().unwrap();
        let doubles = whole.map(|x| Interval::from_enclosure(&x.enclosure()));
        assert!(
            unstable_count(&doubles)
                .is_none_or(|unstable| expected == Inertia { unstable, central: 0 })
        );
        central += expected.central;
    }
    assert!(central > 100);
}

#[test]
fn thirty_stiff_eigenvalues_need_no_expansion() {
    let mut rng = rng();
    let size = |k: i64| Rational::from(3) << (4 * k - 40);
    let real = |k| if k % 7 == 3 { size(k) } else { -size(k) };
    let mut spectrum: Vec<_> =
        (0..20).map(|k| (real(k), if k % 2 == 0 { size(19 - k) } else { 0.into() })).collect();
    let (mut matrix, expected) = planted(&spectrum, &mut rng);
    assert_eq!((matrix.entries.len(), expected.unstable), (30, 4));
    assert_eq!(inertia(&mut matrix, &Control::new()), Ok(Some(expected)));

    spectrum = (0..12).map(|k| (Rational::from(k - 2), 0.into())).collect();
    let (mut matrix, expected) = planted(&spectrum, &mut rng);
    matrix.is_known_singular = true;
    assert_eq!(inertia(&mut matrix, &Control::new()), Ok(Some(expected)));
    assert_eq!((expected.central, matrix.exact_signs), (1, 0));
}

#[test]
fn a_pair_very_near_the_axis_is_not_on_it() {
    for (real, unstable, central) in [("t^2 - 2", 0, 2), ("t^2 - 2 + 1/10^900", 2, 0)] {
        let mut matrix =
            at_root_two(fractions(&[&[real, "1 over t"], &["t over t - 3", "0"]], &["t"]));
        assert_eq!(inertia(&mut matrix, &Control::new()), Ok(Some(Inertia { unstable, central })));
    }
}

#[test]
fn a_matrix_at_its_pole_has_no_inertia() {
    let mut matrix = at_root_two(fractions(&[&["1 over t^2 - 2"]], &["t"]));
    assert_eq!(inertia(&mut matrix, &Control::new()), Ok(None));
}

#[test]
fn hopf_polynomials_are_those_of_the_blocks_without_their_poles() {
    let names = ["a", "b"];
    // A negative loop of three, which feeds a pair and a lone row.
    let matrix = fractions(
        &[
            &["-1", "0", "-a over 1 + b", "0", "0", "0"],
            &["1", "-1", "0", "0", "0", "0"],
            &["0", "1", "-1", "0", "0", "0"],
            &["a", "0", "0", "a over b", "1", "0"],
            &["0", "0", "0", "-1", "-2", "0"],
            &["0", "0", "0", "0", "1", "b"],
        ],
        &names,
    );
    let expected = ["a - 8*b - 8", "a - 2*b"].map(|text| Polynomial::parse(text, &names).unwrap());
    assert_eq!(hopf_polynomials(&matrix, &Control::new()).unwrap(), expected);
}
