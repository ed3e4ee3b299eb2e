use bancada_host::Fault;
use serde_json::{Value, json};

use crate::rig::{Unruly, answer, host, refusal, try_on};

fn columns(vary: &str) -> Value {
    answer(&format!("sweep = [{{ vary = [{vary}] }}]")).json["columns"].take()
}

#[test]
fn a_grid_nests_like_loops() {
    let columns = columns("'width=1,2', 'finish'");
    assert_eq!(columns["width"], json!([1.0, 1.0, 2.0, 2.0]));
    assert_eq!(columns["finish"], json!(["matt", "polished", "matt", "polished"]));
    assert_eq!(columns["price"], json!([10.0, 20.0, 20.0, 40.0]));
}

#[test]
fn ranges_give_the_values_that_one_would_write() {
    for (vary, expected) in [
        ("width=1.1..1.4:4", json!([1.1, 1.2, 1.3, 1.4])),
        ("width=1..2 cm:3", json!([10.0, 15.0, 20.0])),
        ("width=1,2,3 cm", json!([10.0, 20.0, 30.0])),
        ("width=5 mm,1..2:2,3..4 cm:2", json!([5.0, 10.0, 20.0, 30.0, 40.0])),
        ("start=32,212 degF", json!([0.0, 100.0])),
        ("width=3..1:3", json!([3.0, 2.0, 1.0])),
        ("width=5..9:1", json!([5.0])),
        ("width=1,10..30:3", json!([1.0, 10.0, 20.0, 30.0])),
        ("height=1..100:3:log", json!([1.0, 10.0, 100.0])),
        ("start=273.15 K..212 degF:2", json!([0.0, 100.0])),
        ("count=2..5", json!([2, 3, 4, 5])),
        ("count=1..3:9", json!([1, 2, 3])),
        ("count=1..10:7:log", json!([1, 2, 3, 4, 5, 7, 10])),
    ] {
        assert_eq!(columns(&format!("'{vary}'"))[vary.split('=').next().unwrap()], expected, "{vary}");
    }
}

#[test]
fn parameters_move_together_and_presets_are_an_axis() {
    assert_eq!(columns("'preset', 'width=1,2 & count=3,4'")["area"], json!([30.0, 80.0, 150.0, 400.0]));
}

#[test]
fn a_latin_hypercube_fills_every_stratum_and_follows_its_seed() {
    let sample = |seed| {
        let parts =
            format!("sweep = [{{ vary = ['width=10..30', 'count=1..20'], samples = 20, seed = {seed} }}]");
        answer(&parts).json["columns"].take()
    };
    for (key, first) in [("width", 10), ("count", 1)] {
        let mut strata: Vec<_> =
            sample(1)[key].as_array().unwrap().iter().map(|x| x.as_f64().unwrap() as i32).collect();
        strata.sort_unstable();
        assert!(strata.into_iter().eq(first..first + 20), "{key}");
    }
    assert_ne!(sample(1), sample(2));
}

#[test]
fn a_failed_point_is_a_row_with_its_reason() {
    let answer = answer("sweep = [{ vary = ['width=80,100'] }]");
    assert_eq!(answer.json["columns"]["area"], json!([800.0, null]));
    assert!(answer.findings.listings[0].entries[1].remark.contains("too wide"));
    assert!(answer.findings.warnings[0].starts_with("1 of 2 runs failed, at width 100 mm"));
}

#[test]
fn a_sweep_without_one_result_is_the_models_failure() {
    assert_eq!(try_on(&host(), "sweep = [{ vary = ['width=95,100'] }]").unwrap_err().fault(), Fault::Model);
}

#[test]
fn a_row_names_the_run_behind_it() {
    let mut answer = answer("set = { count = 3 }\nsweep = [{ vary = ['preset=tall', 'width=4'] }]");
    let run = answer.findings.listings[0].entries.remove(0).run.unwrap().resolve(&host().catalog()).unwrap();
    assert_eq!(["count", "height", "width"].map(|key| run.number(key).unwrap()), [3.0, 50.0, 4.0]);
}

#[test]
fn a_large_sweep_keeps_a_bounded_number_of_rows() {
    let answer = answer("sweep = [{ vary = ['width=1..90:120', 'height=1..90:101'] }]");
    assert_eq!(answer.json["points"], 12120);
    assert_eq!(answer.findings.listings[0].entries.len(), 60 * 101);
}

#[test]
fn no_study_depends_on_the_order_in_which_runs_finish() {
    for parts in [
        "sweep = [{ vary = ['width=60..100:23'], plot = ['area', 'history.temperature'] }]",
        "optimize = [{ vary = ['width', 'count'], maximize = 'area', require = ['price<=900'], max_runs = 200 }]",
        "sensitivity = [{ vary = ['width=5..95', 'height'], of = ['area', 'temperature'], samples = 16 }]",
    ] {
        assert_eq!(try_on(&Unruly::new(usize::MAX), parts).unwrap().json, answer(parts).json, "{parts}");
    }
}

#[test]
fn mistakes_are_refused_with_what_to_do() {
    for (vary, advice) in [
        ("'widht=1,2'", "did you mean `width`"),
        ("'width=0..5:3'", "1 to 100 mm"),
        ("'width=1..5 s:3'", "width cannot be"),
        ("'count=1.5,2'", "a whole number"),
        ("'finish=matt..polished'", "list some of matt, polished"),
        ("'preset=short'", "plain, tall"),
        ("'width=1,2', 'width=3'", "varied twice"),
        ("'width=1,2 & height=1,2,3'", "equally many"),
        ("'start=-1..10:3:log'", "above zero"),
        ("'width=5+-1'", "--samples"),
        ("'width=1..9:1e4', 'height=1..9:1e4'", "10000 x 10000 makes 100000000 points"),
        ("'width=1..9:1e18', 'height=1..9:1e18'", "1e36 points"),
    ] {
        let message = refusal(&format!("sweep = [{{ vary = [{vary}] }}]"));
        assert!(message.contains(advice), "{vary}: {message}");
    }
}
