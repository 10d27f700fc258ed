//! The file formats.

use std::fmt;

/// A way of laying out a system in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Optional `variables:` and `parameters:` lines, and one equation or constraint a line.
    Ci,
    /// A line of variables, the characteristic, and polynomials separated by commas.
    Msolve,
    /// The number of equations, and polynomials ended by semicolons.
    Phc,
}

impl Format {
    /// The format that a file name's extension stands for: `ci`, `ms` or `phc`, in any letter case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "ci" => Some(Self::Ci),
            "ms" | "msolve" => Some(Self::Msolve),
            "phc" => Some(Self::Phc),
            _ => None,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ci => ".ci",
            Self::Msolve => "msolve",
            Self::Phc => "PHCpack",
        })
    }
}
