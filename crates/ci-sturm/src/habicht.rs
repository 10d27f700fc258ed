//! Sturm-Habicht sequences of polynomials whose coefficients depend on parameters (González-Vega,
//! Lombardi, Recio and Roy, "Sturm-Habicht sequence", 1989).

use std::cmp::Ordering;
use std::fmt;

use ci_control::{Control, Interrupted};
use ci_poly::Polynomial;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Sign;

/// The signed subresultants of `P` and its derivative in one variable.
///
/// The other variables are parameters. Wherever the leading coefficient of `P` is not zero, the
/// signs of the [principal coefficients](Self::principal_coefficients) fix the number of distinct
/// real roots. All polynomials stay in the ring of `P`.
///
/// ```
/// use ci_sturm::{Control, Polynomial, SturmHabicht};
///
/// let names = ["x", "p", "q"];
/// let cubic = Polynomial::parse("x^3 + p*x + q", &names)?;
/// let sequence = SturmHabicht::new(&cubic, 0, &Control::new())?;
/// let three: Vec<_> = sequence.sign_conditions(3).map(|c| c.display(&names).to_string()).collect();
/// assert_eq!(three, ["p < 0 and 4*p^3 + 27*q^2 < 0"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SturmHabicht {
    polynomials: Vec<Polynomial>,
    principal: Vec<Polynomial>,
}

/// Strict inequalities that hold together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignCondition {
    signs: Vec<(Polynomial, Ordering)>,
}

/// A polynomial in the main variable, low degree first, with no zero at the top.
type Coefficients = Vec<Polynomial>;

impl SturmHabicht {
    /// The sequence of `polynomial` with respect to the variable of index `variable`. It is empty
    /// for the zero polynomial, and a variable past the last is one that does not occur.
    ///
    /// # Errors
    /// When `control` stops the work.
    pub fn new(
        polynomial: &Polynomial,
        variable: usize,
        control: &Control,
    ) -> Result<Self, Interrupted> {
        let ring = polynomial.variable_count();
        let split = |p: &Polynomial| trimmed(p.coefficients_in(variable));
        let sequence = signed_subresultants(
            split(polynomial),
            split(&polynomial.derivative(variable)),
            control,
        )?;
        let main = Polynomial::variable(ring, variable);
        let joined = |member: &Coefficients| {
            member.iter().rev().fold(Polynomial::zero(ring), |sum, c| &(&sum * &main) + c)
        };
        let principal = |(degree, member): (usize, &Coefficients)| {
            member.get(degree).cloned().unwrap_or_else(|| Polynomial::zero(ring))
        };
        Ok(Self {
            polynomials: sequence.iter().rev().map(joined).collect(),
            principal: sequence.iter().enumerate().rev().map(principal).collect(),
        })
    }

    /// `StHa_n = P`, `StHa_(n-1) = P'`, and so on down to `StHa_0`; `StHa_j` has degree at most `j`.
    pub fn polynomials(&self) -> &[Polynomial] {
        &self.polynomials
    }

    /// The coefficient of degree `j` in `StHa_j`, for `j` from `n` down to 0. The last is the
    /// discriminant times the leading coefficient.
    pub fn principal_coefficients(&self) -> &[Polynomial] {
        &self.principal
    }

    /// The number of distinct real roots at `point`, which has a value for every variable of the
    /// ring; that of the main one is ignored. `None` where the leading coefficient is zero.
    pub fn count_real_roots(&self, point: &[Rational]) -> Option<usize> {
        let signs: Vec<Ordering> =
            self.principal.iter().map(|c| c.evaluate(point).sign()).collect();
        signs.first()?.is_ne().then(|| real_count(&signs))
    }

    /// The ways in which the principal coefficients give `real` roots, where none of them vanishes
    /// that does not always. Some may hold at no real point.
    ///
    /// The iterator tries both signs for each distinct coefficient, so it suits low degrees.
    pub fn sign_conditions(&self, real: usize) -> impl Iterator<Item = SignCondition> {
        // Each coefficient is a constant times 1 or times one of the distinct `tests`.
        let mut tests: Vec<Polynomial> = Vec::new();
        let mut multiples = Vec::new();
        for coefficient in &self.principal {
            let sign = coefficient.terms().first().map_or(Ordering::Equal, |(_, c)| c.sign());
            let test = coefficient.as_constant().is_none().then(|| {
                let primitive = coefficient.primitive();
                tests.iter().position(|test| *test == primitive).unwrap_or_else(|| {
                    tests.push(primitive);
                    tests.len() - 1
                })
            });
            multiples.push((sign, test));
        }
        let choices = std::iter::successors(Some(vec![Ordering::Greater; tests.len()]), |signs| {
            let last = signs.iter().rposition(|sign| sign.is_gt())?;
            let mut next = signs.clone();
            next[last] = Ordering::Less;
            next[last + 1..].fill(Ordering::Greater);
            Some(next)
        });
        choices.filter_map(move |choice| {
            let signs: Vec<Ordering> = multiples
                .iter()
                .map(|&(sign, test)| match test {
                    Some(test) if choice[test].is_lt() => sign.reverse(),
                    _ => sign,
                })
                .collect();
            (!signs.is_empty() && real_count(&signs) == real)
                .then(|| SignCondition { signs: tests.iter().cloned().zip(choice).collect() })
        })
    }
}

