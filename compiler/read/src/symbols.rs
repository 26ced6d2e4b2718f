//! Reads the body of a rule, by recursive descent.
//!
//! ```text
//! alternative ::= attribute* (binding? symbol)* action?
//! symbol      ::= "@"? primary ("?" | ("*" | "+" | "^" count) (("%" | "%%") primary)?)?
//! primary     ::= name | name "!" "(" arguments ")" | literal | "(" alternatives ")" | "ε"
//! ```
//!
//! `depth` counts the groups and arguments around the cursor, so that the recursion has a limit.

use super::attributes::{self, Target};
use super::cursor::Cursor;
use super::{Read, Reader, counts, leaves, other_notations};
use crate::syntax::{Alternative, Name, Repeat, Symbol, SymbolKind};
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::limits;
use ll1_model::{Binding, Place};
use proc_macro2::Delimiter;

/// What a list of alternatives stands in, which decides what ends it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Within {
    Rule,
    Group,
    Argument,
}

impl Reader {
    pub(super) fn alternatives(
        &mut self,
        input: &mut Cursor,
        within: Within,
        depth: usize,
    ) -> Read<Vec<Alternative>> {
        if depth > limits::GROUP_DEPTH {
            return Err(limits::too_deep(input.previous()));
        }
        input.eat("|");
        let mut alternatives = vec![self.alternative(input, within, depth)?];
        while input.eat("|") {
            alternatives.push(self.alternative(input, within, depth)?);
        }
        Ok(alternatives)
    }

    fn ends_alternative(&self, at: Cursor, within: Within) -> bool {
        at.is_empty()
            || at.sees("|")
            || match within {
                Within::Rule => at.sees(";") || self.starts_item(at),
                Within::Group => false,
                Within::Argument => at.sees(","),
            }
    }

    fn alternative(
        &mut self,
        input: &mut Cursor,
        within: Within,
        depth: usize,
    ) -> Read<Alternative> {
        let mut alternative = Alternative { place: input.previous(), ..Alternative::default() };
        if input.sees("#") && !self.ends_alternative(*input, within) {
            let mut attributes = attributes::take(input)?;
            alternative.guards = self.guards(&mut attributes, depth)?;
            let settings = self.settings(attributes, Target::Alternative);
            alternative.prefer = settings.prefer;
            alternative.when = settings.when;
            alternative.operator = settings.operator;
        }
        let start = *input;
        while !self.ends_alternative(*input, within) {
            if input.inside(Delimiter::Brace).is_some() {
                let action = *input;
                input.bump();
                let last = alternative.items.last().map(|(_, symbol)| symbol);
                other_notations::check_action(action, last, self.ends_alternative(*input, within))?;
                alternative.action = Some(action.up_to(*input).rust());
                if alternative.items.is_empty() {
                    alternative.place = input.since(start);
                }
                break;
            }
            let binding = binding(input)?;
            let is_epsilon = is_epsilon(*input);
            let symbol = self.symbol(input, depth)?;
            // A bare `()` or `ε` adds nothing to the sequence.
            let is_bare = binding.is_none() && matches!(symbol.kind, SymbolKind::Group(_));
            if !(is_epsilon && is_bare) {
                alternative.items.push((binding, symbol));
            }
            alternative.place = input.since(start);
        }
        Ok(alternative)
    }

    fn symbol(&mut self, input: &mut Cursor, depth: usize) -> Read<Symbol> {
        let start = *input;
        let spanned = input.eat("@");
        let inner = *input;
        let mut symbol = self.primary(input, depth)?;
        let sign = *input;
        if let Some(postfix @ ('?' | '*' | '+' | '^')) = input.punct() {
            input.bump();
            let kind = if postfix == '?' {
                SymbolKind::Optional(Box::new(symbol))
            } else {
                let count = if postfix == '^' { Some(counts::count(input)?) } else { None };
                let place = input.since(sign);
                let may_trail = input.eat("%%");
                let separated = may_trail || input.eat("%");
                let separator = if separated { Some(self.primary(input, depth)?) } else { None };
                let at_least_one = count.map_or(postfix == '+', |count| count.least() > 0);
                let repeat =
                    Repeat { item: symbol, at_least_one, count, separator, may_trail, place };
                SymbolKind::Repeat(Box::new(repeat))
            };
            if matches!(input.punct(), Some('?' | '*' | '+' | '^')) {
                return Err(other_notations::second_postfix(*input, postfix, &kind));
            }
            symbol = Symbol { kind, place: input.since(inner) };
        }
        if spanned {
            symbol =
                Symbol { kind: SymbolKind::Spanned(Box::new(symbol)), place: input.since(start) };
        }
        Ok(symbol)
    }

