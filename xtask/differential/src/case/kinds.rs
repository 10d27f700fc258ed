//! The kinds of case. Each is a corner in which solvers go wrong.
//!
//! A kind gives only the equations. It marks what makes the corner with [`Draw::vanishing`], so that
//! a system lies in the corner and a family passes through it.

use ci_poly::{Polynomial, Rational};

use super::draw::{Chance, Draw};
use super::family::Case;
use super::tower::Tower;
use super::written::{with_angles, with_quotients, with_radicals, with_rates};

pub(crate) struct Kind {
    pub(crate) name: &'static str,
    /// Whether its sketches have a tower.
    pub(crate) is_planted: bool,
    pub(super) sketch: fn(&mut Draw) -> Sketch,
    /// Turns the polynomial case into another, or asks for a new draw.
    pub(super) rewrite: fn(&mut Draw, Case) -> Option<Case>,
}

const fn planted(name: &'static str, sketch: fn(&mut Draw) -> Sketch) -> Kind {
    Kind { name, is_planted: true, sketch, rewrite: |_, case| Some(case) }
}

const fn unplanted(name: &'static str, sketch: fn(&mut Draw) -> Sketch) -> Kind {
    Kind { is_planted: false, ..planted(name, sketch) }
}

pub(crate) const KINDS: &[Kind] = &[
    planted("simple", |draw| tower(draw, |draw, level, _| factor(draw, level))),
    planted("multiple", |draw| tower(draw, |draw, _, last| last + &draw.vanishing())),
    planted("clustered", |draw| {
        tower(draw, |draw, _, last| &(last + &draw.tiny()) + &draw.vanishing())
    }),
    planted("congruent", |draw| tower(draw, congruent_factor)),
    planted("zero-coordinates", |draw| {
        tower(draw, |draw, level, _| &draw.variable(level) + &draw.vanishing())
    }),
    planted("far", |draw| tower(draw, far_factor)),
    planted("nearly-real", nearly_real),
    unplanted("dense", |draw| {
        Sketch::of(draw.each(|draw, degree| draw.polynomial(0..=degree, 90)))
    }),
    unplanted("sparse", |draw| {
        Sketch::of(draw.each(|draw, degree| draw.polynomial(0..=degree, 35)))
    }),
    unplanted("products", products),
    unplanted("singular-root", singular_root),
    unplanted("at-infinity", at_infinity),
    unplanted("no-roots", no_roots),
    unplanted("curve", curve),
    Kind { rewrite: with_quotients, ..planted("planted-quotients", rational_roots) },
    Kind { rewrite: with_radicals, ..planted("planted-radicals", rational_roots) },
    Kind { rewrite: with_angles, ..planted("planted-angles", rational_roots) },
    Kind {
        rewrite: with_rates,
        ..planted("planted-rates", |draw| tower(draw, |draw, level, _| factor(draw, level)))
    },
    Kind { rewrite: with_quotients, ..unplanted("quotients", small) },
    Kind { rewrite: with_radicals, ..unplanted("radicals", small) },
    Kind { rewrite: with_angles, ..unplanted("angles", small) },
    Kind { rewrite: with_rates, ..unplanted("rates", products) },
];

pub(super) struct Sketch {
    pub(super) equations: Vec<Polynomial>,
    pub(super) tower: Option<Tower>,
    /// Polynomials that vanish at some of the roots, from which constraints are made. Not empty.
    pub(super) through_roots: Vec<Polynomial>,
}

impl Sketch {
    fn of(equations: Vec<Polynomial>) -> Self {
        Self { through_roots: equations.clone(), equations, tower: None }
    }

    fn of_factors(factors: Vec<Vec<Polynomial>>) -> Self {
        let product = |factors: &Vec<Polynomial>| factors.iter().cloned().reduce(|a, b| &a * &b);
        let equations = factors.iter().filter_map(product).collect();
        Self { equations, tower: None, through_roots: factors.concat() }
    }

    fn of_tower(draw: &mut Draw, levels: Vec<Vec<Polynomial>>) -> Self {
        let n = levels.len();
        let shear =
            |_| (draw.rng.index(n), draw.rng.index(n), Rational::from(draw.rng.between(-2, 2)));
        let shears = (0..3).map(shear).filter(|(i, j, _)| i != j).collect();
        let tower = Tower { levels, shears, lifts: Vec::new() };
        Self { tower: Some(tower.clone()), ..Self::of_factors(tower.sheared_levels()) }
    }
}

/// The variable of `level`, less a root that may depend on an earlier variable.
fn factor(draw: &mut Draw, level: usize) -> Polynomial {
    let mut root = &draw.constant() + &draw.vanishing();
    if level > 0 && draw.rng.one_in(2) {
        let earlier = draw.rng.index(level);
        root = &root + &(&draw.variable(earlier) * &draw.coefficient());
    }
    &draw.variable(level) - &root
}

/// Gives the factor of a level that makes the corner, from the last ordinary one.
type Corner = fn(&mut Draw, usize, &Polynomial) -> Polynomial;

