//! The table of results, written point by point, and taken up again after an interruption.

use std::collections::VecDeque;
use std::fs::{File, OpenOptions};
use std::io::{self, BufRead, BufReader, Write};

use ci_core::{Enclosure, Rational, SweptPoint, SweptRoot};

use super::points::Points;
use crate::arguments;
use crate::failure::{Failure, note};
use crate::output::{OutputFile, is_standard_stream};
use crate::report::Overview;

/// A value with more digits is rounded to as many as tell doubles apart: a spreadsheet would take
/// `1/3` for a date.
const EXACT_DIGITS: usize = 30;
const ROUNDED_DIGITS: usize = 17;
/// So many of the last points of an old table are solved again, to see that it is of this sweep.
const CHECKED_POINTS: usize = 32;
/// The count where the roots are infinitely many.
const INFINITE: &str = "inf";

/// The columns: a row for each point, or with `variables` for each root.
#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    pub(super) parameters: &'a [String],
    pub(super) variables: Option<&'a [String]>,
    pub(super) has_rates: bool,
    pub(super) digits: usize,
}

impl Layout<'_> {
    fn header(self) -> String {
        let mut cells = vec![self.parameters.join(","), "real".to_owned()];
        cells.extend(self.has_rates.then(|| "stable".to_owned()));
        if let Some(variables) = self.variables {
            cells.extend(["root".to_owned(), variables.join(",")]);
            cells.extend(self.has_rates.then(|| "root_stable".to_owned()));
        }
        cells.join(",") + "\n"
    }

    fn rows(self, point: &SweptPoint) -> String {
        let mut start = place(point.at());
        start += &point.real().map_or(INFINITE.to_owned(), |real| real.to_string());
        if self.has_rates {
            start += &format!(",{}", shown(point.stable()));
        }
        let Some(variables) = self.variables else { return start + "\n" };
        let row = |(root, number): (&SweptRoot, usize)| {
            let sides = root.coordinates().iter().map(|side| side.estimate(self.digits));
            let cells = sides.chain(self.has_rates.then(|| shown(root.stable())));
            format!("{start},{number},{}\n", cells.collect::<Vec<_>>().join(","))
        };
        match point.roots().unwrap_or_default() {
            [] => format!(
                "{start}{}\n",
                ",".repeat(1 + variables.len() + usize::from(self.has_rates))
            ),
            roots => roots.iter().zip(1..).map(row).collect(),
        }
    }
}

fn shown(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// The first cells of a row, each with its comma.
fn place(point: &[Rational]) -> String {
    let cell = |value: &Rational| {
        let value = Enclosure::point(value.clone());
        value.exact_decimal(EXACT_DIGITS).unwrap_or_else(|| value.estimate(ROUNDED_DIGITS)) + ","
    };
    point.iter().map(cell).collect()
}

pub(super) struct Csv<'a> {
    layout: Layout<'a>,
    /// `None` is standard output.
    file: Option<OutputFile>,
    /// Opened for the first new row, so that a run that fails at once leaves the old file.
    stream: Option<Box<dyn Write>>,
    /// The points of an old table that stay unchecked, and the rows of those after them.
    kept: usize,
    to_check: VecDeque<String>,
    /// The bytes of the old table that are whole points.
    old_length: u64,
}

impl<'a> Csv<'a> {
    /// The table that the flags ask for. The points that it keeps are added to `overview`.
    pub(super) fn open(
        flags: &arguments::Sweep,
        layout: Layout<'a>,
        points: &Points,
        overview: &mut Overview,
    ) -> Result<Option<Self>, Failure> {
        let Some(path) = &flags.output else { return Ok(None) };
        let mut table = Self {
            layout,
            file: None,
            stream: None,
            kept: 0,
            to_check: VecDeque::new(),
            old_length: 0,
        };
        if !is_standard_stream(path) {
            OutputFile::new(path, flags.points.as_deref())?;
            table.file = Some(OutputFile::new(path, Some(&flags.common.file))?);
        }
        if table.is_standard_output() && flags.common.json {
            return Err(Failure::bad_input(
                "standard output cannot take both the table and --json",
            ));
        }
        if flags.resume
            && let Some(old) = table.file.as_ref().and_then(OutputFile::existing)
        {
            let old = File::open(old).map_err(|error| table.failure(&error))?;
            table.take_up(BufReader::new(old), points, overview)?;
        }
        Ok(Some(table))
    }

