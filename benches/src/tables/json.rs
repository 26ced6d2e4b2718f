use std::fs;

use peers::json::{PARSERS, chumsky, recognise_with_serde_json};

use crate::grammars::{Json, JsonRecogniser, portable};
use crate::harness::{Contest, Input, Race, chart};
use crate::{Options, Result};

const TREES: &str = "JSON to a borrowed tree";

pub fn trees(options: &Options) -> Result {
    let inputs = options.json()?;
    let results = tree_race(&inputs)?.run();
    println!("{}", results.table(TREES));
    if let Some(path) = &options.chart {
        fs::write(path, chart::bars(&format!("{TREES}, MB/s"), &results))
            .map_err(|error| format!("{}: {error}", path.display()))?;
    }
    Ok(())
}

pub fn recognising(options: &Options) -> Result {
    let inputs = options.json()?;
    println!("{}", recogniser_race(&inputs)?.run().table("JSON, recognising only"));
    Ok(())
}

pub fn tree_race(inputs: &[Input]) -> Result<Race<'_>> {
    let mut contest = Contest::new(inputs, "ll1", |text| Json::value(text).ok())?;
    contest.enter("ll1, portable", |text| portable::Json::value(text).ok())?;
    for (name, parse) in PARSERS {
        contest.enter(name, parse)?;
    }
    contest.enter("chumsky", chumsky())?;
    Ok(contest.race)
}

pub fn recogniser_race(inputs: &[Input]) -> Result<Race<'_>> {
    let mut contest = Contest::new(inputs, "ll1", |text| JsonRecogniser::value(text).ok())?;
    contest.enter("ll1, portable", |text| portable::JsonRecogniser::value(text).ok())?;
    contest.enter("serde_json into IgnoredAny", recognise_with_serde_json)?;
    Ok(contest.race)
}
