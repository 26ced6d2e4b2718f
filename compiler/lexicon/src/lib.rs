//! Builds the scanner's automaton from the patterns of a grammar's tokens.
//!
//! For `token NUM = r"[0-9]+";` and the literal `"+"`, the automaton has a start state, a state
//! that loops on digits and accepts `NUM`, a state that accepts `"+"`, and a dead state. These
//! steps make it:
//!
//! 1. `patterns` reads each pattern into an expression, and `nfa` joins them in one automaton.
//! 2. `alphabet` sorts all characters into *classes* that no pattern tells apart.
//! 3. `subsets` makes the automaton deterministic. `hidden` and `lazy` look for faults in it.
//! 4. `selection` finds what the parser or a pattern's `context` must settle.
//! 5. `minimise` makes it minimal. `tables` writes it for the runtime, and `bytes` for the emitter.
//!
//! With `#[bytes]` each byte is a character, as [`ll1_model::bytes`] says, and the steps are the same.
//!
//! The macro runs this unoptimised, so the inner loops are plain and work on classes, not bytes.
//! This crate looks at a grammar's tokens. It may not know what the rules match, or how a scanner is written
//! as Rust.
//!
//! This crate is internal to `ll1`: its API changes without notice. Depend on `ll1` instead.

#![forbid(unsafe_code)]

mod alphabet;
mod bytes;
mod carets;
mod classes;
mod context;
mod dfa;
mod expr;
mod fallbacks;
mod flags;
mod hidden;
mod lazy;
mod line_ends;
mod matcher;
mod minimise;
mod nfa;
mod overruns;
mod patterns;
mod refinement;
mod refusals;
mod regex;
mod samples;
mod selection;
mod subsets;
mod tables;

pub use bytes::{ByteAutomata, ByteDfa, ByteState, Edge, Possible, Run, WIDE};
pub use matcher::Matcher;
pub use overruns::Overruns;

use alphabet::Alphabet;
use dfa::{DEAD, Dfa};
use ll1_model::diagnostic::Diagnostic;
use ll1_model::{Grammar, ModeId, Token, TokenId, TokenSet};
use nfa::Nfa;
use selection::Selection;

/// Every token that has a pattern, as one automaton with a start state for each mode.
#[derive(Debug)]
pub struct Lexicon {
    alphabet: Alphabet,
    dfa: Dfa,
    matcher: Matcher,
    selection: Selection,
    samples: Vec<Option<String>>,
    tables: Vec<u8>,
}

/// Builds the lexicon and reports the faults of the patterns. A faulty pattern is left out. There
/// is no lexicon for a grammar that has `extern` tokens or passes a limit.
pub fn build(grammar: &Grammar) -> (Option<Lexicon>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    if grammar.external.is_some() {
        return (None, diagnostics);
    }
    let lexicon = match Lexicon::new(grammar, &mut diagnostics) {
        Ok(lexicon) => Some(lexicon),
        Err(too_large) => {
            diagnostics.push(refusals::too_large(grammar, too_large));
            None
        }
    };
    diagnostics.sort_by_key(|diagnostic| diagnostic.place);
    (lexicon, diagnostics)
}

/// A text that two tokens both match, so that only the first can take it.
pub struct Tie {
    pub winner: TokenId,
    pub loser: TokenId,
    pub text: String,
}

/// The tie with the shortest text, among the pairs of tokens that `counts` accepts.
pub fn first_tie(grammar: &Grammar, counts: &dyn Fn(TokenId, TokenId) -> bool) -> Option<Tie> {
    let Matcher { alphabet, subsets, .. } = Automaton::new(grammar, &mut Vec::new()).ok()?.matcher;
    let paths = samples::Paths::new(&subsets.dfa, &alphabet);
    for &state in &paths.order {
        let Some((&winner, losers)) = subsets.matches[state].split_first() else { continue };
        if let Some(&loser) = losers.iter().find(|&&loser| counts(winner, loser)) {
            return Some(Tie { winner, loser, text: paths.text(state) });
        }
    }
    None
}

/// The automaton before it is minimised, when it still knows every token that matches a text.
struct Automaton {
    matcher: Matcher,
    cuts: Vec<lazy::Cut>,
}

