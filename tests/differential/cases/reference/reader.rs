//! Reads a text by the manual's two rules of scanning, and asks the chart what is possible.

use super::bnf::START;
use super::chart::{Chart, Question};
use super::claims::Restrictions;
use super::guards::Guards;
use super::lines::Lines;
use super::patterns::{Match, Place};
use super::scanning::two_rules;
use super::sets::{END, Tokens};
use super::{Event, Reference};
use crate::cases::scanner::SKIP;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The name of text that is no token.
pub const INVALID: &str = "?";

#[derive(Clone)]
pub struct Token {
    pub name: &'static str,
    pub start: usize,
    pub end: usize,
    pub after_gap: bool,
    /// For each skip before it, and for itself.
    pub scans: Rc<[Scan]>,
}

/// What matched at one place, and what won.
pub struct Scan {
    pub matches: Vec<Match>,
    pub after_gap: bool,
    pub found: Option<Match>,
}

/// What the conditions count as.
#[derive(Clone, Copy, PartialEq)]
pub enum Conditions {
    /// Each has its value as soon as its choice is passed.
    Settled,
    /// The same, but tokens are scanned as if every earlier one could still go either way.
    Waiting,
    /// They may go either way, and reading goes on after an error. This gives the tokens for guards.
    Open,
}

pub enum Stop {
    /// The text there is no token.
    ErrorAt(usize),
    /// The chart cannot take the last token.
    Refused(Rc<Restrictions>),
    /// The manual does not say how to go on.
    Unspecified,
}

pub struct Reader<'r> {
    pub reference: &'r Reference,
    pub place: Place<'r>,
    pub chart: Chart<'r>,
    /// It has left every condition open. It is there only if something needs it.
    undecided: Option<Chart<'r>>,
    conditions: Conditions,
    pub guards: Guards<'r>,
    /// By token, with the last that was not taken: what could stand there if every condition
    /// could go either way.
    pub bounds: Vec<Tokens>,
    /// Whether the ways of an undecided choice could each have scanned some text in their own way.
    pub ways_scan_apart: bool,
    /// Whether the chart has refused a token.
    is_lost: bool,
    scans: Vec<Scan>,
    /// Whether text was skipped since the last token.
    pub after_gap: bool,
    pub lines: Lines,
    pub tokens: Vec<Token>,
    pub events: BTreeSet<Event>,
}

