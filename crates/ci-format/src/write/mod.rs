//! From a [`Document`] to text.

mod model;
mod peers;
mod phc;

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

/// Writes `document` with exact coefficients: polynomials expanded, and in a `.ci` file quotients,
/// radicals, angles and rates as they were written.
///
/// msolve and PHCpack know only polynomials, without parameters or constraints, and fewer names.
/// For them the [polynomial form](Document::polynomial_form) is written, the parameters take their
/// values, constraints are left out and names are changed, each with a remark. An equation is
/// rescaled only if it would overflow in PHCpack.
///
/// # Errors
/// [`DocumentError::MissingValue`] if a parameter's value is needed, and
/// [`DocumentError::OutOfRange`] if no multiple of an equation fits PHCpack's numbers.
pub fn write(document: &Document, format: Format) -> Result<Written, DocumentError> {
    let mut remarks = Vec::new();
    let text = match (format, document.authored()) {
        (Format::Ci, Some(authored)) => model::text(&authored.model, &mut remarks),
        (Format::Ci, None) => ci(document),
        (Format::Msolve, _) => msolve(&peers::member(document, format, &mut remarks)?),
        (Format::Phc, _) => {
            phc::text(&peers::member(document, format, &mut remarks)?, &mut remarks)?
        }
    };
    Ok(Written { text, remarks })
}

fn ci(document: &Document) -> String {
    let names = document.names();
    let mut lines = vec![format!("variables: {}", document.unknowns().join(", "))];
    if !document.ring_values().is_empty() {
        let parameters = &names[document.unknowns().len()..];
        lines.push(format!(
            "parameters: {}",
            peers::assignments(parameters, document.ring_values())
        ));
    }
    // Among too many equations, a line that starts with a sign could be taken for a broken one.
    let end = if document.equations().len() > document.unknowns().len() { " = 0" } else { "" };
    lines.extend(document.equations().iter().map(|f| format!("{}{end}", f.display(names))));
    if document.equations().is_empty() {
        lines.push("0".to_owned());
    }
    lines.extend(document.constraints().iter().map(|c| c.display(names).to_string()));
    lines.join("\n") + "\n"
}

fn msolve(peers::Member { names, equations }: &peers::Member<'_>) -> String {
    let lines: Vec<String> = equations.iter().map(|f| f.display(names).to_string()).collect();
    format!("{}\n0\n{}\n", names.join(","), lines.join(",\n").replace(' ', ""))
}