impl Automaton {
    /// Adds the patterns' errors to `diagnostics`.
    fn new(
        grammar: &Grammar,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Automaton, refusals::TooLarge> {
        let patterns::Patterns { exprs, roots, contexts } = patterns::read(grammar, diagnostics);
        let nfa = Nfa::new(grammar, &exprs, &roots)?;
        let (alphabet, members) =
            Alphabet::new(&exprs.sets, exprs.bytes).ok_or(refusals::TooLarge {
                token: nfa.largest_token,
                limit: refusals::Limit::Steps,
            })?;
        let subsets = subsets::construct(grammar, &nfa, &members, alphabet.len())?;
        let cuts = lazy::cuts(grammar, &nfa, &members, &alphabet, &subsets);
        let matcher = Matcher { alphabet, subsets, contexts };
        diagnostics.append(&mut hidden::never_winning(grammar, &roots, &matcher));
        Ok(Automaton { matcher, cuts })
    }
}

impl Lexicon {
    fn new(
        grammar: &Grammar,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Lexicon, refusals::TooLarge> {
        let Automaton { mut matcher, cuts } = Automaton::new(grammar, diagnostics)?;
        let errors = diagnostics.len();
        diagnostics.append(&mut lazy::warnings(grammar, &cuts, errors));

        let selection = Selection::new(grammar, &matcher.contexts, &mut matcher.subsets);
        let minimal = minimise::minimise(&matcher.subsets.dfa);
        let (dfa, alphabet) = minimal.merge_classes(&matcher.alphabet);
        let (samples, tables) = (Vec::new(), Vec::new());
        let mut lexicon = Lexicon { alphabet, dfa, matcher, selection, samples, tables };
        lexicon.samples = samples::of_tokens(grammar, &lexicon);
        lexicon.tables = tables::write(grammar, &lexicon);
        Ok(lexicon)
    }

    pub fn matcher(&self) -> &Matcher {
        &self.matcher
    }

    /// The tokens of which the scanner must know whether they are possible: each contextual token
    /// that can match at the same place as another, and those others.
    pub fn rivals(&self) -> &TokenSet {
        &self.selection.rivals
    }

    /// The tokens that the scanner can give in a state of the minimal automaton, the best first.
    pub fn winners(&self, grammar: &Grammar, state: usize) -> Vec<TokenId> {
        let (mut winners, mut is_settled) = (Vec::new(), false);
        for &token in self.selection.matches(&self.dfa, state) {
            if grammar[token].contextual || !is_settled {
                winners.push(token);
            }
            is_settled |= !grammar[token].contextual && !self.matcher.has_context(token);
        }
        winners
    }

    /// A short, readable text that scans as `token` in its mode.
    pub fn sample(&self, token: TokenId) -> Option<String> {
        self.samples.get(token.index())?.clone()
    }

    /// What the runtime's `Lexicon::new` takes.
    pub fn tables(&self) -> &[u8] {
        &self.tables
    }

    /// How many states the minimal automaton has, the dead one included.
    pub fn state_count(&self) -> usize {
        self.dfa.len()
    }

    pub fn start(&self, mode: ModeId) -> usize {
        self.dfa.starts[mode.index()]
    }

    pub fn accepts(&self, state: usize) -> Option<TokenId> {
        self.dfa.labels[state].token
    }

    /// Each live state that `state` leads to, in order, with the inclusive ranges of characters
    /// that do.
    pub fn edges(&self, state: usize) -> Vec<(usize, Vec<(char, char)>)> {
        let mut targets = self.dfa.row(state).to_vec();
        targets.sort();
        targets.dedup();
        let mut edges: Vec<(usize, Vec<(char, char)>)> = Vec::new();
        for &target in &targets {
            edges.push((target, Vec::new()));
        }
        let mut previous = DEAD;
        for (first, last, class) in self.alphabet.ranges() {
            let target = self.dfa.row(state)[class];
            let ranges = &mut edges[targets.partition_point(|&other| other < target)].1;
            match ranges.last_mut() {
                Some(range) if previous == target => range.1 = last,
                _ => ranges.push((first, last)),
            }
            previous = target;
        }
        if targets[0] == DEAD {
            edges.remove(0);
        }
        edges
    }

    /// The automaton in the forms that generated code runs. A scanner that `is_guided` by its parser
    /// cuts `split` tokens itself.
    pub fn over_bytes<'a>(&'a self, tokens: &'a [Token], is_guided: bool) -> ByteAutomata<'a> {
        ByteAutomata::new(tokens, self, is_guided)
    }
}
