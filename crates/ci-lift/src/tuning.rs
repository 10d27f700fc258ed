//! Limits on size, and thresholds that decide the time taken.

/// The most primes that are combined limb by limb, without a product of big integers.
pub(crate) const CRT_LEAF: usize = 64;
/// How many bits shorter than the modulus a fraction must be, so that few appear by chance.
pub(crate) const MARGIN: u64 = 20;
/// How many more primes may fail than succeed before the black box is given up.
pub(crate) const PATIENCE: usize = 3;
/// A round adds this fraction of the primes, which wastes few of them and few reconstructions.
pub(crate) const GROWTH_DIVISOR: usize = 8;
/// Wrong images are rare, so a short lift does not look for them.
pub(crate) const FIRST_AUDIT: usize = 64;
/// With fewer bits to lose, plain division steps beat the recursion of the half gcd.
pub(crate) const EUCLID_BITS: u64 = 256;

/// The lattice has the denominator and four numerators. More would save few primes, and cost their cube.
pub(crate) const LATTICE_RANK: usize = 5;
/// The lattice is given up after so many primes, since its cost is quadratic in them.
pub(crate) const LATTICE_PRIMES: usize = 2048;
/// One prime takes some dozens of LLL steps, so after this many rounding has won.
pub(crate) const LATTICE_STEPS: usize = 1000;

/// The most monomials that dense interpolation keeps in memory.
pub(crate) const DENSE_LIMIT: usize = 4_000_000;
/// The most lines spent on finding the monomials of sparse polynomials.
pub(crate) const SPARSE_LIMIT: usize = 400_000;
/// With no more lines than this for each prime, looking for sparsity cannot pay.
pub(crate) const FEW_LINES: usize = 64;
/// The most lines whose restrictions are kept at once, unless one prime needs more.
pub(crate) const LINES_AT_ONCE: usize = 4096;
/// So many primes suffice for short coefficients, and come first.
pub(crate) const FIRST_PRIMES: usize = 4;
/// How often a search for the monomials may be unlucky.
pub(crate) const ATTEMPTS: usize = 4;
