//! Each command: from its flags to a call of `ci-core`, and on to the output.

use ci_core::{
    Analysis, AnalysisPlan, Enclosure, Error, ErrorKind, Family, Method, Norm, Options, Part,
    SolvePlan, Target, TermOrder, Tolerance, TolerancePlan,
};
use ci_plot::Figure;
use clap::CommandFactory;
use serde::Serialize;

use crate::arguments::{self, Aim, Arguments, Command};
use crate::destination::{Equations, Picture};
use crate::failure::Failure;
use crate::report::{Eliminated, Reported};
use crate::session::Session;
use crate::{advice, input, output, supervisor};

type Done = Result<(), Failure>;

pub(crate) fn run(command: Command) -> Done {
    match command {
        Command::Analyze(flags) => analyze(&flags),
        Command::Solve(flags) => solve(&flags),
        Command::Locus(flags) => locus(&flags),
        Command::Regions(flags) => regions(&flags),
        Command::Sweep(flags) => crate::sweep::run(flags),
        Command::Stabilize(flags) => stabilize(&flags),
        Command::Perturb(flags) => perturb(&flags),
        Command::Tolerance(flags) => tolerance(&flags),
        Command::Convert(flags) => convert(&flags),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "stableci", &mut script);
            output::print(script)
        }
    }
}

fn analyze(flags: &arguments::Analyze) -> Done {
    let session =
        Session::open(&flags.common)?.with_base_member().with_all_walls(flags.map.all_walls);
    let picture = Picture::new(&flags.map, &flags.common, &session)?;
    let (target, method) = aim(&flags.aim, &session.family)?;
    let plan = AnalysisPlan::new()
        .with_order(order(flags.order))
        .with_ranges(input::ranges(&session.family, &flags.map.range)?)
        .with_stabilization(target, method);
    let keep = |so_far: &Analysis| {
        let (session, so_far) = (session.clone(), so_far.clone());
        supervisor::set_last_words(move || drop(session.render(&so_far).map(output::print)));
    };
    let analysis = session.family.analyze_with(&plan, &session.options, keep);
    keep(&analysis);
    let drawn = picture.map_or(Ok(()), |picture| match analysis.sampled_map() {
        Some(sampled) => picture.draw_sampled(sampled, &session),
        None => picture.draw(ci_plot::plot, session.ask(|_, _| analysis.regions())?, &session),
    });
    session.answer(&analysis)?;
    verdict(&analysis, &session.family).and(drawn)
}

/// An analysis fails if it met a limit, if the generic member has infinitely many roots, or if it answers nothing.
fn verdict(analysis: &Analysis, family: &Family) -> Done {
    let answers_nothing = analysis.solution().is_err() && analysis.locus().is_err();
    let is_decisive = |&(part, reason): &(Part, &Error)| match reason {
        Error::InfinitelyManyRoots if part == Part::Locus => true,
        _ => answers_nothing,
    };
    let limit = analysis.missing().find(|(_, reason)| reason.kind() == ErrorKind::Limit);
    match limit.or_else(|| analysis.missing().find(is_decisive)) {
        Some((part @ (Part::Locus | Part::Regions), reason)) => {
            Err(advice::explain_generic(family, reason.clone()).within(part))
        }
        Some((_, reason)) => Err(advice::explain(family, reason.clone())),
        None => Ok(()),
    }
}

fn solve(flags: &arguments::Solve) -> Done {
    let session = Session::open(&flags.common)?;
    let system = session.ask(|family, _| family.base_member())?;
    let session = session.about(&system);
    let plan = SolvePlan::new().with_isolated(flags.isolated).with_complex(flags.complex);
    match system.solve_with(&plan, &session.options) {
        Ok(solution) => session.answer(&solution),
        Err(Error::InfinitelyManyRoots) => Err(advice::explain_curves(&system, &session.options)),
        Err(error) => Err(advice::explain(&session.family, error)),
    }
}

fn locus(flags: &arguments::Locus) -> Done {
    let session = Session::open(&flags.common)?;
    let locus = session.ask_generic(|family, options| family.locus(order(flags.order), options))?;
    let is_smooth = locus.has_smooth_member();
    let generators = flags.eliminate.then(|| session.ask(Family::singular_ideal)).transpose()?;
    session.answer(&Eliminated::new(locus, generators))?;
    if is_smooth { Ok(()) } else { Err(Error::NoSmoothMember.into()) }
}

fn regions(flags: &arguments::Regions) -> Done {
    let session = Session::open(&flags.common)?.with_all_walls(flags.map.all_walls);
    if flags.zones {
        map(flags, &session, Family::zones_within, ci_plot::plot_zones)
    } else {
        map(flags, &session, Family::regions_within, ci_plot::plot)
    }
}

