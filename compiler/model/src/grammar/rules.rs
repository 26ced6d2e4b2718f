//! Rules, alternatives and symbols.
//!
//! In `sum ::= a:NUM ("+" NUM)* { a };`, the rule has one *alternative*, which is a sequence of two
//! *items* and an *action*. An item is a *symbol*, such as `NUM` or `("+" NUM)*`, and perhaps a
//! *binding*, such as `a:`. A group in brackets has alternatives of its own.

use super::{AltId, Count, Guard, Lookahead, MadeFor, Place, RuleId, Rust, SymbolId, TokenId};
use proc_macro2::TokenStream;

#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// `if_stmt` for `<if-stmt>`, `type` for `r#type`, `braced!(stmt*)` for a template's instance.
    pub name: String,
    /// The place of the name.
    pub place: Place,
    /// Doc comments and other Rust attributes, passed on to the entry point.
    pub attributes: TokenStream,
    /// `pub` or `pub(…)`: the rule is an entry point.
    pub visibility: Option<TokenStream>,
    pub ty: Option<Rust>,
    pub alternatives: Vec<AltId>,
    /// `#[rewrite]` on the rule itself.
    pub rewrite: bool,
    /// `#[no_skip]`
    pub no_skip: bool,
    /// `#[partial]`, which only an entry point has.
    pub partial: bool,
    /// `#[stream]`, which only an entry point has.
    pub stream: bool,
    /// `#[lookahead(k)]`, `#[lookahead]` or `#[ordered]` on the rule itself.
    pub lookahead: Option<Lookahead>,
    /// `#[label("…")]`
    pub label: Option<String>,
    /// `#[recover(value)]`
    pub recover: Option<Rust>,
    /// For an instance of a template: the template's name, and the use that made the instance.
    pub template: Option<(String, Place)>,
    /// `None` for a rule or a template that the author wrote.
    pub made_for: Option<MadeFor>,
}

impl Rule {
    /// Makes it a rule that only other rules can use.
    pub fn make_private(&mut self) {
        (self.visibility, self.partial, self.stream) = (None, false, false);
    }
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// The rule that it stands in, at any depth.
    pub rule: RuleId,
    /// The place of its symbols; for an empty alternative, of the `ε`, `()` or nearest punctuation.
    pub place: Place,
    /// The alternatives of rules are numbered from 1, in source order through the whole grammar.
    /// Those of groups have no number.
    pub number: Option<u32>,
    pub items: Vec<Item>,
    pub action: Option<Rust>,
    /// `#[prefer]`
    pub prefer: Option<Place>,
    /// `#[when(condition)]`
    pub when: Option<Rust>,
    /// All of them must hold for it to be taken.
    pub guards: Vec<Guard>,
    /// `#[left(1)]` and the like. The reader keeps it only on a rule's own alternatives, and only
    /// if their operands stand where the fixity needs them.
    pub operator: Option<Operator>,
}

impl Alternative {
    /// A plain sequence, with no number, action or attributes.
    pub fn new(rule: RuleId, place: Place, items: Vec<Item>) -> Alternative {
        Alternative {
            rule,
            place,
            number: None,
            items,
            action: None,
            prefer: None,
            when: None,
            guards: Vec::new(),
            operator: None,
        }
    }

    /// Whether it has a `#[when]` or a guard, and so wins a choice exactly if those hold.
    pub fn is_conditional(&self) -> bool {
        self.when.is_some() || !self.guards.is_empty()
    }

    /// Whether it has an action or a `#[when]` of its own.
    pub fn holds_rust(&self) -> bool {
        self.action.is_some() || self.when.is_some()
    }
}

#[derive(Clone, Debug)]
pub struct Item {
    pub binding: Option<Binding>,
    pub symbol: SymbolId,
}

impl Item {
    /// The variables that its binding declares.
    pub fn names(&self) -> &[String] {
        self.binding.as_ref().map_or(&[], |binding| &binding.names)
    }

