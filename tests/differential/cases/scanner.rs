//! The tokens and skips of a test grammar, and their text for the macro.
//!
//! The *plain* scanner has tokens that blanks keep apart, for grammars that test the parser. A
//! *drawn* scanner has tokens that overlap, such as `NUM`, `TWO` and `FLOAT`, so that what the
//! parser can take decides how a text is read.

use super::features::{Feature, Features};
use fastrand::Rng;

pub const LITERALS: [&str; 20] = [
    "a", "b", "c", "d", "e", "f", "ab", "+", "-", "*", "/", ",", ";", "(", ")", "=", "é", "→",
    "get", ">>",
];

const OVERLAPPING_LITERALS: [&str; 18] = [
    "a", "b", "ab", "a_", "é", "0", ".", "..", "-", "->", "/", "*", ";", "=", ">", ">>", ">=", "#",
];

/// Each has a first byte of its own, which gives the generated scanner another layout.
const DISTINCT_LITERALS: [&str; 10] = ["a", "be", "c", "d", "+", "-", ",", ";", "=", ":"];

/// The name of every skip.
pub const SKIP: &str = "skip";

#[derive(Clone, Debug, Default)]
pub struct Scanner {
    /// In the order written.
    pub declared: Vec<Declared>,
    /// Those that rules may be given.
    pub literals: Vec<&'static str>,
    pub split: Vec<&'static str>,
    /// `#[contextual]` on the grammar.
    pub contextual: bool,
    pub keep_bom: bool,
    pub indent: bool,
}

/// A `token` or a `skip`.
#[derive(Clone, Copy, Debug)]
pub struct Declared {
    pub name: &'static str,
    pub regex: &'static str,
    /// Texts that the regex matches.
    pub samples: &'static [&'static str],
    pub contextual: bool,
    /// Whether the pattern begins with `^`.
    pub starts_line: bool,
    pub ending: Option<Ending>,
    /// Whether it stands in the mode that `OPEN` pushes and `CLOSE` pops.
    pub in_mode: bool,
    pub has_callback: bool,
}

