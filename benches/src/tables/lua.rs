use peers::lua::{lexical::blank_hash_line, parse, parse_with_full_moon};

use crate::grammars::lua::grammar::Lua;
use crate::harness::{Contest, Input, Race, corpus};
use crate::{Options, Result};

pub fn test_suite(_: &Options) -> Result {
    let files = Input::files("", corpus("lua54/accept")?)?.texts;
    let texts = files.iter().map(|file| blank_hash_line(file).into_owned());
    let (texts, refused): (Vec<_>, Vec<_>) =
        texts.partition(|text| parse_with_full_moon(text).is_some());
    let inputs = [Input::new(format!("{} files", texts.len()), texts)];
    let results = race(&inputs)?.enter("full_moon", parse_with_full_moon).run();
    println!("{}", results.table("Lua to a syntax tree"));
    if !refused.is_empty() {
        println!("Files left out because full_moon refuses them: {}.\n", refused.len());
    }
    Ok(())
}

pub fn race(inputs: &[Input]) -> Result<Race<'_>> {
    let mut contest = Contest::new(inputs, "ll1", |text| Lua::chunk(text).ok())?;
    contest.enter("logos + hand-written descent", parse)?;
    Ok(contest.race)
}
