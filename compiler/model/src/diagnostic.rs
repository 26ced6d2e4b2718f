//! What is wrong with a grammar, as data.
//!
//! The macro shows a fault through rustc, and the command draws it itself or writes it as JSON. So
//! a [`Diagnostic`] has no layout. It holds a code such as `L005`, a message such as "`exp` is not
//! defined", a place, and notes such as "did you mean `expr`?".

use crate::Place;

macro_rules! catalogue {
    ($($name:ident = $code:literal,)*) => {
        /// The kind of a diagnostic. Its code is stable, and has an entry in `docs/errors.md`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Code {
            $($name,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$name,)*];

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Code::$name => $code,)*
                }
            }
        }
    };
}

catalogue! {
    // Reading and names.
    Syntax = "L001",
    OtherNotation = "L002",
    MissingSemicolon = "L003",
    BadAttribute = "L004",
    UndefinedName = "L005",
    DuplicateName = "L006",
    NoEntryPoint = "L007",
    BadEntryPoint = "L008",
    BadOperator = "L009",
    BadTemplate = "L010",
    BadSoftOrSplit = "L011",
    ExternMisuse = "L012",
    TreeMisuse = "L013",
    GrammarTooLarge = "L014",
    BadGuard = "L015",
    StreamMisuse = "L016",
    BytesMisuse = "L017",

    // Tokens.
    BadRegex = "L101",
    EmptyToken = "L102",
    HiddenToken = "L103",
    FragmentCycle = "L104",
    ScannerTooLarge = "L105",

    // The proof.
    FirstFirst = "L201",
    FirstFollow = "L202",
    TwoEmpty = "L203",
    RepetitionExit = "L204",
    LeftRecursion = "L205",
    EmptyRepetition = "L206",
    EndlessRule = "L207",
    UnreachableAlternative = "L208",
    CannotRewrite = "L209",

    // Warnings.
    UnusedRule = "W001",
    UnusedToken = "W002",
    CutShort = "W003",
    DeadPart = "W004",
    CutOff = "W005",
    StrayToken = "W006",
    Misread = "W007",
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub code: Code,
    /// One line, in plain words.
    pub message: String,
    pub place: Place,
    /// Other places that take part, each with a short label.
    pub related: Vec<(Place, String)>,
    /// These are shown under the message, in order. A text may have several lines.
    pub notes: Vec<(Heading, String)>,
}

/// Puts diagnostics in source order. Those that start at one place keep their order.
pub fn sort_by_start(diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.place.first);
}

/// The word that is shown before a note.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    Note,
    Example,
    Why,
    Help,
}

impl Heading {
    pub fn as_str(self) -> &'static str {
        match self {
            Heading::Note => "note",
            Heading::Example => "example",
            Heading::Why => "why",
            Heading::Help => "help",
        }
    }
}

impl Diagnostic {
    pub fn new(code: Code, place: Place, message: impl Into<String>) -> Diagnostic {
        Diagnostic { code, message: message.into(), place, related: Vec::new(), notes: Vec::new() }
    }

    pub fn related(mut self, place: Place, label: impl Into<String>) -> Diagnostic {
        self.related.push((place, label.into()));
        self
    }

    pub fn with(mut self, heading: Heading, text: impl Into<String>) -> Diagnostic {
        self.notes.push((heading, text.into()));
        self
    }

    pub fn help(self, text: impl Into<String>) -> Diagnostic {
        self.with(Heading::Help, text)
    }

    pub fn is_error(&self) -> bool {
        !self.code.as_str().starts_with('W')
    }
}
