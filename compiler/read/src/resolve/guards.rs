//! Makes a rule of the symbols of each `#[ahead]` and `#[not_ahead]`.
//!
//! `#[ahead("<" ty)]` becomes the rule `ahead("<" ty)`, which no rule calls. It is `#[ordered]`,
//! since a guard only asks whether the symbols match, and builds no tree.

use super::lower::Site;
use super::{Limited, Resolver};
use crate::syntax;
use ll1_model::{Guard, GuardKind, MadeFor, Rule, RuleId, Test, print};

impl<'a> Resolver<'a> {
    pub(super) fn guard(&mut self, written: &'a syntax::Guard, site: Site) -> Limited<Guard> {
        let test = match written.kind {
            GuardKind::Ahead => Test::Ahead(self.guard_rule(written, site)?),
            GuardKind::NotAhead => Test::NotAhead(self.guard_rule(written, site)?),
            GuardKind::SameLine => Test::SameLine,
            GuardKind::NewLine => Test::NewLine,
            GuardKind::Adjacent => Test::Adjacent,
        };
        Ok(Guard { test, place: written.place })
    }

    fn guard_rule(&mut self, written: &'a syntax::Guard, site: Site) -> Limited<RuleId> {
        let rule = RuleId::new(self.grammar.rules.len());
        let made = Rule::for_guard(written.kind.name(), written.place, &self.grammar[site.rule]);
        self.grammar.rules.push(made);
        let site = Site { rule, copies: 1, ..site.deeper(written.place)? };
        self.grammar[rule].alternatives = self.alternatives(&written.symbols, site)?;
        Ok(rule)
    }

    pub(super) fn is_in_guard(&self, site: Site) -> bool {
        self.grammar[site.rule].made_for == Some(MadeFor::Guard)
    }

    /// Names the rules of guards, and numbers their alternatives after all that were written.
    pub(super) fn finish_guards(&mut self) {
        let last = self.definitions.last();
        let mut number =
            last.map_or(1, |it| it.first_number + it.syntax.alternatives.len().max(1) as u32);
        for rule in self.grammar.guard_rules().collect::<Vec<_>>() {
            let symbols = print::alternatives(&self.grammar, rule);
            self.grammar[rule].name += &format!("({symbols})");
            for alt in self.grammar[rule].alternatives.clone() {
                self.grammar[alt].number = Some(number);
                number += 1;
            }
        }
    }
}
