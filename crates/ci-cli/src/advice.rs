//! The ways out that the command line offers when a question goes unanswered.

use ci_core::{DocumentError, Error, ErrorKind, Family, Interrupted, Options, System};

use crate::failure::Failure;

const DEPENDENT: &str =
    "if an equation follows from the others, replace it, for example by a conservation law";

/// The error, with the way out that the command line offers.
pub(crate) fn explain(family: &Family, error: Error) -> Failure {
    let help = way_out(family, &error);
    Failure::from(error).with_help(help)
}

/// Why `solve` finds infinitely many roots: a variable that is never used, or what set they form.
pub(crate) fn explain_curves(system: &System, options: &Options) -> Failure {
    let failure = Failure::from(Error::InfinitelyManyRoots);
    let is_unused = |&index: &usize| system.equations().iter().all(|f| f.degree_in(index) == 0);
    if let Some(unused) = (0..system.variables().len()).find(is_unused) {
        let name = &system.variables()[unused];
        return failure
            .with_detail(format!("the variable `{name}` occurs in no equation"))
            .with_help(Some("give it an equation, or remove it from the variables"));
    }
    let failure = match &system.free_variables(options).unwrap_or_default()[..] {
        [] => failure,
        [name] => {
            failure.with_detail(format!("they form a set of dimension 1, on which {name} is free"))
        }
        names => failure.with_detail(format!(
            "they form a set of dimension {}, on which {} are free",
            names.len(),
            names.join(", ")
        )),
    };
    // With too few equations no root is isolated.
    let has_enough = system.equations().len() >= system.variables().len();
    let isolated = "--isolated lists the isolated roots, and a strict constraint such as x > 0 or x != y sets aside the roots on its boundary";
    failure
        .with_help(has_enough.then_some(isolated))
        .with_help(way_out(system.as_family(), &Error::InfinitelyManyRoots))
}

pub(crate) fn way_out(family: &Family, error: &Error) -> Option<String> {
    let variables = family.variables().join(", ");
    let too_few = family.equations().len() < family.variables().len();
    Some(match error {
        Error::InfinitelyManyRoots | Error::NotCompleteIntersection { .. } if too_few => format!(
            "there are too few equations for the names taken as variables: {variables}. \
             If some of them are parameters, name them with --params, as in --params {}=1",
            family.variables().last()?
        ),
        Error::NotCompleteIntersection { .. } => {
            "remove the equations that follow from the others; this question needs as many equations as variables".to_owned()
        }
        Error::InfinitelyManyRoots => DEPENDENT.to_owned(),
        Error::TiedParameters { names, .. } => format!(
            "declare `{}` as a variable, which the equation then determines; or write the tied \
             parameters by a free one, such as the cosine and sine of an angle",
            names.last()?
        ),
        Error::Document(DocumentError::MissingValue(name)) => {
            format!("give it one with --at {name}=1")
        }
        Error::Document(DocumentError::Model(error)) => error.help()?,
        Error::HeldParameter { name, .. } => format!("--fix {name} holds it at its base value"),
        Error::UnknownParameter(_) if !family.parameters().is_empty() => {
            format!("the parameters are {}; --params makes more", family.parameters().join(", "))
        }
        Error::UnknownParameter(_) | Error::NoParameters => {
            "declare parameters on a `parameters:` line of the file, or with --params".to_owned()
        }
        Error::Interrupted(Interrupted::TimedOut) => {
            "a longer --timeout allows more time".to_owned()
        }
        Error::UnknownVariable(_) => format!("the variables are {variables}"),
        Error::NumericalRouteFailed => {
            "leave out --solver, so that the exact route can take over".to_owned()
        }
        _ => return None,
    })
}

/// As [`explain`], for a question about all members at once.
pub(crate) fn explain_generic(family: &Family, error: Error) -> Failure {
    let help = generic_way_out(family, &error);
    Failure::from(error).with_help(help)
}

pub(crate) fn generic_way_out(family: &Family, error: &Error) -> Option<String> {
    match error {
        Error::Interrupted(Interrupted::Cancelled) => None,
        _ if error.kind() == ErrorKind::Limit => smaller_question(family),
        Error::InfinitelyManyRoots if !family.parameters().is_empty() => Some(format!(
            "that is so for almost all values of the parameters, so there is no smooth locus; {DEPENDENT}"
        )),
        _ => way_out(family, error),
    }
}

/// What to ask instead, when the locus or the regions are out of reach.
fn smaller_question(family: &Family) -> Option<String> {
    let tolerance =
        "`stableci tolerance` proves a safe box around the base point without the locus";
    let parameters = family.parameters();
    let pinned = match parameters.len() {
        0 => return None,
        1 => return Some(format!("{tolerance}; a longer --timeout allows more time")),
        2 => &parameters[1..],
        _ => &parameters[2..],
    };
    let pinned = pinned.join(",");
    Some(format!(
        "--fix {pinned} maps a slice through the base point; {tolerance}; a longer --timeout allows more time"
    ))
}
