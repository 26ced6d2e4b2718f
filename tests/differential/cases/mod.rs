//! A seed gives a grammar, some inputs, and the right answer to each.
//!
//! `LL1_DIFFERENTIAL_SEEDS` chooses the seeds: one, as in `7`, or a range, as in `100..500`.

mod bends;
mod draft;
pub mod features;
pub mod grammar;
mod inputs;
mod operators;
mod reference;

use fastrand::Rng;
use features::{Feature, Features};
use grammar::Flags;
use reference::Reference;
use std::collections::BTreeSet;
use std::ops::Range;

const INPUTS: usize = 60;

pub struct Case {
    pub seed: u64,
    pub source: String,
    pub features: Features,
    pub trials: Vec<Trial>,
}

pub struct Trial {
    pub text: String,
    pub flags: Flags,
    pub answer: Answer,
}

#[derive(Debug)]
pub enum Answer {
    /// The value ends with the order of the actions.
    Accepted { value: String, tree: String },
    /// Literals have no quotes, and `$` is the end of input.
    Refused { at: usize, expected: BTreeSet<String> },
}

pub fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(text) = std::env::var("LL1_DIFFERENTIAL_SEEDS") else { return default };
    let number = |text: &str| text.parse::<u64>().expect("a seed, or a range of seeds");
    match text.split_once("..") {
        Some((start, end)) => number(start)..number(end),
        None => number(&text)..number(&text) + 1,
    }
}

impl Case {
    /// The answers are for the macro, or `for_command`, which cannot run a `#[when]`.
    pub fn new(seed: u64, for_command: bool) -> Case {
        let rng = &mut Rng::with_seed(seed);
        let Some(wanted) = features::wanted(seed) else {
            let (source, trials) = operators::draw(rng, INPUTS);
            return Case { seed, source, features: [Feature::Operators].into(), trials };
        };
        let grammar = features::draw(rng, &wanted);
        let as_run = if for_command { grammar.as_the_command_runs_it() } else { grammar.clone() };
        let reference = Reference::new(&as_run).unwrap();
        let trials = (0..INPUTS).map(|_| {
            let (text, flags) = (inputs::text(&grammar, &reference, rng), [rng.bool(), rng.bool()]);
            let answer =
                reference.answer(&text, &|condition| condition.holds(flags)).unwrap_or_else(|| {
                    panic!("seed {seed}: two trees for {text:?} in\n{}", grammar.source())
                });
            Trial { text, flags, answer }
        });
        let trials = trials.collect();
        Case { seed, source: grammar.source(), features: features::features_of(&grammar), trials }
    }

    /// Compares what each named parser printed: a value, a tree, or `error at OFFSET: TOKEN TOKEN`.
    pub fn disagreement(&self, trial: &Trial, printed: &[(&str, String)]) -> Option<String> {
        let wanted = |parser: &str| match &trial.answer {
            Answer::Accepted { tree, .. } if matches!(parser, "tree" | "command") => tree.clone(),
            Answer::Accepted { value, .. } => value.clone(),
            Answer::Refused { at, expected } => error(*at, expected.iter().map(String::as_str)),
        };
        if printed.iter().all(|(parser, found)| *found == wanted(parser)) {
            return None;
        }
        let Case { seed, source, features, .. } = self;
        let Trial { text, flags, .. } = trial;
        let mut report = format!("seed {seed}, with {features:?}\n{source}\n");
        report += &format!("on {text:?}, with the flags {flags:?}\n");
        report += &format!("  {:>10}: {}\n", "reference", wanted(printed[0].0));
        report.extend(printed.iter().map(|(parser, found)| format!("  {parser:>10}: {found}\n")));
        Some(report)
    }
}

pub fn error<'n>(at: usize, expected: impl Iterator<Item = &'n str>) -> String {
    format!("error at {at}: {}", Vec::from_iter(BTreeSet::from_iter(expected)).join(" "))
}

/// Fails with each report in full.
pub fn assert_none(reports: &[String]) {
    let count = reports.len();
    let advice = "LL1_DIFFERENTIAL_SEEDS=N runs seed N alone";
    assert!(count == 0, "\n{}\n{count} grammars fail; {advice}", reports.join("\n"));
}
