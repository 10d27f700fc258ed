//! The limits on what is read, and the sizes of what is said and written. `docs/formats.md` lists
//! the limits.

/// The size of the largest file that is read: 16 MiB.
pub const MAX_FILE_BYTES: usize = 16 << 20;
/// Every term stores an exponent for each variable and parameter.
pub(crate) const MAX_NAMES: usize = 1000;
/// Each takes some hundred bytes, however short it is.
pub(crate) const MAX_STATEMENTS: usize = 100_000;
/// The numbers and names in a text that is kept as trees, at some hundred bytes each.
pub(crate) const MAX_OPERANDS: usize = 1_000_000;
/// Each list within a list is scanned anew. `sol = solve(Matrix([[f], [g]]))` has five levels.
pub(crate) const MAX_WRAPPING: usize = 8;
/// More remarks than this would not be read.
pub(crate) const MAX_REMARKS: usize = 8;
/// A written list goes on in a new line rather than pass this width.
pub(crate) const LINE_WIDTH: usize = 100;
