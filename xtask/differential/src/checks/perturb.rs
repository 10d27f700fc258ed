//! `perturb`.

use ci_interval::Enclosure;
use ci_poly::{Polynomial, Rational};
use serde_json::Value;

use super::roots::{MOST_BITS, are_distinct, coordinates, figure, jacobian, matched, root_in};
use super::trial::{Outcome, Trial, spelt};
use super::walls;
use crate::answer::{count, enclosure, flag, items, list, nullable, sides};
use crate::case::{Chance, power_of_ten};
use crate::failure::{Checked, agree, require};
use crate::linear::{Matrix, NORMS};
use crate::truth::{Member, Root};

pub(super) fn check(trial: &mut Trial) -> Checked<Outcome> {
    let (case, rng) = (trial.case, &mut trial.rng);
    let moved = |from: &Rational| match rng.below(5) {
        0 => from + rng.sign() * power_of_ten(rng.pick(&[-1, -3, -20, 4])),
        1 => rng.special() + rng.sign() * power_of_ten(rng.pick(&[-1, -8, -30])),
        _ => rng.special(),
    };
    let target: Vec<_> = case.base.iter().map(moved).collect();
    let norm = rng.pick(&NORMS);
    let answer = trial.ask(&format!("perturb --to {} --norm {norm}", case.assignments(&target)))?;
    let start = trial.oracle.base()?;
    if answer.status != 0 {
        return answer.refusal(trial.ties_parameters()? || start.counted.is_none());
    }
    let (json, end) = (&answer.json, trial.oracle.member(&target)?);
    agree("the count at the start", Some(count(&json["real"])?), start.real())?;
    let real_at_end = nullable(&json["real_at_end"], count)?;
    if real_at_end.is_some() || end.is_finite() {
        agree("the count at the end", real_at_end, end.real())?;
    }
    let mut path = Move { trial, json, target, norm };
    path.events()?;
    let entries = items(&json["roots"])?;
    let mut arrivals = Vec::new();
    for (entry, root) in entries.iter().zip(matched(entries, &start.simple_roots())?) {
        if case.is_plain() && case.is_square() {
            path.first_order(entry, root)?;
        }
        arrivals.extend(path.fate(entry, root, &end)?);
    }
    require!(are_distinct(&arrivals), "two roots arrive at the same one");
    // On a line, roots that stay simple keep their order.
    let ascend =
        |pair: &[&Root]| pair[0].point.coordinate(0, 2048) < pair[1].point.coordinate(0, 2048);
    require!(case.unknowns().len() > 1 || arrivals.windows(2).all(ascend), "roots pass each other");
    Ok(Outcome::Right)
}

struct Move<'t, 'a, 'b> {
    trial: &'t mut Trial<'a, 'b>,
    json: &'t Value,
    target: Vec<Rational>,
    norm: &'static str,
}

