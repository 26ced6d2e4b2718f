//! Opens up the head of a branch, which gives one branch for each way through that head.
//!
//! With `a ::= "p" | "q"`, the branch `a "x"` becomes the two branches `"p" "x"` and `"q" "x"`. A
//! loop is unrolled once instead, and a jump is replaced by a copy of its target.
use super::{Rewriter, Rewritten};
use crate::analyse::Obstacle;
use crate::flow::{Ahead, prefers};
use crate::{Block, Branch, Call, Choice, End, Op, Step, Value};
use ll1_model::{AltId, Lookahead, RuleId, SymbolKind, TokenSet};

/// How many copied picks count as one step of rewriting.
const PICKS_PER_STEP: usize = 64;

/// When a rule is opened up and at least this many of its alternatives have no rival, those stay
/// together as one choice.
pub(super) const KEPT_TOGETHER: usize = 16;

impl Rewriter<'_> {
    pub(super) fn check_can_open(&self, call: Call) -> Rewritten<()> {
        let rules = [self.rule, call.rule];
        let looks_ahead = rules
            .iter()
            .any(|&rule| self.grammar.lookahead(rule).is_some_and(|it| it < Lookahead::Unbounded));
        if call.floor > 0 {
            Err(Obstacle::Levels)
        } else if looks_ahead && !rules.iter().any(|&rule| self.strategy.opens(rule)) {
            Err(Obstacle::Unbounded)
        } else {
            self.check_skips_alike(call.rule)
        }
    }

    /// A function either skips text between its tokens or does not, so no rule that differs from it in
    /// that can be copied into it. A rule whose alternatives have one symbol each has no gaps to differ in.
    pub(super) fn check_skips_alike(&self, rule: RuleId) -> Rewritten<()> {
        let grammar = self.grammar;
        let is_single = |&alt: &AltId| match &grammar[alt].items[..] {
            [only] => {
                matches!(grammar[only.symbol].kind, SymbolKind::Token(_) | SymbolKind::Rule(_))
            }
            items => items.is_empty(),
        };
        if grammar[rule].no_skip == grammar[self.rule].no_skip
            || grammar[rule].alternatives.iter().all(is_single)
        {
            return Ok(());
        }
        Err(Obstacle::Skipping(rule))
    }

    /// Replaces the first step that reads input by what it is made of. Of a rule, it is enough to
    /// lay bare the alternatives that begin with one of the `contested` tokens.
    pub(super) fn open_head(
        &mut self,
        mut branch: Branch,
        contested: Option<&TokenSet>,
    ) -> Rewritten<Vec<Branch>> {
        self.spend(1)?;
        let head = branch.block.head();
        let waiting = &branch.block.steps[..head.unwrap_or(branch.block.steps.len())];
        if waiting.iter().any(|step| matches!(step.op, Op::Bar(_))) {
            return Err(Obstacle::Levels);
        }
        let Some(head) = head else {
            self.follow_jump(&mut branch.block)?;
            return Ok(vec![branch]);
        };
        let rest = Block { steps: branch.block.steps.split_off(head + 1), end: branch.block.end };
        let mut step = branch.block.steps.remove(head);
        let mut together = None;
        match &step.op {
            Op::Call(call) => {
                self.check_skips_alike(call.rule)?;
                let mut ways = self.lower.rule(call.rule);
                self.count_branches(ways.len())?;
                if let Some(others) = contested.and_then(|it| self.take_uncontested(&mut ways, it))
                {
                    self.spend_on(&[&rest])?;
                    let mut whole = branch.clone();
                    whole.rank.last.push(usize::MAX);
                    whole.block.steps.push(Step::new(step.out, Op::Choice(others)));
                    whole.block.steps.extend_from_slice(&rest.steps);
                    together = Some(whole);
                }
                step.op = Op::Choice(Choice::new(ways));
            }
            Op::Loop(looping) => {
                let (mut steps, list) = self.lower.unrolled(looping).ok_or(Obstacle::Unbounded)?;
                steps.push(Step::new(step.out, Op::Value(Value::Move(list))));
                branch.block.steps.extend(steps);
                branch.block.steps.extend(rest.steps);
                return Ok(vec![branch]);
            }
            _ => {}
        }
        self.continue_with(&mut step, &rest)?;
        let Op::Choice(choice) = step.op else { return Err(Obstacle::Unbounded) };
        // Each branch of a factored choice has all of its picks, and `branch` began with a copy of
        // those of one of them. That copy is replaced, so that no pick is there twice.
        let mut lent = None;
        for inner in &choice.branches {
            if choice.factored && branch.picks.starts_with(&inner.picks) {
                lent = lent.max(Some(inner.picks.len()));
            }
        }
        let mut opened = Vec::new();
        for inner in choice.branches {
            if let Some(alt) = inner.condition {
                return Err(Obstacle::Condition(alt));
            }
            let mut joined = branch.clone();
            if let Some(lent) = lent {
                joined.picks.splice(0..lent, inner.picks);
                joined.rank = inner.rank;
            } else {
                joined.rank = branch.rank.then(&inner.rank);
                joined.picks.extend(inner.picks);
            }
            self.spend(joined.picks.len() / PICKS_PER_STEP)?;
            joined.guard = joined.guard.or(inner.guard);
            joined.block.steps.extend(inner.block.steps);
            joined.block.end = inner.block.end;
            opened.push(joined);
        }
        opened.extend(together);
        Ok(opened)
    }

    /// Takes out the ways that no rival contests, if they are many: each would get its own copy of
    /// what follows, and of every rewriting in that.
    fn take_uncontested(&mut self, ways: &mut Vec<Branch>, contested: &TokenSet) -> Option<Choice> {
        let contested = contested.union(&self.shared_tokens(ways));
        let mut stays = Vec::new();
        for way in ways.iter() {
            let ahead = self.flow.block(&way.block, &Ahead::end());
            let is_plain = way.condition.is_none() && !prefers(self.grammar, &way.picks);
            stays.push(!is_plain || ahead.open || self.first_tokens(way).intersects(&contested));
        }
        if stays.iter().filter(|&&stays| !stays).count() < KEPT_TOGETHER {
            return None;
        }
        let mut stays = stays.into_iter();
        Some(Choice::new(ways.extract_if(.., |_| stays.next() == Some(false)).collect()))
    }

    /// Replaces the jump that ends `block` by a copy of its target.
    fn follow_jump(&mut self, block: &mut Block) -> Rewritten<()> {
        let (End::Repeat(id) | End::Jump(id, _)) = block.end else {
            return Err(Obstacle::Ambiguous);
        };
        let (receiver, mut body) = self.targets.get(&id).cloned().ok_or(Obstacle::Unbounded)?;
        self.check_no_shadowing(block, &body)?;
        self.spend_on(&[&body])?;
        if let Some(out) = receiver {
            body.steps.insert(0, Step::new(out, Op::Gather));
        }
        self.renumber(&mut body);
        if let End::Jump(_, value) = block.end {
            body.steps[0].op = Op::HoldLast(value);
        }
        block.steps.extend(body.steps);
        block.end = body.end;
        Ok(())
    }
}

pub(super) fn head_call(block: &Block) -> Option<Call> {
    match block.steps[block.head()?].op {
        Op::Call(call) => Some(call),
        _ => None,
    }
}
