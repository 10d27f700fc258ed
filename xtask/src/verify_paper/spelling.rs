//! Lists, numbers and bases as the paper spells them.

use ci_control::Rng;
use ci_core::{GenericPolynomial, Polynomial, Rational, TermOrder};

/// Two rational functions of low degree that agree at this many random points are the same.
const POINTS: usize = 3;

/// The items of `a, (b, c)`, with or without brackets around the whole.
pub(super) fn items(text: &str) -> Vec<&str> {
    let inside = text.strip_prefix(['(', '[']).and_then(|rest| rest.strip_suffix([')', ']']));
    inside.and_then(split).or_else(|| split(text)).unwrap_or_default()
}

/// `None` if the brackets do not match.
fn split(text: &str) -> Option<Vec<&str>> {
    let (mut depth, mut least) = (0, 0);
    let separates = |character| {
        depth += i32::from("([".contains(character)) - i32::from(")]".contains(character));
        least = least.min(depth);
        depth == 0 && character == ','
    };
    let items = text.split(separates).map(str::trim).collect();
    (depth == 0 && least == 0).then_some(items)
}

/// Whether `text` is `value`: a decimal cut after its last digit, or exactly a fraction or a surd
/// such as `5/39*sqrt(13)`.
pub(super) fn is_number(value: f64, text: &str) -> Option<bool> {
    if let Some((_, decimals)) = text.split_once('.') {
        let scale = 10f64.powi(decimals.len() as i32);
        return Some((value * scale).trunc() == (text.parse::<f64>().ok()? * scale).round());
    }
    let factor = |text: &str| match text.strip_prefix("sqrt(") {
        Some(rest) => Some(rest.strip_suffix(')')?.parse::<f64>().ok()?.sqrt()),
        None => Some(ci_core::Enclosure::point(text.parse().ok()?).to_f64()),
    };
    let printed: f64 = text.split('*').map(factor).product::<Option<_>>()?;
    Some((value - printed).abs() <= 1e-12 * printed.abs())
}

/// Whether `text`, which may divide by the parameters, is a multiple of `element`. With `exactly` the
/// multiplier must be 1.
pub(super) fn is_element(
    element: &GenericPolynomial,
    text: &str,
    names: &[String],
    exactly: bool,
) -> Option<bool> {
    let (variables, parameters) = names.split_at(element.terms().first()?.0.exponents().len());
    let mut rng = Rng::new(0);
    for _ in 0..POINTS {
        let point: Vec<Rational> = parameters.iter().map(|_| rng.next_u64().into()).collect();
        let specialized = |piece: &str| {
            let name = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
            let index = parameters.iter().position(|parameter| parameter == name);
            index.map_or(piece.to_owned(), |index| {
                piece.replace(name, &format!("({})", point[index]))
            })
        };
        let member: String =
            text.split_inclusive(|c: char| !c.is_alphanumeric()).map(specialized).collect();
        let theirs = Polynomial::parse(&member, variables).ok()?;
        let terms = element
            .terms()
            .iter()
            .map(|(monomial, c)| Some((monomial.clone(), c.evaluate(&point)?)));
        let ours = Polynomial::from_terms(variables.len(), terms.collect::<Option<Vec<_>>>()?);
        let [ours, theirs] =
            [ours, theirs].map(|f| if exactly { f } else { f.monic(TermOrder::Lex) });
        if ours != theirs {
            return Some(false);
        }
    }
    Some(true)
}
