//! The symbols, prefixes and spelled-out names (English, Portuguese, German) that units are made of.

use std::f64::consts::{PI, TAU};

use super::Unit;
use super::dimension::*;

pub(super) const ICE_POINT_KELVIN: f64 = 273.15;

struct Entry {
    /// Matched exactly.
    symbols: &'static str,
    /// Matched in any case, with or without a plural ending.
    words: &'static str,
    size: Size,
    takes_prefix: bool,
}

const fn metric(
    symbols: &'static str,
    words: &'static str,
    factor: f64,
    decade: i32,
    of: Dimension,
) -> Entry {
    Entry { symbols, words, size: Size::new(factor, decade, of), takes_prefix: true }
}

const fn plain(symbols: &'static str, words: &'static str, factor: f64, decade: i32, of: Dimension) -> Entry {
    Entry { symbols, words, size: Size::new(factor, decade, of), takes_prefix: false }
}

const CELSIUS: &str = "degc °c oc celsius centigrade degcelsius °celsius";
const FAHRENHEIT: &str = "degf °f fahrenheit degfahrenheit °fahrenheit";

#[rustfmt::skip]
const UNITS: &[Entry] = &[
    plain("", "count counts ratio fraction each box cycle sample int integer dimensionless unitless", 1.0, 0, NONE),
    plain("%", "percent pct prozent porcento vol% %vol wt% %wt mol% at% %rh rh% %ur %rf", 1.0, -2, NONE),
    plain("‰", "permille", 1.0, -3, NONE),
    plain("", "ppm microstrain", 1.0, -6, NONE),
    plain("", "ppb", 1.0, -9, NONE),
    metric("m", "meter metre metro", 1.0, 0, LENGTH),
    plain("", "micron", 1.0, -6, LENGTH),
    plain("in", "inch inches polegada zoll", 254.0, -4, LENGTH),
    plain("ft", "foot feet", 3048.0, -4, LENGTH),
    plain("mi", "mile", 1_609_344.0, -3, LENGTH),
    metric("g", "gram gramme grama gramm", 1.0, -3, MASS),
    plain("t", "tonne tonelada", 1.0, 3, MASS),
    plain("lbm", "lb pound", 45_359_237.0, -8, MASS),
    metric("s", "second sec seg segundo sekunde sek", 1.0, 0, TIME),
    plain("", "min minute minuto", 60.0, 0, TIME),
    plain("h", "hr hour hora stunde std", 3600.0, 0, TIME),
    plain("d", "day dia tag tage", 86_400.0, 0, TIME),
    plain("", "week semana woche", 604_800.0, 0, TIME),
    plain("", "yr year ano jahr jahre", 31_557_600.0, 0, TIME),
    metric("A Adc ADC Aac AAC Arms", "amp ampere ampère", 1.0, 0, CURRENT),
    metric("K", "kelvin degk °k deltak deltac deltadegc delta°c", 1.0, 0, TEMPERATURE),
    plain("C", CELSIUS, 1.0, 0, TEMPERATURE),
    plain("F", FAHRENHEIT, 5.0 / 9.0, 0, TEMPERATURE),
    plain("", "degr °r rankine deltadegf delta°f", 5.0 / 9.0, 0, TEMPERATURE),
    metric("mol", "mole", 1.0, 0, AMOUNT),
    metric("rad", "radian radiano", 1.0 / TAU, 0, ANGLE),
    plain("°", "deg degree grau grad", 1.0 / 360.0, 0, ANGLE),
    plain("U", "rev revolution turn", 1.0, 0, ANGLE),
    plain("", "rpm upm", 1.0 / 60.0, 0, ROTATION),
    plain("rps", "", 1.0, 0, ROTATION),
    metric("Hz", "hz hertz", 1.0, 0, FREQUENCY),
    metric("L l", "liter litre litro", 1.0, -3, VOLUME),
    plain("cc ccm", "", 1.0, -6, VOLUME),
    plain("gal", "gallon", 3_785_411_784.0, -12, VOLUME),
    plain("", "lpm", 1.0 / 60.0, -3, VOLUME_FLOW),
    plain("", "lph", 1.0 / 3600.0, -3, VOLUME_FLOW),
    plain("", "gpm", 3_785_411_784.0 / 60.0, -12, VOLUME_FLOW),
    plain("", "cfm", 28_316_846_592.0 / 60.0, -12, VOLUME_FLOW),
    plain("", "mph", 44_704.0, -5, SPEED),
    plain("kn", "knot", 1852.0 / 3600.0, 0, SPEED),
    metric("N", "newton", 1.0, 0, FORCE),
    metric("gf", "", 980_665.0, -8, FORCE),
    plain("", "lbf", 4.448_221_615_260_5, 0, FORCE),
    metric("Pa", "pa pascal", 1.0, 0, PRESSURE),
    metric("bar bara", "bar", 1.0, 5, PRESSURE),
    plain("mB mb", "mbar", 1.0, 2, PRESSURE),
    plain("db", "dbar", 1.0, 4, PRESSURE),
    plain("", "atm", 101_325.0, 0, PRESSURE),
    plain("", "psi psia", 6_894.757_293_168_361, 0, PRESSURE),
    metric("Torr", "torr", 101_325.0 / 760.0, 0, PRESSURE),
    plain("", "mmhg", 133.322_387_415, 0, PRESSURE),
    plain("", "inhg", 3_386.388_640_341, 0, PRESSURE),
    metric("mWater mca mWS", "", 9_806.65, 0, PRESSURE),
    metric("J Nm Ws", "joule", 1.0, 0, ENERGY),
    plain("", "kj", 1.0, 3, ENERGY),
    metric("Wh", "wh watthour", 3600.0, 0, ENERGY),
    metric("cal", "calorie caloria", 4184.0, -3, ENERGY),
    plain("", "btu", 1_055.055_852_62, 0, ENERGY),
    metric("W VA", "watt", 1.0, 0, POWER),
    plain("", "hp", 745.699_871_582_270_2, 0, POWER),
    metric("Pas", "poiseuille", 1.0, 0, VISCOSITY),
    plain("cP", "centipoise", 1.0, -3, VISCOSITY),
    plain("cSt", "centistokes", 1.0, -6, DIFFUSIVITY),
    metric("C As", "coulomb", 1.0, 0, CHARGE),
    metric("Ah", "", 3600.0, 0, CHARGE),
    metric("V Vdc VDC Vac VAC Vrms", "volt", 1.0, 0, VOLTAGE),
    metric("Ω Ohm ohm OHM", "ohm", 1.0, 0, RESISTANCE),
    metric("S", "siemens", 1.0, 0, CONDUCTANCE),
    metric("F", "farad", 1.0, 0, CAPACITANCE),
    metric("H", "henry", 1.0, 0, INDUCTANCE),
    metric("Wb", "weber", 1.0, 0, MAGNETIC_FLUX),
    metric("T", "tesla", 1.0, 0, FLUX_DENSITY),
    metric("G", "gauss", 1.0, -4, FLUX_DENSITY),
    metric("Oe", "oersted", 250.0 / PI, 0, FIELD_STRENGTH),
    metric("emu", "emu", 1.0, -3, MAGNETIC_MOMENT),
    plain("cd lm", "candela lumen", 1.0, 0, LUMINOUS),
    metric("lx", "lux", 1.0, 0, ILLUMINANCE),
    metric("EUR €", "eur euro", 1.0, 0, EURO),
    metric("USD $", "usd dollar", 1.0, 0, DOLLAR),
    metric("GBP £", "gbp", 1.0, 0, POUND),
    metric("BRL R$", "brl", 1.0, 0, REAL),
];

