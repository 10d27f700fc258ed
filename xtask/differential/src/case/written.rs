//! Cases as people write them, made from polynomial ones.
//!
//! A function of the new variables is put for each old one. Where that function has a rational
//! inverse, planted roots stay known. The helpers are tied to the variables by equations of their
//! own, which is not how the command treats them.

use ci_poly::{Polynomial, Rational};

use super::draw::{Chance, Draw};
use super::family::{Case, Constraint, Helper, Rates};
use crate::linear::Matrix;

/// Room for the variables, the parameters and then the helpers, while these are being added.
const RING: usize = 20;

/// Gives what is put for the old variable with this index.
type Image<'a> = fn(&mut Writer<'a>, usize) -> Polynomial;

struct Writer<'a> {
    draw: &'a mut Draw,
    old: &'a Case,
    names: Vec<String>,
    helpers: Vec<Helper>,
    /// For some unknowns, their numerator and denominator in the old variables.
    lifts: Vec<Option<[Polynomial; 2]>>,
    /// The cosine and the sine of the last angle.
    last_angle: Option<[usize; 2]>,
}

fn unknown(index: usize) -> Polynomial {
    Polynomial::variable(RING, index)
}

fn widened(polynomial: &Polynomial) -> Polynomial {
    polynomial.embed(RING, &Vec::from_iter(0..polynomial.variable_count()))
}

pub(super) fn with_quotients(draw: &mut Draw, old: Case) -> Option<Case> {
    let invertible: [Image; 2] = [Writer::same, Writer::reciprocal];
    rewrite(draw, &old, &invertible, &[Writer::same, Writer::ratio], 2)
}

pub(super) fn with_radicals(draw: &mut Draw, old: Case) -> Option<Case> {
    rewrite(draw, &old, &[Writer::same, Writer::square_root], &[Writer::distance], 6)
}

pub(super) fn with_angles(draw: &mut Draw, old: Case) -> Option<Case> {
    let invertible: [Image; 3] = [Writer::same, Writer::half_tangent, Writer::half_tangent];
    rewrite(draw, &old, &invertible, &[Writer::wave, Writer::wave, Writer::wave, Writer::wave], 6)
}

