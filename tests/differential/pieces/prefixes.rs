//! `#[partial]`: the rule takes each token that the reference can take, and must then be able to end.

use super::Input;
use super::findings::{Fault, Findings};
use crate::cases::features::Feature;
use crate::cases::reference::Reference;
use crate::cases::{Answer, Case, Trial};
use crate::scratch::Printed;
use fastrand::Rng;

/// Mostly a valid text, and otherwise any.
pub fn item<'c>(case: &'c Case, rng: &mut Rng) -> &'c Trial {
    let draws = Vec::from_iter((0..4).map(|_| &case.trials[rng.usize(..case.trials.len())]));
    let is_fit = |trial: &&&Trial| trial.is_accepted() && !trial.text.is_empty();
    draws.iter().find(is_fit).unwrap_or(&draws[0])
}

/// Texts with the tail of another after them, so that any token may be the first of the rest.
pub fn draw(case: &Case, count: usize, rng: &mut Rng) -> Vec<Input> {
    let is_extern = case.has(Feature::Extern);
    let one = |_| {
        let (head, other) = (item(case, rng), &item(case, rng).text);
        let words = Vec::from_iter(other.split(' '));
        let tail = words[rng.usize(..words.len())..].iter().take(rng.usize(1..5));
        let tail = Vec::from_iter(tail.copied()).join(" ");
        let gap = if is_extern { " " } else { [" ", " ", " ", "", "\n"][rng.usize(..5)] };
        let text = format!("{}{gap}{tail}", head.text);
        (if is_extern { text.trim().to_owned() } else { text }, head.flags)
    };
    (0..count).map(one).collect()
}

/// `printed` has the answers of the prefix and of the whole parser. An error comes in short and in full.
pub fn fault(
    case: &Case,
    reference: Option<&Reference>,
    (text, flags): &Input,
    printed: &Printed,
    findings: &mut Findings,
) -> Option<Fault> {
    let [prefix, whole] = [0, 1].map(|at| printed[at].1.as_str());
    let answer = reference.and_then(|it| it.prefix(text, *flags));
    let details =
        format!("{flags:?}\n  prefix: {prefix:?}\n  whole: {whole:?}\n  reference: {answer:?}");
    let is_error = |found: &str| found.starts_with("error at");
    if prefix == "a panic" || (!is_error(whole) && !prefix.starts_with(whole)) {
        return Fault::new("a prefix differs from the whole", text, details);
    }
    findings.count("prefixes", true);
    match answer? {
        Answer::Accepted(readings) => {
            findings.count("prefixes with a rest", is_error(whole));
            findings.count("prefixes before text that is no token", whole.contains("InvalidToken"));
            if is_error(prefix) {
                return Fault::new("a prefix fails", text, details);
            }
            if readings.iter().all(|it| it.value != prefix) {
                return Fault::new("a prefix has another value or rest", text, details);
            }
        }
        answer => {
            findings.count("prefixes that fail", true);
            if !is_error(prefix) {
                return Fault::new("a prefix stops early", text, details);
            }
            let trial = Trial {
                text: text.clone(),
                flags: *flags,
                answer: Some(answer),
                events: [].into(),
            };
            let short = prefix.split('\u{1}').next()?.to_owned();
            if prefix != whole || case.disagreement(&trial, &[("strict", short)]).is_some() {
                return Fault::new("a prefix has another error", text, details);
            }
        }
    }
    None
}
