//! The limits on tables, and the digits of grids.

/// The header is sought among so many lines, which is room for any title.
pub(crate) const HEADER_LINES: usize = 200;
/// The longest line or row, which bounds the memory.
pub(crate) const MAX_ROW_BYTES: usize = 1 << 20;
/// No measured value has more characters, or a greater exponent.
pub(crate) const MAX_NUMBER_LENGTH: usize = 1000;
pub(crate) const MAX_EXPONENT: u32 = 10_000;
/// A cell is quoted up to this many characters.
pub(crate) const QUOTED_LENGTH: usize = 40;
/// The inner values of a logarithmic axis have this many digits: few enough that the errors of
/// doubles do not show, so that 10 is 10.
pub(crate) const LOG_DIGITS: usize = 12;
