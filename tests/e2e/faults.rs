//! A faulty plugin costs one run and one clear message.

use crate::support::{Finished, Lab, library};

fn run_faulty(lab: &Lab, model: &str, more: &[&str]) -> Finished {
    Finished::of(lab.command(["run", &format!("faulty/{model}"), "--plugins", &library("faulty")]).args(more))
}

#[test]
fn each_fault_gets_one_line_and_status_3() {
    let lab = Lab::new();
    for (model, words) in [
        ("panic", "panicked at tests/plugins/faulty/src/lib.rs:"),
        ("segfault", "segmentation fault"),
        ("exit", "ended its process with status 7"),
        ("ragged", "ragged columns in table line: time has 11 rows, but value has 1"),
        ("fail", "faulty/fail: the solver diverged"),
    ] {
        let finished = run_faulty(&lab, model, &[]).ends_with(3).complains(words);
        assert_eq!((finished.stderr.lines().count(), finished.stdout.as_str()), (1, ""), "{finished:?}");
    }
}

#[test]
fn an_endless_loop_is_stopped() {
    run_faulty(&Lab::new(), "loop", &["--timeout", "3"]).ends_with(3).complains("endless loop");
}

#[test]
fn printing_spoils_neither_the_results_nor_the_terminal() {
    let lab = Lab::new();
    let finished = run_faulty(&lab, "print", &["--json"]).ends_with(0).complains("the plugin printed `hello");
    assert_eq!(finished.json()["scalars"]["y"], 2.0);
    assert!(!finished.stderr.contains('\x1b'));
    assert!(lab.read(".state/bancada/bancada.log").contains("from the plugin"));
}

#[test]
fn a_library_that_cannot_load_says_why_and_leaves_the_others() {
    let lab = Lab::new();
    lab.write("notes.so", "not a library");
    let wrong = library("wrong-abi");
    lab.run(["run", "future", "--plugins", &wrong]).ends_with(3).complains("ABI version 99");
    let mut listing =
        lab.command(["list", "--plugins", &wrong, "--plugins", "notes.so", "--plugins", &library("faulty")]);
    Finished::of(listing.args(["--plugins", &library("example-heater")]).env("FAULTY_DECLARATION", "abort"))
        .ends_with(0)
        .prints("ABI version 99")
        .prints("notes.so was not loaded: it is not a library")
        .prints("SIGABRT")
        .prints("example-heater/step");
}

#[test]
fn plugins_never_come_from_the_current_folder() {
    let lab = Lab::new();
    std::fs::copy(library("example-heater"), lab.path("libheater.so")).unwrap();
    let listing = Finished::of(lab.command(["list"]).env("BANCADA_PLUGINS", ":")).ends_with(0);
    assert!(!listing.stdout.contains("example-heater"));
    Finished::of(lab.command(["list"]).env("BANCADA_PLUGINS", lab.folder())).prints("example-heater/step");
}

#[cfg(target_os = "linux")]
#[test]
fn a_looping_worker_ends_when_its_host_is_killed() {
    use crate::support::{children, is_alive, wait_for};

    let lab = Lab::new();
    let mut host = lab
        .command(["run", "faulty/loop", "--timeout", "0", "--plugins", &library("faulty")])
        .spawn()
        .unwrap();
    let has_plugin = |pid: &u32| {
        std::fs::read_to_string(format!("/proc/{pid}/maps")).is_ok_and(|maps| maps.contains(".so (deleted)"))
    };
    let worker = wait_for("a worker with the plugin", || children(host.id()).into_iter().find(has_plugin));
    assert!(!has_plugin(&host.id()), "the host itself loaded the plugin");
    host.kill().unwrap();
    host.wait().unwrap();
    wait_for("the worker to end", || (!is_alive(worker)).then_some(()));
}
