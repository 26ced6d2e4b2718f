//! Random grammars that mix the features, compiled through the real macro. The strict parser, the
//! recovering parser and the tree must agree with a reference that knows only the manual.
//! `ll1-cli/tests/differential.rs` holds the command to the same cases.

mod cases;
mod engine;
mod growth;
mod order;
mod pieces;
mod scratch;
mod shrink;
#[allow(dead_code, reason = "the rest is for the engine's own tests")]
#[path = "../engine/support.rs"]
mod support;

use cases::Case;
use cases::features::{FEATURES, Feature, ROUND};
use pieces::{Effort, Findings, Plan};
use scratch::Profile;
use std::ops::Range;

/// How many grammars one run of the compiler gets.
const BATCH: usize = 2 * ROUND as usize;

fn draw(seeds: Range<u64>) -> Vec<Case> {
    seeds.map(|seed| Case::new(seed, false)).collect()
}

fn draw_with_scanners(seeds: Range<u64>) -> Vec<Case> {
    seeds.map(|seed| Case::with_scanner(seed, false).0).collect()
}

fn draw_with_choices(seeds: Range<u64>) -> Vec<Case> {
    seeds.map(|seed| Case::with_choices(seed, false).0).collect()
}

/// Builds every other case without debug assertions.
fn assert_agreement(label: &str, cases: &[Case], effort: Effort) -> Findings {
    let mut findings = Findings::default();
    for (skipped, profile) in [Profile::Debug, Profile::WithoutAssertions].into_iter().enumerate() {
        run(label, cases.iter().skip(skipped).step_by(2), profile, effort, &mut findings);
    }
    findings.assert_no_faults();
    findings
}

/// For each grammar that has one, it reports the shortest input with a wrong answer.
fn run<'c>(
    label: &str,
    cases: impl Iterator<Item = &'c Case>,
    profile: Profile,
    effort: Effort,
    findings: &mut Findings,
) {
    let plans = Vec::from_iter(cases.enumerate().map(|(at, case)| Plan::new(case, at, effort)));
    for batch in plans.chunks(BATCH) {
        let modules = Vec::from_iter(batch.iter().flat_map(Plan::modules));
        let mut printed = match scratch::run(label, &modules, profile) {
            Ok(printed) => printed.into_iter(),
            Err(failure) => {
                findings.reports.push(failure);
                continue;
            }
        };
        for plan in batch {
            let (case, whole) = (plan.case, printed.next().unwrap());
            let wrong = case.trials.iter().zip(whole).filter_map(|(trial, answers)| {
                Some((trial.text.len(), case.disagreement(trial, &answers)?))
            });
            let reports = wrong.min().map(|(_, report)| report).into_iter();
            let reports = reports.chain(plan.disagreements(&mut printed, findings));
            findings.reports.extend(reports.map(|report| format!("{profile:?}, {report}")));
        }
    }
}

/// Each feature, and each pair, must be in enough grammars that both accept and refuse enough inputs.
fn assert_features_meet(cases: &[Case], rounds: usize) {
    for (index, &a) in FEATURES.iter().enumerate() {
        for &b in &FEATURES[index..] {
            let meeting: Vec<&Case> = cases.iter().filter(|c| c.has(a) && c.has(b)).collect();
            let least = rounds * if a == b { 7 } else { 3 };
            assert!(meeting.len() >= least, "{} grammars have {a:?} and {b:?}", meeting.len());

            let trials = || meeting.iter().flat_map(|case| &case.trials);
            let accepted = trials().filter(|trial| trial.is_accepted()).count();
            let share = 100 * accepted / trials().count();
            assert!((15..85).contains(&share), "{a:?} with {b:?} accepts {share}% of its inputs");
        }
    }
    let with_tree = cases.iter().filter(|c| !c.has(Feature::When) && !c.has(Feature::Extern));
    assert!(with_tree.count() >= rounds * 8);
}

#[test]
fn every_parser_agrees_with_the_reference() {
    let seeds = cases::seeds(0..2 * ROUND);
    let whole_rounds = (seeds.end / ROUND).saturating_sub(seeds.start.div_ceil(ROUND));
    let mut cases = draw(seeds);
    if whole_rounds >= 2 {
        assert_features_meet(&cases, whole_rounds as usize);
    }
    cases.extend(draw_with_scanners(cases::seeds(0..4)));
    cases.extend(draw_with_choices(cases::seeds(0..7)));
    assert_agreement("mixed", &cases, Effort::IN_PASSING);
}

#[test]
#[ignore = "compiling the parsers is slow"]
fn generated_scanners_agree_with_the_reference() {
    // The order changes which seeds are built with assertions, as only odd ones have a `#[when]`.
    let mut cases = draw_with_scanners(cases::seeds(4..28));
    fastrand::Rng::with_seed(0).shuffle(&mut cases);
    assert_agreement("scanners", &cases, Effort::IN_PASSING);
}

#[test]
#[ignore = "compiling the parsers is slow"]
fn generated_choices_agree_with_the_reference() {
    let mut cases = draw_with_choices(cases::seeds(7..42));
    fastrand::Rng::with_seed(0).shuffle(&mut cases);
    assert_agreement("choices", &cases, Effort::IN_PASSING);
}

#[test]
#[ignore = "optimising the parsers is slow"]
fn optimised_parsers_agree_with_the_reference() {
    let mut cases = draw(cases::seeds(2 * ROUND..3 * ROUND));
    cases.extend(draw_with_scanners(cases::seeds(28..32)));
    cases.extend(draw_with_choices(cases::seeds(42..49)));
    let mut findings = Findings::default();
    run("mixed", cases.iter(), Profile::Optimised, Effort::IN_PASSING, &mut findings);
    findings.assert_no_faults();
}

#[test]
#[ignore = "compiling the parsers is slow"]
fn prefixes_and_streams_agree_with_the_reference() {
    let mut cases = draw(cases::seeds(3 * ROUND..3 * ROUND + 6));
    cases.extend(draw_with_scanners(cases::seeds(32..44)));
    cases.extend(draw_with_choices(cases::seeds(49..63)));
    fastrand::Rng::with_seed(0).shuffle(&mut cases);
    assert_agreement("pieces", &cases, Effort::THOROUGH).assert_coverage(19, 10);
}
