//! Finds out, while an item arrives in pieces, when no further input could change it.
//!
//! The engine parses an unfinished input and halts at the first open token. Each time that the text has
//! grown it goes on from there, so all of it is parsed once, however it is cut. It runs no actions.

use super::rationing::Rationing;
use crate::engine::{
    Halt, Input, InputToken, Interpreter, Listener, ParseTable, Recorded, Retrace, WHILE_KNOWN,
};
use crate::scan::{Origin, Problem, Reader};
use crate::text::Text;
use alloc::vec::Vec;
use ll1_format::END_OF_INPUT;

/// Whether an item can end before an open token is worked out anew only while that token, and any far look
/// before it, is shorter than this.
const SHORT: usize = 256;

/// What a search holds between two calls, when the text may move.
const NO_TEXT: Text<'static> = Text::Bytes(&[]);

pub(super) struct Search {
    rule: usize,
    /// `None` only during a call.
    input: Option<Input<'static>>,
    interpreter: Interpreter<'static>,
    /// Where the item's first token is, once that is final.
    first: Option<InputToken>,
    rationing: Rationing,
    /// Whether the item could end before the open token.
    pub can_end: bool,
}

impl Search {
    pub fn new(table: &'static ParseTable, rule: usize, text: Text<'_>, origin: Origin) -> Search {
        let mut reader = Reader::new(text, table.lexicon.expect("a stream has a scanner"));
        reader.origin = origin;
        let mut input = Input::reading(table, reader).unfinished();
        let interpreter = Interpreter::start(&mut input, rule);
        let (input, rationing) = (Some(input.grown(NO_TEXT)), Rationing::default());
        Search { rule, input, interpreter, first: None, rationing, can_end: false }
    }

    /// Where the last token that it has taken ends.
    pub fn taken_end(&self) -> usize {
        self.interpreter.taken_end
    }

    /// Goes on over what `text` has gained, and says whether the item or its error is now settled. Work that
    /// could be put off is done at once if `is_urgent`.
    pub fn is_settled(&mut self, text: Text<'_>, is_urgent: bool) -> bool {
        let input = self.input.as_mut().expect("no call is under way");
        let (lexicon, has_run) = (input.table.lexicon, self.rationing.has_begun());
        if let Some((edge, lexicon)) =
            input.edge_mut().zip(lexicon).filter(|_| has_run && !is_urgent)
            && !self.rationing.has_failed()
            && edge.open.stays_open(lexicon, text)
            && (!self.can_end || text.len() - edge.open.cursor.position > SHORT)
        {
            return false;
        }
        if !self.rationing.allows(text.len()) && !is_urgent {
            return false;
        }
        self.with_input(text, |search, input| search.go_on(input, is_urgent))
    }

    /// How much of `text` is skipped text before the item, and can be dropped. With `is_thorough`, that
    /// includes all but the last of a row of blanks that is still growing.
    pub fn droppable(&self, text: Text<'_>, is_thorough: bool) -> usize {
        let input = self.input.as_ref().expect("no call is under way");
        let (None, Some(edge), Some(lexicon)) = (self.first, input.edge(), input.table.lexicon)
        else {
            return self.first.map_or(0, |first| first.offset());
        };
        let start = edge.open.resumption().map_or(0, |cursor| cursor.position);
        if start == 0
            && is_thorough
            && edge.token.kind == END_OF_INPUT
            && let Some(later) = edge.open.later_start(lexicon, text)
            && edge.open.outcomes(Some(lexicon), Some(text)).kinds.is_empty()
        {
            return later;
        }
        start
    }

    /// Whether the open piece could go on with a character beyond ASCII, and whether it is then part of a
    /// token that has begun.
    pub fn takes_wide(&mut self, text: Text<'_>) -> (bool, bool) {
        self.with_input(text, |search, input| {
            let Some((edge, lexicon)) = input.edge().zip(input.table.lexicon) else {
                return (false, false);
            };
            let takes_wide = !search.rationing.has_failed() && edge.open.takes_wide(lexicon);
            (takes_wide, takes_wide && !input.outcomes().kinds.is_empty())
        })
    }

