//! Checks the *entry points*: the `pub` rules, each of which becomes a function of the parser.
//!
//! There must be at least one, and its name must be free. For example, `#[tree]` gives `pub file` a
//! *twin* named `file_tree`, so no other entry point can have that name.

use super::Resolver;
use super::names::duplicate;
use crate::syntax::{self, Item};
use ll1_model::Rule;
use ll1_model::collections::Map;
use ll1_model::diagnostic::{Code, Diagnostic};

fn can_name_function(name: &str) -> bool {
    !matches!(name, "self" | "Self" | "super" | "crate" | "$crate" | "_" | "GRAMMAR")
}

pub(super) fn is_entry_point(rule: &syntax::Rule) -> bool {
    rule.visibility.is_some() && rule.parameters.is_empty() && can_name_function(&rule.name.text)
}

impl Resolver<'_> {
    /// Whether the head of a rule or template is sound enough to use its body.
    pub(super) fn check_definition(&mut self, rule: &syntax::Rule) -> bool {
        let (name, place) = (&rule.name.text, rule.name.place);
        if rule.visibility.is_some() && !is_entry_point(rule) {
            let (message, help) = if rule.parameters.is_empty() {
                (format!("an entry point cannot be named `{name}`"), "rename the rule".to_owned())
            } else {
                let help = format!("use it from a `pub` rule: `pub start ::= {name}!(…);`");
                ("a template cannot be `pub`".to_owned(), help)
            };
            self.report(Diagnostic::new(Code::BadEntryPoint, place, message).help(help));
        }
        self.check_twins_are_public(rule);
        for (index, parameter) in rule.parameters.iter().enumerate() {
            let syntax::Name { text, place } = &parameter.name;
            if let Some(first) = rule.parameters[..index].iter().find(|p| p.name.text == *text) {
                self.report(duplicate(text, *place, first.name.place));
                return false;
            }
        }
        true
    }

    pub(super) fn check_entry_points(&mut self) {
        let is_pub = |item: &Item| matches!(item, Item::Rule(rule) if rule.visibility.is_some());
        if !self.file.items.iter().any(is_pub) && self.file.lost_names.is_empty() {
            let first = self.grammar.rules.first();
            let place = first.map_or(self.grammar.header.place, |rule| rule.place);
            let name = first.map_or("start", |rule| &rule.name);
            let help = format!("mark the rule that a whole input must match: `pub {name} ::= …;`");
            let error = Diagnostic::new(Code::NoEntryPoint, place, "the grammar has no `pub` rule");
            self.report(error.help(help));
        }
        let (recovers, has_tree) = (self.grammar.recovers(), self.grammar.header.tree.is_some());
        self.reserve_twins("_recovering", "#[recover]", &|_| recovers);
        self.reserve_twins("_tree", "#[tree]", &|_| has_tree);
        self.reserve_twins("_prefix", "#[partial]", &|rule| rule.partial);
        self.reserve_twins("_next", "#[stream]", &|rule| rule.stream);
    }

    /// Refuses each entry point that has the name of another one's twin.
    fn reserve_twins(&mut self, suffix: &str, attribute: &str, has_twin: &dyn Fn(&Rule) -> bool) {
        let entry_points: Vec<_> = self.grammar.entry_points().collect();
        let mut names = Map::default();
        for &rule in entry_points.iter().filter(|&&rule| has_twin(&self.grammar[rule])) {
            names.insert(self.grammar[rule].name.clone(), rule);
        }
        for rule in entry_points {
            let name = &self.grammar[rule].name;
            let Some(base) = name.strip_suffix(suffix) else { continue };
            if names.get(base).is_some_and(|&other| self.grammar[other].visibility.is_some()) {
                let message = format!("`{attribute}` already gives `{base}` a twin named `{name}`");
                let error = Diagnostic::new(Code::BadEntryPoint, self.grammar[rule].place, message);
                self.report(error.help("rename this rule"));
                self.grammar[rule].make_private();
            }
        }
    }
}
