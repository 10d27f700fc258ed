//! The names that mean something without a declaration, as SymPy, Maple, Mathematica and MATLAB
//! spell them.

/// The functions of one argument in which all that can be read are expressed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Builtin {
    Sqrt,
    Abs,
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Asin,
    Acos,
    Atan,
    Exp,
    Ln,
    Log10,
}

/// What the name of a function asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Plain(Builtin),
    /// Of an argument in degrees.
    InDegrees(Builtin),
    CubeRoot,
    /// Natural, unless a base is given.
    Log,
    Log2,
    /// `root(x, n)`
    Root,
    /// `pow(x, n)`
    Power,
    /// `Rational(p, q)`
    Ratio,
    /// Known only so that it is not taken for a factor.
    Unsupported,
}

use Builtin::*;
use Function::*;

/// In any letter case. None is taken for a variable without a declaration.
const RESERVED: &[(&str, Function)] = &[
    ("sqrt", Plain(Sqrt)),
    ("cbrt", CubeRoot),
    ("root", Root),
    ("surd", Root),
    ("pow", Power),
    ("abs", Plain(Abs)),
    ("sin", Plain(Sin)),
    ("cos", Plain(Cos)),
    ("tan", Plain(Tan)),
    ("cot", Plain(Cot)),
    ("sec", Plain(Sec)),
    ("csc", Plain(Csc)),
    ("asin", Plain(Asin)),
    ("acos", Plain(Acos)),
    ("atan", Plain(Atan)),
    ("arcsin", Plain(Asin)),
    ("arccos", Plain(Acos)),
    ("arctan", Plain(Atan)),
    ("exp", Plain(Exp)),
    ("ln", Plain(Ln)),
    ("log", Log),
    ("log2", Log2),
    ("log10", Plain(Log10)),
    ("atan2", Unsupported),
    ("ceil", Unsupported),
    ("conj", Unsupported),
    ("erf", Unsupported),
    ("floor", Unsupported),
    ("max", Unsupported),
    ("min", Unsupported),
    ("sgn", Unsupported),
    ("sign", Unsupported),
    ("sinh", Unsupported),
    ("cosh", Unsupported),
    ("tanh", Unsupported),
];

/// Functions only in this letter case and right before this bracket: `cosd` is also a usual name
/// for the cosine of an angle d.
const BEFORE_BRACKET: &[(&str, char, Function)] = &[
    ("sind", '(', InDegrees(Sin)),
    ("cosd", '(', InDegrees(Cos)),
    ("tand", '(', InDegrees(Tan)),
    ("nthroot", '(', Root),
    ("real_root", '(', Root),
    ("CubeRoot", '[', CubeRoot),
    ("Rational", '(', Ratio),
    ("Fraction", '(', Ratio),
    ("log_2", '(', Log2),
    ("log_10", '(', Plain(Log10)),
];

/// Python modules, whose name and dot before a function or π say nothing.
pub(crate) const MODULES: &[&str] = &["math", "mp", "np", "numpy", "sp", "sym", "sympy"];

/// Mathematica's name for π/180. It has that meaning where it is not among the names.
pub const DEGREE: &str = "Degree";

/// The function called `name`, where the character `next` follows it.
pub(crate) fn function(name: &str, next: Option<char>) -> Option<Function> {
    let reserved = RESERVED.iter().find(|entry| entry.0.eq_ignore_ascii_case(name));
    let before_bracket = || BEFORE_BRACKET.iter().find(|e| e.0 == name && Some(e.1) == next);
    reserved.map(|entry| entry.1).or_else(|| before_bracket().map(|entry| entry.2))
}

pub(crate) fn is_pi(name: &str) -> bool {
    name.eq_ignore_ascii_case("pi") || name == "π"
}

pub(crate) fn is_non_number(name: &str) -> bool {
    ["nan", "inf", "infinity"].iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether `name` has a meaning of its own unless it is declared.
pub(crate) fn is_reserved(name: &str, next: Option<char>) -> bool {
    function(name, next).is_some() || is_pi(name) || is_non_number(name)
}
