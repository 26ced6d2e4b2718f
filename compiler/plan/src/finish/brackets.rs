//! Which tokens pair up as brackets, so that an error can say where one was left open.

use ll1_model::{AltId, Brackets, Grammar, SymbolId, SymbolKind, TokenId};

/// Openers with their closers, sorted.
pub(super) fn pairs(grammar: &Grammar) -> Vec<(TokenId, TokenId)> {
    let mut pairs = Vec::new();
    for alt in (0..grammar.alternatives.len()).map(AltId::new) {
        let symbols: Vec<SymbolId> = grammar.sequence(alt).collect();
        let mut open: Vec<(TokenId, Brackets)> = Vec::new();
        for token in symbols.iter().filter_map(|&symbol| token_of(grammar, symbol)) {
            let own = Brackets::of(&grammar[token]);
            if let Some((opener, _)) = open.pop_if(|(_, opened)| own.closes(*opened)) {
                pairs.push((opener, token));
            } else if own.may_open() {
                open.push((token, own));
            }
        }
        pairs.extend(keyword_pair(grammar, &symbols));
    }
    pairs.sort();
    pairs.dedup();
    pairs
}

/// `"do" block "end"`, or `"function" body` where the only alternative of `body` ends with `"end"`.
fn keyword_pair(grammar: &Grammar, symbols: &[SymbolId]) -> Option<(TokenId, TokenId)> {
    let keyword = |symbol: SymbolId| {
        let token = token_of(grammar, symbol)?;
        grammar[token].only_text()?.chars().all(char::is_alphabetic).then_some(token)
    };
    let is_token = |symbol: &SymbolId| matches!(grammar[*symbol].kind, SymbolKind::Token(_));
    let (&last, before) = symbols.split_last()?;
    let pair = if let SymbolKind::Rule(rule) = grammar[last].kind {
        let [only] = grammar[rule].alternatives[..] else { return None };
        let mut body = grammar.sequence(only);
        let closer = keyword(body.next_back()?)?;
        if keyword(body.next()?).is_some() {
            return None;
        }
        (before.iter().rev().find_map(|&symbol| keyword(symbol))?, closer)
    } else if before.iter().all(is_token) {
        return None;
    } else {
        (keyword(before[0])?, keyword(last)?)
    };
    (pair.0 != pair.1).then_some(pair)
}

fn token_of(grammar: &Grammar, symbol: SymbolId) -> Option<TokenId> {
    match grammar[symbol].kind {
        SymbolKind::Token(token) => Some(token),
        SymbolKind::Spanned(inner) => token_of(grammar, inner),
        _ => None,
    }
}
