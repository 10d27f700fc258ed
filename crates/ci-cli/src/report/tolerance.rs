//! The report of `tolerance`.

use ci_core::malachite::base::num::conversion::traits::FromSciString;
use ci_core::{
    Cause, Certainty, Enclosure, ErrorBar, Rational, StabilityTolerance, Tolerance,
    ToleranceMethod, ToleratedParameter, Witness,
};

use super::page::Column;
use super::words::{self, count, exact, series};
use super::{ROUGH_DIGITS, Report, Reported, SHORT_LIST};

/// The most parameters whose values at the witness are shown without `--full`.
const SHORT_POINT: usize = 8;

/// The parameters that a failure leans on are named until they make up this share, up to so many.
const NAMED_SHARE: f64 = 0.8;
const SHORT_SHARES: usize = 5;

/// A safe radius is rounded down, and a bound up.
fn at_most(value: &Rational) -> String {
    Enclosure::point(value.clone()).lo_decimal(ROUGH_DIGITS)
}

fn at_least(value: &Rational, digits: usize) -> String {
    Enclosure::point(value.clone()).hi_decimal(digits)
}

fn is_relative(tolerance: &Tolerance) -> bool {
    tolerance.parameters().iter().any(|parameter| parameter.coefficient().is_some())
}

/// The words for the box of this half-width.
fn within(tolerance: &Tolerance, radius: &Rational) -> String {
    let radius = at_most(radius);
    match tolerance.parameters() {
        _ if tolerance.goal().is_some() && radius == "1" => {
            "each parameter is within its error".to_owned()
        }
        _ if tolerance.goal().is_some() => {
            format!("each parameter is within {radius} times its error")
        }
        _ if is_relative(tolerance) => {
            format!("each coefficient has a relative error of at most {radius}")
        }
        all if all.iter().any(|p| *p.weight() != 1) => {
            format!("each parameter moves by at most {radius} times its weight")
        }
        [only] => format!("{} moves by at most {radius}", only.name()),
        _ => format!("each parameter moves by at most {radius}"),
    }
}

impl Reported for Tolerance {
    fn headline(&self, report: &Report) -> String {
        let roots = count(self.real(), report.real_root());
        if let Some(goal) = self.goal() {
            return verdict(self, goal, &roots);
        }
        if *self.radius() > 0 {
            let mut answer =
                format!("The system has {roots} while {}.", within(self, self.radius()));
            if let Some(digits) = self.safe_digits().filter(|_| is_relative(self)) {
                answer += &format!(
                    "\nThe real count is safe while each coefficient is right to {}.",
                    count(digits as usize, "digit")
                );
            }
            return answer;
        }
        let cause = match self.method() {
            ToleranceMethod::MultipleRoot => "a real root is multiple".to_owned(),
            ToleranceMethod::Special => format!(
                "the system is special, with {} where nearby ones have {} with multiplicity, so a new real root cannot be ruled out",
                count(self.complex(), "distinct complex root"),
                self.generic_multiplicity()
            ),
            ToleranceMethod::OnBoundary => {
                "a real root lies on the boundary of a constraint".to_owned()
            }
            _ if self.is_none_safe() => {
                "the count changes as soon as one parameter moves".to_owned()
            }
            _ => "no method has reached one".to_owned(),
        };
        let lack =
            if self.is_none_safe() { "no radius is safe" } else { "no safe radius is proved" };
        let mut answer = format!("The system has {roots}, but {lack}: {cause}.");
        if *self.persistence_radius() > 0 && has_error_bars(self) {
            answer += &format!(
                "\nEach simple real root persists while {}.",
                within(self, self.persistence_radius())
            );
        }
        answer
    }

    fn details(&self, report: &mut Report) {
        match self.witness() {
            Some(witness) => breaking(self, witness, report),
            None => report.page.paragraph("No point was found at which the count breaks."),
        }
        self.stability().into_iter().for_each(|own| stability(self, own, report));
        let is_open = match self.goal() {
            Some(goal) => self.holds_within(goal).is_none(),
            None => self
                .breaks_at()
                .is_some_and(|failure| *self.radius() > 0 && *failure > self.radius() << 1u32),
        };
        if is_open {
            report
                .page
                .paragraph("A larger radius may be safe too, and a higher --effort may prove it.");
        }
        if self.counts_isolated_roots() {
            report.page.paragraph("This counts isolated roots: a curve of roots in some special member is not ruled out.");
        }
        report.list_constraints();
        report.page.paragraph(match self.certainty() {
            Certainty::Proved => "This is proved.",
            _ => "This is probabilistic: the locus or the number of complex roots rests on random primes.",
        });
        error_bars(self, report);
        own_intervals(self, report);
    }
}

