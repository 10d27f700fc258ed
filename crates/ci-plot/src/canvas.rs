//! Axes, colours and a legend, on the plotting library.

use std::ops::Range;

use ci_core::{Enclosure, Regions};
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::colors::colormaps::ViridisRGB;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::Error;
use crate::geometry::Curve;

const WIDTH: i32 = 760;
const HEIGHT: i32 = 540;
const LEGEND_WIDTH: i32 = 130;
/// The library draws at whole coordinates, so it is given this many to a pixel.
const UNITS: i32 = 5;
/// The colour of the base point: Okabe and Ito's vermilion.
pub(crate) const BASE_COLOUR: RGBColor = RGBColor(213, 94, 0);

/// The name and range of one direction.
pub(crate) struct Axis<'a> {
    name: &'a str,
    range: Range<f64>,
}

impl<'a> Axis<'a> {
    pub(crate) fn new(name: &'a str, range: Range<f64>) -> Result<Self, Error> {
        let (width, size) = (range.end - range.start, range.start.abs().max(range.end.abs()));
        let is_resolved = (1e-150..1e150).contains(&width) && width > 1e-10 * size;
        if is_resolved { Ok(Self { name, range }) } else { Err(Error::Scale(name.to_owned())) }
    }

    pub(crate) fn over(name: &'a str, range: &Enclosure) -> Result<Self, Error> {
        let [start, end] =
            [range.lo(), range.hi()].map(|end| Enclosure::point(end.clone()).to_f64());
        Self::new(name, start..end)
    }

    /// The share of the range below `value`, kept finite.
    pub(crate) fn share(&self, value: f64) -> f64 {
        ((value - self.range.start) / (self.range.end - self.range.start)).clamp(-1e6, 1e6)
    }

    /// The label of a tick, without the noise of binary fractions.
    fn label(&self, value: f64) -> String {
        let rounded: f64 = format!("{value:.11e}").parse().unwrap_or(value);
        if value.abs() < 1e-6 * (self.range.end - self.range.start) {
            "0".to_owned()
        } else if (1e-3..1e6).contains(&value.abs()) {
            rounded.to_string()
        } else {
            format!("{rounded:e}")
        }
    }
}

/// A picture in the making. Its methods take points of the unit square, which is the plot area.
pub(crate) struct Canvas<'a> {
    page: DrawingArea<SVGBackend<'a>, Shift>,
    axes: &'a [Axis<'a>; 2],
    area: (Range<i32>, Range<i32>),
    /// The real counts that occur, ascending.
    counts: Vec<usize>,
}

