//! Simulated over measured, with the error in a strip below.

use std::sync::Arc;

use bancada_figure::{Axis, Band, BandKind, Figure, Panel, Role, Samples, Series, Style};
use bancada_sdk::units::{Conversion, Reading};

use super::{role_of, shared_axis};
use crate::{Candidate, ChannelComparison, Comparison, ComparisonKind};

/// More error bars than this would merge into a smear.
const MAX_ERROR_BARS: usize = 200;
const PREDICTION: &str = "95 % prediction";

/// How several candidates share a figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
    Overlaid,
    /// One panel each, on one x axis.
    Panels,
}

/// Every channel that shares the first one's abscissa: a panel and an error strip for each unit. `selected`
/// is a row to draw the eye to.
pub fn comparison_figure(comparison: &Comparison, selected: Option<usize>) -> Figure {
    let x = &comparison.channels[0].curves.x_axis;
    let mut by_unit: indexmap::IndexMap<&str, Vec<&ChannelComparison>> = indexmap::IndexMap::new();
    for channel in comparison.channels.iter().filter(|channel| channel.curves.x_axis == *x) {
        by_unit.entry(&channel.unit).or_default().push(channel);
    }
    let panels =
        by_unit.values().flat_map(|channels| panel_and_strip(comparison, channels, selected)).collect();
    Figure { title: title(comparison), x: x.clone(), panels }
}

/// One channel alone. `None` if there is no such channel.
pub fn channel_figure(comparison: &Comparison, channel: usize, selected: Option<usize>) -> Option<Figure> {
    let channel = comparison.channels.get(channel)?;
    let panels = panel_and_strip(comparison, &[channel], selected).into();
    Some(Figure { title: title(comparison), x: channel.curves.x_axis.clone(), panels })
}

/// Several candidates against the data column of the first one's `channel`, in the first one's units.
pub fn side_by_side_figure(candidates: &[Candidate], channel: usize, layout: Layout) -> Option<Figure> {
    let leader = candidates.first()?.comparison;
    let first = leader.channels.get(channel)?;
    let (x, y) = (&first.curves.x_axis, &first.curves.y_axis);
    let data = measured(leader, first);
    let mut panels = Vec::new();
    let mut strip = error_strip(first);
    for (slot, candidate) in candidates.iter().enumerate() {
        let Some(own) = candidate.comparison.channels.iter().find(|own| own.column == first.column) else {
            continue;
        };
        let convert = |series: Series, from: &Axis, to: &Axis| Series {
            name: candidate.label.to_owned(),
            samples: Samples::new(
                converted(series.samples.x(), &own.curves.x_axis, x),
                converted(series.samples.y(), from, to),
            ),
            ..series.with_slot(slot)
        };
        if panels.is_empty() || layout == Layout::Panels {
            panels.push(Panel::new(y.clone()).with_series(data.clone()));
        }
        panels.last_mut()?.series.push(convert(simulated(own), &own.curves.y_axis, y));
        strip.series.push(convert(error(candidate.comparison, own), &error_axis(own), &error_axis(first)));
    }
    panels.push(strip);
    Some(Figure { title: format!("{} in {}", first.column, leader.data), x: x.clone(), panels })
}

/// One channel of every file of a fit, fitted and held out, each in a panel with its prediction band. The
/// errors share a strip. `channel` counts among the first file's.
pub fn fit_figure(fitted: &[Comparison], holdout: &[Comparison], channel: usize) -> Option<Figure> {
    let leader = fitted.first()?;
    let first = leader.channels.get(channel)?;
    let files =
        fitted.iter().map(|file| (file, "fitted")).chain(holdout.iter().map(|file| (file, "held-out")));
    let mut figure =
        Figure::new(format!("{} calibrated on {}", leader.model, leader.data), first.curves.x_axis.clone());
    if fitted.len() > 1 {
        figure.title = format!("{} calibrated on {} files", leader.model, fitted.len());
    }
    let mut strip = error_strip(first);
    for (slot, (file, part)) in files.enumerate() {
        let is_alike =
            |own: &&ChannelComparison| own.output == first.output && own.curves.x_axis.unit == figure.x.unit;
        let Some(own) = file.channels.iter().find(is_alike) else { continue };
        let name = format!("{part} {}", file.data);
        let [mut panel, _] = panel_and_strip(file, &[own], None);
        panel.series = vec![
            panel.series[0].clone().with_slot(slot),
            Series { name: name.clone(), ..measured(file, own) },
        ];
        figure.panels.push(panel);
        strip.bands.extend(prediction_band(own).filter(|_| slot == 0));
        strip.series.push(Series { name, ..error(file, own).with_slot(slot) });
    }
    Some(figure.with_panel(strip))
}

fn converted(values: &[f64], from: &Axis, to: &Axis) -> Arc<[f64]> {
    let reading =
        if from.is_difference && to.is_difference { Reading::Difference } else { Reading::Absolute };
    let conversion = Conversion::between(&from.unit, &to.unit, reading);
    values
        .iter()
        .map(|&value| conversion.as_ref().map_or(f64::NAN, |conversion| conversion.apply(value)))
        .collect()
}

fn title(comparison: &Comparison) -> String {
    format!("{} against {}", comparison.model, comparison.data)
}

