//! What the reference saw happen while it read an input.

/// A moment at which a feature changes how a text is read. Tests count them, as a feature that
/// never changes anything is not tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    /// The best match lost because it was not possible.
    ImpossibleMatchLost,
    /// FOLLOW sets would have given another token than the real callers did.
    CallersDecided,
    /// The same, for a token that a choice with `#[lookahead]` was still waiting for.
    CallersDecidedInLookahead,
    ContextualBeatSkip,
    /// The end of a word, `\b`, `(?=C)`, `(?!C)` or `^` changed the token.
    ContextDecided,
    SkipBarred,
    /// A token was refused only because skipped text stood before it.
    GapRefused,
    TokenCut,
    Dedent,
    BadMargin,
    BreakInBrackets,
    BomKept,
    /// These four are of a guard whose alternative could begin with the next token.
    GapGuardHeld,
    GapGuardFailed,
    SymbolsMatched,
    SymbolsMissed,
    /// A guard's symbols were still matching after two tokens.
    GuardLookedOn,
    /// The input had several trees.
    OrderPicked,
}
