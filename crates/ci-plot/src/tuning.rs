//! The proportions of a picture. Shares are of the plot area.

/// About how many abscissae are spread over the view.
pub(crate) const COLUMNS: f64 = 160.0;

/// Strips narrower than this share would not show.
pub(crate) const FINEST: f64 = 2e-4;

/// The outermost abscissae of a strip keep this share of it from its ends. Two roots that meet there
/// are then about a thousandth of their size apart.
pub(crate) const INSET: f64 = 1e-6;

/// Roots at the end of a zone are taken to meet if they are closer than this share of their size.
pub(crate) const MEETING: f64 = 0.02;

/// The share that a zone needs around its count, for that to be written on it.
pub(crate) const LABEL_ROOM: f64 = 0.022;

/// A positive axis is logarithmic if its ends are further apart than this factor.
pub(crate) const LOG_RATIO: f64 = 100.0;

/// A wall is left out of the view if it is this many times further from the base point than the
/// last that is shown, or for a positive parameter this many times its value.
pub(crate) const GAP: f64 = 8.0;

/// The room on each side of the walls that are shown, as a share of their extent.
pub(crate) const MARGIN: f64 = 0.35;

/// The most ticks on an axis.
pub(crate) const TICKS: f64 = 8.0;
