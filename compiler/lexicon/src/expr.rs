//! Patterns as expressions over sets of characters.
//!
//! `[a-z]+x` is a sequence of a repetition and a set. Expressions refer to their parts by index, so
//! all uses of a fragment share one expression. Each knows the size that it would have when written
//! out, so a pattern that is too large can be refused before any work is spent on it.

use ll1_model::collections::Map;
use ll1_model::limits::PATTERN_SIZE;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// Sorted, disjoint, inclusive ranges of code points.
pub(crate) type CharSet = Vec<(u32, u32)>;

#[derive(Clone, Copy)]
pub(crate) struct ExprId(usize);

pub(crate) enum Shape {
    /// An index into [`Exprs::sets`].
    Set(usize),
    Sequence(Vec<ExprId>),
    Choice(Vec<ExprId>),
    Repeat {
        item: ExprId,
        min: usize,
        max: Option<usize>,
        lazy: bool,
    },
}

pub(crate) struct Expr {
    pub shape: Shape,
    /// How many parts it has when written out. Its NFA never has more nodes than this.
    pub size: usize,
    /// Whether it matches the empty text.
    pub nullable: bool,
    /// Whether it holds a lazy repetition.
    pub lazy: bool,
}

#[derive(Default)]
pub(crate) struct Exprs {
    /// Whether each character stands for a byte.
    pub bytes: bool,
    exprs: Vec<Expr>,
    pub sets: Vec<CharSet>,
    /// The expression of each set, by the bounds of its ranges.
    known_sets: Map<Vec<u32>, ExprId>,
    /// The expression of each character, with and without `ignore_case`.
    known_characters: Map<(char, bool), ExprId>,
}

impl std::ops::Index<ExprId> for Exprs {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0]
    }
}

impl Exprs {
    pub fn new(bytes: bool) -> Exprs {
        Exprs { bytes, ..Exprs::default() }
    }

    pub fn add(&mut self, shape: Shape) -> ExprId {
        let (parts, copies) = match &shape {
            Shape::Set(_) => (&[][..], 1),
            Shape::Sequence(parts) | Shape::Choice(parts) => (&parts[..], 1),
            Shape::Repeat { item, min, max, .. } => {
                (std::slice::from_ref(item), max.unwrap_or(*min).max(1))
            }
        };
        let (mut size, mut lazy, mut nullable_parts) = (1_usize, false, 0);
        for &part in parts {
            let part = &self[part];
            size = size.saturating_add(part.size);
            lazy |= part.lazy;
            nullable_parts += usize::from(part.nullable);
        }
        let nullable = match shape {
            Shape::Set(_) => false,
            Shape::Sequence(_) => nullable_parts == parts.len(),
            Shape::Choice(_) => nullable_parts > 0,
            Shape::Repeat { min, .. } => min == 0 || nullable_parts > 0,
        };
        lazy |= matches!(shape, Shape::Repeat { lazy: true, .. });
        self.exprs.push(Expr { shape, size: size.saturating_mul(copies), nullable, lazy });
        ExprId(self.exprs.len() - 1)
    }

    /// The characters that `expr` matches, if each of its matches is one character.
    pub fn one_character(&self, expr: ExprId) -> Option<CharSet> {
        let parts = match &self[expr].shape {
            _ if self[expr].size > PATTERN_SIZE => return None,
            Shape::Set(set) => return Some(self.sets[*set].clone()),
            Shape::Sequence(parts) if parts.len() == 1 => parts,
            Shape::Choice(parts) => parts,
            _ => return None,
        };
        let mut ranges = Vec::new();
        for &part in parts {
            ranges.append(&mut self.one_character(part)?);
        }
        ranges.sort();
        ranges.dedup_by(|later, earlier| {
            let overlaps = later.0 <= earlier.1;
            if overlaps {
                earlier.1 = earlier.1.max(later.1);
            }
            overlaps
        });
        Some(ranges)
    }

    pub fn class(&mut self, class: &ClassUnicode) -> ExprId {
        let mut bounds = Vec::with_capacity(class.ranges().len() * 2);
        for range in class.ranges() {
            bounds.push(u32::from(range.start()));
            // What no input can hold goes with the character before it, so that it forms no class.
            bounds.push(match range.end() {
                '\u{D7FF}' => 0xDFFF,
                '\u{FF}' if self.bytes => u32::from(char::MAX),
                end => u32::from(end),
            });
        }
        if let Some(&known) = self.known_sets.get(&bounds) {
            return known;
        }
        let mut set = Vec::new();
        for range in bounds.chunks(2) {
            set.push((range[0], range[1]));
        }
        self.sets.push(set);
        let expr = self.add(Shape::Set(self.sets.len() - 1));
        self.known_sets.insert(bounds, expr);
        expr
    }

    pub fn text(&mut self, text: &str, ignore_case: bool) -> ExprId {
        let mut parts = Vec::new();
        for character in text.chars() {
            parts.push(self.character(character, ignore_case));
        }
        self.add(Shape::Sequence(parts))
    }

    fn character(&mut self, character: char, ignore_case: bool) -> ExprId {
        if let Some(&known) = self.known_characters.get(&(character, ignore_case)) {
            return known;
        }
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
        if ignore_case && self.bytes {
            for other in [character.to_ascii_lowercase(), character.to_ascii_uppercase()] {
                class.push(ClassUnicodeRange::new(other, other));
            }
        } else if ignore_case {
            class.case_fold_simple();
        }
        let expr = self.class(&class);
        self.known_characters.insert((character, ignore_case), expr);
        expr
    }
}
