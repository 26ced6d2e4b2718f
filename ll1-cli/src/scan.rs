//! Several commands need the tokens of an input apart from any parser.
//!
//! This module gets them from the runtime's own scanner, so that they are the tokens that the
//! macro's parser would see.

use crate::finding::Span;
use crate::input::Input;
use crate::outcome::Failure;
use crate::subject::Subject;
use ll1_lexicon::Lexicon;
use ll1_model::{Grammar, TokenId};
use ll1_runtime::__private::scan;
use std::borrow::Cow;

/// A token, or a stretch of text that no token matches.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub token: Result<TokenId, scan::Problem>,
    pub span: Span,
}

impl Lexeme {
    /// `None` at the end of input.
    pub fn new(found: &scan::Piece) -> Option<Lexeme> {
        let token = found.problem.map_or(Ok(TokenId::new(found.kind.into())), Err);
        let span = Span { start: found.start, end: found.end };
        (token != Ok(TokenId::END)).then_some(Lexeme { token, span })
    }

    pub fn text<'a>(&self, input: &'a Input) -> Cow<'a, str> {
        input.part(self.span.range())
    }
}

/// The scanner of a grammar whose patterns are sound. Its rules may have conflicts.
pub fn lexicon(subject: &Subject) -> Result<Lexicon, Failure> {
    match ll1_lexicon::build(&subject.grammar) {
        (Some(lexicon), diagnostics) if !diagnostics.iter().any(|d| d.is_error()) => Ok(lexicon),
        (_, diagnostics) => Err(subject.refusal(&diagnostics)),
    }
}

/// Gives the lexemes of `input`, without skipped text and without the end of input.
pub fn scan(grammar: &Grammar, lexicon: &Lexicon, input: &Input) -> Vec<Lexeme> {
    let names: Vec<&str> = grammar.tokens.iter().map(|token| token.name.as_str()).collect();
    let tables = scan::Lexicon::new(lexicon.tables(), &names, scan::Callbacks::NONE);
    let mut reader = scan::Reader::new(input.source(), &tables);
    let mut cursor = reader.begin();
    std::iter::from_fn(|| Lexeme::new(&reader.token(&mut cursor))).collect()
}

/// Says why a stretch of text is no token.
pub fn complaint(grammar: &Grammar, problem: scan::Problem) -> String {
    let name = |kind: u16| match &grammar.tokens[usize::from(kind)] {
        token if token.skip => "skipped text",
        token => &token.name,
    };
    match problem {
        scan::Problem::Unknown => "no token matches this".into(),
        scan::Problem::Unfinished(kind)
        | scan::Problem::Unclosed(kind)
        | scan::Problem::Malformed(kind)
        | scan::Problem::BadLength(kind) => {
            format!("unfinished {}", name(kind))
        }
        scan::Problem::NothingToPop(kind) => format!("{} has no mode to leave", name(kind)),
        scan::Problem::Unskipped(_) => "nothing is skipped here".into(),
        scan::Problem::Apart(kind) | scan::Problem::Barred(kind) => {
            format!("{} has a gap before it", name(kind))
        }
        scan::Problem::Margin => "this indentation matches no open block".into(),
    }
}
