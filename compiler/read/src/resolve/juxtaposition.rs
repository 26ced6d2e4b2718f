//! Advice for `#[left(2)] e e`: two operands with no operator between them, as in `f x`.
//!
//! The spelling that works has a rule of its own for such an operand. It takes the plain
//! alternatives and the operators that bind tighter, so `f x y` and `f x ^ y` group as the levels say.

use crate::syntax::{Alternative, Rule, Symbol, SymbolKind};
use crate::written;
use ll1_model::print;
use ll1_model::{Fixity, Operator};

/// `rule` and the new rules beside it. `pair` is the alternative with `operator`.
pub(super) fn respelled(rule: &Rule, pair: &Alternative, operator: Operator) -> String {
    let name = &rule.name.text;
    let (operand, chain) = (format!("{name}_operand"), format!("{name}_chain"));
    let (mut kept, mut operands, mut chains) = (Vec::new(), Vec::new(), Vec::new());
    for original in &rule.alternatives {
        let mut way = original.clone();
        if std::ptr::eq(original, pair) && operator.fixity == Fixity::Left {
            way.operator = Some(Operator { fixity: Fixity::Postfix, ..operator });
            rename_operands(&mut way, None, Some(&operand));
            kept.push(way);
        } else if std::ptr::eq(original, pair) {
            let right = if operator.fixity == Fixity::Right { &chain } else { &operand };
            way.operator = None;
            rename_operands(&mut way, Some(&operand), Some(right));
            chains.push(way);
        } else if way.operator.is_some_and(|own| own.level <= operator.level)
            || is_also_infix(rule, &way)
        {
            kept.push(way);
        } else {
            let fixity = way.operator.map(|own| own.fixity);
            let renamed = |has: fn(Fixity) -> bool| fixity.is_some_and(has).then_some(&*operand);
            rename_operands(
                &mut way,
                renamed(Fixity::has_left_operand),
                renamed(Fixity::has_right_operand),
            );
            operands.push(way);
        }
    }

    let parameters: Vec<&str> = rule.parameters.iter().map(|p| p.name.text.as_str()).collect();
    let typed = rule.parameters.iter().map(|parameter| match &parameter.ty {
        Some(ty) => format!("{} -> {ty}", parameter.name.text),
        None => parameter.name.text.clone(),
    });
    let bracketed = |list: String| if list.is_empty() { list } else { format!("!({list})") };
    let (arguments, typed) =
        (bracketed(parameters.join(", ")), bracketed(typed.collect::<Vec<_>>().join(", ")));
    let ty =
        rule.ty.as_ref().map(|ty| format!(" -> {}", print::rust(&ty.tokens))).unwrap_or_default();
    let define = |name: &str, ways: &[Alternative], last: Option<&str>| {
        let mut ways: Vec<String> = ways.iter().map(written::alternative).collect();
        ways.extend(last.map(|last| format!("{last}{arguments}")));
        format!("{name}{typed}{ty} ::= {};", ways.join("\n    | "))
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

/// Whether `way` is a prefix operator whose sign also follows an operand. `f - x` subtracts.
fn is_also_infix(rule: &Rule, way: &Alternative) -> bool {
    let sign = |way: &Alternative, after_operand: bool| {
        way.operator.filter(|operator| operator.fixity.has_left_operand() == after_operand)?;
        way.items.get(usize::from(after_operand)).map(|(_, sign)| {
            sign.descendants().into_iter().map(written::symbol).collect::<Vec<_>>()
        })
    };
    let Some(own) = sign(way, false) else { return false };
    rule.alternatives
        .iter()
        .filter_map(|other| sign(other, true))
        .flatten()
        .any(|sign| own.contains(&sign))
}

fn rename_operands(way: &mut Alternative, left: Option<&str>, right: Option<&str>) {
    if let (Some((_, first)), Some(name)) = (way.items.first_mut(), left) {
        rename(first, name);
    }
    if let (Some((_, last)), Some(name)) = (way.items.last_mut(), right) {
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
