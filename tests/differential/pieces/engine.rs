//! `is_incomplete` and `#[bytes]` in the engine alone, which can try many grammars and shrink a fault.

use super::bytes;
use super::findings::{self, Fault, Findings};
use super::incomplete::Judge;
use crate::cases::features::{self, Features};
use crate::cases::grammar::Grammar;
use crate::cases::reference::Reference;
use crate::cases::{self, Case};
use crate::engine::runs_in_the_engine;
use crate::scratch::Printed;
use crate::shrink::shrink;
use crate::support;
use std::collections::BTreeMap;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// How many faults of each kind are shrunk.
const SHOWN: usize = 2;

/// Recovery is slow, so only one cut in so many gets a tree.
const TREE_EVERY: usize = 4;

fn verdict(error: Option<&ll1::Error>) -> String {
    error.map_or("accepted", |it| if it.is_incomplete() { "incomplete" } else { "wrong" }).into()
}

fn without_panic(answers: impl FnOnce() -> Printed) -> Printed {
    catch_unwind(AssertUnwindSafe(answers)).unwrap_or_else(|_| vec![("engine", "a panic".into())])
}

fn verdicts(engine: ll1::Grammar, text: &str) -> Printed {
    without_panic(|| {
        let mut all = vec![("trace", verdict(engine.trace("r0", text).unwrap().error()))];
        if text.len().is_multiple_of(TREE_EVERY) {
            all.push(("tree", verdict(engine.tree("r0", text).unwrap().errors.first())));
        }
        all
    })
}

fn in_full<S: ll1::Slice + ?Sized>(trace: ll1::Trace, parse: ll1::Parse<(), S>) -> Printed {
    let error = |it: &ll1::Error| {
        let expected = Vec::from_iter(it.expected());
        format!("error {:?} {} {} {expected:?} {it}", it.kind(), it.span(), verdict(Some(it)))
    };
    let nodes =
        parse.tree.root().descendants().map(|node| format!("{} {} ", node.name(), node.span()));
    vec![
        ("trace", format!("{:?} {:?}", Vec::from_iter(trace.leftmost()), trace.error().map(error))),
        ("tree", nodes.chain(parse.errors.iter().map(error)).collect()),
    ]
}

fn faults(grammar: &Grammar, texts: &[&str], findings: &mut Findings) -> Vec<Fault> {
    let (source, reference) = (grammar.source(), Reference::new(grammar));
    let [of_text, of_bytes] =
        [&source, &bytes::source(&source)].map(|it| support::try_load(it).unwrap());
    let judge = Judge::new(Some((grammar, &reference)));
    let kinds = &[(); 1024];
    let mut all = Vec::new();
    for text in texts {
        all.extend(judge.fault(text, [false; 2], &mut |cut| verdicts(of_text, cut), findings));
        let text = &*bytes::ascii(text);
        let as_text = without_panic(|| {
            in_full(of_text.trace("r0", text).unwrap(), of_text.tree("r0", text).unwrap())
        });
        let as_bytes = without_panic(|| {
            let trace = of_bytes.trace_of_bytes("r0", text.as_bytes()).unwrap();
            in_full(trace, of_bytes.tree_of_kinds(kinds, "r0", text.as_bytes()).unwrap())
        });
        all.extend(bytes::fault(text, &as_text, &as_bytes, findings));
    }
    all
}

fn shrunk(name: &str, grammar: Grammar, text: &str, kind: &str) -> String {
    shrink(grammar, text.into(), |grammar, text| {
        if !features::is_usable(grammar) || !features::has_a_lexicon(grammar) {
            return None;
        }
        let mut found = faults(grammar, &[text], &mut Findings::default());
        found.retain(|fault| fault.kind == kind);
        findings::report(name, &grammar.source(), found)
    })
}

/// Runs the `seeds` of all three series, with so many `texts` for each grammar.
fn assert_agreement(seeds: Range<u64>, texts: usize) -> Findings {
    let fits = |wanted: Features| wanted.iter().all(runs_in_the_engine);
    let draw = |seed| {
        let plain = features::wanted(seed).is_some_and(fits).then(|| Case::new(seed, true));
        let scanner =
            fits(features::wanted_with_scanner(seed)).then(|| Case::with_scanner(seed, true).0);
        let choices =
            fits(features::wanted_with_choices(seed)).then(|| Case::with_choices(seed, true).0);
        [plain, scanner, choices].into_iter().flatten()
    };
    let (mut findings, mut seen) = (Findings::default(), BTreeMap::new());
    for Case { name, grammar, trials, .. } in cases::seeds(seeds).flat_map(draw) {
        let grammar = grammar.expect("only an operator table has none");
        findings.count("grammars", true);
        let mut texts = Vec::from_iter(trials.iter().take(texts).map(|it| it.text.as_str()));
        texts.sort_by_key(|text| text.len());
        let Some(first) = faults(&grammar, &texts, &mut findings).into_iter().next() else {
            continue;
        };
        let count = seen.entry(first.kind).and_modify(|count| *count += 1).or_insert(1);
        let is_cause = |text: &&&str| {
            faults(&grammar, &[text], &mut Findings::default())
                .iter()
                .any(|it| it.kind == first.kind)
        };
        findings.reports.push(match texts.iter().filter(|_| *count <= SHOWN).find(is_cause) {
            Some(text) => shrunk(&name, grammar.clone(), text, first.kind),
            None => format!("{name}: {}, on {:?}", first.kind, first.input),
        });
    }
    findings.assert_no_faults();
    findings
}

#[test]
fn the_engine_judges_cuts_and_reads_bytes() {
    assert_agreement(0..3, 12);
}

#[test]
#[ignore = "it takes a minute"]
fn the_engine_judges_cuts_and_reads_bytes_in_many_grammars() {
    assert_agreement(4..20, 20).assert_coverage(7, 10);
}
