//! The automaton as generated code runs it: over bytes, and without the states that spell keywords.
//!
//! It is partial. Where a character beyond ASCII needs its class, it gives the token up to the
//! tables. A keyword that a name token also matches is accepted as that name, and told apart after.

use super::alphabet::Alphabet;
use super::dfa::{DEAD, Dfa, Label};
use super::minimise::minimise;
use ll1_model::collections::sort_distinct;
use ll1_model::graph;
use ll1_model::{Pattern, Token, TokenId};

/// Stands for all bytes beyond ASCII.
pub const WIDE: u8 = 0x80;

/// More ranges than this make a vector run no quicker than a loop.
const MAX_RUN_RANGES: usize = 8;

pub struct ByteDfa {
    pub states: Vec<ByteState>,
    /// By mode.
    pub starts: Vec<usize>,
    /// By token: the ASCII literals that it may turn out to be. The first that fits is right.
    pub keywords: Vec<Vec<TokenId>>,
    /// By ASCII byte: the token, if just one of the main mode starts so. Such a token starts with
    /// no byte that another one does.
    pub owners: Vec<Option<TokenId>>,
}

pub struct ByteState {
    pub accepts: Option<TokenId>,
    /// Each once, with its bytes in order. After any other byte no token goes on.
    pub edges: Vec<(Edge, Vec<u8>)>,
}

