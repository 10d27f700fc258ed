//! Thresholds that decide the time taken, and never the result.

/// Smaller primes too often divide the discriminant of a structured polynomial.
pub(crate) const FIRST_PRIME: u32 = 23;
/// So many primes in a row may exclude no degree before lifting starts, if the coefficients are short.
pub(crate) const SIEVE_PATIENCE: u32 = 5;
/// Below this degree one prime takes less time than waking a thread.
pub(crate) const PARALLEL_DEGREE: usize = 96;
/// The sieve seldom needs more primes than this, so more threads would only waste them.
pub(crate) const MOST_PARALLEL_PRIMES: usize = 8;
/// Long division wins while the divisor or the quotient has at most this many coefficients.
pub(crate) const LONG_DIVISION_LENGTH: usize = 24;

/// The bits of the first value for the second of two variables: short, so that the image is cheap.
pub(crate) const BIVARIATE_POINT_BITS: u32 = 6;
/// With more variables the lifting guesses supports from the point, so few coefficients may vanish there.
pub(crate) const POINT_BITS: u32 = 14;
/// Coefficients this many bits below the modulus are worth checking.
pub(crate) const SPARE_BITS: u64 = 8;
