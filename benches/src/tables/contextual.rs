//! What contextual tokens cost: where they change nothing, and where a format needs them throughout.

#[path = "../../../tests/toml/src/same.rs"]
mod same;

use peers::toml;
use same::same_table;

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
