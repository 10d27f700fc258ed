//! `convert`.

use ci_poly::{Polynomial, Rational, TermOrder};
use malachite::base::num::arithmetic::traits::Abs;

use super::trial::{Outcome, Trial};
use crate::answer::{parse, text};
use crate::case::{Chance, power_of_ten};
use crate::failure::{Checked, agree, require};

/// PHCpack misreads an integer with more digits.
const PHC_DIGITS: usize = 18;

pub(super) fn check(trial: &mut Trial) -> Checked<Outcome> {
    let case = trial.case;
    let format = trial.rng.pick(&["ci", "msolve", "phc"]);
    let answer = trial.ask(&format!("convert --format {format}"))?;
    let mut member = case.equations_at(&case.base);
    member.retain(|equation| !equation.is_zero());
    if answer.status != 0 {
        return answer.refusal(false);
    }
    let written = text(&answer.json["text"])?;
    if format == "ci" {
        let plain = |line: &str| line.replace(' ', "").trim_end_matches("=0").to_owned();
        let [written, given] =
            [written, &case.text()].map(|text| text.lines().map(plain).collect::<Vec<_>>());
        agree("the text", written, given)?;
        return Ok(Outcome::Right);
    }
    let (headers, separator) = if format == "msolve" { (2, ',') } else { (1, ';') };
    let parts: Vec<_> = written.splitn(headers + 1, '\n').collect();
    require!(parts.len() > headers, "the header is cut short");
    let equations = parts[headers].split(separator).filter(|part| !part.trim().is_empty());
    let mut equations: Vec<_> =
        equations.map(|part| parse(part.trim(), &case.variables)).collect::<Checked<_>>()?;
    if format == "msolve" {
        agree("the header", &parts[..headers], &[&case.variables.join(","), "0"])?;
    } else {
        agree(
            "the header's count",
            parts[0].split(' ').next(),
            Some(&equations.len().to_string()),
        )?;
        let numbers = parts[headers].split(|c: char| !c.is_ascii_digit() && c != '.');
        let longest = numbers.filter(|number| !number.contains('.')).map(str::len).max();
        require!(longest <= Some(PHC_DIGITS), "PHCpack misreads an integer of {longest:?} digits");
    }
    equations.retain(|equation| !equation.is_zero());
    // An equation that doubles cannot hold is rescaled, with a note.
    if format == "phc" && answer.message.contains("multiplied") {
        equations.iter_mut().chain(&mut member).for_each(|f| *f = f.monic(TermOrder::Lex));
    }
    let may_round = format == "phc" && answer.message.contains("round");
    let slack = if may_round { power_of_ten(-15) } else { 0.into() };
    require!(
        equations.len() == member.len()
            && equations.iter().zip(&member).all(|(a, b)| is_within(a, b, &slack)),
        "the equations are others:\n{written}"
    );
    Ok(Outcome::Right)
}

fn is_within(written: &Polynomial, exact: &Polynomial, relative: &Rational) -> bool {
    let errors = written - exact;
    errors
        .terms()
        .iter()
        .all(|(monomial, error)| error.abs() <= exact.coefficient(monomial).abs() * relative)
}
