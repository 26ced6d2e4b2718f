//! Reads and writes the little Rust that fixes need.
//!
//! A fix may move an action only if that keeps its meaning, so it asks here whether the action
//! mentions a name or `span!()`. It also writes small actions of its own, such as `{ total = total
//! + x }`.

use ll1_model::{Alternative, Binding, Grammar, Item, RuleId, Rust, SymbolKind};
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

pub fn has_actions(grammar: &Grammar, rule: RuleId) -> bool {
    grammar[rule].alternatives.iter().any(|&alt| !actions(grammar, &grammar[alt]).is_empty())
}

/// The action of `way`, and those of the groups in it.
pub fn actions<'a>(grammar: &'a Grammar, way: &'a Alternative) -> Vec<&'a Rust> {
    let mut found = actions_in(grammar, &way.items);
    found.extend(way.action.as_ref());
    found
}

pub fn actions_in<'a>(grammar: &'a Grammar, items: &[Item]) -> Vec<&'a Rust> {
    let mut found = Vec::new();
    for symbol in grammar.descendants(items.iter().map(|item| item.symbol)) {
        if let SymbolKind::Group { alternatives, .. } = &grammar[symbol].kind {
            for &alt in alternatives {
                found.extend(grammar[alt].action.as_ref());
            }
        }
    }
    found
}

/// Whether an action of `way` may use `name`, if only inside a format string.
pub fn mentions(grammar: &Grammar, way: &Alternative, name: &str) -> bool {
    actions(grammar, way).iter().any(|action| {
        action
            .tokens
            .to_string()
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .any(|word| word == name)
    })
}

/// Whether an action of `way` depends on where the alternative begins.
pub fn uses_extent(way: &Alternative) -> bool {
    let text = way.action.as_ref().map(|action| action.tokens.to_string().replace(' ', ""));
    text.is_some_and(|text| text.contains("span!") || text.contains("text!"))
}

/// The variable of `x:` or `mut x:`.
pub fn variable(binding: &Binding) -> Option<Ident> {
    let tokens: Vec<TokenTree> = binding.pattern.tokens.clone().into_iter().collect();
    match &tokens[..] {
        [TokenTree::Ident(name)] if name != "_" => Some(name.clone()),
        [TokenTree::Ident(prefix), TokenTree::Ident(name)] if prefix == "mut" => Some(name.clone()),
        _ => None,
    }
}

pub fn name(text: &str) -> Ident {
    Ident::new(text, Span::call_site())
}

pub fn binding(variable: &Ident, mutable: bool) -> Option<Binding> {
    let mut tokens = if mutable { alone(name("mut")) } else { TokenStream::new() };
    tokens.extend(alone(variable.clone()));
    let pattern = Rust { tokens, ..Rust::default() };
    Some(Binding { pattern, names: vec![variable.to_string()] })
}

/// `{ variable }`
pub fn giving(variable: &Ident) -> Option<Rust> {
    Some(block(alone(variable.clone())))
}

/// `{ code }`
pub fn action(code: &str) -> Option<Rust> {
    code.parse().ok().map(block)
}

/// `{ variable = action }`
pub fn assigning(variable: &Ident, action: &Rust) -> Rust {
    let mut value = action.tokens.clone();
    if let Some(TokenTree::Group(body)) = action.tokens.clone().into_iter().next() {
        let is_statement = |token: TokenTree| match token {
            TokenTree::Punct(punct) => punct.as_char() == ';',
            TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
            _ => false,
        };
        if !body.stream().is_empty() && !body.stream().into_iter().any(is_statement) {
            value = body.stream();
        }
    }
    let mut body = alone(variable.clone());
    body.extend(alone(Punct::new('=', Spacing::Alone)));
    body.extend(value);
    block(body)
}

fn alone(tree: impl Into<TokenTree>) -> TokenStream {
    TokenStream::from(tree.into())
}

fn block(body: TokenStream) -> Rust {
    Rust { tokens: alone(Group::new(Delimiter::Brace, body)), ..Rust::default() }
}
