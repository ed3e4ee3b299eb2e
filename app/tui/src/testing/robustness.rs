//! No size of screen and no sequence of keys may crash the dashboard.

use crossterm::event::{MouseButton, MouseEventKind};
use insta::assert_snapshot;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use ratatui::layout::Size;

use super::Harness;
use crate::app::BuildEvent;
use crate::keys::Key;

/// Every view, every state of the bench, and every kind of dialog.
const SCENES: &[&str] =
    &["", "]", "]]", "\t", "\t\t", "/programme\n\n", "2", "3", "4", "5", "6", "?", ":", "\n", "S", "→q", "y"];

#[test]
fn everything_draws_at_every_small_size_and_some_large() {
    for scene in SCENES {
        let mut harness = Harness::example();
        harness.keys(scene);
        let small =
            [0, 1, 2, 3, 4, 5, 7, 11].into_iter().flat_map(|width| (0..7).map(move |height| (width, height)));
        let odd = [(20, 3), (3, 40), (30, 10), (45, 14), (67, 20), (99, 9), (100, 24), (200, 60), (400, 2)];
        for (width, height) in small.chain(odd) {
            let size = Size::new(width, height);
            assert_eq!(harness.app.draw(size).buffer.area.as_size(), size);
        }
    }
}

#[test]
fn seeded_random_keys_and_clicks_never_crash_it() {
    use Key::*;
    use MouseEventKind as Mouse;
    let named = [
        Enter, Enter, Enter, Esc, Esc, Tab, Up, Down, Down, Left, Right, PageDown, Home, End, Backspace,
        Delete,
    ];
    let keys: Vec<Key> =
        (' '..='~').map(Char).chain([Char('温'), Ctrl('e')]).chain(named.repeat(4)).collect();
    let buttons =
        [Mouse::Down(MouseButton::Left), Mouse::Drag(MouseButton::Left), Mouse::ScrollUp, Mouse::ScrollDown];
    for seed in 0..5 {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let mut harness = Harness::example().sized(random.random_range(20..110), random.random_range(5..20));
        for _ in 0..400 {
            harness.holds_jobs = random.random_bool(0.3);
            if random.random_bool(0.1) {
                let Size { width, height } = harness.size;
                let kind = *buttons.choose(&mut random).unwrap();
                harness.mouse(kind, random.random_range(0..width), random.random_range(0..height));
            } else {
                harness.press(*keys.choose(&mut random).unwrap());
            }
            // Random answers to the file browser would write outside the test's folder.
            if harness.app.is_browsing() {
                harness.press(Esc);
            }
        }
        let session = harness.session();
        let reread = bancada_session::SessionFile::from_text("saved", &session.to_text().unwrap()).unwrap();
        assert_eq!(reread.session, *session, "seed {seed}");
    }
}

#[test]
fn text_from_files_never_reaches_the_screen_as_control_characters() {
    let mut harness = Harness::with_session("format = 1\ntitle = \"a\\u001b[2J\\u009bb 温度\"\n");
    harness.app.log("plugin: \x1b]0;title\x07");
    for scene in ["1", "5", "6"] {
        assert!(!harness.keys(scene).screen().contains(|letter: char| letter.is_control() && letter != '\n'));
    }
}

#[test]
fn the_overview_shows_every_device_with_its_verdict() {
    let mut harness = Harness::example().sized(80, 24);
    assert_snapshot!("devices", harness.keys("6").screen());
    harness.keys("a").assert_shows("extension 20 mm").keys("↓\n").assert_shows("force  10 N");
}

#[test]
fn the_jobs_view_shows_warnings_failures_and_the_log() {
    let mut harness = Harness::with_session("format = 1\n").sized(80, 24);
    assert_snapshot!("jobs_empty", harness.keys("5").screen());
    harness.keys("1mwarm\n\n2000\n5").assert_shows("1 warning").assert_shows("the door seal");
    harness.keys("1/conductance\n\n0.5\n5").app.log("oven/warm_up: step 12 of 60");
    let screen = harness.screen();
    let timeless: Vec<_> = screen.lines().map(|line| line.split("  took").next().unwrap()).collect();
    assert_snapshot!("jobs", timeless.join("\n"));
}

#[test]
fn a_job_is_cancelled_from_the_jobs_view() {
    let mut harness = Harness::example();
    harness.holds_jobs = true;
    harness.keys("→5X").holds_jobs = false;
    harness.settle().assert_shows("stopped").keys("1").assert_shows("the last run that worked");
    harness.assert_shows("stopped This was cancelled").assert_lacks(" error ");
    harness.press(Key::Ctrl('e')).assert_shows("RMSE");
}

#[test]
fn the_help_and_the_palette_follow_the_key_table() {
    let mut harness = Harness::example().sized(80, 24);
    assert_snapshot!("help", harness.keys("?").screen());
    harness.keys("⎋:pin this\n");
    assert_eq!(harness.session().view.pinned, ["oven-pinned"]);
}

#[test]
fn a_failed_build_shows_beside_the_last_good_one() {
    let mut harness = Harness::example();
    harness.keys("→").app.follow_build(BuildEvent::Failed("error[E0425]: cannot find value `pwer`".into()));
    harness.keys("→").assert_shows("cannot find value `pwer`").assert_shows("RMSE");
    harness.app.follow_build(BuildEvent::Built);
    harness
        .settle()
        .assert_lacks("pwer")
        .assert_shows("Reloaded")
        .assert_shows("1100 W *")
        .assert_shows("RMSE");
}

#[test]
fn a_rebuilt_plugin_costs_only_the_settings_that_it_no_longer_takes() {
    let run = "format = 1\n[[run]]\nname = \"a\"\nmodel = \"oven\"\nset = { power = 900, pwer = 1 }\n";
    let mut harness = Harness::with_session(run);
    harness.assert_shows("no parameter `pwer`").app.follow_build(BuildEvent::Built);
    harness.settle().assert_shows("pwer is gone").assert_shows("900 W *");
}
