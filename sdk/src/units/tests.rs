use super::Reading::{Absolute, Difference};
use super::*;

fn convert(value: f64, from: &str, to: &str, reading: Reading) -> f64 {
    Conversion::between(from, to, reading).unwrap_or_else(|error| panic!("{error}")).apply(value)
}

#[test]
fn converts_to_known_values() {
    #[rustfmt::skip]
    let cases = [
        ("m²", "cm^2", 1e4), ("kWh", "MJ", 3.6), ("bar", "dbar", 10.0), ("psi", "kPa", 6.894_757_293),
        ("emu/g", "A m2/kg", 1.0), ("uOhm m", "Ω·cm", 1e-4), ("µΩ m", "uohm m", 1.0), ("MOhm", "mOhm", 1e9),
        ("1e-6/K", "1/K", 1e-6), ("10⁻⁶ K⁻¹", "ppm/°C", 1.0), ("vol%", "-", 0.01), ("kEUR", "EUR each", 1e3),
        ("EUR/year", "EUR/d", 1.0 / 365.25), ("rpm", "rad/s", std::f64::consts::TAU / 60.0),
        ("Hz", "rpm", 60.0), ("1/min", "RPM", 1.0), ("L/h", "m3/s at inlet", 1e-3 / 3600.0),
        ("W/mK", "W/(m K)", 1.0), ("W/m²K", "W m-2 K-1", 1.0), ("kJ/kg.K", "J/g/K", 1.0),
        ("J/(kg*°C)", "J/kgK", 1.0), ("1e-6 Pa s", "mPa s", 1e-3), ("cm3/(g MPa)", "m3/(kg Pa)", 1e-9),
        ("Minuten", "segundos", 60.0), ("millivolts", "VDC", 1e-3), ("Newtons", "kg m s^(-2)", 1.0),
        ("msec", "Seconds", 1e-3), ("KW", "W", 1e3), ("mmH2O", "Pa", 9.806_65), ("mB", "hPa", 1.0),
        ("litres per minute", "L/h", 60.0), ("mAh", "C", 3.6), ("kOe", "A/m", 79_577.471_546),
        ("N-m", "mNm", 1e3), ("MSEC", "MSEC", 1.0), ("ln(mPa s)", "ln(mPa  s)", 1.0),
    ];
    for (from, to, expected) in cases {
        let got = convert(1.0, from, to, Absolute);
        assert!((got / expected - 1.0).abs() < 1e-9, "1 {from} is {got} {to}, expected {expected}");
    }
}

#[test]
fn decimal_conversions_are_exact() {
    assert_eq!(convert(9.0, "mm", "m", Absolute), 0.009);
    assert_eq!(convert(90.0, "s", "min", Absolute), 1.5);
    assert_eq!(convert(0.1, "°F", "degF", Absolute), 0.1);
}

#[test]
fn a_temperature_is_told_from_a_difference() {
    for celsius in
        ["degC", "°C", "ºC", "deg C", "Deg. C", "℃", "C", "° C", "degrees Celsius", "graus C", "oC"]
    {
        assert_eq!(convert(20.0, celsius, "K", Absolute), 293.15, "{celsius}");
        assert_eq!(convert(20.0, celsius, "K", Difference), 20.0, "{celsius}");
        assert_eq!(difference_unit(celsius), "K");
    }
    assert!((convert(-40.0, "degF", "degC", Absolute) + 40.0).abs() < 1e-12);
    assert!((convert(273_150.0, "mK", "degC", Absolute)).abs() < 1e-9);
    assert_eq!(convert(5.0, "Δ°C", "K", Absolute), 5.0);
    assert_eq!(convert(60.0, "°C/min", "K/s", Absolute), 1.0);
    let there = Conversion::between("degF", "K", Absolute).unwrap();
    assert!((there.inverse().apply(there.apply(70.0)) - 70.0).abs() < 1e-12);
}

#[test]
fn refusals_name_the_cause() {
    let message = |from, to| Conversion::between(from, to, Absolute).unwrap_err().to_string();
    assert_eq!(message("kg", "mm"), "cannot convert `kg` (a mass) to `mm` (a length)");
    assert!(message("furlong/s", "m/s").starts_with("unknown unit `furlong` in `furlong/s`"));
    assert!(message("W/(m K", "W").contains("not closed"));
    assert!(message("2", "-").contains("power of ten"));
    for (from, to) in [("deg", "%"), ("USD", "EUR"), ("dB", "-"), ("MSEC", "s"), ("barg", "bar")] {
        assert!(Conversion::between(from, to, Absolute).is_err(), "{from} to {to}");
    }
    assert!(!message("\u{1b}[2J", "m").contains('\u{1b}'));
}

#[test]
fn quantities_split_into_number_and_unit() {
    assert_eq!(parse_quantity(" 0.5 mm "), Ok((0.5, Some("mm"))));
    assert_eq!(parse_quantity("5EUR"), Ok((5.0, Some("EUR"))));
    assert_eq!(parse_quantity("-1e-3"), Ok((-1e-3, None)));
    assert_eq!(parse_quantity("−5%"), Ok((-5.0, Some("%"))));
    assert!(matches!(parse_quantity("1,5 mm"), Err(UnitError::DecimalComma { .. })));
    for text in ["", "mm", "nan", "inf", "1e999", "1.2.3", "-"] {
        assert!(matches!(parse_quantity(text), Err(UnitError::NotANumber { .. })), "{text}");
    }
}

#[test]
fn pretty_units_mean_the_same() {
    let cases = [
        ("degC", "°C"),
        ("uOhm m", "µΩ m"),
        ("W/(m^2 K)", "W/(m² K)"),
        ("1e-6 m2/s", "1e-6 m²/s"),
        ("1e3 uV/K", "1e3 µV/K"),
        ("-", ""),
    ];
    for (plain, shown) in cases {
        assert_eq!(pretty(plain), shown);
        assert!(Conversion::between(plain, shown, Absolute).unwrap().is_identity());
    }
}

#[test]
fn alternatives_convert_to_their_unit() {
    for unit in ["°F", "min", "dbar", "rpm", "L/s", "kEUR", "Ω", "g/h", "T", "mm2"] {
        assert!(alternatives(unit).len() > 1, "{unit}");
        assert!(alternatives(unit).iter().all(|other| Conversion::between(unit, other, Absolute).is_ok()));
    }
    assert!(alternatives("parsec").is_empty());
}
