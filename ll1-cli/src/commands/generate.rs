//! `ll1 generate` prints sentences of a grammar, as inputs for tests.
//!
//! A derivation alone does not give a valid input: two tokens can run together into one, and an
//! attribute can rule a derivation out. So each sentence is scanned and parsed again before it is
//! printed.

use crate::arguments::Generate;
use crate::budget::Budget;
use crate::engine::Engine;
use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::output::{self, Answer};
use crate::plain::Plain;
use crate::scanner::Scanner;
use crate::sentences::{Generator, Route, Speller, Style};
use crate::subject::Subject;
use fastrand::Rng;
use ll1_model::{RuleId, TokenId};
use serde::Serialize;
use std::io::{self, IsTerminal, Write};

/// How often to try for one sentence. Its tokens can run together, or an opt-in can rule it out.
const ATTEMPTS: usize = 200;

/// The same, for `--cover` with several start rules, before it tries another of them.
const FIRST_ATTEMPTS: usize = 4;

/// How many start rules `--cover` tries one by one.
const MAX_STARTS: usize = 8;

/// The most nodes in the trees of all attempts, for `--cover`: those of a chain of rules grow as its
/// square.
const MAX_NODES: usize = 2_000_000;

#[derive(Default, Serialize)]
struct Sentences {
    sentences: Vec<Sentence>,
    /// With `--cover`: the productions that no sentence uses.
    uncovered: Vec<String>,
    #[serde(skip)]
    met_limit: bool,
}

#[derive(Serialize)]
struct Sentence {
    start: String,
    text: String,
    /// With `#[bytes]`, where `text` has escapes.
    #[serde(skip_serializing_if = "Option::is_none")]
    bytes: Option<Vec<u8>>,
}

struct Maker<'a> {
    plain: &'a Plain<'a>,
    scanner: &'a Scanner,
    /// This is `None` if the grammar has conflicts.
    engine: Option<Engine>,
    generator: Generator<'a>,
    speller: Speller<'a>,
    rng: Rng,
}

pub fn run(options: &Generate) -> Outcome {
    let source = &options.question.source;
    let subject = Subject::open(source)?.for_input();
    let grammar = &subject.grammar;
    let engine = Engine::new(&subject, &subject.compile()).ok();
    let scanner = Scanner::new(&subject, engine.as_ref())?;
    if scanner.is_guess() {
        output::note("for the same reason, the sentences are not scanned again");
    }
    let plain = Plain::new(grammar, &subject.sets);
    let starts = if options.cover && source.options.start.is_none() {
        grammar.entry_points().collect()
    } else {
        vec![subject.start]
    };
    let mut maker = Maker {
        plain: &plain,
        scanner: &scanner,
        engine,
        generator: Generator::new(&plain, starts.clone()),
        speller: Speller::new(grammar, &scanner.lexicon),
        rng: Rng::with_seed(options.seed),
    };
    let mut answer = Sentences::default();
    if options.cover {
        answer = maker.cover(&starts);
    } else {
        let route = Route::from(subject.start);
        let next = || Some(maker.make(&route, options.max_tokens.into(), || true)?.0);
        answer.sentences.extend(std::iter::from_fn(next).take(options.count));
    }
    if options.question.json {
        output::answer(&answer, true)?
    } else if grammar.header.bytes && !io::stdout().is_terminal() {
        output::verbatim(|out| answer.write_bytes(out))?
    } else {
        output::verbatim(|out| answer.write_text(out))?
    }
    for production in &answer.uncovered {
        output::note(&format!("found no sentence that uses {production}"));
    }
    if answer.met_limit {
        output::note(&format!("`--cover` met its limit of {MAX_NODES} nodes in all trees"));
    }
    let is_short = !options.cover && answer.sentences.len() < options.count;
    if is_short {
        output::error(&format!(
            "found no sentence of `{}`: it never finishes, its shortest is very long, \
             or its tokens run together",
            grammar[subject.start].name
        ));
    }
    Ok(if is_short || !answer.uncovered.is_empty() { Status::Refused } else { Status::Success })
}

