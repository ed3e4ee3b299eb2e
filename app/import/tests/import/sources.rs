//! The habits of simulators, oscilloscopes and recorders, in small tables written for these tests.

use bancada_import::Topic;

use crate::support::{check, read, read_with, settings, shown};

#[test]
fn solvers_list_their_names_and_bracket_their_vectors() {
    check(
        &[
            (
                "\"rfile\"\n\"Time Step\" \"t-out etc..\"\n(\"Time Step\" \"t-out\" \"flow-time\")\n1 300.5 0.1\n2 301.5 0.2\n",
                "Time Step: 1 2 | t-out: 300.5 301.5 | flow-time: 0.1 0.2",
                "",
            ),
            (
                "(labels \"Position\" \"Wall T\")\n\n((xy/key/label \"a\")\n0.1\t300\n0.2\t301\n",
                "Position: 0.1 0.2 | Wall T: 300 301",
                "",
            ),
            (
                "VARIABLES = \"X [m]\", \"T [K]\"\nZONE T=\"a\", I=2, F=POINT\n0.125 300.5\n0.25 301.5\n",
                "X [m]: 0.125 0.25 | T [K]: 300.5 301.5",
                "",
            ),
            (
                "# Probe 0 (1 0 0)\n# Probe 0\n# Time\n1 (4 5 6)\n2 (7 8 -9)\n",
                "Time: 1 2 | Probe 0 x: 4 7 | Probe 0 y: 5 8 | Probe 0 z: 6 -9",
                "",
            ),
            ("# Time\t(fx fy)\n1\t(2 3)\n2\t(4 5)\n", "Time: 1 2 | fx: 2 4 | fy: 3 5", ""),
            ("# Time\tmax(T)\n1\t300\n2\t301\n", "Time: 1 2 | max(T): 300 301", ""),
            ("time\tV(in)\tI(R1)\n0\t1\t2\n1\t3\t4\n", "time [s]: 0 1 | V(in) [V]: 1 3 | I(R1) [A]: 2 4", ""),
            (
                "% Length unit: m\n% x    T (K) @ t=0    T (K) @ t=5\n0 1 2\n1 3 4\n",
                "x: 0 1 | T @ t=0 [K]: 1 3 | T @ t=5 [K]: 2 4",
                "",
            ),
            (
                "% Time (s)   T (K), Point: 1 Flux (W)\n0 1 2\n1 3 4\n",
                "Time [s]: 0 1 | T, Point: 1 [K]: 1 3 | Flux [W]: 2 4",
                "",
            ),
        ],
        shown,
    );
}

#[test]
fn a_row_of_units_is_told_from_names_and_settings() {
    check(
        &[
            (
                "Logger;Page;One\n\nID;K1[°C];K2[°C]\n1;20,5;30,5\n2;21,5;31,5\n",
                "ID: 1 2 | K1 [°C]: 20.5 21.5 | K2 [°C]: 30.5 31.5",
                "",
            ),
            ("Operator,Ana\nt (s),T (K)\n0,300.5\n1,301.5\n", "t [s]: 0 1 | T [K]: 300.5 301.5", ""),
            (
                "Pt\tT\tVf\tIm\tOver\n#\ts\tV vs. Ref.\tA\tbits\n0\t0.5\t1\t2\tok\n1\t1.5\t3\t4\tok\n",
                "Pt: 0 1 | T [s]: 0.5 1.5 | Vf [V]: 1 3 | Im [A]: 2 4",
                "",
            ),
            (
                "Number,CH1,Alarm,Out\nNO.,V,A12345,A1234\n1,+ 0.5,LL,LL\n2,- 0.5,LL,LL\n",
                "Number: 1 2 | CH1 [V]: 0.5 -0.5",
                "",
            ),
            ("x-axis,1\nsecond,Volt\n0.5,1\n1.5,2\n", "x-axis [second]: 0.5 1.5 | 1 [Volt]: 1 2", ""),
            (
                "(Q-Qo)/C;Light, lum/ft²;Humidity%RH\n1;2;3\n",
                "(Q-Qo) [C]: 1 | Light [lum/ft²]: 2 | Humidity [%RH]: 3",
                "",
            ),
        ],
        shown,
    );
}

