//! Checks that each operator alternative has the shape that its attribute promises.
//!
//! An *operand* is a use of the rule itself at either end of the alternative, and the *sign* is
//! what stands beside it. In `e ::= #[left(1)] e "+" e | #[prefix(2)] "-" e | NUM;`, `#[left]`
//! needs an operand at both ends, and `#[prefix]` needs one only at the right. Two operands need no
//! sign: `#[left(3)] e e` is juxtaposition.

use super::Resolver;
use crate::syntax::{self, Alternative, Rule, Symbol, SymbolKind};
use ll1_model::collections::Map;
use ll1_model::diagnostic::{Code, Diagnostic};
use ll1_model::print::operator as attribute;
use ll1_model::{Fixity, Operator};

impl Resolver<'_> {
    /// Whether all of the rule's operators are sound.
    pub(super) fn check_operators(&mut self, rule: &Rule) -> bool {
        let faults = self.diagnostics.len();
        let mut infix_levels = Map::default();
        for alternative in &rule.alternatives {
            let Some(operator) = alternative.operator else { continue };
            if let Some(error) = misshapen(rule, alternative, operator) {
                self.report(error);
            } else if operator.fixity.has_left_operand() && operator.fixity.has_right_operand() {
                let first = *infix_levels.get_or_insert(operator.level, operator);
                if first.fixity != operator.fixity {
                    let (ours, theirs) = (attribute(operator), attribute(first));
                    let message = format!("`{ours}` shares its level with `{theirs}`");
                    let error = Diagnostic::new(Code::BadOperator, operator.place, message)
                        .related(first.place, "the level is first used here")
                        .help("operators of one level must group the same way; change one level");
                    self.report(error);
                }
            }
        }
        self.refuse_operators_in_guards(&rule.alternatives);
        for symbol in syntax::symbols_in(&rule.alternatives) {
            if let SymbolKind::Group(alternatives) = &symbol.kind {
                self.refuse_operators(alternatives, "a group");
            }
        }
        self.diagnostics.len() == faults
    }

    fn refuse_operators(&mut self, alternatives: &[Alternative], within: &str) {
        for operator in alternatives.iter().filter_map(|alternative| alternative.operator) {
            let message = format!("`{}` cannot stand inside {within}", attribute(operator));
            let help = "put it at the start of one of the rule's own alternatives";
            self.report(Diagnostic::new(Code::BadOperator, operator.place, message).help(help));
        }
        self.refuse_operators_in_guards(alternatives);
    }

    fn refuse_operators_in_guards(&mut self, alternatives: &[Alternative]) {
        for guard in alternatives.iter().flat_map(|alternative| &alternative.guards) {
            self.refuse_operators(&guard.symbols, "a guard");
        }
    }
}

fn misshapen(rule: &Rule, alternative: &Alternative, operator: Operator) -> Option<Diagnostic> {
    let items = &alternative.items;
    let left = items.first().is_some_and(|(_, symbol)| is_operand(rule, symbol));
    let right = items.len() > 1 && is_operand(rule, &items[items.len() - 1].1);
    let (name, level) = (&rule.name.text, operator.level);
    let (shape, example) = match operator.fixity {
        Fixity::Prefix => {
            (format!("end with `{name}`, and not begin with it"), format!("\"-\" {name}"))
        }
        Fixity::Postfix => {
            (format!("begin with `{name}`, and not end with it"), format!("{name} \"!\""))
        }
        _ => (format!("begin and end with `{name}`"), format!("{name} \"+\" {name}")),
    };
    let attribute = attribute(operator);
    let mut help = format!("for example `{attribute} {example}`");
    let between = &items[usize::from(left)..items.len() - usize::from(right)];
    let has_sign = between.iter().any(|(_, symbol)| symbol.descendants().into_iter().any(is_leaf));
    let fits =
        (left, right) == (operator.fixity.has_left_operand(), operator.fixity.has_right_operand());
    if fits && (has_sign || (left && right)) {
        return None;
    }
    let message = if fits {
        format!("this `{attribute}` alternative has operands but no operator")
    } else {
        let fitting = match (left, right) {
            (true, true) => Some(format!("`#[left({level})]` or `#[right({level})]`")),
            (true, false) => Some(format!("`#[postfix({level})]`")),
            (false, true) => Some(format!("`#[prefix({level})]`")),
            (false, false) => None,
        };
        if (has_sign || (left && right))
            && let Some(fitting) = fitting
        {
            help = format!("{help}; as written, it has the shape of {fitting}");
        }
        format!("a `{attribute}` alternative must {shape}")
    };
    Some(
        Diagnostic::new(Code::BadOperator, operator.place.to(alternative.place), message)
            .help(help),
    )
}

fn is_leaf(symbol: &Symbol) -> bool {
    matches!(symbol.kind, SymbolKind::Name(_) | SymbolKind::Literal(_) | SymbolKind::Template(..))
}

/// Whether `symbol` is the rule itself, perhaps under `@`.
fn is_operand(rule: &Rule, symbol: &Symbol) -> bool {
    match &symbol.kind {
        SymbolKind::Spanned(inner) => is_operand(rule, inner),
        SymbolKind::Name(name) => rule.parameters.is_empty() && *name == rule.name.text,
        SymbolKind::Template(name, arguments) => {
            name.text == rule.name.text
                && !arguments.is_empty()
                && arguments.len() == rule.parameters.len()
                && arguments.iter().zip(&rule.parameters).all(|(argument, parameter)| {
                    matches!(&argument.kind, SymbolKind::Name(name) if *name == parameter.name.text)
                })
        }
        _ => false,
    }
}
