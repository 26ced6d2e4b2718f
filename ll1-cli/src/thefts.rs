//! A token that the parser cannot take may still win the text of one that it can.
//!
//! With `TWO = "[0-9]{2}"` before `FRAC = "[0-9]+"`, the `12` of `.12` is a `TWO`, although only a
//! `FRAC` can follow the dot. That is a *theft*. It may be meant, as a keyword is meant to win over a
//! name, so the macro says nothing. The command tells of it once it has seen that `#[contextual]`
//! gets the parser past that text.

use crate::engine::Engine;
use crate::finding::Span;
use crate::input::Input;
use crate::output::brief;
use crate::plain::Plain;
use crate::scan::Lexeme;
use crate::sentences::{Generator, Speller, Style};
use fastrand::Rng;
use ll1_explain::Compiled;
use ll1_explain::search::Part;
use ll1_lexicon::{Lexicon, Overruns};
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::{Grammar, Pattern, RuleId, TokenId};
use std::collections::BTreeSet;

/// How many inputs `check` tries in one grammar.
const MAX_INPUTS: usize = 200;

/// How many of the refused ones it tries with `#[contextual]`. Each compiles the grammar again.
const MAX_TRIALS: usize = 8;

pub struct Theft {
    thief: TokenId,
    victim: TokenId,
    span: Span,
}

impl Theft {
    /// The theft for which `engine` refuses `input`, if that is why it does.
    fn behind(compiled: &Compiled, engine: &Engine, start: RuleId, input: &Input) -> Option<Theft> {
        let (grammar, lexicon) = (&compiled.grammar, compiled.lexicon.as_ref()?);
        let Lexeme { token, span } = offender(engine, start, input)?;
        let thief = token.ok().filter(|&thief| has_rival(grammar, lexicon, thief, input, span))?;

        let mut copy = grammar.clone();
        if grammar[thief].literal().is_some() {
            copy.make_contextual();
        }
        copy[thief].contextual = true;
        let mended = Engine::silent(&ll1_explain::compile(copy, Vec::new()))?;
        let error = mended.first_error(start, input);
        if error.is_some_and(|error| error.span().start < span.end) {
            return None;
        }
        let taken = *mended.lexemes(start, input).iter().find(|it| it.span.end > span.start)?;
        // `letx` is no `let x`, where a blank could have parted them.
        let before = input.held(0..taken.span.end);
        let after = input.held(taken.span.end..input.as_bytes().len());
        let splits_word = before.ends_with(|c| is_letter(grammar, c))
            && after.starts_with(|c| is_letter(grammar, c) || is_digit(grammar, c));
        if splits_word && grammar.tokens.iter().any(|token| token.skip) {
            return None;
        }
        Some(Theft { thief, victim: taken.token.ok().filter(|&it| it != thief)?, span })
    }

    /// What to say under the first error in `input`: nothing, unless a theft is behind it.
    pub fn notes(
        compiled: &Compiled,
        engine: &Engine,
        start: RuleId,
        input: &Input,
    ) -> Vec<(Heading, String)> {
        let Some(theft) = Theft::behind(compiled, engine, start, input) else { return Vec::new() };
        let grammar = &compiled.grammar;
        vec![(Heading::Why, theft.cause(grammar, input)), (Heading::Help, theft.cure(grammar))]
    }

    fn cause(&self, grammar: &Grammar, input: &Input) -> String {
        let (thief, victim) = (&grammar[self.thief].name, &grammar[self.victim].name);
        let text = brief(&input.part(self.span.range()), 60);
        format!("{victim} loses `{text}` to {thief}, which is not possible there")
    }

    fn cure(&self, grammar: &Grammar) -> String {
        let thief = &grammar[self.thief];
        let marked = if thief.literal().is_some() { "the grammar" } else { &thief.name };
        format!(
            "with `#[contextual]` on {marked}, the parser takes {} there",
            grammar[self.victim].name
        )
    }
}

/// The lexeme at which `engine` refuses `input`.
fn offender(engine: &Engine, start: RuleId, input: &Input) -> Option<Lexeme> {
    let at = engine.first_error(start, input)?.span().start;
    engine.lexemes(start, input).into_iter().find(|it| it.span.start == at && it.span.end > at)
}