/// Prints a line for each member, with the variables named `x0`, `x1` and so on.
impl fmt::Display for SturmHabicht {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let members: Vec<_> = self.polynomials.iter().map(Polynomial::to_string).collect();
        f.write_str(&members.join("\n"))
    }
}

impl SignCondition {
    /// Each polynomial, primitive, with how it compares with 0.
    pub fn signs(&self) -> &[(Polynomial, Ordering)] {
        &self.signs
    }

    /// Whether all the inequalities hold at `point`.
    pub fn holds_at(&self, point: &[Rational]) -> bool {
        self.signs.iter().all(|(polynomial, sign)| polynomial.evaluate(point).sign() == *sign)
    }

    /// The inequalities joined by `and`, or `always` if there are none.
    pub fn display(&self, names: &[impl AsRef<str>]) -> impl fmt::Display {
        let inequality = |(polynomial, sign): &(Polynomial, Ordering)| {
            format!("{} {} 0", polynomial.display(names), if sign.is_lt() { '<' } else { '>' })
        };
        let inequalities: Vec<String> = self.signs.iter().map(inequality).collect();
        if inequalities.is_empty() { "always".into() } else { inequalities.join(" and ") }
    }
}

/// Prints with the variables named `x0`, `x1` and so on.
impl fmt::Display for SignCondition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.display(&[] as &[&str]))
    }
}

/// Permanences minus variations. Across a run of zeros a pair counts only if the run has even
/// length `2k`, and then with the sign `(-1)^k`. Signs that no polynomial has may give `usize::MAX`.
fn real_count(signs: &[Ordering]) -> usize {
    let nonzero: Vec<(usize, &Ordering)> =
        signs.iter().enumerate().filter(|(_, s)| s.is_ne()).collect();
    let weights = nonzero.windows(2).map(|pair| {
        let zeros = pair[1].0 - pair[0].0 - 1;
        let permanence = if pair[0].1 == pair[1].1 { 1 } else { -1 };
        [permanence, 0, -permanence, 0][zeros % 4]
    });
    usize::try_from(weights.sum::<isize>()).unwrap_or(usize::MAX)
}

/// The members by index, from the structure theorem: they come in blocks whose first and last
/// members are proportional, with zeros between.
fn signed_subresultants(
    polynomial: Coefficients,
    derivative: Coefficients,
    control: &Control,
) -> Result<Vec<Coefficients>, Interrupted> {
    let mut sequence = vec![Vec::new(); polynomial.len()];
    let Some(leading) = polynomial.last() else { return Ok(sequence) };
    // The principal coefficient that ends the block above, and the leading one that begins it.
    let mut principal_above = Polynomial::one(leading.variable_count());
    let mut leading_above = principal_above.clone();
    sequence[polynomial.len() - 1].clone_from(&polynomial);
    let (mut above, mut member) = (polynomial, derivative);
    while let Some(leading) = member.last().cloned() {
        let (index, degree) = (above.len() - 2, member.len() - 1);
        let mut principal = leading.clone();
        for gap in 1..=index - degree {
            let next = quotient(&(&principal * &leading), &principal_above);
            principal = if gap % 2 == 0 { next } else { -&next };
        }
        sequence[degree] = member.iter().map(|c| quotient(&(c * &principal), &leading)).collect();
        sequence[index].clone_from(&member);
        let multiplier = &leading * &principal;
        let scaled = above.iter().map(|c| c * &multiplier).collect();
        let divisor = -&(&principal_above * &leading_above);
        let below =
            remainder(scaled, &member, control)?.iter().map(|c| quotient(c, &divisor)).collect();
        above = std::mem::replace(&mut member, below);
        (principal_above, leading_above) = (principal, leading);
    }
    Ok(sequence)
}

/// The remainder of a division whose quotient has polynomial coefficients.
fn remainder(
    mut dividend: Coefficients,
    divisor: &Coefficients,
    control: &Control,
) -> Result<Coefficients, Interrupted> {
    let degree = divisor.len() - 1;
    while dividend.len() > degree
        && let Some(top) = dividend.pop()
    {
        let factor = quotient(&top, &divisor[degree]);
        for (target, term) in dividend.iter_mut().rev().zip(divisor[..degree].iter().rev()) {
            control.check()?;
            *target = &*target - &(&factor * term);
        }
    }
    Ok(trimmed(dividend))
}

fn quotient(dividend: &Polynomial, divisor: &Polynomial) -> Polynomial {
    dividend.div_exact(divisor).expect("the divisions of the subresultant theorem are exact")
}

fn trimmed(mut coefficients: Coefficients) -> Coefficients {
    while coefficients.pop_if(|top| top.is_zero()).is_some() {}
    coefficients
}
