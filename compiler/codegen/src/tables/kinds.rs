//! The enum of `#[tree(Kind)]`.

use crate::names::{camel_case, generated, generated_visibility};
use crate::scanner::token_spelling;
use ll1_model::collections::{Map, Set};
use ll1_plan::program::Program;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

const ERROR: usize = 0;
const SKIP: usize = 1;

pub struct Kinds<'a> {
    program: &'a Program,
    name: &'a Ident,
    /// Each with its documentation.
    variants: Vec<(Ident, String)>,
    taken_names: Set<String>,
    /// The variant of each of the runtime's kinds: tokens, errors, then rules.
    table: Vec<usize>,
}

impl<'a> Kinds<'a> {
    /// `None` without `#[tree]`.
    pub fn new(program: &'a Program) -> Option<Kinds<'a>> {
        let name = program.header.tree.as_ref()?;
        let table = vec![SKIP; program.tokens.len()];
        let mut kinds =
            Kinds { program, name, variants: Vec::new(), taken_names: Set::default(), table };
        kinds.add("Error", "", "Text that recovery dropped.".into());
        kinds.add("Skip", "", "Text that a `skip` without a label matched.".into());
        kinds.table.push(ERROR);
        // Instances of a template share its variant, and so do skips with one label.
        let mut shared = Map::default();
        for rule in &program.rules {
            if rule.is_guard {
                kinds.table.push(ERROR);
                continue;
            }
            let name = rule.node_name();
            let add = || kinds.add(name, "Rule", format!("The rule {}.", code_span(name)));
            let variant = *shared.get_or_insert_with((name, "Rule"), add);
            kinds.table.push(variant);
        }
        let mut tokens: Vec<_> = program.tokens.iter().enumerate().skip(1).collect();
        tokens.sort_by_key(|(_, token)| (token.skip, token.literal().is_some()));
        for (kind, token) in tokens {
            let docs = format!("The token {}.", code_span(&token.name));
            kinds.table[kind] = match (token.literal(), &token.label) {
                (_, None) if token.skip => SKIP,
                (_, Some(label)) if token.skip => {
                    *shared.get_or_insert_with((label, "Skip"), || {
                        let noun =
                            label.strip_prefix("a ").or(label.strip_prefix("an ")).unwrap_or(label);
                        kinds.add(
                            &token_spelling(noun),
                            "Skip",
                            "Text that a labelled `skip` matched.".into(),
                        )
                    })
                }
                (Some(text), _) => kinds.add(&token_spelling(text), "Literal", docs),
                (None, _) => kinds.add(&token.name, "Token", docs),
            };
        }
        Some(kinds)
    }

    /// A name that is taken gets `suffix`, and then a number.
    fn add(&mut self, name: &str, suffix: &str, docs: String) -> usize {
        let base = camel_case(name);
        let numbered = (2..).map(|number| format!("{base}{suffix}{number}"));
        let mut names = [base.clone(), format!("{base}{suffix}")].into_iter().chain(numbered);
        let name = names
            .find(|name| name != "Self" && !self.taken_names.contains(name))
            .unwrap_or_default();
        self.variants.push((Ident::new(&name, Span::call_site()), docs));
        self.taken_names.insert(name);
        self.variants.len() - 1
    }

    /// It stands beside the grammar's struct.
    pub fn definition(&self) -> TokenStream {
        let visibility = generated_visibility(&self.program.header.visibility);
        let name = generated(self.name);
        let variants = self.variants.iter().map(|(variant, docs)| quote!(#[doc = #docs] #variant));
        quote! {
            /// What a node of a syntax tree is: a rule, a token, skipped text or an error.
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
                ::core::hash::Hash,
            )]
            #[repr(u16)]
            #visibility enum #name { #(#variants),* }
        }
    }

    /// `static __KINDS`, for the runtime's trees.
    pub fn items(&self, krate: &TokenStream) -> TokenStream {
        let name = self.name;
        let table = self.table.iter().map(|&variant| &self.variants[variant].0);
        let variants = self.variants.iter().map(|(variant, _)| variant);
        quote! {
            static __KINDS: &[#name] = &[#(#name::#table),*];
            #krate::__private::rowan_language!(#name, [#(#name::#variants),*]);
        }
    }
}

/// Markdown that shows `text` as it is.
fn code_span(text: &str) -> String {
    let fence = "`".repeat(text.matches('`').count() + 1);
    format!("{fence}{text}{fence}")
}
