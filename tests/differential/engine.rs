//! Grammars with drawn scanners or with far choices, in the engine alone. That needs no compiler, so it can try many.

use crate::cases::features::{
    self, CHOICE_FEATURES, FEATURES, Feature, Features, SCANNER_FEATURES,
};
use crate::cases::grammar::Grammar;
use crate::cases::reference::{Event, Reference};
use crate::cases::{self, Case, Trial};
use crate::shrink::shrink;
use crate::support;
use std::collections::BTreeMap;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How many failing grammars are shrunk and shown.
const SHOWN: usize = 8;

const CHOICE_EVENTS: [Event; 6] = {
    use Event::*;
    [GapGuardHeld, GapGuardFailed, SymbolsMatched, SymbolsMissed, GuardLookedOn, OrderPicked]
};

const SCANNER_EVENTS: [Event; 12] = {
    use Event::*;
    [
        ImpossibleMatchLost,
        CallersDecided,
        CallersDecidedInLookahead,
        ContextualBeatSkip,
        ContextDecided,
        SkipBarred,
        GapRefused,
        TokenCut,
        Dedent,
        BadMargin,
        BreakInBrackets,
        BomKept,
    ]
};

fn shape(node: ll1::Node<'_, ()>) -> String {
    match node.name() {
        "skip" => String::new(),
        name if node.is_token() => cases::leaf(name, node.text()),
        name => format!("({name} {}) ", node.children().map(shape).collect::<String>()),
    }
}

fn error(error: &ll1::Error) -> String {
    let names = error.expected().map(|name| if name == "end of input" { "$" } else { name });
    cases::error(error.span().start, names.map(|name| name.trim_matches('"')))
}

/// The answers of both kinds of recovery, and that of the trace, which stops at an error.
fn answers(engine: ll1::Grammar, text: &str) -> Vec<(&'static str, String)> {
    let of_parse = |parse: ll1::Parse<()>| {
        support::check_tree(&parse, text);
        parse.errors.first().map_or_else(|| shape(parse.tree.root()), error)
    };
    let answers = catch_unwind(AssertUnwindSafe(|| {
        let (parse, trace) = (engine.tree("r0", text).unwrap(), engine.trace("r0", text).unwrap());
        let traced = trace.error().map_or_else(|| shape(parse.tree.root()), error);
        if let (Some(strict), Some(first)) = (trace.error(), parse.errors.first()) {
            assert_eq!(strict.span(), first.span());
        }
        let by_panic_mode = of_parse(engine.tree_by_panic_mode("r0", text).unwrap());
        vec![("tree", of_parse(parse)), ("panic mode", by_panic_mode), ("trace", traced)]
    }));
    answers.unwrap_or_else(|why| {
        vec![("tree", format!("a panic: {:?}", why.downcast_ref::<String>()))]
    })
}

/// A report on one input, if the engine is wrong about it.
fn disagreement(name: &str, grammar: &Grammar, text: &str) -> Option<String> {
    let source = grammar.source();
    let trial = Trial::new(&Reference::new(grammar), text.into(), [false; 2]);
    let printed = answers(support::try_load(&source)?, text);
    let case = Case {
        name: name.into(),
        source,
        features: features::features_of(grammar),
        grammar: None,
        trials: Vec::new(),
    };
    case.disagreement(&trial, &printed)
}

pub fn runs_in_the_engine(feature: &Feature) -> bool {
    !matches!(feature, Feature::When | Feature::Extern)
}

fn with_scanners(seeds: Range<u64>) -> Vec<Case> {
    assert_agreement(seeds, features::wanted_with_scanner, Case::with_scanner)
}

fn with_choices(seeds: Range<u64>) -> Vec<Case> {
    assert_agreement(seeds, features::wanted_with_choices, Case::with_choices)
}

