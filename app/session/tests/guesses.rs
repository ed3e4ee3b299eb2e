//! A session reads the same bytes as it did when it was saved, and other bytes afresh.

use std::fs;

use bancada_host::Catalog;
use bancada_import::{Decimal, Separator, Unwatched};
use bancada_session::{Data, Loaded, Source};

const LOG: &str = "t;p\n0;1,250\n1;2,500\n2;3,750\n";

fn load(data: &Data) -> Loaded {
    data.load(&Catalog::default(), &Unwatched).expect("a readable log")
}

fn first_pressure(data: &Data) -> f64 {
    load(data).set.columns[1].values[0]
}

#[test]
fn recorded_guesses_hold_for_the_same_bytes_and_under_the_overrides() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("log.csv");
    fs::write(&path, LOG).unwrap();
    let mut data = Data::file("log", &path);
    let first = load(&data);
    data.accept(&first.set);
    assert_eq!(
        (data.guessed.separator, data.guessed.decimal),
        (Some(Separator::Semicolon), Some(Decimal::Comma))
    );
    assert!(data.import.is_default());
    assert_eq!(
        (&load(&data).set.guesses, &load(&data).set.warnings),
        (&first.set.guesses, &first.set.warnings)
    );

    // As if an earlier version had taken the commas for marks of thousands.
    data.guessed.decimal = Some(Decimal::Point);
    let (recorded, loaded) = (data.clone(), load(&data));
    assert_eq!(first_pressure(&data), 1250.0);
    assert!(loaded.set.warnings.iter().any(|warning| warning.contains("as when the session was saved")));
    data.accept(&loaded.set);
    assert_eq!(data, recorded);

    data.import.decimal = Some(Decimal::Comma);
    assert_eq!(first_pressure(&data), 1.25);
    fs::write(&path, format!("{LOG}3;4,125\n")).unwrap();
    assert_eq!(first_pressure(&recorded), 1.25);
}

#[test]
fn a_path_is_kept_without_its_detours() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().canonicalize().unwrap();
    fs::create_dir(root.join("work")).unwrap();
    let data = Data::file("log", &root.join("work/../logs/log.csv"));
    assert_eq!(data.source, Source::File(root.join("logs/log.csv")));
}
