//! Shows every error of some settings through `miette`:
//! `cargo run --example miette --features miette -- "size = [1, 2; depth = 300;"`.

use ll1::ll1;
use std::process::ExitCode;

ll1! {
    grammar Settings;

    skip r"\s+";
    token NAME = "[a-z]+";
    token NUM = "[0-9]+";

    pub settings -> Vec<Option<(&'input str, Vec<u8>)>> ::= setting*;
    #[recover(None)]
    setting -> Option<(&'input str, Vec<u8>)> ::= name:NAME "=" all:numbers ";" { Some((name, all)) };
    numbers -> Vec<u8> ::= one:number { vec![one] } | "[" number* % "," "]";
    number -> u8 ::= digits:NUM { digits.parse()? };
}

fn main() -> ExitCode {
    let Some(Ok(text)) = std::env::args_os().nth(1).map(|text| text.into_string()) else {
        eprintln!("usage: miette \"NAME = NUMBERS; ...\"");
        return ExitCode::from(2);
    };
    // With miette's `fancy` feature, leave this out to have the source drawn in colour.
    let _ = miette::set_hook(Box::new(|_| Box::new(miette::NarratableReportHandler::new())));
    let ll1::Recovered { value, errors } = Settings::settings_recovering(&text);
    for (name, numbers) in value.into_iter().flatten().flatten() {
        println!("{name}: {numbers:?}");
    }
    let status = if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE };
    for error in errors {
        // The message already has the text of an action's error.
        eprintln!(
            "{:?}",
            miette::Report::new(error.without_source()).with_source_code(text.clone())
        );
    }
    status
}
