//! Lets the first `and` close the inner operand of `e "between" e "and" e`, under `#[ordered]`.
//!
//! If `e "and" e` is an operator too, the inner operand would take every `and`. So it names a copy
//! of `e` that lacks that operator, and whose own ends name the copy. No sentence is lost:
//! `a between b and c and d` is still `(a between b and c) and d`.

use super::{
    AltId, Fixity, Grammar, MadeFor, Repeat, Rule, RuleId, Separator, Symbol, SymbolId, SymbolKind,
    TokenId,
};
use crate::limits;

/// The inner operands of a rule that one token closes.
struct Closed {
    operands: Vec<SymbolId>,
    /// The alternatives that make an infix operator of that token.
    rivals: Vec<AltId>,
}

impl Grammar {
    /// Makes the copies that inner operands need. After a rule has changed, this makes them anew.
    pub fn close_inner_operands(&mut self) {
        let mut spare = self.reopen_inner_operands();
        for rule in self.rule_ids() {
            if self[rule].made_for.is_some() || !self.is_ordered(rule) {
                continue;
            }
            let mut copies = Vec::new();
            for closed in self.closed_operands(rule) {
                let made_for = Some(MadeFor::InnerOperand(rule));
                let copy = spare.pop().unwrap_or_else(|| {
                    self.rules.push(Rule::default());
                    RuleId::new(self.rules.len() - 1)
                });
                self[copy] = Rule { made_for, ..self[rule].clone() };
                self[copy].make_private();
                for &operand in &closed.operands {
                    self[operand].kind = SymbolKind::Rule(copy);
                }
                copies.push((copy, closed.rivals));
            }
            for (copy, rivals) in copies {
                // The reader refuses a grammar of this size, so the rest need not be made.
                if self.symbols.len() > limits::SYMBOLS {
                    return;
                }
                self.fill_copy(rule, copy, &rivals);
            }
        }
    }

    /// Lets all uses of copies name their originals again, and gives those copies, the last first.
    fn reopen_inner_operands(&mut self) -> Vec<RuleId> {
        let mut copies: Vec<_> = self.rule_ids().filter(|&it| self.original(it) != it).collect();
        for index in 0..if copies.is_empty() { 0 } else { self.symbols.len() } {
            if let SymbolKind::Rule(used) = self.symbols[index].kind {
                self.symbols[index].kind = SymbolKind::Rule(self.original(used));
            }
        }
        copies.reverse();
        copies
    }

    fn closed_operands(&self, rule: RuleId) -> Vec<Closed> {
        let mut by_token: Vec<(TokenId, Closed)> = Vec::new();
        for &alt in self[rule].alternatives.iter().filter(|&&alt| self[alt].operator.is_some()) {
            let [_, .., inner, sign, last] = &self[alt].items[..] else { continue };
            let Some(token) = self.as_token(sign.symbol) else { continue };
            if !self.names(inner.symbol, rule) || !self.names(last.symbol, rule) {
                continue;
            }
            let operand = self.unspanned(inner.symbol);
            match by_token.iter_mut().find(|(known, _)| *known == token) {
                Some((_, closed)) => closed.operands.push(operand),
                None => {
                    let rivals = self.infix_uses(rule, token);
                    by_token.push((token, Closed { operands: vec![operand], rivals }));
                }
            }
        }
        by_token.into_iter().map(|(_, it)| it).filter(|it| !it.rivals.is_empty()).collect()
    }

    /// Each plain `e T e` of the rule, and each plain `T` in the sign of an `e (T | …) e`.
    fn infix_uses(&self, rule: RuleId, token: TokenId) -> Vec<AltId> {
        let mut found = Vec::new();
        for &alt in &self[rule].alternatives {
            // A `#[nonassoc]` could refuse the chain that is left once the operand has closed.
            let is_infix = self[alt]
                .operator
                .is_some_and(|it| matches!(it.fixity, Fixity::Left | Fixity::Right));
            let [_, sign, _] = &self[alt].items[..] else { continue };
            if !is_infix || self[alt].is_conditional() {
                continue;
            }
            if self.as_token(sign.symbol) == Some(token) {
                found.push(alt);
            } else if let SymbolKind::Group { alternatives, .. } =
                &self[self.unspanned(sign.symbol)].kind
            {
                let mut signs = alternatives.clone();
                signs.retain(|&it| self.only_token(it) == Some(token));
                found.extend(if signs.len() == alternatives.len() { vec![alt] } else { signs });
            }
        }
        found
    }

