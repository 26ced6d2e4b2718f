//! What each `#[when]` depends on, and which actions can change that.
//!
//! An error must not expect a token that a false condition rules out, even in a rule that the parser
//! never entered. So the engine has such conditions run after the fact, which is sound only if they
//! read nothing that would have been different there.

use crate::program::Reads;
use ll1_model::{AltId, Grammar, Parameter, Rust, SymbolId, SymbolKind};
use proc_macro2::{TokenStream, TokenTree};

/// A type that is made of these alone has no state that an action could change.
const PLAIN_TYPES: [&str; 18] = [
    "bool", "char", "str", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64",
    "i128", "isize", "f32", "f64", "Option",
];

pub struct Conditions<'g> {
    grammar: &'g Grammar,
    /// By alternative.
    reads: Vec<Option<Reads>>,
    /// The parameters that can change, and that some condition reads.
    state: Vec<String>,
}

impl<'g> Conditions<'g> {
    pub fn new(grammar: &'g Grammar) -> Conditions<'g> {
        let state = grammar.header.parameters.iter().filter(|it| is_state(grammar, it));
        let mut conditions = Conditions {
            grammar,
            reads: vec![None; grammar.alternatives.len()],
            state: state.map(|parameter| parameter.name.to_string()).collect(),
        };
        for rule in &grammar.rules {
            for &alt in &rule.alternatives {
                conditions.visit_alternative(alt, &mut Vec::new());
            }
        }
        conditions
    }

    /// `None` if `alt` has no condition.
    pub fn reads(&self, alt: AltId) -> Option<Reads> {
        self.reads[alt.index()]
    }

    /// Whether the action of `alt` may change what some condition reads.
    pub fn has_effect(&self, alt: AltId) -> bool {
        self.grammar[alt].action.as_ref().is_some_and(|action| self.mentions_state(action))
    }

    fn mentions_state(&self, code: &Rust) -> bool {
        self.state.iter().any(|name| code.mentions(name))
    }

    /// `scope` holds the names of the bindings to the left of the alternative's group.
    fn visit_alternative(&mut self, alt: AltId, scope: &mut Vec<&'g str>) {
        let alternative = &self.grammar[alt];
        if let Some(condition) = &alternative.when {
            self.reads[alt.index()] = Some(if reads_next_token(condition.tokens.clone()) {
                Reads::NextToken
            } else if scope.iter().any(|name| condition.mentions(name)) {
                Reads::Bindings
            } else if self.mentions_state(condition) {
                Reads::State
            } else {
                Reads::Constants
            });
        }
        let outer_names = scope.len();
        for item in &alternative.items {
            self.visit_symbol(item.symbol, scope);
            scope.extend(item.names().iter().map(String::as_str));
        }
        scope.truncate(outer_names);
    }

    fn visit_symbol(&mut self, symbol: SymbolId, scope: &mut Vec<&'g str>) {
        if let SymbolKind::Group { alternatives, .. } = &self.grammar[symbol].kind {
            for &alt in alternatives {
                self.visit_alternative(alt, scope);
            }
        } else {
            for child in self.grammar.children(symbol) {
                self.visit_symbol(child, scope);
            }
        }
    }
}

fn is_state(grammar: &Grammar, parameter: &Parameter) -> bool {
    let name = parameter.name.to_string();
    let mentions = |code: &Option<Rust>| code.as_ref().is_some_and(|code| code.mentions(&name));
    if !grammar.alternatives.iter().any(|alt| mentions(&alt.when)) {
        return false;
    }
    let ty = parameter.ty.tokens.to_string();
    let words = ty.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '\'');
    let mut names = words.filter(|word| word.starts_with(char::is_alphabetic));
    if parameter.mutable || names.clone().any(|word| word == "mut") {
        return true;
    }
    // Any other type may hold a `Cell`, but only code that names the parameter can set it.
    let is_named = grammar.alternatives.iter().any(|alt| mentions(&alt.action))
        || grammar.rules.iter().any(|rule| mentions(&rule.recover));
    is_named && !names.all(|word| PLAIN_TYPES.contains(&word))
}

fn reads_next_token(code: TokenStream) -> bool {
    let trees: Vec<TokenTree> = code.into_iter().collect();
    trees.iter().enumerate().any(|(index, tree)| match (tree, trees.get(index + 1)) {
        (TokenTree::Group(group), _) => reads_next_token(group.stream()),
        (TokenTree::Ident(name), Some(TokenTree::Punct(bang))) => {
            bang.as_char() == '!' && (name == "span" || name == "text")
        }
        _ => false,
    })
}
