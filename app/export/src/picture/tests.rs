use bancada_figure::specimens::{awkward_charts, gallery, heat_map, overlay};
use bancada_figure::{Axis, Figure, Panel, Role, Series};

use super::*;

#[test]
fn a_picture_names_its_axes_units_and_sources() {
    let picture = svg(&overlay(39.0));
    for text in ["temperature [°C]", "time [s]", "sensor (simulated)", "T1 (measured)", "±1 K", "400"] {
        assert!(picture.contains(&format!(">{text}</text>")), "{text}");
    }
}

#[test]
fn users_text_stays_text() {
    let name = "</text><script>&\"\u{1b}\u{ffff}";
    let series = Series::line(name, Role::Measured, [0.0, 1.0], [0.0, 1.0]);
    let panel = Panel::new(Axis::new(name, name)).with_series(series);
    let picture =
        svg(&Figure::new(name, Axis::of_categories(name, vec![name.into()])).with_panel(panel).into());
    assert!(picture.contains("&lt;script&gt;&amp;&quot;"));
    assert!(!picture.contains("<script") && !picture.contains(['\u{1b}', '\u{ffff}']));
}

#[test]
fn a_picture_follows_the_view() {
    let Chart::Figure(figure) = overlay(39.0) else { unreachable!() };
    let mut view = View::default();
    view.toggle(&figure.panels[0].series[0]);
    view.change_axis(&figure.x, |axis| axis.unit = Some("min".into()));
    let picture = svg::write(&lay_out(&figure.into(), &view), "");
    assert!(picture.contains("time [min]") && !picture.contains("sensor"));
}

#[test]
fn a_heat_map_shows_the_cells_and_points_in_sight() {
    let Chart::HeatMap(map) = heat_map() else { unreachable!() };
    let whole = svg(&heat_map());
    assert!(whole.contains(">2.25</text>") && whole.contains("measured, filled"));
    let mut view = View::default();
    view.change_axis(&map.x, |axis| axis.range = Some([1.25, 1.75]));
    let part = svg::write(&lay_out(&heat_map(), &view), "");
    assert!(part.contains(">1.75</text>") && !part.contains(">2.25</text>") && !part.contains("measured"));
}

#[test]
fn awkward_numbers_never_reach_the_page() {
    for chart in (0..60).flat_map(awkward_charts).chain(gallery()) {
        let picture = svg(&chart);
        assert!(!picture.contains("NaN") && !picture.contains("inf"), "{chart:?}");
    }
}

#[test]
fn a_long_series_makes_a_small_file() {
    let x: Vec<f64> = (0..200_000).map(f64::from).collect();
    let y: Vec<f64> = x.iter().map(|x| x.sin()).collect();
    let panel = Panel::new(Axis::default()).with_series(Series::line("", Role::Measured, x, y));
    assert!(svg(&Figure::default().with_panel(panel).into()).len() < 100_000);
}

#[test]
fn the_extension_chooses_the_format() {
    let folder = tempfile::tempdir().unwrap();
    let save =
        |name: &str| save_picture(&folder.path().join(name), &Figure::new("Title", Axis::default()).into());
    save("a.svg").unwrap();
    save("a.PNG").unwrap();
    assert!(std::fs::read(folder.path().join("a.svg")).unwrap().starts_with(b"<svg"));
    let page = tiny_skia::Pixmap::load_png(folder.path().join("a.PNG")).unwrap();
    assert_eq!(page.width(), 2250);
    assert!(page.pixels().iter().any(|pixel| pixel.red() < 100), "the title leaves ink");
    assert!(save("a.jpg").unwrap_err().to_string().contains("end its name in .svg or .png"));
    assert!(save("missing/a.svg").unwrap_err().to_string().contains("its folder does not exist"));
}
