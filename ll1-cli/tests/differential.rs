//! `ll1 parse` on the random grammars of the macro's differential test, against the same reference.

#[allow(dead_code, reason = "only the engine's test counts events")]
#[path = "../../tests/differential/cases/mod.rs"]
mod cases;

use cases::features::ROUND;
use cases::{Case, Trial};
use serde_json::Value;
use std::path::Path;
use std::process::Command;

/// Each input costs a process, which compiles the grammar again.
const ACCEPTED_INPUTS: usize = 3;
const REFUSED_INPUTS: usize = 7;

fn shape(nodes: &[Value], index: usize) -> String {
    let node = &nodes[index];
    let children = (index..nodes.len()).filter(|&child| nodes[child]["parent"] == index);
    match node["kind"].as_str().unwrap() {
        "skip" => String::new(),
        "rule" => {
            let parts: String = children.map(|child| shape(nodes, child)).collect();
            format!("({} {parts}) ", node["name"].as_str().unwrap())
        }
        _ => cases::leaf(node["name"].as_str().unwrap(), node["text"].as_str().unwrap()),
    }
}

fn parse(grammar: &Path, text: &str) -> String {
    let output = Command::new(env!("CARGO_BIN_EXE_ll1"))
        .args(["parse", "--json", "--start", "r0", &format!("--text={text}")])
        .arg(grammar)
        .output()
        .unwrap();
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
    match (output.status.code(), answer["tree"].as_array(), &answer["errors"][0]) {
        (Some(0), Some(nodes), Value::Null) => shape(nodes, 0),
        (Some(1), Some(_), error @ Value::Object(_)) => {
            let names = error["expected"].as_array().unwrap().iter();
            let names = names.map(|name| match name.as_str().unwrap() {
                "end of input" => "$",
                name => name.trim_matches('"'),
            });
            cases::error(error["span"]["start"].as_u64().unwrap() as usize, names)
        }
        _ => format!("{output:?}"),
    }
}

#[test]
fn the_command_agrees_with_the_reference() {
    let mut reports = Vec::new();
    let plain = cases::seeds(0..2 * ROUND).map(|seed| Case::new(seed, true));
    let scanners = cases::seeds(0..8).map(|seed| Case::with_scanner(seed, true).0);
    let choices = cases::seeds(0..7).map(|seed| Case::with_choices(seed, true).0);
    for case in plain.chain(scanners).chain(choices) {
        let file = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{}.rs", case.name));
        std::fs::write(&file, format!("ll1::ll1! {{\n{}\n}}\n", case.source)).unwrap();
        let (accepted, refused): (Vec<&Trial>, Vec<&Trial>) =
            case.trials.iter().partition(|trial| trial.is_accepted());
        let mut trials =
            refused.iter().take(REFUSED_INPUTS).chain(accepted.iter().take(ACCEPTED_INPUTS));
        reports.extend(
            trials.find_map(|trial| {
                case.disagreement(trial, &[("command", parse(&file, &trial.text))])
            }),
        );
    }
    cases::assert_none(&reports);
}
