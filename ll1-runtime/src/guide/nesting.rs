//! What `indent` remembers between tokens: the open levels of indentation, and the open brackets.
//!
//! They form one stack. As with modes, each stack that occurs is stored once, and a cursor holds only
//! its number.

use super::margins::Margin;
use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// A stack in [`Nestings`], and in the lowest bit whether the line has had a token. The default is
/// the start of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Nesting(u32);

impl Nesting {
    pub const START: Nesting = Nesting(0);

    pub fn is_in_line(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn in_line(self) -> Nesting {
        Nesting(self.0 | 1)
    }

    pub fn at_line_start(self) -> Nesting {
        Nesting(self.0 & !1)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Open {
    Level(Margin),
    /// A level whose indent was an error. The parser never took it, so it ends without a dedent.
    Silent(Margin),
    /// A level that recovery made up. It ends with its line.
    Supplied,
    Bracket,
    /// This many dedents are still to come.
    Dedents(usize),
}

#[derive(Default)]
pub(super) struct Nestings {
    /// The last push, which in most lines is also the next: a bracket on the same level.
    latest: Option<((Nesting, Open), Nesting)>,
    /// The top of each stack but the empty one, the stack below it, and its depth.
    entries: Vec<(Open, Nesting, usize)>,
    numbers: BTreeMap<(Nesting, Open), Nesting>,
}

impl Nestings {
    #[inline]
    fn entry(&self, stack: Nesting) -> Option<&(Open, Nesting, usize)> {
        self.entries.get((stack.0 as usize / 2).checked_sub(1)?)
    }

    /// The top of `stack`, and what is below it at the start of a line.
    #[inline]
    pub fn top(&self, stack: Nesting) -> Option<(Open, Nesting)> {
        self.entry(stack).map(|&(open, below, _)| (open, below))
    }

    /// How many dedents it takes to close `stack`.
    #[inline]
    pub fn depth(&self, stack: Nesting) -> usize {
        self.entry(stack).map_or(0, |&(.., depth)| depth)
    }

    /// The new stack, at the start of a line.
    pub fn push(&mut self, below: Nesting, open: Open) -> Nesting {
        let below = below.at_line_start();
        if let Some((_, pushed)) = self.latest.filter(|(key, _)| *key == (below, open)) {
            return pushed;
        }
        let depth = self.depth(below)
            + match open {
                Open::Dedents(0) => return below,
                Open::Dedents(count) => count,
                Open::Level(_) | Open::Supplied => 1,
                Open::Silent(_) | Open::Bracket => 0,
            };
        let pushed = *self.numbers.entry((below, open)).or_insert_with(|| {
            self.entries.push((open, below, depth));
            Nesting(2 * self.entries.len() as u32)
        });
        self.latest = Some(((below, open), pushed));
        pushed
    }
}
