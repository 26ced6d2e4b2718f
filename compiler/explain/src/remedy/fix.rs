//! A fix as data: the changed copy of the grammar, and what its message must say about it.

use ll1_model::{AltId, Grammar, Lookahead, RuleId, TokenSet};
use ll1_plan::analyse::Pick;

/// A change that removes a cause's faults, and brings no new one.
#[derive(Clone)]
pub struct Fix {
    pub remedy: Remedy,
    /// The changed copy. Rules and tokens keep their ids.
    pub grammar: Grammar,
    /// The rules that `remedy` changed, and those that got a `#[prefer]`.
    pub rules: Vec<RuleId>,
    /// It also puts `#[lookahead(k)]`, `#[lookahead]` or `#[ordered]` on these rules.
    pub lookahead: Option<(Lookahead, Vec<RuleId>)>,
    /// The pick of the example that its `#[ordered]` lets win: the first or the second.
    pub first_in_order: Option<usize>,
    pub preference: Option<Preference>,
    /// It begins by removing a `#[prefer]`.
    pub drops_preference: bool,
    /// The changed alternatives have lost their bindings and actions.
    pub drops_rust: bool,
    /// What it does to the values or the tree of valid input.
    pub changes: Vec<&'static str>,
    /// The keywords that are no longer `soft`.
    pub reserved: TokenSet,
    /// The rules that nothing uses any more, since their text was written in.
    pub unused: Vec<RuleId>,
    /// Whether the `pub` rules are sure to accept just what they did.
    pub keeps_language: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Writes a shared beginning once.
    Factor,
    /// Writes left recursion as a repetition.
    Loop,
    /// Writes a list that was spelled out as `x+` or `x+ % ","`.
    List,
    /// Writes a list with `%%`, which lets one separator trail.
    TrailingSeparator,
    /// Leaves only one way to match nothing.
    NotEmpty,
    /// Writes a list whose items can be empty as `x+ % ","`, so that its separators count them.
    Counted,
    /// Takes keywords out of `soft`.
    Reserve,
    /// Makes endless recursion optional.
    WayOut,
    /// Writes `atom ::= "-" atom` for `atom ::= "-" expr`, and the like for `expr "!"`.
    Tighten,
    /// Gives operators a fixity and a level.
    Precedence,
    /// Adds `#[rewrite]`.
    Rewrite,
    /// Puts the first of these alternatives just before the second, for `#[ordered]`.
    Reorder(AltId, AltId),
    /// Adds an `#[ahead]`.
    Guard,
    /// Nothing but [`Fix::lookahead`] or [`Fix::preference`].
    Attribute,
}

#[derive(Clone)]
pub struct Preference {
    /// In the changed copy.
    pub winners: Vec<AltId>,
    pub tokens: TokenSet,
    /// The picks that lose, in the grammar as written. This is empty unless the conflict stands
    /// right at those picks, with one of the tokens next.
    pub losers: Vec<Pick>,
    /// Whether the winners match nothing, and leave the tokens to what follows.
    pub gives_way: bool,
    /// The rule whose innermost instance then takes the tokens.
    pub nearest: Option<RuleId>,
}

impl Fix {
    pub(super) fn new(remedy: Remedy, grammar: Grammar, rules: Vec<RuleId>) -> Fix {
        Fix {
            remedy,
            grammar,
            rules,
            lookahead: None,
            first_in_order: None,
            preference: None,
            drops_preference: false,
            drops_rust: false,
            changes: Vec::new(),
            reserved: TokenSet::new(),
            unused: Vec::new(),
            keeps_language: true,
        }
    }

    /// Whether it lets `#[ordered]` pick a tree.
    pub fn orders(&self) -> bool {
        matches!(self.lookahead, Some((Lookahead::Ordered, _)))
            || matches!(self.remedy, Remedy::Reorder(..))
    }
}
