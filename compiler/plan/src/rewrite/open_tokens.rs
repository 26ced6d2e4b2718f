//! Finds where a step could either end or go on, and the same token would do for both.
//!
//! A step leaves a token *open* if it would take that token at a point where it could also end.
//! `"a"?` leaves `"a"` open. That is a conflict in `"a"? "a" "b"`, where the next step wants it
//! too.

use super::Rewriter;
use crate::flow::{Ahead, prefers};
use crate::{Block, Op, Step};
use ll1_model::{RuleId, TokenSet};

impl Rewriter<'_> {
    /// The tokens that both `step` and what comes `next` want, if they may be rewritten for them.
    pub(super) fn contested_after(&mut self, step: &mut Step, next: &Ahead) -> TokenSet {
        let asked = self.on_trial || self.may_rewrite(self.rule);
        let next = match step.op {
            Op::Call(call) if call.floor > 0 => return TokenSet::new(),
            _ => self.grammar.with_soft_keywords(&next.tokens),
        };
        self.open_tokens(step, asked).intersection(&next)
    }

    /// Learns from a finished function which tokens it leaves open, and says whether any are new.
    pub fn learn_open_tokens(&mut self, rule: RuleId, body: &mut Block) -> bool {
        let Some(step) = body.steps.last_mut() else { return false };
        let open = self.open_tokens(step, true);
        self.open[rule.index()].add(&open)
    }

    /// Whether a function calls a rule that leaves open a token which can follow the call.
    pub fn has_open_call(&mut self, body: &mut Block) -> bool {
        let mut found = false;
        self.flow.detached().walk(body, &Ahead::default(), &mut |flow, step, after| {
            if let Op::Call(call) = step.op {
                let next = flow.grammar.with_soft_keywords(&after.tokens);
                found |= call.floor == 0 && self.open[call.rule.index()].intersects(&next);
            }
        });
        found
    }

    /// The tokens that `step` would go on with where it could also end, less those that an
    /// attribute has already given to it. Unless `asked`, only called rules that ask for it count.
    fn open_tokens(&self, step: &mut Step, asked: bool) -> TokenSet {
        let mut open = TokenSet::new();
        self.flow.detached().walk_step(
            step,
            &Ahead::end(),
            &mut |flow, step, after| match &step.op {
                Op::Call(call) if after.open && (asked || self.may_rewrite(call.rule)) => {
                    open.add(&self.open[call.rule.index()]);
                }
                Op::Choice(choice) if asked => {
                    let aheads: Vec<Ahead> = choice
                        .branches
                        .iter()
                        .map(|branch| flow.block(&branch.block, after))
                        .collect();
                    let Some(ending) = aheads.iter().position(|ahead| ahead.open) else { return };
                    let ends = &choice.branches[ending];
                    for (branch, ahead) in
                        choice.branches.iter().zip(&aheads).filter(|(_, ahead)| !ahead.open)
                    {
                        let (own, other) = branch.picks_apart_from(ends);
                        let settled = branch.condition.or(ends.condition).is_some()
                            || prefers(flow.grammar, own)
                            || prefers(flow.grammar, other);
                        if !settled {
                            let tokens = flow
                                .grammar
                                .with_soft_keywords(&ahead.tokens.without(&ahead.preferred));
                            let rule = other[0].rule(flow.grammar);
                            let wanted = self.strategy.wanted(flow.grammar, rule);
                            open.add(&wanted.map_or(tokens.clone(), |it| {
                                tokens.intersection(&it.exits[rule.index()])
                            }));
                        }
                    }
                }
                _ => {}
            },
        );
        open
    }
}
