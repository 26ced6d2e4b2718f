//! Finds a text of which a lazy pattern takes less than its author can have meant.
//!
//! A *thread* is one path through the pattern. The search keeps the threads in the order in which
//! the `regex` crate prefers them. As soon as any of them matches, the scanner stops and drops the
//! others.
//!
//! That is right for a thread that comes later because it repeats a lazy part once more. It is
//! wrong for a thread that is preferred to the match, as when `.*` in `//.*|/\*.*?\*/` would go on
//! after `//`. It is also wrong for a later thread, if neither it nor the match has met a lazy
//! repetition. When such a thread goes on to match a longer text, that text is a *cut*.

use crate::alphabet::Alphabet;
use crate::dfa::DEAD;
use crate::nfa::{Nfa, NfaNode};
use crate::subsets::Subsets;
use ll1_model::collections::Set;
use ll1_model::limits::LAZY_STEPS;
use ll1_model::{Grammar, TokenId};

pub(crate) struct Cut {
    pub token: TokenId,
    /// A shortest text that the pattern was meant to take.
    pub text: String,
    /// How many of its bytes the pattern takes.
    pub taken: usize,
}

/// At most one cut for each token. `members` has the classes of each set of characters.
pub(crate) fn cuts(
    grammar: &Grammar,
    nfa: &Nfa,
    members: &[Vec<usize>],
    alphabet: &Alphabet,
    subsets: &Subsets,
) -> Vec<Cut> {
    let mut cuts = Vec::new();
    if nfa.lazy_starts.is_empty() {
        return cuts;
    }
    let characters = alphabet.representatives();
    let visits = vec![[0; LAZINESS_KINDS]; nfa.nodes.len()];
    let mut search = CutSearch { nfa, members, characters, visits, closures: 0, steps: 0 };
    for &start in &nfa.lazy_starts {
        let token = nfa.owners[start];
        if let Some((text, taken)) = search.run(start, &skipped_alone(grammar, token, subsets)) {
            cuts.push(Cut { token, text, taken });
        }
    }
    cuts
}

/// For each class, whether `token` is a skip that takes such a character whatever follows it. Then
/// `\s+` loses nothing by taking one blank at a time.
fn skipped_alone(grammar: &Grammar, token: TokenId, subsets: &Subsets) -> Vec<bool> {
    let (dfa, declared) = (&subsets.dfa, &grammar[token]);
    let mut alone = Vec::new();
    for &state in dfa.row(dfa.starts[declared.mode.index()]) {
        alone.push(
            declared.skip
                && declared.effect.is_none()
                && dfa.labels[state].token == Some(token)
                && dfa.row(state).iter().all(|&next| next == DEAD),
        );
    }
    alone
}

/// Whether a thread has met a lazy repetition.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Laziness {
    Unmet,
    Met,
    /// The thread has outlived a match, and counts only as long as it meets none.
    Forbidden,
}

/// How many variants [`Laziness`] has.
const LAZINESS_KINDS: usize = 3;

#[derive(Clone, Copy)]
struct Thread {
    node: usize,
    laziness: Laziness,
}

/// The start of a text, and where the search is after it.
struct Prefix {
    /// The live threads, the preferred one first.
    threads: Vec<Thread>,
    text: String,
    /// Where the scanner has stopped, if it has.
    taken: Option<usize>,
    /// Whether it matters that the scanner left the rest.
    is_loss: bool,
}

struct CutSearch<'a> {
    nfa: &'a Nfa,
    members: &'a [Vec<usize>],
    /// Each class with a character of it, the most readable first.
    characters: Vec<(usize, char)>,
    /// For each node and laziness, the last call of `closure` that reached it. Calls count from 1,
    /// so nothing has to be cleared between them.
    visits: Vec<[usize; LAZINESS_KINDS]>,
    closures: usize,
    steps: usize,
}

impl CutSearch<'_> {
    /// The text of a cut, and how many of its bytes the scanner takes. The search is breadth first,
    /// so the text is a shortest one.
    fn run(&mut self, start: usize, skipped_alone: &[bool]) -> Option<(String, usize)> {
        let threads = self.closure(&[Thread { node: start, laziness: Laziness::Unmet }]);
        let mut level = vec![Prefix { threads, text: String::new(), taken: None, is_loss: false }];
        let mut seen: Set<Vec<usize>> = Set::default();
        while !level.is_empty() {
            for prefix in std::mem::take(&mut level) {
                let moves = self.moves(&prefix.threads);
                for index in 0..self.characters.len() {
                    if self.steps > LAZY_STEPS {
                        return None;
                    }
                    let (class, character) = self.characters[index];
                    if moves[class].is_empty() {
                        continue;
                    }
                    let is_loss =
                        prefix.is_loss || (prefix.taken.is_some() && !skipped_alone[class]);
                    let mut key = vec![usize::from(prefix.taken.is_some()), usize::from(is_loss)];
                    for thread in &moves[class] {
                        key.push(thread.node * LAZINESS_KINDS + thread.laziness as usize);
                    }
                    if !seen.insert(key) {
                        continue;
                    }
                    let text = format!("{}{character}", prefix.text);
                    let mut threads = self.closure(&moves[class]);
                    let mut taken = prefix.taken;
                    if let Some(rest) = self.past_match(&threads) {
                        let first = *taken.get_or_insert(text.len());
                        if is_loss {
                            return Some((text, first));
                        }
                        threads = rest;
                    }
                    level.push(Prefix { threads, text, taken, is_loss });
                }
            }
        }
        None
    }

    /// For each class, the threads that take it.
    fn moves(&mut self, threads: &[Thread]) -> Vec<Vec<Thread>> {
        let mut moves = vec![Vec::new(); self.characters.len()];
        self.steps += moves.len();
        for thread in threads {
            if let NfaNode::Step { set, next } = self.nfa.nodes[thread.node] {
                self.steps += self.members[set].len();
                for &class in &self.members[set] {
                    moves[class].push(Thread { node: next, laziness: thread.laziness });
                }
            }
        }
        moves
    }

    /// The threads that `from` leads to without taking a character, in order of preference.
    fn closure(&mut self, from: &[Thread]) -> Vec<Thread> {
        self.closures += 1;
        let mut pending = from.to_vec();
        pending.reverse();
        let mut threads = Vec::new();
        while let Some(thread) = pending.pop() {
            self.steps += 1;
            let visit = &mut self.visits[thread.node][thread.laziness as usize];
            if std::mem::replace(visit, self.closures) == self.closures {
                continue;
            }
            let NfaNode::Fork { nodes, lazy } = &self.nfa.nodes[thread.node] else {
                threads.push(thread);
                continue;
            };
            let laziness = match (lazy, thread.laziness) {
                (true, Laziness::Forbidden) => continue,
                (true, _) => Laziness::Met,
                (false, laziness) => laziness,
            };
            for &node in nodes.iter().rev() {
                pending.push(Thread { node, laziness });
            }
        }
        threads
    }

    /// If one of `threads` has matched, this gives the others that were meant to go on.
    fn past_match(&self, threads: &[Thread]) -> Option<Vec<Thread>> {
        let mut matched = None;
        let mut rest = Vec::new();
        for &thread in threads {
            match (&self.nfa.nodes[thread.node], matched) {
                (NfaNode::Accept { .. }, None) => matched = Some(thread.laziness),
                (_, None) => rest.push(thread),
                (_, Some(Laziness::Met)) => {}
                _ if thread.laziness == Laziness::Met => {}
                _ => rest.push(Thread { laziness: Laziness::Forbidden, ..thread }),
            }
        }
        matched.map(|_| rest)
    }
}
