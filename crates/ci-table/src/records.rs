//! Lines to rows of cells. A quoted cell may hold separators and line breaks.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

use crate::Error;
use crate::tuning::MAX_ROW_BYTES;

/// Stands for any run of blanks.
pub(crate) const BLANKS: u8 = b' ';

pub(crate) struct Splitter {
    separator: u8,
    reader: Reader,
}

impl Splitter {
    pub(crate) fn new(separator: u8) -> Self {
        let mut builder = ReaderBuilder::new();
        Self {
            separator,
            reader: builder.delimiter(separator).terminator(Terminator::Any(b'\n')).build(),
        }
    }

    /// The trimmed cells of `row`, or `None` if it ends inside quotes.
    pub(crate) fn cells(&mut self, row: &str) -> Option<Vec<String>> {
        let trimmed = |cell: &str| cell.trim().trim_matches('"').trim().to_owned();
        if self.separator == BLANKS || row.is_empty() {
            return Some(row.split_whitespace().map(trimmed).collect());
        }
        self.reader.reset();
        let ended = format!("{row}\n");
        let (mut rest, mut cell) = (ended.as_bytes(), vec![0; ended.len()]);
        let mut cells = Vec::new();
        while !rest.is_empty() {
            let (result, taken, length) = self.reader.read_field(rest, &mut cell);
            let ReadFieldResult::Field { record_end } = result else { return None };
            cells.push(trimmed(&String::from_utf8_lossy(&cell[..length])));
            rest = if record_end { &[] } else { &rest[taken..] };
        }
        Some(cells)
    }

    /// The next row among `lines`, with the number of its first line.
    pub(crate) fn row(
        &mut self,
        lines: &mut impl Iterator<Item = Result<(usize, String), Error>>,
    ) -> Result<Option<(usize, Vec<String>)>, Error> {
        let Some((number, mut row)) = lines.next().transpose()? else { return Ok(None) };
        loop {
            if let Some(cells) = self.cells(&row) {
                return Ok(Some((number, cells)));
            }
            // Only a line with a quotation mark can end the cell.
            loop {
                let (_, more) = lines.next().ok_or(Error::OpenQuote(number))??;
                row.extend(["\n", &more]);
                if row.len() > MAX_ROW_BYTES {
                    return Err(Error::OpenQuote(number));
                }
                if more.contains('"') {
                    break;
                }
            }
        }
    }
}
