//! The engine's tokens where the scanner is [guided](crate::guide).
//!
//! A token then depends on the parse before it. After an edit the same text may be other tokens: with
//! a `=` supplied, the rest of the line becomes one. So a patch's own `resume` serves only for
//! estimates, and the text after the patch is scanned anew.

use super::foresight::Step;
use super::{Gap, InputToken, ParseTable, Patch};
use crate::guide::{Callers, Guide, GuideTable, Scanned, Situation};
use crate::scan::{Cursor, Piece, Problem, Reader};
use alloc::boxed::Box;
use alloc::collections::BTreeMap;

/// What the engine asks of a guide. It is a trait so that other grammars link none of it.
pub(crate) trait Steering: Send + Sync {
    /// The first token of a parse from `rule`, and the callers of that rule.
    fn start(&mut self, reader: &mut Reader<'_, '_>, rule: usize) -> (InputToken, Callers);

    /// The token at `from`, with no parser to say what is possible.
    fn unguided(&mut self, reader: &mut Reader<'_, '_>, from: Cursor) -> InputToken;

    /// The token after `token`, in the input as `patch` edits it.
    fn next(
        &mut self,
        reader: &mut Reader<'_, '_>,
        token: &InputToken,
        how: Passing,
        patch: &Patch,
    ) -> InputToken;

    /// The first token that `patch` puts in place of `token`.
    fn edit(
        &mut self,
        reader: &mut Reader<'_, '_>,
        token: &InputToken,
        patch: &Patch,
    ) -> InputToken;

    /// From now on no parser follows the tokens.
    fn only_list(&mut self);

    fn guide(&mut self) -> &mut Guide;

    fn push(&mut self, callers: Callers, prospect: u32) -> Callers;

    fn pop(&self, callers: Callers) -> Callers;

    fn expect_after_gap(&mut self, at: Situation, expected: &mut [u8]);

    fn filler(&self, reader: &mut Reader<'_, '_>, cursor: &mut Cursor) -> Piece;
}

/// How a parser gets past a token.
#[derive(Clone, Copy)]
pub(crate) enum Passing {
    /// A choice looks beyond it.
    Looks,
    /// A choice looks beyond it, and knows the situation there.
    Into(Situation),
    /// It is taken as this kind, which leads to this situation. A choice may have `seen` the next.
    Takes { kind: u16, after: Situation, seen: bool },
}

pub(super) fn open(table: &'static ParseTable, guide: &'static GuideTable) -> Box<dyn Steering> {
    Box::new(Steered { table, guide: Guide::new(guide), costly: BTreeMap::new() })
}

struct Steered {
    table: &'static ParseTable,
    guide: Guide,
    /// The last token that was costly to find from each offset, as in [`super::Input`].
    costly: BTreeMap<usize, (Cursor, InputToken)>,
}

impl Steered {
    fn scan(
        &mut self,
        reader: &mut Reader<'_, '_>,
        from: Cursor,
        situation: Situation,
    ) -> InputToken {
        if let Some(&(cursor, token)) = self.costly.get(&from.position)
            && (cursor, token.situation) == (from, situation)
        {
            return token;
        }
        let Scanned { piece, gap, is_spaced, before, after } =
            self.guide.scan(reader, from, situation);
        let (kind, problem, start) =
            (piece.kind, piece.problem, self.guide.position(reader, before));
        let token = InputToken {
            kind,
            gap,
            problem,
            supplied: 0,
            start,
            before,
            after,
            situation,
            is_spaced,
        };
        if token.was_costly(from) && !reader.holds_open() {
            self.costly.insert(from.position, (from, token));
        }
        token
    }

    /// What comes at `from` when `left` tokens of `patch` are still to be supplied.
    fn patched(
        &mut self,
        reader: &mut Reader<'_, '_>,
        patch: &Patch,
        left: u32,
        from: Cursor,
        situation: Situation,
    ) -> InputToken {
        let mut token = InputToken { situation, ..patch.token(left, from) };
        if left == 0 && token.kind != InputToken::UNKNOWN.kind {
            let mut from = from;
            from.position = from.position.max(patch.end);
            token = InputToken { gap: Gap::More, ..self.scan(reader, from, situation) };
            token.start = token.start.max(patch.at);
        }
        token
    }
}

impl Steering for Steered {
    fn start(&mut self, reader: &mut Reader<'_, '_>, rule: usize) -> (InputToken, Callers) {
        let situation = self.guide.start(rule);
        (self.scan(reader, reader.begin(), situation), situation.callers)
    }

    fn unguided(&mut self, reader: &mut Reader<'_, '_>, from: Cursor) -> InputToken {
        self.scan(reader, from, Situation::UNKNOWN)
    }

    fn next(
        &mut self,
        reader: &mut Reader<'_, '_>,
        token: &InputToken,
        how: Passing,
        patch: &Patch,
    ) -> InputToken {
        let step = Step { kind: token.kind, is_spaced: token.is_spaced };
        let (kind, (situation, is_barred)) = match how {
            Passing::Looks => {
                let foreseen = self.guide.foresee(self.table, token.situation, step);
                (token.kind, (foreseen.unwrap_or(Situation::UNKNOWN), false))
            }
            Passing::Into(situation) => (token.kind, (situation, false)),
            Passing::Takes { kind, after, seen } => {
                (kind, self.guide.after_take(self.table, (token.situation, step), after, seen))
            }
        };
        if token.supplied > 0 {
            let mut from = token.before;
            self.guide.supply(reader, &mut from, kind);
            return self.patched(reader, patch, token.supplied - 1, from, situation);
        }
        let mut next = self.scan(reader, token.after, situation);
        // Levels that recovery has made up must not make a position go back.
        next.start = next.start.max(token.start);
        if is_barred {
            next.problem.get_or_insert(Problem::Barred(next.kind));
            next.kind = reader.lexicon().invalid();
        } else if token.start < patch.at && next.start == patch.at {
            return self.edit(reader, &next, patch);
        }
        next
    }

    fn edit(
        &mut self,
        reader: &mut Reader<'_, '_>,
        token: &InputToken,
        patch: &Patch,
    ) -> InputToken {
        self.patched(reader, patch, patch.count, token.before, token.situation)
    }

    fn push(&mut self, callers: Callers, prospect: u32) -> Callers {
        self.guide.callers.push(self.guide.table, callers, prospect)
    }

    fn guide(&mut self) -> &mut Guide {
        &mut self.guide
    }

    fn only_list(&mut self) {
        self.guide.is_listing = true;
        self.costly.clear();
    }

    fn pop(&self, callers: Callers) -> Callers {
        self.guide.callers.pop(callers)
    }

    fn expect_after_gap(&mut self, at: Situation, expected: &mut [u8]) {
        self.guide.expect_after_gap(at, expected);
    }

    fn filler(&self, reader: &mut Reader<'_, '_>, cursor: &mut Cursor) -> Piece {
        self.guide.filler(reader, cursor)
    }
}