impl<'r> Reader<'r> {
    pub fn new(guards: Guards<'r>, conditions: Conditions) -> Reader<'r> {
        let Guards { reference, text, .. } = guards;
        let is_needed = conditions == Conditions::Waiting || reference.errors_may_vary();
        let room = if conditions == Conditions::Open { 1 } else { reference.room() };
        Reader {
            reference,
            place: Place { text, at: 0, first_line: 0, in_mode: false },
            chart: Chart::new(&reference.bnf, START, room),
            undecided: (is_needed && conditions != Conditions::Open)
                .then(|| Chart::new(&reference.bnf, START, 1)),
            conditions,
            guards,
            bounds: Vec::new(),
            ways_scan_apart: false,
            is_lost: false,
            scans: Vec::new(),
            after_gap: false,
            lines: Lines::default(),
            tokens: Vec::new(),
            events: BTreeSet::new(),
        }
    }

    /// The last of `tokens` is then one that was not taken: a wrong one, or the end of input. This
    /// gives the restrictions before it, or `None` if the manual does not say how to read the text.
    pub fn read(&mut self) -> Option<Rc<Restrictions>> {
        let end = self.place.text.len();
        let (name, at) =
            match if self.reference.external { self.read_words() } else { self.read_text() } {
                Ok(()) => (END, end),
                Err(Stop::ErrorAt(at)) => (INVALID, at),
                Err(Stop::Refused(restrictions)) => return Some(restrictions),
                Err(Stop::Unspecified) => return None,
            };
        self.meet(name, at, at)
    }

    /// Each word is an `extern` token. A `^` stretches it over the blank after it.
    fn read_words(&mut self) -> Result<(), Stop> {
        let (known, mut start) = (self.reference.tokens(), 0);
        for word in self.place.text.split_terminator(' ') {
            let name = known.get(word.trim_end_matches('^')).ok_or(Stop::ErrorAt(start))?;
            self.take(name, start, start + word.len() + usize::from(word.ends_with('^')))?;
            start += word.len() + 1;
        }
        Ok(())
    }

    fn read_text(&mut self) -> Result<(), Stop> {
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

    /// Notes the next token, and runs the conditions before it.
    fn meet(&mut self, name: &'static str, start: usize, end: usize) -> Option<Rc<Restrictions>> {
        let (after_gap, scans) = (self.after_gap, std::mem::take(&mut self.scans).into());
        self.tokens.push(Token { name, start, end, after_gap, scans });
        if self.reference.errors_may_vary() && !self.is_lost {
            let chart = self.undecided.as_ref().unwrap_or(&self.chart);
            let minds_gap = after_gap && !self.reference.guards_meet_no_skip();
            self.bounds.push(self.reference.expected(chart, minds_gap, &self.reference.open));
        }
        match self.conditions {
            Conditions::Open => Some(self.reference.open_before(name).clone()),
            _ => self.guards.settle(&self.chart, &self.tokens),
        }
    }

    pub fn take(&mut self, name: &'static str, start: usize, end: usize) -> Result<(), Stop> {
        let settled = self.meet(name, start, end).ok_or(Stop::Unspecified)?;
        let question = Question { next: name, after_gap: self.after_gap, restrictions: &settled };
        self.is_lost = self.is_lost || !self.chart.take(question);
        if self.is_lost && self.conditions != Conditions::Open {
            let fits_without_gap =
                self.chart.takes_as_itself(Question { after_gap: false, ..question });
            self.note(Event::GapRefused, fits_without_gap);
            return Err(Stop::Refused(settled));
        }
        if let Some(chart) = &mut self.undecided {
            assert!(
                chart.take(Question { restrictions: self.reference.open_before(name), ..question })
            );
        }
        self.lines.count(name);
        self.place = Place { at: end, in_mode: matches!(name, "OPEN" | "TEXT"), ..self.place };
        self.after_gap = false;
        Ok(())
    }

    pub fn text_of(&self, token: usize) -> &str {
        let Token { name, start, end, .. } = self.tokens[token];
        if self.reference.external { name } else { &self.place.text[start..end] }
    }

    pub fn note(&mut self, event: Event, happened: bool) {
        if happened {
            self.events.insert(event);
        }
    }

    /// The chart that says what is possible.
    fn guide(&self) -> &Chart<'r> {
        self.undecided
            .as_ref()
            .filter(|_| self.conditions == Conditions::Waiting)
            .unwrap_or(&self.chart)
    }

    fn is_possible(&self, token: &'static str, after_gap: bool) -> bool {
        !self.is_lost && self.reference.is_possible(self.guide(), token, after_gap)
    }

    fn may_skip(&self) -> bool {
        self.is_lost || self.reference.may_skip(self.guide())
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
        let found = self.reference.choose(&matches, skips, &possible);

        let by_follow = |token| possible(token) || self.is_ruled_out_by_callers(token);
        let callers_decided = found != self.reference.choose(&matches, skips, &by_follow);
        let is_undecided = self.reference.looks_ahead && self.chart.has_rival_ways();
        let is_contextual = found.is_some_and(|it| it.contextual);
        let events = [
            (
                Event::ImpossibleMatchLost,
                found.is_some() && found != self.reference.choose(&matches, skips, &|_| true),
            ),
            (Event::CallersDecided, callers_decided),
            (Event::CallersDecidedInLookahead, callers_decided && is_undecided),
            (
                Event::ContextualBeatSkip,
                is_contextual && skips && matches.iter().any(|it| it.name == SKIP),
            ),
            (
                Event::ContextDecided,
                found != self.reference.choose(&blind_matches, skips, &possible),
            ),
            (Event::SkipBarred, found != self.reference.choose(&matches, true, &possible)),
            (Event::TokenCut, found != two_rules(&matches, skips, &possible)),
            (Event::BreakInBrackets, found.is_some() && found == self.break_in_brackets()),
        ];
        events.into_iter().for_each(|(event, happened)| self.note(event, happened));
        self.ways_scan_apart |= is_undecided && is_contextual && matches.len() > 1;
        self.scans.push(Scan { matches, after_gap: self.after_gap, found });
        found
    }

    fn is_ruled_out_by_callers(&self, token: &'static str) -> bool {
        self.chart.may_follow(&self.reference.sets, token) && !self.is_possible(token, false)
    }
}
