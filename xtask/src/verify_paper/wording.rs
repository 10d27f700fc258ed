//! How the paper words each claim, and so which of our results it is to be compared with.

/// The printed text of some claims.
pub(super) struct Wording {
    /// Separated by spaces; a `*` stands for any text.
    ids: &'static str,
    /// A path in backticks stands for a printed value of that part of the finding, or of several parts.
    /// The empty path is the whole value.
    template: &'static str,
    /// What the words say of other parts.
    implied: &'static [(&'static str, &'static str)],
}

const fn worded(
    ids: &'static str,
    template: &'static str,
    implied: &'static [(&'static str, &'static str)],
) -> Wording {
    Wording { ids, template, implied }
}

const WORDINGS: &[Wording] = &[
    worded(
        "2.13/first-D 2.13/second-D 2.14/D 2.14/ten-points 2.17/D 2.19/colon \
         2.19/discriminant 2.22/D 2.22/R4 3.9/roots 3.9/V 3.11/tau-squared 3.11/threshold \
         5.*/kappa-* 5.*/tau-* 5.1/C-equations 5.1/C 5.1/families 5.2/F2-sign 5.2/family-G",
        "``",
        &[],
    ),
    worded(
        "2.1/regular-sequence",
        "(f1, f2, f3) is not regular, (f3, f1, f2) is",
        &[("holds", "true")],
    ),
    worded(
        "2.3/dimension",
        "zero-dimensional only for a = 0",
        &[("generic_dimension", "1"), ("fibre_at_0", "x1, x2")],
    ),
    worded(
        "2.6/free-locus",
        "d(a) != 0 is I-free and each fibre over it has multiplicity |T|",
        &[("dimension_of_fibre_at_0", "0")],
    ),
    worded("2.8/first-basis", "free for all a", &[("d", "1")]),
    worded("2.8/same-ideal", "I = (f1, f2)", &[("holds", "true")]),
    worded("2.8/second-basis", "free for `free` != 0", &[]),
    worded("2.9/basis", "two points need `free` != 0", &[("mu", "2")]),
    worded("2.9/H", "two distinct smooth points for a1 != 0 and `generators` != 0", &[]),
    worded(
        "2.9/degenerate-fibres",
        "one smooth point if a2 != 0; not a zero-dimensional complete intersection if a2 = 0",
        &[("holds", "true")],
    ),
    worded("2.11/H", "no dense I-smooth scheme", &[("generators", "0")]),
    worded("2.12/empty-fibre", "h(a) != 0 is I-smooth", &[("fibre_at_0", "not empty")]),
    worded("2.12/not-principal", "any nonzero h in H may be chosen", &[("principal", "false")]),
    worded(
        "2.13/first-basis 2.13/second-basis",
        "free over the whole plane, multiplicity `mu`",
        &[("d", "1")],
    ),
    worded("2.13/first-H 2.13/second-H 2.14/H 2.17/H 2.22/H", "`generators`", &[]),
    worded(
        "2.13/first-bad-fibres",
        "(x1^2 - 1, x2^2) for a2 = 0; ((x1 +- i)^2, x2^2 + a2*x1) for a1*a2 +- 2*i = 0",
        &[("holds", "true")],
    ),
    worded("2.13/second-lex", "`basis` for `free` != 0", &[]),
    worded("2.14/fibre-at-0", "smooth, two points", &[("complex", "2"), ("real", "2")]),
    worded("2.14/never-ten-real", "no a gives 10 real points", &[("reaches_ten", "false")]),
    worded(
        "2.14/reason",
        "(r, r^3) with r^2 + r + 1 = 0 are two of the ten points",
        &[("for_all_a", "true")],
    ),
    worded("2.16/U2", "U_2 = A^m minus {d != 0}", &[("generic_where_d_vanishes", "true")]),
    worded(
        "2.16/U2-free",
        "U_2 is I-free, mu is the multiplicity of every fibre over U_2",
        &[("dimension_of_fibre_at_0", "0")],
    ),
    worded("2.17/basis", "`basis`; free for `free` != 0; mu = `mu`", &[]),
    worded("2.19/points", "`real` real points, residual multiplicity `residual`", &[]),
    worded("2.21/basis", "`basis`; free for `free` != 0; multiplicity `mu`", &[]),
    worded("2.21/H", "smooth for `radical_generator` != 0", &[]),
    worded("2.21/rotated-basis", "`basis`", &[]),
    worded("2.21/base-count", "`complex real`, all real", &[]),
    worded(
        "2.21/real-counts",
        "`real_counts.0 real_counts.1` for a < `breakpoints.1`, a != `breakpoints.0`; \
         `real_counts.2` for `breakpoints.1` < a < `breakpoints.2`; `real_counts.3 \
         real_counts.4` for a > `breakpoints.2`, a != `breakpoints.3`",
        &[],
    ),
    worded("2.21/fibre-at-*", "`primaries`", &[]),
    worded("2.22/basis", "`basis`; no condition for freeness; mu = `mu`", &[("d", "1")]),
    worded("2.22/ambient-space", "A^``", &[]),
    worded("2.22/sturm-habicht", "`0`, `1`, 4*r, -8*l, `over_h`*h with r = `r`, l = `l`", &[]),
    worded(
        "2.22/regions",
        "four regions: R1 with `regions.0.real` real points, R2 and R3 with `regions.1.real \
         regions.2.real`, R4 with `regions.3.real`; isolated point `isolated_point`",
        &[("components", "4")],
    ),
    worded("3.2/inverse-norm", "(1 - |M|)*|(I + M)^-1| <= 1", &[("holds", "true")]),
    worded(
        "3.3/row-norms",
        "max |M_i|_r2 <= |M|_r1 <= m^(1/r1)*max |M_i|_r2",
        &[("holds", "true")],
    ),
    worded("3.9/basis", "optimal for `free`*(a3^2 - 4*a1^2*a2) != 0", &[]),
    worded("3.9/H", "optimal for a2*`generators` != 0", &[]),
    worded("3.9/perturbed-roots", "`roots`, all nonsingular", &[("admissible", "true")]),
    worded("3.9/singular-jacobian", "the third and the fourth: `singular_at`", &[]),
    worded("3.15/denominator", "not applicable when p is the origin", &[("holds", "true")]),
    worded("3.15/first-order-only", "bound on |Delta p^1|/|p|", &[("bounds_first_order", "true")]),
    worded(
        "3.16/formula-4",
        "(3) becomes (4), with 1 - |A^-1|*|dA|",
        &[("bounds_are_equal", "true")],
    ),
    worded("4.1/scaling", "kappa_r1(u) <= n^(1/r1)*kappa_r1(g_gamma)", &[("holds", "true")]),
    worded(
        "4.2/dual-norm",
        "unitary polynomials give the minimum when r is infinity",
        &[("unitary_is_lower", "true")],
    ),
    worded("4.3/up-to-scalar", "kappa_2 = 1 if and only if C^t*C = (J*J^t)^-1", &[("lambda", "1")]),
    worded("5.*/counts", "smooth, `real` real", &[]),
    worded("5.1/unitary 5.2/unitary", "unitary at p", &[("has_unit_rows", "true")]),
    worded("5.2/C-equations", "`0.0`, `0.1`, `0.2`, `1.1`, `1.2`, `2.2`", &[]),
    worded(
        "5.2/C",
        "c11 = c33 = `0.0 2.2`, c12 = c13 = c23 = c32 = `0.1 0.2 1.2 2.1`, c21 = `1.0`, c22 = \
         `1.1`",
        &[],
    ),
    worded(
        "5.1/shape-*",
        "x + l/d with l of degree `tail_degrees.1` in y; y^`univariate_degree` + a polynomial \
         of degree `tail_degrees.0` in y",
        &[],
    ),
    worded(
        "5.2/shape-*",
        "z^`univariate_degree` + a polynomial of degree `tail_degrees.0` in z; the other two \
         tails have degree `tail_degrees.1 tail_degrees.2`",
        &[],
    ),
    worded("5.*/d-* 5.*/e-* 5.*/h-*", "degree `degree`", &[]),
    worded("5.*/alpha*", "`value`", &[]),
    worded("5.2/admissible", "admissible for f and g on (alpha3, alpha4)", &[("is_whole", "true")]),
    worded("5.*/conclusion", "the mean for `smaller` is smaller than the mean for `larger`", &[]),
    // Many an interval or mean would agree, so these are held to the very figures.
    worded(
        "5.1/interval-F",
        "`real` real points on (-0.00006, 0.01136)",
        &[("around", "(-0.00006, 0.01136)")],
    ),
    worded(
        "5.1/interval-G",
        "`real` real points on (-0.00009, 0.00914)",
        &[("around", "(-0.00009, 0.00914)")],
    ),
    worded(
        "5.2/interval-F",
        "`real` real points on (-0.17082, 0.20711)",
        &[("around", "(-0.17082, 0.20711)")],
    ),
    worded(
        "5.2/interval-G",
        "`real` real points on (-0.02942, 0.03312)",
        &[("around", "(-0.02942, 0.03312)")],
    ),
    worded("5.1/mean-ub-f*", "0.1729", &[("", "0.1729")]),
    worded("5.1/mean-ub-g*", "0.0275", &[("", "0.0275")]),
    worded("5.1/mean-error-f*", "0.000097", &[("", "0.000097")]),
    worded("5.1/mean-error-g*", "0.000023", &[("", "0.000023")]),
    worded("5.2/mean-error-f*", "0.0436", &[("", "0.0436")]),
    worded("5.2/mean-error-g*", "0.0221", &[("", "0.0221")]),
];