/// The answer about a box that was given.
fn verdict(tolerance: &Tolerance, goal: &Rational, roots: &str) -> String {
    let all = within(tolerance, goal);
    match tolerance.holds_within(goal) {
        Some(true) => format!("Yes: the system has {roots} while {all}."),
        Some(false) => format!("No: the system has {roots}, but not always while {all}."),
        None => format!(
            "Undecided: the system has {roots}, and no failure was found while {all}, but no proof either."
        ),
    }
}

fn name(parameter: &ToleratedParameter, report: &Report) -> String {
    parameter.coefficient().map_or(parameter.name().to_owned(), |coefficient| {
        format!("[{}]", coefficient.display(report.family.variables()))
    })
}

fn breaking(tolerance: &Tolerance, witness: &Witness, report: &mut Report) {
    let mut text = format!("The radius {} is unsafe", at_least(witness.radius(), ROUGH_DIGITS));
    if report.has_room(witness.point().len(), SHORT_POINT) {
        let names: Vec<String> =
            tolerance.parameters().iter().map(|parameter| name(parameter, report)).collect();
        text += &format!(": it reaches {}", words::assignments(&names, witness.point()));
    }
    let roots = witness
        .real()
        .map_or("infinitely many roots".to_owned(), |real| count(real, report.real_root()));
    text += &format!(". That member has {roots}.");
    if !witness.lost().is_empty() {
        let noun = if witness.lost().len() == 1 { "root" } else { "roots" };
        text += &format!(
            " Lost: {noun} {}.",
            series(witness.lost().iter().map(|index| index + 1), "and")
        );
    }
    for (label, roots) in [("Born", witness.born()), ("Multiple", witness.multiple())] {
        if !roots.is_empty() {
            text += &format!(
                " {label}: {}.",
                series(roots.iter().map(|root| report.root(root)), "and")
            );
        }
    }
    report.page.paragraph(text);
    if let Some((cause, shares)) = witness.cause().zip(witness.shares()) {
        let mut text = match cause {
            Cause::Singular => {
                "The failure is a fold or a crossing, at which real roots meet.".to_owned()
            }
            cause => format!("At the failure, {}.", super::regions::events(&[cause], report)),
        };
        if shares.len() > 1 {
            text += &format!(
                " It leans on {}, by a first-order estimate.",
                leaning(tolerance, shares, report)
            );
        }
        report.page.paragraph(text);
    }
}

fn stability(tolerance: &Tolerance, stability: &StabilityTolerance, report: &mut Report) {
    let stable = count(stability.stable(), "stable state");
    let mut text = match stability.radius() {
        none if *none == 0 => {
            format!("The model has {stable}, and no radius is proved to keep that.")
        }
        radius => format!("The model keeps {stable} while {}.", within(tolerance, radius)),
    };
    if let Some(((point, after), radius)) = stability.witness().zip(stability.breaks_at()) {
        text += &format!(" Stability changes within the radius {}", at_least(radius, ROUGH_DIGITS));
        if report.has_room(point.len(), SHORT_POINT) {
            let names: Vec<String> =
                tolerance.parameters().iter().map(|parameter| name(parameter, report)).collect();
            text += &format!(", which reaches {}", words::assignments(&names, point));
        }
        text += &format!(". That member has {}.", count(after, "stable state"));
    }
    report.page.paragraph(text);
}

/// `a (60%) and b (25%)`.
fn leaning(tolerance: &Tolerance, shares: &[f64], report: &Report) -> String {
    let mut ranked: Vec<_> = tolerance.parameters().iter().zip(shares).collect();
    ranked.sort_by(|a, b| b.1.total_cmp(a.1));
    let mut named = 0.0;
    let is_wanted = |(_, share): &(_, &f64)| {
        named += *share;
        named - *share < NAMED_SHARE
    };
    let spell = |(parameter, share)| format!("{} ({:.0}%)", name(parameter, report), 100.0 * share);
    series(ranked.into_iter().take(SHORT_SHARES).take_while(is_wanted).map(spell), "and")
}

