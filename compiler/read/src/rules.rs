//! Reads a rule, `ATTRIBUTES pub name -> Type ::= alternatives;`, or a template, `name!(x) ::= …;`.
//!
//! A rule whose body has a fault is kept, with its name and type but no alternatives. Its uses then
//! still resolve, and the author's code that calls it still compiles.

use super::attributes::{Attribute, Target};
use super::boundary::{self, KEYWORDS};
use super::cursor::Cursor;
use super::symbols::Within;
use super::{Read, Reader, leaves, other_notations, types};
use crate::syntax::{Alternative, Item, Name, Parameter, Rule};
use ll1_model::Rust;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::spelling::nearest;
use proc_macro2::Delimiter;

impl Reader {
    pub(super) fn rule(
        &mut self,
        input: &mut Cursor,
        attributes: Vec<Attribute>,
        visibility: Option<Rust>,
    ) -> Read<()> {
        let name = leaves::eat_name(input).ok_or_else(|| input.expected("a rule or a token"))?;
        let is_template = input.eat("!");
        let parameters = if is_template { parameters(input)? } else { Vec::new() };
        for parameter in &parameters {
            if let Some(keyword) = boundary::named(&parameter.name.text) {
                self.shadowed.push(keyword);
            }
        }
        let has_sign = input.sees("::=") || other_notations::definition_sign(*input).is_some();
        if !has_sign && let Some(keyword) = misspelt_keyword(&name, *input) {
            let message = format!("`{}` does not begin any item", name.text);
            let unknown = Diagnostic::new(Code::Syntax, name.place, message);
            return Err(unknown.help(format!("did you mean `{keyword}`?")));
        }
        if !has_sign && visibility.is_none() {
            return Err(other_notations::no_definition(&name, *input));
        }
        let faults = self.diagnostics.len();
        let settings = self.settings(attributes, Target::Rule);
        let mut rule = Rule {
            name,
            parameters,
            attributes: settings.rust,
            visibility: visibility.map(|visibility| visibility.tokens),
            rewrite: settings.rewrite,
            no_skip: settings.no_skip,
            partial: settings.partial,
            stream: settings.stream,
            lookahead: settings.lookahead,
            label: settings.label,
            recover: settings.recover,
            ..Rule::default()
        };
        let start = *input;
        match self.definition(input, &mut rule) {
            // Without a faulty attribute's meaning, the proof would find false conflicts.
            Ok(_) if self.diagnostics[faults..].iter().any(|d| d.code == Code::BadAttribute) => {}
            Ok(alternatives) => rule.alternatives = alternatives,
            Err(diagnostic) => {
                self.diagnostics.push(diagnostic);
                self.skip_item(input);
                self.lose_swallowed_rules(start.up_to(*input));
            }
        }
        self.file.items.push(Item::Rule(Box::new(rule)));
        Ok(())
    }

    /// Reads all that follows the name. It sets the rule's type, and gives its alternatives.
    fn definition(&mut self, input: &mut Cursor, rule: &mut Rule) -> Read<Vec<Alternative>> {
        rule.ty = self.rule_type(input);
        if !input.eat("::=") {
            let start = *input;
            let Some(sign) = other_notations::definition_sign(start) else {
                return Err(other_notations::no_definition(&rule.name, start));
            };
            input.eat(sign);
            let place = input.since(start);
            self.in_other_notation = true;
            if sign == ":" && rule.ty.is_none() {
                rule.ty = type_after_colon(input);
            }
            // The rest is in the same foreign notation, and one message for the rule is enough.
            return Err(other_notations::wrong_definition(rule, sign, place, *input));
        }
        let alternatives = self.alternatives(input, Within::Rule, 0)?;
        self.end_item(input, &format!("rule `{}`", rule.name.text))?;
        Ok(alternatives)
    }

    /// Takes `-> Type`, if that comes next. A faulty type is reported, and `()` counts as no type.
    fn rule_type(&mut self, input: &mut Cursor) -> Option<Rust> {
        let mut ahead = *input;
        if !ahead.eat("->") {
            return None;
        }
        let start = ahead;
        ahead.take_until(&mut |at| at.sees(";") || at.sees("::=") || self.ends_type(at));
        if !ahead.sees("::=") {
            // The type may end at another notation's sign, as in `name -> Type = …`.
            ahead = start.up_to(ahead);
            ahead.take_type_until(&|at| {
                !at.sees("->") && other_notations::definition_sign(at).is_some()
            });
            ahead = ahead.within(start);
        }
        let written = start.up_to(ahead);
        let ty = types::of_rule(written);
        let is_type =
            ahead.sees("::=") || (ty.is_ok() && other_notations::definition_sign(ahead).is_some());
        if !is_type {
            // This is `name -> a b;`, with the arrow for `::=`.
            return None;
        }
        *input = ahead;
        let ty = self.report(ty);
        let is_unit = written.len() == 2 && written.inside(Delimiter::Parenthesis).is_some();
        if is_unit { None } else { ty }
    }

    /// Whether another rule begins here. The last word of `a -> T ::=` only looks like one.
    fn ends_type(&self, at: Cursor) -> bool {
        let is_marked = at.sees("#") || at.word() == Some("pub");
        (is_marked && self.starts_item(at)) || (at.word().is_some() && at.after().sees("->"))
    }

    /// Records the names of rules that were skipped along with a faulty one. In `a : b c : d;`,
    /// nothing shows where the rule `c` begins.
    fn lose_swallowed_rules(&mut self, mut skipped: Cursor) {
        while !skipped.is_empty() {
            let next = skipped.after();
            if other_notations::definition_sign(next).is_some() && self.in_other_notation {
                self.lose_names(skipped.up_to(next));
            }
            skipped = next;
        }
    }
}

/// Takes the `Type =` of `name: Type = …`.
fn type_after_colon(input: &mut Cursor) -> Option<Rust> {
    let mut ahead = *input;
    let ty = ahead
        .take_type_until(&|at| at.sees("=") || at.sees("::=") || (at.sees(":") && !at.sees("::")));
    let ty = types::ty(ty).ok()?;
    let sign = if ahead.sees("=") { "=" } else { "::=" };
    if !ahead.eat(sign) {
        return None;
    }
    *input = ahead;
    Some(ty)
}

/// The keyword that `name` may be a slip for, as in `tokn NUM = …`.
fn misspelt_keyword(name: &Name, next: Cursor) -> Option<&'static str> {
    if next.word().is_none() && !next.is_literal() {
        return None;
    }
    let mut keywords = Vec::new();
    for (spelling, _) in KEYWORDS {
        keywords.push(spelling);
    }
    keywords.push("pub");
    nearest(&name.text, &keywords)
}

fn parameters(input: &mut Cursor) -> Read<Vec<Parameter>> {
    let example = "a template is defined like `braced!(body -> T) -> T ::= \"{\" body \"}\";`";
    let list = input.eat_bracket(Delimiter::Parenthesis);
    let mut list = list.ok_or_else(|| input.expected("`(` and parameters").help(example))?;
    let mut parameters = Vec::new();
    loop {
        let name = leaves::name(&mut list).map_err(|error| error.help(example))?;
        let mut ty = None;
        if list.eat("->") {
            let word =
                list.word().ok_or_else(|| list.expected("a name for the argument's type"))?;
            ty = Some(word.to_owned());
            list.bump();
        }
        parameters.push(Parameter { name, ty });
        let has_comma = list.eat(",");
        if !has_comma && !list.is_empty() {
            return Err(list.expected("`,` or `)`").help(example));
        }
        if list.is_empty() {
            return Ok(parameters);
        }
    }
}
