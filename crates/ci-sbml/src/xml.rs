//! From bytes to a tree of elements, and the types of their attributes.

use std::borrow::Cow;

use malachite::Rational;
use malachite::base::num::conversion::traits::FromSciString;

use crate::error::{Error, ErrorKind, Result, quoted};
use crate::tuning::MAX_DIGITS;

pub(crate) type Element<'a> = roxmltree::Node<'a, 'a>;

/// Ids and numbers are ASCII, so every encoding that extends ASCII can be read as UTF-8.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let unit = match bytes {
        [0xff, 0xfe, ..] | [b'<', 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, b'<', ..] => u16::from_be_bytes,
        _ => return String::from_utf8_lossy(bytes),
    };
    let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    String::from_utf16_lossy(&units).into()
}

/// The text from its first tag on.
pub(crate) fn markup(text: &str) -> &str {
    text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}')
}

/// Any document type declaration is refused, and with it every entity, external or not.
pub(crate) fn parse(text: &str) -> Result<roxmltree::Document<'_>> {
    roxmltree::Document::parse(text).map_err(|error| match error {
        roxmltree::Error::DtdDetected => Error::new(
            ErrorKind::Unsupported,
            "a DOCTYPE is not supported: SBML has none, and entities are never expanded",
        ),
        _ => {
            let cause: String = error.to_string().split(' ').map(|w| quoted(w) + " ").collect();
            Error::new(ErrorKind::Invalid, format!("malformed XML: {}", cause.trim_end()))
        }
    })
}

pub(crate) fn tag(element: Element<'_>) -> &str {
    element.tag_name().name()
}

pub(crate) fn children(element: Element<'_>) -> impl Iterator<Item = Element<'_>> {
    element.children().filter(Element::is_element)
}

pub(crate) fn child<'a>(element: Element<'a>, name: &str) -> Option<Element<'a>> {
    children(element).find(|child| tag(*child) == name)
}

/// The text directly inside, without comments and outer space. Child elements divide it.
pub(crate) fn texts(element: Element) -> Vec<String> {
    let mut pieces = vec![String::new()];
    for node in element.children() {
        match (pieces.last_mut(), node.text()) {
            _ if node.is_element() => pieces.push(String::new()),
            (Some(last), Some(text)) if node.is_text() => last.push_str(text),
            _ => {}
        }
    }
    pieces.iter().map(|piece| piece.trim().to_owned()).collect()
}

/// An attribute of SBML's type SId that must be there.
pub(crate) fn id<'a>(element: Element<'a>, attribute: &str) -> Result<&'a str> {
    let missing = || Error::invalid(element, format!("the attribute `{attribute}` is missing"));
    let id = element.attribute(attribute).ok_or_else(missing)?.trim();
    let is_id = id.starts_with(|c: char| !c.is_ascii_digit())
        && id.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_id { Ok(id) } else { Err(Error::invalid(element, format!("`{}` is no id", quoted(id)))) }
}

/// A boolean attribute, false if it is absent.
pub(crate) fn flag(element: Element, attribute: &str) -> Result<bool> {
    match element.attribute(attribute).map(str::trim) {
        None | Some("false" | "0") => Ok(false),
        Some("true" | "1") => Ok(true),
        Some(_) => Err(Error::invalid(element, format!("`{attribute}` must be true or false"))),
    }
}

pub(crate) fn numeric(element: Element, attribute: &str) -> Result<Option<Rational>> {
    element.attribute(attribute).map(|text| number(text, element)).transpose()
}

/// The decimal as it is written, not the double nearest to it.
pub(crate) fn number(text: &str, at: Element) -> Result<Rational> {
    let text = text.trim();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let digits = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa).replacen('.', "", 1);
    let is_decimal = !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
    let malformed = || Error::invalid(at, format!("`{}` is no finite number", quoted(text)));
    let exponent = exponent.parse::<i64>().ok().filter(|_| is_decimal).ok_or_else(malformed)?;
    if digits.len() > MAX_DIGITS || exponent.unsigned_abs() > MAX_DIGITS as u64 {
        let message = format!("a number passes the limit of {MAX_DIGITS} digits");
        return Err(Error::new(ErrorKind::Limit, message).at(at));
    }
    let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len()) as i64;
    let size = Rational::from_sci_string(&format!("{digits}e{}", exponent - places));
    size.map(|size| if mantissa.starts_with('-') { -size } else { size }).ok_or_else(malformed)
}
