//! Finding the table, its names and its units.

use bancada_import::{LineRole, Topic};
use bancada_sdk::manifest::DataKind;

use crate::support::{check, read, read_with, settings, shown};

const PLAIN: &str = "t [s]: 0 1 2 | T [°C]: 20.5 21 22.25";

#[test]
fn one_table_in_many_dialects() {
    let files = [
        "\"t [s],T [°C]\"\n\"0,20.5\"\n\"1,21\"\n\"2,22.25\"\n",
        "t [s],T [°C];;\n0,20.5;;\n1,21;;\n2,22.25;;\n",
        "t [s],T [°C]\n-,-\n0,20.5 ± 0.1\n1,21 # checked\n2,22.25\n",
        "Sig1\tt (s)\nSig2\tT (°C)\nStartOfData\n0\t20.5\n1\t21\n2\t22.25\n",
        "# Column 1: t [s]\n# Column 2: T [°C]\n0 20.5\n1 21\n2 22.25\n",
        "Horizontal Units,S\nVertical Units,°C\nLabel,\nt,T\n0,20.5\n1,21\n2,22.25\n",
        "t [s],T [°C]\n0,20.5\n1,21\n2,22.25",
        "t (s);T (°C);\r\n0;20,5;\r\n1;21;\r\n2;22,25;\r\n\r\n;;\r\n",
        "t/s\tT/°C\r0\t20.5\r1\t21\r2\t22.25\r",
        "t / s | T / °C\r\r\n0 | 20.5\r\r\n1 | 21\r\r\n2 | 22.25\r\r\n\u{1a}",
        "| t [s] | T [°C] |\n|---|---|\n| 0 | 20.5 |\n| 1 | 21 |\n| 2 | 22.25 |\n",
        "  t [s]   T [°C]\n  -----   ------\n      0     20.5\n      1       21\n      2    22.25\n",
        "# t [s] T [°C]\n0 20.5\n1 21\n# paused\n2 22.25\n",
        "# t [s], T [°C]\n0\t20.5\n1\t21\n2\t22.25\n",
        "ï»¿t [s],T [Â°C]\n0,20.5\n1,21\n2,22.25\n",
        "sep=;\nt;T\n[s];[°C]\n0;20.5\n1;21\n2;22.25\n",
        "t,T\ns,°C\n0,20.5\n\n1,21\n2,22.25\n",
        "#t,T\ns,°C\n0,20.5\n1,21\n2,22.25\n",
        "\"t, s\", \"T in °C\"\n\"0\", \"20,5\"\n\"1\", \"21\"\n\"2\", \"22,25\"\n",
        "\"t\n(s)\",\"T\n(°C)\"\n0,20.5\n1,21\n2,22.25\n",
        "Heat run 7, second try\nOperator:,x\nGain,10\nRange,2.5\nOffset,0.125\n\nt [s],T [°C]\n0,20.5\n1,21\n2,22.25\n",
        ",,\n,t [s],T [°C]\n,0,20.5\n,1,21\n,2,22.25\n",
        "t [s],T [°C],,Mass,5\n0,20.5,,Rig,B\n1,21,,,\n2,22.25,,,\n",
        "t,T\n0 s,20.5 °C\n1 s,21°C\n2000 ms,22.25 °C\n",
        "t=0 s, T=20.5 °C\nt=1 s, T=21 °C\nt=2 s, T=22.25 °C\n",
        "t: 0 s T: 20.5 °C\nt: 1 s T: 21 °C\nt: 2 s T: 22.25 °C\n",
        "t [s],T,Unit\n0,20.5,°C\n1,21,°C\n2,22.25,°C\n",
        "t [s],T [°C]\nSensor ready\n0,20.5\n1,21\n2,22.25\n",
        "\u{1b}[32mt [s],T [°C]\u{1b}[0m\n0,\u{1b}[1m20.5\u{1b}[0m\n1,21\n2,22.25\n\0\0\0",
        "t [s],T [°C],note\n0,20.5,\"two\nlines, one cell\"\n1,21,a 5\" pipe\n2,22.25,\"said \"\"hot\"\"\"\n",
        "t [s],T [°C],note\n0,20.5,\"never closed\n1,21,ok\n2,22.25,ok\n",
    ];
    check(&files.map(|file| (file, PLAIN, "")), shown);
}

