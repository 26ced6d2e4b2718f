//! Spells a sentence as text, and reads that text as the parser would.
//!
//! A search only suspects that `x = x` is misread. Here the scanning rules of docs/tokens.md are
//! applied to it, with a chart to say which tokens are possible. The chart knows nothing of
//! callbacks, `#[when]`, `#[prefer]` and `#[nonassoc]`, and of `indent` only how a single line ends.
//! If one of those could have a say, there is no reading at all.

use super::chart::{Chart, Want};
use super::{Sentence, Subject};
use crate::search::Origin;
use ll1_model::{Effect, Fixity, Grammar, Layout, ModeId, Pattern, RuleId, TokenId, TokenSet};
use ll1_plan::analyse::Pick;
use std::ops::Range;

/// A token in a text.
#[derive(Clone)]
pub struct Word {
    pub token: TokenId,
    pub span: Range<usize>,
}

/// A text, and the tokens that it is meant as.
pub struct Spelled {
    pub start: RuleId,
    pub text: String,
    pub words: Vec<Word>,
}

pub struct Reading {
    pub is_accepted: bool,
    pub misreading: Option<Misreading>,
}

/// The first word that is not scanned as it is meant.
#[derive(Clone)]
pub struct Misreading {
    pub index: usize,
    /// The token or skip that is scanned in its place, if any matches.
    pub thief: Option<Word>,
    pub is_thief_possible: bool,
    pub mode: ModeId,
}