    pub fn declares_names(&self) -> bool {
        !self.names().is_empty()
    }
}

/// What stands before the `:` of `x:sym`.
#[derive(Clone, Debug)]
pub struct Binding {
    pub pattern: Rust,
    /// The variables that it declares. `_` declares none.
    pub names: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Symbol {
    pub kind: SymbolKind,
    /// The rule that it stands in, at any depth.
    pub rule: RuleId,
    /// The place of the whole symbol; `last` is at the `?`, `*` or `+` if that ends it.
    pub place: Place,
}

#[derive(Clone, Debug)]
pub enum SymbolKind {
    Token(TokenId),
    Rule(RuleId),
    /// `( a | b )`. It has a type only where it is a template expanded in place.
    Group {
        alternatives: Vec<AltId>,
        ty: Option<Rust>,
    },
    /// `x?`
    Optional(SymbolId),
    Repeat(Repeat),
    /// `@x`
    Spanned(SymbolId),
}

/// `x*`, `x+` or `x^(2..=4)`, perhaps with a separator.
#[derive(Clone, Copy, Debug)]
pub struct Repeat {
    pub item: SymbolId,
    pub at_least_one: bool,
    /// It agrees with `at_least_one`.
    pub count: Option<Count>,
    pub separator: Option<Separator>,
    /// The place of the `*`, the `+`, or the `^` and its count.
    pub place: Place,
}

impl Repeat {
    pub fn least(&self) -> usize {
        self.count.map_or(usize::from(self.at_least_one), Count::least)
    }

    /// `None` if there is no upper bound.
    pub fn most(&self) -> Option<usize> {
        self.count?.most()
    }

    /// Whether the upper bound leaves room for this many items.
    pub fn allows(&self, items: usize) -> bool {
        self.most().is_none_or(|most| items <= most)
    }

    /// The separator, unless the count leaves no place for one, as in `x^1 % ","`.
    pub fn used_separator(&self) -> Option<Separator> {
        self.separator.filter(|separator| self.allows(if separator.may_trail { 1 } else { 2 }))
    }

    /// What may follow the items that it needs, if it has an upper bound. It can end before each
    /// part. For `x^(1..=2) %% ","`, they are `","`, `x` and `","`.
    pub fn optional_parts(&self) -> Vec<OptionalPart> {
        let (separator, item) = (self.separator.map(|it| it.symbol), Some(self.item));
        let may_trail = self.separator.is_some_and(|it| it.may_trail);
        let mut parts = Vec::new();
        let Some(most) = self.most() else { return parts };
        for taken in self.least()..=most {
            if taken > 0 && may_trail {
                parts.push(OptionalPart { separator, item: None });
            }
            if taken < most {
                let separator = separator.filter(|_| taken > 0 && !may_trail);
                parts.push(OptionalPart { separator, item });
            }
        }
        parts
    }
}

/// A separator, an item, or both: see [`Repeat::optional_parts`].
#[derive(Clone, Copy, Debug)]
pub struct OptionalPart {
    pub separator: Option<SymbolId>,
    pub item: Option<SymbolId>,
}

#[derive(Clone, Copy, Debug)]
pub struct Separator {
    pub symbol: SymbolId,
    /// `%%`
    pub may_trail: bool,
}

/// The precedence of an alternative. A higher level binds tighter.
#[derive(Clone, Copy, Debug)]
pub struct Operator {
    pub fixity: Fixity,
    pub level: u32,
    pub place: Place,
}

/// Where an operator stands among its operands, and how a chain of such operators groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Left,
    Right,
    Nonassoc,
    Prefix,
    Postfix,
}

impl Fixity {
    /// Whether the alternative's first symbol is its own rule, perhaps under `@`.
    pub fn has_left_operand(self) -> bool {
        self != Fixity::Prefix
    }

    /// Whether the alternative's last symbol is its own rule, perhaps under `@`.
    pub fn has_right_operand(self) -> bool {
        self != Fixity::Postfix
    }
}
