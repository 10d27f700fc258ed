//! A table whose layout is known and whose rows have been checked.

use std::io::BufRead;

use malachite::Rational;

use crate::error::{Error, excerpt};
use crate::header::Header;
use crate::lines::Lines;
use crate::number::{self, Mark, Readings};
use crate::records::{BLANKS, Splitter};
use crate::tuning::HEADER_LINES;

/// A row that starts with one of these sums up the others, and is no point.
const TOTALS: [&str; 4] = ["total", "totals", "grand total", "sum"];

/// The layout of a table with a column for each of some parameters.
#[derive(Debug)]
pub struct Table {
    header: Header,
    mark: Mark,
    rows: usize,
    /// The first line with a number that the other mark would make a thousand times as great.
    guessed: Option<(usize, String)>,
}

/// The cells of one row under the parameters.
struct Row {
    line: usize,
    cells: Vec<(String, Readings)>,
}

impl Table {
    /// Finds the columns that `source` has for any of `names`, and checks every row.
    ///
    /// # Errors
    /// If there is no header or no row, or a value is missing, malformed or in doubt.
    pub fn survey(source: impl BufRead, names: &[String]) -> Result<Self, Error> {
        let mut lines = Lines::new(source);
        let opening: Vec<_> = lines.by_ref().take(HEADER_LINES).collect::<Result<_, _>>()?;
        let header = Header::find(&opening, names)?;
        let (mut count, mut point, mut comma, mut doubtful) = (0, None, None, [None, None]);
        for row in rows(&header, opening.into_iter().map(Ok).chain(lines)) {
            let Row { line, cells } = row?;
            count += 1;
            for (cell, readings) in cells {
                match (readings.point, readings.comma) {
                    (Some(_), None) => point = point.or(Some(line)),
                    (None, Some(_)) => comma = comma.or(Some(line)),
                    (one, other) if one != other => {
                        doubtful[usize::from(cell.contains(','))].get_or_insert((line, cell));
                    }
                    _ => {}
                }
            }
        }
        let (mark, guessed) = match (point, comma, doubtful) {
            _ if count == 0 => return Err(Error::NoRows),
            (Some(point), Some(comma), _) => return Err(Error::MixedMarks { point, comma }),
            (Some(_), None, _) => (Mark::Point, None),
            (None, Some(_), _) => (Mark::Comma, None),
            // Semicolons are what a spreadsheet uses where the comma is the decimal mark.
            (.., [None, with_comma @ Some(_)]) if header.separator == b';' => {
                (Mark::Comma, with_comma)
            }
            (.., [_, Some((line, cell))]) => return Err(Error::Ambiguous { line, cell }),
            (.., [with_point, None]) => {
                (Mark::Point, with_point.filter(|_| header.separator == b';'))
            }
        };
        Ok(Self { header, mark, rows: count, guessed })
    }

    /// The parameters that have a column, from left to right.
    pub fn names(&self) -> Vec<String> {
        self.header.columns.iter().map(|(_, name)| name.clone()).collect()
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.rows
    }

    /// What the author may not have meant: columns that are passed over, and a guessed decimal mark.
    pub fn remarks(&self) -> Vec<String> {
        let Header { cells, columns, .. } = &self.header;
        let is_idle = |&(index, cell): &(usize, &String)| {
            !cell.is_empty() && columns.iter().all(|column| column.0 != index)
        };
        let idle = cells.iter().enumerate().filter(is_idle).map(|(_, cell)| excerpt(cell));
        let idle = Some(idle.collect::<Vec<_>>().join(", ")).filter(|idle| !idle.is_empty());
        let idle =
            idle.map(|idle| format!("these columns name no parameter, and are ignored: {idle}"));
        let guessed = self.guessed.as_ref().map(|(line, cell)| {
            format!("line {line}: `{cell}` is read as a decimal, not as thousands")
        });
        idle.into_iter().chain(guessed).collect()
    }

    /// The points in `source`, which is the text that was surveyed, in the order of the [names](Self::names).
    pub fn points(
        &self,
        source: impl BufRead,
    ) -> impl Iterator<Item = Result<Vec<Rational>, Error>> {
        rows(&self.header, Lines::new(source)).map(|row| {
            let Row { line, cells } = row?;
            let value = |((cell, readings), (_, name)): ((String, Readings), &(usize, String))| {
                readings.under(self.mark).ok_or_else(|| not_a_number(line, name, &cell))
            };
            cells.into_iter().zip(&self.header.columns).map(value).collect()
        })
    }
}

fn not_a_number(line: usize, name: &str, cell: &str) -> Error {
    Error::NotNumber { line, name: name.to_owned(), cell: excerpt(cell) }
}

/// The rows below the header, but for comments, repeated headers, totals and empty rows.
fn rows(
    header: &Header,
    lines: impl Iterator<Item = Result<(usize, String), Error>>,
) -> impl Iterator<Item = Result<Row, Error>> {
    // A spreadsheet's `#N/A` is a missing value, and no comment.
    let is_comment = |text: &str| {
        text.strip_prefix('#')
            .is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '#'))
    };
    let is_passed = move |(line, text): &(usize, String)| *line <= header.line || is_comment(text);
    let mut lines = lines.filter(move |line| !line.as_ref().is_ok_and(is_passed));
    let mut splitter = Splitter::new(header.separator);
    let records = std::iter::from_fn(move || splitter.row(&mut lines).transpose());
    records
        .filter_map(|record| record.and_then(|(line, cells)| row(header, line, &cells)).transpose())
}

fn row(header: &Header, line: usize, cells: &[String]) -> Result<Option<Row>, Error> {
    let cell = |index: usize| cells.get(index).map_or("", String::as_str);
    let indices = || header.columns.iter().map(|column| column.0);
    if indices().all(|i| cell(i).is_empty()) || indices().all(|i| cell(i) == header.cells[i]) {
        return Ok(None);
    }
    let is_label = |cell: &String| TOTALS.contains(&&*cell.trim_end_matches(':').to_lowercase());
    if cells.first().is_some_and(is_label) {
        return Ok(None);
    }
    // With these separators a stray one is part of a number, and shifts all the cells after it.
    let may_shift = matches!(header.separator, b',' | BLANKS);
    if may_shift && cells.iter().skip(header.cells.len()).any(|extra| !extra.is_empty()) {
        return Err(Error::WideRow(line));
    }
    let read = |(index, name): &(usize, String)| match cell(*index) {
        "" => Err(Error::Missing { line, name: name.clone() }),
        text => {
            Ok((text.to_owned(), number::read(text).ok_or_else(|| not_a_number(line, name, text))?))
        }
    };
    Ok(Some(Row { line, cells: header.columns.iter().map(read).collect::<Result<_, _>>()? }))
}
