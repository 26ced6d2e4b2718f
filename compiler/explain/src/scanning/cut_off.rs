//! Finds the places in the rules that no text reaches.
//!
//! In `NUM "." NUM` without skips, and with a `FLOAT` elsewhere, the first `NUM` is lost to a longer
//! match whatever its digits are and whatever follows. So the place before the `"."` is *cut off*.
//!
//! To prove that, the search takes each token that can come just before a place, in each state that
//! it can end in, and follows its overrun through every way that the rules can go on. If the overrun
//! can die, or the input can end, the token *escapes*. Whatever is not known counts as an escape.

use super::chart::{Chart, Want};
use super::{Finder, Scope, Subject, Suspect};
use crate::search::{Origin, Part, Use};
use ll1_model::collections::{Map, Set};
use ll1_model::diagnostic::Code;
use ll1_model::{Effect, ModeId, SymbolKind, TokenId, TokenSet};

/// The answers of [`Subject::overrun`], by its arguments.
type Known = Map<(usize, TokenId, bool, TokenId), Option<Vec<usize>>>;

impl Finder<'_, '_> {
    pub(super) fn cut_off_places(&mut self) -> Option<()> {
        let subject = self.subject;
        let [loose, tight] = subject.exposed_tokens(self.scope);
        if loose.is_empty() && (tight.is_empty() || !subject.grammar.forbids_skips()) {
            return None;
        }
        let mut known = Known::default();
        for (production, written) in subject.search().bnf.productions.iter().enumerate() {
            if !subject.is_examined(production) || subject.only_repeats(production) {
                continue;
            }
            let no_skip = subject.grammar[subject.rule_of(production)?].no_skip;
            let exposed = if no_skip { &tight } else { &loose };
            for index in (0..=written.parts.len()).filter(|_| !written.parts.is_empty()) {
                subject.spend(0)?;
                let dot = Use { production, index };
                if let Some(chart) = subject.cut_off(dot, exposed, &mut known) {
                    if let Some(sentence) = chart.sentence(0) {
                        let strays = Vec::new();
                        self.confirm(&Suspect { code: Code::CutOff, dot, sentence, strays });
                    }
                    break;
                }
            }
        }
        Some(())
    }
}

impl<'a> Subject<'a> {
    /// The tokens with no plain escape: where text may be skipped after them, and where none may.
    fn exposed_tokens(&self, scope: Scope) -> [TokenSet; 2] {
        let (grammar, matcher) = (self.grammar, self.lexicon.matcher());
        let (mut skips, mut cut) = (Vec::new(), TokenSet::new());
        for id in grammar.token_ids() {
            cut.extend(grammar.cuts(id).iter().map(|&(literal, _)| literal));
        }
        for mode in (0..grammar.modes.len()).map(ModeId::new) {
            for blank in [' ', '\n'] {
                if matcher.skips(grammar, mode, blank) {
                    skips.push((mode, blank));
                }
            }
        }
        let [mut loose, mut tight] = [TokenSet::new(), TokenSet::new()];
        for id in grammar.token_ids() {
            let token = &grammar[id];
            let next_mode = match token.effect {
                _ if token.skip || cut.contains(id) => continue,
                // It loses only to a token that is possible too, and no attribute mends that.
                _ if token.contextual && scope == Scope::Warnings => continue,
                Some(Effect::Callback(_)) => continue,
                Some(Effect::Push(mode)) => Some(mode),
                Some(Effect::Pop) => None,
                None => Some(token.mode),
            };
            let Some(state) = self.after_sample(id).filter(|&it| matcher.goes_on(it)) else {
                continue;
            };
            tight.insert(id);
            let escapes = |&state: &usize| {
                skips.iter().any(|&(mode, blank)| {
                    next_mode.is_none_or(|next| next == mode)
                        && matcher.step(state, blank).is_none()
                })
            };
            if !escapes(&state) && self.ends(id).is_some_and(|ends| !ends.iter().any(escapes)) {
                loose.insert(id);
            }
        }
        [loose, tight]
    }

    /// Whether a production is the second round of an `x+`, whose `x` the first round reaches.
    fn only_repeats(&self, production: usize) -> bool {
        let bnf = &self.search().bnf;
        let Origin::Rest(symbol) = bnf.nonterminals[bnf.productions[production].left].origin else {
            return false;
        };
        matches!(self.grammar[symbol].kind, SymbolKind::Repeat(it) if it.separator.is_none())
    }

