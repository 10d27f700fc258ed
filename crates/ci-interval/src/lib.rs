//! Outward-rounded interval arithmetic, in doubles and at any precision.
