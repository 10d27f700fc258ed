//! Members that the generic one says nothing about: those over a given hypersurface, and those with
//! infinitely many roots.

use ci_control::{Control, Rng};
use ci_lift::{Line, Scaling, Target, lift_polynomials};
use ci_modp::DensePoly;
use ci_modular::{Error, Input, retry};
use ci_poly::{Monomial, Polynomial, TermOrder};

use crate::fibre::Fibre;

impl Fibre {
    /// Whether `polynomial` vanishes at a root of the general member on the irreducible hypersurface
    /// `factor` = 0 of the parameters. It is decided at a random point of the hypersurface modulo a
    /// random prime, and a constant `factor` has none.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn has_root_over(
        &self,
        factor: &Polynomial,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<bool, Error> {
        let Input { variables, parameters, .. } = self.input;
        let hypersurface = Input::new(0, parameters, [factor]);
        if !factor.occurring_variables().iter().any(|&parameter| parameter < parameters) {
            return Ok(false);
        }
        let input = self.ideal.clone().with_equations([polynomial.clone()]).input(variables);
        let mut primes =
            self.primes("special member", &[factor.clone(), polynomial.clone()], control);
        let mut rng = primes.rng();
        loop {
            control.check()?;
            let line = Line::random(primes.draw(), parameters, &mut rng);
            if let Some(t) = hypersurface.on_line(&line)[0][0].find_root(line.field, &mut rng) {
                let member = input.at(line.field, &line.at(t));
                return Ok(member.leads(rng, &control.quiet())?.dimension().is_some());
            }
        }
    }

    /// The irreducible hypersurfaces of the parameters over which members have infinitely many roots,
    /// as a = 0 for (ax - a, y - x). The basis over Q(a) may show no trace of them.
    ///
    /// # Errors
    /// If the generic member has infinitely many roots, if interrupted, or past a limit.
    pub fn vertical_factors(&self, control: &Control) -> Result<Vec<Polynomial>, Error> {
        self.staircase()?;
        let variables = self.input.parameters;
        if variables == 0 || self.has_no_roots_at_infinity() {
            return Ok(Vec::new());
        }
        let (mut primes, quiet) = (self.primes("vertical", &[], control), control.quiet());
        let lifted = retry(|| {
            let mut rng = primes.rng();
            let line = Line::random(primes.draw(), variables, &mut rng);
            let degree = self.vertical_on(&line, &mut rng, control)?.degree().unwrap_or(0);
            let degrees = Vec::from_iter((degree > 0).then_some(degree));
            let target = Target {
                variables,
                degrees: &degrees,
                scaling: Scaling::UpToConstant,
                is_batched: false,
                phase: "members with infinitely many roots",
            };
            let restrict = |line: &Line| match self.vertical_on(line, &mut rng.split(line), &quiet)
            {
                Err(Error::Interrupted(reason)) => Err(reason),
                outcome => Ok(outcome.ok().map(|vertical| vec![vertical])),
            };
            Ok(lift_polynomials(
                |lines: &[Line]| lines.iter().map(restrict).collect(),
                target,
                &mut primes,
                control,
            )?)
        })?;
        let factors =
            self.factor_parts(lifted.into_iter().map(|part| (part, 1)).collect(), control)?;
        Ok(factors.into_iter().map(|(factor, _)| factor).collect())
    }

    /// The squarefree polynomial of the points of `line` whose members have infinitely many roots.
    ///
    /// Those members meet every random hyperplane, and any other member that meets one misses the next.
    fn vertical_on(
        &self,
        line: &Line,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<DensePoly, Error> {
        let (n, field) = (self.input.variables, line.field);
        let curve = self.input.over(line);
        let mut common = DensePoly::default();
        for _ in 0..2 {
            let mut cut = curve.clone();
            let monomials = (0..n).map(|variable| Monomial::power(n + 1, variable, 1));
            cut.equations
                .push(monomials.chain([Monomial::one(n + 1)]).map(|m| (m, field.random(rng))));
            let basis =
                cut.basis(TermOrder::Block { first: n }, Rng::new(rng.next_u64()), control)?;
            let least = basis
                .supports
                .first()
                .filter(|support| support[0].degree() == support[0].exponent(n));
            let least = least.ok_or(Error::Unlucky)?;
            let mut eliminant = vec![0; least[0].degree() as usize + 1];
            least
                .iter()
                .zip(&basis.coefficients[0])
                .for_each(|(monomial, &c)| eliminant[monomial.degree() as usize] = c);
            common = common.gcd(&DensePoly::new(eliminant), field);
        }
        Ok(common.div_rem(&common.gcd(&common.derivative(field), field), field).0)
    }
}
