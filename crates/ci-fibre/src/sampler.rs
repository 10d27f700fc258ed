//! The values of a function of the parameters along up to sixteen lines at once, at steps of one.
//!
//! With eight lines or fewer, each has several lanes, which share its values between them.

use ci_control::{Control, Interrupted, Rng};
use ci_lift::Line;
use ci_modp::{
    DensePoly, Determinants, Differences, Extrapolation, LANES, LaneField, LaneMask, Lanes,
};
use ci_modular::Reduced;
use ci_quotient::{Algebra, Pairing};

use crate::element::{Element, ReducedElement};
use crate::fibre::Fibre;
use crate::function::Function;
use crate::position::Position;
use crate::tuning::MATRICES_AT_ONCE;

pub(crate) struct LineSampler<'a> {
    fibre: &'a Fibre,
    function: &'a Function<'a>,
    field: &'a LaneField,
    control: &'a Control,
    position: Position<'a>,
    input: Reduced<'a>,
    element: Option<ReducedElement<'a>>,
    weights: Vec<Lanes>,
    /// For a polynomial norm, the matrix along the line.
    matrix: Option<Extrapolation>,
    determinants: Determinants,
    lines: usize,
    /// After each step, t and the value.
    values: Vec<[Lanes; 2]>,
    failed: LaneMask,
}

impl<'a> LineSampler<'a> {
    pub(crate) fn new(
        fibre: &'a Fibre,
        function: &'a Function<'a>,
        field: &'a LaneField,
        lines: &[Line],
        rng: &mut Rng,
        control: &'a Control,
    ) -> Self {
        let size = |supports: &[Vec<_>]| supports.iter().map(Vec::len).sum();
        let weights = match function {
            Function::BasisCoefficients => size(fibre.program.supports()),
            Function::GradedCoefficients => size(fibre.program.graded_supports()),
            Function::LinearNorm(_) => fibre.input.variables + 1,
            _ => 0,
        };
        let order = match function {
            Function::LinearNorm(staircase) => staircase.len(),
            Function::Discriminant(minor) => minor.order,
            Function::Norm(element) | Function::PolynomialNorm(element, _) => {
                element.staircase.len()
            }
            _ => 0,
        };
        Self {
            determinants: Determinants::new(order),
            position: Position::random(field, lines, rng),
            input: fibre.input.reduce(field),
            weights: (0..weights).map(|_| random_weight(field, lines.len(), rng)).collect(),
            matrix: None,
            lines: lines.len(),
            values: Vec::new(),
            failed: LaneMask::default(),
            fibre,
            function,
            field,
            control,
            element: None,
        }
    }

    /// The number of values so far on each line.
    pub(crate) fn count(&self) -> usize {
        self.values.len() * (LANES / self.lines)
    }

    /// Takes at least `count` more values on each line.
    pub(crate) fn advance(&mut self, count: usize) -> Result<(), Interrupted> {
        let steps = count.div_ceil(LANES / self.lines);
        let values = match self.function {
            Function::PolynomialNorm(element, pairing) => {
                self.extrapolated_norms(element, pairing.as_ref(), steps)?
            }
            _ => (0..steps).map(|_| self.next_value()).collect::<Result<_, _>>()?,
        };
        let one = self.field.one();
        let mut t = (0..steps).fold(self.position.t, |t, _| self.field.sub(t, one));
        for value in values {
            t = self.field.add(t, one);
            self.values.push([t, value]);
        }
        Ok(())
    }

    /// Whether line number `line` is lost: a lane of it has failed, or two have met.
    pub(crate) fn has_failed(&self, line: usize) -> bool {
        let (field, t) = (self.field.field(line), self.field.residues(self.position.t));
        let have_met =
            |a: usize, b: usize| a != b && (field.sub(t[a], t[b]) as usize) < self.values.len();
        self.lanes_of(line).any(|lane| {
            self.failed.contains(lane) || self.lanes_of(line).any(|other| have_met(lane, other))
        })
    }

    fn lanes_of(&self, line: usize) -> impl Iterator<Item = usize> {
        (line..LANES).step_by(self.lines).take(LANES / self.lines)
    }

    /// For each line, the fraction that takes the values so far, if one does with a value to spare.
    /// If it `is_polynomial`, no value need be spare.
    pub(crate) fn fractions(&self, is_polynomial: bool) -> Vec<Option<(DensePoly, DensePoly)>> {
        let [nodes, values] = [0, 1].map(|side| {
            self.field.unzip(&self.values.iter().map(|pair| pair[side]).collect::<Vec<_>>())
        });
        let gather = |lanes: &[Vec<u32>], line| {
            self.lanes_of(line).flat_map(|lane| &lanes[lane]).copied().collect::<Vec<_>>()
        };
        // With one lane a line the nodes are evenly spaced, and all lines interpolate together.
        let mut together = (LANES / self.lines == 1).then(|| {
            let mut differences = Differences::new(1);
            for [_, value] in &self.values {
                differences.push(self.field, &[*value], self.failed);
            }
            differences.polynomials(self.field, self.position.t)
        });
        let fraction = |line: usize| {
            let field = Some(self.field.field(line)).filter(|_| !self.has_failed(line))?;
            let interpolant = match &mut together {
                Some(polynomials) => std::mem::take(&mut polynomials[0][line]),
                None => {
                    DensePoly::interpolate(&gather(&nodes, line), &gather(&values, line), field)?
                }
            };
            if is_polynomial || interpolant.coefficients().len() < self.count() {
                return Some((interpolant, DensePoly::one()));
            }
            if matches!(self.function, Function::PolynomialNorm(..)) {
                return None;
            }
            interpolant.to_fraction(&DensePoly::from_roots(gather(&nodes, line), field), 1, field)
        };
        (0..self.lines).map(fraction).collect()
    }