/// A picture that is asked for falls back on samples if the map meets a limit.
fn map<T: Reported + Serialize>(
    flags: &arguments::Regions,
    session: &Session,
    find: impl Fn(&Family, &[(String, Enclosure)], &Options) -> Result<T, Error>,
    plot: fn(&T, &Figure, &Options) -> Result<String, ci_plot::Error>,
) -> Done {
    let picture = Picture::new(&flags.map, &flags.common, session)?;
    let ranges = input::ranges(&session.family, &flags.map.range)?;
    let exact = |options: &Options| find(&session.family, &ranges, options);
    let Some(picture) = picture else {
        return session.answer(&session.ask_generic(|_, options| exact(options))?);
    };
    let (map, sampled) = session.family.map_or_sample(&ranges, &session.options, exact);
    sampled.iter().try_for_each(|sampled| picture.draw_sampled(sampled, session))?;
    let map = session.ask_generic(|_, _| map)?;
    let drawn = picture.draw(plot, &map, session);
    session.answer(&map).and(drawn)
}

fn stabilize(flags: &arguments::Stabilize) -> Done {
    let session = Session::open(&flags.common)?.with_base_member();
    let wanted = flags.destination.output.is_some() || flags.destination.format.is_some();
    let equations =
        wanted.then(|| Equations::new(&flags.destination, &flags.common)).transpose()?;
    let (target, method) = aim(&flags.aim, &session.family)?;
    let stable = session.ask(|family, options| family.stabilize(&target, &method, options))?;
    supervisor::stand_down();
    match equations.map(|equations| equations.write(stable.family(), &session)).transpose()? {
        Some(Some(text)) if !flags.common.json => output::print(text),
        _ => session.answer(&stable),
    }
}

fn perturb(flags: &arguments::Perturb) -> Done {
    let session = Session::open(&flags.common)?;
    let moved = input::at(&session.family, "--to", &flags.to)?;
    let norm = match flags.norm {
        arguments::Norm::One => Norm::One,
        arguments::Norm::Two => Norm::Two,
        arguments::Norm::Inf => Norm::Infinity,
    };
    session.answer(
        &session.ask(|family, options| family.perturb(&moved.base_point()?, norm, options))?,
    )
}

fn tolerance(flags: &arguments::Tolerance) -> Done {
    let session = Session::open(&flags.common)?;
    if session.family.parameters().is_empty()
        && session.family.equations().len() >= session.family.variables().len()
        && !flags.coefficients
    {
        let help = "--coefficients lets every coefficient move, and --params names parameters";
        return Err(Failure::from(Error::NoParameters).with_help(Some(help)));
    }
    let plan = TolerancePlan::new().with_effort(flags.effort);
    let plan = if flags.coefficients {
        plan.with_coefficients()
    } else if flags.relative {
        let base = session.ask(|family, _| family.base_point())?;
        plan.with_weights(&session.family.parameters().iter().zip(base).collect::<Vec<_>>())
    } else if flags.within.is_empty() {
        plan.with_weights(&input::values("--weights", &flags.weights)?)
    } else {
        session.ask(|family, _| family.base_point())?;
        plan.within(&input::errors(&session.family, "--within", &flags.within)?)
    };
    let mut last = None;
    let keep = |so_far: &Tolerance| {
        last = Some(so_far.clone());
        let (session, so_far) = (session.clone(), so_far.clone());
        supervisor::set_last_words(move || drop(session.render(&so_far).map(output::print)));
    };
    match (session.family.tolerance_with(&plan, &session.options, keep), last) {
        (Ok(tolerance), _) => session.answer(&tolerance),
        (Err(limit), Some(so_far)) if limit.kind() == ErrorKind::Limit => {
            session.answer(&so_far)?;
            Err(advice::explain(&session.family, limit).with_help(Some(
                "what is printed holds; with more time the radius and the witness may come closer",
            )))
        }
        (Err(error), _) => Err(advice::explain(&session.family, error)),
    }
}

fn convert(flags: &arguments::Convert) -> Done {
    let session = Session::open(&flags.common)?;
    let equations = Equations::new(&flags.destination, &flags.common)?;
    supervisor::stand_down();
    let text = equations.write(&session.family, &session)?;
    if flags.common.json {
        let format = equations.format().to_string();
        let answer = serde_json::json!({"format": format, "text": text, "certainty": "proved"});
        return output::print(session.json(&answer)?);
    }
    output::print(text.unwrap_or_default())
}

fn order(order: arguments::Order) -> TermOrder {
    match order {
        arguments::Order::Degrevlex => TermOrder::DegRevLex,
        arguments::Order::Lex => TermOrder::Lex,
    }
}

fn aim(flags: &Aim, family: &Family) -> Result<(Target, Method), Failure> {
    let target = match &flags.near[..] {
        [] if flags.all_roots => Target::AllRoots,
        [] => Target::WorstRoot,
        near => Target::Near(input::point(family, "--near", near)?),
    };
    let method = match flags.method {
        arguments::Method::Orthonormal => Method::Orthonormal,
        arguments::Method::Scale => Method::Scale(Norm::Two.into()),
    };
    Ok((target, method))
}
