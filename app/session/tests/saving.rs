//! Saving keeps what the user wrote, and never damages a file.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};

use bancada_sdk::manifest::Value;
use bancada_session::{Data, Existing, Opened, Session, SessionError, SessionFile, Source};
use tempfile::TempDir;

const COMMENTED: &str = r#"# Rig 2, after the rewiring.
format = 1
title = 'Heater'   # shown on the report

# The first guess.
[[run]]
name = "guess"
model = "heater/step"
set = { lag = "0.25 min", capacity = 5e0 }  # from the drawing

# Monday's log.
[[data]]
name = "log"
path = "logs/monday.csv"

# The better one.
[[run]]
name = "better"
model = "heater/step"

[run.set]
# weighed
capacity = 6.0 # J/K

[[compare]]
run = "better"
data = "log"
channels = [
    # the sensor on the block
    { column = "T1", output = "sensor", tolerance = "1K" },
]
"#;

fn on_disk(text: &str) -> (TempDir, PathBuf, Opened) {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let path = folder.path().join("rig.toml");
    fs::write(&path, text).expect("a writable folder");
    let opened = SessionFile::open(&path).expect("a readable session");
    (folder, path, opened)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).expect("a readable file")
}

/// The file's text after `change`, which must also read back as the changed session.
fn saved(text: &str, change: impl FnOnce(&mut Session)) -> String {
    let (_folder, path, Opened { mut session, mut file, .. }) = on_disk(text);
    change(&mut session);
    file.save(&session).expect("a save");
    assert_eq!(SessionFile::open(&path).expect("a readable session").session, session);
    read(&path)
}

#[test]
fn saving_without_a_change_changes_no_byte() {
    assert_eq!(saved(COMMENTED, |_| ()), COMMENTED);
    let windows = COMMENTED.replace('\n', "\r\n");
    assert_eq!(saved(&windows, |_| ()), windows);
}

#[test]
fn a_changed_value_is_the_only_difference() {
    let text = saved(COMMENTED, |session| {
        session.runs[1].spec.set.insert("capacity".into(), Value::Number(6.132));
        session.compares[0].mapping.channels[0].tolerance = "2 %".parse().ok();
    });
    assert_eq!(text, COMMENTED.replace("6.0 #", "6.132 #").replace("\"1K\"", "\"2 %\""));
}

#[test]
fn comments_follow_their_entries() {
    let removed = saved(COMMENTED, |session| session.remove_run("guess"));
    assert!(!removed.contains("first guess"));
    assert!(removed.contains("# The better one.\n[[run]]\nname = \"better\""));

    let swapped = saved(COMMENTED, |session| session.runs.swap(0, 1));
    assert!(swapped.find("# The better one.") < swapped.find("# The first guess."));
    assert_eq!(swapped.matches('#').count(), COMMENTED.matches('#').count());

    let pinned = saved(COMMENTED, |session| drop(session.pin_run("better")));
    assert!(COMMENTED.lines().all(|line| pinned.contains(line)), "{pinned}");
}

#[test]
fn what_is_not_understood_is_reported_by_line_and_kept_in_the_file() {
    let text = COMMENTED.replace("name = \"guess\"", "name = 7").replace("tolerance =", "tolerence =");
    let (_folder, _, opened) = on_disk(&text);
    let found: Vec<_> =
        opened.problems.iter().map(|problem| (problem.line, problem.message.as_str())).collect();
    assert_eq!(
        found,
        [
            (7, "invalid type: integer `7`, expected a string; this `run` is left out"),
            (30, "unknown key `tolerence` is ignored; did you mean `tolerance`?"),
        ]
    );
    assert_eq!(opened.session.runs.len(), 1);
    assert_eq!(opened.session.compares[0].mapping.channels.len(), 1);

    let edited =
        saved(&text, |session| drop(session.runs[0].spec.set.insert("capacity".into(), Value::Number(7.5))));
    assert_eq!(edited, text.replace("6.0 #", "7.5 #"));
}

#[test]
fn an_unknown_key_is_ignored_wherever_it_stands() {
    let expected = on_disk(COMMENTED).2.session.compares;
    for after in ["format = 1\n", "name = \"guess\"\n", "name = \"log\"\n", "run = \"better\"\n"] {
        let (_folder, _, opened) =
            on_disk(&COMMENTED.replace(after, &format!("{after}plugin = \"evil.so\"\n")));
        let line = COMMENTED[..COMMENTED.find(after).unwrap()].lines().count() + 2;
        assert_eq!(opened.problems.iter().map(|problem| problem.line).collect::<Vec<_>>(), [line]);
        assert_eq!((opened.session.runs.len(), opened.session.data.len()), (2, 1));
        assert_eq!(opened.session.compares, expected);
    }
}