/// Gives the cases that it ran.
fn assert_agreement(
    seeds: Range<u64>,
    wanted: fn(u64) -> Features,
    draw: fn(u64, bool) -> (Case, Grammar),
) -> Vec<Case> {
    let (mut cases, mut reports) = (Vec::new(), Vec::new());
    for seed in cases::seeds(seeds).filter(|&seed| wanted(seed).iter().all(runs_in_the_engine)) {
        let (case, grammar) = draw(seed, true);
        let engine = support::try_load(&case.source).unwrap();
        let is_wrong =
            |trial: &&Trial| case.disagreement(trial, &answers(engine, &trial.text)).is_some();
        match case.trials.iter().filter(is_wrong).min_by_key(|trial| trial.text.len()) {
            Some(trial) if reports.len() < SHOWN => {
                let fails = |grammar: &Grammar, text: &str| {
                    let is_fit = features::is_usable(grammar) && features::has_a_lexicon(grammar);
                    if is_fit { disagreement(&case.name, grammar, text) } else { None }
                };
                reports.push(shrink(grammar.as_the_command_runs_it(), trial.text.clone(), fails));
            }
            Some(_) => reports.push(case.name.clone()),
            None => {}
        }
        cases.push(case);
    }
    print_counts(&cases);
    cases::assert_none(&reports);
    cases
}

fn grammars_with(cases: &[Case], event: Event) -> usize {
    cases.iter().filter(|case| case.trials.iter().any(|it| it.events.contains(&event))).count()
}

fn print_counts(cases: &[Case]) {
    let trials = Vec::from_iter(cases.iter().flat_map(|case| &case.trials));
    let accepted = trials.iter().filter(|trial| trial.is_accepted()).count();
    let open = trials.iter().filter(|trial| trial.answer.is_none()).count();
    println!(
        "{} grammars, {} inputs: {accepted} accepted, {open} left open",
        cases.len(),
        trials.len()
    );
    let mut inputs = BTreeMap::new();
    for event in trials.iter().flat_map(|trial| &trial.events) {
        *inputs.entry(*event).or_insert(0) += 1;
    }
    for (event, count) in inputs {
        println!("{event:?}: {count} inputs of {} grammars", grammars_with(cases, event));
    }
}

/// Each event must happen in one grammar of a hundred, in grammars that both accept and refuse
/// enough inputs. Each of the `own` features must meet each other one in one grammar of `rarest`.
fn assert_coverage(cases: &[Case], events: &[Event], own: &[Feature], rarest: usize) {
    if cases.len() < 100 {
        return;
    }
    for &event in events {
        assert!(grammars_with(cases, event) >= cases.len() / 100, "{event:?} is rare");
    }
    let least = cases.len() / rarest;
    let others = FEATURES.into_iter().filter(runs_in_the_engine).chain(SCANNER_FEATURES);
    for a in others.chain(own.iter().copied()) {
        for &b in own {
            let meeting = Vec::from_iter(cases.iter().filter(|case| case.has(a) && case.has(b)));
            assert!(meeting.len() >= least, "{} grammars have {a:?} and {b:?}", meeting.len());
            let trials = || meeting.iter().flat_map(|case| &case.trials);
            if meeting.len() >= 3 {
                let share = 100 * trials().filter(|it| it.is_accepted()).count() / trials().count();
                assert!(
                    (10..85).contains(&share),
                    "{a:?} with {b:?} accepts {share}% of its inputs"
                );
            }
        }
    }
    let trials = || cases.iter().flat_map(|case| &case.trials);
    let open = trials().filter(|trial| trial.answer.is_none()).count();
    assert!(open * 20 < trials().count(), "the reference leaves {open} inputs open");
}

#[test]
fn the_engine_scans_as_the_reference_does() {
    with_scanners(4..12);
}

#[test]
#[ignore = "it takes half a minute"]
fn the_engine_scans_as_the_reference_does_in_many_grammars() {
    assert_coverage(&with_scanners(12..152), &SCANNER_EVENTS, &SCANNER_FEATURES, 100);
}

#[test]
fn the_engine_chooses_as_the_reference_does() {
    with_choices(7..15);
}

#[test]
#[ignore = "it takes a few minutes"]
fn the_engine_chooses_as_the_reference_does_in_many_grammars() {
    assert_coverage(&with_choices(15..155), &CHOICE_EVENTS, &CHOICE_FEATURES, 300);
}
