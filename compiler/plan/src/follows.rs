//! Works out which tokens can follow each function of a plan.
//!
//! The FOLLOW sets of the grammar as written are too large for this. Once a rule has been copied
//! into a caller, that caller no longer calls it. And in `e ::= #[left(1)] e "+" e | NUM`, a `"+"`
//! after the right operand is no conflict, because the levels have settled who takes it.

use super::Op;
use super::flow::{Ahead, Flow};
use super::functions::Functions;
use crate::analyse::Sets;
use ll1_model::graph::{self, Worklist};
use ll1_model::{Grammar, RuleId, TokenId, TokenSet};

/// What can come after a function.
#[derive(Default)]
pub(super) struct Follow {
    pub tokens: TokenSet,
    /// For each call after which its caller must take a token: the tokens that will do.
    pub closers: Vec<TokenSet>,
}

impl Functions {
    /// By rule. The operators that can come after a right operand are left out.
    pub fn follows(&mut self, grammar: &Grammar, sets: &Sets) -> Vec<Follow> {
        let mut follows: Vec<_> = self.bodies.iter().map(|_| Follow::default()).collect();
        let mut ends_with: Vec<Vec<usize>> = vec![Vec::new(); self.bodies.len()];
        for rule in grammar.entry_points() {
            follows[rule.index()].tokens.insert(TokenId::END);
        }
        for (rule, body) in self.bodies.iter_mut().enumerate() {
            let Some(body) = body else { continue };
            let used = sets.is_reachable(RuleId::new(rule));
            Flow::new(grammar, sets, &self.labels).walk(
                body,
                &Ahead::end(),
                &mut |_, step, after| {
                    let Op::Call(call) = step.op else { return };
                    if used || !sets.is_reachable(call.rule) {
                        let follow = &mut follows[call.rule.index()];
                        follow.tokens.add(if call.floor > 0 {
                            &after.plain
                        } else {
                            &after.tokens
                        });
                        if after.open {
                            ends_with[rule].push(call.rule.index());
                        }
                        if call.floor == 0 && !after.open {
                            follow.closers.push(after.tokens.clone());
                        }
                    }
                },
            );
        }
        let mut callers_first = graph::postorder(&ends_with);
        callers_first.reverse();
        let mut work = Worklist::new(callers_first);
        while let Some(rule) = work.pop() {
            let follow = follows[rule].tokens.clone();
            for &callee in &ends_with[rule] {
                if follows[callee].tokens.add(&follow) {
                    work.push(callee);
                }
            }
        }
        follows
    }
}
