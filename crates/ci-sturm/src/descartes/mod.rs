//! Subdivision of the positive half-line by Descartes' rule of signs.
//!
//! The method is that of Collins and Akritas (1976), on approximate coefficients and with Newton steps
//! towards clusters as in Sagraloff and Mehlhorn, "Computing real roots of real polynomials" (2016).

mod local;
mod octaves;
mod shift;
mod sparse;

use ci_control::{Control, Interrupted, with_enough_bits};
use ci_interval::Enclosure;
use ci_poly::UniPoly;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::PowerOf2;
use malachite::base::num::basic::traits::{One, OneHalf, Zero};

use self::local::{Local, Verdict};
use self::sparse::Sparse;
use crate::evaluate::deflate;
use crate::refine::Bracket;
use crate::tuning::FIRST_PRECISION;

/// Roots in no particular order.
#[derive(Default)]
pub(crate) struct PositiveRoots {
    /// The roots on which a point of subdivision fell.
    pub(crate) exact: Vec<Rational>,
    /// For each other root, an interval that holds it and no other inside.
    pub(crate) brackets: Vec<Bracket>,
}

/// An interval still to be looked at.
struct Node {
    span: Enclosure,
    /// The polynomial there, unless it has yet to be computed from the input.
    local: Option<Local>,
    precision: u64,
    /// The sign changes of the parent.
    changes: usize,
    /// The bits by which the interval has shrunk while that number stayed the same.
    descent: u64,
}

struct Search<'a> {
    /// The input without the exact roots found so far.
    polynomial: UniPoly,
    /// Its terms, if they are few.
    sparse: Option<Sparse>,
    pending: Vec<Node>,
    found: PositiveRoots,
    control: &'a Control,
}

/// The positive roots of a squarefree polynomial: all that lie in `window`, and perhaps others.
pub(crate) fn positive_roots(
    polynomial: UniPoly,
    window: Option<&Enclosure>,
    control: &Control,
) -> Result<PositiveRoots, Interrupted> {
    let octave = |e: i64| Enclosure::between(Rational::power_of_2(e), Rational::power_of_2(e + 1));
    let mut spans: Vec<Enclosure> = octaves::octaves(&polynomial).into_iter().map(octave).collect();
    let mut precision = FIRST_PRECISION + polynomial.coefficients().len() as u64;
    let (sparse, mut found) = (Sparse::of(&polynomial), PositiveRoots::default());
    if let Some(sparse) = &sparse {
        if let Some(clearing) = sparse.clearing_around_one() {
            found.exact.push(Rational::ONE);
            for span in &mut spans {
                let [lo, hi] = [span.lo(), span.hi()].map(Clone::clone);
                let lo = if lo == 1 { lo + &clearing } else { lo };
                *span = Enclosure::between(lo, if hi == 1 { hi - &clearing } else { hi });
            }
        }
        (spans, precision) = (sparse.short_spans(spans, control)?, sparse::PRECISION);
    }
    let node = |span| Node { span, local: None, precision, changes: 0, descent: 0 };
    let pending = spans.into_iter().map(node).collect();
    let mut search = Search { polynomial, sparse, pending, found, control };
    while let Some(node) = search.pending.pop() {
        if window.is_none_or(|window| window.overlaps(&node.span)) {
            search.visit(node)?;
        }
    }
    Ok(search.found)
}

impl Search<'_> {
    fn visit(&mut self, mut node: Node) -> Result<(), Interrupted> {
        let local = self.local_with_clear_ends(&mut node)?;
        match local.verdict(self.control)? {
            Verdict::NoRoot => {}
            Verdict::OneRoot => {
                let cancellation = node.precision.saturating_sub(local.bits_at_ends());
                self.found.brackets.push(Bracket::new(node.span, cancellation));
            }
            Verdict::Undecided { changes } => self.split(&node, &local, changes)?,
        }
        Ok(())
    }

    /// An end that cannot be told from zero is a root, to be divided out, or needs more precision.
    fn local_with_clear_ends(&mut self, node: &mut Node) -> Result<Local, Interrupted> {
        with_enough_bits(node.precision, self.control, |precision| {
            node.precision = precision;
            loop {
                let local = match (node.local.take(), &self.sparse) {
                    (Some(local), _) => local,
                    (None, Some(sparse)) => sparse.expand(&node.span, precision, self.control)?,
                    (None, None) => {
                        Local::new(&self.polynomial, &node.span, precision, self.control)?
                    }
                };
                if local.has_clear_ends() {
                    return Ok(Some(local));
                }
                if !self.divide_out_ends(&node.span) {
                    return Ok(None);
                }
            }
        })
    }

    /// Whether an end of `span` was a root.
    fn divide_out_ends(&mut self, span: &Enclosure) -> bool {
        let known = self.found.exact.len();
        for end in [span.lo(), span.hi()] {
            if let Some(quotient) = deflate(&self.polynomial, end) {
                self.sparse = Sparse::of(&quotient);
                self.polynomial = quotient;
                self.found.exact.push(end.clone());
            }
        }
        self.found.exact.len() > known
    }

    /// Bisects, or cuts out a guess at a cluster once bisection has stopped separating roots. The
    /// parts cover the interval either way, so a wrong guess costs only time.
    fn split(&mut self, node: &Node, local: &Local, changes: usize) -> Result<(), Interrupted> {
        let descent = if changes == node.changes { node.descent } else { 0 };
        let jump = descent / 2;
        let cluster =
            (changes > 1 && jump > 2).then(|| local.guess_cluster(changes, jump)).flatten();
        let parts = match cluster {
            Some(cluster) => vec![
                (Rational::ZERO, cluster.lo().clone(), 0),
                (cluster.hi().clone(), Rational::ONE, 0),
                (cluster.lo().clone(), cluster.hi().clone(), descent + jump - 1),
            ],
            None => vec![
                (Rational::ZERO, Rational::ONE_HALF, descent + 1),
                (Rational::ONE_HALF, Rational::ONE, descent + 1),
            ],
        };
        let width = node.span.width();
        let place = |t: &Rational| node.span.lo() + t * &width;
        for (from, to, descent) in parts.into_iter().filter(|(from, to, _)| from < to) {
            let span = Enclosure::between(place(&from), place(&to));
            let local = Some(local.restrict(&Enclosure::between(from, to), self.control)?);
            self.pending.push(Node { span, local, precision: node.precision, changes, descent });
        }
        Ok(())
    }
}
