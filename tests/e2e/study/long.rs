//! Sweeps that outlast one sitting or one machine.

use std::fs;
use std::process::{Command, Stdio};

use super::words;
use crate::support::{Finished, Lab, PROGRAM, wait_for};

const SWEEP: &str = "sweep hot-wire --vary current=0.5..2:9 --vary diameter=0.3..1:7";

#[test]
fn a_killed_sweep_resumes_to_the_same_file() {
    let (lab, sweep) = (Lab::new(), "sweep hot-wire --vary current=0.5..2:1500 --out");
    let mut first = lab.command(words(&format!("{sweep} killed.csv"))).stdout(Stdio::null()).spawn().unwrap();
    wait_for("some rows", || {
        fs::read_to_string(lab.path("killed.csv")).ok().filter(|text| text.lines().count() > 20)
    });
    first.kill().and_then(|()| first.wait()).unwrap();
    let rows = lab.read("killed.csv").matches('\n').count() - 1;

    lab.run(words(&format!("{sweep} killed.csv")))
        .ends_with(0)
        .complains(&format!("{rows} points were already done"));
    lab.run(words(&format!("{sweep} whole.csv --jobs 1"))).ends_with(0);
    assert_eq!(lab.read("killed.csv"), lab.read("whole.csv"));
}

#[test]
#[cfg(target_os = "linux")]
fn workers_that_end_with_their_job_leave_no_failed_points() {
    use rustix::process::{Pid, Signal, kill_process};

    use crate::support::{children, library};

    // The second point never ends, so it is under way when the signals come.
    let lab = Lab::new();
    let mut command =
        lab.command(words("sweep faulty/loop --vary x=0,1 --jobs 1 --timeout 0 --out job.csv --plugins"));
    let mut sweep = command.arg(library("faulty")).stderr(Stdio::null()).spawn().unwrap();
    wait_for("a row", || {
        fs::read_to_string(lab.path("job.csv")).ok().filter(|text| text.lines().count() == 2)
    });
    for pid in std::iter::once(sweep.id()).chain(children(sweep.id())).collect::<Vec<_>>() {
        // A worker may already have been ended by the program.
        let _ = kill_process(Pid::from_raw(pid as i32).unwrap(), Signal::TERM);
    }
    assert_eq!(sweep.wait().unwrap().code(), Some(130));
    assert_eq!(lab.read("job.csv").lines().count(), 2);
}

#[test]
fn another_sweeps_file_is_replaced_only_on_request() {
    let lab = Lab::new();
    lab.run(words(&format!("{SWEEP} --out a.csv"))).ends_with(0);
    let first = lab.read("a.csv");
    lab.run(words(&format!("{SWEEP} --set length=100 --out a.csv"))).ends_with(2).complains("--restart");
    assert_eq!(lab.read("a.csv"), first);
    lab.run(words(&format!("{SWEEP} --set length=100 --out a.csv --restart"))).ends_with(0);
    assert_ne!(lab.read("a.csv"), first);
    lab.write("log.csv", "time,T\n0,20\n");
    lab.run(words(&format!("{SWEEP} --out log.csv --restart"))).ends_with(2).complains("not a sweep's file");
}

fn assert_parts_make_the_whole(lab: &Lab) {
    lab.run(words(&format!("{SWEEP} --out whole.csv"))).ends_with(0);
    let merged = lab.run(words("merge part-3.csv part-1.csv part-4.csv part-2.csv")).ends_with(0);
    assert_eq!(merged.stdout, lab.read("whole.csv"));
    lab.run(words("merge part-1.csv part-2.csv part-4.csv --out short.csv"))
        .ends_with(2)
        .complains("Shard 3/4");
    assert!(!lab.path("short.csv").exists());
}

#[test]
fn shards_merge_to_exactly_the_whole() {
    let lab = Lab::new();
    for part in 1..=4 {
        lab.run(words(&format!("{SWEEP} --shard {part}/4 --out part-{part}.csv"))).ends_with(0);
    }
    assert_parts_make_the_whole(&lab);
}

#[test]
#[ignore = "needs GNU parallel"]
fn shards_run_under_gnu_parallel() {
    let lab = Lab::new();
    let mut parallel = Command::new("parallel");
    parallel
        .args(["--quote", PROGRAM])
        .args(words(SWEEP))
        .args(words("--jobs 1 --shard {}/4 --out part-{}.csv ::: 1 2 3 4"));
    Finished::of(parallel.current_dir(lab.folder()).envs(lab.environment()).env("HOME", lab.folder()))
        .ends_with(0);
    assert_parts_make_the_whole(&lab);
}
