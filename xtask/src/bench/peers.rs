//! The same jobs, put to msolve and Singular.
//!
//! Both exit with 0 on errors, so a run counts only if its output looks like an answer.

use std::io::Write;
use std::process::Command;
use std::time::Duration;

use ci_core::{Control, Family, Polynomial, System};
use ci_format::Format;
use tempfile::NamedTempFile;

use super::process::{Run, measure};
use crate::Fallible;

/// All the real roots of a system. Of a family, the elimination of the variables from the equations
/// and their Jacobian determinant; with one parameter, solving those is the faster way to that.
pub(super) fn msolve(family: &Family, limit: Duration) -> Fallible<Option<Run>> {
    let mut equations = family.equations().to_vec();
    if !family.parameters().is_empty() {
        equations.push(ci_poly::jacobian_determinant(&equations, &Control::new())?);
    }
    let system = System::new(family.names().to_vec(), equations, Vec::new())?;
    let input = file(ci_format::write(&system.into(), Format::Msolve)?.text())?;
    let eliminates = family.parameters().len() > 1;
    let mut best: Option<Run> = None;
    for threads in ["2", "1"] {
        let mut command = Command::new("msolve");
        command.args(["-t", threads, "-f"]).arg(input.path());
        if eliminates {
            command.args(["-e", &family.variables().len().to_string(), "-g", "2"]);
        }
        // The second run matters only if it beats the first.
        let run =
            measure(&mut command, best.as_ref().map_or(limit, |run| limit.min(2 * run.time)))?;
        let run = answered(run, |output| {
            if eliminates { output.contains('^') } else { output.starts_with("[0,") }
        })?;
        best = best.into_iter().chain(run).min_by_key(|run| run.time);
    }
    Ok(best)
}

/// The elimination of the variables from a family's equations and their Jacobian determinant.
pub(super) fn singular(family: &Family, limit: Duration) -> Fallible<Option<Run>> {
    let names = family.names();
    let n = family.variables().len();
    let spell = |equation: &Polynomial| equation.primitive().display(names).to_string();
    let equations: Vec<String> = family.equations().iter().map(spell).collect();
    let script = file(&format!(
        "ring R=0,({}),dp; short=0; ideal F={}; matrix J=jacob(F); matrix S[{n}][{n}]=J[1..{n},1..{n}]; \
         poly D=det(S); deg(eliminate(F+D,{})[1]); quit;\n",
        names.join(","),
        equations.join(","),
        family.variables().join("*"),
    ))?;
    let run = measure(Command::new("Singular").args(["-q", "--no-rc"]).arg(script.path()), limit)?;
    answered(run, |output| output.trim().parse::<usize>().is_ok())
}

pub(super) fn file(text: &str) -> Fallible<NamedTempFile> {
    let mut file = NamedTempFile::new()?;
    file.write_all(text.as_bytes())?;
    Ok(file)
}

fn answered(run: Option<Run>, is_answer: impl Fn(&str) -> bool) -> Fallible<Option<Run>> {
    match run {
        Some(run) if !is_answer(&run.output) => {
            Err(format!("a peer gave no answer: {:.200}", run.output).into())
        }
        run => Ok(run),
    }
}
