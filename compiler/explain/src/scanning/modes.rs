//! Finds the tokens that a rule uses while a mode without them is active.
//!
//! In `OPEN "," CLOSE`, where `OPEN` pushes a mode, the scanner never looks for the `","`: a literal
//! is of the mode `main`. Such a use is a *stray*. A rule may serve several modes with an
//! alternative for each, so a use is a stray only if its mode is active on no way to it.

use super::chart::Chart;
use super::{Finder, Subject, Suspect};
use crate::search::{Origin, Part, Use};
use ll1_model::collections::Set;
use ll1_model::diagnostic::Code;
use ll1_model::{Effect, ModeId, TokenId};

/// A production, a dot in it, and a mode that may be active there.
type Visit = (usize, usize, ModeId);

impl Finder<'_, '_> {
    /// Gives at most one defeat for each mode, as its fix declares all the strays of that mode.
    pub(super) fn stray_tokens(&mut self) -> Option<()> {
        let (subject, grammar) = (self.subject, self.subject.grammar);
        if grammar.modes.len() == 1 {
            return None;
        }
        let (visits, bnf) = (subject.active_modes()?, &subject.search().bnf);
        let mut by_mode = vec![Vec::new(); grammar.modes.len()];
        for &(production, index, mode) in visits.keys() {
            if let Some(token) = subject.scanned_at(production, index)
                && !visits.contains(&(production, index, grammar[token].mode))
                && subject.is_examined(production)
            {
                by_mode[mode.index()].push(Use { production, index });
            }
        }
        for dots in by_mode {
            let Some(&dot) = dots.first() else { continue };
            let mut chart = Chart::new(subject);
            chart.seed(dot, 0, false);
            let Some(sentence) = chart.sentence(0) else { continue };
            let strays = dots.iter().map(|&at| bnf.symbol(at)).collect();
            self.confirm(&Suspect { code: Code::StrayToken, dot, sentence, strays });
        }
        Some(())
    }
}

impl Subject<'_> {
    /// The token after a dot, with or without soft keywords, unless the lines make it.
    fn scanned_at(&self, production: usize, index: usize) -> Option<TokenId> {
        let bnf = &self.search().bnf;
        let token = match *bnf.productions[production].parts.get(index)? {
            Part::Token(token) => token,
            Part::Nonterminal(inner) => match bnf.nonterminals[inner].origin {
                Origin::Soft(token) => token,
                _ => return None,
            },
        };
        (!self.grammar[token].is_layout()).then_some(token)
    }

    /// Every visit that can occur, and perhaps more: a rule returns to all its users, and a `pop`
    /// to all the modes that push the one that it leaves.
    fn active_modes(&self) -> Option<Set<Visit>> {
        let (grammar, bnf) = (self.grammar, &self.search().bnf);
        let mut pushers = vec![Vec::new(); grammar.modes.len()];
        for token in &grammar.tokens {
            if let Some(Effect::Push(mode)) = token.effect {
                pushers[mode.index()].push(token.mode);
            }
        }
        let (mut visits, mut done) = (Set::default(), 0);
        for rule in grammar.entry_points() {
            for &production in &bnf.nonterminals[rule.index()].productions {
                visits.insert((production, 0, ModeId::MAIN));
            }
        }
        while let Some(&(production, index, mode)) = visits.keys().get(done) {
            done += 1;
            let mut visit = |next: Visit| {
                visits.insert(next);
                self.spend(1)
            };
            let written = &bnf.productions[production];
            let effect = self.scanned_at(production, index).map(|token| &grammar[token].effect);
            match (effect, written.parts.get(index)) {
                (Some(&Some(Effect::Push(pushed))), _) => visit((production, index + 1, pushed))?,
                (Some(Some(Effect::Pop)), Some(&Part::Token(token))) => {
                    for &below in &pushers[grammar[token].mode.index()] {
                        visit((production, index + 1, below))?;
                    }
                }
                (None, Some(&Part::Nonterminal(inner))) => {
                    for &inner in &bnf.nonterminals[inner].productions {
                        visit((inner, 0, mode))?;
                    }
                }
                (_, Some(&Part::Token(token))) if grammar[token].mode != ModeId::MAIN => {
                    visit((production, index + 1, grammar[token].mode))?;
                }
                // A stray of `main` is passed over, so that those after it are found too.
                (_, Some(_)) => visit((production, index + 1, mode))?,
                (_, None) => {
                    for at in &bnf.nonterminals[written.left].uses {
                        if self.is_used(at.production) {
                            visit((at.production, at.index + 1, mode))?;
                        }
                    }
                }
            }
        }
        Some(visits)
    }
}
