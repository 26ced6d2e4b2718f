//! The grammar as written, seen as plain BNF: groups, options and repetitions become nonterminals.

use ll1_model::{AltId, Grammar, Repeat, RuleId, SymbolId, SymbolKind, TokenId};
use ll1_plan::analyse::Pick;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    Token(TokenId),
    /// An index into [`Bnf::nodes`].
    Node(usize),
}

/// What a nonterminal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Rule(RuleId),
    /// A group, an option or a repetition.
    Symbol(SymbolId),
    /// What is left of a repetition after an item or a separator.
    Rest(SymbolId),
    /// A token, or one of the soft keywords that count as it.
    Soft(TokenId),
}

/// A nonterminal.
pub struct Node {
    pub origin: Origin,
    /// Indices into [`Bnf::productions`].
    pub productions: Vec<usize>,
    pub uses: Vec<Use>,
}

/// One part of one production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Use {
    pub production: usize,
    pub index: usize,
}

pub struct Production {
    pub node: usize,
    pub parts: Vec<Part>,
    /// What the author wrote for each part. Empty under [`Origin::Soft`].
    pub symbols: Vec<SymbolId>,
    /// `None` where the author has no choice to make.
    pub pick: Option<Pick>,
}

/// It has the language and the ambiguities of the grammar, with every attribute ignored.
#[derive(Default)]
pub struct Bnf {
    /// The rules come first, each at its own index.
    pub nodes: Vec<Node>,
    pub productions: Vec<Production>,
}

impl Bnf {
    pub fn new(grammar: &Grammar) -> Bnf {
        let mut bnf = Bnf::default();
        for rule in grammar.rule_ids() {
            bnf.add_node(Origin::Rule(rule));
        }
        let tokens: Vec<Part> = grammar.token_ids().map(|id| bnf.token(grammar, id)).collect();
        let parts = vec![Part::Token(TokenId::END); grammar.symbols.len()];
        let mut builder = Builder { grammar, bnf, parts };
        for rule in grammar.rule_ids() {
            for symbol in grammar.symbols_of(rule).into_iter().rev() {
                builder.parts[symbol.index()] = builder.symbol(symbol, &tokens);
            }
            builder.alternatives(rule.index(), &grammar[rule].alternatives);
        }
        builder.bnf
    }

    /// The rule that a nonterminal is, or stands in.
    pub fn rule_of(&self, grammar: &Grammar, node: usize) -> Option<RuleId> {
        match self.nodes[node].origin {
            Origin::Rule(rule) => Some(rule),
            Origin::Symbol(symbol) | Origin::Rest(symbol) => Some(grammar[symbol].rule),
            Origin::Soft(_) => None,
        }
    }

    /// The nonterminal whose production holds a use.
    pub fn user(&self, at: Use) -> usize {
        self.productions[at.production].node
    }

    pub fn before(&self, at: Use) -> &[Part] {
        &self.productions[at.production].parts[..at.index]
    }

    pub fn after(&self, at: Use) -> &[Part] {
        &self.productions[at.production].parts[at.index + 1..]
    }

    /// Puts the parts of a production on a stack, the first on top.
    pub(super) fn push_parts(&self, production: usize, stack: &mut Vec<Part>) {
        for &part in self.productions[production].parts.iter().rev() {
            stack.push(part);
        }
    }

    /// What the author wrote at a use.
    pub fn symbol(&self, at: Use) -> SymbolId {
        self.productions[at.production].symbols[at.index]
    }

    /// The productions that stand for a pick. A list can be entered and left at several points.
    pub fn productions_of(&self, pick: Pick) -> Vec<usize> {
        (0..self.productions.len()).filter(|&p| self.productions[p].pick == Some(pick)).collect()
    }

    fn add_node(&mut self, origin: Origin) -> usize {
        self.nodes.push(Node { origin, productions: Vec::new(), uses: Vec::new() });
        self.nodes.len() - 1
    }

