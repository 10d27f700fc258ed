//! `cargo xtask roadrunner`: the rates and starting values that `ci-sbml` derives, against libRoadRunner's.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use ci_core::Enclosure;
use ci_model::{Expression, Function, Model, Node};
use ci_sbml::{ErrorKind, Reader};
use serde::Deserialize;

use crate::Fallible;

/// The simulator's side takes central differences, which are good to about ten digits.
const TOLERANCE: f64 = 1e-7;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// SBML files
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// A Python that has the package libroadrunner
    #[arg(long, default_value = "python3")]
    python: PathBuf,
}

#[derive(Deserialize)]
struct Simulated {
    start: Vec<f64>,
    states: Vec<State>,
}

#[derive(Deserialize)]
struct State {
    values: Vec<f64>,
    rates: Vec<f64>,
}

pub(crate) fn run(arguments: &Arguments, out: &mut impl Write) -> Fallible<bool> {
    let (mut compared, mut failed) = (0, 0);
    for path in &arguments.files {
        let (verdict, detail) = match Reader::new().model(&fs::read(path)?) {
            Err(error) if error.kind() == ErrorKind::Unsupported => ("-", error.to_string()),
            Err(error) => ("FAIL", error.to_string()),
            Ok((model, _)) => match compare(&model, path, &arguments.python) {
                Ok(()) => ("ok", format!("{} rates", model.rates.len())),
                Err(error) => ("FAIL", error.to_string()),
            },
        };
        compared += usize::from(verdict != "-");
        failed += usize::from(verdict == "FAIL");
        writeln!(out, "{verdict:4}  {}  {detail}", path.display())?;
    }
    writeln!(out, "\n{} of {compared} models in scope agree", compared - failed)?;
    Ok(failed == 0 && compared > 0)
}

fn compare(model: &Model, path: &Path, python: &Path) -> Fallible<()> {
    let script = include_str!("rates.py");
    let run =
        Command::new(python).args(["-c", script]).arg(path).args(&model.variables).output()?;
    if !run.status.success() {
        return Err(String::from_utf8_lossy(&run.stderr).lines().last().unwrap_or("").into());
    }
    let simulated: Simulated = serde_json::from_slice(&run.stdout)?;
    if simulated.states.is_empty() {
        return Err("the rates are defined at none of the random states".into());
    }
    let agree = |what: &str, formulas: &[(String, Expression)], at: &[f64], theirs: &[f64]| {
        let by_name = |list: &[f64]| -> BTreeMap<&str, f64> {
            model.variables.iter().map(String::as_str).zip(list.iter().copied()).collect()
        };
        let (mut values, theirs) = (by_name(at), by_name(theirs));
        for (name, formula) in &model.definitions {
            values.insert(name, evaluate(formula, &values));
        }
        formulas.iter().try_for_each(|(name, formula)| {
            let (ours, theirs) = (evaluate(formula, &values), theirs[name.as_str()]);
            let is_close = (ours - theirs).abs() <= TOLERANCE * theirs.abs();
            is_close.then_some(()).ok_or(format!("the {what} of {name} is {ours}, not {theirs}"))
        })
    };
    agree("starting value", &model.initial, &simulated.start, &simulated.start)?;
    for state in &simulated.states {
        agree("rate", &model.rates, &state.values, &state.rates)?;
    }
    Ok(())
}

fn evaluate(formula: &Expression, values: &BTreeMap<&str, f64>) -> f64 {
    let of = |part| evaluate(part, values);
    match formula.node() {
        Node::Number(value) => Enclosure::point(value.clone()).to_f64(),
        Node::Name(name) => values[name.as_str()],
        Node::Pi => std::f64::consts::PI,
        Node::Sum(terms) => terms.iter().map(of).sum(),
        Node::Product(factors) => factors.iter().map(of).product(),
        Node::Negation(x) => -of(x),
        Node::Reciprocal(x) => of(x).recip(),
        Node::Power(base, exponent) => of(base).powf(of(exponent)),
        Node::Call(function, x) => (match function {
            Function::Sqrt => f64::sqrt,
            Function::Abs => f64::abs,
            Function::Sin => f64::sin,
            Function::Cos => f64::cos,
            Function::Tan => f64::tan,
            Function::Asin => f64::asin,
            Function::Acos => f64::acos,
            Function::Atan => f64::atan,
            Function::Exp => f64::exp,
            Function::Ln => f64::ln,
            Function::Log10 => f64::log10,
        })(of(x)),
    }
}
