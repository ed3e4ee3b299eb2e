use bancada_analysis::{Candidate, Layout, comparison_figure, run_figures, shared_axis, side_by_side_figure};
use bancada_figure::{Axis, BandKind, Role};
use bancada_host::{RunRequest, Runner};

use crate::rig::*;

const CSV: &str = "# kind: synthetic\ntime [s],temperature [degC],storing [W]\n0,20,10\n50,38,1\n100,40,0\n";

#[test]
fn a_model_without_plots_gets_a_panel_for_each_unit() {
    let parameters = block("");
    let run = host().run(RunRequest::new(parameters.clone())).unwrap();
    let figures = run_figures(parameters.model().spec(), &run);
    let units: Vec<_> = figures[0].panels.iter().map(|panel| panel.y.unit.as_str()).collect();
    assert_eq!((figures[0].x.label.as_str(), units), ("time", vec!["degC", "K", "W"]));
}

#[test]
fn a_comparison_shows_what_kind_of_data_it_has_and_its_tolerance() {
    let figure = comparison_figure(&compared(CSV, "tolerance = '10 %'"), Some(1));
    let [temperature, strip, _, _] = &figure.panels[..] else { panic!("two panels with a strip each") };
    assert_eq!(
        temperature.series.iter().map(|series| series.role).collect::<Vec<_>>(),
        [Role::Simulated, Role::Synthetic]
    );
    assert_eq!(temperature.highlight.as_ref().map(|point| (point.x, point.y)), Some((50.0, 38.0)));
    assert_eq!(
        (strip.bands[0].kind, strip.bands[0].high.y()[2], strip.y.unit.as_str()),
        (BandKind::Tolerance, 4.0, "K")
    );
}

#[test]
fn candidates_share_a_panel_or_get_one_each() {
    let (still, fan) = (compared(CSV, ""), try_compare("fan=true", CSV, "").unwrap());
    let candidates = [("still", &still), ("fan", &fan)].map(|(label, comparison)| Candidate {
        label,
        comparison,
        fitted: None,
    });
    let sizes = |layout| {
        let figure = side_by_side_figure(&candidates, 0, layout).unwrap();
        figure.panels.iter().map(|panel| panel.series.len()).collect::<Vec<_>>()
    };
    assert_eq!((sizes(Layout::Overlaid), sizes(Layout::Panels)), (vec![3, 2], vec![2, 2, 2]));
}

#[test]
fn a_shared_axis_is_named_after_what_its_curves_measure() {
    for (keys, unit, label) in [
        (["inner_wall_temperature", "outer_wall_temperature"], "degC", "wall temperature"),
        (["stroke", "free_stroke"], "mm", "stroke"),
        (["solid_end_cold", "fluid_end_hot"], "degC", "temperature"),
        (["fraction_hot", "fraction_cold"], "", "fraction"),
        (["a", "b"], "", "value"),
    ] {
        assert_eq!(shared_axis(&keys.map(|key| Axis::new(key, unit))).label, label);
    }
}
