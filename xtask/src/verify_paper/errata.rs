//! What the paper is known to get wrong. `docs/errata.md` explains each entry.
//!
//! No entry makes a misprint: that is found by comparison. An entry keeps it from failing the run.

/// Each claim with the values that the paper prints in its wording.
const MISPRINTS: &[(&str, &[&str])] = &[
    ("2.6/free-locus", &[]),
    ("2.12/empty-fibre", &[]),
    ("2.14/reason", &[]),
    ("2.16/U2", &[]),
    ("2.16/U2-free", &[]),
    ("2.22/ambient-space", &["4"]),
    ("3.9/singular-jacobian", &["(-2,-3), (2,3)"]),
    ("3.16/formula-4", &[]),
    ("4.3/up-to-scalar", &[]),
    ("5.1/C-equations", &["25/16, -15/16, 25/16"]),
    ("5.1/alpha3", &["-0.00009"]),
    ("5.1/mean-ub-f", &[]),
    ("5.1/mean-error-f", &[]),
    ("5.1/mean-ub-g", &[]),
    ("5.1/mean-error-g", &[]),
    ("5.1/conclusion", &["f", "g"]),
    ("5.2/F2-sign", &["39/89 + a"]),
    ("5.2/shape-F", &["9", "8", "7"]),
    ("5.2/shape-G", &["9", "8", "7"]),
    ("5.2/alpha1", &["-0.17082"]),
    ("5.2/alpha2", &["0.20711"]),
    ("5.2/interval-F", &["6"]),
    ("5.2/admissible", &[]),
    ("5.2/mean-error-f-continued", &[]),
    ("5.2/mean-error-f-printed-interval", &[]),
    ("5.2/mean-error-g-printed-interval", &[]),
    ("5.2/conclusion", &["f", "g"]),
];

/// The claims that rest on inspection, each with what is printed and what is meant.
const NOTATION: &[(&str, [&str; 2])] = &[
    (
        "2.9/homomorphism",
        ["C[a,x]/(a1,a2,a3)/(a1*x^2 - a2*x + a3)", "C[a1,a2,a3,x]/(a1*x^2 - a2*x + a3)"],
    ),
    ("2.13/eliminated-names", ["Elim([x,y], J)", "x1, x2"]),
    (
        "2.20/base-point",
        [
            "there is an open semi-algebraic V in U with constant real count",
            "there is such a V containing alpha_I",
        ],
    ),
    ("3.13/proof", ["|(I + Jac_f(p)^-1*Jac_eps(p)^-1)|", "|(I + Jac_f(p)^-1*Jac_eps(p))^-1|"]),
    ("5.2/notation", ["d_G1*d_G2; G_i(a,x,y); eps(x,y)", "d_G*e_G; G_i(a,x,y,z); eps(x,y,z)"]),
];

pub(super) fn is_misprint(id: &str, values: &[&str]) -> bool {
    MISPRINTS.contains(&(id, values))
}

pub(super) fn notation(id: &str) -> Option<[&'static str; 2]> {
    NOTATION.iter().find(|(known, _)| *known == id).map(|(_, texts)| *texts)
}
