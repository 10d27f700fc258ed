//! Why a table is not read.

use crate::tuning::{HEADER_LINES, MAX_ROW_BYTES, QUOTED_LENGTH};

/// Why a table is not read. Lines are counted from 1.
#[derive(Debug, thiserror::Error)]
#[expect(missing_docs, reason = "the messages say it all")]
pub enum Error {
    #[error(transparent)]
    Io(#[from] std::io::Error),
    #[error("this is not a text file; save a workbook as CSV")]
    NotText,
    #[error("line {0}: a row is longer than the limit of {MAX_ROW_BYTES} bytes")]
    LongRow(usize),
    #[error("line {0}: a quotation mark is never closed")]
    OpenQuote(usize),
    #[error("none of the first {HEADER_LINES} lines is a header that names a parameter ({0})")]
    NoHeader(String),
    #[error("line {line}: two columns are called `{name}`")]
    RepeatedColumn { line: usize, name: String },
    #[error("there are no rows of numbers below the header")]
    NoRows,
    #[error("line {0}: the row has more cells than the header; a decimal comma needs quotes")]
    WideRow(usize),
    #[error("line {line}: `{name}` has no value")]
    Missing { line: usize, name: String },
    #[error("line {line}: `{cell}` is not a number, in the column `{name}`")]
    NotNumber { line: usize, name: String, cell: String },
    #[error("line {line}: `{cell}` has a decimal comma or thousands; write it as 1.234 or as 1234")]
    Ambiguous { line: usize, cell: String },
    #[error("line {point} has a decimal point, and line {comma} a decimal comma")]
    MixedMarks { point: usize, comma: usize },
}

impl Error {
    /// Whether the table may be sound, but is too large.
    pub fn is_limit(&self) -> bool {
        matches!(self, Self::LongRow(_))
    }
}

pub(crate) fn excerpt(cell: &str) -> String {
    cell.chars().take(QUOTED_LENGTH).collect()
}