/// What a pattern asks of the next character.
#[derive(Clone, Copy, Debug)]
pub enum Ending {
    WordBoundary,
    Before(&'static str),
    NotBefore(&'static str),
}

const fn token(
    name: &'static str,
    regex: &'static str,
    samples: &'static [&'static str],
) -> Declared {
    let (contextual, starts_line, in_mode, has_callback) = (false, false, false, false);
    Declared { name, regex, samples, contextual, starts_line, ending: None, in_mode, has_callback }
}

const BLANK: Declared = token(SKIP, " ", &[" "]);
const NUM: Declared = token("NUM", "[0-9]+", &["42", "0", "123", "2024"]);

const MODE: [Declared; 4] = [
    token("OPEN", "`", &["`"]),
    Declared { in_mode: true, ..BLANK },
    Declared { in_mode: true, ..token("TEXT", "[^ ']+", &["42", "a>>", "("]) },
    Declared { in_mode: true, ..token("CLOSE", "'", &["'"]) },
];

/// Each shares some texts with `ID`, `NUM`, a literal or a skip.
const OVERLAPPING: [Declared; 11] = [
    token("TWO", "[0-9]{2}", &["42", "01"]),
    token("FLOAT", r"[0-9]+\.[0-9]+", &["0.1", "42.42"]),
    token("HEX", "[0-9a-f]+", &["a", "0b", "42", "ab1"]),
    token("KEY", "[a-z]+(-[a-z]+)*", &["a-b", "x", "get", "x-ab"]),
    token("RE", r"/[^/\r\n]+/", &["/a/", "/ x /", "/*/"]),
    token("TAG", "<[a-z]*>", &["<a>", "<>"]),
    token("SIGNS", "[-=>.]+", &[">>", "-", ">=", "..."]),
    token("FAR", "[a-zλ0-9][a-zλ0-9 ]*→", &["a→", "42 λ x→"]),
    token("QUOTED", r"\.[^.]*\.", &["..", ".a→\n(.", ".0."]),
    token("HASH", "#[a-z]*", &["#", "#ab"]),
    token("MARK", r"\u{feff}x?", &["\u{feff}", "\u{feff}x"]),
];

/// These would take most of any input, unless they are contextual.
const GREEDY: [Declared; 4] = [
    token("REST", r"[^ \t\r\n][^\r\n;]*", &["a b", "42", "x # >>"]),
    token("CHUNK", r"[^;()<>\r\n]+", &[" a", "x ", " ", "0.1"]),
    token("ONE", r"[^\r\n]", &["a", "4", ">", "λ", " "]),
    token("SPACE", " +", &[" ", "  "]),
];

const LINE_BREAK: Declared = token("NL", r"\r?\n", &["\n", "\r\n"]);

const BLANKS: [Declared; 4] = [
    BLANK,
    token(SKIP, r"[ \t]+", &[" ", "  ", "\t"]),
    token(SKIP, r"[ \r\n]+", &[" ", " ", "  ", "\n"]),
    token(SKIP, r" |\\\n", &[" ", " ", "\\\n"]),
];

pub const BLOCK_COMMENT: Declared = token(SKIP, r"(?s)/\*.*?\*/", &["/* a */", "/*\n*/"]);

const BREAK: Declared = token(SKIP, r"\r\n?|\n", &["\n", "\r", "\r\n"]);

const OTHER_SKIPS: [Declared; 4] = [
    BLOCK_COMMENT,
    token(SKIP, r"#[^\r\n]*", &["#a\n", "# 42\n"]),
    token(SKIP, r"//[^\r\n]*\n", &["// a\n"]),
    BREAK,
];

/// Tokens of which one can take the start of another's text.
pub const RIVALS: [&[&str]; 6] = [
    &["NUM", "TWO", "FLOAT", "HEX", "0", "REST", "ONE"],
    &["ID", "KEY", "HEX", "FAR", "a", "ab", "get", "REST", "CHUNK"],
    &[">", ">>", ">=", ">>=", "SIGNS"],
    &[">", ">>"],
    &["/", "RE", "REST", "ONE"],
    &["-", "->", "SIGNS", "CHUNK"],
];

/// A guard on lines needs skipped text that has some.
fn line_skips(wanted: &Features) -> &'static [Declared] {
    let has_guard = wanted.contains(&Feature::SameLine) || wanted.contains(&Feature::NewLine);
    if has_guard { &[BREAK, BLOCK_COMMENT] } else { &[] }
}

impl Scanner {
    pub fn plain(wanted: &Features) -> Scanner {
        let mut declared = vec![BLANK, token("ID", r"[\p{Greek}g-z]+", &["xλ"]), NUM];
        declared.extend(line_skips(wanted));
        declared.extend(MODE);
        Scanner { declared, literals: LITERALS.into(), split: vec![">>"], ..Scanner::default() }
    }

    pub fn draw(rng: &mut Rng, wanted: &Features) -> Scanner {
        let wants = |feature| wanted.contains(&feature);
        let mut scanner = Scanner {
            contextual: wants(Feature::ContextualGrammar),
            keep_bom: wants(Feature::KeepBom),
            indent: wants(Feature::Indent),
            ..Scanner::default()
        };
        if rng.u8(..6) == 0 {
            scanner.declared = vec![token("ID", "[g-z]+", &["x", "get", "gets"]), NUM];
            scanner.literals = DISTINCT_LITERALS.into();
        } else {
            scanner.draw_overlapping(rng, wants(Feature::ContextualTokens));
        }
        if rng.u8(..8) > 0 {
            scanner.declared.extend(rng.choice(BLANKS));
            let count = rng.usize(..3);
            scanner.declared.extend(rng.choose_multiple(OTHER_SKIPS, count));
        }
        for skip in line_skips(wanted) {
            scanner.declared.retain(|it| it.regex != skip.regex);
            scanner.declared.push(*skip);
        }
        rng.shuffle(&mut scanner.declared);
        if rng.u8(..5) == 0 {
            scanner.declared.extend(MODE);
        }
        if wants(Feature::Split) {
            scanner.split = vec![">>"];
            scanner.split.extend([">=", ">>="].into_iter().filter(|_| rng.bool()));
        }
        for declared in &mut scanner.declared {
            let is_token = declared.name != SKIP;
            declared.contextual |= is_token && wants(Feature::ContextualTokens) && rng.bool();
            let may_call = is_token && !declared.in_mode && !matches!(declared.name, "ID" | "OPEN");
            declared.has_callback = may_call && rng.u8(..12) == 0;
            // The manual does not say where a lazy pattern ends if its context fails.
            let may_look = wants(Feature::Context) && declared.regex != BLOCK_COMMENT.regex;
            if may_look && rng.u8(..if is_token { 3 } else { 6 }) == 0 {
                declared.draw_context(rng);
            }
        }
        scanner
    }

