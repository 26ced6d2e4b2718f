//! Finds a text that a lazy pattern takes less of than its author can have meant.
//!
//! The search follows a pattern's ways in the order in which the `regex` crate prefers them. Where
//! the first of them matches, the scanner stops. That is right for the ways that come later because
//! they repeat a lazy part once more. It is wrong for a way that is preferred to the match, and for
//! one that has no more to do with laziness than the match has.

use crate::alphabet::Alphabet;
use crate::dfa::DEAD;
use crate::nfa::{Nfa, Node};
use crate::subsets::Subsets;
use ll1_model::collections::Set;
use ll1_model::limits::LAZY_STEPS;
use ll1_model::{Grammar, TokenId};

pub struct Cut {
    pub token: TokenId,
    /// A shortest text that the pattern was meant to take.
    pub text: String,
    /// How many of its bytes the pattern takes.
    pub taken: usize,
}

/// At most one for each token. `members` has the classes of each set of characters.
pub fn cuts(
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
    let visits = vec![[0; 3]; nfa.nodes.len()];
    let mut search = Search { nfa, members, characters, visits, closures: 0, steps: 0 };
    for &start in &nfa.lazy_starts {
        let token = nfa.owners[start];
        if let Some((text, taken)) = search.run(start, &skipped_alone(grammar, token, subsets)) {
            cuts.push(Cut { token, text, taken });
        }
    }
    cuts
}

/// By class: whether `token` is a skip that takes such a character whatever follows it. Then `\s+`
/// loses nothing by taking one blank at a time.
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

/// What a way through the pattern has had to do with lazy repetitions.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Course {
    Plain,
    Lazy,
    /// It counts only as long as it meets none.
    OnlyPlain,
}

#[derive(Clone, Copy)]
struct Way {
    node: usize,
    course: Course,
}

/// Where the search is after some text.
struct State {
    /// The preferred one first.
    ways: Vec<Way>,
    text: String,
    /// Where the scanner has stopped, if it has.
    taken: Option<usize>,
    /// Whether it matters that the scanner left the rest.
    is_loss: bool,
}

struct Search<'a> {
    nfa: &'a Nfa,
    members: &'a [Vec<usize>],
    /// Each class with a character of it, the most readable first.
    characters: Vec<(usize, char)>,
    /// By node and course: the last closure that reached it.
    visits: Vec<[usize; 3]>,
    closures: usize,
    steps: usize,
}

impl Search<'_> {
    /// Breadth first, so that the text is a shortest one.
    fn run(&mut self, start: usize, skipped_alone: &[bool]) -> Option<(String, usize)> {
        let ways = self.closure(&[Way { node: start, course: Course::Plain }]);
        let mut level = vec![State { ways, text: String::new(), taken: None, is_loss: false }];
        let mut seen: Set<Vec<usize>> = Set::default();
        while !level.is_empty() {
            for state in std::mem::take(&mut level) {
                let moves = self.moves(&state.ways);
                for index in 0..self.characters.len() {
                    if self.steps > LAZY_STEPS {
                        return None;
                    }
                    let (class, character) = self.characters[index];
                    let is_loss = state.is_loss || state.taken.is_some() && !skipped_alone[class];
                    let mut key = vec![usize::from(state.taken.is_some()), usize::from(is_loss)];
                    for way in &moves[class] {
                        key.push(way.node * 3 + way.course as usize);
                    }
                    if moves[class].is_empty() || !seen.insert(key) {
                        continue;
                    }
                    let text = format!("{}{character}", state.text);
                    let mut ways = self.closure(&moves[class]);
                    let mut taken = state.taken;
                    if let Some(rest) = self.past_match(&ways) {
                        let first = *taken.get_or_insert(text.len());
                        if is_loss {
                            return Some((text, first));
                        }
                        ways = rest;
                    }
                    level.push(State { ways, text, taken, is_loss });
                }
            }
        }
        None
    }

    /// By class: the ways that take it.
    fn moves(&mut self, ways: &[Way]) -> Vec<Vec<Way>> {
        let mut moves = vec![Vec::new(); self.characters.len()];
        self.steps += moves.len();
        for way in ways {
            if let Node::Step { set, next } = self.nfa.nodes[way.node] {
                self.steps += self.members[set].len();
                for &class in &self.members[set] {
                    moves[class].push(Way { node: next, course: way.course });
                }
            }
        }
        moves
    }

    /// All that `from` forks to, in order of preference.
    fn closure(&mut self, from: &[Way]) -> Vec<Way> {
        self.closures += 1;
        let mut pending = from.to_vec();
        pending.reverse();
        let mut ways = Vec::new();
        while let Some(way) = pending.pop() {
            self.steps += 1;
            let visit = &mut self.visits[way.node][way.course as usize];
            if std::mem::replace(visit, self.closures) == self.closures {
                continue;
            }
            let Node::Fork { nodes, lazy } = &self.nfa.nodes[way.node] else {
                ways.push(way);
                continue;
            };
            let course = match (lazy, way.course) {
                (true, Course::OnlyPlain) => continue,
                (true, _) => Course::Lazy,
                (false, course) => course,
            };
            for &node in nodes.iter().rev() {
                pending.push(Way { node, course });
            }
        }
        ways
    }

    /// If one of `ways` has matched: those that were meant to go on.
    fn past_match(&self, ways: &[Way]) -> Option<Vec<Way>> {
        let mut matched = None;
        let mut rest = Vec::new();
        for &way in ways {
            match (&self.nfa.nodes[way.node], matched) {
                (Node::Accept { .. }, None) => matched = Some(way.course),
                (_, None) => rest.push(way),
                (_, Some(Course::Lazy)) => {}
                _ if way.course == Course::Lazy => {}
                _ => rest.push(Way { course: Course::OnlyPlain, ..way }),
            }
        }
        matched.map(|_| rest)
    }
}
