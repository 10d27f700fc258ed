//! The report of `locus`.

use ci_core::{Locus, Polynomial, TermOrder};
use ci_format::Origin;
use serde::Serialize;

use super::words::{count, joined};
use super::{Report, Reported, SHORT_LIST, SHORT_TEXT};

/// How many factors of one kind `analyze` lists.
const BRIEF_LIST: usize = 4;

/// A locus, with the generators of H if they were asked for.
#[derive(Serialize)]
pub(crate) struct Eliminated {
    #[serde(flatten)]
    locus: Locus,
    #[serde(skip_serializing_if = "Option::is_none")]
    elimination: Option<Vec<String>>,
    #[serde(skip)]
    generators: Option<Vec<Polynomial>>,
}

impl Eliminated {
    pub(crate) fn new(locus: Locus, generators: Option<Vec<Polynomial>>) -> Self {
        let spell = |generator: &Polynomial| generator.display(locus.parameters()).to_string();
        let elimination =
            generators.as_ref().map(|generators| generators.iter().map(spell).collect());
        Self { locus, elimination, generators }
    }
}

impl Reported for Eliminated {
    fn headline(&self, report: &Report) -> String {
        self.locus.headline(report)
    }

    fn details(&self, report: &mut Report) {
        details(&self.locus, self.generators.as_deref(), report);
    }
}

impl Reported for Locus {
    fn headline(&self, _: &Report) -> String {
        let roots = count(self.multiplicity(), "complex root");
        let mut bad: Vec<&Polynomial> = self.singular().iter().collect();
        bad.extend(self.escape().iter().filter(|factor| !self.singular().contains(factor)));
        let degree: u32 = bad.iter().map(|factor| factor.total_degree()).sum();
        if !self.has_smooth_member() {
            format!(
                "No member is smooth: the generic one has {roots} with multiplicity, not all simple."
            )
        } else if bad.is_empty() {
            format!("The generic member has {roots}; no factor is singular or lets a root escape.")
        } else {
            format!(
                "The generic member has {roots}, none multiple; that fails on a locus of degree {degree}."
            )
        }
    }

    fn details(&self, report: &mut Report) {
        details(self, None, report);
    }
}

fn details(locus: &Locus, generators: Option<&[Polynomial]>, report: &mut Report) {
    let mut list = |polynomials: &[Polynomial], if_empty: &str| {
        let shown =
            report.first_of(polynomials, if report.brief { BRIEF_LIST } else { SHORT_LIST });
        let mut lines: Vec<String> =
            shown.iter().map(|factor| report.polynomial(factor, locus.parameters())).collect();
        lines.extend(
            (shown.len() < polynomials.len())
                .then(|| format!("... and {} more", polynomials.len() - shown.len())),
        );
        lines.extend(polynomials.is_empty().then(|| if_empty.to_owned()));
        lines
    };
    let singular =
        if locus.has_smooth_member() { "none" } else { "every member is singular: H = 0" };
    let mut facts = vec![
        ("singular factors", list(locus.singular(), singular)),
        ("escape factors", list(locus.escape(), "none")),
        ("factors of d", list(locus.free(), "none: d = 1")),
    ];
    facts.extend(generators.map(|generators| ("generators of H", list(generators, "0"))));
    let basis = joined(locus.basis().iter().map(|monomial| monomial.display(locus.variables())));
    let basis = match locus.multiplicity() {
        0 => "empty".to_owned(),
        _ if report.has_room(basis.len(), SHORT_TEXT) => basis,
        size => format!("<{size} monomials>"),
    };
    facts.push(("basis T", vec![basis]));
    report.page.facts(&facts);
    let has_poles = report.family.constraints().iter().any(|pole| pole.origin() == Origin::Pole);
    let order = if locus.order() == TermOrder::Lex { "lex" } else { "degrevlex" };
    report.page.paragraph(format!(
        "Roots meet on a singular factor, and one goes to infinity{} on an escape factor. d and T are those of the \
         {order} Gröbner basis. This is {}: it is lifted from random primes and points.",
        if has_poles { " or into a pole" } else { "" },
        locus.certainty()
    ));
}
