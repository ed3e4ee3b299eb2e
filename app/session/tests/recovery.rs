//! Unsaved work comes back once its dashboard is gone, and not before.

use std::fs;

use bancada_session::{Opened, Recovery, Session, SessionError, SessionFile};

fn titled(title: &str) -> Session {
    Session { title: title.into(), ..Session::default() }
}

#[test]
fn only_the_work_of_a_dashboard_that_is_gone_is_offered() {
    let state = tempfile::tempdir().unwrap();
    let [living, gone, saved, newcomer] = [(); 4].map(|()| Recovery::start(state.path()).unwrap());
    for (recovery, title) in [(&living, "living"), (&gone, "stale"), (&gone, "gone"), (&saved, "saved")] {
        recovery.keep(&SessionFile::default(), &titled(title)).unwrap();
    }
    saved.clear().unwrap();
    assert!(newcomer.abandoned().is_empty());

    drop((gone, saved));
    let offered = newcomer.abandoned();
    assert_eq!(offered.iter().map(|work| &work.opened.session).collect::<Vec<_>>(), [&titled("gone")]);
    assert!(living.abandoned().is_empty(), "work on offer to one dashboard is not offered to another");

    drop(offered);
    living.abandoned().pop().unwrap().discard().unwrap();
    living.clear().unwrap();
    drop((living, newcomer));
    assert_eq!(fs::read_dir(state.path().join("recovery")).unwrap().count(), 0);
}

#[test]
fn restored_work_keeps_its_file_and_survives_a_second_crash() {
    let state = tempfile::tempdir().unwrap();
    let path = state.path().join("rig.toml");
    let text = "format = 1\ntitle = \"old\" # mine\n\n[[data]]\nname = \"log\"\npath = \"log.csv\"\n";
    fs::write(&path, text).unwrap();
    let Opened { mut session, file, .. } = SessionFile::open(&path).unwrap();
    session.title = "new".into();
    Recovery::start(state.path()).unwrap().keep(&file, &session).unwrap();

    let restore = || {
        let recovery = Recovery::start(state.path()).unwrap();
        let mut offered = recovery.abandoned();
        assert_eq!(offered.len(), 1);
        recovery.restore(offered.remove(0))
    };
    assert_eq!(restore().session, session);
    restore().file.save(&session).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), text.replace("old", "new"));

    assert!(matches!(restore().file.save(&session), Err(SessionError::ChangedOnDisk(_))));
}

#[test]
fn a_damaged_record_is_passed_over_and_left_on_disk() {
    let state = tempfile::tempdir().unwrap();
    let recovery = Recovery::start(state.path()).unwrap();
    let damaged = state.path().join("recovery/work-damaged.toml");
    fs::write(&damaged, "work = ").unwrap();
    fs::write(damaged.with_extension("lock"), "").unwrap();

    assert!(recovery.abandoned().is_empty());
    assert!(damaged.exists());
}
