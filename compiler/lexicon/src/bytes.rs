//! The automaton in the form that generated code runs: over bytes, and without keywords.
//!
//! Each state becomes code, so there should be few. With `[a-z]+` and `"while"`, the full automaton
//! has a state for each of `w`, `wh`, `whi` and so on. Here one state accepts them all as the *name
//! token* `[a-z]+`, and the generated code then compares the name with its *keywords*.
//!
//! This automaton is partial. A character beyond ASCII is called *wide*. Where it matters which
//! wide character comes next, the automaton gives up, and the tables scan that token. It also
//! gives up at the first byte of what the parser has a say in, and where a pattern's context fails.

use super::Lexicon;
use super::dfa::{DEAD, Dfa, Label};
use super::minimise::minimise;
use super::selection::live_tokens;
use ll1_model::{ModeId, Pattern, Token, TokenId, TokenSet};

/// Stands for all bytes beyond ASCII.
pub const WIDE: u8 = 0x80;

/// More ranges than this make a vector run no quicker than a loop.
const MAX_RUN_RANGES: usize = 8;

/// The label of the state in which the automaton has given up. No text scans as the end of input,
/// so minimising cannot merge that state with a real one.
const GIVEN_UP: Label = Label { token: Some(TokenId::END), name: None, matches: None };

pub struct ByteDfa {
    pub states: Vec<ByteState>,
    /// The start state of each mode.
    pub starts: Vec<usize>,
    /// For each name token, the ASCII literals that it may turn out to be. The first that fits is
    /// right.
    pub keywords: Vec<Vec<TokenId>>,
    /// For each ASCII byte, its *owner*: the only token of the main mode that can start with it. A
    /// token that shares any of its first bytes with another owns none.
    pub owners: Vec<Option<TokenId>>,
}

pub struct ByteState {
    pub accepts: Option<TokenId>,
    /// Each edge once, with its bytes in order. After any other byte no token goes on.
    pub edges: Vec<(Edge, Vec<u8>)>,
}

