//! Keeps the bindings of a template that is expanded in place apart from those around its use.
//!
//! Take `twice!(x) ::= n:NUM x x;`, used as `n:ID twice!("a" { f(n) })`. The author means the `ID`,
//! but once the template is expanded, Rust would take the template's `n`. That is called *capture*,
//! and it is refused.

use super::Resolver;
use super::templates::Scope;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::{Binding, Place, Rust, formatted_names};
use proc_macro2::{Spacing, TokenStream, TokenTree};

/// A binding that is visible where the resolver now is.
pub(super) struct VisibleBinding<'a> {
    name: &'a str,
    place: Place,
    scope: Scope,
}

impl<'a> Resolver<'a> {
    /// Makes the names of `binding` visible, and gives the binding as the grammar keeps it.
    pub(super) fn bind(&mut self, binding: &'a Binding, scope: Scope) -> Binding {
        let place = binding.pattern.place;
        for name in &binding.names {
            self.bindings.push(VisibleBinding { name, place, scope });
        }
        Binding { pattern: self.in_scope(&binding.pattern, scope), names: binding.names.clone() }
    }

    /// An action or a condition, checked for names that a binding of another scope would take.
    pub(super) fn code(&mut self, code: &Rust, scope: Scope) -> Rust {
        if self.expansion.has_begun() && self.bindings.iter().any(|bound| bound.scope != scope) {
            for name in free_names(&code.tokens) {
                let innermost = self.bindings.iter().rfind(|bound| bound.name == name);
                if let Some(bound) = innermost.filter(|bound| bound.scope != scope) {
                    let message =
                        format!("`{name}` here would mean a binding across a template's boundary");
                    let error = Diagnostic::new(Code::BadTemplate, code.place, message)
                        .related(bound.place, format!("this binding would capture `{name}`"))
                        .help("rename one of the two");
                    self.report(error);
                }
            }
        }
        self.in_scope(code, scope)
    }
}

/// The variables that `code` may use without declaring them itself.
fn free_names(code: &TokenStream) -> Vec<String> {
    let (mut used, mut declared) = (Vec::new(), Vec::new());
    let mut pending = vec![(code.clone(), false)];
    while let Some((stream, mut in_pattern)) = pending.pop() {
        let trees: Vec<TokenTree> = stream.into_iter().collect();
        let punct = |index: usize| match trees.get(index) {
            Some(TokenTree::Punct(punct)) => Some((punct.as_char(), punct.spacing())),
            _ => None,
        };
        let mut in_closure_head = false;
        for (index, tree) in trees.iter().enumerate() {
            let back = |distance| punct(index.checked_sub(distance)?);
            let (before, earlier) = (back(1), back(2));
            match tree {
                TokenTree::Group(group) => pending.push((group.stream(), in_pattern)),
                TokenTree::Literal(literal) => {
                    used.append(&mut formatted_names(&literal.to_string()))
                }
                TokenTree::Punct(sign) => match sign.as_char() {
                    '|' if in_closure_head => (in_closure_head, in_pattern) = (false, false),
                    '|' if index == 0 || matches!(before, Some((',' | '=', _))) => {
                        (in_closure_head, in_pattern) = (true, true);
                    }
                    '=' | ';' => in_pattern = false,
                    _ => {}
                },
                TokenTree::Ident(word) => {
                    let word = word.to_string().trim_start_matches("r#").to_owned();
                    // A field, a lifetime, a part of a path or a macro is no variable, but `..x`
                    // is.
                    let is_member = match (earlier, before) {
                        (Some(('.', _)), Some(('.', _))) => false,
                        (_, Some(('.' | '\'', _))) | (Some((':', _)), Some((':', _))) => true,
                        _ => matches!(punct(index + 1), Some((':', _) | ('!', Spacing::Alone))),
                    };
                    match word.as_str() {
                        "let" | "for" => in_pattern = true,
                        "in" => in_pattern = false,
                        _ if in_pattern => declared.push(word),
                        _ if is_member => {}
                        _ => used.push(word),
                    }
                }
            }
        }
    }
    used.retain(|name| !declared.contains(name));
    used
}