    /// Finds the whole points of an old table, which must be the first of `points`.
    fn take_up(
        &mut self,
        mut old: impl BufRead,
        points: &Points,
        overview: &mut Overview,
    ) -> Result<(), Failure> {
        let mut line = || {
            let mut line = String::new();
            old.read_line(&mut line).map_err(|_| other_sweep("it is not text"))?;
            Ok::<_, Failure>(Some(line).filter(|line| line.ends_with('\n')))
        };
        match line()? {
            None => return Ok(()),
            Some(header) if header == self.layout.header() => self.old_length = header.len() as u64,
            Some(_) => return Err(other_sweep("its columns differ")),
        }
        let mut expected = points.open()?;
        let mut recent = VecDeque::new();
        'points: while let Some(mut rows) = line()? {
            let point = expected.next().ok_or_else(|| other_sweep("it has more points"))?;
            let counts = rows
                .strip_prefix(&place(&point))
                .ok_or_else(|| other_sweep("its points differ"))?;
            let mut counts = counts.trim_end().split(',').map(|cell| cell.parse::<usize>().ok());
            let real = counts.next().flatten();
            let stable = counts.next().flatten().filter(|_| self.layout.has_rates);
            for _ in 1..real.filter(|_| self.layout.variables.is_some()).unwrap_or(0) {
                let Some(more) = line()? else { break 'points };
                rows += &more;
            }
            self.old_length += rows.len() as u64;
            self.to_check.push_back(rows);
            recent.push_back((point, real, stable));
            if let Some((point, real, stable)) =
                (recent.len() > CHECKED_POINTS).then(|| recent.pop_front()).flatten()
            {
                self.to_check.pop_front();
                self.kept += 1;
                overview.add_old(&point, real, stable);
            }
        }
        note(format!("going on after {} points", self.kept + self.to_check.len()));
        Ok(())
    }

    pub(super) fn kept(&self) -> usize {
        self.kept
    }

    pub(super) fn is_standard_output(&self) -> bool {
        self.file.as_ref().is_none_or(OutputFile::is_standard_output)
    }

    /// What to say when the sweep is cut short.
    pub(super) fn way_on(&self) -> Option<&'static str> {
        let has_rows = self.stream.is_some() || self.old_length > 0;
        (has_rows && !self.is_standard_output())
            .then_some("the finished rows are kept, and the same command with --resume goes on")
    }

    /// Adds the rows of `point` in one write, so that an interruption leaves whole points. `false`
    /// if the reader has gone away, as after `| head`.
    pub(super) fn write(&mut self, point: &SweptPoint) -> Result<bool, Failure> {
        let mut rows = self.layout.rows(point);
        if let Some(old) = self.to_check.pop_front() {
            return if old == rows { Ok(true) } else { Err(other_sweep("its results differ")) };
        }
        if self.stream.is_none() {
            self.stream = Some(self.start().map_err(|error| self.failure(&error))?);
            if self.old_length == 0 {
                rows = self.layout.header() + &rows;
            }
        }
        if self.is_standard_output() {
            crate::progress::close();
        }
        match self.stream.iter_mut().try_for_each(|stream| stream.write_all(rows.as_bytes())) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
            written => written.map(|()| true).map_err(|error| self.failure(&error)),
        }
    }

    fn start(&self) -> io::Result<Box<dyn Write>> {
        let Some(file) = self.file.as_ref().filter(|_| !self.is_standard_output()) else {
            return Ok(Box::new(io::stdout()));
        };
        let stream = OpenOptions::new().append(true).create(true).open(file.path())?;
        if file.existing().is_some() {
            stream.set_len(self.old_length)?;
        }
        Ok(Box::new(stream))
    }

    fn failure(&self, error: &io::Error) -> Failure {
        match &self.file {
            Some(file) => file.failure(&error.to_string()),
            None => Failure::bad_input(format!("cannot write to standard output: {error}")),
        }
    }
}

fn other_sweep(cause: &str) -> Failure {
    Failure::bad_input(format!("--resume: the table is of another sweep: {cause}")).with_help(Some(
        "give the same model and flags as before, or leave --resume out to start anew",
    ))
}