impl Wording {
    pub(super) fn of(id: &str) -> Option<&'static Self> {
        let fits = |pattern: &'static str| between(pattern.split('*'), id).is_some();
        WORDINGS.iter().find(|wording| wording.ids.split(' ').any(fits))
    }

    /// The values in `printed`; `None` if its words are others.
    pub(super) fn values_in<'a>(&self, printed: &'a str) -> Option<Vec<&'a str>> {
        between(self.template.split('`').step_by(2), printed)
    }

    /// Each path of a finding, with what the paper says of it.
    pub(super) fn assertions<'a>(&self, values: &[&'a str]) -> Vec<(&'static str, &'a str)> {
        let holes = self.template.split('`').skip(1).step_by(2).zip(values);
        let stated = holes.flat_map(|(paths, value)| paths.split(' ').map(|path| (path, *value)));
        stated.chain(self.implied.iter().copied()).collect()
    }
}

/// What stands between the `fixed` pieces, if `text` starts with the first and ends with the last.
fn between(fixed: impl Iterator<Item = &'static str>, text: &str) -> Option<Vec<&str>> {
    let fixed: Vec<_> = fixed.collect();
    let [first, middle @ .., last] = &fixed[..] else { return (fixed == [text]).then(Vec::new) };
    let mut rest = text.strip_prefix(first)?.strip_suffix(last)?;
    let mut values = Vec::new();
    for piece in middle {
        let (value, after) = rest.split_once(piece)?;
        values.push(value);
        rest = after;
    }
    values.push(rest);
    Some(values)
}
