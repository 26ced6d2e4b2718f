//! Finds out whether a refused input is the beginning of a valid one.
//!
//! Mostly the error tells: it lies at the end, or in a last token that could become an expected one. But
//! in `f(1.` it lies at the dot, and it is the `1` that could become `1.5`. And a guard may have failed only
//! because the input ended. So the parse is run again on an unfinished input, and each token that is open is
//! tried as all that it could become.

use super::retrace::{Recorded, Retrace};
use super::{Answers, Diagnosis, Halt, Input, InputToken, Trial, WHILE_KNOWN};
use crate::error::vocabulary::has_bit;
use alloc::vec::Vec;
use ll1_format::END_OF_INPUT;

/// The trials may read the input this many times over, and this many bytes more. They need that only where
/// the input ends inside many far choices or guards, whose ways multiply.
const PASSES: usize = 64;
const SPARE_BYTES: usize = 1 << 20;

/// Whether the input of a parse from `rule` is incomplete. `input` has been read to find its first
/// `error`, and its conditions gave `answers`.
pub(crate) fn is_incomplete(
    input: &mut Input<'_>,
    rule: usize,
    (answers, recorded): (&Answers, Recorded),
    error: &Diagnosis,
) -> bool {
    let expects_any = error.expected.iter().any(|&bits| bits != 0);
    if error.token.kind == END_OF_INPUT && expects_any {
        return true;
    }
    let has_seen_end = match input.reader() {
        Some(reader) => reader.open_from().is_some(),
        None => input.table.looks_far(),
    };
    let minds_lines = input.minds_gaps && input.reader().is_some();
    has_seen_end && search(input.fresh(), rule, (answers, recorded), Some(error), minds_lines)
}

/// The same for a grammar without conditions, whose error is not known.
pub(crate) fn is_incomplete_alone(input: Input<'_>, rule: usize) -> bool {
    search(input, rule, (&Answers::default(), Recorded::Every), None, false)
}

/// If the grammar `minds_lines`, a token that could still come on a later line is also tried there.
fn search(
    input: Input<'_>,
    rule: usize,
    (answers, recorded): (&Answers, Recorded),
    error: Option<&Diagnosis>,
    minds_lines: bool,
) -> bool {
    let mut input = input.unfinished();
    let mut retrace = Retrace::new(&mut input, rule, recorded);
    retrace.answers = answers.clone();
    let (mut follower, mut interpreter) = retrace.follow(&input);
    let mut fuel = None;
    loop {
        let halt = follower.run(&mut input, &mut interpreter, WHILE_KNOWN);
        let (Halt::Paused | Halt::Undecided(_) | Halt::Unsure) = halt else { return false };
        let open = input.edge().expect("only an open token is not known").token;
        let kinds = candidates(&mut input, &open);
        let may_break_line = minds_lines && input.outcomes().is_any;
        // What an error expects is exact, also where it depends on conditions that a trial would guess.
        let exact = error.filter(|it| open.start >= it.token.start && !input.table.looks_far());
        match exact {
            Some(error) if open.start > error.token.start => return false,
            Some(error) if kinds.iter().any(|&kind| is_expected(&input, error, kind)) => {
                return true;
            }
            _ => {}
        }
        let fuel =
            fuel.get_or_insert(open.start.saturating_mul(PASSES).saturating_add(SPARE_BYTES));
        *fuel = fuel.saturating_sub(interpreter.depth());
        let mut gets_past = |supposed_break: Option<usize>| {
            (input.shortcuts, input.supposed_break) = (Default::default(), supposed_break);
            input.as_finished(|input| {
                kinds.iter().any(|&kind| {
                    let trial = interpreter.supposing(input, open, kind);
                    Trial::gets_past(input, trial, open.start, fuel)
                })
            })
        };
        let can_go_on =
            (exact.is_none() && gets_past(None)) || (may_break_line && gets_past(Some(open.start)));
        input.supposed_break = None;
        if can_go_on || open.kind == END_OF_INPUT || *fuel == 0 {
            return can_go_on;
        }
        input.settle_edge();
        interpreter.resume(&mut input);
    }
}

/// An error that expects a name does not list the soft keywords that can stand for it.
fn is_expected(input: &Input<'_>, error: &Diagnosis, kind: u16) -> bool {
    let is_read_as = |other: u16| other == kind || input.table.alias(kind, other).is_some();
    (0..input.table.kinds())
        .any(|other| has_bit(&error.expected, other.into()) && is_read_as(other))
}

/// The kinds that could stand in place of the `open` token.
fn candidates(input: &mut Input<'_>, open: &InputToken) -> Vec<u16> {
    let (outcomes, table) = (input.outcomes(), input.table);
    let mut allowed = alloc::vec![u8::MAX; usize::from(table.kinds()).div_ceil(8)];
    if let Some(steering) = input.steering().filter(|_| open.is_spaced) {
        steering.expect_after_gap(open.situation, &mut allowed);
    }
    let mut kinds = if outcomes.is_any { (0..table.kinds()).collect() } else { outcomes.kinds };
    let can_come = |kind: u16| table.guide().is_none_or(|guide| guide.lets_come(kind, open));
    kinds.retain(|&kind| has_bit(&allowed, kind.into()) && can_come(kind));
    kinds
}
