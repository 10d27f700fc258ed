//! The values of a function of the parameters along up to sixteen lines at once, at steps of one.
//!
//! With eight lines or fewer, each has several lanes, which share its values between them.

use ci_control::{Control, Interrupted, Rng};
use ci_lift::Line;
use ci_modp::{DensePoly, Determinants, Differences, LANES, LaneField, LaneMask, Lanes};
use ci_poly::{Polynomial, TermOrder};

use super::GenericFibre;
use crate::Error;
use crate::f4::{NormalForm, Order};
use crate::modular::{Input, Reduced};
use crate::quotient::{Algebra, Staircase};

/// A polynomial in the variables and parameters, as an element of each member's quotient algebra.
pub(super) struct Element<'a> {
    pub(super) staircase: &'a Staircase,
    pub(super) input: Input,
    normal_form: NormalForm,
    /// The index in the staircase of each monomial of the normal form.
    places: Vec<usize>,
}

impl<'a> Element<'a> {
    pub(super) fn new(
        fibre: &'a GenericFibre,
        polynomial: &Polynomial,
        control: &Control,
    ) -> Result<Self, Error> {
        let (staircase, variables) = (fibre.staircase()?, fibre.input.variables);
        let input = Input::new(variables, fibre.input.parameters, [polynomial]);
        let order = Order::new(TermOrder::DegRevLex, variables);
        let normal_form =
            NormalForm::new(order, fibre.program.graded_supports(), &input.supports[0], control)?;
        let places =
            normal_form.support.iter().map(|monomial| staircase.index_of(monomial)).collect();
        Ok(Self { staircase, input, normal_form, places })
    }

    pub(super) fn coordinates(
        &self,
        field: &LaneField,
        basis: &[Vec<Lanes>],
        coefficients: &[Lanes],
    ) -> Vec<Lanes> {
        let mut coordinates = vec![Lanes::ZERO; self.staircase.len()];
        for (&place, value) in
            self.places.iter().zip(self.normal_form.apply(field, basis, coefficients))
        {
            coordinates[place] = value;
        }
        coordinates
    }
}

/// A rational function of the parameters. A norm is the product of an element's values at the roots.
pub(super) enum Function<'a> {
    /// A random combination of the coefficients of the reduced basis, which has all their poles.
    BasisCoefficients,
    /// The same for the degrevlex basis.
    GradedCoefficients,
    /// The norm of a random linear polynomial, which has a pole wherever a root escapes.
    LinearNorm(&'a Staircase),
    Norm(&'a Element<'a>),
    /// A norm, where the degrevlex basis has no denominators. The multiplication matrix then has
    /// polynomial entries of a low degree, so a few members fix it along the whole line.
    PolynomialNorm(&'a Element<'a>),
    /// The coefficient of this degree in the characteristic polynomial.
    Characteristic(&'a Element<'a>, usize),
}

/// A moving point on each line.
pub(super) struct Position<'a> {
    field: &'a LaneField,
    direction: Vec<Lanes>,
    pub(super) t: Lanes,
    pub(super) point: Vec<Lanes>,
}

impl<'a> Position<'a> {
    /// A random point on each line. The lines repeat to fill the lanes, as their fields do.
    pub(super) fn random(field: &'a LaneField, lines: &[Line], rng: &mut Rng) -> Self {
        let gather = |of: fn(&Line) -> &Vec<u32>| -> Vec<Lanes> {
            (0..of(&lines[0]).len())
                .map(|index| field.element(|lane, _| of(&lines[lane % lines.len()])[index]))
                .collect()
        };
        let t = field.element(|_, field| field.random(rng));
        let (mut point, direction) = (gather(|line| &line.origin), gather(|line| &line.direction));
        field.combine(&mut point, &[(t, &direction)]);
        Self { field, direction, t, point }
    }

    pub(super) fn advance(&mut self) {
        self.t = self.field.add(self.t, self.field.one());
        self.point
            .iter_mut()
            .zip(&self.direction)
            .for_each(|(x, &step)| *x = self.field.add(*x, step));
    }
}

pub(super) struct Walk<'a> {
    fibre: &'a GenericFibre,
    function: &'a Function<'a>,
    field: &'a LaneField,
    control: &'a Control,
    position: Position<'a>,
    input: Reduced<'a>,
    element: Option<Reduced<'a>>,
    weights: Vec<Lanes>,
    /// For a polynomial norm, the multiplication matrix along the line.
    matrix: Option<Differences>,
    lines: usize,
    /// After each step, t and the value.
    values: Vec<[Lanes; 2]>,
    failed: LaneMask,
}

