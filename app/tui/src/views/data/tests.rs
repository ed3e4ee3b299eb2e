use std::io::Write;

use bancada_analysis::{Channel, Mapping};
use bancada_session::{Data, Source};
use insta::assert_snapshot;
use ratatui::layout::Size;

use crate::keys::Key;
use crate::testing::Harness;

const OVEN: &str = "format = 1\n[[run]]\nname = \"oven\"\nmodel = \"oven/warm_up\"\n";
/// Neither names nor units say what these columns are.
const BARE: &str = "Time,T1,Q1\n0,20,100\n10,117,100\n20,167,100\n30,193,50\n40,113,50\n";
const AWKWARD: &str = "Forno nº 2\nOperador;Ana\n\nTempo;温度;Estado\nmin;°C;\n0;20,5;frio\n10;112,25;ok\n20;OVER;ok\n30;185,0;ok\n";

fn opened(session: &str, contents: &str) -> Harness {
    let mut harness = Harness::with_session(session).sized(80, 24);
    let path = harness.write_file("log.csv", contents);
    harness.keys("o").give_path(&path);
    harness
}

fn entry(harness: &Harness) -> &Data {
    &harness.session().data[0]
}

fn mapping(harness: &Harness) -> &Mapping {
    &harness.session().compares[0].mapping
}

fn retype<'a>(harness: &'a mut Harness, typed: &str) -> &'a mut Harness {
    harness.press(Key::Ctrl('u')).keys(typed)
}

#[test]
fn a_large_screen_shows_every_pane_and_a_small_one_takes_turns() {
    assert_snapshot!("large", opened(OVEN, AWKWARD).sized(140, 40).screen());
    let mut small = opened(OVEN, AWKWARD);
    assert_snapshot!("small", ["", "\t", "\t"].map(|keys| small.keys(keys).screen()).join("\n"));
}

#[test]
fn an_empty_view_leads_to_the_data_that_devices_carry() {
    let mut harness = Harness::with_session(OVEN);
    harness.keys("2").assert_shows("no data yet").keys("d").assert_shows("synthetic: Made up");
    harness
        .keys("points\n")
        .assert_shows("points · synthetic · 2 columns · 3 rows")
        .assert_shows("sets power (inferred)");
    assert_eq!(entry(&harness).source, Source::Reference("oven/points".into()));
}

#[test]
fn a_bare_log_is_mapped_and_judged() {
    let mut harness = opened(OVEN, BARE);
    harness.assert_shows("Not yet set against oven/warm_up").assert_lacks("error");
    harness.keys("\n\n").assert_shows("compared with temperature").assert_shows("RMSE");
    harness.keys("t2 K\n").assert_shows("FAIL");
    harness.keys("↓\ndrives\n").assert_shows("drives programme.level");
    assert_eq!(mapping(&harness).channels, [Channel::new("T1", "temperature")]);
    harness.keys("pexclude\n25..35\n").assert_shows("4 rows");
    harness.keys("uu").assert_shows("5 rows").assert_lacks("drives");
}

#[test]
fn a_tolerance_in_the_wrong_unit_is_refused_in_its_prompt() {
    let mut harness = opened(OVEN, AWKWARD);
    harness.keys("t2 kg\n").assert_shows("› 2 kg");
    retype(&mut harness, "20 K\n").assert_shows("PASS");
}

#[test]
fn mapping_one_column_keeps_what_was_inferred_for_the_others() {
    let mut harness = opened(OVEN, "time [min],temperature [degC],u [K]\n0,20,1\n10,112,2\n");
    harness.keys("↓\nuncertainty\n").assert_shows("uncertainty of temperature").assert_shows("RMSE");
    assert_eq!(mapping(&harness).channels[0].output, "temperature");
    harness.keys("R").assert_shows("compared with temperature (inferred)").assert_lacks("uncertainty of");
}

#[test]
fn another_model_replaces_a_pairing_that_came_to_nothing() {
    let mut harness = opened(OVEN, "force [N],extension [mm]\n10,21\n20,39\n");
    harness.keys("mspring\n").assert_shows("RMSE 1 mm");
    let runs: Vec<_> = harness.session().runs.iter().map(|run| run.spec.model.as_str()).collect();
    assert_eq!((runs, harness.session().compares.len()), (vec!["spring/stretch"], 1));
}

