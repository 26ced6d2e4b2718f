//! Reads a scanner's table, and walks through its automaton.
//!
//! A *walk* starts at the first byte of a token and goes on for as long as any token could. It
//! remembers the last state that accepted one. With the tokens `.` and `...`, a walk over `..x`
//! reads two dots, and then falls back to the first.

use super::callbacks::Callbacks;
use super::runs::skip_blocks;
use super::selection::Selection;
use crate::text::Text;
use alloc::vec::Vec;
use ll1_format::scanner::{ASCII, DEAD, PROSE, Role, WideRange, effect, header, row, selection};

/// The tokens of a grammar, as a minimal automaton over classes of characters.
#[derive(Clone, Copy, Debug)]
pub struct Lexicon<'a> {
    /// By kind.
    pub names: &'a [&'a str],
    pub(super) callbacks: Callbacks<'a>,
    row_width: usize,
    first_accepting: usize,
    ascii_classes: &'a [u8; ASCII],
    starts: &'a [[u8; 2]],
    roles: &'a [Role],
    wide_classes: &'a [WideRange],
    rows: &'a [[u8; 2]],
    runs: &'a [[u8; 2]],
    pub(super) selection: Option<Selection<'a>>,
    pub(crate) keeps_bom: bool,
    reads_bytes: bool,
}

/// What happens once a token's pattern has matched.
pub(super) enum Effect {
    None,
    /// The index of the callback.
    Callback(usize),
    Push(u16),
    Pop,
}

/// How far the automaton has come from the start of a token.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk {
    pub state: usize,
    pub at: usize,
    /// The last accepting state, or [`DEAD`].
    pub accepted: usize,
    pub accepted_end: usize,
}

impl Walk {
    /// Whether any amount of prose can follow and leave the token open, as it can in the body of a
    /// comment or a string. A row of digits that waits for a suffix is no such body. `over_prose`
    /// walks over [`PROSE`].
    pub fn is_in_body(&self, over_prose: &dyn Fn(Walk) -> Walk) -> bool {
        let after_prose = |state| {
            let walk = over_prose(Walk { state, at: 0, accepted: DEAD, accepted_end: 0 });
            (walk.at == PROSE.len() && walk.accepted == DEAD).then_some(walk.state)
        };
        after_prose(self.state).is_some_and(|inside| after_prose(inside) == Some(inside))
    }
}

const fn number(bytes: [u8; 2]) -> usize {
    u16::from_le_bytes(bytes) as usize
}

const fn section<'a, const N: usize>(rest: &mut &'a [u8], count: usize) -> &'a [[u8; N]] {
    let (section, after) = rest.split_at(count * N);
    *rest = after;
    section.as_chunks().0
}