impl Maker<'_> {
    /// A sentence that scans as meant and parses, and its productions. With no room for tokens,
    /// the first attempt is a shortest one, in the plainest spelling.
    fn make(
        &mut self,
        route: &Route,
        max_tokens: usize,
        mut may_try: impl FnMut() -> bool,
    ) -> Option<(Sentence, Vec<usize>)> {
        let grammar = self.plain.grammar;
        for attempt in (0..ATTEMPTS).take_while(|_| may_try()) {
            // A long sentence is more likely to be ruled out, and a shortest one may always be.
            let room = if max_tokens == 0 { attempt } else { max_tokens >> (attempt / 20) };
            let sentence = self.generator.sentence(route, room, &mut self.rng)?;
            let style = match attempt % 4 {
                0 | 2 if max_tokens > 0 => Style::Varied(&mut self.rng),
                3 if self.scanner.follows_parser() => Style::Close,
                _ => Style::Plain,
            };
            let Some(text) = self.speller.spell(&sentence, style) else { continue };
            let input = Input::spelled(grammar, text);
            if self.scans_as(&sentence.tokens, route, &input)
                && self.engine.as_ref().is_none_or(|engine| engine.accepts(route.start, &input))
            {
                let start = grammar[route.start].name.clone();
                let bytes = grammar.header.bytes.then(|| input.as_bytes().to_vec());
                let text = input.whole().into_owned();
                return Some((Sentence { start, text, bytes }, sentence.productions));
            }
        }
        None
    }

    fn scans_as(&self, tokens: &[TokenId], route: &Route, input: &Input) -> bool {
        let grammar = self.plain.grammar;
        // A contextual soft keyword is scanned as the name that it counts as.
        let is =
            |found: TokenId, meant| found == meant || grammar[found].soft_keywords.contains(&meant);
        let lexemes = self.scanner.scan(grammar, route.start, input);
        let agree = lexemes
            .iter()
            .zip(tokens)
            .all(|(it, &meant)| it.token.is_ok_and(|found| is(found, meant)));
        self.scanner.is_guess() || (agree && lexemes.len() == tokens.len())
    }

    fn cover(&mut self, starts: &[RuleId]) -> Sentences {
        let plain = self.plain;
        let used = plain.reachable(starts.iter().copied());
        let mut answer = Sentences::default();
        let mut covered = vec![false; plain.bnf.productions.len()];
        let wanted: Vec<usize> =
            plain.by_number().into_iter().filter(|&p| used[plain.left(p)]).collect();
        // The shortest way to a production may have no text, as when it needs two line ends in a
        // row. The way from another start rule may still have one.
        let mut rounds = Vec::new();
        if starts.len() > 1 {
            rounds.push((starts, FIRST_ATTEMPTS));
            rounds.extend(starts.chunks(1).take(MAX_STARTS).map(|start| (start, FIRST_ATTEMPTS)));
        }
        rounds.push((starts, ATTEMPTS));
        let mut budget = Budget(MAX_NODES);
        for (starts, attempts) in rounds {
            self.generator = Generator::new(plain, starts.to_vec());
            for &production in &wanted {
                let cost = self.generator.cost_of(production).filter(|_| !covered[production]);
                let Some(cost) = cost else { continue };
                let route =
                    (cost <= budget.0).then(|| self.generator.route_to(production)).flatten();
                let mut attempts = 0..attempts;
                let may_try = || attempts.next().is_some() && budget.spend(cost).is_ok();
                let made = route.and_then(|route| self.make(&route, 0, may_try));
                answer.met_limit |= made.is_none() && cost > budget.0;
                if let Some((sentence, productions)) = made {
                    productions.into_iter().for_each(|production| covered[production] = true);
                    answer.sentences.push(sentence);
                }
            }
        }
        answer.uncovered =
            wanted.into_iter().filter(|&p| !covered[p]).map(|p| plain.show(p)).collect();
        answer
    }
}

impl Sentences {
    /// No line end follows the last sentence, so that a single one is a valid input as it stands.
    fn write_bytes(&self, out: &mut dyn Write) -> io::Result<()> {
        let all: Vec<&[u8]> = self.sentences.iter().filter_map(|it| it.bytes.as_deref()).collect();
        out.write_all(&all.join(&b'\n'))
    }
}

impl Answer for Sentences {
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        self.sentences.iter().try_for_each(|Sentence { text, .. }| writeln!(out, "{text}"))
    }
}
