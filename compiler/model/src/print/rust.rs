//! Prints Rust tokens on one line, spaced as a person would write them.
//!
//! A stream's own `to_string` may give `Vec < & 'a str >` where a message should say
//! `Vec<&'a str>`. The spacing here is a guess from neighbouring tokens. A wrong guess looks odd
//! but means the same.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// The operators of several characters, the longest first.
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
enum Written {
    /// Nothing yet, or something that clings to what follows: `.`, `::`, a prefix operator.
    Clinging,
    /// An infix operator, a separator or a keyword.
    Spaced,
    /// A name with a capital, which `<` follows as a bracket.
    TypeName,
    Operand,
}

/// A pair of brackets whose inside is being printed. A stack of these takes the place of recursion.
struct OpenGroup {
    /// The trees that are still to be printed, the next one last.
    rest: Vec<TokenTree>,
    close: &'static str,
    last: Written,
    /// How many `<` of generic arguments are open.
    angles: usize,
    in_closure_head: bool,
}

impl OpenGroup {
    fn new(tokens: TokenStream, close: &'static str, last: Written) -> OpenGroup {
        let mut rest: Vec<TokenTree> = tokens.into_iter().collect();
        rest.reverse();
        OpenGroup { rest, close, last, angles: 0, in_closure_head: false }
    }

    /// Takes the rest of the operator that begins with `first`.
    fn operator(&mut self, first: &proc_macro2::Punct) -> String {
        let mut run = first.as_char().to_string();
        let mut joint = first.spacing() == Spacing::Joint && !(run == ">" && self.angles > 0);
        for tree in self.rest.iter().rev().take(2) {
            let TokenTree::Punct(next) = tree else { break };
            if !joint {
                break;
            }
            run.push(next.as_char());
            joint = next.spacing() == Spacing::Joint;
        }
        run.truncate(OPERATORS.iter().find(|known| run.starts_with(*known)).map_or(1, |o| o.len()));
        self.rest.truncate(self.rest.len() + 1 - run.len());
        run
    }

    /// Whether a space goes before `operator`, and what it leaves behind.
    fn spacing(&mut self, operator: &str, after_path: bool) -> (bool, Written) {
        let after_operand = matches!(self.last, Written::Operand | Written::TypeName);
        let prefix = (self.last != Written::Clinging, Written::Clinging);
        match operator {
            "," | ";" | ":" => (false, Written::Spaced),
            "?" if after_operand => (false, Written::Operand),
            "." | "::" | ".." | "..=" | "!" => (self.last == Written::Spaced, Written::Clinging),
            "<" if self.last != Written::Operand || after_path => {
                self.angles += 1;
                (self.last == Written::Spaced, Written::Clinging)
            }
            ">" if self.angles > 0 => {
                self.angles -= 1;
                (false, Written::Operand)
            }
            "|" if self.in_closure_head => {
                self.in_closure_head = false;
                (false, Written::Spaced)
            }
            "|" if !after_operand => {
                self.in_closure_head = true;
                prefix
            }
            "'" | "#" | "$" => prefix,
            "&" | "&&" | "*" | "-" | "?" if !after_operand => prefix,
            _ => (self.last != Written::Clinging, Written::Spaced),
        }
    }
}

pub fn rust(tokens: &TokenStream) -> String {
    let mut text = String::new();
    let mut open_groups = vec![OpenGroup::new(tokens.clone(), "", Written::Clinging)];
    while let Some(current) = open_groups.last_mut() {
        let Some(tree) = current.rest.pop() else {
            text += current.close;
            open_groups.pop();
            continue;
        };
        let mut inner = None;
        let apart = current.last != Written::Clinging;
        let (piece, (space, last)) = match tree {
            TokenTree::Literal(literal) => (literal.to_string(), (apart, Written::Operand)),
            TokenTree::Ident(word) => {
                let word = word.to_string();
                let is_lifetime = text.ends_with('\'') && !apart;
                let last = if is_lifetime || KEYWORDS.contains(&word.as_str()) {
                    Written::Spaced
                } else if word.starts_with(char::is_uppercase) {
                    Written::TypeName
                } else {
                    Written::Operand
                };
                (word, (apart, last))
            }
            TokenTree::Punct(first) => {
                let operator = current.operator(&first);
                let (space, last) = current.spacing(&operator, text.ends_with("::"));
                let completes = |known: &&str| {
                    text.ends_with(&known[..1]) && operator.starts_with(&known[1..2])
                };
                // Without a space, `- =` would read as `-=`, and `/ *` as a comment.
                let would_fuse = !matches!(operator.as_str(), ">" | "," | ";")
                    && (OPERATORS.iter().any(completes) || ["//", "/*"].iter().any(completes));
                (operator, (space || would_fuse, last))
            }
            TokenTree::Group(group) => {
                let stream = group.stream();
                let (open, close, space) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")", current.last == Written::Spaced),
                    Delimiter::Bracket => ("[", "]", current.last == Written::Spaced),
                    Delimiter::Brace if stream.is_empty() => ("{", "}", apart),
                    Delimiter::Brace => ("{ ", " }", apart),
                    Delimiter::None => ("", "", apart),
                };
                inner = Some(OpenGroup::new(stream, close, Written::Clinging));
                (open.to_owned(), (space, Written::Operand))
            }
        };
        if space {
            text += " ";
        }
        text += &piece;
        current.last = last;
        if let Some(inner) = inner {
            open_groups.push(inner);
        }
    }
    text
}
