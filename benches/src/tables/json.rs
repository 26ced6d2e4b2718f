use std::fs;

use peers::json::{PARSERS, chumsky};

use crate::harness::{Race, chart};
use crate::{Options, Result};

pub fn trees(options: &Options) -> Result {
    let inputs = options.json()?;
    let mut race = Race::new(&inputs);
    for (name, parse) in PARSERS {
        race.enter(name, parse);
    }
    race.enter("chumsky", chumsky());
    let results = race.run();
    println!("{}", results.table("JSON to a borrowed tree"));
    if let Some(path) = &options.chart {
        fs::write(path, chart::bars("JSON to a borrowed tree, MB/s", &results))?;
    }
    Ok(())
}