/// Whether `thief` is no reserved word, and another token or a skip matches the start of its text.
fn has_rival(
    grammar: &Grammar,
    lexicon: &Lexicon,
    thief: TokenId,
    input: &Input,
    span: Span,
) -> bool {
    if grammar[thief].contextual || is_reserved(grammar, thief) {
        return false;
    }
    let matcher = lexicon.matcher();
    let step = |state: &mut usize, character| {
        *state = matcher.step(*state, character)?;
        Some(*state)
    };
    let text = input.held(span.range());
    let mut states = text.chars().scan(matcher.start(grammar[thief].mode), step);
    states.any(|state| matcher.matches(state).iter().any(|&other| other != thief))
}

/// Whether a token is a keyword, or a choice of keywords as in `true|false`.
fn is_reserved(grammar: &Grammar, token: TokenId) -> bool {
    let token = &grammar[token];
    let text = match (token.only_text(), &token.pattern) {
        (Some(text), _) => text.to_owned(),
        (None, Pattern::Regex { source, .. }) => source
            .replace("(?i)", "")
            .replace("(?:", "")
            .replace(r"\b", "")
            .replace(['|', '(', ')'], ""),
        _ => return false,
    };
    text.starts_with(|c: char| is_letter(grammar, c) || c == '_')
        && text.chars().all(|c| is_letter(grammar, c) || is_digit(grammar, c) || "_-".contains(c))
}

/// Among bytes, only ASCII has letters and digits.
fn is_letter(grammar: &Grammar, c: char) -> bool {
    c.is_alphabetic() && (c.is_ascii() || !grammar.header.bytes)
}

fn is_digit(grammar: &Grammar, c: char) -> bool {
    c.is_numeric() && (c.is_ascii() || !grammar.header.bytes)
}

/// A note for each two regex tokens that tie on some text, where the winner is not possible.
pub fn ties(compiled: &Compiled, plain: &Plain) -> Vec<Diagnostic> {
    let (grammar, Some(lexicon)) = (&compiled.grammar, &compiled.lexicon) else {
        return Vec::new();
    };
    let ties = tied_texts(grammar, lexicon);
    if ties.is_empty() {
        return Vec::new();
    }
    let Some(engine) = Engine::silent(compiled) else { return Vec::new() };
    let generator = Generator::new(plain, grammar.entry_points().collect());
    let mut speller = Speller::new(grammar, lexicon);
    let (mut inputs, mut trials, mut notes) = (0..MAX_INPUTS, 0..MAX_TRIALS, Vec::new());
    for (winner, loser, text) in ties {
        let has_loser = |&production: &usize| plain.parts(production).contains(&Part::Token(loser));
        for production in (0..plain.bnf.productions.len()).filter(has_loser) {
            let Some(route) = generator.route_to(production) else { continue };
            if inputs.next().is_none() {
                return notes;
            }
            let Some(sentence) = generator.sentence(&route, 0, &mut Rng::with_seed(0)) else {
                continue;
            };
            let Some(input) = speller.spell(&sentence, Style::With(loser, &text)) else { continue };
            let input = Input::spelled(grammar, input);
            if offender(&engine, route.start, &input).is_none_or(|it| it.token != Ok(winner)) {
                continue;
            }
            if trials.next().is_none() {
                return notes;
            }
            if let Some(theft) = Theft::behind(compiled, &engine, route.start, &input) {
                let example = format!("`{}` is refused", brief(&input.whole(), 160));
                let note = Diagnostic::new(
                    Code::Misread,
                    grammar[theft.victim].place,
                    theft.cause(grammar, &input),
                );
                notes.push(note.with(Heading::Example, example).help(theft.cure(grammar)));
            }
            break;
        }
    }
    notes
}

/// Each winner and loser, with the shortest text on which they tie.
fn tied_texts(grammar: &Grammar, lexicon: &Lexicon) -> Vec<(TokenId, TokenId, String)> {
    let (matcher, mut seen, mut ties) = (lexicon.matcher(), BTreeSet::new(), Vec::new());
    let overruns = Overruns::new(matcher);
    for &state in overruns.states() {
        let mut rivals =
            matcher.matches(state).iter().copied().filter(|&it| !grammar[it].contextual);
        let is_regex = |&it: &TokenId| grammar[it].literal().is_none() && !grammar[it].skip;
        let Some(winner) = rivals.next().filter(is_regex) else { continue };
        for loser in rivals.filter(is_regex) {
            // A token that is kept unused, such as `_RESERVED`, is there to win such ties.
            let is_meant = is_reserved(grammar, winner) || grammar[winner].name.starts_with('_');
            if seen.insert((winner, loser)) && !is_meant {
                ties.push((winner, loser, overruns.text(state)));
            }
        }
    }
    ties
}
