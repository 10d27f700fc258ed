//! What every command starts from and ends with.

use std::io;

use ci_core::{Error, Family, Options, Solver, System};
use ci_format::Rounded;
use serde::Serialize;
use serde_json::{Value, json};

use crate::arguments::{self, Common};
use crate::failure::{Failure, note};
use crate::report::{Look, Reported};
use crate::style::Paint;
use crate::{advice, input, output, supervisor};

#[derive(Clone)]
pub(crate) struct Session {
    pub(crate) family: Family,
    pub(crate) options: Options,
    /// `None` asks for JSON.
    look: Option<Look>,
    /// The constants that were rounded for the answer. `None` for plain polynomials.
    rounded: Option<Vec<Rounded>>,
}

fn rounded(family: &Family) -> Option<Vec<Rounded>> {
    family.document().authored().map(|authored| authored.rounded.clone())
}

impl Session {
    pub(crate) fn open(common: &Common) -> Result<Self, Failure> {
        let solver = match common.solver {
            arguments::Solver::Automatic => Solver::Automatic,
            arguments::Solver::Exact => Solver::Exact,
            arguments::Solver::Numerical => Solver::Numerical,
        };
        let options = Options::new().with_solver(solver).with_control(supervisor::start(common)?);
        let digits = common.digits.unwrap_or(options.digits());
        let look = (!common.json).then(|| Look::new(common, Paint::for_stream(&io::stdout())));
        let family = input::load(common)?;
        Ok(Self { rounded: rounded(&family), family, options: options.with_digits(digits), look })
    }

    /// For an answer about `member` alone, in which the parameters have become constants.
    pub(crate) fn about(self, member: &System) -> Self {
        let Some(own) = rounded(member.as_family()) else { return self };
        own.iter()
            .filter(|new| !self.rounded.iter().flatten().any(|old| old == *new))
            .for_each(note);
        Self { rounded: Some(own), ..self }
    }

    /// For an answer about the family and its base member together.
    pub(crate) fn with_base_member(self) -> Self {
        let Some(mut all) = self.rounded.clone() else { return self };
        let Ok(member) = self.family.base_member() else { return self };
        let mut session = self.about(&member);
        let own = session.rounded.take().unwrap_or_default();
        all.retain(|record| !own.contains(record));
        Self { rounded: Some([own, all].concat()), ..session }
    }

    /// Has reports show the regions in place of the zones, or not.
    pub(crate) fn with_all_walls(mut self, all_walls: bool) -> Self {
        self.look.iter_mut().for_each(|look| look.all_walls = all_walls);
        self
    }

    /// Runs a job, and adds to its error the way out that the command line offers.
    pub(crate) fn ask<T>(
        &self,
        job: impl FnOnce(&Family, &Options) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        job(&self.family, &self.options).map_err(|error| advice::explain(&self.family, error))
    }

    /// As [`ask`](Self::ask), for a job about all members at once.
    pub(crate) fn ask_generic<T>(
        &self,
        job: impl FnOnce(&Family, &Options) -> Result<T, Error>,
    ) -> Result<T, Failure> {
        job(&self.family, &self.options)
            .map_err(|error| advice::explain_generic(&self.family, error))
    }

    pub(crate) fn render(&self, result: &(impl Reported + Serialize)) -> Result<String, Failure> {
        match self.look {
            Some(look) => Ok(look.render(&self.family, result)),
            None => self.json(result),
        }
    }

    /// The object `answer` as a line of JSON, with the constants that were rounded for it.
    pub(crate) fn json(&self, answer: &impl Serialize) -> Result<String, Failure> {
        #[derive(Serialize)]
        struct Annotated<'a, T> {
            #[serde(flatten)]
            answer: &'a T,
            #[serde(skip_serializing_if = "Option::is_none")]
            rounded: Option<Vec<Value>>,
        }
        let record = |it: &Rounded| json!({"constant": it.formula, "value": it.decimal()});
        let rounded = self.rounded.as_ref().map(|all| all.iter().map(record).collect());
        Ok(serde_json::to_string(&Annotated { answer, rounded }).map_err(Failure::bad_input)?
            + "\n")
    }

    /// Prints the answer, and with that the work is over.
    pub(crate) fn answer(&self, result: &(impl Reported + Serialize)) -> Result<(), Failure> {
        self.answer_as(result, result)
    }

    /// As [`answer`](Self::answer), where the report and the JSON are made of different things.
    pub(crate) fn answer_as(
        &self,
        report: &impl Reported,
        object: &impl Serialize,
    ) -> Result<(), Failure> {
        let text = match self.look {
            Some(look) => look.render(&self.family, report),
            None => self.json(object)?,
        };
        supervisor::stand_down();
        output::print(text)
    }
}
