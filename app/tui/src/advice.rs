//! The layers below advise in command-line flags. This says the same in the dashboard's own terms.

const READING: &str = "in Data, press tab";
const MAPPING: &str = "in Data, press enter on the column";
const STUDYING: &str = "in Study, press e";
const PREPARING: &str = "in Data, press p";

/// What the dashboard calls the setting behind a flag, and the way there.
fn setting_of(flag: &str) -> Option<(String, &'static str)> {
    let (name, way) = match flag {
        "sheet" | "encoding" | "separator" | "decimal" | "header-line" | "units-line" | "first-line"
        | "last-line" | "date-order" | "clock" | "interval" | "missing" | "abscissa" => (flag, READING),
        "shift" | "offset" => (flag, PREPARING),
        "unit" => (flag, "in Data, press e on the column"),
        "map" => ("compared with", MAPPING),
        "x" => ("x axis", MAPPING),
        "param" => ("sets", MAPPING),
        "drive" => ("drives", MAPPING),
        "free" => ("add a parameter", "in Compare, press f"),
        "samples" => (flag, STUDYING),
        "max-runs" => ("most runs", STUDYING),
        _ => return None,
    };
    Some((format!("\"{}\"", name.replace('-', " ")), way))
}

/// Whether a flag's argument only shows its form, as `COLUMN=OUTPUT` does.
fn is_placeholder(word: &str) -> bool {
    ["COLUMN", "KEY", "=UNIT", "=LEVEL"].iter().any(|form| word.contains(form))
}

/// Names settings in place of flags, and ends each line that did so with the keys that lead there. Flags with
/// no counterpart stay, as does whatever is quoted from a file in backticks.
pub fn in_keys(message: &str) -> String {
    let message = message.replace("set `path` to where it is now", "press F in Data to say where it is now");
    message.split('\n').map(line_in_keys).collect::<Vec<_>>().join("\n")
}

fn line_in_keys(line: &str) -> String {
    let (mut told, mut ways) = (String::new(), Vec::new());
    let mut rest = line;
    while let Some((before, after)) = rest.split_once("--") {
        told += before;
        let starts_a_word = told.is_empty() || told.ends_with([' ', '(']);
        let is_quoted = told.matches('`').count() % 2 == 1;
        let end = after.find(|letter: char| !letter.is_alphanumeric() && letter != '-');
        let (flag, tail) = after.split_at(end.unwrap_or(after.len()));
        match setting_of(flag).filter(|_| starts_a_word && !is_quoted) {
            Some((name, way)) => {
                told += &name;
                ways.extend((!ways.contains(&way)).then_some(way));
                rest = without_placeholder(tail);
            }
            None => {
                told += "--";
                rest = after;
            }
        }
    }
    told += rest;
    if ways.is_empty() { told } else { format!("{told} [{}]", ways.join("; ")) }
}

fn without_placeholder(tail: &str) -> &str {
    let Some(argument) = tail.strip_prefix(' ') else { return tail };
    let end = match argument.strip_prefix('\'') {
        Some(quoted) => quoted.find('\'').map(|at| at + 2),
        None => argument.find([' ', ',', ';', ')']),
    };
    let (word, rest) = argument.split_at(end.unwrap_or(argument.len()));
    if is_placeholder(word) { rest } else { tail }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Harness;

    #[test]
    fn a_flag_becomes_a_setting_and_the_way_to_it() {
        assert_eq!(
            in_keys("say it with --map COLUMN=OUTPUT\n  `T1` could be a"),
            "say it with \"compared with\" [in Data, press enter on the column]\n  `T1` could be a"
        );
        assert_eq!(
            in_keys("left out (--header-line 9 reads it; --last-line reads on)"),
            "left out (\"header line\" 9 reads it; \"last line\" reads on) [in Data, press tab]"
        );
        assert_eq!(
            in_keys("with --unit 'T 1=UNIT' --offset 'T 1=LEVEL'"),
            "with \"unit\" \"offset\" [in Data, press e on the column; in Data, press p]"
        );
    }

    #[test]
    fn the_users_text_and_flags_of_the_program_stay() {
        for text in ["no column `a --map b`", "run--x.csv", "--x2 -- ---", "--plugins PATH", "--set room=20"]
        {
            assert_eq!(in_keys(text), text);
        }
    }

    #[test]
    fn no_view_advises_a_flag_for_an_awkward_file() {
        let unmappable = "a,b,c\n0,1,2\n1,2,3\n2,3,5\n";
        let repeated =
            "time [min],temperature [degC]\n0,20\n1,30\ntime [min],temperature [degC]\n2,40\n3,50\n";
        for (contents, advice) in [(unmappable, "press enter"), (repeated, "press tab")] {
            let mut harness = Harness::example().sized(300, 60);
            let path = harness.write_file("awkward.csv", contents);
            harness.keys("o").give_path(&path);
            for view in ["2", "1", "5", "3"] {
                harness.keys(view).assert_lacks(" --").assert_lacks("(--");
            }
            harness.assert_shows(advice);
        }
    }
}
