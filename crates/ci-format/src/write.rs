//! From a [`Document`] to text.

use ci_poly::Polynomial;

use crate::{Document, DocumentError, Format};

/// The text of a file, and what its format could not hold.
#[derive(Clone, Debug)]
pub struct Written {
    text: String,
    remarks: Vec<String>,
}

impl Written {
    /// The contents of the file.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What was left out, filled in or renamed. Show them to the user.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }
}

/// Writes `document` with expanded polynomials and exact coefficients, none of them rescaled.
///
/// msolve and PHCpack know no parameters or constraints, and fewer names. For them the parameters
/// take their values, constraints are left out and names are changed, each with a remark.
///
/// # Errors
/// [`DocumentError::MissingValue`] if a parameter's value is needed.
pub fn write(document: &Document, format: Format) -> Result<Written, DocumentError> {
    if format == Format::Ci {
        return Ok(Written { text: ci(document), remarks: Vec::new() });
    }
    let mut remarks = Vec::new();
    let point = document.point()?;
    if !point.is_empty() {
        remarks.push(format!(
            "{format} has no parameters, so the member at {} is written",
            assignments(document)
        ));
    }
    if !document.constraints().is_empty() {
        remarks.push(format!("{format} has no constraints, so they are left out"));
    }
    let names = peer_names(document.variables(), format, &mut remarks);
    let values: Vec<_> = names.iter().map(|_| None).chain(point.into_iter().map(Some)).collect();
    let mut equations: Vec<_> =
        document.equations().iter().map(|f| f.specialize(&values)).collect();
    equations.retain(|equation| !equation.is_zero());
    if equations.is_empty() {
        equations.push(Polynomial::zero(names.len()));
    }
    let lines = equations.iter().map(|equation| equation.display(&names).to_string()).collect();
    let text = if format == Format::Msolve { msolve(&names, lines) } else { phc(&names, lines) };
    Ok(Written { text, remarks })
}

fn assignments(document: &Document) -> String {
    let items =
        document.parameters().iter().zip(document.values()).map(|(name, value)| match value {
            Some(value) => format!("{name} = {value}"),
            None => name.clone(),
        });
    items.collect::<Vec<_>>().join(", ")
}

fn ci(document: &Document) -> String {
    let names = document.names();
    let mut lines = vec![format!("variables: {}", document.variables().join(", "))];
    if !document.parameters().is_empty() {
        lines.push(format!("parameters: {}", assignments(document)));
    }
    // Among too many equations, a line that starts with a sign could be taken for a broken one.
    let end = if document.equations().len() > document.variables().len() { " = 0" } else { "" };
    lines.extend(document.equations().iter().map(|f| format!("{}{end}", f.display(names))));
    if document.equations().is_empty() {
        lines.push("0".to_owned());
    }
    lines.extend(document.constraints().iter().map(|c| c.display(names).to_string()));
    lines.join("\n") + "\n"
}

fn msolve(names: &[String], polynomials: Vec<String>) -> String {
    format!("{}\n0\n{}\n", names.join(","), polynomials.join(",\n").replace(' ', ""))
}

fn phc(names: &[String], mut polynomials: Vec<String>) -> String {
    // PHCpack orders the variables by first appearance; zero terms in front settle that order.
    let mut appearing: Vec<String> = Vec::new();
    for (name, _) in polynomials.iter().flat_map(|text| ci_poly::Parser::names_in(text)) {
        if !appearing.contains(&name) {
            appearing.push(name);
        }
    }
    if appearing != names {
        let zeros: Vec<String> = names.iter().map(|name| format!("0*{name}")).collect();
        let joined = format!("{} + {}", zeros.join(" + "), polynomials[0]);
        polynomials[0] = joined.replace("+ -", "- ");
    }
    let counts = match polynomials.len() {
        equations if equations == names.len() => equations.to_string(),
        equations => format!("{equations} {}", names.len()),
    };
    format!("{counts}\n{};\n", polynomials.join(";\n"))
}

/// Names that the peer reads as variables: ASCII, and for PHCpack no number's `e` or `i` in front.
fn peer_names(names: &[String], format: Format, remarks: &mut Vec<String>) -> Vec<String> {
    let fits_phc = |name: &str| {
        !name.starts_with(['e', 'E', 'i', 'I'])
            && name.len() <= 32
            && ci_poly::Parser::names_in(name).count() == 1
    };
    let mut fresh = (1..).map(|i| format!("v{i}")).filter(|candidate| !names.contains(candidate));
    let mut rename = |name: &String| {
        if name.is_ascii() && (format != Format::Phc || fits_phc(name)) {
            return name.clone();
        }
        let new = fresh.next().unwrap_or_default();
        remarks.push(format!("{format} cannot take the name {name}, so it is written as {new}"));
        new
    };
    names.iter().map(&mut rename).collect()
}
