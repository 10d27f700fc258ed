//! What is known of an SBML model, and the checks of the answers against it.

use std::collections::BTreeMap;

use ci_core::{Enclosure, Family, Options, RealRoot, Solution, SolvePlan};
use ci_sbml::{ErrorKind, Reader};
use serde::Deserialize;
use serde_json::{Value, to_value};

use crate::Fallible;
use crate::expected::{agree, check_holds, enclosure, list, number};

/// The digits that the expected states and breakpoints have at least.
const EXACT_DIGITS: usize = 15;
/// Those that a simulator's last state is trusted to, a slow approach allowed for.
const SIMULATED_DIGITS: usize = 4;

type Species = BTreeMap<String, String>;

#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum ExpectedModel {
    /// With a word that the refusal holds.
    Refused {
        out_of_scope: String,
    },
    /// One of its positive steady states, which is stable.
    Simulated {
        settles_at: Species,
    },
    Solved {
        positive: Vec<State>,
        on_the_boundary: Vec<State>,
        map: Option<Map>,
    },
}

#[derive(Deserialize)]
pub(crate) struct State {
    species: Species,
    stable: Option<bool>,
    unstable: usize,
}

#[derive(Deserialize)]
pub(crate) struct Map {
    command: String,
    counts: Vec<usize>,
    stable: Vec<usize>,
    breakpoints: Vec<String>,
}

fn family(reader: &Reader, bytes: &[u8]) -> Fallible<Family> {
    Ok(reader.read(bytes)?.into_document().into())
}

fn solve(bytes: &[u8], is_positive: bool, options: &Options) -> Fallible<Solution> {
    let system = family(&Reader::new().with_positive(is_positive), bytes)?.base_member()?;
    Ok(system.solve_with(&SolvePlan::new().with_isolated(true), options)?)
}

/// The roots that agree with `species` to `digits` digits, in every variable.
fn roots_at<'s>(
    solution: &'s Solution,
    species: &Species,
    digits: usize,
) -> Fallible<Vec<&'s RealRoot>> {
    let around = |name: &String| {
        let value = number(species.get(name).ok_or(format!("{name} should be no variable"))?)?;
        let slack = &value * number(&format!("1e-{}", digits - 1))?;
        Ok(Enclosure::between(&value - &slack, &value + &slack))
    };
    let wanted = solution.variables().iter().map(around).collect::<Fallible<Vec<_>>>()?;
    agree("variables", wanted.len(), species.len())?;
    let is_there =
        |root: &&RealRoot| root.coordinates().iter().zip(&wanted).all(|(x, y)| x.overlaps(y));
    Ok(solution.real_roots().iter().filter(is_there).collect())
}

fn check_states(solution: &Solution, states: &[&State]) -> Fallible<()> {
    for state in states {
        let [root] = roots_at(solution, &state.species, EXACT_DIGITS)?[..] else {
            return Err(format!("no single root lies at {:?}", state.species).into());
        };
        agree("stability", (root.stable(), root.unstable()), (state.stable, Some(state.unstable)))?;
    }
    agree("steady states", solution.real_roots().len(), states.len())
}

impl Map {
    fn check(&self, bytes: &[u8], options: &Options) -> Fallible<()> {
        let range =
            self.command.split_once("--range ").and_then(|(_, range)| range.split_once('='));
        let range = range.and_then(|(name, ends)| Some((name, ends.split_once(':')?)));
        let (name, (low, high)) = range.ok_or("the command does not end in a range")?;
        let reader = Reader::new().with_parameters(&[(name.to_owned(), None)]);
        let family = family(&reader.with_positive(self.command.contains("--positive")), bytes)?;
        let window = [(name, Enclosure::between(number(low)?, number(high)?))];
        let zones: Vec<Value> =
            list(&to_value(family.regions_within(&window, options)?)?["zones"])?;
        for (key, expected) in [("real", &self.counts), ("stable", &self.stable)] {
            let found: Value = zones.iter().map(|zone| zone[key].clone()).collect();
            agree(key, found, to_value(expected)?)?;
        }
        let mut ends = zones.iter().zip(&self.breakpoints);
        ends.try_for_each(|(zone, end)| {
            check_holds(&enclosure(&zone["interval"][1])?, end, EXACT_DIGITS)
        })
    }
}

impl ExpectedModel {
    /// Asks the questions whose answers are known, and sums up the answers if they are right.
    pub(crate) fn check(&self, bytes: &[u8], options: &Options) -> Fallible<String> {
        match self {
            Self::Refused { out_of_scope } => {
                let error = Reader::new().read(bytes).err().ok_or("it should be refused")?;
                let is_named =
                    error.element().is_some() && error.to_string().contains(out_of_scope);
                if error.kind() == ErrorKind::Unsupported && is_named {
                    return Ok(error.to_string());
                }
                Err(format!("refused for the wrong reason: {error}").into())
            }
            Self::Simulated { settles_at } => {
                let solution = solve(bytes, true, options)?;
                match roots_at(&solution, settles_at, SIMULATED_DIGITS)?[..] {
                    [] => Err("the simulator's state is not among the roots".into()),
                    ref near if near.iter().any(|root| root.stable() == Some(true)) => {
                        Ok(format!("{} positive", solution.real_roots().len()))
                    }
                    _ => Err("the simulator's state is not called stable".into()),
                }
            }
            Self::Solved { positive, on_the_boundary, map } => {
                check_states(&solve(bytes, true, options)?, &Vec::from_iter(positive))?;
                let all = Vec::from_iter(positive.iter().chain(on_the_boundary));
                check_states(&solve(bytes, false, options)?, &all)?;
                map.iter().try_for_each(|map| map.check(bytes, options))?;
                Ok(format!(
                    "{} positive{}",
                    positive.len(),
                    map.as_ref().map_or("", |_| ", mapped")
                ))
            }
        }
    }
}
