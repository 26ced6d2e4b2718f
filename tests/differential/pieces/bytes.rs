//! `#[bytes]` changes nothing for a text of ASCII, not even a message.

use super::findings::{Fault, Findings};
use super::{Input, Plan};
use crate::scratch::{Module, Printed};

/// The same grammar over bytes. Its patterns have a byte beyond ASCII for each such character.
pub fn source(source: &str) -> String {
    let wide = [
        (r"\p{Greek}", r"\xcd-\xcf"),
        ("λ", r"\xce"),
        ("é", r"\xc3"),
        ("→", r"\xe2"),
        (r"\u{feff}", r"\xef"),
    ];
    let narrow = |line: &str| match line.contains(" r\"") {
        true => wide.iter().fold(line.to_owned(), |line, (from, to)| line.replace(from, to)),
        false => line.to_owned(),
    };
    let lines = Vec::from_iter(source.lines().map(narrow));
    format!(
        "#[bytes] {}",
        lines.join("\n").replace("#[keep_bom] ", "").replace("=> bangs;", "=> bangs_in_bytes;")
    )
}

pub fn ascii(text: &str) -> String {
    text.replace('λ', "z").replace(|c: char| !c.is_ascii(), "")
}

/// The inputs of the prefixes, and those of the streams.
fn inputs(plan: &Plan) -> [Vec<Input>; 2] {
    let feeds = plan.feeds.iter().filter(|feed| feed.stray.is_none()).map(|feed| feed.request());
    [plan.prefixes.clone(), feeds.collect()]
        .map(|all| all.into_iter().map(|(text, flags)| (ascii(&text), flags)).collect())
}

/// For each of the two lists of inputs, a module over text and one over bytes.
pub fn modules(plan: &Plan, text: &Module) -> [Module; 4] {
    let [texts, requests] = inputs(plan);
    let (lexer, parsers) = (plan.case.lexer(), vec!["prefix", "whole"]);
    let name = format!("{}_bytes", text.name);
    let bytes =
        Module::new(name, &source(&plan.source), "str::as_bytes", parsers.clone(), texts.clone());
    let streams = if requests.is_empty() { vec!["whole"] } else { vec!["stream"] };
    let of_bytes = bytes.sibling("streams", "str::as_bytes", streams.clone(), requests.clone());
    [
        text.sibling("ascii", lexer, parsers, texts),
        bytes,
        text.sibling("ascii_streams", lexer, streams, requests),
        of_bytes,
    ]
}

pub fn faults(
    plan: &Plan,
    printed: &mut impl Iterator<Item = Vec<Printed>>,
    findings: &mut Findings,
) -> Vec<Fault> {
    let mut faults = Vec::new();
    for inputs in inputs(plan) {
        let [of_text, of_bytes] = [(); 2].map(|()| printed.next().unwrap());
        for ((input, _), (text, bytes)) in inputs.iter().zip(of_text.iter().zip(&of_bytes)) {
            faults.extend(fault(input, text, bytes, findings));
        }
    }
    faults
}

pub fn fault(
    input: &str,
    text: &Printed,
    bytes: &Printed,
    findings: &mut Findings,
) -> Option<Fault> {
    findings.count("inputs over bytes", true);
    findings.count("errors over bytes", bytes.iter().any(|(_, it)| it.contains("error")));
    let ((parser, text), (_, bytes)) =
        text.iter().zip(bytes).find(|(text, bytes)| text != bytes)?;
    Fault::new(
        "bytes differ from text",
        input,
        format!("{parser}\n  text: {text:?}\n  bytes: {bytes:?}"),
    )
}