impl ByteState {
    /// The token that it accepts, if nothing can follow.
    pub fn last_of(&self) -> Option<TokenId> {
        self.accepts.filter(|_| self.edges.is_empty())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    To(usize),
    /// Only the tables know.
    Tables,
}

/// A set of bytes as the runtime's `skip_while` and `skip_until` take it.
pub struct Run {
    /// Whether `ranges` are the bytes that end the run.
    pub until: bool,
    pub ranges: Vec<[u8; 2]>,
}

impl Run {
    /// The run over the ASCII bytes that `stays` holds for, and over all others or none.
    pub fn new(stays: &dyn Fn(u8) -> bool, wide_stays: bool) -> Option<Run> {
        let mut ranges: Vec<[u8; 2]> = Vec::new();
        for byte in (0..WIDE).filter(|&byte| stays(byte) != wide_stays) {
            match ranges.last_mut() {
                Some([_, high]) if *high + 1 == byte => *high = byte,
                _ => ranges.push([byte, byte]),
            }
        }
        (ranges.len() <= MAX_RUN_RANGES).then_some(Run { until: wide_stays, ranges })
    }
}

impl ByteDfa {
    pub(super) fn new(tokens: &[Token], dfa: &Dfa, alphabet: &Alphabet) -> ByteDfa {
        let ascii = alphabet.ascii_classes();
        let mut wide = Vec::new();
        for (_, class) in alphabet.wide_ranges() {
            wide.push(class);
        }
        sort_distinct(&mut wide);
        let (mut labels, keywords) = without_keywords(tokens, dfa);

        // One more column is for all wide characters, and one more state for giving up.
        let wide_column = ascii.iter().max().map_or(0, |class| class + 1);
        let given_up = Label { token: Some(TokenId::END), name: None };
        let only_wide_target = |state: usize| {
            let row = dfa.row(state);
            Some(row[wide[0]]).filter(|&target| wide.iter().all(|&class| row[class] == target))
        };
        // `ſ` and the Kelvin sign fold to ASCII letters. Giving up on them in all of a name, and not
        // only where a keyword could go on, lets the states of the keywords merge.
        let mut folds = Vec::new();
        for literals in &keywords {
            folds.push(literals.iter().any(|&literal| ignores_case(tokens, literal)));
        }
        let mut targets = Vec::new();
        for (state, label) in labels.iter().enumerate() {
            targets.extend_from_slice(&dfa.row(state)[..wide_column]);
            targets.push(match only_wide_target(state) {
                Some(DEAD) if label.token.is_some_and(|name| folds[name.index()]) => dfa.len(),
                // The later bytes of the character must leave the automaton where it is.
                Some(target) if only_wide_target(target) == Some(target) => target,
                _ => dfa.len(),
            });
        }
        targets.resize(targets.len() + wide_column + 1, DEAD);
        labels.push(given_up);
        let classes = wide_column + 1;
        let small = minimise(&Dfa { classes, targets, labels, starts: dfa.starts.clone() });

        let mut columns = ascii.clone();
        columns.push(wide_column);
        let mut states = Vec::new();
        for state in 0..small.len() {
            let row = small.row(state);
            let mut edges: Vec<(Edge, Vec<u8>)> = Vec::new();
            let mut byte = 0;
            for stretch in columns.chunk_by(|&a, &b| row[a] == row[b]) {
                let bytes = byte..byte + stretch.len() as u8;
                byte = bytes.end;
                let edge = match row[stretch[0]] {
                    DEAD => continue,
                    target if small.labels[target] == given_up => Edge::Tables,
                    target => Edge::To(target),
                };
                match edges.iter_mut().find(|(known, _)| *known == edge) {
                    Some((_, known)) => known.extend(bytes),
                    None => edges.push((edge, bytes.collect())),
                }
            }
            states.push(ByteState { accepts: small.labels[state].token, edges });
        }
        ByteDfa {
            states,
            starts: small.starts.clone(),
            keywords,
            owners: owners(tokens, dfa, &ascii, &wide),
        }
    }
}

fn ignores_case(tokens: &[Token], token: TokenId) -> bool {
    matches!(tokens[token.index()].pattern, Pattern::Literal { ignore_case: true, .. })
}

/// The labels with each keyword replaced by its name token, and the keywords of each name token.
fn without_keywords(tokens: &[Token], dfa: &Dfa) -> (Vec<Label>, Vec<Vec<TokenId>>) {
    let mut keywords = vec![Vec::new(); tokens.len()];
    let mut labels = Vec::new();
    for (state, &Label { mut token, name }) in dfa.labels.iter().enumerate() {
        if let (Some(literal), Some(name)) = (token, name)
            && !tokens[name.index()].skip
            && tokens[name.index()].effect.is_none()
            && tokens[literal.index()].effect.is_none()
            && dfa.row(state).iter().any(|&target| target != DEAD)
            && tokens[literal.index()].literal().is_some_and(str::is_ascii)
        {
            keywords[name.index()].push(literal);
            token = Some(name);
        }
        labels.push(Label { token, name: None });
    }
    for literals in &mut keywords {
        sort_distinct(literals);
    }
    (labels, keywords)
}

fn owners(tokens: &[Token], dfa: &Dfa, ascii: &[usize], wide: &[usize]) -> Vec<Option<TokenId>> {
    let successors = dfa.successors();
    let start = dfa.row(dfa.starts[0]);
    let tokens_after = |classes: &[usize]| {
        let reached = graph::reachable(&successors, classes.iter().map(|&class| start[class]));
        let mut tokens = Vec::new();
        for (state, label) in dfa.labels.iter().enumerate() {
            if reached[state]
                && let Some(token) = label.token
            {
                tokens.push(token);
            }
        }
        tokens
    };
    let mut shares = vec![false; tokens.len()];
    tokens_after(wide).iter().for_each(|token| shares[token.index()] = true);
    let mut firsts = Vec::new();
    for class in 0..=*ascii.iter().max().unwrap_or(&0) {
        let tokens = tokens_after(&[class]);
        if tokens.iter().any(|&token| token != tokens[0]) {
            tokens.iter().for_each(|token| shares[token.index()] = true);
        }
        firsts.push(tokens.first().copied());
    }
    let mut owners = Vec::new();
    for &class in ascii {
        owners.push(firsts[class].filter(|token| !shares[token.index()]));
    }
    owners
}