/// One equation in `divided_one_in` is also divided by something, which may vanish at its roots.
fn rewrite<'a>(
    draw: &'a mut Draw,
    old: &'a Case,
    invertible: &[Image<'a>],
    others: &[Image<'a>],
    divided_one_in: u64,
) -> Option<Case> {
    let choices =
        if old.tower.is_some() { invertible.to_vec() } else { [invertible, others].concat() };
    let (n, names) = (old.variables.len(), old.names.clone());
    let mut writer =
        Writer { draw, old, names, helpers: Vec::new(), lifts: vec![None; RING], last_angle: None };
    let mut images: Vec<_> =
        (0..n).map(|i| writer.draw.rng.pick(&choices)(&mut writer, i)).collect();
    images.extend((n..RING).map(unknown));
    let image = |polynomial: &Polynomial| widened(polynomial).substitute(&images);
    let factors = old.tower.iter().flat_map(|tower| tower.sheared_levels().concat());
    let mut divisors: Vec<_> =
        factors.chain([writer.draw.linear(), writer.draw.any_variable()]).collect();
    divisors.retain(|divisor| (0..n).any(|i| divisor.degree_in(i) > 0));
    let mut equations: Vec<_> = old.equations.iter().map(image).collect();
    for equation in &mut equations {
        if writer.draw.rng.one_in(divided_one_in) {
            // As (f + dg)/d - g, so that the quotient has to be brought over one denominator.
            let (divisor, g) =
                (image(&writer.draw.rng.pick(&divisors)), image(&writer.draw.constant()));
            *equation = &(&(&*equation + &(&divisor * &g)) * &writer.inverse(divisor)) - &g;
        }
    }
    let constraints =
        old.constraints.iter().map(|c| Constraint { polynomial: image(&c.polynomial), ..*c });
    writer.finish(equations, constraints.collect())
}

impl Writer<'_> {
    fn add(&mut self, name: String, helper: Helper) -> usize {
        self.names.push(name);
        self.helpers.push(helper);
        self.names.len() - 1
    }

    fn spelt(&self, polynomial: &Polynomial) -> String {
        polynomial
            .in_variables(&Vec::from_iter(0..self.names.len()))
            .display(&self.names)
            .to_string()
    }

    fn constant(&self, value: impl Into<Rational>) -> Polynomial {
        Polynomial::constant(RING, value.into())
    }

    fn inverse(&mut self, divisor: Polynomial) -> Polynomial {
        let text = self.spelt(&divisor);
        let name = if self.draw.rng.one_in(4) {
            format!("(({text})^-1)")
        } else {
            format!("(1/({text}))")
        };
        unknown(self.add(name, Helper::Inverse(divisor)))
    }

    fn radical(&mut self, square: Polynomial) -> usize {
        let text = self.spelt(&square);
        let name = if self.draw.rng.one_in(4) {
            format!("(({text})^(1/2))")
        } else {
            format!("sqrt({text})")
        };
        self.add(name, Helper::SquareRoot(square))
    }

    fn same(&mut self, i: usize) -> Polynomial {
        self.lifts[i] = Some([unknown(i), self.constant(1)]);
        unknown(i)
    }

    /// u = 1/(x - k), which is never 0.
    fn reciprocal(&mut self, i: usize) -> Polynomial {
        let k = widened(&(&self.draw.integer(-1, 2) + &self.draw.vanishing()));
        self.lifts[i] = Some([&(&k * &unknown(i)) + &self.constant(1), unknown(i)]);
        self.inverse(&unknown(i) - &k)
    }

    fn ratio(&mut self, i: usize) -> Polynomial {
        let divisor = widened(&self.draw.linear());
        &unknown(i) * &self.inverse(divisor)
    }

    /// u = sqrt(x + k) - 2, which is never below -2.
    fn square_root(&mut self, i: usize) -> Polynomial {
        let k = widened(&(&self.draw.integer(-1, 2) + &self.draw.vanishing()));
        let (index, root) = (self.radical(&unknown(i) + &k), &unknown(i) + &self.constant(2));
        self.lifts[i] = Some([&root.pow(2) - &k, self.constant(1)]);
        self.lifts[index] = Some([root, self.constant(1)]);
        &unknown(index) - &self.constant(2)
    }

    fn distance(&mut self, i: usize) -> Polynomial {
        let (other, offset) =
            (widened(&self.draw.any_variable()), widened(&self.draw.coefficient()));
        let index = self.radical(&(&unknown(i).pow(2) + &other.pow(2)) + &offset);
        &unknown(index) - &unknown(i).scale(&self.draw.rng.between(0, 2).into())
    }

    /// Makes variable `i` an angle. Returns the cosine and sine of it, or of its sum with the last
    /// angle, which is then returned too.
    fn angle(&mut self, i: usize) -> ([Polynomial; 2], Option<[usize; 2]>) {
        let name = &self.old.variables[i];
        self.names[i] = format!("sin({name})");
        let cosine = self.add(format!("cos({name})"), Helper::Cosine(i));
        let last = self.last_angle.replace([cosine, i]).filter(|_| self.draw.rng.one_in(2));
        let Some(added) = last else { return ([cosine, i].map(unknown), None) };
        let sum = format!("{} + {name}", self.old.variables[added[1]]);
        let [c, s] = turned([cosine, i].map(unknown), added.map(unknown));
        let sum = [("cos", c), ("sin", s)]
            .map(|(f, value)| self.add(format!("{f}({sum})"), Helper::Value(value)));
        (sum.map(unknown), last)
    }

    /// u = sin/(1 ± cos). With the minus, u = 0 is the angle pi.
    fn half_tangent(&mut self, i: usize) -> Polynomial {
        let (([cosine, sine], added), sign) = (self.angle(i), self.draw.rng.sign());
        let (u, one) = (unknown(i), self.constant(1));
        let mut turn = [(&one - &u.pow(2)).scale(&sign), u.scale(&2.into())];
        let mut scale = &one + &u.pow(2);
        if let Some([Some([c, divisor]), Some([s, _])]) =
            added.map(|pair| pair.map(|k| self.lifts[k].clone()))
        {
            (turn, scale) = (turned(turn, [c, -&s]), &scale * &divisor);
        }
        for (index, numerator) in self.last_angle.into_iter().flatten().zip(turn) {
            self.lifts[index] = Some([numerator, scale.clone()]);
        }
        &sine * &self.inverse(&one + &cosine.scale(&sign))
    }

    fn wave(&mut self, i: usize) -> Polynomial {
        let (([cosine, sine], added), name) = (self.angle(i), &self.old.variables[i]);
        match self.draw.rng.below(4) {
            0 if added.is_none() => {
                let [doubled, _] = turned([cosine.clone(), sine.clone()], [cosine, sine]);
                unknown(self.add(format!("cos(2*{name})"), Helper::Value(doubled))).scale(&3.into())
            }
            1 if added.is_none() => {
                let tangent = &sine * &self.inverse(cosine);
                unknown(self.add(format!("tan({name})"), Helper::Value(tangent)))
            }
            _ => {
                &cosine.scale(&self.draw.rng.between(1, 3).into())
                    + &sine.scale(&self.draw.rng.pick(&[-2, 1, 3]).into())
            }
        }
    }

    /// `None` if the text would lack a variable or a helper, or have none of these.
    fn finish(self, equations: Vec<Polynomial>, constraints: Vec<Constraint>) -> Option<Case> {
        let (n, first_helper) = (self.old.variables.len(), self.old.names.len());
        let mut used: Vec<_> = equations.iter().flat_map(Polynomial::occurring_variables).collect();
        for (k, helper) in self.helpers.iter().enumerate().rev() {
            match helper {
                Helper::Cosine(_) => {}
                _ if !used.contains(&(first_helper + k)) => return None,
                Helper::Inverse(p) | Helper::SquareRoot(p) | Helper::Value(p) => {
                    used.extend(p.occurring_variables())
                }
            }
        }
        if self.helpers.is_empty() || !(0..n).all(|i| used.contains(&i)) {
            return None;
        }
        let order: Vec<_> =
            (0..n).chain(first_helper..self.names.len()).chain(n..first_helper).collect();
        let placed = |polynomial: &Polynomial| polynomial.in_variables(&order);
        let helper = |helper: &Helper| match helper {
            Helper::Inverse(p) => Helper::Inverse(placed(p)),
            Helper::SquareRoot(p) => Helper::SquareRoot(placed(p)),
            Helper::Value(p) => Helper::Value(placed(p)),
            Helper::Cosine(angle) => Helper::Cosine(*angle),
        };
        let mut tower = self.old.tower.clone();
        if let Some(tower) = &mut tower {
            tower.lifts =
                order[..n + self.helpers.len()].iter().map(|&k| self.lifts[k].clone()).collect();
        }
        Some(Case {
            names: order.iter().map(|&k| self.names[k].clone()).collect(),
            helpers: self.helpers.iter().map(helper).collect(),
            equations: equations.iter().map(placed).collect(),
            constraints: constraints
                .iter()
                .map(|c| Constraint { polynomial: placed(&c.polynomial), ..*c })
                .collect(),
            tower,
            ..self.old.clone()
        })
    }
}