    fn with_input<T>(
        &mut self,
        text: Text<'_>,
        work: impl FnOnce(&mut Self, &mut Input<'_>) -> T,
    ) -> T {
        let mut input = self.input.take().expect("no call is under way").grown(text);
        let outcome = work(self, &mut input);
        self.input = Some(input.grown(NO_TEXT));
        outcome
    }

    fn go_on(&mut self, input: &mut Input<'_>, is_urgent: bool) -> bool {
        let length = input.source().map_or(0, Text::len);
        self.interpreter.resume(input);
        if self.first.is_none() && self.interpreter.token.kind != InputToken::UNKNOWN.kind {
            self.first = Some(self.interpreter.token);
        }
        let mut depths = Depths { now: self.interpreter.depth(), lowest: self.interpreter.depth() };
        let halt = self.interpreter.run(input, &mut depths, WHILE_KNOWN);
        input.shortcuts.forget_above(depths.lowest);
        if let Halt::Failed | Halt::Accepted = halt {
            self.can_end = false;
            self.rationing.note_failure(length);
            let is_item = self.interpreter.has_returned() && self.taken_end() > 0;
            return is_item || self.is_error_final(input);
        }
        let edge = input.edge().expect("only an open token is not known");
        self.rationing.note_wait(length, edge.reread_from, edge.open.wanted_length());
        self.ends_whatever_comes(input, is_urgent)
    }

    /// With lookahead, the exact error may lie some tokens after the one at which the parse fails.
    fn is_error_final(&self, input: &Input<'_>) -> bool {
        if input.table.lookahead == 1 {
            return true;
        }
        let mut again = input.fresh().for_trials();
        again.reader().expect("a stream has a scanner").watch();
        let error = Retrace::new(&mut again, self.rule, Recorded::Every)
            .diagnosis(&mut again, &mut |_| None);
        again.reader().is_some_and(|reader| !reader.holds_open()) || error.is_none()
    }

    /// Whether the item ends at the same place, and in the same way, whatever the open token becomes.
    fn ends_whatever_comes(&mut self, input: &mut Input<'_>, is_urgent: bool) -> bool {
        let (open, invalid) = (input.edge().expect("a token is open").token, input.table.kinds());
        let distance = open.start.saturating_sub(self.interpreter.token.start);
        let is_costly = input.table.looks_far() && distance > SHORT && !is_urgent;
        let is_barred = matches!(open.problem, Some(Problem::Barred(_)));
        input.has_tested = false;
        let end = if is_costly || is_barred { None } else { self.end_before(input, open, invalid) };
        self.can_end = end.is_some();
        if !self.can_end {
            return false;
        }
        let outcomes = input.outcomes();
        let is_any = outcomes.is_any
            || input.edge().is_some_and(|it| it.open.cursor.position < open.offset());
        let mut kinds: Vec<u16> = if is_any { (0..invalid).collect() } else { outcomes.kinds };
        kinds.push(open.kind);
        // A guard could give another value, although the item ends at the same place.
        kinds.into_iter().all(|kind| self.end_before(input, open, kind) == end) && !input.has_tested
    }

    /// Where the item ends if the `open` token is of this kind, provided that it ends before that.
    fn end_before(&self, input: &mut Input<'_>, open: InputToken, kind: u16) -> Option<usize> {
        input.as_finished(|input| {
            let mut trial = self.interpreter.supposing(input, open, kind);
            let halt = trial.run(input, &mut Depths::default(), open.start + 1);
            let has_ended = matches!(halt, Halt::Failed | Halt::Accepted) && trial.has_returned();
            (has_ended && trial.taken_end > 0).then_some(trial.taken_end)
        })
    }
}

/// Follows the depth of a parse, so that shortcuts through the frames that it has left can be forgotten.
#[derive(Default)]
struct Depths {
    now: usize,
    lowest: usize,
}

impl Listener for Depths {
    #[inline]
    fn token(&mut self, _: &mut Input<'_>, _: &InputToken, _: u16, _: &InputToken) {}

    #[inline]
    fn call(&mut self, _: usize) {
        self.now += 1;
    }

    #[inline]
    fn returned(&mut self) {
        self.now = self.now.saturating_sub(1);
        self.lowest = self.lowest.min(self.now);
    }
}
