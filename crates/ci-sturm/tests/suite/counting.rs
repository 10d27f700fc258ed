use ci_control::Rng;
use ci_sturm::*;

use crate::corner_heavy;

#[test]
fn the_four_methods_agree() {
    let (mut rng, control) = (Rng::new(2), Control::new());
    for _ in 0..400 {
        let p = corner_heavy(&mut rng);
        let count = count_real_roots(&p, &control).unwrap();
        let sturm = SturmSequence::new(&p, &control).unwrap();
        let habicht =
            SturmHabicht::new(&Polynomial::from_univariate(1, 0, &p), 0, &control).unwrap();
        assert_eq!(sturm.count(), count, "{p:?}");
        assert_eq!(hermite_count(&p, &control), Ok(count), "{p:?}");
        assert_eq!(habicht.count_real_roots(&[0.into()]), Some(count), "{p:?}");

        let rank = hermite_matrix(&p, &control).unwrap().inertia(&control).unwrap().rank();
        assert_eq!(Some(rank), p.squarefree_part(&control).unwrap().degree());

        let mut end = || Rational::from_signeds(rng.between(-6, 6), rng.between(1, 4));
        let window = Enclosure::between(end(), end());
        let inside = isolate_between(&p, &window, &control).unwrap();
        assert_eq!(inside.len(), sturm.count_between(&window), "{p:?} on {window}");
        assert!(inside.iter().all(|root| window.encloses(&root.enclosure())));
    }
}

#[test]
fn inertia_needs_no_nonzero_diagonal() {
    let matrix = |rows: &[[i32; 3]]| {
        SymmetricMatrix::new(rows.iter().map(|row| row.map(Rational::from).to_vec()).collect())
    };
    // The eigenvalues are 2, -1, -1.
    let inertia = matrix(&[[0, 1, 1], [1, 0, 1], [1, 1, 0]]).unwrap().inertia(&Control::new());
    assert_eq!(inertia.map(|inertia| (inertia.positive, inertia.negative)), Ok((1, 2)));
    assert_eq!(matrix(&[[0, 1, 1], [2, 0, 1], [1, 1, 0]]), None);
    assert_eq!(matrix(&[[0, 1, 1]]), None);
}

#[test]
fn parametric_sequences_specialize() {
    let (mut rng, control) = (Rng::new(3), Control::new());
    for text in ["a*x^6 + b*x + 1", "x^5 + a*x^2 + b", "(x^2 - a)^2*(b*x^3 + 1)", "a*x + b"] {
        let family = Polynomial::parse(text, &["x", "a", "b"]).unwrap();
        let sequence = SturmHabicht::new(&family, 0, &control).unwrap();
        for _ in 0..60 {
            let point = [0, rng.between(-4, 4), rng.between(-4, 4)].map(Rational::from);
            let member = family.specialize(&[None, Some(point[1].clone()), Some(point[2].clone())]);
            let Some(count) = sequence.count_real_roots(&point) else {
                assert!(member.degree_in(0) < family.degree_in(0), "{text} at {point:?}");
                continue;
            };
            assert_eq!(count_real_roots(&member.to_univariate(0).unwrap(), &control), Ok(count));
            for other in (0..8).filter(|&other| other != count) {
                assert!(!sequence.sign_conditions(other).any(|signs| signs.holds_at(&point)));
            }
        }
    }
}

#[test]
fn gives_the_sequence_and_the_region_of_example_2_22() {
    let parse = |text: &str| Polynomial::parse(text, &["y", "a1", "a2"]).unwrap();
    let quartic = parse("y^4 + 2*a1*y^3 + (a1^2 + a2)*y^2 + 2*a1*a2*y + a1^2*a2 + 1");
    let r = "a1^2 - 2*a2";
    let l = "a1^4*a2 + 2*a1^2*a2^2 + 2*a1^2 + a2^3 - 4*a2";
    let h = "a1^6*a2 + 3*a1^4*a2^2 + a1^4 + 3*a1^2*a2^3 + 20*a1^2*a2 + a2^4 - 8*a2^2 + 16";
    let sequence = SturmHabicht::new(&quartic, 0, &Control::new()).unwrap();
    let expected = ["1", "4", &format!("4*({r})"), &format!("-8*({l})"), &format!("16*({h})")];
    assert_eq!(sequence.principal_coefficients(), expected.map(parse));
    assert_eq!(sequence.polynomials()[..2], [quartic.clone(), quartic.derivative(0)]);

    let [four] = &sequence.sign_conditions(4).collect::<Vec<_>>()[..] else { panic!("not one") };
    let (less, greater) = (std::cmp::Ordering::Less, std::cmp::Ordering::Greater);
    assert_eq!(four.signs(), [(parse(r), greater), (parse(l), less), (parse(h), greater)]);
    assert!(four.holds_at(&[0, 0, -5].map(Rational::from)));
}
