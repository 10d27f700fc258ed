//! A Gröbner basis as a function of the prime and of the parameters: learnt once, then replayed.

use ci_control::{Control, Interrupted, Rng};
use ci_f4::{Order, Polynomials, Purpose, leading_monomials};
use ci_modp::{LaneField, LaneMask, Lanes, Primes};
use ci_poly::{Monomial, TermOrder};
use ci_quotient::Leads;

use crate::error::{Error, retry};
use crate::input::Input;
use crate::lanes::broadcast;
use crate::localization::Localization;
use crate::member::Member;
use crate::step::{Coefficients, Route, Step};

/// The steps from the coefficients of an [`Input`] to those of the reduced basis of its saturated ideal.
pub struct Program {
    equations: usize,
    /// The nonzero polynomials that have an inverse variable.
    inverted: Vec<usize>,
    steps: Vec<Step>,
    supports: Vec<Vec<Monomial>>,
    /// So many of the steps lead to the degrevlex basis.
    graded_steps: usize,
    graded_supports: Vec<Vec<Monomial>>,
}

impl Program {
    /// Learns the program at a random prime and point, and confirms it against a run from scratch at
    /// another.
    pub fn learn(
        input: &Input,
        order: TermOrder,
        primes: &mut Primes,
        control: &Control,
    ) -> Result<Self, Error> {
        retry(|| {
            let [lesson, test] = [(); 2].map(|()| input.at_random(primes));
            let rng = primes.rng();
            let (learnt, expected) = rayon::join(
                || Self::run(&lesson, order, &Purpose::Learn, control),
                || test.basis(order, rng, &control.quiet()),
            );
            let (program, expected) = (learnt?.1, expected?);
            let (field, mut failed) = (LaneField::new(&[test.field]), LaneMask::default());
            let given = [test.equations.coefficients, test.nonzero.coefficients].concat();
            let replayed =
                program.replay(&field, broadcast(&field, &given), &mut failed, control)?;
            let agrees = program.supports == expected.supports
                && replayed == broadcast(&field, &expected.coefficients);
            if agrees && failed == LaneMask::default() { Ok(program) } else { Err(Error::Unlucky) }
        })
    }

    /// The reduced basis of `member`, and the program, which is of use only if that was the `purpose`.
    fn run(
        member: &Member,
        order: TermOrder,
        purpose: &Purpose,
        control: &Control,
    ) -> Result<(Polynomials, Self), Error> {
        let localization = Localization::new(member, purpose, control)?;
        let inverted = localization.inverted.clone();
        let mut route = Route::saturate(member, localization, purpose, control)?;
        let (graded_steps, graded_supports) = (route.steps.len(), route.basis.supports.clone());
        route.convert(Order::new(order, member.variables))?;
        let Route { basis, steps, .. } = route;
        let (equations, supports) = (member.equations.supports.len(), basis.supports.clone());
        Ok((basis, Self { equations, inverted, steps, supports, graded_steps, graded_supports }))
    }

    /// The monomials of the reduced basis.
    pub fn supports(&self) -> &[Vec<Monomial>] {
        &self.supports
    }

    /// The monomials of the reduced degrevlex basis.
    pub fn graded_supports(&self) -> &[Vec<Monomial>] {
        &self.graded_supports
    }

    /// The coefficients of the reduced basis. Lanes that stray from the program join `failed`.
    pub fn replay(
        &self,
        field: &LaneField,
        input: Vec<Vec<Lanes>>,
        failed: &mut LaneMask,
        control: &Control,
    ) -> Result<Vec<Vec<Lanes>>, Interrupted> {
        self.replay_steps(&self.steps, field, input, failed, control)
    }

    /// As [`replay`](Self::replay), as far as the reduced degrevlex basis.
    pub fn replay_graded(
        &self,
        field: &LaneField,
        input: Vec<Vec<Lanes>>,
        failed: &mut LaneMask,
        control: &Control,
    ) -> Result<Vec<Vec<Lanes>>, Interrupted> {
        self.replay_steps(&self.steps[..self.graded_steps], field, input, failed, control)
    }

    fn replay_steps(
        &self,
        steps: &[Step],
        field: &LaneField,
        mut input: Coefficients,
        failed: &mut LaneMask,
        control: &Control,
    ) -> Result<Coefficients, Interrupted> {
        let nonzero = input.split_off(self.equations);
        for &index in &self.inverted {
            input.push([&nonzero[index][..], &[field.sub(Lanes::ZERO, field.one())]].concat());
        }
        steps
            .iter()
            .try_fold(input, |basis, step| step.replay(field, basis, &nonzero, failed, control))
    }
}

impl Member {
    /// The reduced basis of the saturated ideal, with no program kept.
    pub fn basis(
        &self,
        order: TermOrder,
        rng: Rng,
        control: &Control,
    ) -> Result<Polynomials, Error> {
        Ok(Program::run(self, order, &Purpose::Basis(rng), control)?.0)
    }

    /// Leading monomials, perhaps in more variables, that leave the dimension and the number of roots
    /// of the saturated ideal. They come sooner than its basis.
    pub fn leads(&self, rng: Rng, control: &Control) -> Result<Leads, Error> {
        let (variables, equations) = (self.variables, self.equations.clone());
        if self.nonzero.supports.is_empty() {
            let order = Order::new(TermOrder::DegRevLex, variables);
            let leads = leading_monomials(equations, order, self.field, rng, control)?;
            return Ok(Leads::new(variables, leads));
        }
        let purpose = Purpose::Basis(rng);
        let localization = Localization::new(self, &purpose, control)?;
        if localization.remaining.is_empty() {
            return Ok(localization.leads);
        }
        let route = Route::saturate(self, localization, &purpose, control)?;
        Ok(Leads::of(variables, &route.basis.supports))
    }
}