impl<'a> Walk<'a> {
    pub(super) fn new(
        fibre: &'a GenericFibre,
        function: &'a Function<'a>,
        field: &'a LaneField,
        lines: &[Line],
        rng: &mut Rng,
        control: &'a Control,
    ) -> Self {
        let size = |supports: &[Vec<_>]| supports.iter().map(Vec::len).sum();
        let (weights, element) = match function {
            Function::BasisCoefficients => (size(fibre.program.supports()), None),
            Function::GradedCoefficients => (size(fibre.program.graded_supports()), None),
            Function::LinearNorm(_) => (fibre.input.variables + 1, None),
            Function::Norm(element)
            | Function::PolynomialNorm(element)
            | Function::Characteristic(element, _) => (0, Some(element.input.reduce(field))),
        };
        Self {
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
            element,
        }
    }

    /// The number of values so far on each line.
    pub(super) fn count(&self) -> usize {
        self.values.len() * (LANES / self.lines)
    }

    /// Takes at least `count` more values on each line.
    pub(super) fn advance(&mut self, count: usize) -> Result<(), Interrupted> {
        let steps = count.div_ceil(LANES / self.lines);
        let values = match self.function {
            Function::PolynomialNorm(element) => self.extrapolated_norms(element, steps)?,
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
    pub(super) fn has_failed(&self, line: usize) -> bool {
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
    pub(super) fn fractions(&self, is_polynomial: bool) -> Vec<Option<(DensePoly, DensePoly)>> {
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
            interpolant.to_fraction(&DensePoly::from_roots(gather(&nodes, line), field), 1, field)
        };
        (0..self.lines).map(fraction).collect()
    }

    /// The degrevlex basis at the next point.
    fn next_graded_basis(&mut self) -> Result<Vec<Vec<Lanes>>, Interrupted> {
        self.control.check()?;
        self.position.advance();
        self.fibre.program.graded().replay(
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
        let coefficients = self
            .element
            .iter()
            .flat_map(|reduced| reduced.at(&self.position.point))
            .next()
            .unwrap_or_default();
        let coordinates = element.coordinates(self.field, &basis, &coefficients);
        Ok((Algebra::new(element.staircase, self.field, &basis, self.control)?, coordinates))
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
            Function::LinearNorm(staircase) => {
                let algebra =
                    Algebra::new(staircase, field, &self.next_graded_basis()?, self.control)?;
                let form = algebra.linear_form(self.weights[0], &self.weights[1..]);
                (algebra, form)
            }
            Function::Norm(element) | Function::PolynomialNorm(element) => {
                self.next_element(element)?
            }
        };
        let mut determinants = Determinants::new(algebra.len());
        determinants.push(field, &mut algebra.multiplication_matrix(&element)?, &mut self.failed);
        Ok(determinants.take(field)[0])
    }

    fn interpolate_matrix(&mut self, element: &'a Element<'a>) -> Result<Differences, Interrupted> {
        let mut matrix = Differences::new(element.staircase.len().pow(2));
        loop {
            let (algebra, value) = self.next_element(element)?;
            if matrix.push(self.field, &algebra.multiplication_matrix(&value)?, self.failed) {
                matrix.trim(self.failed);
                return Ok(matrix);
            }
        }
    }

    fn extrapolated_norms(
        &mut self,
        element: &'a Element<'a>,
        steps: usize,
    ) -> Result<Vec<Lanes>, Interrupted> {
        /// Each pass over the differences yields this many matrices, which spares memory traffic.
        const AT_ONCE: usize = 2;
        let mut matrix = match self.matrix.take() {
            Some(matrix) => matrix,
            None => self.interpolate_matrix(element)?,
        };
        let size = element.staircase.len();
        let mut determinants = Determinants::new(size);
        let mut matrices = vec![Lanes::ZERO; AT_ONCE * size * size];
        for first in (0..steps).step_by(AT_ONCE) {
            self.control.check()?;
            let count = AT_ONCE.min(steps - first);
            matrix.extrapolate(self.field, &mut matrices[..count * size * size]);
            for index in 0..count {
                self.position.advance();
                determinants.push(
                    self.field,
                    &mut matrices[index * size * size..][..size * size],
                    &mut self.failed,
                );
            }
        }
        self.matrix = Some(matrix);
        Ok(determinants.take(self.field))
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
