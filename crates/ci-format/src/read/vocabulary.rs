//! The words that give a file its layout.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Header {
    Variables,
    Parameters,
    Definitions,
    Initial,
    /// Stands over statements, and changes nothing.
    Heading,
}

pub(super) fn header(word: &str) -> Option<Header> {
    Some(match word.to_ascii_lowercase().as_str() {
        "variables" | "variable" | "vars" | "unknowns" => Header::Variables,
        "parameters" | "parameter" | "params" => Header::Parameters,
        "constants" | "constant" | "definitions" | "definition" => Header::Definitions,
        "initial" | "init" => Header::Initial,
        "equations" | "constraints" | "rates" => Header::Heading,
        _ => return None,
    })
}

/// The name in lower case without its number, and whether it has one.
fn stem(name: &str) -> (String, bool) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
    (stem.to_ascii_lowercase(), stem.len() < name.len())
}

/// Whether people give this name to equations, and hardly to anything else: `eq`, `sys`, `f1`.
pub(super) fn is_equation_label(name: &str) -> bool {
    const WORDS: [&str; 14] = [
        "eq",
        "eqs",
        "eqn",
        "eqns",
        "equ",
        "equation",
        "equations",
        "expr",
        "poly",
        "polys",
        "sys",
        "system",
        "fun",
        "func",
    ];
    let (stem, numbered) = stem(name);
    WORDS.contains(&stem.as_str()) || numbered && matches!(stem.as_str(), "f" | "g")
}

/// Whether people give this name to equations, but also to quantities: `f`, `p`, `e1`.
pub(super) fn may_be_label(name: &str) -> bool {
    let (stem, numbered) = stem(name);
    is_equation_label(name)
        || matches!(stem.as_str(), "f" | "g" | "h" | "p" | "q")
        || numbered && stem == "e"
}

/// Whether `name` is a function of another system that takes equations and then their unknowns.
pub(super) fn is_solver(name: &str) -> bool {
    const SOLVERS: [&str; 10] = [
        "solve",
        "Solve",
        "NSolve",
        "Reduce",
        "fsolve",
        "nsolve",
        "vpasolve",
        "nonlinsolve",
        "solve_poly_system",
        "Isolate",
    ];
    SOLVERS.contains(&name)
}

/// Whether `name` is a function of another system that only collects its arguments.
pub(super) fn is_collection(name: &str) -> bool {
    matches!(name, "Matrix" | "Vector" | "array" | "ideal" | "Ideal" | "System" | "And")
}

/// The names of time, by which a derivative is told from a quotient.
pub(super) const TIMES: [&str; 3] = ["t", "τ", "tau"];
