//! Turns a finished draft into a well-formed grammar.
//!
//! In a draft, several alternatives may use the same symbol. The planner needs each symbol to stand
//! in one place, so every use gets its own copy here.

use ll1_model::{AltId, Alternative, Grammar, RuleId, Symbol, SymbolId, SymbolKind};

/// Keeps only what the rules reach, and leaves out the bindings and actions of `stripped`.
pub fn as_trees(mut grammar: Grammar, stripped: &[AltId]) -> Grammar {
    let mut copier = Copier {
        alternatives: std::mem::take(&mut grammar.alternatives),
        symbols: std::mem::take(&mut grammar.symbols),
        grammar,
        rule: RuleId::new(0),
        strip: false,
    };
    let mut number = 0;
    for rule in copier.grammar.rule_ids() {
        copier.rule = rule;
        for (index, alt) in copier.grammar[rule].alternatives.clone().iter().enumerate() {
            copier.strip = stripped.contains(alt);
            let copy = copier.alternative(*alt);
            number += 1;
            copier.grammar[copy].number = Some(number);
            copier.grammar[rule].alternatives[index] = copy;
        }
    }
    copier.grammar
}

/// Copies into the emptied arenas of `grammar`. Places stay as they are.
struct Copier {
    alternatives: Vec<Alternative>,
    symbols: Vec<Symbol>,
    grammar: Grammar,
    rule: RuleId,
    strip: bool,
}

impl Copier {
    fn alternative(&mut self, alt: AltId) -> AltId {
        let mut copy =
            Alternative { rule: self.rule, number: None, ..self.alternatives[alt.index()].clone() };
        if self.strip {
            copy.action = None;
        }
        for item in &mut copy.items {
            if self.strip {
                item.binding = None;
            }
            item.symbol = self.symbol(item.symbol);
        }
        self.grammar.alternatives.push(copy);
        AltId::new(self.grammar.alternatives.len() - 1)
    }

    fn symbol(&mut self, symbol: SymbolId) -> SymbolId {
        let mut copy = Symbol { rule: self.rule, ..self.symbols[symbol.index()].clone() };
        match &mut copy.kind {
            SymbolKind::Token(_) | SymbolKind::Rule(_) => {}
            SymbolKind::Group { alternatives, .. } => {
                for alt in alternatives {
                    *alt = self.alternative(*alt);
                }
            }
            SymbolKind::Optional(inner) | SymbolKind::Spanned(inner) => {
                *inner = self.symbol(*inner)
            }
            SymbolKind::Repeat(repeat) => {
                repeat.item = self.symbol(repeat.item);
                if let Some(separator) = &mut repeat.separator {
                    separator.symbol = self.symbol(separator.symbol);
                }
            }
        }
        self.grammar.symbols.push(copy);
        SymbolId::new(self.grammar.symbols.len() - 1)
    }
}
