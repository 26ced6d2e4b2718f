//! Reads a text by the manual's two rules of scanning, and asks the chart what is possible.

use super::Reference;
use super::chart::Chart;
use super::lines::Lines;
use super::patterns::{Match, Place};
use super::sets::END;
use crate::cases::scanner::SKIP;
use std::collections::BTreeSet;

/// A moment at which a feature changes how a text is read. Tests count them, as a feature that
/// never changes anything is not tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    /// The best match lost because it was not possible.
    ImpossibleMatchLost,
    /// FOLLOW sets would have given another token than the real callers did.
    CallersDecided,
    /// The same, for a token that a choice with `#[lookahead]` was still waiting for.
    CallersDecidedInLookahead,
    ContextualBeatSkip,
    /// The end of a word, `\b`, `(?=C)`, `(?!C)` or `^` changed the token.
    ContextDecided,
    SkipBarred,
    /// A token was refused only because skipped text stood before it.
    GapRefused,
    TokenCut,
    Dedent,
    BadMargin,
    BreakInBrackets,
    BomKept,
}

pub struct Token {
    pub name: &'static str,
    pub start: usize,
    pub end: usize,
}

pub enum Stop {
    ErrorAt(usize),
    /// The manual does not say how to go on.
    Unspecified,
}

pub struct Reader<'r> {
    pub reference: &'r Reference,
    pub place: Place<'r>,
    pub chart: Chart<'r>,
    /// If set, this says what is possible. It has left every earlier condition open too.
    pub undecided: Option<Chart<'r>>,
    /// Whether text was skipped since the last token.
    pub after_gap: bool,
    pub lines: Lines,
    pub tokens: Vec<Token>,
    pub events: BTreeSet<Event>,
}

