//! Format 1 stays readable, and survives saving and editing.

use std::fs;
use std::path::Path;

use bancada_sdk::manifest::Value;
use bancada_session::{Basis, Compare, Data, Existing, Opened, Part, Session, SessionFile};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SAMPLE: &str = include_str!("../../../tests/formats/format-1.toml");

fn sample_in(folder: &Path) -> Opened {
    let path = folder.join("sample.toml");
    fs::write(&path, SAMPLE).expect("a writable folder");
    SessionFile::open(&path).expect("a readable session")
}

#[test]
fn every_feature_is_understood_and_survives_a_save() {
    let folder = tempfile::tempdir().unwrap();
    let Opened { session, file, problems, .. } = sample_in(folder.path());
    assert_eq!(problems, []);
    assert_eq!(file.text_of(&session).unwrap(), SAMPLE);

    let afresh = folder.path().join("afresh.toml");
    SessionFile::default().save_as(&afresh, &session, Existing::Keep).unwrap();
    let reopened = SessionFile::open(&afresh).unwrap();
    assert_eq!((reopened.session, reopened.problems), (session, Vec::new()));

    // Comparing sessions would not notice a key that is read and then forgotten.
    let keys = |text: &str| keys_of(&toml::Value::Table(text.parse().unwrap()));
    assert_eq!(keys(&fs::read_to_string(afresh).unwrap()), keys(SAMPLE));
}

fn keys_of(value: &toml::Value) -> Vec<String> {
    let mut keys: Vec<_> = match value {
        toml::Value::Table(table) => {
            table.iter().flat_map(|(key, value)| [vec![key.clone()], keys_of(value)].concat()).collect()
        }
        toml::Value::Array(items) => items.iter().flat_map(keys_of).collect(),
        _ => Vec::new(),
    };
    keys.sort();
    keys
}

#[test]
fn a_fitted_value_is_calibrated_wherever_it_is_used_until_it_is_changed() {
    let mut session = SessionFile::from_text("sample", SAMPLE).unwrap().session;
    let bases =
        |session: &Session| session.compares.iter().map(|compare| session.basis(compare)).collect::<Vec<_>>();
    use Basis::*;
    assert_eq!(bases(&session), [Calibrated, Prediction, Calibrated, Unfitted]);

    session.pin_run("wire");
    session.runs[0].spec.set.insert("convection".into(), Value::Number(70.0));
    session.compares[0].mapping.time_offset = None;
    assert_eq!(bases(&session), [Unfitted, Unfitted, Calibrated, Unfitted, Calibrated, Prediction]);
}

#[test]
fn a_fitted_file_under_another_name_is_no_prediction() {
    let mut session = SessionFile::from_text("sample", SAMPLE).unwrap().session;
    let (mut twin, mut compare) = (session.data[0].clone(), session.compares[0].clone());
    (twin.name, compare.data) = ("twin".into(), "twin".into());
    session.data.push(twin);
    assert_eq!(session.basis(&compare), Basis::Calibrated);

    session.data.last_mut().unwrap().source = bancada_session::Source::File("copy.csv".into());
    assert_eq!(session.basis(&compare), Basis::Calibrated);

    compare.mapping.channels.iter_mut().for_each(|channel| channel.column = "another run".into());
    assert_eq!(session.basis(&compare), Basis::Prediction);
}

#[test]
fn removing_an_entry_takes_its_dependants_along() {
    let mut session = SessionFile::from_text("sample", SAMPLE).unwrap().session;
    session.view.compare = Some(3);
    session.remove_data("cooling");
    assert_eq!(
        (session.compares.len(), session.fits[0].holdout.len(), session.view.compare),
        (3, 0, Some(2))
    );
    session.remove_run("wire");
    assert_eq!((session.compares.len(), session.fits.len(), session.view.run), (2, 0, None));
}

fn edit(session: &mut Session, kind: u8, pick: usize, text: &str, number: f64) {
    let (run, compare) = (pick % session.runs.len(), pick % session.compares.len().max(1));
    let run_name = session.runs[run].name.clone();
    match kind {
        0 => session.title = text.into(),
        1 => drop(session.runs[run].spec.set.insert(text.into(), Value::Number(number))),
        2 => drop(
            session.runs[run].spec.set.insert("table".into(), Value::Table(vec![vec![number; 2]; pick % 30])),
        ),
        3 => session.runs[run].spec.set.clear(),
        4 => drop(session.pin_run(&run_name)),
        5 if session.runs.len() > 1 => session.remove_run(&run_name),
        6 => session.runs.swap(0, run),
        7 => session.data.insert(0, Data::reference(session.unique_name(Part::Data, text), text)),
        8 => session.compares.push(Compare::new(run_name, text)),
        9 => session.compares.iter_mut().skip(compare).for_each(|entry| entry.mapping.channels.clear()),
        10 => session
            .compares
            .iter_mut()
            .for_each(|entry| entry.mapping.channels.push(bancada_analysis::Channel::new(text, "x"))),
        11 => session.fits.iter_mut().for_each(|fit| fit.result = None),
        12 => session.data.iter_mut().for_each(|data| drop(data.import.prepare.pop())),
        13 => session.studies.clear(),
        _ => session.view = Default::default(),
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_edits_read_back_and_keep_the_comments(
        edits in prop::collection::vec((0..15_u8, 0..100_usize, "[a-c \"'\\\\.=#\n\u{1b}é]{0,4}", prop::num::f64::NORMAL), 1..6),
    ) {
        let Opened { mut session, file, .. } = SessionFile::from_text("sample", SAMPLE).unwrap();
        for (kind, pick, text, number) in edits {
            edit(&mut session, kind, pick, &text, number);
        }
        let text = file.text_of(&session).unwrap();
        prop_assert!(text.starts_with("# A session with every feature"), "{text}");
        prop_assert_eq!(SessionFile::from_text("edited", &text).unwrap().session, session);
    }
}
