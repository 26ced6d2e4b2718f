//! Settles a choice whose branches begin with the same tokens.
//!
//! The branches are parted into sets of rivals. In each set, the head that may hide the most is
//! opened up, until the rivals begin alike or no longer compete. In `call | ID "=" e` with `call
//! ::= ID "(" ")"`, that is `call`, since a token hides nothing.

use super::expand::{KEPT_TOGETHER, head_call};
use super::trial::Contest;
use super::{Rewriter, Rewritten};
use crate::analyse::Obstacle;
use crate::flow::{Ahead, prefers};
use crate::owners::Owners;
use crate::{Block, Branch, Choice, End, Op};
use ll1_model::TokenSet;

/// How many steps that wait before the heads of rivals count as one step of rewriting, each round.
const WAITING_PER_STEP: usize = 2048;

/// How much the head of a branch may hide. The greatest is opened first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Depth {
    /// A call, with the height of its rule: a rule can only begin with lower ones.
    Rule(usize),
    /// There is no head, because the branch jumps or ends first.
    Jump,
    ChoiceOrLoop,
}

impl Rewriter<'_> {
    /// Rewrites a choice and everything in it.
    pub(super) fn choice(&mut self, choice: &mut Choice, after: &Ahead) -> Rewritten<()> {
        let mut sets = Vec::new();
        for mut rivals in self.rivals(std::mem::take(&mut choice.branches)) {
            let left_alone = self.take_unwanted(&mut rivals);
            sets.push(rivals);
            sets.extend(left_alone.into_iter().map(|branch| vec![branch]));
        }
        for rivals in sets {
            // Sharing what is already alike cannot go wrong, so no later failure undoes it.
            let mut rivals = self.share_equal_heads(rivals);
            let operators = rivals.iter().all(|branch| branch.guard.is_some());
            if operators && rivals.iter().any(|branch| branch.guard != rivals[0].guard) {
                // Operators of different levels cannot be merged. That is a fault of their own
                // rule, so it must not fail the trial of another rule that has opened them up.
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

    /// Takes out those of `rivals` that lookahead or order is to tell from the others.
    fn take_unwanted(&mut self, rivals: &mut Vec<Branch>) -> Vec<Branch> {
        let wanted = self.strategy.wanted(self.grammar, self.rule);
        let Some(wanted) = wanted.filter(|_| rivals.len() > 1 && !self.on_trial) else {
            return Vec::new();
        };
        // A `#[prefer]` settles only what is left after sharing, with or without `#[ordered]`.
        let has_preference = rivals.iter().any(|branch| {
            prefers(self.grammar, &branch.picks)
                || !self.flow.block(&branch.block, &Ahead::default()).preferred.is_empty()
        });
        if has_preference
            || self.shared_tokens(rivals).intersects(&wanted.rivals[self.rule.index()])
        {
            return Vec::new();
        }
        rivals
            .extract_if(.., |branch| !branch.picks.iter().any(|pick| wanted.picks.contains(pick)))
            .collect()
    }

    pub(super) fn first_tokens(&mut self, branch: &Branch) -> TokenSet {
        self.grammar.with_soft_keywords(&self.flow.block(&branch.block, &Ahead::default()).tokens)
    }

    /// The tokens that two or more of `rivals` begin with.
    pub(super) fn shared_tokens(&mut self, rivals: &[Branch]) -> TokenSet {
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
            let mut tokens = if branch.condition.is_none() {
                self.first_tokens(&branch)
            } else {
                TokenSet::new()
            };
            let mut met = Vec::new();
            let mut shared = tokens.intersection(&taken);
            while let Some(index) = owners.of_first(&shared) {
                shared = shared.without(&sets[index].0);
                met.push(index);
            }
            met.sort();
            met.dedup();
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
        let mut best: Option<(Depth, usize)> = None;
        for (index, branch) in rivals.iter().enumerate() {
            let depth = match branch.block.head().map(|head| &branch.block.steps[head].op) {
                Some(Op::Token(_)) => continue,
                Some(Op::Call(call)) => Depth::Rule(self.left.height(call.rule)),
                Some(_) => Depth::ChoiceOrLoop,
                None if rivals[..index]
                    .iter()
                    .any(|other| same_jump(&other.block, &branch.block)) =>
                {
                    return Err(Obstacle::Ambiguous);
                }
                None => Depth::Jump,
            };
            if best.is_none_or(|(deepest, _)| depth > deepest) {
                best = Some((depth, index));
            }
        }
        best.map(|(_, index)| index).ok_or(Obstacle::SoftKeyword)
    }
}

fn same_jump(a: &Block, b: &Block) -> bool {
    let target = |block: &Block| match block.end {
        End::Repeat(id) | End::Jump(id, _) if block.head().is_none() => Some(id),
        _ => None,
    };
    target(a).is_some() && target(a) == target(b)
}
