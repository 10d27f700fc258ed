//! The constants that decide how hard a proof is tried. None bears on what is proved.

/// The precision that is tried first where doubles fail: two limbs, the least that gains much.
pub const WIDE_PRECISION: u64 = 128;

/// How often the trial box of a Krawczyk test is widened before the test fails. Each widening is by
/// half, and a test that succeeds nearly always does so within three.
pub(crate) const INFLATIONS: usize = 6;

/// The most steps of Newton's method. Quadratic convergence needs far fewer at any precision.
pub(crate) const NEWTON_STEPS: usize = 40;

/// Beyond this many missing bits, Newton's method beats passes that keep the Jacobian in doubles.
pub(crate) const LINEAR_REACH: i64 = 256;

/// Such a pass is not repeated if it gains fewer bits: the Jacobian is then too ill for doubles.
pub(crate) const LEAST_GAIN: i64 = 12;

/// Bits of working precision beyond those asked for, for what cancels in a residual.
pub(crate) const GUARD_BITS: u64 = 56;

/// Fewer proofs than this do not pay for another thread.
pub(crate) const PROOFS_PER_WORKER: usize = 16;

/// Keeps a variable's scale at 1 where the coefficients leave it free, as in homogeneous equations.
pub(crate) const SCALING_RIDGE: f64 = 1e-3;

/// Sweeps of the Gauss-Seidel iteration for the scales, which are rounded, so a rough solution serves.
pub(crate) const SCALING_SWEEPS: usize = 200;

/// The precisions at which a cluster is parted. The last tells two roots apart down to about 10^-150.
pub(crate) const CLUSTER_PRECISIONS: [u64; 2] = [256, 1024];
