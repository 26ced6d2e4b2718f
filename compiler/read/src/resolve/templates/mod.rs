//! Expands the uses of templates.
//!
//! With `braced!(x) ::= "{" x "}";`, the use `braced!(stmt*)` becomes a rule named
//! `braced!(stmt*)`. Such a rule is an *instance*, and all uses with the same arguments share it.
//!
//! Rust in an argument must see the bindings around the use, which a rule of its own could not. So
//! a use with an action or a condition in an argument is expanded *in place*, as a group.

mod arguments;
mod keys;

pub(super) use arguments::{Expansion, Scope};

use super::lower::Site;
use super::names::Meaning;
use super::{Limited, Resolver};
use crate::syntax::{self, Name};
use ll1_model::collections::Set;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::limits;
use ll1_model::{Place, Rust, SymbolId, SymbolKind};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

impl<'a> Resolver<'a> {
    /// The symbol that a use of a template becomes, or `None` once an error has been reported.
    pub(super) fn template_use(
        &mut self,
        name: &'a Name,
        arguments: &'a [syntax::Symbol],
        place: Place,
        site: Site,
    ) -> Limited<Option<SymbolKind>> {
        let Some(definition) = self.template(name, arguments.len(), place) else { return Ok(None) };
        let template = self.definitions[definition].syntax;
        let scope = self.expansion.enter(template, arguments, site, place)?;
        if self.expansion.holds_rust(scope) {
            return self.expand_in_place(definition, place, site.deeper(place)?, scope);
        }
        let instance = self.expansion.instance_name(scope);
        if let Some(&known) = self.expansion.instances.get(&instance) {
            return Ok(Some(SymbolKind::Rule(known)));
        }
        if self.expansion.generation(scope) > limits::TEMPLATE_DEPTH {
            return Err(arguments::endless(template, place));
        }
        let rule = self.add_rule(template, instance.clone());
        self.grammar[rule].template = Some((name.text.clone(), place));
        self.grammar[rule].ty = template.ty.as_ref().map(|ty| self.in_scope(ty, scope));
        self.grammar[rule].recover = template.recover.as_ref().map(|r| self.in_scope(r, scope));
        self.expansion.instances.insert(instance, rule);
        self.expansion.pending.push_back((rule, definition, scope));
        Ok(Some(SymbolKind::Rule(rule)))
    }

    /// The definition of the template `name`, if there is one and it takes `given` arguments.
    fn template(&mut self, name: &'a Name, given: usize, place: Place) -> Option<usize> {
        let text = name.text.as_str();
        let (message, help) = match self.names.get(text) {
            Some(&(Meaning::Template(definition), _)) => {
                let names = self.definitions[definition].syntax.parameter_names();
                if names.len() == given {
                    return Some(definition);
                }
                let plural = if names.len() == 1 { "" } else { "s" };

                (
                    format!("`{text}!` takes {} argument{plural}, not {given}", names.len()),
                    format!("it is defined as `{text}!({})`", names.join(", ")),
                )
            }
            Some(_) => (format!("`{text}` is not a template"), format!("write `{text}` alone")),
            None => {
                self.report_undefined(text, name.place, &[]);
                return None;
            }
        };
        self.report(Diagnostic::new(Code::BadTemplate, place, message).help(help));
        None
    }

    fn expand_in_place(
        &mut self,
        definition: usize,
        place: Place,
        site: Site,
        scope: Scope,
    ) -> Limited<Option<SymbolKind>> {
        let template = self.definitions[definition].syntax;
        if self.definitions[definition].broken {
            return Ok(None);
        }
        let obstacle = if self.is_recursive(template) {
            Some("uses itself")
        } else if template.recover.is_some() {
            Some("has `#[recover]`")
        } else if template.label.is_some() {
            Some("has `#[label]`")
        } else if template.no_skip != self.grammar[site.rule].no_skip {
            Some("differs from this rule in `#[no_skip]`")
        } else {
            None
        };
        if let Some(obstacle) = obstacle {
            let name = &template.name.text;
            let message = format!("`{name}!` {obstacle}, so its arguments cannot hold Rust code");
            let help = "make the argument a rule of its own, and pass that rule's name";
            self.report(Diagnostic::new(Code::BadTemplate, place, message).help(help));
            return Ok(None);
        }
        let host = &mut self.grammar[site.rule];
        host.rewrite |= template.rewrite;
        host.lookahead = host.lookahead.max(template.lookahead);
        let alternatives = self.alternatives(&template.alternatives, Site { scope, ..site })?;
        if self.is_in_guard(site) {
            return Ok(Some(SymbolKind::Group { alternatives, ty: None }));
        }
        let ty = match &template.ty {
            Some(ty) => self.in_scope(ty, scope),
            None => {
                // A group would give the value of its symbols, where a rule gives `()`.
                for &alt in &alternatives {
                    let nothing = empty(Delimiter::Brace, self.grammar[alt].place);
                    self.grammar[alt].action.get_or_insert(nothing);
                }
                empty(Delimiter::Parenthesis, template.name.place)
            }
        };
        Ok(Some(SymbolKind::Group { alternatives, ty: Some(ty) }))
    }

