//! Makes the fix that writes left recursion as a repetition.
//!
//! `e ::= e "+" t | t` becomes `e ::= t ("+" t)*`. The alternatives that begin with the rule are
//! its *steps*, and the others its *seeds*. If every step binds its left operand to the same
//! variable, that becomes a `mut` binding which the steps update, so the rule keeps its value.

use super::draft::{Draft, MAX_WAYS, has_attribute};
use super::{Fix, Remedy, rust};
use ll1_model::{Alternative, Item, RuleId, SymbolId, SymbolKind};
use proc_macro2::Ident;

impl Draft<'_> {
    /// `a ::= a x | y` becomes `a ::= y x*`, once the other rules of `cycle` are written in.
    pub fn with_loop(mut self, cycle: &[RuleId]) -> Option<Fix> {
        let mut ways = self.ways(&self.grammar[self.rule].alternatives);
        while let Some(index) = ways.iter().position(|way| {
            !self.is_recursive(way)
                && self.leads_into(way.items.iter().map(|item| item.symbol).collect(), cycle)
        }) {
            let opened = self.open(&ways[index])?;
            ways.splice(index..index + 1, opened);
        }
        if ways.len() > MAX_WAYS || ways.iter().any(has_attribute) {
            return None;
        }
        let (mut steps, mut seeds) = (Vec::new(), Vec::new());
        for way in ways {
            if self.is_recursive(&way) { steps.push(way) } else { seeds.push(way) }
        }
        let typed = self.grammar[self.rule].ty.is_some();
        let total = self.accumulator(&steps).filter(|_| typed);
        let unbound =
            steps.iter().all(|way| way.items[0].binding.is_none() && !rust::uses_extent(way));
        self.faithful &= total.is_some() || (!typed && unbound);
        for step in &mut steps {
            step.items.remove(0);
            if let (Some(total), Some(action)) = (&total, &mut step.action) {
                *action = rust::assigning(total, action);
            }
        }
        self.faithful &= steps.iter().all(|step| !step.items.is_empty());
        steps.retain(|step| !step.items.is_empty());
        if !self.faithful {
            for way in steps.iter_mut().chain(&mut seeds) {
                way.action = None;
            }
        }
        if seeds.is_empty() {
            return None;
        }
        let steps = self.factor(steps.clone(), false).unwrap_or(steps);
        let seeds = self.factor(seeds.clone(), typed).unwrap_or(seeds);
        let ways =
            if steps.is_empty() { seeds } else { vec![self.seed_then_steps(seeds, steps, total)] };
        self.grammar[self.rule].alternatives = self.store(ways);
        self.finish(Remedy::Loop)
    }

    fn seed_then_steps(
        &mut self,
        seeds: Vec<Alternative>,
        steps: Vec<Alternative>,
        total: Option<Ident>,
    ) -> Alternative {
        let mut way = self.way(Vec::new());
        match total.filter(|_| self.faithful) {
            Some(total) => {
                way.items.push(self.group(seeds));
                way.items[0].binding = rust::binding(&total, true);
                way.action = rust::giving(&total);
            }
            None => way.items = self.sequence(seeds),
        }
        let plus = matches!(&steps[..], [step] if step.action.is_none() && self.alike(&step.items, &way.items))
            && rust::actions(&self.grammar, &way).is_empty();
        if plus {
            way.items.clear();
        }
        let item = self.group(steps).symbol;
        let repeat = self.repeat(item, plus);
        way.items.push(self.item(SymbolKind::Repeat(repeat)));
        way
    }

    fn is_recursive(&self, way: &Alternative) -> bool {
        let lead = way.items.first().map(|item| &self.grammar[item.symbol].kind);
        matches!(lead, Some(SymbolKind::Rule(rule)) if *rule == self.rule)
    }

    fn leads_into(&self, sequence: Vec<SymbolId>, cycle: &[RuleId]) -> bool {
        for symbol in sequence {
            let leads = match &self.grammar[symbol].kind {
                SymbolKind::Rule(rule) => cycle.contains(rule),
                SymbolKind::Group { alternatives, .. } => alternatives
                    .iter()
                    .any(|&alt| self.leads_into(self.grammar.sequence(alt).collect(), cycle)),
                _ => self.leads_into(self.grammar.children(symbol), cycle),
            };
            if leads || !self.sets.symbol(&self.grammar, symbol).nullable {
                return leads;
            }
        }
        false
    }

    /// The variable to which every step binds its left operand, if it can hold the running value.
    fn accumulator(&self, steps: &[Alternative]) -> Option<Ident> {
        let variable = |step: &Alternative| rust::variable(step.items[0].binding.as_ref()?);
        let total = variable(steps.first()?)?;
        let fits = |step: &Alternative| {
            let rebinds = |item: &Item| item.names().iter().any(|name| total == name);
            variable(step).as_ref() == Some(&total)
                && step.action.is_some()
                && !rust::uses_extent(step)
                && !step.items[1..].iter().any(rebinds)
        };
        steps.iter().all(fits).then_some(total)
    }
}
