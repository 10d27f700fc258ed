//! Ticks, colours and a legend, on the plotting library.

use std::collections::BTreeSet;
use std::ops::Range;

use ci_core::Region;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::colors::colormaps::ViridisRGB;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::axis::Axis;
use crate::error::Error;

const WIDTH: i32 = 760;
const HEIGHT: i32 = 540;
/// The room in pixels to the left of the plot area, above it and below it.
const LEFT: i32 = 86;
const TOP: i32 = 14;
const BOTTOM: i32 = 56;
/// The room in pixels for the legend, without numbers of stable roots and with them.
const LEGEND_WIDTHS: [i32; 2] = [130, 170];
/// The library draws at whole coordinates, so it is given this many to a pixel.
const UNITS: i32 = 5;
/// Okabe and Ito's vermilion and blue.
const BASE_COLOUR: RGBColor = RGBColor(213, 94, 0);
const HOPF_COLOUR: RGBColor = RGBColor(0, 114, 178);
/// The library has no dashed style, so lines of this near black get theirs in the finished text.
const DASHED: RGBColor = RGBColor(1, 1, 1);

/// What a colour stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Class {
    pub(crate) real: usize,
    pub(crate) stable: Option<usize>,
}

impl Class {
    pub(crate) fn of(part: &Region) -> Self {
        Self { real: part.real(), stable: part.stable() }
    }

    pub(crate) fn label(self) -> String {
        let real = self.real;
        self.stable
            .filter(|_| real > 0)
            .map_or(real.to_string(), |stable| format!("{stable} of {real}"))
    }

    fn legend(self) -> String {
        match self.stable {
            Some(_) if self.real > 0 => format!("{} stable", self.label()),
            _ => format!("{} real", self.real),
        }
    }
}

/// The kinds of line.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Stroke {
    Frame,
    Wall,
    Breakpoint,
    Base,
    Root,
    Stable,
    Unstable,
}

impl Stroke {
    fn style(self) -> ShapeStyle {
        let (colour, pixels) = match self {
            Self::Frame => (BLACK, 1.0),
            Self::Wall => (BLACK, 1.2),
            Self::Breakpoint => (RGBColor(90, 90, 90), 0.8),
            Self::Base => (BASE_COLOUR, 1.4),
            Self::Root | Self::Stable => (BLACK, 2.0),
            Self::Unstable => (DASHED, 1.6),
        };
        colour.stroke_width((pixels * f64::from(UNITS)) as u32)
    }
}

/// The kinds of point.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mark {
    Fold,
    Hopf,
    Base,
}

/// A picture in the making. Its methods take points of the unit square, which is the plot area.
pub(crate) struct Canvas<'a> {
    page: DrawingArea<SVGBackend<'a>, Shift>,
    area: (Range<i32>, Range<i32>),
    /// What occurs, for the legend.
    classes: Vec<Class>,
    strokes: BTreeSet<Stroke>,
    marks: BTreeSet<Mark>,
}

