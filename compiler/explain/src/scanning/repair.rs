//! Finds a fix for a defeat, and checks it on a copy of the grammar.
//!
//! A thief that the parser cannot take at that place goes away once it is `#[contextual]`. The copy
//! gets that attribute and a scanner of its own, and must then read the input as it was meant. If
//! another thief turns up, that is marked too. The attribute on the whole grammar comes last, as it
//! also stops keywords from being reserved.

use super::reading::{Misreading, Reading};
use super::spelling::Spelled;
use super::{Finder, Subject, Suspect};
use ll1_model::{FixedText, Grammar, ModeId, Pattern, SymbolId, SymbolKind, Token, TokenId, bytes};
use ll1_plan::analyse::Sets;

/// How many tokens one fix marks, before it marks the grammar.
const MAX_MARKED: usize = 2;

#[derive(Clone)]
pub enum Edit {
    Contextual(TokenId),
    AllContextual,
    /// Each stray is replaced by a token of this mode. A contextual one is hidden by no other.
    Declare {
        mode: ModeId,
        contextual: bool,
    },
}

impl Finder<'_, '_> {
    /// The edits of a fix, and the grammar with them.
    pub(super) fn repair(
        &mut self,
        suspect: &Suspect,
        spelled: &Spelled,
        first: &Misreading,
    ) -> Option<(Vec<Edit>, Grammar)> {
        if suspect.strays.is_empty() {
            return self.mark_thieves(&[], suspect, spelled, first);
        }
        [false, true].into_iter().find_map(|contextual| {
            let declare = Edit::Declare { mode: first.mode, contextual };
            self.mark_thieves(&[declare], suspect, spelled, first)
        })
    }

    /// Adds to the edits of `base` until the text is read as it is meant.
    fn mark_thieves(
        &mut self,
        base: &[Edit],
        suspect: &Suspect,
        spelled: &Spelled,
        first: &Misreading,
    ) -> Option<(Vec<Edit>, Grammar)> {
        let grammar = self.subject.grammar;
        let (mut edits, mut last) = (base.to_vec(), first.clone());
        let mut last_copy = None;
        loop {
            if !edits.is_empty() {
                let (copy, reading) = self.trial(suspect, &edits, spelled)?;
                match reading.misreading {
                    Some(misreading) => (last_copy, last) = (Some(copy), misreading),
                    None if reading.is_accepted => {
                        return Some((edits, copy));
                    }
                    None => return None,
                }
            }
            let thief = &last_copy.as_ref().unwrap_or(grammar)[last.thief.as_ref()?.token];
            if last.is_thief_possible || thief.contextual || thief.skip {
                return None;
            }
            let declared = grammar.token_ids().find(|&id| grammar[id].name == thief.name);
            match declared.filter(|_| thief.literal().is_none()) {
                Some(id) if edits.len() < base.len() + MAX_MARKED => {
                    edits.push(Edit::Contextual(id))
                }
                _ => edits = [base, &[Edit::AllContextual]].concat(),
            }
        }
    }

    /// A copy with the edits, and how it reads the text. `None` if it has an error.
    fn trial(
        &mut self,
        suspect: &Suspect,
        edits: &[Edit],
        spelled: &Spelled,
    ) -> Option<(Grammar, Reading)> {
        self.trials = self.trials.checked_sub(1)?;
        let grammar = self.subject.grammar;
        let mut copy = grammar.clone();
        // Declaring gives tokens new numbers, so it comes last.
        for edit in edits.iter().rev() {
            match *edit {
                Edit::Contextual(token) => copy[token].contextual = true,
                Edit::AllContextual => copy.make_contextual(),
                Edit::Declare { mode, contextual } => {
                    for &symbol in &suspect.strays {
                        declare(&mut copy, symbol, mode, contextual);
                    }
                }
            }
        }
        let (lexicon, diagnostics) = ll1_lexicon::build(&copy);
        let sets = Sets::new(&copy);
        let has_conflict = !suspect.strays.is_empty() && ll1_plan::build(&copy, &sets).is_err();
        if has_conflict || diagnostics.iter().any(|it| it.is_error()) {
            return None;
        }
        let reading =
            Subject::new(&copy, &sets, &lexicon?, self.subject.steps).read(spelled, grammar)?;
        Some((copy, reading))
    }
}

/// Makes `symbol` name a token of `mode` with its pattern, and declares that if there is none.
fn declare(grammar: &mut Grammar, symbol: SymbolId, mode: ModeId, contextual: bool) {
    let SymbolKind::Token(stray) = grammar[symbol].kind else { return };
    let token = grammar[stray].clone();
    let bytes = grammar.header.bytes;
    let source = source_of(&token, bytes);
    let is_twin = |&id: &TokenId| {
        let other = &grammar[id];
        let has_its_text = token.only_text().is_some() && other.only_text() == token.only_text();
        let is_declared = !other.skip && other.literal().is_none();
        other.mode == mode && is_declared && (has_its_text || source_of(other, bytes) == source)
    };
    if let Some(twin) = grammar.token_ids().find(is_twin) {
        grammar[symbol].kind = SymbolKind::Token(twin);
        return;
    }
    let word: String = token.name.chars().filter(char::is_ascii_alphanumeric).take(20).collect();
    let prefix = if mode == token.mode { "WORD" } else { &grammar[mode].name };
    let stem = format!("{prefix}_{}", if word.is_empty() { "SIGN" } else { &word });
    let (mut name, mut number) = (stem.to_uppercase(), 1);
    while grammar.tokens.iter().any(|it| it.name == name)
        || grammar.rules.iter().any(|it| it.name == name)
    {
        number += 1;
        name = format!("{stem}_{number}").to_uppercase();
    }
    // A literal wins its ties, so it comes first in the mode.
    let first = grammar.token_ids().skip(1).find(|&id| grammar[id].mode == mode);
    let id =
        first.filter(|_| token.literal().is_some()).unwrap_or(TokenId::new(grammar.tokens.len()));
    let shift =
        |other: &mut TokenId| *other = TokenId::new(other.index() + usize::from(*other >= id));
    for other in &mut grammar.symbols {
        if let SymbolKind::Token(other) = &mut other.kind {
            shift(other);
        }
    }
    for other in &mut grammar.tokens {
        other.soft_keywords.iter_mut().for_each(shift);
    }
    let pattern = Pattern::Regex { source, place: token.place };
    let contextual = contextual || token.contextual;
    let (fixed, soft_keywords) = (FixedText::default(), Vec::new());
    let twin =
        Token { name, pattern, mode, fixed, soft_keywords, split: false, contextual, ..token };
    grammar.tokens.insert(id.index(), twin);
    grammar[symbol].kind = SymbolKind::Token(id);
}

/// The pattern of a token as a regex.
fn source_of(token: &Token, over_bytes: bool) -> String {
    match &token.pattern {
        Pattern::Regex { source, .. } => source.clone(),
        Pattern::Literal { text, ignore_case } => {
            let mut source = if *ignore_case { "(?i)" } else { "" }.to_owned();
            for character in text.chars() {
                if r"\.+*?()|[]{}^$".contains(character) {
                    source.push('\\');
                }
                source.push(character);
            }
            if over_bytes { bytes::shown(&source) } else { source }
        }
        _ => String::new(),
    }
}
