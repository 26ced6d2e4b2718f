//! Turns rules into steps, just as they are written. Nothing is rewritten or decided yet.
//!
//! A token becomes a step that takes it, and a rule a call. Alternatives, groups and options become
//! choices: `"x"?` has one branch that takes `"x"` and gives `Some`, and one that gives `None`.
//! Repetitions are in `lower_lists` and `lower_counts`.

use super::{
    Action, Block, Branch, Call, Choice, End, Guard, Op, Slot, SpanSlots, StateId, Step, Value,
};
use crate::analyse::{Pick, Sets};
use ll1_model::{AltId, Fixity, Grammar, Operator, RuleId, SymbolId, SymbolKind};

pub(super) struct Lowering<'g> {
    pub grammar: &'g Grammar,
    pub sets: &'g Sets,
    /// The `nonassoc` levels met so far.
    pub bars: Vec<(RuleId, u32)>,
    next_id: u32,
}

impl<'g> Lowering<'g> {
    pub fn new(grammar: &'g Grammar, sets: &'g Sets) -> Lowering<'g> {
        Lowering { grammar, sets, bars: Vec::new(), next_id: 0 }
    }

    pub fn slot(&mut self) -> Slot {
        self.next_id += 1;
        Slot(self.next_id)
    }

    pub fn state_id(&mut self) -> StateId {
        StateId(self.slot().0)
    }

    /// Appends a step, and gives the slot that it fills.
    pub fn push(&mut self, steps: &mut Vec<Step>, op: Op) -> Slot {
        let out = self.slot();
        steps.push(Step::new(out, op));
        out
    }

    pub fn value(&mut self, steps: &mut Vec<Step>, value: Value) -> Slot {
        self.push(steps, Op::Value(value))
    }

    /// A block that ends with `op`, and has its value.
    pub fn ending_with(&mut self, mut steps: Vec<Step>, op: Op) -> Block {
        let end = End::Value(self.push(&mut steps, op));
        Block { steps, end }
    }

    /// A branch for each of a rule's alternatives.
    pub fn rule(&mut self, rule: RuleId) -> Vec<Branch> {
        let grammar = self.grammar;
        grammar[rule].alternatives.iter().map(|&alt| self.rule_alternative(alt)).collect()
    }

    fn rule_alternative(&mut self, alt: AltId) -> Branch {
        let alternative = &self.grammar[alt];
        let mut steps = Vec::new();
        self.push(&mut steps, Op::Begin(alt));
        let mut value = self.alternative(alt, &mut steps);
        if alternative.action.is_none() {
            let typed = self.grammar[alternative.rule].ty.is_some();
            let given = if typed { Value::OfRule(value, alt) } else { Value::Tuple(Vec::new()) };
            value = self.value(&mut steps, given);
        }
        self.push(&mut steps, Op::Finish(alt));
        let guard =
            alternative.operator.and_then(|op| self.operator(alternative.rule, op, &mut steps));
        Branch { guard, ..self.branch_of(alt, Block { steps, end: End::Value(value) }) }
    }

    /// Gives an operator's right operand its floor, and the operator its [`Guard`].
    ///
    /// Level `n` has the power `2n`, and its right operand the floor `2n + 1`. So the operand
    /// refuses another operator of that level, and they group to the left. A `right` operator has
    /// the power `2n + 1` instead, which its operand accepts.
    fn operator(
        &mut self,
        rule: RuleId,
        operator: Operator,
        steps: &mut Vec<Step>,
    ) -> Option<Guard> {
        let level = 2 * operator.level;
        let right_operand = steps.iter_mut().rev().find_map(|step| match &mut step.op {
            Op::Call(call) if operator.fixity.has_right_operand() => Some(call),
            _ => None,
        });
        if let Some(call) = right_operand {
            call.floor = level + 1;
        }
        match operator.fixity {
            Fixity::Prefix => None,
            Fixity::Left | Fixity::Postfix => Some(Guard { power: Some(level), bar: None }),
            Fixity::Right => Some(Guard { power: Some(level + 1), bar: None }),
            Fixity::Nonassoc => {
                let known = self.bars.iter().position(|&bar| bar == (rule, level));
                let bar = known.unwrap_or_else(|| {
                    self.bars.push((rule, level));
                    self.bars.len() - 1
                });
                self.push(steps, Op::Bar(bar));
                Some(Guard { power: Some(level), bar: Some(bar) })
            }
        }
    }

    fn branch_of(&self, alt: AltId, block: Block) -> Branch {
        let condition = self.grammar[alt].is_conditional().then_some(alt);
        Branch { condition, ..Branch::new(Pick::Alternative(alt), block) }
    }

    /// Appends the steps of an alternative, and gives the slot of its value. Bindings are declared
    /// as late as they can be, so that rewriting is free to read ahead.
    fn alternative(&mut self, alt: AltId, steps: &mut Vec<Step>) -> Slot {
        let alternative = &self.grammar[alt];
        let acts = alternative.action.is_some()
            || self.grammar.sequence(alt).any(|symbol| self.mid_rule_action(symbol).is_some());
        let start = acts.then(|| self.value(steps, Value::NextStart));
        let mut slots = Vec::new();
        let mut unbound: Vec<(usize, Slot)> = Vec::new();
        for (index, item) in alternative.items.iter().enumerate() {
            if !unbound.is_empty() && self.grammar.holds_rust(item.symbol) {
                for (item, value) in unbound.drain(..) {
                    self.value(steps, Value::Bind { alt, item, value });
                }
            }
            let slot = match self.mid_rule_action(item.symbol).zip(start) {
                Some((action, start)) => self.in_mid_rule(item.symbol, action, start, steps),
                None => self.symbol(item.symbol, steps),
            };
            slots.push(slot);
            if item.declares_names() {
                unbound.push((index, slot));
            }
        }
        if let Some(start) = start.filter(|_| alternative.action.is_some()) {
            return self.action(alt, unbound, start, steps);
        }
        let mut parts = Vec::new();
        for (index, item) in alternative.items.iter().enumerate() {
            if !self.grammar.gives_default_value(item, alternative.items.len()) {
                continue;
            }
            let moved =
                item.declares_names() && unbound.first().is_none_or(|&(first, _)| index < first);
            parts.push(if moved {
                self.value(steps, Value::Bound { alt, item: index })
            } else {
                slots[index]
            });
        }
        match parts[..] {
            [only] => only,
            _ => self.value(steps, Value::Tuple(parts)),
        }
    }

    /// Runs the `action` of `symbol`, in an alternative that began at `start`.
    fn in_mid_rule(
        &mut self,
        symbol: SymbolId,
        action: AltId,
        start: Slot,
        steps: &mut Vec<Step>,
    ) -> Slot {
        let SymbolKind::Spanned(inner) = self.grammar[symbol].kind else {
            return self.action(action, Vec::new(), start, steps);
        };
        let value = self.in_mid_rule(inner, action, start, steps);
        let end = self.value(steps, Value::TakenEnd);
        self.value(steps, Value::Spanned(value, SpanSlots { start: end, end }))
    }

    /// The action of a symbol `({ … })` or `@({ … })`. Its `span!()` covers what the alternative
    /// around it has matched so far.
    fn mid_rule_action(&self, symbol: SymbolId) -> Option<AltId> {
        if let SymbolKind::Spanned(inner) = self.grammar[symbol].kind {
            return self.mid_rule_action(inner);
        }
        let SymbolKind::Group { alternatives, ty: None } = &self.grammar[symbol].kind else {
            return None;
        };
        let &[alt] = &alternatives[..] else { return None };
        let only = &self.grammar[alt];
        (only.items.is_empty() && only.action.is_some() && !only.is_conditional()).then_some(alt)
    }

    fn action(
        &mut self,
        alt: AltId,
        bindings: Vec<(usize, Slot)>,
        start: Slot,
        steps: &mut Vec<Step>,
    ) -> Slot {
        let span = SpanSlots { start, end: self.value(steps, Value::TakenEnd) };
        self.value(steps, Value::Action(Action { alt, bindings, span }))
    }

    pub fn symbol(&mut self, symbol: SymbolId, steps: &mut Vec<Step>) -> Slot {
        let op = match &self.grammar[symbol].kind {
            SymbolKind::Token(token) => Op::Token(*token),
            SymbolKind::Rule(rule) => Op::Call(Call::new(*rule, symbol)),
            SymbolKind::Group { alternatives, .. } => {
                Op::Choice(Choice::of_symbol(symbol, self.group(alternatives)))
            }
            SymbolKind::Optional(inner) => {
                let mut branches = self.entering(symbol, *inner);
                for branch in &mut branches {
                    let End::Value(value) = branch.block.end else { continue };
                    branch.block.end =
                        End::Value(self.value(&mut branch.block.steps, Value::Some(value)));
                }
                branches.push(self.leaving(symbol, Value::None));
                Op::Choice(Choice::of_symbol(symbol, branches))
            }
            SymbolKind::Spanned(inner) => {
                let start = self.value(steps, Value::NextStart);
                let value = self.symbol(*inner, steps);
                let end = self.value(steps, Value::TakenEnd);
                Op::Value(Value::Spanned(value, SpanSlots { start, end }))
            }
            SymbolKind::Repeat(repeat) => return self.repeat(symbol, repeat, steps),
        };
        self.push(steps, op)
    }

    fn group(&mut self, alternatives: &[AltId]) -> Vec<Branch> {
        let mut branches = Vec::new();
        for &alt in alternatives {
            let mut steps = Vec::new();
            let end = End::Value(self.alternative(alt, &mut steps));
            branches.push(self.branch_of(alt, Block { steps, end }));
        }
        branches
    }

    /// The ways into the `item` of a `?` or `*`. A group's alternatives compete with leaving
    /// directly: that saves a test, and lets a `#[when]` decide whether to enter at all.
    pub fn entering(&mut self, outer: SymbolId, item: SymbolId) -> Vec<Branch> {
        if let SymbolKind::Group { alternatives, ty: None } = &self.grammar[item].kind
            && !self.sets.symbol(self.grammar, item).nullable
        {
            return self.group(alternatives);
        }
        let mut steps = Vec::new();
        let end = End::Value(self.symbol(item, &mut steps));
        vec![Branch::new(Pick::Enter(outer), Block { steps, end })]
    }

    pub fn leaving(&mut self, symbol: SymbolId, value: Value) -> Branch {
        Branch::new(Pick::Leave(symbol), self.ending_with(Vec::new(), Op::Value(value)))
    }
}