#[test]
fn oscilloscopes_give_their_axes_among_their_settings() {
    let trace = |key: &str, value: &str, row: usize| format!("{key},{value},,{row}.5,{row}.25");
    let settings = [
        ("Source", ["CH1", "CH2"]),
        ("Vertical Units", ["V", "A"]),
        ("Horizontal Units", ["s", "s"]),
        ("", ["", ""]),
    ];
    let line = |(row, (key, values)): (usize, &(&str, [&str; 2]))| {
        values.map(|value| trace(key, value, row)).join(",,") + "\n"
    };
    let side_by_side: String = settings.iter().enumerate().map(line).collect();
    let (times, values) = ("0.5 1.5 2.5 3.5", "0.25 1.25 2.25 3.25");
    let both = format!("time [s]: {times} | CH1 [V]: {values} | time_2 [s]: {times} | CH2 [A]: {values}");
    check(
        &[
            (&side_by_side, &both, ""),
            (
                "Vertical Units,CH1:V,CH2:A\nHorizontal Units,s\nSource,CH1,CH2\nSecond,Value,Value\n0.5,1,2\n1.5,3,4\n",
                "Source [Second]: 0.5 1.5 | CH1 [V]: 1 3 | CH2 [A]: 2 4",
                "",
            ),
            (
                "TraceName,CH1,CH2\nVUnit,V,A\nHResolution,0.5,0.5\nHOffset,-1,-1\nHUnit,s,s\n\n,1.125,2.125\n,3.125,4.125\n",
                "CH1 [V]: 1.125 3.125 | CH2 [A]: 2.125 4.125 | time [s]: -1 -0.5",
                "left out line 3",
            ),
            (
                "CH1V,t0 =-1.0, tInc = 0.5,\n1.125e-02,,\n2.125e-02,,\n3.125e-02,,\n",
                "CH1V [V]: 0.01125 0.02125 0.03125 | time [s]: -1 -0.5 0",
                "",
            ),
        ],
        shown,
    );
}

#[test]
fn letters_after_numbers_are_prefixes_or_units() {
    let settled = read_with("x,y\n0,9m\n1,8m\n", &settings(&[(Topic::Unit("y".to_owned()), "mV")]));
    assert_eq!((shown(&settled).as_str(), settled.warnings.len()), ("x: 0 1 | y [mV]: 9 8", 0));
    check(
        &[
            ("x\ty\n0\t900m\n1\t1.5\n2\t2.5k\n", "x: 0 1 2 | y: 0.9 1.5 2500", "SI prefixes"),
            ("x\ty\n0\t9m\n1\t8m\n", "x: 0 1 | y [m]: 9 8", "metres or milli"),
            ("x\ty [V]\n0\t9m\n1\t8m\n", "x: 0 1 | y [V]: 0.009 0.008", "SI prefixes"),
            ("x\ty [mm]\n0\t9m\n1\t8m\n", "x: 0 1 | y [mm]: 9000 8000", ""),
            ("n,U\n1,1.5 V DC\n2,250 mV DC\n", "n: 1 2 | U [V]: 1.5 0.25", ""),
            ("H: 40 %\tT: 20.5 *C\nH: 41 %\tT: 21.5 *C\n", "H [%]: 40 41 | T [°C]: 20.5 21.5", ""),
        ],
        shown,
    );
}

#[test]
fn a_time_in_a_rarer_form_is_read_or_reported() {
    check(
        &[
            ("Time;T\n00:23:59:59:500;1\n01:00:00:01:000;2\n", "Time [s]: 0 1.5 | T: 1 2", ""),
            ("Hora;T\n13/05/19 10h00min00s;1\n13/05/19 10h01min30s;2\n", "Hora [s]: 0 90 | T: 1 2", ""),
            (
                "日時,T\n2024年1月31日 23:59:00,1\n2024年2月1日 0時01分00秒,2\n",
                "日時 [s]: 0 120 | T: 1 2",
                "",
            ),
            (
                "I,Seconds,Fractional Seconds\n1,1700000000,.75\n2,1700000002,.25\n",
                "I: 1 2 | Seconds [Seconds]: 1700000000 1700000002 | Fractional Seconds: 0.75 0.25 | elapsed [s]: 0 1.5",
                "Unix time",
            ),
            ("n,Time,T\n1,week 1,20.5\n2,week 2,21.5\n", "n: 1 2 | T: 20.5 21.5", "no known form of time"),
        ],
        shown,
    );
}

#[test]
fn a_count_of_steps_is_not_the_time() {
    assert_eq!(read("Time Step,T,flow-time\n1,300,0.5\n2,301,1.5\n").abscissa_column().name, "flow-time");
}

#[test]
fn a_capture_may_be_cut_at_both_ends() {
    check(
        &[(
            ".5,40\n1,20.5,41\n2,21.5,42\n3,22.5,43\n4,2",
            "column 1: 1 2 3 | column 2: 20.5 21.5 22.5 | column 3: 41 42 43",
            "fewer cells",
        )],
        shown,
    );
}

#[test]
fn a_time_of_unknown_form_is_not_split_at_its_spaces() {
    let file = "Time,T\n2024/01/15 10:00:00 250,20\n2024/01/15 10:00:01 250,21\n";
    check(&[(file, "T: 20 21", "no known form of time")], shown);
}

#[test]
fn times_as_programs_print_them() {
    for form in [
        "Mo, 15.01.2024 10:00:0#",
        "Mon Jan 15 2024 10:00:0# GMT+0100 (Central European Standard Time)",
        "2024-01-15 10:00:0# +0000 UTC",
        "Jan 15, 2024 @ 10:00:0#.000",
        "'2024-01-15 10:00:0#",
        "=\"10:00:0#\"",
        "1h 1m #s",
    ] {
        let file = format!("Time;T\n{};20\n{};21\n", form.replace('#', "1"), form.replace('#', "3"));
        check(&[(&file, "Time [s]: 0 2 | T: 20 21", "")], shown);
    }
}

