//! Writes the automaton as bytes, in the layout that [`ll1_format::scanner`] describes.

use super::Lexicon;
use super::bytes::Run;
use super::dfa::Dfa;
use ll1_format::scanner::{EMPTY_RUN, Role, WideRange, effect, header, row};
use ll1_model::graph;
use ll1_model::{Effect, Grammar, TokenId};

pub(crate) fn write(grammar: &Grammar, lexicon: &Lexicon) -> Vec<u8> {
    let Lexicon { dfa, alphabet, selection, matcher, .. } = lexicon;
    let ascii = alphabet.ascii_classes();
    let wide: Vec<(u32, usize)> = alphabet.wide_ranges();

    let mut sizes = [0; header::LENGTH];
    sizes[header::STATES] = dfa.len();
    sizes[header::ROW_WIDTH] = row::TARGETS + dfa.classes;
    sizes[header::FIRST_ACCEPTING] = dfa.labels.partition_point(|label| label.token.is_none());
    sizes[header::MODES] = dfa.starts.len();
    sizes[header::TOKENS] = grammar.tokens.len();
    sizes[header::WIDE_RANGES] = wide.len();
    sizes[header::SELECTIVE] = usize::from(selection.is_needed());
    sizes[header::KEEPS_BOM] = usize::from(grammar.header.keep_bom || grammar.header.bytes);
    sizes[header::BYTES] = usize::from(grammar.header.bytes);

    let mut out = Vec::new();
    put(&mut out, &sizes);
    for &class in &ascii {
        out.push(class as u8);
    }
    put(&mut out, &dfa.starts);

    let mut callbacks = 0..;
    for token in &grammar.tokens {
        let (code, argument) = match token.effect {
            None => (effect::NONE, None),
            Some(Effect::Callback(_)) => (effect::CALLBACK, callbacks.next()),
            Some(Effect::Push(mode)) => (effect::PUSH, Some(mode.index())),
            Some(Effect::Pop) => (effect::POP, None),
        };
        // The runtime does not read the argument of an effect that has none.
        let [low, high] = (argument.unwrap_or(0) as u16).to_le_bytes();
        let role: Role = [u8::from(token.skip), code, low, high];
        out.extend_from_slice(&role);
    }
    for &(start, class) in &wide {
        let ([a, b, c, _], [low, high]) = (start.to_le_bytes(), (class as u16).to_le_bytes());
        let range: WideRange = [a, b, c, low, high];
        out.extend_from_slice(&range);
    }

    if selection.is_needed() {
        let sections = selection.sections(grammar, &matcher.contexts, dfa, alphabet);
        ll1_format::write_sections(&sections, &mut out);
    }

    // The first run is empty, for states that have none.
    let mut runs = vec![[0, 0]];
    for (state, token) in nearest_tokens(dfa).into_iter().enumerate() {
        let row = dfa.row(state);
        let mut run_index = EMPTY_RUN;
        // A match that must not end before some characters may have to end inside a run.
        let has_ending = |token: &TokenId| matcher.contexts[token.index()].ending.is_some();
        let may_run = !selection.matches(dfa, state).iter().any(has_ending);
        if may_run && row.contains(&state) && token.is_some() && runs.len() <= usize::from(u16::MAX)
        {
            let wide_stays = wide.iter().all(|&(_, class)| row[class] == state);
            if let Some(run) = Run::new(&|byte| row[ascii[usize::from(byte)]] == state, wide_stays)
            {
                run_index = runs.len();
                runs.push([u8::from(run.until), run.ranges.len() as u8]);
                runs.extend_from_slice(&run.ranges);
            }
        }
        // The end of input stands for no token, as no text scans as it.
        let mut head = [0; row::TARGETS];
        (head[row::TOKEN], head[row::RUN]) = (token.unwrap_or(TokenId::END).index(), run_index);
        put(&mut out, &head);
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

/// For each state, the token that it accepts, or else the one that the fewest characters would
/// finish.
fn nearest_tokens(dfa: &Dfa) -> Vec<Option<TokenId>> {
    let predecessors = graph::reversed(&dfa.successors());
    let (mut tokens, mut queue) = (Vec::new(), Vec::new());
    for (state, label) in dfa.labels.iter().enumerate() {
        tokens.push(label.token);
        if label.token.is_some() {
            queue.push(state);
        }
    }
    queue.sort_by_key(|&state| tokens[state]);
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
    tokens
}
