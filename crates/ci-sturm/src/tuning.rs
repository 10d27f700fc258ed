//! The constants that choose between methods and precisions. None bears on what is proved.

/// The precision at which adaptive computations start: one limb.
pub(crate) const FIRST_PRECISION: u64 = 64;

/// From this length on, one fast product is cheaper in a Taylor shift than the additions it replaces.
pub(crate) const SPLITTING_LENGTH: usize = 512;

/// Values at the ends of an interval must exceed the error by this many bits, or the signs of the
/// coefficients between them would seldom be sure.
pub(crate) const CLEARANCE_BITS: u64 = 8;

/// Below this degree a Taylor shift of the whole polynomial is as cheap as expanding its terms.
pub(crate) const SPARSE_DEGREE: usize = 128;

/// A polynomial is sparse with at most one term for so many degrees.
pub(crate) const DEGREES_PER_TERM: usize = 16;

/// A sparse polynomial is expanded where the degree times the relative width is at most this. Its
/// terms then vary by `e^16` at most, and the expansion has fewer than a hundred coefficients.
pub(crate) const SPARSE_REACH: u64 = 16;
