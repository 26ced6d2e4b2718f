//! The grammar as its author wrote it, with names resolved and templates expanded.
//!
//! `list ::= "[" item* "]";` is one [`Rule`] with one [`Alternative`] of three [`Item`]s. Each item
//! holds a [`Symbol`]: here a token, a repetition and another token. The repetition holds a fourth
//! symbol, which names the rule `item`. Nothing is rewritten, so messages can quote the author.

mod brackets;
mod choosing;
mod count;
mod header;
mod ids;
mod inner_operands;
mod rules;
mod rust;
mod token_set;
mod tokens;

pub use brackets::{Brackets, SURE_SHAPES};
pub use choosing::{Guard, GuardKind, Lookahead, MadeFor, Test};
pub use count::{Count, repetition_sign};
pub use header::{DEFAULT_MAX_DEPTH, Generics, Header, Parameter};
pub use ids::{AltId, ModeId, RuleId, SymbolId, TokenId};
pub use rules::{
    Alternative, Binding, Fixity, Item, Operator, OptionalPart, Repeat, Rule, Separator, Symbol,
    SymbolKind,
};
pub use rust::{Rust, formatted_names};
pub use token_set::TokenSet;
pub use tokens::{Effect, FixedText, Fragment, Layout, Mode, Pattern, Token};

/// A stretch of the source, from `first` to `last` inclusive.
///
/// The numbers grow in source order. Only the reader that made them knows what they index.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    pub first: u32,
    pub last: u32,
}

impl Place {
    /// The smallest place that covers both.
    pub fn to(self, other: Place) -> Place {
        Place { first: self.first.min(other.first), last: self.last.max(other.last) }
    }
}

/// A whole grammar. Index it with any of the id types.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub header: Header,
    /// The rules in source order, and then the instances of templates and the rules that the
    /// reader made up.
    pub rules: Vec<Rule>,
    /// The alternatives of all rules and groups. Each belongs to exactly one of those.
    pub alternatives: Vec<Alternative>,
    /// Each symbol is used in one place only, so symbols form trees.
    pub symbols: Vec<Symbol>,
    /// [`TokenId::END`], then tokens, literals and skips in order of first appearance.
    pub tokens: Vec<Token>,
    pub fragments: Vec<Fragment>,
    /// [`ModeId::MAIN`] comes first.
    pub modes: Vec<Mode>,
    /// The token type of `extern Type { … }`.
    pub external: Option<Rust>,
}

impl Grammar {
    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    pub fn token_ids(&self) -> impl Iterator<Item = TokenId> + use<> {
        (0..self.tokens.len()).map(TokenId::new)
    }

