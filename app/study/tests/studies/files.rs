//! Writing as it goes, resuming, and shards.

use std::fs;
use std::path::{Path, PathBuf};

use bancada_host::Runner;
use bancada_study::{JsonColumns, Lab, StudyError, SweepOptions, SweepPlan, merge};
use tempfile::TempDir;

use crate::rig::{Unruly, host, study};

const GRID: &str = "vary = ['width=40..100:7', 'finish', 'count=1..3']";
const POINTS: usize = 42;

/// Runs a sweep into `out`, and returns its JSON.
fn sweep(runner: &dyn Runner, sweep: &str, out: &Path, shard: Option<&str>) -> Result<String, StudyError> {
    let (study, catalog) = (study(&format!("sweep = [{{ {sweep} }}]")), host().catalog());
    let plan = SweepPlan::new(&Lab::new(&catalog), &study.run(), &study.sweep[0])?;
    let shard = shard.map(|shard| shard.parse().unwrap());
    let options = SweepOptions { shard, out: Some(out.to_owned()), ..SweepOptions::default() };
    let (mut columns, mut json) = (JsonColumns::new(&plan), Vec::new());
    let results = plan.run(runner, &options, |row, _, _| columns.push(row))?;
    columns.write(&results.warnings(), &mut json)?;
    Ok(String::from_utf8(json).unwrap())
}

/// The file and the JSON of an undisturbed sweep.
fn whole(folder: &TempDir, settings: &str) -> (String, String) {
    let path = folder.path().join("whole.csv");
    let json = sweep(&host(), settings, &path, None).unwrap();
    (fs::read_to_string(path).unwrap(), json)
}

fn shards(folder: &TempDir, settings: &str, parts: usize) -> Vec<PathBuf> {
    let run = |part| {
        let path = folder.path().join(format!("part-{part}.csv"));
        sweep(&Unruly::new(usize::MAX), settings, &path, Some(&format!("{part}/{parts}"))).unwrap();
        path
    };
    (1..=parts).map(run).collect()
}

#[test]
fn an_interrupted_sweep_resumes_without_redoing_or_losing_a_point() {
    let folder = TempDir::new().unwrap();
    let expected = whole(&folder, GRID);
    for done in [0, 1, 7, 38, POINTS - 1] {
        let path = folder.path().join(format!("{done}.csv"));
        assert!(matches!(sweep(&Unruly::new(done), GRID, &path, None), Err(StudyError::Cancelled)));
        let second = Unruly::new(usize::MAX);
        let json = sweep(&second, GRID, &path, None).unwrap();
        assert_eq!(second.runs(), POINTS - done);
        assert_eq!((fs::read_to_string(path).unwrap(), json), expected);
    }
}

#[test]
fn a_file_cut_off_at_any_byte_is_completed() {
    let (folder, settings) = (TempDir::new().unwrap(), "vary = ['width=80,100,5']");
    let (expected, path) = (whole(&folder, settings).0, folder.path().join("cut.csv"));
    for length in (0..=expected.len()).step_by(7) {
        fs::write(&path, &expected[..length]).unwrap();
        sweep(&host(), settings, &path, None).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), expected, "cut at {length}");
    }
}

#[test]
fn a_file_that_holds_anything_else_is_left_alone() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("taken.csv");
    let other_values = whole(&folder, &GRID.replace("40..", "41..")).0;
    for content in [other_values.as_str(), "time,T\n0,20\n", "no line end"] {
        fs::write(&path, content).unwrap();
        assert!(sweep(&host(), GRID, &path, None).unwrap_err().to_string().contains("left as it is"));
        assert_eq!(fs::read_to_string(&path).unwrap(), content);
    }
}

#[test]
fn sweeps_that_differ_only_in_what_moves_together_are_told_apart() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("paired.csv");
    sweep(&host(), "vary = ['width=1,2 & height=1,2', 'count=1,2']", &path, None).unwrap();
    let other = sweep(&host(), "vary = ['width=1,2', 'height=1,2 & count=1,2']", &path, None);
    assert!(other.unwrap_err().to_string().contains("another sweep"));
}

#[test]
fn only_an_ordinary_file_is_written_to() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("special");
    drop(std::os::unix::net::UnixListener::bind(&path).unwrap());
    let merged = merge(&shards(&folder, GRID, 2)).unwrap().save(&path).unwrap_err().to_string();
    for refusal in [merged, sweep(&host(), GRID, &path, None).unwrap_err().to_string()] {
        assert!(refusal.contains("ordinary file"), "{refusal}");
    }
}

#[test]
fn shards_merge_to_exactly_the_whole() {
    for (settings, parts) in [(GRID, 4), (GRID, 50), ("vary = ['width', 'count'], samples = 30", 3)] {
        let folder = TempDir::new().unwrap();
        let mut parts = shards(&folder, settings, parts);
        parts.reverse();
        let merged = folder.path().join("merged.csv");
        merge(&parts).unwrap().save(&merged).unwrap();
        assert_eq!(fs::read_to_string(merged).unwrap(), whole(&folder, settings).0);
    }
}

#[test]
fn a_merge_notices_what_is_missing_doubled_or_foreign() {
    let (folder, elsewhere) = (TempDir::new().unwrap(), TempDir::new().unwrap());
    let [a, b, c] = shards(&folder, GRID, 3).try_into().unwrap();
    let foreign = shards(&elsewhere, &GRID.replace("40..", "41.."), 3).remove(1);
    let unfinished = folder.path().join("unfinished.csv");
    sweep(&Unruly::new(10), GRID, &unfinished, Some("3/3")).unwrap_err();
    for (parts, complaint) in [
        (vec![&a, &c], "14 of the 42 points are missing, from point 2. Shard 2/3"),
        (vec![&a, &b, &unfinished], "4 of the 42 points are missing, from point 33. Shard 3/3"),
        (vec![&a, &b, &c, &b], "point 2 is there twice"),
        (vec![&a, &foreign, &c], "different sweeps"),
    ] {
        let message = merge(&parts.into_iter().cloned().collect::<Vec<_>>()).err().unwrap().to_string();
        assert!(message.contains(complaint), "{message}");
    }
}

#[test]
fn json_columns_survive_their_stay_on_disk() {
    let json = whole(&TempDir::new().unwrap(), "vary = ['count=1..1000:1000', 'width=1..5:5']").1;
    let areas = serde_json::from_str::<serde_json::Value>(&json).unwrap()["columns"]["area"].take();
    let expected: Vec<_> =
        (1..=1000).flat_map(|count| (1..=5).map(move |width| f64::from(10 * count * width))).collect();
    assert_eq!(areas, serde_json::json!(expected));
}
