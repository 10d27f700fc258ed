//! Where the points come from: `--grid` or `--points`.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use ci_core::{Error, Family, Rational};
use ci_table::{Axis, Grid, Spacing, Table};

use crate::arguments::Common;
use crate::failure::{Failure, note};
use crate::output::is_standard_stream;
use crate::{advice, input};

pub(super) enum Points {
    Grid(Vec<String>, Grid),
    Table(Table, Text),
}

/// A table's text, which is read twice.
pub(super) enum Text {
    File(PathBuf),
    /// What came through a pipe.
    Held(Vec<u8>),
}

impl Text {
    fn new(path: &Path) -> io::Result<Self> {
        let mut bytes = Vec::new();
        match path {
            _ if is_standard_stream(path) => io::stdin().read_to_end(&mut bytes)?,
            _ if path.is_file() => return Ok(Self::File(path.to_owned())),
            _ => File::open(path)?.read_to_end(&mut bytes)?,
        };
        Ok(Self::Held(bytes))
    }

    fn open(&self) -> io::Result<Box<dyn BufRead + '_>> {
        Ok(match self {
            Self::File(path) => Box::new(BufReader::new(File::open(path)?)),
            Self::Held(bytes) => Box::new(bytes.as_slice()),
        })
    }
}

fn refusal(error: impl Into<ci_table::Error>) -> Failure {
    let error = error.into();
    if error.is_limit() { Failure::limit(error) } else { Failure::bad_input(error) }
        .within("--points")
}

impl Points {
    pub(super) fn table(path: &Path, common: &Common, family: &Family) -> Result<Self, Failure> {
        if family.parameters().is_empty() {
            return Err(advice::explain(family, Error::NoParameters));
        }
        if is_standard_stream(path) && is_standard_stream(&common.file) {
            return Err(Failure::bad_input(
                "standard input cannot hold both the model and the table",
            ));
        }
        let unreadable =
            |error| Failure::bad_input(format!("cannot read {}: {error}", path.display()));
        let text = Text::new(path).map_err(unreadable)?;
        let table = Table::survey(text.open().map_err(unreadable)?, family.parameters());
        let table = table.map_err(refusal)?;
        table.remarks().iter().for_each(|remark| note(format!("--points: {remark}")));
        let mut staying = family.parameters().to_vec();
        staying.retain(|name| !table.names().contains(name));
        if !staying.is_empty() {
            let names = staying.join(", ");
            note(format!("--points: these have no column, and keep their base values: {names}"));
        }
        Ok(Self::Table(table, text))
    }

    pub(super) fn names(&self) -> Vec<String> {
        match self {
            Self::Grid(names, _) => names.clone(),
            Self::Table(table, _) => table.names(),
        }
    }

    pub(super) fn open(&self) -> Result<Source<'_>, Failure> {
        let (points, left): (Box<dyn Iterator<Item = _>>, _) = match self {
            Self::Grid(_, grid) => (Box::new(grid.points().map(Ok)), grid.count()),
            Self::Table(table, text) => {
                (Box::new(table.points(text.open().map_err(refusal)?)), table.count())
            }
        };
        Ok(Source { points, left, fault: None })
    }
}

/// One pass over the points. It ends early if a table has changed since it was checked.
pub(super) struct Source<'a> {
    points: Box<dyn Iterator<Item = Result<Vec<Rational>, ci_table::Error>> + 'a>,
    left: usize,
    fault: Option<ci_table::Error>,
}

impl Source<'_> {
    pub(super) fn finish(self) -> Result<(), Failure> {
        self.fault.map_or(Ok(()), |fault| Err(refusal(fault)))
    }
}

impl Iterator for Source<'_> {
    type Item = Vec<Rational>;

    fn next(&mut self) -> Option<Self::Item> {
        self.left = self.left.checked_sub(1)?;
        self.points.next()?.map_err(|fault| self.fault = Some(fault)).ok()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.left))
    }
}

/// A list such as `a=0:5:101,b=0.01:100:41:log`.
pub(super) fn grid(parts: &[String]) -> Result<Points, Failure> {
    let (mut names, mut axes) = (Vec::new(), Vec::new());
    let mut depth = 0i32;
    // A comma inside brackets belongs to an index or a function.
    let mut separates = |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == ',' && depth == 0
    };
    for item in parts.join(",").split(&mut separates).filter(|item| !item.trim().is_empty()) {
        let fault = |cause: &str| Failure::bad_input(format!("--grid: in `{item}`, {cause}"));
        let malformed = || fault("expected the form a=0:5:101, or a=0.01:100:41:log");
        let (name, steps) = item.split_once('=').ok_or_else(malformed)?;
        let (from, to, count, spacing) = match steps.split(':').map(str::trim).collect::<Vec<_>>()[..]
        {
            [from, to, count] | [from, to, count, "lin" | "linear"] => {
                (from, to, count, Spacing::Linear)
            }
            [from, to, count, "log"] => (from, to, count, Spacing::Logarithmic),
            _ => return Err(malformed()),
        };
        let count = count.parse().map_err(|_| fault("the third number must count the values"))?;
        let end = |text| {
            input::values("--grid", &[format!("{name}={text}")])?.pop().ok_or_else(malformed)
        };
        let ((name, from), (_, to)) = (end(from)?, end(to)?);
        axes.push(Axis::new([from, to], count, spacing).map_err(fault)?);
        if names.contains(&name) {
            return Err(fault("the name is given twice"));
        }
        names.push(name);
    }
    let grid = Grid::new(axes)
        .ok_or_else(|| Failure::limit("--grid: the points are too many to count"))?;
    Ok(Points::Grid(names, grid))
}
