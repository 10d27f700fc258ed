//! Exact counting and isolation of the real roots of polynomials.
//!
//! # Isolation
//!
//! By Descartes' rule of signs, the sign changes in the coefficients of `(1 + t)^n p((a + bt)/(1 + t))`
//! bound the number of roots of `p` in `(a, b)`, and have the same parity. [`isolate_real_roots`]
//! subdivides until every interval is proved to hold one root or none. It works on the leading bits
//! of the coefficients, with a proved bound on what is cut off, so its cost follows how hard the
//! roots are to tell apart rather than how long the coefficients are, and a sparse polynomial
//! costs by its terms rather than its degree. Each root comes back as a
//! [`RealAlgebraic`], which can be refined to any accuracy and compared exactly.
//!
//! # Counting
//!
//! - [`SturmSequence`]: the roots in `(a, b]` are the sign changes that the signed remainders of `p`
//!   and `p'` lose from `a` to `b`.
//! - [`hermite_count`]: the matrix of the power sums `s(i + j)` of the roots has as rank the number
//!   of distinct roots, and as [signature](Inertia::signature) the number of real ones.
//! - [`SturmHabicht`]: signed subresultants commute with specialization, so one sequence gives the
//!   real count for all values of the parameters in the coefficients.
//!
//! Every answer is proved, and multiple roots count once.
//!
//! ```
//! use ci_sturm::{Control, Integer, Rational, UniPoly, isolate_real_roots};
//!
//! let control = Control::new();
//! let quintic = UniPoly::new([2, -4, 0, 0, 0, 1].map(Integer::from).to_vec()); // x^5 - 4x + 2
//! let mut roots = isolate_real_roots(&quintic, &control)?;
//! assert_eq!(roots.len(), 3);
//! assert!(roots[1].compare_rational(&Rational::from_signeds(1, 2), &control)?.is_gt());
//!
//! roots[2].refine(100, &control)?;
//! assert_eq!(format!("{:.8}", roots[2]), "[1.2435963, 1.2435964]");
//! # Ok::<(), ci_sturm::Interrupted>(())
//! ```

mod algebraic;
mod descartes;
mod evaluate;
mod habicht;
mod hermite;
mod isolate;
mod refine;
mod sturm;
mod tuning;

pub use algebraic::RealAlgebraic;
pub use ci_control::{Control, Interrupted, Progress};
pub use ci_interval::{self, Enclosure};
pub use ci_poly::{self, ParseError, Polynomial, UniPoly};
pub use evaluate::enclose_value;
pub use habicht::{SignCondition, SturmHabicht};
pub use hermite::{Inertia, SymmetricMatrix, hermite_count, hermite_matrix};
pub use isolate::{count_real_roots, isolate_between, isolate_real_roots};
pub use malachite::{self, Integer, Rational};
pub use sturm::SturmSequence;
