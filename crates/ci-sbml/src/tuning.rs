//! The limits that keep a hostile file from exhausting the stack, the memory or the user's patience.

/// The levels of one formula, with its functions put in: as for a `.ci` file.
pub(crate) const MAX_NESTING: usize = 200;
/// The levels of formulas within formulas, through rules and functions. They fit a stack of 2 MiB.
pub(crate) const MAX_RECURSION: usize = 600;
/// The operations of all formulas, each counted whenever it is walked. Functions that call one
/// another twice double it at each level.
pub(crate) const MAX_WORK: usize = 20_000_000;
/// The characters of a number, and its decimal exponent. SBML's numbers are doubles, far below this.
pub(crate) const MAX_DIGITS: usize = 5_000;
/// The operations of a constant that is worked out while reading, such as a side of a condition.
pub(crate) const MAX_CONSTANT_SIZE: usize = 2_000;
/// The precision for such a constant if it is irrational: far beyond that of any simulator.
pub(crate) const CONSTANT_BITS: u64 = 512;
/// Working out one operation of it counts as this many in [`MAX_WORK`].
pub(crate) const CONSTANT_WORK: usize = 200;
/// The characters of the file that a message quotes.
pub(crate) const MAX_QUOTED: usize = 80;
