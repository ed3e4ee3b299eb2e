//! Two made-up devices with closed-form answers: `oven/warm_up`, which uses everything that a model can
//! declare, and the bare `spring/stretch`.

use bancada_host::testing::InProcess;
use bancada_sdk::prelude::*;

pub fn engine() -> InProcess {
    InProcess::new([bancada_sdk::plugin!(oven), bancada_sdk::plugin!(spring)])
}

choice! {
    enum Door { Shut = "shut", Ajar = "ajar" }
}

row! {
    struct Setting {
        /// When it applies.
        time: f64 = quantity("min"),
        /// Share of the power.
        level: f64 = quantity("%"),
    }
}

parameters! {
    struct Oven {
        "Heating" {
            /// Of the element.
            power: f64 = number(1000.0, "W", 0.0..=5000.0).published().source("The rating plate"),
            /// The controller's programme.
            programme: Vec<Setting> = table([0.0, 60.0].map(|time| Setting { time, level: 100.0 })).at_least(2),
        }
        "Losses" {
            /// Through the walls.
            conductance: f64 = number(5.0, "W/K", 0.1..=100.0),
            /// In which the gap to the final temperature falls to 1/e.
            time_constant: f64 = number(15.0, "min", 1.0..=600.0),
            /// Temperature of the kitchen.
            room: f64 = number(20.0, "degC", -20.0..=60.0),
            /// How it is left.
            door: Door = choice(Door::Shut),
            /// Through the gap.
            draught: f64 = number(3.0, "W/K", 0.0..=50.0).used_when("door", ["ajar"]),
        }
    }
}

row! {
    struct Sample {
        /// Since switching on.
        time: f64 = quantity("min"),
        /// Of the air inside.
        temperature: f64 = quantity("degC"),
        /// Heat leaving.
        loss: f64 = quantity("W"),
    }
}

outputs! {
    struct WarmUp {
        /// When it reaches 180 degC.
        ready_after: f64 = quantity("min").reads(-1.0, "never"),
        /// After an hour.
        final_temperature: f64 = quantity("degC").headline(),
        /// The first hour.
        history: Vec<Sample> = rows(),
    }
}

fn warm_up(oven: &Oven, context: &Context) -> Result<WarmUp> {
    let conductance = oven.conductance + if oven.door == Door::Ajar { oven.draught } else { 0.0 };
    let rise = oven.power / conductance;
    require!(rise < 2000.0, "the element would melt; lower the power");
    if rise > 300.0 {
        context.warn("the door seal is not rated for this heat");
    }
    let sample = |time: f64| {
        let level = interpolate(&oven.programme, time, |row| (row.time, row.level)) / 100.0;
        let excess = level * rise * (1.0 - (-time / oven.time_constant).exp());
        Sample { time, temperature: oven.room + excess, loss: conductance * excess }
    };
    let needed = (180.0 - oven.room) / rise;
    Ok(WarmUp {
        ready_after: if needed < 1.0 { -oven.time_constant * (1.0 - needed).ln() } else { -1.0 },
        final_temperature: sample(60.0).temperature,
        history: linspace(0.0, 60.0, 61).map(sample).collect(),
    })
}

const LOG: &str = "time [min],temperature [degC]\n0,20\n10,112\n20,160\n30,185\n40,198\n50,204\n60,207\n";
const POINTS: &str = "power [W],final_temperature [degC]\n500,115\n750,160\n1000,207\n";

const EXAMPLE: &str = r#"
format = 1
title = "Oven against its logs"

[[run]]
name = "oven"
model = "oven/warm_up"

[[data]]
name = "log"
reference = "oven/log"

[[data]]
name = "points"
reference = "oven/points"

[[compare]]
run = "oven"
data = "log"
tolerance = "12 K"

[[compare]]
run = "oven"
data = "points"
"#;

const STUDIES: &str = r#"
[[study]]
name = "power"
title = "Effect of the power"
model = "oven/warm_up"

[[study.sweep]]
vary = ["power=500..1000:3"]
plot = ["final_temperature", "history.temperature"]
overlay = [{ data = "oven/points" }]
"#;

fn oven() -> Device {
    let model = Model::new("warm_up", "How fast does it get hot?", warm_up)
        .preset(Preset::new("eco", "A smaller element").set("power", 700.0))
        .plot(Plot::new("Temperature").panel(["history.temperature"]))
        .plot(Plot::new("Loss").panel(["history.loss"]));
    Device::new("oven", "A kitchen oven")
        .summary("An element in an insulated box.")
        .version("1.0")
        .model(model)
        .data("log", DataKind::Synthetic, "Made up for the tests", LOG)
        .data("points", DataKind::Synthetic, "Made up for the tests", POINTS)
        .studies(STUDIES)
        .example("logs", EXAMPLE)
}

parameters! {
    struct Spring {
        "Load" {
            /// Pulling on it.
            force: f64 = number(10.0, "N", 0.0..=100.0),
            /// In a unit that the program does not know.
            length: f64 = number(8.0, "coils", 1.0..=50.0),
        }
    }
}

outputs! {
    struct Stretch {
        /// Under the load.
        extension: f64 = quantity("mm"),
    }
}

fn spring() -> Device {
    let stretch =
        |spring: &Spring, _: &Context| Ok(Stretch { extension: 0.25 * spring.length * spring.force });
    Device::new("spring", "A coil spring").model(Model::new("stretch", "How far does it give?", stretch))
}
