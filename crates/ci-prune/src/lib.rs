//! Branch and prune over the real variables and parameters of a polynomial system together.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! Let `A` be a box of parameters, and `S` the set of real roots `(x, a)`, with `a` in `A`, that meet
//! the inequalities or lie on their boundaries. A [`Prover`] shows that
//!
//! 1. the feasible roots are bounded;
//! 2. at no point of `S` does an inequality's polynomial vanish, unless all roots nearby stay on
//!    that boundary;
//! 3. the Jacobian is invertible at every feasible root.
//!
//! By 1 and 2 the feasible roots form a compact set, and by 2, 3 and the implicit function theorem
//! its projection to `A` is a local homeomorphism. So it is a covering of `A`, and all members have
//! equally many feasible roots. Complex and infeasible roots play no part.
//!
//! | step | module |
//! | --- | --- |
//! | eliminate variables and cancel factors, exactly | `reduction` |
//! | 1 | `dominance`, and else `infinity` |
//! | 3 for all parameters at once, where signs suffice | `sign_pattern` |
//! | 2 and 3 on one box | `pruner`, with `propagation`, `affine`, `linear` and `rank` |
//! | bisect | `search` |
//!
//! The scheme is that of Van Hentenryck, McAllester and Kapur, "Solving polynomial systems using a
//! branch and prune approach" (1997).

mod affine;
mod dominance;
mod infinity;
mod linear;
mod propagation;
mod prover;
mod pruner;
mod rank;
mod reduction;
mod search;
mod sign;
mod sign_pattern;
mod system;
#[cfg(test)]
mod tests;
mod tuning;

pub use ci_control::{Control, Interrupted};
pub use ci_interval::Enclosure;
pub use ci_poly::Polynomial;
pub use prover::{Outcome, Prover};
pub use system::{Inequality, Requirement};
