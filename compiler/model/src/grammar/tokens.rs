//! What the scanner looks for: tokens, skips, fragments and modes.
//!
//! A token is declared, as in `token NUM = r"[0-9]+";`, or is a *literal* that a rule writes in
//! quotes, as in `"+"`. A *skip* is a token that the scanner drops. A *fragment* is a named piece
//! of a regex. A *mode* is a set of tokens that the scanner can switch to, as inside a string.

use super::{ModeId, Place, Rust, TokenId};

#[derive(Clone, Debug)]
pub struct Token {
    /// As messages show it: `"+"` in its quotes, `NUM`, or `end of input`. A skip is `skip`.
    pub name: String,
    /// The place of the declared name, the `skip`, or the literal's first use.
    pub place: Place,
    pub pattern: Pattern,
    /// What its regex spells out. This is empty for any other pattern.
    pub fixed: FixedText,
    /// Whether it is declared by `skip`, so that no rule ever sees it.
    pub skip: bool,
    pub mode: ModeId,
    pub effect: Option<Effect>,
    /// `#[label("…")]`
    pub label: Option<String>,
    /// The literals that `soft` lets count as this token.
    pub soft_keywords: Vec<TokenId>,
    /// Whether `split` names it, so that a rule may take only its start, as `>` from `>>`.
    pub split: bool,
    /// Whether it is looked for only where the parser can take it.
    pub contextual: bool,
}

impl Token {
    /// A token of the main mode, with nothing special about it.
    pub fn new(name: String, place: Place, pattern: Pattern) -> Token {
        Token {
            name,
            place,
            pattern,
            fixed: FixedText::default(),
            skip: false,
            mode: ModeId::MAIN,
            effect: None,
            label: None,
            soft_keywords: Vec::new(),
            split: false,
            contextual: false,
        }
    }

    /// Its text, if rules write it in quotes.
    pub fn literal(&self) -> Option<&str> {
        match &self.pattern {
            Pattern::Literal { text, .. } => Some(text),
            Pattern::External { literal, .. } => literal.as_deref(),
            Pattern::Regex { .. } | Pattern::Layout(_) | Pattern::None => None,
        }
    }

    /// Whether the scanner finds it by a literal or a regex.
    pub fn is_matched(&self) -> bool {
        matches!(self.pattern, Pattern::Literal { .. } | Pattern::Regex { .. })
    }

    /// Whether `indent` makes it of the lines.
    pub fn is_layout(&self) -> bool {
        matches!(self.pattern, Pattern::Layout(_))
    }

    /// The one text that it matches, up to letter case, whether it is a literal or a regex.
    pub fn only_text(&self) -> Option<&str> {
        self.literal().or(self.fixed.is_whole.then_some(self.fixed.text.as_str()))
    }
}

/// The characters that every match of a regex has, in order: `(` for `[a-z]+\(`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FixedText {
    pub text: String,
    /// Whether a match has nothing else.
    pub is_whole: bool,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Literal {
        text: String,
        ignore_case: bool,
    },
    Regex {
        source: String,
        place: Place,
    },
    /// `NAME = pattern => value;` or `"literal" = pattern;` in an `extern` block.
    External {
        literal: Option<String>,
        pattern: Rust,
        value: Option<Rust>,
    },
    /// Made by the lines of the input, and declared by `indent`.
    Layout(Layout),
    /// Never scanned: the end of input, or the stand-in for a name that is not defined.
    None,
}

/// The tokens of `indent NEWLINE INDENT DEDENT;`. They follow each other in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Newline,
    Indent,
    Dedent,
    /// A skip without a name, for the line breaks and margins that make no token.
    Blank,
}

/// What follows a token's `=>`.
#[derive(Clone, Debug)]
pub enum Effect {
    Callback(Rust),
    Push(ModeId),
    Pop,
}

#[derive(Clone, Debug)]
pub struct Fragment {
    pub name: String,
    pub place: Place,
    pub source: String,
    pub source_place: Place,
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: String,
    pub place: Place,
}
