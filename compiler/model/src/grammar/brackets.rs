//! The one definition of a bracket: what a token's own text leaves open, or closes.
//!
//! `"("`, `"${"` and `r"\{\s*"` each open one. `"]["` closes one and opens another, and `"()"` does
//! neither. A token's name plays no part.

use super::Token;

/// A *shape* is a kind of bracket, given by the characters that open and close it.
const SHAPES: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];

/// The shapes before this index are always brackets. `<` and `>` also compare and make arrows, so
/// they count only where one alternative has both.
pub const SURE_SHAPES: usize = 3;

/// For each shape, how many brackets a token closes, and how many it then opens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Brackets {
    closed: [u32; SHAPES.len()],
    opened: [u32; SHAPES.len()],
}

impl Brackets {
    pub fn of(token: &Token) -> Brackets {
        let mut brackets = Brackets::default();
        for character in token.literal().unwrap_or(&token.fixed.text).chars() {
            for (shape, &(opener, closer)) in SHAPES.iter().enumerate() {
                if character == opener {
                    brackets.opened[shape] += 1;
                } else if character == closer && brackets.opened[shape] > 0 {
                    brackets.opened[shape] -= 1;
                } else if character == closer {
                    brackets.closed[shape] += 1;
                }
            }
        }
        brackets
    }

    /// For each shape that is always a bracket: how many are closed, and how many are opened.
    pub fn sure(self) -> [(u32, u32); SURE_SHAPES] {
        std::array::from_fn(|shape| (self.closed[shape], self.opened[shape]))
    }

    /// 1 if it opens more brackets of this sure shape than it closes, -1 if fewer, and otherwise 0.
    pub fn sign(self, shape: usize) -> i32 {
        self.opened[shape].cmp(&self.closed[shape]) as i32
    }

    pub fn surely_closes(self) -> bool {
        self.closed[..SURE_SHAPES] != [0; SURE_SHAPES]
    }

    pub fn surely_opens(self) -> bool {
        self.opened[..SURE_SHAPES] != [0; SURE_SHAPES]
    }

    pub fn is_sure(self) -> bool {
        self.surely_opens() || self.surely_closes()
    }

    pub fn may_open(self) -> bool {
        self.opened != [0; SHAPES.len()]
    }

    /// Whether this closes what `opener` opens. If that opens several shapes, the one that is first
    /// in `SHAPES` decides.
    pub fn closes(self, opener: Brackets) -> bool {
        let shape = opener.opened.iter().position(|&count| count > 0);
        shape.is_some_and(|shape| self.closed[shape] > 0)
    }
}
