//! A W3C grammar writes its tokens as rules, as in `NAME ::= [a-z]+`, but the scanner needs
//! patterns.
//!
//! This module finds the rules that are tokens or parts of tokens, and makes a regex of each.

use super::words::{self, IsWord};
use crate::notation::sheet::{
    Definition, Mistake, Pattern, Sequence, Sheet, Term, TermKind, mistake,
};
use ll1_model::graph;
use std::collections::{BTreeMap, BTreeSet};

/// How many parts one `a - b` may have, with the rules that it names written out.
const MAX_CLASS_STEPS: usize = 500;

/// The names of the rules that string characters together, and that nothing else made tokens.
#[derive(Default)]
pub struct WordRules {
    /// Those that became tokens.
    pub joined: BTreeSet<String>,
    /// Those that stayed rules.
    pub apart: BTreeSet<String>,
}

/// Moves the lexical rules to the sheet's tokens and fragments.
pub fn separate_tokens(sheet: &mut Sheet, joins_words: bool) -> Result<WordRules, Mistake> {
    let rules = std::mem::take(&mut sheet.rules);
    let index: BTreeMap<&str, usize> =
        rules.iter().enumerate().map(|(index, rule)| (rule.name.as_str(), index)).collect();
    let uses: Vec<Vec<usize>> = rules
        .iter()
        .map(|rule| rule.names().filter_map(|(name, _)| index.get(name).copied()).collect())
        .collect();
    let kinds = words::find(&rules, &index, &uses);
    let is_plain_token = find_tokens(&rules, &index, &uses, |_| false);
    let is_token = find_tokens(&rules, &index, &uses, |i| joins_words && kinds[i] == IsWord::Yes);
    let users = graph::reversed(&uses);
    let is_seen = |rule: usize| users[rule].iter().any(|&user| !is_token[user]);
    let tokens: Vec<usize> = (0..rules.len()).filter(|&i| is_token[i] && is_seen(i)).collect();
    let is_fragment = graph::reachable(&uses, tokens.iter().flat_map(|&i| uses[i].clone()));

    let mut words = WordRules::default();
    for (i, rule) in rules.iter().enumerate().filter(|&(i, _)| !is_plain_token[i]) {
        if is_token[i] && is_seen(i) {
            words.joined.insert(rule.name.clone());
        } else if !is_token[i] && kinds[i] != IsWord::No {
            words.apart.insert(rule.name.clone());
        }
    }

    let mut writer = Writer { rules: &rules, index: &index, steps: 0 };
    for (i, rule) in rules.iter().enumerate() {
        let pattern = |name: String, regex| Pattern { name, place: rule.place, regex };
        let own_name = fragment_name(&rule.name);
        if is_fragment[i] {
            sheet.fragments.push(pattern(own_name.clone(), writer.choice(&rule.alternatives)?));
        }
        if is_token[i] && is_seen(i) {
            let regex = if is_fragment[i] {
                format!("(?&{own_name})")
            } else {
                writer.choice(&rule.alternatives)?
            };
            sheet.tokens.push(pattern(rule.name.clone(), regex));
        }
    }
    let mut classes = BTreeSet::new();
    let syntactic = || rules.iter().zip(&is_token).filter(|(_, is_token)| !**is_token);
    for term in syntactic().flat_map(|(rule, _)| rule.terms()) {
        match &term.kind {
            TermKind::Class(regex) if classes.insert(regex) => {
                let (name, regex) = (regex.clone(), regex.clone());
                sheet.tokens.push(Pattern { name, place: term.place, regex });
            }
            TermKind::Except(..) => return Err(bad_subtraction(term)),
            _ => {}
        }
    }
    sheet.blanks_are_tokens = sheet.tokens.iter().any(|token| is_blanks(&token.regex));
    sheet.rules =
        rules.into_iter().zip(is_token).filter(|pair| !pair.1).map(|pair| pair.0).collect();
    Ok(words)
}

