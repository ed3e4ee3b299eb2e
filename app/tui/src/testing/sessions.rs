//! Nothing is lost: saving, reopening, quitting and recovering.

use std::fs;

use bancada_session::SessionFile;

use super::Harness;
use crate::app::Request;
use crate::keys::Key;

fn saved() -> Harness {
    let mut harness = Harness::example();
    let path = harness.path("mine.toml");
    harness.keys("→s").give_path(&path).assert_shows("Saved");
    harness
}

fn has_quit(harness: &mut Harness) -> bool {
    harness.app.take_requests().contains(&Request::Quit)
}

#[test]
fn a_session_reopens_as_it_was_left() {
    let mut harness = saved();
    let log = harness.write_file("log.csv", "time [s],temperature [K]\n0,293\n600,390\n1200,440\n");
    harness.keys("o").give_path(&log).keys("1p→w+ls");
    let mut reopened = Harness::start(SessionFile::open(&harness.path("mine.toml")).unwrap());
    assert_eq!(*reopened.session(), harness.app.workspace().with_checksums());
    assert!(reopened.session().data[2].checksum.is_some() && !reopened.session().view.charts.is_empty());
    let verdict = |harness: &mut Harness| {
        harness.screen().split_once("RMSE").unwrap().1.lines().next().unwrap().to_owned()
    };
    assert_eq!(verdict(&mut reopened), verdict(&mut harness));
}

#[test]
fn quitting_asks_only_about_unsaved_work_and_esc_stays() {
    assert!(has_quit(Harness::example().keys("]+2q")));
    let mut harness = saved();
    assert!(!has_quit(harness.keys("→q").assert_shows("Save before leaving?").keys("⎋")));
    assert!(has_quit(harness.keys("qs")));
    assert!(fs::read_to_string(harness.path("mine.toml")).unwrap().contains("1100"));
}

#[test]
fn quitting_waits_for_saves_that_are_under_way() {
    let mut harness = saved();
    harness.holds_jobs = true;
    assert!(!has_quit(harness.keys("→s→sq")));
    harness.holds_jobs = false;
    assert!(has_quit(harness.settle()));
    assert!(fs::read_to_string(harness.path("mine.toml")).unwrap().contains("1150"));
}

#[test]
fn quitting_asks_about_a_job_that_the_user_started() {
    let mut harness = Harness::example();
    let file = harness.write_file("plan.csv", "t,level\n0,1\n");
    harness.holds_jobs = true;
    harness.keys("/programme\n\nf").give_path(&file);
    assert!(!has_quit(harness.keys("q").assert_shows("Quit?")));
    assert!(has_quit(harness.keys("q")));
}

#[test]
fn unsaved_work_in_another_session_is_asked_about_too() {
    let mut harness = Harness::example();
    assert!(!has_quit(harness.keys("→dspring\nq").assert_shows("“Oven against its logs” has unsaved")));
}

#[test]
fn a_file_changed_by_someone_else_is_replaced_only_with_consent() {
    let mut harness = saved();
    let path = harness.write_file("mine.toml", "format = 1\n# theirs\n");
    harness.keys("→s").assert_shows("changed by someone else").keys("⎋");
    assert!(fs::read_to_string(&path).unwrap().contains("theirs"));
    harness.keys("sr").assert_shows("Saved");
    assert!(fs::read_to_string(&path).unwrap().contains("1100"));
}

#[test]
fn a_failed_save_says_why_and_does_not_quit() {
    let mut harness = Harness::example();
    let path = harness.path("absent/mine.toml");
    assert!(!has_quit(harness.keys("→qs").give_path(&path).assert_shows("cannot save")));
    assert!(harness.app.workspace().is_dirty());
}

#[test]
fn unsaved_work_is_offered_until_it_is_saved_or_discarded() {
    let mut harness = Harness::example();
    harness.keys("→");
    harness = harness.restart();
    harness.assert_shows("Recover unsaved work?").keys("⎋").assert_shows("1000 W");
    harness = harness.restart();
    harness.keys("\n").assert_shows("1050 W *");
    harness = harness.restart();
    harness.keys("\n").assert_shows("1050 W *").keys("qd");
    harness.restart().assert_lacks("Recover");
}

#[test]
fn saved_work_is_not_offered() {
    saved().restart().assert_lacks("Recover");
}

#[test]
fn a_missing_plugin_or_file_is_named_and_the_rest_is_kept() {
    let mut harness = Harness::with_session(
        r#"format = 1
        run = [{ name = "theirs", model = "kiln/firing" }, { name = "ours", model = "oven/warm_up" }]
        data = [{ name = "log", path = "/moved/away.csv" }]
        compare = [{ run = "ours", data = "log" }]"#,
    );
    harness.assert_shows("there is no device `kiln`").keys("bours\n").assert_shows("away.csv");
    let path = harness.path("kept.toml");
    harness.keys("]").assert_shows("┌ Temperature").keys("s").give_path(&path);
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains("kiln/firing") && text.contains("away.csv"), "{text}");
}

#[test]
fn a_changed_data_file_is_pointed_out() {
    let mut harness = saved();
    let log = harness.write_file("log.csv", "time [s],temperature [K]\n0,293\n600,390\n");
    harness
        .keys("o")
        .give_path(&log)
        .keys("1s")
        .write_file("log.csv", "time [s],temperature [K]\n0,293\n600,391\n");
    let session = harness.path("mine.toml");
    harness.keys("O").give_path(&session).assert_shows("has changed").assert_shows("RMSE");
}

#[test]
fn a_picture_is_exported_but_never_over_a_data_file() {
    let mut harness = Harness::example();
    let (picture, data) = (
        harness.path("plot.svg"),
        harness.write_file("odd.svg", "time [s],temperature [K]\n0,293\n60,300\n"),
    );
    harness.keys("E").give_path(&picture).assert_shows("Wrote");
    assert!(fs::read_to_string(picture).unwrap().contains("<svg"));
    harness
        .keys("o")
        .give_path(&data)
        .keys("1E")
        .give_path(&data)
        .press(Key::Enter)
        .assert_shows("never written");
}

#[test]
fn a_second_log_takes_the_mapping_of_the_first_only_if_it_has_those_columns() {
    let mut harness = Harness::with_session(
        r#"format = 1
        run = [{ name = "oven", model = "oven" }]
        data = [{ name = "log", reference = "oven/log" }]
        compare = [{ run = "oven", data = "log", channels = [{ column = "temperature", output = "temperature", tolerance = 9 }] }]"#,
    );
    let alike = harness.write_file("alike.csv", "time [s],temperature [K]\n0,293\n600,390\n");
    let unlike = harness.write_file("unlike.csv", "time [s],loss [W]\n0,0\n600,490\n");
    harness.keys("o").give_path(&alike).keys("o").give_path(&unlike).keys("1").assert_shows("RMSE");
    let compares = &harness.session().compares;
    assert_eq!((&compares[1].mapping, &compares[2].mapping), (&compares[0].mapping, &Default::default()));
}
