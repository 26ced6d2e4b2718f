//! Input that is not one whole string: texts cut short, prefixes, streams and bytes.
//!
//! A [`Plan`] adds these to a grammar that is compiled anyway. `engine` needs no compiler.

mod bytes;
mod engine;
mod findings;
mod incomplete;
mod known;
mod prefixes;
mod streams;

pub use findings::Findings;

use crate::cases::Case;
use crate::cases::features::Feature;
use crate::cases::grammar::Flags;
use crate::cases::reference::Reference;
use crate::scratch::{Module, Printed};
use fastrand::Rng;
use findings::Fault;
use incomplete::Judge;
use streams::Feed;

type Input = (String, Flags);

#[derive(Clone, Copy)]
pub struct Effort {
    /// One grammar in so many gets `#[partial]` and `#[stream]`, which change its other parsers too.
    stops_every: usize,
    /// One in so many is also compiled with `#[bytes]`.
    bytes_every: usize,
    /// How many of a grammar's texts are cut short, get a rest, or begin a stream.
    texts: usize,
}

impl Effort {
    pub const IN_PASSING: Effort = Effort { stops_every: 3, bytes_every: 12, texts: 4 };
    pub const THOROUGH: Effort = Effort { stops_every: 1, bytes_every: 4, texts: 20 };
}

/// What is asked of one grammar's generated parsers.
pub struct Plan<'c> {
    pub case: &'c Case,
    reference: Option<Reference>,
    source: String,
    /// Each of these is cut at every place.
    texts: Vec<Input>,
    prefixes: Vec<Input>,
    feeds: Vec<Feed>,
    has_bytes: bool,
}

impl<'c> Plan<'c> {
    pub fn new(case: &'c Case, index: usize, effort: Effort) -> Plan<'c> {
        let rng = &mut Rng::with_seed(case.source.len() as u64);
        let reference = case.grammar.as_ref().map(Reference::new);
        let is_extern = case.has(Feature::Extern);
        let stops = index.is_multiple_of(effort.stops_every);
        let streams = stops && !is_extern && !case.has(Feature::When);
        let attributes = if streams { "#[partial] #[stream] pub r0" } else { "#[partial] pub r0" };
        let texts = case.trials.iter().take(effort.texts);
        Plan {
            source: case.source.replace("pub r0", if stops { attributes } else { "pub r0" }),
            texts: texts.map(|trial| (trial.text.clone(), trial.flags)).collect(),
            prefixes: prefixes::draw(case, usize::from(stops) * 8 * effort.texts, rng),
            feeds: streams::draw(case, usize::from(streams) * 2 * effort.texts, rng),
            has_bytes: stops && !is_extern && index.is_multiple_of(effort.bytes_every),
            case,
            reference,
        }
    }

    /// The first has the grammar, and the trials of the case.
    pub fn modules(&self) -> Vec<Module> {
        let Plan { case, source, .. } = self;
        let trials = case.trials.iter().map(|trial| (trial.text.clone(), trial.flags));
        let main = Module::of_source(case, source, trials.collect());
        let (lexer, is_extern) = (case.lexer(), case.has(Feature::Extern));

        let verdicts = main.parsers.iter().flat_map(|&parser| match parser {
            "strict" => &["strict_verdict"][..],
            "recovering" => &["recovering_verdict"],
            _ => &["tree_verdict", "trace_verdict"],
        });
        let cuts = self.texts.iter().flat_map(|(text, flags)| {
            incomplete::cuts(text, is_extern).into_iter().map(|cut| (cut.to_owned(), *flags))
        });
        let mut all =
            vec![main.sibling("cuts", lexer, verdicts.copied().collect(), cuts.collect())];
        if !self.prefixes.is_empty() {
            let parsers = vec![if is_extern { "prefix_of_words" } else { "prefix" }, "whole"];
            all.push(main.sibling("prefixes", lexer, parsers, self.prefixes.clone()));
        }
        if !self.feeds.is_empty() {
            let requests = self.feeds.iter().map(Feed::request).collect();
            all.push(main.sibling("streams", lexer, vec!["stream", "prefixes"], requests));
        }
        if self.has_bytes {
            all.extend(bytes::modules(self, &main));
        }
        all.insert(0, main);
        all
    }

    /// Takes what each of its modules but the first has printed.
    pub fn disagreements(
        &self,
        printed: &mut impl Iterator<Item = Vec<Printed>>,
        findings: &mut Findings,
    ) -> Vec<String> {
        let (case, reference) = (self.case, self.reference.as_ref());
        let mut next = |is_there| if is_there { printed.next().unwrap() } else { Vec::new() };
        let mut faults = Vec::<Fault>::new();

        let judge = Judge::new(case.grammar.as_ref().zip(reference));
        let mut verdicts = next(true).into_iter();
        for (text, flags) in &self.texts {
            faults.extend(judge.fault(text, *flags, &mut |_| verdicts.next().unwrap(), findings));
        }
        for (input, printed) in self.prefixes.iter().zip(next(!self.prefixes.is_empty())) {
            faults.extend(prefixes::fault(case, reference, input, &printed, findings));
        }
        for (feed, printed) in self.feeds.iter().zip(next(!self.feeds.is_empty())) {
            faults.extend(feed.fault(case, reference, &printed, findings));
        }
        if self.has_bytes {
            faults.extend(bytes::faults(self, printed, findings));
        }
        for Fault { kind, input, .. } in faults.extract_if(.., |it| known::is_known(case, it)) {
            findings.held_back.push(format!("{}: {kind}, on {input:?}", case.name));
        }
        Vec::from_iter(findings::report(&case.name, &self.source, faults))
    }
}
