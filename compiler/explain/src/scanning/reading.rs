//! Reads a text as the parser would, and compares that with what it is meant as.
//!
//! A search only suspects that `x = x` is misread. Here the scanning rules of docs/tokens.md are
//! applied to it, with a chart to say which tokens are possible. The chart knows nothing of
//! callbacks, `#[when]`, guards, `#[prefer]` and `#[nonassoc]`, and of `indent` only how a single line ends.
//! If one of those could have a say, there is no reading at all.

use super::Subject;
use super::chart::{Chart, Want};
use super::spelling::{Spelled, Word, switch};
use crate::search::Origin;
use ll1_model::{Effect, Fixity, Grammar, ModeId, RuleId, TokenId, TokenSet};
use ll1_plan::analyse::Pick;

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

/// What the scanner makes of the text at one place.
struct Scanned {
    /// A token, a skip or the end of input. `None` if nothing matches.
    word: Option<Word>,
    is_possible: bool,
    mode: ModeId,
}

impl Subject<'_> {
    /// Reads a text whose words are tokens of `original`, which this grammar may be a copy of.
    pub(super) fn read(&self, spelled: &Spelled, original: &Grammar) -> Option<Reading> {
        let (all, is_accepted) = self.parse(spelled.start, &spelled.text)?;
        let (is_copy, mut index) = (!std::ptr::eq(self.grammar, original), 0);
        for Scanned { word, is_possible, mode } in all {
            let Some(meant) = spelled.words.get(index) else { break };
            if let Some(word) = &word {
                let (is, was) = (&self.grammar[word.token], &original[meant.token]);
                if is.skip && word.span.end <= meant.span.start {
                    continue;
                }
                // A fix gives a stray a new name, and a token may swallow a blank.
                let is_twin = is_copy && !is.skip && (is.mode != was.mode || is.place == was.place);
                let is_same = is.name == was.name || is_twin;
                let next = spelled.words.get(index + 1).map_or(usize::MAX, |it| it.span.start);
                if is_same && (meant.span.end..=next).contains(&word.span.end) {
                    index += 1;
                    continue;
                }
            }
            let misreading =
                Misreading { index, thief: word, is_thief_possible: is_possible, mode };
            return Some(Reading { is_accepted, misreading: Some(misreading) });
        }
        Some(Reading { is_accepted, misreading: None })
    }

    /// All that is scanned up to the first error, and whether there is none.
    fn parse(&self, start: RuleId, text: &str) -> Option<(Vec<Scanned>, bool)> {
        let grammar = self.grammar;
        // The end of input ends the line. Of the tokens of `indent`, that one comes first.
        let mut newline = grammar.token_ids().find(|&id| grammar[id].is_layout());
        if newline.is_some() && text.contains(['\n', '\r', '(', '[', '{', ')', ']', '}']) {
            return None;
        }
        let (mut chart, mut seen) = (Chart::parsing(self, start), 0);
        let (mut modes, mut at, mut all) = (vec![ModeId::MAIN], 0, Vec::new());
        let mut wants = chart.wants()?;
        let mut doubtful = self.doubtful_tokens(&chart, &mut seen)?;
        loop {
            let mode = *modes.last()?;
            let word = match newline {
                _ if at < text.len() => self.scan(text, at, mode, &wants),
                Some(_) if modes.len() > 1 => return None,
                _ => Some(Word { token: newline.take().unwrap_or(TokenId::END), span: at..at }),
            };
            let Some(Word { token, span }) = word.clone() else {
                all.push(Scanned { word, is_possible: false, mode });
                return Some((all, false));
            };
            self.spend(1 + span.len())?;
            if doubtful.contains(token)
                || matches!(grammar[token].effect, Some(Effect::Callback(_)))
            {
                return None;
            }
            at = span.end;
            let is_skip = grammar[token].skip;
            wants.retain(|want| if is_skip { !want.is_tight } else { want.token == token });
            all.push(Scanned { word, is_possible: !wants.is_empty(), mode });
            if is_skip {
                continue;
            }
            if wants.is_empty() || switch(&mut modes, &grammar[token].effect).is_none() {
                return Some((all, false));
            }
            if token == TokenId::END {
                return Some((all, true));
            }
            for want in &wants {
                chart.take(want, want.item.node + 1);
            }
            wants = chart.wants()?;
            doubtful = self.doubtful_tokens(&chart, &mut seen)?;
        }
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
        let Some(&(token, _)) = cuts.iter().find(|&&(token, _)| is_wanted(token)) else {
            return Some(word);
        };
        // With `#[bytes]`, the length of a cut in the input is not its length in `text`.
        Some(Word { token, span: at..at + grammar[token].literal()?.len() })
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
            if item.dot == choice && (alt.prefer.is_some() || alt.is_conditional()) {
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
