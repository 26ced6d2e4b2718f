//! Checks `#[partial]` and `#[stream]`, which each give an entry point another function.
//!
//! A stream finds the end of an item before it runs any of the grammar's Rust, so that each action
//! runs once. It cannot do that where a `#[when]` or the author's lexer has a say.

use super::Resolver;
use crate::syntax::{self, Item};
use ll1_model::diagnostic::{Code, Diagnostic, Heading};
use ll1_model::{Grammar, Place, RuleId, SymbolKind, graph};

impl Resolver<'_> {
    /// Refuses both attributes on what has no function.
    pub(super) fn check_twins_are_public(&mut self, rule: &syntax::Rule) {
        let name = &rule.name.text;
        for (attribute, place) in [("#[partial]", rule.partial), ("#[stream]", rule.stream)] {
            let Some(place) = place else { continue };
            let (message, help) = if !rule.parameters.is_empty() {
                (
                    format!("`{attribute}` cannot stand on a template"),
                    format!("put it on a `pub` rule: `{attribute} pub start ::= {name}!(…);`"),
                )
            } else if rule.visibility.is_none() {
                (
                    format!("`{attribute}` needs a `pub` rule, since it adds a function"),
                    format!("write `pub {name}`, or move it to the rule that your code calls"),
                )
            } else {
                continue;
            };
            self.report(Diagnostic::new(Code::StreamMisuse, place, message).help(help));
        }
    }

    pub(super) fn check_streams(&mut self) {
        if !self.grammar.rules.iter().any(|rule| rule.stream) {
            return;
        }
        let conditions = conditions_reached(&self.grammar);
        for item in &self.file.items {
            let Item::Rule(rule) = item else { continue };
            let (name, Some(place)) = (&rule.name.text, rule.stream) else { continue };
            let is_it = |&id: &RuleId| self.grammar[id].place == rule.name.place;
            let Some(id) = self.grammar.entry_points().find(is_it) else { continue };
            let error = |message: String| Diagnostic::new(Code::StreamMisuse, place, message);
            let error = if self.grammar.external.is_some() {
                error("`#[stream]` cannot be used with `extern` tokens".to_owned())
                    .with(Heading::Why, "a stream holds bytes, and only your lexer can read them")
            } else if let Some(condition) = conditions[id.index()] {
                error(format!("`#[stream]` cannot stand on `{name}`, which leads to a `#[when]`"))
                    .related(condition, "this is the condition")
                    .with(Heading::Why, "a stream finds an item's end before it runs any Rust")
            } else {
                continue;
            };
            let help = format!("write `#[partial]`, and call `{name}_prefix` for each item");
            self.report(error.help(help));
        }
    }
}

/// For each rule, the place of a nearest `#[when]` that it leads to. One that only a guard leads to
/// is refused with that guard.
fn conditions_reached(grammar: &Grammar) -> Vec<Option<Place>> {
    let (mut uses, mut reached) = (vec![Vec::new(); grammar.rules.len()], Vec::new());
    for rule in grammar.rule_ids() {
        for symbol in grammar.symbols_of(rule) {
            if let SymbolKind::Rule(used) = grammar[symbol].kind {
                uses[rule.index()].push(used.index());
            }
        }
        let own =
            grammar.alternatives_of(rule).into_iter().find_map(|it| grammar[it].when.as_ref());
        reached.push(own.map(|condition| condition.place));
    }
    let users = graph::reversed(&uses);
    let mut queue: Vec<usize> = (0..reached.len()).filter(|&it| reached[it].is_some()).collect();
    let mut done = 0;
    while let Some(&rule) = queue.get(done) {
        done += 1;
        for &user in &users[rule] {
            if reached[user].is_none() {
                reached[user] = reached[rule];
                queue.push(user);
            }
        }
    }
    reached
}
