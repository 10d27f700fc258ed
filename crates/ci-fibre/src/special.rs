//! Members that the generic one says nothing about: those over a given hypersurface, and those with
//! roots that no nearby member has.

use ci_control::{Control, Interrupted, Rng};
use ci_lift::{Line, Scaling, Target, lift_polynomials};
use ci_modp::{DensePoly, Primes};
use ci_modular::{Error, Input, Member, RootNumbers, retry};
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
        let input =
            self.ideal.clone().with_equations([polynomial.clone()]).input(self.input.variables);
        let mut primes = self.primes("root over", &[factor.clone(), polynomial.clone()], control);
        let Some(member) = member_over(&input, factor, &mut primes, control)? else {
            return Ok(false);
        };
        Ok(member.leads(primes.rng(), &control.quiet())?.dimension().is_some())
    }

    /// The numbers of roots of the general member on the irreducible hypersurface `factor` = 0, or of the
    /// generic member, unless there are infinitely many. It is decided as in
    /// [`has_root_over`](Self::has_root_over).
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn roots_over(
        &self,
        factor: Option<&Polynomial>,
        control: &Control,
    ) -> Result<Option<RootNumbers>, Error> {
        let mut primes = self.primes("roots over", &Vec::from_iter(factor.cloned()), control);
        let member = match factor {
            Some(factor) => member_over(&self.input, factor, &mut primes, control)?,
            None => Some(self.input.at_random(&mut primes)),
        };
        let Some(member) = member else { return Ok(Some(RootNumbers::default())) };
        member.root_numbers(primes.rng(), &control.quiet())
    }

    /// The irreducible hypersurfaces of the parameters over which members have infinitely many roots,
    /// as a = 0 for (ax - a, y - x), or isolated roots that no nearby member has, as a = 1 for
    /// (x - a, x - 1). The basis over Q(a) may show no trace of them.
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

    /// The squarefree polynomial of the points of `line` whose members have roots of their own.
    ///
    /// Those with infinitely many meet every random hyperplane, and any other member that meets one misses the next.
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
            common = common.gcd(&eliminant(&cut, rng, control)?, field);
        }
        // By Krull's theorem, n equations in n + 1 unknowns have no isolated root.
        if self.ideal.equations().len() > n
            && let Some(points) = curve.isolated_part(rng.split(&"points"), control)?
        {
            common = common.mul(&eliminant(&points, rng, control)?, field);
        }
        Ok(common.squarefree_part(field))
    }
}

/// The member at a random point of the hypersurface `factor` = 0, unless that is constant.
fn member_over(
    input: &Input,
    factor: &Polynomial,
    primes: &mut Primes,
    control: &Control,
) -> Result<Option<Member>, Interrupted> {
    if !factor.occurring_variables().iter().any(|&parameter| parameter < input.parameters) {
        return Ok(None);
    }
    let (hypersurface, mut rng) = (Input::new(0, input.parameters, [factor]), primes.rng());
    loop {
        control.check()?;
        let line = Line::random(primes.draw(), input.parameters, &mut rng);
        if let Some(t) = hypersurface.on_line(&line)[0][0].find_root(line.field, &mut rng) {
            return Ok(Some(input.at(line.field, &line.at(t))));
        }
    }
}

/// The least polynomial in the last variable alone, which takes finitely many values at the roots.
fn eliminant(member: &Member, rng: &mut Rng, control: &Control) -> Result<DensePoly, Error> {
    let last = member.variables - 1;
    let basis =
        member.basis(TermOrder::Block { first: last }, Rng::new(rng.next_u64()), control)?;
    let lead = basis.supports.first().map(|support| &support[0]);
    let lead = lead.filter(|lead| lead.degree() == lead.exponent(last)).ok_or(Error::Unlucky)?;
    let mut coefficients = vec![0; lead.degree() as usize + 1];
    basis.terms(0).for_each(|(monomial, c)| coefficients[monomial.degree() as usize] = c);
    Ok(DensePoly::new(coefficients))
}
