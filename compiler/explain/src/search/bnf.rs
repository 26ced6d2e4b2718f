//! The grammar as plain BNF, in which a production is only a sequence of tokens and nonterminals.
//!
//! Searches are simpler without groups, options and repetitions, so each of those becomes a
//! nonterminal: `list ::= item*` becomes `list → R` and `R → item R | ε`. Every production
//! remembers what the author wrote, so that messages never name a nonterminal that was made up. The
//! command's tables and parsers use this form too.

use ll1_model::{AltId, Grammar, Repeat, RuleId, SymbolId, SymbolKind, TokenId};
use ll1_plan::analyse::Pick;
use ll1_plan::shortest::{self, Size, Smallest};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    Token(TokenId),
    /// An index into [`Bnf::nonterminals`].
    Nonterminal(usize),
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
pub struct Nonterminal {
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
    /// The nonterminal that it defines.
    pub left: usize,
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
    pub nonterminals: Vec<Nonterminal>,
    pub productions: Vec<Production>,
}

impl Bnf {
    pub fn new(grammar: &Grammar) -> Bnf {
        Bnf::build(grammar, false)
    }

    /// The rules that the reader made up have no productions here, and no uses.
    pub fn as_written(grammar: &Grammar) -> Bnf {
        Bnf::build(grammar, true)
    }

    fn build(grammar: &Grammar, as_written: bool) -> Bnf {
        let mut bnf = Bnf::default();
        for rule in grammar.rule_ids() {
            bnf.add_nonterminal(Origin::Rule(rule));
        }
        let tokens: Vec<Part> = grammar.token_ids().map(|id| bnf.token(grammar, id)).collect();
        let parts = vec![None; grammar.symbols.len()];
        let mut builder = Builder { grammar, bnf, parts, as_written };
        for rule in grammar.rule_ids().filter(|&it| !as_written || grammar[it].made_for.is_none()) {
            for symbol in grammar.symbols_of(rule).into_iter().rev() {
                builder.parts[symbol.index()] = Some(builder.symbol(symbol, &tokens));
            }
            builder.alternatives(rule.index(), &grammar[rule].alternatives);
        }
        builder.bnf
    }

    /// The rule that a nonterminal is, or stands in.
    pub fn rule_of(&self, grammar: &Grammar, nonterminal: usize) -> Option<RuleId> {
        match self.nonterminals[nonterminal].origin {
            Origin::Rule(rule) => Some(rule),
            Origin::Symbol(symbol) | Origin::Rest(symbol) => Some(grammar[symbol].rule),
            Origin::Soft(_) => None,
        }
    }