/// A coordinate and its bar, as they are printed. The bar holds the whole `range` about the printed
/// number, which gets the digits that keep its rounding from widening the bar much.
fn with_bar(x: &Enclosure, range: Option<&Enclosure>, least_digits: usize) -> [String; 2] {
    let Some(range) = range else { return [x.estimate(least_digits), "-".to_owned()] };
    let reach = |digits: usize| {
        let printed = Rational::from_sci_string(&x.estimate(digits));
        printed.map(|printed| (range - &printed.into()).magnitude())
    };
    let allowed = (range - x).magnitude() * Rational::from_unsigneds(101u32, 100);
    let most = x.digits().unwrap_or(least_digits).max(least_digits);
    let is_close = |&digits: &usize| reach(digits).is_some_and(|reach| reach <= allowed);
    let digits = (least_digits..most).find(is_close).unwrap_or(most);
    [x.estimate(digits), reach(digits).map_or("-".to_owned(), |reach| at_least(&reach, 3))]
}

fn has_error_bars(tolerance: &Tolerance) -> bool {
    tolerance.roots().iter().any(|root| root.range().is_some())
}

fn error_bars(tolerance: &Tolerance, report: &mut Report) {
    let roots = report.first_of(tolerance.roots(), SHORT_LIST);
    if !has_error_bars(tolerance) {
        return;
    }
    report.page.heading(format!(
        "Error bars, proved while {}",
        within(tolerance, tolerance.persistence_radius())
    ));
    let mut columns = vec![Column::numbers("root", 1..=roots.len())];
    for (i, variable) in report.family.variables().iter().enumerate() {
        let cell = |bar: &ErrorBar| {
            with_bar(&bar.root()[i], bar.range().map(|range| &range[i]), report.look.digits)
        };
        let cells: Vec<[String; 2]> = roots.iter().map(cell).collect();
        columns.push(Column::numbers(variable, cells.iter().map(|cell| &cell[0])));
        columns.push(Column::numbers("+/-", cells.iter().map(|cell| &cell[1])));
    }
    let mover = |root: &ErrorBar| {
        root.most_sensitive_to()
            .map_or("-".to_owned(), |i| name(&tolerance.parameters()[i], report))
    };
    columns.push(Column::words("moved most by", roots.iter().map(mover)));
    report.page.table(&columns);
    report.say_left_out(roots.len(), tolerance.roots().len(), "root");
    if tolerance.persistence_radius() < tolerance.radius() {
        report.page.paragraph(
            "They stop short of the radius: further out a root meets a boundary, or takes too many pieces to enclose.",
        );
    }
}

fn own_intervals(tolerance: &Tolerance, report: &mut Report) {
    if tolerance.parameters().iter().all(|parameter| parameter.interval().is_none()) {
        return;
    }
    let parameters = report.first_of(
        tolerance.parameters(),
        if is_relative(tolerance) { SHORT_POINT } else { SHORT_LIST },
    );
    let digits = report.look.digits;
    // The ends are rounded inward, so that the interval shown is safe.
    let end = |upper: bool| {
        parameters.iter().map(move |parameter| match parameter.interval() {
            Some(interval) if upper => {
                interval.upper().map_or("inf".to_owned(), |end| end.lo_decimal(digits))
            }
            Some(interval) => {
                interval.lower().map_or("-inf".to_owned(), |end| end.hi_decimal(digits))
            }
            None => "-".to_owned(),
        })
    };
    let remark = |parameter: &ToleratedParameter| match parameter.interval() {
        None => "not found",
        Some(interval) if interval.is_maximal() => "",
        Some(_) => "may reach further",
    };
    let mut columns = vec![
        Column::words("parameter", parameters.iter().map(|parameter| name(parameter, report))),
        Column::numbers("base", parameters.iter().map(|parameter| exact(parameter.base()))),
        Column::numbers("safe above", end(false)),
        Column::numbers("and below", end(true)),
        Column::words("", parameters.iter().map(remark)),
    ];
    if !is_relative(tolerance) && parameters.iter().any(|parameter| *parameter.weight() != 1) {
        columns.insert(
            2,
            Column::numbers("weight", parameters.iter().map(|parameter| exact(parameter.weight()))),
        );
    }
    report.page.heading("Each parameter alone, with the others at the base point");
    report.page.table(&columns);
    report.say_left_out(parameters.len(), tolerance.parameters().len(), "parameter");
}