    /// The `pub` rules.
    pub fn entry_points(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&rule| self[rule].visibility.is_some())
    }

    /// The rules that hold the symbols of an `#[ahead]` or a `#[not_ahead]`.
    pub fn guard_rules(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&rule| self[rule].made_for == Some(MadeFor::Guard))
    }

    /// The rules and instances of templates, without those that the reader made up.
    pub fn written_rules(&self) -> impl Iterator<Item = RuleId> {
        self.rule_ids().filter(|&rule| self[rule].made_for.is_none())
    }

    /// The rule that `rule` is a copy of, or else `rule` itself.
    pub fn original(&self, rule: RuleId) -> RuleId {
        match self[rule].made_for {
            Some(MadeFor::InnerOperand(original)) => original,
            _ => rule,
        }
    }

    /// How far the choices of `rule` may look, by its own attribute or by the grammar's.
    pub fn lookahead(&self, rule: RuleId) -> Option<Lookahead> {
        self[rule].lookahead.max(self.header.lookahead)
    }

    /// Whether any rule has `#[recover]`.
    pub fn recovers(&self) -> bool {
        self.rules.iter().any(|rule| rule.recover.is_some())
    }

    /// Whether any rule has `#[partial]` or `#[stream]`, and so may stop before the end of the input.
    pub fn has_prefixes(&self) -> bool {
        self.rules.iter().any(|rule| rule.partial || rule.stream)
    }

    /// Whether any rule has `#[no_skip]`.
    pub fn forbids_skips(&self) -> bool {
        self.rules.iter().any(|rule| rule.no_skip)
    }

    /// Whether order settles the choices of `rule`.
    pub fn is_ordered(&self, rule: RuleId) -> bool {
        self.lookahead(rule) == Some(Lookahead::Ordered)
    }

    /// Does what `#[contextual]` on the grammar would have done, to try that as a fix.
    pub fn make_contextual(&mut self) {
        self.header.contextual = true;
        for token in &mut self.tokens {
            token.contextual = token.is_matched() && !token.skip;
        }
    }

    /// Whether `#[rewrite]` stands anywhere.
    pub fn rewrites(&self) -> bool {
        self.header.rewrite || self.rules.iter().any(|rule| rule.rewrite)
    }

    /// The symbols of an alternative, left to right.
    pub fn sequence(&self, alt: AltId) -> impl DoubleEndedIterator<Item = SymbolId> {
        self[alt].items.iter().map(|item| item.symbol)
    }

    /// The symbols directly inside `symbol`, but for those that a count rules out, as in `x^0`.
    pub fn children(&self, symbol: SymbolId) -> Vec<SymbolId> {
        match &self[symbol].kind {
            SymbolKind::Token(_) | SymbolKind::Rule(_) => Vec::new(),
            SymbolKind::Group { alternatives, .. } => self.symbols_in(alternatives),
            SymbolKind::Optional(inner) | SymbolKind::Spanned(inner) => vec![*inner],
            SymbolKind::Repeat(repeat) if !repeat.allows(1) => Vec::new(),
            SymbolKind::Repeat(repeat) => match repeat.used_separator() {
                Some(separator) => vec![repeat.item, separator.symbol],
                None => vec![repeat.item],
            },
        }
    }

    /// The symbols of all of `alternatives`, one alternative after the other.
    fn symbols_in(&self, alternatives: &[AltId]) -> Vec<SymbolId> {
        let mut symbols = Vec::new();
        for &alt in alternatives {
            for item in &self[alt].items {
                symbols.push(item.symbol);
            }
        }
        symbols
    }

    /// `roots` and every symbol inside them, in source order.
    pub fn descendants(&self, roots: impl IntoIterator<Item = SymbolId>) -> Vec<SymbolId> {
        let mut pending = Vec::new();
        for root in roots {
            pending.push(root);
        }
        pending.reverse();
        let mut found = Vec::new();
        while let Some(symbol) = pending.pop() {
            found.push(symbol);
            for &child in self.children(symbol).iter().rev() {
                pending.push(child);
            }
        }
        found
    }

    /// Every symbol of a rule, in source order.
    pub fn symbols_of(&self, rule: RuleId) -> Vec<SymbolId> {
        self.descendants(self.symbols_in(&self[rule].alternatives))
    }

    /// The alternatives of a rule, and then those of its groups.
    pub fn alternatives_of(&self, rule: RuleId) -> Vec<AltId> {
        let mut all = self[rule].alternatives.clone();
        for symbol in self.symbols_of(rule) {
            if let SymbolKind::Group { alternatives, .. } = &self[symbol].kind {
                all.extend_from_slice(alternatives);
            }
        }
        all
    }

    /// How many symbols there are, with each counted repetition written out.
    pub fn size(&self) -> usize {
        // The symbols inside one come before it, except in a draft of a fix, which may count less.
        let mut inside = vec![0; self.symbols.len()];
        let mut size = self.symbols.len();
        for (index, symbol) in self.symbols.iter().enumerate() {
            for child in self.children(SymbolId::new(index)) {
                inside[index] += 1 + inside[child.index()];
            }
            if let SymbolKind::Repeat(Repeat { count: Some(count), .. }) = symbol.kind {
                size += inside[index] * (count.copies() - 1);
                inside[index] *= count.copies();
            }
        }
        size
    }

    /// Whether an action or a condition stands anywhere inside `symbol`.
    pub fn holds_rust(&self, symbol: SymbolId) -> bool {
        self.descendants(vec![symbol]).iter().any(|&inner| match &self[inner].kind {
            SymbolKind::Group { alternatives, .. } => {
                alternatives.iter().any(|&alt| self[alt].holds_rust())
            }
            _ => false,
        })
    }

    /// Whether `item` is part of the value of an alternative that has `length` items and no action.
    /// That value leaves out what is bound to `_`, and literals that do not stand alone.
    pub fn gives_default_value(&self, item: &Item, length: usize) -> bool {
        let literal = match self[item.symbol].kind {
            SymbolKind::Token(token) => self[token].literal().is_some(),
            _ => false,
        };
        let discarded = item.binding.is_some() && !item.declares_names();
        !discarded && (length == 1 || !literal)
    }

    /// `tokens`, and the soft keywords that also count as one of them.
    pub fn with_soft_keywords(&self, tokens: &TokenSet) -> TokenSet {
        let mut widened = tokens.clone();
        for token in tokens.iter() {
            for &keyword in &self[token].soft_keywords {
                widened.insert(keyword);
            }
        }
        widened
    }

    /// Each `split` token, with its [`Grammar::cuts`].
    pub fn splits(&self) -> Vec<(TokenId, Vec<(TokenId, usize)>)> {
        let mut splits = Vec::new();
        for token in self.token_ids() {
            if self[token].split {
                splits.push((token, self.cuts(token)));
            }
        }
        splits
    }

    /// The literals that a `split` token can be cut down to, longest first, with their lengths in
    /// bytes of input.
    pub fn cuts(&self, token: TokenId) -> Vec<(TokenId, usize)> {
        let whole = match self[token].literal() {
            Some(text) if self[token].split => text,
            _ => return Vec::new(),
        };
        let mut cuts = Vec::new();
        for other in self.token_ids() {
            if let Some(text) = self[other].literal()
                && text.len() < whole.len()
                && whole.starts_with(text)
            {
                cuts.push((other, self.header.input_length(text)));
            }
        }
        cuts.sort_by_key(|&(_, length)| whole.len() - length);
        cuts
    }
}
