//! Pieces that more input could change.
//!
//! If the text so far ends in `tr`, that may become `true` or a name. Such a piece is *open*, and any
//! other is *final*. A piece that has fallen back is open too: in `1.` the `1` may become `1.5`.
//!
//! Every reader notes where the first open piece starts. One that is *watched* also keeps an [`Open`],
//! which says what the piece can still become.

use super::Cursor;
use super::lexicon::{Lexicon, Walk};
use super::selection::{Filter, Selection, Wanted};
use crate::text::Text;
use alloc::vec::Vec;
use ll1_format::scanner::{DEAD, selection};

/// What is known of the open pieces in one token and the skipped text before it.
#[derive(Clone, Debug)]
pub(crate) struct Open {
    /// Where the first of them starts.
    pub cursor: Cursor,
    /// In the order in which they were met.
    pub(super) causes: Vec<Cause>,
}

/// Why a piece is open.
#[derive(Clone, Debug)]
pub(super) enum Cause {
    /// A walk came to the end of the text, and could have gone on.
    Walk(OpenWalk),
    /// The callback of this kind asks for a text of this length.
    Callback(u16, usize),
    /// The piece is a line break so far, or may turn out a string whose closing quote does come.
    Unfinished,
}

#[derive(Clone, Debug)]
pub(super) struct OpenWalk {
    pub from: Cursor,
    pub mode: u16,
    pub walk: Walk,
    pub filter: Option<KeptFilter>,
}

/// A [`Filter`] that owns its set.
#[derive(Clone, Debug)]
pub(super) struct KeptFilter {
    words: Vec<u32>,
    rest: Filter<'static>,
}

/// What the open pieces can still become.
#[derive(Default)]
pub(crate) struct Outcomes {
    pub kinds: Vec<u16>,
    /// Whether one can become skipped text, or has no text yet. Any token may then come.
    pub is_any: bool,
}

impl KeptFilter {
    pub fn new(filter: &Filter<'_>) -> KeptFilter {
        let (words, tokens) = match filter.tokens {
            Wanted::These(words) => (words.to_vec(), Wanted::These(&[])),
            Wanted::AllBut(set) => (Vec::new(), Wanted::AllBut(set)),
            Wanted::All => (Vec::new(), Wanted::All),
        };
        let Filter { with_skips, at_line_start, .. } = *filter;
        KeptFilter { words, rest: Filter { tokens, with_skips, at_line_start } }
    }

    fn get(&self) -> Filter<'_> {
        match self.rest.tokens {
            Wanted::These(_) => Filter { tokens: Wanted::These(&self.words), ..self.rest },
            _ => self.rest,
        }
    }
}

/// Whether a walk that stands in `state` at the end of the text could come out otherwise.
pub(super) fn can_go_on(lexicon: &Lexicon<'_>, filter: Option<&Filter<'_>>, state: usize) -> bool {
    let Some((selection, filter)) = lexicon.selection.as_ref().zip(filter) else {
        return lexicon.targets(state).next().is_some();
    };
    lexicon.targets(state).any(|target| selection.is_live(filter, target))
        || selection.has_ending(filter, state)
}

impl OpenWalk {
    fn go_on(&self, lexicon: &Lexicon<'_>, text: Text<'_>, from: Walk) -> Walk {
        match lexicon.selection.as_ref().zip(self.filter.as_ref()) {
            Some((selection, filter)) => {
                selection.walk(lexicon, &filter.get(), text, text.len(), from)
            }
            None => lexicon.walk(text, from),
        }
    }

    fn add_outcomes(&self, lexicon: &Lexicon<'_>, text: Text<'_>, outcomes: &mut Outcomes) {
        let filter = self.filter.as_ref().map(KeptFilter::get);
        match lexicon.selection.as_ref().zip(filter) {
            _ if self.walk.at == self.from.position => outcomes.is_any = true,
            Some((selection, filter)) => {
                (selection.add_outcomes)(selection, lexicon, &filter, self, text, outcomes);
            }
            None => {
                for state in lexicon.later_states(self.walk.state) {
                    lexicon.accepted(state).into_iter().for_each(|it| outcomes.add(lexicon, it));
                }
            }
        }
    }
}