    fn draw_overlapping(&mut self, rng: &mut Rng, marks_tokens: bool) {
        self.literals = rng.choose_multiple(OVERLAPPING_LITERALS, 12);
        self.declared = vec![token("ID", "[a-zλé]+", &["x", "xλ", "ab", "get", "ba"]), NUM];
        self.declared.extend(rng.choose_multiple(OVERLAPPING, 3));
        if marks_tokens || self.contextual {
            let mut greedy = rng.choose_multiple(GREEDY, 1);
            if !self.indent && rng.u8(..3) == 0 {
                greedy.push(LINE_BREAK);
            }
            let contextual = marks_tokens;
            self.declared.extend(greedy.into_iter().map(|it| Declared { contextual, ..it }));
        }
        if !self.indent {
            self.literals.extend(["(", ")"]);
        }
    }

    /// The declared tokens, without skips.
    pub fn named(&self) -> impl Iterator<Item = &Declared> {
        self.declared.iter().filter(|declared| declared.name != SKIP)
    }

    pub fn declares(&self, name: &str) -> bool {
        self.declared.iter().any(|declared| declared.name == name)
    }

    pub fn source(&self) -> String {
        let lines = |in_mode: bool| -> String {
            self.declared.iter().filter(|it| it.in_mode == in_mode).map(Declared::source).collect()
        };
        let mut text = lines(false);
        if self.declares("OPEN") {
            text += &format!("mode text {{\n{}}}\n", lines(true));
        }
        text.extend(self.split.iter().map(|literal| format!("split {literal:?};\n")));
        text + if self.indent { "indent NEWLINE INDENT DEDENT;\n" } else { "" }
    }
}

impl Declared {
    fn draw_context(&mut self, rng: &mut Rng) {
        let classes = ["[a-z]", "[0-9]", " ", r"\.", "[^ ]", "λ", "[^a-z0-9]", "[;>=-]", r"\n"];
        let class = classes[rng.usize(..classes.len())];
        match rng.u8(..8) {
            0 | 1 => self.ending = Some(Ending::WordBoundary),
            2 => self.ending = Some(Ending::Before(class)),
            3..6 => self.ending = Some(Ending::NotBefore(class)),
            6 => self.starts_line = true,
            _ => (self.starts_line, self.ending) = (true, Some(Ending::NotBefore(class))),
        }
    }

    pub fn has_context(&self) -> bool {
        self.starts_line || self.ending.is_some()
    }

    fn source(&self) -> String {
        let mut pattern = self.regex.to_owned();
        if self.has_context() && pattern.contains('|') {
            pattern = format!("({pattern})");
        }
        pattern.insert_str(0, if self.starts_line { "^" } else { "" });
        pattern += &match self.ending {
            None => String::new(),
            Some(Ending::WordBoundary) => r"\b".into(),
            Some(Ending::Before(class)) => format!("(?={class})"),
            Some(Ending::NotBefore(class)) => format!("(?!{class})"),
        };
        let mark = if self.contextual { "#[contextual] " } else { "" };
        match self.name {
            SKIP => format!("skip r\"{pattern}\";\n"),
            "OPEN" => format!("{mark}token OPEN = r\"{pattern}\" => push(text);\n"),
            "CLOSE" => format!("{mark}token CLOSE = r\"{pattern}\" => pop;\n"),
            name if self.has_callback => format!("{mark}token {name} = r\"{pattern}\" => bangs;\n"),
            name => format!("{mark}token {name} = r\"{pattern}\";\n"),
        }
    }
}
