//! People who cannot type `ε` or `|` write what looks like it: `A -> a / ∈`.
//!
//! Those signs can also be real terminals, as in `E -> E / T`. This module decides from the rest of
//! the grammar, replaces the stand-ins, and says in a note what it chose.

use super::lines::Line;
use super::words::{Kind, Word};
use crate::notation::sheet::is_epsilon;
use std::collections::BTreeSet;

/// Abbreviations, in any letter case, that stand for nothing but ε.
const ABBREVIATIONS: [&str; 3] = ["eps", "\\eps", "\\lambda"];

/// What may stand for ε, and is also a terminal of some languages.
const LOOK_ALIKES: [&str; 10] = ["∈", "∊", "€", "Є", "є", "Ɛ", "ℇ", "ԑ", "lambda", "Lambda"];

/// A look-alike beside one of these is a relation or a currency.
const SIBLINGS: [&str; 10] = ["∉", "∋", "⊂", "⊆", "⊃", "⊇", "$", "£", "¥", "₹"];

/// What a few authors mean as ε, and most as a terminal.
const DOUBTFUL: [&str; 7] = ["e", "empty", "nothing", "∅", "Ø", "ø", "^"];

/// `names` are those of the rules.
pub fn replace(rules: &mut [Line], names: &BTreeSet<String>, notes: &mut Vec<String>) {
    replace_slashes(rules, names, notes);
    replace_epsilons(rules, names, notes);
}

fn alternatives(words: &[Word]) -> impl Iterator<Item = &[Word]> {
    words.split(|word| word.kind == Kind::Bar)
}

/// Whether `word` could be meant as ε, although it is not one of its usual spellings.
fn is_stand_in(word: &Word, names: &BTreeSet<String>) -> bool {
    let brackets = [('(', ')'), ('$', '$')];
    let inner = brackets
        .iter()
        .find_map(|&(open, close)| word.text.strip_prefix(open)?.strip_suffix(close));
    let text = inner.unwrap_or(&word.text);
    let is_spelling = ABBREVIATIONS.contains(&&*text.to_lowercase())
        || LOOK_ALIKES.contains(&text)
        || is_epsilon(text);
    let is_unquoted = matches!(word.kind, Kind::Bare | Kind::Angled);
    is_spelling && is_unquoted && !is_epsilon(&word.text) && !names.contains(text)
}

fn replace_epsilons(rules: &mut [Line], names: &BTreeSet<String>, notes: &mut Vec<String>) {
    let all = || rules.iter().flat_map(|rule| alternatives(&rule.right));
    let has_epsilon = all().flatten().any(|word| word.kind == Kind::Bare && is_epsilon(&word.text));
    // Nobody writes ε beside other symbols, so `lambda` in `lambda x . E` is a terminal everywhere.
    let terminals: BTreeSet<String> = (all().filter(|words| words.len() > 1).flatten())
        .filter(|word| is_stand_in(word, names))
        .map(|word| word.text.clone())
        .collect();
    let abbreviations = terminals.iter().filter(|text| ABBREVIATIONS.contains(&text.as_str()));
    let mut choices: BTreeSet<_> = abbreviations.map(|text| (text.clone(), false)).collect();
    for rule in rules {
        let has_sibling = rule.right.iter().any(|word| SIBLINGS.iter().any(|s| word.is_bare(s)));
        let has_alternatives = rule.right.iter().any(|word| word.kind == Kind::Bar);
        for words in rule.right.split_mut(|word| word.kind == Kind::Bar) {
            let [word] = words else { continue };
            let text = word.text.clone();
            if is_stand_in(word, names) {
                let is_real = LOOK_ALIKES.contains(&&*text) && (has_epsilon || has_sibling);
                let is_empty = !is_real && !terminals.contains(&text);
                if is_empty {
                    (word.kind, word.text) = (Kind::Quoted, String::new());
                }
                choices.insert((text, is_empty));
            } else if DOUBTFUL.iter().any(|doubtful| word.is_bare(doubtful))
                && !names.contains(&text)
                && has_alternatives
                && !has_epsilon
            {
                choices.insert((text, false));
            }
        }
    }
    notes.extend(choices.into_iter().map(|(text, is_empty)| {
        if is_empty {
            format!("`{text}` is read as ε, the empty alternative; quote it if it is a terminal")
        } else {
            format!("`{text}` is read as a terminal; the empty alternative is `ε` or `epsilon`")
        }
    }));
}

/// A `/` is a bar if it sets off an ε, because `c / ε` makes no sense as a sequence. A grammar
/// that has no real bar then uses it throughout.
fn replace_slashes(rules: &mut [Line], names: &BTreeSet<String>, notes: &mut Vec<String>) {
    let is_empty = |words: &[Word]| match words {
        [word] => word.kind == Kind::Bare && is_epsilon(&word.text) || is_stand_in(word, names),
        _ => false,
    };
    let sets_off_epsilon = |words: &[Word]| {
        let cut = with_slashes_as_bars(words);
        alternatives(&cut).nth(1).is_some() && alternatives(&cut).any(is_empty)
    };
    let all = || rules.iter().flat_map(|rule| alternatives(&rule.right));
    let has_bars = all().count() > rules.len();
    if !all().any(sets_off_epsilon) {
        let has_slash = all().any(|words| alternatives(&with_slashes_as_bars(words)).count() > 1);
        let has_arithmetic = all().flatten().any(|word| word.text.contains(['+', '-', '*']));
        if has_slash && !has_bars && !has_arithmetic {
            notes.push("`/` is read as a terminal; write `|` between alternatives".into());
        }
        return;
    }
    for rule in rules {
        let mut right = Vec::new();
        for stretch in rule.right.split_inclusive(|word| word.kind == Kind::Bar) {
            let words = alternatives(stretch).next().unwrap_or_default();
            if !has_bars || sets_off_epsilon(words) {
                right.extend(with_slashes_as_bars(words))
            } else {
                right.extend_from_slice(words)
            }
            right.extend_from_slice(&stretch[words.len()..]);
        }
        rule.right = right;
    }
    notes.push("`/` is read as `|`, between alternatives; quote it if it is a terminal".into());
}

/// One alternative, with a bar for each unquoted `/` that has symbols on both sides.
fn with_slashes_as_bars(words: &[Word]) -> Vec<Word> {
    let mut pieces = Vec::new();
    for word in words {
        if word.kind != Kind::Bare {
            pieces.push(word.clone());
            continue;
        }
        let mut start = 0;
        for (at, _) in word.text.match_indices('/') {
            pieces.extend((start < at).then(|| word.part(start..at)));
            pieces.push(word.part(at..at + 1));
            start = at + 1;
        }
        pieces.extend((start < word.text.len()).then(|| word.part(start..word.text.len())));
    }
    for index in 1..pieces.len().saturating_sub(1) {
        if pieces[index].is_bare("/") && pieces[index - 1].kind != Kind::Bar {
            pieces[index].kind = Kind::Bar;
        }
    }
    pieces
}