/// The SVG text of what `draw` puts between `axes`, with a legend of `classes` and of what is drawn.
pub(crate) fn picture(
    axes: &[Axis; 2],
    classes: impl Iterator<Item = Class>,
    draw: impl FnOnce(&mut Canvas) -> Result<(), Error>,
) -> Result<String, Error> {
    let mut svg = String::new();
    let size = [WIDTH, HEIGHT].map(|pixels| (pixels * UNITS) as u32);
    {
        let page = SVGBackend::with_string(&mut svg, size.into()).into_drawing_area();
        page.fill(&WHITE)?;
        let classes = Vec::from_iter(BTreeSet::from_iter(classes));
        let legend = LEGEND_WIDTHS[usize::from(classes.iter().any(|class| class.stable.is_some()))];
        let area = (LEFT * UNITS..(WIDTH - legend) * UNITS, TOP * UNITS..(HEIGHT - BOTTOM) * UNITS);
        let mut canvas =
            Canvas { page, area, classes, strokes: BTreeSet::new(), marks: BTreeSet::new() };
        draw(&mut canvas)?;
        canvas
            .line(&[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]], Stroke::Frame)?;
        canvas.axes(axes)?;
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
    let dashes = format!(r##"stroke="#000000" stroke-dasharray="{0} {0}""##, 5 * UNITS);
    Ok(svg.replace(r#" opacity="1""#, "").replace(r##"stroke="#010101""##, &dashes))
}

fn font(pixels: i32, across: HPos, down: VPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", pixels * UNITS)).pos(Pos::new(across, down))
}

impl Canvas<'_> {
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
    fn colour(&self, class: Class) -> RGBColor {
        let rank = self.classes.partition_point(|&other| other < class);
        let share = rank as f32 / (self.classes.len().max(2) - 1) as f32;
        let RGBColor(red, green, blue) = ViridisRGB::get_color(1.0 - 0.9 * share);
        let paled = |channel: u8| channel + (255 - channel) / 3;
        RGBColor(paled(red), paled(green), paled(blue))
    }

    pub(crate) fn fill(&self, outline: &[[f64; 2]], class: Class) -> Result<(), Error> {
        Ok(self.page.draw(&Polygon::new(self.path(outline), self.colour(class)))?)
    }

    pub(crate) fn line(&mut self, curve: &[[f64; 2]], stroke: Stroke) -> Result<(), Error> {
        self.strokes.insert(stroke);
        Ok(self.page.draw(&PathElement::new(self.path(curve), stroke.style()))?)
    }

    /// Writes `text` centred on `point`.
    pub(crate) fn label(&self, text: &str, point: [f64; 2]) -> Result<(), Error> {
        Ok(self.page.draw_text(text, &font(17, HPos::Center, VPos::Center), self.place(point))?)
    }

    /// Marks `point`, if it is in view.
    pub(crate) fn mark(&mut self, point: [f64; 2], mark: Mark) -> Result<(), Error> {
        if point.iter().all(|share| (0.0..=1.0).contains(share)) {
            self.marks.insert(mark);
            self.symbol(self.place(point), mark)?;
        }
        Ok(())
    }

    /// Draws one root, if it is in view: hollow if it is unstable.
    pub(crate) fn dot(&self, point: [f64; 2], stable: Option<bool>) -> Result<(), Error> {
        if point.iter().all(|share| (0.0..=1.0).contains(share)) {
            let outline = Stroke::Frame.style();
            let style = if stable == Some(false) { outline } else { outline.filled() };
            self.page.draw(&Circle::new(self.place(point), 5 * UNITS / 2, style))?;
        }
        Ok(())
    }

    fn symbol(&self, (x, y): (i32, i32), mark: Mark) -> Result<(), Error> {
        let colours = match mark {
            Mark::Fold => [BLACK, WHITE],
            Mark::Hopf => [WHITE, HOPF_COLOUR],
            Mark::Base => [WHITE, BASE_COLOUR],
        };
        for (radius, colour) in [6 * UNITS, 9 * UNITS / 2].into_iter().zip(colours) {
            let corners = [(x - radius, y - radius), (x + radius, y + radius)];
            match mark {
                Mark::Hopf => self.page.draw(&Rectangle::new(corners, colour.filled()))?,
                _ => self.page.draw(&Circle::new((x, y), radius, colour.filled()))?,
            }
        }
        Ok(())
    }

    fn axes(&self, [across, upward]: &[Axis; 2]) -> Result<(), Error> {
        let tick =
            |ends: [(i32, i32); 2]| self.page.draw(&PathElement::new(ends, Stroke::Frame.style()));
        for (value, label) in across.ticks() {
            let (x, y) = self.place([across.share(value), 0.0]);
            tick([(x, y), (x, y + 4 * UNITS)])?;
            self.page.draw_text(
                &label,
                &font(16, HPos::Center, VPos::Center),
                (x, y + 15 * UNITS),
            )?;
        }
        for (value, label) in upward.ticks() {
            let (x, y) = self.place([0.0, upward.share(value)]);
            tick([(x, y), (x - 4 * UNITS, y)])?;
            self.page.draw_text(
                &label,
                &font(16, HPos::Right, VPos::Center),
                (x - 8 * UNITS, y),
            )?;
        }
        let (style, (x, y)) = (font(19, HPos::Center, VPos::Center), self.place([0.5, 0.5]));
        self.page.draw_text(&across.name, &style, (x, (HEIGHT - 18) * UNITS))?;
        let turned = style.transform(FontTransform::Rotate270);
        Ok(self.page.draw_text(&upward.name, &turned, (16 * UNITS, y))?)
    }

    fn legend(&self) -> Result<(), Error> {
        let strokes = [(Stroke::Stable, "stable"), (Stroke::Unstable, "unstable")];
        let strokes =
            Vec::from_iter(strokes.into_iter().filter(|row| self.strokes.contains(&row.0)));
        let rows = self.classes.len() + strokes.len() + self.marks.len();
        let pitch = (22 * UNITS).min((HEIGHT - 40) * UNITS / rows.max(1) as i32);
        let (x, mut y) = (self.area.0.end + 14 * UNITS, self.area.1.start + 10 * UNITS - pitch);
        let style = font(16.min(pitch / UNITS), HPos::Left, VPos::Center);
        let mut row = |text: &str| {
            y += pitch;
            self.page.draw_text(text, &style, (x + 24 * UNITS, y)).map(|()| y)
        };
        for &class in &self.classes {
            let (y, half) = (row(&class.legend())?, (8 * UNITS).min(pitch / 2));
            let corners = [(x, y - half), (x + 16 * UNITS, y + half)];
            self.page.draw(&Rectangle::new(corners, self.colour(class).filled()))?;
        }
        for (stroke, text) in strokes {
            let y = row(text)?;
            self.page.draw(&PathElement::new([(x, y), (x + 16 * UNITS, y)], stroke.style()))?;
        }
        for &mark in &self.marks {
            let y = row(match mark {
                Mark::Fold => "roots meet",
                Mark::Hopf => "Hopf point",
                Mark::Base => "base point",
            })?;
            self.symbol((x + 8 * UNITS, y), mark)?;
        }
        Ok(())
    }
}

#[doc(hidden)]
impl From<DrawingAreaErrorKind<std::io::Error>> for Error {
    fn from(error: DrawingAreaErrorKind<std::io::Error>) -> Self {
        Self::Drawing { reason: error.to_string() }
    }
}
