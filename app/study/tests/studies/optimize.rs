use bancada_host::Fault;
use bancada_study::Answer;
use serde_json::json;

use crate::rig::{answer, assert_near, host, refusal, try_on};

fn optimum(settings: &str) -> Answer {
    answer(&format!("optimize = [{{ {settings} }}]"))
}

#[test]
fn the_largest_plate_of_a_given_perimeter_is_square() {
    let json =
        optimum("vary = ['width', 'height'], maximize = 'area', require = ['perimeter<=12 cm', 'price>=1']")
            .json;
    assert_near(&json["scalars"]["area"], 900.0, 0.01);
    assert_near(&json["parameters"]["width"], 30.0, 0.1);
    assert_eq!([&json["requirements"][0]["binds"], &json["requirements"][1]["binds"]], [true, false]);
    assert_eq!(json["bounds"], json!({}));
}

#[test]
fn integers_and_choices_come_out_whole_and_bounds_are_named() {
    let json =
        optimum("vary = ['count', 'finish', 'width=5..9'], maximize = 'count', require = ['price<=7020']")
            .json;
    assert_eq!([&json["parameters"]["count"], &json["parameters"]["finish"]], [&json!(140), &json!("matt")]);
    let json = optimum("vary = ['count=3..8', 'width=5..9'], minimize = 'area'").json;
    assert_eq!(json["bounds"], json!({"count": "lower", "width": "lower"}));
}

#[test]
fn an_optimum_beside_failed_runs_says_so() {
    let answer = optimum("vary = ['width'], maximize = 'area'");
    assert_near(&answer.json["parameters"]["width"], 90.0, 1e-3);
    assert!(answer.findings.warnings.iter().any(|warning| warning.contains("fails right beside")));
}

#[test]
fn a_result_that_did_not_occur_never_wins() {
    assert_near(
        &optimum("vary = ['width=1..50'], minimize = 'overhang'").json["parameters"]["width"],
        10.0,
        1e-3,
    );
    assert!(!optimum("vary = ['width=1..9'], minimize = 'overhang'").passed);
}

#[test]
fn an_equality_is_met_as_closely_as_a_search_can() {
    let answer = optimum("vary = ['width=1..50'], minimize = 'area', require = ['perimeter==77.7']");
    assert!(answer.passed, "{:?}", answer.findings.remarks);
    assert_near(&answer.json["scalars"]["perimeter"], 77.7, 0.0078);
    assert!(!optimum("vary = ['count=1..9'], minimize = 'area', require = ['count==2.01']").passed);
}

#[test]
fn says_so_when_nothing_is_feasible() {
    let answer = optimum("vary = ['width=1..50'], minimize = 'area', require = ['perimeter>=500']");
    assert!(!answer.passed && answer.findings.remarks[0].starts_with("Nothing is feasible"));
    assert_eq!(answer.json["parameters"]["width"], 50.0);
    let all_fail = try_on(&host(), "optimize = [{ vary = ['width=91..99'], minimize = 'area' }]");
    assert_eq!(all_fail.unwrap_err().fault(), Fault::Model);
}

#[test]
fn a_short_budget_is_kept_and_admitted() {
    let json = optimum("vary = ['width', 'height', 'start'], maximize = 'ishigami', max_runs = 30").json;
    assert!(json["runs"].as_u64().unwrap() <= 30);
    assert_eq!(json["converged"], false);
}

#[test]
fn mistakes_are_refused_with_what_to_do() {
    for (settings, advice) in [
        ("vary = ['width'], maximize = 'aera'", "did you mean `area`"),
        ("vary = ['width']", "either"),
        ("vary = ['width=9..5'], maximize = 'area'", "lower end first"),
        ("vary = ['width'], maximize = 'area', require = ['perimeter<=3 s']", "cannot require"),
        ("vary = ['width'], maximize = 'area', max_runs = 0", "not 0"),
    ] {
        let message = refusal(&format!("optimize = [{{ {settings} }}]"));
        assert!(message.contains(advice), "{settings}: {message}");
    }
}
