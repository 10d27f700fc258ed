//! Plumbing for stableci: from modular images back to rational numbers and polynomials.
