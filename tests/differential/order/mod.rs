//! `#[lookahead]` and `#[ordered]` on small random grammars, ambiguous ones included, in the engine.
//!
//! A grammar that compiles must accept exactly what Earley's method accepts (`earley`), and give the
//! first parse of a parser that backtracks (`backtrack`). Neither knows how a choice is proved.

mod backtrack;
mod bnf;
mod draw;
mod earley;
mod inputs;
mod parser;
mod proved;
mod reference;
mod tally;
mod trees;

use crate::cases::grammar::{Grammar, Lookahead};
use crate::{cases, shrink::shrink};
use fastrand::Rng;
use ll1_plan::program::Passed;
use parser::{Parser, without_panic};
use proved::{Proofs, Proved, source};
use reference::{Reference, Trial};
use std::cell::LazyCell;
use std::ops::Range;
use std::rc::Rc;
use tally::{Fact, Tally};

/// How many failing grammars are shrunk and shown.
const SHOWN: usize = 8;

/// Recovery runs on one refused input of so many.
const RECOVERED: usize = 12;

/// The attributes that a grammar is tried with. Each comes after those that it includes.
#[derive(Clone, Copy, PartialEq)]
struct Mode {
    rewrite: bool,
    lookahead: Option<Lookahead>,
}

const MODES: [Mode; 5] = [
    Mode { rewrite: false, lookahead: None },
    Mode { rewrite: false, lookahead: Some(Lookahead::Unbounded) },
    Mode { rewrite: true, lookahead: Some(Lookahead::Unbounded) },
    Mode { rewrite: false, lookahead: Some(Lookahead::Ordered) },
    Mode { rewrite: true, lookahead: Some(Lookahead::Ordered) },
];

impl Mode {
    /// `chosen` has a bit for each rule that gets the attributes. Without it the grammar gets them.
    fn put_on(self, grammar: &Grammar, chosen: Option<u8>) -> Grammar {
        let (mut grammar, Mode { rewrite, lookahead }) = (grammar.clone(), self);
        let Some(chosen) = chosen else { return Grammar { rewrite, lookahead, ..grammar } };
        for (index, rule) in grammar.rules.iter_mut().enumerate() {
            if chosen & (1 << index) != 0 {
                (rule.rewrite, rule.lookahead) = (rewrite, lookahead);
            }
        }
        grammar
    }
}

fn without_rewriting(grammar: &Grammar) -> Grammar {
    let mut grammar = Grammar { rewrite: false, ..grammar.clone() };
    grammar.rules.iter_mut().for_each(|rule| rule.rewrite = false);
    grammar
}

fn without_order(grammar: &Grammar) -> Grammar {
    let mut grammar = grammar.clone();
    let of_rules = grammar.rules.iter_mut().map(|rule| &mut rule.lookahead);
    for lookahead in of_rules.chain([&mut grammar.lookahead]).flatten() {
        *lookahead = Lookahead::Unbounded;
    }
    grammar
}

fn is_ordered(grammar: &Grammar) -> bool {
    grammar.lookaheads().any(|it| it == Lookahead::Ordered)
}

/// An attribute more never makes a grammar fail.
fn prove(grammar: &Grammar, proofs: &mut Proofs) -> Result<Option<Rc<Proved>>, String> {
    without_panic(|| {
        let proved = proofs.of(grammar);
        if proved.is_none() {
            if grammar.rewrites() && proofs.of(&without_rewriting(grammar)).is_some() {
                return Err("it compiles only without #[rewrite]".into());
            }
            if is_ordered(grammar) && proofs.of(&without_order(grammar)).is_some() {
                return Err("it compiles with #[lookahead], and not with #[ordered]".into());
            }
        }
        Ok(proved)
    })
}

fn parser<'r>(
    grammar: &Grammar,
    proofs: &mut Proofs,
    reference: &'r Reference,
) -> Option<Parser<'r>> {
    let proved = proofs.of(grammar)?;
    Some(Parser {
        reference,
        engine: proved.load(),
        may_pick: is_ordered(grammar) && proved.picks_trees,
        // Rewriting reads a shared beginning first, and that takes what it can.
        may_pick_another: grammar.rewrites() && proofs.of(&without_rewriting(grammar)).is_none(),
        may_fail_early: proved.looks_far(),
    })
}