    /// The token that is all that `symbol` matches, as in `"and"`, `@"and"` or `("and" { … })`.
    fn as_token(&self, symbol: SymbolId) -> Option<TokenId> {
        match &self[self.unspanned(symbol)].kind {
            SymbolKind::Token(token) => Some(*token),
            SymbolKind::Group { alternatives, .. } if alternatives.len() == 1 => {
                self.only_token(alternatives[0])
            }
            _ => None,
        }
    }

    fn only_token(&self, alt: AltId) -> Option<TokenId> {
        match &self[alt].items[..] {
            [only] if !self[alt].is_conditional() => self.as_token(only.symbol),
            _ => None,
        }
    }

    /// The symbol under any `@`.
    pub fn unspanned(&self, mut symbol: SymbolId) -> SymbolId {
        while let SymbolKind::Spanned(inner) = self[symbol].kind {
            symbol = inner;
        }
        symbol
    }

    fn names(&self, symbol: SymbolId, rule: RuleId) -> bool {
        matches!(self[self.unspanned(symbol)].kind, SymbolKind::Rule(used) if used == rule)
    }

    fn fill_copy(&mut self, rule: RuleId, copy: RuleId, left_out: &[AltId]) {
        let alternatives = self.copy_alternatives(self[rule].alternatives.clone(), copy, left_out);
        for &alt in &alternatives {
            if let Some(first) = self[alt].items.first().filter(|it| self.names(it.symbol, rule)) {
                let operand = self.unspanned(first.symbol);
                self[operand].kind = SymbolKind::Rule(copy);
            }
        }
        let mut ends: Vec<_> = self.last_symbols(&alternatives);
        while let Some(symbol) = ends.pop() {
            match &self[symbol].kind {
                SymbolKind::Rule(used) if *used == rule => {
                    self[symbol].kind = SymbolKind::Rule(copy)
                }
                SymbolKind::Group { alternatives, .. } => {
                    ends.extend(self.last_symbols(alternatives))
                }
                SymbolKind::Optional(inner) | SymbolKind::Spanned(inner) => ends.push(*inner),
                // An item of a list may have more after it, and then its `and` closes nothing.
                SymbolKind::Token(_) | SymbolKind::Rule(_) | SymbolKind::Repeat(_) => {}
            }
        }
        self[copy].alternatives = alternatives;
    }

    fn last_symbols(&self, alternatives: &[AltId]) -> Vec<SymbolId> {
        alternatives.iter().filter_map(|&alt| self.sequence(alt).next_back()).collect()
    }

    fn copy_alternatives(
        &mut self,
        of: Vec<AltId>,
        rule: RuleId,
        left_out: &[AltId],
    ) -> Vec<AltId> {
        let mut copies = Vec::new();
        for original in of.into_iter().filter(|alt| !left_out.contains(alt)) {
            let copy = AltId::new(self.alternatives.len());
            self.alternatives.push(self[original].clone());
            self[copy].rule = rule;
            for index in 0..self[copy].items.len() {
                let symbol = self.copy_symbol(self[copy].items[index].symbol, rule, left_out);
                self[copy].items[index].symbol = symbol;
            }
            copies.push(copy);
        }
        copies
    }

    fn copy_symbol(&mut self, original: SymbolId, rule: RuleId, left_out: &[AltId]) -> SymbolId {
        let kind = self[original].kind.clone();
        let mut copy = |symbol| self.copy_symbol(symbol, rule, left_out);
        let kind = match kind {
            SymbolKind::Token(_) | SymbolKind::Rule(_) => kind,
            SymbolKind::Optional(inner) => SymbolKind::Optional(copy(inner)),
            SymbolKind::Spanned(inner) => SymbolKind::Spanned(copy(inner)),
            SymbolKind::Repeat(repeat) => SymbolKind::Repeat(Repeat {
                item: copy(repeat.item),
                separator: repeat.separator.map(|it| Separator { symbol: copy(it.symbol), ..it }),
                ..repeat
            }),
            SymbolKind::Group { alternatives, ty } => {
                let alternatives = self.copy_alternatives(alternatives, rule, left_out);
                SymbolKind::Group { alternatives, ty }
            }
        };
        self.symbols.push(Symbol { kind, rule, place: self[original].place });
        SymbolId::new(self.symbols.len() - 1)
    }
}
