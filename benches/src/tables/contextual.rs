//! What contextual tokens cost: where they change nothing, and where a format needs them throughout.

use peers::toml;

use crate::grammars::toml::document::{Table, Value};
use crate::grammars::toml::grammar::Toml;
use crate::grammars::{ContextualJson, Json};
use crate::harness::{Contest, Input, Race, corpus};
use crate::{Options, Result};

pub fn json_and_toml(options: &Options) -> Result {
    let inputs = options.json()?;
    let mut contest = Contest::new(&inputs, "ll1", |text| Json::value(text).ok())?;
    contest.enter("ll1, marked contextual", |text| ContextualJson::value(text).ok())?;
    println!("{}", contest.race.run().table("JSON to a borrowed tree"));

    let mut paths = corpus("toml/accept")?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "toml"));
    let mut suite = Input::files("", &paths)?.texts;
    suite.retain(|text| toml::table(text).is_some());
    let inputs = [
        Input::new("a Cargo.lock", [include_str!("../../Cargo.lock").to_owned()]),
        Input::new(format!("{} of {} test files", suite.len(), paths.len()), suite),
    ];
    for text in inputs.iter().flat_map(|input| &input.texts) {
        let both = Toml::toml(text).ok().zip(toml::table(text));
        if !both.is_some_and(|(ours, theirs)| same_table(&ours, &theirs)) {
            return Err(format!("the TOML parsers differ on {text:?}").into());
        }
    }
    let mut race = Race::new(&inputs);
    race.enter("ll1", |text| Toml::toml(text).ok());
    race.enter("toml", toml::table);
    println!("{}", race.run().table("TOML to owned values"));
    Ok(())
}

fn same_table(ours: &Table, theirs: &toml::Table) -> bool {
    let is_there = |(key, value)| theirs.get::<String>(key).is_some_and(|it| same(value, it));
    ours.entries.len() == theirs.len() && ours.entries.iter().all(is_there)
}

fn same(ours: &Value, theirs: &toml::Value) -> bool {
    match (ours, theirs) {
        (Value::String(a), toml::Value::String(b)) => a == b,
        (Value::Integer(a), toml::Value::Integer(b)) => a == b,
        (Value::Float(a), toml::Value::Float(b)) => a.to_bits() == b.to_bits(),
        (Value::Boolean(a), toml::Value::Boolean(b)) => a == b,
        (Value::DateTime(a), toml::Value::Datetime(b)) => {
            // Seconds that were left out or are zero may be written differently.
            let parsed = a.to_string().parse::<toml::Datetime>();
            let time = |it: &toml::Datetime| {
                it.time.map(|at| {
                    (at.hour, at.minute, at.second.unwrap_or(0), at.nanosecond.unwrap_or(0))
                })
            };
            parsed.is_ok_and(|a| (a.date, time(&a), a.offset) == (b.date, time(b), b.offset))
        }
        (Value::Table(a), toml::Value::Table(b)) => same_table(a, b),
        (Value::Array(a), toml::Value::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        (Value::Tables(a), toml::Value::Array(b)) => {
            let same = |(a, b): (_, &toml::Value)| b.as_table().is_some_and(|b| same_table(a, b));
            a.len() == b.len() && a.iter().zip(b).all(same)
        }
        _ => false,
    }
}
