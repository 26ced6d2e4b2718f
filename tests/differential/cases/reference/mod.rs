//! What a parser must answer, worked out from the manual and the grammar as written.
//!
//! The grammar becomes plain BNF (`bnf`). `#[prefer]` and `#[when]` close some of its productions to
//! some next tokens (`claims`). Earley's method then follows all the open ones at once (`chart`),
//! so it needs no notion of rewriting or lookahead. It also says which tokens are possible, and
//! the `reader` picks the next token from what the `patterns` match and what the `lines` make.

mod bnf;
mod chart;
mod claims;
mod lines;
mod patterns;
mod reader;
mod sets;

use super::Answer;
use super::grammar::{Flags, Grammar, is_literal};
use super::scanner::Scanner;
use bnf::{Bnf, Value};
pub use bnf::{START, Target};
use chart::{Chart, Tree};
use claims::{Claims, Restrictions};
use lines::Lines;
use patterns::{Patterns, Place};
pub use reader::Event;
use reader::{Reader, Stop, Token};
use sets::{END, Sets, Tokens};
use std::collections::BTreeSet;

pub struct Reference {
    pub bnf: Bnf,
    source: String,
    sets: Sets,
    /// For each value of the flags.
    settled: Vec<(Flags, Restrictions)>,
    open: Restrictions,
    scanner: Scanner,
    patterns: Patterns,
    external: bool,
    looks_ahead: bool,
    rewrites: bool,
}

fn tokens_of(bnf: &Bnf) -> Tokens {
    let parts = bnf.productions.iter().flat_map(|production| &production.right);
    let token = |target| if let Target::Token(token) = target { Some(token) } else { None };
    parts.filter_map(|part| token(part.target)).collect()
}

/// Whether the manual says what each mark in this grammar means.
pub fn is_specified(grammar: &Grammar) -> bool {
    let bnf = Bnf::new(grammar);
    Claims::new(&bnf, &Sets::new(&bnf), grammar.rewrites()).is_some()
}

impl Reference {
    pub fn new(grammar: &Grammar) -> Reference {
        let (bnf, rewrites) = (Bnf::new(grammar), grammar.rewrites());
        let sets = Sets::new(&bnf);
        let claims = Claims::new(&bnf, &sets, rewrites).expect("a specified grammar");
        let settled = [[false, false], [false, true], [true, false], [true, true]]
            .map(|flags| (flags, claims.restrictions(&bnf, &|condition| condition.holds(flags))));
        let mut tokens = tokens_of(&bnf);
        tokens.extend(grammar.always_used());
        Reference {
            settled: settled.into(),
            open: claims.open_restrictions(&bnf),
            scanner: grammar.scanner.clone(),
            patterns: Patterns::new(
                grammar,
                tokens.into_iter().filter(|it| is_literal(it)).collect(),
            ),
            external: grammar.external,
            looks_ahead: grammar.rules.iter().any(|rule| rule.lookahead.is_some()),
            rewrites,
            source: grammar.source(),
            sets,
            bnf,
        }
    }

    pub fn tokens(&self) -> Tokens {
        tokens_of(&self.bnf)
    }

    /// `None` if the answer depends on something that the manual leaves open.
    pub fn answer(&self, text: &str, flags: Flags) -> Option<(Answer, BTreeSet<Event>)> {
        let (_, settled) = self.settled.iter().find(|(these, _)| *these == flags).unwrap();
        let (answer, events) = self.read(text, settled, false)?;
        // A parser that looks ahead or rewrites may scan a token before it runs an earlier condition.
        let may_wait = *settled != self.open && (self.looks_ahead || self.rewrites);
        if may_wait && self.read(text, settled, true)?.0 != answer {
            return None;
        }
        Some((answer, events))
    }

    fn read(
        &self,
        text: &str,
        settled: &Restrictions,
        conditions_wait: bool,
    ) -> Option<(Answer, BTreeSet<Event>)> {
        let mut reader = Reader {
            reference: self,
            place: Place { text, at: 0, first_line: 0, in_mode: false },
            chart: Chart::new(&self.bnf, settled, &self.open),
            undecided: conditions_wait.then(|| Chart::new(&self.bnf, &self.open, &self.open)),
            after_gap: false,
            lines: Lines::default(),
            tokens: Vec::new(),
            events: BTreeSet::new(),
        };
        let outcome = if self.external { reader.read_words() } else { reader.read_text() };
        let answer = match outcome.map(|()| reader.chart.trees()).as_deref() {
            Err(Stop::Unspecified) => return None,
            Err(Stop::ErrorAt(at)) => self.refusal(&reader, *at),
            Ok([]) => self.refusal(&reader, text.len()),
            Ok([tree]) => {
                let mut log = Vec::new();
                let value = self.value(tree, 0, &reader, &mut log);
                Answer::Accepted {
                    value: format!("{value}{log:?}"),
                    tree: self.shape(tree, &reader),
                }
            }
            Ok(_) => panic!("two trees for {text:?} in\n{}", self.source),
        };
        Some((answer, reader.events))
    }

    fn refusal(&self, reader: &Reader, at: usize) -> Answer {
        let all = self.tokens().into_iter().chain([END]);
        let expected = all.filter(|token| reader.chart.expects(token, reader.after_gap));
        Answer::Refused { at, expected: expected.map(str::to_owned).collect() }
    }

    fn value(
        &self,
        tree: &Tree,
        outer_start: usize,
        reader: &Reader,
        log: &mut Vec<usize>,
    ) -> String {
        let (production, start, end, children) = match tree {
            Tree::Token(index) => return format!("{} ", reader.text_of(*index)),
            Tree::Node { production, start, end, children } => (production, start, end, children),
        };
        let production = &self.bnf.productions[*production];
        let values: Vec<String> =
            children.iter().map(|child| self.value(child, *start, reader, log)).collect();
        let kept = values.into_iter().zip(&production.right).filter(|(_, part)| part.is_kept);
        let parts: String = kept.map(|(value, _)| value).collect();
        let start =
            if matches!(production.value, Value::MidRuleAction(_)) { &outer_start } else { start };
        let span = match &reader.tokens[*start..*end] {
            [Token { start, .. }, .., Token { end, .. }] | [Token { start, end, .. }]
                if start < end =>
            {
                format!("{start}..{end}")
            }
            _ => "empty".to_owned(),
        };
        match production.value {
            Value::Parts => parts,
            Value::List => format!("[{parts}] "),
            Value::Spanned => format!("@{span} {parts}"),
            Value::Action(number) | Value::MidRuleAction(number) => {
                log.push(number);
                format!("({number}@{span} {parts}) ")
            }
        }
    }

    fn shape(&self, tree: &Tree, reader: &Reader) -> String {
        match tree {
            Tree::Token(index) => super::leaf(reader.tokens[*index].name, reader.text_of(*index)),
            Tree::Node { production, children, .. } => {
                let parts: String =
                    children.iter().map(|child| self.shape(child, reader)).collect();
                match &self.bnf.productions[*production].node {
                    Some(name) => format!("({name} {parts}) "),
                    None => parts,
                }
            }
        }
    }
}