// A capital K is no SI prefix, but KW, Kg and KJ can mean nothing else.
const PREFIXES: &[(&str, &str, i32)] = &[
    ("G", "giga", 9),
    ("M", "mega", 6),
    ("k K", "kilo quilo", 3),
    ("h", "hecto hekto", 2),
    ("d", "deci dezi", -1),
    ("c", "centi zenti centí", -2),
    ("m", "milli mili milis milí", -3),
    ("u µ", "micro mikro micros", -6),
    ("n", "nano", -9),
    ("p", "pico piko", -12),
];

fn lists(list: &str, name: &str) -> bool {
    !name.is_empty() && list.split(' ').any(|item| item == name)
}

impl Entry {
    fn has_word(&self, lower: &str) -> bool {
        lists(self.words, lower)
            || ["s", "n"].iter().filter_map(|end| lower.strip_suffix(end)).any(|stem| {
                // The shortest names have no plural: "pan" is not pascals.
                (stem.len() > 2 || lower == "hrs" || lower == "lbs") && lists(self.words, stem)
            })
    }
}

/// The size of one name, such as `kPa` or `Sekunden`.
pub(super) fn size_of(name: &str) -> Option<Size> {
    let lower = name.to_lowercase();
    let whole = UNITS.iter().find(|entry| lists(entry.symbols, name));
    // Case tells milli from mega, so a prefixed symbol goes before a word in any case.
    whole.map(|entry| entry.size).or_else(|| prefixed_symbol(name)).or_else(|| {
        let word = UNITS.iter().find(|entry| entry.has_word(&lower));
        word.map(|entry| entry.size).or_else(|| prefixed_word(name, &lower))
    })
}

