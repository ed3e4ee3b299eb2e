//! Keeps `include/bancada.h` in step with the Rust side of the ABI.

use std::mem::offset_of;

use bancada_sdk::boundary::abi::{self, Host, Numbers, PluginTable, Request, Text};

const HEADER: &str = include_str!("../include/bancada.h");

/// The header without comments, one statement or directive to an entry, with spaces folded.
fn statements() -> Vec<String> {
    let mut parts = HEADER.split("/*");
    let start = parts.next().into_iter();
    let code: String = start.chain(parts.filter_map(|part| Some(part.split_once("*/")?.1))).collect();
    code.lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .filter(|line| !line.is_empty())
        .collect()
}

#[test]
fn the_constants_agree() {
    macro_rules! constants {
        ($($name:ident)*) => { [$(format!("#define BANCADA_{} {}", stringify!($name), abi::$name)),*] };
    }
    let rust = constants!(
        VERSION STATUS_OK STATUS_INVALID STATUS_FAILED STATUS_CANCELLED STATUS_PANICKED
        MESSAGE_ERROR MESSAGE_WARNING MESSAGE_NOTE MESSAGE_LOG SCALARS_ONLY
    );
    let c: Vec<_> = statements()
        .into_iter()
        .filter(|line| line.starts_with("#define") && line != "#define BANCADA_H")
        .collect();
    assert_eq!(c, rust);
    assert!(statements().contains(&format!("const BancadaPlugin *{}(void);", abi::ENTRY_SYMBOL)));
}

/// Each field's name and offset, and the struct's size, by C's rules for the types that the header uses.
fn c_layout(name: &str) -> (Vec<(String, usize)>, usize) {
    const WORD: usize = size_of::<usize>();
    let opening = format!("typedef struct {name} {{");
    let lines = statements()
        .into_iter()
        .skip_while(|line| *line != opening)
        .skip(1)
        .take_while(|line| !line.starts_with('}'));
    let mut end = 0usize;
    let fields = lines.map(|line| {
        let size = match line.split(' ').next().unwrap_or_default() {
            _ if line.contains('*') => WORD,
            "uint32_t" => 4,
            "size_t" => WORD,
            other => c_layout(other).1,
        };
        let declarator = line.split([')', ';']).next().unwrap_or_default();
        let offset = end.next_multiple_of(size.min(WORD));
        end = offset + size;
        (declarator.rsplit([' ', '*']).next().unwrap_or_default().to_owned(), offset)
    });
    (fields.collect(), end.next_multiple_of(WORD))
}

#[test]
fn the_structs_agree() {
    macro_rules! layout {
        ($type:ty: $($field:ident)*) => {
            (vec![$((stringify!($field).to_owned(), offset_of!($type, $field))),*], size_of::<$type>())
        };
    }
    assert_eq!(c_layout("BancadaText"), layout!(Text: data length));
    assert_eq!(c_layout("BancadaNumbers"), layout!(Numbers: data length));
    assert_eq!(c_layout("BancadaRequest"), layout!(Request: size flags model parameters abscissae));
    assert_eq!(c_layout("BancadaHost"), layout!(Host: size state manifest progress message scalars column));
    assert_eq!(c_layout("BancadaPlugin"), layout!(PluginTable: abi_version size describe run));
}
