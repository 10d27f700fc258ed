//! From the file and the flags to the family that a command works on.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use ci_core::{DocumentError, Enclosure, Error, Family, Rational};
use ci_format::{Assignment, Document, MAX_FILE_BYTES};

use crate::advice::explain;
use crate::arguments::Common;
use crate::failure::{Failure, note};
use crate::output::is_standard_stream;

pub(crate) fn load(common: &Common) -> Result<Family, Failure> {
    let label = match is_standard_stream(&common.file) {
        true => "standard input".to_owned(),
        false => common.file.display().to_string(),
    };
    let [freed, moved, fixed] = [
        assignments("--params", &common.params)?,
        assignments("--at", &common.at)?,
        assignments("--fix", &common.fix)?,
    ];
    let parameters: Vec<_> = freed.iter().map(Assignment::pair).collect();
    let bytes = read(&common.file)
        .map_err(|error| Failure::bad_input(format!("cannot read {label}: {error}")))?;
    let document = document(&bytes, &parameters, common.positive, &label)
        .map_err(|failure| failure.within(&label))?;
    let told = document.notes();
    // Each step makes a copy, so a large system is spared those that it does not need.
    let mut family = Family::from(document);
    if !moved.is_empty() {
        let values = valued("--at", &moved)?;
        family = family.at(&values).map_err(|error| explain(&family, error).within("--at"))?;
    }
    let given = [freed, moved, fixed.clone()].concat();
    if let Some(exact) = Assignment::keep_exact(&given, family.document())? {
        family = exact.into();
    }
    if !fixed.is_empty() {
        family = fix(&family, &fixed).map_err(|failure| failure.within("--fix"))?;
    }
    family.document().notes().iter().filter(|new| !told.contains(new)).for_each(note);
    Ok(family)
}

/// Reads any of the formats, and tells the user the remarks.
fn document(
    bytes: &[u8],
    parameters: &[(String, Option<Rational>)],
    is_positive: bool,
    label: &str,
) -> Result<Document, Failure> {
    if ci_sbml::is_xml(bytes) {
        let reader = ci_sbml::Reader::new().with_parameters(parameters).with_positive(is_positive);
        let reading = reader.read(bytes).map_err(|error| Failure::of_sbml(&error))?;
        reading.notes().iter().for_each(|remark| note(format!("{label}: {remark}")));
        return Ok(reading.into_document());
    }
    let reading = ci_format::read_with_parameters(bytes, parameters)?;
    reading.remarks().iter().for_each(|remark| note(format!("{label}: {remark}")));
    let document = reading.into_document();
    Ok(if is_positive { document.with_positive_variables()? } else { document })
}