/// What is wrong with the grammar, or with its answer to one input.
fn fault(grammar: &Grammar, entry: usize, tokens: &[u8]) -> Option<String> {
    let reference = Reference::new(grammar).filter(|it| it.entries.contains(&entry))?;
    let proofs = &mut Proofs::default();
    let why = match prove(grammar, proofs) {
        Err(why) => why,
        Ok(_) if !tokens.iter().all(|token| reference.letters.contains(token)) => return None,
        Ok(_) => {
            let trial = &reference.trials(entry, [tokens.to_vec()])[0];
            parser(grammar, proofs, &reference)?.check(trial, true).err()?
        }
    };
    Some(format!("{}{why}\n", source(grammar)))
}

struct Failure {
    grammar: Grammar,
    entry: usize,
    tokens: Vec<u8>,
}

impl Failure {
    fn shrunk(self) -> String {
        let text = String::from_utf8(self.tokens).unwrap();
        shrink(self.grammar, text, |grammar, text| fault(grammar, self.entry, text.as_bytes()))
    }
}

fn draw(rng: &mut Rng) -> (Grammar, Reference) {
    loop {
        let grammar = draw::grammar(rng);
        if let Some(reference) = Reference::new(&grammar).filter(Reference::uses_every_rule) {
            return (grammar, reference);
        }
    }
}

fn try_seed(seed: u64, tally: &mut Tally) -> Result<(), Box<Failure>> {
    let rng = &mut Rng::with_seed(seed);
    let (plain, reference) = draw(rng);
    let chosen = (rng.u8(..5) == 0).then(|| rng.u8(..) | rng.u8(..));
    let trials = LazyCell::new(|| {
        let mut of_entry = |entry| {
            reference
                .trials(entry, inputs::draw(&reference.written, entry, &reference.letters, rng))
        };
        let mut all: Vec<Trial> = reference.entries.iter().flat_map(|&it| of_entry(it)).collect();
        all.sort_by_key(|trial| trial.tokens.len());
        all
    });
    // Modes that give one program need only one run.
    let mut runs: Vec<(String, Vec<parser::Outcome>)> = Vec::new();
    let proofs = &mut Proofs::default();
    tally.grammars += 1;
    for (index, mode) in MODES.into_iter().enumerate() {
        let grammar = mode.put_on(&plain, chosen);
        let failure = |entry, tokens: &[u8]| {
            Box::new(Failure { grammar: grammar.clone(), entry, tokens: tokens.to_vec() })
        };
        let Some(proved) = prove(&grammar, proofs).map_err(|_| failure(0, &[]))? else { continue };
        let text = proved.text();
        if runs.iter().all(|(earlier, _)| *earlier != text) {
            let parser = parser(&grammar, proofs, &reference).unwrap();
            let check = |(index, trial): (usize, &Trial)| {
                let outcome = parser.check(trial, index % RECOVERED == 0);
                outcome.map_err(|_| failure(trial.entry, &trial.tokens))
            };
            runs.push((
                text.clone(),
                trials.iter().enumerate().map(check).collect::<Result<_, _>>()?,
            ));
        }
        let facts = [
            (Fact::Compiles, true),
            (
                Fact::NeedsOrder,
                is_ordered(&grammar) && proofs.of(&without_order(&grammar)).is_none(),
            ),
            (Fact::LooksFar, proved.looks_far()),
            (Fact::PassesGroups, proved.passes(|it| matches!(it, Passed::Group(_)))),
            (Fact::PassesRules, proved.passes(|it| matches!(it, Passed::Rule(_)))),
        ];
        let (_, outcomes) = runs.iter().find(|(earlier, _)| *earlier == text).unwrap();
        tally.add(index, facts.into_iter().filter(|it| it.1).map(|it| it.0), outcomes);
    }
    Ok(())
}

fn assert_agreement(seeds: Range<u64>) {
    let (mut tally, mut reports) = (Tally::default(), Vec::new());
    for seed in seeds {
        match try_seed(seed, &mut tally) {
            Ok(()) => {}
            Err(failure) if reports.len() < SHOWN => {
                reports.push(format!("seed {seed}\n{}", failure.shrunk()));
            }
            Err(_) => reports.push(format!("seed {seed}")),
        }
    }
    println!("{tally}");
    cases::assert_none(&reports);
    tally.assert_coverage();
}

#[test]
fn order_keeps_every_sentence_and_names_its_tree() {
    assert_agreement(cases::seeds(0..60));
}

#[test]
#[ignore = "it takes half a minute"]
fn order_keeps_every_sentence_and_names_its_tree_in_many_grammars() {
    assert_agreement(cases::seeds(60..360));
}
