//! Answers small questions about the grammar as written, such as which rule `@expr` names.

use ll1_model::{AltId, Grammar, RuleId, SymbolId, SymbolKind};

/// The group that an alternative belongs to. `None` for one of a rule's own.
pub fn group_of(grammar: &Grammar, alt: AltId) -> Option<SymbolId> {
    grammar.symbols_of(grammar[alt].rule).into_iter().find(|&symbol| {
        matches!(&grammar[symbol].kind, SymbolKind::Group { alternatives, .. } if alternatives.contains(&alt))
    })
}

/// The rule that a symbol names, perhaps under `@`.
pub fn callee(grammar: &Grammar, symbol: SymbolId) -> Option<RuleId> {
    match grammar[grammar.unspanned(symbol)].kind {
        SymbolKind::Rule(rule) => Some(rule),
        _ => None,
    }
}