#[test]
fn lines_that_are_no_rows_are_left_out_and_reported() {
    let cases = [
        ("about 0,20\n0,20.5\n1,21\n2,22.25\n", "left out line 2"),
        ("0,20.5\n1,21\n2,22.25\n\n,21.25\n", "1 line below the table"),
        ("0,20.5\nlink lost\n1,21\n2,22.25\n", "left out 1 line among the rows, the first on line 3"),
        ("0,20.5\nPaused, wait\n1,21\n2,22.25\n", "line 3"),
        ("0,20.5\n1,21\n2,22.25\nMean,21.25\nMax,22.25\n", "2 lines below the table"),
        ("0,20.5\n1,21\n2,22.25\n3", "ends in mid-row"),
        ("0,20.5\nt [s],T [°C]\n1,21\n2,22.25\n", "header comes again on line 3"),
        ("0,20.5\n\nLogger,v2\nRate,10\nt [s],T [°C]\n1,21\n2,22.25\n", "header comes again"),
        ("0,20.5\n1,21\n2,22.25\n\nI [A],V [V]\n1,5\n2,9\n", "another table starts on line 6"),
        ("0,20.5\n1,21\n2,22.25\n# t [s],p [bar],T [°C]\n3,5\n", "another table starts on line 5"),
        ("0,20.5\n1,21,7\n2,22.25\n", "more cells"),
    ];
    let files = cases.map(|(rows, _)| format!("t [s],T [°C]\n{rows}"));
    let cases: Vec<_> =
        files.iter().zip(cases).map(|(file, (_, warning))| (file.as_str(), PLAIN, warning)).collect();
    check(&cases, shown);
}

#[test]
fn headers_of_every_shape() {
    check(
        &[
            ("1,5.5\n2,6.5\n", "column 1: 1 2 | column 2: 5.5 6.5", ""),
            ("Operator,Ana\nt,V\n0,1.5\n", "t: 0 | V: 1.5", ""),
            (
                "Ch,A,B\nRatio,1.0E+00,1.0E+00\nTime,A[C],B[V]\n0,1.5,2\n",
                "Time: 0 | A [C]: 1.5 | B [V]: 2",
                "",
            ),
            ("Time (mS),Min,Re(Z)/Ohm\n0,1.5,2\n", "Time [ms]: 0 | Min: 1.5 | Re(Z) [Ohm]: 2", ""),
            ("Elapsed Time (m),V\n0,1.5\n", "Elapsed Time [min]: 0 | V: 1.5", ""),
            ("TIME [S],V\n0,1.5\n", "TIME [s]: 0 | V: 1.5", ""),
            ("n,Value,Unit\n0,900,mV\n1,1.5,V\n", "n: 0 1 | Value [mV]: 900 1500", ""),
            ("when,Unit,Value\n10:00:00,C,20.5\n", "when [s]: 0 | Value [C]: 20.5", ""),
            ("Temp: 20.5\nHum: 40\nTemp: 21\nHum: 41\n", "Temp: 20.5 _ 21 _ | Hum: _ 40 _ 41", ""),
            (
                "10:00:00.0 -> T: 20.5\n10:00:01.0 -> H: 40\n10:00:02.0 -> T: 21\n",
                "time [s]: 0 1 2 | T: 20.5 _ 21 | H: _ 40 _",
                "",
            ),
            (
                "t,0,1,2,3,4,5\nT,9,8,7,6,5,4.5\n",
                "column 2: 0 9 | column 3: 1 8 | column 4: 2 7 | column 5: 3 6 | column 6: 4 5 | column 7: 5 4.5",
                "transpose",
            ),
            ("T\n20.5\n21\n", "T: 20.5 21", ""),
            ("x,T,T,,T_2\n0,1,2,3,4.5\n", "x: 0 | T: 1 | T_3: 2 | column 4: 3 | T_2: 4.5", ""),
            ("Time,101,102\n0,1.5,2\n1,2.5,3\n", "Time: 0 1 | 101: 1.5 2.5 | 102: 2 3", ""),
            ("Time,101\n0,1.5\n1,2.5\n", "Time: 0 1 | 101: 1.5 2.5", ""),
            (
                ",Inlet,,Outlet,\nt,T,p,T,p\n0,1,2,3,4.5\n",
                "t: 0 | Inlet T: 1 | Inlet p: 2 | Outlet T: 3 | Outlet p: 4.5",
                "",
            ),
            (
                "No,CH1,CH2\nRange,10,20\nUnit,mV,°C\n1,1.5,2\n2,2.5,3\n",
                "No: 1 2 | CH1 [mV]: 1.5 2.5 | CH2 [°C]: 2 3",
                "",
            ),
            (
                "Time,Channel A,Channel B\n(ms),(V),(mV)\n\n0,1.5,2\n",
                "Time [ms]: 0 | Channel A [V]: 1.5 | Channel B [mV]: 2",
                "",
            ),
            ("n,ratio,p,q\n,,bar,\n1,0.5,2,3\n", "n: 1 | ratio: 0.5 | p [bar]: 2 | q: 3", ""),
            (
                "time_s,temp_C,T_A,current_A\n0,1,2,3.5\n",
                "time_s [s]: 0 | temp_C [C]: 1 | T_A: 2 | current_A [A]: 3.5",
                "",
            ),
            (
                "t,T (in),T (out),Temp B,Temp C\n0,1,2,3,4.5\n",
                "t: 0 | T (in): 1 | T (out): 2 | Temp B: 3 | Temp C: 4.5",
                "",
            ),
            (
                "x,dT/dt,V/I,U/V,a[0],Flow l/min\n0,1,2,3,4,5.5\n",
                "x: 0 | dT/dt: 1 | V/I: 2 | U [V]: 3 | a[0]: 4 | Flow [l/min]: 5.5",
                "",
            ),
            ("K, J/mol K\n3.5, 0.2\n", "K [K]: 3.5 | J/mol K [J/mol K]: 0.2", ""),
            (
                "% T (K)     Electric potential\n323.15      -1.5E-4\n",
                "T [K]: 323.15 | Electric potential: -0.00015",
                "",
            ),
            ("item,size,unit\nmagnet,40 x 20,mm\ngap,2,mm\nwidth,4,mm\n", "size [mm]: _ 2 4", "no number"),
            ("Durée (mn);Температура, К\n0;1,5\n", "Durée [min]: 0 | Температура [K]: 1.5", ""),
            ("timeMs,tempF\n0,1.5\n", "timeMs [ms]: 0 | tempF [F]: 1.5", ""),
            ("0 temp=23.5'C\n1 temp=24.0'C\n", "column 1: 0 1 | temp [°C]: 23.5 24", ""),
            ("\"t\" \"T\"\n\"1\" 0.5 20\n\"2\" 1.5 21\n", "row: 1 2 | t: 0.5 1.5 | T: 20 21", ""),
            ("test,on_time\n1,00:05:00\n2,01:40:00\n", "test: 1 2 | on_time [s]: 300 6000", ""),
            ("n,V,range\n0,940,mV\n1,1.5,V\n", "n: 0 1 | V [mV]: 940 1500", ""),
            ("shape,Nu\nsphere,3.5\ncube,3.25\n", "Nu: 3.5 3.25", ""),
            (
                "item,value,unit\ngap,2,mm\nmagnet,40 x 20,mm\nlength,50,mm\nwidth,4,mm\n",
                "value [mm]: 2 _ 50 4",
                "no number",
            ),
            ("test,T\n1,20.5\nref,21\n3,22\n", "test: 1 _ 3 | T: 20.5 21 22", "no number"),
            ("t,heater,T\n0,off,20.5\n1,ON,21\n", "t: 0 1 | heater: 0 1 | T: 20.5 21", ""),
            (
                "5,22.5\n1,20.5,30\n2,21,31\n3,22,32\n",
                "column 1: 1 2 3 | column 2: 20.5 21 22 | column 3: 30 31 32",
                "left out 1 line from line 1",
            ),
        ],
        shown,
    );
}

