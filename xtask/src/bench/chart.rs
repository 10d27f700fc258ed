//! The picture of time against the number of roots.

use std::path::Path;

use plotters::prelude::*;

use crate::Fallible;

/// From the palette of Okabe and Ito, which is safe for colour blindness.
const COLOURS: [RGBColor; 4] =
    [RGBColor(0, 114, 178), RGBColor(213, 94, 0), RGBColor(86, 180, 233), RGBColor(230, 159, 0)];

pub(super) struct Series {
    pub(super) label: String,
    /// Roots and seconds.
    pub(super) points: Vec<(f64, f64)>,
}

pub(super) fn draw(path: &Path, series: &[Series]) -> Fallible<()> {
    let points = || series.iter().flat_map(|series| &series.points);
    let range = |pick: fn(&(f64, f64)) -> f64| {
        let (least, most) =
            (points().map(pick).reduce(f64::min)?, points().map(pick).reduce(f64::max)?);
        Some(least / 1.5..most * 1.5)
    };
    let (roots, times) = range(|p| p.0).zip(range(|p| p.1)).ok_or("no system finished in time")?;
    let canvas = SVGBackend::new(path, (720, 460)).into_drawing_area();
    canvas.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&canvas)
        .margin(16)
        .x_label_area_size(48)
        .y_label_area_size(68)
        .build_cartesian_2d(roots.log_scale().base(2.0), times.log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 16))
        .x_labels(8)
        .x_label_formatter(&|roots| format!("{roots:.0}"))
        .y_label_formatter(&|seconds| format!("{}", *seconds as f32))
        .x_desc("complex roots")
        .y_desc("seconds, whole process")
        .draw()?;
    for (series, colour) in
        series.iter().zip(COLOURS).filter(|(series, _)| !series.points.is_empty())
    {
        let style = colour.filled().stroke_width(2);
        chart.draw_series(series.points.iter().map(|&point| Circle::new(point, 3, style)))?;
        chart
            .draw_series([PathElement::new(series.points.clone(), style)])?
            .label(&series.label)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::LowerRight)
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .draw()?;
    Ok(canvas.present()?)
}
