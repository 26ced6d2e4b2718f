//! Prints a grammar as text that reads back to the same grammar.
//!
//! To show the shape of a rule, the plain functions leave out types, bindings, actions and all
//! attributes but those that decide between alternatives: `neg ::= "-" NUM;`. The `_with_rust` ones
//! keep them, for text that the author will paste: `neg -> i64 ::= "-" n:NUM { -parse(n) };`.

mod file;
mod rust;

pub use file::{declaration, grammar};
pub use rust::rust;

use crate::{
    AltId, Fixity, Grammar, Guard, Operator, Pattern, Place, RuleId, Rust, SymbolId, SymbolKind,
    TokenId, repetition_sign,
};
use crate::{bytes, visible};

/// A longer rule gets a line for each alternative.
const LINE_WIDTH: usize = 80;

/// Those lines are lined up under the `::=`, unless the rule's head is wider than this.
const MAX_HEAD_WIDTH: usize = 40;

/// A raw string with more `#` is harder to read than one with escapes.
const MAX_HASHES: usize = 8;

/// How many characters [`brief`] keeps.
const BRIEF_WIDTH: usize = 60;

pub fn rule(grammar: &Grammar, id: RuleId) -> String {
    Printer { grammar, with_rust: false }.rule(id)
}

/// What stands after the `::=` of a rule, on one line.
pub fn alternatives(grammar: &Grammar, id: RuleId) -> String {
    Printer { grammar, with_rust: false }.alternatives(&grammar[id].alternatives).join(" | ")
}

/// A guard's attribute, such as `#[ahead("<" ty)]`.
pub fn guard(grammar: &Grammar, guard: Guard) -> String {
    let symbols = guard.test.rule().map(|rule| alternatives(grammar, rule));
    guard.test.kind().attribute(&symbols.unwrap_or_default())
}

pub fn alternative(grammar: &Grammar, id: AltId) -> String {
    Printer { grammar, with_rust: false }.alternative(id)
}

pub fn symbol(grammar: &Grammar, id: SymbolId) -> String {
    Printer { grammar, with_rust: false }.symbol(id)
}

pub fn rule_with_rust(grammar: &Grammar, id: RuleId) -> String {
    Printer { grammar, with_rust: true }.rule(id)
}

pub fn alternative_with_rust(grammar: &Grammar, id: AltId) -> String {
    Printer { grammar, with_rust: true }.alternative(id)
}

pub fn symbol_with_rust(grammar: &Grammar, id: SymbolId) -> String {
    Printer { grammar, with_rust: true }.symbol(id)
}

/// A token as a rule writes it.
pub fn token(grammar: &Grammar, id: TokenId) -> String {
    let name = &grammar[id].name;
    let caseless = matches!(grammar[id].pattern, Pattern::Literal { ignore_case: true, .. });
    if caseless && name.ends_with('"') && !grammar.header.ignore_case {
        return format!("{name}i");
    }
    name.clone()
}

/// `text` as a Rust string literal.
pub fn quoted(text: &str) -> String {
    format!("{text:?}")
}

/// A literal that matches `text`, which may be held as [`bytes`]. ASCII is written alike either way.
pub fn literal(text: &str, is_bytes: bool) -> String {
    if is_bytes && !text.is_ascii() { bytes::quoted(text) } else { quoted(text) }
}

/// `source` as a raw string literal, where one can hold it.
pub fn regex(source: &str) -> String {
    let mut hashes = String::new();
    while hashes.len() <= MAX_HASHES && source.contains(format!("\"{hashes}").as_str()) {
        hashes.push('#');
    }
    if hashes.len() > MAX_HASHES || source.chars().any(visible::needs_escape) {
        return visible::line(&quoted(source));
    }
    format!("r{hashes}\"{source}\"{hashes}")
}

/// The start of `text`, safe and short enough for one line of a message.
pub fn brief(text: &str) -> String {
    let mut start = String::new();
    for (index, c) in text.chars().enumerate() {
        if index == BRIEF_WIDTH {
            return start + "…";
        }
        start.push(if c.is_control() { ' ' } else { c });
    }
    start
}

/// An operator's attribute, such as `#[left(1)]`.
pub fn operator(operator: Operator) -> String {
    let name = match operator.fixity {
        Fixity::Left => "left",
        Fixity::Right => "right",
        Fixity::Nonassoc => "nonassoc",
        Fixity::Prefix => "prefix",
        Fixity::Postfix => "postfix",
    };
    format!("#[{name}({})]", operator.level)
}