fn tower(draw: &mut Draw, corner: Corner) -> Sketch {
    let mut levels = Vec::new();
    for (level, degree) in draw.degrees.clone().into_iter().enumerate() {
        let mut last = factor(draw, level);
        let mut factors = Vec::new();
        while factors.len() < degree as usize {
            let left = degree as usize - factors.len();
            if left > 1 && level + 1 == draw.degrees.len() && draw.rng.one_in(3) {
                factors.push(&(&last.pow(2) - &draw.constant()) + &draw.vanishing());
                factors.push(draw.exactly(1));
            } else if draw.rng.below(3) < if factors.is_empty() { 1 } else { 2 } {
                factors.push(corner(draw, level, &last));
            } else {
                last = factor(draw, level);
                factors.push(last.clone());
            }
        }
        levels.push(factors);
    }
    Sketch::of_tower(draw, levels)
}

/// A root that is the last one again, modulo some primes.
fn congruent_factor(draw: &mut Draw, _: usize, last: &Polynomial) -> Polynomial {
    let product = draw.product_of_primes();
    last + &draw.exactly(product)
}

/// A root that is at infinity, or nearly.
fn far_factor(draw: &mut Draw, level: usize, _: &Polynomial) -> Polynomial {
    let leading = if draw.rng.one_in(2) { draw.exactly(0) } else { draw.tiny() };
    &(&(&leading + &draw.vanishing()) * &draw.variable(level)) - &draw.constant()
}

/// Pairs of roots that are barely real, or barely not.
fn nearly_real(draw: &mut Draw) -> Sketch {
    let n = draw.degrees.len();
    let mut levels: Vec<_> = (0..n).map(|level| vec![factor(draw, level)]).collect();
    levels[n - 1][0] = &(&levels[n - 1][0].pow(2) + &draw.tiny()) + &draw.vanishing();
    if draw.degrees[0] > 1 {
        levels[0].push(factor(draw, 0));
    }
    Sketch::of_tower(draw, levels)
}

/// A small tower of linear factors, now and then repeated.
fn rational_roots(draw: &mut Draw) -> Sketch {
    draw.shrink();
    let mut levels = Vec::new();
    for (level, degree) in draw.degrees.clone().into_iter().enumerate() {
        let mut factors = vec![factor(draw, level)];
        while factors.len() < degree as usize {
            factors.push(match draw.rng.below(6) {
                0 => &factors[0] + &draw.vanishing(),
                1 => &draw.variable(level) + &draw.vanishing(),
                _ => factor(draw, level),
            });
        }
        levels.push(factors);
    }
    Sketch::of_tower(draw, levels)
}

/// Equations that leave room for the degrees that rewriting adds.
fn small(draw: &mut Draw) -> Sketch {
    draw.shrink();
    Sketch::of(draw.each(|draw, degree| draw.polynomial(0..=degree, 60)))
}

/// Equations that factor, so that irrational roots lie exactly on the boundaries of constraints.
fn products(draw: &mut Draw) -> Sketch {
    Sketch::of_factors(draw.each(|draw, degree| {
        let first = draw.rng.between(1, degree.into()) as u32;
        vec![draw.polynomial(0..=first, 70), draw.polynomial(0..=degree - first, 70)]
    }))
}

/// A root at which some equations have no linear terms, or share them.
fn singular_root(draw: &mut Draw) -> Sketch {
    let tangent = draw.polynomial(1..=1, 70);
    let at_origin = draw.each(|draw, degree| {
        let slope = &tangent * &draw.integer((degree == 1).into(), 1);
        let curved = if degree > 1 { draw.polynomial(2..=degree, 60) } else { draw.exactly(0) };
        &(&curved + &slope) + &draw.vanishing()
    });
    let mut images: Vec<_> = (0..tangent.variable_count()).map(|i| draw.variable(i)).collect();
    for image in &mut images[..at_origin.len()] {
        *image = &*image - &draw.integer(-1, 2);
    }
    let equations = at_origin.iter().map(|equation| equation.substitute(&images)).collect();
    images.truncate(at_origin.len());
    Sketch { equations, tower: None, through_roots: images }
}

/// Equations whose terms of highest degree have a common factor.
fn at_infinity(draw: &mut Draw) -> Sketch {
    let common = if draw.degrees.len() > 1 { draw.polynomial(1..=1, 70) } else { draw.exactly(0) };
    Sketch::of(draw.each(|draw, degree| {
        let direction = &common + &(&draw.vanishing() * &draw.any_variable());
        let top = &direction * &draw.polynomial(degree - 1..=degree - 1, 70);
        &top + &draw.polynomial(0..=degree - 1, 70)
    }))
}

/// The last equation is a constant more than a multiple of the first.
fn no_roots(draw: &mut Draw) -> Sketch {
    let mut equations = draw.each(|draw, degree| draw.polynomial(0..=degree, 70));
    let n = equations.len();
    let cofactor = draw.polynomial(0..=draw.degrees[n - 1].saturating_sub(draw.degrees[0]), 70);
    let multiple = if n > 1 { &equations[0] * &cofactor } else { draw.exactly(0) };
    let way_out = &draw.vanishing() * &draw.linear();
    equations[n - 1] = &(&multiple + &draw.constant()) + &way_out;
    Sketch::of(equations)
}

/// Two equations with a common factor, and isolated roots beside its zeros.
fn curve(draw: &mut Draw) -> Sketch {
    let common = if draw.rng.one_in(2) { draw.any_variable() } else { draw.linear() };
    let mut shared = 0;
    let equations = draw.each(|draw, degree| {
        shared += 1;
        let first = if shared <= 2 { common.clone() } else { draw.linear() };
        &(&first * &draw.polynomial(0..=degree - 1, 70)) + &draw.vanishing()
    });
    Sketch { equations, tower: None, through_roots: vec![common] }
}