impl<'a> Lexicon<'a> {
    /// Borrows the tables that [`ll1_format::scanner`] describes.
    ///
    /// `names` has a name for each kind. `callbacks` are in order of kind; a token whose callback
    /// is missing ends where its pattern does.
    pub const fn new(mut tables: &'a [u8], names: &'a [&'a str], callbacks: Callbacks<'a>) -> Self {
        let rest = &mut tables;
        let sizes = section::<2>(rest, header::LENGTH);
        let (states, row_width) = (number(sizes[header::STATES]), number(sizes[header::ROW_WIDTH]));
        Lexicon {
            names,
            callbacks,
            row_width,
            first_accepting: number(sizes[header::FIRST_ACCEPTING]),
            ascii_classes: &section(rest, 1)[0],
            starts: section(rest, number(sizes[header::MODES])),
            roles: section(rest, number(sizes[header::TOKENS])),
            wide_classes: section(rest, number(sizes[header::WIDE_RANGES])),
            selection: if number(sizes[header::SELECTIVE]) == 1 {
                Some(Selection::take(rest, number(sizes[header::TOKENS])))
            } else {
                None
            },
            keeps_bom: number(sizes[header::KEEPS_BOM]) == 1,
            reads_bytes: number(sizes[header::BYTES]) == 1,
            rows: section(rest, states * row_width),
            runs: rest.as_chunks().0,
        }
    }

    /// Whether the grammar has `#[bytes]`.
    #[inline]
    pub const fn reads_bytes(&self) -> bool {
        self.reads_bytes
    }

    pub(super) fn has_callbacks(&self) -> bool {
        self.roles.iter().any(|role| role[1] == effect::CALLBACK)
    }

    /// The kind of text that is no token.
    #[inline]
    pub const fn invalid(&self) -> u16 {
        self.roles.len() as u16
    }

    /// Whether `kind` was declared by `skip`.
    #[inline]
    pub fn is_skip(&self, kind: u16) -> bool {
        self.roles.get(usize::from(kind)).is_some_and(|role| role[0] != 0)
    }

    /// Whether `kind` is contextual, and can match at the same place as another token.
    pub(crate) fn is_contextual(&self, kind: u16) -> bool {
        kind < self.invalid()
            && self.selection.is_some_and(|it| it.has(selection::CONTEXTUAL, kind.into()))
    }

    #[inline]
    pub(super) fn effect(&self, kind: u16) -> Effect {
        let [_, code, low, high] = self.roles[usize::from(kind)];
        match code {
            effect::NONE => Effect::None,
            effect::CALLBACK => Effect::Callback(number([low, high])),
            effect::PUSH => Effect::Push(u16::from_le_bytes([low, high])),
            // Only `effect::POP` is left.
            _ => Effect::Pop,
        }
    }

    pub(super) fn state_count(&self) -> usize {
        self.rows.len() / self.row_width
    }

    /// The token that `state` accepts, or else the one that it is nearest to accepting.
    #[inline]
    pub(super) fn token(&self, state: usize) -> u16 {
        u16::from_le_bytes(self.rows[state * self.row_width + row::TOKEN])
    }

    /// The token that `state` accepts.
    pub(super) fn accepted(&self, state: usize) -> Option<u16> {
        (state >= self.first_accepting).then(|| self.token(state))
    }

    /// The live states that one more character can lead to.
    pub(super) fn targets(&self, state: usize) -> impl Iterator<Item = usize> {
        let classes = 0..self.row_width - row::TARGETS;
        classes.map(move |class| self.target(state, class)).filter(|&target| target != DEAD)
    }

    /// The same for the characters beyond ASCII.
    pub(super) fn wide_targets(&self, state: usize) -> impl Iterator<Item = usize> {
        let classes = self.wide_classes.iter().map(|&[.., low, high]| number([low, high]));
        classes.map(move |class| self.target(state, class)).filter(|&target| target != DEAD)
    }

    /// The live states that one or more characters can lead to.
    pub(super) fn later_states(&self, state: usize) -> Vec<usize> {
        let (mut is_found, mut states) = (alloc::vec![false; self.state_count()], Vec::new());
        let (mut next, mut done) = (Some(state), 0);
        while let Some(state) = next {
            for target in self.targets(state) {
                if !core::mem::replace(&mut is_found[target], true) {
                    states.push(target);
                }
            }
            (next, done) = (states.get(done).copied(), done + 1);
        }
        states
    }

    pub(super) fn is_in_body(&self, walk: &Walk) -> bool {
        walk.is_in_body(&|from| self.walk(PROSE.into(), from))
    }

    #[inline]
    pub(super) fn start(&self, mode: u16, at: usize) -> Walk {
        let state = number(self.starts[usize::from(mode)]);
        Walk { state, at, accepted: DEAD, accepted_end: at }
    }

    /// Goes on until no token can, or `input` ends.
    #[inline(never)]
    pub(super) fn walk(&self, input: Text<'_>, from: Walk) -> Walk {
        let Walk { mut state, mut at, mut accepted, mut accepted_end } = from;
        while let Some((target, length)) = self.step(state, input, at) {
            at += length;
            if target == state {
                at = self.run(state, input, at);
            }
            state = target;
            if state >= self.first_accepting {
                (accepted, accepted_end) = (state, at);
            }
        }
        crate::work::add(1 + at - from.at);
        Walk { state, at, accepted, accepted_end }
    }

    /// The state after the character at `at`, and its length, if any token can go on with it.
    #[inline(always)]
    pub(super) fn step(&self, state: usize, input: Text<'_>, at: usize) -> Option<(usize, usize)> {
        let (class, length) = match self.ascii_classes.get(usize::from(*input.as_bytes().get(at)?))
        {
            Some(&class) => (usize::from(class), 1),
            None => self.wide_class(input, at),
        };
        let target = self.target(state, class);
        (target != DEAD).then_some((target, length))
    }

    #[inline]
    fn target(&self, state: usize, class: usize) -> usize {
        number(self.rows[state * self.row_width + row::TARGETS + class])
    }

    /// The class and the length of the character at `at`, which is not ASCII.
    #[cold]
    fn wide_class(&self, input: Text<'_>, at: usize) -> (usize, usize) {
        let (character, length) = input.char_at(at).expect("the walk has seen its first byte");
        let after = self.wide_classes.partition_point(|&[a, b, c, ..]| {
            u32::from_le_bytes([a, b, c, 0]) <= u32::from(character)
        });
        let [.., low, high] = self.wide_classes[after - 1];
        (number([low, high]), length)
    }

    /// Passes over characters that leave `state` as it is. It may stop early.
    #[inline(always)]
    pub(super) fn run(&self, state: usize, input: Text<'_>, at: usize) -> usize {
        let run = number(self.rows[state * self.row_width + row::RUN]);
        let [until, count] = self.runs[run];
        let ranges = &self.runs[run + 1..][..usize::from(count)];
        input.floor(skip_blocks(input.as_bytes(), at, ranges, until != 0))
    }
}
