//! Keeps track of what the parameters of each use of a template stand for.
//!
//! The use `braced!(stmt*)` opens a [`Scope`], in which the parameter `x` means `stmt*`. An
//! argument stays syntax, together with the scope that it was written in. Each mention of `x` in
//! the template's body lowers a fresh *copy* of it, because a symbol can stand in only one place.

use crate::resolve::Limited;
use crate::resolve::lower::Site;
use crate::syntax::{Rule, Symbol, SymbolKind};
use ll1_model::collections::Map;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::limits::{ALL_ARGUMENTS_LENGTH, ARGUMENT_LENGTH, TEMPLATE_DEPTH};
use ll1_model::{Place, RuleId, SymbolId};
use std::collections::VecDeque;

/// The body of one use of a template, or [`Scope::TOP`] outside all templates.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Scope(Option<usize>);

impl Scope {
    pub const TOP: Scope = Scope(None);
}

#[derive(Default)]
pub struct Expansion<'a> {
    /// Each instance, by its name.
    pub instances: Map<String, RuleId>,
    /// Instances that have no body yet, each with its definition.
    pub pending: VecDeque<(RuleId, usize, Scope)>,
    uses: Vec<TemplateUse<'a>>,
    pub(super) arguments: Vec<Argument<'a>>,
    /// The first copy made of each argument, by its key.
    copies: Map<String, SymbolId>,
    /// Arguments whose type some Rust may name.
    typed: Vec<usize>,
    /// The length of the keys of all uses so far.
    spelled: usize,
}

struct TemplateUse<'a> {
    template: &'a Rule,
    arguments: Vec<usize>,
    /// How many uses led here, this one included.
    generation: usize,
}

pub(super) struct Argument<'a> {
    pub symbol: &'a Symbol,
    pub written: Site,
    /// Its text with parameters filled in. An argument that holds Rust gets a key that no other
    /// has.
    pub key: String,
    pub holds_rust: bool,
}

impl<'a> Expansion<'a> {
    pub fn has_begun(&self) -> bool {
        !self.uses.is_empty()
    }

    /// The scope for the body of `template`, used at `site`.
    pub fn enter(
        &mut self,
        template: &'a Rule,
        written: &'a [Symbol],
        site: Site,
        place: Place,
    ) -> Limited<Scope> {
        let mut arguments = Vec::new();
        for symbol in written {
            if let Some(passed_on) = self.as_parameter(symbol, site.scope) {
                arguments.push(passed_on);
                continue;
            }
            let mut argument =
                Argument { symbol, written: site, key: String::new(), holds_rust: false };
            self.spell(symbol, false, &mut argument);
            if argument.key.len() > ARGUMENT_LENGTH {
                let what = format!("an argument of `{}!` grows", template.name.text);
                return Err(too_long(&what, ARGUMENT_LENGTH, place));
            }
            if argument.holds_rust {
                argument.key = format!("#{}", self.arguments.len());
            }
            arguments.push(self.arguments.len());
            self.arguments.push(argument);
        }
        for &argument in &arguments {
            self.spelled += self.arguments[argument].key.len();
        }
        if self.spelled > ALL_ARGUMENTS_LENGTH {
            return Err(too_long(
                "the arguments of all templates grow",
                ALL_ARGUMENTS_LENGTH,
                place,
            ));
        }
        self.uses.push(TemplateUse {
            template,
            arguments,
            generation: self.generation(site.scope) + 1,
        });
        Ok(Scope(Some(self.uses.len() - 1)))
    }

    fn get(&self, scope: Scope) -> Option<&TemplateUse<'a>> {
        Some(&self.uses[scope.0?])
    }

    /// How many uses of templates led to `scope`.
    pub fn generation(&self, scope: Scope) -> usize {
        self.get(scope).map_or(0, |used| used.generation)
    }

    pub fn holds_rust(&self, scope: Scope) -> bool {
        let holds_rust = |&argument: &usize| self.arguments[argument].holds_rust;
        self.get(scope).is_some_and(|used| used.arguments.iter().any(holds_rust))
    }

    pub fn instance_name(&self, scope: Scope) -> String {
        let used = self.get(scope).expect("an instance has the scope of a use");
        let mut keys = Vec::new();
        for &argument in &used.arguments {
            keys.push(self.arguments[argument].key.as_str());
        }
        format!("{}!({})", used.template.name.text, keys.join(", "))
    }

    pub fn parameters(&self, scope: Scope) -> Vec<&'a str> {
        self.get(scope).map_or(Vec::new(), |used| used.template.parameter_names())
    }

    /// The argument that `name` stands for, if it is a parameter.
    pub fn argument(&self, scope: Scope, name: &str) -> Option<usize> {
        let used = self.get(scope)?;
        let index = used.template.parameters.iter().position(|p| p.name.text == name)?;
        Some(used.arguments[index])
    }

    pub(super) fn as_parameter(&self, symbol: &Symbol, scope: Scope) -> Option<usize> {
        let SymbolKind::Name(name) = &symbol.kind else { return None };
        self.argument(scope, name)
    }

    /// An argument as written, and the scope of its names.
    pub fn source(&self, argument: usize) -> (&'a Symbol, Scope) {
        (self.arguments[argument].symbol, self.arguments[argument].written.scope)
    }

    /// Each type parameter of `scope`, with the index of its argument in place of a symbol.
    pub fn type_arguments(&mut self, scope: Scope) -> Vec<(String, SymbolId)> {
        let Some(used) = scope.0.map(|index| &self.uses[index]) else { return Vec::new() };
        let mut found = Vec::new();
        for (parameter, &argument) in used.template.parameters.iter().zip(&used.arguments) {
            if let Some(ty) = &parameter.ty {
                found.push((ty.clone(), SymbolId::new(argument)));
                self.typed.push(argument);
            }
        }
        found
    }

    pub fn record_copy(&mut self, argument: usize, copy: SymbolId) {
        self.copies.get_or_insert(self.arguments[argument].key.clone(), copy);
    }

    /// An argument that gives a type although no body mentions it, and the rule that passes it.
    pub fn next_without_copy(&mut self) -> Option<(usize, RuleId)> {
        loop {
            let index = self.typed.pop()?;
            let argument = &self.arguments[index];
            if self.copies.get(&argument.key).is_none() {
                return Some((index, argument.written.rule));
            }
        }
    }

    pub fn copy_of(&self, argument: usize) -> SymbolId {
        self.copies[&self.arguments[argument].key]
    }
}

fn too_long(what: &str, limit: usize, place: Place) -> Diagnostic {
    Diagnostic::new(Code::GrammarTooLarge, place, format!("{what} past {limit} bytes"))
        .help("make the argument a rule of its own, and pass that rule's name")
}

/// The error for passing [`TEMPLATE_DEPTH`].
pub fn endless(template: &Rule, place: Place) -> Diagnostic {
    let name = &template.name.text;
    let message =
        format!("`{name}!` is still expanding after {TEMPLATE_DEPTH} levels of templates");
    let help = "a template that uses itself must pass its parameters on unchanged";
    Diagnostic::new(Code::GrammarTooLarge, place, message).help(help)
}
