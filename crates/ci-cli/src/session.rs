//! What every command starts from and ends with.

use std::io;

use ci_core::{Error, Family, Options, Solver};
use serde::Serialize;

use crate::arguments::{self, Common};
use crate::failure::Failure;
use crate::report::{Look, Reported};
use crate::style::Paint;
use crate::{advice, input, output, supervisor};

#[derive(Clone)]
pub(crate) struct Session {
    pub(crate) family: Family,
    pub(crate) options: Options,
    /// `None` asks for JSON.
    look: Option<Look>,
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
        Ok(Self { family: input::load(common)?, options: options.with_digits(digits), look })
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
            None => Ok(serde_json::to_string(result).map_err(Failure::bad_input)? + "\n"),
        }
    }

    /// Prints the answer, and with that the work is over.
    pub(crate) fn answer(&self, result: &(impl Reported + Serialize)) -> Result<(), Failure> {
        let text = self.render(result)?;
        supervisor::stand_down();
        output::print(text)
    }
}
