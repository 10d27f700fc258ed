//! The precisions at which one method gives way to the next. No answer depends on them.

/// Enough for most Jacobians of up to a dozen rows, and hardly dearer than fewer bits.
pub(crate) const FIRST_BITS: u64 = 128;
/// Past this many bits for each row, it pays to ask which entries are exactly zero.
pub(crate) const WHOLE_MATRIX_BITS_PER_ROW: u64 = 64;
/// But never before this many: until then, what may be zero most likely is not.
pub(crate) const WHOLE_MATRIX_BITS: u64 = 512;
/// A block is expanded symbolically only after this many bits for each row have failed. Rates that
/// differ by 2^40 cost the characteristic polynomial about 40 bits a row, and Routh's table as many.
pub(crate) const BITS_PER_ROW: u64 = 256;
/// The strip around the axis takes one in this many of the bits. The others resolve eigenvalues on
/// the axis, whose distance from its edges is raised to their multiplicity.
pub(crate) const STRIP_SHARE: u64 = 4;
