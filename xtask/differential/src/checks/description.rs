//! Whether a point meets the description of a region, read as a user would read it.

use std::cmp::Ordering;

use ci_control::Control;
use ci_poly::{Polynomial, Rational};
use ci_sturm::isolate_real_roots;
use serde_json::Value;

use crate::Failure;
use crate::answer::{parse, text};
use crate::failure::Checked;

pub(super) struct Reader<'a> {
    pub(super) parameters: &'a [String],
    pub(super) legend: &'a Value,
    pub(super) point: &'a [Rational],
}

impl Reader<'_> {
    /// Whether all of a list such as `0 < a < 3, b > root(2, p1)` holds.
    pub(super) fn meets(&self, conditions: &str) -> Checked<bool> {
        let mut depth = 0;
        let separates = |character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            character == ',' && depth == 0
        };
        for chain in conditions.split(separates).map(str::trim) {
            let terms: Vec<_> = chain.split(['<', '>']).map(str::trim).collect();
            let order = if chain.contains('<') { Ordering::Less } else { Ordering::Greater };
            for pair in terms.windows(2) {
                if self.compare(pair[0], pair[1])? != order {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    fn polynomial(&self, term: &str) -> Checked<Polynomial> {
        parse(self.legend.get(term).map_or(Ok(term), text)?, self.parameters)
    }

    fn compare(&self, left: &str, right: &str) -> Checked<Ordering> {
        if left.starts_with("root(") {
            return Ok(self.compare_with_root(right, left)?.reverse());
        }
        if right.starts_with("root(") {
            return self.compare_with_root(left, right);
        }
        Ok(self
            .polynomial(left)?
            .evaluate(self.point)
            .cmp(&self.polynomial(right)?.evaluate(self.point)))
    }

    fn compare_with_root(&self, name: &str, root: &str) -> Checked<Ordering> {
        let senseless = || Failure::Wrong(format!("`{root}` is no value of `{name}`"));
        let inside = root.strip_prefix("root(").and_then(|rest| rest.strip_suffix(')'));
        let (rank, polynomial) =
            inside.and_then(|inside| inside.split_once(", ")).ok_or_else(senseless)?;
        let index =
            self.parameters.iter().position(|parameter| parameter == name).ok_or_else(senseless)?;
        let mut values: Vec<_> = self.point.iter().cloned().map(Some).collect();
        values[index] = None;
        let line = self
            .polynomial(polynomial)?
            .specialize(&values)
            .to_univariate(0)
            .ok_or_else(senseless)?;
        let control = Control::new();
        let roots = isolate_real_roots(&line, &control).map_err(|_| senseless())?;
        let rank = rank.parse::<usize>().ok().and_then(|rank| rank.checked_sub(1));
        let root = rank.and_then(|rank| roots.get(rank)).ok_or_else(senseless)?;
        Ok(root.compare_rational(&self.point[index], &control).map_err(|_| senseless())?.reverse())
    }
}