    /// If no token before `dot` escapes, a chart whose first item is at that dot.
    fn cut_off(&self, dot: Use, exposed: &TokenSet, known: &mut Known) -> Option<Chart<'_, 'a>> {
        let (victims, has_begun) = self.tokens_before(dot, exposed)?;
        if victims.iter().any(|victim| self.escapes_at_once(victim, dot)) {
            return None;
        }
        let mut last = None;
        for victim in victims.iter() {
            let mut chart = Chart::new(self);
            for state in self.ends(victim)? {
                chart.seed(dot, state, has_begun);
                while let wants = chart.wants()?
                    && !wants.is_empty()
                {
                    for want in &wants {
                        let key = (want.item.node, want.token, want.is_tight, victim);
                        let ends = known.get_or_insert_with(key, || self.overrun(want, victim));
                        for &end in ends.as_ref()? {
                            chart.take(want, end);
                        }
                    }
                }
            }
            last = Some(chart);
        }
        last
    }

    /// Whether the first character of some token after `dot` ends the overrun of the victim's sample.
    /// That settles most places without a chart.
    fn escapes_at_once(&self, victim: TokenId, dot: Use) -> bool {
        let (search, Some(state)) = (self.search(), self.after_sample(victim)) else { return true };
        search.first(&search.bnf.productions[dot.production].parts[dot.index..]).iter().any(
            |next| {
                let first = self.lexicon.sample(next).and_then(|text| text.chars().next());
                first.is_none_or(|first| self.lexicon.matcher().step(state, first).is_none())
            },
        )
    }

    /// The tokens that can come just before `dot`, and whether they are all of the dot's own rule.
    /// `None` if one is not `exposed`, or the input can begin there.
    fn tokens_before(&self, dot: Use, exposed: &TokenSet) -> Option<(TokenSet, bool)> {
        let (search, mut tokens, mut has_begun) = (self.search(), TokenSet::new(), true);
        // Each dot comes with whether it lies inside a part that stands before `dot`.
        let (mut dots, mut seen) = (vec![(dot.production, dot.index, false)], Set::default());
        while let Some(next @ (production, index, is_inner)) = dots.pop() {
            self.spend(1)?;
            if !seen.insert(next) {
                continue;
            }
            let written = &search.bnf.productions[production];
            match written.parts[..index].last() {
                Some(&Part::Token(token)) if exposed.contains(token) => tokens.insert(token),
                Some(Part::Token(_)) => return None,
                Some(&part @ Part::Nonterminal(inner)) => {
                    let productions = &search.bnf.nonterminals[inner].productions;
                    self.spend(productions.len() / 8)?;
                    for &inner in productions {
                        dots.push((inner, search.bnf.productions[inner].parts.len(), true));
                    }
                    if search.nullable(&[part]) {
                        dots.push((production, index - 1, is_inner));
                    }
                }
                None if is_inner => {}
                None if self.is_start(written.left) => return None,
                None => {
                    let own = &search.bnf.nonterminals[written.left];
                    self.spend(own.uses.len() / 8)?;
                    has_begun &= !matches!(own.origin, Origin::Rule(_));
                    for at in own.uses.iter().filter(|at| self.is_used(at.production)) {
                        dots.push((at.production, at.index, false));
                    }
                }
            }
        }
        Some((tokens, has_begun))
    }

    /// The states that the overrun of `victim` can be in after a gap and the wanted token, with
    /// nothing stolen yet. `None` if the victim escapes.
    fn overrun(&self, want: &Want, victim: TokenId) -> Option<Vec<usize>> {
        let (grammar, matcher) = (self.grammar, self.lexicon.matcher());
        let skips_always = !grammar.forbids_skips();
        let steals = |&thief: &TokenId| {
            let competes = !grammar[thief].contextual && !grammar[victim].contextual;
            (thief == victim || competes)
                && (skips_always || !grammar[thief].skip)
                && !matcher.has_context(thief)
        };
        let across = |state, id: TokenId| {
            let token = &grammar[id];
            if !token.is_matched() || matches!(token.effect, Some(Effect::Callback(_))) {
                return None;
            }
            let (is_lost, mut steps) =
                (|it| matcher.matches(it).iter().any(steals), self.steps.get());
            let ends = self.overruns().across(state, (id, token.mode), &is_lost, &mut steps);
            self.steps.set(steps);
            ends
        };
        let (mut starts, mut ends, mut done) = (vec![want.item.node], Vec::new(), 0);
        while let Some(&state) = starts.get(done) {
            done += 1;
            ends.append(&mut across(state, want.token)?);
            self.spend(grammar.tokens.len() / 32)?;
            for id in grammar.token_ids().filter(|_| !want.is_tight) {
                if grammar[id].skip && grammar[id].mode == grammar[want.token].mode {
                    for end in across(state, id)? {
                        if !starts.contains(&end) {
                            starts.push(end);
                        }
                    }
                }
            }
        }
        Some(ends)
    }
}