#[test]
fn what_is_no_session_is_refused_with_its_line() {
    for (text, expected) in [
        ("format = 1\n\ntitle = \"open", "rig.toml:3: this is not valid TOML"),
        ("[package]\nname = \"x\"", "rig.toml:1: this is not a bancada session"),
        ("\nformat = \"1\"", "rig.toml:2: this is not a bancada session"),
        ("format = 0", "rig.toml:1: this is not a bancada session"),
        ("", "rig.toml:1: this is not a bancada session"),
    ] {
        let message = SessionFile::from_text("rig.toml", text).unwrap_err().to_string();
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_newer_format_opens_but_is_never_overwritten() {
    let text = COMMENTED.replace("format = 1", "format = 2") + "\n[[hologram]]\ndepth = 3\n";
    let (folder, path, Opened { session, mut file, problems, .. }) = on_disk(&text);
    assert!(problems[0].message.contains("format 2"));
    assert_eq!(session.runs.len(), 2);

    assert!(matches!(file.save_as(&path, &session, Existing::Replace), Err(SessionError::NewerFormat(_))));
    assert_eq!(read(&path), text);

    let copy = folder.path().join("copy.toml");
    file.save_as(&copy, &session, Existing::Keep).unwrap();
    let reopened = SessionFile::open(&copy).unwrap();
    assert_eq!((reopened.session, reopened.problems), (session, Vec::new()));
}

#[test]
fn someone_elses_file_is_replaced_only_with_consent() {
    let (folder, path, Opened { session, mut file, .. }) = on_disk(COMMENTED);
    let other = folder.path().join("other.toml");
    for target in [&path, &other] {
        fs::write(target, "format = 1 # a colleague's\n").unwrap();
        assert!(file.save_as(target, &session, Existing::Keep).unwrap_err().needs_consent());
        assert_eq!(read(target), "format = 1 # a colleague's\n");
        file.save_as(target, &session, Existing::Replace).unwrap();
        assert_eq!(read(target), COMMENTED);
        file.save(&session).unwrap();
    }
}

#[test]
fn a_measurement_is_never_overwritten() {
    let (folder, _, Opened { mut session, mut file, .. }) = on_disk(COMMENTED);
    let (log, alias) = (folder.path().join("log.csv"), folder.path().join("alias.toml"));
    fs::write(&log, "t,T\n").unwrap();
    symlink(&log, &alias).unwrap();
    session.data.push(Data::file("other", &log));
    let twin = folder.path().join("twin.toml");
    fs::hard_link(&log, &twin).unwrap();
    for target in [&log, &alias, &twin] {
        assert!(matches!(
            file.save_as(target, &session, Existing::Replace),
            Err(SessionError::IsMeasurement(_))
        ));
    }
    assert_eq!(read(&log), "t,T\n");
}

#[test]
fn links_and_permissions_survive() {
    let (folder, path, _) = on_disk(COMMENTED);
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    let link = folder.path().join("latest.toml");
    symlink("rig.toml", &link).unwrap();

    let Opened { mut session, mut file, .. } = SessionFile::open(&link).unwrap();
    session.title = "Rewired".into();
    file.save(&session).unwrap();

    assert!(link.is_symlink());
    assert!(read(&path).contains("\"Rewired\"   # shown on the report"));
    assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_failed_save_changes_nothing() {
    let (folder, path, Opened { mut session, mut file, .. }) = on_disk(COMMENTED);
    session.title = "Rewired".into();
    let before = file.clone();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o444)).unwrap();

    assert!(file.save(&session).unwrap_err().to_string().contains("read-only"));
    let nowhere = file.save_as(&folder.path().join("missing/rig.toml"), &session, Existing::Keep);
    assert!(nowhere.unwrap_err().to_string().contains("folder does not exist"));
    assert_eq!((read(&path).as_str(), file), (COMMENTED, before));
}

#[test]
fn saving_elsewhere_rewrites_relative_paths() {
    let (folder, _, Opened { session, mut file, .. }) = on_disk(COMMENTED);
    let log = folder.path().canonicalize().unwrap().join("logs/monday.csv");
    assert_eq!(session.data[0].source, Source::File(log));

    fs::create_dir(folder.path().join("archive")).unwrap();
    let copy = folder.path().join("archive/rig.toml");
    file.save_as(&copy, &session, Existing::Keep).unwrap();

    assert_eq!(read(&copy), COMMENTED.replace("logs/monday", "../logs/monday"));
    assert_eq!(SessionFile::open(&copy).unwrap().session, session);
}

#[test]
fn a_file_that_a_study_names_is_followed_and_protected_too() {
    let study = "format = 1\n[[study]]\nname = 's'\nmodel = 'm'\n\
                 sweep = [{ overlay = [{ data = \"table.csv\" }, { data = \"device/table\" }] }]\n";
    let (folder, path, _) = on_disk(study);
    let (table, copy) = (folder.path().join("table.csv"), folder.path().join("archive/rig.toml"));
    fs::write(&table, "x,y\n").unwrap();
    fs::create_dir(folder.path().join("archive")).unwrap();

    let Opened { session, mut file, .. } = SessionFile::open(&path).unwrap();
    assert!(session.uses_file(&table));
    file.save_as(&copy, &session, Existing::Keep).unwrap();
    assert_eq!(read(&copy), study.replace("table.csv", "../table.csv"));
}
