use bancada_study::Answer;

use crate::rig::{answer, assert_near, refusal};

fn analysis(settings: &str) -> Answer {
    answer(&format!("sensitivity = [{{ {settings} }}]"))
}

#[test]
fn a_tornado_ranks_by_swing_about_the_runs_own_values() {
    let json =
        analysis("vary = ['width=19..22', 'finish', 'height=40..45', 'start'], of = ['price'], local = true")
            .json;
    let ranking = json["local"]["price"]["ranking"].as_array().unwrap();
    let swings: Vec<_> = ranking
        .iter()
        .map(|row| (row["parameter"].as_str().unwrap(), row["swing"].as_f64().unwrap()))
        .collect();
    // The height's own value lies outside its range, so it is held at the middle, 42.5 mm.
    assert_eq!(swings, [("finish", 850.0), ("width", 127.5), ("height", 100.0), ("start", 0.0)]);
    assert_eq!(json["runs"], 9);
}

#[test]
fn sobol_indices_of_a_model_match_the_ishigami_function() {
    let json =
        analysis("vary = ['width=1..11', 'height=1..11', 'start=1..11'], of = ['ishigami'], samples = 2048")
            .json;
    let exact = [("width", 0.3139, 0.5576), ("height", 0.4424, 0.4424), ("start", 0.0, 0.2437)];
    for (found, (key, first, total)) in
        json["sobol"]["ishigami"]["indices"].as_array().unwrap().iter().zip(exact)
    {
        assert_eq!(found["parameter"], key);
        assert_near(&found["first"], first, 0.03);
        assert_near(&found["total"], total, 0.03);
    }
}

#[test]
fn a_band_holds_95_percent_of_the_curves() {
    for (vary, half_width) in
        [("width=20+-5%", 1.96 * 10.0), ("width=2 cm+-0.1 cm", 1.96 * 10.0), ("width=10..30", 95.0)]
    {
        let json = analysis(&format!("vary = ['{vary}'], of = ['history.temperature'], samples = 1024")).json;
        let band = &json["bands"]["history.temperature"];
        assert_near(&band["low"][10], 220.0 - half_width, 0.3);
        assert_near(&band["high"][10], 220.0 + half_width, 0.3);
        assert_eq!(band["low"][0], band["high"][0]);
    }
}

#[test]
fn gaps_in_the_evidence_are_admitted() {
    let warnings = analysis("vary = ['width=1..100', 'height'], of = ['area'], samples = 64")
        .findings
        .warnings
        .join("\n");
    assert!(warnings.contains("no area at an end of width") && warnings.contains("biases"), "{warnings}");
    let warnings = analysis("vary = ['start'], of = ['area'], samples = 16").findings.warnings.join("\n");
    assert!(warnings.contains("the same in every run"), "{warnings}");
}

#[test]
fn mistakes_are_refused_with_what_to_do() {
    for (settings, advice) in [
        ("vary = ['width=2+-1'], of = ['area']", "1 to 100 mm"),
        ("vary = ['width=2+-0.1 cm'], of = ['area']", "'2 mm+-0.1 cm' or '2 cm+-0.1 cm'"),
        ("vary = ['count=5+-1'], of = ['area']", "only a number"),
        ("vary = ['width'], of = ['area'], samples = 1000000", "65536"),
        ("vary = [], of = ['area']", "parameters to vary"),
    ] {
        let message = refusal(&format!("sensitivity = [{{ {settings} }}]"));
        assert!(message.contains(advice), "{settings}: {message}");
    }
}
