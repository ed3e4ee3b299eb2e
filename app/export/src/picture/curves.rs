//! Stacked panels of curves.

use bancada_figure::{
    Band, BandKind, Dress, Figure, Ink, Panel, Role, Rule, Ruler, Series, Span, Spot, View, is_in_sight,
    thin_band, thin_line, thin_points,
};

use super::axes::{self, RIGHT_EDGE};
use super::legend::{self, Entry};
use super::marker::Marker;
use super::scene::{Colour, Frame, LINE_HEIGHT, MARGIN, Pen, Point, Scene};

const DASHES: [&[f32]; 5] = [&[], &[7.0, 4.0], &[1.0, 3.5], &[9.0, 4.0, 1.0, 4.0], &[3.5, 4.0]];
const RULE: Pen = Pen { colour: Colour::GUIDE, width: 0.9, dashes: &[4.0, 3.0] };
const BAND_OPACITY: f64 = 0.16;
/// More points than this in sight are drawn as fine dots.
const MOST_MARKERS: usize = 120;
/// Lines are thinned to this many columns for each pixel of the page.
const FINENESS: f64 = 2.0;

pub fn lay_out(scene: &mut Scene, figure: &Figure, view: &View) {
    let x = figure.x_ruler(view);
    let weights: f64 = figure.panels.iter().map(|panel| f64::from(panel.weight.max(1))).sum();
    let per_weight = (400.0 / weights).clamp(50.0, 110.0);
    let prepare = |panel: &Panel| {
        let height = (per_weight * f64::from(panel.weight)).clamp(85.0, 400.0);
        let padding = if view.axis(&panel.y).range.is_some() { 0.0 } else { 14.0 / height };
        let y = panel.y_ruler(view, &x).padded(padding.min(0.1));
        (height, axes::y_ticks(&y, height), axes::upright_lines(&y.gauge.title(), height), y)
    };
    let prepared: Vec<_> = figure.panels.iter().map(prepare).collect();
    let title_lines = prepared.iter().map(|(_, _, lines, _)| lines.len()).max().unwrap_or(0);
    let left = MARGIN
        + title_lines as f64 * LINE_HEIGHT
        + axes::label_room(prepared.iter().flat_map(|(_, ticks, ..)| ticks));
    let x_ticks = axes::x_ticks(&x, RIGHT_EDGE - left);

    let mut frame = scene.frame(left, RIGHT_EDGE, 0.0);
    for (panel, (height, y_ticks, title, y)) in figure.panels.iter().zip(&prepared) {
        let dressed = panel.series.iter().zip(panel.dresses()).filter(|(series, _)| view.shows(series));
        let traces: Vec<_> = dressed.map(|(series, dress)| Trace::new(series, dress, &x, y)).collect();
        legend::draw(scene, left, traces.iter().map(Trace::entry).chain(guide_entries(panel)).collect());
        frame = scene.frame(left, RIGHT_EDGE, *height);
        axes::draw_grid(scene, frame, &x_ticks, y_ticks);
        Plotter { frame, x: &x, y }.draw(scene, panel, &traces);
        axes::draw_frame(scene, frame, &x_ticks, y_ticks);
        axes::draw_upright(scene, title, MARGIN, frame);
        scene.height += 10.0;
    }
    axes::draw_foot(scene, frame, &x_ticks, &x.gauge.title());
}

/// A series with its look.
struct Trace<'a> {
    series: &'a Series,
    colour: Colour,
    pen: Option<Pen>,
    marker: Option<Marker>,
    spots: Vec<Spot>,
}

impl<'a> Trace<'a> {
    fn new(series: &'a Series, dress: Dress, x: &Ruler, y: &Ruler) -> Self {
        let spots =
            if dress.marker.is_some() { thin_points(&series.samples, x, y, 640, 320) } else { Vec::new() };
        let is_dense = spots.len() > MOST_MARKERS;
        let colour = Colour::of(dress.ink);
        let width = if series.role == Role::Pinned || series.samples.len() > 5000 { 1.1 } else { 1.6 };
        let pen = dress.line.map(|rank| Pen { colour, width, dashes: DASHES[rank % DASHES.len()] });
        let marker = match dress.marker {
            Some(rank) if !is_dense => Some(Marker::of(series, rank)),
            // Paler and wider than a line, so that they show on both sides of one that runs through them.
            Some(_) if pen.is_none() => Some(Marker::Dot(if series.role.is_evidence() { 4.0 } else { 2.2 })),
            _ => None,
        };
        let is_backdrop = is_dense && series.role.is_evidence();
        Self {
            series,
            colour: colour.towards(Colour::PAPER, if is_backdrop { 0.5 } else { 0.0 }),
            pen,
            marker,
            spots,
        }
    }

    fn is_dense(&self) -> bool {
        self.spots.len() > MOST_MARKERS
    }

    fn entry(&self) -> Entry {
        let marker = self.marker.map(|marker| (marker, self.colour));
        Entry { label: self.series.label(), line: self.pen, marker, patch: None }
    }
}

fn band_colour(band: &Band) -> Colour {
    Colour::of(Ink::Palette(if band.kind == BandKind::Tolerance { 2 } else { 0 }))
}

fn highlight_colour() -> Colour {
    Colour::of(Ink::Palette(1))
}

fn guide_entries(panel: &Panel) -> impl Iterator<Item = Entry> {
    let named = |label: &String| Entry { label: label.clone(), ..Entry::default() };
    let bands = panel
        .bands
        .iter()
        .map(move |band| Entry { patch: Some((band_colour(band), BAND_OPACITY)), ..named(&band.name) });
    let rules = panel.rules.iter().map(move |rule| Entry { line: Some(RULE), ..named(&rule.label) });
    let ring = Some((Marker::Ring, highlight_colour()));
    bands
        .chain(rules)
        .chain(panel.highlight.iter().map(move |point| Entry { marker: ring, ..named(&point.label) }))
}

