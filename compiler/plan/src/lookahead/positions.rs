//! A *position* is a point that a way can have reached, with the calls that it has made on the way.
//!
//! It stands for the texts that can still come: those of its point, then those of each frame of its
//! stack, and then whatever follows the function at the bottom.
//!
//! A rule that nests without brackets, as in `e ::= "if" e "then" e`, would make stacks without end.
//! So a second call of such a rule replaces the frames since the first by one that stands for any
//! number of them. The position then accepts more than it should. That can only make a conflict, and
//! never a wrong choice, as long as it drops no other position.

use super::facts::Facts;
use super::paths::{NO_TOKENS, Paths, Point, SetId};
use ll1_model::RuleId;
use ll1_model::collections::Set;

/// A stack in [`Stacks`]. Equal stacks are equal numbers.
pub(super) type Stack = usize;
pub(super) const EMPTY: Stack = 0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Position {
    pub at: Point,
    pub stack: Stack,
    pub base: Base,
    /// Bits from [`mark`].
    pub marks: u8,
    /// The next tokens that a condition or a preference may have given to another branch.
    pub claimed: SetId,
}

/// What lies below a position's stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Base {
    /// All the callers that the choice does not know.
    Inside,
    /// It has returned through some of those to the site with this index, since its last token.
    Leaving(usize),
    /// It did that before an earlier token, and has not returned further.
    Left(usize),
    /// It is in this function, and nothing is known of how it came there.
    Lost(RuleId),
}

/// What has happened to a position since the choice.
pub(super) mod mark {
    /// Its stack stands for any depth of some rule.
    pub const NESTED: u8 = 1;
    /// It has passed over a group without knowing that the text inside fits.
    pub const PASSED: u8 = 2;
    /// A condition or a preference may have turned the parser away from it.
    pub const REFUSABLE: u8 = 4;
    pub const NONASSOC: u8 = 8;
    /// It ended a left-recursive rule, and has extended that rule further out.
    pub const REGROUPED: u8 = 16;
    /// An earlier way has been at the very same position.
    pub const TWIN: u8 = 32;
    /// With any of these, the way may not match all that the position accepts.
    pub const INEXACT: u8 = NESTED | PASSED | REFUSABLE;
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Frame {
    /// `callee` is `None` for a call that was made before the choice.
    Call { to: Point, callee: Option<RuleId> },
    /// Any calls outside brackets that lead from `outer` to `inner`.
    Nested { inner: RuleId, outer: RuleId },
}

impl Position {
    pub fn start(at: Point, stack: Stack, is_nonassoc: bool) -> Position {
        let marks = if is_nonassoc { mark::NONASSOC } else { 0 };
        Position { at, stack, base: Base::Inside, marks, claimed: NO_TOKENS }
    }

    /// Whether the parser is sure to be able to go on with all that the position accepts.
    pub fn is_exact(&self) -> bool {
        self.base == Base::Inside && self.marks & mark::INEXACT == 0 && self.claimed == NO_TOKENS
    }
}

#[derive(Default)]
pub(super) struct Stacks(Set<(Frame, Stack)>);

impl Stacks {
    pub fn push(&mut self, frame: Frame, below: Stack) -> Stack {
        self.0.number((frame, below)) + 1
    }

    pub fn pop(&self, stack: Stack) -> Option<(Frame, Stack)> {
        (stack != EMPTY).then(|| self.0.keys()[stack - 1])
    }

    /// The calls that are sure to be open at a choice in `rule`, and the function that made the
    /// outermost. They are known for as long as each function is called from one place only.
    pub fn known_callers(&mut self, paths: &Paths, mut rule: RuleId) -> (Stack, RuleId) {
        let (mut frames, mut seen) = (Vec::new(), Set::default());
        while let [only] = paths.returns[rule.index()][..]
            && seen.insert(rule)
        {
            let site = paths.sites[only];
            if !paths.is_end(site.to) {
                frames.push(Frame::Call { to: site.to, callee: None });
            }
            rule = site.caller;
        }
        (frames.into_iter().rev().fold(EMPTY, |below, frame| self.push(frame, below)), rule)
    }

    /// The stack for a call of `rule` that stands for any depth, if `rule` is open on `stack` already.
    pub fn nested(&mut self, facts: &Facts, rule: RuleId, mut stack: Stack) -> Option<Stack> {
        loop {
            let (frame, below) = self.pop(stack)?;
            match frame {
                Frame::Call { callee: Some(callee), .. } if callee == rule => {
                    return Some(self.push(Frame::Nested { inner: rule, outer: rule }, stack));
                }
                Frame::Call { to, callee: Some(_) } if !facts.is_in_brackets(to) => stack = below,
                Frame::Nested { outer, .. } if facts.nest_together(rule, outer) => {
                    return Some(self.push(Frame::Nested { inner: rule, outer }, below));
                }
                _ => return None,
            }
        }
    }
}