/// A rule is a token if it is not the first, leads to no recursion and to no undefined name, and
/// looks at single characters, is a word, or is named in capitals where other rules are not.
fn find_tokens(
    rules: &[Definition],
    index: &BTreeMap<&str, usize>,
    uses: &[Vec<usize>],
    is_word: impl Fn(usize) -> bool,
) -> Vec<bool> {
    let is_open = |&i: &usize| rules[i].names().any(|(name, _)| !index.contains_key(name));
    let irregular =
        graph::cycles(uses).into_iter().flatten().chain((0..rules.len()).filter(is_open));
    let is_irregular = graph::reachable(&graph::reversed(uses), irregular);
    let is_capitals = |rule: &Definition| !rule.name.contains(char::is_lowercase);
    let case_matters = !rules.iter().all(is_capitals);
    let has_class = |rule: &Definition| {
        let is_class = |term: &Term| matches!(term.kind, TermKind::Class(_) | TermKind::Except(..));
        rule.terms().into_iter().any(is_class)
    };
    let is_token = |(i, rule): (usize, &Definition)| {
        i > 0
            && !is_irregular[i]
            && (has_class(rule) || is_word(i) || case_matters && is_capitals(rule))
    };
    let mut is_token: Vec<bool> = rules.iter().enumerate().map(is_token).collect();
    // What only tokens use is a part of them.
    let users = graph::reversed(uses);
    for rule in graph::postorder(uses).into_iter().rev().filter(|&rule| rule > 0) {
        is_token[rule] |= !users[rule].is_empty() && users[rule].iter().all(|&user| is_token[user]);
    }
    is_token
}

/// Whether a regex that [`Writer`] made has a space in it, and nothing but blanks.
fn is_blanks(regex: &str) -> bool {
    let spellings = [r"\x{20}", r"\t", r"\n", r"\r"];
    let plain = spellings.iter().fold(regex.to_owned(), |regex, blank| regex.replace(blank, " "));
    (regex.contains(spellings[0]) || regex.contains(' '))
        && plain.chars().all(|c| " ()[]|+*?".contains(c))
}

fn fragment_name(rule: &str) -> String {
    rule.replace(|c: char| !c.is_alphanumeric(), "_")
}

fn bad_subtraction(term: &Term) -> Mistake {
    mistake(
        term.place,
        "`-` only works between sets of single characters, inside a token",
        "write out what is left, as in `[^'] | \"'\" [^']`",
    )
}

fn large_subtraction(term: &Term) -> Mistake {
    let message = format!("this `-` has more than {MAX_CLASS_STEPS} parts, or refers to itself");
    mistake(term.place, message, "join single characters into classes, as in `[a-z]`")
}

struct Writer<'a> {
    rules: &'a [Definition],
    index: &'a BTreeMap<&'a str, usize>,
    steps: usize,
}

impl Writer<'_> {
    fn choice(&mut self, alternatives: &[Sequence]) -> Result<String, Mistake> {
        let mut regexes = Vec::new();
        for alternative in alternatives {
            let terms = alternative.terms.iter().map(|term| self.regex(term));
            regexes.push(terms.collect::<Result<String, _>>()?);
        }
        Ok(regexes.join("|"))
    }

    fn regex(&mut self, term: &Term) -> Result<String, Mistake> {
        Ok(match &term.kind {
            TermKind::Name(name) => format!("(?&{})", fragment_name(name)),
            TermKind::Literal(text) => regex_syntax::escape(text),
            TermKind::Class(regex) => regex.clone(),
            TermKind::Group(alternatives) => format!("({})", self.choice(alternatives)?),
            TermKind::Optional(item) => self.operand(item)? + "?",
            TermKind::Repeat { item, at_least_one } => {
                self.operand(item)? + if *at_least_one { "+" } else { "*" }
            }
            TermKind::Except(..) => {
                self.steps = 0;
                self.class(term).ok_or_else(|| {
                    if self.steps > MAX_CLASS_STEPS {
                        large_subtraction(term)
                    } else {
                        bad_subtraction(term)
                    }
                })?
            }
        })
    }

    fn operand(&mut self, term: &Term) -> Result<String, Mistake> {
        let regex = self.regex(term)?;
        let needs_brackets = match &term.kind {
            TermKind::Literal(text) => text.chars().count() != 1,
            kind => matches!(kind, TermKind::Optional(_) | TermKind::Repeat { .. }),
        };
        Ok(if needs_brackets { format!("({regex})") } else { regex })
    }

    /// `term` as what may stand inside a class, if it always matches one character.
    fn class(&mut self, term: &Term) -> Option<String> {
        self.steps += 1;
        let alternatives = match &term.kind {
            _ if self.steps > MAX_CLASS_STEPS => return None,
            TermKind::Class(regex) => return Some(regex.clone()),
            TermKind::Literal(text) if text.chars().count() == 1 => {
                return Some(regex_syntax::escape(text));
            }
            TermKind::Except(whole, part) => {
                return Some(format!("[{}--{}]", self.class(whole)?, self.class(part)?));
            }
            TermKind::Name(name) => &self.rules[*self.index.get(name.as_str())?].alternatives,
            TermKind::Group(alternatives) => alternatives,
            _ => return None,
        };
        let members = alternatives.iter().map(|alternative| match alternative.terms.as_slice() {
            [only] => self.class(only),
            _ => None,
        });
        Some(format!("[{}]", members.collect::<Option<String>>()?))
    }
}
