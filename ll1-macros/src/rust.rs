//! Looks into the author's Rust, and fills in what a grammar adds to it.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// What an action or a condition asks of the parser.
#[derive(Clone, Copy, Default)]
pub struct Needs {
    pub span: bool,
    pub text: bool,
    /// It has a `?` or a `return`, or a macro that could hide one.
    pub may_fail: bool,
    /// It has a word of [`DIVERGING`].
    pub may_diverge: bool,
    /// It has a `return`, `break` or `continue`, which must not reach the parser around it.
    pub may_jump: bool,
}

const DIVERGING: [&str; 8] =
    ["panic", "todo", "unimplemented", "unreachable", "return", "bail", "exit", "abort"];

/// `code` with the variables `span` and `text` in place of `span!()` and `text!()`.
pub fn with_span_and_text(code: TokenStream, needs: &mut Needs) -> TokenStream {
    let trees: Vec<TokenTree> = code.into_iter().collect();
    let mut filled: Vec<TokenTree> = Vec::with_capacity(trees.len());
    let mut rest = &trees[..];
    while let [tree, after @ ..] = rest {
        rest = after;
        needs.may_jump |= matches!(tree, TokenTree::Ident(word) if word == "return" || word == "break" || word == "continue");
        needs.may_diverge |= matches!(tree, TokenTree::Ident(word) if DIVERGING.contains(&word.to_string().as_str()));
        filled.push(match (tree, after) {
            (
                TokenTree::Ident(name),
                [TokenTree::Punct(bang), TokenTree::Group(arguments), after @ ..],
            ) if bang.as_char() == '!' => {
                let ours = (name == "span" || name == "text")
                    && arguments.stream().is_empty()
                    && !ends_with_path(&filled);
                if ours {
                    *(if name == "span" { &mut needs.span } else { &mut needs.text }) = true;
                    rest = after;
                    Ident::new(&name.to_string(), Span::mixed_site().located_at(name.span())).into()
                } else {
                    needs.may_fail = true;
                    tree.clone()
                }
            }
            (TokenTree::Group(group), _) => {
                refilled(group, with_span_and_text(group.stream(), needs)).into()
            }
            _ => {
                needs.may_fail |= matches!(tree, TokenTree::Punct(mark) if mark.as_char() == '?')
                    || matches!(tree, TokenTree::Ident(word) if word == "return");
                tree.clone()
            }
        });
    }
    filled.into_iter().collect()
}

fn ends_with_path(trees: &[TokenTree]) -> bool {
    matches!(trees, [.., TokenTree::Punct(a), TokenTree::Punct(b)] if a.as_char() == ':' && b.as_char() == ':')
}

/// `code` with `replace` applied to each identifier that does not continue a path or name a field.
pub fn substituted(
    code: TokenStream,
    replace: &dyn Fn(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let mut filled: Vec<TokenTree> = Vec::new();
    for tree in code {
        let free = !ends_with_path(&filled)
            && !matches!(filled.last(), Some(TokenTree::Punct(dot)) if dot.as_char() == '.');
        match &tree {
            TokenTree::Group(group) => {
                filled.push(refilled(group, substituted(group.stream(), replace)).into())
            }
            TokenTree::Ident(name) if free => match replace(name) {
                Some(tokens) => filled.push(Group::new(Delimiter::None, tokens).into()),
                None => filled.push(tree),
            },
            _ => filled.push(tree),
        }
    }
    filled.into_iter().collect()
}

/// A type with `'input` for each lifetime that it leaves out. One with a function type in it stays
/// as it is, since elision means something else there.
pub fn borrowing_input(ty: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = ty.clone().into_iter().collect();
    let is_mark = |index: usize, wanted: char| matches!(trees.get(index), Some(TokenTree::Punct(mark)) if mark.as_char() == wanted);
    let mut filled = TokenStream::new();
    for (index, tree) in trees.iter().enumerate() {
        filled.extend(match tree {
            TokenTree::Ident(word) if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|f| word == f) => {
                return ty;
            }
            TokenTree::Ident(word) if word == "_" && index > 0 && is_mark(index - 1, '\'') => {
                quote!(input)
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                refilled(group, borrowing_input(group.stream())).into_token_stream()
            }
            _ if is_mark(index, '&') && !is_mark(index + 1, '\'') => quote!(#tree 'input),
            _ => tree.into_token_stream(),
        });
    }
    filled
}

/// `group` with other contents.
pub fn refilled(group: &Group, contents: TokenStream) -> Group {
    let mut refilled = Group::new(group.delimiter(), contents);
    refilled.set_span(group.span());
    refilled
}

/// The statements of an action, and the place of its braces.
pub fn unbraced(action: TokenStream) -> (TokenStream, Span) {
    let mut trees = action.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(TokenTree::Group(group)), None) if group.delimiter() == Delimiter::Brace => {
            (group.stream(), group.span())
        }
        (Some(TokenTree::Group(group)), None) if group.delimiter() == Delimiter::None => {
            unbraced(group.stream())
        }
        _ => (action, Span::call_site()),
    }
}

/// `code` as if the macro had written it, so that lints pass it by.
pub fn as_generated(code: TokenStream) -> TokenStream {
    let respan = |mut tree: TokenTree| {
        match &tree {
            TokenTree::Group(group) => tree = refilled(group, as_generated(group.stream())).into(),
            TokenTree::Ident(name) if name == "$crate" => return tree,
            _ => {}
        }
        tree.set_span(Span::mixed_site().located_at(tree.span()));
        tree
    };
    code.into_iter().map(respan).collect()
}
