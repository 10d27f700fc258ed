//! Numbers as spreadsheets write them, with either decimal mark.

use malachite::Rational;
use malachite::base::num::conversion::traits::FromSciString;

use crate::tuning::{MAX_EXPONENT, MAX_NUMBER_LENGTH};

/// What sets thousands apart, besides the mark that is not the decimal one.
const GROUPING: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

/// The value of a cell under each decimal mark that gives it one.
pub(crate) struct Readings {
    pub(crate) point: Option<Rational>,
    pub(crate) comma: Option<Rational>,
}

impl Readings {
    pub(crate) fn under(self, mark: Mark) -> Option<Rational> {
        match mark {
            Mark::Point => self.point,
            Mark::Comma => self.comma,
        }
    }
}

/// `None` if the cell is no number under either mark.
pub(crate) fn read(cell: &str) -> Option<Readings> {
    let cell = Some(cell).filter(|cell| cell.len() <= MAX_NUMBER_LENGTH)?.replace(['−', '–'], "-");
    // A spreadsheet marks a number that it is to keep as text.
    let cell = cell.trim_start_matches(['\'', '=']).trim_matches('"');
    let [point, comma] = [('.', ','), (',', '.')].map(|(mark, other)| value(cell, mark, other));
    (point.is_some() || comma.is_some()).then_some(Readings { point, comma })
}

fn value(cell: &str, mark: char, other: char) -> Option<Rational> {
    if let Some(percentage) = cell.strip_suffix('%') {
        return Some(decimal(percentage.trim_end(), mark, other)? / Rational::from(100u32));
    }
    let Some((above, below)) = cell.split_once('/') else { return decimal(cell, mark, other) };
    let divisor = decimal(below, mark, other).filter(|divisor| *divisor != 0u32)?;
    Some(decimal(above, mark, other)? / divisor)
}

fn decimal(text: &str, mark: char, other: char) -> Option<Rational> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (digits, exponent) = unsigned.split_once(['e', 'E', 'd', 'D']).unwrap_or((unsigned, "0"));
    let exponent = exponent.parse().ok().filter(|n: &i32| n.unsigned_abs() <= MAX_EXPONENT)?;
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split(|c| c == other || GROUPING.contains(&c)).collect();
    let is_grouped_well = match groups.split_first()? {
        (_, []) => true,
        (first, rest) => {
            (1..=3).contains(&first.len())
                && !first.starts_with('0')
                && rest.iter().all(|group| group.len() == 3)
                && digits.len() == unsigned.len()
        }
    };
    let all = groups.concat() + fraction;
    if !is_grouped_well || all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let size = Rational::from_sci_string(&format!("{all}e{}", exponent - fraction.len() as i32))?;
    Some(if text.starts_with('-') { -size } else { size })
}
