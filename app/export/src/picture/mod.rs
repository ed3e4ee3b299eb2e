//! Charts as SVG and PNG. A chart is laid out once, as a scene of lines, shapes and text, which either
//! format then spells out.

mod axes;
mod bars;
mod curves;
mod font;
mod heat_map;
mod legend;
mod marker;
mod png;
mod scene;
mod svg;
#[cfg(test)]
mod tests;

use std::path::Path;

use bancada_figure::{Chart, View};

use crate::{ExportError, save};
use scene::Scene;
pub use svg::escape_markup;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PictureFormat {
    Svg,
    Png,
}

impl PictureFormat {
    /// By extension. Commands ask before they run anything, so that a slip in the name wastes no work.
    pub fn of(path: &Path) -> Result<Self, ExportError> {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "svg" => Ok(Self::Svg),
            Some(extension) if extension == "png" => Ok(Self::Png),
            _ => Err(ExportError::UnknownFormat(path.to_owned())),
        }
    }
}

/// An `<svg>` element with no identifiers, styles or scripts, so that several can stand in one web page.
pub fn svg(chart: &Chart) -> String {
    svg::write(&lay_out(chart, &View::default()), chart.title())
}

pub fn save_picture(path: &Path, chart: &Chart) -> Result<(), ExportError> {
    save_picture_as_seen(path, chart, &View::default())
}

/// With the zoom, units, log scales and hidden curves that the user chose.
pub fn save_picture_as_seen(path: &Path, chart: &Chart, view: &View) -> Result<(), ExportError> {
    let format = PictureFormat::of(path)?;
    let scene = lay_out(chart, view);
    match format {
        PictureFormat::Svg => save(path, svg::write(&scene, chart.title()).as_bytes()),
        PictureFormat::Png => save(path, &png::write(&scene)?),
    }
}

fn lay_out(chart: &Chart, view: &View) -> Scene {
    let mut scene = Scene::titled(chart.title());
    match chart {
        Chart::Figure(figure) => curves::lay_out(&mut scene, figure, view),
        Chart::HeatMap(map) => heat_map::lay_out(&mut scene, map, view),
        Chart::Bars(bars) => bars::lay_out(&mut scene, bars, view),
    }
    scene
}
