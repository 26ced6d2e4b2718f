//! `cargo run -p ll1-inspect -- STAGE < grammar` prints one stage of a grammar.

use std::error::Error;

const USAGE: &str = "usage: ll1-inspect program|rust|table < GRAMMAR";

fn main() -> Result<(), Box<dyn Error>> {
    let stage = std::env::args().nth(1).ok_or(USAGE)?;
    let stages = ll1_inspect::compile(&std::io::read_to_string(std::io::stdin())?)?;
    let text = match stage.as_str() {
        "program" => ll1_inspect::program_text(&stages.program),
        "rust" => ll1_inspect::rule_functions(&stages.expansion)?,
        "table" => ll1_inspect::listing(&stages.program),
        _ => return Err(USAGE.into()),
    };
    print!("{text}");
    Ok(())
}
