use peers::lua::{lexical::blank_hash_line, parse, parse_with_full_moon};

use crate::grammars::lua::grammar::Lua;
use crate::harness::{Contest, Input, Race, texts};
use crate::{Options, Result};

pub fn test_suite(_: &Options) -> Result {
    let (texts, refused): (Vec<_>, Vec<_>) =
        files()?.into_iter().partition(|text| parse_with_full_moon(text).is_some());
    let inputs = [Input::new(format!("{} files", texts.len()), texts)];
    let results = race(&inputs)?.enter("full_moon", parse_with_full_moon).run();
    println!("{}", results.table("Lua to a syntax tree"));
    if !refused.is_empty() {
        println!("Files left out because full_moon refuses them: {}.\n", refused.len());
    }
    Ok(())
}

/// Lua's own test suite.
pub fn files() -> Result<Vec<String>> {
    Ok(texts("lua54/accept")?.iter().map(|file| blank_hash_line(file).into_owned()).collect())
}

pub fn race(inputs: &[Input]) -> Result<Race<'_>> {
    let mut contest = Contest::new(inputs, "ll1", |text| Lua::chunk(text).ok())?;
    contest.enter("logos + hand-written descent", parse)?;
    Ok(contest.race)
}