impl ByteState {
    /// The token that it accepts, if nothing can follow.
    pub fn last_of(&self) -> Option<TokenId> {
        if self.edges.is_empty() { self.accepts } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    To(usize),
    /// The automaton gives up, and the tables must scan this token.
    Tables,
}

/// A *run* is a stretch of input on which a state loops. This is the set of its bytes, as the
/// runtime's `skip_while` and `skip_until` take it.
pub struct Run {
    /// Whether `ranges` are the bytes that end the run.
    pub until: bool,
    pub ranges: Vec<[u8; 2]>,
}

impl Run {
    /// The run over the ASCII bytes that `stays` holds for, and over all wide bytes if
    /// `wide_stays`. There is none if it would need too many ranges.
    pub fn new(stays: &dyn Fn(u8) -> bool, wide_stays: bool) -> Option<Run> {
        let mut ranges: Vec<[u8; 2]> = Vec::new();
        for byte in (0..WIDE).filter(|&byte| stays(byte) != wide_stays) {
            match ranges.last_mut() {
                Some([_, high]) if *high + 1 == byte => *high = byte,
                _ => ranges.push([byte, byte]),
            }
        }
        if ranges.len() > MAX_RUN_RANGES {
            return None;
        }
        Some(Run { until: wide_stays, ranges })
    }
}

impl ByteDfa {
    pub(super) fn new(tokens: &[Token], lexicon: &Lexicon, cut: &TokenSet) -> ByteDfa {
        let Lexicon { dfa, alphabet, selection, matcher, .. } = lexicon;
        let ascii = alphabet.ascii_classes();
        let mut wide = Vec::new();
        for (_, class) in alphabet.wide_ranges() {
            wide.push(class);
        }
        wide.sort();
        wide.dedup();
        let (labels, keywords) = without_keywords(tokens, lexicon);
        let live = live_tokens(dfa, &|state| selection.matches(dfa, state));
        let mut hard = cut.union(&selection.contextual);
        for (index, context) in matcher.contexts.iter().enumerate() {
            if context.starts_line {
                hard.insert(TokenId::new(index));
            }
        }

        let ascii_classes = ascii.iter().max().expect("there are ASCII bytes") + 1;
        let mut narrow = with_one_wide_class(tokens, dfa, labels, &keywords, ascii_classes, &wide);
        for &start in &dfa.starts {
            for target in &mut narrow.targets[start * narrow.classes..][..narrow.classes] {
                if live.get(*target).is_some_and(|tokens| tokens.intersects(&hard)) {
                    *target = dfa.len();
                }
            }
        }
        let small = minimise(&narrow);

        let mut columns = ascii.clone();
        columns.push(ascii_classes);
        let mut states = Vec::new();
        for state in 0..small.len() {
            states.push(byte_state(lexicon, &small, state, &columns));
        }
        ByteDfa {
            states,
            starts: small.starts.clone(),
            keywords,
            owners: owners(dfa, &live, &hard, &ascii, &wide),
        }
    }
}

/// `dfa` with new `labels`, one last class for all wide characters, and one last state for giving
/// up.
fn with_one_wide_class(
    tokens: &[Token],
    dfa: &Dfa,
    mut labels: Vec<Label>,
    keywords: &[Vec<TokenId>],
    ascii_classes: usize,
    wide: &[usize],
) -> Dfa {
    let giving_up = dfa.len();
    let only_wide_target = |state: usize| {
        let row = dfa.row(state);
        Some(row[wide[0]]).filter(|&target| wide.iter().all(|&class| row[class] == target))
    };
    // `ſ` and the Kelvin sign fold to ASCII letters. Giving up on them in all of a name, and not
    // only where a keyword could go on, lets the states of the keywords merge.
    let mut folds = Vec::new();
    for literals in keywords {
        folds.push(literals.iter().any(|&literal| ignores_case(tokens, literal)));
    }
    let mut targets = Vec::new();
    for (state, label) in labels.iter().enumerate() {
        targets.extend_from_slice(&dfa.row(state)[..ascii_classes]);
        targets.push(match only_wide_target(state) {
            Some(DEAD) if label.token.is_some_and(|name| folds[name.index()]) => giving_up,
            // The later bytes of the character must leave the automaton where it is.
            Some(target) if only_wide_target(target) == Some(target) => target,
            _ => giving_up,
        });
    }
    targets.resize(targets.len() + ascii_classes + 1, DEAD);
    labels.push(GIVEN_UP);
    let classes = ascii_classes + 1;
    Dfa { classes, targets, labels, starts: dfa.starts.clone() }
}

/// A `state` of `dfa`. `columns` has the class of each byte up to [`WIDE`].
fn byte_state(lexicon: &Lexicon, dfa: &Dfa, state: usize, columns: &[usize]) -> ByteState {
    let Label { token, matches, .. } = dfa.labels[state];
    let ending = matches.and(token).map(|token| &lexicon.matcher.contexts[token.index()]);
    // The last character is unknown here, and `\b` depends on it. One of each sort stands for it.
    let may_end = |next| ending.is_none_or(|it| it.may_end('a', next) && it.may_end('-', next));
    let accepts = token.filter(|_| may_end(None));
    let mut edges: Vec<(Edge, Vec<u8>)> = Vec::new();
    for (byte, &class) in (0..).zip(columns) {
        let edge = match dfa.row(state)[class] {
            DEAD if ending.is_none() || (byte < WIDE && may_end(Some(byte.into()))) => continue,
            target if target == DEAD || dfa.labels[target] == GIVEN_UP => Edge::Tables,
            target => Edge::To(target),
        };
        match edges.iter_mut().find(|(known, _)| *known == edge) {
            Some((_, known)) => known.push(byte),
            None => edges.push((edge, vec![byte])),
        }
    }
    ByteState { accepts, edges }
}

fn ignores_case(tokens: &[Token], token: TokenId) -> bool {
    matches!(tokens[token.index()].pattern, Pattern::Literal { ignore_case: true, .. })
}

/// The labels with each keyword replaced by its name token, and the keywords of each name token.
/// A label keeps its `matches` only if its token has an ending to test.
fn without_keywords(tokens: &[Token], lexicon: &Lexicon) -> (Vec<Label>, Vec<Vec<TokenId>>) {
    let Lexicon { dfa, matcher, .. } = lexicon;
    let mut keywords = vec![Vec::new(); tokens.len()];
    let mut labels = Vec::new();
    for (state, &Label { mut token, name, matches }) in dfa.labels.iter().enumerate() {
        let has_ending = token.is_some_and(|it| matcher.contexts[it.index()].ending.is_some());
        if let (Some(literal), Some(name)) = (token, name)
            && !has_ending
            && !tokens[name.index()].skip
            && tokens[name.index()].effect.is_none()
            && tokens[literal.index()].effect.is_none()
            && dfa.row(state).iter().any(|&target| target != DEAD)
            && tokens[literal.index()].literal().is_some_and(str::is_ascii)
        {
            keywords[name.index()].push(literal);
            token = Some(name);
        }
        labels.push(Label { token, name: None, matches: matches.filter(|_| has_ending) });
    }
    for literals in &mut keywords {
        literals.sort();
        literals.dedup();
    }
    (labels, keywords)
}

/// Works out [`ByteDfa::owners`]. `ascii` has the class of each byte, and `wide` lists classes. The
/// `hard` tokens own nothing.
fn owners(
    dfa: &Dfa,
    live: &[TokenSet],
    hard: &TokenSet,
    ascii: &[usize],
    wide: &[usize],
) -> Vec<Option<TokenId>> {
    let start = dfa.row(dfa.starts[ModeId::MAIN.index()]);
    let mut sharing = hard.clone();
    for &class in wide {
        sharing.add(&live[start[class]]);
    }
    for &class in ascii {
        if live[start[class]].len() > 1 {
            sharing.add(&live[start[class]]);
        }
    }
    let mut owners = Vec::new();
    for &class in ascii {
        owners.push(live[start[class]].without(&sharing).iter().next());
    }
    owners
}
