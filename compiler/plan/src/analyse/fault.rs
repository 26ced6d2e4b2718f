//! Says why a grammar has no deterministic parser, in terms of what its author wrote.
//!
//! Rewriting moves choices about, but a message must point at the source. So a fault names *picks*:
//! the things that the grammar as written lets a parser do at a choice. In `s ::= "a"? "a"`, the
//! picks "enter the option" and "leave the option" conflict on `"a"`.

use ll1_model::{AltId, Grammar, OptionalPart, Place, RuleId, SymbolId, TokenId, TokenSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    Conflict(Conflict),
    /// Rules that reach each other before any token, and that no opt-in covers.
    LeftRecursion(Vec<RuleId>),
    /// A rule that `#[rewrite]` covers, but whose left recursion cannot become a loop.
    StuckRecursion(RuleId, Obstacle),
    /// A repetition that could go round without taking a token.
    EmptyRepetition(SymbolId),
    /// Rules that need each other, so that none of them ever finishes.
    Endless(Vec<RuleId>),
    /// An `#[ahead]` or `#[not_ahead]` that cannot be tested, by the rule of its symbols.
    Guard(RuleId, GuardFault),
    /// `#[prefer]` on `winner` takes every token that would lead to `loser`. With `before`, it
    /// takes only those tokens, but some caller needs `loser` to end the rule in front of one of
    /// them.
    Unreachable {
        loser: Pick,
        winner: Pick,
        before: Option<TokenSet>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GuardFault {
    /// Its symbols can match nothing, so every input begins with them.
    Empty,
    /// It leads to this alternative, which has a `#[when]`. The engine runs guards, without Rust.
    Condition(AltId),
    /// Testing it would test it again before a token is taken.
    Recursive,
}

impl Fault {
    pub fn conflict(&self) -> Option<&Conflict> {
        match self {
            Fault::Conflict(conflict) => Some(conflict),
            _ => None,
        }
    }
}

/// Names a pick by its kind and its place in the source. Unlike its id, these stay the same in a
/// changed copy of the grammar and in every instance of a template.
pub type PickKey = (PickKind, Place);

/// The variants of [`Pick`], without their ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum PickKind {
    Alternative,
    Enter,
    Separator,
    Leave,
    Return,
}

/// One way to go at a point of choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Pick {
    /// An alternative of a rule or a group. In `(a | b)?` and `(a | b)*` it stands for `Enter`.
    Alternative(AltId),
    /// Take the item of this `?`, `*` or `+`: the first, or another one.
    Enter(SymbolId),
    /// Take the separator of this list.
    Separator(SymbolId),
    /// Skip this `?`, or end this repetition.
    Leave(SymbolId),
    /// End this left-recursive rule, and do not extend it by an operator or the like.
    Return(RuleId),
}

impl Pick {
    /// The pick that takes this part of the repetition `symbol`.
    pub fn of_part(symbol: SymbolId, part: OptionalPart) -> Pick {
        if part.separator.is_some() { Pick::Separator(symbol) } else { Pick::Enter(symbol) }
    }

    pub fn key(self, grammar: &Grammar) -> PickKey {
        match self {
            Pick::Alternative(alt) => (PickKind::Alternative, grammar[alt].place),
            Pick::Enter(symbol) => (PickKind::Enter, grammar[symbol].place),
            Pick::Separator(symbol) => (PickKind::Separator, grammar[symbol].place),
            Pick::Leave(symbol) => (PickKind::Leave, grammar[symbol].place),
            Pick::Return(rule) => (PickKind::Return, grammar[rule].place),
        }
    }

    /// The rule in which it is written.
    pub fn rule(self, grammar: &Grammar) -> RuleId {
        match self {
            Pick::Alternative(alt) => grammar[alt].rule,
            Pick::Enter(it) | Pick::Separator(it) | Pick::Leave(it) => grammar[it].rule,
            Pick::Return(rule) => rule,
        }
    }

    pub fn is_operator(self, grammar: &Grammar) -> bool {
        matches!(self, Pick::Alternative(alt) if grammar[alt].operator.is_some())
    }
}

/// Two ways to go that the same tokens select.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// The rule being parsed. After rewriting, the picks may lie in rules that it begins with.
    pub rule: RuleId,
    /// If only one of them gets the tokens from what follows, it is the second.
    pub picks: [Pick; 2],
    /// The tokens as they are scanned, so a soft keyword stands for itself and not for a name.
    pub tokens: TokenSet,
    pub kind: ConflictKind,
    pub stage: Stage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictKind {
    /// Both can begin with the tokens.
    FirstFirst,
    /// The first begins with the tokens; the second is empty, and they can follow.
    FirstFollow,
    /// Both can be empty.
    BothEmpty,
}

/// What had been tried when the conflict was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Nothing was tried. The tokens come right at the point of choice.
    AsWritten,
    /// The two picks share a prefix, which was factored out. The tokens come after it.
    Factored,
    /// `#[rewrite]` could not factor it. The tokens come right at the point of choice.
    GaveUp(Obstacle),
    /// `#[lookahead(k)]` is not enough: both can go on with these tokens.
    Lookahead(Vec<TokenId>),
    /// Lookahead met a limit before it could tell.
    LookaheadTooLarge(LookaheadLimit),
    /// `#[lookahead]` or `#[ordered]` is not enough: after these tokens, no later ones tell the ways
    /// apart. A group that was passed over whole is there as its opener and its closer.
    Inseparable(Vec<TokenId>, Likeness),
    /// This is no fault. `#[ordered]` lets the first pick win, once it has seen these tokens.
    Ordered(Vec<TokenId>),
}

/// Why no amount of lookahead tells two ways apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    /// Both match the very same text.
    SameText,
    /// Which of them fits depends on who called the rule, which lookahead does not know.
    Callers,
    /// They differ only inside brackets, at any depth.
    InsideBrackets,
    /// A rule nests without brackets, so lookahead cannot tell where it ends.
    Nesting,
    /// The earlier passes a `#[when]`, a guard, a `#[prefer]` or a `#[nonassoc]`, which may refuse
    /// text that the later accepts.
    Refusable,
    /// Order would have to group a left recursion whose operators have no levels.
    NoLevels,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LookaheadLimit {
    /// [`crate::MAX_PEEKS`]
    Peeks,
    /// [`crate::MAX_VISITS`]
    Visits,
    /// [`crate::MAX_VISITS_IN_ALL`], which leaves a conflict unexamined.
    VisitsInAll,
}

/// Why rewriting stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The shared prefix went on past [`crate::MAX_REWRITE_STEPS`], perhaps for ever.
    Unbounded,
    /// The two ways match the very same input.
    Ambiguous,
    /// This alternative's action would have to run before the choice is made.
    Action(AltId),
    /// This alternative's `#[when]` would have to be tested after its place.
    Condition(AltId),
    /// Operators of different levels begin alike.
    Levels,
    /// This rule would be copied into one that differs from it in `#[no_skip]`.
    Skipping(RuleId),
    /// One way takes a soft keyword as itself, the other as a name.
    SoftKeyword,
    /// A binding of the first alternative would hide a name that the second one's action uses.
    Shadowing(AltId, AltId),
}
