//! Refuses an action whose value surely does not fit its rule, where rustc's message would mislead.
//!
//! The author of `year ::= D{4};` means four digits, but `{4}` is an action that gives a number.
//! And `sign ::= "+" { true };` lacks its `-> bool`. Only actions as simple as these are judged
//! here.

use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::metavariables::{is_mark, is_word, trees};
use ll1_model::print;
use ll1_model::rust_shapes::{Reference, unbraced};
use ll1_model::{Alternative, Grammar, Rust, SymbolKind};
use proc_macro2::TokenTree;
use syn::Lit;

/// Gives at most one error for each rule. `earlier` are the diagnostics of reading.
pub(crate) fn misfit_actions(grammar: &Grammar, earlier: &[Diagnostic]) -> Vec<Diagnostic> {
    let mut found: Vec<Diagnostic> = Vec::new();
    // A rule whose type could not be read has none.
    if earlier.iter().any(|diagnostic| diagnostic.code == Code::Syntax) {
        return found;
    }
    for rule in &grammar.rules {
        for &alt in &rule.alternatives {
            let Some(action) = &grammar[alt].action else { continue };
            let Some(error) = misfit(grammar, &grammar[alt], action) else { continue };
            // Each instance of a template has the same fault.
            if found.iter().all(|known| known.place != error.place) {
                found.push(error);
            }
            break;
        }
    }
    found
}

fn misfit(grammar: &Grammar, alternative: &Alternative, action: &Rust) -> Option<Diagnostic> {
    let (rule, code) = (&grammar[alternative.rule], trees(unbraced(action.tokens.clone()).0));
    let repetition = as_repetition(grammar, alternative, &code);
    if let Some(ty) = &rule.ty {
        let ((item, count), name) = (repetition?, trees(ty.tokens.clone()));
        let copies = format!("{item}^{count}");
        let spelled = if Reference::of(&ty.tokens).is_some() {
            format!("{copies} {{ text!() }}")
        } else if is_word(name.first(), &["String"]) {
            format!("{copies} {{ text!().to_owned() }}")
        } else if is_word(name.first(), &["Vec"]) {
            copies
        } else {
            return None;
        };
        let help = format!("write `{spelled}` for `{item}{{{count}}}`");
        let message = "a count is written with `^`: this is an action that gives a number";
        return Some(Diagnostic::new(Code::OtherNotation, action.place, message).help(help));
    }
    let ty = value_type(grammar, alternative, &code)?;
    let name = rule.template.as_ref().map_or(rule.name.clone(), |(name, _)| format!("{name}!(…)"));
    let message = format!("this action gives a value, but `{name}` has no type");
    let help = format!("to give the value, declare its type, as in `{name} -> {ty} ::= …;`");
    let error = Diagnostic::new(Code::Syntax, action.place, message).help(help);
    let Some((item, count)) = repetition else { return Some(error) };
    Some(error.help(format!("to repeat, write `{item}^{count}` for `{item}{{{count}}}`")))
}

/// The symbol and the count, for an action that looks like the `{4}` of a regex.
fn as_repetition(
    grammar: &Grammar,
    alternative: &Alternative,
    code: &[TokenTree],
) -> Option<(String, usize)> {
    let [TokenTree::Literal(count)] = code else { return None };
    let count: usize = count.to_string().parse().ok().filter(|&count| count > 1)?;
    let last = alternative.items.last()?.symbol;
    if !matches!(
        grammar[last].kind,
        SymbolKind::Token(_) | SymbolKind::Rule(_) | SymbolKind::Group { .. }
    ) {
        return None;
    }
    Some((print::symbol_with_rust(grammar, last), count))
}

/// A type for `code`, if that is a literal or parses the input's text, and so cannot give `()`.
fn value_type(grammar: &Grammar, alternative: &Alternative, code: &[TokenTree]) -> Option<String> {
    let is_token = |name: &str| {
        let bound = alternative.items.iter().rfind(|item| item.names() == [name]);
        bound.is_some_and(|item| matches!(grammar[item.symbol].kind, SymbolKind::Token(_)))
    };
    if grammar.external.is_none()
        && let Some(spelled) = flat_text(code)
        && let Some(text) =
            spelled.strip_suffix(".parse()?").or(spelled.strip_suffix(".parse().unwrap()"))
        && (text == "text!()" || is_token(text))
    {
        return Some("i64".to_owned());
    }
    let ty = match code {
        [word] if is_word(Some(word), &["true", "false"]) => "bool",
        [TokenTree::Literal(literal)] => return literal_type(&Lit::new(literal.clone())),
        [minus, TokenTree::Literal(literal)] if is_mark(Some(minus), "-") => {
            return literal_type(&Lit::new(literal.clone()));
        }
        _ => return None,
    };
    Some(ty.to_owned())
}

/// `code` without blanks, if all its brackets are empty. Printing what they hold would recurse.
fn flat_text(code: &[TokenTree]) -> Option<String> {
    let mut text = String::new();
    for tree in code {
        if matches!(tree, TokenTree::Group(group) if !group.stream().is_empty()) {
            return None;
        }
        text += &tree.to_string();
    }
    Some(text)
}

fn literal_type(literal: &Lit) -> Option<String> {
    let ty = match literal {
        Lit::Int(_) | Lit::Float(_) if !literal.suffix().is_empty() => literal.suffix(),
        Lit::Int(_) => "i64",
        Lit::Float(_) => "f64",
        Lit::Str(_) => "&'static str",
        Lit::Char(_) => "char",
        Lit::Byte(_) => "u8",
        _ => return None,
    };
    Some(ty.to_owned())
}
