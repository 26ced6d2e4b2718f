//! The tests of `#[same_line]`, `#[new_line]` and `#[adjacent]`, on the *gap* before the next token.

use super::{Input, InputToken};
use crate::text::Text;
use alloc::collections::BTreeMap;
use ll1_format::{END_OF_INPUT, test};

/// This many bytes of a gap are read anew each time.
const SHORT_GAP: usize = 128;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Spacing {
    #[default]
    Nothing,
    InLine,
    LineBreak,
}

/// What is known of the long gaps in one text. Each open call may ask about the same one, and so may each
/// trial of recovery.
#[derive(Default)]
pub(crate) struct Gaps {
    /// By its start: an offset before which a gap has no line break.
    unbroken_until: BTreeMap<usize, usize>,
}

impl Gaps {
    #[inline]
    pub fn spacing(&mut self, text: Text<'_>, start: usize, end: usize) -> Spacing {
        if start >= end || (start == 0 && end == text.mark_length()) {
            return Spacing::Nothing;
        }
        let near = end.min(start + SHORT_GAP);
        let has_break = next_break(text, start, near) < near
            || (near < end && self.breaks_later(text, start, end));
        if has_break { Spacing::LineBreak } else { Spacing::InLine }
    }

    #[cold]
    fn breaks_later(&mut self, text: Text<'_>, start: usize, end: usize) -> bool {
        let until = self.unbroken_until.entry(start).or_insert(start);
        if *until < end {
            let next = next_break(text, *until, end);
            crate::work::add(next - core::mem::replace(until, next));
        }
        *until < end
    }
}

/// The offset of the first line break from `start` on, or `end` if there is none before that.
#[inline]
fn next_break(text: Text<'_>, start: usize, end: usize) -> usize {
    let mut bytes = text.as_bytes()[start..end].iter();
    bytes.position(|byte| matches!(byte, b'\n' | b'\r')).map_or(end, |index| start + index)
}

impl Spacing {
    /// Whether a token of this kind after such a gap is on a new line.
    pub fn is_new_line(self, kind: u16) -> bool {
        self == Spacing::LineBreak || kind == END_OF_INPUT
    }
}

/// Whether the test with this operand holds before `token`. The error is the rule that it must try.
pub(super) fn test(
    input: &mut Input<'_>,
    operand: usize,
    taken_end: usize,
    token: &InputToken,
) -> Result<bool, usize> {
    Ok(match operand % (1 << test::BITS) {
        test::ALWAYS => true,
        test::SAME_LINE => !input.spacing(taken_end, token).is_new_line(token.kind),
        test::NEW_LINE => input.spacing(taken_end, token).is_new_line(token.kind),
        test::ADJACENT => input.spacing(taken_end, token) == Spacing::Nothing,
        _ => return Err(operand >> test::BITS),
    })
}

/// Whether the test with this operand holds, given the answer to whether its rule comes next.
pub(super) fn holds_with(operand: usize, answer: usize) -> bool {
    (answer == 1) == (operand % (1 << test::BITS) == test::AHEAD)
}