fn panel_and_strip(
    comparison: &Comparison,
    channels: &[&ChannelComparison],
    selected: Option<usize>,
) -> [Panel; 2] {
    let axes: Vec<Axis> = channels.iter().map(|channel| channel.curves.y_axis.clone()).collect();
    let mut panel = Panel::new(shared_axis(&axes));
    let mut strip = error_strip(channels[0]);
    for (slot, channel) in channels.iter().enumerate() {
        let curves = &channel.curves;
        let mut model = simulated(channel).with_slot(slot);
        match (&curves.prediction, comparison.kind) {
            (Some(widths), ComparisonKind::Series) => {
                panel.bands.push(band(
                    PREDICTION,
                    BandKind::Prediction,
                    &curves.x,
                    |row| curves.simulated[row],
                    widths,
                ));
            }
            (Some(widths), ComparisonKind::Points) => model = model.with_error_bars(widths.clone()),
            (None, _) => {}
        }
        let data = measured(comparison, channel);
        panel.series.extend([model, if channels.len() > 1 { data.with_slot(slot) } else { data }]);
        strip.series.push(error(comparison, channel).with_slot(slot));
        strip.bands.extend(prediction_band(channel));
        if let Some(validation) = &channel.validation {
            strip.bands.push(band(
                "2 × validation uncertainty",
                BandKind::Prediction,
                &curves.x,
                |_| 0.0,
                &validation.expanded,
            ));
        }
        if channel.tolerance != channels[0].tolerance {
            strip.bands.extend(tolerance_band(channel));
        }
    }
    let curves = &channels[0].curves;
    if let Some(row) = selected.filter(|&row| curves.measured.get(row).is_some_and(|value| !value.is_nan())) {
        panel = panel.with_highlight(curves.x[row], curves.measured[row], format!("row {}", row + 1));
    }
    [panel, strip]
}

fn measured(comparison: &Comparison, channel: &ChannelComparison) -> Series {
    let role = role_of(comparison.data_kind);
    let curves = &channel.curves;
    let series = Series::points(&channel.column, role, curves.x.clone(), curves.measured.clone());
    match &curves.uncertainty {
        Some(uncertainty) if uncertainty.len() <= MAX_ERROR_BARS => {
            series.with_error_bars(uncertainty.clone())
        }
        _ => series,
    }
}

fn simulated(channel: &ChannelComparison) -> Series {
    let curves = &channel.curves;
    match &curves.model {
        Some(samples) => Series::new(&channel.output, Role::Simulated, Style::Line, samples.clone()),
        None => Series::points(&channel.output, Role::Simulated, curves.x.clone(), curves.simulated.clone()),
    }
}

fn error(comparison: &Comparison, channel: &ChannelComparison) -> Series {
    let series =
        Series::points(&channel.column, Role::Error, channel.curves.x.clone(), channel.curves.error.clone());
    let is_curve =
        comparison.kind == ComparisonKind::Series && channel.overlap.gaps == 0 && series.samples.is_sorted();
    if is_curve && channel.statistics.n > MAX_ERROR_BARS { series.with_style(Style::Line) } else { series }
}

fn error_axis(channel: &ChannelComparison) -> Axis {
    Axis::new("error", if channel.error_unit == "-" { "" } else { &channel.error_unit }).difference(true)
}

fn error_strip(channel: &ChannelComparison) -> Panel {
    Panel { bands: tolerance_band(channel).into_iter().collect(), ..Panel::strip(error_axis(channel)) }
}

fn tolerance_band(channel: &ChannelComparison) -> Option<Band> {
    let name = format!("tolerance ±{}", channel.show_tolerance()?);
    Some(band(&name, BandKind::Tolerance, &channel.curves.x, |_| 0.0, channel.curves.tolerance.as_ref()?))
}

/// Around zero, for the strip: beside the curve itself it is often too narrow to see.
fn prediction_band(channel: &ChannelComparison) -> Option<Band> {
    Some(band(
        PREDICTION,
        BandKind::Prediction,
        &channel.curves.x,
        |_| 0.0,
        channel.curves.prediction.as_ref()?,
    ))
}

/// A band in the order of `x`, without the rows inside a flat stretch.
fn band(name: &str, kind: BandKind, x: &[f64], centre: impl Fn(usize) -> f64, half_widths: &[f64]) -> Band {
    let edges = |row: usize| (centre(row) - half_widths[row], centre(row) + half_widths[row]);
    let mut rows: Vec<usize> = (0..x.len()).filter(|&row| (x[row] + edges(row).0).is_finite()).collect();
    rows.sort_by(|&a, &b| x[a].total_cmp(&x[b]));
    let is_corner = |&k: &usize| {
        k == 0
            || k + 1 == rows.len()
            || edges(rows[k - 1]) != edges(rows[k])
            || edges(rows[k]) != edges(rows[k + 1])
    };
    let corners: Vec<usize> = (0..rows.len()).filter(is_corner).map(|k| rows[k]).collect();
    let along = |value: &dyn Fn(usize) -> f64| corners.iter().map(|&row| value(row)).collect::<Arc<[f64]>>();
    Band::new(name, kind, along(&|row| x[row]), along(&|row| edges(row).0), along(&|row| edges(row).1))
}
