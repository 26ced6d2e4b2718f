//! Finds the longest chain of crates in a build, from the report of `cargo build --timings`.
//!
//! With enough cores a build takes as long as its longest chain, such as `syn`, then a macro that needs
//! `syn`, then the crate that calls the macro. The report says how long each step took, but its starting
//! times include waiting for a free job. So the steps are scheduled again here, each as early as Cargo
//! allows: a library can start once the libraries that it uses have metadata, while a macro, a build script
//! or a binary is linked, and so waits for all the code below it.

use serde_json::Value;

use crate::Result;

/// Crates that each had to wait for the one before.
#[derive(Clone, Default)]
pub struct Chain {
    pub seconds: f64,
    pub crates: Vec<String>,
}

impl Chain {
    fn then(mut self, name: &str, seconds: f64) -> Chain {
        self.seconds += seconds;
        if self.crates.last().is_none_or(|last| last != name) {
            self.crates.push(name.into());
        }
        self
    }

    fn lengthen_to(&mut self, other: &Chain) {
        if other.seconds > self.seconds {
            *self = other.clone();
        }
    }
}

/// The chains that end in one step of the build, which Cargo calls a unit.
struct Finished {
    /// Up to the moment when a library that uses the unit can start.
    usable: Chain,
    /// Up to the moment when the unit and everything below it have all their code.
    complete: Chain,
}

/// `report` is the HTML of `--timings`, and `graph` is the JSON of `--unit-graph` for the same build.
pub fn longest_chain(report: &str, graph: &str) -> Result<Chain> {
    let (_, data) = report.split_once("const UNIT_DATA =").ok_or("the timings have no units")?;
    let (data, _) = data.split_once(";\n").ok_or("the timings are cut short")?;
    let (timings, graph): (Value, Value) =
        (serde_json::from_str(data)?, serde_json::from_str(graph)?);
    Ok(schedule(&graph["roots"][0], list(&graph["units"])?, list(&timings)?)?.complete)
}

/// Both lists number the units in the same way.
fn schedule(index: &Value, units: &[Value], timings: &[Value]) -> Result<Finished> {
    let unit = &units[number(index)? as usize];
    let timing = timings.iter().find(|timing| timing["i"] == *index).ok_or("a unit has no time")?;
    let name = timing["name"].as_str().ok_or("a unit has no name")?;
    if unit["target"]["kind"][0] != "custom-build" && !is_called(&unit["target"], name) {
        return Err(format!("the timings and the unit graph disagree about {name}").into());
    }
    let is_library = unit["target"]["kind"][0] == "lib";

    let (mut start, mut complete) = (Chain::default(), Chain::default());
    for dependency in list(&unit["dependencies"])? {
        let below = schedule(&dependency["index"], units, timings)?;
        start.lengthen_to(if is_library { &below.usable } else { &below.complete });
        complete.lengthen_to(&below.complete);
    }
    let mut usable = start.clone().then(name, number(&timing["duration"])?);
    complete.lengthen_to(&usable);
    if is_library {
        // The first section is the front end, which ends by writing the metadata.
        usable = start.then(name, number(&timing["sections"][0][1]["end"])?);
    }
    Ok(Finished { usable, complete })
}

fn is_called(target: &Value, package: &str) -> bool {
    target["name"] == package.replace('-', "_")
}

fn list(value: &Value) -> Result<&[Value]> {
    Ok(value.as_array().ok_or_else(|| format!("Cargo gave {value} for a list"))?)
}

fn number(value: &Value) -> Result<f64> {
    Ok(value.as_f64().ok_or_else(|| format!("Cargo gave {value} for a number"))?)
}