/// The cosine and sine of a sum, from those of its terms.
fn turned([c, s]: [Polynomial; 2], [other_c, other_s]: [Polynomial; 2]) -> [Polynomial; 2] {
    [&(&c * &other_c) - &(&s * &other_s), &(&s * &other_c) + &(&c * &other_s)]
}

/// Takes the equations for rates of change. Without planted roots, the second may undo the first.
pub(super) fn with_rates(draw: &mut Draw, mut case: Case) -> Option<Case> {
    case.is_square().then_some(())?;
    // A relation among the rates would be a conservation law that the truth knows nothing of.
    let at_random =
        case.equations_at(&case.base.iter().map(|_| draw.rng.generic()).collect::<Vec<_>>());
    let product =
        |f: &Polynomial, g: &Polynomial| f.terms().iter().map(|(m, c)| c * g.coefficient(m)).sum();
    Matrix(at_random.iter().map(|f| at_random.iter().map(|g| product(f, g)).collect()).collect())
        .inverse()?;
    let mut rates = Rates { rates: case.equations.clone(), initial: None };
    if case.tower.is_none() && rates.rates.len() > 1 && draw.rng.one_in(2) {
        let initial: Vec<_> = case.variables.iter().map(|_| draw.rng.special()).collect();
        case.equations[1] =
            &(&draw.variable(0) + &draw.variable(1)) - &draw.exactly(&initial[0] + &initial[1]);
        // The manual puts the laws after the independent rates.
        case.equations[1..].rotate_left(1);
        rates.rates[1] = -&rates.rates[0];
        rates.initial = Some(initial);
    }
    Some(Case { rates: Some(rates), ..case })
}
