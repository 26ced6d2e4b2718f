//! Advice for `#[left(2)] e e`: two operands with no operator between them, as in `f x`.
//!
//! The spelling that works has a rule of its own for such an operand. It takes the plain
//! alternatives and the operators that bind tighter, so `f x y` and `f x ^ y` group as the levels
//! say.

use crate::syntax::{Alternative, Rule, Symbol, SymbolKind};
use crate::written;
use ll1_model::print;
use ll1_model::{Fixity, Operator};

/// The text to write for `rule`, with the new rules beside it. `pair` is its alternative of two
/// operands, and `operator` is the attribute of that.
pub(super) fn respelled(rule: &Rule, pair: &Alternative, operator: Operator) -> String {
    let name = &rule.name.text;
    let (operand, chain) = (format!("{name}_operand"), format!("{name}_chain"));
    let (mut kept, mut operands, mut chains) = (Vec::new(), Vec::new(), Vec::new());
    for original in &rule.alternatives {
        let mut alternative = original.clone();
        if std::ptr::eq(original, pair) && operator.fixity == Fixity::Left {
            alternative.operator = Some(Operator { fixity: Fixity::Postfix, ..operator });
            rename_operands(&mut alternative, None, Some(&operand));
            kept.push(alternative);
        } else if std::ptr::eq(original, pair) {
            let right = if operator.fixity == Fixity::Right { &chain } else { &operand };
            alternative.operator = None;
            rename_operands(&mut alternative, Some(&operand), Some(right));
            chains.push(alternative);
        } else if alternative.operator.is_some_and(|own| own.level <= operator.level)
            || is_also_infix(rule, &alternative)
        {
            kept.push(alternative);
        } else {
            if let Some(Operator { fixity, .. }) = alternative.operator {
                let left = fixity.has_left_operand().then_some(&*operand);
                let right = fixity.has_right_operand().then_some(&*operand);
                rename_operands(&mut alternative, left, right);
            }
            operands.push(alternative);
        }
    }

    let (mut arguments, mut head) = (String::new(), String::new());
    if !rule.parameters.is_empty() {
        let mut typed = Vec::new();
        for parameter in &rule.parameters {
            typed.push(match &parameter.ty {
                Some(ty) => format!("{} -> {ty}", parameter.name.text),
                None => parameter.name.text.clone(),
            });
        }
        arguments = format!("!({})", rule.parameter_names().join(", "));
        head = format!("!({})", typed.join(", "));
    }
    if let Some(ty) = &rule.ty {
        head += &format!(" -> {}", print::rust(&ty.tokens));
    }
    let define = |name: &str, alternatives: &[Alternative], last: Option<&str>| {
        let mut texts = Vec::new();
        for alternative in alternatives {
            texts.push(written::alternative(alternative));
        }
        if let Some(last) = last {
            texts.push(format!("{last}{arguments}"));
        }
        format!("{name}{head} ::= {};", texts.join("\n    | "))
    };

    let visibility = rule.visibility.as_ref().map(|tokens| print::rust(tokens) + " ");
    let below = if chains.is_empty() { &operand } else { &chain };
    let mut rules = vec![visibility.unwrap_or_default() + &define(name, &kept, Some(below))];
    if !chains.is_empty() {
        rules.push(format!("#[rewrite] {}", define(&chain, &chains, Some(&operand))));
    }
    rules.push(define(&operand, &operands, None));
    rules.join("\n")
}

/// Whether `alternative` is a prefix operator whose sign also follows an operand. `f - x`
/// subtracts.
fn is_also_infix(rule: &Rule, alternative: &Alternative) -> bool {
    let own = sign_parts(alternative, false);
    rule.alternatives
        .iter()
        .any(|other| sign_parts(other, true).iter().any(|part| own.contains(part)))
}

/// The text of each symbol in the sign of an operator. There is none unless `alternative` is an
/// operator that has a left operand just if `after_operand`.
fn sign_parts(alternative: &Alternative, after_operand: bool) -> Vec<String> {
    let mut parts = Vec::new();
    if let Some(operator) = alternative.operator
        && operator.fixity.has_left_operand() == after_operand
        && let Some((_, sign)) = alternative.items.get(usize::from(after_operand))
    {
        for part in sign.descendants() {
            parts.push(written::symbol(part));
        }
    }
    parts
}

fn rename_operands(alternative: &mut Alternative, left: Option<&str>, right: Option<&str>) {
    if let (Some((_, first)), Some(name)) = (alternative.items.first_mut(), left) {
        rename(first, name);
    }
    if let (Some((_, last)), Some(name)) = (alternative.items.last_mut(), right) {
        rename(last, name);
    }
}

fn rename(operand: &mut Symbol, name: &str) {
    match &mut operand.kind {
        SymbolKind::Spanned(inner) => rename(inner, name),
        SymbolKind::Name(old) => *old = name.to_owned(),
        SymbolKind::Template(old, _) => old.text = name.to_owned(),
        _ => {}
    }
}
