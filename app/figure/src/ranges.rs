//! How much of each axis a chart needs.

use crate::{Axis, BarChart, Figure, Gauge, Panel, Ruler, Samples, Series, Span, Style, View};

fn union(spans: impl IntoIterator<Item = Option<Span>>) -> Option<Span> {
    spans.into_iter().flatten().reduce(Span::union)
}

/// The range that the user chose, or else the one that the data needs.
pub(crate) fn ruler(axis: &Axis, view: &View, needed: impl FnOnce(&Gauge) -> Option<Span>) -> Ruler {
    let gauge = Gauge::new(axis, view);
    let chosen = view.axis(axis).range.and_then(Span::of).and_then(|values| gauge.positions(values));
    let positions = chosen.or_else(|| needed(&gauge));
    Ruler::new(gauge, positions)
}

fn x_extent(samples: &Samples, gauge: &Gauge) -> Option<Span> {
    gauge.positions(samples.extent_within(gauge.domain(), Span::EVERYTHING)?.0)
}

fn y_extent(samples: &Samples, gauge: &Gauge, window: Span) -> Option<Span> {
    gauge.positions(samples.extent_within(window, gauge.domain())?.1)
}

/// Where a line enters and leaves the window, which may hold none of its points.
fn edge_extent(samples: &Samples, gauge: &Gauge, window: Span) -> Option<Span> {
    let edges = [window.low, window.high].into_iter().filter(|_| samples.is_sorted());
    gauge.extent(edges.flat_map(|x| samples.crossings(x)))
}

fn series_extent(series: &Series, gauge: &Gauge, window: Span) -> Option<Span> {
    let samples = &series.samples;
    let edges = (series.style != Style::Points).then(|| edge_extent(samples, gauge, window)).flatten();
    let bars = series.error_bars.as_ref().and_then(|bars| {
        let in_sight = samples.finite(samples.indices_within(window)).filter(|(_, x, _)| window.contains(*x));
        let ends = in_sight.filter_map(|(index, _, y)| bars.get(index).map(|half| [y - half, y + half]));
        gauge.extent(ends.flatten())
    });
    union([y_extent(samples, gauge, window), edges, bars])
}

impl Figure {
    pub fn x_ruler(&self, view: &View) -> Ruler {
        ruler(&self.x, view, |gauge| {
            if !self.x.categories.is_empty() {
                return Some(Span::new(-0.5, self.x.categories.len() as f64 - 0.5));
            }
            let shown =
                || self.panels.iter().flat_map(|panel| &panel.series).filter(|series| view.shows(series));
            // A marker on the very edge would be cut in half, and a loop would seem cut off.
            let with_margin = |series: &Series| {
                let span = x_extent(&series.samples, gauge)?;
                let has_markers = series.style != Style::Line && series.samples.len() <= 100;
                let margin = if has_markers || !series.samples.is_sorted() { 0.03 } else { 0.0 };
                Span::of([span.low, span.high, span.at(-margin), span.at(1.0 + margin)])
            };
            let bands =
                self.panels.iter().flat_map(|panel| &panel.bands).map(|band| x_extent(&band.low, gauge));
            let highlights = self.panels.iter().flat_map(|panel| &panel.highlight).map(|point| point.x);
            union(shown().map(with_margin).chain(bands).chain([gauge.extent(highlights)]))
        })
    }
}

impl Panel {
    /// Tight round what is in sight along `x`.
    pub fn y_ruler(&self, view: &View, x: &Ruler) -> Ruler {
        let window = x.window();
        ruler(&self.y, view, |gauge| {
            let shown = self.series.iter().filter(|series| view.shows(series));
            let bands = self.bands.iter().flat_map(|band| [&band.low, &band.high]);
            let rules = self.rules.iter().filter(|rule| !rule.is_vertical).map(|rule| rule.at);
            let highlight =
                self.highlight.iter().filter(|point| window.contains(point.x)).map(|point| point.y);
            union(
                shown
                    .map(|series| series_extent(series, gauge, window))
                    .chain(
                        bands.flat_map(|edge| {
                            [y_extent(edge, gauge, window), edge_extent(edge, gauge, window)]
                        }),
                    )
                    .chain([gauge.extent(rules.chain(highlight))]),
            )
        })
    }
}

impl BarChart {
    pub fn value_ruler(&self, view: &View) -> Ruler {
        ruler(&self.value, view, |gauge| {
            let bars = || self.rows.iter().flat_map(|(_, bars)| bars);
            let intervals = bars().filter_map(|bar| bar.interval).flat_map(|span| [span.low, span.high]);
            gauge.extent(bars().map(|bar| bar.value).chain(intervals).chain([self.baseline]))
        })
    }
}