impl Selection<'_> {
    /// The winners of the later states of `open`, by the two rules in [`mod@super::choice`].
    pub(super) fn add_outcomes(
        &self,
        lexicon: &Lexicon<'_>,
        filter: &Filter<'_>,
        open: &OpenWalk,
        text: Text<'_>,
        outcomes: &mut Outcomes,
    ) {
        let second_rule = match filter.tokens {
            Wanted::These([]) | Wanted::AllBut(selection::CONTEXTUAL) => None,
            Wanted::These(_) => {
                Some(Filter { tokens: Wanted::AllBut(selection::CONTEXTUAL), ..*filter })
            }
            // Any other walk only names wrong text.
            Wanted::AllBut(_) | Wanted::All => return,
        };
        let mut states = lexicon.later_states(open.walk.state);
        if self.has_ending(filter, open.walk.state) {
            // The next character may refuse this match, and a shorter one then wins.
            let start = lexicon.start(open.mode, open.from.position);
            let shorter = self.walk(lexicon, filter, text, text.floor(open.walk.at - 1), start);
            if shorter.accepted != DEAD {
                outcomes.add(lexicon, shorter.accepted as u16);
            }
            states.push(open.walk.state);
        }
        for state in states {
            for kind in self.winners(filter, state) {
                match second_rule.filter(|_| !self.has(selection::CONTEXTUAL, kind.into())) {
                    Some(rule) => self
                        .winners(&rule, state)
                        .into_iter()
                        .for_each(|it| outcomes.add(lexicon, it)),
                    None => outcomes.add(lexicon, kind),
                }
            }
        }
    }
}

impl Outcomes {
    fn add(&mut self, lexicon: &Lexicon<'_>, kind: u16) {
        if lexicon.is_skip(kind) {
            self.is_any = true;
        } else if !self.kinds.contains(&kind) {
            self.kinds.push(kind);
        }
    }
}

impl Open {
    pub fn new(cursor: Cursor) -> Open {
        Open { cursor, causes: Vec::new() }
    }

    /// `extern` tokens have no lexicon and no text, and any of them may come.
    pub fn outcomes(&self, lexicon: Option<&Lexicon<'_>>, text: Option<Text<'_>>) -> Outcomes {
        let mut outcomes = Outcomes::default();
        let Some((lexicon, text)) = lexicon.zip(text) else {
            return Outcomes { is_any: true, ..outcomes };
        };
        for cause in &self.causes {
            match *cause {
                Cause::Walk(ref walk) => walk.add_outcomes(lexicon, text, &mut outcomes),
                Cause::Callback(kind, _) => outcomes.add(lexicon, kind),
                Cause::Unfinished => {}
            }
        }
        outcomes
    }

    /// Follows the first walk over what `text` has gained, and says whether that leaves it open.
    pub fn stays_open(&mut self, lexicon: &Lexicon<'_>, text: Text<'_>) -> bool {
        let Some(Cause::Walk(open)) = self.causes.first_mut() else { return false };
        open.walk = open.go_on(lexicon, text, open.walk);
        let filter = open.filter.as_ref().map(KeptFilter::get);
        open.walk.at == text.len() && can_go_on(lexicon, filter.as_ref(), open.walk.state)
    }

    /// A place before which all is final, and from which scanning can go on. The search for a closing
    /// quote does not know the modes, and gives none.
    pub fn resumption(&self) -> Option<Cursor> {
        (!matches!(self.causes.first(), Some(Cause::Unfinished))).then_some(self.cursor)
    }

    /// The length of text that a callback has asked for.
    pub fn wanted_length(&self) -> Option<usize> {
        self.causes.iter().find_map(|cause| match *cause {
            Cause::Callback(_, length) => Some(length),
            _ => None,
        })
    }

    /// Whether a walk could go on with some character beyond ASCII.
    pub fn takes_wide(&self, lexicon: &Lexicon<'_>) -> bool {
        self.causes.iter().any(|cause| match cause {
            Cause::Walk(open) => lexicon.wide_targets(open.walk.state).any(|target| {
                let selective = lexicon.selection.as_ref().zip(open.filter.as_ref());
                selective.is_none_or(|(selection, filter)| selection.is_live(&filter.get(), target))
            }),
            Cause::Callback(..) => true,
            Cause::Unfinished => false,
        })
    }

    /// A later start from which the piece would be in the same state now, as a row of blanks is after
    /// its last blank alone.
    pub fn later_start(&self, lexicon: &Lexicon<'_>, text: Text<'_>) -> Option<usize> {
        const LONGEST_PERIOD: usize = 8;
        // Any other walk is the empty one at the end.
        let [Cause::Walk(open), others @ ..] = &self.causes[..] else { return None };
        if !others
            .iter()
            .all(|it| matches!(it, Cause::Walk(other) if other.from.position == other.walk.at))
        {
            return None;
        }
        let earliest = text.len().saturating_sub(LONGEST_PERIOD).max(open.from.position + 1);
        (earliest..text.len()).rev().filter(|&at| text.floor(at) == at).find(|&at| {
            let walk = open.go_on(lexicon, text, lexicon.start(open.mode, at));
            (walk.at, walk.state) == (text.len(), open.walk.state)
        })
    }
}
