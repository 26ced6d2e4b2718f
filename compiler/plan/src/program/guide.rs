//! What a parser tells its scanner, in the grammars whose tokens depend on the parse or on lines.
//!
//! After the `ID` of `term ::= ID ("." ID)*`, the function can take `"."`. It can also end, and any
//! other token is then possible if it is possible after the call. Each take has such a *prospect*, and
//! so has each call whose callee needs to know.

use ll1_model::{RuleId, TokenSet};

/// An index into [`Guide::prospects`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProspectId(pub usize);

#[derive(Clone, Debug)]
pub struct Guide {
    pub prospects: Vec<Prospect>,
    /// For each entry point and guard, in order: the prospect at its start, and that of the call that starts it.
    pub entries: Vec<(RuleId, [ProspectId; 2])>,
    /// Whether the runtime must be able to follow the code ahead of the parse, as for lookahead. Each
    /// take and each call then has a prospect of its own.
    pub foresees: bool,
    /// Whether some rule has `#[no_skip]`.
    pub forbids_skips: bool,
    /// Whether the parser too may cut a `split` token. The scanner leaves one whole that is possible
    /// only if a condition holds, and a take must cut it if that does not.
    pub parser_cuts: bool,
    /// The tokens whose scanning depends on whether they are possible.
    pub relevant: TokenSet,
}

/// The sets hold only [`Guide::relevant`] tokens. In each, the end of input stands for
/// "anything at all", so text may be skipped exactly if it is possible after skipped text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Prospect {
    /// What is possible whoever called the function: directly after the last token, and after
    /// skipped text.
    pub takes: [TokenSet; 2],
    /// What is possible if it is possible after the function.
    pub passes: TokenSet,
    /// Whether the function has `#[no_skip]`.
    pub no_skip: bool,
    /// Whether it comes after a take or at the start of the input, and not after a call.
    pub is_scanned_at: bool,
    /// If so: whether it can matter that text is skipped before the next token.
    pub minds_gap: bool,
}
