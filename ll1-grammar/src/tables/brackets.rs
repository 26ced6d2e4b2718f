//! What recovery knows of brackets: which tokens pair up, so that an error can say where one was left
//! open, and how each token changes the count of open brackets.

use crate::collections::{CollectVec, Grow, sort_distinct};
use crate::model::{AltId, Brackets, Grammar, SymbolId, SymbolKind, TokenId};

/// Sorted rows: a token, a shape of bracket, how many of those it closes, and how many it opens.
pub(super) fn counts(grammar: &Grammar) -> Vec<u32> {
    let mut rows = Vec::new();
    for (kind, token) in grammar.tokens.iter().enumerate() {
        for (shape, (closed, opened)) in Brackets::of(token).sure().into_iter().enumerate() {
            if closed != opened {
                rows.extend_from_slice(&[kind as u32, shape as u32, closed, opened]);
            }
        }
    }
    rows
}

/// Openers with their closers, sorted.
pub(super) fn brackets(grammar: &Grammar) -> Vec<(TokenId, TokenId)> {
    let mut pairs = Vec::new();
    for alt in (0..grammar.alternatives.len()).map(AltId::new) {
        let symbols: Vec<SymbolId> = grammar.sequence(alt).collect_vec();
        let mut open: Vec<(TokenId, Brackets)> = Vec::new();
        for token in symbols.iter().filter_map(|&symbol| token_of(grammar, symbol)) {
            let own = Brackets::of(&grammar[token]);
            if let Some((opener, _)) = open.pop_if(|(_, opened)| own.closes(*opened)) {
                pairs.push((opener, token));
            } else if own.may_open() {
                open.push((token, own));
            }
        }
        pairs.push_some(keyword_pair(grammar, &symbols));
    }
    sort_distinct(&mut pairs);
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
