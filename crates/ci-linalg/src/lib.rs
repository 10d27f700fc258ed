//! Norms, singular values and condition numbers, with proved enclosures.
