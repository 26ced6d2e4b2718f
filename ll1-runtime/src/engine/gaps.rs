//! The tests of `#[same_line]`, `#[new_line]` and `#[adjacent]`, on the *gap* before the next token.

use super::{Input, InputToken};
use ll1_format::{END_OF_INPUT, test};

const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Spacing {
    #[default]
    Nothing,
    InLine,
    LineBreak,
}

/// The last gap that was looked at. Each open call may ask about the same one, and it may be long.
#[derive(Default)]
pub(crate) struct LastGap(Option<(usize, usize, Spacing)>);

impl LastGap {
    #[inline]
    pub fn spacing(&mut self, text: &str, start: usize, end: usize) -> Spacing {
        if start >= end || (start == 0 && text.get(..end) == Some(BYTE_ORDER_MARK)) {
            return Spacing::Nothing;
        }
        if let Some((_, _, spacing)) = self.0.filter(|known| (known.0, known.1) == (start, end)) {
            return spacing;
        }
        crate::work::add(end - start);
        let has_break =
            text.as_bytes()[start..end].iter().any(|byte| matches!(byte, b'\n' | b'\r'));
        self.0.insert((start, end, if has_break { Spacing::LineBreak } else { Spacing::InLine })).2
    }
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
