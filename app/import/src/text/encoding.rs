//! Tells a file's encoding from its first bytes, and text from what is not.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252,
};

use crate::findings::Findings;
use crate::{Problem, SettingError, Topic};

const EXPORT: &str = "export it as CSV from the program that wrote it";
const SIGNATURES: &[(&[u8], &str, &str)] = &[
    (b"\xd0\xcf\x11\xe0", "an old or encrypted Office file", "save it as xlsx or CSV"),
    (b"\x1f\x8b", "a gzip archive", "unpack it first"),
    (b"%PDF", "a PDF document", "copy its table into a text file"),
    (b"\x89PNG", "a picture", "digitise its curves to CSV first"),
    (b"\xff\xd8\xff", "a picture", "digitise its curves to CSV first"),
    (b"TDSm", "a TDMS file", EXPORT),
    (b"\x89HDF", "an HDF5 file", EXPORT),
    (b"MATLAB 5.0 MAT", "a MAT file", EXPORT),
    (b"PAR1", "a Parquet file", EXPORT),
    (b"\xff\xfe\0\0", "UTF-32 text", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32 text", "save it as UTF-8"),
];

pub(crate) fn encoding_named(label: &str) -> Result<&'static Encoding, SettingError> {
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    known(label).or_else(|| known(&label.replace('-', ""))).ok_or_else(|| {
        SettingError::new(label, "an encoding such as utf-8, utf-16le, windows-1252 or shift_jis")
    })
}

pub(crate) fn detect_encoding(start: &[u8], findings: &mut Findings) -> Result<&'static Encoding, Problem> {
    if let Some(&(_, what, advice)) = SIGNATURES.iter().find(|(signature, ..)| start.starts_with(signature)) {
        return Err(Problem::Binary { what, advice });
    }
    let (encoding, reason) = if let Some((encoding, _)) = Encoding::for_bom(start) {
        (encoding, "byte-order mark")
    } else if let Some(label) = &findings.settings.encoding {
        (encoding_named(label)?, "as set")
    } else if let Some(encoding) = utf16_without_mark(start) {
        (encoding, "every other byte is zero")
    } else if is_mostly_utf8(start) {
        (UTF_8, "valid as such")
    } else {
        (code_page(start), "not UTF-8; the likeliest code page")
    };
    findings.guess(Topic::Encoding, encoding.name().to_lowercase(), reason);
    Ok(encoding)
}

fn utf16_without_mark(start: &[u8]) -> Option<&'static Encoding> {
    let pairs = start.chunks_exact(2).take(2000);
    let is_usual = |zero: usize| {
        pairs.clone().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() * 3 > pairs.len() * 2
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(zero, _)| is_usual(zero)).map(|(_, encoding)| encoding)
}

/// One stray byte does not turn the degree signs of a UTF-8 file into something else.
fn is_mostly_utf8(start: &[u8]) -> bool {
    let Err(error) = str::from_utf8(start) else {
        return true;
    };
    let is_cut_short = error.error_len().is_none() && error.valid_up_to() > 1000;
    let (mut wide, mut invalid) = (0, 0);
    for chunk in start.utf8_chunks() {
        wide += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += usize::from(!chunk.invalid().is_empty());
    }
    is_cut_short || wide >= invalid
}

fn code_page(start: &[u8]) -> &'static Encoding {
    let has_before_celsius = |byte: u8| start.windows(2).any(|pair| pair == [byte, b'C']);
    let is_alone =
        |at: usize| start.get(at + 1).is_none_or(u8::is_ascii) && (at == 0 || start[at - 1].is_ascii());
    let high = || start.iter().enumerate().filter(|(_, byte)| !byte.is_ascii());
    // A few signs of units are too little for statistics, and they sit at the same places in most code pages.
    if high().all(|(at, byte)| b"\xb0\xb1\xb2\xb3\xb5\xb7\xba\xa0".contains(byte) && is_alone(at)) {
        return WINDOWS_1252;
    }
    if high().any(|(at, &byte)| byte == 0xa1 && is_alone(at)) && has_before_celsius(0xa1) {
        return MACINTOSH;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for line in start.split_inclusive(|&byte| byte == b'\n').filter(|line| !line.is_ascii()).take(200) {
        detector.feed(line, false);
    }
    let guess = detector.guess(None, Utf8Detection::Deny);
    // Statistics on a few letters confuse the code pages; the one that shows a degree sign is the right one.
    let has_lone_sign = high().any(|(at, _)| start[at..].starts_with(b"\xb0C") && is_alone(at));
    let rivals: &[_] = if has_lone_sign {
        &[WINDOWS_1252]
    } else if guess.is_single_byte() {
        &[]
    } else {
        &[GBK, SHIFT_JIS, EUC_KR, BIG5]
    };
    let shows_degrees = |encoding: &&'static Encoding| {
        let text = encoding.decode_without_bom_handling(&start[..start.len().min(1 << 16)]).0;
        text.contains("°C") || text.contains('℃')
    };
    std::iter::once(guess).chain(rivals.iter().copied()).find(shows_degrees).unwrap_or(guess)
}

/// Refuses decoded text that is binary data or a document with a structure of its own.
pub(crate) fn refuse_binary(text: &str) -> Result<(), Problem> {
    let text = super::trim(text);
    let start = &text[..text.floor_char_boundary(4096)];
    let is_control = |c: &char| c.is_control() && !matches!(c, '\t' | '\n' | '\r' | '\u{c}' | '\u{1b}');
    let controls = start.chars().filter(is_control).count();
    let opening: String = start.chars().filter(|c| !c.is_whitespace()).take(10).collect();
    let opens_with = |any: &[&str]| any.iter().any(|mark| opening.to_lowercase().starts_with(mark));
    let what = if controls > 2 && controls * 25 > start.chars().count() {
        "binary data"
    } else if opens_with(&["<?xml", "<!doctype", "<html"]) {
        "an XML or HTML document"
    } else if opens_with(&["{\"", "[{\"", "[["]) {
        "JSON"
    } else {
        return Ok(());
    };
    Err(Problem::Binary { what, advice: EXPORT })
}

/// Undoes what a spreadsheet does when it opens UTF-8 as a code page and saves it again: `Â°C` is `°C`.
pub(crate) fn decoded_once(cell: &str) -> String {
    let (bytes, _, is_lossy) = WINDOWS_1252.encode(cell);
    super::trim(str::from_utf8(&bytes).ok().filter(|_| !is_lossy).unwrap_or(cell)).to_owned()
}
