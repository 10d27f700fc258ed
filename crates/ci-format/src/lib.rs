//! Reading and writing polynomial systems: .ci, msolve and PHCpack files.
