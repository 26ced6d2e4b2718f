//! What looking far costs, beside a grammar for the same texts that one token decides.

use crate::grammars::arrows::{ByGuard, ByLookahead, ByOneToken, WithRegex};
use crate::harness::{Contest, Input};
use crate::{Options, Result};

const LINES: usize = 5_000;

pub fn arrows(_: &Options) -> Result {
    let plain = "total + price(item, 20) / count(items) + 1;\n".repeat(9);
    let bracketed = "map(items, (item, index) => { (item + 1) / (index + 2) });\n";
    let inputs = [
        Input::new("one line in ten", [(plain + bracketed).repeat(LINES / 10)]),
        Input::new("every line", [bracketed.repeat(LINES)]),
    ];
    let mut contest = Contest::new(&inputs, "one token", |text| ByOneToken::program(text).ok())?;
    contest.enter("#[lookahead]", |text| ByLookahead::program(text).ok())?;
    contest.enter("#[ahead]", |text| ByGuard::program(text).ok())?;
    contest.enter("#[lookahead], with a contextual token", |text| WithRegex::program(text).ok())?;
    println!("{}", contest.race.run().table("Arrow functions beside tuples"));
    Ok(())
}
