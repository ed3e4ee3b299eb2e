//! A file that a logger is still writing.

use std::fs;

use bancada_import::{Follower, ImportSettings, Unwatched, Update};

use crate::support::shown;

#[test]
fn a_half_written_line_or_a_truncated_file_does_no_harm() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log.csv");
    let mut follower = Follower::new(&path, ImportSettings::default());
    let mut after = |content: &str| {
        fs::write(&path, content).unwrap();
        // After a slow import the follower rests before it looks again.
        let update = std::iter::repeat_with(|| follower.poll(&Unwatched))
            .find(|found| !matches!(found, Update::Unchanged));
        assert!(matches!(follower.poll(&Unwatched), Update::Unchanged));
        if let Some(Update::Changed(data)) = update { Some(shown(&data)) } else { None }
    };
    assert_eq!(after("t,T\n0,2"), None);
    assert_eq!(after("t,T\n0,20.5\n1,2").as_deref(), Some("t: 0 | T: 20.5"));
    assert_eq!(after("t,T\n0,20.5\n1,21.5\n").as_deref(), Some("t: 0 1 | T: 20.5 21.5"));
    assert_eq!(after(""), None);
    assert_eq!(after("t,T\r0,30.5\r").as_deref(), Some("t: 0 | T: 30.5"));
}