#[test]
fn arguments_indices_and_dashes_are_no_units() {
    check(
        &[
            ("x;der(h);v(t);m[1,2]\n0;1;2;3\n", "x: 0 | der(h): 1 | v(t): 2 | m[1,2]: 3", ""),
            ("Time,T1\n-,-\n0,20.5\n1,21.5\n", "Time: 0 1 | T1: 20.5 21.5", ""),
        ],
        shown,
    );
}

#[test]
fn sketches_and_scripts_print_labels_and_lists() {
    let pairs = "column 1: 0 1 | column 2: 21.5 22";
    check(
        &[
            (
                "U = 1.5 V  Heat index: 20 C\nU = 2.5 V  Heat index: nan\n",
                "U [V]: 1.5 2.5 | Heat index [C]: 20 _",
                "",
            ),
            ("Sensor 1: 5 Sensor 2: 6\nSensor 1: 7 Sensor 2: 8\n", "Sensor 1: 5 7 | Sensor 2: 6 8", ""),
            (
                "23:59:59.0 -> T: 21.5 C  H: 40 %\n00:00:00.0 -> No sensor!\n00:00:01.0 -> T: 22 C  H: 41 %\n",
                "time [s]: 0 2 | T [C]: 21.5 22 | H [%]: 40 41",
                "left out 1 line",
            ),
            (
                "10:00:00.0 -> Time[s], T[degC]\n10:00:01.0 -> 21.5,\n10:00:02.0 -> 22,\n",
                "Time [s]: 0 1 | T [degC]: 21.5 22",
                "",
            ),
            ("Gain: 10 Offset: 0.5\nRange: 5 V\n0 21.5\n1 22\n", pairs, ""),
            ("(0, 21.5)\n(1, 22)\n", pairs, ""),
            ("[0, 21.5]\n[1, 22]\n", pairs, ""),
            ("b'0,21.5\\r\\n'\nb'1,22.0\\r\\n'\n", pairs, ""),
        ],
        shown,
    );
}

#[test]
fn fortran_numbers_may_touch() {
    check(
        &[
            (
                "t a b\n0 1.0E+00-2.0E+00\n1-1.5E+00-2.5E-01\n2 1.5d0 2.5E+00\n",
                "t: 0 1 2 | a: 1 -1.5 1.5 | b: -2 -0.25 2.5",
                "",
            ),
            (
                "t a b\n0  -12.500-123.250\n1  -12.750 -99.500\n",
                "t: 0 1 | a: -12.5 -12.75 | b: -123.25 -99.5",
                "",
            ),
            ("t range\n0 1.5-2.5\n1 2.5-3.5\n", "t: 0 1", "kept as text"),
        ],
        shown,
    );
}

#[test]
fn a_row_for_each_sensor_gives_a_column_for_each() {
    check(
        &[
            (
                "t,Reading,Unit,Channel\n0,21.5,C,101\n1,5,Volt DC,102\n2,22,C,101\n3,6,Volt DC,102\n",
                "t: 0 1 2 3 | Reading: 21.5 5 22 6 | Channel: 101 102 101 102 | Channel 101 [C]: 21.5 _ 22 _ | \
                 Channel 102 [Volt]: _ 5 _ 6",
                "mixes the readings",
            ),
            (
                "t,entity_id,state\n0,a,1.5\n1,a,2\n2,b,7\n3,b,8\n",
                "t: 0 1 2 3 | state: 1.5 2 7 8 | a: 1.5 2 _ _ | b: _ _ 7 8",
                "mixes the readings",
            ),
            ("Channel,Value\n1,1.5\n2,2.5\n3,3.5\n4,2\n", "Channel: 1 2 3 4 | Value: 1.5 2.5 3.5 2", ""),
        ],
        shown,
    );
}

#[test]
fn settings_above_the_names_stay_out_of_them() {
    check(
        &[
            ("Style,Standard\nt,I,Unit,U,Unit\n0,1.5,A,2,V\n", "t: 0 | I [A]: 1.5 | U [V]: 2", ""),
            ("#SEG. 1:20\n#SEG. 2:x/y\n#SEG. 3:z/w\n\n##T/K;t/min\n1,5;2\n", "T [K]: 1.5 | t [min]: 2", ""),
            (
                "Horizontal Units,s,,Horizontal Units,s\nVertical Units,V,,Vertical Units,A\n,,,,\n\
                 TIME,CH1,,TIME,CH2\n0.5,1,,0.5,2\n",
                "TIME [s]: 0.5 | CH1 [V]: 1 | TIME_2 [s]: 0.5 | CH2 [A]: 2",
                "",
            ),
            (
                "Horizontal Units,S,\nSampling Period,500mS,\nSamples,\n12,\n13,\n15,\n17,\n",
                "Samples: 12 13 15 17 | time [s]: 0 0.5 1 1.5",
                "",
            ),
        ],
        shown,
    );
}