    fn primary(&mut self, input: &mut Cursor, depth: usize) -> Read<Symbol> {
        let start = *input;
        let kind = if is_epsilon(start) {
            input.bump();
            SymbolKind::Group(vec![Alternative::new(start.place(), Vec::new())])
        } else if let Some(mut inside) = input.eat_bracket(Delimiter::Parenthesis) {
            SymbolKind::Group(self.alternatives(&mut inside, Within::Group, depth + 1)?)
        } else if input.is_literal() {
            let literal = self.literal(input)?;
            other_notations::check_literal(start, &literal)?;
            SymbolKind::Literal(literal)
        } else if let Some(name) = leaves::eat_name(input) {
            match input.after().inside(Delimiter::Parenthesis) {
                Some(list) if input.sees("!") => {
                    *input = input.after().after();
                    self.template_use(name, list, depth + 1)?
                }
                _ => SymbolKind::Name(name.text),
            }
        } else {
            return Err(other_notations::not_a_symbol(start));
        };
        Ok(Symbol { kind, place: input.since(start) })
    }

    /// Reads the arguments in `list`, which are those of the template `name`.
    fn template_use(&mut self, name: Name, mut list: Cursor, depth: usize) -> Read<SymbolKind> {
        let mut arguments = Vec::new();
        while !list.is_empty() {
            if list.sees(",") {
                return Err(list.expected("an argument"));
            }
            let start = list;
            let alternatives = self.alternatives(&mut list, Within::Argument, depth)?;
            arguments.push(as_one_symbol(alternatives, list.since(start)));
            list.eat(",");
        }
        Ok(SymbolKind::Template(name, arguments))
    }
}

/// An argument that is more than one bare symbol stands for a group.
fn as_one_symbol(mut alternatives: Vec<Alternative>, place: Place) -> Symbol {
    if let [only] = &mut alternatives[..]
        && only.action.is_none()
        && only.prefer.is_none()
        && only.when.is_none()
        && only.guards.is_empty()
        && only.operator.is_none()
        && matches!(only.items[..], [(None, _)])
    {
        let (_, symbol) = only.items.remove(0);
        return symbol;
    }
    Symbol { kind: SymbolKind::Group(alternatives), place }
}

fn is_epsilon(at: Cursor) -> bool {
    at.word() == Some("ε") || at.inside(Delimiter::Parenthesis).is_some_and(Cursor::is_empty)
}

/// Takes `x:`, `mut x:`, `_:`, `(a, b):` or a `$pattern:` of `macro_rules!`, if one comes next.
fn binding(input: &mut Cursor) -> Read<Option<Binding>> {
    let mut end = *input;
    if end.word() == Some("mut") && end.after().word().is_some() {
        end.bump();
    }
    let last = end;
    end.bump();
    let is_pattern = last.word().is_some() || last.inside(Delimiter::Parenthesis).is_some();
    let mut after_metavariable = *input;
    let is_metavariable = after_metavariable.eat_metavariable().is_some();
    if is_metavariable && after_metavariable.sees(":") && !after_metavariable.sees("::") {
        let pattern = input.up_to(after_metavariable);
        *input = after_metavariable.after();
        return Ok(Some(Binding { pattern: pattern.rust(), names: declared_names(pattern) }));
    }
    if !is_pattern || !end.sees(":") || end.sees("::") {
        return Ok(None);
    }
    if let Some(word) = last.word().filter(|word| leaves::is_reserved(word)) {
        let message = format!("`{word}` is a Rust keyword, so it cannot name a binding");
        let help = format!("choose another name, such as `{word}_`");
        return Err(Diagnostic::new(Code::Syntax, last.place(), message).help(help));
    }
    let pattern = input.up_to(end);
    *input = end.after();
    Ok(Some(Binding { pattern: pattern.rust(), names: declared_names(pattern) }))
}

/// The variables that a pattern declares: `a` and `b` in `(Pair { x: a }, mut b)`.
fn declared_names(mut pattern: Cursor) -> Vec<String> {
    let mut names = Vec::new();
    while !pattern.is_empty() {
        if pattern.eat("::") {
            pattern.step();
            continue;
        }
        let next = pattern.after();
        let names_a_type_or_field = next.sees(":")
            || next.inside(Delimiter::Parenthesis).is_some()
            || next.inside(Delimiter::Brace).is_some();
        match pattern.word() {
            Some("_" | "mut" | "ref") | None => {}
            Some(_) if names_a_type_or_field => {}
            Some(word) => names.push(leaves::unraw(word).to_owned()),
        }
        pattern.step();
    }
    names
}