impl Reader<'_> {
    /// Each word is an `extern` token.
    pub fn read_words(&mut self) -> Result<(), Stop> {
        let (known, mut start) = (self.reference.tokens(), 0);
        for word in self.place.text.split_terminator(' ') {
            let name = known.get(word).ok_or(Stop::ErrorAt(start))?;
            self.take(name, start, start + word.len())?;
            start += word.len() + 1;
        }
        Ok(())
    }

    pub fn read_text(&mut self) -> Result<(), Stop> {
        let (text, scanner) = (self.place.text, &self.reference.scanner);
        if text.starts_with('\u{feff}') && scanner.keep_bom {
            self.events.insert(Event::BomKept);
        } else if text.starts_with('\u{feff}') {
            self.place.first_line = '\u{feff}'.len_utf8();
            self.place.at = self.place.first_line;
        }
        self.begin_line()?;
        while self.place.at < text.len() {
            if self.end_line_at_break()? {
                continue;
            }
            if self.is_margin_contested() {
                return Err(Stop::Unspecified);
            }
            let start = self.place.at;
            let found = self.scan().ok_or_else(|| self.without_a_token())?;
            if found.name == SKIP {
                (self.place.at, self.after_gap) = (self.end_of_skip(start, found), true);
            } else {
                let end = self.after_callback(found).ok_or(Stop::ErrorAt(start))?;
                self.take(found.name, start, end)?;
            }
        }
        self.end_last_line()
    }

    /// The manual does not say if a soft keyword counts as a name whose pattern fails there.
    fn without_a_token(&self) -> Stop {
        let is_keyword =
            self.reference.patterns.matches(self.place, true).iter().any(|it| it.name == "get");
        if is_keyword
            && self.reference.bnf.has_soft_keyword()
            && self.is_possible("ID", self.after_gap)
        {
            return Stop::Unspecified;
        }
        Stop::ErrorAt(self.place.at)
    }

    /// What the scratch crate's `bangs` does.
    fn after_callback(&self, found: Match) -> Option<usize> {
        if !self.reference.scanner.named().any(|it| it.name == found.name && it.has_callback) {
            return Some(found.end);
        }
        let rest = self.place.text[found.end..].trim_start_matches('!');
        if rest.starts_with('~') { None } else { Some(self.place.text.len() - rest.len()) }
    }

    pub fn take(&mut self, name: &'static str, start: usize, end: usize) -> Result<(), Stop> {
        if !self.chart.take(name, self.after_gap) {
            self.note(Event::GapRefused, self.chart.expects(name, false));
            return Err(Stop::ErrorAt(start));
        }
        if let Some(chart) = &mut self.undecided {
            assert!(chart.take(name, self.after_gap));
        }
        self.lines.count(name);
        self.tokens.push(Token { name, start, end });
        self.place = Place { at: end, in_mode: matches!(name, "OPEN" | "TEXT"), ..self.place };
        self.after_gap = false;
        Ok(())
    }

    pub fn text_of(&self, token: usize) -> &str {
        &self.place.text[self.tokens[token].start..self.tokens[token].end]
    }

    pub fn note(&mut self, event: Event, happened: bool) {
        if happened {
            self.events.insert(event);
        }
    }

    fn is_possible(&self, token: &'static str, after_gap: bool) -> bool {
        self.undecided.as_ref().unwrap_or(&self.chart).is_possible(token, after_gap)
    }

    fn may_skip(&self) -> bool {
        let mut next = self.reference.tokens().into_iter().chain([END]);
        !self.reference.bnf.forbids_skips() || next.any(|token| self.is_possible(token, true))
    }

    fn scan(&mut self) -> Option<Match> {
        let matches_if = |looks_around| {
            let mut matches = self.reference.patterns.matches(self.place, looks_around);
            matches.extend(self.break_in_brackets());
            matches
        };
        let (matches, blind_matches) = (matches_if(true), matches_if(false));
        let skips = blind_matches.iter().any(|it| it.name == SKIP) && self.may_skip();
        let possible = |token| self.is_possible(token, self.after_gap);
        let found = self.choose(&matches, skips, &possible);

        let by_follow = |token| possible(token) || self.is_ruled_out_by_callers(token);
        let callers_decided = found != self.choose(&matches, skips, &by_follow);
        let is_undecided = self.reference.looks_ahead && self.chart.has_rival_ways();
        let is_contextual = found.is_some_and(|it| it.contextual);
        let events = [
            (
                Event::ImpossibleMatchLost,
                found.is_some() && found != self.choose(&matches, skips, &|_| true),
            ),
            (Event::CallersDecided, callers_decided),
            (Event::CallersDecidedInLookahead, callers_decided && is_undecided),
            (
                Event::ContextualBeatSkip,
                is_contextual && skips && matches.iter().any(|it| it.name == SKIP),
            ),
            (Event::ContextDecided, found != self.choose(&blind_matches, skips, &possible)),
            (Event::SkipBarred, found != self.choose(&matches, true, &possible)),
            (Event::TokenCut, found != two_rules(&matches, skips, &possible)),
            (Event::BreakInBrackets, found.is_some() && found == self.break_in_brackets()),
        ];
        events.into_iter().for_each(|(event, happened)| self.note(event, happened));
        found
    }

    fn is_ruled_out_by_callers(&self, token: &'static str) -> bool {
        self.chart.may_follow(&self.reference.sets, token) && !self.is_possible(token, false)
    }

    /// The two rules, and then `split`.
    fn choose(
        &self,
        matches: &[Match],
        skips: bool,
        possible: &dyn Fn(&'static str) -> bool,
    ) -> Option<Match> {
        let found = two_rules(matches, skips, possible)?;
        if !self.reference.scanner.split.contains(&found.name) || possible(found.name) {
            return Some(found);
        }
        let prefixes = matches.iter().filter(|it| it.regex.is_empty() && it.end < found.end);
        longest(prefixes.filter(|it| possible(it.name))).or(Some(found))
    }
}

fn two_rules(
    matches: &[Match],
    skips: bool,
    possible: &dyn Fn(&'static str) -> bool,
) -> Option<Match> {
    let is_present = |it: &&Match| skips || it.name != SKIP;
    let possible_tokens = matches.iter().filter(|it| it.name != SKIP && possible(it.name));
    let present_skips = matches.iter().filter(|it| it.name == SKIP && skips);
    match longest(possible_tokens.chain(present_skips)) {
        Some(winner) if winner.contextual => Some(winner),
        _ => longest(matches.iter().filter(is_present).filter(|it| !it.contextual)),
    }
}

/// The first of the longest.
pub fn longest<'m>(matches: impl DoubleEndedIterator<Item = &'m Match>) -> Option<Match> {
    matches.rev().max_by_key(|it| it.end).copied()
}
