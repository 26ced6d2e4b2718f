//! Flattens the macro's input into one list of *lexemes*.
//!
//! Rust hands a macro trees of tokens. As a list, `a (b)` is the four lexemes `a`, `(`, `b` and
//! `)`. A position is then one number, which is cheap to copy when looking ahead and is what a
//! [`ll1_model::Place`] holds. No depth of brackets can overflow the stack here.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

pub(super) struct Lexeme {
    pub kind: LexemeKind,
    /// For a bracket, this is the whole group.
    pub tree: TokenTree,
    /// The metavariables that begin here, innermost first, each with the index after its end.
    pub metavariables: Vec<(TokenTree, usize)>,
}

pub(super) enum LexemeKind {
    Word(String),
    Punct(char),
    Literal,
    /// An opening bracket, with the index of its `Close`.
    Open(Delimiter, usize),
    Close,
}

/// The lexemes, and the span of each. A metavariable of `macro_rules!` arrives as a group without
/// delimiters. That gets no lexemes of its own, but the first lexeme in it remembers it.
pub(super) fn flatten(input: TokenStream) -> (Vec<Lexeme>, Vec<Span>) {
    let mut lexemes: Vec<Lexeme> = Vec::new();
    let mut spans = Vec::new();
    let mut open: Vec<(_, Option<(Group, usize)>)> = vec![(input.into_iter(), None)];
    while let Some((trees, _)) = open.last_mut() {
        let here = lexemes.len();
        let Some(tree) = trees.next() else {
            let Some((_, Some((group, first)))) = open.pop() else { break };
            if group.delimiter() != Delimiter::None {
                lexemes[first].kind = LexemeKind::Open(group.delimiter(), here);
                spans.push(group.span_close());
                let (kind, tree) = (LexemeKind::Close, group.into());
                lexemes.push(Lexeme { kind, tree, metavariables: Vec::new() });
            } else if let Some(lexeme) = lexemes.get_mut(first) {
                lexeme.metavariables.push((group.into(), here));
            }
            continue;
        };
        let (kind, span) = match &tree {
            TokenTree::Ident(word) => (LexemeKind::Word(word.to_string()), word.span()),
            TokenTree::Punct(punct) => (LexemeKind::Punct(punct.as_char()), punct.span()),
            TokenTree::Literal(literal) => (LexemeKind::Literal, literal.span()),
            TokenTree::Group(group) => {
                open.push((group.stream().into_iter(), Some((group.clone(), here))));
                if group.delimiter() == Delimiter::None {
                    continue;
                }
                // The index is put right when the group closes.
                (LexemeKind::Open(group.delimiter(), here), group.span_open())
            }
        };
        lexemes.push(Lexeme { kind, tree, metavariables: Vec::new() });
        spans.push(span);
    }
    (lexemes, spans)
}