/// The SVG text of what `draw` puts between `axes`, with a legend of the real counts of `map`.
pub(crate) fn picture(
    map: &Regions,
    axes: &[Axis; 2],
    draw: impl FnOnce(&Canvas) -> Result<(), Error>,
) -> Result<String, Error> {
    let mut svg = String::new();
    let size = [WIDTH, HEIGHT].map(|pixels| (pixels * UNITS) as u32);
    {
        let page = SVGBackend::with_string(&mut svg, size.into()).into_drawing_area();
        page.fill(&WHITE)?;
        let area = draw_axes(&page, axes)?;
        let canvas = Canvas { page, axes, area, counts: map.by_count().into_keys().collect() };
        draw(&canvas)?;
        canvas.line(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]], BLACK, 1.0)?;
        canvas.legend()?;
        canvas.page.present()?;
    }
    // Smoothing would show the seams between the polygons of one region.
    let drawn = format!(r#"<svg width="{}" height="{}""#, size[0], size[1]);
    let style = r#"shape-rendering="crispEdges" stroke-linecap="round" stroke-linejoin="round""#;
    let shown = format!(r#"<svg {style} width="{WIDTH}" height="{HEIGHT}""#);
    let smooth =
        |svg: String, tag: &str| svg.replace(tag, &format!(r#"{tag} shape-rendering="auto""#));
    let svg = ["<polyline", "<circle"].into_iter().fold(svg.replacen(&drawn, &shown, 1), smooth);
    Ok(svg.replace(r#" opacity="1""#, ""))
}

/// Draws ticks and names, and returns the plot area.
fn draw_axes(
    page: &DrawingArea<SVGBackend, Shift>,
    [x, y]: &[Axis; 2],
) -> Result<(Range<i32>, Range<i32>), Error> {
    let mut chart = ChartBuilder::on(page)
        .margin(14 * UNITS)
        .margin_right(LEGEND_WIDTH * UNITS)
        .x_label_area_size(42 * UNITS)
        .y_label_area_size(72 * UNITS)
        .build_cartesian_2d(x.range.clone(), y.range.clone())?;
    chart
        .configure_mesh()
        .disable_mesh()
        .x_labels(8)
        .y_labels(8)
        .x_label_formatter(&|value| x.label(*value))
        .y_label_formatter(&|value| y.label(*value))
        .x_desc(x.name)
        .y_desc(y.name)
        .set_all_tick_mark_size(4 * UNITS)
        .axis_style(BLACK.stroke_width(UNITS as u32))
        .label_style(font(16))
        .axis_desc_style(font(19))
        .draw()?;
    Ok(chart.plotting_area().get_pixel_range())
}

fn font(pixels: i32) -> TextStyle<'static> {
    ("sans-serif", pixels * UNITS).into()
}

impl Canvas<'_> {
    /// A curve given in the coordinates of the axes, in those of the unit square.
    pub(crate) fn scaled(&self, curve: &[[f64; 2]]) -> Curve {
        curve.iter().map(|&[x, y]| [self.axes[0].share(x), self.axes[1].share(y)]).collect()
    }

    fn place(&self, [x, y]: [f64; 2]) -> (i32, i32) {
        let along = |start: i32, end: i32, share: f64| {
            start + (f64::from(end - start) * share).round() as i32
        };
        let (across, down) = &self.area;
        (along(across.start, across.end, x), along(down.end, down.start, y))
    }

    fn path(&self, curve: &[[f64; 2]]) -> Vec<(i32, i32)> {
        let mut path: Vec<(i32, i32)> = curve.iter().map(|&point| self.place(point)).collect();
        path.dedup();
        path
    }

    /// Viridis, whose order shows in lightness alone, paled so that black lines stand out.
    fn colour(&self, count: usize) -> RGBColor {
        let rank = self.counts.partition_point(|&other| other < count);
        let share = rank as f32 / (self.counts.len().max(2) - 1) as f32;
        let RGBColor(red, green, blue) = ViridisRGB::get_color(1.0 - 0.9 * share);
        let paled = |channel: u8| channel + (255 - channel) / 3;
        RGBColor(paled(red), paled(green), paled(blue))
    }

    /// Fills `outline` with the colour of a real count.
    pub(crate) fn fill(&self, outline: &[[f64; 2]], count: usize) -> Result<(), Error> {
        Ok(self.page.draw(&Polygon::new(self.path(outline), self.colour(count)))?)
    }

    pub(crate) fn line(
        &self,
        curve: &[[f64; 2]],
        colour: RGBColor,
        pixels: f64,
    ) -> Result<(), Error> {
        let style = colour.stroke_width((pixels * f64::from(UNITS)) as u32);
        Ok(self.page.draw(&PathElement::new(self.path(curve), style))?)
    }

    /// Writes `text` centred on `point`.
    pub(crate) fn label(&self, text: &str, point: [f64; 2]) -> Result<(), Error> {
        let style = font(17).pos(Pos::new(HPos::Center, VPos::Center));
        Ok(self.page.draw_text(text, &style, self.place(point))?)
    }

    /// Marks the base point, here and in the legend.
    pub(crate) fn base_point(&self, point: [f64; 2]) -> Result<(), Error> {
        let (x, y) = self.legend_row(self.counts.len() + 1, "base point")?;
        for center in [self.place(point), (x + 8 * UNITS, y)] {
            self.page.draw(&Circle::new(center, 6 * UNITS, WHITE.filled()))?;
            self.page.draw(&Circle::new(center, 9 * UNITS / 2, BASE_COLOUR.filled()))?;
        }
        Ok(())
    }

    fn legend(&self) -> Result<(), Error> {
        for (row, &count) in self.counts.iter().enumerate() {
            let (x, y) = self.legend_row(row, &format!("{count} real"))?;
            let corners = [(x, y - 8 * UNITS), (x + 16 * UNITS, y + 8 * UNITS)];
            self.page.draw(&Rectangle::new(corners, self.colour(count).filled()))?;
        }
        Ok(())
    }

    /// Writes the text of one row of the legend, and returns where its symbol starts.
    fn legend_row(&self, row: usize, text: &str) -> Result<(i32, i32), Error> {
        let pitch = (22 * UNITS).min((HEIGHT - 40) * UNITS / (self.counts.len() as i32 + 2));
        let (x, y) =
            (self.area.0.end + 14 * UNITS, self.area.1.start + 10 * UNITS + row as i32 * pitch);
        let style = font(16).pos(Pos::new(HPos::Left, VPos::Center));
        self.page.draw_text(text, &style, (x + 24 * UNITS, y))?;
        Ok((x, y))
    }
}

/// The base point in doubles, if it is complete.
pub(crate) fn base_coordinates(map: &Regions) -> Option<Vec<f64>> {
    let point = map.family().base_point().ok()?;
    Some(point.into_iter().map(|value| Enclosure::point(value).to_f64()).collect())
}

#[doc(hidden)]
impl From<DrawingAreaErrorKind<std::io::Error>> for Error {
    fn from(error: DrawingAreaErrorKind<std::io::Error>) -> Self {
        Self::Drawing { reason: error.to_string() }
    }
}
