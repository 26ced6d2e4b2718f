//! The rules and their sets, in the layout that the runtime's `reflect::data` describes.

use super::flatten::Code;
use super::words::bits;
use super::{Strings, join_sections};
use crate::analyse::Sets;
use crate::collections::{CollectVec, Set};
use crate::model::{Grammar, TokenSet};
use crate::print;

pub(super) fn analysis(
    grammar: &Grammar,
    sets: &Sets,
    code: &Code,
    addresses: &[u32],
    strings: &mut Strings,
) -> Vec<u8> {
    let width = grammar.tokens.len().div_ceil(32);
    let mut rows: Vec<u32> = Vec::new();
    let mut known = Set::default();
    let mut set = |tokens: &TokenSet| {
        let start = known.number(tokens.clone()) * width;
        if start == rows.len() {
            for &bytes in bits(tokens, width * 4).as_chunks().0 {
                rows.push(u32::from_le_bytes(bytes));
            }
        }
        start as u32
    };
    let mut rules = Vec::new();
    let mut alternatives = Vec::new();
    let mut rows_by_id = vec![0; grammar.alternatives.len()];
    for id in grammar.rule_ids() {
        let (rule, start) = (&grammar[id], sets.rule(id));
        rules.extend_from_slice(&[strings.add(&rule.name), u32::from(start.nullable)]);
        rules.extend_from_slice(&[set(&start.tokens), set(sets.follow(id))]);
        rules.extend_from_slice(&[alternatives.len() as u32 / 4, rule.alternatives.len() as u32]);
        for &alt in &rule.alternatives {
            rows_by_id[alt.index()] = alternatives.len() as u32 / 4;
            let symbols: Vec<String> =
                grammar.sequence(alt).map(|symbol| print::symbol(grammar, symbol)).collect_vec();
            let text = if symbols.is_empty() { "ε".into() } else { symbols.join(" ") };
            alternatives.extend_from_slice(&[id.index() as u32, grammar[alt].number.unwrap_or(0)]);
            alternatives
                .extend_from_slice(&[strings.add(&text), set(&sets.lookahead(grammar, alt))]);
        }
    }
    let mut pending = Vec::new();
    for &(instruction, cell) in &code.pending {
        pending.extend_from_slice(&[addresses[instruction], cell]);
    }
    join_sections(&[
        &strings.ends,
        &rows,
        &rules,
        &alternatives,
        &rows_by_id,
        &code.cells.0,
        &pending,
    ])
}
