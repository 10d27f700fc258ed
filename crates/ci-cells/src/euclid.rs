//! Euclid's algorithm on sixteen polynomials at once, without inversions.
//!
//! Polynomials have their highest coefficient first, and all lanes share one sequence of degrees.
//! A lane whose leading coefficient vanishes where another's does not has failed.

use ci_modp::{LaneField, LaneMask, Lanes};

pub(crate) struct Euclid<'a> {
    field: &'a LaneField,
    pub(crate) failed: LaneMask,
    scratch: Vec<Lanes>,
}

impl<'a> Euclid<'a> {
    pub(crate) fn new(field: &'a LaneField) -> Self {
        Self { field, failed: LaneMask::default(), scratch: Vec::new() }
    }

    /// Drops the leading coefficients that are zero in every lane that is left.
    pub(crate) fn trim(&mut self, a: &mut Vec<Lanes>) {
        let is_zero = |c: &&Lanes| c.zeros() | self.failed == LaneMask::ALL;
        let zeros = a.iter().take_while(is_zero).count();
        a.drain(..zeros);
        self.failed |= a.first().map_or(LaneMask::default(), Lanes::zeros);
    }

    /// Replaces `a` by its pseudo-remainder by `b`, and tells by which power of the leading
    /// coefficient of `b` that exceeds the remainder.
    fn reduce(&mut self, a: &mut Vec<Lanes>, b: &[Lanes]) -> usize {
        let steps = (a.len() + 1).saturating_sub(b.len());
        for _ in 0..steps {
            let top = self.field.sub(Lanes::ZERO, a[0]);
            self.scratch.clear();
            self.scratch.resize(a.len() - 1, Lanes::ZERO);
            self.field.combine(&mut self.scratch, &[(&b[0], &a[1..]), (&top, &b[1..])]);
            std::mem::swap(a, &mut self.scratch);
        }
        self.trim(a);
        steps
    }

    /// The resultant, up to a sign that depends on the degrees alone. It takes O(mn) operations.
    pub(crate) fn resultant(&mut self, a: &[Lanes], b: &[Lanes]) -> Lanes {
        let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
        self.failed |= a[0].zeros() | b[0].zeros();
        let (mut a, mut b, mut excess) = (a.to_vec(), b.to_vec(), self.field.one());
        while b.len() > 1 {
            let length = a.len();
            let steps = self.reduce(&mut a, &b);
            if a.is_empty() {
                return Lanes::ZERO;
            }
            // Res(a, b) is Res(b, a mod b) times the lead of b to the fall in degree.
            let exponent = steps * (b.len() - 1) - (length - a.len());
            excess = self.field.mul(excess, self.power(b[0], exponent));
            std::mem::swap(&mut a, &mut b);
        }
        self.field.mul(self.power(b[0], a.len() - 1), self.field.inv(excess))
    }

    fn power(&self, base: Lanes, exponent: usize) -> Lanes {
        let Some(top) = exponent.checked_ilog2() else { return self.field.one() };
        (0..top).rev().fold(base, |power, bit| {
            let square = self.field.mul(power, power);
            if exponent >> bit & 1 == 1 { self.field.mul(square, base) } else { square }
        })
    }

    fn gcd(&mut self, mut a: Vec<Lanes>, mut b: Vec<Lanes>) -> Vec<Lanes> {
        while !b.is_empty() {
            self.reduce(&mut a, &b);
            std::mem::swap(&mut a, &mut b);
        }
        a
    }

    /// The quotient of `a` by a divisor, up to a constant.
    fn quotient(&self, mut a: Vec<Lanes>, divisor: &[Lanes]) -> Vec<Lanes> {
        let mut tail = divisor[1..].to_vec();
        self.field.scale(&mut tail, self.field.sub(Lanes::ZERO, self.field.inv(divisor[0])));
        a.truncate(a.len().saturating_sub(tail.len()));
        for index in 0..a.len() {
            let (lead, end) = (a[index], a.len().min(index + 1 + tail.len()));
            self.field.combine(&mut a[index + 1..end], &[(&lead, &tail)]);
        }
        a
    }

    /// The nonconstant squarefree parts of `a`, up to constants and by rising multiplicity (Musser, 1971).
    pub(crate) fn squarefree_parts(&mut self, a: Vec<Lanes>) -> Vec<Vec<Lanes>> {
        let (mut degree, mut slope) = (Lanes::ZERO, Vec::new());
        for &coefficient in a.iter().rev().skip(1) {
            degree = self.field.add(degree, self.field.one());
            slope.push(self.field.mul(degree, coefficient));
        }
        slope.reverse();
        let mut repeated = self.gcd(a.clone(), slope);
        let (mut distinct, mut parts) = (self.quotient(a, &repeated), Vec::new());
        while distinct.len() > 1 && self.failed != LaneMask::ALL {
            let again = self.gcd(repeated.clone(), distinct.clone());
            repeated = self.quotient(repeated, &again);
            parts.push(self.quotient(distinct, &again));
            distinct = again;
        }
        parts.retain(|part| part.len() > 1);
        parts
    }
}
