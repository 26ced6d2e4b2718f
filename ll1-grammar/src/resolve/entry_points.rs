//! What the generated functions need of a grammar: usable names, and features that go together.

use super::Resolver;
use super::names::duplicate;
use crate::collections::{CollectVec, Grow, Map};
use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::{self, Item};
use proc_macro2::{TokenStream, TokenTree};

fn can_name_function(name: &str) -> bool {
    !matches!(name, "self" | "Self" | "super" | "crate" | "$crate" | "_" | "GRAMMAR")
}

pub(super) fn is_one(rule: &syntax::Rule) -> bool {
    rule.visibility.is_some() && rule.parameters.is_empty() && can_name_function(&rule.name.text)
}

impl Resolver<'_> {
    /// Whether the head of a rule or template is sound enough to use its body.
    pub(super) fn check_definition(&mut self, rule: &syntax::Rule) -> bool {
        let (name, place) = (&rule.name.text, rule.name.place);
        if rule.visibility.is_some() && !is_one(rule) {
            let (message, help) = if rule.parameters.is_empty() {
                (format!("an entry point cannot be named `{name}`"), "rename the rule".to_owned())
            } else {
                let help = format!("use it from a `pub` rule: `pub start ::= {name}!(…);`");
                ("a template cannot be `pub`".to_owned(), help)
            };
            self.report(Diagnostic::new(Code::BadEntryPoint, place, message).help(help));
        }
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
        let twins = [
            ("_recovering", "#[recover]", self.grammar.recovers()),
            ("_tree", "#[tree]", self.grammar.header.tree.is_some()),
        ];
        for &(suffix, attribute, _) in twins.iter().filter(|twin| twin.2) {
            let entry_points = self.grammar.entry_points().collect_vec();
            let mut names = Map::default();
            for &rule in &entry_points {
                names.insert(self.grammar[rule].name.clone(), rule);
            }
            for rule in entry_points {
                let name = &self.grammar[rule].name;
                let Some(base) = name.strip_suffix(suffix) else { continue };
                if names.get(base).is_some_and(|&other| self.grammar[other].visibility.is_some()) {
                    let message =
                        format!("`{attribute}` already gives `{base}` a twin named `{name}`");
                    let error =
                        Diagnostic::new(Code::BadEntryPoint, self.grammar[rule].place, message);
                    self.report(error.help("rename this rule"));
                    self.grammar[rule].visibility = None;
                }
            }
        }
    }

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
            let mut codes = Vec::new();
            for alternative in &self.grammar.alternatives {
                codes.push_some(alternative.action.as_ref());
                codes.push_some(alternative.when.as_ref());
            }
            for rule in &self.grammar.rules {
                codes.push_some(rule.recover.as_ref());
            }
            for code in codes {
                if calls_text(&code.tokens) {
                    let message = "`text!()` has no text to give with `extern` tokens";
                    let help = "pass the source as a parameter, and slice it with `span!()`";
                    errors
                        .push(Diagnostic::new(Code::ExternMisuse, code.place, message).help(help));
                }
            }
        }
        for when in self.grammar.alternatives.iter().filter_map(|alt| alt.when.as_ref()) {
            if has_tree {
                let message = "`#[when]` cannot be used in a grammar with `#[tree]`";
                let help = "trees are built without running any Rust; use `#[prefer]` or `#[lookahead(k)]`";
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
        let trees: Vec<TokenTree> = stream.into_iter().collect_vec();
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
