//! Exact points from grids, and from tables as spreadsheets save them.
//!
//! **Plumbing**: this crate serves the other stableci crates, and its interface follows their needs.
//!
//! A [`Table`] is read twice, in constant memory. The first pass finds the header, the separator and
//! the decimal mark, and checks every row, so that a fault shows before any work is done.
//!
//! ```
//! use ci_table::Table;
//!
//! let text = "Run 7\n\nnote;b;a (mM)\nfirst;0,5;1.200,25\n";
//! let table = Table::survey(text.as_bytes(), &["a".into(), "b".into()])?;
//! assert_eq!(table.names(), ["b", "a"]);
//! let point = table.points(text.as_bytes()).next().expect("one row")?;
//! assert_eq!(point.iter().map(ToString::to_string).collect::<Vec<_>>(), ["1/2", "4801/4"]);
//! # Ok::<(), ci_table::Error>(())
//! ```

mod error;
mod grid;
mod header;
mod lines;
mod number;
mod records;
mod table;
mod tuning;

pub use error::Error;
pub use grid::{Axis, Grid, Spacing};
pub use table::Table;