    fn add(&mut self, production: Production) {
        let id = self.productions.len();
        self.nodes[production.node].productions.push(id);
        for (index, part) in production.parts.iter().enumerate() {
            if let Part::Node(used) = *part {
                self.nodes[used].uses.push(Use { production: id, index });
            }
        }
        self.productions.push(production);
    }

    fn token(&mut self, grammar: &Grammar, token: TokenId) -> Part {
        if grammar[token].soft_keywords.is_empty() {
            return Part::Token(token);
        }
        let node = self.add_node(Origin::Soft(token));
        for &scanned in [token].iter().chain(&grammar[token].soft_keywords) {
            let parts = vec![Part::Token(scanned)];
            self.add(Production { node, parts, symbols: Vec::new(), pick: None });
        }
        Part::Node(node)
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    bnf: Bnf,
    /// By symbol. The symbols inside one are filled in before it.
    parts: Vec<Part>,
}

impl Builder<'_> {
    fn symbol(&mut self, symbol: SymbolId, tokens: &[Part]) -> Part {
        let kind = &self.grammar[symbol].kind;
        let node = match kind {
            SymbolKind::Token(token) => return tokens[token.index()],
            SymbolKind::Rule(rule) => return Part::Node(rule.index()),
            SymbolKind::Spanned(inner) => return self.parts[inner.index()],
            _ => self.bnf.add_node(Origin::Symbol(symbol)),
        };
        match kind {
            SymbolKind::Group { alternatives, .. } => self.alternatives(node, alternatives),
            SymbolKind::Optional(inner) => {
                self.add(node, Some(Pick::Enter(symbol)), &[*inner], None);
                self.add(node, Some(Pick::Leave(symbol)), &[], None);
            }
            SymbolKind::Repeat(repeat) => self.repeat(node, symbol, repeat),
            _ => {}
        }
        Part::Node(node)
    }

    fn alternatives(&mut self, node: usize, alternatives: &[AltId]) {
        for &alt in alternatives {
            let symbols: Vec<SymbolId> = self.grammar.sequence(alt).collect();
            self.add(node, Some(Pick::Alternative(alt)), &symbols, None);
        }
    }

    fn repeat(&mut self, node: usize, symbol: SymbolId, repeat: &Repeat) {
        let (enter, leave) = (Some(Pick::Enter(symbol)), Some(Pick::Leave(symbol)));
        let plain_star = !repeat.at_least_one && repeat.separator.is_none();
        let rest = if plain_star { node } else { self.bnf.add_node(Origin::Rest(symbol)) };
        let again = Some((rest, symbol));
        if !plain_star {
            self.add(node, enter.filter(|_| !repeat.at_least_one), &[repeat.item], again);
            if !repeat.at_least_one {
                self.add(node, leave, &[], None);
            }
        }
        let separate = Some(Pick::Separator(symbol));
        match repeat.separator {
            None => self.add(rest, enter, &[repeat.item], again),
            Some(separator) if separator.may_trail => {
                let trail = self.bnf.add_node(Origin::Rest(symbol));
                self.add(rest, separate, &[separator.symbol], Some((trail, symbol)));
                self.add(trail, enter, &[repeat.item], again);
                self.add(trail, leave, &[], None);
            }
            Some(separator) => self.add(rest, separate, &[separator.symbol, repeat.item], again),
        }
        self.add(rest, leave, &[], None);
    }

    fn add(
        &mut self,
        node: usize,
        pick: Option<Pick>,
        symbols: &[SymbolId],
        rest: Option<(usize, SymbolId)>,
    ) {
        let mut parts: Vec<Part> = symbols.iter().map(|s| self.parts[s.index()]).collect();
        let mut symbols = symbols.to_vec();
        if let Some((rest, repetition)) = rest {
            parts.push(Part::Node(rest));
            symbols.push(repetition);
        }
        self.bnf.add(Production { node, parts, symbols, pick });
    }
}
