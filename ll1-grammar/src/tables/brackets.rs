//! Which literals open and close a stretch, so that an error can say where one was left open.

use crate::collections::{CollectVec, Grow, sort_distinct};
use crate::model::{AltId, Grammar, SymbolId, SymbolKind, TokenId};

const PAIRS: [(char, char); 4] = [('(', ')'), ('[', ']'), ('{', '}'), ('<', '>')];

/// Openers with their closers, sorted.
pub(super) fn brackets(grammar: &Grammar) -> Vec<(TokenId, TokenId)> {
    let mut pairs = Vec::new();
    for alt in (0..grammar.alternatives.len()).map(AltId::new) {
        let symbols: Vec<SymbolId> = grammar.sequence(alt).collect_vec();
        let mut open: Vec<(TokenId, char)> = Vec::new();
        for (token, text) in symbols.iter().filter_map(|&symbol| literal(grammar, symbol)) {
            if let Some((opener, _)) = open.pop_if(|(_, closer)| text.contains(*closer)) {
                pairs.push((opener, token));
            } else if let Some(&(_, closer)) =
                PAIRS.iter().find(|&&(a, b)| text.contains(a) && !text.contains(b))
            {
                open.push((token, closer));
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
        let (token, text) = literal(grammar, symbol)?;
        text.chars().all(char::is_alphabetic).then_some(token)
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

fn literal(grammar: &Grammar, symbol: SymbolId) -> Option<(TokenId, &str)> {
    match grammar[symbol].kind {
        SymbolKind::Token(token) => Some((token, grammar[token].literal()?)),
        SymbolKind::Spanned(inner) => literal(grammar, inner),
        _ => None,
    }
}
