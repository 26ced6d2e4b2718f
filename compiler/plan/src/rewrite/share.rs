//! Reads once what several branches begin with.
//!
//! `x "a" | x "b"` becomes `x ("a" | "b")`. The value of `x` is held in a slot, and each branch
//! releases it where its own `x` stood. So `x` is now read before the steps that waited for it. An
//! action may be *overtaken* like that by tokens, but not by a rule that runs Rust, as that would
//! change the order of the two.

use super::Rewriter;
use crate::analyse::rules_used;
use crate::flow::prefers;
use crate::{Block, Branch, Choice, End, Op, Step, Value};
use ll1_model::graph;
use ll1_model::{AltId, Grammar, SymbolId, SymbolKind};

impl Rewriter<'_> {
    /// Joins the branches whose first step is the same, and can be taken ahead of what waits in them.
    pub(super) fn share_equal_heads(&mut self, branches: Vec<Branch>) -> Vec<Branch> {
        let mut alike: Vec<Vec<Branch>> = Vec::new();
        // The sets that may still grow. The others are held up by an action, so comparing with them
        // only serves to find an action to blame.
        let mut open: Vec<usize> = Vec::new();
        for branch in branches {
            let is_held_up = self.overtaken_action(&branch.block).is_some();
            let found = match self.overtaken {
                None => alike.iter().position(|others| self.can_share(&others[0], &branch)),
                Some(_) if is_held_up => None,
                Some(_) => {
                    open.iter().copied().find(|&set| self.can_share(&alike[set][0], &branch))
                }
            };
            if let Some(set) = found {
                alike[set].push(branch);
                continue;
            }
            if !is_held_up {
                open.push(alike.len());
            }
            alike.push(vec![branch]);
        }
        let mut shared = Vec::new();
        for mut branches in alike {
            shared.push(if branches.len() == 1 {
                branches.remove(0)
            } else {
                self.share(branches)
            });
        }
        shared
    }

    fn can_share(&mut self, a: &Branch, b: &Branch) -> bool {
        let (Some(first), Some(second)) = (a.block.head(), b.block.head()) else { return false };
        let (first, second) = (&a.block.steps[first].op, &b.block.steps[second].op);
        let same = match (first, second) {
            (Op::Token(a), Op::Token(b)) => a == b,
            (Op::Call(a), Op::Call(b)) => (a.rule, a.floor) == (b.rule, b.floor),
            (Op::Loop(a), Op::Loop(b)) => {
                let bounds = |symbol: SymbolId| match self.grammar[symbol].kind {
                    SymbolKind::Repeat(repeat) => Some((repeat.least(), repeat.most()?)),
                    _ => None,
                };
                (a.form, bounds(a.symbol)) == (b.form, bounds(b.symbol))
                    && same_items(self.grammar, a.symbol, b.symbol)
            }
            (Op::Choice(a), Op::Choice(b)) => match (a.symbol, b.symbol) {
                (Some(x), Some(y)) => {
                    // The choices for a whole list and for its rest have the same symbol.
                    let shape = |choice: &Choice| {
                        let first = std::mem::discriminant(&choice.branches[0].picks[0]);
                        (first, choice.scope().is_some())
                    };
                    shape(a) == shape(b) && same_symbol(self.grammar, x, y)
                }
                _ => false,
            },
            _ => false,
        };
        if !same || a.guard != b.guard {
            return false;
        }
        let overtaken = self.overtaken_action(&a.block).or(self.overtaken_action(&b.block));
        self.overtaken = self.overtaken.or(overtaken);
        overtaken.is_none()
    }

    /// An action that waits before the block's head, if the head could run another.
    pub(super) fn overtaken_action(&self, block: &Block) -> Option<AltId> {
        let head = block.head()?;
        let mut runs_rust = false;
        block.steps[head].visit(&mut |step| {
            runs_rust |= matches!(step.op, Op::Call(call) if self.runs_rust[call.rule.index()]);
        });
        waiting_action(&block.steps[..head]).filter(|_| runs_rust)
    }

    fn share(&mut self, mut branches: Vec<Branch>) -> Branch {
        let outer = self.standing_for(&mut branches);
        let mut steps = Vec::new();
        while branches[1..].iter().all(|other| self.can_share(&branches[0], other)) {
            self.share_head(&mut branches, &mut steps);
        }
        let choice = Choice { factored: true, ..Choice::new(branches) };
        Branch { block: self.lower.ending_with(steps, Op::Choice(choice)), ..outer }
    }

    fn share_head(&mut self, branches: &mut [Branch], steps: &mut Vec<Step>) {
        let held = self.lower.slot();
        let mut head = None;
        for branch in branches.iter_mut().rev() {
            self.hoist_positions(&mut branch.block, steps);
            let index = branch.block.head().expect("branches that share a head have one");
            head = Some(std::mem::replace(&mut branch.block.steps[index].op, Op::Release(held)));
        }
        let head = head.expect("at least two branches share it");
        let single = matches!(head, Op::Token(_) | Op::Call(_));
        if !single {
            self.lower.push(steps, Op::Gather);
        }
        let mut shared = self.lower.ending_with(Vec::new(), head);
        self.renumber(&mut shared);
        let value = shared.steps[0].out;
        steps.append(&mut shared.steps);
        steps.push(Step::new(held, if single { Op::HoldLast(value) } else { Op::Hold(value) }));
    }

    /// An empty branch that takes over the guard of `branches`, and their place in messages.
    pub(super) fn standing_for(&mut self, branches: &mut [Branch]) -> Branch {
        let speaker = branches.iter().find(|branch| prefers(self.grammar, &branch.picks));
        let speaker = speaker.unwrap_or(&branches[0]);
        let block = Block { steps: Vec::new(), end: End::Value(self.lower.slot()) };
        let mut outer = Branch {
            rank: speaker.rank.clone(),
            picks: speaker.picks.clone(),
            guard: speaker.guard,
            ..Branch::new(speaker.picks[0], block)
        };
        for branch in branches {
            branch.guard = None;
            outer.rank.widen(&branch.rank);
        }
        outer
    }

    /// Moves the steps that read a position from in front of the head to `before`, so that they
    /// still run before the input moves on.
    pub(super) fn hoist_positions(&mut self, block: &mut Block, before: &mut Vec<Step>) {
        for step in block.steps.iter_mut().take_while(|step| !step.op.reads()) {
            if matches!(step.op, Op::Value(Value::NextStart | Value::TakenEnd)) {
                let position = self.lower.push(before, step.op.clone());
                step.op = Op::Value(Value::Move(position));
            }
        }
    }
}

