//! Turns the automaton over classes of characters into one over bytes.

use super::{ByteDfa, ByteState, Edge, WIDE};
use crate::Lexicon;
use crate::dfa::{DEAD, Dfa, Label};
use crate::minimise::minimise;
use crate::selection::live_tokens;
use ll1_model::{Brackets, ModeId, Pattern, Token, TokenId, TokenSet};

/// The label of the state in which the automaton has given up. No text scans as the end of input,
/// so minimising cannot merge that state with a real one.
const GIVEN_UP: Label = Label { token: Some(TokenId::END), name: None, matches: None };

/// Makes a lexicon's automata over bytes: the general one, and those for one place in the rules.
pub struct ByteAutomata<'a> {
    pub(super) tokens: &'a [Token],
    pub(super) lexicon: &'a Lexicon,
    /// The class of each ASCII byte.
    ascii: Vec<usize>,
    /// The classes that have wide characters.
    wide: Vec<usize>,
    /// By state.
    pub(super) live: Vec<TokenSet>,
    /// The tokens that the parser has a say in, or that must start a line.
    pub(super) hard: TokenSet,
    pub(super) skips: TokenSet,
    has_indent: bool,
}

impl<'a> ByteAutomata<'a> {
    pub(crate) fn new(tokens: &'a [Token], lexicon: &'a Lexicon, is_guided: bool) -> Self {
        let Lexicon { dfa, alphabet, selection, matcher, .. } = lexicon;
        let mut wide = Vec::new();
        for (_, class) in alphabet.wide_ranges() {
            wide.push(class);
        }
        wide.sort();
        wide.dedup();
        let (mut hard, mut skips) = (selection.contextual.clone(), TokenSet::new());
        for (index, (token, context)) in tokens.iter().zip(&matcher.contexts).enumerate() {
            if context.starts_line || (token.split && is_guided) {
                hard.insert(TokenId::new(index));
            }
            if token.skip {
                skips.insert(TokenId::new(index));
            }
        }
        ByteAutomata {
            tokens,
            lexicon,
            ascii: alphabet.ascii_classes(),
            wide,
            live: live_tokens(dfa, &|state| selection.matches(dfa, state)),
            hard,
            skips,
            has_indent: tokens.iter().any(Token::is_layout),
        }
    }

    /// The automaton for any place. It gives up at each of [`ByteAutomata::hard_bytes`].
    pub fn general(&self) -> ByteDfa {
        let dfa = &self.lexicon.dfa;
        let (labels, keywords) = without_keywords(self.tokens, self.lexicon);
        let mut narrow = self.narrowed(dfa, labels, &keywords);
        for &start in &dfa.starts {
            for target in &mut narrow.targets[start * narrow.classes..][..narrow.classes] {
                if self.live.get(*target).is_some_and(|tokens| tokens.intersects(&self.hard)) {
                    *target = dfa.len();
                }
            }
        }
        let owners = owners(dfa, &self.live, &self.hard, &self.ascii, &self.wide);
        ByteDfa { keywords, owners, ..self.finish(narrow, &self.live) }
    }

    /// The first bytes, in the main mode, of the tokens that the general automaton cannot scan.
    pub fn hard_bytes(&self) -> Vec<u8> {
        self.first_bytes(&self.hard)
    }

    /// The first bytes of the skips of the main mode.
    pub fn skip_bytes(&self) -> Vec<u8> {
        self.first_bytes(&self.skips)
    }

    fn first_bytes(&self, tokens: &TokenSet) -> Vec<u8> {
        let start = self.lexicon.dfa.row(self.lexicon.dfa.starts[ModeId::MAIN.index()]);
        let begins = |&class: &usize| self.live[start[class]].intersects(tokens);
        let ascii = (0..WIDE).filter(|&byte| begins(&self.ascii[usize::from(byte)]));
        ascii.chain(self.wide.iter().any(begins).then_some(WIDE)).collect()
    }

    fn ascii_classes(&self) -> usize {
        self.ascii.iter().max().expect("there are ASCII bytes") + 1
    }

    /// `dfa` with new `labels`, one last class for all wide characters, and one last state for giving
    /// up.
    pub(super) fn narrowed(
        &self,
        dfa: &Dfa,
        mut labels: Vec<Label>,
        keywords: &[Vec<TokenId>],
    ) -> Dfa {
        let (tokens, wide, ascii_classes) = (self.tokens, &self.wide, self.ascii_classes());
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
                // With `#[bytes]`, a wide character is one byte, and has no case.
                Some(target) if self.lexicon.alphabet.bytes => target,
                Some(DEAD)
                    if label.token.is_some_and(|name| folds.get(name.index()) == Some(&true)) =>
                {
                    giving_up
                }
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

    /// The minimal form of a `narrow` automaton, whose states have these `live` tokens.
    pub(super) fn finish(&self, mut narrow: Dfa, live: &[TokenSet]) -> ByteDfa {
        let mut columns = self.ascii.clone();
        columns.push(self.ascii_classes());
        if self.has_indent {
            // The tables count the brackets, and look at each line break that might be skipped.
            for byte in [b'\n', b'\r'] {
                let class = narrow.add_column(columns[usize::from(byte)]);
                columns[usize::from(byte)] = class;
                for (state, live) in live.iter().enumerate() {
                    let target = &mut narrow.targets[state * narrow.classes + class];
                    if live.intersects(&self.skips) && *target != DEAD {
                        *target = narrow.labels.len() - 1;
                    }
                }
            }
            for label in &mut narrow.labels {
                let brackets = label.token.map(|token| Brackets::of(&self.tokens[token.index()]));
                if brackets.is_some_and(Brackets::is_sure) {
                    *label = GIVEN_UP;
                }
            }
        }
        let small = minimise(&narrow);
        let states =
            (0..small.len()).map(|state| byte_state(self.lexicon, &small, state, &columns));
        let (keywords, owners) = (vec![Vec::new(); self.tokens.len()], Vec::new());
        ByteDfa { states: states.collect(), starts: small.starts.clone(), keywords, owners }
    }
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
    // With `indent`, a bracket must keep a state of its own.
    let is_bracket = |token: TokenId| Brackets::of(&tokens[token.index()]).is_sure();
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
            && tokens[literal.index()]
                .literal()
                .is_some_and(|text| text.is_ascii() && !is_bracket(literal))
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
