//! A seed gives a grammar, some inputs, and the right answer to each.
//!
//! There are three series of seeds. One has a plain scanner and tests the parser. In the second the
//! scanner is drawn too, and its tokens overlap. The series of *choices* has both kinds of scanner,
//! and adds unbounded lookahead, order and guards.
//!
//! `LL1_DIFFERENTIAL_SEEDS` chooses the seeds: one, as in `7`, or a range, as in `100..500`.

mod bends;
mod choice_bends;
mod draft;
pub mod features;
pub mod grammar;
mod inputs;
mod operators;
pub mod reference;
mod scanner;
mod scanner_bends;
pub mod source;
mod spelling;

use fastrand::Rng;
use features::{Feature, Features};
use grammar::{Flags, Grammar};
use reference::{Event, Reference};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

const INPUTS: usize = 60;

pub struct Case {
    /// The series and the seed, as the name of a module.
    pub name: String,
    pub source: String,
    pub features: Features,
    /// As the answers read it. An operator table has none.
    pub grammar: Option<Grammar>,
    pub trials: Vec<Trial>,
}

pub struct Trial {
    pub text: String,
    pub flags: Flags,
    /// `None` where the manual leaves it open. The parsers must still agree with each other.
    pub answer: Option<Answer>,
    pub events: BTreeSet<Event>,
}

impl Trial {
    pub fn new(reference: &Reference, text: String, flags: Flags) -> Trial {
        let (answer, events) = reference.answer(&text, flags).unzip();
        Trial { text, flags, answer, events: events.unwrap_or_default() }
    }

    pub fn is_accepted(&self) -> bool {
        matches!(self.answer, Some(Answer::Accepted(_)))
    }
}

#[derive(Debug, PartialEq)]
pub enum Answer {
    /// There are several only where `#[rewrite]` lets `#[ordered]` pick any of them.
    Accepted(Vec<Reading>),
    /// Literals have no quotes, and `$` is the end of input.
    Refused { at: usize, expected: BTreeSet<String> },
    /// Where a choice looks far, the error may be at any of these offsets, and expect some of its tokens.
    RefusedWithin(BTreeMap<usize, BTreeSet<String>>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    /// It ends with the order of the actions.
    pub value: String,
    pub tree: String,
}

impl Reading {
    fn by(&self, parser: &str) -> &str {
        if matches!(parser, "strict" | "recovering") { &self.value } else { &self.tree }
    }
}

fn is_within(bounds: &BTreeMap<usize, BTreeSet<String>>, error: &str) -> bool {
    bounds.iter().any(|(at, possible)| {
        let expected = error.strip_prefix(&format!("error at {at}:"));
        expected.is_some_and(|all| all.split_whitespace().all(|token| possible.contains(token)))
    })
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
        let name = format!("seed{seed}");
        let Some(wanted) = features::wanted(seed) else {
            let (source, trials) = operators::draw(rng, INPUTS);
            return Case {
                name,
                source,
                features: [Feature::Operators].into(),
                grammar: None,
                trials,
            };
        };
        let grammar = features::draw(rng, &wanted, false);
        Case::of(name, &grammar, for_command, rng, inputs::text)
    }

    /// From the series with a drawn scanner.
    pub fn with_scanner(seed: u64, for_command: bool) -> (Case, Grammar) {
        let rng = &mut Rng::with_seed(seed);
        let grammar = features::draw(rng, &features::wanted_with_scanner(seed), true);
        (Case::of(format!("scanner{seed}"), &grammar, for_command, rng, spelling::text), grammar)
    }

    pub fn with_choices(seed: u64, for_command: bool) -> (Case, Grammar) {
        let rng = &mut Rng::with_seed(seed);
        let grammar = features::draw(rng, &features::wanted_with_choices(seed), seed % 2 == 1);
        let text = if grammar.external { inputs::text } else { spelling::text };
        (Case::of(format!("choices{seed}"), &grammar, for_command, rng, text), grammar)
    }

    fn of(
        name: String,
        grammar: &Grammar,
        for_command: bool,
        rng: &mut Rng,
        text: fn(&Grammar, &Reference, &mut Rng) -> String,
    ) -> Case {
        let as_run = if for_command { grammar.as_the_command_runs_it() } else { grammar.clone() };
        let reference = Reference::new(&as_run);
        let trials = (0..INPUTS).map(|_| {
            Trial::new(&reference, text(grammar, &reference, rng), [rng.bool(), rng.bool()])
        });
        let trials = trials.collect();
        let (source, features) = (grammar.source(), features::features_of(grammar));
        Case { name, source, features, grammar: Some(as_run), trials }
    }

    /// Compares what each named parser printed: a value, a tree, or `error at OFFSET: TOKEN TOKEN`.
    pub fn disagreement(&self, trial: &Trial, printed: &[(&str, String)]) -> Option<String> {
        let (first, is_error) = (&printed[0].1, |found: &str| found.starts_with("error at"));
        let wanted = |parser: &str, found: &str| match &trial.answer {
            Some(Answer::Accepted(readings)) => {
                let is_given =
                    |it: &&Reading| printed.iter().all(|(parser, found)| it.by(parser) == found);
                readings.iter().find(is_given).unwrap_or(&readings[0]).by(parser).to_owned()
            }
            Some(Answer::RefusedWithin(bounds)) if is_within(bounds, first) => first.clone(),
            Some(Answer::RefusedWithin(bounds)) => format!("an error within {bounds:?}"),
            Some(Answer::Refused { at, expected }) => {
                error(*at, expected.iter().map(String::as_str))
            }
            None if found.starts_with("a panic") => "no panic".to_owned(),
            None if is_error(first) || is_error(found) => first.clone(),
            None => found.to_owned(),
        };
        if printed.iter().all(|(parser, found)| *found == wanted(parser, found)) {
            return None;
        }
        let Case { name, source, features, .. } = self;
        let Trial { text, flags, .. } = trial;
        let mut report = format!("{name}, with {features:?}\n{source}\n");
        report += &format!("on {text:?}, with the flags {flags:?}\n");
        report += &format!("  {:>10}: {:?}\n", "reference", wanted(printed[0].0, first));
        report.extend(printed.iter().map(|(parser, found)| format!("  {parser:>10}: {found:?}\n")));
        Some(report)
    }
}

/// A token in the shape of a tree. A soft keyword has no name, as it may be taken as either of two.
pub fn leaf(name: &str, text: &str) -> String {
    if grammar::is_literal(name) || text == "get" {
        format!("{text} ")
    } else {
        format!("{name}«{text}» ")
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