    /// The degrevlex basis at the next point.
    fn next_graded_basis(&mut self) -> Result<Vec<Vec<Lanes>>, Interrupted> {
        self.control.check()?;
        self.position.advance();
        self.fibre.program.replay_graded(
            self.field,
            self.input.at(&self.position.point),
            &mut self.failed,
            self.control,
        )
    }

    /// The quotient algebra at the next point, and the element there.
    fn next_element(
        &mut self,
        element: &'a Element<'a>,
    ) -> Result<(Algebra<'a>, Vec<Lanes>), Interrupted> {
        let basis = self.next_graded_basis()?;
        let algebra = Algebra::new(element.staircase, self.field, &basis, self.control)?;
        let reduced = self.element.get_or_insert_with(|| element.reduce(self.field));
        let coordinates = reduced.at(&self.position.point, &basis, &algebra, &mut self.failed)?;
        Ok((algebra, coordinates))
    }

    fn next_value(&mut self) -> Result<Lanes, Interrupted> {
        let field = self.field;
        let (algebra, element) = match *self.function {
            Function::BasisCoefficients => {
                self.control.check()?;
                self.position.advance();
                let basis = self.fibre.program.replay(
                    field,
                    self.input.at(&self.position.point),
                    &mut self.failed,
                    self.control,
                )?;
                return Ok(field.dot(&basis.concat(), &self.weights));
            }
            Function::GradedCoefficients => {
                return Ok(field.dot(&self.next_graded_basis()?.concat(), &self.weights));
            }
            Function::Characteristic(element, degree) => {
                let (algebra, element) = self.next_element(element)?;
                let polynomials = algebra.characteristic_polynomials(&element)?;
                return Ok(field.element(|lane, _| polynomials[lane].coefficient(degree)));
            }
            Function::Discriminant(minor) => {
                let algebra =
                    Algebra::new(minor.staircase, field, &self.next_graded_basis()?, self.control)?;
                let traces = algebra.trace_form(&minor.pairing)?;
                self.determinants.push_symmetric(field, &traces, &minor.places, &mut self.failed);
                return Ok(self.determinants.take(field)[0]);
            }
            Function::LinearNorm(staircase) => {
                let algebra =
                    Algebra::new(staircase, field, &self.next_graded_basis()?, self.control)?;
                let form = algebra.linear_form(self.weights[0], &self.weights[1..]);
                (algebra, form)
            }
            Function::Norm(element) | Function::PolynomialNorm(element, _) => {
                self.next_element(element)?
            }
        };
        self.determinants.push(
            field,
            &mut algebra.multiplication_matrix(&element)?,
            &mut self.failed,
        );
        Ok(self.determinants.take(field)[0])
    }

    fn interpolate_matrix(
        &mut self,
        element: &'a Element<'a>,
        pairing: Option<&Pairing>,
        entries: usize,
    ) -> Result<Extrapolation, Interrupted> {
        let mut differences = Differences::new(entries);
        loop {
            let (algebra, value) = self.next_element(element)?;
            let matrix = match pairing {
                Some(pairing) => algebra.symmetric_matrix(pairing, &value)?,
                None => algebra.multiplication_matrix(&value)?,
            };
            if differences.push(self.field, &matrix, self.failed) {
                return Ok(differences.extrapolation(self.failed));
            }
        }
    }

    fn extrapolated_norms(
        &mut self,
        element: &'a Element<'a>,
        pairing: Option<&Pairing>,
        steps: usize,
    ) -> Result<Vec<Lanes>, Interrupted> {
        let entries = pairing.map_or(element.staircase.len().pow(2), |pairing| pairing.distinct);
        let mut extrapolation = match self.matrix.take() {
            Some(extrapolation) => extrapolation,
            None => self.interpolate_matrix(element, pairing, entries)?,
        };
        let mut matrices = vec![Lanes::ZERO; MATRICES_AT_ONCE * entries];
        for first in (0..steps).step_by(MATRICES_AT_ONCE) {
            self.control.check()?;
            let count = MATRICES_AT_ONCE.min(steps - first);
            extrapolation.advance(self.field, &mut matrices[..count * entries]);
            for index in 0..count {
                self.position.advance();
                let (matrix, failed) =
                    (&mut matrices[index * entries..][..entries], &mut self.failed);
                match pairing {
                    Some(Pairing { places, .. }) => {
                        self.determinants.push_symmetric(self.field, matrix, places, failed)
                    }
                    None => self.determinants.push(self.field, matrix, failed),
                }
            }
        }
        self.matrix = Some(extrapolation);
        Ok(self.determinants.take(self.field))
    }
}

/// A random number for each line: its lanes must all see the same function.
fn random_weight(field: &LaneField, lines: usize, rng: &mut Rng) -> Lanes {
    let mut weights = [0; LANES];
    weights
        .iter_mut()
        .take(lines)
        .enumerate()
        .for_each(|(line, weight)| *weight = field.field(line).random(rng));
    field.element(|lane, _| weights[lane % lines])
}
