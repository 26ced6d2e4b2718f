//! A grammar that one token does not decide may be decided by k tokens. This module tests that.
//!
//! The cheap test, strong LL(k), gives each nonterminal one set of what can follow it. Full LL(k)
//! looks at each context of a nonterminal apart, and so accepts more grammars. It is tried only if
//! the cheap test fails.

use crate::budget::{Budget, TooLarge};
use crate::plain::Plain;
use ll1_explain::search::Part;
use ll1_model::TokenId;
use ll1_model::graph;
use std::collections::{BTreeMap, BTreeSet};

/// How many strings of tokens one test may build.
const MAX_STRINGS: usize = 20_000_000;

/// Up to four tokens, each as its index plus one in sixteen bits, the first one lowest.
type TokenString = u64;

/// A set of strings, kept sorted and without repeats.
type StringSet = Vec<TokenString>;

fn string(token: TokenId) -> TokenString {
    token.index() as TokenString + 1
}

fn length(string: TokenString) -> usize {
    (TokenString::BITS - string.leading_zeros()).div_ceil(16) as usize
}

fn prefix(string: TokenString, tokens: usize) -> TokenString {
    string & (TokenString::MAX >> (64 - 16 * tokens))
}

fn sorted(mut strings: StringSet) -> StringSet {
    strings.sort();
    strings.dedup();
    strings
}

/// `doubtful` are the nonterminals that one token does not decide. None is left-recursive.
pub fn is_ll(plain: &Plain, k: usize, doubtful: &[usize]) -> Result<bool, TooLarge> {
    let uses = plain.edges(<[Part]>::len);
    let mut test = LlTest {
        plain,
        k,
        first: vec![StringSet::new(); uses.len()],
        budget: Budget(MAX_STRINGS),
        leads_to_doubt: graph::reachable(&graph::reversed(&uses), doubtful.iter().copied()),
        doubtful: doubtful.iter().copied().collect(),
    };
    test.find_first(&uses)?;
    // Strong LL(k) is far cheaper to show, and implies the full kind.
    Ok(test.is_strong()? || test.is_full()?)
}

struct LlTest<'a> {
    plain: &'a Plain<'a>,
    k: usize,
    /// For each nonterminal, the strings of up to k tokens that it can begin with.
    first: Vec<StringSet>,
    budget: Budget,
    doubtful: BTreeSet<usize>,
    leads_to_doubt: Vec<bool>,
}

impl LlTest<'_> {
    fn find_first(&mut self, uses: &[Vec<usize>]) -> Result<(), TooLarge> {
        let users = graph::reversed(uses);
        let mut work = graph::Worklist::new(graph::postorder(uses));
        while let Some(node) = work.pop() {
            let mut strings = StringSet::new();
            for &production in self.plain.productions(node) {
                strings.extend(self.begin(self.plain.parts(production), &[0])?);
            }
            let strings = sorted(strings);
            if strings != self.first[node] {
                self.first[node] = strings;
                users[node].iter().for_each(|&user| work.push(user));
            }
        }
        Ok(())
    }

    /// The first k tokens of `parts` with one of `after` behind them.
    fn begin(&mut self, parts: &[Part], after: &[TokenString]) -> Result<StringSet, TooLarge> {
        let mut strings = after.to_vec();
        for &part in parts.iter().rev() {
            let heads = match part {
                Part::Token(token) => &[string(token)][..],
                Part::Nonterminal(node) => &self.first[node],
            };
            self.budget.spend(strings.len() + 1)?;
            let mut tails: BTreeMap<usize, StringSet> = BTreeMap::new();
            let heads = if strings.is_empty() { &[] } else { heads };
            // The budget is charged first, so that a set that is too large is never built.
            for &head in heads {
                let room = self.k - length(head);
                let cut = |string: &TokenString| if room == 0 { 0 } else { prefix(*string, room) };
                let tails = tails.entry(length(head));
                self.budget.spend(
                    tails.or_insert_with(|| sorted(strings.iter().map(cut).collect())).len(),
                )?;
            }
            let mut joined = StringSet::new();
            for &head in heads {
                let (tails, shift) = (&tails[&length(head)], 16 * length(head) as u32);
                joined.extend(tails.iter().map(|tail| head | tail.unbounded_shl(shift)));
            }
            strings = sorted(joined);
        }
        Ok(strings)
    }

    fn is_decided(&mut self, node: usize, after: &[TokenString]) -> Result<bool, TooLarge> {
        let mut all = StringSet::new();
        for &production in self.plain.productions(node) {
            all.extend(self.begin(self.plain.parts(production), after)?);
        }
        Ok(all.len() == sorted(all).len())
    }

    /// The nonterminals in the productions of `node`, each with what can come after it there.
    fn inner(
        &mut self,
        node: usize,
        after: &[TokenString],
    ) -> Result<Vec<(usize, StringSet)>, TooLarge> {
        let mut contexts = Vec::new();
        for &production in self.plain.productions(node) {
            let mut after = after.to_vec();
            for &part in self.plain.parts(production).iter().rev() {
                match part {
                    Part::Nonterminal(inner) if self.leads_to_doubt[inner] => {
                        contexts.push((inner, after.clone()));
                    }
                    _ => {}
                }
                after = self.begin(&[part], &after)?;
            }
        }
        Ok(contexts)
    }

    /// The macro proves unused rules too, so each of those counts as a start.
    fn starts(&self) -> Vec<(usize, StringSet)> {
        let grammar = self.plain.grammar;
        let used = self.plain.reachable(grammar.entry_points());
        let starts =
            grammar.entry_points().chain(grammar.rule_ids().filter(|rule| !used[rule.index()]));
        starts.map(|rule| (rule.index(), vec![string(TokenId::END)])).collect()
    }

    fn is_strong(&mut self) -> Result<bool, TooLarge> {
        let mut follow = vec![StringSet::new(); self.first.len()];
        let mut pending: BTreeSet<usize> = BTreeSet::new();
        let mut found = self.starts();
        loop {
            for (node, strings) in found {
                let all = sorted([&follow[node][..], &strings].concat());
                self.budget.spend(all.len())?;
                if all.len() > follow[node].len() {
                    follow[node] = all;
                    pending.insert(node);
                }
            }
            let Some(node) = pending.pop_first() else { break };
            found = self.inner(node, &follow[node])?;
        }
        for node in self.doubtful.clone() {
            if !self.is_decided(node, &follow[node])? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn is_full(&mut self) -> Result<bool, TooLarge> {
        let mut seen = BTreeSet::new();
        let mut pending = std::collections::VecDeque::from(self.starts());
        while let Some((node, after)) = pending.pop_front() {
            if seen.insert((node, after.clone())) {
                if self.doubtful.contains(&node) && !self.is_decided(node, &after)? {
                    return Ok(false);
                }
                pending.extend(self.inner(node, &after)?);
            }
        }
        Ok(true)
    }
}