/// One byte past the limit is enough for the reader to refuse the file, however long it is.
fn read(path: &Path) -> io::Result<Vec<u8>> {
    let source: Box<dyn Read> =
        if is_standard_stream(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The family with its base point moved as `flag` says.
pub(crate) fn at(family: &Family, flag: &str, parts: &[String]) -> Result<Family, Failure> {
    family.at(&values(flag, parts)?).map_err(|error| explain(family, error).within(flag))
}

fn fix(family: &Family, fixed: &[Assignment]) -> Result<Family, Failure> {
    let pin = |(name, value): (String, Option<Rational>)| {
        let position = family.parameters().iter().position(|parameter| *parameter == name);
        let position = position.ok_or_else(|| Error::UnknownParameter(name.clone()))?;
        match value.or_else(|| family.base()[position].clone()) {
            Some(value) => Ok((name, value)),
            None => Err(DocumentError::MissingValue(name).into()),
        }
    };
    let pinned: Result<Vec<_>, Error> = fixed.iter().map(Assignment::pair).map(pin).collect();
    pinned.and_then(|pinned| family.fix(&pinned)).map_err(|error| explain(family, error))
}

pub(crate) fn assignments(flag: &str, parts: &[String]) -> Result<Vec<Assignment>, Failure> {
    ci_format::read_assignments(&parts.join(", "))
        .map_err(|error| Failure::from(error).within(flag))
}

/// A list in which every name has a value.
pub(crate) fn values(flag: &str, parts: &[String]) -> Result<Vec<(String, Rational)>, Failure> {
    let given = assignments(flag, parts)?;
    for formula in given.iter().filter_map(|assignment| assignment.formula.as_ref()) {
        note(format!("{flag}: {formula} is rounded, to more than 30 digits"));
    }
    valued(flag, &given)
}

fn valued(flag: &str, given: &[Assignment]) -> Result<Vec<(String, Rational)>, Failure> {
    let valued = |(name, value): (String, Option<Rational>)| match value {
        Some(value) => Ok((name, value)),
        None => {
            Err(Failure::bad_input(format!("{flag}: `{name}` needs a value, as in {name}=1/2")))
        }
    };
    given.iter().map(Assignment::pair).map(valued).collect()
}

/// Errors of parameters, each a number or a percentage of the base value. One without a name goes
/// for every parameter that is not named.
pub(crate) fn errors(
    family: &Family,
    flag: &str,
    parts: &[String],
) -> Result<Vec<(String, Rational)>, Failure> {
    let base = family.base_point()?;
    let mut items: Vec<&str> =
        parts.iter().flat_map(|part| part.split(',')).map(str::trim).collect();
    items.sort_by_key(|item| item.contains('='));
    let mut errors = Vec::new();
    for item in items {
        let (number, is_relative) =
            item.strip_suffix('%').map_or((item, false), |rest| (rest, true));
        let named: Vec<String> = match item.contains('=') {
            true => vec![number.to_owned()],
            false => family.parameters().iter().map(|name| format!("{name}={number}")).collect(),
        };
        for (name, error) in values(flag, &named)? {
            let position = family.parameters().iter().position(|known| *known == name);
            let position = position
                .ok_or_else(|| Failure::from(Error::UnknownParameter(name.clone())).within(flag))?;
            errors.push((
                name,
                if is_relative { error * &base[position] / Rational::from(100) } else { error },
            ));
        }
    }
    Ok(errors)
}

/// A value for each variable: by name, or bare and in order.
pub(crate) fn point(
    family: &Family,
    flag: &str,
    parts: &[String],
) -> Result<Vec<Rational>, Failure> {
    let variables = family.variables();
    let bare: Vec<&str> = parts.iter().flat_map(|part| part.split(',')).collect();
    let named = match parts.iter().any(|part| part.contains('=')) {
        true => values(flag, parts)?,
        false if bare.len() == variables.len() => values(
            flag,
            &variables
                .iter()
                .zip(bare)
                .map(|(name, value)| format!("{name}={value}"))
                .collect::<Vec<_>>(),
        )?,
        false => Vec::new(),
    };
    if let Some((name, _)) = named.iter().find(|(name, _)| !variables.contains(name)) {
        return Err(explain(family, Error::UnknownVariable(name.clone())).within(flag));
    }
    let coordinate =
        |variable| named.iter().find(|(name, _)| name == variable).map(|(_, value)| value.clone());
    let point: Option<_> = variables.iter().map(coordinate).collect();
    point.ok_or_else(|| {
        Failure::bad_input(format!("{flag}: each of {} needs a value", variables.join(", ")))
    })
}

/// A list such as `a=0:5,b=-1:1`.
pub(crate) fn ranges(
    family: &Family,
    parts: &[String],
) -> Result<Vec<(String, Enclosure)>, Failure> {
    // Each range is read as two assignments, one to each of its ends.
    let (mut lower, mut upper) = (Vec::new(), Vec::new());
    let mut pending = String::new();
    let malformed =
        |item: &str| Failure::bad_input(format!("--range: `{item}` is not of the form a=0:5"));
    for piece in parts.iter().flat_map(|part| part.split(',')) {
        pending.push_str(piece);
        let Some((name, ends)) = pending.split_once('=') else {
            // The comma was inside an index, as in k[1,2].
            pending.push(',');
            continue;
        };
        let (low, high) = ends.split_once(':').ok_or_else(|| malformed(&pending))?;
        lower.push(format!("{name}={low}"));
        upper.push(format!("{name}={high}"));
        pending.clear();
    }
    if !pending.is_empty() {
        return Err(malformed(pending.trim_end_matches(',')));
    }
    // Moving the base point to a corner is the check that each name is a parameter.
    let lower = values("--range", &lower)?;
    family.at(&lower).map_err(|error| explain(family, error).within("--range"))?;
    let window =
        |((name, low), (_, high)): ((String, Rational), (String, Rational))| match Enclosure::new(
            low, high,
        )
        .filter(|range| range.as_point().is_none())
        {
            Some(range) => Ok((name, range)),
            None => Err(Failure::bad_input(format!(
                "--range: the lower end of `{name}` must be below the upper"
            ))),
        };
    lower.into_iter().zip(values("--range", &upper)?).map(window).collect()
}
