//! The author's Rust, which the grammar carries without parsing it.
//!
//! Parsing an action such as `{ a + b }` would take all of `syn`, which every user would have to
//! build. So it stays a stream of tokens, and questions about it are answered from the tokens.

use super::{Place, SymbolId};
use proc_macro2::{TokenStream, TokenTree};

/// Rust that the author wrote: a type, a pattern, a path, a condition or an action.
#[derive(Clone, Debug, Default)]
pub struct Rust {
    /// An action keeps its braces. Take them apart only with [`crate::metavariables::trees`].
    pub tokens: TokenStream,
    pub place: Place,
    /// Whether a `macro_rules!` has put a fragment, such as an `$e:expr`, somewhere in it.
    pub has_metavariable: bool,
    /// Inside a template: each type parameter, and the argument whose type it stands for.
    pub type_arguments: Box<[(String, SymbolId)]>,
}

impl Rust {
    /// Whether `name` occurs in it: as an identifier, or in a format string.
    pub fn mentions(&self, name: &str) -> bool {
        let name = name.trim_start_matches("r#");
        let mut pending: Vec<TokenTree> = self.tokens.clone().into_iter().collect();
        while let Some(tree) = pending.pop() {
            let names = match tree {
                TokenTree::Group(group) => {
                    pending.extend(group.stream());
                    continue;
                }
                TokenTree::Ident(ident) => vec![ident.to_string()],
                TokenTree::Literal(literal) => formatted_names(&literal.to_string()),
                TokenTree::Punct(_) => continue,
            };
            if names.iter().any(|found| found.trim_start_matches("r#") == name) {
                return true;
            }
        }
        false
    }
}

/// The variables that `literal` would capture as a format string: all three in `"{a:>b$.c$}"`.
pub fn formatted_names(literal: &str) -> Vec<String> {
    let mut names = Vec::new();
    for rest in literal.replace("{{", "").split('{').skip(1) {
        let Some(end) = rest.find(['}', ':']) else { continue };
        names.push(rest[..end].trim().to_owned());
        let options = rest[end..].split_once('}').map_or(&rest[end..], |(options, _)| options);
        for (dollar, _) in options.match_indices('$') {
            let is_sign = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && c != '_';
            let before = &options[..dollar];
            let count = before.rsplit_once(is_sign).map_or(before, |(_, count)| count);
            // The `0` of `{n:0width$}` is a flag.
            names.push(count.trim_start_matches('0').to_owned());
        }
    }
    names
}
