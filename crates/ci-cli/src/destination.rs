//! Where equations and pictures are written.

use std::path::Path;

use ci_core::{Error, Family, Options, SampledMap};
use ci_format::Format;
use ci_plot::Figure;

use crate::arguments::{self, Common, Destination, Map};
use crate::failure::{Failure, note};
use crate::output::{OutputFile, is_standard_stream};
use crate::session::Session;

/// The place and format of the equations that a command writes.
pub(crate) struct Equations {
    /// `None` is standard output.
    file: Option<OutputFile>,
    format: Format,
}

impl Equations {
    pub(crate) fn new(destination: &Destination, common: &Common) -> Result<Self, Failure> {
        let path = destination.output.as_deref().filter(|path| !is_standard_stream(path));
        let file = path
            .map(|path| OutputFile::new(path, (!destination.force).then_some(&common.file)))
            .transpose()?;
        let format = match (destination.format, path) {
            (Some(arguments::Format::Msolve), _) => Format::Msolve,
            (Some(arguments::Format::Phc), _) => Format::Phc,
            (Some(arguments::Format::Ci), _) | (None, None) => Format::Ci,
            (None, Some(path)) => path
                .extension()
                .and_then(|extension| Format::from_extension(extension.to_str()?))
                .ok_or_else(|| {
                    Failure::bad_input(format!(
                        "cannot tell the format of {} from its extension",
                        path.display()
                    ))
                    .with_help(Some("end the name in .ci, .ms or .phc, or give --format"))
                })?,
        };
        Ok(Self { file, format })
    }

    /// Writes a file, or returns the text that is meant for standard output.
    pub(crate) fn write(
        &self,
        family: &Family,
        session: &Session,
    ) -> Result<Option<String>, Failure> {
        let written = session.ask(|_, _| Ok(ci_format::write(family.document(), self.format)?))?;
        written.remarks().iter().for_each(note);
        match &self.file {
            Some(file) => file.write(written.text()).map(|()| None),
            None => Ok(Some(written.text().to_owned())),
        }
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }
}

/// The picture that `--plot` asks for.
pub(crate) struct Picture {
    file: OutputFile,
    figure: Figure,
}

impl Picture {
    /// Refuses at once a picture that cannot be drawn.
    pub(crate) fn new(
        map: &Map,
        common: &Common,
        session: &Session,
    ) -> Result<Option<Self>, Failure> {
        let Some(path) = &map.plot else { return Ok(None) };
        if session.family.parameters().is_empty() {
            return session.ask(|_, _| Err(Error::NoParameters));
        }
        let figure = figure(map.coordinate.as_ref(), map.log);
        let figure = if map.all_walls { figure.with_all_walls() } else { figure };
        Self::at(path, figure, session.family.parameters().len(), common).map(Some)
    }

    /// As [`new`](Self::new), for a sweep of so many `parameters`.
    pub(crate) fn of_sweep(
        flags: &arguments::Sweep,
        parameters: usize,
    ) -> Result<Option<Self>, Failure> {
        let figure = figure(flags.coordinate.as_ref(), flags.log);
        flags
            .plot
            .as_ref()
            .map(|path| Self::at(path, figure, parameters, &flags.common))
            .transpose()
    }

    fn at(
        path: &Path,
        figure: Figure,
        parameters: usize,
        common: &Common,
    ) -> Result<Self, Failure> {
        if path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg")) {
            return Err(Failure::bad_input(
                "--plot: the picture is in SVG, so its name must end in .svg",
            ));
        }
        match parameters {
            ..=2 => Ok(Self { file: OutputFile::new(path, Some(&common.file))?, figure }),
            more => Err(Failure::bad_input(ci_plot::Error::TooManyParameters(more))
                .with_help(Some("--fix pins a parameter"))),
        }
    }

    /// Writes the sampled picture that stands in for an exact one, and says so.
    pub(crate) fn draw_sampled(&self, map: &SampledMap, session: &Session) -> Result<(), Failure> {
        self.draw(|map, figure, _| ci_plot::plot_sampled(map, figure), map, session)?;
        note(format!("the exact map is out of reach, so the picture is {map}"));
        Ok(())
    }

    /// Writes what `plot` makes of `map`.
    pub(crate) fn draw<T>(
        &self,
        plot: fn(&T, &Figure, &Options) -> Result<String, ci_plot::Error>,
        map: &T,
        session: &Session,
    ) -> Result<(), Failure> {
        match plot(map, &self.figure, &session.options) {
            Ok(svg) => self.file.write(&svg),
            Err(ci_plot::Error::Core(error)) => session.ask(|_, _| Err(error)),
            Err(error) => Err(Failure::bad_input(error)),
        }
        .map_err(|failure| failure.within("--plot"))
    }
}

fn figure(coordinate: Option<&String>, is_log: bool) -> Figure {
    let figure = coordinate.into_iter().fold(Figure::new(), Figure::with_variable);
    if is_log { figure.with_log_axes() } else { figure }
}
