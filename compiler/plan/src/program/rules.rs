//! What a program keeps of rules and alternatives: their names, their sets and the author's Rust.

use super::{Block, NoteId, Reads};
use ll1_model::{AltId, Item, Place, RuleId, Rust, SymbolId, TokenId, TokenSet};
use proc_macro2::TokenStream;

#[derive(Clone, Debug)]
pub struct Rule {
    /// An instance of a template has its arguments in its name, as in `list!(WORD)`.
    pub name: String,
    /// The name of that template, or of the rule that this is a copy of.
    pub template: Option<String>,
    /// Whether it holds the symbols of a guard. Only the engine runs it, and it makes no node.
    pub is_guard: bool,
    pub place: Place,
    /// Doc comments and other Rust attributes.
    pub attributes: TokenStream,
    /// `None` for `()`.
    pub ty: Option<Rust>,
    /// The value of `#[recover(value)]`.
    pub recover: Option<Rust>,
    pub entry_point: Option<EntryPoint>,
    /// Whether some entry point leads to it.
    pub is_reachable: bool,
    /// `None` if rewriting has moved the rule into all of its users.
    pub function: Option<Function>,
    /// These four are for `Name::GRAMMAR`.
    pub nullable: bool,
    pub first: TokenSet,
    pub follow: TokenSet,
    pub alternatives: Vec<AltId>,
}

impl Rule {
    /// What a tree calls its nodes. All instances of a template have the template's name.
    pub fn node_name(&self) -> &String {
        self.template.as_ref().unwrap_or(&self.name)
    }
}

/// What a `pub` rule has.
#[derive(Clone, Debug)]
pub struct EntryPoint {
    pub visibility: TokenStream,
    /// The rule without its Rust, for documentation.
    pub definition: String,
    /// `#[partial]`
    pub partial: bool,
    /// `#[stream]`
    pub stream: bool,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub rule: RuleId,
    /// With operators, this is one [`super::Machine`] and no other step, since the frames of a tail
    /// call must be able to get back to its states. What is to run on entry then goes in its seed.
    pub body: Block,
    /// Whether a [`super::Guard::Binds`] in it reads the floor that it was called with.
    pub takes_floor: bool,
    /// For a rule with a `#[label]`: the note to make on entry.
    pub entry_note: Option<NoteId>,
}

/// An alternative of a rule or of a group.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// The rule that it stands in, at any depth.
    pub rule: RuleId,
    pub place: Place,
    /// From 1, through the grammar. `None` in a group.
    pub number: Option<u32>,
    /// Each with its binding, and the symbol that stands for its type.
    pub items: Vec<Item>,
    /// The items whose values make up its own if it has no action.
    pub default_value: Vec<SymbolId>,
    pub action: Option<Rust>,
    /// Whether the action may change what some condition reads.
    pub has_effect: bool,
    pub condition: Option<Condition>,
    /// For `Name::GRAMMAR`, if it has a number: its symbols as written, and the tokens that select it.
    pub text: String,
    pub selected_by: TokenSet,
}

/// `#[when(code)]`
#[derive(Clone, Debug)]
pub struct Condition {
    pub code: Rust,
    pub reads: Reads,
}

/// The type of a symbol's value.
#[derive(Clone, Debug)]
pub enum Type {
    OfToken(TokenId),
    OfRule(RuleId),
    /// A template that was expanded in place declares its type.
    Written(Rust),
    /// The one type that the values of these alternatives have.
    OfAlternatives(Vec<AltId>),
    Optional(SymbolId),
    List(SymbolId),
    Spanned(SymbolId),
}
