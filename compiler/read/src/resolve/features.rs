//! Refuses the features that cannot be used together.
//!
//! With `extern` tokens there is no text, so there can be no `#[tree]`, no `text!()` and no
//! lines for a guard to ask about. A tree is built without running Rust, so `#[tree]` rules out `#[when]`.

use super::Resolver;
use ll1_model::Test;
use ll1_model::diagnostic::{Code, Diagnostic};
use proc_macro2::{TokenStream, TokenTree};

impl Resolver<'_> {
    pub(super) fn check_features(&mut self) {
        let mut errors = Vec::new();
        let has_tree = self.grammar.header.tree.is_some();
        if let Some(external) = &self.grammar.external {
            if has_tree {
                let message = "`#[tree]` cannot be used with `extern` tokens";
                let help =
                    "a tree holds all of the text, which only the grammar's own scanner sees";
                errors.push(Diagnostic::new(Code::TreeMisuse, external.place, message).help(help));
            }
            for guard in self.grammar.alternatives.iter().flat_map(|alt| &alt.guards) {
                if matches!(guard.test, Test::SameLine | Test::NewLine) {
                    let name = guard.test.kind().name();
                    let message = format!("`#[{name}]` has no lines to see with `extern` tokens");
                    let help = "let your lexer make a token of a line break that matters";
                    errors
                        .push(Diagnostic::new(Code::ExternMisuse, guard.place, message).help(help));
                }
            }
            let mut codes = Vec::new();
            for alternative in &self.grammar.alternatives {
                codes.push(alternative.action.as_ref());
                codes.push(alternative.when.as_ref());
            }
            for rule in &self.grammar.rules {
                codes.push(rule.recover.as_ref());
            }
            for code in codes {
                if let Some(code) = code
                    && calls_text(&code.tokens)
                {
                    let message = "`text!()` has no text to give with `extern` tokens";
                    let help = "pass the source as a parameter, and slice it with `span!()`";
                    errors
                        .push(Diagnostic::new(Code::ExternMisuse, code.place, message).help(help));
                }
            }
        }
        for alternative in &self.grammar.alternatives {
            if has_tree && let Some(when) = &alternative.when {
                let message = "`#[when]` cannot be used in a grammar with `#[tree]`";
                let help = "trees are built without running any Rust; \
                    use a guard such as `#[ahead(…)]` or `#[same_line]`, or `#[ordered]`";
                errors.push(Diagnostic::new(Code::TreeMisuse, when.place, message).help(help));
            }
        }
        for error in errors {
            self.report(error);
        }
    }
}

fn calls_text(code: &TokenStream) -> bool {
    let mut pending = vec![code.clone()];
    while let Some(stream) = pending.pop() {
        let trees: Vec<TokenTree> = stream.into_iter().collect();
        for (index, tree) in trees.iter().enumerate() {
            let TokenTree::Group(group) = tree else { continue };
            if let [.., TokenTree::Ident(name), TokenTree::Punct(bang)] = &trees[..index]
                && name == "text"
                && bang.as_char() == '!'
                && group.stream().is_empty()
            {
                return true;
            }
            pending.push(group.stream());
        }
    }
    false
}
