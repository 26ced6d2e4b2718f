//! Random grammars that mix the features, compiled through the real macro. Generated functions and
//! the table engine must agree with an Earley parser on the grammar as written. Operator tables
//! and `#[prefer]`, which choose among its trees, have references of their own.
//!
//! `LL1_DIFFERENTIAL_ROUNDS=100` runs it at 100 times the size. A round is two seeds, from
//! `LL1_DIFFERENTIAL_SEED` on: one with debug assertions and one without.

#[path = "../../ll1-grammar/tests/support/earley.rs"]
mod earley;
mod generate;
mod grammar;
mod inputs;
mod operators;
mod predictive;
mod reference;
mod scratch;

use fastrand::Rng;
use grammar::Grammar;
use predictive::Predictive;
use reference::Reference;
use scratch::{Answer, Case, Scratch};

const GRAMMARS: usize = 10;
const INPUTS: usize = 60;
const OPERATOR_TABLES: usize = 2;
const PREFERRING_GRAMMARS: usize = 3;

fn is_proved(source: &str) -> bool {
    let (grammar, diagnostics) = ll1_grammar::read::text(source);
    assert!(!diagnostics.iter().any(|d| d.is_error()), "{source}\n{diagnostics:?}");
    ll1_grammar::plan::build(&grammar, &ll1_grammar::analyse::Sets::new(&grammar)).is_ok()
}

/// The first from `generate` that needs its opt-ins, and passes with them.
fn beyond_ll1(rng: &mut Rng, generate: fn(&mut Rng) -> Grammar) -> (String, Reference) {
    let grammar = std::iter::repeat_with(|| generate(rng))
        .find(|grammar| is_proved(&grammar.source(true)) && !is_proved(&grammar.source(false)))
        .unwrap();
    (grammar.source(true), Reference::new(&grammar))
}

fn answers(
    rng: &mut Rng,
    reference: &Reference,
    answer: impl Fn(&str) -> Answer,
) -> Vec<(Answer, String)> {
    (0..INPUTS).map(|_| inputs::text(reference, rng)).map(|text| (answer(&text), text)).collect()
}

fn mixed_case(rng: &mut Rng) -> Case {
    let (source, reference) = beyond_ll1(rng, generate::grammar);
    Case { source, answers: answers(rng, &reference, |text| reference.answer(text)) }
}

fn preferring_case(rng: &mut Rng) -> Case {
    let (source, reference) = beyond_ll1(rng, generate::preferring);
    let parser = Predictive::new(&reference);
    Case { source, answers: answers(rng, &reference, |text| parser.answer(text)) }
}

#[test]
fn every_parser_agrees_with_the_reference() {
    let number = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let first = number("LL1_DIFFERENTIAL_SEED", 0);
    let scratch = Scratch::new();
    for seed in first..first + 2 * number("LL1_DIFFERENTIAL_ROUNDS", 1) {
        let rng = &mut Rng::with_seed(seed);
        let mut cases: Vec<Case> = (0..GRAMMARS).map(|_| mixed_case(rng)).collect();
        cases.extend((0..OPERATOR_TABLES).map(|_| operators::case(rng, INPUTS)));
        cases.extend((0..PREFERRING_GRAMMARS).map(|_| preferring_case(rng)));

        let answers = || cases.iter().flat_map(|case| &case.answers);
        let refused = answers().filter(|(answer, _)| answer.typed.starts_with("error")).count();
        let share = 100 * refused / answers().count();
        assert!((15..85).contains(&share), "{share}% of the inputs are refused");

        scratch.check(&cases, seed);
        println!("seed {seed} agrees");
    }
}
