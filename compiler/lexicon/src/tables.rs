//! The automaton as the bytes that the runtime's `Lexicon::new` borrows.
//!
//! Numbers are `u16`, low byte first, unless a size is given. In order:
//!
//! | Section | Holds |
//! |---|---|
//! | header | states, numbers in a row, the first accepting state, modes, tokens, wide ranges |
//! | ASCII | 128 classes of one byte |
//! | starts | a state for each mode |
//! | roles | for each token: a byte for `skip`, a byte for its effect, the callback or mode |
//! | wide ranges | for each: its first code point in three bytes, and its class |
//! | rows | for each state: its token, its run, and a target for each class |
//! | runs | pairs of bytes: "until" and a count, then that many ranges. A run is a pair's index |

use super::alphabet::Alphabet;
use super::bytes::Run;
use super::dfa::Dfa;
use ll1_model::collections::{CollectVec, Grow, MapToVec, sort_by_key};
use ll1_model::graph;
use ll1_model::{Effect, Grammar, TokenId};

pub fn write(grammar: &Grammar, dfa: &Dfa, alphabet: &Alphabet) -> Vec<u8> {
    let ascii = alphabet.ascii_classes();
    let wide: Vec<(u32, usize)> = alphabet.wide_ranges();
    let first_accepting = dfa.labels.partition_point(|label| label.token.is_none());
    let (modes, tokens) = (dfa.starts.len(), grammar.tokens.len());

    let mut out = Vec::new();
    put(&mut out, &[dfa.len(), dfa.classes + 2, first_accepting, modes, tokens, wide.len()]);
    out.push_all(ascii.iter().map(|&class| class as u8));
    put(&mut out, &dfa.starts);

    let mut callbacks = 0..;
    for token in &grammar.tokens {
        let (effect, argument) = match token.effect {
            None => (0, None),
            Some(Effect::Callback(_)) => (1, callbacks.next()),
            Some(Effect::Push(mode)) => (2, Some(mode.index())),
            Some(Effect::Pop) => (3, None),
        };
        out.extend_from_slice(&[u8::from(token.skip), effect]);
        put(&mut out, &[argument.unwrap_or(0)]);
    }
    for &(start, class) in &wide {
        out.extend_from_slice(&start.to_le_bytes()[..3]);
        put(&mut out, &[class]);
    }

    // The first run is empty, for states that have none.
    let mut runs = vec![[0, 0]];
    for (state, token) in nearest_tokens(dfa).into_iter().enumerate() {
        let row = dfa.row(state);
        let mut run_index = 0;
        if row.contains(&state) && token != TokenId::END && runs.len() <= usize::from(u16::MAX) {
            let wide_stays = wide.iter().all(|&(_, class)| row[class] == state);
            if let Some(run) = Run::new(&|byte| row[ascii[usize::from(byte)]] == state, wide_stays)
            {
                run_index = runs.len();
                runs.push([u8::from(run.until), run.ranges.len() as u8]);
                runs.extend_from_slice(&run.ranges);
            }
        }
        put(&mut out, &[token.index(), run_index]);
        put(&mut out, row);
    }
    out.extend_from_slice(runs.as_flattened());
    out
}

fn put(out: &mut Vec<u8>, numbers: &[usize]) {
    for &number in numbers {
        out.push(number as u8);
        out.push((number >> 8) as u8);
    }
}

/// By state: the token that it accepts, or else the one that the fewest characters would finish.
fn nearest_tokens(dfa: &Dfa) -> Vec<TokenId> {
    let predecessors = graph::reversed(&dfa.successors());
    let mut tokens: Vec<_> = dfa.labels.map_to_vec(|label| label.token);
    let mut queue: Vec<usize> =
        (0..dfa.len()).filter(|&state| tokens[state].is_some()).collect_vec();
    sort_by_key(&mut queue, &|&state| tokens[state]);
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        done += 1;
        for &before in &predecessors[state] {
            if tokens[before].is_none() {
                tokens[before] = tokens[state];
                queue.push(before);
            }
        }
    }
    tokens.map_to_vec(|token| token.unwrap_or(TokenId::END))
}
