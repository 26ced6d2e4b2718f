//! Declares what each name stands for, and reports those that are defined twice or not at all.
//!
//! Rules, templates and tokens share one set of names. An undefined name is reported once, with the
//! likeliest cure: "did you mean `expr`?" for `epxr`, or a `token` declaration for `NUM`.

use super::{Definition, Limited, Resolver, end_of_input};
use crate::syntax::{self, Item, SymbolKind};
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::spelling::nearest;
use ll1_model::{ModeId, Place, RuleId, TokenId};

/// How many undefined names get a "did you mean". Each searches every name, and after this many the
/// cause is no slip of the finger.
const SUGGESTIONS: usize = 20;

/// What a name stands for. The numbers index `Resolver::definitions`.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Rule(RuleId, usize),
    Template(usize),
    Token(TokenId),
}

impl<'a> Resolver<'a> {
    /// Declares rules, tokens and literals in source order. Returns each rule with its definition.
    pub(super) fn declare_names(&mut self) -> Limited<Vec<(RuleId, usize)>> {
        let mut rules = Vec::new();
        let mut number = 1;
        for item in &self.file.items {
            let mut literals: Vec<&syntax::Literal> = Vec::new();
            match item {
                Item::Rule(rule) => {
                    if let Some(declared) = self.declare_rule(rule, number) {
                        rules.push(declared);
                    }
                    self.check_size(rule.name.place)?;
                    number += rule.alternatives.len().max(1) as u32;
                    for symbol in syntax::symbols_in(&rule.alternatives) {
                        if let SymbolKind::Literal(literal) = &symbol.kind {
                            literals.push(literal);
                        }
                    }
                }
                Item::Token(token) => self.declare_token(token, ModeId::MAIN)?,
                Item::Mode(name, tokens) => {
                    let mode = self.mode(name).expect("`declare_scanner` has declared each mode");
                    for token in tokens {
                        self.declare_token(token, mode)?;
                    }
                }
                Item::Extern(_, tokens) | Item::Indent(tokens) => {
                    for token in tokens {
                        self.declare_token(token, ModeId::MAIN)?;
                    }
                }
                Item::Soft(listed, _) | Item::Split(listed) => literals.extend(listed),
                Item::Fragment(_) => {}
            }
            if self.grammar.external.is_none() {
                for literal in &literals {
                    self.literal(literal);
                    self.check_size(literal.place)?;
                }
            }
        }
        Ok(rules)
    }

    /// Declares a rule or a template. For a rule that is to be lowered, it gives its id and the
    /// index of its definition.
    fn declare_rule(&mut self, rule: &'a syntax::Rule, number: u32) -> Option<(RuleId, usize)> {
        let (name, place) = (rule.name.text.as_str(), rule.name.place);
        match self.names.get(name) {
            Some(&(Meaning::Rule(_, first) | Meaning::Template(first), earlier)) => {
                let help = format!("give all alternatives in one rule: `{name} ::= … | …;`");
                self.report(duplicate(name, place, earlier).help(help));
                self.definitions[first].broken = true;
                // If only the second is `pub`, the author's code still needs its function.
                if let Some(&(Meaning::Rule(id, _), _)) = self.names.get(name)
                    && self.grammar[id].visibility.is_none()
                    && super::entry_points::is_entry_point(rule)
                {
                    self.grammar[id].visibility = rule.visibility.clone();
                    self.grammar[id].ty = rule.ty.clone();
                    self.grammar[id].partial = rule.partial.is_some();
                    self.grammar[id].stream = rule.stream.is_some();
                }
                return None;
            }
            Some(&(Meaning::Token(_), earlier)) => self.report(duplicate(name, place, earlier)),
            None => {}
        }
        let index = self.definitions.len();
        let has_sound_operators = self.check_operators(rule);
        let has_sound_head = self.check_definition(rule);
        let broken = !has_sound_operators || !has_sound_head || rule.alternatives.is_empty();
        self.definitions.push(Definition { syntax: rule, first_number: number, broken });
        if !rule.parameters.is_empty() {
            self.names.get_or_insert(name, (Meaning::Template(index), place));
            return None;
        }
        let id = self.add_rule(rule, name.to_owned());
        self.names.get_or_insert(name, (Meaning::Rule(id, index), place));
        Some((id, index))
    }

    /// Reports a name that nothing defines, at its first use.
    pub(super) fn report_undefined(&mut self, name: &'a str, place: Place, locals: &[&str]) {
        let is_first_use = self.undefined.insert(name);
        if !is_first_use || self.is_lost(name) {
            return;
        }
        let error = Diagnostic::new(Code::UndefinedName, place, format!("`{name}` is not defined"));
        let help = self.advice(name, place, locals);
        self.report(error.help(help));
    }

    /// Whether `name` occurs in text that could not be read, which may have defined it.
    pub(super) fn is_lost(&self, name: &str) -> bool {
        self.file.lost_names.binary_search_by(|lost| lost.as_str().cmp(name)).is_ok()
    }

    fn advice(&self, name: &str, place: Place, locals: &[&str]) -> String {
        if self.grammar.fragments.iter().any(|fragment| fragment.name == name) {
            return format!("a fragment is only a part of a regex; declare `token {name} = …;`");
        }
        if end_of_input::NAMES.contains(&name) {
            return end_of_input::advice(self.file, place);
        }
        if self.undefined.keys().len() <= SUGGESTIONS {
            let mut candidates = locals.to_vec();
            candidates.extend_from_slice(self.names.keys());
            candidates[locals.len()..].sort();
            if let Some(meant) = nearest(name, &candidates) {
                return format!("did you mean `{meant}`?");
            }
        }
        match name {
            "SOI" => "remove it: a `pub` rule parses the whole input".into(),
            "epsilon" | "eps" | "empty" | "ϵ" | "λ" => {
                "the empty alternative is written `()`, `ε` or as nothing at all".into()
            }
            "_" => "blanks need no rule: declare `skip r\"\\s+\";` once".into(),
            _ if name.chars().any(char::is_lowercase) => format!(
                "define the rule, `{name} ::= …;`, or match the word itself with `\"{name}\"`"
            ),
            _ if self.grammar.external.is_some() => {
                format!("add `{name} = pattern;` to the `extern` block")
            }
            _ => format!("declare it: `token {name} = r\"…\";`"),
        }
    }
}

pub(super) fn duplicate(name: &str, place: Place, earlier: Place) -> Diagnostic {
    Diagnostic::new(Code::DuplicateName, place, format!("`{name}` is defined twice"))
        .related(earlier, format!("`{name}` is first defined here"))
}
