//! Says whether some tokens begin with what a few parts derive, as an `#[ahead]` would ask.
//!
//! This is Earley's recogniser. Like the other searches, it ignores attributes.

use super::SentenceSearch;
use super::bnf::Part;
use ll1_model::TokenId;
use ll1_model::collections::Set;

/// How many items one question may look at.
const STEPS: usize = 20_000;

/// A production (`None` for the parts asked about), how many parts of it are done, and its start.
type Item = (Option<usize>, usize, usize);

impl SentenceSearch<'_> {
    /// `None` if it took too long to tell.
    pub(crate) fn begins_with(&self, tokens: &[TokenId], parts: &[Part]) -> Option<bool> {
        let next = |&(production, dot, _): &Item| {
            production.map_or(parts, |it| &self.bnf.productions[it].parts).get(dot).copied()
        };
        let advanced = |&(production, dot, start): &Item| (production, dot + 1, start);
        let (mut columns, mut steps): (Vec<Set<Item>>, _) = (Vec::new(), STEPS);
        let mut pending = vec![(None, 0, 0)];
        for at in 0..=tokens.len() {
            let (mut column, mut scanned) = (Set::default(), Vec::new());
            while let Some(item @ (production, _, start)) = pending.pop() {
                steps = steps.checked_sub(1)?;
                if !column.insert(item) {
                    continue;
                }
                match (next(&item), production) {
                    (None, None) => return Some(true),
                    // One that matched nothing was passed when it was predicted.
                    (None, Some(_)) if start == at => {}
                    (None, Some(done)) => {
                        let left = Some(Part::Nonterminal(self.bnf.productions[done].left));
                        let waiting = columns[start].keys();
                        steps = steps.checked_sub(waiting.len() / 8)?;
                        pending.extend(waiting.iter().filter(|it| next(it) == left).map(advanced));
                    }
                    (Some(Part::Token(token)), _) => {
                        scanned.extend((tokens.get(at) == Some(&token)).then(|| advanced(&item)));
                    }
                    (Some(part @ Part::Nonterminal(inner)), _) => {
                        let productions = &self.bnf.nonterminals[inner].productions;
                        pending.extend(productions.iter().map(|&it| (Some(it), 0, at)));
                        pending.extend(self.nullable(&[part]).then(|| advanced(&item)));
                    }
                }
            }
            columns.push(column);
            pending = scanned;
        }
        Some(false)
    }
}