    /// The nonterminal whose production holds a use.
    pub fn user(&self, at: Use) -> usize {
        self.productions[at.production].left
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

    /// The smallest tree of each nonterminal, among those of at most `max_productions`.
    pub fn smallest_trees(&self, max_productions: Option<usize>) -> Vec<Option<Smallest>> {
        let mut outlines = Vec::new();
        for production in &self.productions {
            let mut inner = Vec::new();
            for &part in &production.parts {
                if let Part::Nonterminal(nonterminal) = part {
                    inner.push(nonterminal);
                }
            }
            let own_size = Size { tokens: production.parts.len() - inner.len(), productions: 1 };
            outlines.push(shortest::Production { left: production.left, own_size, inner });
        }
        shortest::smallest_trees(self.nonterminals.len(), &outlines, max_productions)
    }

    fn add_nonterminal(&mut self, origin: Origin) -> usize {
        self.nonterminals.push(Nonterminal { origin, productions: Vec::new(), uses: Vec::new() });
        self.nonterminals.len() - 1
    }

    fn add(&mut self, production: Production) {
        let id = self.productions.len();
        self.nonterminals[production.left].productions.push(id);
        for (index, part) in production.parts.iter().enumerate() {
            if let Part::Nonterminal(used) = *part {
                self.nonterminals[used].uses.push(Use { production: id, index });
            }
        }
        self.productions.push(production);
    }

    fn token(&mut self, grammar: &Grammar, token: TokenId) -> Part {
        if grammar[token].soft_keywords.is_empty() {
            return Part::Token(token);
        }
        let nonterminal = self.add_nonterminal(Origin::Soft(token));
        for &scanned in [token].iter().chain(&grammar[token].soft_keywords) {
            let parts = vec![Part::Token(scanned)];
            self.add(Production { left: nonterminal, parts, symbols: Vec::new(), pick: None });
        }
        Part::Nonterminal(nonterminal)
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    bnf: Bnf,
    /// By symbol. The symbols inside one are filled in before it.
    parts: Vec<Option<Part>>,
    as_written: bool,
}

impl Builder<'_> {
    fn part(&self, symbol: SymbolId) -> Part {
        self.parts[symbol.index()].expect("inner symbols come first")
    }

    fn symbol(&mut self, symbol: SymbolId, tokens: &[Part]) -> Part {
        let kind = &self.grammar[symbol].kind;
        let nonterminal = match kind {
            SymbolKind::Token(token) => return tokens[token.index()],
            SymbolKind::Rule(rule) if self.as_written => {
                return Part::Nonterminal(self.grammar.original(*rule).index());
            }
            SymbolKind::Rule(rule) => return Part::Nonterminal(rule.index()),
            SymbolKind::Spanned(inner) => return self.part(*inner),
            _ => self.bnf.add_nonterminal(Origin::Symbol(symbol)),
        };
        match kind {
            SymbolKind::Group { alternatives, .. } => self.alternatives(nonterminal, alternatives),
            SymbolKind::Optional(inner) => {
                self.add(nonterminal, Some(Pick::Enter(symbol)), &[*inner], None);
                self.add(nonterminal, Some(Pick::Leave(symbol)), &[], None);
            }
            SymbolKind::Repeat(repeat) if repeat.most().is_some() => {
                self.bounded(nonterminal, symbol, repeat);
            }
            SymbolKind::Repeat(repeat) => self.repeat(nonterminal, symbol, repeat),
            _ => {}
        }
        Part::Nonterminal(nonterminal)
    }

    fn alternatives(&mut self, nonterminal: usize, alternatives: &[AltId]) {
        for &alt in alternatives {
            let symbols: Vec<SymbolId> = self.grammar.sequence(alt).collect();
            self.add(nonterminal, Some(Pick::Alternative(alt)), &symbols, None);
        }
    }

    fn repeat(&mut self, nonterminal: usize, symbol: SymbolId, repeat: &Repeat) {
        let (enter, leave) = (Some(Pick::Enter(symbol)), Some(Pick::Leave(symbol)));
        let plain_star = !repeat.at_least_one && repeat.separator.is_none();
        let rest =
            if plain_star { nonterminal } else { self.bnf.add_nonterminal(Origin::Rest(symbol)) };
        let again = Some((rest, symbol));
        if !plain_star {
            let first = first_items(repeat);
            self.add(nonterminal, enter.filter(|_| !repeat.at_least_one), &first, again);
            if !repeat.at_least_one {
                self.add(nonterminal, leave, &[], None);
            }
        }
        let separate = Some(Pick::Separator(symbol));
        match repeat.separator {
            None => self.add(rest, enter, &[repeat.item], again),
            Some(separator) if separator.may_trail => {
                let trail = self.bnf.add_nonterminal(Origin::Rest(symbol));
                self.add(rest, separate, &[separator.symbol], Some((trail, symbol)));
                self.add(trail, enter, &[repeat.item], again);
                self.add(trail, leave, &[], None);
            }
            Some(separator) => self.add(rest, separate, &[separator.symbol, repeat.item], again),
        }
        self.add(rest, leave, &[], None);
    }

    /// A repetition with an upper bound has a nonterminal for each point at which it may end.
    fn bounded(&mut self, nonterminal: usize, symbol: SymbolId, repeat: &Repeat) {
        let parts = repeat.optional_parts();
        // Without a required item, the first such point is the repetition's own start.
        let mut points = if repeat.at_least_one { Vec::new() } else { vec![(nonterminal, symbol)] };
        while points.len() < parts.len() {
            points.push((self.bnf.add_nonterminal(Origin::Rest(symbol)), symbol));
        }
        if repeat.at_least_one {
            self.add(nonterminal, None, &first_items(repeat), points.first().copied());
        } else if parts.is_empty() {
            self.add(nonterminal, None, &[], None);
        }
        for (index, &part) in parts.iter().enumerate() {
            let symbols: Vec<SymbolId> = part.separator.into_iter().chain(part.item).collect();
            let (point, next) = (points[index].0, points.get(index + 1).copied());
            self.add(point, Some(Pick::of_part(symbol, part)), &symbols, next);
            self.add(point, Some(Pick::Leave(symbol)), &[], None);
        }
    }

    fn add(
        &mut self,
        nonterminal: usize,
        pick: Option<Pick>,
        symbols: &[SymbolId],
        rest: Option<(usize, SymbolId)>,
    ) {
        let mut parts: Vec<Part> = symbols.iter().map(|&symbol| self.part(symbol)).collect();
        let mut symbols = symbols.to_vec();
        if let Some((rest, repetition)) = rest {
            parts.push(Part::Nonterminal(rest));
            symbols.push(repetition);
        }
        self.bnf.add(Production { left: nonterminal, parts, symbols, pick });
    }
}

/// The first item of a repetition and all others that it needs, with their separators.
fn first_items(repeat: &Repeat) -> Vec<SymbolId> {
    let mut symbols = vec![repeat.item];
    for _ in 1..repeat.least() {
        symbols.extend(repeat.separator.map(|separator| separator.symbol));
        symbols.push(repeat.item);
    }
    symbols
}
