//! The automaton in the form that generated code runs: over bytes, and without keywords.
//!
//! Each state becomes code, so there should be few. With `[a-z]+` and `"while"`, the full automaton
//! has a state for each of `w`, `wh`, `whi` and so on. Here one state accepts them all as the *name
//! token* `[a-z]+`, and the generated code then compares the name with its *keywords*.
//!
//! This automaton is partial. A character beyond ASCII is called *wide*. Where it matters which
//! wide character comes next, the automaton gives up, and the tables scan that token. It also
//! gives up at the first byte of what the parser has a say in, and where a pattern's context fails.

mod automata;
mod in_place;

pub use automata::ByteAutomata;
pub use in_place::Possible;

use ll1_model::TokenId;

/// Stands for all bytes beyond ASCII.
pub const WIDE: u8 = 0x80;

/// More ranges than this make a vector run no quicker than a loop.
const MAX_RUN_RANGES: usize = 8;

pub struct ByteDfa {
    pub states: Vec<ByteState>,
    /// The start state of each mode.
    pub starts: Vec<usize>,
    /// For each name token, the ASCII literals that it may turn out to be. The first that fits is
    /// right.
    pub keywords: Vec<Vec<TokenId>>,
    /// For each ASCII byte, its *owner*: the only token of the main mode that can start with it. A
    /// token that shares any of its first bytes with another owns none.
    pub owners: Vec<Option<TokenId>>,
}

pub struct ByteState {
    pub accepts: Option<TokenId>,
    /// Each edge once, with its bytes in order. After any other byte no token goes on.
    pub edges: Vec<(Edge, Vec<u8>)>,
}

impl ByteState {
    /// The token that it accepts, if nothing can follow.
    pub fn last_of(&self) -> Option<TokenId> {
        if self.edges.is_empty() { self.accepts } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    To(usize),
    /// The automaton gives up, and the tables must scan this token.
    Tables,
}

/// A *run* is a stretch of input on which a state loops. This is the set of its bytes, as the
/// runtime's `skip_while` and `skip_until` take it.
pub struct Run {
    /// Whether `ranges` are the bytes that end the run.
    pub until: bool,
    pub ranges: Vec<[u8; 2]>,
}

impl Run {
    /// The run over the ASCII bytes that `stays` holds for, and over all wide bytes if
    /// `wide_stays`. There is none if it would need too many ranges.
    pub fn new(stays: &dyn Fn(u8) -> bool, wide_stays: bool) -> Option<Run> {
        let mut ranges: Vec<[u8; 2]> = Vec::new();
        for byte in (0..WIDE).filter(|&byte| stays(byte) != wide_stays) {
            match ranges.last_mut() {
                Some([_, high]) if *high + 1 == byte => *high = byte,
                _ => ranges.push([byte, byte]),
            }
        }
        if ranges.len() > MAX_RUN_RANGES {
            return None;
        }
        Some(Run { until: wide_stays, ranges })
    }
}
