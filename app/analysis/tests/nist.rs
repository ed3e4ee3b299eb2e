//! The fitter against the certified nonlinear regressions of NIST's Statistical Reference Datasets.

use std::f64::consts::{PI, TAU};
use std::path::Path;

use bancada_analysis::least_squares::{
    Block, Covariance, DEFAULT_ITERATIONS, Differences, Variable, jacobian, minimise,
};

/// The response as a function of the parameters and the first predictor.
type Formula = fn(&[f64], f64) -> f64;

const RISE: Formula = |b, x| b[0] * (1.0 - (-b[1] * x).exp());
const CHWIRUT: Formula = |b, x| (-b[0] * x).exp() / (b[1] + b[2] * x);
const LANCZOS: Formula = |b, x| b.chunks(2).map(|term| term[0] * (-term[1] * x).exp()).sum();
const GAUSS: Formula = |b, x| {
    let peaks = b[2..].chunks(3).map(|peak| peak[0] * (-((x - peak[1]) / peak[2]).powi(2)).exp());
    b[0] * (-b[1] * x).exp() + peaks.sum::<f64>()
};
const RATIONAL: Formula = |b, x| {
    let polynomial = |terms: &[f64]| terms.iter().rev().fold(0.0, |sum, term| sum * x + term);
    let (above, below) = b.split_at(b.len().div_ceil(2));
    polynomial(above) / (1.0 + x * polynomial(below))
};
const ENSO: Formula = |b, x| {
    let wave =
        |period: f64, cos: f64, sin: f64| cos * (TAU * x / period).cos() + sin * (TAU * x / period).sin();
    b[0] + wave(12.0, b[1], b[2]) + wave(b[3], b[4], b[5]) + wave(b[6], b[7], b[8])
};

/// All but Nelson, which has two predictors.
const FORMULAS: [(&str, Formula); 26] = [
    ("Bennett5", |b, x| b[0] * (b[1] + x).powf(-1.0 / b[2])),
    ("BoxBOD", RISE),
    ("Chwirut1", CHWIRUT),
    ("Chwirut2", CHWIRUT),
    ("DanWood", |b, x| b[0] * x.powf(b[1])),
    ("ENSO", ENSO),
    ("Eckerle4", |b, x| b[0] / b[1] * (-0.5 * ((x - b[2]) / b[1]).powi(2)).exp()),
    ("Gauss1", GAUSS),
    ("Gauss2", GAUSS),
    ("Gauss3", GAUSS),
    ("Hahn1", RATIONAL),
    ("Kirby2", RATIONAL),
    ("Lanczos1", LANCZOS),
    ("Lanczos2", LANCZOS),
    ("Lanczos3", LANCZOS),
    ("MGH09", |b, x| b[0] * (x * x + x * b[1]) / (x * x + x * b[2] + b[3])),
    ("MGH10", |b, x| b[0] * (b[1] / (x + b[2])).exp()),
    ("MGH17", |b, x| b[0] + b[1] * (-x * b[3]).exp() + b[2] * (-x * b[4]).exp()),
    ("Misra1a", RISE),
    ("Misra1b", |b, x| b[0] * (1.0 - (1.0 + b[1] * x / 2.0).powi(-2))),
    ("Misra1c", |b, x| b[0] * (1.0 - (1.0 + 2.0 * b[1] * x).powf(-0.5))),
    ("Misra1d", |b, x| b[0] * b[1] * x / (1.0 + b[1] * x)),
    ("Rat42", |b, x| b[0] / (1.0 + (b[1] - b[2] * x).exp())),
    ("Rat43", |b, x| b[0] / (1.0 + (b[1] - b[2] * x).exp()).powf(1.0 / b[3])),
    ("Roszman1", |b, x| b[0] - b[1] * x - (b[2] / (x - b[3])).atan() / PI),
    ("Thurber", RATIONAL),
];

/// The agreement, in digits, of the worst parameter and of the worst standard error.
struct Score {
    name: &'static str,
    values: f64,
    errors: f64,
}

/// `start` is 0 for the farther starting point and 1 for the nearer; `residual` gets a row, response first.
fn solve(name: &'static str, start: usize, residual: impl Fn(&[f64], &[f64]) -> f64) -> Score {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("../../../shared/nist-strd/{name}.dat"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let numbers =
        |line: &str| line.split_whitespace().filter_map(|word| word.parse().ok()).collect::<Vec<f64>>();
    // Two starts, the certified value and its standard deviation.
    let table: Vec<_> = text.lines().skip(40).take_while(|line| line.contains('=')).map(numbers).collect();
    let rows: Vec<_> = text.lines().skip(60).map(numbers).filter(|row| !row.is_empty()).collect();

    let problem = |b: &[f64]| Some(rows.iter().map(|row| residual(b, row)).collect());
    let start: Vec<f64> = table.iter().map(|entry| entry[start]).collect();
    let variables: Vec<_> =
        start.iter().map(|&b| Variable::new(b, f64::NEG_INFINITY, f64::INFINITY)).collect();
    let minimum = minimise(&problem, &variables, &start, DEFAULT_ITERATIONS).expect("the start is valid");
    let columns = jacobian(&problem, &variables, &minimum.point, &minimum.residuals, Differences::Central);
    let columns = columns.into_iter().map(|column| column.unwrap_or(vec![0.0; rows.len()])).collect();
    let covariance =
        Covariance::new(columns, &minimum.residuals, &[Block { rows: 0..rows.len(), may_drift: true }]);

    let digits = |found: f64, certified: f64| (-(found / certified - 1.0).abs().log10()).max(0.0);
    let worst = |of: &dyn Fn(usize) -> f64| (0..table.len()).map(of).fold(11.0, f64::min);
    let values = worst(&|j| digits(minimum.point[j], table[j][2]));
    let errors = worst(&|j| digits(covariance.uncorrected_standard_error(j), table[j][3]));
    println!("{name:9} {:4} iterations, values {values:4.1} digits, errors {errors:4.1}", minimum.iterations);
    Score { name, values, errors }
}

fn missed_from(start: usize) -> Vec<&'static str> {
    let nelson = solve("Nelson", start, |b, row| b[0] - b[1] * row[1] * (-b[2] * row[2]).exp() - row[0].ln());
    let others = FORMULAS.map(|(name, formula)| solve(name, start, |b, row| formula(b, row[1]) - row[0]));
    let scores = others.into_iter().chain([nelson]);
    scores.filter(|score| score.values < 4.0 || score.errors < 2.0).map(|score| score.name).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn all_27_are_solved_from_the_nearer_start() {
    assert_eq!(missed_from(1), [""; 0]);
}

#[test]
#[ignore = "needs ../shared"]
fn at_least_26_are_solved_from_the_farther_start() {
    let missed = missed_from(0);
    assert!(missed.len() <= 1, "{missed:?}");
}
