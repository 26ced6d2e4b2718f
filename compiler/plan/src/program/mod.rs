//! The program: all that a back end needs to know of a grammar.
//!
//! There are two back ends, the Rust emitter and the table encoder. If each went back to the grammar,
//! each would work out for itself which soft keywords a token accepts, or how an error becomes exact,
//! and the two could disagree. So those facts are settled once, here. What is left of the grammar is
//! names for messages, and fragments of the author's Rust that nothing here looks into.
//!
//! A rule becomes a [`Function`], whose body is a [`Block`] of [`Step`]s. docs/architecture.md follows
//! one rule through, and the `ll1-inspect` crate prints a program and checks its invariants.

mod choices;
mod guide;
mod rules;
mod steps;
mod streams;
mod values;

pub use choices::{Arm, Branch, Choice, Expectation, Guard, Lookahead, NoteId, Passed, Target};
pub use guide::{Guide, Prospect, ProspectId};
pub use ll1_format::Reads;
pub use rules::{Alternative, Condition, EntryPoint, Function, Rule, Type};
pub use steps::{
    Block, Call, CallKind, Exit, Loop, LoopForm, Machine, Op, Origin, Scope, State, StateId, Step,
    Take, TreeStep,
};
pub use values::{Action, Slot, SpanSlots, Value};

use ll1_model::{AltId, Header, Layout, Pattern, RuleId, Rust, SymbolId, Token, TokenId, TokenSet};
use std::ops::Index;

/// Index it with a [`TokenId`], a [`RuleId`], an [`AltId`], or a [`SymbolId`] for that symbol's type.
#[derive(Clone, Debug)]
pub struct Program {
    pub header: Header,
    pub input: Input,
    pub tokens: Vec<Token>,
    pub rules: Vec<Rule>,
    pub alternatives: Vec<Alternative>,
    pub types: Vec<Type>,
    /// Sets of functions that reach each other through [`CallKind::Tail`] calls.
    pub tail_groups: Vec<Vec<RuleId>>,
    pub errors: ExactErrors,
    /// By [`NoteId`].
    pub notes: Vec<Expectation>,
    /// How many `nonassoc` levels there are. [`Step::Bar`] counts them from 0.
    pub bars: usize,
    /// The most tokens that one choice sees, apart from where it looks far. Errors are exact for
    /// choices that lie this close before them.
    pub lookahead: usize,
    /// Whether some choice has a far state, or some guard tries a rule.
    pub looks_far: bool,
    /// Whether some guard looks at the text between two tokens.
    pub minds_gaps: bool,
    /// The rules with a `#[label]`, each before any that it can begin with.
    pub labelled_rules: Vec<(RuleId, String)>,
    /// `None` if the scanner needs nothing but the text, and has no `indent`.
    pub guide: Option<Guide>,
    /// Sorted.
    pub aliases: Vec<Alias>,
    /// Tokens that open a stretch, each with one that closes it. Sorted.
    pub bracket_pairs: Vec<(TokenId, TokenId)>,
}

/// What an entry point is given.
#[derive(Clone, Debug)]
pub enum Input {
    /// A slice, which the grammar's own scanner cuts into tokens.
    Scanned(Encoding),
    /// Tokens of this type, from another lexer.
    External(Rust),
}

/// What a scanned input is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    /// `#[bytes]`
    Bytes,
}

/// How a generated parser finds the place of a syntax error, and the tokens that it expects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExactErrors {
    /// From the notes that it has made on the way.
    ByNotes,
    /// The table engine reads the input again. Such a program has no notes.
    ByEngine,
}

/// A token that can be taken as another: a soft keyword as a name, or a `split` token as its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Alias {
    pub scanned: TokenId,
    pub taken_as: TokenId,
    /// How many of its bytes are taken, if not all.
    pub cut: Option<usize>,
}

impl Program {
    pub fn token_ids(&self) -> impl Iterator<Item = TokenId> + use<> {
        (0..self.tokens.len()).map(TokenId::new)
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    pub fn alternative_ids(&self) -> impl Iterator<Item = AltId> + use<> {
        (0..self.alternatives.len()).map(AltId::new)
    }

    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.rules.iter().filter_map(|rule| rule.function.as_ref())
    }

    pub fn entry_points(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&rule| self[rule].entry_point.is_some())
    }

    /// The entry points with `#[stream]`.
    pub fn stream_rules(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&rule| self[rule].entry_point.as_ref().is_some_and(|it| it.stream))
    }

    /// The entry points that can stop before the end of the input: those with `#[partial]` or `#[stream]`.
    pub fn prefix_rules(&self) -> impl Iterator<Item = RuleId> {
        let stops = |it: &EntryPoint| it.partial || it.stream;
        self.rule_ids().filter(move |&rule| self[rule].entry_point.as_ref().is_some_and(stops))
    }

    /// A grammar with errors has a program without functions, which still describes its interface.
    pub fn can_run(&self) -> bool {
        self.functions().next().is_some()
    }

    /// Whether any rule has `#[recover]`.
    pub fn recovers(&self) -> bool {
        self.rules.iter().any(|rule| rule.recover.is_some())
    }

    /// The first of the tokens that `indent` declares.
    pub fn newline(&self) -> Option<TokenId> {
        self.token_ids().find(|&id| matches!(self[id].pattern, Pattern::Layout(Layout::Newline)))
    }

    pub fn has_conditions(&self) -> bool {
        self.alternatives.iter().any(|alternative| alternative.condition.is_some())
    }

    /// The type of the tokens, if they come from another lexer.
    pub fn external_token(&self) -> Option<&Rust> {
        match &self.input {
            Input::Scanned(_) => None,
            Input::External(ty) => Some(ty),
        }
    }

    /// The tokens on which some choice passes over its fallback. Such a token must be scanned whole
    /// before the choice: were it to prove invalid later, what else was expected would be lost.
    pub fn tokens_before_fallback(&self) -> TokenSet {
        let mut tokens = TokenSet::new();
        for function in self.functions() {
            function.body.visit(&mut |step| {
                if let Some(Op::Choice(choice)) = step.op()
                    && choice.fallback.is_some()
                {
                    for arm in &choice.arms {
                        tokens.add(&arm.tokens);
                    }
                }
            });
        }
        tokens
    }
}

macro_rules! index_by {
    ($id:ty => $field:ident: $target:ty) => {
        impl Index<$id> for Program {
            type Output = $target;

            fn index(&self, id: $id) -> &$target {
                &self.$field[id.index()]
            }
        }
    };
}

index_by!(TokenId => tokens: Token);
index_by!(RuleId => rules: Rule);
index_by!(AltId => alternatives: Alternative);
index_by!(SymbolId => types: Type);