#[test]
fn a_blank_in_an_aligned_table_shifts_nothing() {
    let file = "  t     A     B\n  0   1.5   2.5\n  1         3.5\n  2   1.7   4.5\n";
    check(
        &[
            ("t   A\n0.5   #N/A\n1.5   #N/A\n", "t: 0.5 1.5 | A: _ _", ""),
            (file, "t: 0 1 2 | A: 1.5 _ 1.7 | B: 2.5 3.5 4.5", ""),
            (
                "t A B\n0 1.5 2.5\n1 3.5\n2 1.7 4.5\n",
                "t: 0 1 2 | A: 1.5 3.5 1.7 | B: 2.5 _ 4.5",
                "any may be the missing",
            ),
        ],
        shown,
    );
}

#[test]
fn settings_beside_the_samples_give_the_units() {
    let file =
        "Record Length,3,,0.0,1.5,\nVertical Units,V,,0.5,2.5,\nHorizontal Units,s,,1.0,3.5,\n,,,1.5,4.5,\n";
    assert_eq!(shown(&read(file)), "time [s]: 0 0.5 1 1.5 | column 5 [V]: 1.5 2.5 3.5 4.5");
}

#[test]
fn runs_side_by_side_each_have_their_abscissa() {
    let along = |file: &str| {
        let data = read(file);
        (0..data.columns.len()).map(|column| data.abscissa_of(column)).collect::<Vec<_>>()
    };
    assert_eq!(along("Run 1,,Run 2,\nX,Y,X,Y\n0,1,0.5,2\n1,2,,\n"), [0, 0, 2, 2]);
    assert_eq!(along("Run 1: Time,Run 1: T,Run 2: Time,Run 2: T\n0,1,0.5,2\n1,2,1.5,3\n"), [0, 0, 2, 2]);
    assert_eq!(along("t1,T1,t2,T2\n0,1,0.5,2\n1,2,1.5,3\n"), [0, 0, 2, 2]);
    assert_eq!(along("Probe 1,Probe 2,Probe 3,Probe 4\n0,1,0.5,2\n"), [0; 4]);
    assert_eq!(along("0,1,0.5,2\n1,2,1.5,3\n"), [0; 4]);
}

