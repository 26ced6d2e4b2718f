//! Texts for a drawn scanner. Tokens often touch, so a text need not be read as it was spelled.

use super::Trial;
use super::grammar::Grammar;
use super::inputs::{self, Word};
use super::reference::Reference;
use super::scanner::{SKIP, Scanner};
use fastrand::Rng;
use std::collections::BTreeSet;

const STRAYS: [&str; 16] =
    [" ", " ", "\n", "\n ", "\r", "\t", "\u{feff}", "a", "λ", "_", "4", ">", "(", ")", "/", "~"];

pub fn text(grammar: &Grammar, reference: &Reference, rng: &mut Rng) -> String {
    let (mut words, mut text) = likely_sentence(&grammar.scanner, reference, rng);
    let tokens = Vec::from_iter(reference.tokens());
    // Several slips put recovery to work.
    let slips = [0, 0, 0, 0, 0, 0, 1, 1, 1, 4][rng.usize(..10)];
    let slips_in_words = rng.usize(..=slips);
    for _ in 0..slips_in_words {
        let at = rng.usize(..=words.len());
        let dropped = at..words.len().min(at + rng.usize(..2));
        let stray = rng.choice(&tokens).filter(|_| dropped.is_empty() || rng.bool());
        words.splice(dropped, stray.map(|&token| Word { token, is_joined: rng.bool() }));
    }
    if slips_in_words > 0 {
        text = spell(&grammar.scanner, &words, rng);
    }
    for _ in slips_in_words..slips {
        let at = text.floor_char_boundary(rng.usize(..=text.len()));
        match rng.u8(..6) {
            0 => text.truncate(at),
            1 if at < text.len() => drop(text.remove(at)),
            _ => text.insert_str(at, STRAYS[rng.usize(..STRAYS.len())]),
        }
    }
    if rng.u8(..12) == 0 {
        text.insert(0, '\u{feff}');
    }
    text
}

/// Many spellings are misread, so this tries a few times for one that is accepted.
fn likely_sentence(scanner: &Scanner, reference: &Reference, rng: &mut Rng) -> (Vec<Word>, String) {
    let mut tries = rng.usize(..5);
    loop {
        // Short sentences are the likeliest, and show the least.
        let choices = rng.usize(2..if scanner.indent { 24 } else { 12 });
        let sentences = (0..rng.usize(1..8)).map(|_| inputs::sentence(reference, choices, rng));
        let words = sentences.max_by_key(|words| variety(words)).unwrap();
        let text = spell(scanner, &words, rng);
        let is_accepted = || Trial::new(reference, text.clone(), [true; 2]).is_accepted();
        if tries == 0 || (!words.is_empty() && is_accepted()) {
            return (words, text);
        }
        tries -= 1;
    }
}

/// How many different tokens there are. Each block counts too.
fn variety(words: &[Word]) -> usize {
    let tokens = || words.iter().map(|word| word.token);
    BTreeSet::from_iter(tokens()).len() + 2 * tokens().filter(|&token| token == "DEDENT").count()
}

/// A text of the token, or of any skip of the main mode.
fn sample(scanner: &Scanner, name: &'static str, rng: &mut Rng) -> Option<&'static str> {
    let fitting = scanner.declared.iter().filter(|it| it.name == name);
    let fitting = Vec::from_iter(fitting.filter(|it| name != SKIP || !it.in_mode));
    let samples = rng.choice(fitting)?.samples;
    rng.choice(samples).copied()
}

fn gap(scanner: &Scanner, rng: &mut Rng) -> &'static str {
    match sample(scanner, SKIP, rng) {
        None => "",
        Some(text) if rng.u8(..if scanner.indent { 8 } else { 3 }) == 0 => text,
        Some(_) => " ",
    }
}

fn spell(scanner: &Scanner, words: &[Word], rng: &mut Rng) -> String {
    let line_break = ["\n", "\n", "\n", "\r\n", "\r"][rng.usize(..5)];
    let touching_in_four = [0, 0, 0, 1, 4][rng.usize(..5)];
    let (mut text, mut margins) = (String::new(), Vec::new());
    let (mut starts_line, mut in_brackets) = (true, false);
    for &Word { token, is_joined } in words {
        match token {
            "INDENT" => margins.push([" ", "  ", "\t"][rng.usize(..3)]),
            "DEDENT" => drop(margins.pop()),
            "NEWLINE" => {
                // After the line may come skipped text, and then a line with nothing else.
                for _ in 0..[1, 1, 1, 2][rng.usize(..4)] {
                    text += if rng.u8(..4) == 0 {
                        sample(scanner, SKIP, rng).unwrap_or("")
                    } else {
                        ""
                    };
                    text += line_break;
                }
                starts_line = true;
            }
            _ => {
                let may_be_cut = text.ends_with('>') && token.starts_with(['>', '=']);
                let touches = match is_joined || may_be_cut {
                    true => rng.u8(..10) > 0,
                    false => rng.u8(..4) < touching_in_four,
                };
                if scanner.indent && starts_line {
                    let margin = margins.concat();
                    text += if rng.u8(..16) == 0 {
                        [" ", "\t", "   "][rng.usize(..3)]
                    } else {
                        &margin
                    };
                } else if scanner.indent && in_brackets && rng.u8(..4) == 0 {
                    text += &format!("{line_break} ");
                } else if !touches {
                    text += gap(scanner, rng);
                }
                text += sample(scanner, token, rng).unwrap_or(token);
                if scanner.named().any(|it| it.name == token && it.has_callback) {
                    text += ["", "", "!", "!!", "!", "!~"][rng.usize(..6)];
                }
                (starts_line, in_brackets) = (false, token == "(" || (in_brackets && token != ")"));
            }
        }
    }
    match rng.u8(..4) {
        0 => text + gap(scanner, rng),
        1 if scanner.indent => text.trim_end().to_owned(),
        _ => text,
    }
}
