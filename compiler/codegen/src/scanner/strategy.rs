//! Decides how each token is scanned, and how the next token is found.
//!
//! The less a scanner does before the parser chooses, the quicker it is. In JSON a `[` is one byte
//! that starts nothing else, and a `"` can only start a string, so the parser can choose by the
//! first byte and match the string when it takes it. In Lua a `<` may start `<=`, so it must be
//! scanned first.
//!
//! A *part* is all of the automaton that can be reached by one edge from its start.

use super::flow::Flow;
use super::short_tokens::ShortTokenTable;
use ll1_lexicon::{ByteDfa, Edge};
use ll1_model::{Effect, Token, TokenId};
use ll1_plan::program::Program;

/// The most states that are written as code for one part, and for one mode. The tables are about as
/// quick for larger parts, and cost rustc nothing.
const MAX_PART: usize = 64;
const MAX_MODE: usize = 200;

/// A part with at least this many first bytes, and at most [`MAX_COMMON_PART`] states, is likely to
/// be names or numbers.
const COMMON_FIRST_BYTES: usize = 9;
const MAX_COMMON_PART: usize = 8;

/// With more tokens there are too many places that take one to copy the quick path into each.
const MAX_TOKENS_TO_INLINE: usize = 24;

/// When the text of a token is matched.
pub enum Matching {
    /// One byte that no other token starts with.
    Byte,
    /// Known by its first byte, and matched only when it is taken.
    Deferred(Flow),
    /// Matched before the parser sees its kind.
    Scanned,
}

pub struct Strategy {
    /// By token.
    pub matchings: Vec<Matching>,
    /// By ASCII byte: the token that is known by it.
    pub first_bytes: Vec<Option<TokenId>>,
    pub layout: Layout,
}

/// How the next token is found. The flows cover only the first bytes that no look-up before them
/// settles.
pub enum Layout {
    /// There are few tokens, and each is known by its first byte. Skipped text starts with `gaps`.
    FirstBytes { gaps: Vec<u8>, rest: Flow },
    /// `common` has short tokens with many first bytes, such as names, which are tried early.
    Mixed { short: ShortTokenTable, common: Flow, rest: Flow },
    /// A flow for each mode.
    Modes(Vec<Flow>),
}

impl Strategy {
    pub fn new(program: &Program, dfa: &ByteDfa) -> Strategy {
        // Lookahead, conditions, `split`, effects and a guide need the end of the next token at all times.
        let eager = program.lookahead > 1
            || program.guide.is_some()
            || program.has_conditions()
            || program.minds_gaps
            || program.tokens.iter().any(|token| token.split || token.effect.is_some());
        let mut matchings: Vec<Matching> =
            program.tokens.iter().map(|_| Matching::Scanned).collect();
        let mut owners: Vec<TokenId> = dfa.owners.iter().flatten().copied().collect();
        owners.sort();
        owners.dedup();
        if !switches_modes(program) {
            let needed_whole = program.tokens_before_fallback();
            for token in owners {
                let may_defer = !eager && !needed_whole.contains(token);
                matchings[token.index()] = matching(program, dfa, token, may_defer);
            }
        }
        let is_known = |token: &TokenId| !matches!(matchings[token.index()], Matching::Scanned);
        let first_bytes: Vec<_> = dfa.owners.iter().map(|owner| owner.filter(is_known)).collect();

        let from_start = |keep: &dyn Fn(usize) -> bool| edges_by(dfa, dfa.starts[0], keep);
        let is_settled = |(token, matching): (&Token, &Matching)| {
            token.skip || !matches!(matching, Matching::Scanned)
        };
        let layout = if switches_modes(program) {
            let flow = |&start: &usize| within_budget(dfa, dfa.states[start].edges.clone());
            Layout::Modes(dfa.starts.iter().map(flow).collect())
        } else if !eager
            && program.tokens.len() <= MAX_TOKENS_TO_INLINE
            && program.tokens.iter().zip(&matchings).skip(1).all(is_settled)
        {
            let rest = from_start(&|byte| !matches!(first_bytes.get(byte), Some(Some(_))));
            let gaps = rest.iter().flat_map(|(_, bytes)| bytes).copied().collect();
            Layout::FirstBytes { gaps, rest: within_budget(dfa, rest) }
        } else {
            let short = ShortTokenTable::new(program, dfa, &first_bytes);
            let rest = from_start(&|byte| !short.always_tells(byte as u8));
            let common = rest.iter().filter(|edge| is_common(program, dfa, edge)).cloned();
            let common = within_budget(dfa, common.collect());
            Layout::Mixed { short, common, rest: within_budget(dfa, rest) }
        };
        Strategy { matchings, first_bytes, layout }
    }
}

fn switches_modes(program: &Program) -> bool {
    program.tokens.iter().any(|token| matches!(token.effect, Some(Effect::Push(_))))
}

/// How to match a token that shares none of its first bytes with another.
fn matching(program: &Program, dfa: &ByteDfa, id: TokenId, may_defer: bool) -> Matching {
    let token = &program[id];
    let is_soft = !token.soft_keywords.is_empty()
        || program.tokens.iter().any(|other| other.soft_keywords.contains(&id));
    if token.skip || token.effect.is_some() || is_soft {
        return Matching::Scanned;
    }
    let edges = edges_by(dfa, dfa.starts[0], &|byte| dfa.owners.get(byte) == Some(&Some(id)));
    match Flow::new(dfa, &edges, MAX_PART) {
        Some(flow) if flow.nodes.len() == 1 => Matching::Byte,
        Some(flow) if may_defer && !flow.overshoots()[0] => Matching::Deferred(flow),
        _ => Matching::Scanned,
    }
}

fn is_common(program: &Program, dfa: &ByteDfa, edge: &(Edge, Vec<u8>)) -> bool {
    let is_plain = |token: TokenId| !program[token].skip && program[token].effect.is_none();
    edge.1.len() >= COMMON_FIRST_BYTES
        && Flow::new(dfa, std::slice::from_ref(edge), MAX_COMMON_PART)
            .is_some_and(|flow| flow.nodes.iter().filter_map(|node| node.accepts).all(is_plain))
}

/// The edges from `state`, with only the bytes to `keep`.
fn edges_by(dfa: &ByteDfa, state: usize, keep: &dyn Fn(usize) -> bool) -> Vec<(Edge, Vec<u8>)> {
    let mut edges = dfa.states[state].edges.clone();
    edges.retain_mut(|(_, bytes)| {
        bytes.retain(|&byte| keep(usize::from(byte)));
        !bytes.is_empty()
    });
    edges
}

/// The flow from `edges`, with the largest parts left to the tables.
pub fn within_budget(dfa: &ByteDfa, edges: Vec<(Edge, Vec<u8>)>) -> Flow {
    let sized =
        |edge| Some((Flow::new(dfa, std::slice::from_ref(&edge), MAX_PART)?.nodes.len(), edge));
    let mut parts: Vec<_> = edges.into_iter().filter_map(sized).collect();
    parts.sort_by_key(|&(size, _)| size);
    let mut edges: Vec<_> = parts.into_iter().map(|(_, edge)| edge).collect();
    loop {
        if let Some(flow) = Flow::new(dfa, &edges, MAX_MODE) {
            return flow;
        }
        edges.pop();
    }
}
