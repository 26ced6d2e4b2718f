//! Rust tokens on one line, spaced as a person would write them.
//!
//! The spacing is a guess from neighbouring tokens. A wrong guess looks odd but means the same.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// Longest first.
const OPERATORS: [&str; 24] = [
    "..=", "...", "<<=", ">>=", "::", "->", "=>", "==", "!=", "<=", ">=", "&&", "||", "+=", "-=",
    "*=", "/=", "%=", "^=", "&=", "|=", "<<", ">>", "..",
];

/// Words after which an operand begins.
const KEYWORDS: [&str; 17] = [
    "as", "break", "const", "dyn", "else", "for", "if", "impl", "in", "let", "match", "move",
    "mut", "ref", "return", "where", "while",
];

/// What was written last, inside one pair of brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    /// Nothing yet, or something that clings to what follows: `.`, `::`, a prefix operator.
    Clinging,
    /// An infix operator, a separator or a keyword.
    Spaced,
    /// A name with a capital, which `<` follows as a bracket.
    TypeName,
    Operand,
}

struct Level {
    /// In reverse.
    rest: Vec<TokenTree>,
    close: &'static str,
    last: Last,
    angles: usize,
    in_closure_head: bool,
}

impl Level {
    fn new(tokens: TokenStream, close: &'static str, last: Last) -> Level {
        let mut rest: Vec<TokenTree> = tokens.into_iter().collect();
        rest.reverse();
        Level { rest, close, last, angles: 0, in_closure_head: false }
    }

    /// Takes the rest of the operator that begins with `first`.
    fn operator(&mut self, first: &proc_macro2::Punct) -> String {
        let mut run = first.as_char().to_string();
        let mut joint = first.spacing() == Spacing::Joint && !(run == ">" && self.angles > 0);
        for tree in self.rest.iter().rev().take(2) {
            let (true, TokenTree::Punct(next)) = (joint, tree) else { break };
            run.push(next.as_char());
            joint = next.spacing() == Spacing::Joint;
        }
        run.truncate(OPERATORS.iter().find(|known| run.starts_with(*known)).map_or(1, |o| o.len()));
        self.rest.truncate(self.rest.len() + 1 - run.len());
        run
    }

    /// Whether a space goes before `operator`, and what it leaves behind.
    fn spacing(&mut self, operator: &str, after_path: bool) -> (bool, Last) {
        let after_operand = matches!(self.last, Last::Operand | Last::TypeName);
        let prefix = (self.last != Last::Clinging, Last::Clinging);
        match operator {
            "," | ";" | ":" => (false, Last::Spaced),
            "?" if after_operand => (false, Last::Operand),
            "." | "::" | ".." | "..=" | "!" => (self.last == Last::Spaced, Last::Clinging),
            "<" if self.last != Last::Operand || after_path => {
                self.angles += 1;
                (self.last == Last::Spaced, Last::Clinging)
            }
            ">" if self.angles > 0 => {
                self.angles -= 1;
                (false, Last::Operand)
            }
            "|" if self.in_closure_head => {
                self.in_closure_head = false;
                (false, Last::Spaced)
            }
            "|" if !after_operand => {
                self.in_closure_head = true;
                prefix
            }
            "'" | "#" | "$" => prefix,
            "&" | "&&" | "*" | "-" | "?" if !after_operand => prefix,
            _ => (self.last != Last::Clinging, Last::Spaced),
        }
    }
}

pub fn rust(tokens: &TokenStream) -> String {
    let mut text = String::new();
    let mut levels = vec![Level::new(tokens.clone(), "", Last::Clinging)];
    while let Some(level) = levels.last_mut() {
        let Some(tree) = level.rest.pop() else {
            text += level.close;
            levels.pop();
            continue;
        };
        let mut inner = None;
        let apart = level.last != Last::Clinging;
        let (piece, (space, last)) = match tree {
            TokenTree::Literal(literal) => (literal.to_string(), (apart, Last::Operand)),
            TokenTree::Ident(word) => {
                let word = word.to_string();
                let last = if KEYWORDS.contains(&word.as_str()) || text.ends_with('\'') && !apart {
                    Last::Spaced
                } else if word.starts_with(char::is_uppercase) {
                    Last::TypeName
                } else {
                    Last::Operand
                };
                (word, (apart, last))
            }
            TokenTree::Punct(first) => {
                let operator = level.operator(&first);
                let (space, last) = level.spacing(&operator, text.ends_with("::"));
                let completes = |known: &&str| {
                    text.ends_with(&known[..1]) && operator.starts_with(&known[1..2])
                };
                let would_fuse = !matches!(operator.as_str(), ">" | "," | ";")
                    && (OPERATORS.iter().any(completes) || ["//", "/*"].iter().any(completes));
                (operator, (space || would_fuse, last))
            }
            TokenTree::Group(group) => {
                let stream = group.stream();
                let (open, close, space) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")", level.last == Last::Spaced),
                    Delimiter::Bracket => ("[", "]", level.last == Last::Spaced),
                    Delimiter::Brace if stream.is_empty() => ("{", "}", apart),
                    Delimiter::Brace => ("{ ", " }", apart),
                    Delimiter::None => ("", "", apart),
                };
                inner = Some(Level::new(stream, close, Last::Clinging));
                (open.to_owned(), (space, Last::Operand))
            }
        };
        text += if space { " " } else { "" };
        text += &piece;
        level.last = last;
        if let Some(inner) = inner {
            levels.push(inner);
        }
    }
    text
}