struct Plotter<'a> {
    frame: Frame,
    x: &'a Ruler,
    y: &'a Ruler,
}

impl Plotter<'_> {
    fn draw(&self, scene: &mut Scene, panel: &Panel, traces: &[Trace]) {
        for band in &panel.bands {
            scene.fill(self.band(band), band_colour(band), BAND_OPACITY);
        }
        scene.stroke(panel.rules.iter().filter_map(|rule| self.rule(rule)).collect(), RULE);
        traces.iter().filter(|trace| trace.is_dense()).for_each(|trace| self.draw_points(scene, trace));
        for (trace, pen) in traces.iter().filter_map(|trace| Some((trace, trace.pen?))) {
            scene.stroke(self.line(trace.series), pen);
        }
        traces.iter().filter(|trace| !trace.is_dense()).for_each(|trace| self.draw_points(scene, trace));
        let highlight =
            panel.highlight.iter().map(|point| (self.x.fraction(point.x), self.y.fraction(point.y)));
        let in_sight = highlight.filter(|(x, y)| is_in_sight(*x) && is_in_sight(*y));
        let centres: Vec<_> = in_sight.map(|(x, y)| self.frame.at(x, y)).collect();
        Marker::Ring.draw(scene, &centres, highlight_colour());
    }

    fn columns(&self) -> usize {
        (self.frame.width * FINENESS) as usize
    }

    fn line(&self, series: &Series) -> Vec<Vec<Point>> {
        let place = |spot: Spot| self.frame.at(spot.x, spot.y);
        let mut paths: Vec<Vec<Point>> = Vec::new();
        for stretch in thin_line(&series.samples, self.x, self.y, self.columns()) {
            if let [lone] = stretch[..] {
                paths.extend(lone.clip_towards(lone).map(|_| vec![place(lone)]));
            }
            let mut pen = None;
            for (from, to) in stretch.windows(2).filter_map(|pair| pair[0].clip_towards(pair[1])) {
                match paths.last_mut() {
                    Some(path) if pen == Some(place(from)) => extend(path, place(to)),
                    _ => paths.push(vec![place(from), place(to)]),
                }
                pen = Some(place(to));
            }
        }
        paths
    }

    fn draw_points(&self, scene: &mut Scene, trace: &Trace) {
        let bars = trace.spots.iter().flat_map(|spot| self.error_bar(trace, spot));
        scene.stroke(bars.flatten().collect(), Pen::solid(trace.colour, 0.9));
        if let Some(marker) = trace.marker {
            let centres: Vec<_> = trace.spots.iter().map(|spot| self.frame.at(spot.x, spot.y)).collect();
            marker.draw(scene, &centres, trace.colour);
        }
    }

    /// The bar, and a cap on each end that is in sight.
    fn error_bar(&self, trace: &Trace, spot: &Spot) -> Option<Vec<Vec<Point>>> {
        let ends = trace.series.error_bar(spot.index, self.y)?;
        let place = |end: f64| self.frame.at(spot.x, end.clamp(0.0, 1.0));
        let capped = ends.into_iter().filter(|end| is_in_sight(*end) && !trace.is_dense()).map(place);
        Some(
            capped.map(|(x, y)| vec![(x - 3.0, y), (x + 3.0, y)]).chain([ends.map(place).to_vec()]).collect(),
        )
    }

    fn band(&self, band: &Band) -> Vec<Vec<Point>> {
        let columns = self.frame.width as usize;
        let covered = thin_band(band, self.x, self.y, columns).into_iter().enumerate();
        let covered: Vec<(usize, Span)> =
            covered.filter_map(|(column, span)| Some((column, span?))).collect();
        let place = |column: f64, y: f64| self.frame.at(column / columns as f64, y.clamp(0.0, 1.0));
        let polygon = |run: &[(usize, Span)]| {
            let ((first, start), (last, end)) = (run[0], run[run.len() - 1]);
            let middles = run.iter().map(|(column, span)| (*column as f64 + 0.5, *span));
            let edge: Vec<_> = [(first as f64, start)]
                .into_iter()
                .chain(middles)
                .chain([(last as f64 + 1.0, end)])
                .collect();
            let upper = edge.iter().map(|(column, span)| place(*column, span.high));
            let lower = edge.iter().rev().map(|(column, span)| place(*column, span.low));
            let mut outline = Vec::new();
            upper.chain(lower).for_each(|point| extend(&mut outline, point));
            outline
        };
        covered.chunk_by(|a, b| a.0 + 1 == b.0).map(polygon).collect()
    }

    fn rule(&self, rule: &Rule) -> Option<Vec<Point>> {
        let at = if rule.is_vertical { self.x } else { self.y }.fraction(rule.at);
        let ends = if rule.is_vertical { [(at, 0.0), (at, 1.0)] } else { [(0.0, at), (1.0, at)] };
        is_in_sight(at).then(|| ends.map(|(x, y)| self.frame.at(x, y)).to_vec())
    }
}

/// Adds a point, in place of the last one if the path goes straight on through that.
fn extend(path: &mut Vec<Point>, to: Point) {
    if let [.., from, through] = path[..] {
        let (a, b) = ((through.0 - from.0, through.1 - from.1), (to.0 - through.0, to.1 - through.1));
        if (a.0 * b.1 - a.1 * b.0).abs() < 1e-7 && a.0 * b.0 + a.1 * b.1 >= 0.0 {
            path.pop();
        }
    }
    path.push(to);
}
