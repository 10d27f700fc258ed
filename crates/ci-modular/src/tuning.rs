//! Limits on size, and thresholds that decide the time taken.

/// An attempt is unlucky about once in a million, so this many in a row mean something else.
pub(crate) const ATTEMPTS: usize = 6;
/// With up to this many roots, those on the poles are removed by linear algebra, which is cubic in
/// their number. With more, it is cheaper to ask F4 about each pole.
pub(crate) const FEW_ROOTS: usize = 256;
/// So many variables are tried alone as the separating form, which is then cheap to multiply by.
pub(crate) const LONE_VARIABLES: usize = 3;
/// So many forms have weights as large as the prime, and show how many values a separating one takes.
pub(crate) const FULL_SIZE_FORMS: usize = 3;
/// The most monomials among which isolated roots are sought: a matrix of that order takes 256 MB.
pub(crate) const MOST_TORSION: usize = 1 << 13;
