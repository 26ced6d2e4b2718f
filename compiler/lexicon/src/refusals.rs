//! Words the errors about patterns that cannot be used.
//!
//! The other modules find a fault, such as the anchor in `[a-z]+$`. This one says what is wrong,
//! draws where in the pattern it is, and says what to write in its place.

use super::carets;
use super::regex::{Mistake, MistakeKind};
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::limits::{
    PATTERN_DEPTH, PATTERN_SIZE, SCANNER_CELLS, SCANNER_STATES, SCANNER_STEPS,
};
use ll1_model::print::brief;
use ll1_model::spelling::nearest;
use ll1_model::{Grammar, Pattern, Place, Token, TokenId};
use std::ops::Range;

/// The regex of a token, a skip or a fragment.
pub(crate) struct RegexSource<'a> {
    /// Whose pattern it is, in words such as "token `NUM`".
    pub owner: String,
    pub text: &'a str,
    pub place: Place,
}

/// A limit that the scanner has passed, and the token that is most to blame.
pub(crate) struct TooLarge {
    pub token: TokenId,
    pub limit: Limit,
}

pub(crate) enum Limit {
    Size,
    States,
    Cells,
    Steps,
}

/// A token as a message names it.
pub(crate) fn describe(token: &Token) -> String {
    match token.pattern {
        _ if token.skip => "a `skip`".to_owned(),
        Pattern::Literal { .. } => format!("the literal `{}`", brief(&token.name)),
        _ => format!("token `{}`", token.name),
    }
}

pub(crate) fn pattern_place(token: &Token) -> Place {
    if let Pattern::Regex { place, .. } = token.pattern { place } else { token.place }
}

impl RegexSource<'_> {
    /// A diagnostic that draws the line of the pattern, with carets under `at`.
    fn point(&self, code: Code, at: Range<usize>, message: String) -> Diagnostic {
        let (line, carets) = carets::draw(self.text, at);
        let drawing = format!("in the pattern of {}:\n    {line}\n    {carets}", self.owner);
        Diagnostic::new(code, self.place, message).with(Heading::Note, drawing)
    }
}

pub(crate) fn bad_regex(source: &RegexSource<'_>, Mistake { at, kind }: Mistake) -> Diagnostic {
    let text = &source.text[at.clone()];
    let point = |code, message| source.point(code, at.clone(), message);
    match kind {
        MistakeKind::Anchor => {
            let why = "a token starts where the last one ended, and takes all that it can";
            let help = match text {
                "^" => r"put it first, as in `^(a|b)`. For the character, write `\^`".to_owned(),
                r"\b" if at.start == 0 => format!("remove it: {why}"),
                r"\b" => r"put it last, as in `(a|b)\b`".to_owned(),
                "$" => r"for the end of a line, write `(?![^\r\n])`, and for the end of a word `(?!\S)`. For the character, write `\$`"
                    .to_owned(),
                r"\<" | r"\>" => format!("for the character, write `{}`", &text[1..]),
                _ => format!("remove it: {why}"),
            };
            let here = if matches!(text, "^" | r"\b") { " here" } else { "" };
            let message = format!("a pattern cannot have the anchor `{text}`{here}");
            point(Code::BadRegex, message).help(help)
        }
        MistakeKind::LookAround => {
            point(Code::BadRegex, "a pattern cannot look ahead or behind here".to_owned()).help(
                "only the end of a whole pattern may look ahead, once, as in `(a|b)(?![0-9])`; \
                 otherwise let a callback decide, as in `token RAW = r\"…\" => callback;`",
            )
        }
        MistakeKind::LongLookAhead => {
            point(Code::BadRegex, "a pattern can look ahead by one character only".to_owned()).help(
                "write one character or class here. To tell tokens apart by more than that, \
                 make one of them `#[contextual]`",
            )
        }
        MistakeKind::WideLookAhead => {
            point(Code::BadRegex, "a pattern can look ahead by one byte only".to_owned()).help(
                "write one byte or class of bytes here, outside any `(?u)`. To tell tokens apart \
                 by more than that, make one of them `#[contextual]`",
            )
        }
        MistakeKind::InvalidUtf8 => {
            point(Code::BadRegex, "this pattern can match invalid UTF-8".to_owned())
                .help("put `#[bytes]` on the grammar to parse `&[u8]`, or remove the `(?-u)`")
        }
        MistakeKind::NeedsUnicode => {
            point(Code::BadRegex, "with `#[bytes]`, a class holds bytes, not characters".to_owned())
                .help(
                    r"put the class inside `(?u:…)` to match UTF-8, or write bytes such as `\xe9`",
                )
        }
        MistakeKind::InFragment => {
            point(Code::BadRegex, "a fragment cannot test what stands around it".to_owned())
                .help(r"move the `^`, `\b` or look-ahead to the token that uses it")
        }
        MistakeKind::BadReference => point(Code::BadRegex, "expected a fragment's name".to_owned())
            .help("use a fragment as `(?&NAME)`"),
        MistakeKind::TooDeep => point(
            Code::ScannerTooLarge,
            format!("this pattern nests more than {PATTERN_DEPTH} levels deep"),
        ),
        MistakeKind::Other(reason) => {
            let diagnostic = point(Code::BadRegex, format!("invalid regex: {reason}"));
            match text {
                "(" | ")" | "[" | "{" | "*" | "+" | "?" => {
                    diagnostic.help(format!("for the character itself, write `\\{text}`"))
                }
                _ => diagnostic,
            }
        }
    }
}