/// The attributes of an alternative, in the order in which they are printed. Its guards follow.
pub fn attributes(
    precedence: Option<Operator>,
    prefer: Option<Place>,
    when: Option<&Rust>,
) -> Vec<String> {
    let mut attributes = Vec::new();
    if let Some(precedence) = precedence {
        attributes.push(operator(precedence));
    }
    if prefer.is_some() {
        attributes.push("#[prefer]".to_owned());
    }
    if let Some(condition) = when {
        attributes.push(format!("#[when({})]", rust(&condition.tokens)));
    }
    attributes
}

struct Printer<'a> {
    grammar: &'a Grammar,
    with_rust: bool,
}

impl Printer<'_> {
    fn rule(&self, id: RuleId) -> String {
        let rule = &self.grammar[id];
        let mut attributes = String::new();
        let mut head = rule.name.clone();
        if self.with_rust {
            if rule.partial {
                attributes += "#[partial]\n";
            }
            if rule.stream {
                attributes += "#[stream]\n";
            }
            if rule.rewrite {
                attributes += "#[rewrite]\n";
            }
            if rule.no_skip {
                attributes += "#[no_skip]\n";
            }
            if let Some(lookahead) = rule.lookahead {
                attributes += &format!("{}\n", lookahead.attribute());
            }
            if let Some(label) = &rule.label {
                attributes += &format!("#[label({})]\n", quoted(label));
            }
            if let Some(value) = &rule.recover {
                attributes += &format!("#[recover({})]\n", rust(&value.tokens));
            }
            if let Some(visibility) = rule.visibility.as_ref().filter(|tokens| !tokens.is_empty()) {
                head = format!("{} {head}", rust(visibility));
            }
            if let Some(ty) = &rule.ty {
                head += &format!(" -> {}", rust(&ty.tokens));
            }
        }
        let alternatives = self.alternatives(&rule.alternatives);
        let mut body = alternatives.join(" | ");
        let head_width = head.chars().count();
        if head_width + " ::= ;".len() + body.chars().count() > LINE_WIDTH {
            let indent = " ".repeat(head_width.min(MAX_HEAD_WIDTH) + " ::".len());
            body = alternatives.join(&format!("\n{indent}| "));
        }
        format!("{attributes}{head} ::= {body};")
    }

    fn alternatives(&self, ids: &[AltId]) -> Vec<String> {
        let mut texts = Vec::new();
        for &id in ids {
            texts.push(self.alternative(id));
        }
        texts
    }

    fn alternative(&self, id: AltId) -> String {
        let alternative = &self.grammar[id];
        let mut parts =
            attributes(alternative.operator, alternative.prefer, alternative.when.as_ref());
        for &it in &alternative.guards {
            parts.push(guard(self.grammar, it));
        }
        for item in &alternative.items {
            let symbol = self.symbol(item.symbol);
            parts.push(match &item.binding {
                Some(binding) if self.with_rust => {
                    format!("{}:{symbol}", rust(&binding.pattern.tokens))
                }
                _ => symbol,
            });
        }
        match &alternative.action {
            Some(action) if self.with_rust => parts.push(rust(&action.tokens)),
            // In source, `ε` can set off rustc's lint for confusable scripts.
            _ if alternative.items.is_empty() => {
                parts.push(if self.with_rust { "()" } else { "ε" }.to_owned());
            }
            _ => {}
        }
        parts.join(" ")
    }

    fn symbol(&self, id: SymbolId) -> String {
        match &self.grammar[id].kind {
            SymbolKind::Token(id) => token(self.grammar, *id),
            SymbolKind::Rule(rule) => self.grammar[*rule].name.clone(),
            SymbolKind::Group { alternatives, .. } => {
                format!("({})", self.alternatives(alternatives).join(" | "))
            }
            SymbolKind::Optional(inner) => format!("{}?", self.operand(*inner)),
            SymbolKind::Spanned(inner) => match self.grammar[*inner].kind {
                SymbolKind::Spanned(_) => format!("@{}", self.operand(*inner)),
                _ => format!("@{}", self.symbol(*inner)),
            },
            SymbolKind::Repeat(repeat) => {
                let mut text = self.operand(repeat.item);
                text += &repetition_sign(repeat.at_least_one, repeat.count);
                if let Some(separator) = repeat.separator {
                    text += if separator.may_trail { " %% " } else { " % " };
                    text += &self.operand(separator.symbol);
                }
                text
            }
        }
    }

    /// A symbol in a form that `?`, `*`, `+`, `%` or `@` can apply to. The argument of a template
    /// may put one of those directly inside another, and then it needs brackets.
    fn operand(&self, id: SymbolId) -> String {
        match self.grammar[id].kind {
            SymbolKind::Token(_) | SymbolKind::Rule(_) | SymbolKind::Group { .. } => {
                self.symbol(id)
            }
            _ => format!("({})", self.symbol(id)),
        }
    }
}
