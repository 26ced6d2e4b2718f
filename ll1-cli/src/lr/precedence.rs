//! After `a + b`, with `*` next, a parser for `E -> E + E | E * E` could either shift or reduce.
//!
//! This module settles such a conflict as yacc does, from `%left` and its kin, operator attributes
//! and `#[prefer]`.

use super::automaton::{Item, State};
use super::table::Action;
use crate::plain::Plain;
use ll1_model::{AltId, Fixity, Grammar, TokenId};
use ll1_plan::analyse::Sets;
use std::cmp::Ordering;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

/// A higher level binds tighter.
#[derive(Clone, Debug, Default)]
pub struct Precedence {
    pub tokens: BTreeMap<TokenId, (u32, Option<Associativity>)>,
    pub alternatives: BTreeMap<AltId, u32>,
}

/// The action that remains of a conflict, if any does, and the reason in words.
pub type Ruling = (Option<Action>, &'static str);

impl Precedence {
    /// Adds what the operator attributes of `grammar` say.
    pub fn with_operators(mut self, grammar: &Grammar, sets: &Sets) -> Precedence {
        for &alt in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
            let Some(operator) = grammar[alt].operator else { continue };
            self.alternatives.entry(alt).or_insert(operator.level);
            let associativity = match operator.fixity {
                Fixity::Prefix => continue,
                Fixity::Left | Fixity::Postfix => Associativity::Left,
                Fixity::Right => Associativity::Right,
                Fixity::Nonassoc => Associativity::Neither,
            };
            for token in sets.sequence(grammar, grammar.sequence(alt).skip(1)).tokens.iter() {
                self.tokens.entry(token).or_insert((operator.level, Some(associativity)));
            }
        }
        self
    }

    /// `next` is the state that the shift leads to. `None` if nothing declared decides.
    pub fn rule_on(
        &self,
        plain: &Plain,
        token: TokenId,
        (shift, next): (Action, &State),
        production: usize,
    ) -> Option<Ruling> {
        let is_preferred = |production| {
            plain.alternative(production).is_some_and(|alt| plain.grammar[alt].prefer.is_some())
        };
        let reduce = Action::Reduce(production);
        if next
            .kernel
            .iter()
            .any(|(item, _)| matches!(*item, Item::Dotted(p, _) if is_preferred(p)))
        {
            return Some((Some(shift), "it is preferred"));
        }
        let Some(((ahead, associativity), behind)) = self
            .tokens
            .get(&token)
            .zip(plain.alternative(production).and_then(|alt| self.alternatives.get(&alt)))
        else {
            return is_preferred(production).then_some((Some(reduce), "it is preferred"));
        };
        Some(match ahead.cmp(behind) {
            Ordering::Greater => (Some(shift), "the next operator binds tighter"),
            Ordering::Less => (Some(reduce), "the next operator binds less tightly"),
            Ordering::Equal => match (*associativity)? {
                Associativity::Left => (Some(reduce), "left-associative"),
                Associativity::Right => (Some(shift), "right-associative"),
                Associativity::Neither => (None, "not associative"),
            },
        })
    }
}
