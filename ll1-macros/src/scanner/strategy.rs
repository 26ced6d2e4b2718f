//! Decides how each token is scanned: by its first byte alone, when it is taken, by code, or by
//! the tables.

use super::flow::Flow;
use ll1_grammar::lexicon::{ByteDfa, Edge};
use ll1_grammar::model::{Effect, Grammar, TokenId};
use ll1_grammar::plan::Plan;

/// How many states are written as code for one first byte, and for one mode. The tables are about
/// as quick for larger parts, and cost rustc nothing.
const MAX_PART: usize = 64;
const MAX_MODE: usize = 200;

pub enum Way {
    /// One byte that no other token starts with.
    Byte,
    /// Known by its first byte, and matched only when it is taken.
    Deferred(Flow),
    /// Matched before the parser sees its kind.
    Scanned,
}

pub struct Strategy {
    /// By token.
    pub ways: Vec<Way>,
    /// By ASCII byte: the token that is known by it.
    pub first_bytes: Vec<Option<TokenId>>,
    /// Whether the end of the next token must always be known.
    pub eager: bool,
    /// By mode: the code for the other first bytes.
    pub modes: Vec<Flow>,
}

impl Strategy {
    pub fn new(grammar: &Grammar, dfa: &ByteDfa, plan: &Plan) -> Strategy {
        let eager = plan.peeks
            || grammar.alternatives.iter().any(|alternative| alternative.when.is_some())
            || grammar.tokens.iter().any(|token| token.split || token.effect.is_some());
        let mut ways: Vec<Way> = grammar.tokens.iter().map(|_| Way::Scanned).collect();
        let mut owners: Vec<TokenId> = dfa.owners.iter().flatten().copied().collect();
        owners.sort();
        owners.dedup();
        if !switches_modes(grammar) {
            owners.iter().for_each(|&token| ways[token.index()] = way(grammar, dfa, token, eager));
        }
        let is_known = |token: &TokenId| !matches!(ways[token.index()], Way::Scanned);
        let first_bytes: Vec<_> = dfa.owners.iter().map(|owner| owner.filter(is_known)).collect();

        let starts = if switches_modes(grammar) { &dfa.starts[..] } else { &dfa.starts[..1] };
        let modes = starts.iter().map(|&start| {
            let mut edges = dfa.states[start].edges.clone();
            for (edge, _) in edges.iter_mut().zip(&first_bytes).filter(|(_, known)| known.is_some())
            {
                *edge = Edge::Tables;
            }
            within_budget(dfa, edges)
        });
        let modes = modes.collect();
        Strategy { ways, first_bytes, eager, modes }
    }
}

pub fn switches_modes(grammar: &Grammar) -> bool {
    grammar.tokens.iter().any(|token| matches!(token.effect, Some(Effect::Push(_))))
}

/// For a token that shares none of its first bytes.
fn way(grammar: &Grammar, dfa: &ByteDfa, id: TokenId, eager: bool) -> Way {
    let token = &grammar[id];
    let is_soft = !token.soft_keywords.is_empty()
        || grammar.tokens.iter().any(|other| other.soft_keywords.contains(&id));
    if token.skip || token.effect.is_some() || is_soft {
        return Way::Scanned;
    }
    let mut edges = dfa.states[dfa.starts[0]].edges.clone();
    for (byte, edge) in edges.iter_mut().enumerate() {
        if dfa.owners.get(byte) != Some(&Some(id)) {
            *edge = Edge::Dead;
        }
    }
    match Flow::new(dfa, &edges, MAX_PART) {
        Some(flow) if flow.nodes.len() == 1 => Way::Byte,
        Some(flow) if !eager && !flow.overshoots()[0] => Way::Deferred(flow),
        _ => Way::Scanned,
    }
}

/// The flow from `edges`, with the largest parts left to the tables.
fn within_budget(dfa: &ByteDfa, mut edges: Vec<Edge>) -> Flow {
    let mut parts: Vec<(usize, Edge)> = Vec::new();
    for &edge in &edges {
        if matches!(edge, Edge::To(_)) && parts.iter().all(|&(_, known)| known != edge) {
            let size = Flow::new(dfa, &[edge], MAX_PART).map(|flow| flow.nodes.len());
            parts.push((size.unwrap_or(usize::MAX), edge));
        }
    }
    parts.sort_by_key(|&(size, _)| size);
    loop {
        if parts.last().is_none_or(|&(size, _)| size != usize::MAX)
            && let Some(flow) = Flow::new(dfa, &edges, MAX_MODE)
        {
            return flow;
        }
        let largest = parts.pop().map(|(_, edge)| edge);
        edges
            .iter_mut()
            .filter(|edge| Some(**edge) == largest)
            .for_each(|edge| *edge = Edge::Tables);
    }
}