impl Move<'_, '_, '_> {
    fn point(&self, fraction: &Rational) -> Vec<Rational> {
        let ends = self.trial.case.base.iter().zip(&self.target);
        ends.map(|(from, to)| from + (to - from) * fraction).collect()
    }

    fn fractions(&self) -> Checked<Vec<Enclosure>> {
        list(&self.json["events"], |event| enclosure(&event["fraction"]))
    }

    fn events(&mut self) -> Checked {
        let (case, events, fractions) =
            (self.trial.case, items(&self.json["events"])?, self.fractions()?);
        let is_singular = flag(&self.json["singular_throughout"])?;
        agree("admissibility", flag(&self.json["admissible"])?, events.is_empty() && !is_singular)?;
        let anywhere = self.trial.rng.generic();
        let generic = self.trial.oracle.member(&self.point(&anywhere))?;
        require!(!(is_singular && generic.is_smooth()), "some members on the way are smooth");
        require!(
            is_singular || generic.real_if_simple().is_some(),
            "every member on the way is singular"
        );
        if is_singular {
            return Ok(());
        }
        for (event, fraction) in events.iter().zip(&fractions) {
            let [low, high] = [fraction.lo(), fraction.hi()].map(|end| self.point(end));
            let passed = low.into_iter().zip(high).map(|(a, b)| Enclosure::between(a, b));
            let is_there = sides(&event["point"])?.iter().zip(passed).all(|(a, b)| a.overlaps(&b));
            require!(is_there, "the event at {fraction} has another point");
        }
        self.nothing_happens_between(&fractions, &generic)?;
        if case.is_plain()
            && case.is_square()
            && generic.is_smooth()
            && let Some(peer) = self.trial.oracle.peer()
        {
            let whole = Enclosure::between(0.into(), 1.into());
            walls::judge(
                &peer.boundary(&case.segment(&self.target))?,
                events,
                "fraction",
                &[whole],
            )?;
        }
        Ok(())
    }

    /// Between two events, all members have the same counts, and are as smooth as the `generic` one.
    fn nothing_happens_between(&mut self, fractions: &[Enclosure], generic: &Member) -> Checked {
        let (zero, one) = (Rational::from(0), Rational::from(1));
        let mut probes = vec![zero.clone(), one.clone(), self.trial.rng.generic()];
        let (from, to) = (&self.trial.case.base[0], &self.target[0]);
        if from != to {
            probes.extend((0..3).map(|_| (self.trial.rng.special() - from) / (to - from)));
        }
        for fraction in fractions.iter().take(3) {
            let step = power_of_ten(-12) * fraction.hi();
            probes.extend([fraction.lo() - &step, fraction.hi() + step]);
        }
        probes.retain(|t| zero <= *t && *t <= one && !fractions.iter().any(|f| f.contains(t)));
        probes.sort();
        let mut last = None;
        for t in probes {
            let point = self.point(&t);
            let member = self.trial.oracle.member(&point)?;
            let place = spelt(&point);
            require!(
                member.real_if_simple().is_some()
                    && (!(self.trial.case.is_plain() && generic.is_smooth())
                        || member.complex == generic.complex),
                "roots meet or escape at {place}, where there is no event"
            );
            let here = (fractions.iter().filter(|f| *f.hi() < t).count(), member.real());
            let before = last.replace(here).filter(|(passed, _)| *passed == here.0);
            require!(
                before.is_none_or(|before| before == here),
                "the count changes before {place}, with no event"
            );
        }
        Ok(())
    }

    /// Tau, the first-order displacement and the bounds (2) and (3), as the paper defines them.
    fn first_order(&self, entry: &Value, root: &Root) -> Checked {
        let (case, point, norm) = (self.trial.case, &root.point, self.norm);
        let (f, moved) = (case.equations_at(&case.base), case.equations_at(&self.target));
        let epsilon: Vec<Polynomial> = moved.iter().zip(&f).map(|(to, from)| to - from).collect();
        let n = f.len();
        let matrices = |bits| [&f, &epsilon].map(|equations| jacobian(equations, n, point, bits));
        let residual = |bits| Matrix::column(epsilon.iter().map(|e| point.value(e, bits)));
        let tau = |bits| {
            let [j, e] = matrices(bits);
            Some(j.inverse()?.times(&e).norm(norm))
        };
        figure("tau", &entry["tau"], tau)?;
        let claimed = enclosure(&entry["tau"])?;
        if entry["bound"].is_null() {
            require!(*claimed.hi() >= 1u32, "tau is below 1, and there is no bound");
            return Ok(());
        }
        require!(*claimed.lo() < 1u32, "there is a bound, and tau is not below 1");
        figure("the first-order displacement", &entry["first_order_displacement"], |bits| {
            Some(jacobian(&moved, n, point, bits).inverse()?.times(&residual(bits)).norm(norm))
        })?;
        // Near 1, the digits that we have of a 2-norm leave too few of 1 - tau.
        if norm == "2" && *claimed.hi() > Rational::from_signeds(99, 100) {
            return Ok(());
        }
        let amplification = |bits| {
            let margin = Some(Rational::from(1) - tau(bits)?).filter(|margin| *margin > 0u32)?;
            Some(matrices(bits)[0].inverse()?.norm(norm) / margin)
        };
        figure("bound (2)", &entry["bound"], |bits| {
            Some(amplification(bits)? * residual(bits).norm(norm))
        })?;
        let is_origin = coordinates(n, point, 2).norm("1") == 0u32;
        agree("whether there is no bound (3)", entry["relative_bound"].is_null(), is_origin)?;
        if is_origin {
            return Ok(());
        }
        figure("bound (3)", &entry["relative_bound"], |bits| {
            let ([j, e], p) = (matrices(bits), coordinates(n, point, bits));
            let scale = Some(j.times(&p).norm(norm)).filter(|scale| *scale != 0u32)?;
            let share = residual(bits).minus(&e.times(&p)).norm(norm) / scale;
            Some(amplification(bits)? * (e.norm(norm) + j.norm(norm) * share))
        })
    }

    /// Checks what is said to become of `root`, and returns the root of `end` at which it arrives.
    fn fate<'m>(
        &mut self,
        entry: &Value,
        root: &Root,
        end: &'m Member,
    ) -> Checked<Option<&'m Root>> {
        let is_same_branch = |other: &Root| {
            root.branch.is_none() || other.branch.is_none() || root.branch == other.branch
        };
        if let Some(lost_at) = nullable(&entry["lost_at"], enclosure)? {
            let is_event = self.fractions()?.iter().any(|fraction| fraction.overlaps(&lost_at));
            require!(
                is_event || flag(&self.json["singular_throughout"])?,
                "a root is lost at no event"
            );
            if let Some(fraction) = lost_at.as_point().filter(|_| root.branch.is_some()) {
                let there = self.trial.oracle.member(&self.point(fraction))?;
                let survives =
                    |other: &Root| other.multiplicity == 1 && other.branch == root.branch;
                require!(
                    !there.roots().iter().chain(&there.excluded).any(survives),
                    "the root that is lost at {lost_at} is simple there"
                );
            }
            return Ok(None);
        }
        // Beside a curve, the peer does not say which roots are isolated.
        if end.counted.is_none() {
            return Ok(None);
        }
        if entry["moved_to"].is_null() {
            let is_excluded =
                end.excluded.iter().any(|other| other.multiplicity == 1 && is_same_branch(other));
            require!(
                is_excluded || !end.is_finite(),
                "a root is neither lost, nor moved, nor excluded"
            );
            return Ok(None);
        }
        let arrival = root_in(&entry["moved_to"], &end.simple_roots())?;
        require!(
            is_same_branch(arrival),
            "the root in {} arrives at another's place",
            entry["box"]
        );
        let n = self.trial.case.variables.len();
        figure("the displacement", &entry["displacement"], |bits| {
            let p = coordinates(n, &root.point, bits);
            let distance = Matrix::column((0..n).map(|i| root.point.gap(&arrival.point, i, bits)))
                .norm(self.norm);
            // What is left of two roundings of the same point is no distance.
            Some(if &distance << (bits - 8) < p.norm(self.norm) && bits == MOST_BITS {
                0.into()
            } else {
                distance
            })
        })?;
        Ok(Some(arrival))
    }
}
