//! With contextual tokens or `#[no_skip]`, an input has no tokens apart from a parser.
//!
//! Whether the `/ b /` of `a / b / c` is a regex depends on what the parser can take there. So for
//! such a grammar this module runs the predictive parser, and gives the tokens that it saw. No other
//! grammar needs its parser here, so its rules may have conflicts.

use crate::engine::Engine;
use crate::input::Input;
use crate::outcome::Failure;
use crate::output;
use crate::scan::{self, Lexeme};
use crate::subject::Subject;
use ll1_lexicon::Lexicon;
use ll1_model::{
    AltId, Alternative, Grammar, Item, Repeat, Rule, RuleId, Symbol, SymbolId, SymbolKind, Token,
};

/// The only rule of [`any_order`].
const ANY: RuleId = RuleId::new(0);

pub struct Scanner {
    pub lexicon: Lexicon,
    source: Source,
}

enum Source {
    /// The scanner needs nothing but the text.
    Text,
    /// The tokens follow the grammar's parser.
    Parser(Engine),
    /// Only an engine makes the tokens of `indent`. This one takes tokens in any order.
    Lines(Engine),
    /// The same, in place of a parser that the grammar does not have.
    Guess(Engine),
}

impl Scanner {
    /// `engine` is the grammar's parser, if the caller has made it already.
    pub fn new(subject: &Subject, engine: Option<&Engine>) -> Result<Scanner, Failure> {
        let (grammar, lexicon) = (&subject.grammar, scan::lexicon(subject)?);
        let stand_in = || Engine::new(subject, &ll1_explain::compile(any_order(grammar), vec![]));
        let parser = || engine.cloned().or_else(|| Engine::new(subject, &subject.compile()).ok());
        let source = if !lexicon.rivals().is_empty() || grammar.forbids_skips() {
            if let Some(parser) = parser() {
                Source::Parser(parser)
            } else {
                output::note(
                    "`#[contextual]` and `#[no_skip]` need a parser, and the grammar does not pass \
                     `check`, so here the longest match among all tokens wins",
                );
                Source::Guess(stand_in()?)
            }
        } else if grammar.tokens.iter().any(Token::is_layout) {
            Source::Lines(stand_in()?)
        } else {
            Source::Text
        };
        Ok(Scanner { lexicon, source })
    }

    pub fn follows_parser(&self) -> bool {
        matches!(self.source, Source::Parser(_))
    }

    /// Whether the tokens should follow a parser, but the grammar has none.
    pub fn is_guess(&self) -> bool {
        matches!(self.source, Source::Guess(_))
    }

    /// Says if the parser that the tokens follow fails, with some of `lexemes` still to come.
    pub fn note_failure(&self, start: RuleId, input: &Input, lexemes: &[Lexeme]) {
        if let Source::Parser(parser) = &self.source
            && let Some(error) = parser.first_error(start, input)
            && lexemes.last().is_some_and(|last| last.span.start > error.span().start)
        {
            output::note(&format!(
                "the tokens follow the parser only up to its first error: {error}; \
                 after that no contextual token is possible"
            ));
        }
    }

    /// The lexemes of `input`, without skipped text and without the end of input.
    pub fn scan(&self, grammar: &Grammar, start: RuleId, input: &Input) -> Vec<Lexeme> {
        match &self.source {
            Source::Text => scan::scan(grammar, &self.lexicon, input),
            Source::Parser(engine) => engine.lexemes(start, input),
            Source::Lines(engine) | Source::Guess(engine) => engine.lexemes(ANY, input),
        }
    }
}

/// A grammar with the same tokens, and the one rule `any ::= (A | B | …)*`.
fn any_order(grammar: &Grammar) -> Grammar {
    let (rule, place) = (ANY, grammar.header.place);
    let mut any = Grammar { symbols: Vec::new(), alternatives: Vec::new(), ..grammar.clone() };
    let mut symbol = |kind| {
        any.symbols.push(Symbol { kind, rule, place });
        SymbolId::new(any.symbols.len() - 1)
    };
    let mut alternative = |symbol| {
        any.alternatives.push(Alternative::new(rule, place, vec![Item { binding: None, symbol }]));
        AltId::new(any.alternatives.len() - 1)
    };
    let tokens = grammar.token_ids().skip(1).filter(|&token| !grammar[token].skip);
    let alternatives = tokens.map(|token| alternative(symbol(SymbolKind::Token(token)))).collect();
    let item = symbol(SymbolKind::Group { alternatives, ty: None });
    let repeat = Repeat { item, at_least_one: false, count: None, separator: None, place };
    let whole = alternative(symbol(SymbolKind::Repeat(repeat)));
    any[whole].number = Some(1);
    let (name, visibility) = ("any".to_owned(), Some(Default::default()));
    any.rules =
        vec![Rule { name, place, visibility, alternatives: vec![whole], ..Rule::default() }];
    for token in &mut any.tokens {
        token.soft_keywords.clear();
        token.split = false;
    }
    any
}
