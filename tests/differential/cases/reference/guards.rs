//! The values of conditions and guards before a token. An `#[ahead]` gets a chart of its own.

use super::bnf::Bnf;
use super::chart::{Chart, Question};
use super::claims::Restrictions;
use super::productions::{Production, Target, Test};
use super::reader::{Scan, Token};
use super::sets::{END, Tokens};
use super::{Event, Reference};
use crate::cases::grammar::{Flags, Gap, Mark};
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone)]
pub struct Guards<'r> {
    pub reference: &'r Reference,
    pub text: &'r str,
    flags: Flags,
    /// The tokens of the whole text, scanned as if each condition could go either way.
    pub foreseen: Vec<Token>,
    /// What could stand in the place of each, up to the first that could not.
    pub bounds: Vec<Tokens>,
    /// How many tokens of the input some `#[ahead]` has looked at or past.
    pub seen: usize,
    pub events: BTreeSet<Event>,
}

/// The tokens of a rule that matches exactly one, without the help of a rule of the author's.
fn single_tokens(bnf: &Bnf, rule: usize) -> Option<Tokens> {
    let mut tokens = Tokens::new();
    for production in bnf.ways[rule].iter().map(|&way| &bnf.productions[way]) {
        match production.right[..] {
            [part] if !part.is_call && !production.is_conditional() => match part.target {
                Target::Token(token) => tokens.extend([token]),
                Target::Rule(group) => tokens.extend(single_tokens(bnf, group)?),
            },
            _ => return None,
        }
    }
    Some(tokens)
}

/// By production: whether its conditions hold, as far as the `next` token alone says.
pub fn before(bnf: &Bnf, next: &str) -> Vec<Option<bool>> {
    let holds = |production: &Production| {
        let value = |&test: &usize| match bnf.tests[test] {
            Test::Ahead { wanted, rule } => {
                Some(single_tokens(bnf, rule)?.contains(next) == wanted)
            }
            Test::Gap(_) => None,
        };
        let values = Vec::from_iter(production.tests.iter().map(value));
        let is_open = values.contains(&None) || matches!(production.mark, Some(Mark::When(_)));
        if values.contains(&Some(false)) { Some(false) } else { (!is_open).then_some(true) }
    };
    bnf.productions.iter().map(holds).collect()
}

impl<'r> Guards<'r> {
    pub fn new(reference: &'r Reference, text: &'r str, flags: Flags) -> Guards<'r> {
        let (foreseen, bounds, events) = Default::default();
        Guards { reference, text, flags, foreseen, bounds, seen: 0, events }
    }

    /// Before the last of `tokens`. `None` here and below means that the manual leaves it open.
    pub fn settle(&mut self, chart: &Chart, tokens: &[Token]) -> Option<Rc<Restrictions>> {
        let Reference { bnf, claims, open, .. } = self.reference;
        let when = |production: &Production| match production.mark {
            Some(Mark::When(condition)) => condition.holds(self.flags),
            _ => true,
        };
        let value = |production: &Production| Some(when(production) && production.tests.is_empty());
        let mut holds = Vec::from_iter(bnf.productions.iter().map(value));
        let mut offered = if bnf.tests.is_empty() { Vec::new() } else { chart.on_offer(open) };
        offered
            .retain(|&way| !bnf.productions[way].tests.is_empty() && when(&bnf.productions[way]));
        for way in BTreeSet::from_iter(offered) {
            let mut all_hold = true;
            for &test in &bnf.productions[way].tests {
                let (holds, event) = match bnf.tests[test] {
                    Test::Gap(gap) if self.has_gap(gap, tokens)? => (true, Event::GapGuardHeld),
                    Test::Gap(_) => (false, Event::GapGuardFailed),
                    Test::Ahead { wanted, rule } if self.matches(rule, tokens)? => {
                        (wanted, Event::SymbolsMatched)
                    }
                    Test::Ahead { wanted, .. } => (!wanted, Event::SymbolsMissed),
                };
                all_hold &= holds;
                self.events
                    .extend(claims.selected_by[way].contains(tokens.last()?.name).then_some(event));
            }
            holds[way] = Some(all_hold);
        }
        Some(self.reference.restrictions(holds))
    }

    fn has_gap(&self, gap: Gap, tokens: &[Token]) -> Option<bool> {
        let (next, earlier) = tokens.split_last()?;
        // A text for another lexer may be cut after a `^`, whose word then ends beyond it.
        let between = self.text.get(earlier.last().map_or(0, |last| last.end)..next.start)?;
        if earlier.is_empty() && between.starts_with('\u{feff}') {
            return None;
        }
        let has_break = next.name == END || between.contains(['\r', '\n']);
        Some(match gap {
            Gap::SameLine => !has_break,
            Gap::NewLine => has_break,
            Gap::Adjacent => between.is_empty(),
        })
    }

    /// Whether `rule` matches some tokens from the last of `tokens` on.
    fn matches(&mut self, rule: usize, tokens: &[Token]) -> Option<bool> {
        let (mut tokens, first) = (tokens.to_vec(), tokens.len());
        let mut chart = Chart::new(&self.reference.bnf, rule, 1);
        loop {
            self.seen = self.seen.max(tokens.len());
            let restrictions = &*self.settle(&chart, &tokens)?;
            let Token { name, after_gap, .. } = *tokens.last()?;
            if !chart.trees(restrictions).0.is_empty() {
                return Some(true);
            }
            if !chart.take(Question { next: name, after_gap, restrictions }) {
                return Some(false);
            }
            // Where the symbols have matched whatever comes next, that is not looked at.
            let open = &self.reference.open;
            let is_plain = |way: usize| !self.reference.bnf.productions[way].is_conditional();
            if !chart.trees(open).0.is_empty() && chart.on_offer(open).into_iter().all(is_plain) {
                return Some(true);
            }
            self.events.extend((tokens.len() > first).then_some(Event::GuardLookedOn));
            tokens.push(self.after(&tokens, &chart)?);
        }
    }

    /// The next token, if the rules and the guard's own symbols would scan it alike.
    fn after(&self, tokens: &[Token], chart: &Chart) -> Option<Token> {
        let next = self.foreseen.get(tokens.len())?;
        let is_same =
            |(a, b): (&Token, &Token)| (a.name, a.start, a.end) == (b.name, b.start, b.end);
        let is_alike = |Scan { matches, after_gap, found }: &Scan| {
            let possible = |token| self.reference.is_possible(chart, token, *after_gap);
            *found == self.reference.choose(matches, self.reference.may_skip(chart), &possible)
        };
        let is_sure =
            tokens.iter().zip(&self.foreseen).all(is_same) && next.scans.iter().all(is_alike);
        is_sure.then(|| next.clone())
    }
}
