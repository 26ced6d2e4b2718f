//! The table of a parser that looks any distance ahead, by far states or by the rule of a guard.

/// By far site: the address of its [`crate::op::DECIDE`]. After that row come a count and the addresses
/// of the choice's branches, so that generated code can learn which one was picked.
pub const SITES: usize = 0;
/// By kind: its bits from [`opens`] and [`closes`].
pub const BRACKETS: usize = 1;
/// The sorted addresses after a token or a call from which the function can end without a token. Only
/// a grammar with guards has any.
pub const ENDINGS: usize = 2;
/// How many sections there are.
pub const SECTIONS: usize = 3;

/// In place of the length that a far state cuts its token to: this, plus the shape of the group that
/// the token opens, which is passed over.
pub const GROUP: usize = 1 << 29;
/// Or this, plus the rule that the token begins, which is passed over by parsing it.
pub const RULE: usize = 1 << 30;

/// The bit of a kind that opens a bracket of this shape.
pub const fn opens(shape: usize) -> u32 {
    1 << (2 * shape)
}

/// The bit of a kind that closes one.
pub const fn closes(shape: usize) -> u32 {
    2 << (2 * shape)
}
