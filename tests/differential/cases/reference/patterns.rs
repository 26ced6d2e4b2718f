//! What each token matches at a place, found by following its regex along every way at once.

use crate::cases::grammar::Grammar;
use crate::cases::scanner::{Declared, Ending, SKIP};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use std::collections::BTreeSet;

pub struct Patterns {
    literals: Vec<&'static str>,
    /// Each with its regex, and with the class of its ending.
    declared: Vec<(Declared, Hir, Option<Hir>)>,
    all_contextual: bool,
    /// Whether a literal that ends like a word must end the word.
    keeps_words_whole: bool,
}

/// The longest text that a token or a skip matches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Match {
    pub name: &'static str,
    /// Empty for a literal.
    pub regex: &'static str,
    pub end: usize,
    pub contextual: bool,
}

/// Where a token is looked for.
#[derive(Clone, Copy)]
pub struct Place<'t> {
    pub text: &'t str,
    pub at: usize,
    /// After a byte-order mark that was skipped.
    pub first_line: usize,
    pub in_mode: bool,
}

impl Place<'_> {
    fn starts_line(&self) -> bool {
        let (before, after) = self.text.split_at(self.at);
        self.at == self.first_line
            || before.ends_with('\n')
            || (before.ends_with('\r') && !after.starts_with('\n'))
    }
}

impl Patterns {
    pub fn new(grammar: &Grammar, literals: Vec<&'static str>) -> Patterns {
        let parse = |regex: &str| regex_syntax::parse(regex).unwrap();
        let scanner = &grammar.scanner;
        let declared = scanner.declared.iter().map(|declared| {
            let class = match declared.ending {
                Some(Ending::Before(class) | Ending::NotBefore(class)) => Some(parse(class)),
                _ => None,
            };
            (*declared, parse(declared.regex), class)
        });
        Patterns {
            literals,
            declared: declared.collect(),
            all_contextual: scanner.contextual,
            keeps_words_whole: scanner.contextual && scanner.declares(SKIP),
        }
    }

    /// In the order that settles ties. Unless it `looks_around`, no character outside a match counts.
    pub fn matches(&self, place: Place, looks_around: bool) -> Vec<Match> {
        let Place { text, at, in_mode, .. } = place;
        let mut found = Vec::new();
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        for &name in self.literals.iter().filter(|_| !in_mode) {
            let Some(after) = text[at..].strip_prefix(name) else { continue };
            let cuts_word = name.ends_with(is_word) && after.starts_with(is_word);
            if !(cuts_word && self.keeps_words_whole && looks_around) {
                let contextual = self.all_contextual;
                found.push(Match { name, regex: "", end: at + name.len(), contextual });
            }
        }
        for (declared, hir, class) in &self.declared {
            let Declared { name, regex, ending, .. } = *declared;
            let is_misplaced = looks_around && declared.starts_line && !place.starts_line();
            if declared.in_mode != in_mode || is_misplaced {
                continue;
            }
            let fits = |&end: &usize| match ending.filter(|_| looks_around) {
                None => true,
                Some(ending) => holds(ending, class.as_ref(), text, end),
            };
            let mut all = ends(hir, text, [at].into()).into_iter().filter(fits);
            let end = if regex.contains("*?") { all.next() } else { all.next_back() };
            let contextual = name != SKIP && (declared.contextual || self.all_contextual);
            found.extend(end.map(|end| Match { name, regex, end, contextual }));
        }
        found
    }

    /// How far any pattern or literal of any mode can read from `at`, whether or not it then matches.
    pub fn reach(&self, text: &str, at: usize) -> usize {
        let literals =
            self.literals.iter().map(|it| at + shared(&text.as_bytes()[at..], it.as_bytes()));
        let patterns = self.declared.iter().map(|(_, hir, _)| reach(hir, text, [at].into()));
        literals.chain(patterns).max().unwrap_or(at)
    }
}

fn shared(a: &[u8], b: &[u8]) -> usize {
    a.iter().zip(b).take_while(|(a, b)| a == b).count()
}

fn reach(hir: &Hir, text: &str, mut starts: BTreeSet<usize>) -> usize {
    let furthest = match hir.kind() {
        HirKind::Literal(literal) => {
            starts.iter().map(|&at| at + shared(&text.as_bytes()[at..], &literal.0)).max()
        }
        HirKind::Capture(group) => Some(reach(&group.sub, text, starts)),
        HirKind::Alternation(ways) => ways.iter().map(|way| reach(way, text, starts.clone())).max(),
        HirKind::Concat(parts) => {
            let of_part = |part| {
                let after = ends(part, text, starts.clone());
                reach(part, text, std::mem::replace(&mut starts, after))
            };
            parts.iter().map(of_part).max()
        }
        HirKind::Repetition(repetition) => {
            let from_none = Hir::repetition(Repetition { min: 0, ..repetition.clone() });
            Some(reach(&repetition.sub, text, ends(&from_none, text, starts)))
        }
        _ => ends(hir, text, starts.clone()).union(&starts).max().copied(),
    };
    furthest.unwrap_or(0)
}

fn holds(ending: Ending, class: Option<&Hir>, text: &str, end: usize) -> bool {
    let is_next = class.is_some_and(|class| !ends(class, text, [end].into()).is_empty());
    let is_word = regex_syntax::is_word_character;
    match ending {
        Ending::WordBoundary => text[..end].ends_with(is_word) != text[end..].starts_with(is_word),
        Ending::Before(_) => is_next,
        Ending::NotBefore(_) => !is_next,
    }
}

/// Where a match can end that begins at one of the `starts`.
fn ends(hir: &Hir, text: &str, starts: BTreeSet<usize>) -> BTreeSet<usize> {
    match hir.kind() {
        HirKind::Empty => starts,
        HirKind::Literal(literal) => {
            let fitting =
                starts.iter().filter(|&&at| text.as_bytes()[at..].starts_with(&literal.0));
            fitting.map(|at| at + literal.0.len()).collect()
        }
        HirKind::Class(Class::Unicode(class)) => {
            let holds =
                |c: &char| class.iter().any(|range| (range.start()..=range.end()).contains(c));
            let end = |&at: &usize| Some(at + text[at..].chars().next().filter(holds)?.len_utf8());
            starts.iter().filter_map(end).collect()
        }
        HirKind::Capture(group) => ends(&group.sub, text, starts),
        HirKind::Concat(parts) => parts.iter().fold(starts, |at, part| ends(part, text, at)),
        HirKind::Alternation(ways) => {
            ways.iter().flat_map(|way| ends(way, text, starts.clone())).collect()
        }
        HirKind::Repetition(repetition) => {
            let (mut all, mut reached, mut count) = (BTreeSet::new(), starts, 0);
            while !reached.is_empty() && repetition.max.is_none_or(|max| count <= max) {
                if count >= repetition.min {
                    all.extend(&reached);
                }
                (reached, count) = (ends(&repetition.sub, text, reached), count + 1);
            }
            all
        }
        other => unreachable!("no test pattern has {other:?}"),
    }
}