#[test]
fn the_abscissa_is_time_but_not_a_duration() {
    let along = |file: &str| read(file).abscissa_column().name.clone();
    assert_eq!(along("Sample,T,Time (s)\n1,20,0.5\n2,19,1\n"), "Time");
    assert_eq!(along("test,T,on_time [min]\n1,40.5,5\n2,90,100\n"), "test");
}

#[test]
fn every_encoding_gives_the_same_names() {
    let text = "Pressão [bar];Wärme [°C]\n1,5;20\n";
    let utf16 = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect()
    };
    let files: [Vec<u8>; 5] = [
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        text.chars().map(|letter| letter as u8).collect(),
    ];
    for file in files {
        assert_eq!(shown(&read(file)), "Pressão [bar]: 1.5 | Wärme [°C]: 20");
    }
    assert_eq!(shown(&read(b"t,T [\xa1\xe3C],note\n0,1.5,\xce\xc2\xb6\xc8\n")), "t: 0 | T [°C]: 1.5");
    let data = read(b"t,T [\xc2\xb0C],note\n0,1.5,caf\xe9\n");
    assert_eq!(shown(&data), "t: 0 | T [°C]: 1.5");
    assert!(data.warnings[0].contains("--encoding"));
}

#[test]
fn lines_can_be_given() {
    let file = "a,b\n1,2.5\n2,3.5\n\nI [A],V [V]\n1,5\n2,9\n3,12\n4,15.5\n5,17.25\n";
    let guessed = read(file);
    assert!(guessed.warnings[0].contains("--first-line 2"), "{:?}", guessed.warnings);
    assert_eq!(shown(&read_with(file, &settings(&[(Topic::FirstLine, "2")]))), "a: 1 2 | b: 2.5 3.5");
    let part = settings(&[(Topic::HeaderLine, "5"), (Topic::FirstLine, "7"), (Topic::LastLine, "8")]);
    assert_eq!(shown(&read_with(file, &part)), "I [A]: 2 3 | V [V]: 9 12");
    let later = settings(&[(Topic::FirstLine, "9")]);
    assert_eq!(shown(&read_with(file, &later)), "I [A]: 4 5 | V [V]: 15.5 17.25");
    let numeric_names = settings(&[(Topic::HeaderLine, "1"), (Topic::Unit("20".to_owned()), "V")]);
    assert_eq!(shown(&read_with("10,20\n1,2.5\n", &numeric_names)), "10: 1 | 20 [V]: 2.5");
}

#[test]
fn the_head_shows_what_each_line_was_taken_for() {
    use LineRole::{Data, Header, Other, Units};
    let data =
        read("# kind: published simulation (inputs)\nt\tT\ns\tK\n0\t1\n# pause\nlost\n1\t2\nMean\t1.5\n");
    assert_eq!(data.kind, Some(DataKind::PublishedSimulation));
    let roles: Vec<_> = data.head.iter().map(|line| line.role).collect();
    assert_eq!(roles, [Other, Header, Units, Data, Other, Other, Data, Other]);
    assert_eq!(data.head[1].text, "t→T");
}

#[test]
fn columns_are_found_as_users_name_them() {
    let data = read("Latest: Time (s),T1 (°C),T10 (°C),water_temperature,Inlet p,Outlet p\n0,1,2,3,4,5.5\n");
    for (name, index) in
        [("time", 0), ("T1", 1), ("T10 (°C)", 2), ("Water Temperature", 3), ("5", 4), ("outlet", 5)]
    {
        assert_eq!(data.column_index(name), Ok(index), "{name}");
    }
    assert!(data.column("p").unwrap_err().to_string().contains("could be `Inlet p`, `Outlet p`"));
    assert!(
        data.column("water_temprature").unwrap_err().to_string().contains("did you mean `water_temperature`")
    );
    assert!(data.column("temperature").is_err());
}