fn with_prefix(decade: i32, is_match: impl Fn(&Entry) -> bool) -> Option<Size> {
    let entry = UNITS.iter().find(|entry| entry.takes_prefix && is_match(entry))?;
    Some(Size { decade: entry.size.decade + decade, ..entry.size })
}

fn prefixed_symbol(name: &str) -> Option<Size> {
    PREFIXES.iter().find_map(|&(symbols, _, decade)| {
        let rest = symbols.split(' ').find_map(|symbol| name.strip_prefix(symbol))?;
        with_prefix(decade, |entry| lists(entry.symbols, rest))
    })
}

/// `millivolts`, and mixtures such as `msec` or `kOhms`.
fn prefixed_word(name: &str, lower: &str) -> Option<Size> {
    PREFIXES.iter().find_map(|&(symbols, words, decade)| {
        let after_word = words.split(' ').filter_map(|word| lower.strip_prefix(word)).map(str::to_owned);
        // In MSEC the capital says nothing about milli or mega.
        let is_shouted = name.starts_with('M') && !name.chars().any(char::is_lowercase);
        let after_symbol = symbols.split(' ').filter(|_| !is_shouted).filter_map(|s| name.strip_prefix(s));
        let mut rests = after_word.chain(after_symbol.map(str::to_lowercase));
        rests.find_map(|rest| with_prefix(decade, |entry| entry.has_word(&rest)))
    })
}

/// What a temperature scale that stands alone reads at the ice point. Differences (`delta degC`) have none.
pub(super) fn ice_point(name: &str, size: Size) -> Option<f64> {
    let lower = name.to_lowercase();
    if size.dimension != TEMPERATURE || lower.starts_with("delta") {
        None
    } else if name == "C" || lists(CELSIUS, &lower) {
        Some(0.0)
    } else if name == "F" || lists(FAHRENHEIT, &lower) {
        Some(32.0)
    } else {
        let (kelvin, own) = Size::new(1.0, 0, TEMPERATURE).ratio_to(size);
        Some(ICE_POINT_KELVIN * kelvin / own).filter(|ice| *ice >= ICE_POINT_KELVIN)
    }
}

/// The coulomb or the farad, for a lone `C` or `F`.
pub(super) fn electrical(text: &str) -> Option<Unit> {
    let dimension = match text.trim() {
        "C" => CHARGE,
        "F" => CAPACITANCE,
        _ => return None,
    };
    Some(Unit { size: Size::new(1.0, 0, dimension), ice_point: None, logarithm: None })
}
