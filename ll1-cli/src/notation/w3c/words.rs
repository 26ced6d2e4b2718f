//! Finds the words of a W3C grammar: the rules that string single characters together.
//!
//! With `Digit ::= [0-9]`, both `Number ::= Digit+` and `Year ::= Digit Digit` are words. With
//! `Sign ::= [+-]`, `negation ::= Sign* Number` is not, because signs are not letters or digits.

use crate::notation::sheet::{Definition, Sequence, Term, TermKind};
use ll1_model::graph;
use regex_syntax::hir::{Class, HirKind};
use std::collections::BTreeMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum IsWord {
    No,
    /// It can be empty, as no token can, or has the punctuation of a phrase: `'(' Letter* ')'`.
    Doubtful,
    Yes,
}

/// `index` gives each rule's number by its name, and `uses` the rules that each one names.
pub fn find(
    rules: &[Definition],
    index: &BTreeMap<&str, usize>,
    uses: &[Vec<usize>],
) -> Vec<IsWord> {
    let mut facts =
        Facts { index, characters: vec![None; rules.len()], nullable: vec![false; rules.len()] };
    for rule in graph::postorder(uses) {
        facts.characters[rule] = facts.characters_of_choice(&rules[rule].alternatives);
        facts.nullable[rule] = facts.is_nullable_choice(&rules[rule].alternatives);
    }
    rules.iter().zip(&facts.nullable).map(|(rule, &nullable)| facts.word(rule, nullable)).collect()
}

/// What is known of a part that always matches one character.
#[derive(Clone, Copy, Default)]
struct Characters {
    /// Whether it has a class with a letter or digit in it.
    has_letters: bool,
    has_space: bool,
}

impl Characters {
    fn of_class(regex: &str) -> Option<Characters> {
        let HirKind::Class(Class::Unicode(class)) = regex_syntax::parse(regex).ok()?.into_kind()
        else {
            return Some(Characters::default());
        };
        let ranges = || class.ranges().iter().map(|range| range.start()..=range.end());
        // The start of a range is enough to tell, and some ranges hold a million characters.
        let has_letters = ranges().any(|range| range.take(128).any(char::is_alphanumeric));
        Some(Characters { has_letters, has_space: ranges().any(|range| range.contains(&' ')) })
    }
}

struct Facts<'a> {
    index: &'a BTreeMap<&'a str, usize>,
    /// For each rule that always matches one character, what is known of it.
    characters: Vec<Option<Characters>>,
    nullable: Vec<bool>,
}

impl Facts<'_> {
    fn word(&self, rule: &Definition, is_nullable: bool) -> IsWord {
        let terms = rule.terms();
        let repeated: Vec<&Term> = (terms.iter())
            .filter_map(|term| match &term.kind {
                TermKind::Repeat { item, .. } => Some(&**item),
                _ => None,
            })
            .collect();
        // In `'"' (Char | Escape)* '"'`, a space is part of the text and must not be skipped.
        let is_text =
            |term: &Term| self.characters(term).is_some_and(|c| c.has_letters && c.has_space);
        let repeats_text = repeated.iter().any(|item| match &item.kind {
            TermKind::Group(ways) => ways.iter().flat_map(|way| &way.terms).any(is_text),
            _ => is_text(item),
        });
        let groups = terms.iter().flat_map(|term| match &term.kind {
            TermKind::Group(ways) => ways.as_slice(),
            _ => &[],
        });
        let has_neighbours = rule.alternatives.iter().chain(groups).any(|sequence| {
            sequence.terms.windows(2).any(|pair| pair.iter().all(|term| self.is_letters(term)))
        });
        let repeats_letters = repeated.iter().any(|item| self.is_letters(item));
        if !(repeats_text || repeats_letters || has_neighbours) {
            IsWord::No
        } else if is_nullable || !repeats_text && terms.iter().any(|term| is_of_a_phrase(term)) {
            IsWord::Doubtful
        } else {
            IsWord::Yes
        }
    }

    /// Whether `term` is a letter or digit, perhaps optional or repeated.
    fn is_letters(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Optional(item) | TermKind::Repeat { item, .. } => self.is_letters(item),
            _ => self.characters(term).is_some_and(|characters| characters.has_letters),
        }
    }

    fn characters(&self, term: &Term) -> Option<Characters> {
        match &term.kind {
            TermKind::Name(name) => self.characters[*self.index.get(name.as_str())?],
            TermKind::Literal(text) if text.chars().count() == 1 => {
                Some(Characters { has_letters: false, has_space: text == " " })
            }
            TermKind::Class(regex) => Characters::of_class(regex),
            TermKind::Group(alternatives) => self.characters_of_choice(alternatives),
            TermKind::Except(whole, _) => self.characters(whole),
            _ => None,
        }
    }

    fn characters_of_choice(&self, alternatives: &[Sequence]) -> Option<Characters> {
        let mut all = Characters::default();
        for alternative in alternatives {
            let [only] = alternative.terms.as_slice() else { return None };
            let Characters { has_letters, has_space } = self.characters(only)?;
            all.has_letters |= has_letters;
            all.has_space |= has_space;
        }
        Some(all)
    }

    fn is_nullable(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Name(name) => {
                self.index.get(name.as_str()).is_some_and(|&i| self.nullable[i])
            }
            TermKind::Group(alternatives) => self.is_nullable_choice(alternatives),
            TermKind::Optional(_) => true,
            TermKind::Repeat { item, at_least_one } => !at_least_one || self.is_nullable(item),
            TermKind::Literal(_) | TermKind::Class(_) | TermKind::Except(..) => false,
        }
    }

    fn is_nullable_choice(&self, alternatives: &[Sequence]) -> bool {
        alternatives.iter().any(|way| way.terms.iter().all(|term| self.is_nullable(term)))
    }
}

/// Whether `term` is a keyword, or punctuation that usually has blanks around it.
fn is_of_a_phrase(term: &Term) -> bool {
    let TermKind::Literal(text) = &term.kind else { return false };
    let is_keyword = text.len() > 1 && text.chars().all(char::is_alphabetic);
    is_keyword || text.contains(['(', '[', '{', ',', ';', '='])
}