impl Subject<'_> {
    /// Puts a blank wherever one is skipped, but not before the tokens at `joined`. The `plainest`
    /// text of a token is its shortest, even if another token would win that.
    pub(super) fn spell(
        &self,
        sentence: &Sentence,
        plainest: bool,
        joined: Range<usize>,
    ) -> Option<Spelled> {
        let (grammar, matcher) = (self.grammar, self.lexicon.matcher());
        let mut chart = Chart::parsing(self, sentence.start);
        let (mut text, mut words) = (String::new(), Vec::new());
        let mut modes = vec![ModeId::MAIN];
        for (index, &token) in sentence.tokens.iter().enumerate() {
            let word = match &grammar[token].pattern {
                Pattern::Literal { text, .. } => text.clone(),
                Pattern::Layout(Layout::Newline) => String::new(),
                Pattern::Regex { .. } if plainest => {
                    let states = self.overruns().states();
                    self.spend(states.len() / 32)?;
                    let state = states.iter().find(|&&it| matcher.matches(it).contains(&token))?;
                    self.overruns().text(*state)
                }
                _ => self.lexicon.sample(token)?,
            };
            let mut wants = chart.wants()?;
            wants.retain(|want| want.token == token);
            let is_visible = |character: char| !character.is_whitespace();
            let has_blank = text.ends_with(is_visible)
                && word.starts_with(is_visible)
                && !joined.contains(&index)
                && wants.iter().any(|want| !want.is_tight)
                && self.skips_blank(*modes.last()?);
            if has_blank {
                text.push(' ');
            }
            take(&mut chart, &wants, token, has_blank);
            switch(&mut modes, &grammar[token].effect)?;
            words.push(Word { token, span: text.len()..text.len() + word.len() });
            text += &word;
        }
        Some(Spelled { start: sentence.start, text, words })
    }

    /// Reads a text whose words are tokens of `original`, which this grammar may be a copy of.
    pub(super) fn read(&self, spelled: &Spelled, original: &Grammar) -> Option<Reading> {
        let (grammar, text) = (self.grammar, spelled.text.as_str());
        let is_newline = |&id: &TokenId| matches!(grammar[id].pattern, Pattern::Layout(_));
        let mut newline = grammar.token_ids().find(is_newline).filter(|_| !text.is_empty());
        if newline.is_some() && text.contains(['\n', '\r', '(', '[', '{', ')', ']', '}']) {
            return None;
        }
        let mut chart = Chart::parsing(self, spelled.start);
        let (mut modes, mut at, mut seen) = (vec![ModeId::MAIN], 0, 0);
        let mut misreading = None;
        for index in 0.. {
            let mut wants = chart.wants()?;
            let doubtful = self.doubtful_tokens(&chart, &mut seen)?;
            let (mode, meant) = (*modes.last()?, spelled.words.get(index));
            let gap = at;
            let found = loop {
                let found = if at < text.len() {
                    self.scan(text, at, mode, &wants)
                } else if newline.is_some() && modes.len() > 1 {
                    return None;
                } else {
                    Some(Word { token: newline.take().unwrap_or(TokenId::END), span: at..at })
                };
                let Some(word) = &found else { break None };
                self.spend(1 + word.span.len())?;
                if matches!(grammar[word.token].effect, Some(Effect::Callback(_))) {
                    return None;
                }
                at = word.span.end;
                if !grammar[word.token].skip {
                    break found;
                }
                if meant.is_some_and(|meant| at > meant.span.start) {
                    let is_thief_possible = true;
                    misreading.get_or_insert(Misreading {
                        index,
                        thief: found,
                        is_thief_possible,
                        mode,
                    });
                }
                wants.retain(|want| !want.is_tight);
            };
            let token = found.as_ref().map(|word| word.token);
            let is_possible = wants.iter().any(|want| Some(want.token) == token);
            let is_as_meant = match (&found, meant) {
                (Some(word), Some(meant)) => {
                    let (is, was) = (&grammar[word.token], &original[meant.token]);
                    // A fix gives a stray a new name in the mode, and a token may swallow a blank.
                    let is_declared = is.mode != was.mode && !std::ptr::eq(grammar, original);
                    let stop = spelled.words.get(index + 1).map_or(text.len(), |it| it.span.start);
                    (is.name == was.name || is_declared)
                        && (gap..=meant.span.start).contains(&word.span.start)
                        && (meant.span.end..=stop).contains(&word.span.end)
                }
                _ => token == Some(TokenId::END),
            };
            if !is_as_meant {
                let is_thief_possible = is_possible;
                misreading.get_or_insert(Misreading {
                    index,
                    thief: found,
                    is_thief_possible,
                    mode,
                });
            }
            let Some(token) = token else { break };
            if doubtful.contains(token) {
                return None;
            }
            if !is_possible || token == TokenId::END {
                return Some(Reading { is_accepted: is_possible, misreading });
            }
            take(&mut chart, &wants, token, false);
            if switch(&mut modes, &grammar[token].effect).is_none() {
                break;
            }
        }
        Some(Reading { is_accepted: false, misreading })
    }

    /// The token or skip at `at`, by the two scanning rules and then `split`.
    fn scan(&self, text: &str, at: usize, mode: ModeId, wants: &[Want]) -> Option<Word> {
        let (grammar, matcher, bnf) = (self.grammar, self.lexicon.matcher(), &self.search().bnf);
        let mut possible = TokenSet::new();
        for want in wants {
            match bnf.nonterminals[bnf.productions[want.item.production].left].origin {
                Origin::Soft(name) => possible.insert(name),
                _ => possible.insert(want.token),
            }
        }
        let may_skip = wants.iter().any(|want| !want.is_tight);
        let (mut state, mut first, mut second) = (matcher.start(mode), None, None);
        for (offset, character) in text[at..].char_indices() {
            let Some(next) = matcher.step(state, character) else { break };
            let end = at + offset + character.len_utf8();
            state = next;
            let best = |test: &dyn Fn(TokenId) -> bool| {
                let fits = |&&token: &&TokenId| test(token) && matcher.holds(token, text, at, end);
                matcher.matches(state).iter().find(fits).map(|&token| Word { token, span: at..end })
            };
            let skip = best(&|token| may_skip && grammar[token].skip);
            first = best(&|token| possible.contains(token)).or(skip).or(first);
            second =
                best(&|it| !grammar[it].contextual && (may_skip || !grammar[it].skip)).or(second);
        }
        let word = first.filter(|word| grammar[word.token].contextual).or(second)?;
        let is_wanted = |token| wants.iter().any(|want| want.token == token);
        let cuts = if is_wanted(word.token) { Vec::new() } else { grammar.cuts(word.token) };
        let cut = cuts.iter().find(|&&(token, _)| is_wanted(token));
        Some(cut.map_or(word, |&(token, length)| Word { token, span: at..at + length }))
    }

    /// The next tokens on which an attribute has a say, by the items after the first `seen`. `None`
    /// if it has one whatever comes next.
    fn doubtful_tokens(&self, chart: &Chart, seen: &mut usize) -> Option<TokenSet> {
        let (grammar, mut tokens) = (self.grammar, TokenSet::new());
        for item in chart.items_from(*seen) {
            *seen += 1;
            let production = &self.search().bnf.productions[item.production];
            let Some(Pick::Alternative(id)) = production.pick else { continue };
            let alt = &grammar[id];
            let is_nonassoc = alt.operator.is_some_and(|it| it.fixity == Fixity::Nonassoc);
            if is_nonassoc && item.dot == production.parts.len() {
                return None;
            }
            // An operator is chosen after its left operand.
            let choice = usize::from(alt.operator.is_some_and(|it| it.fixity.has_left_operand()));
            if item.dot == choice && (alt.prefer.is_some() || alt.when.is_some()) {
                let start = self.sets.sequence(grammar, grammar.sequence(id).skip(choice));
                if start.nullable {
                    return None;
                }
                tokens.add(&start.tokens);
            }
        }
        Some(grammar.with_soft_keywords(&tokens))
    }
}

fn take(chart: &mut Chart, wants: &[Want], token: TokenId, after_skip: bool) {
    for want in wants {
        if want.token == token && !(after_skip && want.is_tight) {
            chart.take(want, want.item.node + 1);
        }
    }
}

/// Lets a token push or pop. `None` if there is nothing to pop.
fn switch(modes: &mut Vec<ModeId>, effect: &Option<Effect>) -> Option<()> {
    match effect {
        Some(Effect::Push(mode)) => modes.push(*mode),
        Some(Effect::Pop) => _ = modes.pop(),
        _ => {}
    }
    modes.last().map(|_| ())
}
