//! Which line is the header, and what separates its cells.

use ci_syntax::canonical_name;

use crate::Error;
use crate::records::{BLANKS, Splitter};

/// Where several fit as well, the first wins. So a single column has room for decimal commas.
const SEPARATORS: [u8; 5] = [b'\t', b';', b',', b'|', BLANKS];

#[derive(Debug)]
pub(crate) struct Header {
    pub(crate) line: usize,
    pub(crate) separator: u8,
    pub(crate) cells: Vec<String>,
    /// The positions of the cells that name a parameter, with those names.
    pub(crate) columns: Vec<(usize, String)>,
}

impl Header {
    /// The line that names the most of `names`. Of several, the last above a line with a number,
    /// since a title may name them too.
    pub(crate) fn find(lines: &[(usize, String)], names: &[String]) -> Result<Self, Error> {
        let mut splitters = SEPARATORS.map(Splitter::new);
        let mut best: Option<Self> = None;
        let mut has_data = false;
        for (line, text) in lines {
            let mut of_line: Option<Self> = None;
            for (splitter, separator) in splitters.iter_mut().zip(SEPARATORS) {
                let cells = splitter.cells(text.trim_start_matches(['#', '%'])).unwrap_or_default();
                let named = cells.iter().enumerate();
                let columns: Vec<_> =
                    named.filter_map(|(i, c)| Some((i, name(c, names)?))).collect();
                // Words in a sentence are no header.
                let is_prose = separator == BLANKS && text.contains([',', ';', ':', '=', '\t']);
                if !is_prose && columns.len() > of_line.as_ref().map_or(0, |it| it.columns.len()) {
                    of_line = Some(Self { line: *line, separator, cells, columns });
                }
            }
            match (of_line, &best) {
                (Some(new), Some(old)) if !new.outranks(old, has_data) => {}
                (Some(new), _) => (best, has_data) = (Some(new), false),
                (None, old) => has_data |= old.as_ref().is_some_and(|old| old.has_number(text)),
            }
        }
        let header = best.ok_or_else(|| Error::NoHeader(names.join(", ")))?;
        for (index, (_, name)) in header.columns.iter().enumerate() {
            if header.columns[..index].iter().any(|earlier| earlier.1 == *name) {
                return Err(Error::RepeatedColumn { line: header.line, name: name.clone() });
            }
        }
        Ok(header)
    }

    fn outranks(&self, earlier: &Self, earlier_has_data: bool) -> bool {
        let rank = |header: &Self| (header.separator != BLANKS, header.columns.len());
        match earlier_has_data {
            true => self.columns.len() > earlier.columns.len(),
            false => self.columns.len() >= earlier.columns.len() || rank(self) > rank(earlier),
        }
    }

    /// Whether `line` has something like a number in the first column of a parameter.
    fn has_number(&self, line: &str) -> bool {
        let cells = Splitter::new(self.separator).cells(line).unwrap_or_default();
        let cell = self.columns.first().and_then(|column| cells.get(column.0));
        cell.is_some_and(|cell| crate::number::read(cell).is_some())
    }
}

/// The one of `names` that a cell such as `k[1]`, `Km (mM)` or `KM` stands for.
fn name(cell: &str, names: &[String]) -> Option<String> {
    let without_unit = || {
        let (name, _) = cell.strip_suffix([')', ']'])?.split_once(['(', '['])?;
        canonical_name(name)
    };
    let written = canonical_name(cell).or_else(without_unit)?;
    if names.contains(&written) {
        return Some(written);
    }
    // To a modeller `k` and `K` are two things, but `km` and `Km` are one.
    let mut alike = names.iter().filter(|n| n.len() > 1 && n.eq_ignore_ascii_case(&written));
    alike.next().filter(|_| alike.next().is_none()).cloned()
}