pub(crate) fn unknown_fragment(
    grammar: &Grammar,
    source: &RegexSource<'_>,
    at: Range<usize>,
    name: &str,
) -> Diagnostic {
    let diagnostic =
        source.point(Code::UndefinedName, at, format!("no fragment is named `{name}`"));
    if grammar.tokens.iter().any(|token| token.name == name) {
        return diagnostic.help(format!(
            "`{name}` is a token: move its pattern into a `fragment`, and use that in both"
        ));
    }
    let names: Vec<&str> = grammar.fragments.iter().map(|fragment| &*fragment.name).collect();
    diagnostic.help(match nearest(name, &names) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("declare it: `fragment {name} = r\"…\";`"),
    })
}

pub(crate) fn cycle(
    grammar: &Grammar,
    source: &RegexSource<'_>,
    at: Range<usize>,
    fragments: &[usize],
) -> Diagnostic {
    let mut names = Vec::new();
    for &fragment in fragments {
        names.push(grammar.fragments[fragment].name.as_str());
    }
    names.push(names[0]);
    source
        .point(Code::FragmentCycle, at, format!("fragment `{}` refers to itself", names[0]))
        .with(Heading::Why, names.join(" -> "))
        .help("repeat with `*` or `+`; what nests needs a rule, or a token with a callback")
}

pub(crate) fn empty(token: &Token) -> Diagnostic {
    let message = format!("{} matches the empty text", describe(token));
    let help = match token.pattern {
        Pattern::Literal { .. } => "write the empty alternative as `()`",
        _ if token.skip => "make it match at least one character, as with `+` for `*`",
        _ => {
            "make it match at least one character, as with `+` for `*`, \
             and put a `?` after the token where it may be missing"
        }
    };
    Diagnostic::new(Code::EmptyToken, pattern_place(token), message).help(help)
}

pub(crate) fn too_large(grammar: &Grammar, TooLarge { token, limit }: TooLarge) -> Diagnostic {
    let limit = match limit {
        Limit::Size => format!("its patterns have more than {PATTERN_SIZE} parts when written out"),
        Limit::States => format!("it needs more than {SCANNER_STATES} states"),
        Limit::Cells => format!("its table needs more than {SCANNER_CELLS} entries"),
        Limit::Steps => format!("it takes more than {SCANNER_STEPS} steps to build"),
    };
    let token = &grammar[token];
    let message = format!("{} makes the scanner too large: {limit}", describe(token));
    Diagnostic::new(Code::ScannerTooLarge, pattern_place(token), message).help(
        "counts such as `{1000}` are written out, and `.*a.{20}` must remember 20 characters. \
         Match more loosely, and check the rest in an action or a callback",
    )
}
