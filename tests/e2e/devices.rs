//! Every bundled device, built in and loaded from its library.

use std::process::Command;

use crate::support::{Finished, Lab, PROGRAM, assert_near, library, repository, shared};

pub const DEVICES: [&str; 5] =
    ["electropump", "hot-wire", "thermomagnetic-motor", "glider-generator", "cement-teg"];

#[test]
fn every_model_gives_the_same_bytes_built_in_and_loaded() {
    let lab = Lab::new();
    for (index, name) in DEVICES.into_iter().enumerate() {
        let library = library(name);
        let device = lab.json(["list", "--plugins", &library])["devices"][index].take();
        assert_eq!((&device["name"], &device["origin"]), (&name.into(), &library.as_str().into()));
        for model in device["models"].as_array().unwrap() {
            let args = ["run", model["model"].as_str().unwrap(), "--json"];
            let loaded = Finished::of(lab.command(args).args(["--plugins", &library])).ends_with(0);
            assert!(loaded.stdout == lab.run(args).stdout, "{} differs", args[1]);
        }
    }
}

#[test]
fn verify_passes_for_all_five() {
    let report = Lab::new().json(["verify"]);
    assert_eq!(report["passed"], true);
    let one_model = Lab::new().json(["verify", "hot-wire/actuator"])["devices"]["hot-wire"].take();
    assert!(one_model.as_array().unwrap().iter().all(|case| case["model"] == "hot-wire/actuator"));
    assert!(
        DEVICES.iter().all(|&name| report["devices"][name].as_array().is_some_and(|cases| cases.len() > 10))
    );
}

#[test]
fn every_exported_table_is_recognised_and_matches_the_run_that_wrote_it() {
    let lab = Lab::new();
    let listed = lab.json(["list"]);
    let models =
        listed["devices"].as_array().unwrap().iter().flat_map(|device| device["models"].as_array().unwrap());
    let mut unrecognised = Vec::new();
    for model in models.map(|model| model["model"].as_str().unwrap()) {
        for (table, columns) in lab.json(["run", model])["tables"].as_object().unwrap() {
            if columns.as_object().unwrap().values().any(|column| column.as_array().unwrap().len() < 2) {
                continue;
            }
            lab.run(["run", model, "--table", table, "--out", "table.csv"]).ends_with(0);
            let compared = lab.run(["compare", model, "table.csv", "--json"]);
            let report: serde_json::Value = serde_json::from_str(&compared.stdout).unwrap_or_default();
            let agrees = |channel: &serde_json::Value| channel["r2"].as_f64().is_none_or(|r2| r2 > 0.99);
            if !report["channels"].as_array().is_some_and(|channels| channels.iter().all(agrees)) {
                unrecognised.push(format!("{model} {table}"));
            }
        }
    }
    // These two have the same columns.
    assert_eq!(unrecognised, ["glider-generator/cycle heating", "glider-generator/cycle cooling"]);
}

#[test]
fn the_reference_pages_are_current() {
    for name in DEVICES {
        let path = repository(&format!("docs/reference/{name}.md"));
        let page = Lab::new().run(["describe", name, "--markdown"]).ends_with(0).stdout;
        let is_current = std::fs::read_to_string(&path).is_ok_and(|committed| committed == page);
        assert!(is_current, "run: bancada describe {name} --markdown > docs/reference/{name}.md");
    }
}

#[test]
fn an_ocean_profile_comes_from_a_file_in_its_own_columns_and_units() {
    let lab = Lab::new();
    lab.write("cast.csv", "salinity,T [K],z [km]\n35,300.15,0\n35,285.15,0.2\n35,277.15,1.2\n");
    let run = lab.json(["run", "glider-generator/thermal", "--set", "ocean_profile=@cast.csv:z,T"]);
    assert_near(&run["parameters"]["ocean_profile"][1][0], 200.0, 1e-9);
    assert_near(&run["tables"]["history"]["sea_temperature"][0], 4.0, 1e-9);
    lab.run(["run", "glider-generator", "--set", "ocean_profile=@none.csv"])
        .ends_with(2)
        .complains("none.csv");
    lab.run(["run", "glider-generator", "--set", "ocean_profile=@cast.csv:z,T", "--out", "./cast.csv"])
        .ends_with(2)
        .complains("never written");
}

#[test]
fn run_writes_a_table_and_a_picture() {
    let lab = Lab::new();
    lab.run(["run", "cement-teg", "--table", "cash_flow", "--out", "cash.csv", "--plot", "cash.svg"])
        .ends_with(0)
        .prints("never");
    assert!(
        lab.read("cash.csv").starts_with("year [year],discounted_cash_flow [kEUR],cumulative [kEUR]\n0,-")
    );
    assert!(lab.read("cash.svg").contains("Cumulative cash flow"));
    lab.run(["run", "cement-teg/couple", "--table", "load_curve", "--plot", "load.svg"]).ends_with(0);
    assert!(lab.read("load.svg").contains("resistance"));
}

#[test]
fn any_plot_of_a_model_is_chosen_by_number_or_title() {
    let (lab, model) = (Lab::new(), "thermomagnetic-motor/material");
    lab.run(["describe", model]).ends_with(0).prints("2  Magnetocaloric effect");
    let draw = |figure| lab.run(["run", model, "--plot", "plot.svg", "--figure", figure]);
    for (figure, title) in [("2", "Magnetocaloric effect"), ("FIELD", "Against field")] {
        draw(figure).ends_with(0);
        assert!(lab.read("plot.svg").contains(&format!("<title>{title}")));
    }
    for unclear in ["0", "9", "against", "absent"] {
        draw(unclear).ends_with(2).complains("3  Entropy");
    }
}

#[test]
#[ignore = "needs ../shared and python3"]
fn the_acceptance_tool_passes_built_in_and_loaded() {
    let lab = Lab::new();
    for name in DEVICES {
        for plugins in [String::new(), library(name)] {
            let mut tool = Command::new("python3");
            tool.args([&shared("tools/check-cases"), PROGRAM, &shared(&format!("models/{name}/cases.json"))]);
            Finished::of(tool.envs(lab.environment()).env("BANCADA_PLUGINS", plugins)).ends_with(0);
        }
    }
}