#[test]
fn overrides_units_and_steps_are_kept_in_the_session() {
    let mut harness = opened(OVEN, BARE);
    harness.keys("efurlongs\n").assert_shows("› furlongs");
    retype(&mut harness, "degF\n").assert_shows("°F");
    harness.keys("pcompute\nP=Q1*10\n").keys("pscale\n2\n").assert_shows("40 to 386");
    harness.keys("\t").click_on("first line").keys("\n3\n").assert_shows("3 *").assert_shows("of 4");
    assert_eq!(
        entry(&harness).import.to_arguments().join(" "),
        "--first-line 3 --unit T1=degF --compute P=Q1*10 --scale T1=2"
    );
    harness.keys("r").assert_shows("of 5").press(Key::Home).keys("r").assert_lacks("Q1*10");
}

#[test]
fn the_cursors_fill_in_a_crop() {
    let mut harness = opened(OVEN, BARE);
    harness.keys("C..pcrop\n").assert_shows("› 20..40").keys("\n").assert_shows("3 rows");
}

#[test]
fn a_file_that_fails_shows_its_lines_and_can_be_mended() {
    let mut harness = opened(OVEN, BARE);
    harness
        .keys("pcompute\nP=V*I\n")
        .assert_shows("No table")
        .assert_shows("Time,T1,Q1")
        .assert_shows("error");
    harness.keys("r").assert_shows("5 rows");
}

#[test]
fn a_growing_file_is_followed_from_any_view_and_survives_truncation() {
    let mut harness = opened(OVEN, "time [min],temperature [degC]\n0,20\n10,112\n");
    let path = harness.path("log.csv");
    let append = |text: &str| {
        std::fs::File::options().append(true).open(&path).unwrap().write_all(text.as_bytes()).unwrap()
    };
    harness.keys("f").assert_shows("2 rows · following").keys("1");
    append("20,160\n30,1");
    harness.wait().keys("2").assert_shows("3 rows");
    append("85\n");
    harness.wait().assert_shows("4 rows").assert_shows("20 to 185").assert_shows("n 4");
    std::fs::write(&path, "").unwrap();
    harness.wait().assert_shows("4 rows").assert_shows("showing the last rows");
    append("time [min],temperature [degC]\n0,21\n5,70\n");
    harness.wait().assert_shows("2 rows").assert_shows("started again").assert_lacks("showing the last rows");
    harness.keys("f");
    append("10,112\n");
    harness.wait().wait().assert_shows("2 rows").assert_lacks("following");
}

#[test]
fn a_dropped_file_opens_and_a_path_in_no_folder_does_not() {
    let mut harness = Harness::with_session(OVEN);
    let path = harness.write_file("my log.csv", "time [min],temperature [degC]\n0,20\n10,112\n");
    harness.give_path(&harness.path("nowhere/log.csv")).assert_shows("no such folder").keys("⎋");
    assert!(harness.session().data.is_empty());
    harness.give_path(format!("'{}' ", path.display()).as_ref());
    assert_eq!(harness.session().data[0].name, "my log");
}

#[test]
fn the_table_is_exported_but_never_over_its_own_file() {
    let mut harness = opened(OVEN, AWKWARD);
    let (own, other) = (harness.path("log.csv"), harness.path("clean.csv"));
    harness.keys("X").give_path(&own).press(Key::Enter).assert_shows("never written to");
    harness.keys("X").give_path(&other);
    assert_eq!(std::fs::read_to_string(own).unwrap(), AWKWARD);
    assert!(std::fs::read_to_string(other).unwrap().contains("10,112.25,ok"));
}

#[test]
fn every_pane_draws_at_any_size_with_or_without_a_table() {
    for keys in ["", "↓", "\t", "\t\t→→→→↓↓↓", "pcompute\nP=V*I\n\t"] {
        let mut harness = opened(OVEN, AWKWARD);
        harness.keys(keys);
        for (width, height) in
            [0, 1, 5, 9, 30, 116].into_iter().flat_map(|w| [0, 1, 3, 5, 8, 12, 40].map(|h| (w, h)))
        {
            let size = Size::new(width, height);
            assert_eq!(harness.app.draw(size).buffer.area.as_size(), size);
        }
    }
}

#[test]
fn an_untouched_example_makes_way_for_another_devices_model() {
    let with_spring = |before: &str, view: &str| {
        let mut harness = Harness::example();
        let path = harness.write_file("pull.csv", "force [N],extension [mm]\n10,21\n20,39\n");
        harness.keys(before).keys("o").give_path(&path).keys(view).keys("mspring\n");
        harness
    };
    for view in ["1", "2"] {
        let mut harness = with_spring("", view);
        let session = harness.session();
        assert_eq!((session.runs.len(), session.data.len(), session.compares.len()), (1, 1, 1));
        assert_eq!(harness.app.workspace().name(), "spring/stretch");
        harness.assert_shows("RMSE 1 mm").keys("u").assert_shows("Oven against its logs");
        assert_eq!(with_spring("→", view).session().runs.len(), 2, "a changed example is the user's work");
    }
}