    /// Whether a template uses itself, directly or through other templates.
    fn is_recursive(&self, template: &syntax::Rule) -> bool {
        let mut seen = Set::default();
        let mut pending = vec![template];
        while let Some(user) = pending.pop() {
            for symbol in syntax::symbols_in(&user.alternatives) {
                let syntax::SymbolKind::Template(name, _) = &symbol.kind else { continue };
                if name.text == template.name.text {
                    return true;
                }
                if let Some(&(Meaning::Template(used), _)) = self.names.get(name.text.as_str())
                    && seen.insert(used)
                {
                    pending.push(self.definitions[used].syntax);
                }
            }
        }
        false
    }

    /// A fresh copy of an argument, where the template names its parameter.
    pub(super) fn mention(&mut self, argument: usize, site: Site) -> Limited<SymbolId> {
        let (symbol, scope) = self.expansion.source(argument);
        // Affixes can pile up through parameters with no group between them.
        let site = if symbol.has_affix() { site.deeper(symbol.place)? } else { site };
        let copy = self.symbol(symbol, Site { scope, ..site })?;
        // A guard's copy has lost its actions, and with them its type.
        if !self.is_in_guard(site) {
            self.expansion.record_copy(argument, copy);
        }
        Ok(copy)
    }

    /// `rust`, with the type parameters of its template. Their arguments may have no symbols yet,
    /// so each `SymbolId` holds an argument's index until `finish_templates` replaces it.
    pub(super) fn in_scope(&mut self, rust: &Rust, scope: Scope) -> Rust {
        Rust { type_arguments: self.expansion.type_arguments(scope).into(), ..rust.clone() }
    }

    /// Lowers every instance, then points each type parameter at a copy of its argument.
    pub(super) fn finish_templates(&mut self) -> Limited<()> {
        loop {
            if let Some((rule, definition, scope)) = self.expansion.pending.pop_front() {
                self.lower_rule(rule, definition, scope)?;
            } else if let Some((argument, rule)) = self.expansion.next_without_copy() {
                let site = Site { rule, scope: Scope::TOP, depth: 0, copies: 1 };
                let copy = self.mention(argument, site)?;
                // `mention` does not record it if the template was used in a guard.
                self.expansion.record_copy(argument, copy);
            } else {
                break;
            }
        }
        for index in 0..self.definitions.len() {
            let syntax = self.definitions[index].syntax;
            if !syntax.parameters.is_empty() {
                self.report_undefined_in(syntax);
            }
        }
        self.settle_type_arguments();
        Ok(())
    }

    /// Replaces each index that `in_scope` has left by a symbol.
    fn settle_type_arguments(&mut self) {
        let expansion = &self.expansion;
        let settle = |rust: Option<&mut Rust>| {
            let Some(rust) = rust else { return };
            for (_, symbol) in &mut rust.type_arguments {
                *symbol = expansion.copy_of(symbol.index());
            }
        };
        for rule in &mut self.grammar.rules {
            settle(rule.ty.as_mut());
            settle(rule.recover.as_mut());
        }
        for alternative in &mut self.grammar.alternatives {
            settle(alternative.action.as_mut());
            settle(alternative.when.as_mut());
            for item in &mut alternative.items {
                settle(item.binding.as_mut().map(|binding| &mut binding.pattern));
            }
        }
        for symbol in &mut self.grammar.symbols {
            if let SymbolKind::Group { ty, .. } = &mut symbol.kind {
                settle(ty.as_mut());
            }
        }
    }
}

fn empty(delimiter: Delimiter, place: Place) -> Rust {
    let tokens = TokenTree::Group(Group::new(delimiter, TokenStream::new())).into();
    Rust { tokens, place, ..Rust::default() }
}