pub(super) fn waiting_action(steps: &[Step]) -> Option<AltId> {
    steps.iter().find_map(|step| match &step.op {
        Op::Value(Value::Action(action)) => Some(action.alt),
        _ => None,
    })
}

pub(super) fn rules_that_run_rust(grammar: &Grammar) -> Vec<bool> {
    let direct =
        grammar.alternatives.iter().filter(|alt| alt.holds_rust()).map(|alt| alt.rule.index());
    graph::reachable(&graph::reversed(&rules_used(grammar)), direct)
}

/// Whether two symbols match the same input and give the same value, with no Rust of their own.
fn same_symbol(grammar: &Grammar, a: SymbolId, b: SymbolId) -> bool {
    match (&grammar[a].kind, &grammar[b].kind) {
        (SymbolKind::Token(a), SymbolKind::Token(b)) => a == b,
        (SymbolKind::Rule(a), SymbolKind::Rule(b)) => a == b,
        (SymbolKind::Optional(a), SymbolKind::Optional(b))
        | (SymbolKind::Spanned(a), SymbolKind::Spanned(b)) => same_symbol(grammar, *a, *b),
        (SymbolKind::Repeat(x), SymbolKind::Repeat(y)) => {
            (x.least(), x.most()) == (y.least(), y.most()) && same_items(grammar, a, b)
        }
        (SymbolKind::Group { alternatives: a, .. }, SymbolKind::Group { alternatives: b, .. }) => {
            a.len() == b.len() && a.iter().zip(b).all(|(&a, &b)| same_alternative(grammar, a, b))
        }
        _ => false,
    }
}

/// The same for two repetitions, however many items each may have.
fn same_items(grammar: &Grammar, a: SymbolId, b: SymbolId) -> bool {
    let (SymbolKind::Repeat(a), SymbolKind::Repeat(b)) = (&grammar[a].kind, &grammar[b].kind)
    else {
        return false;
    };
    let same_separator = match (a.separator, b.separator) {
        (Some(a), Some(b)) => {
            a.may_trail == b.may_trail && same_symbol(grammar, a.symbol, b.symbol)
        }
        (a, b) => a.is_none() && b.is_none(),
    };
    same_separator && same_symbol(grammar, a.item, b.item)
}

fn same_alternative(grammar: &Grammar, a: AltId, b: AltId) -> bool {
    let (a, b) = (&grammar[a], &grammar[b]);
    let length = a.items.len();
    !a.holds_rust()
        && !b.holds_rust()
        && a.guards.is_empty()
        && b.guards.is_empty()
        && a.prefer.is_some() == b.prefer.is_some()
        && length == b.items.len()
        && a.items.iter().zip(&b.items).all(|(a, b)| {
            grammar.gives_default_value(a, length) == grammar.gives_default_value(b, length)
                && same_symbol(grammar, a.symbol, b.symbol)
        })
}
