//! Settles a choice whose branches begin with the same tokens.

use super::trial::Contest;
use super::{Rewriter, Rewritten};
use crate::analyse::Obstacle;
use crate::flow::{Ahead, prefers};
use crate::owners::Owners;
use crate::{Block, Branch, Call, Choice, End, Op, Step, Value};
use ll1_model::TokenSet;
use ll1_model::collections::sort_distinct;

/// How long a copied history counts as one step of rewriting.
const PICKS_PER_STEP: usize = 64;

/// How many steps that wait before the heads of rivals count as one step of rewriting, each round.
const WAITING_PER_STEP: usize = 2048;

/// From how many on, the alternatives that no rival contests stay one choice when a rule is opened.
const KEPT_TOGETHER: usize = 16;

impl Rewriter<'_> {
    /// Rewrites a choice and everything in it.
    pub(super) fn choice(&mut self, choice: &mut Choice, after: &Ahead) -> Rewritten<()> {
        for rivals in self.rivals(std::mem::take(&mut choice.branches)) {
            // Sharing what is already alike cannot go wrong, so no later failure undoes it.
            let mut rivals = self.share_equal_heads(rivals);
            let operators = rivals.iter().all(|branch| branch.guard.is_some());
            if operators && rivals.iter().any(|branch| branch.guard != rivals[0].guard) {
                // Their own rule's affair, even where another rule has opened it up.
                choice.unmerged.push((self.shared_tokens(&rivals), Obstacle::Levels));
            } else if rivals.len() > 1 {
                let tokens = self.shared_tokens(&rivals);
                let contest = Contest::of_rivals(self.grammar, &rivals, tokens.clone());
                match self.trial(contest, &mut |this| this.settle(rivals.clone(), after))? {
                    Ok(settled) => {
                        choice.branches.extend(settled);
                        continue;
                    }
                    Err(obstacle) => choice.unmerged.push((tokens, obstacle)),
                }
            }
            for branch in &mut rivals {
                self.block(&mut branch.block, after)?;
            }
            choice.branches.extend(rivals);
        }
        Ok(())
    }

    fn first_tokens(&mut self, branch: &Branch) -> TokenSet {
        self.grammar.with_soft_keywords(&self.flow.block(&branch.block, &Ahead::default()).tokens)
    }

    /// The tokens that two or more of `rivals` begin with.
    fn shared_tokens(&mut self, rivals: &[Branch]) -> TokenSet {
        let (mut seen, mut shared) = (TokenSet::new(), TokenSet::new());
        for branch in rivals {
            let tokens = self.first_tokens(branch);
            shared.add(&tokens.intersection(&seen));
            seen.add(&tokens);
        }
        shared
    }

    /// Parts the branches into sets that have first tokens in common, keeping their order.
    fn rivals(&mut self, branches: Vec<Branch>) -> Vec<Vec<Branch>> {
        let mut sets: Vec<(TokenSet, Vec<Branch>)> = Vec::new();
        let (mut taken, mut owners) = (TokenSet::new(), Owners::new(self.grammar));
        for branch in branches {
            // A condition settles its own conflicts.
            let mut tokens =
                if branch.when.is_none() { self.first_tokens(&branch) } else { TokenSet::new() };
            let mut met = Vec::new();
            let mut shared = tokens.intersection(&taken);
            while let Some(index) = owners.of_first(&shared) {
                shared = shared.without(&sets[index].0);
                met.push(index);
            }
            sort_distinct(&mut met);
            let own = met.first().copied().unwrap_or(sets.len());
            if met.is_empty() {
                sets.push((TokenSet::new(), Vec::new()));
            }
            for &index in met.iter().skip(1) {
                let (more_tokens, mut more) = std::mem::take(&mut sets[index]);
                tokens.add(&more_tokens);
                sets[own].1.append(&mut more);
            }
            owners.give(tokens.without(&sets[own].0), own);
            taken.add(&tokens);
            sets[own].0.add(&tokens);
            sets[own].1.push(branch);
        }
        let mut parts = Vec::new();
        for (_, branches) in sets {
            if !branches.is_empty() {
                parts.push(branches);
            }
        }
        parts
    }

    /// Opens up rivals until those that still compete begin alike, then rewrites what is in them.
    fn settle(&mut self, rivals: Vec<Branch>, after: &Ahead) -> Rewritten<Vec<Branch>> {
        let mut settled = Vec::new();
        let mut pending = vec![rivals];
        while let Some(rivals) = pending.pop() {
            let mut rivals = self.share_equal_heads(rivals);
            if rivals.len() == 1 {
                settled.append(&mut rivals);
                continue;
            }
            if rivals.iter().any(|branch| branch.guard != rivals[0].guard) {
                return Err(Obstacle::Levels);
            }
            let waiting = rivals.iter().filter_map(|branch| branch.block.head());
            self.spend(waiting.sum::<usize>() / WAITING_PER_STEP)?;
            let index = self.first_to_open(&rivals)?;
            if let Some(call) = head_call(&rivals[index].block) {
                self.check_can_open(call)?;
                if let Some(cycle) = self.left.cycle(call.rule) {
                    let outer = self.standing_for(&mut rivals);
                    settled.push(Branch { block: self.machine(cycle, rivals, None)?, ..outer });
                    continue;
                }
            }
            let is_wide = head_call(&rivals[index].block)
                .is_some_and(|call| self.grammar[call.rule].alternatives.len() > KEPT_TOGETHER);
            let contested = is_wide.then(|| self.shared_tokens(&rivals));
            let opened = self.open_head(rivals.remove(index), contested.as_ref())?;
            rivals.splice(index..index, opened);
            pending.extend(self.rivals(rivals).into_iter().rev());
        }
        for branch in &mut settled {
            self.block(&mut branch.block, after)?;
        }
        Ok(settled)
    }

    /// The branch whose head may hide the head of another.
    fn first_to_open(&self, rivals: &[Branch]) -> Rewritten<usize> {
        let mut best: Option<(usize, usize)> = None;
        for (index, branch) in rivals.iter().enumerate() {
            let height = match branch.block.head().map(|head| &branch.block.steps[head].op) {
                Some(Op::Token(_)) => continue,
                Some(Op::Call(call)) => self.left.height(call.rule),
                Some(_) => usize::MAX,
                None if rivals[..index]
                    .iter()
                    .any(|other| same_jump(&other.block, &branch.block)) =>
                {
                    return Err(Obstacle::Ambiguous);
                }
                None => usize::MAX - 1,
            };
            if best.is_none_or(|(highest, _)| height > highest) {
                best = Some((height, index));
            }
        }
        best.map(|(_, index)| index).ok_or(Obstacle::SoftKeyword)
    }

    pub(super) fn check_can_open(&self, call: Call) -> Rewritten<()> {
        let rules = [self.rule, call.rule];
        let looks_ahead = rules.iter().any(|&rule| self.grammar[rule].lookahead.is_some());
        if call.floor > 0 {
            Err(Obstacle::Levels)
        } else if looks_ahead && !rules.iter().any(|&rule| self.strategy.opens(rule)) {
            Err(Obstacle::Unbounded)
        } else {
            Ok(())
        }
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
                let mut ways = self.lower.rule(call.rule);
                self.count_branches(ways.len())?;
                if let Some(others) = contested.and_then(|it| self.take_uncontested(&mut ways, it))
                {
                    self.spend_on(&[&rest])?;
                    let mut whole = branch.clone();
                    whole.block.steps.push(Step { out: step.out, op: Op::Choice(others) });
                    whole.block.steps.extend_from_slice(&rest.steps);
                    together = Some(whole);
                }
                step.op = Op::Choice(Choice::new(ways));
            }
            Op::Loop(looping) => {
                let (mut steps, list) = self.lower.unrolled(looping).ok_or(Obstacle::Unbounded)?;
                steps.push(Step { out: step.out, op: Op::Value(Value::Move(list)) });
                branch.block.steps.extend(steps);
                branch.block.steps.extend(rest.steps);
                return Ok(vec![branch]);
            }
            _ => {}
        }
        self.continue_with(&mut step, &rest)?;
        let Op::Choice(choice) = step.op else { return Err(Obstacle::Unbounded) };
        // The branches of a factored choice have their whole history, which one of them lent to `branch`.
        let mut lent = None;
        for inner in &choice.branches {
            if choice.factored && branch.picks.starts_with(&inner.picks) {
                lent = lent.max(Some(inner.picks.len()));
            }
        }
        let mut opened = Vec::new();
        for inner in choice.branches {
            if let Some(alt) = inner.when {
                return Err(Obstacle::Condition(alt));
            }
            let mut joined = branch.clone();
            if let Some(lent) = lent {
                joined.picks.splice(0..lent, inner.picks);
            } else {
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
            let is_plain = way.when.is_none() && !prefers(self.grammar, &way.picks);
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
            body.steps.insert(0, Step { out, op: Op::Gather });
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

fn same_jump(a: &Block, b: &Block) -> bool {
    let target = |block: &Block| match block.end {
        End::Repeat(id) | End::Jump(id, _) if block.head().is_none() => Some(id),
        _ => None,
    };
    target(a).is_some() && target(a) == target(b)
}
