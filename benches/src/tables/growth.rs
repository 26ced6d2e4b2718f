//! Time and memory as the input grows.

use crate::grammars::{Json, JsonRecogniser};
use crate::harness::{Contest, Input, Table, memory};
use crate::{Options, Result};

pub fn growth(options: &Options) -> Result {
    let files = options.json()?;
    let seed = files.iter().min_by_key(|file| file.bytes()).ok_or("there is no JSON file")?;
    let inputs = [1, 10, 100].map(|copies| {
        let text = format!("[{}]", vec![seed.texts[0].as_str(); copies].join(","));
        Input::new(format!("{copies} × {}", seed.name), [text])
    });
    let mut race = Contest::new(&inputs, "tree", |text| Json::value(text).ok())?.race;
    let results = race.enter("recogniser", JsonRecogniser::value).run();

    let mut table = Table::new(
        "Growth with the input",
        ["Input", "MB", "Tree, ms", "Tree, peak MB", "Recognising, ms", "Recognising, allocations"],
    );
    for (input, seconds) in inputs.iter().zip(&results.seconds) {
        let text = &input.texts[0];
        let megabytes = |bytes: usize| format!("{:.2}", bytes as f64 / 1e6);
        table.row([
            input.name.clone(),
            megabytes(text.len()),
            format!("{:.2}", seconds[0] * 1e3),
            megabytes(memory::measure(|| Json::value(text)).peak_bytes),
            format!("{:.2}", seconds[1] * 1e3),
            memory::measure(|| JsonRecogniser::value(text)).allocations.to_string(),
        ]);
    }
    println!("{table}");
    Ok(())
}
